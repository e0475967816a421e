"""Each metre of a one-way slab as a frame on knife edges."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry

from design.forces.concrete.one_way import StripLimits, strip_limits
from design.forces.equivalent_frames.envelope import OneWayEnvelope, rules_for
from design.forces.equivalent_frames.frame import OWN, EquivalentFrame
from design.forces.floors.floor import Floor
from design.forces.one_way.slab_strips import LoadedStrip, OneWayStrips
from design.forces.table import DesignForces
from loadpath.actions.rules import LoadRules
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.model.elements import Point2
from loadpath.solvers.beam_loads import BeamLoads

_PARALLEL = 0.98  # cosine
_FEW_ACROSS = 0.5  # of the length of the main supports, as in panels twice as long as they are wide


@dataclass(frozen=True, eq=False)
class UnitStrip:
    """One metre of width, from edge to edge."""

    envelope: OneWayEnvelope
    start: Array  # of its frame, in plan
    along: Array

    def place(self, station: float) -> Point2:
        """A station of its frame, in plan."""
        x, y = (self.start + station * self.along).tolist()
        return x, y


@dataclass(frozen=True, eq=False)
class LikeStrips:
    """The strips that have the same spans, and so the same tendons."""

    strips: list[UnitStrip]
    midspans: Array  # measured along the span direction


@dataclass(frozen=True, eq=False)
class OneWayRegion:
    """A part of a slab that spans in one direction."""

    area: BaseGeometry
    direction: float
    groups: list[LikeStrips]


@dataclass(frozen=True, eq=False)
class OneWayFrames:
    """A slab as strips. It has no regions if some strip does not reach two supports."""

    regions: list[OneWayRegion]
    limits: StripLimits


def span_direction(plate: Plate) -> float | None:
    """Across its beams and walls, if it has no other supports and they mostly run one way."""
    if plate.columns or not plate.lines:
        return None
    chords = np.array([np.subtract(one.end, one.start) for one in plate.lines])
    lengths = np.hypot(*chords.T)
    alike = (np.abs(chords @ chords.T) > _PARALLEL * np.outer(lengths, lengths)) @ lengths
    x, y = chords[alike.argmax()].tolist()
    return math.atan2(x, -y) % math.pi if lengths.sum() <= (1 + _FEW_ACROSS) * alike.max() else None


def one_way_frames(
    member: Member,
    action: SlabAction,
    floor: Floor,
    index: int,
    areas: Sequence[tuple[BaseGeometry, float]],
    table: DesignForces,
) -> OneWayFrames:
    """Of the floor's panel `index`, whose `areas` each span in their own direction."""
    cuts = [OneWayStrips(member, area, direction, table) for area, direction in areas]
    limits = strip_limits(member, action, cuts, table)
    if not all(cut.loaded and all(len(strip.ends) > 1 for strip in cut.loaded) for cut in cuts):
        return OneWayFrames([], limits)
    slab, rules = member.element, rules_for(floor, table.basis)
    own_weight, EI = slab.weight / slab.footprint.area, floor.panels[index].EI
    regions = [
        OneWayRegion(area, direction, list(_groups(cut, own_weight, EI, rules)))
        for cut, (area, direction) in zip(cuts, areas, strict=True)
    ]
    return OneWayFrames(regions, limits)


def _groups(cut: OneWayStrips, own_weight: float, EI: float, rules: LoadRules) -> Iterator[LikeStrips]:
    along = np.array([math.cos(cut.direction), math.sin(cut.direction)])
    by_spans: dict[tuple[float, ...], list[LoadedStrip]] = defaultdict(list)
    for strip in cut.loaded:
        stations = np.concatenate([strip.beam.limits, strip.beam.supports]) - strip.beam.limits[0]
        by_spans[tuple(stations.round(2).tolist())].append(strip)
    for group in by_spans.values():
        strips = [
            UnitStrip(
                OneWayEnvelope(_frame(one, own_weight, EI), rules),
                np.array(cut.in_plan(one.beam.limits[0], one.across)),
                along,
            )
            for one in group
        ]
        yield LikeStrips(
            strips, np.concatenate([(one.beam.supports[1:] + one.beam.supports[:-1]) / 2 for one in group])
        )


def _frame(strip: LoadedStrip, own_weight: float, EI: float) -> EquivalentFrame:
    """`own_weight` is a pressure, which the strip's dead load includes."""
    beam, loads = strip.beam, strip.loads
    start, end = beam.limits[[0, -1]].tolist()
    values = np.zeros((len(loads.starts) + 1, OWN + 1))
    values[:-1, :OWN] = loads.values.reshape(len(loads.starts), -1, OWN).sum(axis=1)
    values[-1, OWN] = own_weight * (end - start)
    return EquivalentFrame(
        supports=beam.supports - start,
        faces=np.array([one.reach * one.integral for one in strip.ends]),
        springs=np.zeros(len(strip.ends)),
        cuts=np.array([0.0, end - start]),
        widths=np.ones(1),
        loads=BeamLoads(np.append(loads.starts, start) - start, np.append(loads.ends, end) - start, values),
        EI=EI,
    )
