"""Where jobs run: on this machine, or on a Dask cluster. Each yields outcomes as they come."""

import time
import warnings
from collections.abc import Generator
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from typing import Any

from ifc_bridge.batch.isolation import FOR_A_THREAD, run_isolated, stop_children
from ifc_bridge.batch.job import Job, Outcome, could_not_run
from ifc_bridge.errors import InputError
from loadpath.memory import OUT_OF_MEMORY, has_room, is_out_of_memory, raise_if_out_of_memory

_CONNECTING = 20  # s
_WITHOUT_WORKERS = 60  # s


def run_locally(jobs: list[Job], workers: int) -> Generator[tuple[Job, Outcome], None, None]:
    """Each job with its outcome as it finishes, from `workers` child processes on this machine."""
    pool = ThreadPoolExecutor(workers)
    try:
        futures = {}
        for job in jobs:
            if not has_room(FOR_A_THREAD):
                raise MemoryError
            futures[pool.submit(run_isolated, job)] = job
        for future in as_completed(futures):
            yield futures.pop(future), future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        stop_children()


def run_on_cluster(jobs: list[Job], address: str) -> Generator[tuple[Job, Outcome], None, None]:
    """Each job with its outcome, from a Dask cluster. Models and results travel as bytes."""
    with _connected(address) as client:
        waiting, running, last_seen = jobs[::-1], dict[Any, Job](), time.monotonic()
        while waiting or running:
            threads = sum(client.nthreads().values())
            last_seen = time.monotonic() if threads else last_seen
            if time.monotonic() - last_seen > _WITHOUT_WORKERS:
                raise InputError(
                    f"{address} has had no workers for {_WITHOUT_WORKERS} s; run again to resume"
                )
            while waiting and len(running) <= threads:
                job = waiting.pop()
                try:
                    running[_submit(client, job)] = job
                except OSError as error:
                    yield job, could_not_run(f"{job.model}: cannot be read ({error.strerror})")
            for future in [future for future in running if future.done()]:
                # A result that was lost with its worker is computed again, and is then no longer done.
                if (outcome := _result(future)) is not None:
                    yield running.pop(future), outcome
            time.sleep(0.05)


def _connected(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise_if_out_of_memory()
        raise InputError('--scheduler needs Dask: install ifc-gravity with its "dask" extra') from None
    try:
        return Client(address, timeout=_CONNECTING, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler: no Dask scheduler answers at {address} ({error})") from error


def _submit(client: Any, job: Job) -> Any:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")  # scattered data would die with its worker
        return client.submit(run_isolated, replace(job, content=job.model.read_bytes()), pure=False)


def _result(future: Any) -> Outcome | None:
    try:
        outcome: Outcome = future.result(timeout=5)
    except TimeoutError:
        return None
    except Exception as error:  # it killed every worker that tried it, or they lack ifc-gravity
        if is_out_of_memory(error):
            return could_not_run(OUT_OF_MEMORY)
        return could_not_run(f"the cluster could not run it ({type(error).__name__}: {error})")
    return outcome
