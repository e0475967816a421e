"""The two-file sample, against a takedown in pounds and feet."""

import math

import pytest

from loadpath.units import POUND, PSF
from sample_models import mixed_use_architecture, mixed_use_structure
from tests.running import Run, entry, plain

STUD_WALL = (2 * 0.625 * 55 + 3.625 * 6) / 12 * 9  # plf
TILE = 0.5 / 12 * 125  # psf


@pytest.fixture(scope="module")
def run():
    entries = entry("*Metal Deck*", self_weight=40 * PSF), entry("W-Wide Flange:*", studs=0)
    settings = plain(
        *entries, superimposed_dead=15 * PSF, roof_superimposed_dead=15 * PSF, live_reduction=True
    )
    return Run(mixed_use_structure(), settings, links=[mixed_use_architecture()])


def test_a_beam_under_the_storage_room(run):
    assert run["L2 beam C.1/1-2"].carried.live == pytest.approx(125 * 8 * 24 * POUND, rel=0.01)
    assert run["L2 beam C.1/1-2"].live_reduction == 1


def test_a_beam_under_the_corridor_and_the_open_office(run):
    beam = "L2 beam A.1/2-3"
    corridor, office = 80 * 8 * 6, (50 + 15) * 8 * 18
    assert run[beam].carried.live == pytest.approx((corridor + office) * POUND, rel=0.01)
    south = (corridor * 21 + office * 9) / 24
    assert run.handed(beam, "L2 girder A-B/2", "live") == pytest.approx(south * POUND, rel=0.01)


def test_the_column_under_a_corner_of_the_penthouse(run):
    """Office 201 (its partitions modeled) and storage to the south; corridor and office to the north."""
    corridor_area, north_office_area = 24 * 6 * 21 / 24, 24 * 18 * 9 / 24
    ordinary = 50 * 144 + 80 * corridor_area + 50 * north_office_area
    heavy, allowance = 125 * 144 + 150 * 144, 15 * north_office_area
    roof_area = 576 - 144 + 144
    steel = 2 * (3 * 35 + 68) * 24 + (1.5 * 26 + 35) * 12 + 49 * (39 - 5 / 12)
    dead = 55 * (2 * 576 + 144) + steel + STUD_WALL * (24 + 12) + TILE * corridor_area
    column = run["column C/2"]
    assert column.carried.live == pytest.approx((ordinary + heavy + allowance) * POUND, rel=0.01)
    assert column.carried.roof_live == pytest.approx(20 * roof_area * POUND, rel=0.01)
    assert column.carried.dead == pytest.approx(dead * POUND, rel=0.01)
    live = ordinary * (0.25 + 15 / math.sqrt(4 * 432)) + 0.8 * heavy + allowance
    factored = 1.2 * dead + 1.6 * live + 0.5 * 20 * (1.2 - 0.001 * roof_area) * roof_area
    assert run.demand("column C/2", "compression") == pytest.approx(factored * POUND, rel=0.01)


def test_the_link_lines_up_and_nothing_is_unsupported(run):
    assert not run.findings("link_misaligned") and not run.findings("unrecognized_room")
    assert run.unsupported == 0
