"""The beam element, as six independent springs, so that a very stiff one can be solved for its force."""

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.solvers.stiffness.model import Buckled, Flags, Indices, Mechanism, Members

# The springs: stretch, twist, then double and single curvature about the major axis and about the minor.
# Each one's deformation is (_DIRECT + _CHORD / length) . (the twelve local end displacements).
_DIRECT = np.zeros((6, 12))
_DIRECT[np.arange(6), [0, 3, 4, 4, 5, 5]] = -1, -1, 1, 1, 1, 1
_DIRECT[np.arange(6), [6, 9, 10, 10, 11, 11]] = 1, 1, 1, -1, 1, -1
_CHORD = np.zeros((6, 12))
_CHORD[[2, 2, 4, 4], [2, 8, 1, 7]] = -2, 2, 2, -2
_RIGIDITY = np.array([0, 1, 2, 2, 3, 3])
_STIFFNESS = np.array([1.0, 1.0, 3.0, 1.0, 3.0, 1.0])  # times rigidity / length
_BOWING = np.array([0, 0, 1 / 20, 1 / 12, 1 / 20, 1 / 12])  # times axial force * length
_PLANES = ((2, 2, 4), (4, 1, 5))  # the double-curvature spring, the shear freedom and the moment freedom
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])
_PARALLEL = 1e-9  # the sine of an angle too small to give a member its axes


class Elements:
    """All the members' matrices, each in its own local axes."""

    def __init__(self, points: Array, members: Members, axial: Array | None) -> None:
        self.nodes = np.asarray(members.nodes, np.intp).reshape(-1, 2)
        self.rigidities = np.asarray(members.rigidities, float).reshape(-1, 4)
        self.axial = axial
        if not (np.isfinite(self.rigidities) & (self.rigidities >= 0)).all():
            raise ValueError("rigidities must be finite and not negative")
        ends = points[self.nodes] if members.offsets is None else points[self.nodes] + members.offsets
        self.lengths, self.axes = _local_axes(ends[:, 1] - ends[:, 0], members.depth_directions)
        self.freedoms = (6 * self.nodes[:, :, None] + np.arange(6)).reshape(-1, 12)
        self.to_local = _transformations(self.axes, members.offsets)
        self.springs = _DIRECT + _CHORD / self.lengths[:, None, None]
        self.stiffnesses = self.rigidities[:, _RIGIDITY] * _STIFFNESS / self.lengths[:, None]
        self.geometric = None if axial is None else self._geometric_stiffness(axial)
        # A released end moves by follows . (the nodes' motion) + yields . (the member's own end loads).
        self.follows: Array | None = None
        self.yields: Array | None = None
        if members.releases is not None and np.any(members.releases):
            releases = np.array(members.releases, bool)
            self._refuse_loose_members(releases)
            self._condense(releases)
            self._release_springs(releases)

    def end_loads(self, members: Indices, starts: Array, ends: Array, directions: Array) -> Array:
        """(r, 12): the local end loads that stand for a unit force spread from each start to its end."""
        lengths = self.lengths[members]
        shapes = shape_functions(gauss_points(starts, ends) / lengths, lengths)
        return np.einsum("grij,rik,rk->rj", shapes, self.axes[members], directions) / 2

    def released(self, members: Indices, end_loads: Array) -> Array:
        """The same loads once the released ends have let go."""
        return (
            end_loads if self.follows is None else np.einsum("ri,rij->rj", end_loads, self.follows[members])
        )

    def _geometric_stiffness(self, axial: Array) -> Array:
        bowing = _matrix(self.springs, np.outer(axial * self.lengths, _BOWING))
        return bowing + (axial / self.lengths)[:, None, None] * (_CHORD.T @ _CHORD / 4)

    def _refuse_loose_members(self, releases: Flags) -> None:
        loose = releases[:, 0, :3] & releases[:, 1, :3]
        for _, shear, moment in _PLANES:
            loose[:, shear] |= releases[:, :, [shear, moment]].sum(axis=(1, 2)) > 2
        if loose.any():
            member, axis = np.argwhere(loose)[0]
            node = self.nodes[member, releases[member, :, axis].argmax()]
            raise Mechanism(int(node), int(abs(self.axes[member, axis]).argmax()))

    def _condense(self, releases: Flags) -> None:
        free = releases.reshape(-1, 12).copy()
        free[:, 3] &= ~free[:, 9]  # no member load twists a bar, so one torsion release is as good as two
        both, identity = free[:, :, None] & free[:, None, :], np.eye(12)
        others = identity * ~free[:, None, :]
        elastic = _matrix(self.springs, np.where(self.stiffnesses > 0, self.stiffnesses, 1.0))
        self.yields = np.linalg.inv(elastic * both + others) * both
        self.follows = (identity - self.yields @ elastic) * ~free[:, None, :]
        if self.geometric is None:
            return
        softened = (elastic + self.geometric) * both + others
        try:
            np.linalg.cholesky(softened)
        except np.linalg.LinAlgError:
            raise Buckled("a member buckles between its released ends") from None
        self.yields = np.linalg.inv(softened) * both
        amplified = self.follows - self.yields @ self.geometric @ self.follows
        self.geometric = self.follows.mT @ self.geometric @ amplified
        self.follows = amplified

    def _release_springs(self, releases: Flags) -> None:
        self.stiffnesses[:, :2] *= ~releases[:, :, [0, 3]].any(axis=1)
        for spring, shear, moment in _PLANES:
            first, second = releases[:, :, moment].T
            slides = releases[:, :, shear].any(axis=1)
            # With one hinge, the two curvatures act in series.
            self.springs[:, spring] += (1.0 * second - first)[:, None] * self.springs[:, spring + 1]
            self.stiffnesses[:, spring] *= np.where(first | second, 0.25, 1.0) * ~(slides | (first & second))
            self.stiffnesses[:, spring + 1] *= ~(first | second)


