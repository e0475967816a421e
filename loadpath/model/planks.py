"""Precast planks: their sections, and what a model says of their topping and strands."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from loadpath.units import INCH, KSI

WIDTH = 48 * INCH
USUAL_STRENGTH = 5 * KSI
WIDEST_PLANK = 2.5  # m: a wider slab is a floor of them
SHALLOWEST, DEEPEST = 5.5 * INCH, 16.5 * INCH  # so that 150 and 400 mm planks count as 6 and 16 in

# In inches: depth, number of cores, their width and their height. The round cores give the section
# properties of the PCI Design Handbook's generic planks; the 16 in one continues the series.
_GENERIC = ((6, 8, 4.0, 4.0), (8, 6, 6.0, 6.0), (10, 5, 7.5, 7.5), (12, 4, 10.0, 10.0), (16, 4, 9.0, 13.0))


@dataclass(frozen=True, slots=True, kw_only=True)
class PlankSection:
    """One plank, without topping. Heights are from its soffit."""

    depth: float
    area: float
    inertia: float
    centroid: float
    web_width: float  # all webs together, where they are thinnest
    width: float = WIDTH
    strand_height: float = 1.5 * INCH

    @property
    def solid_share(self) -> float:
        """The part of its gross rectangle that is concrete."""
        return self.area / (self.width * self.depth)

    @property
    def flange(self) -> float:
        """Of the I section that has the same area and webs."""
        cores = self.width - self.web_width
        return (self.area - self.web_width * self.depth) / (2 * cores) if cores > 1e-6 else self.depth / 2


@dataclass(frozen=True, slots=True, kw_only=True)
class Plank:
    """The detail of a slab that is made of planks."""

    section: PlankSection
    unit_weight: float
    topping: float = 0.0  # structural concrete, which the slab's weight includes
    topping_unit_weight: float = 0.0
    strands: int | None = None
    strand_diameter: float | None = None


def _ratios(depth: float, cores: int, width: float, height: float) -> tuple[float, float, float]:
    """Area, inertia and web width, over those of a solid plank."""
    straight, disc = height - width, math.pi * width**2 / 4
    ends = math.pi * width**4 / 64 + straight * width**3 / 6 + disc * straight**2 / 4
    area, inertia = disc + width * straight, ends + width * straight**3 / 12
    return 1 - cores * area / (48 * depth), 1 - cores * inertia / (4 * depth**3), 1 - cores * width / 48


@cache
def hollow_core(depth: float) -> PlankSection:
    """The generic 4 ft section. Between the standard depths its proportions are interpolated."""
    if not SHALLOWEST <= depth <= DEEPEST:
        raise ValueError(f"generic hollow-core planks are 6 to 16 in deep, not {depth / INCH:.3g} in")
    depths, ratios = [row[0] * INCH for row in _GENERIC], np.array([_ratios(*row) for row in _GENERIC])
    return _section(depth, *(float(np.interp(depth, depths, column)) for column in ratios.T))


def solid_plank(depth: float) -> PlankSection:
    """The section of a plank with no cores. Its depth is in m."""
    return _section(depth, 1.0, 1.0, 1.0)


def _section(depth: float, area: float, inertia: float, webs: float) -> PlankSection:
    return PlankSection(
        depth=depth,
        area=area * WIDTH * depth,
        inertia=inertia * WIDTH * depth**3 / 12,
        centroid=depth / 2,
        web_width=webs * WIDTH,
        strand_height=min(1.5 * INCH, depth / 3),
    )
