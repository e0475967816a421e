"""Everything that is read from a model and its links."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from loadpath.display import Units
from loadpath.model.elements import Element, Identity, Point2
from loadpath.model.findings import Finding
from loadpath.model.inputs import Input
from loadpath.model.settings import Overrides


@dataclass(frozen=True, slots=True)
class Storey:
    """A level that the model names. Its elevation is in m."""

    name: str
    elevation: float
    nominal_elevation: float  # as the model numbers it, with zero at the entrance floor as a rule


@dataclass(frozen=True, slots=True, kw_only=True)
class Space:
    """A room as the model gives it, before its use is known."""

    identity: Identity
    footprint: BaseGeometry
    bottom: float
    headroom: float = 0.0  # none in a plenum or a flat outline, where nobody stands
    names: tuple[str, ...]  # what the project file's globs are tried on
    stated_uses: tuple[str, ...] = ()  # from properties
    classifications: tuple[tuple[str, str, str], ...] = ()  # system, code, title
    live: float | None = None  # as the model states it

    @property
    def top(self) -> float:
        """The level of its ceiling."""
        return self.bottom + self.headroom


@dataclass(frozen=True, slots=True)
class LeftOut:
    """A product with no element: something else stands for it, or it has no body that can be read."""

    identity: Identity
    reason: str
    unreadable: bool = False  # and a member by its class, so it is reported as one
    unweighed: bool = False  # it has a body, whose weight is missing
    inputs: tuple[Input, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Building:
    """A model and its links as they were read, in metres and newtons."""

    elements: tuple[Element, ...]
    units: Units = Units.SI  # for display
    drawn_in: Units = Units.SI  # by the model's own length unit
    storeys: tuple[Storey, ...] = ()
    spaces: tuple[Space, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    findings: tuple[Finding, ...] = ()
    # For each [[members]] entry: what it matches, here or in a link, with all that is stated of that.
    matches: tuple[dict[Identity, Overrides], ...] = ()
    origin: Point2 = (0.0, 0.0)  # the world coordinates of this model's (0, 0), which is near the building
