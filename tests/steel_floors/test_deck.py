"""Deck against makers' tables, which a computed value may undershoot by 10% and overshoot by 5%."""

import pytest
from pytest import approx

from design import sdi
from design.sdi.composite import shear_strength
from loadpath.units import FOOT, INCH, KIP, KSI, PCF, PSF

PROFILES = sdi.generic_profiles(2 * INCH)
ROOF = {"deck": (1.5, '1 1/2" Metal Roof Deck'), "material": "Metal - Deck"}


def near_table(found, table):
    return 0.90 * table <= found <= 1.05 * table


def test_strength_of_the_2_in_20_gauge_slab():
    slab = PROFILES[20], 5.25 * INCH, 2 * INCH, 3 * KSI
    assert sdi.studded_strength(*slab).design * FOOT / (KIP * INCH) == approx(87.4, rel=0.01)
    assert sdi.unstudded_strength(*slab, 115 * PCF).design * FOOT / (KIP * INCH) == approx(64.6, rel=0.01)


@pytest.mark.parametrize(
    ("gauge", "depth", "density", "spans", "table"),
    [
        (20, 5.25, 115, 1, 8.12),
        (20, 5.25, 115, 2, 10.37),
        (20, 5.25, 115, 3, 10.72),
        (20, 4.5, 145, 3, 10.58),
        (18, 4.5, 145, 3, 12.33),
    ],
)
def test_unshored_spans(gauge, depth, density, spans, table):
    found = sdi.unshored_span(PROFILES[gauge], (depth - 1) * INCH * density * PCF, spans)
    assert near_table(found / FOOT, table)


@pytest.mark.parametrize(
    ("deck", "table"),
    [
        ((5.25, '3 1/4" LW Concrete on 2" Metal Deck'), 41),
        ((4.5, '2 1/2" Concrete on 2" Form Deck'), 45),
        ((6.25, '3 1/4" LW Concrete on 3" Metal Deck'), 50),
    ],
)
def test_weight_from_the_name(command, floor, deck, table):
    done = command(floor("W16X26", 20, 8, deck=deck), '[materials]\nconcrete_density = "145 pcf"')
    assert near_table(done["deck"]["self_weight"] / (25 * 21 * FOOT**2) / PSF, table)
    assert done["deck"]["status"] == "conditional"
    assert ("bars of" in done["deck"]["requirement"]) == ("Form" in deck[1])


@pytest.mark.parametrize(
    ("spacing", "gauge", "shoring"), [(7, 22, False), (10.5, 20, False), (12, 18, False), (15, 18, True)]
)
def test_the_gauge_and_shoring_that_a_span_needs(command, floor, project, spacing, gauge, shoring):
    done = command(
        floor("W21X50", 24, spacing, deck=(5.25, '3 1/4" LW Concrete on 2" Metal Deck')), project(0, 15, 80)
    )
    assert done["deck"]["requirement"].startswith(f"{gauge} gauge 2 in composite deck")
    assert ("shoring" in done["deck"]["requirement"]) == shoring
    wu = 1.2 * (115 * 4.25 / 12 + 2 + 15) + 1.6 * 80
    assert done.check("deck", "flexure")["demand"] == approx(wu * PSF * (spacing * FOOT) ** 2 / 8, rel=0.005)
    assert done.check("deck", "flexure")["unit"] == "N*m/m" and done.check("deck", "shear")["unit"] == "N/m"


def test_a_makers_profile_replaces_the_generic_one(command, floor, project):
    profile = 'inertia = "0.39 in4/ft", sp = "0.316 in^3/ft", sn = "0.329 in³/ft", '
    profile += 'area = "0.54 in2/ft", fy = "50 ksi"'
    more = f'deck_profile = {{ {profile} }}\nconcrete_strength = "3 ksi"\nshored = false'
    deck = 5.25, '3 1/4" LW Concrete on 2" Metal Deck'
    done = command(floor("W21X50", 24, 10, deck=deck), project(0, 15, 50, more))
    assert done["deck"]["status"] == "pass"
    assert near_table(done.check("deck", "unshored_span")["capacity"] / FOOT, 10.72)
    longer = command(floor("W21X50", 24, 11.5, deck=deck), project(0, 15, 50, more))["deck"]
    assert (longer["status"], longer["governing"]) == ("fail", "unshored_span")
    assert "gauge" in longer["requirement"]


def test_roof_deck_that_spans_too_far_fails(command, floor, project):
    assert (
        command(floor("W16X26", 20, 5, **ROOF), project(0, 15, 20, roof=True))["deck"]["status"]
        == "conditional"
    )
    assert command(floor("W16X26", 20, 18, **ROOF), project(0, 15, 20, roof=True))["deck"]["status"] == "fail"


@pytest.mark.parametrize(("edge", "needs_bars"), [(0.3, False), (2, False), (4, True)])
def test_only_a_long_overhang_needs_top_bars(command, floor, project, edge, needs_bars):
    done = command(floor("W21X50", 24, 10, edge=edge), project(0, 15, 50))
    assert done["deck"]["status"] == "conditional"
    assert ("top bars" in done["deck"]["requirement"]) == needs_bars


def test_top_bars_have_the_yield_strength_of_the_project(command, floor, project):
    def force(grade):
        stated = f'[reinforcement]\nbar_yield = "{grade} ksi"'
        deck = command(floor("W21X50", 24, 10, edge=6), project(0, 15, 100, stated))["deck"]
        (check,) = [one for one in deck["checks"] if one["limit_state"] == "yielding of the bars"]
        terms = {term["symbol"]: term["value"] for term in check["terms"]}
        assert terms["fy"] == approx(grade * KSI)
        return terms["As"] * terms["fy"]

    assert force(40) == approx(force(60), rel=0.05)


def test_a_wall_across_the_middle_of_a_span_counts(command, floor, project):
    model = floor("W21X50", 24, 10)
    model.storey("Level 2", 12 * FOOT)
    wall = '[[line_loads]]\nstorey = "Level 2"\n'
    wall += 'start = ["15 ft", "0 ft"]\nend = ["15 ft", "24 ft"]\ndead = "500 plf"'
    done = command(model, project(40, 15, 50, wall))
    expected = (1.2 * 55 + 1.6 * 50) * 10**2 / 8 + 1.2 * 500 * 10 / 4
    assert done.check("deck", "flexure")["demand"] / (PSF * FOOT**2) == approx(expected, rel=0.06)


def test_shear_on_narrow_ribs_stays_within_their_concrete():
    """Ribs at 6 in that widen from 1.75 to 2.5 in, carried up through a 3.5 in slab: 18.4 in² a foot."""
    found = shear_strength(sdi.generic_profiles(1.5 * INCH)[16], 3.5 * INCH, 3 * KSI, 145 * PCF)
    assert found.design * FOOT / KIP == approx(0.75 * 4 * 3000**0.5 * 18.4 / 1000, rel=0.02)
