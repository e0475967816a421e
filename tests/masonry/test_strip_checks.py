"""The checks of a length of wall."""

from design.aci318 import BARS
from design.checkers.masonry.checks import Action, Construction, strip_checks
from loadpath.codes import Code
from loadpath.model.masonry import MasonryUnit, Wythe
from loadpath.model.reinforcement import SpacedBars
from loadpath.units import INCH, KSI


def test_bending_is_per_length_of_wall():
    built = Construction(
        Wythe(MasonryUnit.HOLLOW, 7.625 * INCH, 48 * INCH), 2 * KSI, SpacedBars(BARS[5], 48 * INCH)
    )
    checks = strip_checks(built, Action(20e3, 30e3, 3e3, 3.0, location="storey 1"), Code.IBC2024)
    flexure = next(one for one in checks if one.id == "flexure")
    assert (flexure.demand, flexure.unit, flexure.location) == (3e3, "N*m/m", "storey 1")
