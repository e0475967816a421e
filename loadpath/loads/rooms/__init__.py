"""From what a model says about a room to a key of `loadpath.actions.asce7.occupancies`."""

from loadpath.loads.rooms.classification import from_classification
from loadpath.loads.rooms.context import in_context
from loadpath.loads.rooms.names import recognize

__all__ = ["from_classification", "in_context", "recognize"]
