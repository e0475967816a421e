"""The properties of a cross-section."""

from dataclasses import dataclass
from enum import StrEnum


class Shape(StrEnum):
    """The family of a cross-section."""

    I = "i"  # doubly symmetric
    CHANNEL = "channel"
    TEE = "tee"
    ANGLE = "angle"
    DOUBLE_ANGLE = "double_angle"  # back to back: tw and tf are of one angle, and b is its outstanding leg
    BOX = "box"
    PIPE = "pipe"
    RECTANGLE = "rectangle"
    CIRCLE = "circle"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Section:
    """A cross-section in metres. Its depth runs along y, so bending about x works the depth."""

    name: str
    shape: Shape
    depth: float
    width: float
    area: float
    Ix: float
    Iy: float
    Sx: float
    Sy: float
    Zx: float
    Zy: float
    J: float
    Cw: float = 0.0
    tw: float = 0.0  # web, or the design wall of a hollow section
    tf: float = 0.0  # flange, or the design wall of a hollow section
    h: float = 0.0  # flat depth of the web, for its slenderness
    b: float = 0.0  # flat width of the flange, for its slenderness: half an I's flange, all of a channel's
    gross_area: float = (
        0.0  # what is weighed: a hollow section's nominal wall is thicker than its design wall
    )
    rolled: bool = True  # false for a section welded from plates
    tabulated: bool = False  # from the AISC table, not from geometry
    tnom: float = 0.0  # nominal wall of a hollow section
    xo: float = 0.0  # from the centroid of a channel to its shear centre

    @property
    def rx(self) -> float:
        """The radius of gyration about the x axis, in m."""
        return float((self.Ix / self.area) ** 0.5)

    @property
    def ry(self) -> float:
        """The radius of gyration about the y axis, in m."""
        return float((self.Iy / self.area) ** 0.5)
