import csv
import json
import shutil
import signal
import subprocess
import sys
import time
from importlib.metadata import version
from pathlib import Path
from threading import Timer
from urllib.parse import unquote

import pytest
from lxml import etree, html

from ifc_bridge.batch import isolation
from ifc_bridge.batch.discovery import find_models
from ifc_bridge.batch.job import Job
from loadpath.model.settings import Settings
from loadpath.units import PSF
from tests.running import steel_bay

pytestmark = pytest.mark.xdist_group("batch")

COMMAND = [sys.executable, "-m", "ifc_bridge", "batch"]
MARKUP = "=<b>&amp;梁"


def batch(*arguments, folder):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments), "-o", folder], capture_output=True, text=True, timeout=300
    )
    assert "Traceback" not in done.stderr
    summary = folder / "summary.json"
    return done, json.loads(summary.read_text("utf-8"))["models"] if summary.exists() else None


def results_of(folder, entry):
    return json.loads((folder / entry["outputs"]["json"]).read_text("utf-8"))


def write(path, beam="W18X40"):
    path.parent.mkdir(parents=True, exist_ok=True)
    steel_bay(beam=beam).write(path)
    return path


@pytest.fixture(scope="module")
def portfolio(tmp_path_factory):
    root = tmp_path_factory.mktemp("portfolio")
    write(root / "a" / "model.ifc")
    write(root / "b" / "model.ifc", beam="W8X10")
    shutil.copy(root / "a" / "model.ifc", root / f"{MARKUP}.IFC")
    (root / "broken.ifc").write_text("not a model")
    return root


@pytest.fixture(scope="module")
def first(portfolio, tmp_path_factory):
    folder = tmp_path_factory.mktemp("out")
    return folder, *batch(portfolio, portfolio / "gone.ifc", "--jobs", 2, "--junit", folder=folder)


def by_name(entries, root):
    return {Path(entry["path"]).relative_to(root).as_posix(): entry for entry in entries}


def test_each_model_has_a_row_and_a_bad_one_costs_only_that(portfolio, first):
    _, done, entries = first
    exits = {name: entry["exit"] for name, entry in by_name(entries, portfolio).items()}
    assert exits == {"a/model.ifc": 0, "b/model.ifc": 1, f"{MARKUP}.IFC": 0, "broken.ifc": 2, "gone.ifc": 2}
    assert all(bool(entry["error"]) == (entry["exit"] == 2) for entry in entries)
    assert done.returncode == 2 and "[5/5]" in done.stderr


def test_models_of_one_name_do_not_collide(portfolio, first):
    folder, _, entries = first
    sections = [
        {member["section"] for member in results_of(folder, by_name(entries, portfolio)[name])["members"]}
        for name in ("a/model.ifc", "b/model.ifc")
    ]
    assert "W18X40" in sections[0] - sections[1]


def test_the_summaries_agree_and_keep_names_as_text(first):
    folder, _, entries = first
    with (folder / "summary.csv").open(encoding="utf-8", newline="") as stream:
        assert [(row["path"], int(row["exit"])) for row in csv.DictReader(stream)] == [
            (e["path"], e["exit"]) for e in entries
        ]
    page = html.fromstring((folder / "index.html").read_text("utf-8"))
    links = page.xpath("//a")
    assert len(links) == 3 and all((folder / unquote(link.get("href"))).is_file() for link in links)
    assert any(MARKUP in link.text for link in links) and not page.xpath("//b")
    suite = etree.parse(folder / "junit.xml").getroot()
    assert (suite.get("tests"), len(suite.xpath("//failure")), len(suite.xpath("//error"))) == ("5", 1, 2)


def test_a_second_run_checks_only_what_changed_and_says_what_newly_fails(tmp_path):
    models, folder = tmp_path / "models", tmp_path / "models" / "out"
    for name in ("same", "resized", "reloaded", "lost"):
        write(models / f"{name}.ifc")
    shared = tmp_path / "shared.toml"
    shared.write_text('[loads]\nroof_live = "12 psf"\nroof_superimposed_dead = "5 psf"\n')
    done, before = batch(models, "-c", shared, "--formats", "ifc,json", folder=folder)
    assert done.returncode == 0 and not any(entry["skipped"] or entry["newly_failing"] for entry in before)

    write(models / "resized.ifc", beam="W8X10")
    (models / "reloaded.toml").write_text('[Loads]\nRoof_Live = "18 psf"\n')
    shutil.rmtree(folder / by_name(before, models)["lost.ifc"]["folder"])
    done, after = batch(models, "-c", shared, "--formats", "ifc,json", folder=folder)
    rows = by_name(after, models)
    assert done.returncode == 1
    assert {name for name, entry in rows.items() if entry["skipped"]} == {"same.ifc"} and len(rows) == 4
    assert rows["resized.ifc"]["newly_failing"] == rows["resized.ifc"]["failing"] != []
    own, common = (results_of(folder, rows[name])["balance"] for name in ("reloaded.ifc", "same.ifc"))
    assert own["roof_live"]["applied"] == pytest.approx(18 * PSF * 81)
    assert own["dead"] == common["dead"]

    _, again = batch(models, "-c", shared, "--formats", "ifc,json", folder=folder)
    assert all(entry["skipped"] and not entry["newly_failing"] for entry in again)


