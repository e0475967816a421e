"""The centre lines of a thin outline: a curved beam, a bent wall, a core drawn as one solid."""

import math
from collections import defaultdict
from itertools import combinations

import networkx as nx
import numpy as np
import shapely
from shapely import LineString, Polygon

from ifc_bridge.read.geometry.mesh import triangulated
from loadpath.geometry.shapes import difference, oriented_box, polygons

_STRAIGHT_FILL = 0.8  # of its bounding rectangle; mitred ends cost a little
_MOST_BRANCHES = 24


def centrelines(outline: Polygon) -> list[tuple[LineString, float]]:
    """Lines with their widths, the longest first, that together cover the outline."""
    found: list[tuple[LineString, float]] = []
    pending = [outline]
    while pending and len(found) < _MOST_BRANCHES:
        part = pending.pop()
        centre, direction, length, width = oriented_box(part)
        curved = None if part.area > _STRAIGHT_FILL * length * width else _longest_ridge(part)
        if curved is None:
            ends = [centre - direction * length / 2, centre + direction * length / 2]
            found.append(
                (LineString(ends), width if part.area > 0.5 * length * width else part.area / length)
            )
            continue
        found.append(curved)
        line, thickness = curved
        rest = difference(part, line.buffer(0.75 * thickness, cap_style="flat", join_style="mitre"))
        pending += polygons(rest, 2 * thickness**2)
    return found


def _longest_ridge(outline: Polygon) -> tuple[LineString, float] | None:
    half_perimeter = outline.length / 2
    # The width of a rectangle with this area and perimeter.
    width = (half_perimeter - math.sqrt(max(half_perimeter**2 - 4 * outline.area, 0.0))) / 2
    sides = defaultdict(list)
    for index, triangle in enumerate(triangulated(outline.segmentize(max(width / 2, outline.length / 2000)))):
        for a, b in combinations(map(tuple, triangle), 2):
            sides[((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)].append(index)
    middles = defaultdict(list)
    for middle, owners in sides.items():
        for owner in owners if len(owners) == 2 else ():
            middles[owner].append(middle)
    graph = nx.Graph()
    graph.add_weighted_edges_from(
        (a, b, math.dist(a, b)) for m in middles.values() for a, b in combinations(m, 2)
    )
    if not graph:
        return None
    tree = nx.minimum_spanning_tree(graph)
    path = [next(iter(tree))]
    for _ in range(2):
        distances, paths = nx.single_source_dijkstra(tree, path[-1])
        path = paths[max(distances, key=distances.get)]
    # At each end the ridge veers into a corner.
    central = np.flatnonzero(shapely.distance(shapely.points(path), outline.boundary) > 0.45 * width)
    if len(central) < 2:
        return None
    points = np.array(LineString(path[central[0] : central[-1] + 1]).simplify(width / 8).coords)
    for end, before in ((0, 1), (-1, -2)):
        outwards = (points[end] - points[before]) / np.linalg.norm(points[end] - points[before])
        inside = outline.intersection(LineString([points[end], points[end] + 2 * width * outwards]))
        points[end] += outwards * inside.length
    return LineString(points), width
