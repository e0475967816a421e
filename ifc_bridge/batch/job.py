"""What passes between a batch and its workers."""

from dataclasses import dataclass, field
from pathlib import Path

from loadpath.model.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Job:
    """One model to check, with its settings, output formats and time limit."""

    model: Path
    settings: Settings
    formats: tuple[str, ...]
    seconds: float  # its time limit
    version: str
    content: bytes | None = None  # the model itself, for a worker that does not share the disk


@dataclass(frozen=True, kw_only=True)
class Digest:
    """One model's outcome, as the summary gives it."""

    exit: int
    error: str | None = None
    verdict: str | None = None
    counts: dict[str, int] = field(default_factory=dict)  # members by status
    utilization: float | None = None  # the highest
    unsupported_dead: float | None = None  # N
    failing: dict[str, str] = field(default_factory=dict)  # names by GlobalId
    unused: list[str] = field(default_factory=list)  # the findings about the project file


@dataclass(frozen=True)
class Outcome:
    """What a worker sends back: the figures for the summary, and the content of each output."""

    digest: Digest
    files: dict[str, bytes] = field(default_factory=dict)  # by format


def could_not_run(error: str) -> Outcome:
    """The outcome of a model that was not checked: exit status 2, and the cause."""
    return Outcome(Digest(exit=2, error=error))
