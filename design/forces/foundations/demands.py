"""What an analysis of a foundation hands to its design."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318.footings import pile_share
from design.aci318.two_way import critical_section
from design.assessment.records import Term
from design.forces.foundations.base import Base
from design.forces.foundations.loads import Load, LoadKind
from design.forces.punching import PunchingForces
from loadpath.actions.cases import CASE_COUNT
from loadpath.actions.combinations import Peak
from loadpath.geometry.shapes import Array
from loadpath.model.inputs import Input
from loadpath.model.requirements import Requirement


@dataclass(frozen=True, slots=True, kw_only=True)
class FootingCut:
    """A factored moment or shear on a straight section."""

    value: float
    combination: str
    location: str
    width: float
    axis: int  # of the bars that cross it: 0 along the long side
    top: bool = False  # those bars are at the top
    anchorage: float = np.inf  # from it to the edge that the bars run to


@dataclass(frozen=True, slots=True, kw_only=True)
class FootingPunching:
    """The critical section around a column, a short wall or a pile."""

    forces: PunchingForces
    load: Load


@dataclass(frozen=True, kw_only=True)
class FootingDemands:
    """Those that govern each layer of bars, and each punching perimeter."""

    moments: list[FootingCut]
    shears: list[FootingCut]
    punches: list[FootingPunching] = field(default_factory=list)
    face_shears: list[FootingCut] = field(default_factory=list)  # of a pile cap, as a deep member


class FootingAnalysis(ABC):
    """A solved foundation. Its critical sections move with the effective depth, so are cut on request."""

    def __init__(self, base: Base, method: Input) -> None:
        self.base = base
        self.pressure: Peak | None = None  # gross, in service; None on piles
        self.requirements: list[Requirement] = []
        self.inputs = [method]
        self.figures: list[Term] = []

    @abstractmethod
    def demands(self, d: float) -> FootingDemands:
        """The factored forces at the critical sections for this effective depth."""


def governing(cuts: Iterable[FootingCut]) -> list[FootingCut]:
    """The most per width for each layer of bars."""
    found: dict[tuple[int, bool], FootingCut] = {}
    for cut in cuts:
        best = found.setdefault((cut.axis, cut.top), cut)
        if cut.value / cut.width > best.value / best.width * (1 + 1e-9):
            found[cut.axis, cut.top] = cut
    return [found[key] for key in sorted(found)]


def resultant(points: Array, values: Array) -> Array:
    """(3, ...): the force, and its first moments about the origin."""
    return np.asarray(np.column_stack([np.ones(len(points)), points]).T @ values)


def punches(
    base: Base,
    loads: Iterable[Load],
    piles: Iterable[Load],
    d: float,
    lift: Callable[[BaseGeometry], Array],
    *,
    held: bool = False,
) -> list[FootingPunching]:
    """Around each of `loads`, by the statics of what its perimeter encloses.

    `lift` is the factored resultant of the soil on a region, less what is spread on top of it. A footing
    that is `held` against turning transfers no moment by shear.
    """
    found, (points, values), piles = [], base.rows, list(piles)
    heads = np.array([pile.points[0] for pile in piles]).reshape(-1, 2)
    reactions = np.array([pile.total for pile in piles]).reshape(-1, CASE_COUNT)
    for load in loads:
        section = critical_section(load.seat, base.outline, d, 4 * d)
        if section is None or section.sides < 2 or (section.sides == 2 and not all(section.cut_short)):
            continue  # it runs from edge to edge, which is one-way shear
        region = section.enclosed
        inside = shapely.dwithin(region, shapely.points(points), 1e-6)
        net = resultant(points[inside], values[inside])
        if piles:
            lines = shapely.multilinestrings(section.segments @ section.axes + section.centre)
            gaps = shapely.distance(lines, shapely.points(heads))
            gaps *= np.where(shapely.intersects_xy(region, *heads.T), -1, 1)
            shares = [
                1.0 if pile is load else 1 - pile_share(gap, pile.source.depth)
                for pile, gap in zip(piles, gaps.tolist(), strict=True)
            ]
            net = net - resultant(heads, reactions * np.array(shares)[:, None])
        net = net @ base.strength.factors - lift(region)
        moment = section.about_centroid(net[0], net[1:] - np.outer(section.centre, net[0]))
        direct = held or load.kind is not LoadKind.COLUMN
        Msc, h = moment * (not direct), base.properties.thickness
        forces = PunchingForces(
            section=section, h=h, Vu=net[0], Msc=Msc, combinations=base.strength.names, at_face=True
        )
        found.append(FootingPunching(forces=forces, load=load))
    return found
