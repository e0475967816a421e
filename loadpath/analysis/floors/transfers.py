"""A plate's reactions as load transfers, with each of its slabs in balance."""

from collections import defaultdict
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import shapely

from loadpath.actions.components import AREAS, COMPONENTS, DEAD
from loadpath.analysis.floors.reactions import Reaction
from loadpath.analysis.substructures.substructure import Loads
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.targets import Sink, Target
from loadpath.loads.transfer import LoadTransfer, on_soffit, stacked
from loadpath.model.elements import Element, Slab

Transfers = dict[tuple[Element, Target], LoadTransfer]  # by slab and support
_APART = 1e3  # a metre between two slabs' edges counts as this many between their centres
_IS_AREA = np.isin(np.arange(COMPONENTS), AREAS)


def as_transfers(reactions: list[Reaction], shares: Transfers, plate: Plate, floors: int) -> Transfers:
    """Each row comes from the slab over it.

    The forces are the plate's. The areas are those of the tributary `shares`, since live load is reduced for
    an area in plan, whatever the stiffness. ASCE 7 Section 4.7.2
    """
    slabs = _in_order(plate)
    tree, rows = shapely.STRtree([slab.footprint for slab in slabs]), defaultdict(list)
    for one in reactions:
        owners = tree.nearest(shapely.points((one.starts + one.ends) / 2))
        for index in np.unique(owners).tolist():
            own = owners == index
            rows[slabs[index], one.target].append(
                one._replace(starts=one.starts[own], ends=one.ends[own], values=one.values[own])
            )
    found: Transfers = {key: replace(share, values=share.values * _IS_AREA) for key, share in shares.items()}
    for (slab, target), own in rows.items():
        found[slab, target] = _transfer(slab, own, found.get((slab, target)), floors)
    return found


def _transfer(slab: Slab, rows: list[Reaction], areas: LoadTransfer | None, floors: int) -> LoadTransfer:
    starts, ends, values = (
        np.concatenate([getattr(one, name) for one in rows]) for name in ("starts", "ends", "values")
    )
    moment = next((one.moment * ~_IS_AREA for one in rows if one.moment is not None), None)
    starts, ends = on_soffit(slab, starts), on_soffit(slab, ends)
    forces = LoadTransfer(slab, rows[0].target, starts, ends, values * ~_IS_AREA, floors, moment=moment)
    if areas is None:
        return forces
    starts, ends, values = stacked([forces, areas])
    return replace(areas, starts=starts, ends=ends, values=values, moment=moment)


def balanced(transfers: list[LoadTransfer], loads_on: Loads, plate: Plate) -> list[LoadTransfer]:
    """With what passes between its slabs. The soil takes the rest, or else that is the mesh's rounding."""
    if plate.soil.is_empty:
        given = sum((load.total for slab in plate.slabs for load in loads_on[slab]), np.zeros(COMPONENTS))
        transfers = _made_whole(transfers, given)
    left = {slab: sum((load.total for load in loads_on[slab]), np.zeros(COMPONENTS)) for slab in plate.slabs}
    for one in transfers:
        assert isinstance(one.source, Slab)
        left[one.source] = left[one.source] - one.total
    left = {slab: rest * ~_IS_AREA for slab, rest in left.items()}  # each slab hands down its own area
    for slab, onto in _towards_the_rest(plate):
        place = on_soffit(slab, np.array(slab.footprint.representative_point().coords))
        if not isinstance(onto, Slab):
            transfers.append(LoadTransfer(slab, onto, place, place, left[slab][None]))
            continue
        left[onto] = left[onto] + left[slab]
        source, target, sign = (slab, onto, 1) if left[slab][DEAD].sum() >= 0 else (onto, slab, -1)
        transfers.append(LoadTransfer(source, target, place, place, sign * left[slab][None], internal=True))
    return transfers


def _made_whole(transfers: list[LoadTransfer], given: Array) -> list[LoadTransfer]:
    rest = given - sum(one.total for one in transfers)
    rest[AREAS] = 0.0
    weights = [
        (np.abs(one.values) + 1e-12 * np.abs(one.values[:, DEAD]).sum(axis=1, keepdims=True))
        * isinstance(one.target, Element)
        for one in transfers
    ]
    rest /= np.maximum(sum(own.sum(axis=0) for own in weights), 1e-300)
    return [replace(one, values=one.values + own * rest) for one, own in zip(transfers, weights, strict=True)]


def _towards_the_rest(plate: Plate) -> list[tuple[Slab, Target]]:
    """Each slab with the neighbour, or the soil, that takes what it has left over, furthest first."""
    slabs, graph = _in_order(plate), nx.Graph()
    graph.add_nodes_from(slabs)
    for a, b in combinations(slabs, 2):
        gap, apart = a.footprint.distance(b.footprint), a.footprint.centroid.distance(b.footprint.centroid)
        graph.add_edge(a, b, weight=round(_APART * gap + apart, 3))
    bedded = [slab for slab in slabs if slab.footprint.intersection(plate.soil).area > 0]
    bedded = bedded if bedded or plate.soil.is_empty else slabs[:1]
    graph.add_edges_from(((slab, Sink.GROUND) for slab in bedded), weight=-1.0)
    tree = nx.minimum_spanning_tree(graph)
    return [(far, near) for near, far in nx.bfs_edges(tree, Sink.GROUND if bedded else slabs[0])][::-1]


def _in_order(plate: Plate) -> list[Slab]:
    return sorted(plate.slabs, key=lambda slab: (-round(slab.footprint.area, 2), slab.identity.guid))
