"""Which floors and roofs can hold a column against sway, and which beams carry each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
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


@tabulated
def _frames(table: DesignForces) -> dict[Element, Sequence[FrameElement]]:
    """For each member of a truss or frame, all the members of that."""
    return {one: frame.elements for frame in table.analysis.model.frames for one in frame.elements}


def _carrying(elements: Iterable[Element], table: DesignForces) -> list[Element]:
    """These, and the beams, trusses and frames that their load passes through on its way to a support."""
    found, frames = list(elements), _frames(table)
    seen = set(found)
    for element in found:
        for other in (*table.analysis.graph.successors(element), *frames.get(element, ())):
            if other not in seen and (is_framing(other) or other in frames):
                seen.add(other)
                found.append(other)
    return found


def feet(elements: Iterable[Element], table: DesignForces) -> list[Point2 | None]:
    """Where their load leaves their level: the place of each column, and None for any other support."""
    level = set(carriers := _carrying(elements, table))
    supports = (under for one in carriers for under in table.analysis.graph.successors(one))
    return [
        one.axis[-1][:2] if isinstance(one, FrameElement) else None for one in supports if one not in level
    ]


@tabulated
def diaphragms(table: DesignForces) -> dict[Element, list[Diaphragm]]:
    """The one that each slab is part of, and those that each beam carries, directly or through others."""
    found: dict[Element, list[Diaphragm]] = defaultdict(list)
    areas = {slabs: sum(slab.footprint.area for slab in slabs) for slabs in _joined_slabs(table)}
    landing = min(_LARGEST_LANDING, max(areas.values(), default=0.0) / 2)  # a small building has small floors
    for slabs, area in areas.items():
        diaphragm = Diaphragm(slabs, _is_braced(slabs, area <= landing, table))
        for element in _carrying(slabs, table):
            found[element].append(diaphragm)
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


def _is_braced(slabs: tuple[Slab, ...], is_landing: bool, table: DesignForces) -> bool:
    places = feet(slabs, table)
    if None in places:
        return True  # a wall, the ground, or a support that is reported as missing
    in_one_row = shapely.MultiPoint(places).convex_hull.buffer(-IN_ONE_LINE / 2).is_empty
    return not (in_one_row or is_landing)
