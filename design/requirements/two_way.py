"""The conditions and remedies of two-way slabs."""

from enum import auto

from loadpath.model.elements import Identity
from loadpath.model.reinforcement import SpacedBars
from loadpath.model.requirements import Provision, Sized
from loadpath.model.stated.slabs import PunchingReinforcement


class SlabFace(Provision):
    """Where a layer of bars lies."""

    BOTTOM = auto()
    TOP = auto()


class FoldedPlate(Provision):
    """Of a slab whose parts meet at an angle."""

    CONTINUITY_AND_TIES = auto()


class ShearReinforcementFlaw(Provision):
    """Stated shear reinforcement has to be changed, because it breaks this rule."""

    LINES_TOO_FAR_APART = auto()
    SLAB_TOO_THIN = auto()
    UNDER_THE_MINIMUM = auto()


class AsSolidConcrete(Sized):
    """Of a slab whose material the model does not name."""

    fc: float


class StripBars(Sized):
    """The bars of some kinds of design strip."""

    bars: SpacedBars
    strips: tuple[str, ...]


class MeshByStrip(Sized):
    """The bars of one face, the same each way."""

    face: SlabFace
    layers: tuple[StripBars, ...]


class BottomMesh(Sized):
    """One that serves the whole slab."""

    bars: SpacedBars


class CrossBars(Sized):
    """Bars that are stated one way are needed the other way too."""

    face: SlabFace
    bars: SpacedBars


class HeavierBars(Sized):
    """In place of those that are stated."""

    face: SlabFace
    layer: StripBars


class MoreSlabBars(Sized):
    """To reach the minimum steel."""

    face: SlabFace


class CloserSlabBars(Sized):
    """To keep within the widest spacing."""

    face: SlabFace


class ColumnBand(Sized):
    """Top bars that take the moment at a column."""

    bars: SpacedBars


class StrongerColumnHead(Sized):
    """For a moment that the top bars cannot take into a column."""

    place: str


class LongerRails(Sized):
    """For punching outside the stated shear reinforcement."""

    place: str


class ThickerSlab(Sized):
    """Each subclass says what the thickness is for."""

    h: float


class ThickerForFlexure(ThickerSlab):
    """Where no bars are enough."""


class ThickerForShear(ThickerSlab):
    """In one-way shear."""


class ThickerForDeflection(ThickerSlab):
    """Where more steel does not stiffen it enough."""


class ThickerForPunching(ThickerSlab):
    """At one support, with the studs that would serve as well, if any would."""

    place: str
    studs: PunchingReinforcement | None = None


class WallAsDeepBeam(Sized):
    """A wall that stands on the slab and spans between its supports."""

    wall: Identity


class RestrainingWalls(Sized):
    """Of a slab that does not hold with its walls pinned."""

    Mu: float  # per length


class TiedIntoSlab(Sized):
    """Of a wall whose restraint a slab needs."""

    slab: Identity
    Mu: float  # per length
