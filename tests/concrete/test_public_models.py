import pytest

from design.checking.registry import load_checkers
from design.detailing.materials import is_concrete
from design.evaluate import evaluate
from ifc_bridge.read.building import read_building
from ifc_bridge.read.opening import open_model
from ifc_bridge.write.wording import in_words
from loadpath.analysis.analysis import take_down
from loadpath.model.kinds import Role
from loadpath.model.reinforcement import Reinforcement
from loadpath.model.settings import Settings


def read(path):
    return read_building(open_model(path), [], Settings(), lambda *_: None)


def test_the_stirrups_of_the_buildingsmart_beam_are_read(shared_model):
    (beam,) = read(shared_model("bsi_rebar_beam_4x3.ifc")).elements
    bars = beam.detail(Reinforcement)
    assert (bars.stirrups.bar.name, bars.stirrups.legs, len(bars.stirrup_stations)) == ("12 mm", 2, 34)
    assert (bars.stirrups.spacing, bars.cover) == pytest.approx((0.15, 0.025))
    assert not bars.placed  # the file has no main bars


def checked(path):
    """The results of its concrete beams, columns and walls, and the load path's obstacles to a verdict."""
    analysis = take_down(read(path), Settings())
    results = evaluate(
        analysis,
        Settings(),
        in_words,
        checkers={
            name: one
            for name, one in load_checkers()[0].items()
            if name.startswith("concrete.") and "two_way" not in name
        },
    )
    assert not [one.message for one in results.findings if one.kind == "checker_error"]
    roles = Role.BEAM, Role.COLUMN, Role.WALL
    ours = {one.identity.step_id for one in analysis.elements if one.role in roles and is_concrete(one)}
    obstructed = {identity.step_id for identity, reasons in analysis.notes.obstacles.items() if reasons}
    obstructed |= {one.step_id for one in results.members if one.doubtful.dead}
    return [one for one in results.members if one.step_id in ours], obstructed


@pytest.mark.parametrize(
    "name", ["revit_rc_10storey.ifc", "revit_rc_school.ifc", "revit_digitalhub_ifc4.ifczip"]
)
def test_concrete_frames_and_walls_have_verdicts(shared_model, name):
    statuses = [one.status for one in checked(shared_model(name))[0]]
    assert statuses.count("not_checked") <= 0.05 * len(statuses) > 0
    assert "pass" not in statuses  # none of them holds bars


@pytest.mark.parametrize("name", ["revit_bimcollab_str.ifc", "revit_schependomlaan_str.ifc"])
def test_only_missing_load_keeps_a_verdict_from_concrete_under_planks(shared_model, name):
    members, obstructed = checked(shared_model(name))
    assert members and all(one.checks for one in members)
    assert {one.step_id for one in members if one.status == "not_checked"} <= obstructed