def gauss_points(starts: Array, ends: Array) -> Array:
    """Two points in each stretch, along a new first axis; they average a cubic exactly."""
    return starts + np.multiply.outer(_GAUSS, ends - starts)


_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
# The displacements along x, y and z from each end freedom, by power of the fraction of the length.
_SHAPES = np.zeros((4, 3, 12))
_SHAPES[:2, 0, 0], _SHAPES[1, 0, 6] = (1, -1), 1
_HERMITE = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]).T
_SHAPES[:, 1, [1, 5, 7, 11]] = _HERMITE
_SHAPES[:, 2, [2, 4, 8, 10]] = _HERMITE * [1, -1, 1, -1]
_IS_ROTATION = np.arange(12) % 6 >= 3


def shape_functions(fractions: Array, lengths: Array) -> Array:
    """(..., 3, 12): the local displacement at these fractions of the length, from each end displacement."""
    shapes = (fractions[..., None] ** np.arange(4) @ _SHAPES.reshape(4, 36)).reshape(*fractions.shape, 3, 12)
    return shapes * np.where(_IS_ROTATION, lengths[..., None, None], 1.0)


def _matrix(springs: Array, stiffnesses: Array) -> Array:
    return springs.mT @ (stiffnesses[:, :, None] * springs)


def _cross(a: Array, b: Array) -> Array:
    # Several times quicker than np.cross for a handful of members.
    return a.take(_NEXT, -1) * b.take(_LAST, -1) - a.take(_LAST, -1) * b.take(_NEXT, -1)


def _local_axes(spans: Array, depth_directions: Array) -> tuple[Array, Array]:
    lengths = np.sqrt((spans * spans).sum(axis=1))
    across = _cross(np.asarray(depth_directions, float).reshape(-1, 3), spans)
    widths = np.sqrt((across * across).sum(axis=1))
    sound = widths > _PARALLEL * lengths
    if not sound.all():
        raise ValueError(f"member {sound.argmin()} has no length, or its depth lies along it")
    axes = np.empty((len(spans), 3, 3))
    axes[:, 0], axes[:, 1] = spans / lengths[:, None], across / widths[:, None]
    axes[:, 2] = _cross(axes[:, 0], axes[:, 1])
    return lengths, axes


def _transformations(axes: Array, offsets: Array | None) -> Array:
    to_local = np.zeros((len(axes), 12, 12))
    for at in (0, 3, 6, 9):
        to_local[:, at : at + 3, at : at + 3] = axes
    if offsets is not None:
        for end, at in enumerate((0, 6)):
            to_local[:, at : at + 3, at + 3 : at + 6] = _cross(offsets[:, end, None], axes)
    return to_local
