import math
import pickle

import pytest

from design.assessment.records import Assessment
from design.checking.registry import GROUP, load_checkers, plugged_in
from design.evaluate import evaluate
from design.results import Check
from ifc_bridge.read.building import read_building
from ifc_bridge.write.wording import in_words
from loadpath.analysis.analysis import take_down
from tests.running import PLAIN, steel_bay


@pytest.fixture(scope="module")
def analysis():
    model = steel_bay()
    return take_down(read_building(model.to_ifc(model.export), [], PLAIN, lambda *_: None), PLAIN)


class OnGirders:
    def __init__(self, outcome):
        self._outcome = outcome

    def accepts(self, member):
        return "W24X76" in member.element.identity.name

    def check(self, member, context):
        return self._outcome()


def with_plugin(analysis, outcome):
    results = evaluate(
        analysis, PLAIN, in_words, checkers={**load_checkers()[0], "plugin": plugged_in(OnGirders(outcome))}
    )
    steel = [member for member in results.members if member.material == "steel"]
    assert {member.status for member in steel if member.section != "W24X76"} == {"pass"}
    return results, [member for member in steel if member.section == "W24X76"]


def custom(demand):
    check = Check(id="custom", clause="office rule", combination="D", demand=demand, capacity=1.0, unit="")
    return Assessment(checks=(check,))


OFFICE_RULE = OnGirders(lambda: custom(0.5))


def test_an_installed_plugin_is_loaded_after_the_built_in_checkers(analysis, tmp_path, monkeypatch):
    built_in = list(load_checkers()[0])
    (metadata := tmp_path / "office-1.dist-info").mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: office\nVersion: 1\n")
    (metadata / "entry_points.txt").write_text(f"[{GROUP}]\noffice = {__name__}:OFFICE_RULE\n")
    monkeypatch.syspath_prepend(tmp_path)
    checkers, findings = load_checkers()
    assert (list(checkers), findings) == ([*built_in, "office"], [])
    girders = [one for one in evaluate(analysis, PLAIN, in_words).members if one.section == "W24X76"]
    assert [{"custom", "flexure"} <= {check.id for check in one.checks} for one in girders] == [True] * 2


def test_a_plugin_s_check_counts_beside_the_built_in_ones(analysis):
    _, girders = with_plugin(analysis, lambda: custom(1.5))
    assert [(girder.status, girder.governing) for girder in girders] == [("fail", "custom")] * 2


@pytest.mark.parametrize("outcome", [lambda: 1 / 0, lambda: custom(math.nan)], ids=["raises", "not a number"])
def test_a_broken_plugin_costs_its_members_their_verdict_not_the_run(analysis, outcome):
    results, girders = with_plugin(analysis, outcome)
    assert [girder.status for girder in girders] == ["not_checked"] * 2
    assert sum(finding.kind == "checker_error" for finding in results.findings) == 1


def test_the_data_between_the_packages_can_be_pickled(analysis):
    results = evaluate(analysis, PLAIN, in_words)
    again = evaluate(pickle.loads(pickle.dumps(analysis)), PLAIN, in_words)
    assert pickle.loads(pickle.dumps(results)).members == again.members
