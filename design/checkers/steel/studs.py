"""Headed studs along one span: how many fit, what they carry and where they go. AISC 360 I8.2."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from design.aisc360 import stud_strength
from design.forces.steel.flange import SlabFlange
from loadpath.sections import Section
from loadpath.units import INCH

_FLANGE_EDGES = 2.5 * INCH  # of the flange's width, outside the outer studs' centres
_NARROW_RIB = 1.75 * INCH  # shallower deck has ribs narrower than 1.5 times their depth


class Studs:
    """Across ribs they are taken to stand in the weak position."""

    def __init__(self, flange: SlabFlange, section: Section, diameter: float) -> None:
        abreast = 1 + int((section.width - _FLANGE_EDGES) / (4 * diameter) + 1e-6)
        # On a thin flange they must stand over the web.
        self.abreast = min(max(abreast, 1), 3) if diameter <= 2.5 * section.tf else 1
        self.pitch = flange.rib_pitch or 6 * diameter
        self.widest = min(8 * (flange.tc + flange.hr), 36 * INCH)
        if flange.rib_pitch:
            factors = [(Rg, 0.6) for Rg in (1.0, 0.85, 0.7)]
        else:
            factors = [(0.85 if 0 < flange.hr < _NARROW_RIB else 1.0, 0.75)] * 3
        each = [stud_strength(diameter, flange.fc, flange.wc, Rg, Rp) for Rg, Rp in factors]
        self.Qn = each[0]
        self._rows = [0.0, each[0], 2 * each[1], 3 * each[2], 0.0]

    def room(self, length: float) -> int:
        """How many fit in a length."""
        return int(length / self.pitch + 0.05) * self.abreast

    def force(self, count: int, length: float) -> float:
        """ΣQn of as many of them as fit in a length."""
        room = self.room(length)
        if not room:
            return 0.0
        rows = room // self.abreast
        each, over = divmod(min(count, room), rows)
        return (rows - over) * self._rows[each] + over * self._rows[each + 1]

    def count_for(self, force: float, length: float) -> int:
        """The fewest that develop a force within a length, or as many as fit."""
        return bisect_left(range(self.room(length)), force - 1.0, key=lambda n: self.force(n, length))

    def fewest(self, length: float) -> int:
        """Between two others, or an end."""
        return max(math.ceil(length / self.widest - 1e-6) - 1, 0)


@dataclass(frozen=True, slots=True)
class StudLayout:
    """Where the studs of a span go."""

    counts: tuple[int, ...]  # between concentrated loads
    forces: tuple[float, ...]  # the slab force that they develop at each critical section


def lay_out(
    studs: Studs, limits: Sequence[float], needs: Sequence[float], peak: int, split: bool
) -> StudLayout:
    """Studs that develop `needs` at the inner `limits`, working from both ends to `limits[peak]`. I8.2c.

    `split` says that a concentrated load stands at the peak, so that each side has its own least number.
    """
    lengths = [end - start for start, end in pairwise(limits)]
    counts = [0] * len(lengths)
    for order, shift in ((range(peak), 0), (range(len(lengths) - 1, peak - 1, -1), -1)):
        developed = 0.0
        for index in order:
            counts[index] = studs.count_for(needs[index + shift] - developed, lengths[index])
            if split or index not in (peak - 1, peak):
                counts[index] = max(counts[index], studs.fewest(lengths[index]))
            developed += studs.force(counts[index], lengths[index])
    joined = list(counts)
    if not split:
        middle = max(counts[peak - 1] + counts[peak], studs.fewest(lengths[peak - 1] + lengths[peak]))
        joined[peak - 1 : peak + 1] = [middle]
    running = list(accumulate(map(studs.force, counts, lengths)))
    filler = [min(left, running[-1] - left) for left in running[:-1]]
    return StudLayout(tuple(joined), tuple(filler))
