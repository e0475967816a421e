"""The structural analysis view, read back as another program would."""

import json
import math
from functools import cache
from pathlib import Path

import ifcopenshell
import ifcopenshell.validate
import numpy as np
import pytest
from typer.testing import CliRunner

from ifc_bridge.cli.app import app
from tests.write.pynite_from_ifc import base_reactions, coordinates, physical_guid, topology

SAMPLES = Path(__file__).parents[2] / "sample_models"
CASES = {"Dead": "dead", "Live": "live", "Roof live": "roof_live"}


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    """For a sample's name: its analysis view, and the members of its results by GlobalId."""
    folder = tmp_path_factory.mktemp("analysis")

    @cache
    def export(name):
        done = CliRunner().invoke(
            app, ["check", str(SAMPLES / f"{name}.ifc"), "-o", str(folder), "--formats", "json,analysis"]
        )
        assert done.exit_code != 2, done.output
        members = json.loads((folder / f"{name}.results.json").read_text())["members"]
        return ifcopenshell.open(folder / f"{name}.analysis.ifc"), {one["guid"]: one for one in members}

    return export


@pytest.mark.parametrize("name", ["steel_office", "joist_roof", "gym", "canopy"])
def test_pynite_finds_our_foundation_reactions(exported, name):
    file, members = exported(name)
    reactions = base_reactions(file)
    columns = {guid for guid, one in members.items() if one["role"] == "column"}
    assert set(reactions) == columns
    for guid in columns:
        for case, key in CASES.items():
            assert reactions[guid].get(case, 0.0) == pytest.approx(members[guid]["carried"][key], rel=0.01)


@pytest.mark.parametrize("name", ["steel_office", "joist_roof", "gym", "canopy", "transfer_podium"])
def test_it_has_no_schema_error(exported, name):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(exported(name)[0], log)
    assert log.statements == []


@pytest.mark.parametrize("name", ["gym", "canopy"])
def test_the_framed_samples_hold(exported, name):
    assert {one["status"] for one in exported(name)[1].values()} <= {"pass", "conditional"}


def test_each_member_is_tied_to_the_one_it_stands_for(exported):
    file, members = exported("gym")
    tied = {physical_guid(one) for one in file.by_type("IfcStructuralMember")}
    assert tied == {guid for guid, one in members.items() if one["role"] != "footing"}


def test_a_deck_is_a_membrane_with_no_load(exported):
    (deck,) = exported("joist_roof")[0].by_type("IfcStructuralSurfaceMember")
    assert (deck.PredefinedType, deck.AssignedStructuralActivity) == ("MEMBRANE_ELEMENT", ())
    assert deck.ConnectedBy


def test_the_combinations_have_the_factors_of_the_code(exported):
    combinations = [
        {one.RelatedObjects[0].Name: one.Factor for one in group.IsGroupedBy}
        for group in exported("steel_office")[0].by_type("IfcStructuralLoadGroup")
        if group.Purpose == "Strength"
    ]
    assert {"Dead": 1.4} in combinations
    assert {"Dead": 1.2, "Live": 1.6, "Roof live": 0.5} in combinations


def downward_force(action):
    load = action.AppliedLoad
    if action.is_a("IfcStructuralPointAction"):
        return -load.ForceZ
    if action.is_a("IfcStructuralPlanarAction"):
        outer, *holes = (plan_area(bound.Bound) for bound in topology(action).Bounds)
        return -load.PlanarForceZ * (outer - sum(holes))
    if action.is_a("IfcStructuralLinearAction"):
        return -load.LinearForceZ * math.dist(*map(coordinates, topology(action)))
    return -load.Values[0].LinearForceZ * np.ptp(load.Locations)


def plan_area(loop):
    x, _, y = np.transpose([coordinates(edge.EdgeElement.EdgeStart) for edge in loop.EdgeList])
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def test_shells_and_beams_have_all_the_load_once(exported):
    file, members = exported("transfer_podium")
    footings = {guid for guid, one in members.items() if one["role"] == "footing"}
    above = {physical_guid(one) for one in file.by_type("IfcStructuralMember")}
    handed = [one for guid in above for one in members[guid]["supports"] if one["guid"] in footings]
    for case in file.by_type("IfcStructuralLoadCase"):
        total = sum(map(downward_force, case.IsGroupedBy[0].RelatedObjects))
        assert total == pytest.approx(sum(one[CASES[case.Name]] for one in handed), rel=1e-3)
