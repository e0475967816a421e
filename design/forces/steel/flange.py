"""The concrete over a beam: what it is, and how much of it can act as the beam's flange."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.assessment.deflection import has_perimeter_limits
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.forces.spans import Span
from design.forces.table import DesignForces, tabulated
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array, closed, edges, filled, union
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.kinds import Substance, System
from loadpath.model.settings import Settings
from loadpath.model.steel import Deck
from loadpath.units import INCH, KSI, PCF

_ON_THE_STEEL = 0.03  # m: a beam further below the soffit than this has something between
_SLEEVE = 0.1  # m²: a hole this small does not narrow the flange
_INSIDE = 0.02  # m
_PLACES = np.linspace(0.1, 0.9, 33)  # along a span, at which its flange is measured
_ALONG_RIBS = math.sin(math.radians(10))
_NEAR_EDGE = 1.0  # m: a beam this near the outside of its floor is on the perimeter
# AISC 360 I3.2c and I1.3, each with a little room for rounding and metric sizes.
_DEEPEST_RIB = 3.05 * INCH
_LEAST_COVER = 1.95 * INCH
_WEAKEST_CONCRETE = 2.99 * KSI
_STUD_COVER = 0.45 * INCH
DIAMETER = 0.75 * INCH  # of a stud, unless stated
LIGHTWEIGHT = 135 * PCF


@dataclass(frozen=True, slots=True, kw_only=True)
class SlabFlange:
    """The concrete that acts with a beam."""

    b: float  # effective width
    tc: float  # concrete above the ribs
    hr: float  # depth of the ribs; zero in a solid slab
    fc: float
    wc: float  # N/m³
    rib_pitch: float | None = None  # along the beam; None in a solid slab or along the ribs


class _Layout:
    """The concrete and the supports of a floor in plan. Typical floors share one."""

    def __init__(self, concrete: BaseGeometry, lines: Array) -> None:
        self.concrete, self.concrete_edges, self.lines = concrete, edges(concrete), lines


class FloorPlan:
    """One plate, indexed for the beams under it."""

    def __init__(self, plate: Plate) -> None:
        self.plate = plate
        self._extents: dict[tuple[float, float], tuple[float, float]] = {}

    def extents(self, dx: float, dy: float) -> tuple[float, float]:
        """Along a direction, and across it."""
        if (dx, dy) not in self._extents:
            along, across = np.ptp(self.corners @ np.array([[dx, -dy], [dy, dx]]), axis=0).round(2).tolist()
            self._extents[dx, dy] = along, across
        return self._extents[dx, dy]

    @cached_property
    def concrete(self) -> BaseGeometry:
        """Its poured part, without joints or sleeves."""
        poured = union(slab.footprint for slab in self.plate.slabs if is_poured(slab))
        area = filled(closed(poured, 0.06), _SLEEVE)
        shapely.prepare(area)
        return area

    @cached_property
    def lines(self) -> Array:
        """(n, 2, 2): the ends of its beams and walls."""
        return np.array([(line.start, line.end) for line in self.plate.lines])

    @cached_property
    def outside(self) -> BaseGeometry:
        """Its outer edge."""
        return filled(self.plate.outline).boundary

    @cached_property
    def corners(self) -> Array:
        """Of its convex hull."""
        return np.asarray(shapely.get_coordinates(self.plate.outline.convex_hull))


def is_poured(slab: Slab) -> bool:
    """Whether it is wet concrete at first: on deck, or cast in place."""
    concrete = slab.material.substance in (Substance.CONCRETE, Substance.UNKNOWN)
    return slab.system is System.DECK or (concrete and slab.system in (System.ONE_WAY, System.TWO_WAY))


@tabulated
def _floor_plans(table: DesignForces) -> dict[Element, FloorPlan]:
    plates = dict.fromkeys(action.plate for action in table.analysis.model.slabs.values())
    return {line.element: plan for plan in map(FloorPlan, plates) for line in plan.plate.lines}


def floor_on(beam: Element, table: DesignForces) -> FloorPlan | None:
    """The floor that lies on a beam, whether or not it spans onto it."""
    return _floor_plans(table).get(beam)


@tabulated
def slab_on(beam: FrameElement, table: DesignForces) -> Slab | None:
    """The slab over the middle of a beam. Of two that meet there, a poured one and then the thinner."""
    if (plan := floor_on(beam, table)) is None:
        return None
    if len(plan.plate.slabs) == 1:
        return plan.plate.slabs[0]
    middle = shapely.Point(beam.plan.point(beam.plan.length / 2)[:2])
    distances = shapely.distance([slab.footprint for slab in plan.plate.slabs], middle)
    near = [
        slab for slab, far in zip(plan.plate.slabs, distances, strict=True) if far < distances.min() + 0.1
    ]
    return min(near, key=lambda slab: (not is_poured(slab), slab.thickness))


def on_perimeter(beam: FrameElement, table: DesignForces) -> bool:
    """Only asked where the project gives perimeter beams limits of their own."""
    if not has_perimeter_limits(table.basis.settings):
        return False
    plan = floor_on(beam, table)
    places = shapely.points(beam.plan.points_at(beam.plan.length * np.array([0.3, 0.5, 0.7]))[:, :2])
    return plan is not None and bool(shapely.dwithin(plan.outside, places, _NEAR_EDGE).all())


@tabulated
def concrete_of(slab: Slab, table: DesignForces) -> SlabFlange:
    """A unit width of a poured slab. Ribs of unknown depth are taken as deep as they could be."""
    deck, fc = slab.detail(Deck), slab.material.strength or table.basis.settings.concrete_strength or 4 * KSI
    if deck is None:
        return SlabFlange(b=1.0, tc=slab.structural_thickness, hr=0.0, fc=fc, wc=slab.material.unit_weight)
    hr = deck.rib or min(3 * INCH, max(deck.depth - 2.5 * INCH, 1.5 * INCH))
    return SlabFlange(b=1.0, tc=deck.depth - hr, hr=hr, fc=fc, wc=deck.concrete_weight)


def flanges_of(member: Member, spans: Sequence[Span], table: DesignForces) -> dict[int, SlabFlange]:
    """By the index of each span that studs could help."""
    return {span.index: flange for span in spans if (flange := _flange(member, span, table))}


def _flange(member: Member, span: Span, table: DesignForces) -> SlabFlange | None:
    """AISC 360 I3.1a and I3.2c. None where studs could do nothing."""
    beam, action = member.element, member.action
    assert isinstance(beam, FrameElement) and isinstance(action, SpanAction)
    plan, slab = floor_on(beam, table), slab_on(beam, table)
    if plan is None or slab is None or not is_poured(slab) or span.cantilever:
        return None
    if span.end - span.start < 0.95 * span.length:  # spliced within the span
        return None
    ends = action.piece.in_element(span.start), action.piece.in_element(span.end)
    concrete = concrete_of(slab, table)
    if not _bears_on(slab, concrete, beam, sum(ends) / 2) or not _takes_studs(concrete, table.basis.settings):
        return None
    dx, dy = beam.plan.direction(sum(ends) / 2)
    places = beam.plan.points_at(ends[0] + (ends[1] - ends[0]) * _PLACES)[:, :2]
    least, effective = _widths(_layout(plan, table), places, np.array([-dy, dx]), span.length, table.basis)
    if least < beam.section.width:
        return None
    skew = _skew(table.analysis.members[slab], beam, dx, dy) if concrete.hr else 0.0
    pitch = (6 if concrete.hr < 1.75 * INCH and (deck := slab.detail(Deck)) and deck.rib else 12) * INCH
    return SlabFlange(
        b=round(effective, 4),
        tc=round(concrete.tc, 5),
        hr=round(concrete.hr, 5),
        fc=min(concrete.fc, (6 if concrete.wc < LIGHTWEIGHT else 10) * KSI),
        wc=concrete.wc,
        rib_pitch=round(pitch / skew, 4) if skew > _ALONG_RIBS else None,
    )


def _bears_on(slab: Slab, concrete: SlabFlange, beam: FrameElement, station: float) -> bool:
    """Not with something between them, nor beside an upturned beam."""
    x, y, z = beam.plan.point(station)
    gap = slab.top_at(x, y) - slab.thickness - (z + beam.height / 2)
    # Deck cannot pass through a beam, so one that is drawn up into it is meant to be under it.
    sunk = gap < -_ON_THE_STEEL and not concrete.hr
    return slab.top_at(x, y) > z and gap <= _ON_THE_STEEL + slab.slope * beam.half_width and not sunk


def _takes_studs(concrete: SlabFlange, settings: Settings) -> bool:
    """A stud is four diameters long (I8.2), under half an inch of cover (I3.2c)."""
    if concrete.hr > _DEEPEST_RIB or concrete.tc < _LEAST_COVER or concrete.fc < _WEAKEST_CONCRETE:
        return False
    return concrete.tc + concrete.hr >= 4 * (settings.stud_diameter or DIAMETER) + _STUD_COVER


@tabulated
def _layout(plan: FloorPlan, table: DesignForces) -> _Layout:
    return _shared_layout(plan.concrete, plan.lines, table.basis)


@grouped
def _shared_layout(concrete: BaseGeometry, lines: Array, basis: DesignBasis) -> _Layout:
    return _Layout(concrete, lines)


@grouped
def _widths(
    plan: _Layout, places: Array, side: Array, length: float, basis: DesignBasis
) -> tuple[float, float]:
    """The least width of flange at these places along a span, and the least away from its ends."""
    left, right = (_reach(plan, places, sign * side, length / 8) for sign in (1, -1))
    widths = (left + right).tolist()
    return min(widths), min(widths[4:-4])


def _skew(slab: Member, beam: FrameElement, dx: float, dy: float) -> float:
    """The sine of the angle between the beam and the ribs."""
    assert isinstance(slab.action, SlabAction)
    regions = slab.action.one_way_regions
    if len(regions) > 1:
        middle = shapely.Point(beam.plan.point(beam.plan.length / 2)[:2])
        regions = tuple(one for one in regions if one[0].dwithin(middle, 0.3))
    angles = [angle for _, angle in regions]
    return max((abs(dx * math.sin(angle) - dy * math.cos(angle)) for angle in angles), default=1.0)


def _reach(plan: _Layout, places: Array, side: Array, most: float) -> Array:
    """To one side of each place: as far as an edge, half way to the next support, and at most `most`."""
    inside = shapely.contains_xy(plan.concrete, *(places + _INSIDE * side).T)
    edge = _first_hit(plan.concrete_edges, places, side, _INSIDE)
    return np.asarray(
        inside * np.minimum(np.minimum(edge, _first_hit(plan.lines, places, side, 0.1) / 2), most)
    )


def _first_hit(segments: Array, places: Array, side: Array, nearest: float) -> Array:
    frame = np.array([[side[1], side[0]], [-side[0], side[1]]])  # to along the beam, and out from it
    ends, origins = (segments.reshape(-1, 2) @ frame).reshape(-1, 2, 2), places @ frame
    a, b, along = ends[:, 0, 0], ends[:, 1, 0], origins[:, 0].tolist()
    ends = ends[(np.abs(b - a) > 1e-3) & (np.maximum(a, b) >= min(along)) & (np.minimum(a, b) <= max(along))]
    share = (origins[:, :1] - ends[:, 0, 0]) / (ends[:, 1, 0] - ends[:, 0, 0])
    out = ends[:, 0, 1] + share * (ends[:, 1, 1] - ends[:, 0, 1]) - origins[:, 1:]
    return np.asarray(
        np.where((share >= 0) & (share <= 1) & (out > nearest), out, np.inf).min(axis=1, initial=np.inf)
    )
