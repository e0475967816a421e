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
from design.checkers.post_tensioned.specification import specification_of
from design.checkers.post_tensioned.trial import TendonTrial
from design.compare.quantities import added, scaled
from design.compare.rates import Quantities, Rates
from design.compare.tendon_mix import Mix
from design.forces.equivalent_frames.slab import post_tensioned_forces
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array

_SHORTER = 0.8  # with more tendons, top bars may stop sooner


def cheapest_steel(member: Member, table: DesignForces, rates: Rates) -> Quantities:
    """The masses in the whole of a slab that the checker accepts."""
    forces = post_tensioned_forces(member, table)
    if forces is None or forces.frames is None:
        raise ValueError("the slab is not a suspended two-way slab")
    solution = solved(
        forces, forces.frames, specification_of(forces.slab, forces.floor.panels[0], table.basis)
    )
    numbers, mix = Counter(solution.trials.values()), cheapest_mix(solution, rates)
    return added(*(scaled(_masses(mix.frames[one], mix.top(one)), n) for one, n in numbers.items()))


def cheapest_mix(solution: Solution, rates: Rates) -> Mix:
    """From the checker's design, changing one frame at a time."""
    mix = Mix.designed(solution)
    for chosen in list(mix.frames):
        mix = _cheapest(mix, chosen, rates)
    return mix


def _masses(frame: TendonTrial, top: Array) -> Quantities:
    return {"tendons": tendon_mass(frame), "bars": bar_mass(frame, top)}


def _cheapest(mix: Mix, chosen: TendonTrial, rates: Rates) -> Mix:
    """With one frame changed, never to fewer tendons."""
    demand, top = chosen.demand, mix.top(chosen)
    best = rates.cost(_masses(chosen, top))
    spec, each = chosen.spec, tendon_mass(chosen) / chosen.count
    most = math.floor(MOST_PRECOMPRESSION * demand.width * spec.panel.h / spec.force)
    least_bars = _SHORTER * (bar_mass(chosen, chosen.least_top) - bar_mass(chosen, 0 * top))  # on top
    for_transfer = np.where(top > chosen.steel[0], top, 0.0)
    for count in range(round(chosen.count), most + 1):
        if rates.cost({"tendons": each * count, "bars": least_bars}) >= best:
            break
        likely = {
            frame: rates.cost(_masses(frame, np.maximum(frame.steel[0], for_transfer)))
            for frame in _draped(chosen, count)
            if frame.works
        }
        for frame in sorted(likely, key=likely.__getitem__):
            other = mix.with_frame(chosen, frame) if likely[frame] < best else None
            if other and (cost := rates.cost(_masses(frame, other.top(chosen)))) < best:
                mix, best = other, cost
    return mix


def _draped(chosen: TendonTrial, count: int) -> Iterator[TendonTrial]:
    """Each profile once, since the cover often holds several balances to one drape."""
    frames = (TendonTrial(chosen.demand, chosen.spec, count, balance) for balance in sorted(BALANCES))
    yield from {(*one.profile.lows, *one.profile.highs): one for one in frames}.values()
