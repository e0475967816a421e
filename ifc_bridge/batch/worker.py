"""What a worker process does with one job."""

import tempfile
from collections import Counter
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

from design.results import Results, Status
from ifc_bridge.batch.job import Digest, Job, Outcome, could_not_run
from ifc_bridge.collector import collector_paused
from ifc_bridge.errors import InputError
from ifc_bridge.pipeline import check
from ifc_bridge.read.opening import open_model
from ifc_bridge.write.digest import unused
from ifc_bridge.write.outcome import exit_status, verdict
from ifc_bridge.write.outputs import renderers
from loadpath.analysis.analysis import Analysis
from loadpath.memory import raise_if_out_of_memory


def run(job: Job) -> Outcome:
    """Check one model and render its outputs. Any error but a lack of memory becomes the outcome."""
    if job.version != version("ifc-gravity"):
        return could_not_run(
            f"the worker has ifc-gravity {version('ifc-gravity')}, and the batch {job.version}"
        )
    if job.content is not None:
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, job.model.name)
            copy.write_bytes(job.content)
            outcome = run(replace(job, model=copy, content=None))
        error = outcome.digest.error
        return could_not_run(error.replace(str(copy), str(job.model))) if error else outcome
    try:
        with collector_paused():
            model = open_model(job.model, job.settings.limits)
            kept: list[Analysis] = []
            keep = kept.append if "analysis" in job.formats else None
            results = check(model, job.settings, name=job.model.name, _keep=keep)
            files = {name: render() for name, render in renderers(results, model, job.formats, *kept).items()}
    except InputError as error:
        if isinstance(error.__cause__, MemoryError):
            raise
        return could_not_run(str(error))
    except Exception as error:  # it costs this model its row, not the batch
        raise_if_out_of_memory()
        return could_not_run(f"a fault in ifc-gravity ({type(error).__name__}: {error})")
    return Outcome(_digest(results), files)


def _digest(results: Results) -> Digest:
    counts = Counter(member.status for member in results.members)
    ratios = [member.utilization for member in results.members if member.utilization is not None]
    return Digest(
        exit=int(exit_status(results)),
        verdict=verdict(results),
        counts={str(status): counts[status] for status in Status},
        utilization=max(ratios, default=None),
        unsupported_dead=results.balance.dead.unsupported,
        failing={member.guid: member.name for member in results.members if member.status is Status.FAIL},
        unused=unused(results),
    )
