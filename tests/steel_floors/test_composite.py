"""Composite beams: worked cases as formulas, and AISC's examples I.1 and I.2 through the command."""

import re

import numpy as np
import pytest
from pytest import approx

from design import aisc360
from design.basis.design_basis import design_basis
from design.checkers.steel.sizing import design_beam, lightest_beam
from design.forces.steel.case import simple_case
from design.forces.steel.flange import SlabFlange
from loadpath.codes import Code
from loadpath.model.settings import Settings
from loadpath.sections import find_section
from loadpath.units import FOOT, INCH, KIP, KSI, PCF, PSF
from sample_models import box, length

KIP_FT = KIP * FOOT
NORMAL_DECK = 7.5, '4 1/2" Concrete on 3" Metal Deck'
LIGHT_DECK = 6.25, '3 1/4" LW Concrete on 3" Metal Deck'


def entry(match, **keys):
    return f'[[members]]\nmatch = "{match}"\n' + "".join(f"{key} = {value}\n" for key, value in keys.items())


@pytest.mark.parametrize(
    ("name", "fc", "b", "tc", "hr", "sum_Qn", "phi_Mn", "ILB"),
    [
        ("W14X22", 4, 71.5, 3.25, 3, 11 * 17.2, 248.5, 585),
        ("W10X19", 5, 65.85, 2, 2, 1000, 181.2, 304),
        ("W18X46", 4, 64.77, 3.25, 3, 310, 578.9, 1617),
        ("W21X50", 4, 120, 4.5, 3, 386, 769, 2520),
    ],
)
def test_worked_sections(name, fc, b, tc, hr, sum_Qn, phi_Mn, ILB):
    given = find_section(name), 50 * KSI, fc * KSI, b * INCH, tc * INCH, hr * INCH, sum_Qn * KIP
    assert aisc360.composite_flexural_strength(*given, Code.IBC2012).design / KIP_FT == approx(
        phi_Mn, rel=0.01
    )
    assert aisc360.lower_bound_inertia(*given) / INCH**4 == approx(ILB, rel=0.01)


@pytest.mark.parametrize("share", [0.02, 0.25, 0.5, 0.8, 1.0])
def test_any_neutral_axis_agrees_with_summed_fibres(share):
    s, Fy = find_section("W24X55"), 50 * KSI
    y = (np.arange(20_000) + 0.5) / 20_000 * s.depth
    areas = np.where(np.minimum(y, s.depth - y) < s.tf, s.width, s.tw)
    areas *= s.area / areas.sum()
    C = share * Fy * s.area
    stress = np.where(areas.cumsum() < (s.area - C / Fy) / 2, -Fy, Fy)
    expected = (stress * areas) @ y + C * (0.2 - C / (0.85 * 28e6 * 3.0) / 2)
    found = aisc360.composite_flexural_strength(s, Fy, 28e6, 3.0, 0.125, 0.075, C, Code.IBC2024)
    assert found.nominal == approx(expected, rel=0.01)


def test_studs_of_the_manuals_table():
    def Qn(fc, wc, Rg, Rp):
        return aisc360.stud_strength(0.75 * INCH, fc * KSI, wc * PCF, Rg, Rp) / KIP

    assert [Qn(4, 145, 1, 0.6), Qn(4, 145, 1, 0.75)] == approx([17.2, 21.5], rel=0.005)
    assert Qn(3, 110, 1, 0.75) == approx(0.5 * 0.4418 * (3 * 110**1.5 * 3**0.5) ** 0.5, rel=0.001)


