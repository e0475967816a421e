"""A member of a truss or frame, as its checker sees it: lengths between holds, each with its forces."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from design.aisc360.flexure import unbraced_gradient_factor
from design.forces.kinds import member_reduction
from design.forces.plane_frames.deflections import SpanDeflection, reaches, span_deflections
from design.forces.plane_frames.loading import frame_loading, own_reduction
from design.forces.plane_frames.response import FrameForces, segment_effects, strength_forces
from design.forces.plane_frames.runs import Run, runs_of
from design.forces.properties import FrameProperties, properties_of
from design.forces.steel.beams import Post
from design.forces.table import DesignForces, tabulated
from loadpath.actions.combinations import Peak
from loadpath.actions.reduction import Reduction
from loadpath.analysis.member import FrameAction, Member
from loadpath.geometry.shapes import Array, Interval, merged, remaining
from loadpath.idealize.frames.model import PlaneFrame
from loadpath.idealize.roles.rods import is_rod
from loadpath.idealize.tolerances import ONE_FLOOR
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role

_FREE_END = 2.1  # K of a length that nothing holds at one end, AISC 360 Commentary Table C-A-7.1
_CLOSE = 0.26  # of the bottom flange's length: purlins this close hold the top one all along
_SAME = 0.01  # m
_NOTCH_AT_A_JOINT = 0.5  # m past the member's own depth
_SQUARE = math.sin(math.radians(5))


class Flange(NamedTuple):
    """The unbraced length of a flange."""

    Lb: float
    Cb: Array  # (cases,)


@dataclass(frozen=True, eq=False)
class MemberLength:
    """A part of a member between joints and holds. Its forces are the greatest sizes in each case."""

    label: str
    extent: Interval  # of its whole segment, along the member
    in_plane: float  # effective lengths
    sideways: float
    twisting: float
    flanges: tuple[Flange, Flange]  # top and bottom
    compression: Array
    tension: Array
    shear: Array
    moments: Array  # (2, cases): sagging and hogging
    unheld: bool  # its length sideways ends at a joint that nothing is shown to hold


class JointForces(NamedTuple):
    """The greatest at either end of a member, factored."""

    tension: float
    compression: float
    shear: float
    moment: float


@dataclass(frozen=True, eq=False, kw_only=True)
class FrameMember:
    """Its moments are in the plane of its frame."""

    properties: FrameProperties
    names: list[str]
    lengths: tuple[MemberLength, ...]
    axes: str  # of its section, that it bends about: "x", "y", or "xy" if it lies askew
    sways: bool  # its forces are second-order
    gravity_columns: bool  # columns outside any moment frame may lean on its frame
    buckling: Peak | None  # as in `FrameForces`
    hangs: bool  # a rod with only its own weight across it, which sags and does not bend
    ends: JointForces
    deflections: tuple[SpanDeflection, ...]
    posts: tuple[Post, ...]  # columns from outside the frame that stand on it
    notched: bool  # between its joints

    def buckling_lengths(self, length: MemberLength) -> tuple[float, float]:
        """Of one of its lengths, about x and about y."""
        if self.axes == "xy":
            return (max(length.in_plane, length.sideways),) * 2
        return (length.in_plane, length.sideways) if self.axes == "x" else (length.sideways, length.in_plane)


def frame_member(member: Member, table: DesignForces) -> FrameMember | None:
    """None unless it is part of a truss or frame."""
    action, element = member.action, member.element
    if not isinstance(action, FrameAction) or not isinstance(element, FrameElement):
        return None
    frame = action.solved.frame
    forces = strength_forces(action.solved, own_reduction(member, table), table)
    carries = any(load.source and load.source not in frame.elements for load in member.loads)
    hangs = is_rod(element) and not carries
    dx, dy, _ = element.depth_direction
    across = abs(dx * frame.plane.dy - dy * frame.plane.dx)
    spans = not element.vertical and not hangs and (carries or element.role is Role.BEAM)
    return FrameMember(
        properties=properties_of(element),
        names=forces.names,
        lengths=tuple(_lengths(action, forces, table)),
        axes="x" if across < _SQUARE else "y" if across > math.sqrt(1 - _SQUARE**2) else "xy",
        sways=frame.sways,
        gravity_columns=frame.sways and _has_gravity_columns(table),
        buckling=forces.buckling,
        hangs=hangs,
        ends=_end_forces(action, forces, table),
        deflections=tuple(span_deflections(action, table)) if spans else (),
        posts=() if element.vertical else tuple(_posts(member, element, frame, table)),
        notched=_is_notched(element, action),
    )


@tabulated
def _has_gravity_columns(table: DesignForces) -> bool:
    framed = {one for frame in table.analysis.model.frames if frame.sways for one in frame.elements}
    columns = (one for one in table.analysis.members if one.role is Role.COLUMN and one not in framed)
    return any(one.top - one.bottom > ONE_FLOOR for one in columns)


def frame_reduction(member: Member, table: DesignForces) -> Reduction:
    """The one to report: a post's own, or else that of the longest span that it is in."""
    action = member.action
    assert isinstance(action, FrameAction)
    spans = [one for one in frame_loading(action.solved, table).spans if reaches(action, one.span)]
    longest = max(spans, key=lambda one: one.span.end - one.span.start, default=None)
    return own_reduction(member, table) or (longest.reduction if longest else member_reduction(member, table))


