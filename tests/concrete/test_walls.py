"""Concrete walls: the bars that they call for, and the loads that bend them."""

import pytest

from design.basis import design_basis
from design.checkers.concrete.wall_bars import buildable_curtains, horizontal_bars
from design.detailing.materials import PLATE_COVER, Materials
from loadpath.settings import Settings
from loadpath.units import FOOT, INCH, KSI
from sample_models import Model, Rect

TOP = 12 * FOOT
CAST = {"material": "Concrete, Cast-in-Place gray"}


@pytest.mark.parametrize("catalogue", ["inch", "soft_metric", "metric"])
@pytest.mark.parametrize("t", [0.1, 0.15, 0.2, 0.3, 0.6, 1.2])
def test_every_arrangement_meets_the_least_steel_and_the_widest_spacing(catalogue, t):
    basis = design_basis(Settings(bar_catalogue=catalogue))
    made = Materials(4 * KSI, basis.code, PLATE_COVER)
    options, widest = buildable_curtains(t, made, basis), min(3 * t, 18 * INCH) + 1e-6
    areas = [one.cage.section.Ast for one in options]
    assert areas == sorted(areas) and areas[0] < 0.005 * t and 0.01 * t < areas[-1] <= 0.04 * t * (1 + 1e-9)
    for one in options:
        across = horizontal_bars(t, one.count, made, basis)
        assert one.cage.section.Ast >= 0.0012 * t and one.count * across.area_per_length >= 0.002 * t
        assert max(one.vertical.spacing, across.spacing) <= widest
        assert one.count == 2 or t <= 10 * INCH


def test_the_metric_catalogue_gives_a_wall_and_its_tie_metric_bars(run):
    model = Model("deep")
    for x in (1, 23):
        model.column(Rect(width=24 * INCH, depth=24 * INCH), (x * FOOT, 0), 0, TOP, **CAST)
    wall = model.wall((0, 0), (24 * FOOT, 0), TOP, 2 * TOP, 8 * INCH, **CAST)
    project = f'[reinforcement]\ncatalogue = "metric"\n[[members]]\nmatch = "{wall}"\nrole = "wall"\n'
    needs = run(model, project)[wall].requirement
    assert "#" not in needs and "mm along the bottom" in needs and "vertical" in needs
