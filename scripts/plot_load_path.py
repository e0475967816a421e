"""Draws a model's load path in plan, level by level, to be looked at. Needs the `plot` extra.

    python scripts/plot_load_path.py MODEL.ifc OUT.png [--levels Z ...]

Each support's tributary area has its own colour, and the ground's is grey. Beams are blue, with a dot at each
support; bearing walls and columns are black; partitions are thin and orange; load that stops is a red cross.
"""

import argparse
import math

import matplotlib.pyplot as plt
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from ifc_bridge.read.building import read_building
from ifc_bridge.read.opening import open_model
from loadpath.analysis.analysis import Analysis, take_down
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import polygons
from loadpath.idealize.targets import Sink
from loadpath.model.kinds import Role
from loadpath.model.settings import Settings

_NEAR = 0.8  # m above and below a level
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model")
    parser.add_argument("picture")
    parser.add_argument("--levels", type=float, nargs="*", default=[], help="in metres")
    arguments = parser.parse_args()
    building = read_building(open_model(arguments.model), [], Settings(), lambda *_: None)
    plot(take_down(building, Settings()), arguments.picture, arguments.levels)


if __name__ == "__main__":
    main()
