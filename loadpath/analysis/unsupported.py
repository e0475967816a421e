"""Load with no way down: where it stops, and what caused it."""

from collections.abc import Iterable, Iterator

import networkx as nx
import numpy as np
import shapely

from loadpath.actions.components import CASES, force
from loadpath.analysis.solve import Ledger
from loadpath.idealize.site import Site
from loadpath.idealize.targets import Sink
from loadpath.idealize.tolerances import WIDEST_GAP
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import Element, FrameElement, Point2, Slab
from loadpath.model.findings import Finding, FindingKind, listed
from loadpath.model.kinds import Role

_ONE_CAUSE = 1.2  # m in plan: ends this close, on any floor, have lost the same support
_NOTHING = 1.0  # N


def report_unsupported(ledger: Ledger, graph: nx.DiGraph, site: Site, origin: Point2) -> None:
    """Adds one finding for each missing support, and marks the members that depend on it."""
    stops = [
        load
        for element in site.elements
        for load in ledger.reactions.get(element, ())
        if load.target is Sink.UNSUPPORTED
        and (abs(force(load.total)) > _NOTHING or isinstance(element, FrameElement))
    ]
    for group in _by_cause(stops):
        sources = list(dict.fromkeys(load.source for load in group if load.source))
        site.notes.findings.append(
            _finding(group, sources, _mark_unsupported(sources, graph, site), site, origin)
        )


def downstream(seeds: Iterable[Element], graph: nx.DiGraph) -> set[Element]:
    """These elements and all that their load passes through."""
    found, waiting = set(), list(seeds)
    while waiting:
        if (element := waiting.pop()) not in found:
            found.add(element)
            waiting += [other for other in graph.successors(element) if isinstance(other, Element)]
    return found


def _family(load: LoadTransfer) -> tuple[object, ...]:
    source = load.source
    assert source is not None
    if not source.role.structural:
        return ("weight",)
    return ("frame",) if isinstance(source, FrameElement) else (source.role, round(source.bottom))


def _by_cause(stops: list[LoadTransfer]) -> list[list[LoadTransfer]]:
    places = [shapely.multipoints(load.middles[:, :2]).convex_hull for load in stops]
    families = [_family(load) for load in stops]
    graph = nx.Graph()
    graph.add_nodes_from(range(len(stops)))
    if stops:
        pairs = shapely.STRtree(places).query(places, "dwithin", _ONE_CAUSE).T.tolist()
        graph.add_edges_from((a, b) for a, b in pairs if families[a] == families[b])
    first: dict[object, int] = {}
    for index, load in enumerate(stops):
        graph.add_edge(
            index,
            first.setdefault(
                families[index] if families[index] == ("weight",) else load.source and load.source.identity,
                index,
            ),
        )
    groups = [[stops[index] for index in sorted(group)] for group in nx.connected_components(graph)]
    return sorted(groups, key=lambda group: -sum(force(load.total) for load in group))


def _mark_unsupported(sources: list[Element], graph: nx.DiGraph, site: Site) -> list[Element]:
    """Marks the members that have no support, and returns the beams and columns that they carry."""
    for source in (one for one in sources if one.role.structural):
        part = (
            "it has no support at one end or both"
            if source.role in (Role.BEAM, Role.BRACE)
            else "part of it has no support"
        )
        whole = all(target is Sink.UNSUPPORTED for target in graph.successors(source))
        mark = site.notes.rule_out if whole or isinstance(source, FrameElement) else site.notes.obstruct
        mark(source, "it has no support" if whole else part)
    found: dict[Element, Element] = {}
    waiting = [
        (source, source) for source in sources if isinstance(source, FrameElement) and source.role.structural
    ]
    while waiting:
        element, root = waiting.pop()
        for above in _resting_on(element, graph):
            if (
                isinstance(above, FrameElement)
                and above.role.structural
                and above not in found
                and above not in sources
            ):
                found[above] = root
                waiting.append((above, root))
                site.notes.obstruct(above, f"it rests on {root.identity.label}, which has no support")
    return list(found)


def _resting_on(element: Element, graph: nx.DiGraph) -> Iterator[Element]:
    """What it carries, including columns that stand right over it on a slab."""
    for above in graph.predecessors(element):
        yield above
        for post in graph.predecessors(above) if isinstance(above, Slab) else ():
            if post.role is Role.COLUMN and post.footprint.dwithin(element.footprint, WIDEST_GAP):
                yield post


def _finding(
    group: list[LoadTransfer], sources: list[Element], hanging: list[Element], site: Site, origin: Point2
) -> Finding:
    units = site.notes.units
    dead, live, roof_live, snow = np.sum([transfer.total for transfer in group], axis=0) @ CASES
    cases = ((dead, "dead"), (live, "live"), (roof_live, "roof live"), (snow, "snow"))
    loads = ", ".join(
        f"{units.force(load)} {case}" for load, case in cases if abs(load) > _NOTHING or case == "dead"
    )
    columns = [source for source in sources if source.role is Role.COLUMN]
    names = listed((source.identity for source in sources), most=12)
    if not sources[0].role.structural:
        what = f"These are not structure, and no structure is within reach of them: {names}"
    elif columns:
        what = f"There is no support under {names}. A column, transfer beam or footing is missing there"
    elif isinstance(sources[0], FrameElement):
        what = f"These are left hanging, with no support at an end: {names}. {_joint(group, site, origin)}"
    elif isinstance(sources[0], Slab):
        area = sum(transfer.tributary.area for transfer in group if transfer.tributary is not None)
        what = f"No support is within reach of {units.area(area)} of {names}"
    else:
        what = f"There is no support under all or part of {names}"
    resting = f" Resting on them: {listed(one.identity for one in hanging)}." if hanging else ""
    guids = tuple(dict.fromkeys(one.identity.guid for one in (*sources, *hanging)))
    kind = FindingKind.FLOATING_COLUMN if columns else FindingKind.NO_SUPPORT
    return Finding(kind, f"{what}. Unsupported load: {loads}.{resting}", guids)


def _joint(group: list[LoadTransfer], site: Site, origin: Point2) -> str:
    x, y, z = max(group, key=lambda one: force(one.total)).starts[0] + (*origin, 0.0)
    place = ", ".join(
        f"{axis} {site.notes.units.length(round(at, 2))}" for axis, at in zip("xyz", (x, y, z), strict=True)
    )
    return f"The joint at {place} is free to move down, so a column or girder may be missing"
