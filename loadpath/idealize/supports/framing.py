"""From beams to runs with their supports."""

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
    site: Site, seats: dict[FrameElement, Target]
) -> tuple[list[BeamLine], list[tuple[JointSide, JointSide]]]:
    """Every beam, brace and truss with its supports, and the crossings at which two deflect together."""
    trusses = find_trusses(site, seats)
    in_truss = {piece.element: truss for truss in trusses for piece in (*truss.pieces, *truss.web_members)}
    bars = [e for e in site.structure.elements if isinstance(e, FrameElement)]
    beams = [bar for bar in bars if bar.role is Role.BEAM and bar not in in_truss]
    chords = [bar for bar in in_truss if not bar.vertical]
    props = {bar: seat for bar, seat in seats.items() if bar not in in_truss}
    supports = {beam: supports_of(beam, site, props) for beam in (*beams, *chords)}
    ends = end_joints([beam for beam in beams if beam.overrides.supports is None], site)
    runs = [
        BeamLine(chained(chain))
        for chain in chains(beams, ends, lambda one: is_continuous(one, supports, site))
    ]
    runs += trusses
    run_of = {piece.element: run for run in runs for piece in (*run.pieces, *run.web_members)}
    for joint in ends:
        first, second = run_of[joint.a[0]], run_of[joint.b[0]]
        first.backed |= first is not second and joint.b[0].length > joint.a[0].length
        second.backed |= first is not second and joint.a[0].length > joint.b[0].length
    spare = {run: _prop(run, supports) for run in runs}
    stated = {run for run in runs if _rest_as_stated(run, site)}
    found = hierarchy.beam_joints(crossings([*beams, *chords], site), run_of)
    _bed_ground_beams([run for run in runs if run not in stated], found, site)
    kept = {run: list(run.supports) for run in stated}
    found = [one for one in found if not any(a.run in stated and a.at_end for a, _ in one.both_ways)]
    hang_drop_ins(ends, run_of, site)
    shared = hierarchy.settle(found)
    hang_drop_ins(ends, run_of, site)  # of cantilevers that stand on other beams
    for run in runs:
        if run in stated:
            run.supports = kept[run]
        else:
            _last_resorts(run, spare[run], site)
    coupled = {place.run for pair in shared for place in pair}
    runs = _with_backspans(
        runs, [one for one in ends if not coupled & {run_of[one.a[0]], run_of[one.b[0]]}], run_of, site
    )
    runs += [_brace(bar, site) for bar in bars if bar.role is Role.BRACE and bar not in in_truss]
    for run in runs:
        _close(run, site)
    return runs, [pair for pair in shared if all(_is_sound(place.run) for place in pair)]


def _is_sound(run: BeamLine) -> bool:
    return not run.web_members and all(rest.target is not Sink.UNSUPPORTED for rest in run.supports)


def _prop(run: BeamLine, supports: dict[FrameElement, list[PointSupport]]) -> list[PointSupport]:
    """Adds the sure rests on columns, walls and footings. Returns those across wide gaps."""
    found = [
        replace(rest, station=piece.in_line(rest.station), released=rest.released and not run.web_members)
        for piece in (*run.pieces, *run.web_members)
        for rest in supports.get(piece.element, ())
    ]
    sure = [rest for rest in found if rest.gap <= END_GAP]
    for rest in sure:
        if rest.support_type <= SupportType.STUB:
            run.add(rest)
    # A beam that spans from column to column does not lean on the wall that fills the bay under it.
    framed = [rest.station for rest in run.supports] if run.stands else []
    for rest in sure:
        before, after = [s for s in framed if s <= rest.station], [s for s in framed if s >= rest.station]
        spanned = before and after and after[0] - before[-1] <= _SLENDEREST * run.depth
        if not (rest.support_type is SupportType.BED and isinstance(rest.target, Wall) and spanned):
            run.add(rest)
    return [rest for rest in found if rest.gap > END_GAP]


