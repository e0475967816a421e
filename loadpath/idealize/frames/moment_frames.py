"""Steel beams whose ends are stated to be fixed, with the columns that they are fixed to."""

from collections.abc import Iterator
from functools import partial

import networkx as nx
import numpy as np
import shapely

from loadpath.idealize.frames.model import Assembly, FrameKind, Plane
from loadpath.idealize.roles.braces import in_plane
from loadpath.idealize.site import Site
from loadpath.idealize.supports.beam_contacts import supports_of
from loadpath.idealize.supports.chains import end_joints
from loadpath.idealize.targets import Target
from loadpath.idealize.tolerances import END_GAP, ONE_FLOOR
from loadpath.model.connections import Fixity
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role, Substance


def moment_frames(
    site: Site, targets: dict[FrameElement, Target], taken: set[FrameElement]
) -> Iterator[Assembly]:
    """Each lies in one plane. A column that two share belongs to the first, and is a spring to the other."""
    beams = [one for one in site.structure.elements if isinstance(one, FrameElement) and _is_fixed(one)]
    graph = nx.Graph()
    graph.add_nodes_from(beams)
    for beam in beams:
        columns = (one.target for one in supports_of(beam, site, targets) if one.gap <= END_GAP)
        graph.add_edges_from(
            (beam, one) for one in columns if isinstance(one, FrameElement) and _is_steel(one, Role.COLUMN)
        )
    graph.add_edges_from((one.a[0], one.b[0]) for one in end_joints(beams, site) if one.gap <= END_GAP)
    graph.add_edges_from([(column, targets[column]) for column in graph if targets.get(column) in graph])
    order = {element: position for position, element in enumerate(site.structure.elements)}
    for seed in sorted(beams, key=lambda beam: -_strong_axis(beam, graph)):
        if seed not in taken:
            flat = nx.subgraph_view(graph, filter_node=partial(_is_free, seed, taken))
            members = sorted(nx.node_connected_component(flat, seed), key=order.__getitem__)
            if _stands(members, graph):
                yield Assembly(FrameKind.MOMENT, Plane.of(seed), members)


def _is_steel(element: FrameElement, role: Role) -> bool:
    return element.role is role and element.material.substance is Substance.STEEL


def _is_fixed(beam: FrameElement) -> bool:
    return _is_steel(beam, Role.BEAM) and Fixity.FIXED in beam.ends and beam.overrides.supports is None


def _is_free(seed: FrameElement, taken: set[FrameElement], member: FrameElement) -> bool:
    return member not in taken and in_plane(seed, member)


def _strong_axis(beam: FrameElement, graph: nx.Graph) -> float:
    """The share of its columns that it bends about their major axis."""
    columns = [one for one in graph[beam] if one.vertical]
    return sum(round(abs(one.components(*beam.plan.direction(0.0))[0])) for one in columns) / max(
        len(columns), 1
    )


def _stands(members: list[FrameElement], graph: nx.Graph) -> bool:
    """On columns in two places. Beams on one column are only cantilevers."""
    places = shapely.multipoints([one.axis[0][:2] for one in members if one.vertical] or np.zeros((0, 2)))
    held = all(
        sum(other in members for other in graph[one]) > 1
        for one in members
        if not one.vertical and one.ends == (Fixity.FIXED,) * 2
    )
    return (
        held
        and places.convex_hull.length > ONE_FLOOR
        and any(sum(other in members for other in graph[one]) > 1 for one in members if not one.vertical)
    )
