"""From a building to the loads on every member."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import networkx as nx
import numpy as np

from loadpath.bare_framing import bare_levels
from loadpath.bearing import Bearing, Sink
from loadpath.carriers.assemble import assemble
from loadpath.carriers.beams import RunCarrier
from loadpath.carriers.carrier import Carrier
from loadpath.carriers.grillage import GrillageCarrier
from loadpath.carriers.slab import SlabCarrier
from loadpath.channels import DEAD, WIDTH
from loadpath.findings import Finding, FindingKind
from loadpath.loads.apply import applied_loads
from loadpath.loads.exposure import Exposure
from loadpath.loads.rooms import Room, read_rooms
from loadpath.member import Member, SlabAction, SpanAction
from loadpath.model.building import Building
from loadpath.model.elements import Bar, Element
from loadpath.model.kinds import Role
from loadpath.notes import Notes
from loadpath.roles.settle import settle_roles
from loadpath.settings import Settings
from loadpath.shapes import Array, Interval
from loadpath.solve import Ledger, Solver
from loadpath.stranded import downstream, report_stranded
from loadpath.supports.site import Site
from loadpath.supports.walls import in_lifts

Progress = Callable[[str, int, int], None]

_UPLIFT = 500.0  # N: less is held by any connection


@dataclass(frozen=True, eq=False)
class Takedown:
    building: Building
    elements: tuple[Element, ...]  # with their final roles
    members: dict[Element, Member]  # every element that has a weight, structure or not
    graph: nx.DiGraph  # of elements and sinks; each edge has its `bearings`
    rooms: tuple[Room, ...]
    notes: Notes
    findings: tuple[Finding, ...]
    site: Site
    solver: Solver
    ledger: Ledger

    @cached_property
    def uprights(self) -> list[Element]:
        return [element for element in self.elements if element.role in (Role.COLUMN, Role.WALL)]

    @cached_property
    def applied(self) -> Array:
        """By channel, as are `grounded` and `stranded`."""
        return _sum(self.ledger.applied)

    @cached_property
    def grounded(self) -> Array:
        return _sum(self.ending_at(Sink.GROUND))

    @cached_property
    def stranded(self) -> Array:
        return _sum(self.ending_at(Sink.NOWHERE))

    def ending_at(self, sink: Sink) -> list[Bearing]:
        return [one for _, _, bearings in self.graph.in_edges(sink, data="bearings") for one in bearings]

    def with_loads(self, added: list[Bearing]) -> "Takedown":
        """The same building under more load. A member that none of it reaches stays the same object."""
        ledger, reached = self.solver.solve_again(self.ledger, added)
        carriers = [carrier for carrier in self.solver.carriers if carrier.elements[0] in reached]
        members = self.members | _members(carriers, ledger)
        return replace(self, members=members, graph=_graph(ledger, self.site), ledger=ledger)


def take_down(building: Building, settings: Settings, progress: Progress = lambda *_: None) -> Takedown:
    notes = Notes(building.units)
    progress("Finding supports", 0, 1)
    elements, ground = settle_roles(building, notes)
    site = Site(in_lifts(elements, Site(elements, ground, notes)), ground, notes)
    carriers = assemble(site)
    rooms, bare = read_rooms(building.spaces, settings, ground, notes), bare_levels(site)
    applied = applied_loads(building, settings, site, rooms, Exposure(site.elements, bare), _spans(carriers))
    solver = Solver(carriers)
    ledger = solver.solve(applied, lambda done, total: progress("Tracing loads", done, total))
    graph = _graph(ledger, site)
    report_stranded(ledger, graph, site)
    _report_bare(bare, graph, notes)
    _report_uplift(graph, notes)
    return Takedown(
        building=building,
        elements=tuple(site.elements),
        members=_members(carriers, ledger),
        graph=graph,
        rooms=tuple(rooms),
        notes=notes,
        findings=(*building.findings, *notes.all_findings()),
        site=site,
        solver=solver,
        ledger=ledger,
    )


def _sum(bearings: list[Bearing]) -> Array:
    return np.asarray(np.sum([np.zeros(WIDTH), *(bearing.total for bearing in bearings)], axis=0))


def _runs(carriers: list[Carrier]) -> list[RunCarrier]:
    grouped = [run for carrier in carriers if isinstance(carrier, GrillageCarrier) for run in carrier.runs]
    return [carrier for carrier in carriers if isinstance(carrier, RunCarrier)] + grouped


def _spans(carriers: list[Carrier]) -> dict[Bar, Interval]:
    spans = {}
    for carrier in _runs(carriers):
        limits = carrier.beam.limits.tolist()
        for piece, start, end in zip(carrier.run.pieces, limits, limits[1:], strict=False):
            first, last = sorted((piece.in_bar(start), piece.in_bar(end)))
            spans[piece.bar] = first, last
    return spans


def _graph(ledger: Ledger, site: Site) -> nx.DiGraph:
    graph = nx.DiGraph()
    graph.add_nodes_from([*site.elements, *Sink])
    for source, bearings in ledger.handed.items():
        for bearing in bearings:
            if not graph.has_edge(source, bearing.target):
                graph.add_edge(source, bearing.target, bearings=[])
            graph.edges[source, bearing.target]["bearings"].append(bearing)
    return graph


def _members(carriers: list[Carrier], ledger: Ledger) -> dict[Element, Member]:
    actions: dict[Element, SpanAction | SlabAction] = {}
    for carrier in carriers:
        if isinstance(carrier, SlabCarrier):
            actions[carrier.elements[0]] = SlabAction(carrier.plate, carrier.soil, tuple(carrier.regions))
    for run in _runs(carriers):
        assert run.solved is not None
        actions |= {
            bar: SpanAction(run.run, run.beam, run.solved, index) for index, bar in enumerate(run.run.bars)
        }
    return {
        element: Member(
            element,
            (*ledger.received[element], *ledger.internal[element]),
            tuple(ledger.handed[element]),
            actions.get(element),
        )
        for carrier in carriers
        for element in carrier.elements
    }


def _report_bare(levels: list[list[Bar]], graph: nx.DiGraph, notes: Notes) -> None:
    for beams in levels:
        storeys = [beam.identity.storey for beam in beams if beam.identity.storey]
        level = notes.units.length(beams[len(beams) // 2].top)
        where = (
            f"{max(dict.fromkeys(storeys), key=storeys.count)} (at {level})"
            if storeys
            else f"The level at {level}"
        )
        notes.report(
            FindingKind.NO_FLOOR, f"{where} has framing and no floor, so no floor load is on", *beams
        )
    for element in downstream((beam for beams in levels for beam in beams), graph):
        notes.require(
            element, "no load beyond what is modeled: it carries framing that has no floor or roof on it"
        )


def _report_uplift(graph: nx.DiGraph, notes: Notes) -> None:
    for source, target, bearings in graph.edges(data="bearings"):
        if source.role is not Role.BEAM or not isinstance(target, Element):
            continue
        pull = -sum(bearing.total[channel] for bearing in bearings for channel in DEAD)
        if pull > _UPLIFT:
            notes.assume(
                source,
                "uplift",
                f"held down at {target.identity.label}, against {notes.units.force(pull)} under dead load",
            )
            notes.report(
                FindingKind.UPLIFT, "These beams lift off a support, and must be held down there", source
            )
