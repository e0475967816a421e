"""Which parts of the framing are held, and which are statically determinate, whatever their stiffness."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import networkx as nx
import numpy as np

from loadpath.geometry.shapes import Array, Interval
from loadpath.idealize.supports.beam_contacts import PointSupport, Side, SupportType
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.idealize.supports.joints import Framework, Joint
from loadpath.idealize.tolerances import ONE_JOINT, ONE_SUPPORT

_FREE = 0.02  # a movement of 1 m that opens the joints by less than this is a mechanism


class Hold(NamedTuple):
    """A place where a bar has a support or a joint."""

    station: float
    support: PointSupport | None = None
    joint: Joint | None = None
    side: Side | None = None


@dataclass(eq=False)
class RigidBar:
    """A line between two hinges or ends, which could move as a whole."""

    line: BeamLine
    start: float
    end: float
    holds: list[Hold]
    held: list[Hold] = field(default_factory=list)  # those that cannot move

    @property
    def reach(self) -> Interval | None:
        """The stations between which it can carry load. None if it is held at one place only, or at none."""
        if any(one.support and one.support.spring for one in self.held):
            return -math.inf, math.inf
        stations = [one.station for one in self.held]
        if not stations or max(stations) - min(stations) < max(
            min(self.line.least_span, (self.end - self.start) / 2), 2 * ONE_JOINT
        ):
            return None
        overhang = self.line.longest_overhang + max(
            one.support.radius if one.support else 0.0 for one in self.held
        )
        return min(stations) - overhang, max(stations) + overhang


def loose_bars(framework: Framework) -> list[RigidBar]:
    """Those that can move with no bending, or that overhang further than a beam is ever meant to."""
    bars = [bar for line, joints in framework.by_line().items() for bar in _bars(line, joints)]
    at_joint: dict[Joint, list[tuple[RigidBar, Hold]]] = defaultdict(list)
    for bar in bars:
        bar.held = [one for one in bar.holds if one.support]
        for hold in bar.holds:
            if hold.joint:
                at_joint[hold.joint].append((bar, hold))
    loose, waiting = dict.fromkeys(bars), list(bars)
    while waiting:
        _spread(waiting, loose, at_joint)
        waiting = _holding_each_other([bar for bar in loose if bar.reach is None])
        for bar in waiting:
            bar.held = list(bar.holds)
    return list(loose)


def _spread(
    waiting: list[RigidBar], loose: dict[RigidBar, None], free: dict[Joint, list[tuple[RigidBar, Hold]]]
) -> None:
    """A bar that is held holds its joints, and so other bars. Those leave `loose`, and the joints `free`."""
    overhanging: list[RigidBar] = []  # these go last, since their far parts may yet be held by others
    while waiting or overhanging:
        last = not waiting
        bar = (waiting or overhanging).pop()
        if (reach := bar.reach) is None or bar not in loose:
            continue
        if reach[0] <= bar.start and bar.end <= reach[1]:
            del loose[bar]
            waiting.extend(_hold_joints(bar, (-math.inf, math.inf), free))
        elif last:
            waiting.extend(_hold_joints(bar, reach, free))
        else:
            overhanging.append(bar)


def _hold_joints(
    bar: RigidBar, reach: Interval, free: dict[Joint, list[tuple[RigidBar, Hold]]]
) -> Iterator[RigidBar]:
    for hold in bar.holds:
        if hold.joint and reach[0] <= hold.station <= reach[1]:
            for other, own in free.pop(hold.joint, ()):
                if other is not bar:
                    other.held.append(own)
                    yield other


def _bars(line: BeamLine, joints: list[tuple[float, Joint, Side]]) -> Iterator[RigidBar]:
    holds = [Hold(one.station, support=one) for one in line.supports]
    holds += [Hold(station, None, joint, side) for station, joint, side in joints]
    start, end = line.body
    hinges = sorted(one.station for one in holds if is_hinge(line, one))
    limits = [-math.inf, *hinges, math.inf]
    for low, high in pairwise(limits):
        yield RigidBar(
            line, max(low, start), min(high, end), [one for one in holds if low <= one.station <= high]
        )


def is_hinge(line: BeamLine, hold: Hold) -> bool:
    """A beam that only just runs past a column is not cut there."""
    start, end = line.body
    if hold.support:
        past = min(hold.station - start, end - hold.station) > hold.support.radius + ONE_SUPPORT / 2
        return line.is_hinged_at(hold.support) and (past or hold.support.support_type is SupportType.BED)
    return hold.joint is not None and hold.joint.cut and hold.side is hold.joint.sides[1]


def _holding_each_other(bars: list[RigidBar]) -> list[RigidBar]:
    """Such as beams in a ring, each on the next. None stands alone, but together they cannot move."""
    graph = nx.Graph(
        (bar, one.joint) for bar in bars for one in bar.holds if one.joint and one not in bar.held
    )
    found = []
    for group in nx.connected_components(graph):
        own = [bar for bar in bars if bar in group]
        if len(own) > 1:
            _, sizes, modes = np.linalg.svd(_constraints(own))
            free = modes[int((sizes > _FREE).sum()) :]
            moves = np.linalg.norm(free, axis=0).reshape(-1, 2).max(axis=1)
            found += [bar for bar, size in zip(own, moves, strict=True) if size < _FREE / 10]
    return found


def _constraints(bars: list[RigidBar]) -> Array:
    """A row for each thing that must stay zero, on the deflections of the two ends of each bar."""
    rows = [np.zeros(2 * len(bars))]
    shared: dict[Joint, Array] = {}
    for index, bar in enumerate(bars):
        stations = [hold.station for hold in bar.holds]
        for hold in bar.holds:
            # Holds that are too close to make a lever count as one.
            station = min(one for one in stations if abs(one - hold.station) < 2 * ONE_JOINT)
            share, row = (station - bar.start) / max(bar.end - bar.start, 1e-3), np.zeros(2 * len(bars))
            row[2 * index : 2 * index + 2] = 1 - share, share
            rows.append(
                row if hold.joint is None or hold in bar.held else row - shared.setdefault(hold.joint, row)
            )
    return np.array(rows)


def determinate_order(framework: Framework) -> dict[BeamLine, int]:
    """The lines whose reactions follow from statics, each with its round.

    A floor beam on two girders is in the first round, and once it has gone so is each girder in the second.
    """
    joints, order = framework.by_line(), dict[BeamLine, int]()
    left = {joint: len(joint.sides) for joint in framework.joints}
    waiting, turn = framework.lines, 0
    while waiting:
        ready = [
            line
            for line in waiting
            if _is_determinate(line, [one for one in joints[line] if left[one[1]] > 1])
        ]
        leaving = Counter(joint for line in ready for _, joint, _ in joints[line])
        # Lines that each count on the other can only be solved together.
        ready = [
            line
            for line in ready
            if all(left[joint] == 1 or leaving[joint] < left[joint] for _, joint, _ in joints[line])
        ]
        order |= dict.fromkeys(ready, turn)
        freed = [joint for line in ready for _, joint, _ in joints[line]]
        for joint in freed:
            left[joint] -= 1
        beside = dict.fromkeys(framework.line_of[side.element] for joint in freed for side in joint.sides)
        waiting, turn = [line for line in beside if line not in order], turn + 1
    return order


def _is_determinate(line: BeamLine, joints: list[tuple[float, Joint, Side]]) -> bool:
    holds = [Hold(one.station, support=one) for one in line.supports]
    holds = sorted(
        [*holds, *(Hold(at, None, joint, side) for at, joint, side in joints)], key=lambda one: one.station
    )
    if any(one.rigid for one in line.supports):
        return len(holds) == 1
    apart = all(b.station - a.station > ONE_SUPPORT / 8 for a, b in pairwise(holds))
    return len(holds) > 1 and apart and all(is_hinge(line, one) for one in holds[1:-1])
