"""Faults planted in the load path. The audit must catch each, and withhold what rests on it."""

from dataclasses import replace

import pytest

import ifc_bridge
from ifc_bridge.write.outcome import Exit, exit_status, verdict
from loadpath.analysis.solve import Ledger
from loadpath.analysis.substructures.beams import SimpleBeam
from loadpath.solvers.beam import Beam
from sample_models import Model
from tests.running import PLAIN, steel_bay


def checked(model):
    results = ifc_bridge.check(model.to_ifc(model.export), PLAIN)
    by_guid = {one.guid: one for one in results.members}
    found = [one for one in results.findings if one.kind == "imbalance"]
    return results, {tag: by_guid[guid] for tag, guid in model.tags.items()}, found


def tamper(monkeypatch, guid, change):
    honest = SimpleBeam.solve

    def solve(self, received):
        bearings = honest(self, received)
        return change(bearings) if self.elements[0].identity.guid == guid else bearings

    monkeypatch.setattr(SimpleBeam, "solve", solve)


def scaled(bearings, *factors):
    return [replace(one, values=one.values * factor) for one, factor in zip(bearings, factors, strict=True)]


def test_a_sound_load_path_has_no_such_finding():
    results, _, found = checked(steel_bay())
    assert not found and exit_status(results) is Exit.OK


@pytest.mark.parametrize("factor", [0.0, 1 - 1e-5, 1.5])
def test_a_member_that_loses_or_makes_load(monkeypatch, factor):
    model = steel_bay()
    tamper(monkeypatch, model.find("beam 1"), lambda bearings: scaled(bearings, factor, factor))
    results, members, found = checked(model)
    assert {one.guids for one in found} == {(), (model.find("beam 1"),)}  # the balance, and the member
    assert all("fault in ifc-gravity" in one.message for one in found)
    withheld = {tag for tag, one in members.items() if one.status == "not_checked"}
    assert withheld == {"beam 1", "south", "north", *(tag for tag in members if tag.startswith("column"))}
    assert exit_status(results) is Exit.INCOMPLETE and "do not balance" in verdict(results)


def test_reactions_with_the_right_sum_and_the_wrong_moment(monkeypatch):
    model = steel_bay()
    tamper(monkeypatch, model.find("beam 1"), lambda bearings: scaled(bearings, 0.99, 1.01))
    results, members, found = checked(model)
    assert results.balance.dead.closes
    assert ["moments" in one.message for one in found] == [True]
    assert members["beam 1"].status == members["south"].status == "not_checked"
    assert members["beam 2"].status == "pass"


def test_moments_that_the_reactions_do_not_give(monkeypatch):
    model = Model("tee")
    model.column("W12X65", (0, 0), 0, 4, tag="column")
    model.beam("W18X40", (-3, 0), (3, 0), 4.455, tag="beam")
    assert not checked(model)[2]
    honest = Beam.diagrams

    def doubled(self, *arguments):
        found = honest(self, *arguments)
        return replace(found, moment=2 * found.moment)

    monkeypatch.setattr(Beam, "diagrams", doubled)
    _, members, found = checked(model)
    assert found[0].guids == (model.find("beam"),) and members["column"].status == "not_checked"


def test_load_that_reaches_no_member(monkeypatch):
    honest = Ledger.enter

    def enter(self, bearings):
        honest(self, [one for one in bearings if one.label != "roof live load"])

    monkeypatch.setattr(Ledger, "enter", enter)
    _, members, found = checked(steel_bay())
    assert "of roof live load" in found[0].message
    assert {one.status for one in members.values()} == {"not_checked"}
