"""Round figures for what a design asks for."""

import math


def rounded_up(value: float, step: float) -> float:
    """To a whole number of steps. A value that is over one only by the rounding of arithmetic stays there."""
    return math.ceil(value / step - 1e-6) * step
