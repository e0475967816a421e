"""All that a beam's checks need but its section, so that sizing can try many without tracing again."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from design.aisc360 import E
from design.assessment.deflection import DeflectionLimit, deflection_length, deflection_limit
from design.forces.factors import Reduction, combined
from design.forces.spans import Envelope, Span, SpanDemands
from design.forces.steel.bracing import Bracing
from design.forces.steel.flange import SlabFlange
from design.forces.table import DesignForces
from loadpath.actions.asce7.combinations import (
    service_combinations,
    strength_combinations,
    transient_combinations,
)
from loadpath.actions.components import CASES, COMPONENTS, LoadComponent
from loadpath.analysis.member import Member, SpanAction
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.geometry.shapes import Array
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role
from loadpath.model.settings import Settings
from loadpath.model.steel import StemUp
from loadpath.solvers.beam import Beam, BeamLoads, Diagrams
from loadpath.units import PSF

CONSTRUCTION_LIVE = 20 * PSF  # light duty, as on a floor that is placed by pump
_CONCENTRATED = 0.03  # of the whole load: a smaller point load does not shape the moment diagram
WET, WORKERS, UNIT_WEIGHT = range(3)  # the columns of `stages`


@dataclass(frozen=True, eq=False, kw_only=True)
class BeamCase:
    settings: Settings
    units: Units
    spans: Sequence[Span]
    strength: Envelope
    live: Envelope
    service: Envelope  # its first case is dead load alone
    stages: Callable[[], Diagrams]  # at the same stations; worked out on first use
    rigidity: float  # the EI for which the deflections are given
    braces: Bracing
    own_weight: float = 0.0  # per length, already in the diagrams
    weight_per_area: float = 77e3  # the own weight per length that a unit of section area brings
    added_weight: float = 0.0  # in the envelopes, and not in `stages`
    points: tuple[float, ...] = ()  # stations of concentrated loads
    flanges: Mapping[int, SlabFlange] = field(default_factory=dict)  # by span index, where studs could act
    stretch: float = 1.0  # true length over plan length
    roll: float = 0.0
    pitch: float = 0.0
    unbraced_length: float | None = None
    stem_up: bool = False
    perimeter: bool = False
    shored: bool = False
    deflects: bool = True  # false for a brace, which has no deflection limit

    @property
    def code(self) -> Code:
        return self.settings.code

    def limit(self, check_id: str, span: Span) -> DeflectionLimit:
        length = deflection_length(span, self.stretch)
        return deflection_limit(check_id, length, span.roof_only, self.settings, self.units, self.perimeter)

    def weighing(self, weight: float) -> "BeamCase":
        """The same case for a beam of another weight per length."""
        extra, stages = weight - self.own_weight, self.stages()

        def heavier(cases: Envelope) -> Envelope:
            factors = extra * np.array([_dead_factor(name) for name in cases.names])
            added = zip(_parts(cases.diagrams), _parts(stages), strict=True)
            parts = (old + np.outer(new[:, UNIT_WEIGHT], factors) for old, new in added)
            return Envelope(cases.names, Diagrams(stages.stations, *parts))

        return replace(
            self,
            strength=heavier(self.strength),
            service=heavier(self.service),
            own_weight=weight,
            added_weight=self.added_weight + extra,
        )

    def wet(self, factors: Mapping[str, tuple[float, float]]) -> Envelope:
        """Before the concrete sets, under factors on the structure's weight and on construction live load."""
        weights = np.array([(dead, live, dead * self.added_weight) for dead, live in factors.values()]).T
        stages = self.stages()
        return Envelope(
            list(factors), Diagrams(stages.stations, *(part @ weights for part in _parts(stages)))
        )


def _parts(diagrams: Diagrams) -> tuple[Array, ...]:
    return diagrams.shear_before, diagrams.shear_after, diagrams.moment, diagrams.deflection


def _dead_factor(combination: str) -> float:
    return float(combination.partition("D")[0] or 1.0)


def construction_live(settings: Settings) -> float:
    return CONSTRUCTION_LIVE if settings.construction_live is None else settings.construction_live


