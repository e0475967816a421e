"""A two-storey steel building with a penthouse, in a structural and an architectural file.

Decks and rooms end on grid lines, so that a takedown by hand needs only whole and quarter bays.
"""

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.model import DECK_THICKNESS, Model
from loadpath.units import FOOT, INCH
from sample_models.steel_framing import Framing, frame_level

BAY = 24 * FOOT
BEAM_SPACING = 8 * FOOT
SIDE = 3 * BAY
GRID_X = {letter: index * BAY for index, letter in enumerate("ABCD")}
GRID_Y = {number: index * BAY for index, number in enumerate("1234")}
STOREYS = {"Level 1": 0.0, "Level 2": 14 * FOOT, "Roof": 28 * FOOT, "Penthouse Roof": 38 * FOOT}
COLUMN_BASE = -1 * FOOT
PENTHOUSE = (BAY, BAY, 2 * BAY, 2 * BAY)  # the middle bay

# Both levels are framed throughout for their heaviest room.
FRAMING = Framing(beam="W18X35", edge_beam="W16X31", girder="W24X68", edge_girder="W21X55")
PENTHOUSE_FRAMING = Framing(beam="W16X26", edge_beam="W16X26", girder="W18X35", edge_girder="W18X35")
COLUMNS = {f"{a}/{n}": "W10X49" if a in "BC" and n in "23" else "HSS6X6X.500" for a in GRID_X for n in GRID_Y}
# Side and thickness: interior, edge, corner.
FOOTING_SIZES = ((9 * FOOT, 24 * INCH), (7 * FOOT, 18 * INCH), (5 * FOOT, 18 * INCH))

CORRIDOR_WIDTH = BAY / 4
# The rooms of Level 2: number, and (x0, y0, x1, y1).
ROOMS = {
    "Office 201": ("201", (0.0, 0.0, 2 * BAY, BAY)),
    "Storage": ("202", (2 * BAY, 0.0, SIDE, BAY)),
    "CORRIDOR": ("203", (0.0, BAY, SIDE, BAY + CORRIDOR_WIDTH)),
    "Open Office": ("204", (0.0, BAY + CORRIDOR_WIDTH, SIDE, SIDE)),
}
ROOM_HEIGHT = 9 * FOOT
PARTITION_LAYERS = (
    ("Gypsum Wall Board", 0.625 * INCH),
    ("Metal - Stud Layer", 3.625 * INCH),
    ("Gypsum Wall Board", 0.625 * INCH),
)
PARTITIONS = {
    "A-C/2": ((0.0, BAY), (2 * BAY, BAY)),
    "C-D/2": ((2 * BAY, BAY), (SIDE, BAY)),
    "C/1-2": ((2 * BAY, 0.0), (2 * BAY, BAY)),
}
TILE_THICKNESS = 0.5 * INCH  # in the corridor
PARAPET_HEIGHT = 3 * FOOT
PARAPET_THICKNESS = 6 * INCH  # its outer face is flush with the edge of the deck


def mixed_use_structure() -> Model:
    model = _with_storeys("mixed_use_structure", Export(schema="IFC2X3", unit="foot"))
    outline = box(0.0, 0.0, SIDE, SIDE)
    model.slab(outline, 0.0, 5 * INCH, type_name='Floor:5" Concrete Slab on Grade', tag="slab on grade")

    for point, section in COLUMNS.items():
        letter, number = point.split("/")
        xy = GRID_X[letter], GRID_Y[number]
        sides = (letter in "AD") + (number in "14")
        size, thickness = FOOTING_SIZES[sides]
        top = STOREYS["Roof" if sides else "Penthouse Roof"] - DECK_THICKNESS
        model.footing(xy, size, size, COLUMN_BASE, thickness, tag=f"footing {point}")
        model.column(section, xy, COLUMN_BASE, top, tag=f"column {point}")

    for key, storey, letters, numbers, sizes, plan in (
        ("L2", "Level 2", "ABCD", "1234", FRAMING, outline),
        ("Roof", "Roof", "ABCD", "1234", FRAMING, outline),
        ("Penthouse", "Penthouse Roof", "BC", "23", PENTHOUSE_FRAMING, box(*PENTHOUSE)),
    ):
        frame_level(
            model,
            key,
            storey,
            STOREYS[storey] - DECK_THICKNESS,
            grid_x={letter: GRID_X[letter] for letter in letters},
            grid_y={number: GRID_Y[number] for number in numbers},
            spaces_per_bay=round(BAY / BEAM_SPACING),
            sizes=sizes,
            columns=COLUMNS,
        )
        model.deck(plan, STOREYS[storey], tag=f"{key} deck")
    return model


def mixed_use_architecture() -> Model:
    model = _with_storeys("mixed_use_architecture", Export(schema="IFC4", unit="mm"))
    floor, roof = STOREYS["Level 2"], STOREYS["Roof"]

    for name, (number, corners) in ROOMS.items():
        model.space(name, box(*corners), floor, ROOM_HEIGHT, number, tag=name)
    model.space("Mechanical", box(*PENTHOUSE), roof, ROOM_HEIGHT, "301", tag="Mechanical")

    for line, (start, end) in PARTITIONS.items():
        model.wall(
            start,
            end,
            floor,
            floor + ROOM_HEIGHT,
            layers=PARTITION_LAYERS,
            external=False,
            load_bearing=False,
            type_name='Basic Wall:Interior - 4 7/8" Partition (1-hr)',
            tag=f"partition {line}",
        )
    model.slab(
        box(*ROOMS["CORRIDOR"][1]),
        floor + TILE_THICKNESS,
        TILE_THICKNESS,
        material="Ceramic Tile",
        load_bearing=False,
        type_name="Floor:Finish Floor - Ceramic Tile",
        tag="corridor finish",
    )

    # The east and west runs butt against the other two.
    near, far, butt = PARAPET_THICKNESS / 2, SIDE - PARAPET_THICKNESS / 2, PARAPET_THICKNESS
    for side, start, end in (
        ("south", (0.0, near), (SIDE, near)),
        ("east", (far, butt), (far, SIDE - butt)),
        ("north", (SIDE, far), (0.0, far)),
        ("west", (near, SIDE - butt), (near, butt)),
    ):
        model.wall(
            start,
            end,
            roof,
            roof + PARAPET_HEIGHT,
            PARAPET_THICKNESS,
            material="Concrete Masonry Units",
            external=True,
            load_bearing=False,
            type_name='Basic Wall:Exterior - 6" CMU Parapet',
            tag=f"parapet {side}",
        )
    return model


def _with_storeys(name: str, export: Export) -> Model:
    model = Model(name, export)
    for storey, elevation in STOREYS.items():
        model.storey(storey, elevation)
    return model
