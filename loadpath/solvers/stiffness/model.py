"""What the solver is given, and the two ways in which a frame cannot stand."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from loadpath.geometry.shapes import Array

Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")


@dataclass(frozen=True, eq=False)
class Members:
    """Straight prismatic members. Lengths and stations are measured between the ends of their rigid arms."""

    nodes: Indices  # (m, 2)
    rigidities: Array  # (m, 4): EA, GJ, EI major, EI minor
    depth_directions: Array  # (m, 3): local z, once made square to the member
    releases: Flags | None = None  # (m, 2, 6), in local freedoms
    offsets: Array | None = None  # (m, 2, 3): rigid arms from node to member end, in global axes
    tension_only: Flags | None = (
        None  # (m,): a slack member loses its axial stiffness, and still carries its loads
    )


@dataclass(frozen=True, eq=False)
class Links:
    """Supports, springs and ties: direction . (u_first - u_second) = imposed - flexibility * force.

    The force acts along the direction on the first node, and against it on the second.
    """

    nodes: Indices  # (k, 2); a second node of -1 is the ground
    directions: Array  # (k, 6)
    flexibilities: Array  # (k,); zero is rigid
    one_way: Flags | None = None  # (k,): a bearing, which lifts off rather than take a negative force


@dataclass(frozen=True, eq=False)
class FrameModel:
    """Nodes, and the members and links between them."""

    points: Array  # (n, 3)
    members: Members
    links: Links = field(
        default_factory=lambda: Links(np.zeros((0, 2), np.intp), np.zeros((0, 6)), np.zeros(0))
    )
    held: Flags | None = None  # (n, 6)


@dataclass(frozen=True, eq=False)
class FrameLoads:
    """Load cases. A member load is a force spread evenly from start to end, or at a point if they meet."""

    nodal: Array | None = None  # (n, 6, cases)
    members: Indices | None = None  # (r,)
    starts: Array = field(default_factory=lambda: np.zeros(0))  # (r,)
    ends: Array = field(default_factory=lambda: np.zeros(0))  # (r,)
    directions: Array = field(default_factory=lambda: np.zeros((0, 3)))  # (r, 3): global unit vectors
    values: Array = field(default_factory=lambda: np.zeros((0, 1)))  # (r, cases): whole forces
    imposed: Array | None = None  # (k, cases): how far each link's ground moves along its direction

    @property
    def cases(self) -> int:
        """How many load cases there are."""
        return next(given for given in (self.nodal, self.imposed, self.values) if given is not None).shape[-1]


class Mechanism(ValueError):
    """The frame can move without straining. It moves most at `node`, in `freedom` (0 to 5)."""

    def __init__(self, node: int, freedom: int) -> None:
        super().__init__(node, freedom)
        self.node = node
        self.freedom = freedom

    def __str__(self) -> str:
        return f"the frame is a mechanism: nothing holds node {self.node} in {FREEDOMS[self.freedom]}"


class Buckled(ValueError):
    """The axial forces are beyond the frame's elastic critical load."""
