"""A ten-storey hotel of hollow-core planks on block cross walls, over an open lobby.

Each wall line stands on two steel transfer girders, and each of their columns on a cap and four piles.
"""

from itertools import pairwise, product

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.model import Model
from loadpath.units import FOOT, INCH

BAY, GIRDER_SPAN = 26 * FOOT, 23 * FOOT
GRID_X = {letter: index * BAY for index, letter in enumerate("ABCD")}
GRID_Y = {number: index * GIRDER_SPAN for index, number in enumerate("123")}
LOBBY, STOREY = 15 * FOOT, 9 * FOOT + 4 * INCH
LEVELS = {f"Level {number}": LOBBY + (number - 2) * STOREY for number in range(2, 11)}
LEVELS["Roof"] = LOBBY + 9 * STOREY

PLANK, WALL = 8 * INCH, 7.625 * INCH
CORRIDOR, CORRIDOR_HEIGHT = 5 * FOOT, 7 * FOOT + 4 * INCH
GROUTED_STOREYS = 5  # from the lowest
GIRDERS = {"A": "W33X130", "B": "W36X210", "C": "W36X210", "D": "W33X130"}
COLUMN = "W14X145"
CAP_TOP, CAP_SIDE, CAP_THICKNESS = -2 * FOOT, 8 * FOOT, 4 * FOOT
PILE_DIAMETER, PILE_SPACING, PILE_LENGTH = 18 * INCH, 4.5 * FOOT, 50 * FOOT


def plank_hotel() -> Model:
    model = Model("plank_hotel", Export(schema="IFC4", unit="foot"))
    for name, elevation in {"Level 1": 0.0, **LEVELS}.items():
        model.storey(name, elevation)
    _foundations(model)
    _transfer_frame(model)
    outline = box(-WALL / 2, 0.0, GRID_X["D"] + WALL / 2, GRID_Y["3"])
    for name, top in LEVELS.items():
        model.slab(
            outline,
            top,
            PLANK,
            type_name='Floor:8" Hollow Core Plank',
            material="Concrete - Precast Concrete",
            tag=f"{name} planks",
        )
    for index, ((name, base), (_, above)) in enumerate(pairwise(LEVELS.items())):
        _walls(model, name, base, above - PLANK, grouted=index < GROUTED_STOREYS)
        _rooms(model, base)
    return model


def _foundations(model: Model) -> None:
    offsets = (-PILE_SPACING / 2, PILE_SPACING / 2)
    for (letter, x), (number, y) in product(GRID_X.items(), GRID_Y.items()):
        name, point = 'Pile Cap-Rectangular-4 Pile:96" x 96" x 48"', f"{letter}/{number}"
        model.footing((x, y), CAP_SIDE, CAP_SIDE, CAP_TOP, CAP_THICKNESS, type_name=name, tag=f"cap {point}")
        for index, (dx, dy) in enumerate(product(offsets, repeat=2), 1):
            top = CAP_TOP - CAP_THICKNESS
            model.pile((x + dx, y + dy), PILE_DIAMETER, top, PILE_LENGTH, tag=f"pile {point}.{index}")


def _transfer_frame(model: Model) -> None:
    top = LOBBY - PLANK
    for letter, x in GRID_X.items():
        for number, y in GRID_Y.items():
            model.column(COLUMN, (x, y), CAP_TOP, top, tag=f"column {letter}/{number}")
        for a, b in pairwise(GRID_Y):
            ends = (x, GRID_Y[a]), (x, GRID_Y[b])
            model.beam(GIRDERS[letter], *ends, top, cutback=INCH, tag=f"girder {letter}/{a}-{b}")


def _walls(model: Model, level: str, base: float, top: float, grouted: bool) -> None:
    """The corridor passes through the inner walls."""
    corridor = (GRID_Y["2"] - CORRIDOR / 2, CORRIDOR, 0.0, CORRIDOR_HEIGHT)
    for letter, x in GRID_X.items():
        inner = letter in "BC"
        model.wall(
            (x, 0.0),
            (x, GRID_Y["3"]),
            base,
            top,
            WALL,
            openings=[corridor] if inner else [],
            type_name='Basic Wall:8" CMU' + (" Fully Grouted" if grouted and inner else ""),
            material="Concrete Masonry Units",
            load_bearing=True,
            tag=f"{level} wall {letter}",
        )


def _rooms(model: Model, base: float) -> None:
    south, north = GRID_Y["2"] - CORRIDOR / 2, GRID_Y["2"] + CORRIDOR / 2
    for name, low, high in (
        ("Guest Room", 0.0, south),
        ("Corridor", south, north),
        ("Guest Room", north, GRID_Y["3"]),
    ):
        model.space(name, box(0.0, low, GRID_X["D"], high), base, STOREY - PLANK)
