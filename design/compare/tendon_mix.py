"""The columns of a post-tensioned slab with other tendons, whose secondary moments change their punching."""

from dataclasses import dataclass

import numpy as np

from design.checkers.post_tensioned.punching import ColumnHead, MomentTransfer, SlabJoint, top_steel
from design.checkers.post_tensioned.solution import Solution
from design.checkers.post_tensioned.trial import TendonTrial
from loadpath.geometry.shapes import Array


@dataclass(frozen=True, eq=False)
class Mix:
    """The frames and joints of a floor, some of them with other tendons than the checker chose."""

    frames: dict[TendonTrial, TendonTrial]  # in place of each of the checker's
    joints: dict[SlabJoint, SlabJoint]  # likewise

    @classmethod
    def designed(cls, solution: Solution) -> "Mix":
        """The floor is symmetric, so a quarter of its columns speak for all."""
        joints = {
            one: one
            for one in solution.joints
            if all(2 * head.index < len(head.trial.steel[0]) for head in one.heads)
        }
        frames = {one: one for one in solution.trials.values()}
        return cls(frames, joints)

    def with_frame(self, chosen: TendonTrial, frame: TendonTrial) -> "Mix | None":
        """None if a column then fails. One that failed before is given a cap, and must be no worse."""
        frames, joints = self.frames | {chosen: frame}, dict(self.joints)
        for one in self.joints:
            if any(head.trial is chosen for head in one.heads):
                first, second = (ColumnHead(frames[head.trial], head.index) for head in one.heads)
                joints[one] = SlabJoint(one.site, (first, second))
                if joints[one].ratio > max(one.ratio, 1.0):
                    return None
        other = Mix(frames, joints)
        pairs = zip(other._transfers, self._transfers, strict=True)
        return (
            other
            if all(after.check.ratio <= max(before.check.ratio, 1.0) for after, before in pairs)
            else None
        )

    def top(self, chosen: TendonTrial) -> Array:
        """The bars over each support, with those that moment transfer needs there or at its mirror image."""
        half = top_steel(self.frames[chosen], self.joints.values())
        return np.maximum(half, half[::-1])

    @property
    def _transfers(self) -> list[MomentTransfer]:
        return [transfer for joint in self.joints.values() for transfer in joint.transfers]
