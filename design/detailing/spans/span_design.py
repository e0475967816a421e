"""One span of a beam or one-way slab, from plain forces to its bars and checks."""

from dataclasses import dataclass, replace

from design.assessment.checks import worst_ratio
from design.assessment.records import Check
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.detailing.spans.bending import choose_face, flexure_checks
from design.detailing.spans.faces import Face, SpanSection, buildable_faces
from design.detailing.spans.stiffness import deflection_checks, depth_check
from design.detailing.spans.stirrups import choose_stirrups, shear_checks
from design.forces.continuous import SpanForces
from design.requirements.concrete import ConcreteProvision, DeeperBeam, DeeperOneWaySlab, SpanBars
from loadpath.actions.combinations import Peak
from loadpath.model.reinforcement import SpacedBars
from loadpath.model.requirements import Requirement

_NEGLIGIBLE = 0.01  # of the greater moment
_MORE = 1.12  # the step by which steel is added for stiffness or for shear


@dataclass(frozen=True, slots=True)
class Provided:
    """None is left to design."""

    bottom: Face | None = None
    top: Face | None = None
    stirrups: SpacedBars | None = None


@dataclass(frozen=True, slots=True)
class SpanDesign:
    """The bars of a span, known or designed, and its checks with them."""

    bottom: Face | None  # None where no bars are needed
    top: Face | None
    stirrups: SpacedBars | None
    checks: tuple[Check, ...]
    advice: tuple[Check, ...]
    tension: Face  # the lighter face in tension, which is safe for shear anywhere in the span


@grouped
def design_span(
    section: SpanSection, forces: SpanForces, provided: Provided, basis: DesignBasis
) -> SpanDesign:
    """With the least steel that works. Where none does, with the least for strength, to show what fails."""
    first = found = _trial(section, forces, provided, basis, 0.0)
    curable = {"live_deflection", "total_deflection", *(["shear"] if section.slab else [])}
    heaviest = buildable_faces(section)[-1].area
    floor = min(
        (face.area for face, given in _pairs(first, provided) if face and not given), default=heaviest
    )
    while floor < heaviest and worst_ratio(found.checks) > 1:
        if any(check.ratio > 1 and check.id not in curable for check in found.checks):
            return first
        floor *= _MORE
        found = _trial(section, forces, provided, basis, floor)
    return found if worst_ratio(found.checks) < worst_ratio(first.checks) else first


def _pairs(design: SpanDesign, provided: Provided) -> list[tuple[Face | None, Face | None]]:
    return [(design.bottom, provided.bottom), (design.top, provided.top)]


def _faces(
    section: SpanSection, moments: tuple[Peak, Peak], bent: list[bool], provided: Provided, floor: float
) -> list[Face | None]:
    """Bottom and top. Those that are designed for tension have at least the area `floor`."""
    given = provided.bottom, provided.top
    faces = list(given)
    for side in (0, 1):
        if bent[side] and not given[side]:
            at_least = max(floor, own.area if (own := faces[side]) else 0.0)
            faces[side], help_ = choose_face(
                section, moments[side].value, not side, given[1 - side], at_least
            )
            other = faces[1 - side]
            if help_ and (other is None or other.area < help_.area):
                faces[1 - side] = help_
    return faces


def _trial(
    section: SpanSection, forces: SpanForces, provided: Provided, basis: DesignBasis, floor: float
) -> SpanDesign:
    moments = forces.sagging, forces.hogging
    slight = _NEGLIGIBLE * max(forces.sagging.value, forces.hogging.value)
    bent = [moment.value > slight for moment in moments]
    bent = bent if any(bent) else [True, False]
    faces = _faces(section, moments, bent, provided, floor)
    checks = [
        check
        for side, face in enumerate(faces)
        if bent[side] and face
        for check in flexure_checks(section, moments[side], face, faces[1 - side], not side)
    ]
    pulled = [face for side, face in enumerate(faces) if bent[side] and face and face.area]
    tension = min(pulled or buildable_faces(section)[:1], key=lambda face: face.area)
    stirrups = provided.stirrups
    if stirrups is None and not section.slab:
        stirrups = choose_stirrups(section, forces.shear.value, tension)
    checks += shear_checks(section, forces.shear, tension, stirrups)
    stiffness, waived = _stiffness(section, forces, faces, basis)
    return SpanDesign(faces[0], faces[1], stirrups, (*checks, *stiffness), tuple(waived), tension)


def _stiffness(
    section: SpanSection, forces: SpanForces, faces: list[Face | None], basis: DesignBasis
) -> tuple[list[Check], list[Check]]:
    """The checks that decide, and those that are waived."""
    deflections = deflection_checks(section, forces, faces[0], faces[1], basis)
    # ACI accepts the tabulated depth whatever a calculation gives, but a stated limit has to be met.
    depth = depth_check(section, forces)
    waived = [
        one for one in deflections if one.ratio > 1 and depth.ratio <= 1 and one.clause != "project file"
    ]
    return [one for one in deflections if one not in waived] + [depth] * bool(waived), waived


def designed_bars(design: SpanDesign, provided: Provided = Provided()) -> SpanBars:
    """Those that were not known, as a requirement."""
    bottom, top = (face.bars if face and not given else None for face, given in _pairs(design, provided))
    return SpanBars(bottom, top, None if provided.stirrups else design.stirrups)


def steel_area(section: SpanSection, design: SpanDesign, top_run: float) -> float:
    """The volume of bars per length of span. The top ones run for the share `top_run` of it."""
    area = (design.bottom.area if design.bottom else 0.0) + (design.top.area if design.top else 0.0) * top_run
    if stirrups := design.stirrups:
        hoop = stirrups.legs * (section.h - 2 * section.materials.cover) + 2 * section.bw
        area += stirrups.bar.area * hoop / stirrups.spacing
    return area


def remedy(section: SpanSection, forces: SpanForces, provided: Provided, basis: DesignBasis) -> Requirement:
    """Other bars that would work, or else a depth that would, under the same forces."""
    if provided != Provided():
        redesigned = design_span(section, forces, Provided(), basis)
        if worst_ratio(redesigned.checks) <= 1:
            return designed_bars(redesigned)
    for step in range(1, 13):
        h = section.catalogue.rounded_down(section.h * 1.1**step)
        if worst_ratio(_trial(replace(section, h=h), forces, Provided(), basis, 0.0).checks) <= 1:
            return DeeperOneWaySlab(h) if section.slab else DeeperBeam(h)
    return ConcreteProvision.MUCH_LARGER_SPAN_SECTION
