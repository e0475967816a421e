"""The factored forces in a member that has no checks, so that it can be checked by other means."""

import numpy as np

from design.assessment.records import Term
from design.forces.kinds import member_reduction
from design.forces.one_way.plank_loads import pieces_of
from design.forces.one_way.plank_strips import PieceKind
from design.forces.plane_frames.members import FrameMember, frame_member
from design.forces.spans import loaded_line
from design.forces.storeys import column_demands
from design.forces.table import DesignForces
from design.forces.walls.forces import wall_forces
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role
from loadpath.units import FOOT

_MEANINGS = {
    "Mu": "moment",
    "Vu": "shear",
    "Pu": "axial load",
    "Tu": "tension",
    "mu": "moment",
    "vu": "shear",
    "pu": "axial load",
    "Wu": "load in all",
}


def greatest_forces(member: Member, table: DesignForces) -> tuple[Term, ...]:
    """The greatest of each over the combinations. Lower-case symbols are per metre of wall or floor."""
    element, action = member.element, member.action
    if isinstance(action, SpanAction):
        return _beam(member, table)
    if framed := frame_member(member, table):
        return _of_frame_member(framed)
    if isinstance(element, FrameElement) and element.role is Role.COLUMN:
        column, combinations = column_demands(element, table), table.basis.loads.strength
        axial = np.concatenate([column.actions(one, combinations).axial for one in column.storeys])
        return (Term("Pu", float(axial[np.abs(axial).argmax()]), "N"),)
    if (wall := wall_forces(member, table)) and (strips := wall.strips):
        return (Term("pu", max(_greatest(strip.load, table) for strip in strips), "N/m"),)
    if isinstance(action, SlabAction) and action.one_way_regions and (found := _floor(member, table)):
        return found
    reduced = member_reduction(member, table)
    load = _greatest(member.total @ reduced.matrix, table)
    if (
        isinstance(element, FrameElement)
        and element.role is not Role.BEAM
        and element.top - element.bottom > 0.1
    ):
        return (Term("Pu", load * max(element.length / (element.top - element.bottom), 1.0), "N"),)
    return (Term("Wu", load, "N"),)


def greatest_of(forces: list[Term]) -> tuple[Term, ...]:
    """One of each symbol, for a product that is several elements."""
    symbols = dict.fromkeys(term.symbol for term in forces)
    return tuple(max((t for t in forces if t.symbol == one), key=lambda t: abs(t.value)) for one in symbols)


def forces_text(forces: tuple[Term, ...], table: DesignForces) -> str:
    """The forces in words, in the units of display."""
    units, parts = table.basis.units, []
    for term in forces:
        value = units.quantity(round(term.value, 3), term.unit)
        if term.symbol == "mu":
            width, name = (FOOT, "ft") if units == "us" else (1.0, "m")
            value = f"{units.moment(term.value * width)}/{name}"
        parts.append(f"{_MEANINGS[term.symbol]} {value}")
    return f"factored {', '.join(parts)}"


def _greatest(loads: Array, table: DesignForces) -> float:
    """Of any size of force whose last axis is the five columns of a reduced load."""
    return float(np.abs(loads @ table.basis.loads.strength.on(loads).factors).max())


def _beam(member: Member, table: DesignForces) -> tuple[Term, ...]:
    line = loaded_line(member, table)
    envelope = line.envelope(line.diagrams(), table.basis.loads.strength)
    start, end, moment = line.spans[0].start, line.spans[-1].end, np.abs(envelope.diagrams.moment)
    Mu, Vu = envelope.peak(moment, start, end)[0], envelope.peak_shear(start, end)[0]
    return Term("Mu", Mu, "N*m"), Term("Vu", Vu, "N")


def _of_frame_member(member: FrameMember) -> tuple[Term, ...]:
    """Pu is its compression. Those that it has none of are left out."""
    each = [
        [one.max() for one in (at.compression, at.tension, at.moments, at.shear)] for at in member.lengths
    ]
    found = zip(("Pu", "Tu", "Mu", "Vu"), np.max(each, axis=0).tolist(), ("N", "N", "N*m", "N"), strict=True)
    return tuple(Term(*one) for one in found if one[1] > 1.0)


def _floor(member: Member, table: DesignForces) -> tuple[Term, ...]:
    forces = [
        field.span_forces(piece) if piece.kind is PieceKind.SPAN else field.root_forces(piece)
        for field, piece in pieces_of(member, table)
        if piece.kind is not PieceKind.LOOSE
    ]
    if not forces:
        return ()
    shear, moment = (_greatest(np.vstack(column), table) for column in zip(*forces, strict=True))
    return Term("mu", moment, "N*m/m"), Term("vu", shear, "N/m")
