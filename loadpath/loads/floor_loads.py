"""Superimposed dead, live and roof live load on each slab."""

from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.actions.asce7.occupancies import (
    PARTITION_ALLOWANCE,
    Occupancy,
    Reducibility,
    needs_partition_allowance,
)
from loadpath.actions.components import LoadComponent, vector
from loadpath.geometry.shapes import Array, difference, intersection, offset, union
from loadpath.idealize.site import Site
from loadpath.loads.occupancy import Room, Use, default_use
from loadpath.loads.room_layout import lay_out
from loadpath.loads.rooms.levels import Fit
from loadpath.loads.stated_floors import StatedFloors
from loadpath.loads.transfer import LoadTransfer, spread_over
from loadpath.model.elements import Slab, Wall
from loadpath.model.inputs import Input, Origin, as_stated
from loadpath.model.settings import DEFAULT_ROOF_LIVE, DEFAULT_SUPERIMPOSED_DEAD, Settings
from loadpath.units import PSF

_PARTITIONED = 6.0  # m: a floor mostly this near to modeled partitions has its partitions in the model
_LEAST_PARTITIONS = 2.0  # m of wall
_NO_ALLOWANCE_OVER = 80.5 * PSF
_SLIVER = 0.01  # m²
_OFF_LEVEL = {
    Fit.NEAR: "it carries rooms that are drawn a little above or below it",
    Fit.THROUGH: "it carries rooms that start on a lower floor and pass through it",
}


def live_vector(use: Occupancy) -> Array:
    """The load components of one square metre of an occupancy."""
    load, area = {
        Reducibility.ORDINARY: (LoadComponent.LIVE_ORDINARY, LoadComponent.AREA_ORDINARY),
        Reducibility.LIMITED: (LoadComponent.LIVE_LIMITED, LoadComponent.AREA_LIMITED),
        Reducibility.NONE: (LoadComponent.LIVE_FIXED, LoadComponent.AREA_FLOOR),
    }[use.reducibility]
    return vector({load: use.live, area: float(use.live > 0), LoadComponent.AREA_FLOOR: 1.0})


def roof_live_vector(settings: Settings, slope: float) -> Array:
    """Only an ordinary roof's load may be reduced. A heavier one stands for some use."""
    load = DEFAULT_ROOF_LIVE if settings.roof_live is None else settings.roof_live
    component = LoadComponent.ROOF_LIVE if load < 1.01 * DEFAULT_ROOF_LIVE else LoadComponent.ROOF_LIVE_FIXED
    return vector({component: load, LoadComponent.AREA_ROOF: 1.0, LoadComponent.AREA_ROOF_SLOPE: slope})


