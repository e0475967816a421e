"""Load balancing, the limits in service and minimum bonded steel."""

import numpy as np

from design.aci318.materials import GRADE_60, require_positive, root
from loadpath.geometry.shapes import Array
from loadpath.units import FOOT, PSI

LEAST_PRECOMPRESSION = 125 * PSI  # 318-19 8.6.2.1, 318-11 18.12.4


def balanced_load(P: float, drape: float, span: float) -> float:
    """The lift of a parabolic tendon, in N/m. The drape is from the chord, at midspan."""
    require_positive(P=P, span=span)
    return 8 * P * drape / span**2


def slab_tension_limit(fc: float) -> float:
    """ft of a two-way slab in service. 318-19 8.3.4.1, 318-11 18.3.3."""
    return 6 * root(fc)


def widest_tendon_spacing(h: float) -> float:
    """In one of the two directions. 318-19 8.7.2.3, 318-11 18.12.4."""
    return min(8 * h, 5 * FOOT)


def minimum_top_steel(h: float, l1: float, l2: float) -> float:
    """Over a column where strips l1 and l2 wide cross, in m². 318-19 Table 8.6.2.3, 318-11 Eq. 18-8."""
    require_positive(h=h, l1=l1, l2=l2)
    return 0.00075 * h * max(l1, l2)


def tensile_force(ft: Array | float, f_other: Array | float, b: Array | float, h: float) -> Array:
    """Nc of an uncracked rectangle, in N, from the stresses at its faces. Tension is positive."""
    ft = np.maximum(ft, 0.0)
    return np.asarray(ft**2 / np.maximum(ft - np.minimum(f_other, 0.0), 1.0) * b * h / 2)


def minimum_bottom_steel(
    ft: Array | float, f_top: Array | float, b: Array | float, h: float, fc: float, fy: float
) -> Array:
    """In a span, in m², from its service stresses. 318-19 Table 8.6.2.3, 318-11 18.9.3.1 and Eq. 18-7."""
    require_positive(h=h, fy=fy)
    return np.where(ft > 2 * root(fc), tensile_force(ft, f_top, b, h) / (0.5 * min(fy, GRADE_60)), 0.0)
