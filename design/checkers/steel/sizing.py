"""One section in one case, bare or composite, and the lightest section that works."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from design import aisc360
from design.aisc360.composite import has_compact_web
from design.assessment.checks import worst_ratio
from design.assessment.records import Check
from design.checkers.steel import bare
from design.checkers.steel.composite import CompositeSection, CompositeSpan, StudDesign, design_span
from design.forces.spans import Span
from design.forces.steel.case import BeamCase
from design.requirements.steel import NewSection
from loadpath.sections import Section, Shape
from loadpath.sections.double_angles import double_angle
from loadpath.sections.table import shapes
from loadpath.units import INCH

MARGIN = (
    0.997  # a remedy keeps this much in hand, for the small changes that a new section makes to the model
)


@dataclass(frozen=True, slots=True)
class BeamDesign:
    """A section, with the design of each of its spans."""

    section: Section
    spans: tuple[StudDesign, ...]

    @property
    def checks(self) -> tuple[Check, ...]:
        """Of all spans."""
        return tuple(check for span in self.spans for check in span.checks)

    @property
    def ratio(self) -> float:
        """The greatest."""
        return worst_ratio(self.checks)

    @property
    def studs(self) -> int:
        """On the whole beam."""
        return sum(sum(span.studs) for span in self.spans)

    @property
    def camber(self) -> float:
        """The greatest of any span."""
        return max(span.camber for span in self.spans)

    @property
    def remedy(self) -> NewSection:
        """It, in place of a beam that fails."""
        return NewSection(self.section.name, self.studs, self.camber)


def design_spans(
    case: BeamCase,
    section: Section,
    studs: int | None,
    camber: float | None,
    alone: Callable[[Span], Iterable[Check]],
    acting: Callable[[Span], CompositeSection] | None,
) -> BeamDesign:
    """Each span is bare where that works and no studs are stated. Stated studs are shared out by length."""
    studded = [span for span in case.spans if span.index in case.flanges] if acting and studs != 0 else []
    length, designs = sum(span.length for span in studded), []
    for span in case.spans:
        share = studs and int(studs * span.length / length + 1e-6) if span in studded else 0
        helped = acting if span in studded else None
        designs.append(_span_design(case, span, section, share, bool(studs), camber, alone, helped))
    if studs is None and len(studded) > 1 and any(one.studs for one in designs):
        found_so_far = BeamDesign(section, tuple(designs))
        if found_so_far.ratio <= 1:
            # A count for the whole beam is shared out by length, so it has to serve the span that needs most.
            density = max(sum(one.studs) / span.length for one, span in zip(designs, case.spans, strict=True))
            total = math.ceil(density * length - 1e-9)
            return (
                _with_spare(design_spans(case, section, total, camber, alone, acting), total) or found_so_far
            )
    return BeamDesign(section, tuple(designs))


def _span_design(
    case: BeamCase,
    span: Span,
    section: Section,
    studs: int | None,
    stated: bool,
    camber: float | None,
    alone: Callable[[Span], Iterable[Check]],
    acting: Callable[[Span], CompositeSection] | None,
) -> StudDesign:
    plain = StudDesign(tuple(alone(span)), camber=camber or 0.0)
    works = worst_ratio(plain.checks) <= 1
    if acting is None or (works and not stated) or not _sags(case, span):
        return plain
    found = design_span(acting(span), case, span, section.Ix, studs, camber)
    return found if found and (worst_ratio(found.checks) <= 1 or not works) else plain


def _with_spare(shared: BeamDesign, total: int) -> BeamDesign | None:
    """The studs that sharing leaves over go to the first span that has any."""
    first = next((one for one in shared.spans if one.studs), None)
    if first is None:
        return None
    more = replace(first, studs=(first.studs[0] + total - shared.studs, *first.studs[1:]))
    return replace(shared, spans=tuple(more if one is first else one for one in shared.spans))


def _sags(case: BeamCase, span: Span) -> bool:
    """A short span between long ones may hog all along, and then has no use for its slab."""
    moment = case.strength.diagrams.moment[case.strength.within(span.start, span.end)].max(axis=1)
    return bool(moment[1:-1].max() > max(moment[0], moment[-1], 0.0))


def can_be_composite(case: BeamCase, section: Section, Fy: float) -> bool:
    """Whether AISC 360 I3.2a's plastic strength applies."""
    level = case.roll <= bare.TILTED and case.pitch < bare.STEEP
    return level and section.shape is Shape.I and has_compact_web(section, Fy)


