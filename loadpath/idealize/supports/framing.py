"""From beams to beam lines, with their supports and the joints between them."""

import math
from bisect import insort
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import shapely

from loadpath.idealize.contacts.nearest import nearest
from loadpath.idealize.frames.model import PlaneFrame
from loadpath.idealize.site import Site
from loadpath.idealize.stiffness import flanged_rigidity, joint_stiffness
from loadpath.idealize.supports.beam_contacts import (
    Crossing,
    PointSupport,
    Side,
    SupportType,
    bed_stations,
    crossings,
    supports_of,
)
from loadpath.idealize.supports.beam_line import BeamLine, Piece, chained, is_cast
from loadpath.idealize.supports.cantilevers import stated_fixity
from loadpath.idealize.supports.chains import EndJoint, chains, end_joints, is_continuous
from loadpath.idealize.supports.joints import Framework, Joint, find_joints
from loadpath.idealize.supports.mechanisms import stabilize
from loadpath.idealize.supports.stability import determinate_order
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import END_GAP, GUSSET_GAP, ONE_SUPPORT
from loadpath.model.connections import Fixity
from loadpath.model.elements import Element, FrameElement, Wall
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role
from loadpath.model.requirements import Framing

_SLENDEREST = 25.0  # span over depth: a beam that would be longer lies on the wall or soil under it


def frame_lines(frames: list[PlaneFrame]) -> list[BeamLine]:
    """The chords and beams of trusses and frames, as lines for floors and other beams to rest on."""
    lines: dict[FrameElement, BeamLine] = {}
    for frame in frames:
        targets = {support.node: support.target for support in frame.supports}
        for segment in (one for one in frame.segments if one.element.role is Role.BEAM):
            beam = segment.element
            line = lines.setdefault(beam, BeamLine([Piece(beam, 0.0, 1)]))
            for node in segment.nodes:
                line.tips.append(beam.plan.station(*frame.plane.point(*frame.points[node])[:2]))
                if isinstance(target := targets.get(node), Element):
                    kind = SupportType.BEAM if target.role is Role.BEAM else SupportType.COLUMN
                    line.add(PointSupport(line.tips[-1], target, kind))
    return list(lines.values())


def frame_beams(
    site: Site, columns: dict[FrameElement, Target], frames: list[PlaneFrame], chords: list[BeamLine]
) -> tuple[list[BeamLine], list[Joint]]:
    """Every other beam and brace as a line. The joints are those at which stiffness has a say."""
    framed = {element for frame in frames for element in frame.elements}
    elements = [one for one in site.structure.elements if isinstance(one, FrameElement) and one not in framed]
    beams = [element for element in elements if element.role is Role.BEAM]
    supports = {beam: supports_of(beam, site, columns) for beam in beams}
    in_line = end_joints([beam for beam in beams if beam.overrides.supports is None], site)
    continuous = chains(beams, in_line, lambda joint: is_continuous(joint, supports, site))
    framework = Framework((BeamLine(chained(chain)) for chain in continuous), chords)
    _support(framework, supports, crossings(list(framework.line_of), site), in_line, site)
    stabilize(framework, in_line, site)
    _hand_over_determinate(framework)
    braces = [_brace(element, site) for element in elements if element.role is Role.BRACE]
    for line in (*framework.lines, *braces):
        _finish(line, site)
    return [*framework.lines, *braces], framework.joints


def _support(
    framework: Framework,
    supports: dict[FrameElement, list[PointSupport]],
    found: list[Crossing],
    in_line: list[EndJoint],
    site: Site,
) -> None:
    """With all that touches each line, before it is known whether that is enough."""
    spare = {line: _add_vertical_supports(line, supports) for line in framework.lines}
    stated = {line for line in framework.lines if _add_stated_supports(line, site)}
    _bed_ground_beams([line for line in framework.lines if line not in stated], found, framework, site)
    find_joints(framework, found, in_line, stated)
    for line, joints in framework.by_line().items():
        if line not in stated:
            _bridge_wide_gaps(line, spare[line], [station for station, *_ in joints])
        for support in list(line.supports):
            if _is_built_in(line, support):
                line.change(support, rigid=True)


