"""Reads a room's occupancy from its classification reference."""

import re
from collections.abc import Mapping

from loadpath.loads.rooms.codes import OMNICLASS, UNICLASS
from loadpath.loads.rooms.names import heaviest, on_floor, recognize

_OMNICLASS_CODE = re.compile(r"13(?:[- .]\d\d)+(?!\d)")
_UNICLASS_CODE = re.compile(r"SL(?:_\d\d)+(?!\d)")
# These classify work and elements, never rooms, and MasterFormat's division 13 looks like Table 13.
_NOT_FOR_ROOMS = ("masterformat", "uniformat")


def from_classification(system: str, code: str, title: str, first_floor: bool) -> str | None:
    """The occupancy key for a classification reference, or None.

    OmniClass Table 13 and Uniclass 2015 SL codes are known by their form, since models name the `system`
    loosely. Anything else is read by its title. `code` may hold both, as in "13-85 11 11: Corridor".
    """
    if any(name in system.casefold() for name in _NOT_FOR_ROOMS):
        return None
    code = code.strip()
    by_title = recognize([title, code.partition(":")[2]], first_floor)
    if match := _UNICLASS_CODE.match(code.upper()):
        # The code knows more than its title's words do: a "Utility room" here is one in a home.
        key = _most_specific(UNICLASS, match[0], "_")
        return on_floor(key, first_floor) if key else by_title
    match = _OMNICLASS_CODE.match(code)
    if match and (key := _most_specific(OMNICLASS, re.sub("[-.]", " ", match[0]), " ")):
        # These codes are whole branches, which can hold a heavier room.
        return heaviest(filter(None, (by_title, on_floor(key, first_floor))))
    return by_title


def _most_specific(table: Mapping[str, str], code: str, separator: str) -> str | None:
    while code and code not in table:
        code = code.rpartition(separator)[0]
    return table.get(code)
