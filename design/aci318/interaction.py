"""Axial load with biaxial bending, by strain compatibility. 318-19 22.2 and 22.4, 318-11 10.2 and 10.3.

P is positive in compression. Mx comes from forces offset along y, the depth, and My from those along x.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from design.aci318.materials import CRUSHING_STRAIN, ES, beta1, require_positive
from design.aci318.phi import PHI_TENSION, PHI_TIED, tension_controlled_strain, yield_strain
from loadpath.codes import Code
from loadpath.geometry.shapes import Array

_TURNS = 12  # of the neutral axis in a quadrant
_SIDES = 48  # of a round section
# The depth of the neutral axis, over that of the section.
_DEPTHS = np.concatenate(
    [
        [1e-5, 0.01],
        np.linspace(0.025, 0.2, 8),
        np.linspace(0.21, 0.4, 20),  # closer where φ stops rising
        np.linspace(0.425, 0.7, 12),
        np.linspace(0.75, 1.3, 10),
        [1.55, 2, 3, 1e3],
    ]
)


@dataclass(frozen=True)
class ColumnSection:
    """A rectangle, or a circle of diameter `depth`, with its bars as x, y and area from its centre."""

    width: float
    depth: float
    bars: tuple[tuple[float, float, float], ...]
    fc: float
    fy: float
    round: bool = False

    def __post_init__(self) -> None:
        require_positive(width=self.width, depth=self.depth, Ast=self.Ast, fc=self.fc, fy=self.fy)

    @property
    def Ag(self) -> float:
        """The gross area, in m²."""
        return math.pi * self.depth**2 / 4 if self.round else self.width * self.depth

    @cached_property
    def Ast(self) -> float:
        """The area of all the bars, in m²."""
        return sum(area for *_, area in self.bars)

    @cached_property
    def Ig(self) -> Array:
        """About x and y."""
        return np.asarray(self.Ag * np.array([self.depth, self.width]) ** 2 / (16 if self.round else 12))

    @cached_property
    def Ise(self) -> Array:
        """The bars' moments of inertia about the section's x and y axes, in m⁴."""
        x, y, area = np.array(self.bars).T
        return np.array([area @ y**2, area @ x**2])

    @cached_property
    def corners(self) -> Array:
        """(n, 2): the outline, anticlockwise. A circle is a polygon of the same area."""
        if not self.round:
            return np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]) * (self.width / 2, self.depth / 2)
        step = 2 * math.pi / _SIDES
        turns, radius = step * np.arange(_SIDES), self.depth / 2 * math.sqrt(step / math.sin(step))
        return radius * np.column_stack([np.cos(turns), np.sin(turns)])


def nominal_strength(
    section: ColumnSection, angle: ArrayLike, c: ArrayLike
) -> tuple[Array, Array, Array, Array]:
    """Pn, Mnx, Mny and εt with the neutral axis at depth c. `angle` turns the compression from y to x."""
    angles, depths = np.broadcast_arrays(np.asarray(angle, dtype=float), np.asarray(c, dtype=float))
    sine, cosine, depths = np.sin(angles)[..., None], np.cos(angles)[..., None], depths[..., None]
    x, y = section.corners.T
    u, v = x * cosine - y * sine, x * sine + y * cosine
    top = v.max(axis=-1, keepdims=True)
    edge = top - beta1(section.fc) * depths
    area, along, across = _above(u, v, edge)
    x, y, areas = np.array(section.bars).T
    heights = x * sine + y * cosine
    strains = CRUSHING_STRAIN * (1 - (top - heights) / depths)
    displaced = np.clip((heights - edge) / np.sqrt(4 * areas / math.pi) + 0.5, 0.0, 1.0)
    block = 0.85 * section.fc
    forces = areas * (np.clip(ES * strains, -section.fy, section.fy) - block * displaced)
    sine, cosine = sine[..., 0], cosine[..., 0]
    return (
        block * area + forces.sum(axis=-1),
        block * (along * cosine - across * sine) + forces @ y,
        block * (along * sine + across * cosine) + forces @ x,
        -strains.min(axis=-1),
    )


def _above(u: Array, v: Array, edge: Array) -> tuple[Array, Array, Array]:
    """The area of a polygon beyond v = edge, and its first moments in v and u, by Green's theorem."""
    du, dv = np.roll(u, -1, axis=-1) - u, np.roll(v, -1, axis=-1) - v
    slope = du / np.where(np.abs(dv) < 1e-12, np.inf, dv)
    v0, v1 = np.maximum(v, edge), np.maximum(v + dv, edge)
    u0, u1 = u + slope * (v0 - v), u + slope * (v1 - v)
    rise = v1 - v0
    return (
        (rise * (u0 + u1)).sum(axis=-1) / 2,
        (rise * (u0 * (2 * v0 + v1) + u1 * (v0 + 2 * v1))).sum(axis=-1) / 6,
        (rise * (u0**2 + u0 * u1 + u1**2)).sum(axis=-1) / 6,
    )


