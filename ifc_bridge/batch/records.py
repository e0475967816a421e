"""What each model's folder remembers, so that an unchanged model is not checked again."""

import hashlib
import json
from dataclasses import asdict, fields
from importlib.metadata import entry_points
from pathlib import Path

from ifc_bridge.batch.job import Digest, Job
from ifc_bridge.write.outputs import SUFFIXES

RECORD = "batch-record.json"
_FIELDS = [one.name for one in fields(Digest)]  # a record that lacks one is out of date


def fingerprint(job: Job) -> str:
    """A hash of all that decides the results: the model, the settings, the product and its plugins."""
    with job.model.open("rb") as stream:
        content = hashlib.file_digest(stream, "sha256").hexdigest()
    plugins = sorted(
        (one.value, one.dist.version if one.dist else "")
        for one in entry_points(group="ifc_gravity.checkers")
    )
    return hashlib.sha256(
        ascii((_FIELDS, content, job.settings, job.version, plugins, job.formats)).encode()
    ).hexdigest()


def output_paths(job: Job, folder: Path) -> dict[str, Path]:
    """Where each of a job's outputs goes, by format."""
    return {name: folder / (job.model.stem + SUFFIXES[name]) for name in job.formats}


def record_bytes(mark: str, digest: Digest) -> bytes:
    """The content of a folder's record: the job's fingerprint `mark`, and its outcome."""
    return json.dumps({"fingerprint": mark, "digest": asdict(digest)}).encode()


def remembered(job: Job, mark: str, folder: Path) -> Digest | None:
    """The last outcome, if its fingerprint is still `mark` and all its outputs are still there."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        whole = all(path.is_file() for path in output_paths(job, folder).values())
        return Digest(**record["digest"]) if whole and record["fingerprint"] == mark else None
    except (OSError, ValueError, TypeError, KeyError):
        return None
