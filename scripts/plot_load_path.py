"""Draws a model's load path in plan, level by level, to be looked at. Needs the `plot` extra.

    python scripts/plot_load_path.py MODEL.ifc OUT.png [--levels Z ...] [--deflected]

Each support's tributary area has its own colour, and the ground's is grey. Beams are blue, with a dot at each
support; bearing walls and columns are black; partitions are thin and orange; load that stops is a red cross.

With --deflected it draws the shape under dead plus live load instead, in 3D, in plan and from two sides.
The colour is the movement, and the members that move most are printed.
"""

import argparse
import math
from itertools import pairwise

import matplotlib.pyplot as plt
import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from ifc_bridge.read.building import read_building
from ifc_bridge.read.opening import open_model
from loadpath.analysis.analysis import Analysis, take_down
from loadpath.analysis.deflected import DeflectedShape
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import polygons
from loadpath.idealize.targets import Sink
from loadpath.model.elements import Element, FrameElement, Point3
from loadpath.model.kinds import Role
from loadpath.model.settings import Settings

_NEAR = 0.8  # m above and below a level
_VIEWS = {  # the page's right and up
    "3D": ((0.82, 0.57, 0), (-0.26, 0.37, 0.89)),
    "plan": ((1, 0, 0), (0, 1, 0)),
    "along y": ((1, 0, 0), (0, 0, 1)),
    "along x": ((0, 1, 0), (0, 0, 1)),
}
_INKS = {
    Role.BEAM: "blue",
    Role.WALL: "black",
    Role.COLUMN: "black",
    Role.PARTITION: "orange",
    Role.FOOTING: "brown",
}


def plot(analysis: Analysis, path: str, levels: list[float]) -> None:
    if not levels:
        for top in sorted(e.top for e in analysis.elements if e.role in (Role.SLAB, Role.BEAM)):
            levels += [top] if not levels or top - levels[-1] > _NEAR else []
    columns = min(2, len(levels))
    rows = math.ceil(len(levels) / columns)
    figure, grid = plt.subplots(rows, columns, figsize=(9 * columns, 6.5 * rows), squeeze=False)
    for axes, level in zip(grid.flat, levels, strict=False):
        for member in analysis.members.values():
            if member.element.bottom < level + _NEAR / 2 and member.element.top > level - _NEAR:
                _draw(axes, member, level)
        axes.set(aspect=1, title=f"{level:.2f} m")
        axes.autoscale()
    figure.tight_layout()
    figure.savefig(path, dpi=80)


def _draw(axes: Axes, member: Member, level: float) -> None:
    element = member.element
    for bearing in member.reactions:
        if bearing.tributary is not None:
            sinks = {Sink.GROUND: "lightgrey", Sink.UNSUPPORTED: "red"}
            target = bearing.target
            colour = (
                sinks[target] if isinstance(target, Sink) else plt.cm.tab20(target.identity.step_id * 7 % 19)
            )
            rings = [part.exterior.coords for part in polygons(bearing.tributary)]
            axes.add_collection(PolyCollection(rings, facecolors=[colour], alpha=0.55, antialiased=False))
        if bearing.target is Sink.UNSUPPORTED:
            axes.plot(*bearing.middles[:, :2].T, "rx", zorder=5)
        elif element.role is Role.BEAM:
            axes.plot(*bearing.starts[0, :2], "b.", zorder=4)
    if element.role in _INKS and (element.role is Role.BEAM or element.bottom < level - _NEAR / 2):
        for ring in shapely.get_rings(polygons(element.footprint)):
            axes.plot(*ring.xy, color=_INKS[element.role], lw=0.5 if element.role is Role.PARTITION else 0.9)


def plot_deflected(analysis: Analysis, path: str, levels: list[float]) -> None:
    shape = DeflectedShape(analysis)
    lines = _centre_lines(analysis, shape, levels)
    if not lines:
        raise SystemExit("There is no framing or cast floor to draw.")
    places = [np.linspace(start, end, max(9, int(math.dist(start, end) / 0.5))) for _, start, end in lines]
    moves = [shape.at(line[0], points) for line, points in zip(lines, places, strict=True)]
    sizes = [1e3 * np.linalg.norm(move, axis=1) for move in moves]
    most = _greatest([line[0] for line in lines], sizes)
    for element in list(most)[:10]:
        print(f"{most[element]:9.1f} mm  {element.identity.guid}  {element.identity.label}")
    usual = max(np.percentile(list(most.values()), 98), 0.1)  # one wild member must not flatten the rest
    scale = 30 * np.ptp(np.vstack(places), axis=0).max() / usual
    before, after = (
        np.concatenate([np.stack([one[:-1], one[1:]], axis=1) for one in rows])
        for rows in (places, [a + scale * b for a, b in zip(places, moves, strict=True)])
    )
    colours = np.concatenate([(size[:-1] + size[1:]) / 2 for size in sizes])
    figure, grid = plt.subplots(2, 2, figsize=(20, 14), height_ratios=(2, 1), layout="constrained")
    for axes, (title, view) in zip(grid.flat, _VIEWS.items(), strict=True):
        axes.add_collection(LineCollection(list(before @ np.transpose(view)), colors="0.85", lw=0.5))
        drawn = LineCollection(list(after @ np.transpose(view)), array=colours, cmap="turbo", lw=1.1)
        drawn.set_clim(0, usual)
        axes.add_collection(drawn)
        axes.set(aspect=1, title=title)
        axes.autoscale()
    figure.colorbar(drawn, ax=grid, label="mm", shrink=0.5, extend="max")
    figure.suptitle(
        f"Dead plus live load, drawn {scale:.0f} times its size. The most is {max(most.values()):.1f} mm"
    )
    figure.savefig(path, dpi=80)


def _centre_lines(
    analysis: Analysis, shape: DeflectedShape, levels: list[float]
) -> list[tuple[Element, Point3, Point3]]:
    framing = [one for one in analysis.elements if isinstance(one, FrameElement) and one.role.structural]
    lines = [
        *((one, start, end) for one in framing for start, end in pairwise(one.axis)),
        *shape.floor_lines(),
    ]
    return [one for one in lines if not levels or any(abs(one[0].top - z) < _NEAR for z in levels)]


def _greatest(elements: list[Element], sizes: list[np.ndarray]) -> dict[Element, float]:
    """The movement of each element, the greatest first."""
    most: dict[Element, float] = {}
    for element, size in sorted(zip(elements, sizes, strict=True), key=lambda pair: -pair[1].max()):
        most.setdefault(element, size.max())
    return most


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model")
    parser.add_argument("picture")
    parser.add_argument("--levels", type=float, nargs="*", default=[], help="in metres")
    parser.add_argument("--deflected", action="store_true", help="draw the deflected shape")
    arguments = parser.parse_args()
    building = read_building(open_model(arguments.model), [], Settings(), lambda *_: None)
    draw = plot_deflected if arguments.deflected else plot
    draw(take_down(building, Settings()), arguments.picture, arguments.levels)


if __name__ == "__main__":
    main()