def _is_built_in(line: BeamLine, support: PointSupport) -> bool:
    """As stated; or else where both are cast in place, and the support is a column."""
    target = support.target
    if not isinstance(target, Element) or support.support_type > SupportType.WALL:
        return False
    pieces = {line.piece_at(support.station + side * (support.radius + END_GAP)) for side in (-1, 1)}
    if stated := {stated_fixity(piece, support.station) for piece in pieces} - {None}:
        return stated == {Fixity.FIXED}
    return line.cast and target.role is Role.COLUMN and is_cast(target)


def _hand_over_determinate(framework: Framework) -> None:
    """A line whose reactions follow from statics simply rests on the others, however they deflect."""
    order = determinate_order(framework)

    def turn(side: Side) -> float:
        return order.get(framework.line_of[side.element], math.inf)

    for joint in framework.joints:
        carrier = max(joint.sides, key=turn)
        for side in (one for one in joint.sides if one is not carrier and turn(one) < math.inf):
            line, cut = framework.line_of[side.element], joint.cut and side is joint.sides[1]
            insort(line.supports, framework.as_support(side, carrier, cut), key=lambda one: one.station)
        joint.cut = joint.cut and turn(joint.sides[1]) == math.inf
        for line, station in map(framework.place, joint.sides):
            line.tips.append(station)
        joint.sides = [side for side in joint.sides if turn(side) == math.inf]
    framework.joints = [joint for joint in framework.joints if len(joint.sides) > 1]


def _add_vertical_supports(
    line: BeamLine, supports: dict[FrameElement, list[PointSupport]]
) -> list[PointSupport]:
    """Adds the certain supports on columns, walls and footings. Returns those across wide gaps."""
    found = [
        replace(
            support,
            station=piece.in_line(support.station),
        )
        for piece in line.pieces
        for support in supports.get(piece.element, ())
    ]
    sure = [support for support in found if support.gap <= END_GAP]
    for support in sure:
        if support.support_type <= SupportType.STUB:
            line.add(support)
    framed = [support.station for support in line.supports] if line.stands else []
    for support in sure:
        if not _is_infill(support, framed, line.depth):
            line.add(support)
    return [support for support in found if support.gap > END_GAP]


def _is_infill(support: PointSupport, columns: list[float], depth: float) -> bool:
    """A beam that spans from column to column does not lean on the wall that fills the bay under it."""
    if support.support_type is not SupportType.BED or not isinstance(support.target, Wall):
        return False
    return any(a <= support.station <= b and b - a <= _SLENDEREST * depth for a, b in pairwise(columns))


def _add_stated_supports(line: BeamLine, site: Site) -> bool:
    piece = line.pieces[0]
    stated = site.stated_supports(piece.element)
    if stated is None:
        return False
    found, line.supports = line.supports, []
    for target in stated:
        known = [support for support in found if support.target is target]
        if target is Sink.GROUND:
            known = [PointSupport(station, target, SupportType.BED) for station in bed_stations(*line.body)]
        elif not known and isinstance(target, Element):
            centre = (
                target.plan.line
                if isinstance(target, Wall | FrameElement) and target.plan.length > 0.1
                else target.footprint.centroid
            )
            x, y = shapely.shortest_line(centre, piece.element.plan.line).coords[0]
            support_type = SupportType.BEAM if target.role in (Role.BEAM, Role.SLAB) else SupportType.COLUMN
            known = [PointSupport(piece.in_line(piece.element.plan.station(x, y)), target, support_type)]
        for support in known:
            line.add(support)
    return True


def _bed_ground_beams(lines: list[BeamLine], found: list[Crossing], framework: Framework, site: Site) -> None:
    """A concrete beam at the base that does not span between foundations lies on the soil."""
    if not any(line.pieces[0].element.bottom < site.ground.grade + END_GAP for line in lines):
        return
    spanning = {line for line in lines if _spans_sensibly(line)}
    held: Counter[BeamLine] = Counter()
    for own, other in (pair for one in found for pair in ((one.upper, one.lower), (one.lower, one.upper))):
        if (
            framework.end_at(own)
            and framework.line_of[other.element] in spanning
            and not framework.is_propped(own)
        ):
            held[framework.line_of[own.element]] += 1
    for line in lines:
        start, end = line.body
        framed_in = len(line.supports) + held[line] >= 2 and end - start <= _SLENDEREST * line.depth
        if line not in spanning and not framed_in and _is_in_the_ground(line, site):
            for station in bed_stations(start, end):
                line.add(PointSupport(station, Sink.GROUND, SupportType.BED))
            for one in line.elements:
                site.grounded(one)


