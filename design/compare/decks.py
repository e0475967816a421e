"""The slabs on steel deck that span between beams without shores."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from design import sdi
from design.assessment.checks import worst_ratio
from design.checkers.steel.deck_checks import DeckCase, composite_checks, reinforced_checks, unshored_check
from design.compare import fire
from design.compare.bay import Brief
from design.compare.quantities import STEEL_DENSITY, added, of_floor
from design.compare.rates import Quantities
from design.compare.scheme import LIGHT_WEIGHT, NORMAL_WEIGHT, Floor
from design.forces.one_way.deck_strips import DeckStrips
from design.forces.steel.flange import SlabFlange
from loadpath.model.kinds import System
from loadpath.model.steel import Deck, DeckKind
from loadpath.units import INCH

_RIBS = {DeckKind.COMPOSITE: (1.5, 2.0, 3.0), DeckKind.FORM: (0.5625, 1.0, 1.5, 2.0, 3.0)}  # in
_COVERS = (2.5, 3.0, 3.25, 3.5, 4.0, 4.5, 5.25, 6.0, 7.0)  # in, over the ribs
# With no rating asked for, composite deck gets the slabs that are customary over unsprayed deck.
_CUSTOMARY = {NORMAL_WEIGHT: 4.5, LIGHT_WEIGHT: 3.25}
_COVERS_TRIED = (0, 2, 4)  # counted from the least that resists fire


@dataclass(frozen=True)
class DeckSlab:
    """A slab on deck that works, with its cost per area."""

    floor: Floor
    reinforcement: Quantities  # per area
    cost: float


def concrete_over(floor: Floor, b: float = 1.0, across_ribs: bool = False) -> SlabFlange:
    """A width `b` of the floor's concrete."""
    assert floor.deck and floor.deck.rib
    hr = floor.deck.rib
    pitch = (6 if hr < 1.75 * INCH else 12) * INCH if across_ribs else None
    return SlabFlange(b=b, tc=floor.thickness - hr, hr=hr, fc=floor.fc, wc=floor.unit_weight, rib_pitch=pitch)


def _floor(kind: DeckKind, rib: float, cover: float, wc: float, fc: float, gauge: int | None) -> Floor:
    deck = Deck(kind=kind, rib=rib, depth=rib + cover, concrete_weight=wc, gauge=gauge)
    return Floor(system=System.DECK, thickness=rib + cover, fc=fc, unit_weight=wc, deck=deck)


def deck_floors(kind: DeckKind, brief: Brief) -> Iterator[list[Floor]]:
    """Each slab on every gauge of its deck, the lightest first."""
    # With no rating asked for the steel is sprayed, which is of no use under a slab that has none.
    hours = fire.RATINGS[0] if brief.fire is None else brief.fire
    for inches, wc in product(_RIBS[kind], (NORMAL_WEIGHT, LIGHT_WEIGHT)):
        rib = inches * INCH
        least = _CUSTOMARY[wc] if kind is DeckKind.COMPOSITE and brief.fire is None else 0.0
        covers = [
            cover * INCH
            for cover in _COVERS
            if cover >= least and fire.rating(_floor(kind, rib, cover * INCH, wc, brief.fc, None)) >= hours
        ]
        for cover in (covers[at] for at in _COVERS_TRIED if at < len(covers)):
            yield [_floor(kind, rib, cover, wc, brief.fc, gauge) for gauge in sdi.generic_profiles(rib)]


def lightest_deck(gauges: list[Floor], span: float, brief: Brief, margin: float) -> DeckSlab | None:
    """The first of these that spans unshored and carries the floor, if any does."""
    bay, slab = brief.bay, concrete_over(gauges[0])
    loads = margin * np.array([[gauges[0].weight + bay.superimposed_dead, bay.live, 0.0, 0.0, 0.0]])
    case = DeckCase(DeckStrips(np.array([span]), np.array([3]), loads, loads), brief.basis)
    for floor in gauges:
        assert floor.deck and floor.deck.gauge
        profile, bars = sdi.generic_profiles(slab.hr)[floor.deck.gauge], {}
        if unshored_check(case, profile, slab).ratio > 0.999:
            continue
        if floor.deck.kind is DeckKind.FORM:
            checks, needed = reinforced_checks(case, slab, brief.fy, overhang=False)
            if worst_ratio(checks) > 1:
                return None
            bars = {"bars": needed.area * STEEL_DENSITY}
        elif worst_ratio(composite_checks(case, profile, slab)) > 1:
            continue
        return DeckSlab(floor, bars, brief.rates.cost(added(of_floor(floor), bars)))
    return None
