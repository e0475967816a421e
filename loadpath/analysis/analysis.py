"""From a building to the loads on every member."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import networkx as nx
import numpy as np

from loadpath.actions.components import COMPONENTS, DEAD
from loadpath.analysis.member import Member, SlabAction, SpanAction
from loadpath.analysis.solve import Ledger, Solver
from loadpath.analysis.substructures.assemble import assemble
from loadpath.analysis.substructures.beams import BeamSubstructure
from loadpath.analysis.substructures.grillage import Grillage
from loadpath.analysis.substructures.slab import SlabSubstructure
from loadpath.analysis.substructures.substructure import Substructure
from loadpath.analysis.unsupported import downstream, report_unsupported
from loadpath.geometry.shapes import Array, Interval
from loadpath.idealize.bare_framing import bare_levels
from loadpath.idealize.roles.settle import settle_roles
from loadpath.idealize.site import Site
from loadpath.idealize.supports.walls import in_lifts
from loadpath.idealize.targets import Sink
from loadpath.loads.apply import applied_loads
from loadpath.loads.exposure import Exposure
from loadpath.loads.occupancy import Room, read_rooms
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.building import Building
from loadpath.model.elements import Element, FrameElement
from loadpath.model.findings import Finding, FindingKind
from loadpath.model.kinds import Role
from loadpath.model.notes import Notes
from loadpath.model.settings import Settings

Progress = Callable[[str, int, int], None]

_UPLIFT = 500.0  # N: less is held by any connection


@dataclass(frozen=True, eq=False)
class Analysis:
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
    def verticals(self) -> list[Element]:
        return [element for element in self.elements if element.role in (Role.COLUMN, Role.WALL)]

    @cached_property
    def applied(self) -> Array:
        """By channel, as are `grounded` and `stranded`."""
        return _sum(self.ledger.applied)

    @cached_property
    def grounded(self) -> Array:
        return _sum(self.ending_at(Sink.GROUND))

    @cached_property
    def unsupported(self) -> Array:
        return _sum(self.ending_at(Sink.UNSUPPORTED))

    def ending_at(self, sink: Sink) -> list[LoadTransfer]:
        return [one for _, _, bearings in self.graph.in_edges(sink, data="bearings") for one in bearings]

    def with_loads(self, added: list[LoadTransfer]) -> "Analysis":
        """The same building under more load. A member that none of it reaches stays the same object."""
        ledger, reached = self.solver.solve_again(self.ledger, added)
        carriers = [carrier for carrier in self.solver.carriers if carrier.elements[0] in reached]
        members = self.members | _members(carriers, ledger)
        return replace(self, members=members, graph=_graph(ledger, self.site), ledger=ledger)


def take_down(building: Building, settings: Settings, progress: Progress = lambda *_: None) -> Analysis:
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
    report_unsupported(ledger, graph, site)
    _report_bare(bare, graph, notes)
    _report_uplift(graph, notes)
    return Analysis(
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


def _sum(bearings: list[LoadTransfer]) -> Array:
    return np.asarray(np.sum([np.zeros(COMPONENTS), *(bearing.total for bearing in bearings)], axis=0))


def _runs(carriers: list[Substructure]) -> list[BeamSubstructure]:
    grouped = [run for carrier in carriers if isinstance(carrier, Grillage) for run in carrier.runs]
    return [carrier for carrier in carriers if isinstance(carrier, BeamSubstructure)] + grouped


def _spans(carriers: list[Substructure]) -> dict[FrameElement, Interval]:
    spans = {}
    for carrier in _runs(carriers):
        limits = carrier.beam.limits.tolist()
        for piece, start, end in zip(carrier.run.pieces, limits, limits[1:], strict=False):
            first, last = sorted((piece.in_element(start), piece.in_element(end)))
            spans[piece.element] = first, last
    return spans


def _graph(ledger: Ledger, site: Site) -> nx.DiGraph:
    graph = nx.DiGraph()
    graph.add_nodes_from([*site.elements, *Sink])
    for source, bearings in ledger.reactions.items():
        for bearing in bearings:
            if not graph.has_edge(source, bearing.target):
                graph.add_edge(source, bearing.target, bearings=[])
            graph.edges[source, bearing.target]["bearings"].append(bearing)
    return graph


def _members(carriers: list[Substructure], ledger: Ledger) -> dict[Element, Member]:
    actions: dict[Element, SpanAction | SlabAction] = {}
    for carrier in carriers:
        if isinstance(carrier, SlabSubstructure):
            actions[carrier.elements[0]] = SlabAction(carrier.plate, carrier.soil, tuple(carrier.regions))
    for run in _runs(carriers):
        assert run.solved is not None
        actions |= {
            bar: SpanAction(run.run, run.beam, run.solved, index)
            for index, bar in enumerate(run.run.elements)
        }
    return {
        element: Member(
            element,
            (*ledger.loads[element], *ledger.internal[element]),
            tuple(ledger.reactions[element]),
            actions.get(element),
        )
        for carrier in carriers
        for element in carrier.elements
    }


def _report_bare(levels: list[list[FrameElement]], graph: nx.DiGraph, notes: Notes) -> None:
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
