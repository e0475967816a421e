"""Hollow-core planks, modeled singly or as one floor."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.aci318.materials import clause
from design.assessment.records import Assessment, Check, Term
from design.checkers.precast.overhang import Overhang, design_overhang
from design.checkers.precast.pci.choose import PlankDesign, design_span
from design.checkers.precast.pci.inputs import RELEASE_SHARE, SimpleSpan
from design.checkers.precast.plank_build import Known, known_of
from design.checkers.procedure import Legacy
from design.forces.one_way.plank_loads import Field, pieces_of
from design.forces.one_way.plank_strips import PieceKind, PlankPiece, PlankSeat
from design.forces.table import DesignForces
from loadpath.actions.components import LoadComponent
from loadpath.analysis.member import Member
from loadpath.display import Units
from loadpath.geometry.shapes import oriented_box
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.kinds import Role, System
from loadpath.model.planks import WIDEST_PLANK, Plank
from loadpath.model.settings import DEFAULT_LIVE_DEFLECTION, DEFAULT_TOTAL_DEFLECTION
from loadpath.units import INCH

_ROOF_LIMITS = (240.0, 180.0)
_LEAST_BEARING = 2 * INCH
_SCRAP = 1.5  # m²: less than this, with no support of its own, is an offcut at an edge
_MOST_SLENDER = 60  # span over depth
_ALIKE = 0.5  # m: spans this close in length are reported as one

Designed = list[tuple[PlankPiece, PlankDesign]]


class PlankChecker:
    def accepts(self, member: Member) -> bool:
        slab = member.element
        planks = slab.role is Role.SLAB and slab.system is System.PLANK and slab.detail(Plank) is not None
        return planks and isinstance(member.action, SlabAction)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        known, pieces, units = known_of(member, table), pieces_of(member, table), table.units
        limits = _limits(member, table)
        spanning = [(field, piece) for field, piece in pieces if _spans(piece, known)]
        needs, unchecked = list(_headers(pieces)), []
        if not spanning and pieces and oriented_box(member.element.footprint)[3] <= WIDEST_PLANK:
            spanning = [_between_its_ends(*max(pieces, key=lambda one: one[1].length))]
            needs.append("a support or header at both ends, which the model does not show")
        elif (adrift := sum(_area(piece) for field, piece in pieces if piece in field.adrift)) > _SCRAP:
            unchecked.append(f"{units.area(adrift)} of its planks have no support at one or both ends")
        if not spanning:
            return Assessment(unchecked=("the model shows no supports that its planks span between",))
        designed = [(piece, _design(field, piece, known, limits, table)) for field, piece in spanning]
        overhangs = [
            (piece, _overhang(field, piece, known, limits, table))
            for field, piece in pieces
            if piece.kind is PieceKind.OVERHANG and piece.length > piece.seats[0].half_width + 0.1
        ]
        bearing, provided = _bearing(designed, table)
        checks = [*_worst_checks(designed, overhangs, units), *([bearing] if provided else [])]
        if not provided:
            needs.append(f"{units.size(bearing.demand)} of bearing at each end, more than the model shows")
        heaviest = max((one for _, one in designed), key=lambda one: (one.strands.area, one.ratio))
        return Assessment(
            checks=tuple(_citing(check, table) for check in checks),
            requirements=(*_requirements(known, designed, overhangs, units), *needs),
            unchecked=tuple(unchecked),
            remedy=_remedy(max(checks, key=lambda check: check.ratio), known, spanning, limits, table),
            inputs=known.inputs,
            figures=(
                Term("strands", heaviest.strands.count),
                Term("strand_diameter", heaviest.strands.diameter, "m"),
                Term("fse", heaviest.fse, "Pa"),
                Term("camber", heaviest.erection_camber, "m"),
                Term("final_camber", heaviest.final_camber, "m"),
            ),
        )


def _spans(piece: PlankPiece, known: Known) -> bool:
    """A gap narrower than the plank is deep, such as a cavity, is bridged without bending."""
    clear = piece.length - sum(seat.half_width for seat in piece.seats)
    return piece.kind is PieceKind.SPAN and clear > known.build.section.depth


def _area(piece: PlankPiece) -> float:
    return piece.length * (piece.high - piece.low)


def _limits(member: Member, table: DesignForces) -> tuple[float, float]:
    roof = member.total[LoadComponent.AREA_ROOF] > 0 and member.total[LoadComponent.AREA_FLOOR] < 1e-6
    live, total = _ROOF_LIMITS if roof else (DEFAULT_LIVE_DEFLECTION, DEFAULT_TOTAL_DEFLECTION)
    return table.settings.live_deflection or live, table.settings.total_deflection or total


def _for_length(limits: tuple[float, float], length: float, table: DesignForces) -> tuple[float, float]:
    """With a limit that is stated as a length, as a share of this one."""
    most = table.settings.live_deflection_most, table.settings.total_deflection_most
    live, total = (max(limit, length / (one or math.inf)) for limit, one in zip(limits, most, strict=True))
    return live, total


def _citing(check: Check, table: DesignForces) -> Check:
    if check.id not in ("live_deflection", "total_deflection"):
        return check
    return replace(check, keys=table.settings.cite(check.id, f"{check.id}_most"))


def _between_its_ends(field: Field, piece: PlankPiece) -> tuple[Field, PlankPiece]:
    seats = (PlankSeat(piece.start, 0.0, 0.0, 0.0), PlankSeat(piece.end, 0.0, 0.0, 0.0))
    return field, replace(piece, kind=PieceKind.SPAN, seats=seats)


def _span(field: Field, piece: PlankPiece, limits: tuple[float, float]) -> SimpleSpan:
    shear, moment = field.span_forces(piece)
    first, last = piece.seats
    return SimpleSpan(
        length=round(piece.length, 3),
        shear=shear,
        moment=moment,
        faces=(round(first.half_width, 3), round(last.half_width, 3)),
        ends=(round(first.beyond, 3), round(last.beyond, 3)),
        live_limit=limits[0],
        total_limit=limits[1],
    )


def _design(
    field: Field, piece: PlankPiece, known: Known, limits: tuple[float, float], table: DesignForces
) -> PlankDesign:
    limits = _for_length(limits, round(piece.length, 3), table)
    span = _span(field, piece, limits)
    forces = np.rint(np.concatenate([span.shear, span.moment]) / 10).astype(int).tobytes()
    key = (
        "plank span",
        known.build,
        known.strands,
        known.stronger,
        span.length,
        span.faces,
        span.ends,
        limits,
        forces,
    )
    if key not in table.memo:
        table.memo[key] = design_span(known.build, span, table.code, known.strands, known.stronger)
    design: PlankDesign = table.memo[key]
    return design


def _overhang(
    field: Field, piece: PlankPiece, known: Known, limits: tuple[float, float], table: DesignForces
) -> Overhang:
    clear = piece.length - piece.seats[0].half_width
    limits = _for_length(limits, 2 * piece.length, table)
    return design_overhang(known.build, piece.length, clear, *field.root_forces(piece), limits, table.code)


def _worst_checks(
    designed: Designed, overhangs: list[tuple[PlankPiece, Overhang]], units: Units
) -> list[Check]:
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


def _bearing(designed: Designed, table: DesignForces) -> tuple[Check, bool]:
    """Models often stop a plank at the face of its support, so a short bearing is only a condition."""
    ends = []
    for piece, _ in designed:
        ln = piece.length - sum(seat.half_width for seat in piece.seats)
        ends += [(max(ln / 180, _LEAST_BEARING), max(seat.bearing, 1e-6), ln) for seat in piece.seats]
    needed, drawn, ln = max(ends, key=lambda end: end[0] / end[1])
    check = Check(
        id="bearing_length",
        clause=clause(table.code, "16.2.6.2", "16.6.2.2"),
        combination="",
        demand=needed if needed <= drawn else max(end[0] for end in ends),
        capacity=drawn,
        unit="m",
        limit_state="ln/180, and 2 in",
        equation="lb",
        terms=(Term("lb", drawn, "m"), Term("ln", ln, "m")),
    )
    return check, needed <= drawn


def _headers(pieces: list[tuple[Field, PlankPiece]]) -> Iterator[str]:
    if any(piece in field.hung and piece.length > 1.0 for field, piece in pieces):
        yield "headers or ties that hang the planks with a free end from those beside them"


def _requirements(
    known: Known, designed: Designed, overhangs: list[tuple[PlankPiece, Overhang]], units: Units
) -> Iterator[str]:
    piece, heaviest = max(designed, key=lambda one: (one[1].strands.area, one[0].length))
    width = units.length(known.build.section.width)
    if known.strands is None:
        strands = heaviest.strands
        diameter = _diameter(strands.diameter, units)
        text = f"{strands.count:g} strands of {diameter}, Grade 270, per {width} of width"
        if len({one.strands for _, one in designed}) > 1:
            text += f" in the worst span of {units.length(piece.length)}, and fewer in others"
        yield text
    if known.stronger:
        fc = max(one.build.fc for _, one in designed)
        yield f"planks of {units.stress(fc)} concrete, {units.stress(RELEASE_SHARE * fc)} at release"
    if any(one.build.topping for _, one in designed) and known.strands is None:
        yield "a topping bonded to a clean, rough surface"
    if any(one.top_steel for _, one in designed):
        yield "bonded top steel for the tension at release"
    if steel := max((one.top_steel for _, one in overhangs), default=0.0):
        area = f"{steel / INCH**2 + 0.005:.2f} in²" if units is Units.US else f"{steel * 1e6 + 0.5:.0f} mm²"
        yield f"{area} of top steel per {width} of width over the cantilever, anchored in the back span"


def _diameter(db: float, units: Units) -> str:
    fraction = {6: "3/8", 8: "1/2"}.get(round(16 * db / INCH))
    return f"{fraction} in" if fraction and units is Units.US else units.size(db)


def _remedy(
    worst: Check,
    known: Known,
    spanning: list[tuple[Field, PlankPiece]],
    limits: tuple[float, float],
    table: DesignForces,
) -> str:
    if worst.ratio <= 1:
        return ""
    if worst.location.startswith("overhang"):
        return "a shorter cantilever, a support at its tip, or deeper planks"
    if known.strands is not None:
        free = [
            _design(field, piece, replace(known, strands=None), limits, table) for field, piece in spanning
        ]
        if all(one.ratio <= 1 for one in free):
            strands = max((one.strands for one in free), key=lambda one: one.area)
            return f"{strands.count:g} strands of {_diameter(strands.diameter, table.units)} in each plank"
    if (longest := max(piece.length for _, piece in spanning)) > _MOST_SLENDER * known.build.height:
        span = table.units.length(longest)
        return f"a support within the span of {span}, which the model may be missing, or much deeper planks"
    if "shear" in worst.id:
        return "cores filled at the ends, planks with thicker webs, or a support under the heavy load"
    return f"deeper planks{'' if known.build.topping else ', a structural topping'} or a shorter span"


CHECKER = Legacy(PlankChecker())
