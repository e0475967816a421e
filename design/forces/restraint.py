"""Whether what a column carries also holds it against buckling."""

from typing import NamedTuple

import shapely

from design.forces.table import DesignForces, tabulated
from loadpath.actions.components import LoadComponent
from loadpath.analysis.member import Member, SpanAction
from loadpath.idealize.supports.plates import Plate
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.kinds import Role

_BRACES_ALONG = 0.3  # cosine: a beam with no floor on it holds a column only in its own direction
_IN_ONE_LINE = 0.5  # m


class Restraint(NamedTuple):
    """The directions in which a column is held."""

    along: bool  # the column's depth
    across: bool
    by_floor: bool = False


_FLOOR, _NONE = Restraint(True, True, True), Restraint(False, False)


def restraint(column: FrameElement, load: LoadTransfer, table: DesignForces) -> Restraint:
    """What the source of one of a column's loads does for it."""
    source, members = load.source, table.analysis.members
    if isinstance(source, Slab) and source.role is Role.SLAB:
        return _FLOOR if _is_diaphragm(table.analysis.model.slabs[source].plate, table) else _NONE
    if not isinstance(source, FrameElement) or source.role is not Role.BEAM:
        return _NONE
    beam = members[source]
    if has_floor(beam):
        slab = _slab_over(beam, table)
        if slab is None or _is_diaphragm(table.analysis.model.slabs[slab].plate, table):
            return _FLOOR
    if is_stub(beam, {column}):
        return _NONE
    along, across = column.components(*source.plan.direction(source.plan.station(*load.starts[0, :2])))
    return Restraint(abs(along) > _BRACES_ALONG, abs(across) > _BRACES_ALONG)


def has_floor(beam: Member) -> bool:
    """Whether any floor or roof load reaches it."""
    return bool(beam.total[LoadComponent.AREA_FLOOR] + beam.total[LoadComponent.AREA_ROOF] > 0)


def is_stub(beam: Member, of: set[Element]) -> bool:
    """Nothing else holds it, so it moves with them."""
    return isinstance(beam.action, SpanAction) and all(
        support.target in of for support in beam.action.line.supports
    )


def _slab_over(beam: Member, table: DesignForces) -> Slab | None:
    seen, waiting = {beam.element}, [beam]
    while waiting:
        for source in (one.source for one in waiting.pop().loads):
            if isinstance(source, Slab) and source.role is Role.SLAB:
                return source
            if source is not None and source.role is Role.BEAM and source not in seen:
                seen.add(source)
                waiting.append(table.analysis.members[source])
    return None


@tabulated
def _is_diaphragm(plate: Plate, table: DesignForces) -> bool:
    """A canopy or a landing that one row of columns carries alone can only follow them."""
    seen, waiting, places = set(), list[Element](plate.slabs), []
    while waiting:
        for under in table.analysis.graph.successors(waiting.pop()):
            if not isinstance(under, FrameElement):
                return True  # a wall, the ground, or a support that is reported as missing
            if under.vertical:
                places.append(under.axis[-1][:2])
            elif under not in seen:
                seen.add(under)
                waiting.append(under)
    return not shapely.MultiPoint(places).convex_hull.buffer(-_IN_ONE_LINE / 2).is_empty
