"""What a standard joist is built for: the moment and shear of its tabulated uniform load."""

import numpy as np

from design.aisc360.common import require_positive
from loadpath.geometry.shapes import Array
from loadpath.sections.joists import joist_tables

LRFD_OVER_ASD = 1.5
LEAST_SHEAR = 0.25  # of the end reaction: every web member is made for this


def design_load(designation: str, span: float) -> float:
    """The LRFD total load in N/m, own weight included, interpolated between tabulated spans."""
    require_positive(span=span)
    if designation not in joist_tables():
        raise ValueError(f"{designation!r} is not in the K and LH tables")
    return LRFD_OVER_ASD * joist_tables()[designation].total_load(span)


def moment_envelope(w: float, span: float, x: Array) -> Array:
    """In N*m, at distances x from a support."""
    return w * x * (span - x) / 2


def shear_envelope(w: float, span: float, x: Array) -> Array:
    """In N, without its sign."""
    return np.asarray(w * np.maximum(np.abs(span / 2 - x), LEAST_SHEAR * span / 2))
