"""Finds every support, and makes the carrier of every element."""

from typing import Any

import networkx as nx

from loadpath.carriers.beams import RunCarrier
from loadpath.carriers.carrier import Carrier
from loadpath.carriers.footing import FootingCarrier
from loadpath.carriers.grillage import GrillageCarrier
from loadpath.carriers.slab import Floor, SlabCarrier
from loadpath.carriers.upright import UprightCarrier
from loadpath.carriers.wall import WallCarrier
from loadpath.carriers.weight import WeightCarrier
from loadpath.model.kinds import Role
from loadpath.supports.framing import Framing, frame
from loadpath.supports.plates import plates
from loadpath.supports.site import Site
from loadpath.supports.uprights import report_transfers, upright_supports
from loadpath.supports.walls import wall_supports


def assemble(site: Site) -> list[Carrier]:
    seats = upright_supports(site)
    framing = frame(site, seats)
    report_transfers(seats, site)
    carriers: list[Carrier] = [*_beam_carriers(framing)]
    known_bays: dict[object, Any] = {}
    for floor in (Floor(plate, known_bays) for plate in plates(site, framing.runs)):
        carriers += [SlabCarrier(slab, floor, site) for slab in floor.plate.slabs]
    carriers += [WallCarrier(wall, stretches) for wall, stretches in wall_supports(site).items()]
    carried = {element for carrier in carriers for element in carrier.elements}
    carriers += [UprightCarrier(bar, target) for bar, target in seats.items() if bar not in carried]
    for element in site.elements:
        if element.role is Role.FOOTING and element not in carried:
            carriers.append(FootingCarrier(element, site))
        elif element.role is Role.NONSTRUCTURAL:
            carriers.append(WeightCarrier(element, site))
    return carriers


def _beam_carriers(framing: Framing) -> list[RunCarrier | GrillageCarrier]:
    runs = {run: RunCarrier(run) for run in framing.runs}
    shared = [(a, b) for a, b in framing.shared_crossings if not a.run.webbing and not b.run.webbing]
    graph = nx.Graph((a.run, b.run) for a, b in shared)
    grillages = [
        GrillageCarrier(
            [runs[run] for run in runs if run in group], [pair for pair in shared if pair[0].run in group]
        )
        for group in nx.connected_components(graph)
    ]
    return [*(carrier for run, carrier in runs.items() if run not in graph), *grillages]
