"""The one punching check, for slabs with or without tendons, footings, mats and pile caps."""

import math
from dataclasses import dataclass, replace

from design import aci318
from design.aci318.footings.plain import plain_punching_strength
from design.aci318.materials import GRADE_60
from design.aci318.phi import PHI_SHEAR
from design.aci318.post_tensioned.punching import prestressed_punching_strength
from design.aci318.two_way import punching as aci
from design.assessment.checks import strength_check
from design.assessment.records import Check, Term
from design.basis.design_basis import DesignBasis
from design.detailing.slab_sheet import built_thickness
from design.forces.punching import PunchingForces
from design.requirements.two_way import LongerRails, ShearReinforcementFlaw, ThickerForPunching
from design.strength import Strength
from loadpath.geometry.shapes import Array
from loadpath.model.reinforcement import Rebar
from loadpath.model.requirements import Requirement
from loadpath.model.stated.slabs import PunchingReinforcement
from loadpath.units import INCH


@dataclass(frozen=True, slots=True)
class PunchedConcrete:
    """The concrete at a critical section."""

    fc: float
    lam: float = 1.0
    sized: bool = True  # false for a footing on soil, which is spared the size effect
    fpc: float = 0.0  # the mean precompression, only where the standard lets it count
    plain: bool = False  # it has no bars at all


def punching_check(
    forces: PunchingForces,
    concrete: PunchedConcrete,
    reinforcement: PunchingReinforcement | None,
    basis: DesignBasis,
    *,
    location: str = "",
    at: str | None = None,
    gamma: Array | None = None,
) -> Check:
    """The greatest stress against φvn. `at` is the support's GlobalId, and `gamma` is γv if not the usual."""
    section, stresses = forces.section, forces.stresses(gamma)
    strength, state = two_way_strength(forces, concrete, reinforcement, basis), int(stresses.argmax())
    check = strength_check("punching", stresses[state], "Pa", strength, forces.combinations[state], location)
    terms = [*check.terms, Term("Vu", float(abs(forces.Vu[state])), "N"), Term("bo", section.bo, "m")]
    shares, J = aci.gammas(section) if gamma is None else gamma, section.Jc()
    for axis in (0, 1):
        terms += [
            Term(f"Msc{axis + 1}", float(abs(forces.Msc[axis, state])), "N*m"),
            Term(f"gamma_v{axis + 1}", float(shares[axis])),
            Term(f"Jc{axis + 1}", float(J[axis, axis]), "m^4"),
        ]
    return replace(check, at=at, terms=tuple(dict.fromkeys(terms)))


def two_way_strength(
    forces: PunchingForces,
    concrete: PunchedConcrete,
    reinforcement: PunchingReinforcement | None,
    basis: DesignBasis,
) -> Strength:
    """vn: the greatest of the plain concrete's, the prestressed concrete's and the reinforced section's."""
    section, fc, lam, code = forces.section, concrete.fc, concrete.lam, basis.code
    bo, d = section.bo, section.d
    if concrete.plain:
        return plain_punching_strength(section.beta, fc, code, lam)
    if forces.beyond:
        return aci.outer_strength(d, fc, code, lam)
    plain = aci.punching_strength(bo, d, section.beta, section.sides, fc, code, lam=lam, sized=concrete.sized)
    found = [plain]
    if concrete.fpc:
        found.append(prestressed_punching_strength(bo, d, fc, concrete.fpc, code, lam=lam))
    if reinforcement and forces.at_face and not _flaw(forces, concrete, reinforcement, basis):
        steel = _line_area(reinforcement), reinforcement.spacing, _yield(reinforcement)
        found.append(
            aci.reinforced_strength(plain, bo, d, *steel, fc, code, studs=reinforcement.studs, lam=lam)
        )
    return max(found, key=lambda one: one.design)


def punching_remedy(
    forces: PunchingForces,
    concrete: PunchedConcrete,
    reinforcement: PunchingReinforcement | None,
    check: Check,
    basis: DesignBasis,
) -> Requirement:
    """What would cure a slab's `punching_check`. Empty if it holds."""
    if check.ratio <= 1:
        return ""
    if forces.beyond:
        return LongerRails(check.location)
    if reinforcement and forces.at_face and (flaw := _flaw(forces, concrete, reinforcement, basis)):
        return flaw
    section, corners = forces.section, _corners(forces)
    # The perimeter grows by one depth for each of its corners.
    base, area = section.bo - corners * section.d, 1.05 * check.ratio * section.bo * section.d
    d = (math.sqrt(base**2 + 4 * corners * area) - base) / (2 * corners)
    h = built_thickness(forces.h + d - section.d, basis)
    return ThickerForPunching(h, check.location, _studs_for(forces, concrete, check, basis))