def within_truss(member: Member, height: float) -> bool:
    """Whether a column is a web of a truss at this height, where its force is not the load from above."""
    action = member.action
    if not isinstance(action, FrameAction) or action.solved.frame.sways:
        return False
    frame = action.solved.frame
    joints = {node for one in frame.segments if one.element is not member.element for node in one.nodes}
    joints.update(one.node for one in frame.supports)
    own = joints.intersection(node for index in action.segments for node in frame.segments[index].nodes)
    return bool(frame.points[[*own], 1].min() <= height <= frame.points[[*own], 1].max())


def _posts(member: Member, beam: FrameElement, frame: PlaneFrame, table: DesignForces) -> Iterator[Post]:
    reduced = frame_reduction(member, table).matrix
    for load in member.loads:
        post = load.source
        if isinstance(post, FrameElement) and post.role is Role.COLUMN and post not in frame.elements:
            Ru = table.basis.loads.strength.greatest(load.total @ reduced).value
            station, bearing = (
                beam.plan.station(*load.starts[0, :2]),
                min(post.section.depth, post.section.width),
            )
            yield Post(Ru, bearing, min(station, beam.plan.length - station))


def _is_notched(element: FrameElement, action: FrameAction) -> bool:
    frame = action.solved.frame
    joints = frame.points[[node for index in action.segments for node in frame.segments[index].nodes]]
    notches = frame.plane.flatten(np.reshape(element.notches, (-1, 3)))
    gaps = np.linalg.norm(notches[:, None] - joints, axis=2).min(axis=1)
    return bool((gaps > _NOTCH_AT_A_JOINT + element.section.depth).any())


def _end_forces(action: FrameAction, forces: FrameForces, table: DesignForces) -> JointForces:
    first, last = (segment_effects(forces, action.segments[end], table)[1] for end in (0, -1))
    N, V, M, *_ = (np.append(one[0], other[-1]) for one, other in zip(first, last, strict=True))
    return JointForces(*(max(float(one.max()), 0.0) for one in (N, -N, np.abs(V), np.abs(M))))


def _along_run(
    run: Run, index: int, frame: PlaneFrame, forces: FrameForces, table: DesignForces
) -> tuple[Array, Array]:
    """A segment's stations in its run, and N, V and the sagging moment there: (3, stations, cases)."""
    stations, (N, V, M, *_) = segment_effects(forces, index, table)
    at = run.segments.index(index)
    if frame.segments[index].nodes[0] == run.nodes[at]:
        return run.stations[at] + stations, np.array([N, V, M])
    return run.stations[at + 1] - stations[::-1], np.array([N, V, -M])[:, ::-1]


