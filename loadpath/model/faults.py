"""What is wrong with the way an element is drawn. The reader finds it, and the audit reports it."""

from dataclasses import dataclass
from enum import Enum, auto


class Fault(Enum):
    """Something wrong with how a product is modeled."""

    DAMAGED = auto()  # part of what the file says of it is lost
    SHORT_BODY = auto()  # far shorter than its axis
    STRAY_OPENING = auto()  # one of its openings lies outside it
    CAPPED = auto()  # an open shell, weighed with its missing faces put in
    OPEN_SHELL = auto()  # a surface that could not be closed, so it has no volume
    SOLID_STEEL = auto()  # said to be steel, and too thick to be weighed as that
    NO_MATERIAL = auto()  # not weighed, since nothing says what it is


@dataclass(frozen=True, slots=True)
class BodyFault:
    """A detail of an element."""

    fault: Fault
    text: str = ""  # the particulars, as a reason: "its opening #81 lies outside it"
