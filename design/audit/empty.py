"""Members that carry next to nothing while structure stands on them, or just above them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from design.audit.doubt import Doubt, onto
from design.audit.record import Audit
from design.requirements.audit import BearingConfirmed
from loadpath.actions.components import force
from loadpath.analysis.analysis import Analysis
from loadpath.analysis.member import FrameAction, Member
from loadpath.geometry.shapes import Array, inner_point, intersection, tiles, union
from loadpath.idealize.supports.bands import slab_around
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.targets import Sink
from loadpath.idealize.tolerances import REPORTED_GAP, SIDE_GAP, WIDEST_GAP
from loadpath.loads.transfer import LoadTransfer, as_points, floors_of
from loadpath.model.elements import Element, FrameElement
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role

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
_ROUNDING = 1e-5  # m: a load as near to its support as to the empty member goes to its support
_CAUSE = (
    "Structure stands on these, or just above them, and hands them none of its load. "
    "Close the gap in the model, or state the `supports` of what is above"
)


def audit_empty_members(audit: Audit) -> dict[Element, list[Element]]:
    """For each element that passes over empty members, those members."""
    analysis, found = audit.analysis, defaultdict(list)
    for identity, parts in audit.parts.items():
        own = sum(_from_structure(analysis.members[part]) for part in parts)
        for part in parts if identity not in analysis.notes.unsolved else ():
            if part.role is Role.FOOTING and not own and (lost := _ending_over(part, analysis)):
                audit.notes.obstruct(part, f"nothing stands on it: {lost.identity.label} ends far above it")
            if part.role not in _REACH or (
                isinstance(part, FrameElement) and slab_around(part, analysis.site)
            ):
                continue
            sizes = {
                above: force(_share([part], analysis.members[above])[1].sum(axis=0))
                for above in _passing_by(part, analysis)
            }
            if sum(sizes.values()) > max(own / _EMPTY, _LEAST):
                _report(audit, part, max(sizes, key=sizes.__getitem__))
                for above in (one for one, size in sizes.items() if size > 0):
                    found[above].append(part)
    return found


def bypassing_doubts(empties: dict[Element, list[Element]], analysis: Analysis) -> Iterator[Doubt]:
    """Each piece of load goes to one of them. What has no way down at all is a doubt already."""
    for above, under in empties.items():
        member = analysis.members[above]
        lost = sum(force(one.total) for one in member.reactions if one.target is Sink.UNSUPPORTED)
        held = 1 - min(max(lost / (force(member.total) or 1.0), 0.0), 1.0)
        points, values = _share(under, member)
        for load in onto(under, points, held * values, floors_of([*member.loads])):
            assert isinstance(load.target, Element)
            need = BearingConfirmed(above.identity, load.target.identity)
            yield Doubt(load.target, need, [load])


def _report(audit: Audit, empty: Element, above: Element) -> None:
    gap = _gap(empty, above) or 0.0
    where = f"ends {audit.table.basis.units.size(gap)} above it" if gap > REPORTED_GAP else "stands on it"
    audit.notes.obstruct(empty, f"it is empty, though {above.identity.label} {where}")
    audit.notes.report(FindingKind.EMPTY_MEMBER, _CAUSE, empty)


def _from_structure(member: Member) -> float:
    """A column that carries a mezzanine may still stop short of its floor, so only its top counts."""
    element = member.element
    lowest = element.top - _WRONG_LEVEL if element.role is Role.COLUMN else -np.inf
    return sum(
        abs(force(one.total))
        for one in member.loads
        if one.source and one.source.role.structural and one.source.identity != element.identity
        if one.source.top > lowest
    )


def _ending_over(footing: Element, analysis: Analysis) -> Element | None:
    """Structure whose load stops, or goes to assumed ground, somewhere above a footing."""
    for bearing in (*analysis.ending_at(Sink.UNSUPPORTED), *analysis.ending_at(Sink.GROUND)):
        source = bearing.source
        standing = source and (source.role in (Role.COLUMN, Role.WALL) or bearing.target is Sink.UNSUPPORTED)
        if standing and shapely.contains_xy(footing.footprint, *bearing.middles[:, :2].T).any():
            return source
    return None


def _passing_by(element: Element, analysis: Analysis) -> Iterator[Element]:
    """What stands over it and is not joined to it in the load path."""
    graph, own = analysis.graph, _with_its_frame(element, analysis)
    joined = {*own, *(other for one in own for other in (*graph.pred[one], *graph.succ[one]))}
    if element.role is Role.COLUMN:  # a floor reaches it through the beams on it
        joined.update(other for beam in graph.pred[element] for other in graph.pred[beam])
    for other in analysis.site.structure.around(element, 0.0, _WRONG_LEVEL):
        if (
            other in joined
            or other.top < element.bottom
            or other.role in (Role.BRACE, Role.HANGER, Role.PILE)
        ):
            continue
        if not joined.isdisjoint(_with_its_frame(other, analysis)):
            continue
        action = analysis.members[other].action
        # A one-way floor rightly passes over what runs along its span.
        if _lies_on_soil(other, element, analysis) or (
            isinstance(action, SlabAction) and element in action.plate.holders
        ):
            continue
        gap = _gap(element, other) if other.identity != element.identity else None
        if gap is not None and -SIDE_GAP <= gap <= _reach(element, other, analysis):
            yield other


def _with_its_frame(element: Element, analysis: Analysis) -> Sequence[Element]:
    """The members of a truss or frame carry load as one."""
    action = analysis.members[element].action
    return action.solved.frame.elements if isinstance(action, FrameAction) else (element,)


def _reach(lower: Element, upper: Element, analysis: Analysis) -> float:
    if analysis.graph.has_edge(upper, Sink.UNSUPPORTED):
        return _WRONG_LEVEL
    # A beam that is set out from the wrong face lies low by its own depth.
    return max(
        _REACH[lower.role], lower.height if isinstance(lower, FrameElement) and not lower.vertical else 0.0
    )


def _lies_on_soil(upper: Element, lower: Element, analysis: Analysis) -> bool:
    """Then it needs nothing that is buried under it, though piles under a footing are there to carry it."""
    action = analysis.members[upper].action
    if isinstance(action, SlabAction):
        return not action.soil.is_empty
    bedded = upper.role is Role.FOOTING and analysis.graph.has_edge(upper, Sink.GROUND)
    return bedded and lower.role in (Role.WALL, Role.BEAM)


def _gap(lower: Element, upper: Element) -> float | None:
    """None where they do not overlap in plan."""
    shared = intersection(lower.footprint, upper.footprint)
    if shared.is_empty:
        return None
    x, y = inner_point(shared).coords[0]
    return upper.levels_at(x, y)[0] - lower.levels_at(x, y)[1]


def _share(empties: list[Element], above: Member) -> tuple[Array, Array]:
    """The loads on what is above that are nearer to an empty member than to any support it has."""
    points, values = (np.concatenate(column) for column in zip(*map(_as_points, above.loads), strict=True))
    places, own = shapely.points(points[:, :2]), above.element.footprint
    under = union(intersection(empty.footprint, own) for empty in empties)
    # Soil is only assumed under a cap whose piles miss it.
    sinks = (
        (Sink.UNSUPPORTED, Sink.GROUND)
        if any(one.role is Role.PILE for one in empties)
        else (Sink.UNSUPPORTED,)
    )
    held = [one for one in above.reactions if one.target not in sinks]
    seats = [
        intersection(one.footprint, own) for one in {one.target for one in held} if isinstance(one, Element)
    ]
    spots = shapely.multipoints(np.concatenate([np.empty((0, 2)), *(one.middles[:, :2] for one in held)]))
    supports = shapely.GeometryCollection([one for one in (spots, *seats) if not one.is_empty])
    nearer = ~(shapely.distance(under, places) >= shapely.distance(supports, places) - _ROUNDING)
    return points[nearer], values[nearer]


def _as_points(load: LoadTransfer) -> tuple[Array, Array]:
    if load.spread is None:
        return as_points(load.starts, load.ends, load.values)
    pieces = np.reshape(tiles(load.spread, 1.0), (-1, 3))
    points = np.column_stack([pieces[:, :2], np.full(len(pieces), load.starts[0, 2])])
    return points, np.outer(pieces[:, 2] / (load.spread.area or 1.0), load.total)
