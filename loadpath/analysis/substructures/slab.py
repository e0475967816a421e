"""A slab divides its load among its supports and the soil."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.actions.components import COMPONENTS, LoadComponent, vector
from loadpath.analysis.substructures.substructure import Loads
from loadpath.geometry.shapes import Array, difference, intersection, offset
from loadpath.idealize.site import Site
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import SLAB_EDGE
from loadpath.loads.transfer import LoadTransfer, as_points, on_soffit, patches_of, stacked
from loadpath.model.elements import Slab
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role
from loadpath.solvers.tributary.nearest import NearestSupports
from loadpath.solvers.tributary.one_way import OneWaySpans
from loadpath.solvers.tributary.share import Patch, Share

_SLIVERS = 1e-3  # of a slab's load
_TRIFLING_AREA = 3.0  # m²


class SlabSubstructure:
    """One slab. `nearest` divides the load of its whole plate, where that spans two ways."""

    def __init__(self, slab: Slab, action: SlabAction, nearest: NearestSupports | None, site: Site) -> None:
        self.elements, self._site = (slab,), site
        self._nearest = None if action.one_way_regions else nearest
        self.plate, self.soil, self.regions = action.plate, action.soil, action.one_way_regions
        self._suspended = difference(slab.footprint, self.soil)
        self._spans = [(area, OneWaySpans(slab, self.plate, direction)) for area, direction in self.regions]
        self._spread: tuple[list[LoadTransfer], list[tuple[Share, int]]] | None = None

    def targets(self) -> Iterable[Target]:
        """What it may put load on."""
        return self.plate.holders

    def solve(self, loads_on: Loads) -> list[LoadTransfer]:
        """Its reactions, one for each support, with the area that each comes from."""
        (slab,) = self.elements
        spread = [load for load in loads_on[slab] if load.spread is not None]
        if self._spread is None or self._spread[0] != spread:  # they do not change while a cycle is iterated
            floors = 0
            for load in spread:
                floors |= load.floors
            first = self._spread is None
            shared = _made_whole(self._share_patches(patches_of(spread)), spread)
            self._spread = spread, [(share, floors) for share in shared]
            if first and not self._suspended.is_empty:
                self._note_overreach()
        shares = list(self._spread[1])
        by_floors: dict[int, list[LoadTransfer]] = {}
        for load in loads_on[slab]:
            if load.spread is None:
                by_floors.setdefault(load.floors, []).append(load)
        for floors, transfers in by_floors.items():
            points, loads = as_points(*stacked(transfers))
            shares += [(share, floors) for share in self._share_points(points[:, :2], loads)]
        by_target: dict[Target, list[tuple[Share, int]]] = {}
        for share, floors in shares:
            by_target.setdefault(self._resolved(share), []).append((share, floors))
        return [self._reaction(target, own) for target, own in by_target.items()]

    def _resolved(self, share: Share) -> Target:
        """At grade, what no support reaches has the soil under it."""
        (slab,) = self.elements
        if share.target is not Sink.UNSUPPORTED or slab.overrides.supports is not None or self.regions:
            return share.target
        if not self._site.ground.reaches(shapely.multipoints(share.starts), slab.bottom):
            return Sink.UNSUPPORTED
        self._site.notes.assume(slab, "on_grade", "lies on the ground where no support is in reach")
        return Sink.GROUND

    def _share_patches(self, patches: list[Patch]) -> list[Share]:
        shares = []
        if not self.soil.is_empty:
            total = np.sum(
                [intersection(area, self.soil).area * intensity for area, intensity in patches], axis=0
            )
            place = np.array(self.soil.representative_point().coords)
            shares.append(Share(Sink.GROUND, place, place, total[None], (self.soil,)))
            patches = _within(patches, self._suspended)
        if self._suspended.is_empty:
            return shares
        overhangs = (
            difference(self._suspended, offset(self.plate.hull, SLAB_EDGE))
            if self.plate.lines or self.plate.columns
            else None
        )
        if overhangs is not None and not overhangs.is_empty:
            patches = [*patches, (overhangs, vector({LoadComponent.AREA_CANTILEVER: 1.0}))]
        if self._nearest:
            return shares + self._nearest.share_patches(patches, self._suspended)
        for area, spans in self._spans:
            shares += spans.share_patches(patches if len(self._spans) == 1 else _within(patches, area))
        return shares

    def _note_overreach(self) -> None:
        (slab,), notes = self.elements, self._site.notes
        area = sum(spans.overreach for _, spans in self._spans)
        area = self._nearest.overreach(self._suspended) if self._nearest else area
        stated = slab.overrides.supports is not None or slab.overrides.span_direction is not None
        if area > _TRIFLING_AREA and not stated and slab.role is Role.SLAB:
            notes.obstruct(
                slab,
                f"{notes.units.area(area)} of it is unusually far from a support, and one may be missing",
            )
            cause = (
                "Beams or walls may be missing under these slabs. Parts span much further than such a slab "
                "can, and their load was handed to the supports that there are"
            )
            notes.report(FindingKind.LONG_SPAN, cause, slab)

    def _share_points(self, points: Array, loads: Array) -> list[Share]:
        places = shapely.points(points)
        areas = [self.soil, *([area for area, _ in self._spans] or [self._suspended])]
        owner = np.nan_to_num([shapely.distance(area, places) for area in areas], nan=np.inf).argmin(axis=0)
        shares = []
        for index in np.unique(owner).tolist():
            own = owner == index
            if index == 0:
                shares.append(Share(Sink.GROUND, points[own], points[own], loads[own]))
            else:
                sharer = self._nearest or self._spans[index - 1][1]
                shares += sharer.share_points(points[own], loads[own])
        return shares

    def _reaction(self, target: Target, shares: list[tuple[Share, int]]) -> LoadTransfer:
        (slab,) = self.elements
        starts, ends, values = (
            np.concatenate([getattr(share, name) for share, _ in shares])
            for name in ("starts", "ends", "values")
        )
        floors = 0
        for share, own in shares:
            floors |= own if share.values[:, LoadComponent.AREA_FLOOR].sum() > 0.01 else 0
        areas = [area for share, _ in shares for area in share.areas]

        tributary = shapely.geometrycollections(areas) if areas else None
        return LoadTransfer(
            slab, target, on_soffit(slab, starts), on_soffit(slab, ends), values, floors, tributary=tributary
        )


def _made_whole(shares: list[Share], loads: list[LoadTransfer]) -> list[Share]:
    """Cutting areas up rounds off slivers. Their load goes with the rest, and more is left to the audit."""
    given = sum((load.total for load in loads), np.zeros(COMPONENTS))
    shared = sum((share.values.sum(axis=0) for share in shares), np.zeros(COMPONENTS))
    slight = np.abs(given - shared) < _SLIVERS * np.abs(shared)
    scale = np.divide(given, shared, out=np.ones(COMPONENTS), where=slight)
    return [replace(share, values=share.values * scale) for share in shares]


def _within(patches: list[Patch], region: BaseGeometry) -> list[Patch]:
    return [
        (part, intensity) for area, intensity in patches if not (part := intersection(area, region)).is_empty
    ]
