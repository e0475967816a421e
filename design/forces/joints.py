"""The moments that one floor puts on a concrete column."""

from dataclasses import dataclass

import numpy as np
from shapely import Point

from design.aci318.two_way.strips import PATTERN
from design.forces.flanges import is_poured
from design.forces.frames import line_response
from design.forces.stacks import Level
from design.forces.storeys import ColumnStorey, column_demands
from design.forces.table import DesignForces
from loadpath.actions.cases import CASE_COUNT, D
from loadpath.actions.components import COMPONENTS, LIVE, ROOF_LIVE
from loadpath.actions.patterns import Patterns
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import SpanAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import FrameElement, Slab

_AROUND = 1.0  # m from a column, within which it is seen whether the slab spans on or ends


@dataclass(eq=False)
class JointMoments:
    """Moments on both columns, about x and y, as load times offset, by load case."""

    patterns: Patterns
    whole: Array  # (2, cases), with everything loaded
    most: Array  # with variable load placed to make them most positive
    least: Array
    stiffness: Array  # (2,) of the floor, in moment per radian
    depth: float = 0.0  # of the floor's shallowest framing

    def add(self, parts: Array) -> None:
        """(n, 2, cases): moments whose variable loads may each be there or not."""
        self.whole += parts.sum(axis=0)
        self.most += self.patterns.envelope(parts.swapaxes(0, 1))
        self.least -= self.patterns.envelope(-parts.swapaxes(0, 1))

    def join(self, other: "JointMoments") -> None:
        """Adds another part of the same floor."""
        self.whole += other.whole
        self.most += other.most
        self.least += other.least
        self.stiffness += other.stiffness

    def envelop(self, other: "JointMoments") -> None:
        """Takes another analysis of the same framing, about each axis where that bends the column more."""
        sizes = [np.maximum(one.most.sum(axis=1), -one.least.sum(axis=1)) for one in (self, other)]
        more = sizes[1] > sizes[0]
        self.whole[more], self.most[more], self.least[more] = (
            other.whole[more],
            other.most[more],
            other.least[more],
        )
        self.stiffness = np.maximum(self.stiffness, other.stiffness)


def _unloaded(patterns: Patterns) -> JointMoments:
    return JointMoments(
        patterns, np.zeros((2, CASE_COUNT)), np.zeros((2, CASE_COUNT)), np.zeros((2, CASE_COUNT)), np.zeros(2)
    )


def joint_at(
    column: FrameElement, level: Level | None, storey: ColumnStorey, table: DesignForces
) -> JointMoments:
    """What the beams, slabs and columns at a level put on a column, for one storey's reduction."""
    joint = _unloaded(table.basis.loads.patterns)
    if level is None:
        return joint
    arms, eccentric, _ = column_demands(column, table).end_loads(level, storey.reduction)
    lines: set[BeamLine] = set()
    depths = []
    beams, plates = _unloaded(joint.patterns), _unloaded(joint.patterns)
    for (target, reaction), arm, moments in zip(level.bearings, arms, eccentric, strict=True):
        source = reaction.source
        member = table.analysis.members.get(source) if source else None
        action = member.action if member else None
        if isinstance(source, Slab) or (isinstance(source, FrameElement) and not source.vertical):
            depths.append(source.thickness if isinstance(source, Slab) else source.height)
        if isinstance(action, SpanAction) and _frames_into(action, target):
            if action.line not in lines:
                lines.add(action.line)
                _add_line(beams, column, target, reaction, table)
        elif isinstance(action, SlabAction) and reaction.moment is not None:
            plates.join(_of_slab(column, reaction, action.plate, table))
        elif arm.any():
            joint.add(moments[None])
        else:  # a column above, whose load is all there
            for total in (joint.whole, joint.most, joint.least):
                total += moments
    beams.envelop(plates)  # a plate's moments include those of its beams, but for the loads on them alone
    joint.join(beams)
    joint.depth = min(depths, default=0.0)
    return joint


def _frames_into(action: SpanAction, column: FrameElement) -> bool:
    line = action.line
    return len(line.supports) > 1 and any(
        support.target is column and support.rigid for support in line.supports
    )


def _add_line(
    joint: JointMoments,
    column: FrameElement,
    target: FrameElement,
    reaction: LoadTransfer,
    table: DesignForces,
) -> None:
    assert reaction.source is not None
    member = table.analysis.members[reaction.source]
    assert isinstance(member.action, SpanAction)
    line, limits, solved = member.action.line, member.action.beam.segments, line_response(member, table)
    for index, support in enumerate(line.supports):
        if support.target is target:
            piece = line.piece_at(support.station)
            along = piece.sense * np.array(
                column.components(*piece.element.plan.direction(piece.in_element(support.station)))
            )
            joint.add(along[None, :, None] * solved.joint_moments[index].reshape(-1, 1, CASE_COUNT))
            beside = (np.abs(limits[:-1] - support.station) < 1e-5) | (
                np.abs(limits[1:] - support.station) < 1e-5
            )
            beside &= (limits[:-1] > line.supports[0].station - 1e-5) & (
                limits[1:] < line.supports[-1].station + 1e-5
            )
            joint.stiffness += along**2 * (2 * solved.rigidities / np.diff(limits))[beside].sum()


def _of_slab(column: FrameElement, reaction: LoadTransfer, plate: Plate, table: DesignForces) -> JointMoments:
    """The worse of the floor's solutions with the restraint of its walls and without it."""
    solved, slab = table.analysis.floors[plate], reaction.source
    assert solved.plate is not None and isinstance(slab, Slab)
    index = [one.element is reaction.target for one in solved.floor.columns].index(True)
    joint = _arranged(column, solved.plate.solution.column_forces[index], table)
    if pinned := solved.plate.on_pinned_walls:
        joint.envelop(_arranged(column, pinned.solution.column_forces[index], table))
    # On each side that it spans to, half the width of a bay bends with the column: 2EI/l for a square bay.
    around = Point(solved.floor.columns[index].centre).buffer(_AROUND)
    sides = 2 * around.intersection(plate.hull).area / around.area
    joint.stiffness += sides * slab.material.modulus * slab.thickness**3 / 12 * is_poured(column)
    return joint


def _arranged(column: FrameElement, actions: Array, table: DesignForces) -> JointMoments:
    """From a plate's force and moments: under all its load, and with variable load in patterns."""
    frame, patterns = (
        np.array([column.components(1.0, 0.0), column.components(0.0, 1.0)]),
        table.basis.loads.patterns,
    )
    moments, total = frame.T @ actions[1:], np.maximum(actions[0, :COMPONENTS], 0.0)
    matrix = table.basis.loads.reduction(total, ElementKind.TWO_WAY_SLAB, 1).matrix
    # Each variable load is taken to lie on the zones as the live loads do.
    variable = total @ matrix / max(total[[*LIVE, *ROOF_LIVE]].sum(), 1.0)
    whole, zones = moments[:, :COMPONENTS] @ matrix, PATTERN * moments[:, COMPONENTS:, None] * variable
    most, least = (
        sign * np.maximum(patterns.envelope(sign * zones), patterns.envelope(sign * whole[:, None]))
        for sign in (1, -1)
    )
    most[:, D] = least[:, D] = whole[:, D]
    return JointMoments(patterns, whole, most, least, np.zeros(2))
