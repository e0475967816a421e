"""Divides the analytical model into substructures."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import starmap

import networkx as nx

from loadpath.analysis.floors.cast_floor import is_cast_floor
from loadpath.analysis.floors.solved import PlateLibrary
from loadpath.analysis.substructures.beams import SimpleBeam, beam_of
from loadpath.analysis.substructures.cast_floor import CastFloorSubstructure
from loadpath.analysis.substructures.column import ColumnSubstructure
from loadpath.analysis.substructures.footing import FootingSubstructure
from loadpath.analysis.substructures.grillage import Grillage
from loadpath.analysis.substructures.plane_frame import FrameSubstructure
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
    beams = [*_beams(model), *(FrameSubstructure(frame, site) for frame in model.frames)]
    return [
        *beams,
        *_slabs(model, beams, site),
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


def _slabs(model: AnalyticalModel, beams: list[Substructure], site: Site) -> Iterator[Substructure]:
    """The slabs of a cast floor are solved together, and any other by itself."""
    library, framing = PlateLibrary(), {element: one for one in beams for element in one.elements}
    for plate in dict.fromkeys(action.plate for action in model.slabs.values()):
        two_way = any(not model.slabs[slab].one_way_regions for slab in plate.slabs)
        nearest = NearestSupports(plate) if two_way else None
        slabs = [SlabSubstructure(slab, model.slabs[slab], nearest, site) for slab in plate.slabs]
        if any(is_cast_floor(slab, model.slabs[slab]) for slab in plate.slabs):
            under = list(dict.fromkeys(framing[one] for one in plate.holders if one in framing))
            floor = CastFloorSubstructure(slabs, under, model, library, site)
            yield floor
            yield from floor.on_ground
        else:
            yield from slabs


def _beams(model: AnalyticalModel) -> Iterator[Substructure]:
    """Lines that have joints with each other are one grillage."""
    line_of = model.line_of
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
