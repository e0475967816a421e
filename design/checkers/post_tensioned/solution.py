"""A whole floor: its frames in both directions, designed, and the joints where they cross."""

from collections.abc import Iterable
from dataclasses import dataclass

from design.aci318.post_tensioned.service import LEAST_PRECOMPRESSION
from design.basis.groups import fingerprint
from design.checkers.post_tensioned.basis import Basis
from design.checkers.post_tensioned.frame import Response
from design.checkers.post_tensioned.limits import misfits
from design.checkers.post_tensioned.lines import Direction
from design.checkers.post_tensioned.punching import ColumnHead, SlabJoint, joint_of
from design.checkers.post_tensioned.sizing import design_frame
from design.checkers.post_tensioned.stated import basis_of, modeled_count, stated_counts
from design.checkers.post_tensioned.strips import TendonStrip, divided
from design.checkers.post_tensioned.trial import Demand, TendonTrial
from design.checkers.post_tensioned.walls import shares_its_load
from design.detailing.materials import known_bars
from design.forces.floors.floor import Floor
from design.forces.floors.loading import FloorLoading
from design.forces.floors.perimeters import perimeters
from design.forces.table import DesignForces
from loadpath.model.elements import Point2, Slab
from loadpath.model.tendons import ModeledTendon
from loadpath.units import PSI

_FOR_PUNCHING = (225 * PSI, 300 * PSI)  # precompressions that are tried before a column fails
_CURABLE = 1.35  # no such precompression cures a higher ratio


@dataclass(frozen=True, eq=False)
class Solution:
    basis: Basis
    trials: dict[TendonStrip, TendonTrial]
    counted: set[TendonStrip]  # those whose tendons are stated or modeled
    joints: list[SlabJoint]
    misfits: list[tuple[str, Point2 | None]]  # what frames cannot represent, and where
    live_reduction: float


def solved(
    floor: Floor, slab: Slab, index: int, modeled: tuple[ModeledTendon, ...], table: DesignForces
) -> Solution:
    """Once for all floors that are alike."""
    memo = table.memo.setdefault(__name__, {})
    key = (
        fingerprint((floor, floor.panels[index].h, floor.panels[index].fc, modeled)),
        slab.overrides,
        known_bars(slab),
    )
    if key not in memo:
        memo[key] = _Solver(floor, slab, index, modeled, table).solution()
    found: Solution = memo[key]
    return found


class _Solver:
    def __init__(
        self, floor: Floor, slab: Slab, index: int, modeled: tuple[ModeledTendon, ...], table: DesignForces
    ) -> None:
        self._floor, self._loading = floor, FloorLoading(floor, table.basis)
        self._basis = basis_of(slab, floor.panels[index], self._loading, table)
        self._directions = Direction(floor, 0), Direction(floor, 1)
        self._divisions = [divided(direction, self._loading) for direction in self._directions]
        self._counts: dict[TendonStrip, float | None] = {}
        amounts = slab.overrides.tendons or (None, None)
        for direction, division, amount in zip(self._directions, self._divisions, amounts, strict=True):
            strips = division.strips
            if amount:
                self._counts |= zip(strips, stated_counts(amount, strips, self._basis), strict=True)
            else:
                self._counts |= {
                    one: modeled_count(modeled, one, direction, self._basis) if modeled else None
                    for one in strips
                }
        self._demands: dict[TendonStrip, Demand] = {}
        for strip in self._counts:
            known = (
                one
                for one in dict.fromkeys(self._demands.values())
                if one.response.frame.matches(strip.frame)
            )
            self._demands[strip] = next(known, None) or Demand(Response(strip.frame), self._basis)
        self._designs: dict[tuple[Demand, float | None, float], TendonTrial] = {}
        self._crossings: dict[int, list[tuple[TendonStrip, int]]] = {}
        for strip in self._counts:
            for at, rest in enumerate(strip.line.rests):
                if rest.column is not None:
                    self._crossings.setdefault(rest.column, []).append((strip, at))
        self._perimeters = {
            column: perimeters(floor.columns[column], floor, table.code)
            for column, frames in sorted(self._crossings.items())
            if [strip.axis for strip, _ in frames] == [0, 1] and not shares_its_load(floor, column)
        }

    def _design(self, strip: TendonStrip, least: float) -> TendonTrial:
        key = self._demands[strip], self._counts[strip], least
        if key not in self._designs:
            self._designs[key] = design_frame(*key)
        return self._designs[key]

    def _joints(
        self, trials: dict[TendonStrip, TendonTrial], columns: Iterable[int]
    ) -> dict[int, list[SlabJoint]]:
        found = {}
        for column in columns:
            first, second = (ColumnHead(trials[strip], at) for strip, at in self._crossings[column])
            own = self._perimeters[column]
            found[column] = [
                joint_of(self._floor, column, one, (first, second), self._loading) for one in own
            ]
        return found

    def _weak(self, joints: dict[int, list[SlabJoint]]) -> set[int]:
        """Columns that punch through, and have no shear reinforcement."""
        return {
            column
            for column, own in joints.items()
            if not self._floor.columns[column].reinforcement and any(joint.ratio > 1 for joint in own)
        }

    def _designed(self) -> tuple[dict[TendonStrip, TendonTrial], dict[int, list[SlabJoint]]]:
        """More tendons strengthen a column's joint and take moment off it, so they are tried first."""
        trials = {strip: self._design(strip, LEAST_PRECOMPRESSION) for strip in self._counts}
        joints = self._joints(trials, self._perimeters)
        for least in _FOR_PUNCHING:
            weak = self._weak(joints)
            near = [column for column in weak if all(joint.ratio < _CURABLE for joint in joints[column])]
            through = {
                strip for column in near for strip, _ in self._crossings[column] if not self._counts[strip]
            }
            more = {strip: self._design(strip, least) for strip in through}
            more = {
                strip: one
                for strip, one in more.items()
                if one.shortfall <= 1 and one.count > trials[strip].count
            }
            changed = [one for one in joints if any(strip in more for strip, _ in self._crossings[one])]
            tried = joints | self._joints(trials | more, changed)
            if self._weak(tried) < weak:
                trials, joints = trials | more, tried
        return trials, joints

    def solution(self) -> Solution:
        trials, by_column = self._designed()
        joints = [joint for own in by_column.values() for joint in own]
        counted = {strip for strip, count in self._counts.items() if count}
        found = misfits(self._directions, self._divisions)
        found += [
            ("no critical section for punching is found", self._floor.columns[column].centre)
            for column, own in self._perimeters.items()
            if not own
        ]
        return Solution(self._basis, trials, counted, joints, found, self._loading.least_reduction)
