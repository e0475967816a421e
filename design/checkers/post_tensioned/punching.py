"""Punching at columns, from the frames that cross there, and the bars that take the rest of the moment."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from design.aci318 import post_tensioned as aci
from design.aci318.post_tensioned.flexure import bonded_steel
from design.aci318.post_tensioned.service import LEAST_PRECOMPRESSION
from design.aci318.two_way import punching as two_way
from design.assessment.checks import strength_check
from design.assessment.records import Check
from design.checkers.post_tensioned.sizing import THROUGH_A_COLUMN
from design.checkers.post_tensioned.trial import TendonTrial
from design.detailing.punching import PunchedConcrete, punching_check, punching_remedy, two_way_strength
from design.detailing.slab_punching import placed, punching_inputs
from design.detailing.slab_sheet import SlabSheet
from design.forces.equivalent_frames.columns import JointSection
from design.forces.floors.demands import PunchingDemand
from design.forces.floors.floor import Floor
from design.requirements.post_tensioned import StrongerJoint
from loadpath.geometry.shapes import Array
from loadpath.units import INCH

_WIDEST_BAR_SPACING = 12 * INCH  # over a column. 318-19 8.7.5.3, 318-11 18.9.3.3


@dataclass(frozen=True, slots=True)
class ColumnHead:
    """One support of one frame."""

    trial: TendonTrial
    index: int

    @property
    def station(self) -> int:
        """The index of the frame's station there."""
        response = self.trial.demand.response
        return int(np.abs(response.x - response.frame.supports[self.index]).argmin())

    def actions(self) -> Array:
        """(force and moment, arrangements of live load, combinations), with the secondary effects."""
        demand, profile = self.trial.demand, self.trial.profile
        secondary = (
            profile.secondary_reactions[self.index],
            profile.effect(demand.response.joint_moments)[self.index],
        )
        return np.asarray(demand.at_support(self.index) + np.array(secondary)[:, None, None])


class MomentTransfer(NamedTuple):
    """The check along one frame, with the top steel that it counts on."""

    head: ColumnHead
    As: float
    check: Check


@dataclass(frozen=True, eq=False)
class SlabJoint:
    """One critical section around a column, with the tendons of the frames that cross there."""

    site: JointSection
    heads: tuple[ColumnHead, ColumnHead]  # along each axis of the floor

    @cached_property
    def demand(self) -> PunchingDemand:
        """From load and from secondary effects."""
        return self.site.demand(self.heads[0].actions(), self.heads[1].actions())

    @cached_property
    def concrete(self) -> PunchedConcrete:
        """Prestress counts only away from edges, and where there is enough each way. 318-19 22.6.5.4."""
        panel = self.heads[0].trial.spec.panel
        fpc = [float(head.trial.precompression[head.station]) for head in self.heads]
        mean = sum(fpc) / 2 * panel.h / self.site.perimeter.h
        counts = self.site.interior and min(*fpc, mean) >= LEAST_PRECOMPRESSION
        return PunchedConcrete(panel.fc, panel.lam, fpc=mean if counts else 0.0)

    @cached_property
    def ratio(self) -> float:
        """In punching, without shear reinforcement."""
        strength = two_way_strength(self.demand, self.concrete, None, self.heads[0].trial.spec.basis)
        return float(self.demand.stresses().max()) / strength.design

    @cached_property
    def transfers(self) -> list[MomentTransfer]:
        """About each axis, if the section is at the column's face."""
        return [self._transfer(axis) for axis in (0, 1)] if self.demand.transfers else []

    def _transfer(self, axis: int) -> MomentTransfer:
        """γf Msc on the column's width and 1.5 h each side. 318-19 8.4.2.2, 318-11 13.5.3.2."""
        demand, section = self.demand, self.demand.section
        head = self.heads[int(np.abs(self.site.axes @ section.axes[axis]).argmax())]
        spec, panel = head.trial.spec, head.trial.spec.panel
        sides = 1 if section.cut_short[1 - axis] else 2
        b = section.b[1 - axis] + sides * (1.5 * demand.h - section.d / 2)
        state = int(np.abs(demand.Msc[axis]).argmax())
        Mu = float((1 - two_way.gammas(section)[axis]) * abs(demand.Msc[axis, state]))
        hogging, Aps = head.trial.bending[0], THROUGH_A_COLUMN * spec.Ap
        dp, fps = float(hogging.dp[head.station]) + demand.h - panel.h, float(hogging.fps[head.station])
        mesh, As = spec.meshes[0] * b, float(head.trial.steel[0][head.index])
        needed, most = bonded_steel(Mu, b, dp, Aps * fps, section.d, panel.fc, panel.fy, spec.code)
        if spec.top_steel is None:
            spread = spec.bar.area * b / _WIDEST_BAR_SPACING
            As = spec.bars_for(max(As, float(min(needed, most)) - mesh, spread)).area
        strength = aci.unbonded_flexural_strength(
            b, dp, Aps, fps, section.d, min(As + mesh, float(most)), panel.fc, panel.fy, spec.code
        )
        return MomentTransfer(
            head, As, strength_check("moment_transfer", Mu, "N*m", strength, demand.combinations[state])
        )


def check_joints(joints: list[SlabJoint], floor: Floor, sheet: SlabSheet) -> None:
    """Adds each critical section to the sheet, and then the worst moment transfer."""
    weak = {joint.site.column for joint in joints if joint.demand.at_face and joint.ratio > 1}
    sheet.inputs += punching_inputs([joint.demand for joint in joints], floor, sheet.basis.units)
    transfers = []
    for joint in joints:
        if joint.demand.beyond and joint.site.column not in weak:
            continue  # the concrete needs no reinforcement there
        column = floor.columns[joint.site.column]
        given, identity = (joint.demand, joint.concrete, column.reinforcement), column.element.identity
        check = placed(punching_check(*given, sheet.basis), joint.demand, identity)
        sheet.add(check, punching_remedy(*given, check, sheet.basis))
        transfers += [placed(one.check, joint.demand, identity) for one in joint.transfers]
    if worst := max(transfers, key=lambda check: check.ratio, default=None):
        sheet.add(worst, StrongerJoint(worst.location))


def top_steel(trial: TendonTrial, joints: Iterable[SlabJoint]) -> Array:
    """Over each support of a frame: what it needs in flexure, or for moment transfer at these joints."""
    found = trial.steel[0].copy()
    for head, As, _ in (one for joint in joints for one in joint.transfers):
        if head.trial is trial:
            found[head.index] = max(found[head.index], As)
    return found
