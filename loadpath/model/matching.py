"""How the project file points at things: by GlobalId, or by a glob in any letter case."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

from loadpath.model.elements import Identity


def matches(pattern: str, names: Iterable[str]) -> bool:
    """Whether any of the names equals a pattern or fits it as a glob, in either case."""
    glob = pattern.casefold()
    return any(name and (name.casefold() == glob or fnmatchcase(name.casefold(), glob)) for name in names)


def names_member(pattern: str, identity: Identity) -> bool:
    """Revit's type names are "Family:Type", and people write either the whole or the type alone."""
    names = (identity.name, identity.type_name, identity.type_name.rpartition(":")[2])
    return pattern == identity.guid or matches(pattern, names)
