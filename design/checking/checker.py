"""What a member checker is. Register one in the entry-point group `ifc_gravity.checkers`."""

from dataclasses import dataclass, field
from typing import Any, Protocol

from design.results.records import Check, Diagram, Term
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import Member
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.inputs import Input
from loadpath.model.settings import Settings


@dataclass(frozen=True, eq=False)
class Context:
    """The run that a member belongs to."""

    settings: Settings
    analysis: Analysis
    memo: dict[Any, Any] = field(
        default_factory=dict
    )  # for what several members share, such as a solved floor

    @property
    def code(self) -> Code:
        return self.settings.code

    @property
    def units(self) -> Units:
        return self.analysis.building.units


@dataclass(frozen=True, slots=True, kw_only=True)
class Assessment:
    """What one checker found. The status follows from it, in this order:

    `fail` if a check's demand exceeds its capacity, `not_checked` if something is `unchecked`,
    `conditional` if there are `requirements`, and otherwise `pass`.
    """

    checks: tuple[Check, ...] = ()
    requirements: tuple[str, ...] = ()  # what it needs that the model does not show
    unchecked: tuple[str, ...] = ()  # why a limit state that applies could not be checked
    remedy: str = ""  # what would cure a failure
    inputs: tuple[Input, ...] = ()
    advice: tuple[Check, ...] = ()  # shown, and deciding nothing
    figures: tuple[Term, ...] = ()
    diagrams: tuple[Diagram, ...] = ()


class Checker(Protocol):
    """It keeps no state of its own. Every checker that accepts a member checks it."""

    def accepts(self, member: Member) -> bool: ...

    def check(self, member: Member, context: Context) -> Assessment: ...
