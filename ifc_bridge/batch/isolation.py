"""Runs jobs in child processes, so that one which crashes or never ends can be stopped and costs one row.

A child serves one thread for job after job, because importing the geometry libraries takes a second.
"""

import pickle
import subprocess
import sys
import threading
import time
from contextlib import suppress

from ifc_bridge.batch.job import Job, Outcome, could_not_run
from ifc_bridge.batch.serving import NO_MEMORY_STATUS
from ifc_bridge.threads import with_one_thread
from ifc_bridge.vitals import LOOK_EVERY, Vitals, cause_of_death
from loadpath.memory import OUT_OF_MEMORY, has_room

FOR_A_THREAD = 16 << 20  # bytes. Python waits for ever for a thread that starts without memory.

_EXIT_GRACE = 5  # s that a failing child gets to exit by itself
_children: dict[int, subprocess.Popen[bytes]] = {}


def _child() -> subprocess.Popen[bytes]:
    thread = threading.get_ident()
    if thread not in _children or _children[thread].poll() is not None:
        command = [sys.executable, "-P", "-m", "ifc_bridge.batch.serving"]
        _children[thread] = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=with_one_thread()
        )
    return _children[thread]


def run_isolated(job: Job) -> Outcome:
    """A job's outcome from this thread's child process. A crash or a timeout comes back as an error."""
    if not has_room(FOR_A_THREAD):
        return could_not_run(OUT_OF_MEMORY)
    child, answered, stopped_for = _child(), threading.Event(), list[str]()
    assert child.stdin is not None and child.stdout is not None

    def watch() -> None:
        if cause := _reason_to_stop(child, job.seconds, answered):
            stopped_for.append(cause)
            child.kill()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    outcome: Outcome | None = None
    try:
        pickle.dump(job, child.stdin)
        child.stdin.flush()
        outcome = pickle.load(child.stdout)
    except MemoryError:
        stopped_for.append(OUT_OF_MEMORY)
    except (EOFError, OSError, ValueError, pickle.UnpicklingError):
        with suppress(subprocess.TimeoutExpired):  # for its own status, and not that of being killed here
            child.wait(_EXIT_GRACE)
    finally:
        answered.set()
        watcher.join()
    if stopped_for or outcome is None:  # it may have been stopped just as it answered
        _stop(child)
    return outcome or could_not_run(stopped_for[0] if stopped_for else _cause(child.returncode))


def _reason_to_stop(child: subprocess.Popen[bytes], seconds: float, answered: threading.Event) -> str | None:
    deadline, vitals = time.monotonic() + seconds, Vitals(child.pid)
    while not answered.wait(min(LOOK_EVERY, deadline - time.monotonic())):
        if time.monotonic() >= deadline:
            return f"stopped at the time limit of {seconds:g} s"
        with suppress(MemoryError):  # running short here must not end the watch on the time limit
            if vitals.starving():
                return OUT_OF_MEMORY
    return None


def _cause(status: int) -> str:
    return OUT_OF_MEMORY if status == NO_MEMORY_STATUS else f"its worker process {cause_of_death(status)}"


def _stop(child: subprocess.Popen[bytes]) -> None:
    child.kill()
    child.wait()
    for pipe in filter(None, (child.stdin, child.stdout)):
        with suppress(OSError):
            pipe.close()


def stop_children() -> None:
    """Kill every worker process that was started here."""
    while _children:
        _stop(_children.popitem()[1])
