"""A concrete column storey by storey, and a hanger or a strut as one length."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from design.forces.column_forces import ColumnForces, column_forces
from design.forces.concrete.beams import span_envelopes
from design.forces.continuous import design_peak
from design.forces.kinds import member_reduction
from design.forces.plane_frames.members import FrameMember, frame_member
from design.forces.storeys import Buckling, column_demands
from design.forces.table import DesignForces
from loadpath.actions.cases import D
from loadpath.analysis.member import Member, SpanAction
from loadpath.model.elements import Element, FrameElement
from loadpath.model.kinds import Role

_STRUT = math.radians(15)  # a steeper brace works in compression, and a flatter one as a beam


@dataclass(frozen=True, eq=False)
class ColumnPart:
    """A length that has one cage."""

    name: str  # such as "storey 2"
    label: str  # with its heights
    forces: dict[Buckling, ColumnForces]  # in the order of `ColumnStorey.buckling`
    extent: tuple[float, float]  # along the axis


@dataclass(frozen=True, eq=False)
class ConcreteColumnForces:
    """A column, hanger or strut, with the forces of each length."""

    column: FrameElement
    parts: tuple[ColumnPart, ...]


def is_strut(element: Element) -> bool:
    """A brace that is steep enough to be checked as a column."""
    return isinstance(element, FrameElement) and element.role is Role.BRACE and element.pitch >= _STRUT


def concrete_column_forces(member: Member, table: DesignForces) -> ConcreteColumnForces | None:
    """None for a member that spans by bending alone."""
    column = member.element
    if not isinstance(column, FrameElement):
        return None
    if framed := frame_member(member, table):
        return ConcreteColumnForces(column, tuple(_frame_parts(framed)))
    if column.role not in (Role.COLUMN, Role.HANGER) and not is_strut(column):
        return None
    if column.role is not Role.COLUMN:
        forces = _strut_forces(member, column, table)
        whole = ColumnPart(
            "whole length", "whole length", {Buckling(forces.lengths): forces}, (0.0, column.length)
        )
        return ConcreteColumnForces(column, (whole,))
    stretch, parts = column.length / max(column.top - column.bottom, 1e-9), []
    for number, storey in enumerate(column_demands(column, table).storeys, 1):
        extent = (storey.bottom - column.bottom) * stretch, (storey.top - column.bottom) * stretch
        each = {one: column_forces(column, storey, one, table) for one in storey.buckling}
        parts.append(ColumnPart(f"storey {number}", storey.label, each, extent))
    return ConcreteColumnForces(column, tuple(parts))


def _frame_parts(member: FrameMember) -> Iterator[ColumnPart]:
    """Each panel of a frame's member, under the worst of its lengths. All its load may be sustained."""
    about = np.array([axis in member.axes for axis in "xy"])
    for extent, group in groupby(member.lengths, key=lambda one: one.extent):
        lengths = list(group)
        compression, tension, moment, shear = np.max(
            [(one.compression, one.tension, one.moments.max(axis=0), one.shear) for one in lengths], axis=0
        )
        pushed, pulled = np.flatnonzero((compression > 0) | (tension == 0)), np.flatnonzero(tension)
        cases, axial = np.append(pushed, pulled), np.append(compression[pushed], -tension[pulled])
        Lcx, Lcy = np.max([member.buckling_lengths(one) for one in lengths], axis=0).tolist()
        moments, (Vx, Vy) = np.outer(moment[cases], about), (shear.max() * about).tolist()
        names = [member.names[case] for case in cases]
        forces = ColumnForces(names, axial, axial, moments, -np.ones_like(moments), (Lcx, Lcy), (Vx, Vy))
        label = lengths[0].label or "whole length"
        yield ColumnPart(label, label, {Buckling((Lcx, Lcy)): forces}, extent)


def _strut_forces(member: Member, strut: FrameElement, table: DesignForces) -> ColumnForces:
    """It takes all its load along its axis, and also bends under what lies between its ends."""
    rules, flat = table.basis.loads, strut.roll > math.pi / 4
    reduced = member_reduction(member, table)
    load = member.total @ reduced.matrix / math.sin(strut.pitch) * (-1 if strut.role is Role.HANGER else 1)
    combinations = rules.strength.on(load)
    moments, shear = np.zeros((len(combinations.names), 2)), 0.0
    if isinstance(member.action, SpanAction):
        envelopes = [envelope for _, envelope in span_envelopes(member, member.action, table)]
        moments[:, int(flat)] = max(
            design_peak(*one.moments(sign)).value for one in envelopes for sign in (1, -1)
        )
        shear = max(design_peak(*one.shears(0.0)[1:]).value for one in envelopes) * math.cos(strut.pitch)
    length = strut.overrides.unbraced_length or strut.length
    return ColumnForces(
        combinations.names,
        load @ combinations.factors,
        combinations.dead * load[D],
        moments,
        -np.ones_like(moments),
        (length, length),
        (0.0, shear) if flat else (shear, 0.0),
    )
