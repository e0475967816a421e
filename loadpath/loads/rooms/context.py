"""Adjusts rooms to their building: a kitchen carries 40 psf in a home and 150 psf in a restaurant.

Lightening a room is the unsafe direction, so it takes evidence from the whole building, and in doubt the
room keeps its heavier use.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from loadpath.loads.rooms import vocabulary
from loadpath.loads.rooms.names import on_floor
from loadpath.loads.rooms.terms import find_terms, mentions, spellings

_EN_SUITE = spellings(vocabulary.EN_SUITE)
_DOMESTIC = spellings(vocabulary.DOMESTIC) | _EN_SUITE
_SHARED = spellings(vocabulary.SHARED)

# A large house has about this many bedrooms and living rooms. A kitchen, hall or lounge that is rarer
# than one to this many serves a whole block, a hostel or a care home.
_ROOMS_PER_HOME = 8
# An apartment block can have a gym or a corner shop, and a home an office, and still be housing.
_HOME_ROOMS_PER_AMENITY = 10
_HOME_ROOMS_PER_OFFICE = 2

_FOOD_SERVICE = {"dining", "kitchen"}
_FOUND_IN_HOUSING = {
    *("residential", "hotel_room", "restroom", "storage", "storage_light", "mechanical", "parking"),
    *("corridor", "corridor_first_floor", "lobby", "stairs"),
    *("balcony", "balcony_residential", "roof_terrace", "roof_garden", "attic", "roof"),
}


@dataclass(frozen=True)
class _Room:
    key: str | None
    word: str | None  # the word that would make it a room of a home, if its name has one


def in_context(keys: Sequence[str | None], names: Sequence[str]) -> list[str | None]:
    """The `keys` of all rooms of one building, adjusted to the kind of building that they make up.

    In housing, halls, kitchens and the like become `residential`. In a hotel or a mixed building only
    bathrooms and wardrobes follow the bedrooms, and a hotel's lobbies become `assembly`. Pass only inferred
    keys, or restore afterwards those that a person stated.
    """
    if len(keys) != len(names):
        raise ValueError(f"{len(keys)} keys for {len(names)} names")
    rooms = [_Room(key, _domestic_word(key, name)) for key, name in zip(keys, names, strict=True)]
    homes, guests = keys.count("residential"), keys.count("hotel_room")
    if guests > homes:
        adjusted = _with_en_suites(rooms, "hotel_room", homes + guests)
        return ["assembly" if key == "lobby" else key for key in adjusted]
    if homes and _is_housing(rooms, homes):
        return _as_housing(rooms, homes + guests)
    return _with_en_suites(rooms, "residential", homes)


def _domestic_word(key: str | None, name: str) -> str | None:
    terms = [term for part in find_terms(name) for term in part if term.key != "residential"]
    if not terms or mentions(name, _SHARED):
        return None
    # A compound says more than its head does: a "Großküche" is not any "Küche".
    if not all(term.exact and term.word in _DOMESTIC for term in terms):
        return None
    # A key that the name does not explain came from better evidence, and stays.
    return next((term.word for term in terms if key in (term.key, on_floor(term.key, True))), None)


def _is_housing(rooms: Sequence[_Room], homes: int) -> bool:
    others = [room.key for room in rooms if room.word is None and room.key not in _FOUND_IN_HOUSING]
    offices = others.count("office")
    amenities = len(others) - offices - others.count(None)
    domestic = sum(room.word is not None for room in rooms)
    return (
        _FOOD_SERVICE.isdisjoint(others)
        and offices * _HOME_ROOMS_PER_OFFICE <= homes
        and amenities * _HOME_ROOMS_PER_AMENITY <= homes
        and 2 * (homes + domestic) >= len(rooms)
    )


def _as_housing(rooms: Sequence[_Room], homes: int) -> list[str | None]:
    counts = Counter(room.word for room in rooms)

    def adjusted(room: _Room) -> str | None:
        if room.word is None or counts[room.word] * _ROOMS_PER_HOME < homes:
            return room.key
        return "balcony_residential" if room.key == "balcony" else "residential"

    return [adjusted(room) for room in rooms]


def _with_en_suites(rooms: Sequence[_Room], key: str, bedrooms: int) -> list[str | None]:
    """Bathrooms take `key`, unless they outnumber the bedrooms, so that some must serve another use."""
    bathrooms = sum(room.word in _EN_SUITE and room.key == "restroom" for room in rooms)
    if not 0 < bathrooms <= bedrooms:
        return [room.key for room in rooms]
    return [key if room.word in _EN_SUITE else room.key for room in rooms]
