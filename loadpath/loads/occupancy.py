"""The occupancy of each room."""

from dataclasses import dataclass, replace

from shapely.geometry.base import BaseGeometry

from loadpath.actions.asce7.occupancies import Occupancy, Reducibility, occupancy, stated_occupancy
from loadpath.codes import Code
from loadpath.geometry.index import Box
from loadpath.idealize.ground import Ground
from loadpath.idealize.tolerances import LEAST_STOREY
from loadpath.loads.rooms import from_classification, in_context, recognize
from loadpath.loads.rooms.names import heaviest
from loadpath.model.building import Space
from loadpath.model.findings import Finding, FindingKind, listed
from loadpath.model.inputs import Origin
from loadpath.model.matching import matches
from loadpath.model.notes import Notes
from loadpath.model.settings import DEFAULT_LIVE, DEFAULT_ROOF_LIVE, Settings

ORDINARY_ROOF = "roof"


@dataclass(frozen=True, slots=True)
class Use:
    """An occupancy, and where it came from."""

    occupancy: Occupancy
    origin: Origin
    recognized: bool = True
    keys: tuple[str, ...] = ()  # of the project file, that give it


@dataclass(frozen=True, slots=True, eq=False)
class Room:
    """A space with the use that it is loaded for. Rooms can be put in an `Index`."""

    space: Space
    use: Use

    @property
    def footprint(self) -> BaseGeometry:
        """Its outline in plan."""
        return self.space.footprint

    @property
    def bounds(self) -> Box:
        """The box around it, from its floor to its ceiling."""
        x0, y0, x1, y1 = self.space.footprint.bounds
        return x0, y0, self.space.bottom, x1, y1, self.space.top


def named_or_stated(value: float | str, code: Code) -> Occupancy:
    """The occupancy of a name in the code's table, or of a live load in Pa."""
    return occupancy(value, code) if isinstance(value, str) else stated_occupancy(value)


def default_use(settings: Settings) -> Use:
    """The use of a floor that has no room on it, or none that is recognized."""
    stated = settings.live is not None
    live = DEFAULT_LIVE if settings.live is None else settings.live
    origin = Origin.PROJECT if stated else Origin.DEFAULT
    return Use(named_or_stated(live, settings.code), origin, recognized=False, keys=settings.cite("live"))


def is_floor_load(live: float) -> bool:
    """More than an ordinary roof's own figure."""
    return live > 1.01 * DEFAULT_ROOF_LIVE


def with_project_load(use: Use, value: float | str, code: Code, keys: tuple[str, ...]) -> Use:
    """The use, with the occupancy or live load that the project file gives in its place."""
    if isinstance(value, str):
        return Use(occupancy(value, code), Origin.PROJECT, keys=keys)
    return replace(with_stated_load(use, value, Origin.PROJECT), keys=keys)


def with_stated_load(use: Use, live: float, origin: Origin) -> Use:
    """The figure changes, and the room's use still decides its reduction and its partitions."""
    stated = stated_occupancy(live)
    if use.recognized and not (use.occupancy.key == ORDINARY_ROOF and is_floor_load(live)):
        strict = use.occupancy.reducibility is Reducibility.NONE or use.occupancy.key == "parking"
        reducibility = use.occupancy.reducibility if strict else stated.reducibility
        stated = replace(use.occupancy, live=live, reducibility=reducibility)
    return Use(stated, origin)


def read_rooms(spaces: tuple[Space, ...], settings: Settings, ground: Ground, notes: Notes) -> list[Room]:
    """Gives each space its use. Reports unrecognized rooms, and project entries that match none."""
    keys = [
        _key(space, first_floor=space.bottom < ground.grade_at(space.footprint) + LEAST_STOREY)
        for space in spaces
    ]
    keys = in_context(keys, [space.identity.name for space in spaces])
    rooms, used = [], set()
    for space, key in zip(spaces, keys, strict=True):
        use = Use(occupancy(key, settings.code), Origin.INFERRED) if key else default_use(settings)
        if space.live:
            use = with_stated_load(use, space.live, Origin.MODEL)
        for pattern, value in settings.occupancies:
            if pattern == space.identity.guid or matches(
                pattern, (*space.names, " ".join(space.names), " ".join(space.names[::-1]))
            ):
                use = with_project_load(use, value, settings.code, (f'occupancies."{pattern}"',))
                used.add(pattern)
        rooms.append(Room(space, use))
    unmatched = [("occupancies", pattern) for pattern, _ in settings.occupancies if pattern not in used]
    unmatched += [
        ("vibration.rooms", pattern)
        for pattern, _ in settings.vibration_rooms
        if not any(matches(pattern, space.names) for space in spaces)
    ]
    notes.findings += [
        Finding(
            FindingKind.UNMATCHED_ENTRY, f'The project file\'s [{table}] entry "{pattern}" matches no room.'
        )
        for table, pattern in unmatched
    ]
    if unknown := [room.space.identity for room in rooms if not room.use.recognized]:
        load = notes.units.pressure(default_use(settings).occupancy.live)
        names = listed({identity.label: identity for identity in unknown}.values(), most=40)
        message = f"These rooms are not recognized and take {load}; list them under [occupancies]: {names}."
        notes.findings.append(
            Finding(FindingKind.UNRECOGNIZED_ROOM, message, tuple(one.guid for one in unknown))
        )
    return rooms


def _key(space: Space, first_floor: bool) -> str | None:
    classified = (from_classification(*reference, first_floor) for reference in space.classifications)
    # A use property is often the whole building's, so it never lightens a room.
    by_use = recognize((*space.stated_uses, *space.names), first_floor)
    by_name = recognize((*space.names, *space.stated_uses), first_floor)
    return heaviest((by_name, by_use)) if by_use and by_name else next(filter(None, classified), None)
