"""A steel column or hanger, as its checker sees it."""

from dataclasses import dataclass

from design.forces.kinds import member_reduction
from design.forces.plane_frames.members import within_truss
from design.forces.properties import FrameProperties, properties_of
from design.forces.storeys import Actions, Buckling, column_demands
from design.forces.table import DesignForces
from loadpath.actions.combinations import Peak
from loadpath.analysis.member import FrameAction, Member
from loadpath.model.elements import FrameElement


@dataclass(frozen=True, eq=False)
class StoreyForces:
    """Of a column between two floors."""

    label: str
    buckling: tuple[Buckling, ...]  # as in `ColumnStorey`
    actions: Actions


@dataclass(frozen=True, eq=False)
class SteelColumn:
    """Its storeys run from the bottom."""

    properties: FrameProperties
    storeys: tuple[StoreyForces, ...]


@dataclass(frozen=True, eq=False)
class Hanger:
    """With its greatest tension."""

    properties: FrameProperties
    Pu: Peak


def steel_column(member: Member, table: DesignForces) -> SteelColumn | None:
    """With its floors loaded on every side, and on one side at a time. None for the post of a truss."""
    assert isinstance(member.element, FrameElement)
    demands, strength = column_demands(member.element, table), table.basis.loads.strength
    own = [one for one in demands.storeys if not within_truss(member, (one.bottom + one.top) / 2)]
    if not own:
        return None
    storeys = (StoreyForces(one.label, one.buckling, demands.actions(one, strength)) for one in own)
    return SteelColumn(properties_of(member.element), tuple(storeys))


def hanger(member: Member, table: DesignForces) -> Hanger | None:
    """All that it carries acts along it."""
    if isinstance(member.action, FrameAction):
        return None
    rod = member.element
    assert isinstance(rod, FrameElement)
    load = member.total @ member_reduction(member, table).matrix * rod.length / (rod.top - rod.bottom)
    return Hanger(properties_of(rod), table.basis.loads.strength.greatest(load))