def design_beam(
    case: BeamCase, section: Section, Fy: float, studs: int | None = None, camber: float | None = None
) -> BeamDesign:
    """`studs` and `camber` are designed where they are None. The case must already hold the beam's weight."""
    return design_spans(
        case,
        section,
        studs,
        camber,
        lambda span: bare.span_checks(case, section, Fy, span, camber or 0.0),
        (lambda span: CompositeSpan(case, section, Fy, span))
        if can_be_composite(case, section, Fy)
        else None,
    )


@cache
def family(shape: Shape) -> tuple[Section, ...]:
    """The shapes that may stand in for one of a kind, the lightest first. W shapes replace solid bars."""
    if shape is Shape.DOUBLE_ANGLE:
        return tuple(map(double_angle, family(Shape.ANGLE)))  # backs touching, which is the weakest way
    if shape in (Shape.CHANNEL, Shape.BOX, Shape.PIPE, Shape.TEE, Shape.ANGLE):
        found = [one for one in shapes(shape) if not one.name.startswith(("MT", "ST"))]
        return tuple(sorted(found, key=lambda one: (one.gross_area, -one.Ix)))
    found = [one for one in shapes(Shape.I) if one.name.startswith("W")]
    return tuple(sorted(found, key=lambda one: (float(one.name.partition("X")[2]), -one.Ix)))


def within_depth(section: Section, max_depth: float | None) -> bool:
    """Whether it is no deeper than a limit, if there is one."""
    return max_depth is None or section.depth <= max_depth + 1e-3 * INCH


def lightest_beam(
    case: BeamCase,
    Fy: float,
    shape: Shape = Shape.I,
    *,
    composite: bool = True,
    camber: float | None = None,
    max_depth: float | None = None,
    also: Callable[[BeamCase, Section], bool] | None = None,
) -> BeamDesign | None:
    """The lightest section that works with its own weight, and that `also` accepts."""
    could_work = _screen(case.weighing(0.0), Fy, composite)
    for section in family(shape):
        if within_depth(section, max_depth) and could_work(section):
            loaded = case.weighing(section.gross_area * case.weight_per_area)
            try:
                if _fails_early(loaded, section, Fy, composite) or (also and not also(loaded, section)):
                    continue
                found = design_beam(loaded, section, Fy, None if composite else 0, camber)
            except aisc360.OutOfScope:
                continue
            if (
                worst_ratio(one for one in found.checks if not _tuned(one, found)) <= MARGIN
                and found.ratio <= 1
            ):
                return found
    return None


def _fails_early(case: BeamCase, section: Section, Fy: float, composite: bool) -> bool:
    """In bending that no stud helps. It stops at the first span that fails."""
    for span in case.spans:
        signs = (-1,) if composite and span.index in case.flanges else (1, -1)
        if bare.flexure(case, section, Fy, span, case.strength, signs).ratio > 1:
            return True
    return False


def _tuned(check: Check, design: BeamDesign) -> bool:
    """Studs are counted to just meet these, and so leave them no margin."""
    return bool(design.studs) and check.id in ("flexure", "live_deflection", "total_deflection")


def _screen(case: BeamCase, Fy: float, composite: bool) -> Callable[[Section], bool]:
    """Upper bounds on strength and stiffness, which spare most sections their full check."""
    needs, wet, strength = [], case.wet(case.basis.loads.construction), case.strength
    for span in case.spans:
        flange, where = case.flanges.get(span.index) if composite else None, (span.start, span.end)
        Mu = alone = strength.peak(np.abs(strength.diagrams.moment), *where)[0]
        if flange:
            hogging = strength.peak(-strength.diagrams.moment, *where)[0]
            alone = min(
                max(hogging, wet.peak(np.abs(wet.diagrams.moment), *where)[0] * (not case.shored)), Mu
            )
        I = worst_ratio(bare.deflections(case, span, 1.0, np.inf)) * case.deflects
        needs.append((Mu, alone * math.cos(case.roll), I, flange.tc + flange.hr if flange else None))

    def could_work(s: Section) -> bool:
        Mp = 0.9 * Fy * (s.Zx if s.shape is Shape.I else max(s.Zx, s.Zy, 1.5 * s.Sx))
        for Mu, alone, I, slab in needs:
            arm = 0.0 if slab is None else s.depth / 2 + slab
            if (
                alone > Mp
                or max(s.Ix, s.Iy) + s.area / 2 * arm**2 < I
                or (arm and Mu > 0.9 * Fy * s.area * arm)
            ):
                return False
        return True

    return could_work
