"""Cast slabs on beams: one-way on beams and girders, and two-way on beams between all columns."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from design import aci318
from design.aci318.beams import flange_overhang, minimum_depth
from design.aci318.deflection import gross_section
from design.aci318.flexure import Flange
from design.aci318.two_way.thickness import minimum_thickness_on_beams
from design.basis.rounding import rounded_up
from design.compare.bay import Brief
from design.compare.concrete_spans import EndSpan, materials
from design.compare.flat_slabs import STEP, THICKEST, require_two_way
from design.compare.quantities import STEEL_DENSITY, of_floor, of_stem
from design.compare.scheme import NORMAL_WEIGHT, Floor, Scheme, Size
from design.compare.search import Infeasible, Option, SizedSystem, confirmed, limits_text, resists_fire
from design.compare.trial import Trial
from design.detailing.materials import PLATE_COVER
from loadpath.model.kinds import System
from loadpath.sections import rectangle
from loadpath.units import FOOT, INCH

_THINNEST = 4.5 * INCH
_THICKNESSES_TRIED = (0, 1, 2, 4, 8)  # steps above the least
_CLOSEST_BEAMS = 5 * FOOT
_WIDTHS = [inches * INCH for inches in (12, 14, 16, 18, 20, 24, 30, 36)]
_DEPTHS = [inches * INCH for inches in range(12, 62, 2)]
_LEAST_STEM = 4 * INCH
_SLENDEREST = 3.0  # depth over width
_STIFF = 2.1  # αf, so that the beams take the slab's shear and the table's thinnest slab applies
_SHALLOWER_STEMS = 0.85  # the least share of its framing's cost that a thicker slab leaves
_MIDDLE_STRIP = 0.25 * 0.57, 0.25 * 0.7  # of Mo, in sagging and hogging: an end span on stiff beams

_PricedBeam = tuple[float, Size, float]  # the cost of one, its size, and the mass of its bars


def _floors(system: System, least: float, brief: Brief) -> list[Floor]:
    steps = range(round(rounded_up(max(least, _THINNEST), STEP) / STEP), round(THICKEST / STEP) + 1)
    floors = (Floor(system=system, thickness=count * STEP, fc=brief.fc) for count in steps)
    rated = [floor for floor in floors if resists_fire(floor, brief)]
    return [rated[at] for at in _THICKNESSES_TRIED if at < len(rated)]


class _Search:
    def __init__(self, brief: Brief, margin: float) -> None:
        self._brief, self._margin, self._made = brief, margin, materials(brief, PLATE_COVER)
        self._bar_price = brief.rates.price_of("bars")
        self._best: Option | None = None
        self._ceiling = math.inf

    def _result(self) -> Option:
        if self._best is None:
            deepest = self._brief.units.size(min(_DEPTHS[-1], self._brief.deepest))
            raise Infeasible(f"no slab on beams up to {deepest} deep works{limits_text(self._brief)}")
        return self._best

    def _span(self, length: float, support: float, dead: float, live: float, built_in: bool) -> EndSpan:
        dead, live = self._margin * dead, self._margin * live
        return EndSpan(length=length, support=support, dead=dead, live=live, built_in=built_in)

    def _beam(
        self, span: EndSpan, h: float, spacing: float, least_depth: float, stiff: bool
    ) -> _PricedBeam | None:
        """The cheapest, under `span` and its own stem."""
        brief, L, bounded = self._brief, span.length, []
        least = max(least_depth, h + _LEAST_STEM, minimum_depth(L, 1, False, self._made.fy, self._made.wc))
        widths = [b for b in _WIDTHS if b <= max(brief.bay.column_side, _WIDTHS[0]) + 1e-6]
        for b, depth in product(widths, _DEPTHS):
            if not least - 1e-6 <= depth <= min(brief.deepest, _SLENDEREST * b + 1e-6):
                continue
            loaded = replace(span, dead=span.dead + b * (depth - h) * NORMAL_WEIGHT)
            if not loaded.is_crowded(b, depth, brief):
                stem = brief.rates.cost(of_stem(b, depth - h, L))
                bounded.append(
                    (stem + self._bar_price * L * loaded.least_bars(b, depth, brief), stem, b, depth, loaded)
                )
        best: _PricedBeam | None = None
        for bound, stem, b, depth, loaded in sorted(bounded, key=lambda one: one[0]):
            if best and bound >= best[0]:
                break
            acting = Flange(b + 2 * min(depth - h, 4 * h), h)
            if stiff and gross_section(b, depth, acting)[0] < _STIFF * spacing * h**3 / 12:
                continue
            flange = Flange(b + 2 * flange_overhang(h, spacing - b, L - span.support, True), h)
            if (bars := loaded.beam_bars(b, depth, flange, brief)) is not None:
                cost = stem + self._bar_price * L * bars
                if best is None or cost < best[0]:
                    best = cost, Size(rectangle(b, depth)), bars * L
        return best

    def _offer(self, scheme: Scheme, slab_bars: float, beam_bars: float) -> None:
        side = self._brief.bay.column_side
        option = Option(
            replace(scheme, column=rectangle(side, side)), {"bars": slab_bars + beam_bars / scheme.area}
        )
        if (cost := option.cost(self._brief)) < self._ceiling:
            self._best, self._ceiling = option, cost

    def _least_steel(self, h: float) -> float:
        return aci318.minimum_slab_steel(1.0, h, self._made.fy, self._made.code)

    def _one_way_layouts(self) -> Iterator[Scheme]:
        for u, v, turned in self._brief.bay.directions():
            for spaces in range(1, max(math.floor(u / _CLOSEST_BEAMS + 1e-6), 1) + 1):
                if spaces == 1 or u / spaces <= v / 2 + 1e-6:
                    least = minimum_depth(u / spaces, 1, True, self._made.fy, self._made.wc)
                    for floor in _floors(System.ONE_WAY, least, self._brief):
                        yield Scheme(u=u, v=v, turned=turned, floor=floor, spaces=spaces)

    def one_way(self) -> Option:
        """With beams on the column lines alone, the slab needs no girders."""
        brief, bay = self._brief, self._brief.bay
        framing: dict[tuple[bool, int], float] = {}  # the cost per area, under the thinnest slab that works
        for scheme in self._one_way_layouts():
            u, v, spaces, h = scheme.u, scheme.v, scheme.spaces, scheme.floor.thickness
            spacing, dead = u / spaces, scheme.floor.weight + bay.superimposed_dead
            slab_cost = (
                brief.rates.cost(of_floor(scheme.floor))
                + 2 * self._least_steel(h) * STEEL_DENSITY * self._bar_price
            )
            if slab_cost + _SHALLOWER_STEMS * framing.get((scheme.turned, spaces), 0.0) >= self._ceiling:
                continue
            main = self._span(spacing, _WIDTHS[0], dead, bay.live, False).slab_bars(h, brief)
            if main is None:
                continue
            live = brief.live_on_beam(spacing * v)
            support = bay.column_side if spaces == 1 else _WIDTHS[0]
            span = self._span(v, support, dead * spacing, live * spacing, spaces == 1)
            if (beam := self._beam(span, h, spacing, 0.0, False)) is None:
                continue
            scheme, bars, cost = replace(scheme, beam=beam[1]), spaces * beam[2], spaces * beam[0]
            if spaces > 1 and slab_cost + cost / scheme.area < self._ceiling:
                section = beam[1].section
                dead += section.width * (section.depth - h) * NORMAL_WEIGHT / spacing
                live = brief.live_on_beam(scheme.area * (spaces - 1) / spaces)
                span = self._span(u, bay.column_side, dead * v, live * v, True)
                if (girder := self._beam(span, h, v, section.depth, False)) is None:
                    continue
                scheme, bars, cost = replace(scheme, girder=girder[1]), bars + girder[2], cost + girder[0]
            framing.setdefault((scheme.turned, spaces), cost / scheme.area)
            if spaces == 1 or scheme.girder:
                self._offer(scheme, main + self._least_steel(h) * STEEL_DENSITY, bars)
        return self._result()

    def two_way(self) -> Option:
        """With beams between all columns, stiff enough to carry the slab."""
        brief, bay, side = self._brief, self._brief.bay, self._brief.bay.column_side
        short, long = (span - _WIDTHS[0] for span in sorted((bay.x, bay.y)))
        least = minimum_thickness_on_beams(long, long / short, _STIFF, self._made.fy)
        for floor in _floors(System.TWO_WAY, least, brief):
            h, dead, beams = floor.thickness, floor.weight + bay.superimposed_dead, []
            for length, across in ((bay.y, bay.x), (bay.x, bay.y)):
                # The 45° tributary area, and the uniform width that bends the beam as it does.
                rise = min(length, across)
                width = rise * (1 - (rise / length) ** 2 / 3)
                live = brief.live_on_beam(rise * (length - rise / 2))
                beams.append(
                    self._beam(
                        self._span(length, side, dead * width, live * width, True), h, across, 0.0, True
                    )
                )
            if beams[0] and beams[1] and (bars := self._two_way_bars(h, dead)) is not None:
                scheme = Scheme(u=bay.x, v=bay.y, floor=floor, beam=beams[0][1], girder=beams[1][1])
                self._offer(scheme, bars, beams[0][2] + beams[1][2])
        return self._result()

    def _two_way_bars(self, h: float, dead: float) -> float | None:
        """Per area: mats for the middle strips' moments, the top one over half of the slab."""
        bay, made = self._brief.bay, self._made
        qu = self._margin * self._brief.basis.loads.strength.of_floor(dead, bay.live)
        area = 0.0
        for span, (share, run) in product((bay.x, bay.y), zip(_MIDDLE_STRIP, (1.0, 0.5), strict=True)):
            Mo = qu * (span - bay.column_side) ** 2 / 8
            needed = aci318.required_steel(2 * share * Mo, 1.0, h - 1.5 * INCH, made.fc, made.fy, made.code)
            if needed is None:
                return None
            area += run * max(needed, self._least_steel(h))
        return area * STEEL_DENSITY


def size_one_way(brief: Brief) -> SizedSystem:
    """The cheapest one-way slab on beams that the checkers confirm."""
    return confirmed(
        lambda margin: _Search(brief, margin).one_way(), lambda one: (one, Trial(one.scheme, brief))
    )


def size_on_beams(brief: Brief) -> SizedSystem:
    """The cheapest two-way slab on beams that the checkers confirm."""
    require_two_way(brief)
    return confirmed(
        lambda margin: _Search(brief, margin).two_way(), lambda one: (one, Trial(one.scheme, brief))
    )
