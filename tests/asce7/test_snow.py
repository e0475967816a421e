"""The Commentary's examples are second-hand, from the specification of a public snow calculator."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadpath.actions.asce7 import snow
from loadpath.codes import Code
from loadpath.model.stated.snow import SnowSite
from loadpath.units import FOOT, PCF, PSF

OLD, NEW = Code.IBC2012, Code.IBC2024
TALL = 20 * FOOT


def site(pg, **factors):
    return SnowSite(pg * PSF, **factors)


def us(drift):
    return drift.height / FOOT, drift.width / FOOT, drift.surcharge / PSF


def near(expected):
    return pytest.approx(expected, rel=0.004)


def test_penn_state_balanced_snow():
    pf, gamma = snow.flat_roof_snow(site(30), OLD), snow.snow_density(30 * PSF)
    assert (pf / PSF, gamma / PCF, pf / gamma / FOOT) == near((21, 17.9, 1.17))


def test_penn_state_windward_drift():
    assert us(snow.windward_drift(site(30), OLD, TALL, 83 * FOOT)) == near((2.41, 9.65, 43.2))
    assert snow.step_drift(site(30), OLD, TALL, 20 * FOOT, 83 * FOOT).kind == "windward"


def test_penn_state_minimum_governs():
    s = site(25, exposure=0.9, importance=1.1)
    assert snow.flat_roof_snow(s, OLD) / PSF == near(17.3)
    assert snow.minimum_snow(s, 0, OLD) / PSF == near(22)
    assert snow.uniform_snow(s, 0, 30, OLD) / PSF == near(22)


def test_ska_7_16_drift():
    # 7-16 differs from 7-10 by a factor √Is and below 20 ft of fetch; neither acts here.
    drift = snow.step_drift(site(25), OLD, 4 * FOOT, 40 * FOOT, 30 * FOOT)
    peak = drift.surcharge + snow.flat_roof_snow(site(25), OLD)
    assert drift.kind == "leeward"
    assert (drift.height / FOOT, drift.surcharge / PSF, peak / PSF) == near((2.08, 35.8, 53.3))


def test_ska_7_22_drift():
    s = site(63, thermal=1.0, winter_wind=0.45)
    drift = snow.step_drift(s, NEW, 4 * FOOT, 40 * FOOT, 30 * FOOT)
    assert (drift.surcharge + snow.flat_roof_snow(s, NEW)) / PSF == near(89)


def test_7_22_commentary_example_1_drift_height():
    assert snow.drift_height(site(30, winter_wind=0.55), NEW, 30 * FOOT) / FOOT == near(2.46)


def test_7_22_commentary_rain_on_snow():
    s = site(32, thermal=1.1, risk_category="IV")
    assert snow.minimum_snow(s, 0.25 / 12, NEW) / PSF == near(32)
    assert snow.uniform_snow(s, 0.25 / 12, 100 * FOOT, NEW) / PSF == near(32.6)


def test_7_22_calculator_parapet():
    s = site(30, thermal=1.14, winter_wind=0.55)
    assert snow.flat_roof_snow(s, NEW) / PSF == near(23.94)
    assert us(snow.projection_drift(s, NEW, 4 * FOOT, 60 * FOOT, 50 * FOOT)) == near((2.360, 18.88, 42.24))


def test_7_22_calculator_step():
    s = site(40, exposure=0.9, thermal=1.13, winter_wind=0.5)
    assert us(snow.leeward_drift(s, NEW, 10 * FOOT, 100 * FOOT)) == near((3.727, 14.91, 71.55))
    drift = snow.step_drift(s, NEW, 10 * FOOT, 100 * FOOT, 240 * FOOT)
    assert drift.kind == "windward"
    assert us(drift) == near((3.797, 30.38, 72.91))


def test_7_22_calculator_drift_that_fills_its_step():
    # The calculator was given Ct 1.2 and W2 0.65, which are the defaults.
    assert us(snow.leeward_drift(site(60), NEW, 3 * FOOT, 150 * FOOT)) == near((0.688, 5.50, 15.00))


def test_7_22_lower_but_wider_windward_drift_is_covered():
    s = site(40, exposure=0.9, thermal=1.13, winter_wind=0.5)
    drift = snow.step_drift(s, NEW, 10 * FOOT, 100 * FOOT, 100 * FOOT)
    assert drift.kind == "envelope"
    assert us(drift) == near((3.727, 6 * 3.727, 71.55))


def test_7_10_drift_keeps_its_area_under_a_low_step():
    # hd 2.077 as in the SK&A case; hc = 2.5 - 17.5/17.25 = 1.486; w = 4 (2.077²)/1.486
    assert us(snow.leeward_drift(site(25), OLD, 2.5 * FOOT, 40 * FOOT)) == near((1.486, 11.61, 25.63))


def test_7_10_short_fetch_counts_as_20_ft():
    assert snow.drift_height(site(42.9), OLD, 5 * FOOT) / FOOT == near(1.648)


@pytest.mark.parametrize("code", Code)
def test_no_drift(code):
    s = site(30, thermal=1.0)  # hb is 1.173 ft, so a drift needs a step of 1.408 ft
    assert snow.step_drift(s, code, 1.40 * FOOT, 30, 30) is None
    assert snow.step_drift(s, code, 1.42 * FOOT, 30, 30) is not None
    assert snow.step_drift(site(0), code, TALL, 30, 30) is None
    assert snow.projection_drift(s, code, TALL, 30, 14.5 * FOOT) is None
    assert snow.projection_drift(s, code, TALL, 30, 15 * FOOT).kind == "projection"


@pytest.mark.parametrize(
    ("category", "old", "new"), [("I", 16, 25), ("II", 20, 30), ("III", 22, 35), ("IV", 24, 40)]
)
def test_minimum_by_risk_category(category, old, new):
    s = site(60, risk_category=category)
    assert (snow.minimum_snow(s, 0, OLD) / PSF, snow.minimum_snow(s, 0, NEW) / PSF) == near((old, new))
    assert snow.minimum_snow(s, 4 / 12, NEW) == 0


@pytest.mark.parametrize(
    ("code", "pg", "W", "expected"),
    [
        (OLD, 20, 60, 5),
        (OLD, 960 / PSF, 60, 5),
        (OLD, 21, 60, 0),
        (OLD, 20, 59, 0),  # 1/4 in 12 is 1.193°, which needs W over 59.7 ft
        (OLD, 0, 60, 0),
        (NEW, 30, 60, 8),
        (NEW, 31, 60, 0),
    ],
)
def test_rain_on_snow(code, pg, W, expected):
    assert snow.rain_on_snow(site(pg), 0.25 / 12, W * FOOT, code) / PSF == near(expected)


@pytest.mark.parametrize(
    ("code", "Ct", "slippery", "degrees", "Cs"),
    [
        (OLD, 1.0, False, 30, 1),
        (OLD, 1.0, False, 50, 20 / 40),
        (OLD, 1.0, True, 18, 52 / 65),
        (OLD, 1.1, False, 50, 20 / 32.5),
        (OLD, 1.2, True, 26, 44 / 55),
        (NEW, 1.1, False, 50, 20 / 40),
        (NEW, 1.1, True, 25, 1),
        (NEW, 1.15, True, 40, 30 / 60),
        (NEW, 1.2, False, 50, 20 / 25),
        (NEW, 1.2, False, 75, 0),
    ],
)
def test_sloped_roof(code, Ct, slippery, degrees, Cs):
    ps = snow.sloped_roof_snow(site(50, thermal=Ct, slippery=slippery), math.tan(math.radians(degrees)), code)
    assert ps / PSF == near(Cs * 35 * Ct)


def test_density_stops_at_30_pcf():
    assert snow.snow_density(200 * PSF) / PCF == near(30)


@given(st.sampled_from(Code), st.floats(100, 8000), st.floats(0, 8), st.floats(0, 200), st.floats(0, 200))
def test_step_drift_covers_both_winds_and_stays_below_the_upper_roof(code, pg, step, upper, lower):
    s = SnowSite(pg)
    both = snow.step_drift(s, code, step, upper, lower)
    for one in filter(
        None, (snow.leeward_drift(s, code, step, upper), snow.windward_drift(s, code, step, lower))
    ):
        assert one.surcharge <= both.surcharge and one.width <= both.width
        assert both.height < step


@pytest.mark.parametrize(
    "call",
    [
        lambda: site(-1),
        lambda: site(math.nan),
        lambda: site(30, exposure=0),
        lambda: site(30, thermal=2),
        lambda: site(30, winter_wind=45),
        lambda: site(30, risk_category="2"),
        lambda: snow.flat_roof_snow(site(30, importance=1.1), NEW),
        lambda: snow.sloped_roof_snow(site(30), -0.1, NEW),
        lambda: snow.step_drift(site(30), NEW, -1, 10, 10),
        lambda: snow.step_drift(site(30), NEW, 3, -10, 10),
    ],
)
def test_out_of_range(call):
    with pytest.raises(ValueError):
        call()
