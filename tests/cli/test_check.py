"""The command around the analysis, which is replaced here by results made by hand."""

import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from ifc_bridge import InputError, Settings, load_settings, read_results
from ifc_bridge.cli.progress import log_lines
from loadpath.display import Units
from loadpath.model.findings import Finding
from tests.write.hand_built import member, results, results_for, unchecked

OFFICE = Path(__file__).parents[2] / "sample_models" / "steel_office.ifc"


@pytest.fixture
def analysis(tmp_path, monkeypatch):
    """Set `outcome` to what the analysis returns or raises; `calls` has what it was given."""
    shutil.copy(OFFICE, tmp_path / "m.ifc")
    state = SimpleNamespace(outcome=None, calls=[])

    def check(model, settings=None, **options):
        state.calls.append((settings, options))
        if isinstance(state.outcome, BaseException):
            raise state.outcome
        return state.outcome or results_for(model)

    monkeypatch.setitem(sys.modules, "ifc_bridge.pipeline", SimpleNamespace(check=check, survey=check))
    return state


def names(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def test_three_files_are_written_beside_the_model(run, analysis):
    done = run("check", "m.ifc")
    assert done.exit_code == 0
    assert names(".") == ["m.checked.ifc", "m.ifc", "m.report.html", "m.results.json"]
    assert Path("m.ifc").read_bytes() == OFFICE.read_bytes()
    for words in (
        "Every member passes",
        "Balance",
        "Snow was not considered",
        "wind, seismic",
        "must review",
    ):
        assert words in done.stdout


def test_options_reach_the_analysis(run, analysis):
    Path("p.toml").write_text('units = "us"\n[loads]\nlive = "office"')
    run("check", "m.ifc", "-c", "p.toml", "--units", "SI", "--link", "a", "--link", "b", "-o", "x/y")
    settings, options = analysis.calls[0]
    assert settings == Settings(units=Units.SI, live="office")
    assert (options["links"], options["name"]) == ([Path("a"), Path("b")], "m.ifc")
    assert read_results("x/y/m.results.json").members


def test_every_format_is_written_and_only_the_colored_copy_is_painted(run, analysis):
    assert run("check", "m.ifc", "-o", "out", "--formats", "colored,xlsx,bcf,html,json,ifc").exit_code == 0
    suffixes = ["bcf", "checked.ifc", "colored.ifc", "report.html", "results.json", "xlsx"]
    assert names("out") == [f"m.{suffix}" for suffix in suffixes]
    colored, checked = (Path(f"out/m.{name}.ifc").read_text() for name in ("colored", "checked"))
    assert "Gravity check: pass" in colored
    assert "Gravity check: pass" not in checked
    assert colored.count("'Gravity_Check'") == checked.count("'Gravity_Check'") > 0


def test_a_checked_file_is_not_overwritten_by_its_own_check(run, analysis):
    Path("m.ifc").rename("m.checked.ifc")
    assert run("check", "m.checked.ifc", "--formats", "ifc").exit_code == 0
    assert names(".") == ["m.checked.checked.ifc", "m.checked.ifc"]
    assert Path("m.checked.ifc").read_bytes() == OFFICE.read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["m.ifc", "--formats", "json,pdf"], "cannot write pdf"),
        (["m.ifc", "--formats", ""], "empty"),
        (["m.ifc", "--link", "m.checked.ifc"], "it is the input"),
        (["m.ifc", "-c", "none.toml"], "none.toml"),
        (["m.ifc", "-o", "m.ifc"], "is not a folder"),
        (["m.ifc", "--units", "cubits"], "cubits"),
        (["none.ifc"], "none.ifc"),
    ],
)
def test_refusals_come_before_the_analysis(run, analysis, arguments, message):
    Path("m.checked.ifc").write_text("mine")
    done = run("check", *arguments)
    assert (done.exit_code, analysis.calls) == (2, [])
    assert message in done.stderr
    assert Path("m.checked.ifc").read_text() == "mine"


@pytest.mark.parametrize(
    ("outcome", "status", "words"),
    [
        (results(member("a", ratio=1.2), unchecked("b")), 1, "Use W21X44"),
        (results(unchecked("b")), 3, "No checker accepts timber"),
        (InputError("No structure."), 2, "Error: No structure."),
        (ZeroDivisionError(), 2, "a fault in ifc-gravity"),
        (KeyboardInterrupt(), 2, "Interrupted"),
    ],
)
def test_exit_status(run, analysis, outcome, status, words):
    analysis.outcome = outcome
    done = run("check", "m.ifc", "--formats", "json")
    assert done.exit_code == status
    assert words in done.output


def test_the_summary_is_short_worst_first_and_keeps_what_must_be_seen(run, analysis):
    findings = [Finding("no_support", f"Hanging {i}") for i in range(50)]
    findings += [Finding("snow_not_considered", "No snow"), Finding("unmatched_entry", "W99 matches nothing")]
    members = [member(f"g{i}", ratio=i / 100) for i in range(200)]
    analysis.outcome = results(*members, findings=tuple(findings))
    text = run("check", "m.ifc", "--formats", "json").stdout
    assert text.index("g199") < text.index("g198")
    assert all(words in text for words in ("89 more that fail", "No snow", "W99 matches nothing", "45 more"))
    assert len(text.splitlines()) < 55


def test_init_writes_a_project_file_and_never_overwrites_one(run, analysis):
    analysis.outcome = results(member("a"))
    assert run("init", "m.ifc").exit_code == 0
    assert load_settings("project.toml") == Settings()
    assert "Büro 2" in Path("project.toml").read_text(encoding="utf-8")
    Path("project.toml").write_text("mine")
    assert run("init", "m.ifc").exit_code == 2
    assert Path("project.toml").read_text() == "mine"


def test_progress_is_logged_only_once_a_run_is_long(capsys):
    now = [0]
    report = log_lines(lambda: now[0])
    for now[0] in (1, 2, 4, 5):
        report("Reading", now[0], 10)
    assert capsys.readouterr() == ("", "Reading: 4 of 10\n")
