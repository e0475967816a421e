"""Live loads that are stated on a slab, or on a finish or an architect's floor that lies on it."""

from collections.abc import Iterator

from shapely.geometry.base import BaseGeometry

from loadpath.actions.asce7.occupancies import Occupancy, Reducibility, stated_occupancy
from loadpath.codes import Code
from loadpath.geometry.index import Index
from loadpath.geometry.shapes import difference, intersection
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import ROOM_ABOVE_SLAB
from loadpath.loads.occupancy import Use, is_floor_load, named_or_stated, with_project_load, with_stated_load
from loadpath.model.elements import Slab
from loadpath.model.inputs import Origin

_FINISH_DIP = 0.1  # m
_ALL = 0.99


class StatedFloors:
    """Finds the live load that is stated for each part of a slab."""

    def __init__(self, code: Code, site: Site) -> None:
        self._code, self._notes = code, site.notes
        self._finishes = Index(
            one
            for one in site.elements
            if isinstance(one, Slab) and not one.role.structural and self._stated(one)
        )

    def roof_left(self, slab: Slab, open_part: BaseGeometry) -> BaseGeometry:
        """A floor's load makes a terrace of a slab that is all open, and a terrace's does of any."""
        roof = open_part
        for source in (slab, *self._finishes_on(slab)) if slab.overrides.roof is not True else ():
            stated = self._stated(source)
            if roof.is_empty or not stated or not is_floor_load(stated.live):
                continue
            share = (
                intersection(source.footprint, open_part).area
                / intersection(source.footprint, slab.footprint).area
            )
            if share > _ALL or stated.reducibility is Reducibility.NONE or stated.key.startswith("balcony"):
                roof = difference(roof, source.footprint)
            elif share > 1 - _ALL:
                load = self._notes.units.pressure(stated.live)
                text = f"its open part is a roof where no room lies, and does not take the stated {load}"
                self._notes.assume(slab, "open_part", text)
        return roof

    def uses(self, slab: Slab, area: BaseGeometry, use: Use) -> Iterator[tuple[BaseGeometry, Use]]:
        """The parts of an area of one use, each with what is stated for it."""
        own = self._restated(slab, use)
        for finish in self._finishes_on(slab):
            if not (part := intersection(area, finish.footprint)).is_empty:
                theirs = self._restated(finish, use)
                yield part, theirs if own is use else max(own, theirs, key=_standing)
                area = difference(area, part)
        if not area.is_empty:
            yield area, own

    def _finishes_on(self, slab: Slab) -> list[Slab]:
        """The heaviest first."""
        low, high = slab.bottom - _FINISH_DIP, slab.top + ROOM_ABOVE_SLAB
        found = [
            (one, stated.live)
            for one in self._finishes.within(slab.footprint.bounds, 0.0, low, high)
            if isinstance(one, Slab) and slab.overrides.live is None and (stated := self._stated(one))
            if one.top < high and not intersection(one.footprint, slab.footprint).is_empty
        ]
        return [one for one, _ in sorted(found, key=lambda pair: -pair[1])]

    def _stated(self, slab: Slab) -> Occupancy | None:
        if slab.overrides.live is not None:
            return named_or_stated(slab.overrides.live, self._code)
        return stated_occupancy(slab.live) if slab.live else None

    def _restated(self, slab: Slab, use: Use) -> Use:
        if slab.overrides.live is not None:
            return with_project_load(use, slab.overrides.live, self._code, slab.overrides.cite("live"))
        if slab.live and not (use.recognized and use.origin in (Origin.PROJECT, Origin.MODEL)):
            return with_stated_load(use, slab.live, Origin.MODEL)
        return use


def _standing(use: Use) -> tuple[bool, float]:
    return use.origin is Origin.PROJECT, use.occupancy.live
