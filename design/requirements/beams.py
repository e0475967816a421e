"""The conditions of beams of any material."""

from loadpath.model.requirements import Sized


class TwistHeld(Sized):
    """The supports of a beam that is curved or kinked in plan."""

    Tu: float
