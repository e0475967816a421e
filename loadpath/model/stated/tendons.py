"""What a project file can state about post-tensioned slabs, in SI units."""

from dataclasses import dataclass
from typing import Annotated

from loadpath.model.stated import keys
from loadpath.model.stated.keys import Key, Number


@dataclass(frozen=True, kw_only=True)
class TendonAmount:
    """The tendons of one direction, in one of three ways."""

    count: int | None = None  # in the widest strip; narrower ones have their share
    spacing: float | None = None  # the width of slab for each tendon
    force: float | None = None  # effective, per width


@dataclass(frozen=True, kw_only=True)
class TendonHeights:
    """From the soffit to the centre of the strand. Anchors are at mid-depth."""

    support: float
    span: float
    end_span: float


@dataclass(frozen=True, kw_only=True)
class TendonOverrides:
    """Of one slab. `None` means not stated."""

    post_tensioned: bool | None = None
    tendons: tuple[TendonAmount | None, TendonAmount | None] | None = None  # along x, and along y
    tendon_heights: TendonHeights | None = None
    tendon_diameter: Annotated[Number, Key(usual=keys.FASTENER)] = None
    effective_prestress: float | None = None
    transfer_strength: Annotated[Number, Key(usual=keys.CONCRETE)] = None
