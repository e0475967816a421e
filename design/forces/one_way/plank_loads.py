"""The loads on each strip of a plank floor. Grouted joints share concentrated loads between planks."""

import math
from collections import defaultdict

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.one_way.plank_strips import PieceKind, PlankPiece, plank_pieces
from design.forces.table import DesignForces, tabulated
from loadpath.actions.cases import CASE_COUNT
from loadpath.actions.reduction import UNREDUCED
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, closed, edges, filled, oriented_box, union
from loadpath.geometry.strips import crossings, span_frame
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.supports.span_limits import longest_cantilever
from loadpath.idealize.supports.strips import cutter_of, line_ends
from loadpath.idealize.tolerances import SLEEVE
from loadpath.loads.transfer import as_points, stacked
from loadpath.model.elements import Element, Slab
from loadpath.model.planks import WIDEST_PLANK
from loadpath.units import FOOT

CELLS = 30  # along a piece
SECTIONS = np.linspace(0.0, 1.0, 2 * CELLS + 1)  # where a span is checked: each cell's edges and middle
_ACROSS = np.array([0.25, 0.75])  # where a strip's area loads are read
_NARROW_PATCH = 0.35  # m: a narrower patch of load could be missed there, so it counts as concentrated
_NEIGHBOUR = 1.3  # m: an overhang whose tip is this near a span or support, sideways, is keyed to it
_HEADER = 2.5  # m: and a plank that stops at an opening hangs this far from the planks beside it
_CENTRES = (np.arange(CELLS) + 0.5) / CELLS


def _influence(places: Array) -> tuple[Array, Array]:
    """(sections, loads): shear and moment over length, on a simple span, from unit loads."""
    x = SECTIONS[:, None]
    return (places > x) - places, np.minimum(x, places) * (1 - np.maximum(x, places))


_CELL_SHEAR, _CELL_MOMENT = _influence(_CENTRES)
_CELL_SHEAR[1::2][np.diag_indices(CELLS)] += 0.5  # a section in the middle of a cell halves its load
_CELL_MOMENT[1::2][np.diag_indices(CELLS)] -= 1 / (8 * CELLS)


def _room_beside(places: Array, outline: Array) -> Array:
    """(2, places): the width of floor to each side of each place, across the span."""
    turned, room = outline[:, :, ::-1], np.zeros((2, len(places)))
    stations, station = np.unique(places[:, 0], return_inverse=True)
    for index, along in enumerate(stations.tolist()):
        own = station == index
        offsets = crossings(turned, along)[0] - places[own, 1:]
        sides = np.stack([-offsets, offsets])
        nearest, further = (
            np.where(sides > least, sides, np.inf).min(axis=2, initial=np.inf) for least in (-0.02, 0.05)
        )
        # A load on the very edge has the floor on one side of it.
        room[:, own] = np.where(nearest.max(axis=0) < 0.05, further, nearest)
    return np.asarray(np.maximum(np.nan_to_num(room, posinf=0.0), 0.02))


