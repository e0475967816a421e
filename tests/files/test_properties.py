"""Seeded properties: nothing gives a traceback, and no load is lost."""

import os
import random
import signal
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ifc_bridge import InputError, Settings, check
from ifc_bridge.read.building import read_building
from ifc_bridge.read.floors import named_rib_depth
from ifc_bridge.read.opening import open_model
from ifc_bridge.write.checked_ifc import ifc_bytes
from ifc_bridge.write.files import write_files
from ifc_bridge.write.results_json import json_bytes
from loadpath.actions.components import CASES
from loadpath.analysis.analysis import take_down
from loadpath.units import INCH
from sample_models import Export, box
from tests.files.as_xml import as_xml
from tests.files.bay import assert_balanced, bay, opened
from tests.files.harm import harm_step, harm_xml

SAMPLES = Path(__file__).parents[2] / "sample_models"
EXPORTS = (
    Export(bodies="clipped"),
    Export(schema="IFC2X3", bodies="mapped", unit="mm"),
    Export(schema="IFC4X3", profiles="parametric"),
    Export(bodies="tessellated", unit="m"),
)


@cache
def furnished(export, xml):
    model = bay(openings=[box(1, 1, 2, 2)])
    model.wall((0, 1.5), (6, 1.5), 0, 3.6, 0.2, openings=[(1, 0, 1, 2)])
    model.footing((0, 0), 1.5, 1.5, 0, 0.4)
    model.space("Office", box(0, 0, 6, 3), 3.727, 2.5)
    file = opened(model, export)
    return as_xml(file) if xml else file.to_string()


def assert_checked_or_refused(path):
    with suppress(InputError):
        results = check(model := open_model(path))
        assert_balanced(results)
        assert json_bytes(results) and ifc_bytes(results, model)


@pytest.mark.parametrize("seed", range(30))
def test_a_randomly_damaged_model(saved, seed):
    rng, xml = random.Random(seed), seed % 3 == 0
    text = furnished(rng.choice(EXPORTS[:2] if xml else EXPORTS), xml)
    for _ in range(rng.randint(1, 4)):
        text = (harm_xml if xml else harm_step)(text, rng)
    assert_checked_or_refused(saved(text))


def test_a_terminated_write_keeps_the_earlier_outputs(saved, tmp_path):
    earlier = saved("old", "a")
    with pytest.raises(SystemExit):
        write_files({earlier: lambda: b"new", tmp_path / "b": lambda: signal.raise_signal(signal.SIGTERM)})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "old"}
    assert signal.getsignal(signal.SIGTERM) is signal.SIG_DFL


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.sampled_from([*'0123/.-" ½', "mm", "in", " on ", " Metal Deck", "²", "٣"])).map("".join))
def test_any_deck_name_gives_a_possible_rib_or_none(name):
    depth = named_rib_depth(name + " Metal Deck")
    assert depth is None or 0 < depth < 0.1


@settings(derandomize=True, max_examples=50, deadline=None)
@given(
    st.sampled_from(['3"', '3 1/4"', "2.5 in", "80mm"]),
    st.sampled_from([('2"', 2), ('1 1/2"', 1.5), ('1-1/2"', 1.5), ('1½"', 1.5), ("3 in", 3), ("50.8mm", 2)]),
    st.sampled_from(["Metal Deck", "Composite Deck", "Steel Deck"]),
    st.sampled_from([str, str.upper, str.lower]),
)
def test_the_rib_is_read_and_not_the_topping(topping, rib, deck, case):
    assert named_rib_depth(case(f"Floor:{topping} LW Concrete on {rib[0]} {deck}:1234")) == approx(
        rib[1] * INCH
    )


@cache
def sample(name):
    return read_building(open_model(SAMPLES / f"{name}.ifc"), [], Settings(), lambda *_: None)


@pytest.mark.parametrize("name", ["steel_office", "mixed_use_structure", "transfer_podium"])
def test_deleting_one_member_loses_no_load(name):
    """Four members of different types, by a seeded draw. Set EVERY_MEMBER=1 to delete each in turn."""
    building = sample(name)
    members = [element for element in building.elements if element.role.structural]
    random.Random(0).shuffle(members)
    kinds = {(element.role, element.identity.type_name): element for element in members}
    for gone in members if os.environ.get("EVERY_MEMBER") else list(kinds.values())[:4]:
        rest = tuple(element for element in building.elements if element is not gone)
        analysis = take_down(replace(building, elements=rest), Settings())
        applied, arrived = analysis.applied @ CASES, (analysis.grounded + analysis.unsupported) @ CASES
        assert arrived == approx(applied, rel=1e-6, abs=1e-3), gone.identity
        assert applied[0] > 0.9 * sum(element.weight for element in rest), gone.identity
