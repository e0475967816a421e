"""Hollow-core planks, modeled singly or as one floor."""

from collections.abc import Iterator
from dataclasses import replace

from design.aci318.materials import clause
from design.assessment.checks import worst_ratio
from design.assessment.deflection import deflection_limit
from design.assessment.records import Assessment, Check, Term
from design.basis.design_basis import DesignBasis
from design.checkers.precast.overhang import Overhang, design_overhang
from design.checkers.precast.pci.choose import PlankDesign, design_span
from design.checkers.precast.pci.inputs import RELEASE_SHARE, SimpleSpan
from design.checkers.precast.plank_build import Known, known_of
from design.checkers.procedure import Procedure
from design.detailing.materials import bar_yield, yield_input
from design.forces.one_way.plank_strips import PieceKind, PlankPiece
from design.forces.one_way.planks import PlankForces, plank_forces
from design.requirements.precast import (
    BearingLength,
    CantileverSteel,
    InWorstSpan,
    PlankConcrete,
    PlankDetail,
    PlankRemedy,
    StrandsPerPlank,
    StrandsPerWidth,
    SupportWithinSpan,
)
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.elements import Element
from loadpath.model.kinds import Role, System
from loadpath.model.requirements import Requirement
from loadpath.model.settings import Settings
from loadpath.units import INCH

_LEAST_BEARING = 2 * INCH
_SCRAP = 1.5  # m²: less than this, with no support of its own, is an offcut at an edge
_MOST_SLENDER = 60  # span over depth
_ALIKE = 0.5  # m: spans this close in length are reported as one
_DEFLECTIONS = ("live_deflection", "total_deflection")

Designed = list[tuple[PlankPiece, PlankDesign]]
Overhangs = list[tuple[PlankPiece, Overhang]]


def accepts(element: Element) -> bool:
    """A floor of planks, or a single one."""
    return element.role is Role.SLAB and element.system is System.PLANK


def check_planks(forces: PlankForces, basis: DesignBasis) -> Assessment:
    """Every span and overhang, with the strands that are stated or the fewest that work."""
    if not forces.spans:
        return Assessment(unchecked=("the model shows no supports that its planks span between",))
    known, units = known_of(forces, basis.units), basis.units
    designed, fy = _designed(forces, known, basis), bar_yield(forces.slab, basis)
    overhangs = [
        (
            one.piece,
            design_overhang(known.build, one, _limits(2 * one.piece.length, forces, basis), fy, basis),
        )
        for one in forces.overhangs
    ]
    checks = _worst_checks(designed, overhangs, units)
    needs = [*_conditions(known, designed, overhangs), *_supports(forces)]
    bearing = _bearing(designed, basis.code)
    if bearing.ratio <= 1:
        checks.append(bearing)
    else:  # Models often stop a plank at the face of its support, so a short bearing is only a condition.
        needs.append(BearingLength(bearing.demand))
    unsupported = f"{units.area(forces.unsupported_area)} of its planks have no support at one or both ends"
    heaviest = max((one for _, one in designed), key=lambda one: (one.strands.area, one.ratio))
    bars = [yield_input(forces.slab, fy, basis)] if any(one.top_steel for _, one in overhangs) else []
    return Assessment(
        checks=tuple(_citing(check, basis.settings) for check in checks),
        requirements=tuple(needs),
        unchecked=(unsupported,) if forces.unsupported_area > _SCRAP else (),
        remedy=_remedy(forces, known, designed, overhangs, basis) if worst_ratio(checks) > 1 else "",
        inputs=(*known.inputs, *bars),
        figures=(
            Term("strands", heaviest.strands.count),
            Term("strand_diameter", heaviest.strands.diameter, "m"),
            Term("fse", heaviest.fse, "Pa"),
            Term("camber", heaviest.erection_camber, "m"),
            Term("final_camber", heaviest.final_camber, "m"),
        ),
    )


def _limits(length: float, forces: PlankForces, basis: DesignBasis) -> tuple[float, float]:
    """Length over the allowed live and total deflection."""
    live, total = (
        length / deflection_limit(check_id, length, forces.roof_only, basis.settings, basis.units).allowed
        for check_id in _DEFLECTIONS
    )
    return live, total


def _citing(check: Check, settings: Settings) -> Check:
    return (
        replace(check, keys=settings.cite(check.id, f"{check.id}_most"))
        if check.id in _DEFLECTIONS
        else check
    )


