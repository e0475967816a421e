"""Which floors and roofs can hold a column against sway, and which beams carry each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import networkx as nx
import shapely

from design.forces.table import DesignForces, tabulated
from loadpath.model.elements import Element, FrameElement, Point2, Slab
from loadpath.model.kinds import Role

IN_ONE_LINE = 0.5  # m: columns within a strip this wide are one row
_LARGEST_LANDING = 20.0  # m²: that of a wide stair


@dataclass(frozen=True, eq=False)
class Diaphragm:
    """Slabs that move as one in plan, since they are joined or share a beam."""

    slabs: tuple[Slab, ...]
    braced: bool  # a lateral system is assumed for it; a landing, or a canopy on one row of columns, has none


def is_framing(element: object) -> bool:
    """Whether it is a beam or a brace."""
    return isinstance(element, FrameElement) and element.role.structural and not element.vertical


def feet(elements: Iterable[Element], graph: nx.DiGraph) -> Iterator[Point2 | None]:
    """Where their load leaves their level: the place of each column, and None for any other support."""
    waiting = list(elements)
    seen = set(waiting)
    while waiting:
        for under in graph.successors(waiting.pop()):
            if under in seen:
                continue
            seen.add(under)
            if is_framing(under):
                waiting.append(under)
            else:
                yield under.axis[-1][:2] if isinstance(under, FrameElement) else None


@tabulated
def diaphragms(table: DesignForces) -> dict[Element, list[Diaphragm]]:
    """The one that each slab is part of, and those that each beam carries, directly or through others."""
    graph = table.analysis.graph
    found: dict[Element, list[Diaphragm]] = defaultdict(list)
    areas = {slabs: sum(slab.footprint.area for slab in slabs) for slabs in _joined_slabs(table)}
    landing = min(_LARGEST_LANDING, max(areas.values(), default=0.0) / 2)  # a small building has small floors
    for slabs, area in areas.items():
        diaphragm = Diaphragm(slabs, _is_braced(slabs, area <= landing, graph))
        reached, waiting = set[Element](slabs), list[Element](slabs)
        while waiting:
            found[element := waiting.pop()].append(diaphragm)
            beams = [one for one in graph.successors(element) if is_framing(one) and one not in reached]
            reached.update(beams)
            waiting += beams
    return dict(found)


@tabulated
def bare_floor_framing(table: DesignForces) -> set[Element]:
    """The girders and infill beams of floors that are not modeled. A ring of girts is no floor."""
    graph = table.analysis.graph
    levels = (graph.subgraph(level) for level in table.analysis.model.bare_levels)
    return {beam for level in levels for pair in level.edges for beam in pair}


def _joined_slabs(table: DesignForces) -> Iterator[tuple[Slab, ...]]:
    joined = nx.Graph()
    for slab, action in table.analysis.model.slabs.items():
        if slab.role is Role.SLAB:
            joined.add_edge(slab, action.plate)
            beams = filter(is_framing, table.analysis.graph.successors(slab))
            joined.add_edges_from((slab, beam) for beam in beams)
    for group in nx.connected_components(joined):
        yield tuple(one for one in group if isinstance(one, Slab))


def _is_braced(slabs: tuple[Slab, ...], is_landing: bool, graph: nx.DiGraph) -> bool:
    places = list(feet(slabs, graph))
    if None in places:
        return True  # a wall, the ground, or a support that is reported as missing
    in_one_row = shapely.MultiPoint(places).convex_hull.buffer(-IN_ONE_LINE / 2).is_empty
    return not (in_one_row or is_landing)
