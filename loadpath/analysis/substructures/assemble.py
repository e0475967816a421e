"""Finds every support, and makes the carrier of every element."""

from typing import Any

import networkx as nx

from loadpath.analysis.substructures.beams import BeamSubstructure
from loadpath.analysis.substructures.column import ColumnSubstructure
from loadpath.analysis.substructures.footing import FootingSubstructure
from loadpath.analysis.substructures.grillage import Grillage
from loadpath.analysis.substructures.slab import SharedPlate, SlabSubstructure
from loadpath.analysis.substructures.substructure import Substructure
from loadpath.analysis.substructures.wall import WallSubstructure
from loadpath.analysis.substructures.weight import DeadWeight
from loadpath.idealize.site import Site
from loadpath.idealize.supports.columns import column_supports, report_transfers
from loadpath.idealize.supports.framing import Framing, frame
from loadpath.idealize.supports.plates import plates
from loadpath.idealize.supports.walls import wall_supports
from loadpath.model.kinds import Role


def assemble(site: Site) -> list[Substructure]:
    seats = column_supports(site)
    framing = frame(site, seats)
    report_transfers(seats, site)
    carriers: list[Substructure] = [*_beam_carriers(framing)]
    known_bays: dict[object, Any] = {}
    for floor in (SharedPlate(plate, known_bays) for plate in plates(site, framing.runs)):
        carriers += [SlabSubstructure(slab, floor, site) for slab in floor.plate.slabs]
    carriers += [WallSubstructure(wall, stretches) for wall, stretches in wall_supports(site).items()]
    carried = {element for carrier in carriers for element in carrier.elements}
    carriers += [ColumnSubstructure(bar, target) for bar, target in seats.items() if bar not in carried]
    for element in site.elements:
        if element.role is Role.FOOTING and element not in carried:
            carriers.append(FootingSubstructure(element, site))
        elif element.role is Role.NONSTRUCTURAL:
            carriers.append(DeadWeight(element, site))
    return carriers


def _beam_carriers(framing: Framing) -> list[BeamSubstructure | Grillage]:
    runs = {run: BeamSubstructure(run) for run in framing.runs}
    shared = [(a, b) for a, b in framing.shared_crossings if not a.run.web_members and not b.run.web_members]
    graph = nx.Graph((a.run, b.run) for a, b in shared)
    grillages = [
        Grillage(
            [runs[run] for run in runs if run in group], [pair for pair in shared if pair[0].run in group]
        )
        for group in nx.connected_components(graph)
    ]
    return [*(carrier for run, carrier in runs.items() if run not in graph), *grillages]
