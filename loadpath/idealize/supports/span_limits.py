"""How far a slab's load may travel to a support.

Between supports there is a load path, however unlikely, so the load is passed on and the slab is reported.
Beyond the last support there is none past a cantilever's length, and the load stops.
"""

from loadpath.idealize.supports.plates import Plate
from loadpath.model.tendons import PostTensioning

FURTHEST = 12.0  # m to the nearest support, between supports
SIDEWAYS = 1.6  # m: a one-way strip with no support of its own sheds its load this far without remark

_USUAL_SPAN = 55.0  # thicknesses: a very slender plank or post-tensioned slab
_LEAST_USUAL_SPAN = 6.5  # m: deep deck
_HALF_DIAGONAL = 0.71
_CANTILEVER = 14.0  # thicknesses
_STRESSED_CANTILEVER = 20.0
_LEAST_CANTILEVER = 2.5  # m


def _thickness(plate: Plate) -> float:
    return max(slab.thickness for slab in plate.slabs)


def usual_span(plate: Plate) -> float:
    """The longest span that raises no doubt, in m. Pitched panels that lean together span as a shell."""
    return 2 * FURTHEST if plate.folded else max(_USUAL_SPAN * _thickness(plate), _LEAST_USUAL_SPAN)


def usual_distance(plate: Plate) -> float:
    """The furthest that a point of a two-way slab is from a support without raising doubt, in m."""
    return _HALF_DIAGONAL * usual_span(plate)


def longest_cantilever(plate: Plate) -> float:
    """How far past its last support a slab still carries its load, in m."""
    stressed = any(slab.detail(PostTensioning) for slab in plate.slabs)
    ratio = _STRESSED_CANTILEVER if stressed else _CANTILEVER
    return FURTHEST if plate.folded else max(ratio * _thickness(plate), _LEAST_CANTILEVER)
