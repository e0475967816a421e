"""Too little memory is status 2 with that cause, and never a verdict."""

import ast
import errno
import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import pytest
from shapely.errors import GEOSException
from typer.testing import CliRunner

import ifc_bridge
from design.results import Status
from ifc_bridge.cli.app import app
from ifc_bridge.read.geometry import kernel
from ifc_bridge.read.geometry.placement import GeometryError
from ifc_bridge.read.model_reader import ModelReader
from tests.running import corners, flat_plate, steel_bay

ROOT = Path(__file__).parents[1]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs resource limits and the supervisor")

SHORTAGES = [
    MemoryError(),
    RuntimeError("An unknown error occurred: std::bad_alloc"),
    GEOSException("std::bad_alloc"),
    RuntimeError("SUPERLU_MALLOC fails for buf in intCalloc()"),
    OSError(errno.ENOMEM, "Cannot allocate memory"),
]

# A checker that does as the environment says to the members named for it.
PLUGIN = """
import ctypes, mmap, os, resource, signal, time

def fail():
    raise RuntimeError("std::bad_alloc")

def spin():
    while True:
        try:
            mmap.mmap(-1, 1 << 40)
        except OSError:
            pass

def starve():
    size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    held = mmap.mmap(-1, resource.getrlimit(resource.RLIMIT_AS)[0] - size - (20 << 20))
    spin()

def wait():
    print(os.getpid(), flush=True)
    time.sleep(100)

def kill():
    os.kill(os.getpid(), signal.SIGKILL)

def leave():
    ctypes.CDLL(None).exit(1)

class Planted:
    def accepts(self, member):
        if member.element.identity.name == "planted":
            globals()[os.environ["PLANTED"]]()
        return False
"""


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("memory")
    steel_bay().write(folder / "sound.ifc")
    flat_plate([0, 5, 11], [0, 6, 10]).write(folder / "plate.ifc")
    model = steel_bay()
    model.column("W10X49", corners(9, 4.5)[2], 0, 4, name="planted")
    model.write(folder / "planted.ifc")  # the larger, and so the first of a batch
    (folder / "planted.py").write_text(PLUGIN)
    (metadata := folder / "planted-1.dist-info").mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: planted\nVersion: 1\n")
    (metadata / "entry_points.txt").write_text("[ifc_gravity.checkers]\nplanted = planted:Planted\n")
    return folder


@pytest.fixture
def start(folder, tmp_path):
    started = []

    def start(*arguments, planted="", megabytes=None):
        limit = f"ulimit -v {megabytes * 1024}; " if megabytes else ""
        command = [sys.executable, "-m", "ifc_bridge", *arguments, "-o", tmp_path / "out"]
        process = subprocess.Popen(
            ["sh", "-c", f'{limit}exec "$@"', "sh", *command],
            cwd=folder,
            env=os.environ | {"PLANTED": planted, "PYTHONPATH": f"{ROOT}{os.pathsep}{folder}"},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            # A suite that runs in the background ignores Ctrl-C, and the command would inherit that.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        started.append(process)
        return process

    yield start
    for process in started:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)


def ended(process):
    errors = process.communicate(timeout=120)[1]
    return process.returncode, errors


@pytest.mark.parametrize("error", SHORTAGES, ids=repr)
def test_a_checker_that_runs_short_gives_no_results(folder, monkeypatch, error):
    monkeypatch.setattr("design.checking.registry._procedure", raising(error))
    with pytest.raises(MemoryError):
        ifc_bridge.check(folder / "sound.ifc")


@pytest.mark.parametrize("error", SHORTAGES, ids=repr)
def test_reading_that_runs_short_is_status_2(folder, tmp_path, monkeypatch, error):
    monkeypatch.setattr(ModelReader, "product", raising(error))
    done = CliRunner().invoke(app, ["check", str(folder / "sound.ifc"), "-o", str(tmp_path)])
    assert (done.exit_code, done.stderr) == (2, "Error: out of memory.\n")
    assert not list(tmp_path.iterdir())


def test_another_error_costs_a_verdict_unless_memory_is_short(folder, monkeypatch):
    monkeypatch.setattr(
        "design.checking.registry._procedure", raising(SystemError("error return without exception set"))
    )
    model = ifcopenshell.open(folder / "sound.ifc")
    assert Status.NOT_CHECKED in {member.status for member in ifc_bridge.check(model).members}
    monkeypatch.setattr("loadpath.memory.has_room", lambda *_: False)
    with pytest.raises(MemoryError):
        ifc_bridge.check(model)


