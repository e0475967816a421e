"""One span of a beam or one-way slab, from plain forces to its bars and checks."""

from dataclasses import dataclass, replace
from functools import lru_cache

from design.assessment.checks import worst_ratio
from design.assessment.records import Check
from design.detailing.spans.bending import choose_face, flexure_checks
from design.detailing.spans.faces import Face, SpanSection, buildable_faces
from design.detailing.spans.stiffness import DeflectionLimits, deflection_checks, depth_check
from design.detailing.spans.stirrups import choose_stirrups, shear_checks
from design.detailing.transitional import buildable, spaced_text
from design.forces.continuous import SpanForces
from loadpath.model.reinforcement import SpacedBars

USUAL_LIMITS = DeflectionLimits()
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
    bottom: Face | None  # None where no bars are needed
    top: Face | None
    stirrups: SpacedBars | None
    checks: tuple[Check, ...]
    advice: tuple[Check, ...]
    tension: Face  # the lighter face in tension, which is safe for shear anywhere in the span


@lru_cache(maxsize=8192)
def design_span(
    section: SpanSection,
    forces: SpanForces,
    provided: Provided = Provided(),
    limits: DeflectionLimits = USUAL_LIMITS,
) -> SpanDesign:
    """With the least steel that works. Where none does, with the least for strength, to show what fails."""
    first = found = _trial(section, forces, provided, limits, 0.0)
    curable = {"live_deflection", "total_deflection", *(["shear"] if section.slab else [])}
    heaviest = buildable_faces(section)[-1].area
    floor = min(
        (face.area for face, given in _pairs(first, provided) if face and not given), default=heaviest
    )
    while floor < heaviest and worst_ratio(found.checks) > 1:
        if any(check.ratio > 1 and check.id not in curable for check in found.checks):
            return first
        floor *= _MORE
        found = _trial(section, forces, provided, limits, floor)
    return found if worst_ratio(found.checks) < worst_ratio(first.checks) else first


def _pairs(design: SpanDesign, provided: Provided) -> list[tuple[Face | None, Face | None]]:
    return [(design.bottom, provided.bottom), (design.top, provided.top)]


def _trial(
    section: SpanSection, forces: SpanForces, provided: Provided, limits: DeflectionLimits, floor: float
) -> SpanDesign:
    moments = forces.sagging, forces.hogging
    slight = _NEGLIGIBLE * max(forces.sagging.value, forces.hogging.value)
    bent = [moment.value > slight for moment in moments]
    bent = bent if any(bent) else [True, False]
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
    deflections = deflection_checks(section, forces, faces[0], faces[1], limits)
    # ACI accepts the tabulated depth whatever a calculation gives, but a stated limit has to be met.
    depth = depth_check(section, forces)
    waived = [
        one for one in deflections if one.ratio > 1 and depth.ratio <= 1 and one.clause != "project file"
    ]
    checks += [one for one in deflections if one not in waived] + [depth] * bool(waived)
    return SpanDesign(faces[0], faces[1], stirrups, tuple(checks), tuple(waived), tension)


def bars_text(section: SpanSection, design: SpanDesign, provided: Provided = Provided()) -> str:
    """Those that were designed."""
    named = zip(_pairs(design, provided), ("bottom", "top"), strict=True)
    parts = [f"{face.text} {name}" for (face, given), name in named if face and not given]
    if design.stirrups and not provided.stirrups:
        parts.append(spaced_text(design.stirrups, section.units, "stirrups"))
    return ", ".join(parts)


def remedy(section: SpanSection, forces: SpanForces, provided: Provided, limits: DeflectionLimits) -> str:
    """Other bars that would work, or else a depth that would, under the same forces."""
    if provided != Provided():
        redesigned = design_span(section, forces, Provided(), limits)
        if worst_ratio(redesigned.checks) <= 1:
            return bars_text(section, redesigned)
    for step in range(1, 13):
        h = buildable(section.h * 1.1**step, section.units)
        if worst_ratio(_trial(replace(section, h=h), forces, Provided(), limits, 0.0).checks) <= 1:
            noun = "thickness" if section.slab else "depth"
            return f"a {noun} of about {section.units.size(h)}, as no permitted bars make this section work"
    return "a shorter span or a much larger section, as no permitted bars make this one work"