def _between(stations: Array, start: float, end: float) -> slice:
    """The stations that reach over a stretch."""
    first = max(int(stations.searchsorted(start + _SAME / 10)) - 1, 0)
    return slice(first, max(int(stations.searchsorted(end - _SAME / 10)), first) + 1)


def _free(held: list[Interval], place: float, run: Run) -> tuple[float, float, bool]:
    """The holds on either side of a place, and whether the run ends there with none."""
    before, after = [b for a, b in held if a <= place], [a for a, b in held if b >= place]
    start, end = max(before, default=0.0), min(after, default=float(run.stations[-1]))
    return min(start, place), max(end, place), not (before and after)


def _effective(held: list[Interval], place: float, run: Run) -> float:
    start, end, free_end = _free(held, place, run)
    return (end - start) * (_FREE_END if free_end else 1.0)


def _flange(run: Run, place: float, hogging: bool, stations: Array, moments: Array) -> Flange:
    """Cb is from the moments of the whole unbraced length, which may lie partly in other members."""
    start, end, free_end = _free(run.bottom if hogging else run.top, place, run)
    if free_end or end - start < _SAME:
        return Flange(end - start, np.ones(moments.shape[1]))
    inner = _between(stations, start, end)
    x, M = stations[inner], moments[inner]
    rows = np.interp(np.linspace(start, end, 5), x, np.arange(len(x)))
    low, share = rows.astype(int), rows[:, None] % 1
    quarters = (1 - share) * M[low] + share * M[np.minimum(low + 1, len(x) - 1)]
    gaps = remaining([(start, end)], merged(run.top, _SAME), _SAME)
    top_held = hogging and all(b - a <= _CLOSE * (end - start) for a, b in gaps)
    cases = zip(np.abs(M).max(axis=0).tolist(), quarters.T.tolist(), strict=True)
    return Flange(end - start, np.array([unbraced_gradient_factor(*case, top_held) for case in cases]))


def _lengths(action: FrameAction, forces: FrameForces, table: DesignForces) -> Iterator[MemberLength]:
    frame, runs, passed = action.solved.frame, runs_of(action.solved, table), 0.0
    for number, index in enumerate(action.segments, 1):
        run, element = runs[index], frame.segments[index].element
        if number == 1 or run is not runs[action.segments[number - 2]]:
            diagrams = {one: _along_run(run, one, frame, forces, table) for one in run.segments}
            places = np.concatenate([x for x, _ in diagrams.values()])
            moments = np.concatenate([effects[2] for _, effects in diagrams.values()])
        stations, effects = diagrams[index]
        first, last = float(stations[0]), float(stations[-1])
        holds = {at for one in run.sideways for at in one if first + _SAME < at < last - _SAME}
        for start, end in pairwise([first, *sorted(holds), last]):
            place, (N, V, M) = (start + end) / 2, effects[:, _between(stations, start, end)]
            top, bottom = (_flange(run, place, hogging, places, moments) for hogging in (False, True))
            sideways, twisting = (_effective(one, place, run) for one in (run.sideways, run.bottom))
            unheld = any(at in run.unheld for at in _free(run.sideways, place, run)[:2])
            if stated := element.overrides.unbraced_length:
                sideways, twisting, unheld = stated, stated, False
                top = bottom = Flange(stated, np.ones(len(forces.names)))
            greatest = np.maximum([one.max(axis=0) for one in (-N, N, np.abs(V), M, -M)], 0.0)
            yield MemberLength(
                f"{'storey' if frame.sways and element.vertical else 'panel'} {number}"
                * (len(action.segments) > 1),
                (passed, passed + last - first),
                _effective(run.in_plane, place, run),
                max(sideways, element.section.depth),
                max(twisting, element.section.depth),
                (top, bottom),
                greatest[0],
                greatest[1],
                greatest[2],
                greatest[3:],
                unheld,
            )
        passed += last - first
