"""What `ifc_bridge.Settings` is built from in Python. These names are public."""

from loadpath.model.settings import (
    Added,
    Limits,
    MemberEntry,
    MemberPointLoad,
    Overrides,
    PlacedLoad,
    Settings,
)
from loadpath.model.stated.snow import SnowSite

__all__ = [
    "Added",
    "Limits",
    "MemberEntry",
    "MemberPointLoad",
    "Overrides",
    "PlacedLoad",
    "Settings",
    "SnowSite",
]
