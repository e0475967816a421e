"""Concrete on deck, on steel beams or joists: every direction, spacing, deck and pair of sections.

Layouts are taken in the order of a lower bound on their cost, until that passes the best found.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from design.basis.rounding import rounded_up
from design.checkers.steel.vibration import is_steady
from design.compare.bay import Brief
from design.compare.decks import DeckSlab, concrete_over, deck_floors, lightest_deck
from design.compare.layout import BAYS
from design.compare.quantities import of_floor
from design.compare.scheme import Floor, Scheme, Size
from design.compare.search import Infeasible, Option, SizedSystem, confirmed, limits_text
from design.compare.steel_frame import framed
from design.compare.steel_spans import Catalogue, SteelSpan, castellated, joists, rolled
from design.forces.steel.bays import DAILY_LOAD, DAMPING, Girder, VibrationBay
from loadpath.model.steel import DeckKind
from loadpath.sections.joists import STEEL_WEIGHT
from loadpath.units import FOOT, INCH, PSF

_DEEPER_THAN_GIRDER = 3 * INCH  # the most that a beam may be, to frame into it
_WEIGHT_STEP = 0.5 * PSF  # beams that weigh this nearly alike share their girders' designs


@dataclass(frozen=True)
class Framing:
    """One kind of steel floor, as the search needs to know it."""

    beams: Callable[[float], Sequence[Size]]  # for a span
    deck: DeckKind
    spacings: tuple[float, float]
    composite: bool
    noun: str


COMPOSITE = Framing(lambda _: rolled(), DeckKind.COMPOSITE, (5 * FOOT, 15 * FOOT), True, "rolled beam")
NONCOMPOSITE = Framing(lambda _: rolled(), DeckKind.FORM, (4 * FOOT, 12 * FOOT), False, "rolled beam")
CASTELLATED = Framing(castellated, DeckKind.COMPOSITE, (5 * FOOT, 15 * FOOT), True, "castellated beam")
JOISTS = Framing(joists, DeckKind.FORM, (2 * FOOT, 6 * FOOT), False, "K or LH joist")


def size_steel(framing: Framing, brief: Brief) -> SizedSystem:
    """The cheapest design of this kind that passes its checks."""
    return confirmed(
        lambda margin: _Search(framing, brief, margin).cheapest(), lambda one: framed(one, brief)
    )


@dataclass(frozen=True)
class _Layout:
    u: float
    v: float
    turned: bool
    spaces: int
    slab: DeckSlab


class _Search:
    def __init__(self, framing: Framing, brief: Brief, margin: float) -> None:
        self._framing, self._brief, self._margin = framing, brief, margin
        self._catalogue = cache(self._new_catalogue)
        self._beam, self._girder = cache(self._new_beam), cache(self._new_girder)
        self._best: Option | None = None
        self._ceiling = math.inf  # the cost of a whole bay of it
        self._shaken = False

    def cheapest(self) -> Option:
        bounded, floors = [], list(deck_floors(self._framing.deck, self._brief))
        for u, v, turned, spaces in self._grids():
            for gauges in floors:
                bare = DeckSlab(gauges[0], {}, self._brief.rates.cost(of_floor(gauges[0])))
                bounded.append(
                    (self._bound(_Layout(u, v, turned, spaces, bare)), u, v, turned, spaces, gauges)
                )
        spanned = False
        for bound, u, v, turned, spaces, gauges in sorted(bounded, key=lambda one: one[0]):
            if bound >= self._ceiling:
                break
            if slab := lightest_deck(gauges, u / spaces, self._brief, self._margin):
                spanned = True
                self._try(_Layout(u, v, turned, spaces, slab))
        if self._best:
            return self._best
        if self._shaken:
            raise Infeasible(f"no framing meets the limit on vibration{limits_text(self._brief)}")
        if not spanned and any(math.isfinite(one[0]) for one in bounded):
            raise Infeasible(f"no unshored deck carries the load between beams{limits_text(self._brief)}")
        raise Infeasible(f"no {self._framing.noun} and girder span the bay{limits_text(self._brief)}")

    def _grids(self) -> Iterator[tuple[float, float, bool, int]]:
        closest, widest = self._framing.spacings
        for u, v, turned in self._brief.bay.directions():
            fewest = max(math.ceil(u / min(widest, 0.9 * v) - 1e-6), 2)
            for spaces in range(fewest, max(math.floor(u / closest + 1e-6), fewest) + 1):
                yield u, v, turned, spaces

    def _new_catalogue(self, girder: bool, span: float, room: float) -> Catalogue:
        sizes = rolled() if girder else self._framing.beams(span)
        return Catalogue(sizes, span, self._brief, lambda size: size.section.depth <= room)

    def _new_beam(self, u: float, v: float, spaces: int, floor: Floor) -> SteelSpan:
        spacing = u / spaces
        return SteelSpan(
            brief=self._brief,
            catalogue=self._catalogue(False, v, self._brief.deepest - floor.thickness),
            width=spacing,
            structure=floor.weight,
            margin=self._margin,
            flange=concrete_over(floor, min(v / 4, spacing), True) if self._framing.composite else None,
        )

    def _new_girder(
        self, u: float, v: float, spaces: int, floor: Floor, beams: float, seat: float
    ) -> SteelSpan:
        return SteelSpan(
            brief=self._brief,
            catalogue=self._catalogue(True, u, self._brief.deepest - floor.thickness - seat),
            width=v,
            structure=floor.weight + beams,
            margin=self._margin,
            beams=spaces - 1,
            flange=concrete_over(floor, min(u / 4, v)) if self._framing.composite else None,
        )

    def _bound(self, layout: _Layout) -> float:
        key = layout.u, layout.v, layout.spaces, layout.slab.floor
        beams, girders = self._beam(*key).possible, self._girder(*key, 0.0, 0.0).possible
        if not beams or not girders:
            return math.inf
        return layout.slab.cost * layout.u * layout.v + layout.spaces * beams[0][0] + girders[0][0]

    def _try(self, layout: _Layout) -> None:
        key, spaces = (layout.u, layout.v, layout.spaces, layout.slab.floor), layout.spaces
        beams, slab_cost = self._beam(*key), layout.slab.cost * layout.u * layout.v
        least_girder = self._girder(*key, 0.0, 0.0).possible[0][0]
        for beam_cost, section in beams.possible:
            spent = slab_cost + spaces * beam_cost
            if spent + least_girder >= self._ceiling:
                return
            weight = rounded_up(section.section.gross_area * STEEL_WEIGHT * spaces / layout.u, _WEIGHT_STEP)
            girders = self._girder(*key, weight, section.seat)
            for girder_cost, other in girders.possible:
                if spent + girder_cost >= self._ceiling:
                    break
                shallow = other.section.depth < section.section.depth - _DEEPER_THAN_GIRDER
                if (shallow and not section.is_joist) or not self._is_steady(layout, section, other):
                    continue
                if (beam := beams.designed(section)) is None:
                    break
                spent = slab_cost + spaces * beams.catalogue.cost(beam)
                if spent + girder_cost < self._ceiling and (girder := girders.designed(other)):
                    self._offer(layout, beam, girder, spent + girders.catalogue.cost(girder))

    def _offer(self, layout: _Layout, beam: Size, girder: Size, cost: float) -> None:
        if cost < self._ceiling:
            scheme = Scheme(
                u=layout.u,
                v=layout.v,
                turned=layout.turned,
                floor=layout.slab.floor,
                spaces=layout.spaces,
                beam=beam,
                girder=girder,
            )
            self._best, self._ceiling = Option(scheme, layout.slab.reinforcement), cost

    def _is_steady(self, layout: _Layout, beam: Size, girder: Size) -> bool:
        """Both between two girders, and on a column line."""
        settings, floor = self._brief.settings, layout.slab.floor
        if settings.vibration_limit is None:
            return True
        load = DAILY_LOAD if settings.vibration_load is None else settings.vibration_load
        for girders in ((Girder(girder.section, layout.u, layout.v),), ()):
            bay = VibrationBay(
                span=layout.v,
                spacing=layout.u / layout.spaces,
                slab=concrete_over(floor),
                load=floor.weight + load,
                girders=girders,
                floor_width=BAYS * layout.u,
                floor_length=BAYS * layout.v,
                damping=(settings.vibration_damping or DAMPING) / self._margin,
                pace=settings.vibration_walking or "moderate",
                stated=settings.vibration_limit,
            )
            if not is_steady(bay, beam.section):
                self._shaken = True
                return False
        return True
