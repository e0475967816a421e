"""The loads on each strip of a plank floor. Grouted joints share concentrated loads between planks."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.checkers.precast.pci.inputs import SECTIONS
from design.forces.factors import reduction
from design.forces.one_way.plank_strips import Cutter, PieceKind, PlankPiece, crossings, frame_of
from design.forces.table import DesignForces
from loadpath.actions.components import COMPONENTS
from loadpath.actions.reduction import ElementKind
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, closed, edges, filled, oriented_box, union
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.supports.span_limits import longest_cantilever
from loadpath.loads.transfer import as_points, stacked
from loadpath.model.elements import Slab
from loadpath.model.planks import WIDEST_PLANK
from loadpath.units import FOOT

CELLS = 30  # along a piece; every cell's edge is one of the sections that are checked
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


class Field:
    """The planks of one floor that span one way."""

    def __init__(
        self, plate: Plate, direction: float, regions: list[tuple[Member, BaseGeometry]], matrix: Array
    ) -> None:
        self.frame, self._plate = frame_of(direction), plate
        self._cutter = Cutter(plate, self.frame)
        self.pieces: list[PlankPiece] = []
        self.hung: set[PlankPiece] = set()  # loose, and carried by the planks beside it
        self.adrift: set[PlankPiece] = set()  # loose, with nothing in reach
        found = [(np.zeros((0, 2)), np.zeros((0, 5)))]
        for member, region in regions:
            assert isinstance(member.element, Slab)
            pieces = self._cutter.pieces(member.element, region)
            self.pieces += pieces
            found += self._load(member, region, pieces, matrix)
        self._places, self._loads = (np.concatenate(column) for column in zip(*found, strict=True))
        self._hang_loose_pieces()
        outline = filled(closed(union(region for _, region in regions), 0.1), 0.4)
        sides = crossings((edges(outline) @ self.frame)[:, :, ::-1], self._places[:, 0]) - self._places[:, 1:]
        self._room = np.array(
            [np.where(side > -0.02, side, np.inf).min(axis=1, initial=np.inf) for side in (-sides, sides)]
        )
        # A load on the very edge has the floor on one side of it.
        on_edge = self._room.max(axis=0) < 0.05
        for room, side in zip(self._room, (-sides, sides), strict=True):
            further = np.where(side > 0.05, side, np.inf).min(axis=1, initial=np.inf)
            room[on_edge] = further[on_edge]
        self._room = np.maximum(np.nan_to_num(self._room, posinf=0.0), 0.02)

    def _load(
        self, member: Member, region: BaseGeometry, pieces: list[PlankPiece], matrix: Array
    ) -> list[tuple[Array, Array]]:
        """Gives the pieces their area loads, and returns the concentrated ones."""
        assert isinstance(member.action, SlabAction)
        if not pieces:
            return []
        bounds = np.array(
            [(piece.start, piece.length, piece.low, piece.high - piece.low) for piece in pieces]
        )
        along = (bounds[:, :1] + bounds[:, 1:2] * _CENTRES)[:, :, None]
        across = (bounds[:, 2:3] + bounds[:, 3:] * _ACROSS)[:, None, :]
        x, y = np.moveaxis(np.stack(np.broadcast_arrays(along, across), axis=-1) @ self.frame.T, -1, 0)
        footprint, cells = member.element.footprint, np.zeros((*x.shape, 5))
        patches: dict[int, tuple[BaseGeometry, Array]] = {}
        for bearing in member.loads:
            if bearing.spread is not None and bearing.spread.area:
                before = patches.get(id(bearing.spread), (None, 0.0))[1]
                patches[id(bearing.spread)] = bearing.spread, before + bearing.total @ matrix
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
        if rows := [bearing for bearing in member.loads if bearing.spread is None]:
            points, loads = as_points(*stacked(rows))
            found.append((points[:, :2], loads @ matrix))
        others = [area for area, _ in member.action.one_way_regions if area is not region]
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
        props = [prop.centre for prop in self._plate.columns]
        supports = shapely.geometrycollections(
            [
                *shapely.linestrings(self._cutter.lines),
                *shapely.points(np.reshape(props, (-1, 2)) @ self.frame),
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
                self.adrift |= {piece} if piece.kind is PieceKind.LOOSE else set()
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
        """(sections, 5) of shear and of moment, per width, as a simple span."""
        spread = np.minimum(4 * np.minimum(SECTIONS, 1 - SECTIONS), 1.0)
        loads, places, shares = self._shares(piece, spread, piece.length / 4)
        shear, moment = _influence(places)
        cells = piece.cells * piece.length / CELLS
        return (
            _CELL_SHEAR @ cells + (shear * shares) @ loads,
            (_CELL_MOMENT @ cells + (moment * shares) @ loads) * piece.length,
        )

    def root_forces(self, piece: PlankPiece) -> tuple[Array, Array]:
        """(5,) of shear and of moment, per width, at the support of an overhang."""
        loads, places, shares = self._shares(piece, np.zeros(1), 0.0)
        loads = np.concatenate([piece.cells * piece.length / CELLS, loads * shares.T])
        arms = np.abs(piece.start + np.append(_CENTRES, places) * piece.length - piece.seats[0].place)
        return (arms > piece.seats[0].half_width) @ loads, arms @ loads


def pieces_of(member: Member, table: DesignForces) -> list[tuple[Field, PlankPiece]]:
    assert isinstance(member.action, SlabAction)
    plate = member.action.plate
    if (key := ("plank floor", plate)) not in table.memo:
        table.memo[key] = _floor(plate, table)
    return list(table.memo[key][member.element])


def _floor(plate: Plate, table: DesignForces) -> dict[Slab, list[tuple[Field, PlankPiece]]]:
    unreduced = replace(table.settings, live_reduction=False)
    matrix = reduction(np.zeros(COMPONENTS), ElementKind.ONE_WAY_SLAB, 1, unreduced).matrix
    groups: dict[float, list[tuple[Member, BaseGeometry]]] = defaultdict(list)
    for member in (table.analysis.members[slab] for slab in plate.slabs):
        for region, direction in _regions(member):
            if not region.is_empty:
                same = next((one for one in groups if abs(math.sin(one - direction)) < 0.02), direction)
                groups[same].append((member, region))
    found: dict[Slab, list[tuple[Field, PlankPiece]]] = defaultdict(list)
    for direction, regions in groups.items():
        field = Field(plate, direction, regions, matrix)
        for piece in field.pieces:
            found[piece.slab].append((field, piece))
    return found


def _regions(member: Member) -> tuple[tuple[BaseGeometry, float], ...]:
    """A single plank that seems to lie on the ground spans its length, on supports that are not modeled."""
    if not isinstance(member.action, SlabAction):
        return ()
    _, (dx, dy), _, width = oriented_box(member.element.footprint)
    if not member.action.one_way_regions and width <= WIDEST_PLANK:
        return ((member.element.footprint, math.atan2(dy, dx)),)
    return member.action.one_way_regions
