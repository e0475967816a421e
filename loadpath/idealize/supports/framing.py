"""From beams to beam lines with their supports."""

from dataclasses import replace

import shapely

from loadpath.idealize.contacts.nearest import nearest
from loadpath.idealize.site import Site
from loadpath.idealize.supports import hierarchy
from loadpath.idealize.supports.beam_contacts import (
    PointSupport,
    SupportType,
    bed_stations,
    crossings,
    slab_under,
    supports_of,
)
from loadpath.idealize.supports.beam_line import BeamLine, Piece, chained
from loadpath.idealize.supports.hierarchy import JointSide
from loadpath.idealize.supports.joints import EndJoint, chains, end_joints, hang_drop_ins, is_continuous
from loadpath.idealize.supports.trusses import find_trusses
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import END_GAP, GUSSET_GAP, ONE_SUPPORT
from loadpath.model.elements import Element, FrameElement, Wall
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role
from loadpath.model.requirements import Framing, MomentConnection

_SLENDEREST = 25.0  # span over depth: a beam that would be longer lies on the wall or soil under it


def beam_lines(
    site: Site, column_targets: dict[FrameElement, Target]
) -> tuple[list[BeamLine], list[tuple[JointSide, JointSide]]]:
    """Every beam, brace and truss with its supports, and the crossings at which two deflect together."""
    trusses = find_trusses(site, column_targets)
    in_truss = {piece.element: truss for truss in trusses for piece in (*truss.pieces, *truss.web_members)}
    elements = [e for e in site.structure.elements if isinstance(e, FrameElement)]
    beams = [element for element in elements if element.role is Role.BEAM and element not in in_truss]
    chords = [element for element in in_truss if not element.vertical]
    vertical_supports = {
        element: support for element, support in column_targets.items() if element not in in_truss
    }
    supports = {beam: supports_of(beam, site, vertical_supports) for beam in (*beams, *chords)}
    ends = end_joints([beam for beam in beams if beam.overrides.supports is None], site)
    lines = [
        BeamLine(chained(chain))
        for chain in chains(beams, ends, lambda one: is_continuous(one, supports, site))
    ]
    lines += trusses
    line_of = {piece.element: line for line in lines for piece in (*line.pieces, *line.web_members)}
    for joint in ends:
        first, second = line_of[joint.a[0]], line_of[joint.b[0]]
        first.backed |= first is not second and joint.b[0].length > joint.a[0].length
        second.backed |= first is not second and joint.a[0].length > joint.b[0].length
    spare = {line: _add_vertical_supports(line, supports) for line in lines}
    stated = {line for line in lines if _add_stated_supports(line, site)}
    found = hierarchy.beam_joints(crossings([*beams, *chords], site), line_of)
    _bed_ground_beams([line for line in lines if line not in stated], found, site)
    kept = {line: list(line.supports) for line in stated}
    found = [one for one in found if not any(a.line in stated and a.at_end for a, _ in one.both_ways)]
    hang_drop_ins(ends, line_of, site)
    shared = hierarchy.settle(found)
    hang_drop_ins(ends, line_of, site)  # of cantilevers that stand on other beams
    for line in lines:
        if line in stated:
            line.supports = kept[line]
        else:
            _last_resorts(line, spare[line], site)
    coupled = {place.line for pair in shared for place in pair}
    lines = _with_backspans(
        lines, [one for one in ends if not coupled & {line_of[one.a[0]], line_of[one.b[0]]}], line_of, site
    )
    lines += [
        _brace(element, site)
        for element in elements
        if element.role is Role.BRACE and element not in in_truss
    ]
    for line in lines:
        _close(line, site)
    return lines, [pair for pair in shared if all(_is_sound(place.line) for place in pair)]


def _is_sound(line: BeamLine) -> bool:
    return not line.web_members and all(support.target is not Sink.UNSUPPORTED for support in line.supports)


def _add_vertical_supports(
    line: BeamLine, supports: dict[FrameElement, list[PointSupport]]
) -> list[PointSupport]:
    """Adds the certain supports on columns, walls and footings. Returns those across wide gaps."""
    found = [
        replace(
            support,
            station=piece.in_line(support.station),
            released=support.released and not line.web_members,
        )
        for piece in (*line.pieces, *line.web_members)
        for support in supports.get(piece.element, ())
    ]
    sure = [support for support in found if support.gap <= END_GAP]
    for support in sure:
        if support.support_type <= SupportType.STUB:
            line.add(support)
    # A beam that spans from column to column does not lean on the wall that fills the bay under it.
    framed = [support.station for support in line.supports] if line.stands else []
    for support in sure:
        before, after = (
            [s for s in framed if s <= support.station],
            [s for s in framed if s >= support.station],
        )
        spanned = before and after and after[0] - before[-1] <= _SLENDEREST * line.depth
        if not (support.support_type is SupportType.BED and isinstance(support.target, Wall) and spanned):
            line.add(support)
    return [support for support in found if support.gap > END_GAP]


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


