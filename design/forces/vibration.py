"""The limit on vibration that the project file sets for a floor."""

from collections.abc import Sequence

from loadpath.loads.occupancy import Room
from loadpath.model.elements import Slab
from loadpath.model.matching import matches
from loadpath.model.settings import Settings
from loadpath.model.stated.steel import VibrationLimit


def stated_vibration(
    slab: Slab, rooms: Sequence[Room], settings: Settings
) -> tuple[VibrationLimit, tuple[str, ...]]:
    """The strictest over these rooms of the slab, and the keys that have a say in it."""
    source = slab.overrides if slab.overrides.vibration_limit else settings
    general = source.vibration_limit or VibrationLimit(), source.cite("vibration_limit")
    by_room = [(glob, (limit, (room_key(glob),))) for glob, limit in reversed(settings.vibration_rooms)]
    found = [
        next((one for glob, one in by_room if matches(glob, room.space.names)), general) for room in rooms
    ]
    limits, keys = zip(*found or [general], strict=True)
    strictest = VibrationLimit(
        min((one.acceleration for one in limits if one.acceleration), default=None),
        min((one.velocity for one in limits if one.velocity), default=None),
    )
    return strictest, tuple(dict.fromkeys(key for own in keys for key in own))


def room_key(glob: str) -> str:
    """The key of the project file that sets the limit for rooms of this name."""
    return f'vibration.rooms."{glob}"'
