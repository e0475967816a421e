"""How the ends of a beam are connected, where the model or the project file says so."""

from enum import StrEnum
from typing import NamedTuple


class Fixity(StrEnum):
    """Whether an end passes a moment on."""

    FIXED = "fixed"
    PINNED = "pinned"


class EndConnections(NamedTuple):
    """At the start and the end of an element's axis. None leaves it to the kind of construction."""

    start: Fixity | None = None
    end: Fixity | None = None
