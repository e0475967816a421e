"""Punching at columns, from the frames that cross there, and the bars that take the rest of the moment."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.aci318 import post_tensioned as aci
from design.aci318.post_tensioned.flexure import bonded_steel
from design.aci318.post_tensioned.punching import EDGE_DISTANCE
from design.aci318.post_tensioned.service import LEAST_PRECOMPRESSION
from design.aci318.two_way import punching as two_way
from design.aci318.two_way.strips import PATTERN
from design.assessment.checks import strength_check
from design.assessment.records import Check
from design.checkers.post_tensioned.basis import Basis
from design.checkers.post_tensioned.frame import OWN
from design.checkers.post_tensioned.sizing import THROUGH_A_COLUMN
from design.checkers.post_tensioned.trial import TendonTrial
from design.detailing.punching import PunchedConcrete, punching_check, punching_remedy
from design.detailing.slab_punching import punching_inputs
from design.detailing.slab_sheet import SlabSheet
from design.forces.factors import L
from design.forces.floors.demands import PunchingDemand
from design.forces.floors.floor import Floor
from design.forces.floors.loading import FloorLoading
from design.forces.floors.perimeters import Perimeter
from design.strength import Strength
from loadpath.geometry.shapes import Array, filled
from loadpath.units import INCH

_WIDEST_BAR_SPACING = 12 * INCH  # over a column. 318-19 8.7.5.3, 318-11 18.9.3.3


@dataclass(frozen=True, slots=True)
class ColumnHead:
    """One support of one frame."""

    trial: TendonTrial
    index: int

    @property
    def station(self) -> int:
        response = self.trial.demand.response
        return int(np.abs(response.x - response.frame.supports[self.index]).argmin())

    def actions(self) -> Array:
        """(force and moment, arrangements of live load, combinations), with the secondary effects."""
        response, profile = self.trial.demand.response, self.trial.profile
        effects = np.array([response.reactions[self.index], response.joint_moments[self.index]])
        live, cases = effects[:, response.live], [effects[:, :OWN]]
        for loaded in (live[0] > 0, live[1] > 0, live[1] < 0) if response.patterned else ():
            cases.append(cases[0].copy())
            cases[-1][:, L] = PATTERN * live @ loaded
        secondary = np.array([profile.secondary_reactions[self.index], profile.effect(effects)[1]])
        factors = self.trial.demand.basis.strength.factors
        return np.asarray(np.stack(cases, axis=1) @ factors + secondary[:, None, None])


@dataclass(frozen=True, eq=False)
class SlabJoint:
    """One critical section around a column."""

    punch: PunchingDemand
    seats: tuple[ColumnHead, ColumnHead]  # along each axis of the floor
    strength: Strength  # of the concrete
    perimeter: Perimeter
    concrete: PunchedConcrete

    @cached_property
    def ratio(self) -> float:
        return float(self.punch.stresses().max()) / self.strength.design


def joint_of(
    floor: Floor,
    column: int,
    perimeter: Perimeter,
    seats: tuple[ColumnHead, ColumnHead],
    loading: FloorLoading,
) -> SlabJoint:
    """Each direction carries all the load: the shear is the greater of the two, and both moments act."""
    basis, section = seats[0].trial.demand.basis, perimeter.section
    along_x, along_y = (seat.actions() for seat in seats)
    states = [(np.maximum(along_x[0, 0], along_y[0, 0]), along_x[1, 0], along_y[1, 0])]
    states += [(V, M, along_y[1, 0]) for V, M in along_x[:, 1:].transpose(1, 0, 2)]
    states += [(V, along_x[1, 0], M) for V, M in along_y[:, 1:].transpose(1, 0, 2)]
    V, *moments = np.hstack(states)
    pressure = floor.pressures(section.centre[None])[0] @ loading.reduction(0.0).matrix
    Vu = V - np.tile(section.enclosed.area * pressure @ basis.strength.factors, len(states))
    names = basis.strength.names
    centre = floor.columns[column].centre
    moment = floor.axes.T @ np.array(moments) + np.outer(centre - section.centre, V)
    punch = PunchingDemand(
        panel=int(floor.panels_at(np.array([centre]))[0]),
        support=column,
        where=perimeter.where,
        section=section,
        h=perimeter.h,
        Vu=Vu,
        Msc=section.about_centroid(Vu, moment),
        combinations=[*names, *[f"{name} (pattern)" for name in names] * (len(states) - 1)],
        principal=False,
        at_face=perimeter.at_face,
        transfers=perimeter.at_face,
        beyond=perimeter.beyond,
    )
    panel, strength = basis.panel, _plain(punch, basis)
    concrete = PunchedConcrete(panel.fc, panel.lam)
    fpc = [float(seat.trial.precompression[seat.station]) for seat in seats]
    edges = filled(floor.outline, section.enclosed.area * 4).boundary
    inside = section.sides == 4 and not edges.dwithin(
        floor.columns[column].spring.outline, EDGE_DISTANCE * panel.h
    )
    if inside and min(fpc) >= LEAST_PRECOMPRESSION and not punch.beyond:
        mean = sum(fpc) / 2 * panel.h / perimeter.h
        if mean >= LEAST_PRECOMPRESSION:
            concrete = replace(concrete, fpc=mean)
            helped = aci.prestressed_punching_strength(
                section.bo, section.d, panel.fc, mean, basis.code, lam=panel.lam
            )
            strength = max(strength, helped, key=lambda one: one.design)
    return SlabJoint(punch, seats, strength, perimeter, concrete)


def _plain(punch: PunchingDemand, basis: Basis) -> Strength:
    section, panel = punch.section, basis.panel
    if punch.beyond:
        return two_way.outer_strength(section.d, panel.fc, basis.code, panel.lam)
    return two_way.punching_strength(
        section.bo, section.d, section.beta, section.sides, panel.fc, basis.code, lam=panel.lam
    )


class PrestressedPunching:
    """Shear reinforcement and remedies are those of a reinforced slab."""

    def __init__(self, floor: Floor, basis: Basis, sheet: SlabSheet) -> None:
        self._floor, self._basis, self._sheet = floor, basis, sheet
        self.top_steel: dict[ColumnHead, float] = {}  # that moment transfer needs

    def check_joints(self, joints: list[SlabJoint]) -> None:
        weak = {joint.punch.support for joint in joints if joint.punch.transfers and joint.ratio > 1}
        transfers = []
        self._sheet.inputs += punching_inputs(
            [one.punch for one in joints], self._floor, self._sheet.basis.units
        )
        for joint in joints:
            if joint.punch.beyond and joint.punch.support not in weak:
                continue  # the concrete needs no reinforcement there
            check = self._check_joint(joint)
            if joint.punch.transfers:
                transfers += [
                    replace(self.moment_transfer(joint, axis), location=check.location, at=check.at)
                    for axis in (0, 1)
                ]
        if worst := max(transfers, key=lambda check: check.ratio, default=None):
            self._sheet.add(worst, f"more top bars, a wider column or a drop panel {worst.location}")

    def _check_joint(self, joint: SlabJoint) -> Check:
        punch, basis, column = joint.punch, self._sheet.basis, self._floor.columns[joint.punch.support]
        given, identity = (punch, joint.concrete, column.reinforcement), column.element.identity
        check = punching_check(*given, basis, location=f"{punch.where} {identity.label}", at=identity.guid)
        self._sheet.add(check, punching_remedy(*given, check, basis))
        return check

    def moment_transfer(self, joint: SlabJoint, axis: int) -> Check:
        """γf Msc on the column's width and 1.5 h each side. 318-19 8.4.2.2, 318-11 13.5.3.2."""
        punch, section, basis, panel = joint.punch, joint.punch.section, self._basis, self._basis.panel
        seat = joint.seats[int(np.abs(self._floor.axes @ section.axes[axis]).argmax())]
        sides = 1 if section.cut_short[1 - axis] else 2
        b = section.b[1 - axis] + sides * (1.5 * punch.h - section.d / 2)
        state = int(np.abs(punch.Msc[axis]).argmax())
        Mu = float((1 - two_way.gammas(section)[axis]) * abs(punch.Msc[axis, state]))
        hogging, Aps = seat.trial.bending[0], THROUGH_A_COLUMN * basis.Ap
        dp, fps = float(hogging.dp[seat.station]) + punch.h - panel.h, float(hogging.fps[seat.station])
        mesh, As = basis.meshes[0] * b, float(seat.trial.steel[0][seat.index])
        needed, most = bonded_steel(Mu, b, dp, Aps * fps, section.d, panel.fc, panel.fy, basis.code)
        if basis.top_steel is None:
            As = max(As, basis.bar.area * float(np.ceil((min(needed, most) - mesh) / basis.bar.area)))
            As = max(As, basis.bar.area * float(np.ceil(b / _WIDEST_BAR_SPACING)))
            self.top_steel[seat] = max(self.top_steel.get(seat, 0.0), As)
        strength = aci.unbonded_flexural_strength(
            b, dp, Aps, fps, section.d, min(As + mesh, float(most)), panel.fc, panel.fy, basis.code
        )
        return strength_check("moment_transfer", Mu, "N*m", strength, punch.combinations[state])
