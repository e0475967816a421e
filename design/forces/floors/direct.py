"""A regular floor by the Direct Design Method, with deflections by crossing beams."""

import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from design.aci318 import two_way as aci
from design.aci318.two_way.direct_design import EDGE_TRANSFER, Place, Span, beam_share, interior_transfer
from design.forces.factors import D
from design.forces.floors.demands import (
    COLUMN_STRIP,
    MIDDLE_STRIP,
    Bay,
    Deflection,
    DesignStrip,
    PunchingDemand,
    ShearCut,
    SlabDemands,
)
from design.forces.floors.floor import Floor
from design.forces.floors.grid import Grid
from design.forces.floors.grid_thickness import drop_panel, least_thickness
from design.forces.floors.loading import FloorLoading
from design.forces.floors.perimeters import beam_arms, held_by_beams, perimeters
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Point2

_BAR_LENGTHS = {COLUMN_STRIP: 0.30, MIDDLE_STRIP: 0.22}  # of ln, for top bars. 318-19 Fig. 8.7.4.1.3
_CONTRAFLEXURE = 0.25  # of ln from a face, at most


@dataclass(frozen=True, slots=True)
class _Frame:
    """One span of one line of columns."""

    ln: float
    l2: float
    sags: dict[str, Deflection]  # by the kind of strip


