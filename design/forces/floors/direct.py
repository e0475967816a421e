"""A regular floor by the Direct Design Method, with deflections by crossing beams."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from design.aci318 import two_way as aci
from design.aci318.two_way.direct_design import EDGE_TRANSFER, Place, Span, beam_share, interior_transfer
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
from design.forces.floors.framing import SlabBeam
from design.forces.floors.grid import Grid
from design.forces.floors.loading import FloorLoading
from design.forces.floors.perimeters import beam_arms, held_by_beams, perimeters
from design.forces.floors.thickness import drop_panel, least_thickness_on_grid
from loadpath.actions.cases import D
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Point2

_BAR_LENGTHS = {COLUMN_STRIP: 0.30, MIDDLE_STRIP: 0.22}  # of ln, for top bars. 318-19 Fig. 8.7.4.1.3
_CONTRAFLEXURE = 0.25  # of ln from a face, at most


@dataclass(frozen=True, eq=False, kw_only=True)
class _FrameSpan:
    """One span of one line of columns. What comes in threes is for its start, its middle and its end."""

    axis: int
    ends: list[int]  # its columns
    l1: float
    l2: float
    ln: float
    column_strip: float  # its width
    shear_span: float
    beam: SlabBeam | None
    in_beam: float  # the beam's share of the column strip's moments
    places: list[Place]
    spots: list[Point2]
    shares: Sequence[float]  # of the static moment
    in_column_strip: Array
    cases: Array  # its reduced pressures


def _weighted(
    cuts: list[DesignStrip], places: list[Place], h: float
) -> tuple[tuple[DesignStrip, float], ...]:
    """Midspan counts for most, and a discontinuous end for nothing. 318-19 24.2.3.6, ACI 435."""
    weights = [0.15 * (place == "interior") for place in places]
    weights[1] = 1 - sum(weights)
    return tuple(
        (cut, weight * ((cut.h / h) ** 3 * cut.width / cuts[1].width))  # a drop panel is stiffer
        for weight, cut in zip(weights, cuts, strict=True)
    )


class DirectDesign:
    """The frames of a regular floor, along each line of columns both ways."""

    def __init__(self, floor: Floor, grid: Grid, loading: FloorLoading, code: Code) -> None:
        self._floor, self._grid, self._loading, self._code = floor, grid, loading, code
        self._panel = floor.panels[0]
        self._on_beams = grid.beams[0][1] is not None
        self._strips: list[DesignStrip] = []
        self._drops = [drop_panel(floor, grid, index) for index in range(len(floor.columns))]
        self._frames = {
            (axis, line, span): self._span(axis, line, span)
            for axis in (0, 1)
            for line, span in product(range(len(grid.lines[1 - axis])), range(len(grid.lines[axis]) - 1))
        }
        self._sags = {
            (span, kind): self._strip(span, kind)
            for span in self._frames.values()
            for kind in (COLUMN_STRIP, MIDDLE_STRIP)
        }

    def demands(self) -> SlabDemands:
        """Of every span, column and bay."""
        nx, ny = self._grid.columns.shape
        return SlabDemands(
            method="the Direct Design Method",
            why="the floor is within its limits",
            strips=self._strips,
            shears=[self._shear(span) for span in self._frames.values()],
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

    def _span(self, axis: int, line: int, span: int) -> _FrameSpan:
        grid = self._grid
        along, across = grid.lines[axis], grid.lines[1 - axis]
        ends = np.moveaxis(grid.columns, axis, 0)[span : span + 2, line].tolist()
        l1 = float(along[span + 1] - along[span])
        ln = max(l1 - float(grid.sizes[ends, axis].mean()), 0.65 * l1)
        halves = np.abs(grid.limits(1 - axis)[line : line + 2] - across[line])
        l2, beside = float(halves.sum()), np.diff(across)[max(line - 1, 0) : line + 1]
        outer = np.array([line == 0, line == len(across) - 1])
        ratio, alpha = float(beside.mean()) / l1, grid.alpha(axis, line, self._panel.EI)
        first, last = span == 0, span == len(along) - 2
        edge_beam = grid.beams[1 - axis][0 if first else -1] if first or last else None
        end_span: Span = "beams" if self._on_beams else "edge beam" if edge_beam else "flat"
        places: list[Place] = [
            "exterior" if first else "interior",
            "positive",
            "exterior" if last else "interior",
        ]
        beta_t = edge_beam.EC / (2 * self._panel.EI * float(beside.mean())) if edge_beam else 0.0
        stations = along[span] + np.array([(l1 - ln) / 2, l1 / 2, (l1 + ln) / 2])
        return _FrameSpan(
            axis=axis,
            ends=ends,
            l1=l1,
            l2=l2,
            ln=ln,
            column_strip=float(np.where(outer, halves, np.minimum(halves / 2, l1 / 4)).sum()),
            # Stiff beams on all sides take the load across the short span.
            shear_span=min(ln, float(beside.max())) if self._on_beams and alpha * ratio >= 1 else ln,
            beam=grid.beams[axis][line],
            in_beam=beam_share(ratio, alpha),
            places=places,
            spots=[self._place(axis, station, across[line]) for station in stations],
            shares=aci.moment_shares(end_span if first or last else "interior")[:: -1 if last else 1],
            in_column_strip=np.array([aci.column_strip_share(one, ratio, alpha, beta_t) for one in places]),
            cases=self._cases(l1 * l2, float(grid.drops[ends].mean()) / (l1 * l2)),
        )

    def _factored(self, span: _FrameSpan) -> tuple[float, str]:
        factored = span.cases @ self._loading.strength.factors
        return float(factored.max()), self._loading.strength.names[factored.argmax()]

    def _strip(self, span: _FrameSpan, kind: str) -> Deflection:
        """Adds the three cuts of a column or middle strip, and returns its deflection."""
        panel, l1, ln = self._panel, span.l1, span.ln
        parts, width, beam, in_slab = 1 - span.in_column_strip, span.l2 - span.column_strip, None, 1.0
        if kind == COLUMN_STRIP:
            parts, width, beam, in_slab = span.in_column_strip, span.column_strip, span.beam, 1 - span.in_beam
        qu, name = self._factored(span)
        dead, transient = map(float, self._loading.in_service(span.cases)[:2])
        moments = aci.static_moment(1.0, span.l2, ln) * np.array(span.shares) * parts  # of a unit pressure
        cuts = [
            DesignStrip(
                panel=self._panel_at(spot),
                place=spot,
                direction=span.axis,
                kind=kind,
                top=place != "positive",
                width=max(width - (beam.width if beam else 0.0), width / 2),
                h=panel.h,
                Mu=qu * moment * in_slab,
                combination=name,
                Ma=(dead + transient) * moment * in_slab,
                covers=width * (l1 if place == "positive" else _BAR_LENGTHS[kind] * ln + (l1 - ln) / 2),
            )
            for spot, place, moment in zip(span.spots, span.places, moments.tolist(), strict=True)
        ]
        if kind == COLUMN_STRIP:
            cuts[0], cuts[2] = (self._in_drop(cuts[2 * end], span.ends[end], 1 - end, ln) for end in (0, 1))
        self._strips += cuts
        # The deflection of a uniformly loaded span, from its three moments.
        EI = panel.EI * width + (beam.stiffness.EI if beam else 0.0)
        unit = max(5 * ln**2 / (48 * EI) * float(moments[1] - 0.1 * (moments[0] + moments[2])), 0.0)
        return Deflection(
            dead=unit * dead,
            transient=unit * transient,
            strips=_weighted(cuts, span.places, panel.h),
            beam=1 - panel.EI * width / EI,
        )

    def _shear(self, span: _FrameSpan) -> ShearCut:
        """Across the whole frame, at d from the face of its inner support."""
        qu, name = self._factored(span)
        reach = span.shear_span * (0.5 + abs(span.shares[0] - span.shares[2]) / 8) - self._panel.d
        spot = span.spots[0 if span.places[2] == "exterior" else 2]
        return ShearCut(
            panel=self._panel_at(spot),
            place=spot,
            kind=MIDDLE_STRIP,
            top=True,
            width=span.l2,
            Vu=max(qu * span.l2 * reach, 0.0),
            combination=name,
        )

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
                    *(self._sags[frame, COLUMN_STRIP] for frame in sides[axis]),
                    *(self._sags[frame, MIDDLE_STRIP] for frame in sides[1 - axis]),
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
            least_thickness=least_thickness_on_grid(
                self._grid, self._panel, self._drops, i, j, max(clear), self._code
            ),
        )