def stirrups_for(
    forces: PunchingForces, concrete: PunchedConcrete, leg: Rebar, fy: float, basis: DesignBasis
) -> PunchingReinforcement | None:
    """Lines of stirrups for the stress, or as many as are of use. None if it is too thin to anchor them."""
    d = forces.section.d
    if d < aci.least_depth_for_stirrups(leg.diameter):
        return None
    vn = min(float(forces.stresses().max()) / PHI_SHEAR, aci.greatest_stress(concrete.fc, studs=False))
    outer = aci.outer_strength(d, concrete.fc, basis.code, concrete.lam).nominal
    vs = vn - min(outer, two_way_strength(forces, concrete, None, basis).nominal)
    spacing, reach = basis.bars.rounded_down(d / 2), _reach(forces, vn / outer)
    one = PunchingReinforcement(
        studs=False, legs=1, diameter=leg.diameter, spacing=spacing, reach=reach, fyt=min(fy, GRADE_60)
    )
    return replace(one, legs=4 * math.ceil(_legs(forces, vs, one) / 4))


def _studs_for(
    forces: PunchingForces, concrete: PunchedConcrete, check: Check, basis: DesignBasis
) -> PunchingReinforcement | None:
    d, vn = forces.section.d, check.demand / PHI_SHEAR
    if not forces.at_face or vn > aci.greatest_stress(concrete.fc, studs=True):
        return None
    outer = aci.outer_strength(d, concrete.fc, basis.code, concrete.lam).nominal
    vs = max(vn - min(1.5 * outer, check.capacity / PHI_SHEAR), outer / aci318.size_effect(d, basis.code))
    diameter = basis.bars[4 if d < 10 * INCH else 6].diameter
    one = PunchingReinforcement(
        studs=True, legs=1, diameter=diameter, spacing=d / 2, reach=_reach(forces, vn / outer)
    )
    return replace(one, legs=max(_legs(forces, vs, one), 2 * forces.section.sides))


def _legs(forces: PunchingForces, vs: float, one: PunchingReinforcement) -> int:
    """How many like `one` give the stress vs, no more than 2d apart."""
    bo, d = forces.section.bo, forces.section.d
    return math.ceil(max(vs * bo * one.spacing / (_yield(one) * _line_area(one)), bo / (2 * d)))


def _reach(forces: PunchingForces, overstress: float) -> float:
    """A line through the rails' ends gains √2 of their length at each corner."""
    section = forces.section
    return max(section.bo * (overstress - 1) / (math.sqrt(2) * _corners(forces)), 2 * section.d)


def _corners(forces: PunchingForces) -> int:
    return {4: 4, 3: 2}.get(forces.section.sides, 1)


def _line_area(reinforcement: PunchingReinforcement) -> float:
    return reinforcement.legs * math.pi * reinforcement.diameter**2 / 4


def _yield(reinforcement: PunchingReinforcement) -> float:
    return reinforcement.fyt or (aci.STUD_YIELD if reinforcement.studs else GRADE_60)


def _flaw(
    forces: PunchingForces, concrete: PunchedConcrete, stated: PunchingReinforcement, basis: DesignBasis
) -> ShearReinforcementFlaw | None:
    bo, d = forces.section.bo, forces.section.d
    if stated.spacing > aci.widest_line_spacing(d, stated.studs) * 1.001:
        return ShearReinforcementFlaw.LINES_TOO_FAR_APART
    if not stated.studs:
        thin = d < aci.least_depth_for_stirrups(stated.diameter)
        return ShearReinforcementFlaw.SLAB_TOO_THIN if thin else None
    vs = _line_area(stated) * _yield(stated) / (bo * stated.spacing)
    return ShearReinforcementFlaw.UNDER_THE_MINIMUM if vs < aci.least_stud_stress(concrete.fc) else None
