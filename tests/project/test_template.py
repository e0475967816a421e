import math
import re
from fnmatch import fnmatchcase

import pytest

from ifc_bridge import Settings, load_settings
from ifc_bridge.write.project_template import project_template
from loadpath.display import Units
from loadpath.model.inputs import Input, Origin
from loadpath.units import PSF
from tests.write.hand_built import results, room, unchecked

NAMES = ["Büro [2]", 'The "big" room?', "A\\B*", "Two\nlines\x7f\u2028", "梁 😀"]
DECK = 'Floor:3" LW [typ]\nDeck'


@pytest.fixture(params=list(Units))
def template(request):
    inputs = (
        Input("self_weight", 48 * PSF, "Pa", Origin.INFERRED, "48 psf"),
        Input("span_direction", math.radians(210), "rad", Origin.INFERRED, "Spans at 30°"),
    )
    slab = unchecked(
        "s", role="slab", system="deck", type_name=DECK, inputs=inputs, assumptions=("A\nb = 1",)
    )
    rooms = (*map(room, NAMES), room("BÜRO [2]", "corridor"), room("Xyz", None), room(""))
    return project_template(results(slab, rooms=rooms, units=request.param, model="a\nb.ifc"))


def load(tmp_path, text):
    (tmp_path / "project.toml").write_text(text, encoding="utf-8")
    return load_settings(tmp_path / "project.toml")


def test_unedited_it_states_nothing(tmp_path, template):
    assert load(tmp_path, template) == Settings()
    assert "NOT RECOGNIZED" in template


def test_uncommented_it_names_this_models_rooms_and_floors(tmp_path, template):
    settings = load(tmp_path, re.sub(r"(?m)^# ", "", template))
    for name in NAMES:
        assert [use for glob, use in settings.occupancies if fnmatchcase(name, glob)] == ["office"]
    assert not any(fnmatchcase("A\\Bc", glob) for glob, _ in settings.occupancies)
    (deck,) = settings.members
    assert fnmatchcase(DECK, deck.match)
    assert deck.overrides.self_weight == pytest.approx(48 * PSF, rel=0.005)
    assert deck.overrides.span_direction == pytest.approx(math.radians(30))


def test_each_line_of_the_plain_tables_can_be_uncommented_alone(tmp_path, template):
    lines = template.split("# [[members]]\n")[0].split("\n")
    examples = [number for number, line in enumerate(lines) if line.startswith("# ")]
    assert len(examples) > 15
    for number in examples:
        edited = [line[2:] if i == number else line for i, line in enumerate(lines)]
        assert isinstance(load(tmp_path, "\n".join(edited)), Settings)
