"""The moments that one floor puts on a concrete column."""

from dataclasses import dataclass

import numpy as np
import shapely

from design.forces.flanges import is_poured, is_poured_slab
from design.forces.floors.column_moments import column_moments
from design.forces.frames import line_response
from design.forces.stacks import Level
from design.forces.storeys import ColumnStorey, column_demands, leg_stiffness
from design.forces.table import DesignForces
from loadpath.actions.cases import CASE_COUNT, D
from loadpath.actions.patterns import Patterns
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import SpanAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.idealize.supports.panels import SlabAction
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import FrameElement, Slab

# The Direct Design Method's share of the static moment Mo. ACI 318-11 Eq. 13-7 and 13.6.3.6.
_INTERIOR, _EDGE = 0.07 * 8, 0.3
_FIXED_END = 2 / 3  # of Mo
_EFFECTIVE_WIDTH = 0.5  # of a flat slab, for its stiffness against a column
_BALANCED = 0.5  # of the live load counts as one-sided in Eq. 13-7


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

    def correct_to(self, whole: Array) -> None:
        """What loading one side alone adds is kept."""
        envelope, new, old = self.patterns.envelope, whole[:, None], self.whole[:, None]
        self.most += envelope(new) - envelope(old)
        self.least -= envelope(-new) - envelope(-old)
        self.whole = whole

    def join(self, other: "JointMoments") -> None:
        """Adds another part of the same floor."""
        self.whole += other.whole
        self.most += other.most
        self.least += other.least
        self.stiffness += other.stiffness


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
    slabs, depths = [], []
    for (target, reaction), arm, moments in zip(level.bearings, arms, eccentric, strict=True):
        source = reaction.source
        member = table.analysis.members.get(source) if source else None
        action = member.action if member else None
        if isinstance(source, Slab) or (isinstance(source, FrameElement) and not source.vertical):
            depths.append(source.thickness if isinstance(source, Slab) else source.height)
        if isinstance(action, SpanAction) and _frames_into(action, target):
            if action.line not in lines:
                lines.add(action.line)
                _add_line(joint, column, target, reaction, table)
        elif is_poured_slab(source) and reaction.tributary is not None:
            slabs.append(reaction)
        elif arm.any():
            joint.add(moments[None])
        else:  # a column above, whose load is all there
            for total in (joint.whole, joint.most, joint.least):
                total += moments
    if slabs:
        own = _unloaded(table.basis.loads.patterns)
        _add_slabs(own, column, level, slabs, table)
        if (analysed := _plate_moments(column, slabs, table)) is not None:
            own.correct_to(analysed)
        joint.join(own)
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


def _plate_moments(column: FrameElement, bearings: list[LoadTransfer], table: DesignForces) -> Array | None:
    """Those that the slab is designed for, where it is solved by finite elements."""
    slabs = [table.analysis.members[one.source] for one in bearings if one.source]
    plates = {slab.action.plate for slab in slabs if isinstance(slab.action, SlabAction)}
    target = bearings[0].target
    if (
        not is_poured(column)
        or len(plates) != 1
        or (found := column_moments(slabs[0], target, table)) is None
    ):
        return None
    total = np.sum([reaction.total for reaction in bearings], axis=0)
    frame = np.array([column.components(1.0, 0.0), column.components(0.0, 1.0)])
    return np.asarray(
        frame.T @ found @ table.basis.loads.reduction(total, ElementKind.TWO_WAY_SLAB, 1).matrix
    )


def _add_slabs(
    joint: JointMoments, column: FrameElement, level: Level, bearings: list[LoadTransfer], table: DesignForces
) -> None:
    """Each side's span is read from the column's tributary area, whose centroid is at its quarter point."""
    slab = bearings[0].source
    assert isinstance(slab, Slab)
    action = table.analysis.members[slab].action
    assert isinstance(action, SlabAction)
    centre = np.array(column.centre_at(level.height))
    frame = np.array([column.components(1.0, 0.0), column.components(0.0, 1.0)])
    area = shapely.union_all(
        [part for reaction in bearings for part in shapely.get_parts(reaction.tributary)]
    )
    if area.area <= 0:
        return
    area = shapely.transform(area, lambda xy: (xy - centre) @ frame)
    supports = (shapely.get_coordinates(action.plate.hull) - centre) @ frame
    total = np.sum([reaction.total for reaction in bearings], axis=0)
    load = total @ table.basis.loads.reduction(total, ElementKind.TWO_WAY_SLAB, 1).matrix
    legs = column_demands(column, table).legs_at(level.height)
    for axis, size in enumerate((column.section.depth, column.section.width)):
        fixed, spanning, floor, face = np.zeros((2, CASE_COUNT)), np.zeros(2, dtype=bool), 0.0, 0.0
        for side, sign in enumerate((1, -1)):
            corners = np.array([[-1e4, -1e4], [1e4, 1e4]])
            corners[side, axis] = 0.0
            half = shapely.clip_by_rect(area, *corners.ravel())
            if half.area < 1e-4:
                continue
            arm, weight = abs(half.centroid.coords[0][axis]), load * half.area / area.area
            spanning[side] = (sign * supports[:, axis]).max() > max(2 * arm, size)
            if spanning[side]:
                span = 4 * arm
                fixed[side] = _FIXED_END * 2 * weight / span * max(span - size, 0.65 * span) ** 2 / 8
                face = 3 * size * span / max(span - size, 0.65 * span) ** 2  # shear at the face, over `fixed`
                inertia = _EFFECTIVE_WIDTH * half.area / (2 * arm) * slab.thickness**3 / 12
                floor += 4 * slab.material.modulus * inertia / span
            else:
                fixed[side] = weight * arm
        columns = sum(leg_stiffness(leg, *frame[:, axis]) for leg in legs) if is_poured(column) else np.inf
        _share(joint, axis, fixed, spanning, 1 - floor / (columns + floor) if floor else 1.0, face)
        joint.stiffness[axis] += floor / 2 * is_poured(column)


def _share(
    joint: JointMoments, axis: int, fixed: Array, spanning: np.ndarray, by_stiffness: float, face: float
) -> None:
    """The method's coefficients suit ordinary columns. One too slender to draw that much takes its share."""
    if spanning.all():
        factor = min(_INTERIOR / _FIXED_END, by_stiffness)
    elif spanning.any() and fixed[spanning, D].sum() > fixed[~spanning, D].sum():
        factor = min(_EDGE / _FIXED_END + face, by_stiffness)
    else:
        factor = by_stiffness
    positive, negative = factor * fixed
    whole, alone = positive - negative, _BALANCED if spanning.all() else 1.0
    left_on = np.array(joint.patterns.left_on)
    most = np.maximum(alone * (positive - left_on * negative), whole)
    least = np.minimum(alone * (left_on * positive - negative), whole)
    most[D] = least[D] = whole[D]
    joint.whole[axis] += whole
    joint.most[axis] += most
    joint.least[axis] += least
