"""The punching check and the choice of slab bars, on sections with no building behind them."""

import numpy as np
import pytest
from shapely import box

from design.aci318 import flexural_strength
from design.aci318.two_way import critical_section
from design.basis import design_basis
from design.detailing.punching import PunchedConcrete, punching_check, stirrups_for
from design.detailing.slab_bars import Designer
from design.forces.floors.panel import Panel
from design.forces.punching import PunchingForces
from loadpath.display import Units
from loadpath.model.settings import Settings
from loadpath.units import INCH, KIP, KSI, PSI

BASIS, CONCRETE = design_basis(Settings()), PunchedConcrete(3600 * PSI)  # its root is 60 psi


def interior(vu, d=10 * INCH):
    """A 20 in column, whose perimeter is 120 in at this depth."""
    section = critical_section(box(0, 0, 20 * INCH, 20 * INCH), box(-9, -9, 9, 9), d)
    Vu, Msc = np.array([vu * PSI * section.bo * d]), np.zeros((2, 1))
    return PunchingForces(section=section, h=d + INCH, Vu=Vu, Msc=Msc, combinations=["U"], at_face=True)


def test_plain_concrete_takes_four_roots():
    check = punching_check(interior(90), CONCRETE, None, BASIS)
    assert (check.demand / PSI, check.capacity / PSI) == pytest.approx((90, 0.75 * 4 * 60))


@pytest.mark.parametrize(
    ("vu", "holds"), [(200, True), (0.75 * 6 * 60 - 1, True), (0.75 * 6 * 60 + 1, False)]
)
def test_chosen_stirrups_hold_up_to_six_roots(vu, holds):
    stirrups = stirrups_for(interior(vu), CONCRETE, BASIS.bars[4], 60 * KSI, BASIS)
    assert (punching_check(interior(vu), CONCRETE, stirrups, BASIS).ratio <= 1) is holds


def test_a_thin_slab_gets_no_stirrups():
    assert stirrups_for(interior(200, 7 * INCH), CONCRETE, BASIS.bars[4], 60 * KSI, BASIS) is None


def designer(basis, h=8 * INCH, size=5):
    sizes = {"h": h, "cover": 0.75 * INCH, "db": basis.bars[size].diameter}
    strengths = {"fc": 4 * KSI, "fy": 60 * KSI, "Ec": 3600 * KSI, "lam": 1.0}
    return Designer(Panel(footprint=box(0, 0, 1, 1), drops=(), stretch=1.0, **sizes, **strengths), basis)


def test_a_full_section_is_given_bars_and_is_not_over_reinforced():
    # With #5 bars d is 6.31 in. At c = 0.37 d the section takes 1.35 in²/ft, and φMn is 32.3 kip-ft/ft.
    for Mu in np.linspace(1, 32, 63):
        bars = designer(BASIS).arranged({8 * INCH: Mu * KIP})
        d, force = 7.25 * INCH - 1.5 * bars.bar.diameter, bars.area_per_length * 60 * KSI
        a = force / (0.85 * 4 * KSI)
        assert 0.9 * force * (d - a / 2) >= Mu * KIP * (1 - 1e-6)
        assert a / 0.85 <= 0.375 * d


def test_a_thin_slab_holds_every_moment_that_some_bars_can_take():
    # With #4 bars d is 81.9 mm. At c = 0.375 d the section takes 1,481 mm²/m, and φMn is 37.9 kN·m/m.
    basis = design_basis(Settings(bar_catalogue="soft_metric"))
    thin = designer(basis, 0.12, 3)
    for Mu in np.linspace(25e3, 37.8e3, 257):
        bars = thin.arranged({0.12: Mu})
        d = 0.12 - 0.75 * INCH - 1.5 * bars.bar.diameter
        assert flexural_strength(1.0, d, bars.area_per_length, 4 * KSI, 60 * KSI, basis.code).design >= Mu
        assert bars.spacing >= 2.5 * INCH


def test_the_catalogue_chooses_the_bars_and_the_display_does_not():
    def chosen(**stated):
        return designer(design_basis(Settings(**stated))).arranged({8 * INCH: 12 * KIP})

    assert chosen(units=Units.US) == chosen(units=Units.SI)
    assert chosen(bar_catalogue="metric").bar.name == "16 mm"
