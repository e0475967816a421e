"""A cast-in-place concrete building whose upper storey does not line up with the one below.

Column B/2 stops on a transfer girder, and the wall on line D stands on a beam that spans the lobby.
"""

from itertools import pairwise, product

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.model import Model
from ifc_bridge.write.author.profiles import Rect

BAY = 6.0
GRID_X = {letter: index * BAY for index, letter in enumerate("ABCD")}
GRID_Y = {number: index * BAY for index, number in enumerate("123")}
PODIUM = 4.5
ROOF = 7.8
FOOTING_TOP = -0.5
CANTILEVER = 2.0  # west of line A

SLAB = 0.2
PLATE = 0.22
DROP_SIDE, DROP_DEPTH = 2.0, 0.1
WALL = 0.2
LOWER_COLUMN, UPPER_COLUMN = Rect(0.6, 0.6), Rect(0.4, 0.4)
BEAM, TRANSFER = Rect(0.4, 0.6), Rect(0.6, 1.2)
PAD_SIDE, PAD_THICKNESS = 3.0, 0.6
CAP_SIDE, CAP_THICKNESS = 2.5, 0.9
PILE_DIAMETER, PILE_SPACING, PILE_LENGTH = 0.5, 1.5, 12.0

POINTS = {f"{a}/{n}": (x, y) for a, x in GRID_X.items() for n, y in GRID_Y.items()}
OMITTED = ("B/2", "D/2")  # from the lower storey
DROP_PANELS = ("B/2", "C/2")
ON_PILES = "C/2"


def transfer_podium() -> Model:
    model = Model("transfer_podium", Export(schema="IFC4X3", unit="mm", profiles="parametric"))
    for name, elevation in (("Level 1", 0.0), ("Level 2", PODIUM), ("Roof", ROOF)):
        model.storey(name, elevation)
    _lower_storey(model)
    _podium_floor(model)
    _upper_storey(model)
    return model


def _lower_storey(model: Model) -> None:
    for point, (x, y) in POINTS.items():
        if point in OMITTED:
            continue
        model.column(LOWER_COLUMN, (x, y), FOOTING_TOP, PODIUM, tag=f"L1 column {point}")
        if point != ON_PILES:
            model.footing((x, y), PAD_SIDE, PAD_SIDE, FOOTING_TOP, PAD_THICKNESS, tag=f"footing {point}")

    x, y = POINTS[ON_PILES]
    name = "Pile Cap-Rectangular-4 Pile:2500 x 2500 x 900mm"
    model.footing((x, y), CAP_SIDE, CAP_SIDE, FOOTING_TOP, CAP_THICKNESS, type_name=name, tag="pile cap")
    for index, (dx, dy) in enumerate(product((-PILE_SPACING / 2, PILE_SPACING / 2), repeat=2), 1):
        model.pile(
            (x + dx, y + dy), PILE_DIAMETER, FOOTING_TOP - CAP_THICKNESS, PILE_LENGTH, tag=f"pile {index}"
        )


def _podium_floor(model: Model) -> None:
    """Beams stop at the faces of their supports and have their tops flush with the slab's."""
    face = LOWER_COLUMN.width / 2  # the transfer members are as wide as the columns

    def span(section: Rect, start: str, end: str, tag: str) -> None:
        model.beam(section, POINTS[start], POINTS[end], PODIUM, cutback=face, tag=tag)

    span(TRANSFER, "A/2", "C/2", "transfer girder")
    span(TRANSFER, "D/1", "D/3", "transfer beam")
    for number, y in GRID_Y.items():
        for a, b in pairwise("CD" if number == "2" else "ABCD"):
            span(BEAM, f"{a}/{number}", f"{b}/{number}", f"L2 beam {a}-{b}/{number}")
        model.beam(BEAM, (0.0, y), (-CANTILEVER, y), PODIUM, cutback=(face, 0.0), tag=f"cantilever {number}")
    for letter, (a, b) in product("ABC", pairwise(GRID_Y)):
        span(BEAM, f"{letter}/{a}", f"{letter}/{b}", f"L2 beam {letter}/{a}-{b}")
    model.slab(box(-CANTILEVER, -face, GRID_X["D"] + face, GRID_Y["3"] + face), PODIUM, SLAB, tag="L2 slab")


def _upper_storey(model: Model) -> None:
    soffit, edge = ROOF - PLATE, UPPER_COLUMN.width / 2
    for point, xy in POINTS.items():
        if not point.startswith("D"):
            top = soffit - DROP_DEPTH if point in DROP_PANELS else soffit
            model.column(UPPER_COLUMN, xy, PODIUM, top, tag=f"L2 column {point}")
    model.wall(POINTS["D/1"], POINTS["D/3"], PODIUM, soffit, WALL, tag="bearing wall")

    half = DROP_SIDE / 2
    centres = [POINTS[point] for point in DROP_PANELS]
    drops = [(box(x - half, y - half, x + half, y + half), DROP_DEPTH) for x, y in centres]
    outline = box(-edge, -edge, GRID_X["D"] + WALL / 2, GRID_Y["3"] + edge)
    model.slab(outline, ROOF, PLATE, drops=drops, tag="roof plate")
