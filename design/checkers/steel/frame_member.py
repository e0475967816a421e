"""Steel members of trusses and frames, to AISC 360 chapters C to H."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from design import aisc360
from design.aisc360.double_angles import connector_spacing
from design.assessment.checks import strength_check, worst_of_each, worst_ratio
from design.assessment.deflection import deflection_limit
from design.assessment.records import Assessment, Check
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.checkers.procedure import Procedure
from design.checkers.steel import strengths
from design.checkers.steel.assessment import depth_input, depth_limit
from design.checkers.steel.common import interaction_check, is_plain_steel
from design.checkers.steel.posts import stiffeners_under
from design.checkers.steel.sizing import MARGIN, family, within_depth
from design.detailing.stated_length import stated_length
from design.forces.plane_frames.members import FrameMember, MemberLength, frame_member
from design.requirements.steel import Connectors, EndForces, NewSection, NoSection, Rod, Steel
from design.strength import Strength
from loadpath.actions.combinations import peak
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.model.inputs import Input, inference
from loadpath.model.kinds import Role
from loadpath.model.requirements import Requirement, all_of
from loadpath.model.steel import StemUp
from loadpath.sections.section import Section, Shape

_BUCKLED = 100.0  # B1 at or past the Euler load, kept finite so that it can be reported
_TRACE = 1e-3  # of a strength: a smaller force is not worth a check or a condition
_UPRIGHT = math.radians(45)  # in a steeper tee or angle, the body does not show which way the stem points
_WITHOUT_CB = (Shape.TEE, Shape.ANGLE, Shape.DOUBLE_ANGLE)


@grouped
def check_frame_member(member: FrameMember, basis: DesignBasis) -> Assessment:
    """Each limit state in the length and the case that govern it."""
    steel, Fy = member.properties, member.properties.material.strength or 0.0
    try:
        checks = member_checks(member, steel.section, basis.code)
    except aisc360.OutOfScope as error:
        return Assessment(unchecked=(str(error),))
    of_frame = [*worst_of_each(_deflections(member, basis)), *_stability(member, basis.code)]
    remedies = [
        _remedy(member, checks, basis) if worst_ratio(checks) > 1 else None,
        Steel.STIFFER_FRAME if worst_ratio(of_frame) > 1 else None,
    ]
    return Assessment(
        checks=(*checks, *of_frame),
        requirements=(*_conditions(member), *stiffeners_under(member.posts, steel.section, Fy)),
        unchecked=("it is notched between its joints",) * member.notched,
        remedy=all_of(remedies),
        inputs=(
            *_assumptions(member),
            *stated_length(steel, basis.units),
            *depth_input(steel, basis.settings, basis.units),
        ),
    )


def member_checks(member: FrameMember, section: Section, code: Code) -> list[Check]:
    """The strength of a section under the member's forces."""
    found = worst_of_each(
        check for one in member.lengths for check in _length_checks(member, one, section, code)
    )
    return [check for check in found if check.ratio > _TRACE] or found[:1]


def _length_checks(member: FrameMember, length: MemberLength, s: Section, code: Code) -> Iterator[Check]:
    Fy, names = member.properties.material.strength or 0.0, member.names

    def greatest(check_id: str, forces: Array, strength: Strength) -> Check:
        value, combination = peak(forces, names)
        return strength_check(check_id, value, "N", strength, combination, length.label)

    tension = aisc360.tensile_strength(s, Fy, code)
    compression = _compression(member, length, s, Fy, code)
    yield greatest("tension", length.tension, tension)
    yield greatest("compression", length.compression, compression)
    if member.hangs:
        return
    shears = (strengths.shear(s, Fy, code, axis == "y") for axis in member.axes)
    yield greatest("shear", length.shear, min(shears, key=lambda one: one.design))
    pulled = length.tension / tension.design > length.compression / compression.design
    Pr = np.where(pulled, length.tension, length.compression)
    Pc = np.where(pulled, tension.design, compression.design)
    B1 = _amplification(member, length, s)
    for hogging, Mr in zip((False, True), length.moments, strict=True):
        bending = _bending(member, length, s, hogging, code)
        Mc = np.array([one.design for one in bending])
        case = _worst(Mr / Mc)
        yield strength_check("flexure", Mr[case], "N*m", bending[case], names[case], length.label)
        if (Pr / Pc).max() > _TRACE and (Mr / Mc).max() > _TRACE:
            rows = [(P, Pn, M, Mn, 0.0, Mn) for P, Pn, M, Mn in np.array([Pr, Pc, B1 * Mr, Mc]).T.tolist()]
            case = _worst(np.array([aisc360.interaction(*row) for row in rows]))
            P, Pn, M, Mn, *_ = rows[case]
            forces = (P, Pn, 0.0, Mn, M, Mn) if member.axes == "y" else rows[case]
            yield interaction_check(forces, code.aisc360, names[case], length.label)


def _worst(ratios: Array) -> int:
    """The first of the cases that tie."""
    return int(np.argmax(ratios >= ratios.max() * (1 - 1e-9)))


def _compression(member: FrameMember, length: MemberLength, s: Section, Fy: float, code: Code) -> Strength:
    Lcx, Lcy = member.buckling_lengths(length)
    if s.shape not in (Shape.I, Shape.CHANNEL):
        return strengths.compression(s, Fy, Lcx, Lcy, code)
    by_one_flange = member.axes == "x" and length.twisting > 1.01 * length.sideways
    return aisc360.compressive_strength(s, Fy, Lcx, Lcy, code, length.twisting, s.depth / 2 * by_one_flange)


