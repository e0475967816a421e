"""Steel beams and girders, bare or composite."""

from dataclasses import replace

from design import aisc360
from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment, Check
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.checkers.procedure import Procedure
from design.checkers.steel import bare
from design.checkers.steel.assessment import assessment, depth_limit, fabrication
from design.checkers.steel.common import is_plain_steel
from design.checkers.steel.posts import stiffeners_needed, twist_restraint
from design.checkers.steel.sizing import design_beam, lightest_beam
from design.checkers.steel.torsion import torsion_checks
from design.checkers.steel.vibration import is_steady, with_vibration
from design.checkers.steel.web_openings import opening_checks
from design.forces.steel.beams import BareBeam, SteelBeam, steel_beam
from design.forces.steel.case import BeamCase
from design.forces.steel.flange import SlabFlange
from design.forces.torques import Torques
from design.requirements.beams import TwistHeld
from design.requirements.steel import NoSection, Steel
from loadpath.model.kinds import Role
from loadpath.model.requirements import Requirement
from loadpath.sections.section import Section


@grouped
def check_beam(beam: SteelBeam, basis: DesignBasis) -> Assessment:
    """As bare steel where that serves, and otherwise with its slab."""
    try:
        found = _assess(beam, basis)
        if beam.with_grating and worst_ratio(found.checks) > 1:
            braced = _assess(replace(beam, bare=beam.with_grating), basis)
            if worst_ratio(braced.checks) <= 1:
                found = replace(braced, requirements=(*braced.requirements, Steel.GRATING_FIXED))
    except aisc360.OutOfScope as error:
        return Assessment(unchecked=(str(error),))
    needs = (*found.requirements, *stiffeners_needed(beam), *twist_restraint(beam))
    return replace(found, requirements=needs, unchecked=(*found.unchecked, *beam.unchecked))


def _assess(beam: SteelBeam, basis: DesignBasis) -> Assessment:
    steel = beam.bare
    alone = _designed(steel, {}, basis)
    if steel.properties.role is Role.BRACE and worst_ratio(alone.checks) > 1:
        return Assessment(
            unchecked=("it is a tie that sags under its own weight, and its tension is not known",)
        )
    if beam.torques:
        return _with_torsion(with_vibration(alone, beam.bay, steel.section), steel, beam.torques)
    found = with_vibration(alone, beam.bay, steel.section)
    if worst_ratio(found.checks) > 1 or fabrication(steel.properties)[0]:
        found = with_vibration(_designed(steel, beam.flanges, basis), beam.bay, steel.section)
    return replace(found, remedy=_remedy(beam)) if worst_ratio(found.checks) > 1 else found


def _with_torsion(found: Assessment, beam: BareBeam, torques: Torques) -> Assessment:
    checks = (
        *found.checks,
        *(one for span in beam.case.spans for one in torsion_checks(beam, torques, span)),
    )
    needs = (*found.requirements, TwistHeld(torques.at_supports))
    remedy = Steel.LARGER_TUBE if worst_ratio(checks) > 1 else ""
    return replace(found, checks=checks, requirements=needs, remedy=remedy)


def _wet_checks(beam: BareBeam, case: BeamCase, section: Section) -> list[Check]:
    spans = case.spans if beam.wet_may_govern else ()
    return [bare.construction_flexure(case, section, beam.Fy, span) for span in spans]


@grouped
def _designed(beam: BareBeam, flanges: dict[int, SlabFlange], basis: DesignBasis) -> Assessment:
    case = replace(beam.case, flanges=flanges)
    design = design_beam(case, beam.section, beam.Fy, *fabrication(beam.properties))
    found = assessment(beam.properties, case, design)
    checks, unchecked = [*found.checks], []
    checks += [one for one in _wet_checks(beam, case, beam.section) if one not in found.checks]
    try:
        at_openings = list(opening_checks(case, beam.section, beam.Fy, beam.openings))
    except aisc360.OutOfScope as error:
        at_openings, unchecked = [], [str(error)]
    if design.studs and worst_ratio(at_openings) > 1:
        at_openings = []
        unchecked = ["a web opening needs the slab's help, and composite action there is not checked"]
    return replace(found, checks=(*checks, *at_openings), unchecked=tuple(unchecked))


def _remedy(beam: SteelBeam) -> Requirement:
    steel, case = beam.bare, replace(beam.bare.case, flanges=beam.flanges)
    (studs, camber), max_depth = fabrication(steel.properties), depth_limit(steel.properties, case.basis)

    def also(case: BeamCase, section: Section) -> bool:
        others = [
            *_wet_checks(steel, case, section),
            *opening_checks(case, section, steel.Fy, steel.openings),
        ]
        return worst_ratio(others) <= 1 and is_steady(beam.bay, section)

    shape = steel.section.shape
    found = lightest_beam(
        case, steel.Fy, shape, composite=studs != 0, camber=camber, max_depth=max_depth, also=also
    )
    if found:
        return found.remedy
    return (
        NoSection(Steel.ROLLED_SECTION, max_depth)
        if is_steady(beam.bay, steel.section)
        else Steel.STIFFER_BAY
    )


CHECKER = Procedure(lambda element: is_plain_steel(element, Role.BEAM, Role.BRACE), steel_beam, check_beam)
