from functools import cache

import pytest

from ifc_bridge.read.building import read_building
from ifc_bridge.read.opening import open_model
from loadpath.analysis.analysis import take_down
from loadpath.model.settings import Settings


@pytest.fixture(scope="session")
def traced(shared_model):
    """The takedown of a public model, with no project file."""

    @cache
    def trace(name):
        return take_down(
            read_building(open_model(shared_model(name)), [], Settings(), lambda *_: None), Settings()
        )

    return trace
