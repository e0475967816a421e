"""Members that no checker accepts still have their factored forces reported."""

import pytest

from ifc_bridge import check
from loadpath.model.settings import Settings
from sample_models import Model, Rect, box


@pytest.fixture(scope="module")
def members():
    model, wood = Model("timber"), {"material": "Wood - Glulam", "type_name": "Timber:Glulam"}
    for y in (0, 3):
        model.beam(Rect(0.15, 0.4), (0, y), (5, y), 3.0, tag=f"beam {y}", **wood)
        for x in (0, 5):
            model.column(Rect(0.15, 0.15), (x, y), 0, 2.6, tag=f"post {x}/{y}", **wood)
    model.slab(box(0, 0, 5, 3), 3.1, 0.1, material="Wood - CLT", type_name="Floor:CLT", tag="deck")
    settings = Settings(roof_live=1000.0, roof_superimposed_dead=500.0, live_reduction=False)
    found = {member.guid: member for member in check(model.to_ifc(), settings).members}
    return {tag: found[guid] for tag, guid in model.tags.items()}


def factored(member):
    return 1.2 * member.carried.dead + 1.6 * member.carried.roof_live


def figures(member):
    assert member.status == "not_checked"
    assert "no checker accepts a timber" in member.reason
    return {term.symbol: term.value for term in member.figures}


def test_a_beam(members):
    W = factored(members["beam 0"])
    assert figures(members["beam 0"]) == pytest.approx({"Mu": W * 5 / 8, "Vu": W / 2}, rel=0.01)
    assert "factored moment" in members["beam 0"].reason


def test_a_post(members):
    assert figures(members["post 0/0"]) == pytest.approx({"Pu": factored(members["post 0/0"])}, rel=0.01)
    assert "factored axial load" in members["post 0/0"].reason


def test_a_deck(members):
    w = factored(members["deck"]) / 15
    assert figures(members["deck"]) == pytest.approx({"mu": w * 9 / 8, "vu": w * 1.5}, rel=0.01)
