"""The family, type and material names of Revit's US libraries."""

from ifc_bridge.write.author.profiles import (
    Angle,
    Channel,
    FrameProfile,
    IShape,
    Pipe,
    Rect,
    Round,
    Tee,
    Tube,
)
from loadpath.units import INCH

CONCRETE = "Concrete - Cast-in-Place Concrete"
LIGHTWEIGHT_CONCRETE = "Concrete - Cast-in-Place Lightweight Concrete"
DECK = 'Floor:3" LW Concrete on 2" Metal Deck'

_STEEL_FAMILIES: dict[type, tuple[str, str]] = {
    IShape: ("W-Wide Flange", "A992"),
    Tee: ("WT-Structural Tee", "A992"),
    Channel: ("C-Channel", "A36"),
    Angle: ("L-Angle", "A36"),
    Tube: ("HSS-Hollow Structural Section", "A500"),
    Pipe: ("Pipe", "A53"),
}


def size(*lengths: float, inch_mark: str = '"') -> str:
    """`72" x 48"` for whole eighths of an inch, else `1800 x 1200mm`: the same in every export."""
    eighths = [8 * length / INCH for length in lengths]
    if all(abs(count - round(count)) < 1e-6 for count in eighths):
        return " x ".join(f"{count / 8:g}{inch_mark}" for count in eighths)
    return " x ".join(f"{1000 * length:g}" for length in lengths) + "mm"


def frame_names(given: str | FrameProfile, shape: FrameProfile, column: bool = False) -> tuple[str, str]:
    """The "Family:Type" and the material of a beam, brace or column."""
    if isinstance(shape, Rect):
        family = "Concrete-Rectangular-Column" if column else "Concrete-Rectangular Beam"
        return f"{family}:{size(shape.width, shape.depth, inch_mark='')}", CONCRETE
    if type(shape) is Round:
        return f"{'Concrete-Round-Column' if column else 'Concrete-Round Beam'}:{size(shape.depth)}", CONCRETE

    family, grade = _STEEL_FAMILIES[type(shape)]
    designation = given if isinstance(given, str) else size(shape.depth, shape.width)
    if isinstance(shape, Pipe) and designation.upper().startswith("HSS"):
        family, grade = "HSS-Round Structural Tubing", "A500"
    elif isinstance(given, IShape):
        family = "Welded Wide Flange"
    return f"{family}{'-Column' if column else ''}:{designation}", f"Metal - Steel - ASTM {grade}"
