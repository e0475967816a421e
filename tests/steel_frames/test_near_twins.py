"""Like members share their work. Members that differ in any one input must not."""

import pytest

from design.checking.registry import load_checkers
from design.checking.verdict import judge
from design.evaluate import evaluate
from design.forces.table import design_forces
from design.results.member import member_result
from design.results.plans import Levels
from ifc_bridge.read.building import read_building
from ifc_bridge.read.opening import open_model
from ifc_bridge.write.wording import in_words
from loadpath.analysis.analysis import take_down
from loadpath.model.notes import Notes
from loadpath.model.settings import Added, MemberPointLoad
from loadpath.units import PSF
from sample_models import Model, box
from tests.running import DECK, as_floor, corners, entry, plain

SIDE, STOREY = 9.0, 4.0
STEEL = {name: one for name, one in load_checkers()[0].items() if name.startswith("steel.")}
A36 = "Metal - Steel - ASTM A36"
# Each floor has one thing that the typical one has not. Its beam is light enough to need studs.
FLOORS = {
    "typical": {},
    "twin": {},
    "load": {"force": 6e3},
    "position of a load": {"at": 3.0},
    "bracing": {"stated": {"unbraced_length": 3.0}},
    "section": {"beam": "W16X31"},
    "strength": {"drawn": {"material": A36}},
    "studs": {"stated": {"studs": 14}},
    "opening": {"drawn": {"openings": [(6.5, 0.15)]}},
    "edge distance": {"holes": [box(3.3, 5.0, 3.7, 5.4)]},
    "occupancy": {"room": "Operating Room"},
    "spacing": {"last": 6.5},
}
# Posts of one height, side by side.
POSTS = {
    "typical": {},
    "twin": {},
    "load": {"force": 101e3},
    "section": {"section": "W8X35"},
    "strength": {"material": A36},
    "bracing": {"unbraced_length": 3.0},
}


def add_floor(model, name, top, beam="W16X26", force=5e3, at=4.0, last=6.0, holes=(), room="Office", **more):
    for index, xy in enumerate(corners(SIDE, SIDE)):
        model.column("W14X132", xy, top - STOREY, top, tag=f"column {index} of {name}")
    for y in (0, SIDE):
        model.beam("W24X76", (0, y), (SIDE, y), top, cutback=0.2)
    for x in (0, last, SIDE):
        model.beam("W18X40", (x, 0), (x, SIDE), top, cutback=0.2)
    drawn = more.get("drawn", {})
    guid = model.beam(beam, (3, 0), (3, SIDE), top, cutback=0.14, tag=f"beam of {name}", **drawn)
    model.deck(box(0, 0, SIDE, SIDE), top + DECK, holes=holes, tag=f"deck of {name}")
    model.space(room, box(0, 0, SIDE, SIDE), top + DECK, 3.0)
    load = MemberPointLoad(load=Added(dead=force), at=at)
    return entry(guid, point_loads=(load,), **more.get("stated", {}))


def add_post(model, name, x, section="W8X31", force=100e3, material="Metal - Steel - ASTM A992", **stated):
    guid = model.column(section, (x, 0), 0, STOREY, material=material, tag=f"post of {name}")
    stated.setdefault("unbraced_length", STOREY)  # a flagpole would buckle elastically, whatever its strength
    return entry(guid, point_loads=(MemberPointLoad(load=Added(dead=force)),), **stated)


class Tower:
    def __init__(self, folder):
        self.model = model = Model("near twins")
        entries = [
            add_floor(model, name, STOREY * n, **own) for n, (name, own) in enumerate(FLOORS.items(), 1)
        ]
        entries += [add_post(model, name, 20 + 5 * n, **own) for n, (name, own) in enumerate(POSTS.items())]
        self.settings = plain(as_floor(60 * PSF), *entries, live_reduction=True)
        opened = open_model(model.write(folder / "model.ifc"))
        self.analysis = take_down(read_building(opened, [], self.settings, lambda *_: None), self.settings)
        self.results = {
            one.guid: one for one in evaluate(self.analysis, self.settings, in_words, checkers=STEEL).members
        }

    def numbers(self, tag):
        return numbers(self.results[self.model.find(tag)])

    def alone(self, member):
        """With nothing remembered from any other member."""
        context, errors = design_forces(self.analysis, self.settings), Notes(self.analysis.building.units)
        verdict = judge([member], STEEL, context, errors)
        return member_result([member], verdict, [], Levels(self.analysis), context, errors, in_words)


def numbers(result):
    assert result.checks, result.reason
    checks = (*result.checks, *result.advice)
    return [*(number for one in checks for number in (one.demand, one.capacity)), result.live_reduction]


@pytest.fixture(scope="module")
def tower(tmp_path_factory):
    return Tower(tmp_path_factory.mktemp("twins"))


@pytest.mark.parametrize(
    ("kind", "name"),
    [*(("beam", name) for name in FLOORS), *(("post", name) for name in POSTS), ("deck", "spacing")],
)
def test_one_changed_input_changes_the_result(tower, kind, name):
    same = tower.numbers(f"{kind} of {name}") == pytest.approx(tower.numbers(f"{kind} of typical"), rel=1e-6)
    assert same == (name in ("typical", "twin"))


def test_every_member_gets_what_it_would_get_alone(tower):
    members = [one for one in tower.analysis.members.values() if one.element.role.structural]
    assert len(members) == 11 * len(FLOORS) + len(POSTS)
    for member in members:
        shared, alone = tower.results[member.element.identity.guid], tower.alone(member)
        assert numbers(shared) == pytest.approx(numbers(alone), rel=1e-6)
        for name in ("status", "requirement", "reason", "loading", "storeys"):
            assert getattr(shared, name) == getattr(alone, name), (name, shared.name)
