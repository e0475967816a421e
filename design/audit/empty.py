"""Members that carry next to nothing while structure stands on them, or just above them."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely

from design.audit.doubt import Doubt, onto
from design.audit.record import Audit
from loadpath.bearing import Bearing, Sink, as_points, floors_of
from loadpath.channels import force
from loadpath.findings import FindingKind
from loadpath.member import Member, SlabAction
from loadpath.model.elements import Bar, Element
from loadpath.model.kinds import Role
from loadpath.shapes import Array, common, tiles, union
from loadpath.takedown import Takedown
from loadpath.tolerances import REPORTED_GAP, SIDE_GAP, WIDEST_GAP

_WRONG_LEVEL = 1.0  # m: how far a member may be drawn from where it was meant to be
_REACH = {
    Role.BEAM: WIDEST_GAP,  # struts and bracing lie further under a floor, and are not meant to carry it
    Role.COLUMN: _WRONG_LEVEL,
    Role.WALL: 2 * WIDEST_GAP,
    Role.PILE: _WRONG_LEVEL,
    Role.FOOTING: _WRONG_LEVEL,
}
_EMPTY = 0.1  # of what it would get
_LEAST = 2e3  # N: less than this is no reason for a member to be there
_CAUSE = (
    "Structure stands on these, or just above them, and hands them none of its load. "
    "Close the gap in the model, or state the `supports` of what is above"
)


def audit_empty_members(audit: Audit) -> dict[Element, list[Element]]:
    """For each element that passes over empty members, those members."""
    takedown, found = audit.takedown, defaultdict(list)
    for identity, parts in audit.parts.items():
        own = sum(_from_structure(takedown.members[part]) for part in parts)
        for part in parts if identity not in takedown.notes.unsolved else ():
            if part.role is Role.FOOTING and not own and (lost := _ending_over(part, takedown)):
                audit.notes.obstruct(part, f"nothing stands on it: {lost.identity.label} ends far above it")
            if part.role not in _REACH:
                continue
            sizes = {
                above: force(_share([part], takedown.members[above])[1].sum(axis=0))
                for above in _passing_by(part, takedown)
            }
            if sum(sizes.values()) > max(own / _EMPTY, _LEAST):
                _report(audit, part, max(sizes, key=sizes.__getitem__))
                for above in (one for one, size in sizes.items() if size > 0):
                    found[above].append(part)
    return found


def bypassing_doubts(empties: dict[Element, list[Element]], takedown: Takedown) -> Iterator[Doubt]:
    """Each piece of load goes to one of them. What has no way down at all is a doubt already."""
    for above, under in empties.items():
        member = takedown.members[above]
        lost = sum(force(one.total) for one in member.handed if one.target is Sink.NOWHERE)
        held = 1 - min(max(lost / (force(member.total) or 1.0), 0.0), 1.0)
        points, values = _share(under, member)
        for load in onto(under, points, held * values, floors_of([*member.received])):
            assert isinstance(load.target, Element)
            need = f"a look at whether {above.identity.label} bears on {load.target.identity.label}"
            yield Doubt(load.target, need, [load])


def _report(audit: Audit, empty: Element, above: Element) -> None:
    gap = _gap(empty, above) or 0.0
    where = f"ends {audit.context.units.size(gap)} above it" if gap > REPORTED_GAP else "stands on it"
    audit.notes.obstruct(empty, f"it is empty, though {above.identity.label} {where}")
    audit.notes.report(FindingKind.EMPTY_MEMBER, _CAUSE, empty)


def _from_structure(member: Member) -> float:
    """A column that carries a mezzanine may still stop short of its floor, so only its top counts."""
    element = member.element
    lowest = element.top - _WRONG_LEVEL if element.role is Role.COLUMN else -np.inf
    return sum(
        abs(force(one.total))
        for one in member.received
        if one.source and one.source.role.structural and one.source.identity != element.identity
        if one.source.top > lowest
    )


def _ending_over(footing: Element, takedown: Takedown) -> Element | None:
    """Structure whose load stops, or goes to assumed ground, somewhere above a footing."""
    for bearing in (*takedown.ending_at(Sink.NOWHERE), *takedown.ending_at(Sink.GROUND)):
        source = bearing.source
        standing = source and (source.role in (Role.COLUMN, Role.WALL) or bearing.target is Sink.NOWHERE)
        if standing and shapely.contains_xy(footing.footprint, *bearing.middles[:, :2].T).any():
            return source
    return None


def _passing_by(element: Element, takedown: Takedown) -> Iterator[Element]:
    """What stands over it and is not joined to it in the load path."""
    graph = takedown.graph
    # A floor reaches a column through the beams on it.
    framing = list(graph.predecessors(element)) if element.role is Role.COLUMN else []
    for other in takedown.site.structure.around(element, 0.0, _WRONG_LEVEL):
        joined = graph.has_edge(other, element) or graph.has_edge(element, other)
        joined = joined or any(graph.has_edge(other, beam) for beam in framing)
        if joined or other.top < element.bottom or other.role in (Role.BRACE, Role.HANGER, Role.PILE):
            continue
        action = takedown.members[other].action
        # A one-way floor rightly passes over what runs along its span.
        if _lies_on_soil(other, element, takedown) or (
            isinstance(action, SlabAction) and element in action.plate.holders
        ):
            continue
        gap = _gap(element, other) if other.identity != element.identity else None
        if gap is not None and -SIDE_GAP <= gap <= _reach(element, other, takedown):
            yield other


def _reach(lower: Element, upper: Element, takedown: Takedown) -> float:
    if takedown.graph.has_edge(upper, Sink.NOWHERE):
        return _WRONG_LEVEL
    # A beam that is set out from the wrong face lies low by its own depth.
    return max(_REACH[lower.role], lower.height if isinstance(lower, Bar) and not lower.upright else 0.0)


def _lies_on_soil(upper: Element, lower: Element, takedown: Takedown) -> bool:
    """Then it needs nothing that is buried under it, though piles under a footing are there to carry it."""
    action = takedown.members[upper].action
    if isinstance(action, SlabAction):
        return not action.soil.is_empty
    bedded = upper.role is Role.FOOTING and takedown.graph.has_edge(upper, Sink.GROUND)
    return bedded and lower.role in (Role.WALL, Role.BEAM)


def _gap(lower: Element, upper: Element) -> float | None:
    """None where they do not overlap in plan."""
    shared = common(lower.footprint, upper.footprint)
    if shared.is_empty:
        return None
    x, y = shared.representative_point().coords[0]
    return upper.levels_at(x, y)[0] - lower.levels_at(x, y)[1]


def _share(empties: list[Element], above: Member) -> tuple[Array, Array]:
    """The loads on what is above that are nearer to an empty member than to any support it has."""
    points, values = (np.concatenate(column) for column in zip(*map(_as_points, above.received), strict=True))
    places, own = shapely.points(points[:, :2]), above.element.footprint
    under = union(common(empty.footprint, own) for empty in empties)
    # Soil is only assumed under a cap whose piles miss it.
    sinks = (Sink.NOWHERE, Sink.GROUND) if any(one.role is Role.PILE for one in empties) else (Sink.NOWHERE,)
    held = [one for one in above.handed if one.target not in sinks]
    seats = [common(one.footprint, own) for one in {one.target for one in held} if isinstance(one, Element)]
    spots = shapely.multipoints(np.concatenate([np.empty((0, 2)), *(one.middles[:, :2] for one in held)]))
    supports = shapely.GeometryCollection([one for one in (spots, *seats) if not one.is_empty])
    nearer = ~(shapely.distance(under, places) >= shapely.distance(supports, places))
    return points[nearer], values[nearer]


def _as_points(load: Bearing) -> tuple[Array, Array]:
    if load.spread is None:
        return as_points(load.starts, load.ends, load.values)
    pieces = np.reshape(tiles(load.spread, 1.0), (-1, 3))
    points = np.column_stack([pieces[:, :2], np.full(len(pieces), load.starts[0, 2])])
    return points, np.outer(pieces[:, 2] / (load.spread.area or 1.0), load.total)
