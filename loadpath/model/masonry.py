"""Masonry walls: the wythe that bears, its units and its grout."""

import math
from dataclasses import dataclass
from enum import StrEnum

from loadpath.units import INCH, PCF

CELL = 8 * INCH  # from one cell of a block to the next
NO_GROUT = math.inf  # as a spacing of grouted cells
GROUT_UNIT_WEIGHT = 140 * PCF
_WEBS = 3 / 16  # of a wall's length: three 1 in webs in each 16 in block
_GROUTED_CELL = 8.3 * INCH  # with the webs on both sides, which are bedded to hold the grout


class MasonryUnit(StrEnum):
    """The kind of block or brick."""

    HOLLOW = "hollow"  # concrete block
    SOLID = "solid"  # concrete, calcium silicate or stone
    CLAY = "clay"  # solid brick
    AERATED = "aerated"


@dataclass(frozen=True, slots=True)
class Wythe:
    """One leaf of masonry. Hollow units are bedded on their face shells."""

    unit: MasonryUnit
    thickness: float
    grout_spacing: float = NO_GROUT

    @property
    def face_shell(self) -> float:
        """The least that ASTM C90 allows."""
        if self.unit is not MasonryUnit.HOLLOW:
            return self.thickness / 2
        inches = self.thickness / INCH
        return min((0.75 if inches < 5 else 1.0 if inches < 7 else 1.25) * INCH, self.thickness / 2)

    @property
    def core(self) -> float:
        """The thickness between the face shells."""
        return self.thickness - 2 * self.face_shell

    @property
    def bedded_share(self) -> float:
        """Of the core, at a bed joint."""
        return min(_GROUTED_CELL / self.grout_spacing, 1.0)

    @property
    def filled_share(self) -> float:
        """Of the core, within a course: webs and grout."""
        return _WEBS + self._grout_share

    @property
    def _grout_share(self) -> float:
        return (1 - _WEBS) * min(CELL / self.grout_spacing, 1.0)

    def weight(self, unit_weight: float) -> float:
        """Per area of wall, for units whose solid material has this unit weight."""
        units = 2 * self.face_shell + _WEBS * self.core
        return units * unit_weight + self._grout_share * self.core * GROUT_UNIT_WEIGHT


@dataclass(frozen=True, slots=True, kw_only=True)
class Masonry:
    """The detail of a masonry wall. Its weight includes the grout of `wythe`."""

    wythe: Wythe
    wythes: int = 1  # alike, and sharing the load
    grout_stated: bool = False
    strength: float | None = None  # f'm, as the model states it
