"""Castellated and cellular beams, to AISC Design Guide 31."""

from dataclasses import replace

from design import aisc360
from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment
from design.basis.design_basis import DesignBasis
from design.checkers.procedure import Procedure
from design.checkers.steel import bare
from design.checkers.steel.assessment import assessment, depth_limit, fabrication
from design.checkers.steel.expanded_span import CompositeExpandedSpan, ExpandedSpan
from design.checkers.steel.posts import twist_restraint
from design.checkers.steel.sizing import BeamDesign, design_spans, family, lightest_beam
from design.checkers.steel.vibration import is_steady, with_vibration
from design.forces.properties import FrameProperties
from design.forces.spans import Span
from design.forces.steel.bays import VibrationBay
from design.forces.steel.beams import SteelBeam, steel_beam
from design.forces.steel.case import BeamCase
from design.requirements.steel import CastellatedCut, CellularCut, FilledOpenings, NoSection, SameCut, Steel
from loadpath.model.kinds import Role
from loadpath.model.requirements import Requirement, all_of
from loadpath.model.steel import Expanded
from loadpath.sections import Section, Shape
from loadpath.sections.expanded import net_section
from loadpath.units import INCH

_MOST_FILLED = 3


def check_expanded(forces: SteelBeam, basis: DesignBasis) -> Assessment:
    """Opening by opening, with end openings filled where the model does not show them open."""
    steel, bay, beam = forces.bare.properties, forces.bay, forces.bare.properties.detail(Expanded)
    assert beam is not None
    if steel.roll > bare.TILTED or steel.pitch >= bare.STEEP:
        return Assessment(
            unchecked=("a castellated or cellular beam is only checked upright and nearly level",)
        )
    case = replace(forces.bare.case, flanges=forces.flanges)
    try:
        design = design_expanded(case, beam, steel.section, forces.bare.Fy, *fabrication(steel))
    except aisc360.OutOfScope as error:
        return Assessment(unchecked=(str(error),))
    plated, plates = _plated(case, beam, steel) if design.ratio > 1 else (None, "")
    if plated and not beam.stations:
        design = plated
    found = assessment(steel, case, design)
    needs = (
        [_cut(beam)] * beam.assumed + [plates] * (design is plated) + [Steel.SOLID_WEB] * bool(case.points)
    )
    found = replace(
        found,
        requirements=(*found.requirements, *needs, *twist_restraint(forces)),
        unchecked=forces.unchecked,
    )
    found = with_vibration(found, bay, steel.section)
    if worst_ratio(found.checks) <= 1:
        return found
    if plated and is_steady(bay, steel.section):
        return replace(found, remedy=all_of([plated.remedy, plates]))
    return replace(found, remedy=_remedy(case, beam, steel, bay))


def _plated(case: BeamCase, beam: Expanded, steel: FrameProperties) -> tuple[BeamDesign | None, Requirement]:
    """The usual cure for shear is to fill the openings nearest the supports."""
    for count in range(1, _MOST_FILLED + 1):
        filled = replace(beam, filled=count)
        design = design_expanded(
            case, filled, steel.section, steel.material.strength or 0.0, *fabrication(steel)
        )
        if design.ratio <= 1:
            return design, FilledOpenings(count)
    return None, ""


def _remedy(case: BeamCase, beam: Expanded, steel: FrameProperties, bay: VibrationBay | None) -> Requirement:
    """The lightest parent of the same series with the same cut, or else a beam with a solid web."""
    (studs, camber), Fy = fabrication(steel), steel.material.strength or 0.0
    max_depth = depth_limit(steel, case.basis)

    def steady(_: BeamCase, section: Section) -> bool:
        return is_steady(bay, section)

    for parent in family(Shape.I) if max_depth is None or beam.dg <= max_depth else ():
        if parent.name.partition("X")[0] == beam.top.name.partition("X")[0]:
            other, section = _recut(beam, parent, steel.section.name)
            loaded = case.weighing(section.gross_area * case.weight_per_area)
            try:
                cure = design_expanded(loaded, other, section, Fy, 0 if studs == 0 else None, camber)
            except aisc360.OutOfScope:
                continue
            if cure.ratio <= 1 and steady(loaded, section):
                return SameCut(cure.remedy)
    solid = lightest_beam(case, Fy, composite=studs != 0, camber=camber, max_depth=max_depth, also=steady)
    return solid.remedy if solid else NoSection(Steel.SECTION, max_depth)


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


def _cut(beam: Expanded) -> Requirement:
    if beam.b is None:
        return CellularCut(beam.ho, beam.spacing, beam.dg)
    return CastellatedCut(beam.e, beam.b, (beam.dg - beam.ho) / 2)


CHECKER = Procedure(
    lambda element: element.role is Role.BEAM and bool(element.detail(Expanded)), steel_beam, check_expanded
)
