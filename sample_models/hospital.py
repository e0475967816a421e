"""A composite hospital floor, whose beams are too light to work without their studs."""

from dataclasses import replace

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.model import Model
from loadpath.units import FOOT, INCH
from sample_models.steel_framing import Framing, frame_level

BAY = 28 * FOOT
STOREY_HEIGHT = 15 * FOOT
OVERHANG = 9 * INCH
SLAB = 6.25 * INCH
DECK = 'Floor:3 1/4" LW Concrete on 3" Composite Metal Deck 20 ga'
GRID_X = {letter: index * BAY for index, letter in enumerate("ABC")}
GRID_Y = {number: index * BAY for index, number in enumerate("123")}
COLUMN = "W10X39"
FLOOR_FRAMING = Framing(beam="W14X22", edge_beam="W14X22", girder="W21X44", edge_girder="W18X35")
ROOF_FRAMING = Framing(beam="W12X19", edge_beam="W12X19", girder="W18X40", edge_girder="W16X31")
BEAM_PROPERTIES: dict[str, int | str] = {"Number of studs": 26, "Camber Size": '1"'}
GIRDER_PROPERTIES: dict[str, int | str] = {"Number of studs": 44}
# From west to east, and from south to north.
ROOMS = {
    "Operating Room 1": (0, 0, 28, 24),
    "Operating Room 2": (28, 0, 56, 24),
    "Corridor": (0, 24, 56, 32),
    "Patient Room 1": (0, 32, 28, 56),
    "Patient Room 2": (28, 32, 56, 56),
}


def hospital_bay() -> Model:
    model = Model("hospital_bay", Export(schema="IFC4", unit="foot", bodies="mapped"))
    columns = {f"{a}/{n}": COLUMN for a in GRID_X for n in GRID_Y}
    outline = box(-OVERHANG, -OVERHANG, 2 * BAY + OVERHANG, 2 * BAY + OVERHANG)
    model.storey("Level 1", 0.0)
    for point in columns:
        xy = GRID_X[point[0]], GRID_Y[point[-1]]
        model.column(COLUMN, xy, 0.0, 2 * STOREY_HEIGHT - SLAB, tag=f"column {point}")
    for number, (key, storey, sizes) in enumerate(
        (("L2", "Level 2", FLOOR_FRAMING), ("Roof", "Roof", ROOF_FRAMING)), 1
    ):
        top = number * STOREY_HEIGHT
        model.storey(storey, top)
        frame_level(
            model,
            key,
            storey,
            top - SLAB,
            grid_x=GRID_X,
            grid_y=GRID_Y,
            spaces_per_bay=3,
            sizes=sizes,
            columns=columns,
        )
        model.deck(outline, top, SLAB, type_name=DECK, tag=f"{key} deck")
    for pattern, properties in (("L2 beam *", BEAM_PROPERTIES), ("L2 girder *", GIRDER_PROPERTIES)):
        for guid in model.find_all(pattern):
            model.elements[guid] = replace(model[guid], properties={"Structural": properties})
    for name, corners in ROOMS.items():
        model.space(name, box(*(FOOT * one for one in corners)), STOREY_HEIGHT, 10 * FOOT, tag=name)
    return model