def design_curve(section: ColumnSection, angle: ArrayLike, code: Code) -> Array:
    """(..., points, 3): φPn, φMnx and φMny from pure tension to pure compression, without the cap on Pn."""
    angles = np.asarray(angle, dtype=float)[..., None]
    extent = np.ptp(np.sin(angles) * section.corners[:, 0] + np.cos(angles) * section.corners[:, 1], axis=-1)
    *forces, strain = nominal_strength(section, angles, extent[..., None] * _DEPTHS)
    limits = yield_strain(section.fy), tension_controlled_strain(section.fy, code)
    return np.asarray(
        np.stack(forces, axis=-1) * np.interp(strain, limits, (PHI_TIED, PHI_TENSION))[..., None]
    )


def _mirrored(section: ColumnSection) -> bool:
    bars = {(round(x, 5) + 0.0, round(y, 5) + 0.0, area) for x, y, area in section.bars}
    return all((-x + 0.0, y, area) in bars and (x, -y + 0.0, area) in bars for x, y, area in bars)


@lru_cache(maxsize=512)
def _facets(section: ColumnSection, code: Code) -> tuple[Array, Array]:
    """The design surface as triangles, each inverted so that it gives a load's weights on its corners."""
    mirrored = _mirrored(section)
    turns = np.linspace(0, math.pi / 2 if mirrored else 2 * math.pi, (1 if mirrored else 4) * _TURNS + 1)
    # Even steps on the section squeezed to a square give even steps round the surface.
    grid = design_curve(
        section, np.arctan2(np.sin(turns) / section.width, np.cos(turns) / section.depth), code
    )
    scale = np.abs(grid).max(axis=(0, 1))
    grid = grid / scale
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    triangles = np.concatenate([np.stack(one, axis=-1).reshape(-1, 3, 3) for one in ((a, b, c), (a, c, d))])
    inverses = np.linalg.inv(triangles[np.abs(np.linalg.det(triangles)) > 1e-14]) / scale
    signs = np.array([(1, 1, 1)] if mirrored else [(1, 1, 1), (1, -1, 1), (1, 1, -1), (1, -1, -1)])
    return inverses, signs


def interaction_ratio(section: ColumnSection, loads: ArrayLike, code: Code) -> Array:
    """For rows of Pu, Mux and Muy: each over the design strength at the same eccentricities.

    The moments are tried with both signs. The cap of `axial_strength` is a separate check.
    """
    inverses, signs = _facets(section, code)
    rows = np.array(loads, dtype=float).reshape(-1, 3)
    # A trace of bending keeps a load off the poles and the edges of the quadrant, where facets vanish.
    trace = 1e-5 * (np.abs(rows[:, :1]) * (section.depth, section.width) + np.abs(rows[:, :0:-1]))
    rows[:, 1:] = np.abs(rows[:, 1:]) + trace
    weights = (inverses.reshape(-1, 3) @ (rows[:, None] * signs).reshape(-1, 3).T).reshape(
        len(inverses), 3, -1
    )
    totals, least = weights.sum(axis=1), weights.min(axis=1)
    inside = least / np.maximum(np.abs(weights).sum(axis=1), 1e-300)
    # The facet that a load passes through has no negative weight. Of several, the nearest counts.
    crossed = inside >= np.minimum(inside.max(axis=0), 0.0) - 1e-9
    return np.asarray(np.where(crossed, totals, 0.0).max(axis=0).reshape(len(rows), -1).max(axis=1))
