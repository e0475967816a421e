"""One batch, from its arguments to its rows."""

import os
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from pathlib import Path

from ifc_bridge.batch.discovery import find_models, folder_name, own_project_file
from ifc_bridge.batch.executors import run_locally, run_on_cluster
from ifc_bridge.batch.job import Digest, Job, Outcome, could_not_run
from ifc_bridge.batch.records import RECORD, fingerprint, output_paths, record_bytes, remembered
from ifc_bridge.errors import InputError
from ifc_bridge.write.files import write_files
from loadpath.model.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Batch:
    """The arguments of `ifc-gravity batch`. `seconds` is the time limit for one model."""

    paths: Sequence[str]
    folder: Path
    project: Path | None
    formats: tuple[str, ...]
    seconds: float
    jobs: int
    scheduler: str | None
    force: bool


@dataclass(frozen=True)
class Row:
    """One model's line in the summary. It is `skipped` if an earlier batch's results still hold."""

    model: Path
    digest: Digest
    outputs: dict[str, Path]  # by format
    skipped: bool = False


def run_batch(batch: Batch, on_row: Callable[[Row, int, int], None]) -> list[Row]:
    """Check each model and write its outputs. `on_row` is told each row, and how many of all are done."""
    models = find_models(batch.paths)
    shared = _settings(batch.project)  # a mistake in it would spoil every row
    rows: dict[Path, Row] = {}
    marks: dict[Path, str] = {}
    jobs = []

    def done(row: Row) -> None:
        rows[row.model] = row
        on_row(row, len(rows), len(models))

    for model in models:
        folder = batch.folder / folder_name(model)
        try:
            job, marks[model] = _job(model, shared, batch)
        except InputError as error:
            done(Row(model, could_not_run(str(error)).digest, {}))
            continue
        if not batch.force and (digest := remembered(job, marks[model], folder)):
            done(Row(model, digest, output_paths(job, folder), skipped=True))
        else:
            jobs.append(job)
    jobs.sort(key=lambda job: -job.model.stat().st_size)  # a big one started last would keep the rest waiting
    running = (
        run_on_cluster(jobs, batch.scheduler) if batch.scheduler and jobs else run_locally(jobs, batch.jobs)
    )
    with closing(running):
        for job, outcome in running:
            done(_stored(job, outcome, marks[job.model], batch.folder / folder_name(job.model), models))
    return [rows[model] for model in models]


def _settings(*projects: Path | None) -> Settings:
    if not any(projects):
        return Settings()
    from ifc_bridge.project.loading import read_project

    return read_project(*filter(None, projects))


def _job(model: Path, shared: Settings, batch: Batch) -> tuple[Job, str]:
    if not os.path.isfile(model):
        raise InputError(
            f"{model}: {'this folder holds no models' if os.path.isdir(model) else 'no such model'}"
        )
    own = own_project_file(model)
    again = own and batch.project and own.samefile(batch.project)
    settings = _settings(batch.project, own) if own and not again else shared
    job = Job(
        model=model,
        settings=settings,
        formats=batch.formats,
        seconds=batch.seconds,
        version=version("ifc-gravity"),
    )
    try:
        return job, fingerprint(job)
    except OSError as error:
        raise InputError(f"{model}: cannot be read ({error.strerror})") from error


def _stored(job: Job, outcome: Outcome, mark: str, folder: Path, inputs: list[Path]) -> Row:
    if outcome.digest.error:
        return Row(job.model, outcome.digest, {})
    paths = output_paths(job, folder)
    contents = {paths[name]: content for name, content in outcome.files.items()}
    contents[folder / RECORD] = record_bytes(mark, outcome.digest)
    try:
        write_files({path: partial(bytes, content) for path, content in contents.items()}, inputs)
    except InputError as error:
        return Row(job.model, could_not_run(str(error)).digest, {})
    return Row(job.model, outcome.digest, paths)
