"""The cheapest mix of tendons and bars in a post-tensioned slab.

The checker takes the fewest tendons that work, and the first drape. Priced as it stands, more load can force
a tendon that saves more than its cost in bars, and so make the slab cheaper.
"""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from design.checkers.post_tensioned.schedule import bar_mass, tendon_mass
from design.checkers.post_tensioned.sizing import BALANCES, MOST_PRECOMPRESSION
from design.checkers.post_tensioned.solution import Solution, solved
from design.checkers.post_tensioned.trial import TendonTrial as Frame
from design.compare.quantities import added, scaled
from design.compare.rates import Quantities, Rates
from design.compare.tendon_mix import Mix
from design.forces.floors.floor import Floor, floor_of
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import Slab

_SHORTER = 0.8  # with more tendons, top bars may stop sooner


def cheapest_steel(member: Member, table: DesignForces, rates: Rates) -> Quantities:
    """The masses in the whole of a slab that the checker accepts."""
    slab, action = member.element, member.action
    assert isinstance(slab, Slab) and isinstance(action, SlabAction)
    floor = floor_of(action.plate, table)
    solution = solved(floor, slab, 0, (), table)
    numbers, mix = Counter(solution.trials.values()), cheapest_mix(floor, solution, table, rates)
    return added(*(scaled(_masses(mix.frames[one], mix.top(one)), n) for one, n in numbers.items()))


def cheapest_mix(floor: Floor, solution: Solution, table: DesignForces, rates: Rates) -> Mix:
    mix = Mix.designed(floor, solution, table)
    for chosen in list(mix.frames):
        mix = _cheapest(mix, chosen, rates)
    return mix


def _masses(frame: Frame, top: Array) -> Quantities:
    return {"tendons": tendon_mass(frame), "bars": bar_mass(frame, top)}


def _cheapest(mix: Mix, chosen: Frame, rates: Rates) -> Mix:
    """With one frame changed, never to fewer tendons."""
    demand, top = chosen.demand, mix.top(chosen)
    best = rates.cost(_masses(chosen, top))
    basis, each = demand.basis, tendon_mass(chosen) / chosen.count
    most = math.floor(MOST_PRECOMPRESSION * demand.width * basis.panel.h / basis.force)
    least_bars = _SHORTER * (bar_mass(chosen, demand.least_top) - bar_mass(chosen, 0 * top))  # on top
    for_transfer = np.where(top > chosen.steel[0], top, 0.0)
    for count in range(round(chosen.count), most + 1):
        if rates.cost({"tendons": each * count, "bars": least_bars}) >= best:
            break
        likely = {
            frame: rates.cost(_masses(frame, np.maximum(frame.steel[0], for_transfer)))
            for frame in _draped(chosen, count)
            if frame.stress_ratio <= 1 and frame.shortfall <= 1
        }
        for frame in sorted(likely, key=likely.__getitem__):
            other = mix.with_frame(chosen, frame) if likely[frame] < best else None
            if other and (cost := rates.cost(_masses(frame, other.top(chosen)))) < best:
                mix, best = other, cost
    return mix


def _draped(chosen: Frame, count: int) -> Iterator[Frame]:
    """Each profile once, since the cover often holds several balances to one drape."""
    frames = (Frame(chosen.demand, count, balance) for balance in sorted(BALANCES))
    yield from {(*one.profile.lows, *one.profile.highs): one for one in frames}.values()
