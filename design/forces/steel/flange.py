"""The concrete over a beam: what it is, and how much of it can act as the beam's flange."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.assessment.deflection import has_perimeter_limits
from design.forces.spans import Span
from design.forces.table import DesignForces
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array, closed, edges, filled, union
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.kinds import Substance, System
from loadpath.model.steel import Deck
from loadpath.units import INCH, KSI, PCF

_ON_THE_STEEL = 0.03  # m: a beam further below the soffit than this has something between
_SLEEVE = 0.1  # m²: a hole this small does not narrow the flange
_INSIDE = 0.02  # m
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
    b: float  # effective width
    tc: float  # concrete above the ribs
    hr: float  # depth of the ribs; zero in a solid slab
    fc: float
    wc: float  # N/m³
    rib_pitch: float | None = None  # along the beam; None in a solid slab or along the ribs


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
    def likeness(self) -> bytes:
        """Equal for floors with the same concrete and the same supports in plan."""
        return sha256(self.concrete_edges.tobytes() + b"|" + self.lines.tobytes()).digest()

    @cached_property
    def concrete(self) -> BaseGeometry:
        poured = union(slab.footprint for slab in self.plate.slabs if is_poured(slab))
        area = filled(closed(poured, 0.06), _SLEEVE)
        shapely.prepare(area)
        return area

    @cached_property
    def concrete_edges(self) -> Array:
        return edges(self.concrete)

    @cached_property
    def lines(self) -> Array:
        return np.array([(line.start, line.end) for line in self.plate.lines])

    @cached_property
    def outside(self) -> BaseGeometry:
        return filled(self.plate.outline).boundary

    @cached_property
    def corners(self) -> Array:
        return np.asarray(shapely.get_coordinates(self.plate.outline.convex_hull))


def is_poured(slab: Slab) -> bool:
    concrete = slab.material.substance in (Substance.CONCRETE, Substance.UNKNOWN)
    return slab.system is System.DECK or (concrete and slab.system in (System.ONE_WAY, System.TWO_WAY))


def floor_on(bar: Element, table: DesignForces) -> FloorPlan | None:
    """The floor that lies on a beam, whether or not it spans onto it."""
    if FloorPlan not in table.memo:
        actions = (member.action for member in table.analysis.members.values())
        plates = dict.fromkeys(action.plate for action in actions if isinstance(action, SlabAction))
        table.memo[FloorPlan] = {
            line.element: plan for plan in map(FloorPlan, plates) for line in plan.plate.lines
        }
    found: FloorPlan | None = table.memo[FloorPlan].get(bar)
    return found


def slab_on(bar: FrameElement, table: DesignForces) -> Slab | None:
    if (plan := floor_on(bar, table)) is None:
        return None
    if len(plan.plate.slabs) == 1:
        return plan.plate.slabs[0]
    middle = shapely.Point(bar.plan.point(bar.plan.length / 2)[:2])
    distances = shapely.distance([slab.footprint for slab in plan.plate.slabs], middle)
    near = [
        slab for slab, far in zip(plan.plate.slabs, distances, strict=True) if far < distances.min() + 0.1
    ]
    return min(near, key=lambda slab: (not is_poured(slab), slab.thickness))


def on_perimeter(bar: FrameElement, table: DesignForces) -> bool:
    """Only asked where the project gives perimeter beams limits of their own."""
    if not has_perimeter_limits(table.settings):
        return False
    plan = floor_on(bar, table)
    places = shapely.points(bar.plan.points_at(bar.plan.length * np.array([0.3, 0.5, 0.7]))[:, :2])
    return plan is not None and bool(shapely.dwithin(plan.outside, places, _NEAR_EDGE).all())


def concrete_of(slab: Slab, table: DesignForces) -> SlabFlange:
    """A unit width of a poured slab. Ribs of unknown depth are taken as deep as they could be."""
    deck, fc = slab.detail(Deck), slab.material.strength or table.settings.concrete_strength or 4 * KSI
    if deck is None:
        return SlabFlange(b=1.0, tc=slab.structural_thickness, hr=0.0, fc=fc, wc=slab.material.unit_weight)
    hr = deck.rib or min(3 * INCH, max(deck.depth - 2.5 * INCH, 1.5 * INCH))
    return SlabFlange(b=1.0, tc=deck.depth - hr, hr=hr, fc=fc, wc=deck.concrete_weight)


def flanges_of(member: Member, spans: Sequence[Span], table: DesignForces) -> dict[int, SlabFlange]:
    return {span.index: flange for span in spans if (flange := _flange(member, span, table))}


def _flange(member: Member, span: Span, table: DesignForces) -> SlabFlange | None:
    """AISC 360 I3.1a and I3.2c. None where studs could do nothing."""
    bar, action = member.element, member.action
    assert isinstance(bar, FrameElement) and isinstance(action, SpanAction)
    plan, slab = floor_on(bar, table), slab_on(bar, table)
    if plan is None or slab is None or not is_poured(slab) or span.cantilever:
        return None
    if span.end - span.start < 0.95 * span.length:  # spliced within the span
        return None
    ends = action.piece.in_element(span.start), action.piece.in_element(span.end)
    x, y, z = bar.plan.point(sum(ends) / 2)
    gap = slab.top_at(x, y) - slab.thickness - (z + bar.height / 2)
    if slab.top_at(x, y) <= z:  # an upturned beam
        return None
    concrete = concrete_of(slab, table)
    # Deck cannot pass through a beam, so one that is drawn up into it is meant to be under it.
    if gap > _ON_THE_STEEL + slab.slope * bar.half_width or (gap < -_ON_THE_STEEL and not concrete.hr):
        return None
    if concrete.hr > _DEEPEST_RIB or concrete.tc < _LEAST_COVER or concrete.fc < _WEAKEST_CONCRETE:
        return None
    # A stud is four diameters long (I8.2), under half an inch of cover (I3.2c).
    if concrete.tc + concrete.hr < 4 * (table.settings.stud_diameter or DIAMETER) + _STUD_COVER:
        return None
    dx, dy = bar.plan.direction(sum(ends) / 2)
    # Typical floors repeat.
    known = table.memo.setdefault((_widths, plan.likeness), {})
    key = tuple([point[:2] for point in bar.axis]), ends, span.length
    if key not in known:
        known[key] = _widths(plan, bar, ends, span.length)
    least, effective = known[key]
    if least < bar.section.width:
        return None
    skew = _skew(table.analysis.members[slab], bar, dx, dy) if concrete.hr else 0.0
    pitch = (6 if concrete.hr < 1.75 * INCH and (deck := slab.detail(Deck)) and deck.rib else 12) * INCH
    return SlabFlange(
        b=round(effective, 4),
        tc=round(concrete.tc, 5),
        hr=round(concrete.hr, 5),
        fc=min(concrete.fc, (6 if concrete.wc < LIGHTWEIGHT else 10) * KSI),
        wc=concrete.wc,
        rib_pitch=round(pitch / skew, 4) if skew > _ALONG_RIBS else None,
    )


def _widths(
    plan: FloorPlan, bar: FrameElement, ends: tuple[float, float], length: float
) -> tuple[float, float]:
    """The least between two stations of the bar, and the least away from them."""
    places = bar.plan.points_at(np.linspace(*ends, 41)[4:-4])[:, :2]
    dx, dy = bar.plan.direction(sum(ends) / 2)
    left, right = (_reach(plan, places, side * np.array([-dy, dx]), length / 8) for side in (1, -1))
    widths = (left + right).tolist()
    return min(widths), min(widths[4:-4])


def _skew(slab: Member, bar: FrameElement, dx: float, dy: float) -> float:
    """The sine of the angle between the beam and the ribs."""
    assert isinstance(slab.action, SlabAction)
    x, y, _ = bar.plan.point(bar.plan.length / 2)
    angles = [
        angle
        for area, angle in slab.action.one_way_regions
        if shapely.intersects_xy(area, x, y) or area.dwithin(shapely.Point(x, y), 0.3)
    ]
    return max((abs(dx * math.sin(angle) - dy * math.cos(angle)) for angle in angles), default=1.0)


def _reach(plan: FloorPlan, places: Array, side: Array, most: float) -> Array:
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
