"""Where an element's load can go: to another element, to the ground, or nowhere."""

from enum import Enum

from loadpath.model.elements import Element


class Sink(Enum):
    """Where a load path ends."""

    GROUND = "ground"
    UNSUPPORTED = "unsupported"  # load with no way down


Target = Element | Sink
