"""A check, and the assessment that gathers those of one member. Numbers are in N, m and Pa."""

from dataclasses import dataclass, field
from enum import StrEnum

from loadpath.model.elements import Identity
from loadpath.model.inputs import Input
from loadpath.model.requirements import Requirement


class Status(StrEnum):
    """A member's verdict."""

    PASS = "pass"
    CONDITIONAL = "conditional"
    FAIL = "fail"
    NOT_CHECKED = "not_checked"


@dataclass(frozen=True, slots=True)
class Term:
    """A named number: a symbol of an equation, or a figure of a design."""

    symbol: str
    value: float
    unit: str = ""  # SI, such as "m", "m^4", "N*m" or "kg"


@dataclass(frozen=True, slots=True, kw_only=True)
class Curve:
    """One line of a diagram."""

    label: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    joined: bool = True  # False for separate points, such as the demands on an interaction diagram


@dataclass(frozen=True, slots=True, kw_only=True)
class Diagram:
    """Curves that share their axes, for a calculation sheet."""

    kind: str  # "load", "shear", "moment", "deflection" or "interaction"
    title: str
    x_unit: str
    y_unit: str
    curves: tuple[Curve, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Check:
    """One limit state at one place, under the combination that governs it."""

    id: str
    clause: str
    combination: str
    demand: float
    capacity: float
    unit: str  # "N", "N*m", "m", "Pa", or "" for a pure number
    location: str = ""
    at: str | None = None  # the GlobalId of another member where the check is made
    limit_state: str = ""
    equation: str = ""  # of the capacity, in the symbols of `terms`
    terms: tuple[Term, ...] = ()
    keys: tuple[str, ...] = ()  # of the project file, that set its limit
    # At a slab's support: made outside its cap, drop or shear reinforcement. Results say so in `location`.
    outer_section: bool = field(default=False, compare=False, metadata={"written": False})

    @property
    def ratio(self) -> float:
        """Demand over capacity. Above 1, it fails."""
        return self.demand / self.capacity


@dataclass(frozen=True, slots=True, kw_only=True)
class Assessment:
    """What one checker found. The status follows from it, in this order:

    `fail` if a check's demand exceeds its capacity, `not_checked` if something is `unchecked`,
    `conditional` if there are `requirements`, and otherwise `pass`.
    """

    checks: tuple[Check, ...] = ()
    requirements: tuple[Requirement, ...] = ()  # what it needs that the model does not show
    unchecked: tuple[str, ...] = ()  # why a limit state that applies could not be checked
    remedy: Requirement = ""  # what would cure a failure
    inputs: tuple[Input, ...] = ()
    advice: tuple[Check, ...] = ()  # shown, and deciding nothing
    figures: tuple[Term, ...] = ()
    diagrams: tuple[Diagram, ...] = ()
    supplement: bool = False  # it is of a base or a joint alone, and counts only beside another checker's
    of_supports: tuple[tuple[Identity, Requirement], ...] = ()  # what it needs of the members under it
