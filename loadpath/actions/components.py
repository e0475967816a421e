"""A load is a vector, so that its cases, its reducibility and its tributary area travel together."""

from enum import IntEnum

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.model.settings import Added


class LoadComponent(IntEnum):
    STRUCTURE = 0  # dead
    SUPERIMPOSED = 1  # dead
    LIVE_ORDINARY = 2
    LIVE_LIMITED = 3  # heavy and garage loads
    LIVE_FIXED = 4  # never reduced
    ROOF_LIVE = 5
    ROOF_LIVE_FIXED = 6
    SNOW = 7  # the greater of the next two at each place; it is what is reported
    SNOW_UNIFORM = 8
    SNOW_DRIFTED = 9
    # Live load on an overhang or a further span lifts a support, and may be absent. These give the lift back.
    LIVE_RELIEF = 10
    ROOF_LIVE_RELIEF = 11
    AREA_FLOOR = 12
    AREA_ORDINARY = 13
    AREA_LIMITED = 14
    AREA_ROOF = 15
    AREA_ROOF_SLOPE = 16  # area times slope
    AREA_CANTILEVER = 17


COMPONENTS = len(LoadComponent)
DEAD = [LoadComponent.STRUCTURE, LoadComponent.SUPERIMPOSED]
LIVE = [LoadComponent.LIVE_ORDINARY, LoadComponent.LIVE_LIMITED, LoadComponent.LIVE_FIXED]
ROOF_LIVE = [LoadComponent.ROOF_LIVE, LoadComponent.ROOF_LIVE_FIXED]
AREAS = [component for component in LoadComponent if component >= LoadComponent.AREA_FLOOR]

# values @ CASES gives dead, live, roof live and snow.
CASES = np.zeros((COMPONENTS, 4))
for _case, _channels in enumerate((DEAD, LIVE, ROOF_LIVE, [LoadComponent.SNOW])):
    CASES[_channels, _case] = 1.0

# values @ DEAD_AND_LIVE gives their unfactored sum, with roof live load and without snow.
DEAD_AND_LIVE = CASES[:, :3].sum(axis=1)
# values @ RELIEF moves live loads into their relief channels.
RELIEF = np.zeros((COMPONENTS, COMPONENTS))
RELIEF[LIVE, LoadComponent.LIVE_RELIEF] = 1.0
RELIEF[ROOF_LIVE, LoadComponent.ROOF_LIVE_RELIEF] = 1.0


def vector(values: dict[LoadComponent, float]) -> Array:
    result = np.zeros(COMPONENTS)
    result[list(values)] = list(values.values())
    return result


def snow_vector(uniform: float, drifted: float) -> Array:
    return vector(
        {
            LoadComponent.SNOW: max(uniform, drifted),
            LoadComponent.SNOW_UNIFORM: uniform,
            LoadComponent.SNOW_DRIFTED: drifted,
        }
    )


def added_vector(load: Added) -> Array:
    others = {
        LoadComponent.SUPERIMPOSED: load.dead,
        LoadComponent.LIVE_FIXED: load.live,
        LoadComponent.ROOF_LIVE_FIXED: load.roof_live,
    }
    return vector(others) + snow_vector(load.snow, load.snow)


_ALL_CASES = CASES.sum(axis=1)


def force(values: Array) -> float:
    """All four cases added, unfactored: a measure of size only."""
    return float((values @ _ALL_CASES).sum() if values.ndim > 1 else values.dot(_ALL_CASES))
