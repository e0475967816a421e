import os
import subprocess
import sys

import pytest

from design.results import CaseLoads
from ifc_bridge import write_json
from tests.write.hand_built import AWKWARD_NAMES, member, results, unchecked


@pytest.fixture
def explain(run):
    def explain(query, *members):
        write_json(results(*members), "r.json")
        return run("explain", "r.json", query)

    return explain


def test_a_members_calculation(explain):
    done = explain("beam", member("beam", on=["left", None], ratio=1.2), member("left"))
    assert done.exit_code == 0
    for words in (
        "fail, 1.20 in flexure",
        "Remedy: Use W21X44",
        "Fy 50 ksi (default)",
        "Floor above",
        "20 kip x 0.800 = 16 kip",
        "AISC 360-22 F2",
        "φMn = φ Fy Zx = 0.9 × 50 ksi × 19.7 in³ = 73.8 kip-ft",
        "Mu (kip-ft)",
        "15 kip on Member left",
        "30 kip on the ground",
    ):
        assert words in done.stdout


def test_the_way_down_ends_at_a_cycle_and_shows_unsupported_load(explain):
    hanging = unchecked("c", on=[], unsupported=CaseLoads(dead=4448.2))
    text = explain("a", member("a", on=["b"]), member("b", on=["a", "c"]), hanging).stdout
    assert "(see above)" in text
    assert "1 kip stops at Member c" in text


def test_a_tall_and_wide_graph_stays_readable(explain):
    levels = [[f"m{level}.{i}" for i in range(10)] for level in range(30)] + [[None]]
    members = [member(guid, on=levels[n + 1]) for n in range(30) for guid in levels[n]]
    text = explain("m0.0", *members).stdout
    assert "on the ground" in text
    assert len(text.splitlines()) < 200


@pytest.mark.parametrize(
    ("query", "status", "words"),
    [
        ("girder a", 0, "Girder A\ng1"),
        ("#8", 0, "Girder AB\ng2"),
        ("girder", 2, "g2  #8  Girder AB"),
        ("Girdr AB", 2, 'nearest name is "Girder AB"'),
        ("carpet", 2, "excluded: A finish"),
    ],
)
def test_finding_a_member(explain, query, status, words):
    done = explain(query, member("g1", name="Girder A"), member("g2", name="Girder AB", step_id=8))
    assert done.exit_code == status
    assert words in done.output


def test_names_stay_text(explain):
    name = "[bold]x[/nope] :smile: \x1b[2J\x9b\u202e"
    for query in ("g1", "smile"):
        text = explain(query, member("g1", name=name), member("g2", name=name)).output
        assert "[bold]x[/nope] :smile:" in text
        assert not set(text) & set("\x1b\x9b\u202e")


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_appear_as_typed(explain, name):
    assert explain("g1", member("g1", name=name)).stdout.splitlines()[0] == name


def test_a_console_that_has_only_ascii(tmp_path):
    write_json(results(member("g", name="梁")), tmp_path / "r.json")
    done = subprocess.run(
        [sys.executable, "-m", "ifc_bridge", "explain", tmp_path / "r.json", "g"],
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    assert done.stdout.decode("ascii").startswith("\\u6881")


def test_a_closed_pipe_does_not_change_the_exit_status(tmp_path):
    write_json(results(member("g")), tmp_path / "r.json")
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        command = [sys.executable, "-m", "ifc_bridge", "explain", tmp_path / "r.json", "g"]
        done = subprocess.run(command, stdout=pipe, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (0, b"")
