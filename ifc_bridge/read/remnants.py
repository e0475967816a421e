"""Columns that the walls joined to them have cut down to a sliver. Revit exports what is left."""

import itertools
import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import shapely

from ifc_bridge.read.geometry.mesh import Prism, Solid
from ifc_bridge.read.product import Product
from loadpath.geometry.shapes import intersection, oriented_box, union
from loadpath.units import INCH

_SLIVER = 0.1  # m: no concrete column is as thin
_COVERED = 0.97  # of the named section
_SIDES = re.compile(r"(?<![\d.])(\d{1,4}) ?(?:\"|mm)? ?x ?(\d{1,4})(?![\d.])")
_MOST_INCHES = 99  # a greater number is in millimetres
_CUT = "the walls joined to it leave only a sliver of its body, so its section is the one in its name"


def with_whole_column(product: Product, walls: Callable[[], list[Solid]]) -> Product:
    """The column at its named size, if the sliver and the walls beside it fill a section of that size."""
    named = _SIDES.search(product.text)
    if not named or not product.hull.area:
        return product
    sides = np.array(named.groups(), dtype=float)
    sides *= INCH if sides.max() <= _MOST_INCHES else 1e-3
    centre, along, *left = oriented_box(product.hull)
    if not left[1] < _SLIVER < sides.min():
        return product
    low, high = product.mesh.box
    middle, reach = np.add(low, high) / 2, np.array([sides.max(), sides.max(), 0.0])
    near = (one for one in walls() if np.all((one.box[0] - reach < middle) & (middle < one.box[1] + reach)))
    axes = np.array([along, along[::-1] * (-1, 1)])
    filled = union([product.hull, *(one.mesh.shadow() for one in near)])
    filled = shapely.transform(filled, lambda points: (points - centre) @ axes.T)
    for size, signs in itertools.product((sides, sides[::-1]), itertools.product((1, -1), repeat=2)):
        shift = signs * (size - left) / 2
        section = shapely.box(*(shift - size / 2), *(shift + size / 2))
        if intersection(section, filled).area > _COVERED * section.area:
            base = np.eye(4)
            base[:2, :2], base[:3, 3] = axes.T, (*centre, low[2])
            whole = Solid(Prism(section, np.array([0.0, 0.0, high[2] - low[2]])), base)
            return replace(product, solids=[whole], openings=[], mended=_CUT)
    return product