class DirectDesign:
    def __init__(self, floor: Floor, grid: Grid, loading: FloorLoading, code: Code) -> None:
        self._floor, self._grid, self._loading, self._code = floor, grid, loading, code
        self._panel = floor.panels[0]
        self._on_beams = grid.beams[0][1] is not None
        self._strips: list[DesignStrip] = []
        self._shears: list[ShearCut] = []
        self._drops = [drop_panel(floor, grid, index) for index in range(len(floor.columns))]
        self._frames = {
            (axis, line, span): self._frame(axis, line, span)
            for axis in (0, 1)
            for line, span in product(range(len(grid.lines[1 - axis])), range(len(grid.lines[axis]) - 1))
        }

    def demands(self) -> SlabDemands:
        nx, ny = self._grid.columns.shape
        return SlabDemands(
            method="the Direct Design Method",
            why="the floor is within its limits",
            strips=self._strips,
            shears=self._shears,
            punches=[one for i, j in np.ndindex(nx, ny) for one in self._punches(i, j)],
            bays=[self._bay(i, j) for i, j in np.ndindex(nx - 1, ny - 1)],
            live_reduction=self._loading.least_reduction,
        )

    def _cases(self, area: float, drops: float = 0.0) -> Array:
        cases = self._grid.pressure @ self._loading.reduction(area).matrix
        cases[D] += drops
        return np.asarray(cases)

    def _place(self, axis: int, along: float, across: float) -> Point2:
        x, y = (along * self._floor.axes[axis] + across * self._floor.axes[1 - axis]).tolist()
        return x, y

    def _panel_at(self, place: Point2) -> int:
        return int(self._floor.panels_at(np.array([place]))[0])

    def _frame(self, axis: int, line: int, span: int) -> _Frame:
        grid, panel, loading = self._grid, self._panel, self._loading
        along, across = grid.lines[axis], grid.lines[1 - axis]
        ends = np.moveaxis(grid.columns, axis, 0)[span : span + 2, line].tolist()
        l1 = float(along[span + 1] - along[span])
        ln = max(l1 - float(grid.sizes[ends, axis].mean()), 0.65 * l1)
        halves = np.abs(grid.limits(1 - axis)[line : line + 2] - across[line])
        l2, beside = float(halves.sum()), np.diff(across)[max(line - 1, 0) : line + 1]
        outer = np.array([line == 0, line == len(across) - 1])
        strip = float(np.where(outer, halves, np.minimum(halves / 2, l1 / 4)).sum())
        ratio, alpha, beam = (
            float(beside.mean()) / l1,
            grid.alpha(axis, line, panel.EI),
            grid.beams[axis][line],
        )
        cases = self._cases(l1 * l2, float(grid.drops[ends].mean()) / (l1 * l2))
        factored = cases @ loading.strength.factors
        qu, name = float(factored.max()), loading.strength.names[factored.argmax()]
        dead, transient = map(float, loading.in_service(cases)[:2])

        first, last = span == 0, span == len(along) - 2
        edge_beam = grid.beams[1 - axis][0 if first else -1] if first or last else None
        end_span: Span = "beams" if self._on_beams else "edge beam" if edge_beam else "flat"
        shares = aci.moment_shares(end_span if first or last else "interior")[:: -1 if last else 1]
        places: list[Place] = [
            "exterior" if first else "interior",
            "positive",
            "exterior" if last else "interior",
        ]
        beta_t = edge_beam.EC / (2 * panel.EI * float(beside.mean())) if edge_beam else 0.0
        in_strip = np.array([aci.column_strip_share(place, ratio, alpha, beta_t) for place in places])
        stations = along[span] + np.array([(l1 - ln) / 2, l1 / 2, (l1 + ln) / 2])
        spots = [self._place(axis, station, across[line]) for station in stations]
        sags = {}
        for kind, parts, width, in_beam in (
            (COLUMN_STRIP, in_strip, strip, beam_share(ratio, alpha)),
            (MIDDLE_STRIP, 1 - in_strip, l2 - strip, 0.0),
        ):
            moments = aci.static_moment(1.0, l2, ln) * np.array(shares) * parts  # of a unit pressure
            own = beam if kind == COLUMN_STRIP else None
            cuts = [
                DesignStrip(
                    panel=self._panel_at(spot),
                    place=spot,
                    direction=axis,
                    kind=kind,
                    top=place != "positive",
                    width=max(width - (own.width if own else 0.0), width / 2),
                    h=panel.h,
                    Mu=qu * moment * (1 - in_beam),
                    combination=name,
                    Ma=(dead + transient) * moment * (1 - in_beam),
                    covers=width * (l1 if place == "positive" else _BAR_LENGTHS[kind] * ln + (l1 - ln) / 2),
                )
                for spot, place, moment in zip(spots, places, moments.tolist(), strict=True)
            ]
            if kind == COLUMN_STRIP:
                cuts[0], cuts[2] = (self._in_drop(cuts[2 * end], ends[end], 1 - end, ln) for end in (0, 1))
            self._strips += cuts
            # The deflection of a uniformly loaded span, from its three moments.
            EI = panel.EI * width + (own.stiffness.EI if own else 0.0)
            unit = max(5 * ln**2 / (48 * EI) * float(moments[1] - 0.1 * (moments[0] + moments[2])), 0.0)
            # 318-19 24.2.3.6 and ACI 435: midspan counts for most, and a discontinuous end for nothing.
            weights = [0.15 * (place == "interior") for place in places]
            weights[1] = 1 - sum(weights)
            weights = [
                weight * ((cut.h / panel.h) ** 3 * cut.width / cuts[1].width)  # a drop panel is stiffer
                for weight, cut in zip(weights, cuts, strict=True)
            ]
            sags[kind] = Deflection(
                dead=unit * dead,
                transient=unit * transient,
                strips=tuple(zip(cuts, weights, strict=True)),
                beam=1 - panel.EI * width / EI,
            )
        # Stiff beams on all sides take the load across the short span.
        reach = min(ln, float(beside.max())) if self._on_beams and alpha * ratio >= 1 else ln
        shear = qu * l2 * (reach * (0.5 + abs(shares[0] - shares[2]) / 8) - panel.d)
        spot = spots[0 if last else 2]
        self._shears.append(
            ShearCut(
                panel=self._panel_at(spot),
                place=spot,
                kind=MIDDLE_STRIP,
                top=True,
                width=l2,
                Vu=max(shear, 0.0),
                combination=name,
            )
        )
        return _Frame(ln, l2, sags)

    def _in_drop(self, cut: DesignStrip, column: int, side: int, ln: float) -> DesignStrip:
        """The cut through a drop panel. The slab at the drop's edge becomes a cut of its own."""
        if (drop := self._drops[column]) is None:
            return cut
        depth, reach = drop
        projection = float(reach[cut.direction, side] - self._grid.sizes[column, cut.direction] / 2)
        left = max(1 - projection / (_CONTRAFLEXURE * ln), 0.0)
        self._strips.append(replace(cut, Mu=cut.Mu * left, Ma=cut.Ma * left, covers=0.0))
        # No more depth counts than a quarter of its projection. 318-19 8.5.2.2, 318-11 13.3.7
        width = min(cut.width, float(reach[1 - cut.direction].sum()))
        return replace(cut, h=cut.h + min(depth, projection / 4), width=width)

    def _punches(self, i: int, j: int) -> list[PunchingDemand]:
        grid, floor, strength = self._grid, self._floor, self._loading.strength
        index = int(grid.columns[i, j])
        column = floor.columns[index]
        arms = beam_arms(column, floor)
        if held_by_beams(column, floor):
            return []
        area = float(np.diff(grid.limits(0))[i] * np.diff(grid.limits(1))[j])
        cases = self._cases(area)
        qu, qDu = cases @ strength.factors, cases[D] * strength.dead
        at_edges, swings = np.zeros((2, len(qu))), [np.zeros((2, len(qu)))]
        for axis, (at, line) in enumerate(((i, j), (j, i))):
            frames = [
                self._frames[key] for span in (at - 1, at) if (key := (axis, line, span)) in self._frames
            ]
            spans, l2 = sorted(frame.ln for frame in frames), frames[0].l2
            if len(frames) == 1:
                moment = EDGE_TRANSFER * aci.static_moment(1.0, l2, spans[0]) * qu
                at_edges += np.outer(floor.axes[axis], moment if at == 0 else -moment)
            else:  # it may act either way, and needs a pattern of its own, so each axis is taken in turn
                swing = interior_transfer(qDu, qu - qDu, l2, spans[1], spans[0])
                swings += [np.outer(floor.axes[axis], sign * swing) for sign in (1, -1)]
        found = []
        for one in perimeters(column, floor, self._code):
            left = max(1 - sum(min(arm, 1.0) for arm in arms) / max(one.section.sides, 2), 0.0)
            Vu = qu * (area - one.section.enclosed.area) + one.at_face * grid.drops[index] * strength.dead
            Msc = np.hstack([one.section.axes @ (at_edges + own) for own in swings])
            found.append(
                PunchingDemand(
                    panel=self._panel_at(column.centre),
                    support=index,
                    where=one.where,
                    section=one.section,
                    h=one.h,
                    Vu=left * np.tile(Vu, len(swings)),
                    Msc=left * Msc,
                    combinations=strength.names * len(swings),
                    principal=False,
                    at_face=one.at_face,
                    transfers=not (one.beyond or arms),
                    beyond=one.beyond,
                )
            )
        return found

    def _bay(self, i: int, j: int) -> Bay:
        """A column strip's deflection one way, and the middle strip's the other way, each a mean of two."""
        (xs, ys), frames = self._grid.lines, self._frames
        sides = [frames[0, j, i], frames[0, j + 1, i]], [frames[1, i, j], frames[1, i + 1, j]]
        options = [
            tuple(
                replace(sag, dead=sag.dead / 2, transient=sag.transient / 2)
                for sag in (
                    *(frame.sags[COLUMN_STRIP] for frame in sides[axis]),
                    *(frame.sags[MIDDLE_STRIP] for frame in sides[1 - axis]),
                )
            )
            for axis in (0, 1)
        ]
        place = self._place(0, xs[i : i + 2].mean(), ys[j : j + 2].mean())
        clear = [max(frame.ln for frame in side) for side in sides]
        return Bay(
            panel=self._panel_at(place),
            place=place,
            span=math.hypot(*clear),
            sags=max(options, key=lambda sags: sum(sag.dead for sag in sags)),
            transient=self._loading.transient.rows[int(self._loading.in_service(self._cases(0.0))[2])],
            least_thickness=least_thickness(
                self._grid, self._panel, self._drops, i, j, max(clear), self._code
            ),
        )
