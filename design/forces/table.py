"""The table of design forces. Each member's entry is worked out when it is first asked for."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, TypeVar, cast

from design.basis.design_basis import DesignBasis, design_basis
from loadpath.analysis.analysis import Analysis
from loadpath.model.settings import Settings

Entry = TypeVar("Entry", bound=Callable[..., Any])


@dataclass(frozen=True, eq=False)
class DesignForces:
    """An analysis, reduced, patterned and combined by one basis.

    The functions of this package take a member and the table, and give what that member's checker reads.
    """

    analysis: Analysis
    basis: DesignBasis
    entries: dict[Hashable, object] = field(default_factory=dict, repr=False)  # only `tabulated` uses it

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"entries": {}}


def design_forces(analysis: Analysis, settings: Settings) -> DesignForces:
    """To the basis that the project file and the model set."""
    return DesignForces(analysis, design_basis(settings, analysis.building.drawn_in))


def tabulated(compute: Entry) -> Entry:
    """Keeps what a function gives for each member, floor or line. Its last argument is the table."""

    @wraps(compute)
    def once(*arguments: Any) -> Any:
        entries, key = arguments[-1].entries, (once, *arguments[:-1])
        if (found := entries.get(key, entries)) is entries:
            found = entries[key] = compute(*arguments)
        return found

    return cast(Entry, once)
