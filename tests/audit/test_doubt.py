"""Doubtful load goes down like any other: each member has its own share, and no more."""

import pytest

from loadpath.model.settings import Added, MemberPointLoad
from loadpath.units import PCF
from sample_models import Export, Model, Rect, box
from tests.running import DECK, Run, corners, entry, plain, steel_bay


def with_unit(height=1.5, **bay):
    """Three square metres, centred on beam 1."""
    model = steel_bay(x=12, spaces=4, **bay)
    model.block(
        box(2.5, 3, 3.5, 6), 4 + DECK, 4 + DECK + height, ifc_class="IfcFlowMovingDevice", name="RTU-1"
    )
    return model


def test_a_rooftop_unit_is_a_condition_only_of_what_carries_it():
    run, weight = Run(with_unit(girder="W30X99")), 15 * PCF * 3 * 1.5
    assert run["beam 1"].doubtful.dead == pytest.approx(weight, rel=0.1)
    assert run["beam 1"].status == "conditional" and "RTU-1" in run["beam 1"].requirement
    assert run["beam 3"].status == run["beam 4"].status == "pass"
    bases = {tag: run[tag].doubtful.dead for tag in run.model.tags if tag.startswith("column")}
    assert sum(bases.values()) == pytest.approx(weight, rel=1e-4)
    assert bases["column 0,0 to 4"] == pytest.approx(weight / 2 * 9 / 12, rel=0.01)
    assert run.results.balance == Run(steel_bay(x=12, spaces=4, girder="W30X99")).results.balance


def test_a_member_that_would_not_hold_with_its_share_neither_passes_nor_fails():
    bare = plain(entry("W-*", studs=0))
    assert Run(steel_bay(x=12, spaces=4, beam="W16X26"), bare)["beam 1"].status == "pass"
    beam = Run(with_unit(height=12, beam="W16X26"), bare)["beam 1"]
    assert beam.status == "not_checked" and "would not hold" in beam.reason


def tower(load):
    """Four storeys of concrete frame, under a post that floats above the top one."""
    model = Model("tower")
    for level in (3, 6, 9, 12):
        for xy in corners(6, 6):
            model.column(Rect(0.4, 0.4), xy, level - 3, level, tag=f"column {xy} {level}")
        for y in (0, 6):
            model.beam(Rect(0.35, 0.7), (0, y), (6, y), level, cutback=0.2, tag=f"beam {y} {level}")
    post = model.column(Rect(0.3, 0.3), (2, 0), 14, 16, tag="post")
    return Run(model, plain(entry(post, point_loads=(MemberPointLoad(load=Added(dead=load)),))))


def test_load_with_no_way_down_does_not_grow_on_its_way():
    run = tower(150e3)
    lost = run.unsupported
    assert lost == pytest.approx(150e3 + run["post"].self_weight)
    assert run["beam 0 12"].doubtful.dead == pytest.approx(lost)
    for level in (3, 6, 9, 12):
        left, right = (run[f"column {xy} {level}"].doubtful.dead for xy in ((0, 0), (6, 0)))
        assert left + right == pytest.approx(lost, rel=1e-4) and left == pytest.approx(lost * 2 / 3, rel=0.05)
    assert run["beam 0 9"].doubtful.dead == run["beam 6 12"].doubtful.dead == 0


def test_a_member_whose_bars_we_choose_is_designed_for_its_share():
    light, heavy = tower(10e3), tower(150e3)
    assert heavy["beam 0 12"].status == "conditional" and "a support for" in heavy["beam 0 12"].requirement
    # P a b / L, if its ends were pinned, and 2 P a² b² / L³ if they were fixed.
    gain = heavy.demand("beam 0 12", "flexure") - light.demand("beam 0 12", "flexure")
    assert 2 * 4 * 16 / 216 < gain / (1.4 * 140e3) < 2 * 4 / 6
    mass = [
        next(t.value for t in one["beam 0 12"].figures if t.symbol == "bar_mass") for one in (light, heavy)
    ]
    assert mass[1] > mass[0]


def test_a_floor_over_several_empty_walls_is_shared_among_them():
    model = Model("crawl space")
    points = corners(8, 6)
    for index, (start, end) in enumerate(zip(points, [*points[1:], points[0]], strict=True)):
        model.wall(start, end, 0, 3, 0.25, tag=f"wall {index}")
    model.slab(box(-0.125, -0.125, 8.125, 6.125), 3.7, 0.2, tag="slab")
    run = Run(model)
    shares = [run[f"wall {index}"].doubtful.dead for index in range(4)]
    assert run.unsupported == pytest.approx(run["slab"].self_weight)
    assert min(shares) > 0 and max(shares) < run.unsupported / 2


@pytest.mark.parametrize(
    ("pieces", "base", "height", "ifc_class", "unit_weight"),
    [
        ([box(2.5, 3, 3.5, 6)], 1.5, 1.0, "IfcFlowMovingDevice", 15),  # on a stand that is not drawn
        ([box(2.5, y, 3.5, y + 1) for y in (3, 4, 5)], 0.0, 1.0, "IfcFlowMovingDevice", 15),
        ([box(2.5, 4, 3.5, 5)], 0.0, 3.0, "IfcFlowStorageDevice", 62.4),
        ([box(2.5, 3, 3.5, 6)], 0.0, 1.0, "IfcGeographicElement", 120),
    ],
)
def test_plant_and_planting_of_any_form_get_an_allowance(pieces, base, height, ifc_class, unit_weight):
    model = steel_bay(x=12, spaces=4)
    for piece in pieces:
        model.block(piece, 4 + DECK + base, 4 + DECK + base + height, ifc_class=ifc_class)
    run = Run(model, export=Export(schema="IFC4"))
    reached = sum(run[tag].doubtful.dead for tag in model.tags if tag.startswith("column"))
    assert reached == pytest.approx(3 * unit_weight * PCF, rel=1e-3)


def test_a_small_fan_is_left_to_the_superimposed_dead_load():
    model = steel_bay()
    model.block(box(2.5, 4, 3.3, 4.8), 4 + DECK, 5, ifc_class="IfcFlowMovingDevice")
    assert not Run(model).findings("unweighed_equipment")
