"""Cast-in-place two-way floors on regular grids: a flat plate, a flat slab and a slab on beams."""

from itertools import pairwise, product

from ifc_bridge.write.author.export import Export
from ifc_bridge.write.author.geometry import box
from ifc_bridge.write.author.measures import planar_force, pressure
from ifc_bridge.write.author.model import Model
from ifc_bridge.write.author.profiles import Rect
from loadpath.units import FOOT, INCH, KSI, PSF

FEET = Export(schema="IFC4", unit="foot")

DORMITORY_BAY = (26 * FOOT, 24.746 * FOOT)
DORMITORY_LEVELS = [(13.8 + 12 * level) * FOOT for level in range(8)]
DORMITORY_LIVE = [100 * PSF, *[50 * PSF] * 6]
CAP_AREA, CAP_DEPTH = 12.2 * FOOT**2, 4 * INCH


class _Grid:
    """Three bays each way, with the slab's edge at the outer faces of the columns."""

    def __init__(self, bay: tuple[float, float], column: tuple[float, float]) -> None:
        self.xs = {letter: index * bay[0] for index, letter in enumerate("ABCD")}
        self.ys = {number: index * bay[1] for index, number in enumerate("1234")}
        self.points = {f"{a}/{n}": (self.xs[a], self.ys[n]) for a, n in product(self.xs, self.ys)}
        self.bounds = -column[0] / 2, -column[1] / 2, 3 * bay[0] + column[0] / 2, 3 * bay[1] + column[1] / 2
        self.section = Rect(column[1], column[0])

    def around(self, point: str, size_x: float, size_y: float) -> list[tuple[float, float]]:
        """A rectangle on a column, cut off at the slab's edge."""
        (x, y), (x0, y0, x1, y1) = self.points[point], self.bounds
        low, high = (x - size_x / 2, y - size_y / 2), (x + size_x / 2, y + size_y / 2)
        return list(box(max(low[0], x0), max(low[1], y0), min(high[0], x1), min(high[1], y1)))


def _building(name: str, grid: _Grid, levels: list[float], fc: float) -> tuple[Model, str]:
    model, concrete = Model(name, FEET), f"Concrete - Cast-in-Place Concrete - {fc / KSI:.0f} ksi"
    model.material(concrete, {"Pset_MaterialConcrete": {"CompressiveStrength": pressure(fc)}})
    for number, level in enumerate([0.0, *levels], 1):
        model.storey("Roof" if level == levels[-1] else f"Level {number}", level)
    for point, xy in grid.points.items():
        model.column(grid.section, xy, 0.0, levels[-1], material=concrete, tag=f"column {point}")
    return model, concrete


def flat_plate_dormitory() -> Model:
    """Column B/1 is the exterior column of a published floor system study, under 341.2 sf a level."""
    grid = _Grid(DORMITORY_BAY, (30 * INCH, 18 * INCH))
    model, concrete = _building("flat_plate_dormitory", grid, DORMITORY_LEVELS, 5 * KSI)
    reach = 18 * INCH  # of a cap, past the faces across the building
    side = CAP_AREA / (18 * INCH + reach)
    caps = [(grid.around(point, side, 18 * INCH + 2 * reach), CAP_DEPTH) for point in grid.points]
    for number, (level, live) in enumerate(zip(DORMITORY_LEVELS, DORMITORY_LIVE, strict=False), 2):
        loads = {"Loads": {"LiveLoad": planar_force(live)}}
        model.slab(
            box(*grid.bounds),
            level,
            8 * INCH,
            drops=caps,
            material=concrete,
            properties=loads,
            tag=f"L{number} slab",
        )
    model.slab(
        box(*grid.bounds), DORMITORY_LEVELS[-1], 11 * INCH, drops=caps, material=concrete, tag="roof slab"
    )
    return model


def drop_panel_floor() -> Model:
    """Bays of 32 x 30 ft for 100 psf, with drop panels a third of the span wide."""
    grid, levels = _Grid((32 * FOOT, 30 * FOOT), (28 * INCH, 28 * INCH)), [14 * FOOT, 27 * FOOT]
    model, concrete = _building("drop_panel_floor", grid, levels, 4 * KSI)
    drops = [(grid.around(point, 11 * FOOT, 10.5 * FOOT), 8 * INCH) for point in grid.points]
    loads = {"Loads": {"LiveLoad": planar_force(100 * PSF)}}
    model.slab(
        box(*grid.bounds),
        levels[0],
        11 * INCH,
        drops=drops,
        material=concrete,
        properties=loads,
        tag="L2 slab",
    )
    model.slab(box(*grid.bounds), levels[1], 11 * INCH, drops=drops, material=concrete, tag="roof slab")
    return model


def slab_on_beams() -> Model:
    """Bays of 30 x 25 ft, with 16 x 28 beams on every column line."""
    grid, levels = _Grid((30 * FOOT, 25 * FOOT), (22 * INCH, 22 * INCH)), [14 * FOOT, 27 * FOOT]
    model, concrete = _building("slab_on_beams", grid, levels, 4 * KSI)
    spans = [(f"{a}/{n}", f"{b}/{n}") for (a, b), n in product(pairwise(grid.xs), grid.ys)]
    spans += [(f"{a}/{m}", f"{a}/{n}") for a, (m, n) in product(grid.xs, pairwise(grid.ys))]
    for name, level in zip(("L2", "roof"), levels, strict=True):
        for start, end in spans:
            ends, tag = (grid.points[start], grid.points[end]), f"{name} beam {start}-{end}"
            model.beam(
                Rect(16 * INCH, 28 * INCH), *ends, level, cutback=11 * INCH, material=concrete, tag=tag
            )
        model.slab(box(*grid.bounds), level, 8 * INCH, material=concrete, tag=f"{name} slab")
    return model
