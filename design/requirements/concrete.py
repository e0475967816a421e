"""The conditions and remedies of concrete beams, columns and one-way slabs."""

from loadpath.model.requirements import Sized


class AsReinforcedConcrete(Sized):
    """Of a solid whose material the model does not name."""

    fc: float
