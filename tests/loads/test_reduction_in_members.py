"""Each member reduces for itself. The factors are those of worked-examples and of ASCE 7 Section 4.7."""

import math

import pytest

from design.basis.design_basis import design_basis
from loadpath.actions.components import LoadComponent, vector
from loadpath.actions.reduction import ElementKind
from loadpath.units import FOOT, PSF
from sample_models import box
from tests.running import Run, as_floor, entry, flat_plate, plain, steel_bay

BAY = math.sqrt(515.6) * FOOT
GRID = [0, BAY, 2 * BAY]
MIDDLE = f"column {BAY:g},{BAY:g} to 2.75"


def tower(floors, live=50 * PSF, edge=0.0):
    model = None
    for storey in range(floors):
        model = flat_plate(GRID, GRID, top=3.0 * storey + 3, model=model, base=3.0 * storey, edge=edge)
    return model, plain(as_floor(live), live_reduction=True)


@pytest.mark.parametrize(("floors", "psf"), [(1, 29.0), (3, 22.0), (7, 20.0)])
def test_an_interior_column_of_515_sf_a_floor(floors, psf):
    column = Run(*tower(floors))[MIDDLE]
    assert (column.floors, column.live_reduction * 50) == (floors, pytest.approx(psf, rel=0.01))
    assert column.tributary_area == pytest.approx(BAY**2 * floors)
    assert column.tributary.live == pytest.approx(50 * PSF * BAY**2 * floors)


@pytest.mark.parametrize(
    ("live", "one", "two"), [("storage", 1, 0.8), ("parking", 1, 0.8), ("assembly", 1, 1)]
)
def test_the_exceptions(live, one, two):
    run = Run(*tower(2, live))
    upper = run[f"column {BAY:g},{BAY:g} to 5.75"]
    assert (upper.live_reduction, run[MIDDLE].live_reduction) == pytest.approx((one, two))


def test_cantilever_slabs_lower_the_element_factor():
    run = Run(*tower(1, edge=2.0))
    edge, corner = run[f"column {BAY:g},0 to 2.75"], run["column 0,0 to 2.75"]
    for column, factor in ((edge, 3), (corner, 2)):
        assert column.live_reduction == pytest.approx(
            0.25 + 15 / math.sqrt(factor * column.tributary_area / FOOT**2)
        )


def test_mixed_occupancies_reduce_only_the_part_that_may_be():
    model, _ = tower(1)
    model.space("Auditorium Lobby", box(0, 0, BAY, 2 * BAY), 3.0, 2.7)
    column = Run(model, plain(entry("Floor*", roof=False), live_reduction=True))[MIDDLE]
    reduced = 50 * (0.25 + 15 / math.sqrt(4 * 515.6 / 2))
    assert column.live_reduction == pytest.approx((100 + reduced) / 150, rel=1e-3)


def test_an_interior_beam_of_274_sf():
    run = Run(
        steel_bay(x=30 * FOOT, y=27.4 * FOOT), plain(as_floor(), entry("W-*", studs=0), live_reduction=True)
    )
    factored = 1.2 * run["beam 1"].carried.dead + 1.6 * 44.5 * PSF * 274 * FOOT**2
    assert run.demand("beam 1", "flexure") == pytest.approx(factored * 27.4 * FOOT / 8, rel=0.005)


def test_a_roof_of_474_sf():
    run = Run(steel_bay(x=36 * FOOT, y=474.3 / 12 * FOOT), plain(live_reduction=True))
    assert run["beam 1"].roof_live_reduction * 20 == pytest.approx(14.5, rel=0.01)


def test_a_setback_is_a_roof():
    model = flat_plate([0, 6, 12], [0, 6])
    flat_plate([0, 6], [0, 6], top=6.0, model=model, base=3.0)
    slab = Run(model)["slab 3"]
    assert (slab.carried.live, slab.carried.roof_live) == pytest.approx((50 * PSF * 36, 20 * PSF * 36))


def test_a_trace_of_lift_in_another_class_does_not_hide_the_reduction():
    total = vector(
        {
            LoadComponent.LIVE_LIMITED: 1e6,
            LoadComponent.AREA_LIMITED: 250.0,
            LoadComponent.LIVE_ORDINARY: -1e-6,
        }
    )
    assert design_basis(plain(live_reduction=True)).loads.reduction(
        total, ElementKind.INTERIOR_COLUMN, 3
    ).live == pytest.approx(0.8)
