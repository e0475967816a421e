"""The conditions and remedies of post-tensioned slabs."""

from enum import auto

from design.requirements.two_way import ThickerSlab
from loadpath.model.reinforcement import BarGroup, SpacedBars
from loadpath.model.requirements import Provision, Requirement, Sized


class Tendons(Provision):
    """Changes to the tendons that would cure a failure."""

    MORE = auto()
    MORE_DRAPE = auto()
    OTHER_NUMBER_OR_DRAPE = auto()
    GENTLER_STRESSING = auto()
    MORE_FOR_DEFLECTION = auto()


class BondedBars(Provision):
    """The bars beside the tendons."""

    TOP_NEAR_COLUMNS = auto()
    MORE_TOP = auto()
    MORE_BOTTOM = auto()
    MORE_TOP_OR_TENDONS = auto()
    MORE_BOTTOM_OR_TENDONS = auto()


class BandedTendons(Sized):
    """The strand of a two-way slab, banded one way and spread the other."""

    diameter: float
    force: float  # of one, after all losses


class SpacedTendons(Sized):
    """The strand of a one-way slab."""

    diameter: float
    force: float
    spacing: float
    precompression: float


class TendonCount(Sized):
    """In one frame."""

    count: float
    force: float  # per width
    precompression: float


class TendonProfile(Sized):
    """Heights above the soffit, in order along a frame."""

    supports: tuple[float, ...]
    midspans: tuple[float, ...]


class TransferStrength(Sized):
    """Of the concrete when the tendons are stressed."""

    fci: float


class BarsOverColumns(Sized):
    """A group of top bars for each support of a frame."""

    groups: tuple[BarGroup, ...]
    reach: float  # past the faces


class BarsInSpans(Sized):
    """A group of bottom bars for each span of a frame."""

    groups: tuple[BarGroup, ...]


class BondedLayer(Sized):
    """Of a one-way slab: over its supports, or through its spans."""

    bars: SpacedBars
    top: bool


class BarsForTransfer(Sized):
    """Wherever stressing puts a face in tension."""

    bars: BarGroup | SpacedBars


class BarsAcrossWalls(Sized):
    """Top bars over walls and beams."""

    bars: SpacedBars


class BarsOrTendonsAcross(Sized):
    """Either holds a one-way slab against shrinkage."""

    bars: SpacedBars | None  # None for more than those that are stated
    precompression: float


class AlongFrames(Sized):
    """What like frames need. They run along x if `axis` is 0, and `lines` are their other coordinates."""

    axis: int
    lines: tuple[float, ...]
    needs: tuple[Requirement, ...]


class OverSpans(Sized):
    """What the strips of a one-way slab need, where they have these spans."""

    spans: tuple[float, ...]
    needs: tuple[Requirement, ...]


class ThickerOrShorter(ThickerSlab):
    """For stress or flexure."""


class TendonsOrThicker(Sized):
    """Where the tendons are stated, and so may be what is wrong."""

    tendons: Tendons
    thicker: ThickerOrShorter


class StrongerJoint(Sized):
    """For the moment that passes into a column."""

    location: str
