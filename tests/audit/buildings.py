"""Small buildings, one of each kind of construction, whose members are named for what they are."""

from loadpath.units import INCH
from sample_models import Model, Rect, box
from tests.running import DECK, corners

HOLLOW_CORE = 'Floor:8" Hollow Core Plank'


def steel():
    model = Model("steel")
    for xy in corners(9, 9):
        model.column("W10X49", xy, 0, 4, name="steel column")
        model.footing(xy, 2, 2, 0, 0.5, name="footing")
    for y in (0, 9):
        model.beam("W24X76", (0, y), (9, y), 4, cutback=0.14, name="steel girder")
    for x in (0, 3, 6, 9):
        model.beam("W18X40", (x, 0), (x, 9), 4, cutback=0.14, name="steel beam")
    model.deck(box(0, 0, 9, 9), 4 + DECK, name="deck")
    model.block(box(4, 4, 5, 5), 4 + DECK, 4.4, name="pad", material="Concrete")
    return model


def frame():
    model = Model("frame")
    for xy in corners(6, 3):
        model.column(Rect(0.4, 0.4), xy, 0, 3, name="concrete column")
        model.footing(xy, 1.2, 1.2, 0, 0.8, name="cap")
        model.pile(xy, 0.5, -0.8, 8, name="pile")
    for y in (0, 3):
        model.beam(Rect(0.3, 0.55), (0, y), (6, y), 3, cutback=0.2, name="concrete beam")
    model.slab(box(0, 0, 6, 3), 3, 0.15, name="one way slab")
    return model


def plate(name="flat plate"):
    model = Model("plate")
    for xy in ((x, y) for x in (0, 6, 12, 18) for y in (0, 6, 12, 18)):
        model.column(Rect(0.5, 0.5), xy, 0, 2.78, name="plate column")
    model.slab(box(-0.25, -0.25, 18.25, 18.25), 3, 0.22, name=name)
    return model


def tensioned():
    return plate("PT slab")


def planks():
    model = Model("planks")
    model.wall((0, 0), (0, 6), 0, 3, 7.625 * INCH, name="CMU wall", material="Concrete Masonry Units")
    model.wall((7, 0), (7, 6), 0, 3, 0.2, name="concrete wall", material="Concrete")
    model.slab(box(-0.1, 0, 7.1, 6), 3 + 8 * INCH, 8 * INCH, name=HOLLOW_CORE, material="Precast Concrete")
    return model