class PlankFloor:
    """The planks of one floor that span one way."""

    def __init__(
        self, plate: Plate, direction: float, regions: list[tuple[Slab, Member, BaseGeometry]]
    ) -> None:
        self.frame, self._plate = span_frame(direction), plate
        self.pieces: list[PlankPiece] = []
        self.hung: set[PlankPiece] = set()  # loose, and carried by the planks beside it
        self.unsupported: set[PlankPiece] = set()  # loose, with nothing in reach
        found = [(np.zeros((0, 2)), np.zeros((0, CASE_COUNT)))]
        for slab, member, region in regions:
            pieces = plank_pieces(slab, region, cutter_of(slab, plate, direction))
            self.pieces += pieces
            if pieces:
                found += self._load(member, region, pieces)
        self._places, self._loads = (np.concatenate(column) for column in zip(*found, strict=True))
        self._hang_loose_pieces()
        outline = filled(closed(union(region for *_, region in regions), 0.1), SLEEVE)
        self._room = _room_beside(self._places, edges(outline) @ self.frame)

    def _load(
        self, member: Member, region: BaseGeometry, pieces: list[PlankPiece]
    ) -> list[tuple[Array, Array]]:
        """Gives the pieces their area loads, and returns the concentrated ones."""
        bounds = np.array(
            [(piece.start, piece.length, piece.low, piece.high - piece.low) for piece in pieces]
        )
        along = (bounds[:, :1] + bounds[:, 1:2] * _CENTRES)[:, :, None]
        across = (bounds[:, 2:3] + bounds[:, 3:] * _ACROSS)[:, None, :]
        x, y = np.moveaxis(np.stack(np.broadcast_arrays(along, across), axis=-1) @ self.frame.T, -1, 0)
        footprint, cells = member.element.footprint, np.zeros((*x.shape, CASE_COUNT))
        patches: dict[int, tuple[BaseGeometry, Array]] = {}
        for transfer in member.loads:
            if transfer.spread is not None and transfer.spread.area:
                before = patches.get(id(transfer.spread), (None, 0.0))[1]
                patches[id(transfer.spread)] = transfer.spread, before + transfer.total @ UNREDUCED.matrix
        found = []
        for area, load in patches.values():
            if area.area > 0.999 * footprint.area:
                cells += load / area.area
            elif 2 * area.area / area.length < _NARROW_PATCH and area.area < 0.3 * footprint.area:
                points = shapely.get_coordinates(shapely.segmentize(area, 0.4))
                found.append((points, np.tile(load / len(points), (len(points), 1))))
            else:
                cells[shapely.contains_xy(area, x, y)] += load / area.area
        for piece, own in zip(pieces, cells, strict=True):
            # The heavier side of the strip counts, since the other may lie off the slab.
            piece.cells = own.max(axis=1)
        if rows := [transfer for transfer in member.loads if transfer.spread is None]:
            points, loads = as_points(*stacked(rows))
            found.append((points[:, :2], loads @ UNREDUCED.matrix))
        others = [area for area, _ in _regions(member) if area is not region]
        kept = []
        for points, loads in found:
            spots = shapely.points(points)
            own = np.ones(len(points), dtype=bool)
            for other in others:
                own &= shapely.distance(region, spots) <= shapely.distance(other, spots)
            kept.append((points[own] @ self.frame, loads[own]))
        return kept

    def _hang_loose_pieces(self) -> None:
        """What has no span of its own goes to the nearest span beside it, unless a support is nearer."""
        spans = np.array(
            [(p.start, p.end, p.low, p.high) for p in self.pieces if p.kind is PieceKind.SPAN]
        ).reshape(-1, 4)
        columns = [column.centre for column in self._plate.columns]
        supports = shapely.geometrycollections(
            [
                *shapely.linestrings(line_ends(self._plate) @ self.frame),
                *shapely.points(np.reshape(columns, (-1, 2)) @ self.frame),
            ]
        )
        for piece in self.pieces:
            if piece.kind is PieceKind.SPAN or (
                piece.seats and piece.length < piece.seats[0].half_width + 0.3
            ):
                continue
            along, across = piece.free_end if piece.seats else piece.middle[0], piece.middle[1]
            if self._plate.soil.intersects(
                shapely.Point(np.array([along, across]) @ self.frame.T).buffer(0.05)
            ):
                piece.kind = PieceKind.LOOSE
                continue
            if piece.length > longest_cantilever(self._plate):
                piece.kind = PieceKind.LOOSE
            beside = (spans[:, 0] - 0.15 < along) & (along < spans[:, 1] + 0.15)
            gaps = np.where(beside, np.abs(np.clip(across, spans[:, 2], spans[:, 3]) - across), np.inf)
            to_span = gaps.min(initial=np.inf)
            to_support = np.nan_to_num(supports.distance(shapely.Point(along, across)), nan=np.inf)
            to_support = np.inf if piece.seats and to_support > 0.7 * piece.length else to_support
            if min(to_span, to_support) > (_NEIGHBOUR if piece.kind is PieceKind.OVERHANG else _HEADER):
                self.unsupported |= {piece} if piece.kind is PieceKind.LOOSE else set()
                continue
            piece.kind = PieceKind.LOOSE
            if to_span < to_support:
                self._hang(piece, spans[gaps.argmin()])

    def _hang(self, piece: PlankPiece, span: Array) -> None:
        """With a seat it puts the reaction of its free end on the span, and with none all of its load."""
        self.hung.add(piece)
        along, across = self._places.T
        own = (along >= piece.start) & (along <= piece.end) & (across >= piece.low) & (across < piece.high)
        places = np.append(piece.start + piece.length * _CENTRES, along[own])
        area = piece.length / CELLS * (piece.high - piece.low)
        loads = np.concatenate([piece.cells * area, self._loads[own]])
        if piece.seats:
            loads = (np.abs(places - piece.seats[0].place) / piece.length @ loads)[None]
            places = np.array([piece.free_end])
        edge = np.clip(piece.middle[1], span[2] + 0.03, span[3] - 0.03)
        moved = np.column_stack([np.clip(places, span[0], span[1]), np.full(len(places), edge)])
        self._places = np.concatenate([self._places[~own], moved])
        self._loads = np.concatenate([self._loads[~own], loads])

    def _shares(self, piece: PlankPiece, spread: Array, reach: float) -> tuple[Array, Array, Array]:
        """The concentrated loads near a piece, where they act, and (sections, loads) its share per width.

        After the PCI Manual for the Design of Hollow Core Slabs: a load is resisted by 4 ft of floor at
        a support, or 1 ft at a free edge, and by a quarter of the span on each side in the middle half.
        """
        along, across = self._places.T
        near = (along >= piece.start) & (along <= piece.end)
        near &= np.abs(across - piece.middle[1]) < max(reach, 2 * FOOT) + piece.high - piece.low
        room = self._room[:, None, near]
        at_support = np.minimum(room, np.minimum(FOOT + room[::-1] / 2, 2 * FOOT))
        halves = at_support + spread[:, None] * np.maximum(np.minimum(room, reach) - at_support, 0.0)
        low, high = across[near] - halves[0], across[near] + halves[1]
        overlap = np.maximum(np.minimum(high, piece.high) - np.maximum(low, piece.low), 0.0)
        shares = overlap / (high - low) / (piece.high - piece.low)
        return self._loads[near], (along[near] - piece.start) / piece.length, shares

    def span_forces(self, piece: PlankPiece) -> tuple[Array, Array]:
        """(sections, cases) of shear and of moment, per width, as a simple span."""
        spread = np.minimum(4 * np.minimum(SECTIONS, 1 - SECTIONS), 1.0)
        loads, places, shares = self._shares(piece, spread, piece.length / 4)
        shear, moment = _influence(places)
        cells = piece.cells * piece.length / CELLS
        return (
            _CELL_SHEAR @ cells + (shear * shares) @ loads,
            (_CELL_MOMENT @ cells + (moment * shares) @ loads) * piece.length,
        )

    def root_forces(self, piece: PlankPiece) -> tuple[Array, Array]:
        """Shear and moment by load case, per width, at the support of an overhang."""
        loads, places, shares = self._shares(piece, np.zeros(1), 0.0)
        loads = np.concatenate([piece.cells * piece.length / CELLS, loads * shares.T])
        arms = np.abs(piece.start + np.append(_CENTRES, places) * piece.length - piece.seats[0].place)
        return (arms > piece.seats[0].half_width) @ loads, arms @ loads


