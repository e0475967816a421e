"""Deflection of one span: at once under live load, and over the years."""

from design.aci318.beams import minimum_depth
from design.aci318.deflection import (
    cracked_inertia,
    cracking_moment,
    effective_inertia,
    gross_section,
    long_term_multiplier,
)
from design.aci318.materials import ES, clause, modulus_of_rupture
from design.assessment.deflection import deflection_limit
from design.assessment.records import Check, Term
from design.basis.design_basis import DesignBasis
from design.detailing.spans.faces import Face, SpanSection
from design.forces.continuous import SpanForces
from loadpath.model.inputs import Input, Origin

SUSTAINED_LIVE = 0.25  # of floor live load, for creep


def sustained_input() -> Input:
    """The record of what long-term deflection assumes."""
    text = (
        f"{SUSTAINED_LIVE:.0%} of live load is sustained, and it carries nothing that deflection would damage"
    )
    return Input("sustained_live", SUSTAINED_LIVE, "", Origin.DEFAULT, text)


def _inertias(
    section: SpanSection, moments: tuple[float, float], face: Face | None, other: Face | None, sagging: bool
) -> list[float]:
    made = section.materials
    Ig, centroid = gross_section(section.bw, section.h, section.flange)
    if face is None or not face.area:
        return [Ig, Ig]
    Mcr = cracking_moment(
        modulus_of_rupture(made.fc, made.lam), Ig, section.h - centroid if sagging else centroid
    )
    Icr = cracked_inertia(
        section.bw,
        max(section.h - face.inset, section.h / 10),
        face.area,
        ES / made.Ec,
        flange=section.flange if sagging else None,
        compression_steel=(other.area, other.inset) if other and not section.slab else None,
    )
    return [effective_inertia(Ma, Mcr, Ig, Icr, made.code) for Ma in moments]


def deflection_checks(
    section: SpanSection, forces: SpanForces, bottom: Face | None, top: Face | None, basis: DesignBasis
) -> list[Check]:
    """Live load, and that with creep and shrinkage. ACI 318-19 24.2.2 to 24.2.4, 318-11 9.5.2."""
    service, made = forces.service, section.materials
    if service is None:
        return []
    cantilever = forces.continuous_ends is None
    over_supports = _inertias(section, service.hogging, top, bottom if cantilever else None, sagging=False)
    # Top bars are cut off before midspan, so they are not counted there.
    in_span = _inertias(section, service.sagging, bottom, None, sagging=True)
    weight = 0.25 * (forces.continuous_ends or 0)
    I_dead, I_total = (
        hogging if cantilever else min(sagging, (1 - weight) * sagging + weight * hogging)
        for sagging, hogging in zip(in_span, over_supports, strict=True)
    )
    dead, whole = service.bending[0] / (made.Ec * I_dead), service.bending[1] / (made.Ec * I_total)
    live = max(whole - dead, service.transient / (made.Ec * I_total))
    sustained = dead + (0.0 if forces.roof_only else SUSTAINED_LIVE) * max(whole - dead, 0.0)
    multiplier = long_term_multiplier()
    terms = Term("Ec", made.Ec, "Pa"), Term("Ie", I_total, "m^4"), Term("Ie_D", I_dead, "m^4")
    creep = Term("lam_delta", multiplier), Term("delta_sustained", sustained, "m"), Term("delta_L", live, "m")
    length = forces.length * (2 if cantilever else 1)
    checks = []
    for check_id, demand, own in (
        ("live_deflection", live, terms),
        ("total_deflection", multiplier * sustained + live, terms + creep),
    ):
        limit = deflection_limit(
            check_id, length, forces.roof_only, basis.settings, basis.units, forces.perimeter
        )
        checks.append(limit.check(demand, service.combination, "", *own))
    return checks


def depth_check(section: SpanSection, forces: SpanForces) -> Check:
    """Against the depth for which ACI 318 asks no calculation of deflection."""
    made = section.materials
    return Check(
        id="minimum_depth",
        clause=clause(made.code, "Table 7.3.1.1" if section.slab else "Table 9.3.1.1", "Table 9.5(a)"),
        combination="",
        demand=minimum_depth(forces.length, forces.continuous_ends, section.slab, made.fy, made.wc),
        capacity=section.h,
        unit="m",
        limit_state="depth that spares a calculation of deflection",
    )
