"""What the results hold for drawing, against statics and the models' dimensions."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

import ifc_bridge
from design.results.beam_diagrams import redrawn
from design.results.drawings import Loading
from ifc_bridge.write.extents import bounds
from ifc_bridge.write.schedules import column_takedown, foundation_loads
from ifc_bridge.write.sheet.charts import charts
from loadpath.codes import Code
from loadpath.units import FOOT
from sample_models import Export, Model, box, office

SPAN = Loading(length=8.0, supports=(0.0, 8.0), loads=((0.0, 8.0, 40e3, 80e3, 0.0, 0.0, 0.0),), rigidity=4e7)
LIVE_SAG = 5 * 80e3 * 8**3 / (384 * 4e7)


def peaks(diagrams):
    return {one.kind: max(abs(y) for curve in one.curves for y in curve.y) for one in diagrams}


def test_a_uniform_span_is_redrawn_as_statics_has_it():
    factored = 1.2 * 40e3 + 1.6 * 80e3
    drawn = redrawn(SPAN, {"live_deflection": LIVE_SAG}, Code.IBC2024)
    expected = {"shear": factored / 2, "moment": factored * 8 / 8, "deflection": LIVE_SAG}
    assert peaks(drawn) == pytest.approx(expected, rel=1e-4)
    assert drawn[-1].title == "Deflection"


def test_shear_steps_under_a_point_load():
    span = replace(SPAN, loads=((2.0, 2.0, 100e3, 0.0, 0.0, 0.0, 0.0),))
    (shear,) = redrawn(span, {}, Code.IBC2024)[0].curves
    assert shear.x == (0, 2, 2, 8)
    assert shear.y == pytest.approx([105e3, 105e3, -35e3, -35e3])


def test_a_stiffer_beam_is_not_drawn_with_the_bare_deflection():
    drawn = redrawn(SPAN, {"live_deflection": LIVE_SAG / 2}, Code.IBC2024)
    assert peaks(drawn)["deflection"] == pytest.approx(LIVE_SAG / 2, rel=1e-4)
    assert "scaled" in drawn[-1].title


def test_every_beams_diagrams_reach_its_checked_demands(damaged_office):
    checked = damaged_office[0]
    for beam in (member for member in checked.members if member.role == "beam"):
        demands = {check.id: check.demand for check in beam.checks}
        found = peaks(redrawn(beam.loading, demands, checked.code))
        assert found["shear"] == pytest.approx(demands["shear"], rel=2e-3)
        assert found["moment"] >= demands["flexure"] * 0.998
        assert sum(row[2] for row in beam.loading.loads) == pytest.approx(beam.carried.dead, abs=2)


def test_a_continuous_beam_stores_its_envelopes():
    model = Model("two spans")
    beam = model.beam("W16X26", (0, 0), (12, 0), 3.4)
    for x in (0, 6, 12):
        model.column("HSS6X6X.500", (x, 0), 0, 3.0)
    found = next(one for one in ifc_bridge.check(model.to_ifc()).members if one.guid == beam)
    moment = next(one for one in found.diagrams if one.kind == "moment")
    hogging = 1.4 * found.self_weight / 12 * 6**2 / 8
    assert min(y for curve in moment.curves for y in curve.y) == pytest.approx(-hogging, rel=0.03)


def test_tributary_areas_tile_each_floor(damaged_office):
    plans = {plan.name: plan for plan in damaged_office[0].plans}
    assert list(plans) == ["Level 1", "Level 2", "Level 3", "Roof"]
    for name, area in (("Level 2", office.FLOOR_AREA), ("Roof", office.ROOF_AREA)):
        outlines = [outline for one in plans[name].tributaries for outline in one.outlines]
        drawn = [shapely.Polygon(np.reshape(outline[0], (-1, 2))) for outline in outlines]
        assert sum(one.area for one in plans[name].tributaries) == pytest.approx(area, rel=1e-3)
        assert shapely.union_all(drawn).area == pytest.approx(area, rel=2e-3)


def test_an_interior_column_gains_a_bay_at_each_storey(damaged_office):
    column = next(one for one in damaged_office[0].members if one.section == "W10X49")
    assert [storey.under for storey in column.storeys] == ["Roof", "Level 3", "Level 2"]
    assert [one.tributary_area / FOOT**2 for one in column.storeys] == pytest.approx([900, 1800, 2700], abs=1)
    assert column.storeys[-1].live_reduction == pytest.approx(0.25 + 15 / (4 * 1800) ** 0.5, rel=2e-3)
    assert column.storeys[-1].dead == pytest.approx(column.carried.dead)


def test_a_steel_columns_points_on_its_interaction_diagram_give_its_ratios(damaged_office):
    checked = damaged_office[0]
    column = next(one for one in checked.members if one.section == "W10X39")
    ((_, points),) = (chart.curves for chart in charts(column, checked.units, checked.code))
    ratios = [p + 8 / 9 * m if p >= 0.2 else p / 2 + m for m, p in zip(points.x, points.y, strict=True)]
    assert ratios == pytest.approx([check.ratio for check in column.checks if check.id == "combined"])


def test_foundation_loads_add_up_to_the_balance(damaged_office):
    schedule = foundation_loads(damaged_office[0])
    dead = [column.title for column in schedule.columns].index("Dead")
    assert all(row.member for row in schedule.rows)
    assert sum(row.values[dead] for row in schedule.rows) == pytest.approx(
        damaged_office[0].balance.dead.applied
    )


def test_solids_lie_where_the_model_has_them_and_spliced_columns_make_one_stack():
    model = Model("far away")
    wall = model.wall((0, 4), (6, 4), 0, 6, 0.2)
    slab = model.slab(box(0, 0, 6, 4), 6.2, 0.2)
    for x in (0.2, 5.8):
        for base in (0, 3):
            model.column("HSS6X6X.500", (x, 0.2), base, base + 3)
    checked = ifc_bridge.check(model.to_ifc(Export(origin=(1e5, 2e5, 0))))
    shift = np.tile([checked.origin[0] - 1e5, checked.origin[1] - 2e5, 0], 2)
    boxes = {one.guid: bounds(one.solids) + shift for one in checked.members}
    assert boxes[wall] == pytest.approx([0, 3.9, 0, 6, 4.1, 6], abs=2e-3)
    assert boxes[slab] == pytest.approx([0, 0, 6, 6, 4, 6.2], abs=2e-3)
    rows = column_takedown(checked).rows
    assert (len(rows), len({row.group for row in rows})) == (4, 2)
