"""A gym: roof deck on purlins, over Pratt trusses that span the hall between columns."""

from itertools import pairwise

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.model import Model
from ifc_bridge.write.author.profiles import profile_of
from loadpath.units import FOOT, INCH
from sample_models.joist_roof import DECK, DECK_DEPTH, OVERHANG

PANELS = 12
PANEL = 5 * FOOT
TRUSS_DEPTH = 5 * FOOT  # between the axes of the chords
SPACING = 20 * FOOT
TRUSSES = 4
CHORD_LEVEL = 26 * FOOT  # of the top chord's axis
CHORD = "HSS6X6X5/16"
WEB = "HSS3X3X1/4"
PURLIN = "W10X15"
COLUMN = "HSS8X8X3/8"


def gym() -> Model:
    """A hall of 60 by 60 ft. Each truss bears on its columns by the ends of its top chord."""
    model = Model("gym", Export(schema="IFC4", unit="foot", bodies="mapped"))
    purlin_top = CHORD_LEVEL + profile_of(CHORD).depth / 2 + profile_of(PURLIN).depth
    model.storey("Level 1", 0.0)
    model.storey("Roof", CHORD_LEVEL)
    lines = [index * SPACING for index in range(TRUSSES)]
    for number, y in enumerate(lines, 1):
        _truss(model, y, f"truss {number}")
        for letter, x in (("A", 0.0), ("B", PANELS * PANEL)):
            top = CHORD_LEVEL - profile_of(CHORD).depth / 2
            model.column(COLUMN, (x, y), 0.0, top, tag=f"column {letter}/{number}")
            model.footing((x, y), 5 * FOOT, 5 * FOOT, 0.0, 16 * INCH, tag=f"footing {letter}/{number}")
    for index in range(PANELS + 1):
        for bay, (a, b) in enumerate(pairwise(lines), 1):
            x = index * PANEL
            model.beam(PURLIN, (x, a), (x, b), purlin_top, tag=f"purlin {index}/{bay}", storey="Roof")
    outline = box(-OVERHANG, -OVERHANG, PANELS * PANEL + OVERHANG, lines[-1] + OVERHANG)
    model.slab(
        outline,
        purlin_top + DECK_DEPTH,
        DECK_DEPTH,
        type_name=DECK,
        material="Metal - Deck",
        predefined_type="ROOF",
        tag="deck",
    )
    return model


def _truss(model: Model, y: float, key: str) -> None:
    """Its diagonals fall towards midspan, so they are in tension. Web members stop at the chords' faces."""
    high, low, half = CHORD_LEVEL, CHORD_LEVEL - TRUSS_DEPTH, profile_of(CHORD).depth / 2
    xs = [index * PANEL for index in range(PANELS + 1)]
    model.beam(CHORD, (-half, y), (xs[-1] + half, y), high + half, tag=f"{key} top chord", storey="Roof")
    model.beam(
        CHORD, (xs[1] - half, y), (xs[-2] + half, y), low + half, tag=f"{key} bottom chord", storey="Roof"
    )
    for index, x in enumerate(xs[1:-1], 1):
        model.brace(
            WEB, (x, y, low), (x, y, high), cutback=half, tag=f"{key} vertical {index}", storey="Roof"
        )
    for index, (a, b) in enumerate(pairwise(xs), 1):
        upper, lower = (a, b) if index <= PANELS / 2 else (b, a)
        model.brace(
            WEB,
            (upper, y, high),
            (lower, y, low),
            cutback=2 * half,
            tag=f"{key} diagonal {index}",
            storey="Roof",
        )
