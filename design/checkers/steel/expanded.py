"""Castellated and cellular beams, to AISC Design Guide 31."""

from dataclasses import replace

from design import aisc360
from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment
from design.checkers.procedure import Legacy
from design.checkers.steel import bare
from design.checkers.steel.assessment import assessment, fabrication, no_remedy
from design.checkers.steel.beam import unchecked_traits
from design.checkers.steel.expanded_span import CompositeExpandedSpan, ExpandedSpan
from design.checkers.steel.sizing import BeamDesign, design_spans, family, lightest_beam
from design.checkers.steel.vibration import VibrationBay, with_vibration
from design.forces.spans import Span
from design.forces.steel.bays import bay_of
from design.forces.steel.bracing import bracing
from design.forces.steel.case import BeamCase, case_of
from design.forces.steel.flange import flanges_of, on_perimeter
from design.forces.table import DesignForces
from loadpath.analysis.member import Member, SpanAction
from loadpath.display import Units
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role
from loadpath.model.steel import Expanded
from loadpath.sections import Section, Shape
from loadpath.sections.expanded import net_section
from loadpath.units import INCH

_MOST_FILLED = 3


class ExpandedBeamChecker:
    def accepts(self, member: Member) -> bool:
        bar = member.element
        return bar.role is Role.BEAM and bool(bar.detail(Expanded)) and isinstance(member.action, SpanAction)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        bar, action, beam = member.element, member.action, member.element.detail(Expanded)
        assert isinstance(bar, FrameElement) and isinstance(action, SpanAction) and beam is not None
        if bar.roll > bare.TILTED or bar.pitch >= bare.STEEP:
            return Assessment(
                unchecked=("a castellated or cellular beam is only checked upright and nearly level",)
            )
        piece, Fy = action.piece, bar.material.strength or 0.0
        beam = replace(beam, stations=tuple(sorted(piece.offset + piece.sense * s for s in beam.stations)))
        case = case_of(member, table, bracing(member, table.analysis), on_perimeter(bar, table))
        case = replace(case, flanges=flanges_of(member, case.spans, table))
        try:
            design = design_expanded(case, beam, bar.section, Fy, *fabrication(bar))
        except aisc360.OutOfScope as error:
            return Assessment(unchecked=(str(error),))
        plated, plates = _plated(case, beam, bar) if design.ratio > 1 else (None, "")
        if plated and not beam.stations:  # the model does not show that those openings are open
            design = plated
        found, bay = assessment(bar, case, design), bay_of(member, table)
        needs = [_cut(beam, table.units)] * beam.assumed + [plates] * (design is plated)
        if case.points:
            needs.append("a filled opening or a stiffener under each concentrated load")
        found = replace(
            found, requirements=(*found.requirements, *needs), unchecked=tuple(unchecked_traits(member))
        )
        found = with_vibration(found, bay, bar.section)
        if worst_ratio(found.checks) <= 1:
            return found
        if plated and (bay is None or bay.holds(bar.section)):
            return replace(found, remedy=f"{plated.describe(table.units)}; {plates}")
        return replace(found, remedy=_remedy(case, beam, bar, bay))


def _plated(case: BeamCase, beam: Expanded, bar: FrameElement) -> tuple[BeamDesign | None, str]:
    """The usual cure for shear is to fill the openings nearest the supports."""
    for count in range(1, _MOST_FILLED + 1):
        filled = replace(beam, filled=count)
        design = design_expanded(case, filled, bar.section, bar.material.strength or 0.0, *fabrication(bar))
        if design.ratio <= 1:
            return design, f"{count} opening{'s' * (count > 1)} filled at each end"
    return None, ""


def _remedy(case: BeamCase, beam: Expanded, bar: FrameElement, bay: VibrationBay | None) -> str:
    """The lightest parent of the same series with the same cut, or else a beam with a solid web."""
    (studs, camber), Fy = fabrication(bar), bar.material.strength or 0.0
    max_depth = bar.overrides.max_depth or case.settings.steel_max_depth

    def steady(_: BeamCase, section: Section) -> bool:
        return bay is None or bay.holds(section)

    for parent in family(Shape.I) if max_depth is None or beam.dg <= max_depth else ():
        if parent.name.partition("X")[0] == beam.top.name.partition("X")[0]:
            other, section = _recut(beam, parent, bar.section.name)
            loaded = case.weighing(section.gross_area * case.weight_per_area)
            try:
                cure = design_expanded(loaded, other, section, Fy, 0 if studs == 0 else None, camber)
            except aisc360.OutOfScope:
                continue
            if cure.ratio <= 1 and steady(loaded, section):
                return f"{cure.describe(case.units)}, with the same depth and openings"
    solid = lightest_beam(case, Fy, composite=studs != 0, camber=camber, max_depth=max_depth, also=steady)
    return solid.describe(case.units) if solid else no_remedy("section", max_depth, case.units)


def design_expanded(
    case: BeamCase,
    beam: Expanded,
    section: Section,
    Fy: float,
    studs: int | None = None,
    camber: float | None = None,
) -> BeamDesign:
    """`section` is the beam's `net_section`. Studs and camber are designed where they are None."""

    def steel(span: Span) -> ExpandedSpan:
        return ExpandedSpan(case, beam, section, Fy, span)

    return design_spans(
        case,
        section,
        studs,
        camber,
        lambda span: steel(span).bare_checks(camber or 0.0),
        lambda span: CompositeExpandedSpan(steel(span)),
    )


def _recut(beam: Expanded, parent: Section, name: str) -> tuple[Expanded, Section]:
    nominal = name[2:].partition("X")[0] if name[:2] in ("CB", "LB") else round(beam.dg / INCH)
    name = f"{'LB' if beam.b is None else 'CB'}{nominal}X{parent.name.partition('X')[2]}"
    dt = max((beam.dg - beam.ho) / 2, 1.01 * parent.tf)
    other = replace(beam, top=parent, bottom=parent, offset=0.0, dg=beam.ho + 2 * dt)
    return other, net_section(name, parent, parent, other.dg, (dt, dt))


def _cut(beam: Expanded, units: Units) -> str:
    size = units.size
    if beam.b is None:
        return f"{size(beam.ho)} openings at {size(beam.spacing)} centres, {size(beam.dg)} deep overall"
    return f"a cut with e {size(beam.e)}, b {size(beam.b)} and dt {size((beam.dg - beam.ho) / 2)}"


CHECKER = Legacy(ExpandedBeamChecker())
