"""Uniform live loads by use: ASCE 7-10 Table 4-1 and ASCE 7-22 Table 4.3-1, in pascals.

The rows kept here have one value in both editions. They were compared with copies of IBC Table 1607.1,
which mirrors the standard's. Uses that the table leaves out follow Table C4.3-1 of the Commentary
(read in the public comment draft of 7-22) and say so in their note; the kitchen figure is second-hand.
The gymnasium and roof garden rows were not found in a source. Concentrated loads are not covered.
"""

from dataclasses import dataclass
from enum import StrEnum

from loadpath.codes import Code
from loadpath.model.ranges import require_nonnegative
from loadpath.units import PSF

PARTITION_ALLOWANCE = 15 * PSF
"""Section 4.3.2 of both editions. A live load that is never reduced."""

_HEAVY = 100 * PSF
_NO_PARTITIONS = 80 * PSF
# Metric drawings round 100 psf (4.788 kPa) to 4.79 or 4.8 kPa, and mean the same load.
_ROUNDING = 0.3 * PSF


class Reducibility(StrEnum):
    """How far Section 4.7 lets a live load be reduced."""

    ORDINARY = "ordinary"
    LIMITED = "limited"  # over 100 psf, and passenger garages: up to 20%, under two or more floors
    NONE = "none"  # assembly and the like


@dataclass(frozen=True)
class Occupancy:
    """A use of a floor. `live` is Lo in Pa; `partitions` says that its partitions are apt to move."""

    key: str
    description: str
    live: float
    reducibility: Reducibility
    partitions: bool
    note: str = ""


def _row(key: str, description: str, psf: float, reducibility: Reducibility, note: str = "") -> Occupancy:
    return Occupancy(key, description, psf * PSF, reducibility, partitions=False, note=note)


_ORDINARY, _LIMITED, _NONE = Reducibility.ORDINARY, Reducibility.LIMITED, Reducibility.NONE

_ROWS = (
    Occupancy("office", "Offices and their meeting rooms", 50 * PSF, _ORDINARY, partitions=True),
    _row("residential", "Rooms of a dwelling", 40, _ORDINARY),
    _row("hotel_room", "Hotel guest rooms", 40, _ORDINARY),
    _row("classroom", "Classrooms", 40, _ORDINARY),
    _row("hospital_room", "Patient rooms", 40, _ORDINARY),
    _row("operating_room", "Operating and treatment rooms", 60, _ORDINARY),
    _row("hospital_laboratory", "Hospital laboratories", 60, _ORDINARY),
    _row(
        "laboratory",
        "Laboratories",
        100,
        _ORDINARY,
        "From the Commentary. The table lists only hospital laboratories, at 60 psf.",
    ),
    _row("corridor", "Corridors above the first floor", 80, _ORDINARY),
    _row("corridor_first_floor", "First floor corridors", 100, _ORDINARY),
    _row("lobby", "Lobbies", 100, _ORDINARY, "The lobby of a theater or a hotel is `assembly`."),
    _row("stairs", "Stairs and exits", 100, _ORDINARY),
    _row("assembly", "Assembly with movable seats, public rooms", 100, _NONE),
    _row("assembly_fixed_seats", "Assembly with seats fixed to the floor", 60, _NONE),
    _row("stage", "Stage floors", 150, _NONE),
    _row("dining", "Dining rooms and restaurants", 100, _NONE),
    _row("kitchen", "Commercial kitchens", 150, _LIMITED, "From the Commentary; not in the table."),
    _row("gymnasium", "Gymnasiums and dance halls", 100, _NONE),
    _row("retail", "Shops on upper floors", 75, _ORDINARY),
    _row("retail_first_floor", "Shops on the first floor", 100, _ORDINARY),
    _row("library_reading", "Library reading rooms", 60, _ORDINARY),
    _row("library_stacks", "Library stacks and archives", 150, _LIMITED, "Mobile shelving weighs more."),
    _row("storage", "Light storage", 125, _LIMITED),
    _row("storage_heavy", "Heavy storage", 250, _LIMITED),
    _row("manufacturing_light", "Light manufacturing", 125, _LIMITED),
    _row("manufacturing_heavy", "Heavy manufacturing", 250, _LIMITED),
    _row(
        "mechanical",
        "Mechanical and electrical rooms",
        150,
        _LIMITED,
        "Not in the table. The Commentary suggests 150 psf for fan and elevator machine rooms, 200 for "
        "air conditioning plant and transformers, 300 for boilers. Check the equipment's weight.",
    ),
    _row(
        "computer_room",
        "Server and telecom rooms",
        150,
        _LIMITED,
        "From the Commentary. The table's 100 psf is for the access floor alone.",
    ),
    _row("restroom", "Restrooms and changing rooms", 60, _ORDINARY, "From the Commentary."),
    _row("parking", "Garages for passenger cars", 40, _LIMITED, "Not for trucks or buses."),
    _row(
        "balcony",
        "Balconies and decks",
        100,
        _NONE,
        "The cap on 1.5 times the load of the room served, unreduced in case that room is for assembly.",
    ),
    _row("balcony_residential", "Balconies of a dwelling", 60, _ORDINARY, "1.5 times 40 psf."),
    _row("roof_terrace", "Occupied roofs", 100, _NONE, "Taken as used for assembly."),
    _row("roof_garden", "Roof gardens", 100, _NONE, "Taken as used for assembly. Soil is dead load."),
    _row("attic", "Attics", 30, _ORDINARY, "The habitable attic of a house. Not for storage elsewhere."),
    _row("roof", "Ordinary roofs", 20, _NONE, "Roof live load Lr, which has its own reduction."),
)
_BY_KEY = {row.key: row for row in _ROWS}
_BY_KEY["storage_light"] = _BY_KEY["storage"]


def occupancy(key: str, code: Code) -> Occupancy:
    """The row for `key`; KeyError if there is none. No row differs between the two codes at present."""
    return _BY_KEY[key]


def stated_occupancy(live: float) -> Occupancy:
    """An occupancy for a bare live load in Pa. The figure is taken as complete: it gets no partitions."""
    require_nonnegative(live=live)
    reducibility = _LIMITED if live > _HEAVY + _ROUNDING else _ORDINARY
    return Occupancy("stated", "Stated live load", live, reducibility, partitions=False)


def needs_partition_allowance(occupancy: Occupancy, code: Code) -> bool:
    """Section 4.3.2: waived over 80 psf in ASCE 7-10, and from 80 psf up in ASCE 7-22.

    The 7-10 rule was not found in a source. At exactly 80 psf it is the heavier of the two.
    """
    if not occupancy.partitions:
        return False
    if code is Code.IBC2012:
        return occupancy.live <= _NO_PARTITIONS + _ROUNDING
    # The slack is for a unit conversion's last digit only: 3.83 kPa passes for 80 psf, 3.8 does not.
    return occupancy.live < 0.9995 * _NO_PARTITIONS
