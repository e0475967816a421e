import math
import random
from dataclasses import replace

import pytest

from design.compare import fire, steel
from design.compare.comparison import Comparison, beats, compare
from design.compare.quantities import of_scheme, weight_of
from design.compare.rates import Rates
from design.compare.scheme import LIGHT_WEIGHT, Floor, Head, Scheme, Size
from design.compare.systems import SYSTEMS
from design.compare.trial import Trial, figure
from loadpath.model.kinds import System
from loadpath.model.planks import Plank, hollow_core
from loadpath.model.stated.steel import VibrationLimit
from loadpath.model.steel import Deck, DeckKind
from loadpath.sections import find_section
from loadpath.units import FOOT, INCH, KSI, PSF

BAY = (24, 22, 15, 60)


@pytest.mark.parametrize("system", SYSTEMS)
def test_more_load_never_makes_a_system_cheaper(sized, system):
    """The second step crosses 100 psf, where live load reduction is lost."""
    draw = random.Random(system)
    x, y, sdl = draw.randint(20, 28), draw.randint(20, 26), draw.randint(5, 30)
    loads = [(sdl - draw.randint(1, 5), draw.randint(80, 99)), (sdl, 100), (sdl, 101)]
    entries = [sized(system, x, y, *load) for load in loads]
    costs = [entry.measures.cost if entry.measures else math.inf for entry in entries]
    assert costs == sorted(costs) and math.isfinite(costs[0])


def test_the_bounds_of_the_steel_search_lose_nothing(brief, monkeypatch):
    asked = brief(18, 16, 15, 80)
    bounded = steel.size_steel(steel.COMPOSITE, asked)[0].cost(asked)
    real = steel._Search._bound
    monkeypatch.setattr(
        steel._Search, "_bound", lambda *given: 0.0 if math.isfinite(real(*given)) else math.inf
    )
    assert steel.size_steel(steel.COMPOSITE, asked)[0].cost(asked) == pytest.approx(bounded)


@pytest.mark.parametrize("system", ["one_way_slab", "slab_on_beams"])
def test_the_bars_that_are_priced_are_near_those_that_the_checkers_choose(brief, sized, system):
    entry = sized(system, *BAY)
    scheme, trial = entry.scheme, Trial(entry.scheme, brief(*BAY))
    beams = sum(
        number * max((figure(one, "bar_mass") for one in trial.verdicts(mark)), default=0.0)
        for mark, number in (("beam", scheme.spaces), ("girder", 1))
    )
    chosen = trial.greatest("slab", "bar_mass") / trial.area + beams / scheme.area
    assert entry.measures.quantities["bars"] == pytest.approx(chosen, rel=0.2)


@pytest.mark.parametrize("system", ["composite_steel", "joists", "one_way_slab", "plank_on_steel"])
def test_a_limit_on_depth_is_met_at_a_price(sized, system):
    free = sized(system, *BAY).measures
    limited = sized(system, *BAY, max_depth=free.total_depth - INCH).measures
    assert limited.total_depth <= free.total_depth - INCH + 1e-6 and limited.cost >= free.cost


@pytest.mark.parametrize("system", ["noncomposite_steel", "plank_on_masonry", "post_tensioned"])
def test_a_limit_on_deflection_is_met(sized, system):
    most = 0.7 * sized(system, *BAY).measures.live_deflection
    assert sized(system, *BAY, live_deflection_most=most).measures.live_deflection <= most


def test_a_limit_on_vibration_is_met(sized):
    assert sized("joists", *BAY).measures.vibration.acceleration > 0.005
    assert (
        sized("joists", *BAY, vibration_limit=VibrationLimit(0.005)).measures.vibration.acceleration <= 0.005
    )


@pytest.mark.parametrize("system", ["joists", "plank_on_masonry"])
def test_a_fire_rating_is_met(sized, system):
    assert sized(system, *BAY).measures.fire_rating < 3 <= sized(system, *BAY, fire=3.0).measures.fire_rating


def test_bare_steel_has_no_rating_and_no_fireproofing(sized):
    measures = sized("plank_on_steel", *BAY, fire=0.0).measures
    assert measures.fire_rating == 0 and "fireproofing" not in measures.quantities


@pytest.mark.parametrize(
    ("system", "bay", "more", "why"),
    [
        ("flat_plate", (45, 20, 15, 50), {}, "twice as long"),
        ("plank_on_masonry", (60, 60, 15, 100), {}, "no plank up to 12 in deep spans 60 ft"),
        ("noncomposite_steel", (30, 30, 15, 100), {"max_depth": 10 * INCH}, "a depth of 10 in"),
        ("flat_slab", (30, 30, 15, 100), {"max_depth": 10 * INCH}, "needs a slab of 10.5 in"),
    ],
)
def test_a_system_that_cannot_work_says_why(sized, system, bay, more, why):
    entry = sized(system, *bay, **more)
    assert entry.measures is None and why in entry.reason


def test_dear_studs_are_traded_for_steel(brief, sized):
    dear = compare(replace(brief(*BAY), rates=Rates(prices={"studs": 500.0})), ["composite_steel"]).entries[0]
    usual = sized("composite_steel", *BAY).measures.quantities
    assert "studs" in usual and "studs" not in dear.measures.quantities
    assert dear.measures.quantities["steel"] > usual["steel"]


