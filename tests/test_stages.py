"""What holds of the stages on every kind of building."""

import pickle
import pkgutil
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import pytest

import ifc_bridge
from design import requirements
from design.basis import groups
from design.evaluate import evaluate
from design.forces.table import design_forces
from ifc_bridge.project import load_settings
from ifc_bridge.read.building import read_building
from ifc_bridge.read.opening import open_model
from ifc_bridge.write.wording import SENTENCES, in_words
from loadpath.analysis.analysis import analyse
from loadpath.idealize.model import idealize
from loadpath.loads.apply import apply_loads
from loadpath.model.requirements import Provision, Sized
from loadpath.model.settings import Settings

SAMPLES = Path(__file__).resolve().parents[1] / "sample_models"
BUILDINGS = ["steel_office", "slab_on_beams", "drop_panel_floor", "plank_hotel", "post_tensioned_office"]


def numbers(results):
    return [
        (
            member.guid,
            member.status,
            [(one.id, one.demand, one.capacity) for one in member.checks],
            member.figures,
        )
        for member in results.members
    ]


@pytest.mark.parametrize("name", BUILDINGS)
def test_display_units_change_no_number(name):
    us, si = (ifc_bridge.check(SAMPLES / f"{name}.ifc", Settings(units=units)) for units in ("us", "si"))
    assert numbers(us) == numbers(si)
    assert {one.requirement for one in us.members} != {one.requirement for one in si.members}


@pytest.mark.parametrize("name", ["steel_office", "slab_on_beams", "plank_hotel"])
def test_design_groups_give_each_member_its_own_answer(name, monkeypatch):
    together = ifc_bridge.check(SAMPLES / f"{name}.ifc")
    monkeypatch.setattr(groups, "fingerprint", lambda _: object())
    for one, alone in zip(together.members, ifc_bridge.check(SAMPLES / f"{name}.ifc").members, strict=True):
        assert one.status == alone.status
        assert [check.ratio for check in one.checks] == pytest.approx(
            [check.ratio for check in alone.checks], abs=1e-3
        )


def test_the_catalogue_of_the_project_file_chooses_the_bars(tmp_path):
    (tmp_path / "project.toml").write_text('[reinforcement]\ncatalogue = "metric"\n')
    results = ifc_bridge.check(
        SAMPLES / "slab_on_beams.ifc", replace(load_settings(tmp_path / "project.toml"), units="si")
    )
    needs = [one.requirement for one in results.members if one.material == "concrete" and one.requirement]
    assert needs and not [need for need in needs if "#" in need]
    assert not [one for one in results.findings if one.kind == "unused_setting"]


def test_each_stage_can_be_pickled_and_gone_on_from():
    def stored(result):
        return pickle.loads(pickle.dumps(result))

    path, settings = SAMPLES / "slab_on_beams.ifc", Settings()
    building = stored(read_building(open_model(path), [], settings, lambda *_: None))
    model = stored(idealize(building))
    model, loads = stored((model, apply_loads(model, settings)))
    table = stored(design_forces(stored(analyse(model, loads)), settings))
    assert numbers(stored(evaluate(table.analysis, settings, in_words))) == numbers(ifc_bridge.check(path))


def most_specific(kind):
    """A class with subclasses only gathers them, and each of those has a sentence of its own."""
    return [leaf for one in kind.__subclasses__() for leaf in most_specific(one)] or [kind]


def test_every_requirement_has_a_sentence():
    for module in pkgutil.iter_modules(requirements.__path__):
        import_module(f"design.requirements.{module.name}")
    kinds = [*most_specific(Sized), *(one for kind in Provision.__subclasses__() for one in kind)]
    assert [kind for kind in kinds if kind not in SENTENCES] == []
