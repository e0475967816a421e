"""Framing that could move. It takes whatever else the model offers, and failing that its load stops."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

from loadpath.idealize.site import Site
from loadpath.idealize.supports.beam_contacts import PointSupport, Side, SupportType, slab_under
from loadpath.idealize.supports.beam_line import SLENDEREST, BeamLine
from loadpath.idealize.supports.cantilevers import Cantilevers
from loadpath.idealize.supports.chains import EndJoint
from loadpath.idealize.supports.joints import Framework, Joint, JointRule
from loadpath.idealize.supports.stability import Hold, RigidBar, determinate_order, loose_bars
from loadpath.idealize.targets import Sink
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.model.elements import Slab


def stabilize(framework: Framework, in_line: list[EndJoint], site: Site) -> None:
    """Afterwards every line is held, if only by supports that lead nowhere."""
    cantilevers = Cantilevers(framework, in_line, site)
    remedies: list[Callable[[list[RigidBar]], bool]] = [
        partial(_take_spare_joints, framework),
        _uncut,
        cantilevers.with_back_spans,
        cantilevers.on_columns,
        cantilevers.on_beams,
        partial(_rest_on_slabs, site),
        partial(_stop_load, framework),
    ]
    while (loose := loose_bars(framework)) and any(remedy(loose) for remedy in remedies):
        pass
    cantilevers.with_back_spans(list(_stubs_under_fascias(framework)))


def _take_spare_joints(framework: Framework, bars: list[RigidBar]) -> bool:
    """Across a wide gap, or with an end that has another joint already."""
    by_line: dict[BeamLine, list[RigidBar]] = defaultdict(list)
    for bar in bars:
        by_line[bar.line].append(bar)

    def wants(side: Side) -> bool:
        line, station = framework.place(side)
        reach = side.reach + ONE_SUPPORT
        return any(
            bar.start - reach <= station <= bar.end + reach
            and all(abs(one.station - station) > reach for one in bar.holds)
            for bar in by_line[line]
        )

    def is_between_lines(joint: Joint) -> bool:
        return len({framework.line_of[side.element] for side in joint.sides}) > 1

    taken = False
    for joint in sorted(
        filter(is_between_lines, framework.spare),
        key=lambda one: round(max(side.gap for side in one.sides), 3),
    ):
        if wanting := [side for side in joint.sides if wants(side)]:
            framework.spare.remove(joint)
            other = next(side for side in joint.sides if side is not wanting[0])
            if framework.line_of[other.element] in framework.chords:
                framework.support_on(wanting[0], other)
            else:
                framework.joints.append(joint)
            for side in wanting:
                line, station = framework.place(side)
                for bar in by_line[line]:
                    bar.holds.append(Hold(station))
            taken = True
    return taken


def _uncut(bars: list[RigidBar]) -> bool:
    """A beam that holds up the one that crosses it is not the one that is cut."""
    needed = [
        one.joint for bar in bars for one in bar.holds if one.joint and one.joint.cut and one not in bar.held
    ]
    for joint in needed:
        joint.cut = False
    return bool(needed)


def _free_ends(bar: RigidBar) -> list[float]:
    """Those that have no support, and do not end on or lie across another beam."""
    holds = [
        one
        for one in bar.holds
        if one in bar.held
        or (one.joint and one.joint.rule is not JointRule.ENDS_MEET and one.side is not one.joint.sides[0])
    ]
    stations = [one.station for one in holds]
    if not stations:
        return [bar.start, bar.end]
    overhangs = {bar.start: min(stations) - bar.start, bar.end: bar.end - max(stations)}
    if max(stations) - min(stations) < bar.line.least_span:
        return [max(overhangs, key=overhangs.__getitem__)]
    return [end for end, length in overhangs.items() if length > bar.line.longest_overhang]


def _slab_support(line: BeamLine, end: float, site: Site) -> Slab | None:
    piece = line.piece_at(end)
    return slab_under(piece.element, piece.in_element(end), site)


def _with_end(line: BeamLine, station: float, slab: Slab | None) -> list[PointSupport]:
    support = PointSupport(
        station, slab or Sink.UNSUPPORTED, SupportType.SLAB if slab else SupportType.MISSING
    )
    kept = [one for one in line.supports if abs(one.station - station) > 1e-3]
    return sorted([*kept, support], key=lambda one: one.station)


def _rest_on_slabs(site: Site, bars: list[RigidBar]) -> bool:
    found = [
        (bar.line, end, slab)
        for bar in bars
        for end in _free_ends(bar)
        if (slab := _slab_support(bar.line, end, site))
    ]
    found = [
        (line, end, slab) for line, end, slab in found if not any(one.station == end for one in line.supports)
    ]
    for line, end, slab in found:
        line.supports = _with_end(line, end, slab)
    return bool(found)


def _stop_load(framework: Framework, bars: list[RigidBar]) -> bool:
    """At the ends that have lost a support. Where beams only hold each other up, at all of theirs."""
    for ends_of in (_free_ends, lambda bar: [bar.start, bar.end]):
        ends = [
            (bar, end)
            for bar in bars
            for end in ends_of(bar)
            if not any(abs(one.station - end) < bar.line.least_span / 2 for one in bar.held)
        ]
        for bar, end in ends:
            bar.line.supports = _with_end(bar.line, end, None)
            for hold in bar.holds:
                if hold.joint and hold.side and abs(hold.station - end) <= hold.side.reach + ONE_SUPPORT:
                    _dissolve(framework, hold.joint, hold.side)
        if ends:
            return True
    return False


def _dissolve(framework: Framework, joint: Joint, side: Side) -> None:
    joint.sides[:] = [one for one in joint.sides if one is not side]
    if len(joint.sides) < 2 and joint in framework.joints:
        framework.joints.remove(joint)


def _holds(framework: Framework) -> Iterator[tuple[BeamLine, list[Hold]]]:
    """Each line with what may carry it: its supports, and joints with lines that it does not carry."""
    order = determinate_order(framework)
    for line, joints in framework.by_line().items():
        own = order.get(line, math.inf)
        holds = [Hold(one.station, support=one) for one in line.supports]
        holds += [
            Hold(station, None, joint, side)
            for station, joint, side in joints
            if any(
                order.get(framework.line_of[one.element], math.inf) >= own
                for one in joint.sides
                if one is not side
            )
        ]
        yield line, sorted(holds, key=lambda one: one.station)


def _stubs_under_fascias(framework: Framework) -> Iterator[RigidBar]:
    """Short pieces that end on a beam which is far too slender to span to its own supports."""
    if all(
        line.body[1] - line.body[0] <= SLENDEREST * line.depth - 2 * ONE_SUPPORT for line in framework.lines
    ):
        return
    holds = dict(_holds(framework))
    for line, own in holds.items():
        for root, tip in ((own[0], own[1]), (own[1], own[0])) if len(own) == 2 else ():
            if (
                tip.joint is None
                or tip.joint.rule is not JointRule.FRAMES_IN
                or tip.side is tip.joint.sides[0]
            ):
                continue
            fascia, station = framework.place(tip.joint.sides[0])
            spans = pairwise(one.station for one in holds[fascia])
            if any(start < station < end and end - start > SLENDEREST * fascia.depth for start, end in spans):
                yield RigidBar(line, *line.body, own, [root])
