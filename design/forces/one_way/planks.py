"""What the checker of hollow-core planks reads: every span and overhang, with its forces."""

from dataclasses import dataclass, replace

from design.forces.one_way.plank_loads import PlankFloor, pieces_of
from design.forces.one_way.plank_strips import PieceKind, PlankPiece, PlankSeat
from design.forces.table import DesignForces
from loadpath.actions.components import LoadComponent
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, oriented_box
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.tolerances import TOUCHING
from loadpath.loads.transfer import LoadTransfer
from loadpath.model.elements import Slab
from loadpath.model.planks import WIDEST_PLANK, Plank

_FLUSH = 0.1  # m past the face of a support: a shorter overhang is no cantilever
_SHORTEST_HUNG = 1.0  # m: the grouted joints carry a shorter plank with a free end


@dataclass(frozen=True, eq=False)
class LoadedPlank:
    """Forces are per width, by load case: at `SECTIONS` of a span, or at the support of an overhang."""

    piece: PlankPiece
    shear: Array
    moment: Array


@dataclass(frozen=True, eq=False, kw_only=True)
class PlankForces:
    """One plank, or a floor of them that is modeled as one slab. Live load is not reduced."""

    slab: Slab
    plank: Plank
    separate_topping: tuple[float, float] | None  # thickness and unit weight of a slab that lies on it
    roof_only: bool
    spans: list[LoadedPlank]
    overhangs: list[LoadedPlank]
    ends_assumed: bool  # a single plank with no modeled supports is taken to span its length
    hung: bool  # some planks hang from those beside them
    unsupported_area: float


def plank_forces(member: Member, table: DesignForces) -> PlankForces | None:
    """None unless it is a slab of planks."""
    slab, plank = member.element, member.element.detail(Plank)
    if not isinstance(slab, Slab) or plank is None or not isinstance(member.action, SlabAction):
        return None
    pieces = pieces_of(member, table)
    # A gap narrower than the plank is deep, such as a cavity, is bridged without bending.
    spans = [
        LoadedPlank(piece, *floor.span_forces(piece))
        for floor, piece in pieces
        if piece.kind is PieceKind.SPAN and piece.clear > plank.section.depth
    ]
    ends_assumed = bool(pieces) and not spans and oriented_box(slab.footprint)[3] <= WIDEST_PLANK
    if ends_assumed:
        spans = [_between_its_ends(*max(pieces, key=lambda one: one[1].length))]
    return PlankForces(
        slab=slab,
        plank=plank,
        separate_topping=_separate_topping(slab, member.loads),
        roof_only=member.total[LoadComponent.AREA_ROOF] > 0 and member.total[LoadComponent.AREA_FLOOR] < 1e-6,
        spans=spans,
        overhangs=_overhangs(pieces),
        ends_assumed=ends_assumed,
        hung=any(piece in floor.hung and piece.length > _SHORTEST_HUNG for floor, piece in pieces),
        unsupported_area=0.0 if ends_assumed else _unsupported_area(pieces),
    )


def _between_its_ends(floor: PlankFloor, piece: PlankPiece) -> LoadedPlank:
    seats = (PlankSeat(piece.start, 0.0, 0.0, 0.0), PlankSeat(piece.end, 0.0, 0.0, 0.0))
    span = replace(piece, kind=PieceKind.SPAN, seats=seats)
    return LoadedPlank(span, *floor.span_forces(span))


def _overhangs(pieces: list[tuple[PlankFloor, PlankPiece]]) -> list[LoadedPlank]:
    return [
        LoadedPlank(piece, *floor.root_forces(piece))
        for floor, piece in pieces
        if piece.kind is PieceKind.OVERHANG and piece.clear > _FLUSH
    ]


def _unsupported_area(pieces: list[tuple[PlankFloor, PlankPiece]]) -> float:
    return sum(
        piece.length * (piece.high - piece.low) for floor, piece in pieces if piece in floor.unsupported
    )


def _separate_topping(slab: Slab, loads: tuple[LoadTransfer, ...]) -> tuple[float, float] | None:
    """The thickness and unit weight of a concrete slab that lies directly on all of it."""
    covered, found = 0.0, []
    for load in loads:
        layer = load.source
        if isinstance(layer, Slab) and load.spread is not None and layer.material.substance.is_concrete:
            x, y = load.spread.representative_point().coords[0]
            if (
                abs(layer.levels_at(x, y)[0] - slab.top_at(x, y)) < TOUCHING
                and layer.thickness < slab.thickness
            ):
                covered += load.spread.area
                found.append((layer.thickness, layer.material.unit_weight))
    return min(found) if covered > 0.9 * slab.footprint.area else None
