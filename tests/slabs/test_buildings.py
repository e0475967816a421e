"""The two-way samples, and the slabs of public models."""

from pathlib import Path

import pytest

import ifc_bridge
import sample_models
from loadpath.units import KIP
from sample_models.two_way import drop_panel_floor, flat_plate_dormitory, slab_on_beams

SAMPLES = Path(sample_models.__file__).parent


def slabs(results):
    return [one for one in results.members if one.system == "two_way"]


@pytest.mark.parametrize("sample", [flat_plate_dormitory, drop_panel_floor, slab_on_beams])
def test_the_committed_file_is_current(sample):
    model = sample()
    assert model.to_ifc().to_string().splitlines() == (SAMPLES / f"{model.name}.ifc").read_text().splitlines()


def test_the_dormitory_reproduces_the_studys_exterior_column():
    results = ifc_bridge.check(SAMPLES / "flat_plate_dormitory.ifc", SAMPLES / "flat_plate_dormitory.toml")
    column = next(one for one in results.members if one.guid == flat_plate_dormitory().find("column B/1"))
    # The study weighs the column through every slab and cap, and those as well. Overlaps count once here.
    twice = 30 * 18 / 144 * (7 * 12 + 15) / 12 * 0.150
    Pu = max(check.demand for check in column.checks if check.id == "compression") / KIP
    found = [column.self_weight / KIP + twice, column.tributary.dead / KIP + twice, Pu + 1.2 * twice]
    assert found == pytest.approx([55.0, 373, 540], rel=0.005)
    assert column.checked_by_tributary
    assert [one.status for one in slabs(results)] == ["conditional"] * 8


@pytest.mark.parametrize(("name", "sections"), [("drop_panel_floor", 32), ("slab_on_beams", 0)])
def test_the_other_samples_hold(name, sections):
    for slab in (found := slabs(ifc_bridge.check(SAMPLES / f"{name}.ifc"))):
        assert slab.status == "conditional"
        assert sum(check.id == "punching" for check in slab.checks) == sections
    assert len(found) == 2


def test_the_floors_of_the_ten_storey_frame_hold(shared_model):
    found = slabs(ifc_bridge.check(shared_model("revit_rc_10storey.ifc")))
    assert [one.status for one in found].count("conditional") == 9
    assert all("folded plate" in one.reason for one in found if one.status != "conditional")
