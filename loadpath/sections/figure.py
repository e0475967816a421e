"""A plane figure as directed edges, with its chords and its exact integrals."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import MultiPolygon, Polygon

# A vertex this close to a straight line, as a share of the figure's size, is left over from meshing.
COLLINEAR = 2e-5
# Holes and islands below this share of the area are slivers from slicing a mesh.
SLIVER = 1e-4
# Edges within this angle are parallel. The flattest flange taper, about 2 degrees, is well outside it.
PARALLEL = math.radians(0.5)


class Bending(NamedTuple):
    """Properties for bending about a horizontal axis."""

    centroid: float
    I: float
    S: float
    Z: float


@dataclass(frozen=True, slots=True)
class Figure:
    """Edges as complex numbers, with the material on their left. The bounding box is centred on zero."""

    start: NDArray[np.complex128]
    end: NDArray[np.complex128]
    ring: NDArray[np.intp]  # the ring of each edge; 0 is the outside of the first part
    parts: int
    holes: int

    @property
    def width(self) -> float:
        """Its overall size along x."""
        return 2 * float(self.start.real.max())

    @property
    def depth(self) -> float:
        """Its overall size along y."""
        return 2 * float(self.start.imag.max())

    @property
    def area(self) -> float:
        """The area inside its edges, less its holes."""
        return float((self.start.conj() * self.end).imag.sum()) / 2

    @property
    def perimeter(self) -> float:
        """The length of all its edges."""
        return float(np.abs(self.end - self.start).sum())

    @property
    def centroid(self) -> complex:
        """Its centre of area, as x + iy."""
        doubled = (self.start.conj() * self.end).imag
        return complex(((self.start + self.end) * doubled).sum() / (3 * doubled.sum()))

    def only(self, ring: int) -> "Figure":
        """One ring, where it lies. The area of a hole is negative."""
        keep = self.ring == ring
        return Figure(self.start[keep], self.end[keep], self.ring[keep], 1, 0)

    def turned(self, rotation: complex) -> "Figure":
        """Multiplied by a unit complex number, and centred again."""
        start = self.start * rotation
        centre = complex(start.real.min() + start.real.max(), start.imag.min() + start.imag.max()) / 2
        return Figure(start - centre, self.end * rotation - centre, self.ring, self.parts, self.holes)

    def across(self, y: float) -> list[float]:
        """The x at which a horizontal line enters and leaves the material, in order."""
        return _crossings(self.start, self.end, y)

    def upward(self, x: float) -> list[float]:
        """The y at which a vertical line enters and leaves the material, in order."""
        return _crossings(1j * self.start.conj(), 1j * self.end.conj(), x)

    def grain(self) -> float:
        """The direction that most of the boundary runs along or square to, within 45 degrees of +x."""
        edges = self.end - self.start
        lengths = np.abs(edges)
        folded = (edges / lengths) ** 4  # the same for edges a quarter turn apart
        parallel = np.abs(folded[:, None] - folded) < 4 * PARALLEL
        best = parallel[np.argmax(parallel @ lengths)]
        # Squared lengths, because rounded coordinates turn short edges most.
        return float(np.angle((folded * lengths**2)[best].sum())) / 4

    def bending(self) -> Bending:
        """Integrate strip by strip: between the levels of its vertices the figure's width is linear."""
        sloping = self.start.imag != self.end.imag
        a, b = self.start[sloping], self.end[sloping]
        levels = np.unique(self.start.imag)
        low, high = levels[:-1], levels[1:]
        sign = (b.imag >= high[:, None]) * 1.0 - (a.imag >= high[:, None])
        slope = (b.real - a.real) / (b.imag - a.imag)
        w0, w1 = ((sign * (a.real + slope * (y[:, None] - a.imag))).sum(axis=1) for y in (low, high))
        rise, middle = high - low, (low + high) / 2
        areas = (w0 + w1) / 2 * rise
        moments = areas * middle + (w1 - w0) * rise**2 / 12
        area = areas.sum()
        centroid = moments.sum() / area
        arm = middle - centroid
        I = (areas * (arm**2 + rise**2 / 12) + (w1 - w0) * arm * rise**2 / 6).sum()

        # The plastic axis halves the area; it lies a height s up strip k.
        k = int(np.argmax(np.cumsum(areas) >= area / 2))
        rest = max(area / 2 - areas[:k].sum(), 0.0)
        flare = (w1[k] - w0[k]) / rise[k]
        mean_width = (w0[k] + math.sqrt(max(w0[k] ** 2 + 2 * flare * rest, 0.0))) / 2
        s = rest / mean_width if mean_width > 0 else 0.0
        below = moments[:k].sum() + rest * low[k] + w0[k] * s**2 / 2 + flare * s**3 / 3
        reach = max(levels[-1] - centroid, centroid - levels[0])
        return Bending(float(centroid), float(I), float(I / reach), float(moments.sum() - 2 * below))


def figure_of(outline: Polygon | MultiPolygon) -> Figure:
    """Clean an outline: weld the parts that touch, and drop slivers and collinear vertices."""
    left, bottom, right, top = outline.bounds
    size = max(right - left, top - bottom)
    if not 0 < size < math.inf:
        raise ValueError("the outline of a section has no area")
    local = shapely.transform(outline, lambda points: points - (left, bottom))
    if not local.is_valid:
        local = shapely.make_valid(local, method="structure", keep_collapsed=False)
    if not isinstance(local, Polygon):
        gap = COLLINEAR * size
        local = local.buffer(gap, join_style="mitre").buffer(-gap, join_style="mitre")
    local = shapely.orient_polygons(shapely.simplify(local, COLLINEAR * size))
    if not local.area > 0:
        raise ValueError("the outline of a section has no area")

    least = SLIVER * local.area
    parts = [part for part in shapely.get_parts(local) if part.area > least]
    holes = [ring for part in parts for ring in part.interiors if Polygon(ring).area > least]
    points, ring = shapely.get_coordinates([part.exterior for part in parts] + holes, return_index=True)
    z = points[:, 0] + 1j * points[:, 1]
    edge = (ring[:-1] == ring[1:]) & (z[:-1] != z[1:])
    return Figure(z[:-1][edge], z[1:][edge], ring[1:][edge], len(parts), len(holes)).turned(1)


def _crossings(start: NDArray[np.complex128], end: NDArray[np.complex128], y: float) -> list[float]:
    cut = (start.imag > y) != (end.imag > y)
    return sorted(
        a.real + (b.real - a.real) * (y - a.imag) / (b.imag - a.imag)
        for a, b in zip(start[cut].tolist(), end[cut].tolist(), strict=True)
    )