def _rest_as_stated(run: BeamLine, site: Site) -> bool:
    piece = run.pieces[0]
    stated = site.stated_supports(piece.element)
    if stated is None:
        return False
    found, run.supports = run.supports, []
    for target in stated:
        known = [rest for rest in found if rest.target is target]
        if target is Sink.GROUND:
            known = [PointSupport(station, target, SupportType.BED) for station in bed_stations(*run.body)]
        elif not known and isinstance(target, Element):
            centre = (
                target.plan.line
                if isinstance(target, Wall | FrameElement) and target.plan.length > 0.1
                else target.footprint.centroid
            )
            x, y = shapely.shortest_line(centre, piece.element.plan.line).coords[0]
            support_type = SupportType.BEAM if target.role in (Role.BEAM, Role.SLAB) else SupportType.COLUMN
            known = [PointSupport(piece.in_line(piece.element.plan.station(x, y)), target, support_type)]
        for rest in known:
            run.add(rest)
    return True


def _bed_ground_beams(runs: list[BeamLine], found: list[hierarchy.Joint], site: Site) -> None:
    """A concrete beam at the base that does not span between foundations lies on the soil."""
    if not any(run.pieces[0].element.bottom < site.ground.grade + END_GAP for run in runs):
        return
    spanning = {run for run in runs if _spans_sensibly(run)}
    held: dict[BeamLine, int] = {}
    for joint in found:
        for own, other in joint.both_ways:
            held[own.run] = held.get(own.run, 0) + (own.at_end and other.run in spanning and not own.held)
    for run in runs:
        bar = run.pieces[0].element
        at_base = bar.material.substance.is_concrete or run.cast
        at_base = (
            at_base
            and site.ground.reaches(bar.footprint, bar.top)
            and bar.bottom < site.ground.grade + END_GAP
        )
        start, end = run.body
        framed_in = len(run.supports) + held.get(run, 0) >= 2 and end - start <= _SLENDEREST * run.depth
        if at_base and run not in spanning and not framed_in:
            for station in bed_stations(start, end):
                run.add(PointSupport(station, Sink.GROUND, SupportType.BED))
            for one in run.elements:
                site.grounded(one)


def _spans_sensibly(run: BeamLine) -> bool:
    spans = (b.station - a.station for a, b in zip(run.supports, run.supports[1:], strict=False))
    return run.stands and max(spans) <= _SLENDEREST * run.depth


def _last_resorts(run: BeamLine, spare: list[PointSupport], site: Site) -> None:
    for end in run.body:
        if run.overhang(end) <= ONE_SUPPORT:
            continue
        near = [rest for rest in spare if abs(rest.station - end) <= rest.radius + 2 * ONE_SUPPORT]
        piece = run.piece_at(end)
        if near:
            run.add(min(near, key=lambda rest: (rest.gap, rest.support_type)))
        elif not run.stands and (slab := slab_under(piece.element, piece.in_element(end), site)):
            run.add(PointSupport(end, slab, SupportType.SLAB))


def _with_backspans(
    runs: list[BeamLine], ends: list[EndJoint], run_of: dict[FrameElement, BeamLine], site: Site
) -> list[BeamLine]:
    """A short piece with one support is a cantilever of the beam in line behind it."""
    absorbed = set()
    for joint in ends:
        for (tip_bar, _), (back_bar, back_side) in ((joint.a, joint.b), (joint.b, joint.a)):
            stub, back = run_of[tip_bar], run_of[back_bar]
            if stub is back or len(stub.supports) != 1 or len(stub.pieces) != 1 or len(back.supports) < 2:
                continue
            last = back.piece_of(back_bar)
            at = last.in_line(back_side * back_bar.plan.length)
            root = back.support_near(at, abs(joint.gap))
            if (
                root is None
                or root.target is not stub.supports[0].target
                or not all(map(stub.could_cantilever_to, stub.body))
            ):
                continue
            first, far = (
                last.in_line(back_bar.plan.station(*point[:2]))
                for point in (tip_bar.axis[0], tip_bar.axis[-1])
            )
            back.pieces = sorted(
                [*back.pieces, Piece(tip_bar, first, 1 if far > first else -1)], key=lambda one: one.body
            )
            back.supports[back.supports.index(root)] = replace(root, released=False)
            run_of[tip_bar] = back
            absorbed.add(stub)
            _needs_moment_connection(tip_bar, root, site)
    return [run for run in runs if run not in absorbed]