def test_aisc_examples_i1_and_i2(command, floor, project):
    model = floor("W21X50", 45, 10, deck=NORMAL_DECK, girder="W24X76", rows=2)
    more = entry("*W21X50*", studs=46, camber='"2 in"') + entry("*W24X76*", studs=55)
    done = command(model, project(75, 10, 100, more + '[steel]\nconstruction_live = "25 psf"'))
    beam, girder = "beam 1/0", "girder 1"
    assert done.check(beam, "flexure")["demand"] / KIP_FT == approx(678, rel=0.02)
    assert done.check(beam, "flexure")["capacity"] / KIP_FT == approx(769, rel=0.02)
    assert done.terms(beam, "flexure")["ΣQn"] / KIP == approx(386, rel=0.02)
    assert done.terms(beam, "flexure")["Qn"] / KIP == approx(17.2, rel=0.02)
    assert done.terms(beam, "live_deflection")["I"] / INCH**4 == approx(2520, rel=0.02)
    assert done.check(beam, "construction_flexure")["demand"] / KIP_FT == approx(344, rel=0.02)
    assert done.check(beam, "construction_deflection")["demand"] / INCH == approx(2.59, rel=0.02)
    assert done[beam]["status"] == "pass"
    reaction = done[beam]["supports"][0]
    assert [2 * reaction["dead"] / KIP, 2 * reaction["live"] / KIP] == approx([40.5, 45.0], rel=0.02)
    wet, final = done.check(girder, "construction_flexure"), done.check(girder, "flexure")
    assert [wet["demand"] / KIP_FT, wet["capacity"] / KIP_FT] == approx([624, 677], rel=0.02)
    assert [final["demand"] / KIP_FT, final["capacity"] / KIP_FT] == approx([1220, 1280], rel=0.02)
    terms = done.terms(girder, "flexure")
    assert [terms["C"] / KIP, terms["Qn"] / KIP, terms["b"] / INCH] == approx([560, 21.5, 90], rel=0.02)
    assert done[girder]["status"] in ("pass", "conditional")


def test_the_worked_w14x22(command, floor, project):
    model = floor("W14X22", 23.83, 11.5, deck=LIGHT_DECK)
    done = command(model, project(50, 71 - 50 - 22 / 11.5, 50, entry("*W14X22*", studs=22), reduction=True))
    flexure = done.check("beam 1/0", "flexure")
    assert [flexure["demand"] / KIP_FT, flexure["capacity"] / KIP_FT] == approx([129.6, 248.5], rel=0.02)
    assert done.terms("beam 1/0", "flexure")["b"] / INCH == approx(71.5, rel=0.01)
    unreduced = done.check("beam 1/0", "live_deflection")["demand"] / done["beam 1/0"]["live_reduction"]
    assert unreduced / INCH == approx(0.246, rel=0.01)
    wet = done.check("beam 1/0", "construction_flexure")
    assert [wet["demand"] / KIP_FT, wet["capacity"] / KIP_FT] == approx([77.0, 124.5], rel=0.01)
    assert done.check("beam 1/0", "construction_deflection")["demand"] / INCH == approx(0.751, rel=0.01)


def test_with_no_studs_given_it_passes_bare_or_needs_studs_or_fails(command, floor, project):
    model = floor("W16X26", 30, 10, deck=LIGHT_DECK, spaces=4)
    model.resize("beam 1/0", "W21X50")
    model.resize("beam 3/0", "W10X12")
    done = command(model, project(50, 15, 80))
    assert [done[f"beam {line}/0"]["status"] for line in (1, 2, 3)] == ["pass", "conditional", "fail"]
    studs = int(re.match(r"(\d+) studs", done["beam 2/0"]["requirement"])[1])
    assert done.figures("beam 2/0")["studs"] == studs
    for count, holds in ((studs, True), (studs - 2, False), (0, False)):
        again = command(model, project(50, 15, 80, entry("*W16X26*", studs=count)))
        assert (again["beam 2/0"]["status"] != "fail") == holds


@pytest.mark.parametrize("camber", ['1 1/4"', length(1.25 * INCH)])
def test_studs_and_camber_come_from_properties(command, floor, project, camber):
    def beam(model, start, end, top, tag):
        stated = {"Structural": {"Number of studs": 28, "Camber Size": camber}}
        model.beam("W16X26", start, end, top, cutback=0.15, properties=stated, tag=tag)

    done = command(floor(beam, 30, 10, deck=LIGHT_DECK), project(50, 15, 80))
    assert done["beam 1/0"]["status"] == "pass"
    assert done.figures("beam 1/0")["camber"] == approx(1.25 * INCH)


def test_effective_width_stops_at_neighbours_edges_and_openings(command, floor, project):
    hole = box(13 * FOOT, 12 * FOOT, 17 * FOOT, 20 * FOOT)
    model = floor("W16X26", 32, 6, deck=LIGHT_DECK, spaces=4, edge=1, holes=[hole])
    done = command(model, project(50, 15, 50, entry("*W16X26*", studs=30)))
    widths = [done.terms(f"beam {line}/0", "flexure")["b"] / FOOT for line in range(3)]
    assert widths == approx([1 + 3, 3 + 3, 3 + 1], rel=0.01)


