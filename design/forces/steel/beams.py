"""A steel beam, joist or castellated beam, as its checker sees it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.forces.kinds import member_reduction
from design.forces.properties import FrameProperties, properties_of
from design.forces.spans import LoadedLine, loaded_line
from design.forces.steel.bays import VibrationBay, bay_of
from design.forces.steel.bracing import Bracing, bracing, carries_grating
from design.forces.steel.case import BeamCase, case_of, construction_live
from design.forces.steel.flange import SlabFlange, flanges_of, is_poured, on_perimeter, slab_on
from design.forces.steel.twist import free_to_twist
from design.forces.table import DesignForces
from design.forces.torques import Torques, curve_torques
from loadpath.actions.components import CASES, LoadComponent
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.beam_line import Piece
from loadpath.model.elements import FrameElement, Identity
from loadpath.model.kinds import Role
from loadpath.model.steel import Expanded, Joist, WebOpenings
from loadpath.sections.section import Shape

_CURVED = 0.02  # offset over span: beyond this, torsion matters
_LEVEL = 0.17  # radians: a steeper curved beam is a helix, which bends sideways too
_NOTCH_AT_SUPPORT = 0.5  # m
_SOFTENING = 0.03  # more deflection for each web opening: an allowance, not a calculation
_LEAST_REDUCTION = 0.6  # of a roof's live load
_BRIDGED = Bracing([], [], [])  # a joist's tables assume bridging


class BareBeam:
    """The steel alone, with its loads and braces. Like beams share one, whatever their slabs and bays."""

    def __init__(self, properties: FrameProperties, case: BeamCase, wet_may_govern: bool) -> None:
        self.properties, self.wet_may_govern = properties, wet_may_govern
        self.section, self.Fy = properties.section, properties.material.strength or 0.0
        holes = properties.detail(WebOpenings)
        self.openings = holes.openings if holes else ()
        self.case = replace(case, rigidity=case.rigidity * (1 + _SOFTENING * len(self.openings)))


@dataclass(frozen=True, slots=True)
class Post:
    """A column that stands on a beam."""

    Ru: float
    bearing_length: float
    from_end: float


@dataclass(frozen=True, eq=False, kw_only=True)
class SteelBeam:
    """Its stations, and those of its openings, are along its beam line."""

    bare: BareBeam
    with_grating: BareBeam | None  # the same, if the grating on it were fixed so as to brace it
    free_to_twist: tuple[Identity, ...]  # the columns that it runs over, with nothing to keep it upright
    flanges: dict[int, SlabFlange]  # by the index of each span that studs could help
    bay: VibrationBay | None
    posts: tuple[Post, ...]
    continuous: bool  # over a support
    torques: Torques | None  # of a hollow section that is curved or kinked in plan
    unchecked: tuple[str, ...]


def steel_beam(member: Member, table: DesignForces) -> SteelBeam | None:
    """None unless it spans."""
    beam, action = member.element, member.action
    if not isinstance(beam, FrameElement) or not isinstance(action, SpanAction):
        return None
    line, slab, is_joist = loaded_line(member, table), slab_on(beam, table), bool(beam.detail(Joist))
    properties = replace(
        properties_of(beam), details=tuple(_along_line(one, action.piece) for one in beam.details)
    )
    braces = _BRIDGED if is_joist else bracing(member, table.analysis)
    wet = slab is not None and is_poured(slab) and not beam.overrides.shored
    wet = wet and _construction_may_govern(member.total, table.basis)
    perimeter, with_grating = on_perimeter(beam, table), None
    if not is_joist and carries_grating(member):
        fixed = bracing(member, table.analysis, grating_fixed=True)
        with_grating = _bare_beam(line, properties, fixed, perimeter, wet, table.basis)
    torques, untwisted = _twist(member, action, table)
    return SteelBeam(
        bare=_bare_beam(line, properties, braces, perimeter, wet, table.basis),
        with_grating=with_grating,
        free_to_twist=() if is_joist else tuple(one.identity for one in free_to_twist(member, table)),
        flanges={} if is_joist or torques else flanges_of(member, line.spans, table),
        bay=bay_of(member, table),
        posts=tuple(_posts(member, action, table)),
        continuous=not all(action.beam.hinges[1:-1]),
        torques=torques,
        unchecked=(*untwisted, *_unchecked_traits(beam, action)),
    )


def tapered_beam(member: Member, table: DesignForces) -> SteelBeam | None:
    """None unless statics gives its forces, since the analysis has one stiffness for it."""
    action = member.action
    if not isinstance(action, SpanAction) or len(action.line.pieces) > 1:
        return None
    supports = action.line.supports
    return steel_beam(member, table) if len(supports) + sum(one.rigid for one in supports) == 2 else None


@grouped
def _bare_beam(
    line: LoadedLine, beam: FrameProperties, braces: Bracing, perimeter: bool, wet: bool, basis: DesignBasis
) -> BareBeam:
    return BareBeam(beam, case_of(line, beam, braces, perimeter, basis), wet)


def _along_line(detail: object, piece: Piece) -> object:
    if isinstance(detail, WebOpenings):
        moved = (replace(one, station=piece.in_line(one.station)) for one in detail.openings)
        return replace(detail, openings=tuple(sorted(moved, key=lambda one: one.station)))
    if isinstance(detail, Expanded):
        return replace(detail, stations=tuple(sorted(map(piece.in_line, detail.stations))))
    return detail


def _construction_may_govern(total: Array, basis: DesignBasis) -> bool:
    """Of a bare beam: only if what comes later is hardly heavier than the workers are."""
    wet = max(basis.loads.construction.rows, key=lambda one: one.live)
    later = (
        wet.dead * total[LoadComponent.SUPERIMPOSED] + _LEAST_REDUCTION * wet.live * (total @ CASES)[1:].max()
    )
    area = total[LoadComponent.AREA_FLOOR] + total[LoadComponent.AREA_ROOF]
    return bool(later < wet.live * construction_live(basis.settings) * area)


def _posts(member: Member, action: SpanAction, table: DesignForces) -> Iterator[Post]:
    for load in member.loads:
        if isinstance(post := load.source, FrameElement) and post.role is Role.COLUMN:
            Ru = table.basis.loads.strength.greatest(
                load.total @ member_reduction(member, table).matrix
            ).value
            station, (start, end) = float(action.stations_of(load.starts)[0]), action.extent
            yield Post(Ru, min(post.section.depth, post.section.width), min(station - start, end - station))


def _twist(member: Member, action: SpanAction, table: DesignForces) -> tuple[Torques | None, tuple[str, ...]]:
    """The torques that can be checked, or else why they cannot."""
    pieces, beam = action.line.elements, action.piece.element
    if len(pieces) == 1 and len(beam.axis) == 2:
        return None, ()
    torques, unchecked = curve_torques(member, table)
    if all(one.section.shape in (Shape.BOX, Shape.PIPE) and one.pitch < _LEVEL for one in pieces):
        return torques, unchecked
    if torques:
        Tu = table.basis.units.moment(max(float(torques.along.max()), torques.at_supports))
        return None, (f"it is curved in plan, and its torsion of {Tu}, factored, is not checked",)
    # An open shape is so weak in torsion that even a slight turn at each support matters.
    curved = unchecked or _is_curved(beam, action)
    return None, ("it is curved in plan, and torsion is not checked",) if curved else ()


def _is_curved(beam: FrameElement, action: SpanAction) -> bool:
    line, limits = action.line, action.beam.limits
    points = np.array(
        [line.point(station)[:2] for station in np.linspace(limits[0], limits[-1], 9).tolist()]
        if len(line.pieces) > 1
        else beam.axis
    )[:, :2]
    chord, offsets = points[-1] - points[0], points - points[0]
    return bool(np.abs(offsets[:, 0] * chord[1] - offsets[:, 1] * chord[0]).max() > _CURVED * (chord @ chord))


def _unchecked_traits(beam: FrameElement, action: SpanAction) -> Iterator[str]:
    line = action.line
    if beam.notches:
        ends = [action.beam.limits[0], action.beam.limits[-1]]
        cut = [s for s, support in zip(action.beam.supports, line.supports, strict=True) if support.released]
        if (
            np.abs(action.stations_of(np.array(beam.notches))[:, None] - [*ends, *cut]).min(axis=1).max()
            > _NOTCH_AT_SUPPORT
        ):
            yield "it is notched between its supports"
