"""The bay that a floor beam stands for in a check of vibration, as the model shows it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from design.aisc_dg11.response import MICROINCH
from design.forces.nearby import rooms_over
from design.forces.steel.flange import SlabFlange, concrete_of, floor_on, is_poured
from design.forces.table import DesignForces, tabulated
from design.forces.vibration import stated_vibration
from loadpath.actions.components import LoadComponent
from loadpath.analysis.member import Member, SpanAction
from loadpath.loads.occupancy import Room
from loadpath.model.elements import FrameElement, Slab
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Role, Substance
from loadpath.model.stated.steel import VibrationLimit
from loadpath.sections.section import Section
from loadpath.units import PSF

DAMPING = 0.03  # a fitted-out floor with a ceiling and ducts, and no full-height partitions
DAILY_LOAD = 12 * PSF  # 4 of ceiling and ducts, and 8 of furniture and people
QUIET = 0.005
_ACCELERATIONS = dict.fromkeys(("retail", "retail_first_floor", "dining"), 0.015)
_VELOCITIES = {"operating_room": 4000, "hospital_room": 6000, "hospital_laboratory": 8000, "laboratory": 8000}
_SHORTEST = 3.0  # m: a shorter beam is a trimmer, and stands for no bay


_Limits = tuple[VibrationLimit, VibrationLimit, tuple[str, ...]]  # advised, stated, and the keys of that


@dataclass(frozen=True, slots=True)
class Girder:
    """One that a bay's beams stand on."""

    section: Section
    span: float
    width: float  # tributary


@dataclass(frozen=True, slots=True, kw_only=True)
class VibrationBay:
    """A beam's bay, with the limits that its use suggests and those that the project states."""

    span: float
    spacing: float
    slab: SlabFlange
    load: float  # per area, with the slab
    girders: tuple[Girder, ...]  # none where the beam stands on walls or columns
    floor_width: float  # across the beams
    floor_length: float
    damping: float = DAMPING
    pace: str = "moderate"
    advised: VibrationLimit = VibrationLimit(QUIET)
    stated: VibrationLimit = VibrationLimit()
    note: Input | None = None
    keys: tuple[str, ...] = ()  # of the project file, that its checks use
    pace_keys: tuple[str, ...] = ()


def _span(member: Member) -> float:
    """The longest between two supports."""
    assert isinstance(member.action, SpanAction)
    (start, end), supports = member.action.extent, member.action.beam.supports.tolist()
    return max(
        (b - a for a, b in pairwise(supports) if b > start + 0.1 and a < end - 0.1),
        default=0.0,
    )


def _width(member: Member, area: float) -> float:
    assert isinstance(member.action, SpanAction)
    start, end = member.action.extent
    return round(float(area) / (end - start), 3)


def bay_of(member: Member, table: DesignForces) -> VibrationBay | None:
    """For a beam that an occupied concrete floor spans onto. A girder is part of its beams' bays."""
    beam, settings = member.element, table.basis.settings
    assert isinstance(beam, FrameElement)
    direct = [one for one in member.loads if isinstance(one.source, Slab) and is_poured(one.source)]
    area = sum(one.total[LoadComponent.AREA_FLOOR] for one in direct)
    if (
        area <= 1.0
        or area <= 0.6 * member.total[LoadComponent.AREA_FLOOR]
        or (span := _span(member)) < _SHORTEST
    ):
        return None
    slab, plan = (
        max(direct, key=lambda one: one.total[LoadComponent.AREA_FLOOR]).source,
        floor_on(beam, table),
    )
    assert isinstance(slab, Slab)
    if plan is None:
        return None
    length, width = plan.extents(*beam.plan.direction(0.0))
    advised, stated, keys = _limits(beam, slab, table)
    concrete, load, note = _floor(slab, table)
    if concrete.tc <= 0:
        return None
    return VibrationBay(
        span=round(span, 3),
        spacing=_width(member, area),
        slab=concrete,
        load=load,
        girders=tuple(_girders(member, span, table)),
        floor_width=width,
        floor_length=length,
        damping=settings.vibration_damping or DAMPING,
        pace=settings.vibration_walking or "moderate",
        advised=advised,
        stated=stated,
        note=note,
        keys=(*keys, *settings.cite("vibration_damping", "vibration_load")),
        pace_keys=settings.cite("vibration_walking"),
    )


def _girders(member: Member, span: float, table: DesignForces) -> Iterator[Girder]:
    for target in dict.fromkeys(one.target for one in member.reactions):
        if (
            isinstance(target, FrameElement)
            and target.role is Role.BEAM
            and target.material.substance is Substance.STEEL
        ):
            length, width = _girder_sizes(table.analysis.members[target], table)
            if length > 0:
                yield Girder(target.section, round(length, 3), max(width, round(span / 2, 3)))


@tabulated
def _floor(slab: Slab, table: DesignForces) -> tuple[SlabFlange, float, Input]:
    """Its concrete, its load per area, and what that assumes."""
    settings = table.basis.settings
    damping = settings.vibration_damping or DAMPING
    load = DAILY_LOAD if settings.vibration_load is None else settings.vibration_load
    origin = Origin.PROJECT if settings.vibration_damping and settings.vibration_load else Origin.DEFAULT
    text = f"for vibration, {damping:.1%} damping and {table.basis.units.pressure(load)} on the slab"
    return (
        concrete_of(slab, table),
        round(slab.area_weight + load, 1),
        Input("damping", damping, "", origin, text),
    )


@tabulated
def _girder_sizes(girder: Member, table: DesignForces) -> tuple[float, float]:
    """Its span and its tributary width."""
    return (_span(girder), _girder_width(girder)) if isinstance(girder.action, SpanAction) else (0.0, 0.0)


def _girder_width(girder: Member) -> float:
    """Its beams' strips stop half a spacing short of each end, where the beams on the columns take over."""
    beams = [
        one for one in girder.loads if isinstance(one.source, FrameElement) and one.source.role is Role.BEAM
    ]
    assert isinstance(girder.action, SpanAction)
    piece = girder.action.piece
    places = {
        round(piece.in_line(piece.element.plan.station(*one.starts[0, :2].tolist())) / 0.3) for one in beams
    }
    area = sum(one.total[LoadComponent.AREA_FLOOR] for one in beams) * (len(places) + 1) / max(len(places), 1)
    return _width(girder, area)


def _limits(beam: FrameElement, slab: Slab, table: DesignForces) -> _Limits:
    """What its rooms' uses suggest, and what the project file sets. The strictest room over it counts."""
    middle = beam.plan.stretch(0.2 * beam.plan.length, 0.8 * beam.plan.length)
    advised, stated, keys = _room_limits(tuple(rooms_over(slab, middle, table)), slab, table)
    own = beam.overrides
    return (
        (advised, own.vibration_limit, own.cite("vibration_limit"))
        if own.vibration_limit
        else (advised, stated, keys)
    )


@tabulated
def _room_limits(over: tuple[Room, ...], slab: Slab, table: DesignForces) -> _Limits:
    settings = table.basis.settings
    uses = [room.use.occupancy.key for room in over] or [str(slab.overrides.live or settings.live)]
    velocity = min((_VELOCITIES[use] * MICROINCH for use in uses if use in _VELOCITIES), default=None)
    advised = VibrationLimit(min(_ACCELERATIONS.get(use, QUIET) for use in uses), velocity)
    return advised, *stated_vibration(slab, over, settings)
