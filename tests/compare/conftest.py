from functools import cache

import pytest
from typer.testing import CliRunner

from design.compare.bay import Bay, Brief
from design.compare.comparison import compare
from ifc_bridge.cli.app import app
from ifc_bridge.write.wording import in_words
from loadpath.model.settings import Settings
from loadpath.units import FOOT, PSF


@pytest.fixture(scope="session")
def brief():
    """Spans in feet and loads in psf. Other keywords are limits, or else the project's settings."""

    def make(x, y, sdl, live, max_depth=None, fire=None, **settings):
        bay = Bay(x=x * FOOT, y=y * FOOT, live=live * PSF, superimposed_dead=sdl * PSF)
        return Brief(wording=in_words, bay=bay, max_depth=max_depth, fire=fire, project=Settings(**settings))

    return make


@pytest.fixture(scope="session")
def sized(brief):
    """One system's entry for a bay, worked out once."""
    return cache(lambda system, *bay, **more: compare(brief(*bay, **more), [system]).entries[0])


@pytest.fixture
def run(tmp_path, monkeypatch):
    """The command, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)
    return lambda *arguments: CliRunner().invoke(app, [str(a) for a in arguments], catch_exceptions=False)