def _is_in_the_ground(line: BeamLine, site: Site) -> bool:
    beam, ground = line.pieces[0].element, site.ground
    if not (beam.material.substance.is_concrete or line.cast):
        return False
    return (
        ground.reaches(beam.footprint, beam.top) and beam.bottom < ground.grade_at(beam.footprint) + END_GAP
    )


def _spans_sensibly(line: BeamLine) -> bool:
    spans = (b.station - a.station for a, b in zip(line.supports, line.supports[1:], strict=False))
    return line.stands and max(spans) <= _SLENDEREST * line.depth


def _bridge_wide_gaps(line: BeamLine, spare: list[PointSupport], joints: list[float]) -> None:
    """For an end that has nothing closer."""
    for end in line.body:
        near = [one for one in spare if abs(one.station - end) <= one.radius + 2 * ONE_SUPPORT]
        if near and line.overhang(end) > ONE_SUPPORT and all(abs(one - end) > ONE_SUPPORT for one in joints):
            line.add(min(near, key=lambda support: (support.gap, support.support_type)))


def _brace(beam: FrameElement, site: Site) -> BeamLine:
    """It carries only its own weight, to the joints at its ends."""
    line = BeamLine([Piece(beam, 0.0, 1)])
    stated = site.stated_supports(beam)
    site.notes.assume(beam, "brace", "a brace, which takes no floor load; its lateral forces are not checked")
    for station, (x, y, z) in zip(line.body, (beam.axis[0], beam.axis[-1]), strict=True):
        around = site.structure.within((x, y, x, y), GUSSET_GAP, z - GUSSET_GAP, z + GUSSET_GAP)
        around = around if stated is None else [one for one in stated if isinstance(one, Element)]
        for roles in ((Role.COLUMN, Role.FOOTING), (Role.BEAM, Role.WALL), (Role.SLAB,), (Role.BRACE,)):
            options = (
                e
                for e in around
                if e.role in roles and (e.role is not Role.BRACE or e.weight > 1.5 * beam.weight)
            )
            if found := nearest((x, y, z), options, GUSSET_GAP if stated is None else float("inf")):
                line.supports.append(PointSupport(station, found[0], SupportType.BEAM))
                break
        else:
            grounded = site.ground.reaches(shapely.Point(x, y), z)
            line.supports.append(
                PointSupport(station, Sink.GROUND if grounded else Sink.UNSUPPORTED, SupportType.MISSING)
            )
    return line


def _finish(line: BeamLine, site: Site) -> None:
    """Gives it its stiffness, and notes what it takes for granted."""
    line.rigidities = [_rigidity(piece, line, site) for piece in line.pieces]
    for support in list(line.supports):
        piece = line.piece_at(support.station)
        site.bridged(piece.element, support.target, support.gap)
        if support.rigid and isinstance(support.target, Element):
            station = piece.in_element(support.station)
            line.change(support, spring=joint_stiffness(support.target, piece.element, station, site))
    if not line.cast:
        _note_joints(line, site)


def _rigidity(piece: Piece, line: BeamLine, site: Site) -> float:
    beam = piece.element
    spans = [
        b.station - a.station
        for a, b in pairwise(line.supports)
        if a.station < piece.body[1] and b.station > piece.body[0]
    ]
    rigidity = (
        flanged_rigidity(beam, max(spans, default=beam.plan.length), site) if line.cast else beam.rigidity
    )
    return rigidity * beam.plan.length / beam.length  # a sloping piece is longer than its plan


def _note_joints(line: BeamLine, site: Site) -> None:
    for before, after in zip(line.pieces, line.pieces[1:], strict=False):
        joint = (before.body[1] + after.body[0]) / 2
        if line.support_near(joint, ONE_SUPPORT) is None and all(
            abs(tip - joint) > ONE_SUPPORT for tip in line.tips
        ):
            for piece in (before, after):
                site.notes.require(piece.element, Framing.FULL_STRENGTH_SPLICE)
            if max(before.element.pitch, after.element.pitch) > 0.1:
                cause = (
                    "These sloping beams meet with no support, and are traced as one bent beam with no thrust"
                )
                site.notes.report(FindingKind.THRUST, cause, before.element, after.element)