class FloorLoads:
    """Finds the area loads of slabs, from their rooms, their properties and the project file."""

    def __init__(self, rooms: list[Room], settings: Settings, site: Site) -> None:
        self._layout = lay_out(rooms, settings, site)
        self._stated = StatedFloors(settings.code, site)
        self._settings = settings
        self._site = site

    def on(self, slab: Slab, open_part: BaseGeometry, floor_bit: int) -> Iterator[LoadTransfer]:
        """The area loads on a slab, whose `open_part` is roof. `floor_bit` marks its storey."""
        settings, open_air = self._settings, "all roof" if slab.overrides.roof else "all floor"
        for given in as_stated(slab.overrides.cite("roof"), "roof", open_air, "", f"it is {open_air}"):
            self._site.notes.record(slab, given)
        free, roof, zones = slab.footprint, self._stated.roof_left(slab, open_part), []
        for room, place in self._layout.get(slab, ()):
            # Rooms are often drawn up through the roof.
            area = intersection(
                difference(place.area, open_part) if place.fit is Fit.THROUGH else place.area, free
            )
            if area.area > _SLIVER:
                zones.append((area, room.use, room.space.identity.label))
                free, roof = difference(free, area), difference(roof, area)
                if place.fit is not Fit.ON:
                    self._site.notes.assume(slab, "room_level", _OFF_LEVEL[place.fit])
        if not (remainder := difference(free, roof)).is_empty:
            zones.append((remainder, default_use(settings), ""))
        named = isinstance(slab.overrides.live, str)  # an occupancy for the slab replaces its rooms'
        for area, use, name in zones:
            for part, stated in self._stated.uses(slab, area, use):
                yield from self._live(slab, part, stated, "" if named else name, floor_bit)
        if not (floor := difference(slab.footprint, roof)).is_empty:
            yield self._superimposed(slab, floor, "superimposed_dead")
        if not roof.is_empty:
            yield self._superimposed(slab, roof, "roof_superimposed_dead")
            intensity = roof_live_vector(settings, slab.slope)
            load = intensity[[LoadComponent.ROOF_LIVE, LoadComponent.ROOF_LIVE_FIXED]].sum()
            self._note(slab, "roof live load", load, settings.cite("roof_live"))
            yield spread_over(None, slab, roof, intensity, "roof live load")

    def _live(
        self, slab: Slab, area: BaseGeometry, use: Use, room: str, floor_bit: int
    ) -> Iterator[LoadTransfer]:
        notes, occupancy = self._site.notes, use.occupancy
        what = occupancy.key.replace("_", " ") if use.origin is Origin.INFERRED else ""
        why = f" for {what} rooms" if what else ", by default" if use.origin is Origin.DEFAULT else ""
        text = f"live load {notes.units.pressure(occupancy.live)}{why}"
        notes.record(slab, Input("live", occupancy.live, "Pa", use.origin, text, use.keys))
        yield spread_over(
            None, slab, area, live_vector(occupancy), f"live load, {room}" if room else "live load", floor_bit
        )
        stated = self._settings.partitions
        wanted = needs_partition_allowance(occupancy, self._settings.code)
        if stated is not None:
            no_use = not room or occupancy.key == "stated"
            wanted = wanted or not use.recognized or (no_use and occupancy.live < _NO_ALLOWANCE_OVER)
        allowance = PARTITION_ALLOWANCE if stated is None else stated
        if not wanted:
            return
        if allowance and self._has_partitions(slab, area):
            notes.assume(
                slab, "partitions", "no partition allowance where partitions are modeled and weighed"
            )
            return
        self._note(slab, "partition allowance", allowance, self._settings.cite("partitions"))
        if allowance:
            yield spread_over(
                None, slab, area, vector({LoadComponent.LIVE_FIXED: allowance}), "partition allowance"
            )

    def _has_partitions(self, slab: Slab, area: BaseGeometry) -> bool:
        near = self._site.partitions.within(area.bounds, 0.3, slab.top + 1.0, slab.top + 1.5)
        inside = slab.footprint.buffer(-0.5)
        walls = [
            wall.plan.line
            for wall in near
            if isinstance(wall, Wall) and not wall.exterior and wall.footprint.dwithin(area, 0.3)
            if inside.intersects(wall.plan.line.centroid)
        ]
        length = shapely.length(shapely.intersection(walls, offset(area, 0.5))).sum() if walls else 0.0
        # A wall accounts for a strip of floor on each side of it, and for none beyond its ends.
        if length < max(area.area / (2 * _PARTITIONED), _LEAST_PARTITIONS):
            return False
        return bool(intersection(area, union(shapely.buffer(walls, _PARTITIONED))).area > area.area / 2)

    def _superimposed(self, slab: Slab, area: BaseGeometry, name: str) -> LoadTransfer:
        own, label = slab.overrides, f"{name.replace('_', ' ')} load"
        candidates = (
            (own.superimposed_dead, Origin.PROJECT, own.cite("superimposed_dead")),
            (slab.superimposed_dead, Origin.MODEL, ()),
            (getattr(self._settings, name), Origin.PROJECT, self._settings.cite(name)),
            (DEFAULT_SUPERIMPOSED_DEAD, Origin.DEFAULT, ()),
        )
        load, origin, keys = next(
            (load, origin, keys) for load, origin, keys in candidates if load is not None
        )
        self._note(slab, label, load, keys, origin)
        return spread_over(None, slab, area, vector({LoadComponent.SUPERIMPOSED: load}), label)

    def _note(
        self, slab: Slab, label: str, load: float, keys: tuple[str, ...], by: Origin | None = None
    ) -> None:
        notes, origin = self._site.notes, by or (Origin.PROJECT if keys else Origin.DEFAULT)
        text = f"{label} {notes.units.pressure(load)}" + ", by default" * (origin is Origin.DEFAULT)
        name = label.removesuffix(" load").replace(" ", "_")
        notes.record(slab, Input(name, float(load), "Pa", origin, text, keys))
