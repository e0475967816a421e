"""All that a beam's checks need but its section, so that sizing can try many without tracing again."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from design.aisc360 import E
from design.assessment.deflection import DeflectionLimit, deflection_limit
from design.basis.design_basis import DesignBasis
from design.forces.properties import FrameProperties
from design.forces.spans import Envelope, LoadedLine, Span
from design.forces.steel.bracing import Bracing
from design.forces.steel.flange import SlabFlange
from loadpath.actions.cases import D, L
from loadpath.actions.combinations import Combination, Combinations
from loadpath.actions.components import CASES, COMPONENTS, LoadComponent
from loadpath.actions.reduction import UNREDUCED
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.model.kinds import Role
from loadpath.model.settings import Settings
from loadpath.model.steel import StemUp
from loadpath.solvers.beam import Beam, Diagrams
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.units import PSF

CONSTRUCTION_LIVE = 20 * PSF  # light duty, as on a floor that is placed by pump
_CONCENTRATED = 0.03  # of the whole load: a smaller point load does not shape the moment diagram
WET_WEIGHT = Combinations((Combination("D, wet concrete", dead=1.0),))
WET, WORKERS, UNIT_WEIGHT = range(3)  # the columns of `stages`


@dataclass(frozen=True, eq=False, kw_only=True)
class BeamCase:
    """A steel beam's forces and restraint, for the section that it has or any other."""

    basis: DesignBasis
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
        """The building code."""
        return self.basis.code

    def limit(self, check_id: str, span: Span) -> DeflectionLimit:
        """On one kind of deflection. A cantilever counts as a span of twice its length."""
        length, basis = span.length * self.stretch * (2 if span.cantilever else 1), self.basis
        return deflection_limit(check_id, length, span.roof_only, basis.settings, basis.units, self.perimeter)

    def weighing(self, weight: float) -> "BeamCase":
        """The same case for a beam of another weight per length."""
        extra, stages = weight - self.own_weight, self.stages()

        def heavier(cases: Envelope) -> Envelope:
            added = zip(cases.diagrams.parts, stages.parts, strict=True)
            parts = (old + np.outer(new[:, UNIT_WEIGHT], extra * cases.dead) for old, new in added)
            return replace(cases, diagrams=Diagrams(stages.stations, *parts))

        return replace(
            self,
            strength=heavier(self.strength),
            service=heavier(self.service),
            own_weight=weight,
            added_weight=self.added_weight + extra,
        )

    def wet(self, combinations: Combinations) -> Envelope:
        """Before the concrete sets: dead load is the structure's weight, and live load is the workers'."""
        dead, live = combinations.factors[[D, L]]
        weights = np.array([dead, live, dead * self.added_weight])
        return Envelope(combinations.names, self.stages().combined(weights), dead)


def construction_live(settings: Settings) -> float:
    """The load of workers and their tools on a floor that is being placed."""
    return CONSTRUCTION_LIVE if settings.construction_live is None else settings.construction_live


def _stages(beam: Beam, loads: BeamLoads, extent: tuple[float, float], stations: Array) -> Diagrams:
    """`loads` has the columns WET and WORKERS."""
    wider = loads.combined(np.eye(2, 3))
    values = np.vstack([wider.values, np.eye(3)[UNIT_WEIGHT] * (extent[1] - extent[0])])
    starts, ends = np.append(loads.starts, extent[0]), np.append(loads.ends, extent[1])
    found = beam.diagrams(replace(wider, starts=starts, ends=ends, values=values), stations)
    nearest = np.abs(found.stations[:, None] - stations).argmin(axis=0)
    nearest += np.arange(len(stations)) - stations.searchsorted(stations)  # a station that repeats
    return Diagrams(stations, *(part[nearest] for part in found.parts))


def case_of(
    line: LoadedLine, beam: FrameProperties, braces: Bracing, perimeter: bool, basis: DesignBasis
) -> BeamCase:
    """Of a modeled beam, with no slab acting with it yet."""
    found, loads = line.diagrams([end for gap in (*braces.top, *braces.bottom) for end in gap]), line.loads
    to_stages = np.zeros((COMPONENTS, 2))
    to_stages[LoadComponent.STRUCTURE, WET] = 1.0
    to_stages[[LoadComponent.AREA_FLOOR, LoadComponent.AREA_ROOF], WORKERS] = construction_live(
        basis.settings
    )
    wet = loads.combined(to_stages)
    forces = (loads.values @ CASES).sum(axis=1)
    concentrated = (loads.ends - loads.starts < 0.3) & (forces > _CONCENTRATED * forces.sum())
    length = line.extent[1] - line.extent[0]
    return BeamCase(
        basis=basis,
        spans=line.spans,
        strength=line.envelope(found, basis.loads.strength),
        live=line.envelope(found, basis.loads.transient),
        service=line.envelope(found, basis.loads.service),
        stages=cache(lambda: _stages(line.beam, wet, line.extent, found.stations)),
        rigidity=beam.rigidity,
        braces=braces,
        own_weight=beam.weight / length,
        weight_per_area=beam.material.unit_weight * beam.length / length,
        points=tuple(np.unique(loads.middles[concentrated].round(3)).tolist()),
        stretch=beam.length / beam.plan_length,
        roll=beam.roll,
        pitch=beam.pitch,
        unbraced_length=beam.overrides.unbraced_length,
        stem_up=beam.detail(StemUp) is not None,
        perimeter=perimeter,
        shored=bool(beam.overrides.shored),
        deflects=beam.role is Role.BEAM,
    )


def simple_case(
    basis: DesignBasis,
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

    def envelope(combinations: Combinations) -> Envelope:
        own = combinations.on(present)
        return Envelope(own.names, unit.combined(present[None] @ own.factors), own.dead)

    wet = BeamLoads(starts, ends, areas * [slab, construction_live(basis.settings)])
    gaps = list(zip(places[:-1].tolist(), places[1:].tolist(), strict=True))
    return BeamCase(
        basis=basis,
        spans=[Span("span", 0, 0.0, span, span, False, False, UNREDUCED)],
        strength=envelope(basis.loads.strength),
        live=envelope(basis.loads.transient),
        service=envelope(basis.loads.service),
        stages=cache(lambda: _stages(beam, wet, (0.0, span), unit.stations)),
        rigidity=E,
        braces=Bracing(gaps if beams else [], gaps, [] if beams else gaps),
        points=tuple(places[1:-1].tolist()),
        flanges={0: flange} if flange else {},
    )
