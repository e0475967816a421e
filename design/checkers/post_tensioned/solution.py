"""A whole floor: its frames in both directions, designed, and the joints where they cross."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from design.aci318.post_tensioned.service import LEAST_PRECOMPRESSION
from design.basis import DesignBasis, grouped
from design.checkers.post_tensioned.counting import modeled_count, stated_counts
from design.checkers.post_tensioned.punching import ColumnHead, SlabJoint
from design.checkers.post_tensioned.sizing import design_frame
from design.checkers.post_tensioned.specification import Specification
from design.checkers.post_tensioned.trial import TendonTrial
from design.forces.equivalent_frames.floor import FramedFloor
from design.forces.equivalent_frames.slab import PostTensionedForces
from design.forces.equivalent_frames.strips import FrameStrip
from loadpath.model.stated.tendons import TendonAmount
from loadpath.model.tendons import ModeledTendon
from loadpath.units import PSI

_FOR_PUNCHING = (225 * PSI, 300 * PSI)  # precompressions that are tried before a column fails
_CURABLE = 1.35  # no such precompression cures a higher ratio


Trials = dict[FrameStrip, TendonTrial]
Joints = dict[int, list[SlabJoint]]  # by column


@dataclass(frozen=True, eq=False)
class Solution:
    """The tendons of each strip, and the joints with them."""

    trials: Trials
    counted: set[FrameStrip]  # those whose tendons are stated or modeled
    joints: list[SlabJoint]


def solved(forces: PostTensionedForces, frames: FramedFloor, spec: Specification) -> Solution:
    """Once for all floors that are alike."""
    return _solved(frames, spec, forces.slab.overrides.tendons or (None, None), forces.modeled, spec.basis)


@grouped
def _solved(
    frames: FramedFloor,
    spec: Specification,
    amounts: Sequence[TendonAmount | None],
    modeled: tuple[ModeledTendon, ...],
    _: DesignBasis,
) -> Solution:
    counts: dict[FrameStrip, float | None] = {}
    for strips, amount in zip(frames.strips, amounts, strict=True):
        if amount:
            counts |= zip(strips, stated_counts(amount, strips, spec), strict=True)
        else:
            counts |= {one: modeled_count(modeled, one, spec) if modeled else None for one in strips}
    return _Solver(frames, spec, counts).solution()


class _Solver:
    def __init__(
        self, frames: FramedFloor, spec: Specification, counts: dict[FrameStrip, float | None]
    ) -> None:
        self._frames, self._spec, self._counts = frames, spec, counts
        self._design_frame = cache(design_frame)  # like frames share a trial

    def solution(self) -> Solution:
        """More tendons strengthen a column's joint and take moment off it, so they are tried first."""
        trials = {strip: self._design(strip, LEAST_PRECOMPRESSION) for strip in self._counts}
        joints = self._joints(trials, self._frames.sections)
        for least in _FOR_PUNCHING:
            more = self._with_more_tendons(trials, joints, least)
            changed = [column for column in joints if more.keys() & self._through(column)]
            tried = joints | self._joints(trials | more, changed)
            if self._weak(tried) < self._weak(joints):
                trials, joints = trials | more, tried
        counted = {strip for strip, count in self._counts.items() if count}
        return Solution(trials, counted, [joint for own in joints.values() for joint in own])

    def _design(self, strip: FrameStrip, least: float) -> TendonTrial:
        return self._design_frame(self._frames.envelopes[strip], self._spec, self._counts[strip], least)

    def _through(self, column: int) -> list[FrameStrip]:
        return [strip for strip, _ in self._frames.crossings[column]]

    def _joints(self, trials: Trials, columns: Iterable[int]) -> Joints:
        found = {}
        for column in columns:
            first, second = (ColumnHead(trials[strip], at) for strip, at in self._frames.crossings[column])
            found[column] = [SlabJoint(one, (first, second)) for one in self._frames.sections[column]]
        return found

    def _weak(self, joints: Joints) -> set[int]:
        """Columns that punch through, and have no shear reinforcement."""
        over = {column for column, own in joints.items() if any(joint.ratio > 1 for joint in own)}
        return over - self._frames.with_shear_reinforcement

    def _with_more_tendons(self, trials: Trials, joints: Joints, least: float) -> Trials:
        """The strips through columns that nearly hold, where they work with a precompression of `least`."""
        near = [
            column for column in self._weak(joints) if all(joint.ratio < _CURABLE for joint in joints[column])
        ]
        through = {strip for column in near for strip in self._through(column) if not self._counts[strip]}
        more = {strip: self._design(strip, least) for strip in through}
        return {strip: one for strip, one in more.items() if one.works and one.count > trials[strip].count}
