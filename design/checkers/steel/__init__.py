"""Checkers for steel members and floors."""

from design.checkers.steel.beam import SteelBeamChecker
from design.checkers.steel.column import SteelColumnChecker
from design.checkers.steel.deck import DeckChecker
from design.checkers.steel.expanded import ExpandedBeamChecker
from design.checkers.steel.joist import JoistChecker
from design.checking.checker import Checker

CHECKERS: tuple[Checker, ...] = (
    SteelBeamChecker(),
    SteelColumnChecker(),
    DeckChecker(),
    ExpandedBeamChecker(),
    JoistChecker(),
)
