"""What the results hold so that they can be drawn. Metres, from `Results.origin`."""

from dataclasses import dataclass

Numbers = tuple[float, ...]
Outline = tuple[Numbers, ...]  # a polygon's edge, then its holes, each as x0, y0, x1, y1 and so on


@dataclass(frozen=True, slots=True)
class Solid:
    """An outline swept along a line: its point (a, b) lies at origin + a u + b v."""

    outline: Outline
    frame: Numbers  # origin, u, v and the sweep, as x, y and z of each


@dataclass(frozen=True, slots=True)
class Tributary:
    """The part of a floor that one support carries directly."""

    step_id: int | None  # of the support; None where the load has no way down
    area: float
    outlines: tuple[Outline, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Plan:
    """What is drawn of one level."""

    name: str
    elevation: float
    members: tuple[int, ...]  # step ids of what lies at this level, and of the columns and walls under it
    tributaries: tuple[Tributary, ...] = ()
    spans: tuple[Numbers, ...] = ()  # x, y and the direction in radians, where a slab spans one way
    rooms: tuple[int, ...] = ()  # positions in `Results.rooms`


@dataclass(frozen=True, slots=True, kw_only=True)
class Loading:
    """The loads along a beam. Stations start at its own first end."""

    length: float
    supports: Numbers
    loads: tuple[Numbers, ...]  # from, to, and whole forces: dead, reduced live and roof live, snow, drifted
    rigidity: float | None  # EI, of a lone span: its diagrams follow from these numbers


@dataclass(frozen=True, slots=True, kw_only=True)
class FrameSegment:
    """A member of a truss or frame between two work points, under dead plus live load."""

    step_id: int
    nodes: tuple[int, ...]  # positions of its two ends in `FrameForces.points`
    pinned: tuple[bool, ...]  # at each end
    axial: float  # the greatest along it, positive in tension
    stations: Numbers = ()  # of its moments, as shares of its length
    moments: Numbers = ()  # positive where they stretch its right side, going from its start


@dataclass(frozen=True, slots=True, kw_only=True)
class FrameForces:
    """A truss or frame in its own plane, as it was solved."""

    kind: str
    points: tuple[Numbers, ...]  # work points: along the plane and up, from the least of each
    segments: tuple[FrameSegment, ...]
    rollers: tuple[int, ...]  # work points that are held up
    pins: tuple[int, ...]  # those that are held sideways too


@dataclass(frozen=True, slots=True, kw_only=True)
class CentreLine:
    """A straight line of the analytical model, and how it moves under dead plus live load."""

    step_id: int
    ends: Numbers  # x, y and z of its start, and of its end
    joints: tuple[str, ...] = ("", "")  # each end is "pinned" or "fixed", or else runs on or is free
    nodes: Numbers = ()  # like `ends`, if a rigid offset joins either end to a node off its axis
    drops: Numbers = ()  # downwards, evenly spaced from end to end; empty if it does not move
    sways: Numbers = ()  # along x and y at each of those, in a frame


@dataclass(frozen=True, slots=True, kw_only=True)
class Restraint:
    """A support of the analytical model, at a point or along the foot of a wall."""

    step_id: int  # of what it holds
    kind: str  # "pinned" or "fixed", or "missing" where load has no way down
    points: Numbers  # x, y and z of one point or two
