"""A one-storey shop, with a canopy along its front on kickers from the columns."""

from itertools import pairwise

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.model import Model
from ifc_bridge.write.author.profiles import profile_of
from loadpath.units import FOOT, INCH
from sample_models.joist_roof import DECK, DECK_DEPTH, OVERHANG
from sample_models.steel_framing import Framing, clear_of_side, frame_level

GRID_X = {"A": 0.0, "B": 20 * FOOT, "C": 40 * FOOT}
GRID_Y = {"1": 0.0, "2": 20 * FOOT}
ROOF = 18 * FOOT
ROOF_FRAMING = Framing(beam="W10X15", edge_beam="W10X15", girder="W14X22", edge_girder="W14X22")
COLUMN = "HSS8X8X3/8"
CANOPY = 13 * FOOT  # the top of its steel
PROJECTION = 9 * FOOT
PURLINS_AT = (1 * FOOT, 4.75 * FOOT, 8.5 * FOOT)  # from the columns
KICKER_REACH, KICKER_DROP = 6 * FOOT, 4.5 * FOOT
OUTRIGGER = "W10X22"
PURLIN = "W10X15"
KICKER = "HSS3X3X1/4"


def canopy() -> Model:
    """Two bays of 20 ft. The canopy's outriggers and kickers are pinned, and the roof holds the columns."""
    model = Model("canopy", Export(schema="IFC4", unit="foot", bodies="mapped"))
    model.storey("Level 1", 0.0)
    model.storey("Canopy", CANOPY)
    model.storey("Roof", ROOF)
    points = {f"{a}/{n}": (x, y) for a, x in GRID_X.items() for n, y in GRID_Y.items()}
    for point, xy in points.items():
        model.column(COLUMN, xy, 0.0, ROOF, tag=f"column {point}")
        model.footing(xy, 4 * FOOT, 4 * FOOT, 0.0, 14 * INCH, tag=f"footing {point}")
    frame_level(
        model,
        "roof",
        "Roof",
        ROOF,
        grid_x=GRID_X,
        grid_y=GRID_Y,
        spaces_per_bay=4,
        sizes=ROOF_FRAMING,
        columns=dict.fromkeys(points, COLUMN),
    )
    _frame_canopy(model)
    for tag, top, front, back in (
        ("roof deck", ROOF, -OVERHANG, GRID_Y["2"] + OVERHANG),
        ("canopy deck", CANOPY, -PROJECTION, -OVERHANG),
    ):
        outline = box(-OVERHANG, front, GRID_X["C"] + OVERHANG, back)
        model.slab(
            outline,
            top + DECK_DEPTH,
            DECK_DEPTH,
            type_name=DECK,
            material="Metal - Deck",
            predefined_type="ROOF",
            tag=tag,
        )
    return model


def _frame_canopy(model: Model) -> None:
    axis, clear = CANOPY - profile_of(OUTRIGGER).depth / 2, clear_of_side(COLUMN)
    for letter, x in GRID_X.items():
        model.beam(
            OUTRIGGER,
            (x, 0.0),
            (x, -PROJECTION),
            CANOPY,
            cutback=(clear, 0.0),
            tag=f"outrigger {letter}",
            storey="Canopy",
        )
        foot, head = (x, 0.0, axis - KICKER_DROP), (x, -KICKER_REACH, axis)
        model.brace(
            KICKER, foot, head, cutback=(7 * INCH, 10 * INCH), tag=f"kicker {letter}", storey="Canopy"
        )
    for index, out in enumerate(PURLINS_AT, 1):
        for a, b in pairwise(GRID_X):
            ends = (GRID_X[a], -out), (GRID_X[b], -out)
            model.beam(
                PURLIN,
                *ends,
                CANOPY,
                cutback=clear_of_side(OUTRIGGER),
                tag=f"purlin {index}/{a}-{b}",
                storey="Canopy",
            )
