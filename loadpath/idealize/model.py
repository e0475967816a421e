"""The analytical model: what each member is, and what it stands on. It has no loads."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, permutations

from loadpath.geometry.shapes import Interval
from loadpath.idealize.bare_framing import bare_levels
from loadpath.idealize.frames.assemble import plane_frames
from loadpath.idealize.frames.model import PlaneFrame
from loadpath.idealize.roles.settle import settle_roles
from loadpath.idealize.site import Site
from loadpath.idealize.stated_ends import record_stated_ends
from loadpath.idealize.supports.attachments import Attachment
from loadpath.idealize.supports.beam_line import BeamLine
from loadpath.idealize.supports.columns import column_supports, report_transfers
from loadpath.idealize.supports.footings import footing_supports
from loadpath.idealize.supports.framing import frame_beams, frame_lines
from loadpath.idealize.supports.joints import Joint
from loadpath.idealize.supports.panels import SlabAction, slab_actions
from loadpath.idealize.supports.plates import plates
from loadpath.idealize.supports.walls import WallSupport, in_lifts, wall_supports
from loadpath.idealize.targets import Target
from loadpath.model.building import Building
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.kinds import Role
from loadpath.model.notes import Notes


@dataclass(frozen=True, eq=False, kw_only=True)
class AnalyticalModel:
    """Every element that has a weight is in exactly one of its groups of members."""

    building: Building
    site: Site  # the elements with their final roles, the ground, and what was assumed
    beam_lines: tuple[BeamLine, ...]  # beams and braces, each with its supports
    frames: tuple[PlaneFrame, ...]  # trusses too
    joints: tuple[Joint, ...]  # where beam lines deflect together
    slabs: dict[Slab, SlabAction]
    walls: dict[Wall, list[WallSupport]]
    columns: dict[FrameElement, Target]  # hangers and piles too
    footings: dict[Element, list[Element]]
    attachments: dict[Element, Attachment]  # of what is not structure
    bare_levels: list[list[FrameElement]]  # framing that has no floor on it

    @cached_property
    def line_of(self) -> dict[Element, BeamLine]:
        """The beam line of each beam and brace that is not in a truss or frame."""
        return {piece.element: line for line in self.beam_lines for piece in line.pieces}

    @cached_property
    def joints_of(self) -> dict[BeamLine, list[tuple[float, FrameElement]]]:
        """The station of each of a line's joints, with the element that it meets there."""
        found = defaultdict(list)
        for own, other in (pair for joint in self.joints for pair in permutations(joint.sides, 2)):
            line = self.line_of[own.element]
            found[line].append((line.piece_of(own.element).in_line(own.station), other.element))
        return dict(found)

    @cached_property
    def spans(self) -> dict[FrameElement, Interval]:
        """The stations between which each beam works, which run past its body to its supports."""
        spans = {}
        for line in self.beam_lines:
            for piece, (start, end) in zip(line.pieces, pairwise(line.limits()), strict=True):
                first, last = sorted((piece.in_element(start), piece.in_element(end)))
                spans[piece.element] = first, last
        return spans


def idealize(building: Building) -> AnalyticalModel:
    """Settles each element's role, finds the ground, and finds every support."""
    notes = Notes(building.units)
    elements, ground = settle_roles(building, notes)
    site = Site(in_lifts(elements, Site(elements, ground, notes)), ground, notes)
    record_stated_ends(site)
    column_targets = column_supports(site)
    frames = plane_frames(site, column_targets)
    chords = frame_lines(frames)
    lines, joints = frame_beams(site, column_targets, frames, chords)
    framed = {element for frame in frames for element in frame.elements}
    report_transfers({one: target for one, target in column_targets.items() if one not in framed}, site)
    slabs, walls = slab_actions(plates(site, [*lines, *chords]), site), wall_supports(site)
    placed = {
        *slabs,
        *walls,
        *(piece.element for line in lines for piece in line.pieces),
        *framed,
    }
    footings, attachments = {}, {}
    for element in site.elements:
        if element.role is Role.FOOTING and element not in placed:
            footings[element] = footing_supports(element, site)
        elif element.role is Role.NONSTRUCTURAL:
            attachments[element] = Attachment(element, site)
    return AnalyticalModel(
        building=building,
        site=site,
        beam_lines=tuple(lines),
        frames=tuple(frames),
        joints=tuple(joints),
        slabs=slabs,
        walls=walls,
        columns={column: target for column, target in column_targets.items() if column not in placed},
        footings=footings,
        attachments=attachments,
        bare_levels=bare_levels(site, frames),
    )
