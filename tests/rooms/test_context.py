import pytest

from loadpath.loads.rooms import in_context, recognize

HOME = ["Bedroom 1", "Bedroom 2", "Living Room", "Hall", "Bathroom", "Kitchen", "Foyer", "Utility", "Closet"]


def uses(names):
    return dict(zip(names, in_context([recognize([name], True) for name in names], names), strict=True))


def test_house():
    found = uses([*HOME, "Balcony", "Stair", "Garage", "Home Office", "Room"])
    assert {found[name] for name in HOME} == {"residential"}
    assert list(found.values())[len(HOME) :] == ["balcony_residential", "stairs", "parking", "office", None]


def test_german_house():
    found = uses(["Schlafzimmer", "Wohnen", "Bad", "Flur", "Küche", "Galerie"])
    assert set(found.values()) == {"residential"}


@pytest.mark.parametrize("extra", [[], ["Bedroom"]])
def test_office_building(extra):
    found = uses(["Office"] * 6 + ["Hall", "Kitchen", "Foyer", "Utility", "Closet", "Bath", "Bath", *extra])
    assert [name for name, key in found.items() if key == "residential"] == extra


def test_shared_rooms_of_an_apartment_block_stay_heavy():
    found = uses(HOME * 12 + ["Lounge", "Laundry", "Common Foyer", "Lobby", "Corridor", "Gym"])
    assert [name for name, key in found.items() if key == "residential"] == HOME


@pytest.mark.parametrize("food_service", ["Restaurant", "Common Kitchen", "Großküche"])
def test_any_kitchen_could_be_the_commercial_one(food_service):
    found = uses(HOME * 12 + [food_service])
    assert found[food_service] != "residential"
    assert (found["Kitchen"], found["Bathroom"]) == ("kitchen", "residential")


def test_hotel():
    found = uses(["Guest Room", "Bathroom"] * 20 + ["Kitchen", "Lobby", "Hallway", "Laundry", "Men"])
    assert list(found.values()) == [
        *("hotel_room", "hotel_room", "kitchen", "assembly"),
        *("corridor_first_floor", "mechanical", "restroom"),
    ]


def test_hotel_or_hostel_whose_rooms_are_called_bedrooms():
    found = uses(["Bedroom", "Bathroom"] * 20 + ["Kitchen", "Dining Room", "Lounge"])
    assert list(found.values()) == ["residential", "residential", "kitchen", "dining", "assembly"]


def test_a_key_that_the_name_does_not_explain_stays():
    keys = ["residential", "residential", "storage"]
    assert in_context(keys, ["Bedroom", "Living", "Kitchen"]) == keys


def test_lengths():
    assert in_context([], []) == []
    with pytest.raises(ValueError):
        in_context(["office"], [])
