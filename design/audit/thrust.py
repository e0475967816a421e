"""Columns that lean, and what must take their thrust."""

import numpy as np

from design.audit.record import Audit
from design.forces.leaning import leans
from design.forces.storeys import column_demands
from design.forces.table import DesignForces
from loadpath.model.elements import FrameElement
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role
from loadpath.model.notes import Notes
from loadpath.model.requirements import LeaningThrust

_UNHELD = "it leans, and nothing is shown to take the thrust at its head"
_FINDING = "These columns lean, and the model shows no path for their thrust"


def audit_thrust(audit: Audit) -> None:
    """Makes each thrust a condition. A column whose head nothing holds cannot pass."""
    columns = [
        one
        for parts in audit.parts.values()
        for one in parts
        if isinstance(one, FrameElement) and one.role is Role.COLUMN
        if one.identity not in audit.analysis.notes.unsolved
    ]
    for column in columns if any(map(leans, columns)) else ():
        _audit_column(column, audit.table_of(column.identity), audit.notes)


def _audit_column(column: FrameElement, table: DesignForces, notes: Notes) -> None:
    demands = column_demands(column, table)
    if (lean := demands.lean) is None:
        return
    if column.top > lean.free_above:
        notes.obstruct(column, _UNHELD)
        notes.report(FindingKind.THRUST, _FINDING, column)
    for length in lean.lengths:
        on_its_fork = length.bottom == column.top and column.top in lean.assumed
        if on_its_fork or (length.bottom < column.top and length.top > column.bottom):
            storey = next((one for one in demands.storeys if one.top > length.bottom), demands.storeys[-1])
            cases = np.linalg.norm(length.thrust @ storey.reduction.matrix, axis=0)
            force = table.basis.loads.strength.greatest(cases).value
            notes.require(column, LeaningThrust(float(force), length.bottom, length.top))
            if length.top in lean.assumed or length.bottom in lean.assumed:
                notes.report(FindingKind.THRUST, _FINDING, column)
