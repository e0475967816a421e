"""The concrete of one slab: its thickness, strength and depth to the bars."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318 import elastic_modulus, lightweight_factor
from design.aci318.materials import GRADE_60
from design.basis.design_basis import DesignBasis
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Slab
from loadpath.model.reinforcement import Reinforcement
from loadpath.model.settings import DEFAULT_CONCRETE_DENSITY, DEFAULT_CONCRETE_STRENGTH
from loadpath.model.slab_details import StructuralDepth
from loadpath.units import INCH

_COVER = 0.75 * INCH  # not exposed to weather or ground. 318-19 Table 20.5.1.3.1


@dataclass(frozen=True, kw_only=True)
class Panel:
    """One slab of a floor."""

    footprint: BaseGeometry
    h: float
    fc: float
    lam: float
    Ec: float
    fy: float
    cover: float
    db: float  # of the top bars, until they are designed
    drops: tuple[tuple[BaseGeometry, float], ...]  # each with its depth under the slab
    stretch: float  # true length over plan length, down the slope

    @property
    def d(self) -> float:
        """The mean of the two layers."""
        return max(self.h - self.cover - self.db, self.h / 4)

    @property
    def EI(self) -> float:
        """Per width."""
        return self.Ec * self.h**3 / 12

    def drop_at(self, places: Array) -> Array:
        """The depth that drop panels add at each place."""
        depths = np.zeros(places.shape[:-1])
        for outline, depth in self.drops:
            depths = np.maximum(
                depths, depth * shapely.intersects_xy(outline, places[..., 0], places[..., 1])
            )
        return depths


def panel_of(slab: Slab, basis: DesignBasis) -> Panel:
    """With the defaults for whatever the model and the project file leave out."""
    settings, known = basis.settings, slab.detail(Reinforcement) or Reinforcement()
    stretch, layered = math.hypot(1, slab.slope), slab.detail(StructuralDepth)
    h = slab.structural_thickness
    fc = slab.material.strength or slab.overrides.concrete_strength or settings.concrete_strength
    fc = fc or DEFAULT_CONCRETE_STRENGTH
    # A layered slab's unit weight is a mean over its layers, which says nothing of the concrete.
    wc = slab.material.unit_weight
    if layered and "light" not in slab.material.name.lower():
        wc = slab.overrides.density or settings.concrete_density or DEFAULT_CONCRETE_DENSITY
    usual = basis.bars[3 if h < 5.5 * INCH else 4 if h < 7.5 * INCH else 5 if h < 11.5 * INCH else 6]
    return Panel(
        footprint=slab.footprint,
        h=h,
        fc=fc,
        lam=lightweight_factor(wc, basis.code),
        Ec=elastic_modulus(fc, wc),
        fy=known.bar_yield or settings.bar_yield or GRADE_60,
        cover=_COVER if known.cover is None else known.cover,
        db=(known.top_mesh.main.bar if known.top_mesh else usual).diameter,
        drops=tuple((drop.outline, drop.depth) for drop in slab.drops),
        stretch=stretch,
    )
