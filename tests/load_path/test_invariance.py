"""Neither the order of a file nor the angle of its building changes a result."""

import pytest

import ifc_bridge
import sample_models
from benchmarks.invariance import changed_members, reversed_file, turned_file
from sample_models import Model, box
from tests.running import as_floor, columns, flat_plate, plain, steel_bay


def twin_girders():
    """A post stands midway between two equal girders that lie side by side, so either could carry it."""
    model = Model("twins")
    columns(model, [(0, 0), (8, 0)], 4.0, "W14X90")
    for y in (-0.09, 0.09):
        model.beam("W18X35", (0, y), (8, y), 4.0, cutback=0.19)
    model.column("HSS6X6X1/4", (4, 0), 4.0, 7.0)
    return model


def rooms_that_overlap():
    model = steel_bay()
    model.space("Office", box(0, 0, 6, 9), 4.127, 3.0)
    model.space("Storage", box(3, 0, 9, 9), 4.127, 3.0)
    return model


BUILDINGS = {
    "twin girders": twin_girders,
    "rooms": rooms_that_overlap,
    "flat plate": lambda: flat_plate([0, 6, 13], [0, 7], edge=0.5),
    "joist roof": sample_models.joist_roof,
}


@pytest.fixture(scope="module", params=BUILDINGS)
def checked(request):
    model = BUILDINGS[request.param]()
    file, settings = model.to_ifc(model.export), plain(as_floor(live=None))
    return file, settings, ifc_bridge.check(file, settings)


def test_a_reversed_file_gives_the_same_results_in_its_own_order(checked):
    file, settings, original = checked
    backwards = reversed_file(file)
    results = ifc_bridge.check(backwards, settings)
    assert changed_members(original, results, 1e-9) == []
    for source, found in ((file, original), (backwards, results)):
        in_file = [one.GlobalId for one in source.by_type("IfcColumn")]
        assert [one.guid for one in found.members if one.ifc_class == "IfcColumn"] == in_file
    assert in_file == [one.GlobalId for one in file.by_type("IfcColumn")][::-1]


@pytest.mark.parametrize("degrees", [37, 135])
def test_a_turned_building_gives_the_same_results(checked, degrees):
    file, settings, original = checked
    results = ifc_bridge.check(turned_file(file, degrees), settings)
    assert changed_members(original, results, 0.005) == []
    assert [one.solids for one in results.members] != [one.solids for one in original.members]
