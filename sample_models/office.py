"""A three-storey US steel office, sized as bare steel for the loads below."""

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.model import DECK_THICKNESS, Model
from loadpath.units import FOOT, INCH, PSF
from sample_models.steel_framing import Framing, clear_of_side, frame_level

BAY = 30 * FOOT
BEAM_SPACING = 10 * FOOT
STOREY_HEIGHT = 13 * FOOT
OVERHANG = 6 * INCH  # of the deck, past the grid and into the stair well
GRID_X = {letter: index * BAY for index, letter in enumerate("ABCD")}
GRID_Y = {number: index * BAY for index, number in enumerate("123")}
# The key of each framed level in tags, its storey, and the top of its deck.
LEVELS = {
    "L2": ("Level 2", STOREY_HEIGHT),
    "L3": ("Level 3", 2 * STOREY_HEIGHT),
    "Roof": ("Roof", 3 * STOREY_HEIGHT),
}
COLUMN_BASE = -1 * FOOT
COLUMN_TOP = 3 * STOREY_HEIGHT - DECK_THICKNESS
SLAB_ON_GRADE = 5 * INCH

# The centre lines of the well: beams C.1 and C.2 and two headers. The roof has none.
STAIR_X = (70 * FOOT, 80 * FOOT)
STAIR_Y = (8 * FOOT, 22 * FOOT)
STAIR_AREA = (STAIR_X[1] - STAIR_X[0] - 2 * OVERHANG) * (STAIR_Y[1] - STAIR_Y[0] - 2 * OVERHANG)
ROOF_AREA = (3 * BAY + 2 * OVERHANG) * (2 * BAY + 2 * OVERHANG)
FLOOR_AREA = ROOF_AREA - STAIR_AREA

DECK_WEIGHT = 40 * PSF
SUPERIMPOSED_DEAD = 15 * PSF
LIVE = 50 * PSF
ROOF_LIVE = 20 * PSF

FLOOR_FRAMING = Framing(beam="W18X40", edge_beam="W16X31", girder="W24X76", edge_girder="W21X55")
ROOF_FRAMING = Framing(beam="W18X35", edge_beam="W14X26", girder="W21X62", edge_girder="W18X40")
HEADER = "W12X19"
# Interior, edge and corner, that is, by how many sides of the building a grid point lies on.
COLUMN_SIZES = ("W10X49", "W10X39", "HSS6X6X5/16")
FOOTING_SIZES = ((11 * FOOT, 24 * INCH), (8 * FOOT, 18 * INCH), (6 * FOOT, 18 * INCH))
_SIDES = {f"{a}/{n}": (a in "AD") + (n in "13") for a in GRID_X for n in GRID_Y}
COLUMNS = {point: COLUMN_SIZES[sides] for point, sides in _SIDES.items()}


def steel_office() -> Model:
    model = Model("steel_office", Export(schema="IFC4", unit="foot", bodies="mapped"))
    outline = box(-OVERHANG, -OVERHANG, GRID_X["D"] + OVERHANG, GRID_Y["3"] + OVERHANG)
    model.storey("Level 1", 0.0)
    model.slab(outline, 0.0, SLAB_ON_GRADE, type_name='Floor:5" Concrete Slab on Grade', tag="slab on grade")

    for point, sides in _SIDES.items():
        xy = GRID_X[point[0]], GRID_Y[point[-1]]
        size, thickness = FOOTING_SIZES[sides]
        model.footing(xy, size, size, COLUMN_BASE, thickness, tag=f"footing {point}")
        model.column(COLUMNS[point], xy, COLUMN_BASE, COLUMN_TOP, tag=f"column {point}")

    for key, (storey, elevation) in LEVELS.items():
        model.storey(storey, elevation)
        steel_top = elevation - DECK_THICKNESS
        frame_level(
            model,
            key,
            storey,
            steel_top,
            grid_x=GRID_X,
            grid_y=GRID_Y,
            spaces_per_bay=round(BAY / BEAM_SPACING),
            sizes=ROOF_FRAMING if key == "Roof" else FLOOR_FRAMING,
            columns=COLUMNS,
        )
        wells = [] if key == "Roof" else [_frame_stair(model, key, storey, steel_top)]
        model.deck(outline, elevation, openings=wells, tag=f"{key} deck")
    return model


def _frame_stair(model: Model, key: str, storey: str, top: float) -> list[tuple[float, float]]:
    """Add the headers and return the opening in the deck."""
    (x0, x1), (y0, y1) = STAIR_X, STAIR_Y
    cutback = clear_of_side(FLOOR_FRAMING.beam)
    for side, y in (("south", y0), ("north", y1)):
        model.beam(HEADER, (x0, y), (x1, y), top, cutback=cutback, tag=f"{key} header {side}", storey=storey)
    return box(x0 + OVERHANG, y0 + OVERHANG, x1 - OVERHANG, y1 - OVERHANG)