def _designed(forces: PlankForces, known: Known, basis: DesignBasis) -> Designed:
    found = []
    for one in forces.spans:
        length, (first, last) = round(one.piece.length, 3), one.piece.seats
        live_limit, total_limit = _limits(length, forces, basis)
        span = SimpleSpan(
            length=length,
            shear=one.shear,
            moment=one.moment,
            faces=(round(first.half_width, 3), round(last.half_width, 3)),
            ends=(round(first.beyond, 3), round(last.beyond, 3)),
            live_limit=live_limit,
            total_limit=total_limit,
        )
        found.append((one.piece, design_span(known.build, span, known.strands, known.stronger, basis)))
    return found


def _worst_checks(designed: Designed, overhangs: Overhangs, units: Units) -> list[Check]:
    worst: dict[tuple[PieceKind, int, str], tuple[PlankPiece, Check]] = {}
    results: list[tuple[PlankPiece, PlankDesign | Overhang]] = [*designed, *overhangs]
    for piece, result in results:
        for check in result.checks:
            key = piece.kind, round(piece.length / _ALIKE), check.id
            if key not in worst or check.ratio > worst[key][1].ratio:
                worst[key] = piece, check
    width = units.length(designed[0][1].build.section.width)
    return [
        replace(check, location=f"{piece.kind.name.lower()} of {units.length(piece.length)}, {width} wide")
        for piece, check in worst.values()
    ]


def _bearing(designed: Designed, code: Code) -> Check:
    """At the worst end. Where that is too short, the demand is the most that any end needs."""
    ends = [
        (max(piece.clear / 180, _LEAST_BEARING), max(seat.bearing, 1e-6), piece.clear)
        for piece, _ in designed
        for seat in piece.seats
    ]
    needed, drawn, ln = max(ends, key=lambda end: end[0] / end[1])
    return Check(
        id="bearing_length",
        clause=clause(code, "16.2.6.2", "16.6.2.2"),
        combination="",
        demand=needed if needed <= drawn else max(end[0] for end in ends),
        capacity=drawn,
        unit="m",
        limit_state="ln/180, and 2 in",
        equation="lb",
        terms=(Term("lb", drawn, "m"), Term("ln", ln, "m")),
    )


def _supports(forces: PlankForces) -> Iterator[Requirement]:
    if forces.hung:
        yield PlankDetail.HEADERS
    if forces.ends_assumed:
        yield PlankDetail.END_SUPPORTS


def _conditions(known: Known, designed: Designed, overhangs: Overhangs) -> Iterator[Requirement]:
    width, designs = known.build.section.width, [one for _, one in designed]
    if known.strands is None:
        piece, heaviest = max(designed, key=lambda one: (one[1].strands.area, one[0].length))
        strands = StrandsPerWidth(heaviest.strands.count, heaviest.strands.diameter, width)
        yield InWorstSpan(strands, piece.length) if len({one.strands for one in designs}) > 1 else strands
    if known.stronger:
        fc = max(one.build.fc for one in designs)
        yield PlankConcrete(fc, RELEASE_SHARE * fc)
    if known.strands is None and any(one.build.topping for one in designs):
        yield PlankDetail.BONDED_TOPPING
    if any(one.top_steel for one in designs):
        yield PlankDetail.TOP_STEEL_AT_RELEASE
    if steel := max((one.top_steel for _, one in overhangs), default=0.0):
        yield CantileverSteel(steel, width)


def _remedy(
    forces: PlankForces, known: Known, designed: Designed, overhangs: Overhangs, basis: DesignBasis
) -> Requirement:
    worst = max((check for _, one in designed for check in one.checks), key=lambda check: check.ratio)
    if any(worst_ratio(one.checks) > worst.ratio for _, one in overhangs):
        return PlankRemedy.SHORTER_CANTILEVER
    if known.strands is not None:
        free = [one for _, one in _designed(forces, replace(known, strands=None), basis)]
        if all(one.ratio <= 1 for one in free):
            strands = max((one.strands for one in free), key=lambda one: one.area)
            return StrandsPerPlank(strands.count, strands.diameter)
    if (longest := max(piece.length for piece, _ in designed)) > _MOST_SLENDER * known.build.height:
        return SupportWithinSpan(longest)
    if worst.id in ("shear", "horizontal_shear"):
        return PlankRemedy.FILLED_CORES
    return PlankRemedy.DEEPER if known.build.topping else PlankRemedy.DEEPER_OR_TOPPED


CHECKER = Procedure(accepts, plank_forces, check_planks)
