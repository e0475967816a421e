"""The forces in each truss and frame, as its members' sheets draw them."""

import numpy as np

from design.results.drawings import FrameForces, FrameSegment
from design.results.solids import rounded
from loadpath.actions.components import DEAD_AND_LIVE
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import FrameAction
from loadpath.analysis.substructures.plane_frame import SolvedFrame
from loadpath.idealize.frames.model import FrameKind

_STATIONS = 17  # along a segment, beside those at its point loads
_POINT_LOAD = 0.3  # m: a load on less than this makes a peak of moment
_ABOUT_Y = 4  # the freedom in which a plane frame's joints turn


def frames(analysis: Analysis) -> tuple[FrameForces, ...]:
    """Each truss and frame once, under unfactored and unreduced dead, live and roof live load."""
    actions = (member.action for member in analysis.members.values())
    solved = dict.fromkeys(action.solved for action in actions if isinstance(action, FrameAction))
    return tuple(map(_forces, solved))


def _forces(solved: SolvedFrame) -> FrameForces:
    frame = solved.frame
    return FrameForces(
        kind=str(frame.kind),
        points=tuple(rounded(point, 3) for point in frame.points - frame.points.min(axis=0)),
        segments=tuple(_segment(solved, index) for index in range(len(frame.segments))),
        rollers=tuple(int(one.node) for one in frame.supports if not one.horizontal),
        pins=tuple(int(one.node) for one in frame.supports if one.horizontal),
    )


def _segment(solved: SolvedFrame, index: int) -> FrameSegment:
    frame, loads, releases = solved.frame, solved.loads, solved.model.members.releases
    segment = frame.segments[index]
    length = float(np.linalg.norm(np.diff(frame.points[list(segment.nodes)], axis=0)))
    peaks = (loads.members == index) & (loads.ends - loads.starts < _POINT_LOAD)
    shares = (loads.starts + loads.ends)[peaks] / 2 / length
    shares = np.union1d(np.linspace(0, 1, _STATIONS), shares.clip(0, 1).round(4))
    found, bends = solved.solution.along(index, shares * length), frame.kind is not FrameKind.TRUSS
    axial = found.N @ DEAD_AND_LIVE
    return FrameSegment(
        step_id=segment.element.identity.step_id,
        nodes=tuple(map(int, segment.nodes)),
        pinned=(False, False) if releases is None else tuple(releases[index, :, _ABOUT_Y].tolist()),
        axial=round(float(max(axial, key=abs)), 1) + 0.0,
        stations=rounded(shares) if bends else (),
        moments=rounded(found.My @ DEAD_AND_LIVE, 1) if bends else (),
    )
