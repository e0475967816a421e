"""Divides the analytical model into substructures."""

from itertools import starmap

import networkx as nx

from loadpath.analysis.substructures.beams import BeamSubstructure
from loadpath.analysis.substructures.column import ColumnSubstructure
from loadpath.analysis.substructures.footing import FootingSubstructure
from loadpath.analysis.substructures.grillage import Grillage
from loadpath.analysis.substructures.slab import SlabSubstructure
from loadpath.analysis.substructures.substructure import Substructure
from loadpath.analysis.substructures.wall import WallSubstructure
from loadpath.analysis.substructures.weight import DeadWeight
from loadpath.idealize.model import AnalyticalModel
from loadpath.idealize.site import Site
from loadpath.solvers.tributary.nearest import NearestSupports


def assemble(model: AnalyticalModel, site: Site) -> list[Substructure]:
    """The groups of members that are each solved as one. `site` takes what they note."""
    two_way = dict.fromkeys(one.plate for one in model.slabs.values() if not one.one_way_regions)
    nearest = {plate: NearestSupports(plate) for plate in two_way}
    return [
        *_beams(model),
        *(
            SlabSubstructure(slab, action, nearest.get(action.plate), site)
            for slab, action in model.slabs.items()
        ),
        *starmap(WallSubstructure, model.walls.items()),
        *starmap(ColumnSubstructure, model.columns.items()),
        *(
            FootingSubstructure(one, model.footings[one])
            if one in model.footings
            else DeadWeight(one, model.attachments[one])
            for one in site.elements
            if one in model.footings or one in model.attachments
        ),
    ]


def _beams(model: AnalyticalModel) -> list[BeamSubstructure | Grillage]:
    beams = {line: BeamSubstructure(line) for line in model.beam_lines}
    graph = nx.Graph((a.line, b.line) for a, b in model.crossings)
    grillages = [
        Grillage(
            [beams[line] for line in beams if line in group],
            [pair for pair in model.crossings if pair[0].line in group],
        )
        for group in nx.connected_components(graph)
    ]
    return [*(beam for line, beam in beams.items() if line not in graph), *grillages]