def _stages(beam: Beam, loads: BeamLoads, extent: tuple[float, float], stations: Array) -> Diagrams:
    """`loads` has the columns WET and WORKERS."""
    values = np.pad(loads.values, ((0, 1), (0, 1)))
    values[-1, UNIT_WEIGHT] = extent[1] - extent[0]
    found = beam.diagrams(
        BeamLoads(np.append(loads.starts, extent[0]), np.append(loads.ends, extent[1]), values), stations
    )
    nearest = np.abs(found.stations[:, None] - stations).argmin(axis=0)
    nearest += np.arange(len(stations)) - stations.searchsorted(stations)  # a station that repeats
    return Diagrams(stations, *(part[nearest] for part in _parts(found)))


def case_of(member: Member, table: DesignForces, braces: Bracing, perimeter: bool) -> BeamCase:
    bar, action, code = member.element, member.action, table.code
    assert isinstance(bar, FrameElement) and isinstance(action, SpanAction)
    demands = SpanDemands(member, table, [end for gap in (*braces.top, *braces.bottom) for end in gap])
    strength, loads = demands.envelope(strength_combinations(code)), action.loads
    to_stages = np.zeros((COMPONENTS, 2))
    to_stages[LoadComponent.STRUCTURE, WET] = 1.0
    to_stages[[LoadComponent.AREA_FLOOR, LoadComponent.AREA_ROOF], WORKERS] = construction_live(
        table.settings
    )
    wet = BeamLoads(loads.starts, loads.ends, loads.values @ to_stages)
    forces = (loads.values @ CASES).sum(axis=1)
    concentrated = (loads.ends - loads.starts < 0.3) & (forces > _CONCENTRATED * forces.sum())
    length = action.extent[1] - action.extent[0]
    return BeamCase(
        settings=table.settings,
        units=table.units,
        spans=demands.spans,
        strength=strength,
        live=demands.envelope(transient_combinations(code)),
        service=demands.envelope(service_combinations(code)),
        stages=cache(lambda: _stages(action.beam, wet, action.extent, strength.diagrams.stations)),
        rigidity=bar.rigidity,
        braces=braces,
        own_weight=bar.weight / length,
        weight_per_area=bar.material.unit_weight * bar.length / length,
        points=tuple(np.unique(loads.middles[concentrated].round(3)).tolist()),
        stretch=bar.length / bar.plan.length,
        roll=bar.roll,
        pitch=bar.pitch,
        unbraced_length=bar.overrides.unbraced_length,
        stem_up=bar.detail(StemUp) is not None,
        perimeter=perimeter,
        shored=bool(bar.overrides.shored),
        deflects=bar.role is Role.BEAM,
    )


def simple_case(
    settings: Settings,
    span: float,
    *,
    slab: float,
    superimposed: float,
    live: float,
    width: float,
    beams: int = 0,
    flange: SlabFlange | None = None,
) -> BeamCase:
    """A simple floor beam with no model behind it, and no weight of its own yet.

    Loads are per area on a tributary `width`, with `live` already reduced. With `beams`, it is a girder: they
    come through that many evenly spaced beams, which brace it.
    """
    beam = Beam(np.array([0.0, span]), np.array([E]), np.array([0.0, span]), (True, True))
    places = np.linspace(0.0, span, beams + 2)
    starts, ends = (places[1:-1], places[1:-1]) if beams else (places[:1], places[1:])
    areas = np.full((len(starts), 1), width * span / (beams + 1))
    unit = beam.diagrams(BeamLoads(starts, ends, areas), np.linspace(0.0, span, 13))
    present = np.array([slab + superimposed, live, 0.0, 0.0, 0.0])

    def envelope(combinations: Callable) -> Envelope:
        names, factors = zip(*combined(combinations(settings.code), present), strict=True)
        loads = (np.array(factors) @ present)[None]
        return Envelope(list(names), Diagrams(unit.stations, *(part @ loads for part in _parts(unit))))

    wet = BeamLoads(starts, ends, areas * [slab, construction_live(settings)])
    gaps = list(zip(places[:-1].tolist(), places[1:].tolist(), strict=True))
    return BeamCase(
        settings=settings,
        units=settings.units or Units.US,
        spans=[
            Span("span", 0, 0.0, span, span, False, False, Reduction(np.zeros((COMPONENTS, 5)), 1.0, 1.0))
        ],
        strength=envelope(strength_combinations),
        live=envelope(transient_combinations),
        service=envelope(service_combinations),
        stages=cache(lambda: _stages(beam, wet, (0.0, span), unit.stations)),
        rigidity=E,
        braces=Bracing(gaps if beams else [], gaps, [] if beams else gaps),
        points=tuple(places[1:-1].tolist()),
        flanges={0: flange} if flange else {},
    )
