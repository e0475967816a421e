"""Things about the model that the engineer should look at."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol


class FindingKind(StrEnum):
    """In the order in which an engineer should read them."""

    IMBALANCE = "imbalance"
    DAMAGED_FILE = "damaged_file"
    DANGLING_REFERENCE = "dangling_reference"
    IMPLAUSIBLE_UNITS = "implausible_units"
    IMPLAUSIBLE_VALUE = "implausible_value"
    NO_SUPPORT = "no_support"
    FLOATING_COLUMN = "floating_column"
    UNREADABLE = "unreadable_geometry"
    SHORT_BODY = "short_body"
    CHECKER_ERROR = "checker_error"
    ABSURD = "absurd_result"
    EMPTY_MEMBER = "empty_member"
    UNMATCHED_ENTRY = "unmatched_entry"
    UNUSED_SETTING = "unused_setting"
    LINK_MISALIGNED = "link_misaligned"
    LONG_SPAN = "long_span"
    UNWEIGHED = "unweighed_equipment"
    UNWEIGHED_BODY = "unweighed_body"
    GUESSED_MATERIAL = "guessed_material"
    STRAY_OPENING = "stray_opening"
    STRAY_BARS = "stray_bars"
    NO_FLOOR = "no_floor"
    TRUSS = "truss"  # only in stored results
    THRUST = "thrust"
    UPLIFT = "uplift"
    TRANSFER = "transfer"
    DUPLICATE = "duplicate"
    DUPLICATE_GUID = "duplicate_guid"
    SECTION_MISMATCH = "section_mismatch"
    GAP = "gap"
    ASSUMED_GROUND = "assumed_ground"
    UNRECOGNIZED_ROOM = "unrecognized_room"
    SNOW_NOT_CONSIDERED = "snow_not_considered"


@dataclass(frozen=True, slots=True)
class Finding:
    """Something that the engineer should know about the model, with the GUIDs of the products concerned."""

    kind: str
    message: str
    guids: tuple[str, ...] = ()


class _Labelled(Protocol):
    @property
    def label(self) -> str: ...


def listed(members: Iterable[_Labelled], most: int = 6) -> str:
    """The first few by name. A finding's `guids` hold them all."""
    counts = Counter(member.label for member in dict.fromkeys(members))
    labels = [label if count == 1 else f"{label} ({count} of them)" for label, count in counts.items()]
    rest = sum(list(counts.values())[most:])
    return ", ".join(labels[:most]) + (f" and {rest} more" if rest else "")
