"""The sections that a steel beam is chosen from, and one simple span to try them in."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from design import aisc360, sji
from design.assessment.checks import worst_ratio
from design.assessment.deflection import deflection_limit
from design.checkers.steel.composite import LEAST_ACTION
from design.checkers.steel.expanded import design_expanded
from design.checkers.steel.joist import joist_checks
from design.checkers.steel.sizing import design_beam, family
from design.compare.bay import Brief
from design.compare.building import FY
from design.compare.quantities import of_steel_beam
from design.compare.scheme import Size
from design.compare.search import is_sprayed
from design.forces.steel.case import BeamCase, construction_live, simple_case
from design.forces.steel.flange import DIAMETER, SlabFlange
from loadpath.model.steel import Expanded
from loadpath.sections import Shape
from loadpath.sections.expanded import named_parents, net_section
from loadpath.sections.joists import STEEL_WEIGHT, joist_section, joist_tables
from loadpath.units import INCH

_SHALLOWEST = 7.8 * INCH  # W8: a shallower web takes no ordinary connection
_CASTELLATED_FROM = (10, 12, 14, 16, 18, 21, 24, 27, 30)  # in: series of W shapes
_END_POST = 12 * INCH  # of solid web, from the centre of a support
_FEWEST_OPENINGS = 4


@cache
def rolled() -> tuple[Size, ...]:
    """The rolled I-shapes that are deep enough to frame a floor."""
    return tuple(Size(section) for section in family(Shape.I) if section.depth >= _SHALLOWEST)


@cache
def joists(span: float) -> tuple[Size, ...]:
    """Those whose load tables reach this span."""
    tables = joist_tables().items()
    return tuple(Size(joist_section(name, span)) for name, table in tables if span <= table.spans[-1])


@cache
def castellated(span: float) -> tuple[Size, ...]:
    """Each W shape made half as deep again, with 60° hexagons."""
    found = []
    for parent in family(Shape.I):
        series, _, weight = parent.name[1:].partition("X")
        inches = int(1.5 * int(series))
        name, dg = f"CB{inches}X{weight}", inches * INCH
        ho = 2 * (dg - parent.depth)
        dt, named = (dg - ho) / 2, named_parents(name)
        if int(series) not in _CASTELLATED_FROM or not named or named[3] != parent or dt < 4 * parent.tf:
            continue
        e = max(min(ho / 3, 25 * parent.tw), ho / 8)
        cut = Expanded(top=parent, bottom=parent, dg=dg, ho=ho, e=e, b=ho / 2 / math.sqrt(3))
        count = int((span - 2 * _END_POST + e) / cut.spacing)
        if count >= _FEWEST_OPENINGS and ho > 0.3 * dg:
            stations = tuple(span / 2 + (at - (count - 1) / 2) * cut.spacing for at in range(count))
            section = net_section(name, parent, parent, dg, (dt, dt))
            found.append(Size(section, cut=replace(cut, stations=stations)))
    return tuple(found)


class Catalogue:
    """Sections by the cost of one beam, without any that a cheaper one beats in strength and stiffness."""

    def __init__(
        self, sizes: Sequence[Size], span: float, brief: Brief, fits: Callable[[Size], bool]
    ) -> None:
        self.span, self._brief = span, brief
        self.sizes: list[Size] = []
        kept: list[tuple[float, float]] = []
        for size in sorted(filter(fits, sizes), key=self.cost):
            M, I = self._strength(size), size.section.Ix
            if not any(other >= M and stiffer >= I for other, stiffer in kept):
                kept.append((M, I))
                self.sizes.append(size)
        self.costs = np.array([self.cost(size) for size in self.sizes])
        self.moments, self.inertias = np.array(kept).reshape(-1, 2).T
        sections = [size.section for size in self.sizes]
        self.areas, self.depths = np.array([(one.area, one.depth) for one in sections]).reshape(-1, 2).T

    def cost(self, size: Size) -> float:
        """Of one member, with any fireproofing."""
        return self._brief.rates.cost(of_steel_beam(size, self.span, is_sprayed(self._brief)))

    def _strength(self, size: Size) -> float:
        """No less than its design moment as bare steel."""
        if size.is_joist:
            return sji.design_load(size.section.name, self.span) * self.span**2 / 8
        return 0.9 * FY * size.section.Zx


@dataclass(frozen=True, kw_only=True)
class SteelSpan:
    """A beam under a strip of floor, or a girder under `beams` of them. It is composite with a `flange`."""

    brief: Brief
    catalogue: Catalogue
    width: float  # tributary
    structure: float  # the weight per area that it carries
    margin: float
    beams: int = 0
    flange: SlabFlange | None = None

    @cached_property
    def _loads(self) -> tuple[float, float, float]:
        brief, share = self.brief, self.beams / (self.beams + 1) if self.beams else 1.0
        live = brief.live_on_beam(self.width * self.catalogue.span * share)
        return self.margin * self.structure, self.margin * brief.bay.superimposed_dead, self.margin * live

    @cached_property
    def _case(self) -> BeamCase:
        slab, superimposed, live = self._loads
        return simple_case(
            self.brief.basis,
            self.catalogue.span,
            slab=slab,
            superimposed=superimposed,
            live=live,
            width=self.width,
            beams=self.beams,
            flange=self.flange,
        )

    @cached_property
    def possible(self) -> list[tuple[float, Size]]:
        """The sections that bounds on strength and stiffness leave, by the least that each could cost."""
        book, settings, n = self.catalogue, self.brief.settings, self.beams + 1
        L, (slab, superimposed, live) = book.span, self._loads
        moment = self.width * L**2 / 8 * (1 - 1 / n**2 if n > 1 and n % 2 else 1.0)
        sag = 5 * self.width * L**4 / (384 * aisc360.E) * (1 - 1 / n**2 if n > 1 else 1.0)
        dead = slab + superimposed
        Mu = moment * self.brief.basis.loads.strength.of_floor(dead, live)
        live_limit, total_limit = (
            deflection_limit(name, L, False, settings, self.brief.units).allowed
            for name in ("live_deflection", "total_deflection")
        )
        costs = book.costs
        if self.flange is None:
            I = sag * max(live / live_limit, (dead + live) / total_limit)
            holds = (book.moments >= Mu) & (book.inertias >= I)
        else:
            arms = book.depths / 2 + self.flange.tc + self.flange.hr
            wet = moment * self.brief.basis.loads.construction.of_floor(slab, construction_live(settings))
            holds = (book.moments >= wet) & (0.9 * FY * book.areas * arms >= Mu)
            holds &= book.inertias + book.areas / 2 * arms**2 >= sag * live / live_limit
            # The slab adds no more to the plastic moment than its force times this arm.
            force = np.maximum((Mu - book.moments) / (0.9 * arms), LEAST_ACTION * FY * book.areas)
            costs = costs + (
                book.moments < Mu
            ) * 2 * force / self._strongest_stud * self.brief.rates.price_of("studs")
        return [(float(costs[at]), book.sizes[at]) for at in np.argsort(costs, kind="stable") if holds[at]]

    @property
    def _strongest_stud(self) -> float:
        flange, diameter = self.flange, self.brief.settings.stud_diameter or DIAMETER
        assert flange is not None
        return aisc360.stud_strength(diameter, flange.fc, flange.wc, 1.0, 0.6 if flange.rib_pitch else 0.75)

    @cached_property
    def _designs(self) -> dict[str, Size | None]:
        return {}

    def designed(self, size: Size) -> Size | None:
        """With its studs and camber, or None if it does not work."""
        if size.section.name not in self._designs:
            try:
                self._designs[size.section.name] = self._design(size)
            except aisc360.OutOfScope:
                self._designs[size.section.name] = None
        return self._designs[size.section.name]

    def _design(self, size: Size) -> Size | None:
        section = size.section
        case = self._case.weighing(section.gross_area * STEEL_WEIGHT)
        if size.is_joist:
            return size if worst_ratio(joist_checks(case, section.name)) <= 1 else None
        studs = None if self.flange else 0
        if size.cut:
            design = design_expanded(case, size.cut, section, FY, studs)
        else:
            design = design_beam(case, section, FY, studs)
        return replace(size, studs=design.studs, camber=design.camber) if design.ratio <= 1 else None
