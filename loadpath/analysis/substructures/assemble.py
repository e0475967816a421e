"""Divides the analytical model into substructures."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import starmap

import networkx as nx

from loadpath.analysis.substructures.beams import SimpleBeam, beam_of
from loadpath.analysis.substructures.column import ColumnSubstructure
from loadpath.analysis.substructures.footing import FootingSubstructure
from loadpath.analysis.substructures.grillage import Grillage
from loadpath.analysis.substructures.slab import SlabSubstructure
from loadpath.analysis.substructures.substructure import Substructure
from loadpath.analysis.substructures.wall import WallSubstructure
from loadpath.analysis.substructures.weight import DeadWeight
from loadpath.idealize.model import AnalyticalModel
from loadpath.idealize.site import Site
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.idealize.supports.joints import Joint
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


def _beams(model: AnalyticalModel) -> Iterator[Substructure]:
    """Lines that have joints with each other are one grillage."""
    line_of = {
        piece.element: line for line in model.beam_lines for piece in (*line.pieces, *line.web_members)
    }
    sets = nx.utils.UnionFind(model.beam_lines)
    for joint in model.joints:
        sets.union(*(line_of[side.element] for side in joint.sides))
    lines: dict[BeamLine, list[BeamLine]] = defaultdict(list)
    joints: dict[BeamLine, list[Joint]] = defaultdict(list)
    for line in model.beam_lines:
        lines[sets[line]].append(line)
    for joint in model.joints:
        joints[sets[line_of[joint.sides[0].element]]].append(joint)
    for key, own in lines.items():
        beam = None if joints[key] else beam_of(key)
        yield SimpleBeam(key, beam) if beam and beam.determinate else Grillage(own, joints[key])
