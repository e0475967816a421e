"""A solid concrete wall on a slab is far stiffer than the slab, and spans between what is under that."""

import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318.walls import DEEP
from design.forces.table import DesignForces, tabulated
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Interval, offset
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.tolerances import FLUSH
from loadpath.model.elements import FrameElement, Wall
from loadpath.model.kinds import Role, System


def deep_gaps(wall: Wall, plate: Plate, table: DesignForces) -> list[Interval]:
    """The stretches over which it spans by itself."""
    if wall.role is not Role.WALL or not wall.material.substance.is_concrete:
        return []
    firm = _firm(plate, table)
    parts = (
        []
        if firm.is_empty
        else shapely.get_parts(wall.plan.line.difference(offset(firm, wall.thickness / 2)))
    )
    gaps = []
    for part in (one for one in parts if one.length > wall.thickness):
        start, end = sorted(wall.plan.station(*part.coords[at]) for at in (0, -1))
        web = shapely.box(start, wall.bottom, end, wall.bottom + (end - start) / DEEP)
        between = start > FLUSH and end < wall.plan.length - FLUSH
        if between and wall.face.intersection(web).area > 0.98 * web.area:
            gaps.append((start, end))
    return gaps


def gaps_over_slabs(wall: Wall, member: Member, table: DesignForces) -> list[Interval]:
    """The same, over all the suspended two-way slabs that it stands on."""
    members = table.analysis.members
    slabs = [members[one.target] for one in member.reactions if one.target in members]
    plates = dict.fromkeys(
        slab.action.plate
        for slab in slabs
        if isinstance(slab.action, SlabAction) and slab.element.system is System.TWO_WAY
        if not slab.action.soil.intersects(wall.footprint)
    )
    return [gap for plate in plates for gap in deep_gaps(wall, plate, table)]


@tabulated
def _firm(plate: Plate, table: DesignForces) -> BaseGeometry:
    """The walls and columns under a floor, with the columns that carry it through beams."""
    beams = {line.element for line in plate.lines if line.element.role is Role.BEAM}
    under = {one.target for beam in beams for one in table.analysis.members[beam].reactions}
    walls = [
        shapely.LineString([line.start, line.end]).buffer(line.half_width, cap_style="flat")
        for line in plate.lines
        if line.element not in beams
    ]
    columns = [one.footprint for one in under if isinstance(one, FrameElement) and one.vertical]
    return shapely.union_all([*walls, *(column.outline for column in plate.columns), *columns])
