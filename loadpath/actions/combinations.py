"""Load combinations as tables of factors. Nothing else in the program holds a load factor of its own."""

from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from loadpath.actions.cases import CASE_COUNT, S_DRIFTED, S_UNIFORM, D
from loadpath.geometry.shapes import Array
from loadpath.lazy import lazy

_TIE = 1e-9  # of a peak: values this close are equal, and the first of them is named


class Peak(NamedTuple):
    """The greatest value of an effect, with the name of the combination that gives it."""

    value: float
    combination: str = ""


def peak(values: Array, names: list[str] | tuple[str, ...]) -> Peak:
    """The greatest of values whose last axis has one column for each name."""
    highest = values.reshape(-1, len(names)).max(axis=0)
    most = float(highest.max())
    column = int((highest >= most - _TIE * abs(most)).argmax())
    return Peak(float(highest[column]), names[column])


@dataclass(frozen=True)
class Combination:
    """A factor on each load case. The name is for the reader, and is never parsed."""

    name: str
    dead: float = 0.0
    live: float = 0.0
    roof_live: float = 0.0
    snow: float = 0.0
    drifted_snow: float = 0.0


@dataclass(frozen=True, eq=False)
class Combinations:
    """The combinations of one limit state."""

    rows: tuple[Combination, ...]

    @lazy
    def names(self) -> list[str]:
        """One for each column of `factors`."""
        return [one.name for one in self.rows]

    @lazy
    def factors(self) -> Array:
        """(cases, combinations): effects by load case, times this, give the effects by combination."""
        table = [(one.dead, one.live, one.roof_live, one.snow, one.drifted_snow) for one in self.rows]
        factors = np.array(table).T
        factors.flags.writeable = False
        return factors

    @property
    def dead(self) -> Array:
        """The factor on dead load in each."""
        return np.asarray(self.factors[D])

    def on(self, loads: Array) -> "Combinations":
        """Those that matter to loads (..., cases): snow only where there is some, and twice if it drifts."""
        present = np.abs(loads).reshape(-1, CASE_COUNT).sum(axis=0)
        uniform, drifted = float(present[S_UNIFORM]), float(present[S_DRIFTED])
        return _for_snow(self.rows, uniform + drifted > 0, abs(uniform - drifted) > _TIE * uniform)

    def greatest(self, loads: Array) -> Peak:
        """The greatest combined value of loads (..., cases)."""
        own = self.on(loads)
        return peak(loads @ own.factors, own.names)

    def of_floor(self, dead: float, live: float) -> float:
        """The greatest combined value of a dead load and a floor live load."""
        return max(one.dead * dead + one.live * live for one in self.rows)


@cache
def _for_snow(rows: tuple[Combination, ...], snow: bool, drifts: bool) -> Combinations:
    found = []
    for one in (one for one in rows if not one.drifted_snow):
        found += [one] * (snow or not one.snow)
        if drifts and one.snow:
            found.append(replace(one, name=f"{one.name} (drifted)", snow=0.0, drifted_snow=one.snow))
    return Combinations(tuple(found))
