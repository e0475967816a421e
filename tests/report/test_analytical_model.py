"""The analytical model, its deflected shape and the elevations of frames, against statics."""

import math
import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
import shapely
from shapely import affinity

from ifc_bridge.write.sheet.build import Sheets
from ifc_bridge.write.sheet.html import sheet_html
from loadpath.display import Units
from loadpath.model.settings import Added, MemberPointLoad
from loadpath.sections import find_section
from loadpath.units import KSI
from sample_models import Model, box
from tests.running import Run, columns, corners, entry, plain

E = 29000 * KSI
P = 100e3  # N of live load


def with_and_without(model, guid, **load):
    """Two runs, whose difference is the effect of one load."""
    return Run(model, plain(entry(guid, **load))), Run(model)


def point_load(**where):
    return {"point_loads": (MemberPointLoad(load=Added(live=P), **where),)}


def lines_of(run, key):
    return [line for line in run.results.centre_lines if line.step_id == run[key].step_id]


def drop(run, key):
    return max(max(line.drops, default=0.0) for line in lines_of(run, key))


@pytest.fixture(scope="module")
def transfer():
    """A post at the middle of a 6 m beam, between the middles of two 9 m girders."""
    model = Model("transfer")
    columns(model, corners(9, 6), 4)
    for y in (0, 6):
        model.beam("W24X76", (0, y), (9, y), 4, cutback=0.14, tag=f"girder {y}")
    model.beam("W18X40", (4.5, 0), (4.5, 6), 4, cutback=0.14, tag="beam")
    post = model.column("W8X31", (4.5, 3), 4, 7, tag="post")
    return with_and_without(model, post, **point_load())


def test_a_beam_sinks_with_its_girders_and_a_post_with_the_beam(transfer):
    loaded, bare = transfer
    girder = P / 2 * 9**3 / (48 * E * find_section("W24X76").Ix)
    beam = P * 6**3 / (48 * E * find_section("W18X40").Ix)
    for key, expected in (("girder 0", girder), ("beam", girder + beam), ("post", girder + beam)):
        assert drop(loaded, key) - drop(bare, key) == pytest.approx(expected, rel=0.01)
    assert drop(loaded, "column 0,0 to 4") == 0


def test_a_girder_is_pinned_at_its_ends_and_runs_on_past_a_beam(transfer):
    run = transfer[1]
    assert [line.joints for line in lines_of(run, "girder 0")] == [("pinned", ""), ("", "pinned")]
    assert [(one.kind, one.points[2]) for one in run.results.restraints] == [("pinned", 0.0)] * 4


def test_a_column_in_the_air_is_marked_as_having_no_support():
    model = Model("floating")
    columns(model, corners(6, 6), 4)
    model.column("W8X31", (3, 3), 5, 8, tag="floating")
    run = Run(model)
    assert [one.kind for one in run.results.restraints if one.step_id == run["floating"].step_id] == [
        "missing"
    ]


def test_a_cast_slab_on_two_walls_sags_as_a_strip_does():
    """Between a strip that is fixed at both ends and one that is pinned."""
    model = Model("strip")
    for x in (0, 6):
        model.wall((x, 0), (x, 12), 0, 2.8, 0.2)
    model.slab(box(-0.1, 0, 6.1, 12), 3, 0.2, tag="slab")
    run = Run(model)
    carried = run["slab"].carried
    w, EI = (carried.dead + carried.live + carried.roof_live) / (6.2 * 12), 25e9 * 0.2**3 / 12
    assert w * 6**4 / (384 * EI) < drop(run, "slab") < 1.1 * 5 * w * 6**4 / (384 * EI)


@pytest.fixture(scope="module")
def truss():
    """A Warren truss of 18 m by 1.7 m, with a load at the middle of its top chord."""
    model = Model("truss")
    columns(model, [(0, 0), (18, 0)], 6)
    top = model.beam("W8X18", (0, 0), (18, 0), 6, cutback=0.14, tag="top")
    model.beam("W8X18", (1.5, 0), (16.5, 0), 4.3, tag="bottom")
    for x in range(0, 18, 3):
        model.brace("HSS3X3X1/4", (x, 0, 5.9), (x + 1.5, 0, 4.2), tag=f"down {x}")
        model.brace("HSS3X3X1/4", (x + 1.5, 0, 4.2), (x + 3, 0, 5.9))
    return with_and_without(model, top, **point_load(at=9 - 0.14))


def axial(run, key):
    (frame,) = run.results.frames
    return max(one.axial for one in frame.segments if one.step_id == run[key].step_id)


def test_a_truss_is_stored_once_with_the_forces_of_statics(truss):
    loaded, bare = truss
    for key, expected in (("bottom", P * 18 / 4 / 1.7), ("down 0", P / 2 * math.hypot(1.5, 1.7) / 1.7)):
        assert axial(loaded, key) - axial(bare, key) == pytest.approx(expected, rel=0.02)


def test_a_truss_sags_by_the_work_of_its_members(truss):
    loaded, bare = truss
    chord, web, diagonal = find_section("W8X18").area, find_section("HSS3X3X1/4").area, math.hypot(1.5, 1.7)
    arms = np.array([1.5, 4.5, 7.5] * 2 + [3, 6] * 2 + [9])  # from a support to the joint opposite each panel
    unit_work = ((arms / 2 / 1.7) ** 2).sum() * 3 / chord + 12 * (diagonal / 2 / 1.7) ** 2 * diagonal / web
    assert drop(loaded, "top") - drop(bare, "top") == pytest.approx(P * unit_work / E, rel=0.03)


@pytest.mark.parametrize(("units", "symbol", "factor"), [(Units.SI, "kN", 1e3), (Units.US, "kip", 4448.2)])
def test_the_sheet_shows_the_whole_truss_with_every_force_clear_of_the_others(truss, units, symbol, factor):
    run = truss[0]
    page = sheet_html(Sheets(replace(run.results, units=units)).of(run["bottom"]))
    assert f"tension positive ({symbol})" in page
    assert re.search(r'<path class="own" d="([^"]*)"', page)[1].count("M") == 5
    labels = re.findall(r'translate\((.+?),(.+?)\)rotate\((.+?)\)">(.+?)<', page)
    assert len(labels) == 6 + 5 + 12
    assert max(float(text) for *_, text in labels) == pytest.approx(axial(run, "bottom") / factor, rel=0.005)
    boxes = [
        affinity.translate(
            affinity.rotate(shapely.box(-3.2 * len(text), -5, 3.2 * len(text), 5), float(turn)),
            float(x),
            float(y),
        )
        for x, y, turn, text in labels
    ]
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))


def test_a_fault_in_the_drawing_is_a_finding_and_changes_no_verdict(transfer, monkeypatch):
    monkeypatch.setattr("design.evaluate.analytical_model", lambda _: 1 / 0)
    run = Run(transfer[1].model)
    assert "ZeroDivisionError" in run.findings("checker_error")[0].message
    assert run.results.members == transfer[1].results.members
