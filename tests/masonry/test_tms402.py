"""Per foot of wall. Values are model-worked from the standard's equations unless a program gives them."""

import math

import pytest

from design import tms402
from design.checkers.masonry.checks import Action, Construction, strip_checks
from design.tms402 import MasonryUnit, Wythe
from loadpath.codes import Code
from loadpath.units import FOOT, INCH, KIP, PLF, POUND, PSI

HOLLOW = Wythe(MasonryUnit.HOLLOW, 7.625 * INCH)
GROUTED = Wythe(MasonryUnit.HOLLOW, 7.625 * INCH, 8 * INCH)
BAR = 0.31 * INCH**2


def test_eight_inch_block():
    # Two 1.25 in face shells: A = 2 (1.25)(12); I = 12 (7.625³ − 5.125³) / 12.
    section = tms402.wall_section(HOLLOW)
    found = (
        section.An * FOOT / INCH**2,
        section.In * FOOT / INCH**4,
        section.Sn * FOOT / INCH**3,
        section.r / INCH,
    )
    assert found == pytest.approx((30.0, 308.7, 81.0, 2.84), rel=0.002)
    assert tms402.wall_section(GROUTED).r == pytest.approx(7.625 * INCH / 12**0.5)


def test_the_eccentrically_loaded_wall_of_a_textbook():
    """Loads as at civilengineeringx.com: 700 plf dead and 350 live on a 4 in plate, and 48 psf of wall.

    Model-worked for 16.67 ft: e = 7.625/2 − 4/3 = 2.48 in, Mu = 1,400 e = 3,471 lb-in, Pu = 1,592 lb at the
    top and 2,552 lb at the foot. φPn = 0.6 (0.64)(30)(1500)(1 − (200/140/2.84)²) = 12,908 lb.
    """
    action = Action(1592 * PLF, 2552 * PLF, 3471 * POUND * INCH / FOOT, 200 * INCH)
    checks = {one.id: one for one in strip_checks(Construction(HOLLOW, 1500 * PSI), action, Code.IBC2012)}
    assert checks["compression"].capacity / PLF == pytest.approx(12_908, rel=0.002)
    assert checks["combined"].demand / PSI == pytest.approx(1592 / 30 + 3471 / 81, rel=0.002)
    assert checks["combined"].capacity / PSI == pytest.approx(720)
    assert checks["flexural_tension"].demand == 0  # 53.1 psi of compression against 42.9 of bending
    psi = tms402.plain_magnifier(2072 * PLF, tms402.wall_section(HOLLOW), 1500 * PSI, 200 * INCH)
    assert psi == pytest.approx(1 / (1 - 2072 / (30 * 1500 * (70 * 2.84 / 200) ** 2)), rel=0.001)


def test_six_inch_block_as_ncma_tabulates_it():
    section = tms402.wall_section(Wythe(MasonryUnit.HOLLOW, 5.625 * INCH))
    assert section.In * FOOT / INCH**4 == pytest.approx(130.3, rel=0.002)  # TEK 14-1B


@pytest.mark.parametrize("pounds", [1000, 5000, 12_000])
def test_the_plain_magnifier_is_safe_beside_the_exact_elastic_solution(pounds):
    # A moment M at one end of a pinned strut gives M / (2 cos(kh/2)) at mid-height, with k² = P / EI.
    exact = 1 / math.cos(100 * math.sqrt(pounds / (1.35e6 * 308.7)))
    psi = tms402.plain_magnifier(pounds * PLF, tms402.wall_section(HOLLOW), 1500 * PSI, 200 * INCH)
    assert exact < psi < 1.2 * exact


