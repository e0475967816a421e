"""Beams that lie on the soil, and columns and walls that stand on it with no foundation modeled."""

from dataclasses import replace

import numpy as np

from design.assessment.records import Assessment, Term
from design.checkers.foundations.cases import cases, reducer
from design.checkers.foundations.dispersal import dispersed
from design.checkers.foundations.stated import (
    allowable_bearing,
    allowable_input,
    bearing_check,
    merged,
    soil_assessment,
)
from design.checkers.procedure import Legacy
from design.forces.table import DesignForces
from loadpath.analysis.member import Member, SpanAction
from loadpath.idealize.supports.beam_contacts import SupportType
from loadpath.idealize.targets import Sink
from loadpath.loads.transfer import LoadTransfer, stacked
from loadpath.model.elements import FrameElement, Wall
from loadpath.model.kinds import Role


def _grounded(member: Member) -> list[LoadTransfer]:
    return [one for one in member.reactions if one.target is Sink.GROUND]


def _is_bedded(member: Member) -> bool:
    supports = member.action.line.supports if isinstance(member.action, SpanAction) else []
    return any(rest.target is Sink.GROUND and rest.support_type is SupportType.BED for rest in supports)


class BaseChecker:
    def accepts(self, member: Member) -> bool:
        return member.element.role in (Role.COLUMN, Role.WALL, Role.BEAM) and bool(_grounded(member))

    def check(self, member: Member, table: DesignForces) -> Assessment:
        return replace(self._check(member, table), supplement=True)

    def _check(self, member: Member, table: DesignForces) -> Assessment:
        element, allowable = member.element, allowable_bearing(member.element, table)
        starts, ends, values = stacked(_grounded(member))
        values = values @ reducer(member, table)
        service, strength = cases(values, table)
        if not isinstance(element, Wall) and not _is_bedded(member):
            P = service.greatest(values)[0]
            figures = [
                Term("base_load", P, "N"),
                Term("base_load_factored", strength.greatest(values)[0], "N"),
            ]
            figures += [Term("footing_area", max(P, 0.0) / allowable, "m^2")] if allowable else []
            return Assessment(inputs=tuple(allowable_input(element, table)), figures=tuple(figures))
        assert isinstance(element, Wall | FrameElement)
        limits, cells = dispersed(element, starts, ends, values)
        loads = cells / np.diff(limits)[:, None]
        w, name = service.greatest(loads)
        found = Assessment(
            figures=(
                Term("base_line_load", w, "N/m"),
                Term("base_line_load_factored", strength.greatest(loads)[0], "N/m"),
            )
        )
        if isinstance(element, FrameElement):
            cure = "a beam at least {} wider, footings or piles under it"
            return merged(soil_assessment(element, w / (2 * element.half_width), name, cure, table), found)
        return merged(_under_wall(element, w, name, allowable, table), found)


def _under_wall(wall: Wall, w: float, name: str, allowable: float | None, table: DesignForces) -> Assessment:
    """Its footing is more likely left out of the model than missing, so the wall does not fail for it."""
    pressure = w / wall.thickness
    figures = (Term("soil_pressure", pressure, "Pa"),)
    if allowable is None:
        return Assessment(figures=figures)
    need = f"a footing more than {table.units.size(w / allowable)} wide, since none is modeled"
    return Assessment(
        requirements=(need,) * (pressure > allowable),
        advice=(bearing_check(pressure, name, allowable, "under the wall, with no footing"),),
        inputs=tuple(allowable_input(wall, table)),
        figures=figures,
    )


CHECKER = Legacy(BaseChecker())