def _bed_ground_beams(lines: list[BeamLine], found: list[hierarchy.Joint], site: Site) -> None:
    """A concrete beam at the base that does not span between foundations lies on the soil."""
    if not any(line.pieces[0].element.bottom < site.ground.grade + END_GAP for line in lines):
        return
    spanning = {line for line in lines if _spans_sensibly(line)}
    held: dict[BeamLine, int] = {}
    for joint in found:
        for own, other in joint.both_ways:
            held[own.line] = held.get(own.line, 0) + (own.at_end and other.line in spanning and not own.held)
    for line in lines:
        beam = line.pieces[0].element
        at_base = beam.material.substance.is_concrete or line.cast
        at_base = (
            at_base
            and site.ground.reaches(beam.footprint, beam.top)
            and beam.bottom < site.ground.grade + END_GAP
        )
        start, end = line.body
        framed_in = len(line.supports) + held.get(line, 0) >= 2 and end - start <= _SLENDEREST * line.depth
        if at_base and line not in spanning and not framed_in:
            for station in bed_stations(start, end):
                line.add(PointSupport(station, Sink.GROUND, SupportType.BED))
            for one in line.elements:
                site.grounded(one)


def _spans_sensibly(line: BeamLine) -> bool:
    spans = (b.station - a.station for a, b in zip(line.supports, line.supports[1:], strict=False))
    return line.stands and max(spans) <= _SLENDEREST * line.depth


def _last_resorts(line: BeamLine, spare: list[PointSupport], site: Site) -> None:
    for end in line.body:
        if line.overhang(end) <= ONE_SUPPORT:
            continue
        near = [
            support for support in spare if abs(support.station - end) <= support.radius + 2 * ONE_SUPPORT
        ]
        piece = line.piece_at(end)
        if near:
            line.add(min(near, key=lambda support: (support.gap, support.support_type)))
        elif not line.stands and (slab := slab_under(piece.element, piece.in_element(end), site)):
            line.add(PointSupport(end, slab, SupportType.SLAB))


def _with_backspans(
    lines: list[BeamLine], ends: list[EndJoint], line_of: dict[FrameElement, BeamLine], site: Site
) -> list[BeamLine]:
    """A short piece with one support is a cantilever of the beam in line behind it."""
    absorbed = set()
    for joint in ends:
        for (tip_beam, _), (back_beam, back_side) in ((joint.a, joint.b), (joint.b, joint.a)):
            stub, back = line_of[tip_beam], line_of[back_beam]
            if stub is back or len(stub.supports) != 1 or len(stub.pieces) != 1 or len(back.supports) < 2:
                continue
            last = back.piece_of(back_beam)
            at = last.in_line(back_side * back_beam.plan.length)
            root = back.support_near(at, abs(joint.gap))
            if (
                root is None
                or root.target is not stub.supports[0].target
                or not all(map(stub.could_cantilever_to, stub.body))
            ):
                continue
            first, far = (
                last.in_line(back_beam.plan.station(*point[:2]))
                for point in (tip_beam.axis[0], tip_beam.axis[-1])
            )
            back.pieces = sorted(
                [*back.pieces, Piece(tip_beam, first, 1 if far > first else -1)], key=lambda one: one.body
            )
            back.supports[back.supports.index(root)] = replace(root, released=False)
            line_of[tip_beam] = back
            absorbed.add(stub)
            _needs_moment_connection(tip_beam, root, site)
    return [line for line in lines if line not in absorbed]


def _needs_moment_connection(beam: FrameElement, root: PointSupport, site: Site) -> None:
    if isinstance(root.target, Element):
        site.notes.require(beam, MomentConnection(root.target.identity))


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


def _close(line: BeamLine, site: Site) -> None:
    """Makes the line solvable. An end that needs a support and has none gets an `UNSUPPORTED` one."""
    start, end = line.body
    line.fixed = line.is_built_in and all(map(line.could_cantilever_to, line.body))
    loose = [] if line.fixed else [s for s in (start, end) if not line.could_cantilever_to(s)]
    if not line.fixed and len(line.supports) + len(loose) < 2:
        loose = [max((start, end), key=line.overhang)] if line.supports else [start, end]
    line.supports = sorted(
        [*line.supports, *(PointSupport(s, Sink.UNSUPPORTED, SupportType.MISSING) for s in loose)],
        key=lambda one: one.station,
    )
    for support in line.supports:
        site.bridged(line.piece_at(support.station).element, support.target, support.gap)
    if line.cast or line.web_members:
        return
    for tip, root in ((start, line.supports[0]), (end, line.supports[-1])):
        if (line.fixed or root.released) and line.overhang(tip) > root.radius + ONE_SUPPORT / 2:
            _needs_moment_connection(line.piece_at(tip).element, root, site)
    _note_joints(line, site)


def _note_joints(line: BeamLine, site: Site) -> None:
    for before, after in zip(line.pieces, line.pieces[1:], strict=False):
        if line.support_near((before.body[1] + after.body[0]) / 2, ONE_SUPPORT) is None:
            for piece in (before, after):
                site.notes.require(piece.element, Framing.FULL_STRENGTH_SPLICE)
            if max(before.element.pitch, after.element.pitch) > 0.1:
                cause = (
                    "These sloping beams meet with no support, and are traced as one bent beam with no thrust"
                )
                site.notes.report(FindingKind.THRUST, cause, before.element, after.element)