def test_known_failures_outlast_a_batch_without_their_model(portfolio, tmp_path):
    failing, sound = portfolio / "b", portfolio / "a"
    batch(failing, "--junit", "--formats", "json", folder=tmp_path)
    batch(sound, "--formats", "json", folder=tmp_path)
    assert etree.parse(tmp_path / "junit.xml").getroot().get("failures") == "0"
    batch(failing, "--force", "--timeout", 0.01, folder=tmp_path)
    _, (entry,) = batch(failing, "--formats", "json", folder=tmp_path)
    assert entry["failing"] and not entry["newly_failing"]


def test_a_checked_copy_is_a_model_only_without_its_original(tmp_path):
    paths = [tmp_path / name for name in ("m.checked.ifc", "m.colored.ifc", "m.ifc", "n.checked.ifc")]
    for path in paths:
        path.touch()
    assert find_models(map(str, paths)) == paths[2:]


def test_a_time_limit_costs_one_row(portfolio, tmp_path):
    done, (entry,) = batch(portfolio / "a", "--timeout", 0.01, folder=tmp_path)
    assert done.returncode == 2 and "time limit" in entry["error"]


def test_a_worker_that_crashes_is_replaced(portfolio):
    job = Job(
        model=portfolio / "a" / "model.ifc",
        settings=Settings(),
        formats=(),
        seconds=200,
        version=version("ifc-gravity"),
    )
    try:
        Timer(0.05, isolation._child().send_signal, [signal.SIGKILL]).start()
        assert "crashed" in isolation.run_isolated(job).digest.error
        assert isolation.run_isolated(job).digest.exit == 0
    finally:
        isolation.stop_children()


def test_a_mistake_in_the_shared_project_file_stops_the_batch(portfolio, tmp_path):
    (tmp_path / "shared.toml").write_text("[loads]\nlive = 50\n")
    done, entries = batch(portfolio, "-c", tmp_path / "shared.toml", folder=tmp_path)
    assert done.returncode == 2 and "loads.live" in done.stderr and entries is None


def test_globs_and_folders_find_each_model_once_and_no_outputs(portfolio, tmp_path):
    (tmp_path / "x.checked.ifc").touch()
    (tmp_path / "x.ifc").touch()
    found = find_models([f"{portfolio}/*/*.ifc", str(portfolio / "a"), str(tmp_path)])
    assert found == [portfolio / "a" / "model.ifc", portfolio / "b" / "model.ifc", tmp_path / "x.ifc"]


def test_a_cluster_that_loses_a_worker_gives_the_local_results(tmp_path):
    distributed = pytest.importorskip("distributed")
    for number, beam in enumerate(["W18X40", "W8X10", "W16X31", "W21X44"] * 2):
        write(tmp_path / "models" / f"{number}.ifc", beam)
    # Relative paths, which mean nothing to workers that run elsewhere.
    command = [*COMMAND, "models", "--formats", "json", "-o"]
    local = subprocess.run([*command, "local"], cwd=tmp_path, capture_output=True, timeout=300)

    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        address = cluster.scheduler_address
        start = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--nthreads=1", "--no-nanny"]
        start += ["--no-dashboard", "--host=127.0.0.1", "--dashboard-address=127.0.0.1:0"]
        workers = [subprocess.Popen(start, stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            with distributed.Client(address) as client:
                client.wait_for_workers(2, timeout=120)
                running = subprocess.Popen(
                    [*command, "remote", "--scheduler", address], cwd=tmp_path, stdout=subprocess.DEVNULL
                )
                deadline = time.monotonic() + 120
                while not all(client.processing().values()):
                    assert time.monotonic() < deadline and running.poll() is None
                    time.sleep(0.02)
                workers[0].kill()
            assert running.wait(300) == local.returncode == 1
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()

    ours, theirs = (
        json.loads((tmp_path / name / "summary.json").read_text())["models"] for name in ("local", "remote")
    )
    assert ours == theirs and len(ours) == 8
    assert all(
        results_of(tmp_path / "local", entry) == results_of(tmp_path / "remote", entry) for entry in ours
    )


def test_an_unused_entry_shows_in_every_summary_though_the_model_holds(tmp_path):
    model, project, out = write(tmp_path / "models" / "bay.ifc"), tmp_path / "project.toml", tmp_path / "out"
    project.write_text('[masonry]\nstrength = "2 ksi"\n[[members]]\nmatch = "<Zork>"\nstuds = 0\n')
    for skipped in (False, True):
        done, (entry,) = batch(model, "-c", project, "--junit", "--formats", "json", folder=out)
        assert (done.returncode, entry["skipped"], len(entry["unused"])) == (0, skipped, 2)
        pages = [
            html.parse(out / "index.html").getroot().text_content(),
            "".join(etree.parse(out / "junit.xml").getroot().itertext()),
        ]
        for text in (done.stdout, (out / "summary.csv").read_text("utf-8"), *pages):
            assert "<Zork>" in text and "masonry.strength" in text
        assert "Needing attention: 1" in done.stdout
