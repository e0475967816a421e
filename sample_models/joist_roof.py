"""A one-storey building with roof deck on bar joists, which sit on the girders by their seats."""

from itertools import pairwise

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.model import Model
from loadpath.units import FOOT, INCH
from sample_models.steel_framing import clear_of_side

GIRDER_SPAN = 25 * FOOT
JOIST_SPAN = 30 * FOOT
SPACING = 5 * FOOT
JOIST_TOP = 18 * FOOT
SEAT = 2.5 * INCH
OVERHANG = 6 * INCH
DECK_DEPTH = 1.5 * INCH
DECK = 'Basic Roof:1 1/2" Metal Roof Deck 22 ga'
JOIST = "18K4"
GIRDERS = {"1": "W16X26", "2": "W18X35", "3": "W16X26"}
COLUMN = "HSS6X6X1/4"


def joist_roof() -> Model:
    model = Model("joist_roof", Export(schema="IFC4", unit="foot", bodies="mapped"))
    model.storey("Level 1", 0.0)
    model.storey("Roof", JOIST_TOP)
    grid_x = {letter: index * GIRDER_SPAN for index, letter in enumerate("ABC")}
    grid_y = {number: index * JOIST_SPAN for index, number in enumerate(GIRDERS)}
    for number, y in grid_y.items():
        for letter, x in grid_x.items():
            model.column(COLUMN, (x, y), 0.0, JOIST_TOP - SEAT, tag=f"column {letter}/{number}")
        for a, b in pairwise(grid_x):
            ends, tag = ((grid_x[a], y), (grid_x[b], y)), f"girder {a}-{b}/{number}"
            model.beam(
                GIRDERS[number],
                *ends,
                JOIST_TOP - SEAT,
                cutback=clear_of_side(COLUMN),
                tag=tag,
                storey="Roof",
            )
    for index in range(round(grid_x["C"] / SPACING) + 1):
        for a, b in pairwise(grid_y):
            x = index * SPACING
            model.joist(JOIST, (x, grid_y[a]), (x, grid_y[b]), JOIST_TOP, tag=f"joist {index}/{a}-{b}")
    outline = box(-OVERHANG, -OVERHANG, grid_x["C"] + OVERHANG, grid_y["3"] + OVERHANG)
    model.slab(
        outline,
        JOIST_TOP + DECK_DEPTH,
        DECK_DEPTH,
        type_name=DECK,
        material="Metal - Deck",
        predefined_type="ROOF",
        tag="deck",
    )
    return model
