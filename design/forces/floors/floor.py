"""A suspended floor in plan, with no trace of its level, so that identical ones are solved once."""

import math
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.forces.floors.panel import Panel, panel_of
from design.forces.table import DesignForces, tabulated
from loadpath.actions.components import COMPONENTS
from loadpath.analysis.floors.cast_floor import CastFloor
from loadpath.analysis.floors.framing import SlabColumn, SlabWall, modulus
from loadpath.geometry.shapes import Array, edges, intersection
from loadpath.idealize.supports.plates import Plate
from loadpath.model.elements import Point2, Wall


@dataclass(frozen=True, eq=False, kw_only=True)
class Floor(CastFloor):
    """A cast floor with the concrete of each of its slabs, and its loads by component."""

    panels: list[Panel]  # one for each slab of the plate
    modulus: float  # that it was solved with
    patches: list[tuple[BaseGeometry, Array]]  # pressures, by component
    points: Array  # (n, 2)
    forces: Array  # (n, components)
    moments: Array  # (n, 2, components)
    transferred: Array  # (m, 2): where structure stands on it
    deep_walls: list[Wall] = field(compare=False)  # that stand on it and span between its supports
    origin: Point2  # of the building, in the model's world coordinates

    @cached_property
    def punching_supports(self) -> list[SlabColumn | SlabWall]:
        """All that may punch through it: its columns, then its posts, then its walls."""
        return [*self.columns, *self.posts, *self.walls]

    @cached_property
    def axes(self) -> Array:
        """(2, 2): the directions of the bars, which follow most of its edges and supports."""
        sides = np.concatenate([edges(shape) for shape in (self.suspended, *self.bodies)])
        chords = sides[:, 1] - sides[:, 0]
        angles, lengths = np.arctan2(chords[:, 1], chords[:, 0]), np.hypot(*chords.T)
        tried = angles[np.argsort(-lengths)[:60]]
        best = tried[((np.cos(4 * (tried[:, None] - angles)) > 0.998) @ lengths).argmax()]
        angle = (best + math.pi / 4 - 1e-6) % (math.pi / 2) - math.pi / 4 + 1e-6
        return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])

    @cached_property
    def spread(self) -> Array:
        """The sum of its area loads, by component."""
        totals = [intersection(area, self.suspended).area * pressure for area, pressure in self.patches]
        return np.asarray(np.sum([np.zeros(COMPONENTS), *totals], axis=0))

    def pressures(self, places: Array) -> Array:
        """(places, components): the area load at each place."""
        found = np.zeros((len(places), COMPONENTS))
        for area, pressure in self.patches:
            found[shapely.intersects_xy(area, *places.T)] += pressure
        return found

    def panels_at(self, places: Array) -> np.ndarray:
        """The index of the panel at or nearest to each place."""
        found = np.full(len(places), 0 if len(self.panels) == 1 else -1)
        for index, panel in enumerate(self.panels if len(self.panels) > 1 else ()):
            found[shapely.intersects_xy(panel.footprint, *places.T)] = index
        if (lost := found < 0).any():
            tree = shapely.STRtree([panel.footprint for panel in self.panels])
            found[lost] = tree.nearest(shapely.points(places[lost]))
        return found

    def panel_at(self, place: tuple[float, float] | Array) -> Panel:
        """The panel at or nearest to a place."""
        return self.panels[int(self.panels_at(np.array([place]))[0])]


@tabulated
def floor_of(plate: Plate, table: DesignForces) -> Floor:
    """Its slabs, supports and loads, as the load path found them."""
    solved = table.analysis.floors[plate]
    panels, solved_with = [panel_of(slab, table.basis) for slab in plate.slabs], modulus(plate.slabs[0])
    # A concrete beam is taken to be of the slab's own concrete.
    beams = [
        replace(one, EI=one.EI * panels[0].Ec / solved_with) if one.stiffness.GJ else one
        for one in solved.floor.beams
    ]
    framing: dict[str, Any] = {one.name: getattr(solved.floor, one.name) for one in fields(CastFloor)}
    framing["beams"] = beams
    return Floor(
        **framing,
        panels=panels,
        modulus=solved_with,
        patches=solved.loads.patches,
        points=solved.loads.points,
        forces=solved.loads.forces,
        moments=solved.loads.moments,
        transferred=solved.loads.transferred,
        deep_walls=list(solved.loads.deep_walls),
        origin=table.analysis.building.origin,
    )
