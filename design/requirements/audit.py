"""The conditions and remedies of members that the audit has doubts about."""

from enum import auto

from loadpath.model.elements import Identity
from loadpath.model.requirements import Provision, Requirement, Sized


class SupportFor(Sized):
    """Of an element whose load has no way down."""

    element: Identity


class SoundSupport(Sized):
    """In place of a member that fails absurdly."""

    absurd: Identity


class BearingConfirmed(Sized):
    """Of something that seems to stand on a member, and hands it no load."""

    above: Identity
    under: Identity


class FixityConfirmed(Sized):
    """Of a beam that holds only by prying."""

    beam: Identity


class WeightAtMost(Sized):
    """Of equipment that is not weighed."""

    unit: Identity
    weight: float


class MissedLoad(Sized):
    """What would settle a doubt, with the member's share of the doubtful load."""

    need: Requirement
    share: float
    included: bool  # in its checks


class NoHole(Sized):
    """Where an opening misses its host."""

    fault: str


class NoLoadFrom(Sized):
    """Floors that cannot be read."""

    floors: tuple[Identity, ...]


class Unproven(Provision):
    """A stated limit that no check covers."""

    VIBRATION = auto()
