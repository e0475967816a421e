"""Hollow-core planks, on steel girders or on block walls."""

from collections.abc import Iterator
from dataclasses import replace

from design.assessment.deflection import deflection_limit
from design.checkers.precast.pci.choose import design_span
from design.checkers.precast.pci.inputs import Build, uniform_span
from design.compare import fire
from design.compare.bay import Brief
from design.compare.quantities import BLOCK
from design.compare.scheme import NORMAL_WEIGHT, Floor, Scheme, Size
from design.compare.search import Infeasible, Option, SizedSystem, confirmed, limits_text, resists_fire
from design.compare.steel_frame import framed
from design.compare.steel_spans import Catalogue, SteelSpan, rolled
from design.compare.trial import Trial
from loadpath.model.kinds import System
from loadpath.model.planks import Plank, hollow_core
from loadpath.units import INCH, KSI

_DEPTHS = (6 * INCH, 8 * INCH, 10 * INCH, 12 * INCH)
_TOPPING = 2 * INCH
_SLENDEREST = 45  # span over depth, beyond which a floor is lively and its camber uneven
_STRENGTH = 6 * KSI
_LEAST_FLANGE = 5.5 * INCH  # seats two planks
_BLOCKS = (BLOCK, BLOCK + 2 * INCH, BLOCK + 4 * INCH)


def _floors(span: float, toppings: tuple[float, ...], brief: Brief, margin: float) -> Iterator[Floor]:
    """Those that work, with their strands."""
    settings, bay = brief.settings, brief.bay
    live_limit, total_limit = (
        span / deflection_limit(name, span, False, settings, brief.units).allowed
        for name in ("live_deflection", "total_deflection")
    )
    for depth in _DEPTHS:
        for topping in toppings:
            section = hollow_core(round(depth, 4))
            plank = Plank(
                section=section, unit_weight=NORMAL_WEIGHT, topping=topping, topping_unit_weight=NORMAL_WEIGHT
            )
            floor = Floor(system=System.PLANK, thickness=depth + topping, fc=_STRENGTH, plank=plank)
            if not span / _SLENDEREST - 1e-6 <= floor.thickness <= brief.deepest or not resists_fire(
                floor, brief
            ):
                continue
            loads = uniform_span(span, floor.weight + margin * bay.superimposed_dead, margin * bay.live)
            loads = replace(loads, live_limit=live_limit, total_limit=total_limit)
            design = design_span(
                Build(section=section, fc=_STRENGTH, topping=topping), loads, None, (), brief.basis
            )
            if design.ratio <= 1:
                strands = design.strands
                plank = replace(plank, strands=round(strands.count), strand_diameter=strands.diameter)
                yield replace(floor, plank=plank)


def _cheapest(options: list[Option], brief: Brief, otherwise: str) -> Option:
    if not options:
        raise Infeasible(otherwise + limits_text(brief))
    # Planks on walls cost the same either way, and the shorter span is then the better floor.
    return min(options, key=lambda one: (round(one.cost(brief), 6), one.scheme.v))


def _no_plank(brief: Brief) -> str:
    span = brief.units.length(min(brief.bay.x, brief.bay.y))
    return f"no plank up to {brief.units.size(_DEPTHS[-1])} deep spans {span} under this load"


def size_on_steel(brief: Brief) -> SizedSystem:
    """Always topped, which levels the planks and ties them over the girders."""

    def cheapest(margin: float) -> Option:
        options, otherwise = [], _no_plank(brief)
        for u, v, turned in brief.bay.directions():
            for floor in _floors(v, (_TOPPING,), brief, margin):
                otherwise = "no rolled girder carries the planks"
                if girder := _girder(u, v, floor, brief, margin):
                    options.append(Option(Scheme(u=u, v=v, turned=turned, floor=floor, girder=girder)))
        return _cheapest(options, brief, otherwise)

    return confirmed(cheapest, lambda option: framed(option, brief))


def _girder(u: float, v: float, floor: Floor, brief: Brief, margin: float) -> Size | None:
    room = brief.deepest - floor.thickness
    book = Catalogue(
        rolled(), u, brief, lambda one: one.section.depth <= room and one.section.width >= _LEAST_FLANGE
    )
    span = SteelSpan(brief=brief, catalogue=book, width=v, structure=floor.weight, margin=margin)
    return next(filter(None, (span.designed(size) for _, size in span.possible)), None)


def size_on_masonry(brief: Brief) -> SizedSystem:
    """Topped or bare, on the thinnest block wall that holds."""

    def cheapest(margin: float) -> Option:
        options = [
            Option(Scheme(u=u, v=v, turned=turned, floor=floor, wall=BLOCK))
            for u, v, turned in brief.bay.directions()
            for floor in _floors(v, (0.0, _TOPPING), brief, margin)
        ]
        return _cheapest(options, brief, _no_plank(brief))

    def walled(option: Option) -> SizedSystem:
        for thickness in _BLOCKS:
            trial = Trial(replace(option.scheme, wall=thickness), brief)
            if not trial.fault("wall", "edge wall"):
                break
        too_hollow = fire.wall_rating(trial.scheme) < (brief.fire or 0.0)
        return Option(replace(trial.scheme, filled_cores=too_hollow)), trial

    return confirmed(cheapest, walled)
