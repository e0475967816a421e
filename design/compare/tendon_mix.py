"""The columns of a post-tensioned slab with other tendons, whose secondary moments change their punching."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.checkers.post_tensioned.basis import Basis
from design.checkers.post_tensioned.punching import ColumnHead, PrestressedPunching, SlabJoint, joint_of
from design.checkers.post_tensioned.solution import Solution
from design.checkers.post_tensioned.trial import TendonTrial as Frame
from design.detailing.slab_sheet import SlabSheet
from design.forces.floors.floor import Floor
from design.forces.floors.loading import FloorLoading
from design.forces.table import DesignForces
from loadpath.geometry.shapes import Array


@dataclass(frozen=True, eq=False)
class Mix:
    floor: Floor
    basis: Basis
    loading: FloorLoading
    table: DesignForces
    frames: dict[Frame, Frame]  # in place of each of the checker's
    joints: dict[SlabJoint, SlabJoint]  # likewise

    @classmethod
    def designed(cls, floor: Floor, solution: Solution, table: DesignForces) -> "Mix":
        """The floor is symmetric, so a quarter of its columns speak for all."""
        joints = {
            one: one
            for one in solution.joints
            if all(2 * seat.index < len(seat.trial.steel[0]) for seat in one.seats)
        }
        frames = {one: one for one in solution.trials.values()}
        return cls(floor, solution.basis, FloorLoading(floor, table.basis), table, frames, joints)

    def with_frame(self, chosen: Frame, frame: Frame) -> "Mix | None":
        """None if a column then fails. One that failed before is given a cap, and must be no worse."""
        frames, joints = self.frames | {chosen: frame}, dict(self.joints)
        for one in self.joints:
            if any(seat.trial is chosen for seat in one.seats):
                first, second = (ColumnHead(frames[seat.trial], seat.index) for seat in one.seats)
                column = one.punch.support
                joints[one] = joint_of(self.floor, column, one.perimeter, (first, second), self.loading)
                if joints[one].ratio > max(one.ratio, 1.0):
                    return None
        other = replace(self, frames=frames, joints=joints)
        pairs = zip(other._transfer[0], self._transfer[0], strict=True)
        return other if all(after <= max(before, 1.0) for after, before in pairs) else None

    def top(self, chosen: Frame) -> Array:
        """The bars over each support, with those that moment transfer needs."""
        frame, needed = self.frames[chosen], self._transfer[1]
        half = np.array([needed.get(ColumnHead(frame, at), 0.0) for at in range(len(frame.steel[0]))])
        return np.asarray(np.max([frame.steel[0], half, half[::-1]], axis=0))

    @cached_property
    def _transfer(self) -> tuple[list[float], dict[ColumnHead, float]]:
        punching = PrestressedPunching(self.floor, self.basis, SlabSheet(self.table.basis, self.floor.origin))
        joints = [one for one in self.joints.values() if one.punch.transfers]
        ratios = [punching.moment_transfer(one, axis).ratio for one in joints for axis in (0, 1)]
        return ratios, punching.top_steel