def test_only_a_system_that_is_no_worse_in_all_three_beats_another(sized):
    entry = sized("joists", *BAY)
    own = entry.measures

    def changed(**changes):
        return replace(entry, measures=replace(own, **changes))

    assert beats(entry, changed(cost=own.cost + 1)) and not beats(entry, entry)
    assert not beats(
        entry, changed(cost=own.cost + 1, total_depth=own.total_depth + 1, weight=own.weight - 1)
    )


def deck_slab(rib, cover, wc):
    depth = (rib + cover) * INCH
    deck = Deck(kind=DeckKind.COMPOSITE, rib=rib * INCH, depth=depth, concrete_weight=wc, gauge=20)
    return Floor(system=System.DECK, thickness=depth, fc=4 * KSI, unit_weight=wc, deck=deck)


def test_the_takeoff_of_a_flat_slab():
    """11 in with 10 x 10 ft drops 6 in deep, in 900 sf: 875 cf, and 20 sf of edge forms."""
    head = Head(10 * FOOT, 10 * FOOT, 6 * INCH)
    floor = Floor(system=System.TWO_WAY, thickness=11 * INCH, fc=4 * KSI, head=head)
    scheme = Scheme(u=30 * FOOT, v=30 * FOOT, floor=floor)
    dollars = (875 * (2.55 + 1.02) + 20 * 7.65) / 900 + 5.16 + 0.69
    assert Rates().cost(of_scheme(scheme, True)) * FOOT**2 == pytest.approx(dollars)
    assert Rates(index=2.5).cost(of_scheme(scheme, True)) * FOOT**2 == pytest.approx(2.5 * dollars)
    assert Rates(index=2.5).emissions(of_scheme(scheme, True)) * scheme.area == pytest.approx(
        352 * 875 * FOOT**3
    )
    assert weight_of(scheme) / PSF == pytest.approx(875 * 150 / 900)


def test_the_takeoff_of_a_composite_bay():
    """Three W16X26 and a W24X55 weigh 3,990 lb, and have 3 x 119 + 169 sf to spray."""
    beam, girder = Size(find_section("W16X26"), 20), Size(find_section("W24X55"), 40)
    floor = deck_slab(2, 3.25, LIGHT_WEIGHT)
    scheme = Scheme(u=30 * FOOT, v=30 * FOOT, floor=floor, spaces=3, beam=beam, girder=girder)
    slab = 1.63 + 0.33 + 0.69 + 4.25 / 12 * (4.11 + 1.02)
    framing = (1.1 * 3990 * 0.95 + 100 * 1.90 + 525 * 1.22) / 900
    assert Rates().cost(of_scheme(scheme, True)) * FOOT**2 == pytest.approx(slab + framing, rel=0.005)


@pytest.mark.parametrize(("inches", "hours"), [(3.4, 0), (3.5, 1), (4.5, 1.5), (5, 2), (6.5, 3), (7, 4)])
def test_the_fire_rating_of_a_solid_slab(inches, hours):
    assert fire.rating(Floor(system=System.TWO_WAY, thickness=inches * INCH, fc=4 * KSI)) == hours


def test_the_equivalent_thickness_of_ribs_and_cores():
    """t + (4t/s - 1)(te - t) is 4 + 1/3 x 1. PCI's 8 in plank has 215 in² in 48 in."""
    assert fire.equivalent_thickness(deck_slab(2, 4, LIGHT_WEIGHT)) / INCH == pytest.approx(4 + 1 / 3)
    assert fire.rating(deck_slab(2, 4, LIGHT_WEIGHT)) == 2
    plank = Plank(section=hollow_core(8 * INCH), unit_weight=0.0)
    floor = Floor(system=System.PLANK, thickness=8 * INCH, fc=5 * KSI, plank=plank)
    assert fire.equivalent_thickness(floor) / INCH == pytest.approx(215 / 48, rel=0.01)


def test_hollow_walls_are_filled_for_a_long_fire(sized):
    """An 8 in block is about half solid, and 4 hours take 6.2 in."""
    hollow, filled = (sized("plank_on_masonry", 26, 23, 25, 40, fire=hours) for hours in (1.0, 4.0))
    assert hollow.measures.fire_rating < 2 and "core_fill" not in hollow.measures.quantities
    assert filled.measures.fire_rating == 4 and filled.measures.quantities["core_fill"] > 0


def test_sprayed_steel_has_a_rating_and_walls_are_no_baseline_for_columns(brief):
    found = compare(brief(26, 23, 25, 40), ["plank_on_masonry", "joists", "noncomposite_steel"])
    assert all(entry.measures.fire_rating >= 1 for entry in found.entries)
    assert found.baseline.id != "plank_on_masonry"
    walls_first = sorted(found.entries, key=lambda entry: not entry.scheme.wall)
    assert Comparison(brief=found.brief, entries=tuple(walls_first)).baseline.id != "plank_on_masonry"


@pytest.mark.parametrize(("bay", "loads"), [((21, 27, 15), (95, 100)), ((30, 30, 15), (110, 115))])
def test_more_load_buys_no_cheaper_mix_of_tendons_and_bars(sized, bay, loads):
    less, more = (sized("post_tensioned", *bay, live).measures.cost for live in loads)
    assert less <= more