def _needs_moment_connection(bar: FrameElement, root: PointSupport, site: Site) -> None:
    if isinstance(root.target, Element):
        site.notes.require(bar, MomentConnection(root.target.identity))


def _brace(bar: FrameElement, site: Site) -> BeamLine:
    """It carries only its own weight, to the joints at its ends."""
    run = BeamLine([Piece(bar, 0.0, 1)])
    stated = site.stated_supports(bar)
    site.notes.assume(bar, "brace", "a brace, which takes no floor load; its lateral forces are not checked")
    for station, (x, y, z) in zip(run.body, (bar.axis[0], bar.axis[-1]), strict=True):
        around = site.structure.within((x, y, x, y), GUSSET_GAP, z - GUSSET_GAP, z + GUSSET_GAP)
        around = around if stated is None else [one for one in stated if isinstance(one, Element)]
        for roles in ((Role.COLUMN, Role.FOOTING), (Role.BEAM, Role.WALL), (Role.SLAB,), (Role.BRACE,)):
            options = (
                e
                for e in around
                if e.role in roles and (e.role is not Role.BRACE or e.weight > 1.5 * bar.weight)
            )
            if found := nearest((x, y, z), options, GUSSET_GAP if stated is None else float("inf")):
                run.supports.append(PointSupport(station, found[0], SupportType.BEAM))
                break
        else:
            grounded = site.ground.reaches(shapely.Point(x, y), z)
            run.supports.append(
                PointSupport(station, Sink.GROUND if grounded else Sink.UNSUPPORTED, SupportType.MISSING)
            )
    return run


def _close(run: BeamLine, site: Site) -> None:
    """Makes the run solvable. An end that needs a support gets one that leads nowhere."""
    start, end = run.body
    run.fixed = run.is_built_in and all(map(run.could_cantilever_to, run.body))
    loose = [] if run.fixed else [s for s in (start, end) if not run.could_cantilever_to(s)]
    if not run.fixed and len(run.supports) + len(loose) < 2:
        loose = [max((start, end), key=run.overhang)] if run.supports else [start, end]
    run.supports = sorted(
        [*run.supports, *(PointSupport(s, Sink.UNSUPPORTED, SupportType.MISSING) for s in loose)],
        key=lambda one: one.station,
    )
    for rest in run.supports:
        site.bridged(run.piece_at(rest.station).element, rest.target, rest.gap)
    if run.cast or run.web_members:
        return
    for tip, root in ((start, run.supports[0]), (end, run.supports[-1])):
        if (run.fixed or root.released) and run.overhang(tip) > root.radius + ONE_SUPPORT / 2:
            _needs_moment_connection(run.piece_at(tip).element, root, site)
    _note_joints(run, site)


def _note_joints(run: BeamLine, site: Site) -> None:
    for before, after in zip(run.pieces, run.pieces[1:], strict=False):
        if run.support_near((before.body[1] + after.body[0]) / 2, ONE_SUPPORT) is None:
            for piece in (before, after):
                site.notes.require(piece.element, Framing.FULL_STRENGTH_SPLICE)
            if max(before.element.pitch, after.element.pitch) > 0.1:
                cause = (
                    "These sloping beams meet with no support, and are traced as one bent beam with no thrust"
                )
                site.notes.report(FindingKind.THRUST, cause, before.element, after.element)
