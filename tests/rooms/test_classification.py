import pytest

from loadpath.loads.rooms import from_classification
from loadpath.loads.rooms.codes import OMNICLASS, UNICLASS
from loadpath.model.uses import OCCUPANCY_KEYS


@pytest.mark.parametrize(
    ("system", "code", "title", "key"),
    [
        ("OmniClass", "13-15 11 34 17", "", "office"),
        ("OmniClass", "13-55 11 00", "", "office"),
        ("OmniClass", "13-81 21 24", "", "computer_room"),
        ("", "13-11 21: Meeting Spaces", "", "office"),
        ("OmniClass", "13-81 11 99", "Other General Facility Service Spaces", None),
        ("OmniClass", "13-15 11 34 24", "File Room", "storage"),
        ("OmniClass", "13-15 21 11 34", "Parts Assembly Space", "manufacturing_light"),
        # One number, two editions.
        ("OmniClass", "13-25 11 11", "Corridor", "corridor"),
        ("OmniClass", "13-25 11 11", "General Retail Space", "retail"),
        ("OmniClass", "13-25 11 11", "", None),
        ("MasterFormat", "13 21 00", "Controlled Environment Rooms", None),
        ("Uniclass 2015", "SL_20_15_59", "", "office"),
        ("Uniclass 2015", "SL_45_10_93", "Utility rooms", "residential"),
        ("Uniclass 2015", "SL_35_80_89", "", "restroom"),
        ("Uniclass 2015", "SL_99_99", "Archives", "library_stacks"),
        ("", "000", "Allgemeines", None),
        ("", "", "", None),
    ],
)
def test_reference(system, code, title, key):
    assert from_classification(system, code, title, first_floor=False) == key


@pytest.mark.parametrize("code", ["13-85 11 11", "SL_90_10_15"])
def test_first_floor(code):
    assert from_classification("", code, "", first_floor=True) == "corridor_first_floor"


def test_every_code_has_a_real_occupancy():
    assert {*OMNICLASS.values(), *UNICLASS.values()} <= set(OCCUPANCY_KEYS)
