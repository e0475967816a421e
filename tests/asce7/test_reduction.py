import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadpath.actions.asce7.occupancies import Reducibility
from loadpath.actions.asce7.reduction import (
    element_factor,
    live_reduction,
    one_way_slab_area,
    roof_live_reduction,
)
from loadpath.actions.reduction import ElementKind
from loadpath.units import FOOT, PSF

SF = FOOT**2


@pytest.mark.parametrize(
    ("Lo", "kind", "area", "floors", "expected"),
    [
        (50, ElementKind.TWO_WAY_SLAB, 798, 1, 39.05),
        (50, ElementKind.INTERIOR_BEAM, 274, 1, 44.5),
        (50, ElementKind.INTERIOR_COLUMN, 515.6, 1, 29.0),
        (50, ElementKind.INTERIOR_COLUMN, 515.6, 3, 22.0),
        (50, ElementKind.INTERIOR_COLUMN, 515.6, 7, 20.0),
        (80, ElementKind.INTERIOR_BEAM, 376.8, 1, 63.7),
    ],
)
def test_penn_state_studies(Lo, kind, area, floors, expected):
    factor = live_reduction(element_factor(kind), floors * area * SF, floors, Reducibility.ORDINARY)
    assert Lo * factor == pytest.approx(expected, abs=0.05)


def test_penn_state_flat_roof():
    assert 20 * roof_live_reduction(474.3 * SF, 0) == pytest.approx(14.5, abs=0.05)


def test_enercalc_roof_stops_at_12_psf():
    assert 20 * roof_live_reduction(570 * SF, 5 / 12) == pytest.approx(12)


def test_roof_by_hand():
    assert roof_live_reduction(200 * SF, 4 / 12) == pytest.approx(1)
    assert roof_live_reduction(300 * SF, 6 / 12) == pytest.approx(0.9 * 0.9)
    assert roof_live_reduction(900 * SF, 2, Lo=30 * PSF) == pytest.approx(12 / 30)
    assert roof_live_reduction(900 * SF, 0, Lo=10 * PSF) == 1
    assert roof_live_reduction(900 * SF, 0, Lo=0) == 1


def test_element_factors_of_ibc_table_1607_12_1():
    assert [element_factor(kind) for kind in ElementKind] == [4, 4, 3, 2, 2, 2, 1, 1, 1, 1, 1]


@pytest.mark.parametrize(
    ("influence", "floors", "reducibility", "expected"),
    [
        (399, 2, Reducibility.ORDINARY, 1.0),
        (40_000, 1, Reducibility.ORDINARY, 0.5),
        (40_000, 2, Reducibility.ORDINARY, 0.4),
        (40_000, 1, Reducibility.LIMITED, 1.0),
        (40_000, 2, Reducibility.LIMITED, 0.8),
        (625, 2, Reducibility.LIMITED, 0.85),
        (40_000, 9, Reducibility.NONE, 1.0),
    ],
)
def test_limits(influence, floors, reducibility, expected):
    assert live_reduction(4, influence / 4 * SF, floors, reducibility) == pytest.approx(expected)


def test_one_way_slab():
    assert one_way_slab_area(4, 100) == 24
    assert one_way_slab_area(4, 10) == 10


@given(st.integers(1, 4), st.floats(0, 1e4), st.floats(0, 1e4), st.sampled_from(Reducibility))
def test_more_area_never_gives_less_load(KLL, area, more, reducibility):
    def load(AT):
        return AT * live_reduction(KLL, AT, 2, reducibility)

    assert load(area + more) >= load(area) - 1e-9


@pytest.mark.parametrize(
    "call",
    [
        lambda: live_reduction(0, 10, 1, Reducibility.ORDINARY),
        lambda: live_reduction(4, -1, 1, Reducibility.ORDINARY),
        lambda: live_reduction(4, math.nan, 1, Reducibility.ORDINARY),
        lambda: live_reduction(4, 10, -1, Reducibility.ORDINARY),
        lambda: one_way_slab_area(-1, 10),
        lambda: roof_live_reduction(10, -0.1),
    ],
)
def test_out_of_range(call):
    with pytest.raises(ValueError):
        call()
