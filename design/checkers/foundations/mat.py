"""Mats, and whatever else is too long to be rigid, as plates on soil springs or on piles."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.assessment.records import Term
from design.checkers.foundations.base import Base
from design.checkers.foundations.demands import FootingCut, FootingDemands, Pressure, governing, punches
from design.checkers.foundations.loads import Load, LoadKind
from design.checkers.foundations.stated import pile_stiffness, subgrade_modulus
from design.detailing.materials import Materials
from design.forces.table import DesignForces
from design.soil import Overturns
from loadpath.geometry.shapes import Array, edges, intersection, offset, union
from loadpath.model.elements import FrameElement, Wall
from loadpath.model.inputs import Input, inference
from loadpath.model.kinds import Role, Substance, System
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
from loadpath.units import FOOT

_POISSON = 0.2
_MOST_NODES = 3500
_PULL = 0.01  # of the load: where the springs pull more, those under the lifted part are taken away
_ROUNDS = 6
_SOLID, _STOREY, _CRACKED = 0.9, 3.0, 0.35  # a stiffening wall: of its face, m of its height, of its EI
_MOMENT_WIDTH, _SHEAR_WIDTH = 4.0, 8.0  # thicknesses over which forces are averaged
_SAMPLES = (np.arange(9) + 0.5) / 9 - 0.5
_OVER_A_SEAT = np.array([[0.25, 0.25], [0.25, -0.25], [-0.25, 0.25], [-0.25, -0.25]])


class Mat:
    def __init__(self, base: Base, h: float, materials: Materials, table: DesignForces) -> None:
        self._base, self._h, self._units = base, h, table.units
        self.requirements: list[str] = []
        self.pressure: Pressure | None = None
        on = "piles" if base.piles else "soil springs"
        self.inputs: list[Input] = [inference("method", "plate", f"analysed as an uncracked plate on {on}")]
        rigidity = materials.Ec * h**3 / (12 * (1 - _POISSON**2))
        self._k, given = (0.0, None) if base.piles else subgrade_modulus(base.element, table)
        self.inputs += filter(None, [given])
        self._solution, self._contact = self._solved(self._model(rigidity, materials.Ec, table))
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
            self.figures.append(Term("settlement", self.pressure[0] / self._k, "m"))

    def _model(self, rigidity: float, modulus: float, table: DesignForces) -> PlateModel:
        base = self._base
        pads = []
        for pile in base.piles:
            assert isinstance(pile.source, FrameElement)
            stiffness, given = pile_stiffness(pile.source, base.element, table)
            turning = pile.source.material.modulus * pile.source.section.Iy / pile.source.length
            pads.append(ColumnSpring(pile.seat, stiffness, ((turning, 0.0), (0.0, turning))))
            self.inputs.append(given)
        # A third of the radius of relative stiffness, or a quarter of the piles' spacing.
        fine = math.sqrt(base.outline.area / len(pads)) / 4 if pads else (rigidity / self._k) ** 0.25 / 3
        size = max(min(fine, base.breadth / 4, 1.0), math.sqrt(base.outline.area / _MOST_NODES))
        return PlateModel(
            outline=base.outline,
            rigidity=rigidity,
            size=size,
            poisson=_POISSON,
            columns=(*pads, *(ColumnSpring(column.seat, 0.0) for column in base.columns)),
            lines=tuple(self._restraints(rigidity)),
            beams=tuple(self._ribs(modulus)),
            soils=() if pads else (Soil(base.outline, self._k),),
        )

    def _restraints(self, rigidity: float) -> Iterator[LineSpring]:
        """Walls keep a strip level."""
        if self._base.element.system is System.STRIP:
            for wall in self._base.lines:
                if wall.source and wall.source.role is Role.WALL and math.dist(*wall.points[[0, -1]]) > 1.0:
                    self.requirements.append("the walls on it tied in to keep it level")
                    yield LineSpring(tuple(wall.points[0]), tuple(wall.points[-1]), 0.0, 10 * rigidity)

    def _ribs(self, modulus: float) -> list[BeamElement]:
        """Straight concrete walls with few openings stiffen it."""
        ribs = []
        for line in self._base.lines:
            wall, length = line.source, math.dist(*line.points[[0, -1]])
            if not isinstance(wall, Wall) or not line.is_structure or len(wall.plan.points) > 2 or length < 1:
                continue
            if (
                wall.material.substance is Substance.CONCRETE
                and wall.face.area > _SOLID * wall.face.envelope.area
            ):
                depth = min(wall.top - wall.bottom, length / 2, _STOREY)
                EI = _CRACKED * modulus * wall.thickness * depth**3 / 12
                ribs.append(BeamElement(tuple(line.points[0]), tuple(line.points[-1]), EI))
        self.requirements += ["the concrete walls on it reinforced to stiffen it as deep beams"] * bool(ribs)
        return ribs

    def _solved(self, model: PlateModel) -> tuple[PlateSolution, BaseGeometry]:
        """Soil does not pull, so the contact area is found for the heaviest service combination."""
        base, contact = self._base, self._base.outline
        rows = [_spread(load) for load in base.loads]
        loads = PlateLoads(
            patches=((base.outline, base.weight), *base.patches),
            points=np.concatenate([np.zeros((0, 2)), *(points for points, _ in rows)]),
            forces=np.concatenate([np.zeros((0, 5)), *(values for _, values in rows)]),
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
        base, place = self._base, shapely.get_coordinates(region.centroid)
        soil = self._k * self._solution.deflections(place)[0] * intersection(region, self._contact).area
        spread = sum(pressure for area, pressure in base.patches if area.intersects(region.centroid))
        return np.outer(
            [1.0, *place[0]], (soil - (base.weight + spread) * region.area) @ base.strength.factors
        )

    def demands(self, d: float) -> FootingDemands:
        base = self._base
        bearing = [load for load in (*base.loads, *self.piles) if load.is_structure]
        faces = self._places(union(load.face for load in bearing))
        away = self._places(offset(union(load.seat for load in bearing), d))
        short = [
            one for one in base.lines if one.is_structure and one.seat.length < 2 * _SHEAR_WIDTH * self._h
        ]
        short = [
            one for one in short if not any(o.seat.dwithin(one.seat, d) for o in bearing if o is not one)
        ]
        apart = [p for p in self.piles if not any(p.seat.intersects(one.seat) for one in base.loads)]
        return FootingDemands(
            moments=governing(cut for axis in (0, 1) for cut in self._moments(faces, axis)),
            shears=governing(cut for axis in (0, 1) for cut in self._shears(away, axis)),
            punches=punches(base, [*base.columns, *short, *apart], self.piles, d, self._lift),
        )

    def _places(self, covered: BaseGeometry) -> Array:
        """All over the plate but for an area, and around the edge of that."""
        mesh = self._solution.mesh
        shapely.prepare(covered)
        rim = edges(shapely.segmentize(covered, mesh.size)).mean(axis=1)
        places = np.concatenate([mesh.centres[~shapely.contains_xy(covered, *mesh.centres.T)], rim])
        return np.asarray(places[shapely.contains_xy(mesh.outline, *places.T)])

    def _across(self, places: Array, axis: int, width: float) -> tuple[Array, Array]:
        """Samples on a cut through each place, and which of them lie on the plate."""
        width = min(width, 2 * self._base.breadth)
        samples = places[:, None] + np.outer(_SAMPLES * width, np.eye(2)[1 - axis])
        return samples, shapely.intersects_xy(self._solution.mesh.outline, *samples.T).T.astype(float)

    def _moments(self, places: Array, axis: int) -> Iterator[FootingCut]:
        """With the twisting moment added, after Wood and Armer."""
        if len(places):
            across = self._across(places, axis, _MOMENT_WIDTH * self._h)
            found = self._solution.mean_moments(*across) @ self._base.strength.factors
            for top in (False, True):
                yield self._cut(found[:, axis] * (-1 if top else 1) + np.abs(found[:, 2]), axis, top)

    def _shears(self, places: Array, axis: int) -> Iterator[FootingCut]:
        if len(places):
            factors = self._base.strength.factors
            across = self._across(places, axis, _SHEAR_WIDTH * self._h)
            found = np.abs(self._solution.mean_shears(*across)[:, axis] @ factors)
            hogging = self._solution.moments(places)[:, axis] @ factors < 0
            for top in (False, True):
                yield self._cut(found * (hogging == top), axis, top)

    def _cut(self, values: Array, axis: int, top: bool) -> FootingCut:
        value, name = self._base.strength.peak(values)
        width = FOOT if self._units == "us" else 1.0
        layer = f"{('long', 'short')[axis]} way, {'top' if top else 'bottom'} bars"
        where = f"{layer}, per {self._units.length(width)}"
        return FootingCut(
            value=max(value, 0.0) * width, combination=name, location=where, width=width, axis=axis, top=top
        )


def _spread(load: Load) -> tuple[Array, Array]:
    if load.kind is not LoadKind.COLUMN:
        return load.points, load.values
    side = math.sqrt(load.seat.area)
    return load.points + side * _OVER_A_SEAT, np.repeat(load.values / 4, 4, axis=0)
