"""Range checks shared by the formulas. Each also refuses NaN and infinity."""

import math


def require_nonnegative(**values: float) -> None:
    """Raises `ValueError`, naming the value, unless each is finite and zero or more."""
    for name, value in values.items():
        if not 0 <= value < math.inf:
            raise ValueError(f"{name} must be a finite number, zero or more, not {value}")


def require_between(name: str, value: float, low: float, high: float) -> None:
    """Raises `ValueError`, naming the value, unless it is from `low` to `high`."""
    if not low <= value <= high:
        raise ValueError(f"{name} must be between {low:g} and {high:g}, not {value}")
