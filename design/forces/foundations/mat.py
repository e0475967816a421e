"""Mats, and whatever else is too long to be rigid, as plates on soil springs or on piles."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318.materials import elastic_modulus
from design.assessment.records import Term
from design.basis.design_basis import DesignBasis
from design.forces.foundations.base import Base
from design.forces.foundations.demands import FootingAnalysis, FootingCut, FootingDemands, governing, punches
from design.forces.foundations.loads import Load, LoadKind
from design.forces.foundations.properties import FoundationProperties
from design.forces.foundations.stated import pile_stiffness, subgrade_modulus
from design.requirements.foundations import Foundation
from design.soil import Overturns
from loadpath.actions.cases import CASE_COUNT
from loadpath.actions.combinations import peak
from loadpath.geometry.shapes import Array, edges, intersection, offset, union
from loadpath.model.inputs import inference
from loadpath.model.kinds import Role, System
from loadpath.model.settings import DEFAULT_CONCRETE_STRENGTH
from loadpath.solvers.plate import (
    BeamElement,
    ColumnSpring,
    LineSpring,
    PlateLoads,
    PlateModel,
    PlateSolution,
    PlateSolver,
    Soil,
)
from loadpath.units import FOOT, PCF

_POISSON = 0.2
_LIGHTEST = 90 * PCF  # of structural concrete
_MOST_NODES = 3500
_PULL = 0.01  # of the load: where the springs pull more, those under the lifted part are taken away
_ROUNDS = 6
_STOREY, _CRACKED = 3.0, 0.35  # what counts of a stiffening wall: m of its height, and a share of its EI
_MOMENT_WIDTH, _SHEAR_WIDTH = 4.0, 8.0  # thicknesses over which forces are averaged
_SAMPLES = (np.arange(9) + 0.5) / 9 - 0.5
_OVER_A_SEAT = np.array([[0.25, 0.25], [0.25, -0.25], [-0.25, 0.25], [-0.25, -0.25]])


class Mat(FootingAnalysis):
    """Its forces are given per foot or per metre, as its bars are set out."""

    def __init__(self, base: Base, basis: DesignBasis) -> None:
        on = "piles" if base.piles else "soil springs"
        super().__init__(base, inference("method", "plate", f"analysed as an uncracked plate on {on}"))
        self._h, self._basis = base.properties.thickness, basis
        Ec = _modulus(base.properties, basis)
        rigidity = Ec * self._h**3 / (12 * (1 - _POISSON**2))
        self._k, given = (0.0, None) if base.piles else subgrade_modulus(base.properties.overrides, basis)
        self.inputs += filter(None, [given])
        self._solution, self._contact = self._solved(self._model(rigidity, Ec))
        self.piles = [
            replace(pile, values=self._solution.column_forces[index, :1])
            for index, pile in enumerate(base.piles)
        ]
        reaction = self._solution.soil_forces.sum(axis=0) + self._solution.column_forces[:, 0].sum(axis=0)
        self.figures = [
            Term("reaction_dead", float(reaction[0]), "N"),
            Term("reaction_live", float(reaction[1]), "N"),
        ]
        if not base.piles:
            self.pressure = base.service.greatest(self._k * self._solution.motion[:, 0])
            self.figures.append(Term("settlement", self.pressure.value / self._k, "m"))

    def _model(self, rigidity: float, modulus: float) -> PlateModel:
        base = self.base
        springs = []
        for pile in base.piles:
            stiffness, given = pile_stiffness(pile.source, base.properties.overrides, self._basis)
            turning = pile.source.bending_stiffness
            springs.append(ColumnSpring(pile.seat, stiffness, ((turning, 0.0), (0.0, turning))))
            self.inputs.append(given)
        # A third of the radius of relative stiffness, or a quarter of the piles' spacing.
        fine = (
            math.sqrt(base.outline.area / len(springs)) / 4 if springs else (rigidity / self._k) ** 0.25 / 3
        )
        size = max(min(fine, base.breadth / 4, 1.0), math.sqrt(base.outline.area / _MOST_NODES))
        return PlateModel(
            outline=base.outline,
            rigidity=rigidity,
            size=size,
            poisson=_POISSON,
            columns=(*springs, *(ColumnSpring(column.seat, 0.0) for column in base.columns)),
            lines=tuple(self._restraints(rigidity)),
            beams=tuple(self._stiffeners(modulus)),
            soils=() if springs else (Soil(base.outline, self._k),),
        )

    def _restraints(self, rigidity: float) -> Iterator[LineSpring]:
        """Walls keep a strip level."""
        if self.base.properties.system is System.STRIP:
            for wall in self.base.lines:
                if wall.source.role is Role.WALL and math.dist(*wall.points[[0, -1]]) > 1.0:
                    self.requirements.append(Foundation.WALLS_TIED_IN)
                    yield LineSpring(tuple(wall.points[0]), tuple(wall.points[-1]), 0.0, 10 * rigidity)

    def _stiffeners(self, modulus: float) -> list[BeamElement]:
        """Straight concrete walls with few openings stiffen it."""
        stiffeners = []
        for line in self.base.lines:
            wall, length = line.source, math.dist(*line.points[[0, -1]])
            if wall.web and line.is_structure and length >= 1:
                EI = _CRACKED * modulus * wall.web * min(wall.height, length / 2, _STOREY) ** 3 / 12
                stiffeners.append(BeamElement(tuple(line.points[0]), tuple(line.points[-1]), EI))
        self.requirements += [Foundation.WALLS_AS_DEEP_BEAMS] * bool(stiffeners)
        return stiffeners

    def _solved(self, model: PlateModel) -> tuple[PlateSolution, BaseGeometry]:
        """Soil does not pull, so the contact area is found for the heaviest service combination."""
        base, contact = self.base, self.base.outline
        rows = [_spread(load) for load in base.loads]
        loads = PlateLoads(
            patches=((base.outline, base.weight), *base.patches),
            points=np.concatenate([np.zeros((0, 2)), *(points for points, _ in rows)]),
            forces=np.concatenate([np.zeros((0, CASE_COUNT)), *(values for _, values in rows)]),
        )
        for _ in range(_ROUNDS):
            solution = PlateSolver(model).solve(loads)
            forces = solution.soil_forces @ base.service.factors
            heaviest = int(forces.sum(axis=0).argmax())
            if -np.minimum(forces[:, heaviest], 0.0).sum() <= _PULL * forces[:, heaviest].sum() or base.piles:
                return solution, contact
            mesh, sinking = solution.mesh, solution.motion[:, 0] @ base.service.factors[:, heaviest]
            pressed = mesh.triangles[sinking[mesh.triangles].mean(axis=1) > 0]
            contact = shapely.coverage_union_all(shapely.polygons(mesh.points[pressed])).buffer(0)
            model = replace(model, soils=(Soil(contact, self._k),))
        raise Overturns("it lifts off the soil, and no steady contact area was found")

    def _lift(self, region: BaseGeometry) -> Array:
        base, place = self.base, shapely.get_coordinates(region.centroid)
        soil = self._k * self._solution.deflections(place)[0] * intersection(region, self._contact).area
        spread = sum(pressure for area, pressure in base.patches if area.intersects(region.centroid))
        return np.outer(
            [1.0, *place[0]], (soil - (base.weight + spread) * region.area) @ base.strength.factors
        )

    def demands(self, d: float) -> FootingDemands:
        """The worst anywhere for each layer of bars, averaged over a few thicknesses."""
        base = self.base
        bearing = [load for load in (*base.loads, *self.piles) if load.is_structure]
        faces = self._places(union(load.face for load in bearing))
        away = self._places(offset(union(load.seat for load in bearing), d))
        apart = [p for p in self.piles if not any(p.seat.intersects(one.seat) for one in base.loads)]
        short = [line for line in base.lines if self._may_punch(line, bearing, d)]
        return FootingDemands(
            moments=governing(cut for axis in (0, 1) for cut in self._moments(faces, axis)),
            shears=governing(cut for axis in (0, 1) for cut in self._shears(away, axis)),
            punches=punches(base, [*base.columns, *short, *apart], self.piles, d, self._lift),
        )

    def _may_punch(self, line: Load, bearing: list[Load], d: float) -> bool:
        """A short wall that stands clear of the rest punches as a column does."""
        short = line.is_structure and line.seat.length < 2 * _SHEAR_WIDTH * self._h
        return short and not any(other.seat.dwithin(line.seat, d) for other in bearing if other is not line)

    def _places(self, covered: BaseGeometry) -> Array:
        """All over the plate but for an area, and around the edge of that."""
        mesh = self._solution.mesh
        shapely.prepare(covered)
        rim = edges(shapely.segmentize(covered, mesh.size)).mean(axis=1)
        places = np.concatenate([mesh.centres[~shapely.contains_xy(covered, *mesh.centres.T)], rim])
        return np.asarray(places[shapely.contains_xy(mesh.outline, *places.T)])

    def _across(self, places: Array, axis: int, width: float) -> tuple[Array, Array]:
        """Samples on a cut through each place, and which of them lie on the plate."""
        width = min(width, 2 * self.base.breadth)
        samples = places[:, None] + np.outer(_SAMPLES * width, np.eye(2)[1 - axis])
        return samples, shapely.intersects_xy(self._solution.mesh.outline, *samples.T).T.astype(float)

    def _moments(self, places: Array, axis: int) -> Iterator[FootingCut]:
        """With the twisting moment added, after Wood and Armer."""
        if len(places):
            across = self._across(places, axis, _MOMENT_WIDTH * self._h)
            found = self._solution.mean_moments(*across) @ self.base.strength.factors
            for top in (False, True):
                yield self._cut(found[:, axis] * (-1 if top else 1) + np.abs(found[:, 2]), axis, top)

    def _shears(self, places: Array, axis: int) -> Iterator[FootingCut]:
        if len(places):
            factors = self.base.strength.factors
            across = self._across(places, axis, _SHEAR_WIDTH * self._h)
            found = np.abs(self._solution.mean_shears(*across)[:, axis] @ factors)
            hogging = self._solution.moments(places)[:, axis] @ factors < 0
            for top in (False, True):
                yield self._cut(found * (hogging == top), axis, top)

    def _cut(self, values: Array, axis: int, top: bool) -> FootingCut:
        value, name = peak(values, self.base.strength.names)
        width = self._basis.bars.step(FOOT, 1.0)
        layer = f"{('long', 'short')[axis]} way, {'top' if top else 'bottom'} bars"
        where = f"{layer}, per {self._basis.units.length(width)}"
        return FootingCut(
            value=max(value, 0.0) * width, combination=name, location=where, width=width, axis=axis, top=top
        )


def _modulus(mat: FoundationProperties, basis: DesignBasis) -> float:
    fc = mat.material.strength or mat.overrides.concrete_strength or basis.settings.concrete_strength
    return elastic_modulus(fc or DEFAULT_CONCRETE_STRENGTH, max(mat.material.unit_weight, _LIGHTEST))


def _spread(load: Load) -> tuple[Array, Array]:
    if load.kind is not LoadKind.COLUMN:
        return load.points, load.values
    side = math.sqrt(load.seat.area)
    return load.points + side * _OVER_A_SEAT, np.repeat(load.values / 4, 4, axis=0)