@pytest.mark.parametrize(
    ("deck", "material"),
    [((1.5, '1 1/2" Metal Roof Deck'), "Metal - Deck"), ((8, '8" Hollow Core Plank'), "Precast Concrete")],
)
def test_roof_deck_and_planks_are_never_composite(command, floor, project, deck, material):
    model = floor("W16X26", 30, 10, deck=deck, material=material)
    done = command(model, project(50, 15, 80, entry("*W16X26*", studs=30)))
    assert done["beam 1/0"]["status"] == "fail"
    assert done.check("beam 1/0", "flexure")["capacity"] / KIP_FT == approx(0.9 * 50 * 44.2 / 12, rel=0.005)


def test_only_the_studs_that_fit_in_the_ribs_count(command, floor, project):
    done = command(
        floor("W14X22", 16, 10, deck=LIGHT_DECK), project(50, 15, 80, entry("*W14X22*", studs=200))
    )
    assert done.terms("beam 1/0", "flexure")["ΣQn"] / KIP == approx(8 * 17.2, rel=0.01)


def test_studs_further_apart_than_three_feet_do_not_count(command, floor, project):
    done = command(floor("W12X14", 30, 4, deck=LIGHT_DECK), project(50, 15, 50, entry("*W12X14*", studs=8)))
    assert "F2" in done.check("beam 1/0", "flexure")["clause"]


def test_shoring_takes_away_the_construction_stage(command, floor, project):
    model = floor("W14X22", 32, 10, deck=NORMAL_DECK)
    assert command(model, project(75, 5, 40))["beam 1/0"]["governing"] == "construction_flexure"
    shored = command(model, project(75, 5, 40, entry("*W14X22*", shored="true")))["beam 1/0"]
    assert not [one for one in shored["checks"] if one["id"].startswith("construction")]


def test_a_beam_can_be_sized_with_no_model():
    flange = SlabFlange(b=120 * INCH, tc=4.5 * INCH, hr=3 * INCH, fc=4 * KSI, wc=145 * PCF, rib_pitch=FOOT)
    loads = {"slab": 75 * PSF, "superimposed": 10 * PSF, "live": 100 * PSF, "width": 10 * FOOT}
    case = simple_case(design_basis(Settings()), 45 * FOOT, flange=flange, **loads)
    example = design_beam(case.weighing(50 * PSF * FOOT), find_section("W21X50"), 50 * KSI, studs=46)
    assert [example.checks[0].demand / KIP_FT, example.checks[0].capacity / KIP_FT] == approx(
        [678, 769], rel=0.01
    )
    assert example.camber == approx(2 * INCH)
    assert lightest_beam(case, 50 * KSI).section.area <= example.section.area
    assert lightest_beam(case, 50 * KSI, composite=False).section.Zx * 0.9 * 50 * KSI > 678 * KIP_FT


def test_a_continuous_beam_hogs_on_bare_steel(command, floor, project):
    """Two equal spans ride over girders that columns keep from sagging, so the moment is wL²/8."""
    model = floor("W16X26", 24, 10, deck=LIGHT_DECK, rows=2, spaces=4, seat=15.7)
    for row in (0, 1):
        model.remove(f"beam 2/{row}")
    for y in (0, 24, 48):
        model.column("W12X65", (20 * FOOT, y * FOOT), 0, 12 * FOOT - (15.7 + 29.8) * INCH)
    model.beam("W16X26", (20 * FOOT, 0), (20 * FOOT, 48 * FOOT), 12 * FOOT, tag="long")
    done = command(model, project(50, 15, 100, entry(model.find("long"), studs=60)))
    hogging = done.check("long", "flexure")
    assert hogging["demand"] / KIP_FT == approx((1.2 * 0.676 + 1.6) * 24**2 / 8, rel=0.01)
    assert hogging["capacity"] / KIP_FT <= 0.9 * 50 * 44.2 / 12 * 1.001
    assert done["long"]["status"] == "fail"


def test_designed_camber_stays_within_what_shops_give(command, floor, project):
    done = command(floor("W8X10", 30, 10), project(50, 15, 50))
    assert done["beam 1/0"]["status"] == "fail"
    assert done.figures("beam 1/0")["camber"] == approx(30 * FOOT / 180)


def test_a_two_way_slab_puts_no_concentrated_loads_on_its_beam(command, floor, project):
    model = floor("W16X26", 30, 10, deck=(5, '5" Composite Slab'), girder="W21X44")
    beam = command(model, project(0, 15, 50, 'system = "two_way"\n' + entry("*W16X26*", studs=20)))[
        "beam 1/0"
    ]
    assert any("acts with" in text for text in beam["assumptions"])
    assert not any("concentrated" in text for text in beam["assumptions"])
