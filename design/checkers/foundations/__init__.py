"""Checkers for foundations."""

from design.checkers.foundations.bases import BaseChecker
from design.checkers.foundations.footing import FootingChecker
from design.checkers.foundations.on_grade import SlabOnGradeChecker
from design.checkers.foundations.piles import PileChecker
from design.checkers.foundations.straps import StrapChecker
from design.checking.checker import Checker

CHECKERS: tuple[Checker, ...] = (
    FootingChecker(),
    PileChecker(),
    SlabOnGradeChecker(),
    BaseChecker(),
    StrapChecker(),
)
