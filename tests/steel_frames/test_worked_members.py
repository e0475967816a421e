"""Worked examples that need a load diagram, from a generated model through the whole pipeline."""

import pytest

from loadpath.model.settings import Added, MemberPointLoad
from loadpath.units import FOOT, INCH, KIP, PLF, PSF
from sample_models import Model, box
from tests.running import Run, as_floor, columns, entry, plain

KIP_FT = KIP * FOOT
WEIGHTLESS = 1e-6


def one_beam(shape, span, **overrides):
    model = Model("beam")
    columns(model, [(0, 0), (span, 0)], 4)
    beam = model.beam(shape, (0, 0), (span, 0), 4, cutback=0.14, tag="beam")
    return model, entry(beam, studs=0, **overrides)


@pytest.mark.parametrize(("shape", "inches"), [("W14X26", 1.94), ("W21X48", 0.50)])
def test_a_26_ft_girder_with_loads_at_its_third_points(shape, inches):
    loads = tuple(MemberPointLoad(load=Added(live=12.79 * KIP), at=26 * FOOT * third / 3) for third in (1, 2))
    model, stated = one_beam(shape, 26 * FOOT, point_loads=loads)
    assert Run(model, plain(stated)).demand("beam", "live_deflection") == pytest.approx(
        inches * INCH, rel=0.01
    )


def under_planks(shape, span):
    model = Model("planks")
    for y in (0, 16 * FOOT, 32 * FOOT):
        columns(model, [(0, y), (span, y)], 4)
        model.beam(shape, (0, y), (span, y), 4, cutback=0.14, tag=f"beam {y / FOOT:g}")
    model.slab(box(0, 0, span, 32 * FOOT), 4.2, 0.2, type_name="Floor:Hollow Core Plank")
    return Run(model, plain(as_floor(100 * PSF, self_weight=99 * PSF)))


def test_w24x68_under_16_ft_of_planks():
    run = under_planks("W24X68", 34 * FOOT)
    (flexure,) = run.checks("beam 16", "flexure")
    assert (flexure.demand, flexure.capacity) == pytest.approx((656.4 * KIP_FT, 663.8 * KIP_FT), rel=0.01)
    assert run.demand("beam 16", "live_deflection") == pytest.approx(0.907 * INCH, rel=0.01)


def test_w14x26_under_the_same_planks_fails():
    run = under_planks("W14X26", 18.67 * FOOT)
    own_weight = 1.2 * 26 * PLF * (18.67 * FOOT) ** 2 / 8
    assert run.demand("beam 16", "flexure") == pytest.approx(194 * KIP_FT + own_weight, rel=0.01)
    assert run["beam 16"].status == "fail"


def test_aisc_example_f1_braced_at_third_points():
    span = 35 * FOOT
    model, stated = one_beam(
        "W18X50", span, line_load=Added(dead=450 * PLF, live=750 * PLF), density=WEIGHTLESS
    )
    columns(model, [(span * third / 3, 2) for third in (1, 2)], 4)
    for third in (1, 2):
        model.beam("W12X14", (span * third / 3, 0), (span * third / 3, 2), 4, cutback=0.13)
    (flexure,) = Run(model, plain(stated)).checks("beam", "flexure")
    assert (flexure.demand, flexure.capacity) == pytest.approx((266 * KIP_FT, 305 * KIP_FT), rel=0.01)


def test_a_beam_s_reaction_acts_at_the_column_s_face():
    """W10X49, 4 m: phi Pn 490 kip and phi Mn 214 kip-ft by AISC 360 E3 and F2, model-worked."""
    model, stated = one_beam("W24X76", 8, line_load=Added(live=100e3), density=WEIGHTLESS)
    run = Run(model, plain(stated))
    (axial,), (combined,) = (run.checks("column 0,0 to 4", name) for name in ("compression", "combined"))
    assert axial.capacity == pytest.approx(490 * KIP, rel=0.01)
    moment = 1.6 * 400e3 * 5 * INCH
    assert combined.ratio == pytest.approx(axial.ratio + 8 / 9 * moment / (214 * KIP_FT), rel=0.01)