def _amplification(member: FrameMember, length: MemberLength, s: Section) -> Array:
    """B1 with Cm 1, as load may lie between the joints. The direct analysis has allowed for it already."""
    if member.sways:
        return np.ones(len(member.names))
    I = min(s.Ix if axis == "x" else s.Iy for axis in member.axes)
    found = [aisc360.amplification(Pr, I, length.in_plane, 1.0) for Pr in length.compression.tolist()]
    return np.minimum(found, _BUCKLED)


def _bending(
    member: FrameMember, length: MemberLength, s: Section, hogging: bool, code: Code
) -> list[Strength]:
    """The strength in each case."""
    steel, (Lb, Cb) = member.properties, length.flanges[hogging]
    Fy = steel.material.strength or 0.0
    tip = steel.pitch > _UPRIGHT or hogging != bool(steel.detail(StemUp))

    @cache
    def strength(gradient: float, stretched: bool) -> Strength:
        free = 0.0 if stretched else Lb
        found = (
            strengths.bending(s, Fy, free, gradient, code, tip and not stretched)
            if axis == "x"
            else strengths.minor_bending(s, Fy, free, code)
            for axis in member.axes
        )
        return min(found, key=lambda one: one.design)

    # Where tension leaves no fibre in compression, nothing can buckle.
    S = min(s.Sx if axis == "x" else s.Sy for axis in member.axes)
    stretched = (length.tension / s.area > length.moments.max(axis=0) / S) & (length.compression == 0)
    gradients = np.ones_like(Cb) if s.shape in _WITHOUT_CB else np.floor(100 * Cb + 1e-6) / 100
    return [strength(*case) for case in zip(gradients.tolist(), stretched.tolist(), strict=True)]


def _deflections(member: FrameMember, basis: DesignBasis) -> Iterator[Check]:
    for span in member.deflections:
        length = span.length * (2 if span.cantilever else 1)  # IBC Table 1604.3 takes twice an overhang
        for check_id, found in (("live_deflection", span.live), ("total_deflection", span.total)):
            limit = deflection_limit(check_id, length, span.roof_only, basis.settings, basis.units)
            yield limit.check(*found, "cantilever" if span.cantilever else "span")


def _stability(member: FrameMember, code: Code) -> Iterator[Check]:
    if member.buckling:
        yield Check(
            id="stability",
            clause=f"{code.aisc360} C2",
            combination=member.buckling.combination,
            demand=member.buckling.value,
            capacity=1.0,
            unit="",
            limit_state="its frame's load over that at which the frame buckles",
        )


def _conditions(member: FrameMember) -> Iterator[Requirement]:
    section, (tension, compression, shear, moment) = member.properties.section, member.ends
    least = _TRACE * section.area * (member.properties.material.strength or 0.0)
    forces = [one * (one > least) for one in (tension, compression, shear, moment / section.depth)]
    if any(forces):
        yield EndForces(forces[0], forces[1], forces[2], forces[3] * section.depth)
    if member.gravity_columns:
        yield Steel.GRAVITY_COLUMNS_BRACED
    compressed = [one for one in member.lengths if one.compression.max() > least]
    if any(one.unheld for one in compressed):
        yield Steel.JOINTS_HELD
    if compressed and section.shape is Shape.DOUBLE_ANGLE:
        yield Connectors(min(connector_spacing(section, *member.buckling_lengths(one)) for one in compressed))


def _assumptions(member: FrameMember) -> Iterator[Input]:
    if member.sways:
        text = (
            "direct analysis (K = 1) under the frame's own gravity load, with no leaning columns, wind or "
            "earthquake"
        )
        yield inference("analysis", "direct", text)
    else:
        text = (
            "it buckles from joint to joint in its frame's plane, and between what holds it out of that "
            "plane (K = 1)"
        )
        yield inference("K", "1", text)
    if any(one.tension.max() > 1.0 for one in member.lengths):
        text = "its connections develop the gross section: rupture at holes, threads and welds is not checked"
        yield inference("net_section", "gross", text)


def _remedy(member: FrameMember, checks: list[Check], basis: DesignBasis) -> Requirement:
    """The lightest of its kind under the same forces."""
    steel, deepest = member.properties, depth_limit(member.properties, basis)
    if member.hangs and all(check.id == "tension" or check.ratio <= 1 for check in checks):
        return Rod(1.01 * math.sqrt(4 * worst_ratio(checks) * steel.section.area / math.pi))
    Pu = max(max(one.tension.max(), one.compression.max()) for one in member.lengths)
    member = replace(member, hangs=False)
    for new in family(Shape.PIPE if steel.section.shape is Shape.CIRCLE else steel.section.shape):
        if 0.9 * (steel.material.strength or 0.0) * new.area < Pu or not within_depth(new, deepest):
            continue
        try:
            checks_of_new = (
                one for length in member.lengths for one in _length_checks(member, length, new, basis.code)
            )
            if all(one.ratio <= MARGIN for one in checks_of_new):
                return NewSection(new.name)
        except aisc360.OutOfScope:
            continue
    return NoSection(Steel.ROLLED_SECTION, deepest)


CHECKER = Procedure(
    lambda element: is_plain_steel(element, Role.BEAM, Role.BRACE, Role.COLUMN, Role.HANGER),
    frame_member,
    check_frame_member,
)
