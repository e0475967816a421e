"""The rules by which a one-way slab is cut into strips, for its load path and for its checks alike."""

import numpy as np

from loadpath.geometry.shapes import Array, filled
from loadpath.geometry.strips import StripCutter, strip_cutter
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.supports.span_direction import LEAST_SKEW
from loadpath.idealize.tolerances import END_GAP, SLEEVE
from loadpath.model.elements import Slab
from loadpath.model.kinds import System

_CONTINUOUS = (System.DECK, System.ROOF_DECK, System.ONE_WAY)  # across the joints between modeled slabs


def line_ends(plate: Plate) -> Array:
    """(n, 2, 2): its support lines, in plan."""
    return np.array([(line.start, line.end) for line in plate.lines]).reshape(-1, 2, 2)


def cutter_of(slab: Slab, plate: Plate, direction: float) -> StripCutter:
    """Planks and boards end with their own slab. Deck and cast concrete run on over the whole plate."""
    floor = plate.outline if slab.system in _CONTINUOUS else slab.footprint
    half_widths = np.array([line.half_width for line in plate.lines])
    return strip_cutter(filled(floor, SLEEVE), line_ends(plate), half_widths, direction, LEAST_SKEW, END_GAP)
