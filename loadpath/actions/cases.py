"""The load cases that members are designed for. They are the last axis of every reduced load and effect."""

from enum import IntEnum

import numpy as np


class LoadCase(IntEnum):
    """Snow is two cases that never act together."""

    DEAD = 0
    LIVE = 1
    ROOF_LIVE = 2
    SNOW_UNIFORM = 3
    SNOW_DRIFTED = 4


D, L, LR, S_UNIFORM, S_DRIFTED = LoadCase
CASE_COUNT = len(LoadCase)
DEAD_ONLY = np.eye(CASE_COUNT)[D]
