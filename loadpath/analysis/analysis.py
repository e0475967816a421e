"""From the analytical model and its loads to the forces on every member."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import networkx as nx
import numpy as np

from loadpath.actions.components import COMPONENTS, DEAD
from loadpath.analysis.floors.solved import SolvedFloor
from loadpath.analysis.floors.uplift import report_lifted
from loadpath.analysis.member import FrameAction, Member, SpanAction
from loadpath.analysis.solve import Ledger, Solver
from loadpath.analysis.substructures.assemble import assemble
from loadpath.analysis.substructures.beams import SimpleBeam
from loadpath.analysis.substructures.cast_floor import CastFloorSubstructure, TributaryFloor
from loadpath.analysis.substructures.grillage import Grillage
from loadpath.analysis.substructures.plane_frame import FrameSubstructure
from loadpath.analysis.substructures.substructure import Substructure
from loadpath.analysis.unsupported import downstream, report_unsupported
from loadpath.geometry.shapes import Array
from loadpath.idealize.model import AnalyticalModel, idealize
from loadpath.idealize.site import Site
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.targets import Sink
from loadpath.loads.apply import AppliedLoads, apply_loads
from loadpath.loads.occupancy import Room
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.building import Building
from loadpath.model.elements import Element, FrameElement
from loadpath.model.findings import Finding, FindingKind
from loadpath.model.kinds import Role
from loadpath.model.notes import Notes
from loadpath.model.requirements import Framing
from loadpath.model.settings import Settings

Progress = Callable[[str, int, int], None]

_UPLIFT = 500.0  # N: less is held by any connection


@dataclass(frozen=True, eq=False)
class Analysis:
    """The loads and reactions of every member, and the load path that this makes."""

    model: AnalyticalModel
    rooms: tuple[Room, ...]
    members: dict[Element, Member]  # every element that has a weight, structure or not
    graph: nx.DiGraph  # of elements and sinks; each edge has its `transfers`
    site: Site  # the model's, with the notes of this stage too
    solver: Solver
    ledger: Ledger
    floors: dict[Plate, SolvedFloor]  # those that are cast
    tributary: "Analysis | None" = (
        None  # the same, with cast floors handing their load to the nearest supports
    )

    @property
    def notes(self) -> Notes:
        """Of every stage so far."""
        return self.site.notes

    @property
    def building(self) -> Building:
        """As it was read."""
        return self.model.building

    @property
    def elements(self) -> Sequence[Element]:
        """With their final roles."""
        return self.site.elements

    @property
    def findings(self) -> list[Finding]:
        """Of every stage so far."""
        return [*self.building.findings, *self.notes.all_findings()]

    @cached_property
    def verticals(self) -> list[Element]:
        """The columns and bearing walls."""
        return [element for element in self.elements if element.role in (Role.COLUMN, Role.WALL)]

    @cached_property
    def applied(self) -> Array:
        """All the load on the building, by component."""
        return _sum(self.ledger.applied)

    @cached_property
    def grounded(self) -> Array:
        """The load that reaches the ground, by component."""
        return _sum(self.ending_at(Sink.GROUND))

    @cached_property
    def unsupported(self) -> Array:
        """The load that has no way down, by component."""
        return _sum(self.ending_at(Sink.UNSUPPORTED))

    def ending_at(self, sink: Sink) -> list[LoadTransfer]:
        """The transfers that end at the ground, or at no support."""
        return [one for _, _, transfers in self.graph.in_edges(sink, data="transfers") for one in transfers]

    def with_loads(self, added: list[LoadTransfer]) -> "Analysis":
        """The same building under more load. A member that none of it reaches stays the same object."""
        return replace(_solved_again(self, self.solver, added), tributary=None)


def _solved_again(
    before: Analysis, solver: Solver, added: list[LoadTransfer], changed: frozenset[Element] = frozenset()
) -> Analysis:
    ledger, reached = solver.solve_again(before.ledger, added, changed)
    substructures = [one for one in solver.substructures if one.elements[0] in reached]
    return replace(
        before,
        members=before.members | _members(substructures, ledger, before.model),
        graph=_graph(ledger, before.site),
        solver=solver,
        ledger=ledger,
        floors=before.floors | _floors(substructures),
    )


def _floors(substructures: list[Substructure]) -> dict[Plate, SolvedFloor]:
    return {
        one.plate: one.solved
        for one in substructures
        if isinstance(one, CastFloorSubstructure) and one.solved
    }


def _by_tributary_area(elastic: Analysis) -> Analysis | None:
    """None where no floor was solved as a plate."""
    slabs = frozenset(slab for plate, floor in elastic.floors.items() if floor.plate for slab in plate.slabs)
    substructures = [
        TributaryFloor(one) if isinstance(one, CastFloorSubstructure) else one
        for one in elastic.solver.substructures
    ]
    return _solved_again(elastic, Solver(substructures), [], slabs) if slabs else None


def take_down(building: Building, settings: Settings, progress: Progress = lambda *_: None) -> Analysis:
    """Idealizes a building, loads it and analyses it."""
    progress("Finding supports", 0, 1)
    model = idealize(building)
    return analyse(model, apply_loads(model, settings), progress)


def analyse(model: AnalyticalModel, applied: AppliedLoads, progress: Progress = lambda *_: None) -> Analysis:
    """Solves the substructures from the top down, each under the reactions of those above it."""
    site = applied.site.continued()
    solver = Solver(assemble(model, site))
    ledger = solver.solve(list(applied.loads), lambda done, total: progress("Tracing loads", done, total))
    graph = _graph(ledger, site)
    report_unsupported(ledger, graph, site, model.building.origin)
    _report_bare(model.bare_levels, graph, site.notes)
    _report_uplift(graph, site.notes)
    members = _members(solver.substructures, ledger, model)
    report_lifted(members, site)
    elastic = Analysis(
        model, applied.rooms, members, graph, site, solver, ledger, _floors(solver.substructures)
    )
    return replace(elastic, tributary=_by_tributary_area(elastic))


def _sum(transfers: list[LoadTransfer]) -> Array:
    return np.asarray(np.sum([np.zeros(COMPONENTS), *(load.total for load in transfers)], axis=0))


def _graph(ledger: Ledger, site: Site) -> nx.DiGraph:
    graph = nx.DiGraph()
    graph.add_nodes_from([*site.elements, *Sink])
    for source, transfers in ledger.reactions.items():
        for load in transfers:
            if not graph.has_edge(source, load.target):
                graph.add_edge(source, load.target, transfers=[])
            graph.edges[source, load.target]["transfers"].append(load)
    return graph


def _members(
    substructures: list[Substructure], ledger: Ledger, model: AnalyticalModel
) -> dict[Element, Member]:
    actions: dict[Element, SpanAction | SlabAction | FrameAction] = dict(model.slabs.items())
    for frame in (one.solved for one in substructures if isinstance(one, FrameSubstructure) and one.solved):
        for element in frame.frame.elements:
            own = (at for at, segment in enumerate(frame.frame.segments) if segment.element is element)
            actions[element] = FrameAction(frame, tuple(own))
    for beams in (one for one in substructures if isinstance(one, SimpleBeam | Grillage)):
        for solved in beams.solved:
            pieces = enumerate(solved.line.elements)
            actions |= {piece: SpanAction(solved.line, solved.beam, solved.loads, at) for at, piece in pieces}
    return {
        element: Member(
            element,
            (*ledger.loads[element], *ledger.internal[element]),
            tuple(ledger.reactions[element]),
            actions.get(element),
        )
        for substructure in substructures
        for element in substructure.elements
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
        notes.require(element, Framing.NO_FLOOR_LOAD)


def _report_uplift(graph: nx.DiGraph, notes: Notes) -> None:
    for source, target, transfers in graph.edges(data="transfers"):
        if source.role is not Role.BEAM or not isinstance(target, Element):
            continue
        pull = -sum(load.total[component] for load in transfers for component in DEAD)
        if pull > _UPLIFT:
            notes.assume(
                source,
                "uplift",
                f"held down at {target.identity.label}, against {notes.units.force(pull)} under dead load",
            )
            notes.report(
                FindingKind.UPLIFT, "These beams lift off a support, and must be held down there", source
            )
