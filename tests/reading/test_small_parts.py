"""Fabricators export cast-in parts as slabs."""

from pytest import approx

from ifc_bridge.read.building import read_building
from loadpath.model.kinds import Role
from loadpath.model.settings import Settings
from sample_models import box
from tests.files.bay import TOP, bay, opened


def test_a_tiny_slab_is_a_weight():
    model = bay()
    guid = model.slab(box(1, 1, 1.08, 1.05), TOP + 0.5, 0.15)
    building = read_building(opened(model), [], Settings(), lambda *_: None)
    (part,) = (one for one in building.elements if one.identity.guid == guid)
    assert part.role is Role.NONSTRUCTURAL
    assert part.weight == approx(0.08 * 0.05 * 0.15 * part.material.unit_weight)
    assert not building.left_out