@pytest.mark.parametrize(("code", "fr"), [(Code.IBC2012, 63), (Code.IBC2024, 84)])
def test_a_plain_wall_cracks_under_a_load_outside_its_kern(code, fr):
    # 2,000 lb at 5 in: 10,000 / 81 − 2,000 / 30 = 56.8 psi of tension.
    action = Action(2000 * PLF, 2500 * PLF, 10_000 * POUND * INCH / FOOT, 120 * INCH)
    checks = {one.id: one for one in strip_checks(Construction(HOLLOW, 1500 * PSI), action, code)}
    assert checks["flexural_tension"].ratio == pytest.approx(56.8 / (0.6 * fr), rel=0.003)


def test_the_two_slenderness_curves_meet():
    assert tms402.slenderness_factor(98.99, 1) == pytest.approx(0.5, rel=0.001)
    assert tms402.slenderness_factor(99.01, 1) == pytest.approx(0.5, rel=0.001)
    assert tms402.slenderness_factor(140, 1) == pytest.approx(0.25)


def test_pure_bending():
    # #5 at 48 in: T = 4,650 lb, a = 4,650 / (0.8 (1500)(12)) = 0.323 in.
    strength = tms402.reinforced_moment_strength(GROUTED, 1500 * PSI, BAR, 48 * INCH, 0.0, Code.IBC2024)
    assert strength.design * FOOT / (POUND * INCH) == pytest.approx(
        0.9 * 4650 * (3.8125 - 0.323 / 2), rel=0.002
    )


@pytest.mark.parametrize("code", list(Code))
@pytest.mark.parametrize("kips", [5, 30, 70])
def test_bending_with_axial_load_against_concreteproperties(code, kips):
    pytest.importorskip("concreteproperties")
    from concreteproperties import stress_strain_profile as curves
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.library import rectangular_section

    block = curves.RectangularStressBlock(
        compressive_strength=1.5, alpha=0.8, gamma=0.8, ultimate_strain=0.0025
    )
    masonry = Concrete("masonry", 0, curves.ConcreteLinear(elastic_modulus=1350), "grey", block, 0.163)
    steel = SteelBar("bar", 0, curves.SteelElasticPlastic(60, 29_000, 0.3), "black")
    wall = ConcreteSection(
        add_bar(rectangular_section(d=7.625, b=48, material=masonry), 0.31, steel, 24, 3.8125)
    )
    ours = tms402.reinforced_moment_strength(
        GROUTED, 1500 * PSI, BAR, 48 * INCH, kips * KIP / (4 * FOOT), code
    )
    theirs = wall.ultimate_bending_capacity(n=kips / ours.phi)
    assert ours.nominal * 4 * FOOT / (KIP * INCH) == pytest.approx(theirs.m_x, rel=0.005)
    strain = 0.0025 * (3.8125 - theirs.d_n) / theirs.d_n
    phi = min(max(0.65 + 0.25 * (strain - 60 / 29_000) / 0.003, 0.65), 0.9)
    assert ours.phi == pytest.approx(phi if code is Code.IBC2024 else 0.9, rel=0.005)


def test_a_cracked_wall_is_magnified_by_its_cracked_stiffness():
    # Pu 2,000 lb: c = 6,650 / (0.64 (1500)(12)) = 0.577 in; Icr = 21.48 (0.1108)(3.235²) + 4 c³ = 25.7 in⁴.
    psi = tms402.reinforced_magnifier(
        GROUTED, 1500 * PSI, BAR, 48 * INCH, 2000 * PLF, 25 * KIP * INCH / FOOT, 20 * FOOT, Code.IBC2024
    )
    assert psi == pytest.approx(1 / (1 - 2000 / (math.pi**2 * 1.35e6 * 25.7 / 240**2)), rel=0.005)


def test_bearing_gains_at_most_twice():
    strength = tms402.bearing_strength(2000 * PSI, 30 * INCH**2, 900 * INCH**2, Code.IBC2024)
    assert strength.design / KIP == pytest.approx(0.6 * 0.8 * 2 * 60)


def test_nonsense_is_refused():
    with pytest.raises(ValueError, match="h must be positive"):
        tms402.axial_strength(tms402.wall_section(HOLLOW), 1500 * PSI, 0.0, Code.IBC2024)
