"""`check` runs on every public model, and loses none of its load."""

import pytest

import ifc_bridge
from tests.conftest import SHARED_MODELS
from tests.real_models.test_load_paths import SEVEN
from tests.running import assert_balanced

# These hold no structure that can be checked, or are of a schema that is not read.
REFUSED = ("allplan", "etabs", "revit_nibs_office_arch", "revit_steel_on_concrete_2x2")
MODELS = sorted(one.name for one in SHARED_MODELS.glob("*.ifc*")) or ["revit_rst_basic.ifc"]


@pytest.mark.parametrize("name", [one for one in MODELS if one not in SEVEN and not one.startswith(REFUSED)])
def test_the_balance_closes(shared_model, name):
    """The other seven are balanced beside the tests of their load paths."""
    results = ifc_bridge.check(shared_model(name))
    assert_balanced(results)
    assert not [one.message for one in results.findings if one.kind in ("imbalance", "checker_error")]
