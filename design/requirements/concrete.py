"""The conditions and remedies of concrete beams, columns and one-way slabs."""

from enum import auto

from loadpath.model.elements import Identity
from loadpath.model.reinforcement import BarGroup, SpacedBars
from loadpath.model.requirements import Provision, Sized


class AsReinforcedConcrete(Sized):
    """Of a solid whose material the model does not name."""

    fc: float


class ConcreteProvision(Provision):
    """What a beam, column or one-way slab needs that has no figures."""

    ACTS_WITH_SLAB = auto()
    TENDONS_WITHIN_LIMITS = auto()
    MORE_BARS_ACROSS = auto()
    MUCH_LARGER_SPAN_SECTION = auto()
    MUCH_LARGER_COLUMN = auto()


class GroupedBars(Sized):
    """Bars that are counted, such as 2 #9 + 2 #8 at one face of a beam."""

    groups: tuple[BarGroup, ...]
    layers: int = 1


class SpanBars(Sized):
    """Of a span of a beam or one-way slab. It is false if it asks for none."""

    bottom: GroupedBars | SpacedBars | None = None
    top: GroupedBars | SpacedBars | None = None
    stirrups: SpacedBars | None = None
    across: SpacedBars | None = None  # for shrinkage and temperature

    def __bool__(self) -> bool:
        return any((self.bottom, self.top, self.stirrups, self.across))


class ColumnBars(Sized):
    """Of one storey of a column. It is false if it asks for none."""

    vertical: tuple[BarGroup, ...] = ()
    ties: SpacedBars | None = None
    couplers: bool = False  # there is no room for laps

    def __bool__(self) -> bool:
        return bool(self.vertical or self.ties)


class TorsionBars(Sized):
    """On top of those for shear and flexure."""

    hoops: SpacedBars
    along: BarGroup


class SkinBars(Sized):
    """On each side of a deep web."""

    bars: SpacedBars


class DeepBeamWebBars(Sized):
    """As a share of the web, each way."""

    ratio: float


class TrimmingBars(Sized):
    """For the area of a one-way slab that no strip carries to a support."""

    area: float


class NoMovementJoint(Sized):
    """Between a slab and these others, with which it is analysed as one floor."""

    slabs: tuple[Identity, ...]


class DeeperBeam(Sized):
    """Where no permitted bars make the section work."""

    depth: float


class DeeperOneWaySlab(Sized):
    """Where no permitted bars make the section work."""

    thickness: float


class LargerColumn(Sized):
    """Where no permitted bars make the section work."""

    width: float
    depth: float
    round: bool