@pytest.mark.parametrize(
    ("log", "raised"),
    [("Standard_MMgrRaw::Allocate(): malloc failed", MemoryError), ("Invalid wire", GeometryError)],
)
def test_the_kernel_tells_only_its_log(folder, monkeypatch, log, raised):
    model = ifcopenshell.open(folder / "sound.ifc")
    monkeypatch.setattr(ifcopenshell.geom, "create_shape", raising(RuntimeError("Failed to process shape")))
    monkeypatch.setattr(ifcopenshell, "get_log", lambda: log)
    with pytest.raises(raised):
        kernel.meshed(model.by_type("IfcExtrudedAreaSolid")[0])


def test_no_broad_handler_overlooks_memory():
    broad = re.compile(r"\b(Exception|BROKEN|RuntimeError|GEOSException|ShapelyError|QhullError)\b")
    careful = re.compile(r"(raise_if|is)_out_of_memory\(|raise$")
    overlooking = []
    for path in (path for top in ("design", "ifc_bridge", "loadpath") for path in (ROOT / top).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ExceptHandler) and node.type:
                wrong = broad.search(ast.unparse(node.type)) and not careful.search(ast.unparse(node))
            elif isinstance(node, ast.Call):
                wrong = ast.unparse(node.func).endswith("suppress") and broad.search(ast.unparse(node))
            else:
                continue
            overlooking += [f"{path.relative_to(ROOT)}:{node.lineno}"] * bool(wrong)
    assert not overlooking


@on_linux
@pytest.mark.parametrize("planted", ["leave", "kill", "starve"])
def test_a_run_that_cannot_speak_for_itself(start, tmp_path, planted):
    status, errors = ended(start("check", "planted.ifc", planted=planted, megabytes=2000))
    assert status == 2 and "out of memory" in errors
    assert not (tmp_path / "out").exists()


@on_linux
def test_a_crash_without_a_limit_is_not_put_down_to_memory(start):
    status, errors = ended(start("check", "planted.ifc", planted="leave"))
    assert (status, errors.splitlines()[-1]) == (2, "Error: the run crashed (status 1).")


@on_linux
@pytest.mark.parametrize("planted", ["fail", "starve"])
def test_a_worker_that_runs_short_costs_one_row(start, tmp_path, planted):
    status, _ = ended(start("batch", "planted.ifc", "sound.ifc", "-j1", planted=planted, megabytes=2000))
    rows = {row["path"]: row for row in json.loads((tmp_path / "out/summary.json").read_text())["models"]}
    short, sound = rows["planted.ifc"], rows["sound.ifc"]
    assert (status, short["error"], short["outputs"]) == (2, "out of memory", {})
    assert sound["error"] is None and sound["verdict"]


@on_linux
def test_real_limits_give_the_same_results_or_status_2(start, tmp_path):
    results, outcomes = tmp_path / "out/plate.results.json", []
    expected = ended(start("check", "plate.ifc", "--formats", "json"))[0], results.read_bytes()
    for megabytes in (35, 100, 170, 235, 290, 325, 2000):
        results.unlink(missing_ok=True)
        status, errors = ended(start("check", "plate.ifc", "--formats", "json", megabytes=megabytes))
        outcomes.append(status)
        if status == 2:
            assert "out of memory" in errors and not results.exists(), megabytes
        else:
            assert (status, results.read_bytes()) == expected, megabytes
    assert outcomes[0] == 2 != outcomes[-1]


@on_linux
@pytest.mark.parametrize(("send", "number"), [("killpg", signal.SIGINT), ("kill", signal.SIGTERM)])
def test_an_interrupt_reaches_the_work(start, send, number):
    process = start("check", "planted.ifc", planted="wait")
    assert int(process.stdout.readline()) != process.pid
    getattr(os, send)(process.pid, number)
    status, errors = ended(process)
    assert (status, errors.splitlines()[-1]) == (2, "Interrupted.")


@on_linux
def test_the_work_does_not_outlive_the_command(start):
    process = start("check", "planted.ifc", planted="wait")
    process.stdout.readline()
    process.kill()
    process.communicate(timeout=60)  # the pipes stay open for as long as the child lives
    assert process.returncode == -signal.SIGKILL