def pieces_of(member: Member, table: DesignForces) -> list[tuple[PlankFloor, PlankPiece]]:
    """The spans, overhangs and loose lengths of a slab, each with the floor that gives its forces."""
    if not isinstance(member.action, SlabAction):
        return []
    return _pieces_by_slab(member.action.plate, table).get(member.element, [])


@tabulated
def _pieces_by_slab(plate: Plate, table: DesignForces) -> dict[Element, list[tuple[PlankFloor, PlankPiece]]]:
    groups: dict[float, list[tuple[Slab, Member, BaseGeometry]]] = defaultdict(list)
    for slab in plate.slabs:
        member = table.analysis.members[slab]
        for region, direction in _regions(member):
            if not region.is_empty:
                same = next((one for one in groups if abs(math.sin(one - direction)) < 0.02), direction)
                groups[same].append((slab, member, region))
    found: dict[Element, list[tuple[PlankFloor, PlankPiece]]] = defaultdict(list)
    for direction, regions in groups.items():
        floor = PlankFloor(plate, direction, regions)
        for piece in floor.pieces:
            found[piece.slab].append((floor, piece))
    return found


def _regions(member: Member) -> tuple[tuple[BaseGeometry, float], ...]:
    """A single plank that seems to lie on the ground spans its length, on supports that are not modeled."""
    if not isinstance(member.action, SlabAction):
        return ()
    if member.action.one_way_regions:
        return member.action.one_way_regions
    _, (dx, dy), _, width = oriented_box(member.element.footprint)
    return ((member.element.footprint, math.atan2(dy, dx)),) if width <= WIDEST_PLANK else ()
