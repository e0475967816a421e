"""A cast floor hands down the reactions of its solution as a plate, or else its tributary loads."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass, replace

import numpy as np
import shapely

from loadpath.actions.components import COMPONENTS, DEAD, LoadComponent, force, vector
from loadpath.analysis.floors.cast_floor import cast_floor, spanning_one_way, without_slabs_on_ground
from loadpath.analysis.floors.loads import CastFloorLoads
from loadpath.analysis.floors.reactions import Reaction, reactions_of, shortfalls
from loadpath.analysis.floors.solved import MeshedFloor, PlateLibrary, SolvedFloor, SolvedPlate, is_scrap
from loadpath.analysis.floors.transfers import Transfers, as_transfers, balanced
from loadpath.analysis.floors.uplift import tied_supports, tips, weight_over
from loadpath.analysis.substructures.slab import SlabSubstructure
from loadpath.analysis.substructures.substructure import Loads, Substructure
from loadpath.geometry.shapes import Array
from loadpath.idealize.model import AnalyticalModel
from loadpath.idealize.site import Site
from loadpath.idealize.targets import Sink, Target
from loadpath.loads.transfer import LoadTransfer, by_target, floors_of, on_soffit
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.elements import Element
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import System
from loadpath.solvers.plate.parts import PlateLoads

_MOST_STRAY = 0.02  # of a floor's load: with more than this beyond reach, the plate's supports are in doubt


class CastFloorSubstructure:
    """All the slabs of one plate. `slabs` divide its load by tributary area, and it lies on `beams`."""

    def __init__(
        self,
        slabs: list[SlabSubstructure],
        beams: list[Substructure],
        model: AnalyticalModel,
        library: PlateLibrary,
        site: Site,
    ) -> None:
        self.plate, self._library, self._site = slabs[0].plate, library, site
        self._spanning = plate = without_slabs_on_ground(self.plate, model)
        self._slabs = [slab for slab in slabs if slab.elements[0] in plate.slabs]
        self.on_ground = [slab for slab in slabs if slab not in self._slabs]  # each is solved by itself
        self.elements, self._beams = tuple(plate.slabs), beams
        self._framed = self._floor = cast_floor(plate, model)
        if plate.slabs[0].system is System.ONE_WAY:
            self._floor = spanning_one_way(self._framed, plate, model)
        self._meshed: MeshedFloor | None = None
        self._moments: Transfers = {}  # on its columns, with no force
        self.solved: SolvedFloor | None = None  # of the last solution

    def targets(self) -> Iterable[Target]:
        """What it may put load on."""
        return [*self._spanning.holders, *(column.element for column in self._floor.columns)]

    def solve(self, loads_on: Loads) -> list[LoadTransfer]:
        """Its reactions, and what its slabs put on each other."""
        given = [load for slab in self.elements for load in loads_on[slab]]
        loads, shares = CastFloorLoads(self._floor, self._spanning, given), self._shares(loads_on)
        self.solved = self._solved(loads, given)
        if self.solved.plate is None:
            return list(shares.values())
        reactions = reactions_of(self._floor, self.solved.plate, loads)
        reactions += self._continuity(reactions, self.solved.plate)
        elastic = as_transfers(
            reactions, shares, self._spanning, floors_of([one for one in given if one.spread])
        )
        self._moments = {
            key: replace(one, values=0 * one.values) for key, one in elastic.items() if one.moment is not None
        }
        if self._spanning.folded:  # its bending overstates what twists its beams
            self._moments = {key: one for key, one in self._moments.items() if key in shares}
            self._note_tributary("its action as a folded plate is not analysed")
            return self._with_moments(shares)
        stray = [one for one in shares.values() if self._is_stray(one)]
        if sum(force(one.total) for one in stray) > _MOST_STRAY * sum(force(one.total) for one in given):
            self._note_tributary("part of it is out of reach of its supports")
            return self._with_moments(shares)
        elastic |= {(one.source, one.target): one for one in stray if one.source}
        return balanced(list(elastic.values()), loads_on, self._spanning)

    def _continuity(self, reactions: list[Reaction], plate: SolvedPlate) -> list[Reaction]:
        """The beams are solved without the slab, which also turns their columns. This makes up for that."""
        if not self._floor.columns or not any(beam.stiffness.GJ for beam in self._floor.beams):
            return []
        slab, place = self.elements[0], np.zeros((1, 3))
        on_beams = {
            element: [LoadTransfer(slab, element, place, place, np.zeros((1, COMPONENTS)))]
            for beams in self._beams
            for element in beams.elements
        }
        for one in (one for one in reactions if one.target in on_beams):
            starts, ends = on_soffit(slab, one.starts), on_soffit(slab, one.ends)
            on_beams[one.target].append(LoadTransfer(slab, one.target, starts, ends, one.values))
        carried = by_target(one for beams in self._beams for one in copy(beams).solve(on_beams))
        return shortfalls(self._floor, plate, reactions, carried)

    def by_tributary_area(self, loads_on: Loads) -> list[LoadTransfer]:
        """Its load divided among the nearest supports. Its columns keep the moments of the plate."""
        return self._with_moments(self._shares(loads_on))

    def _shares(self, loads_on: Loads) -> Transfers:
        return {(slab.elements[0], one.target): one for slab in self._slabs for one in slab.solve(loads_on)}

    def _with_moments(self, shares: Transfers) -> list[LoadTransfer]:
        moments = {
            key: replace(shares.get(key, one), moment=one.moment) for key, one in self._moments.items()
        }
        return list((shares | moments).values())

    def _is_stray(self, share: LoadTransfer) -> bool:
        return share.target is Sink.UNSUPPORTED or (
            share.target is Sink.GROUND and self._spanning.soil.is_empty
        )

    def _solved(self, loads: CastFloorLoads, given: list[LoadTransfer]) -> SolvedFloor:
        floor = self._floor
        if floor.supports.is_empty or floor.suspended.is_empty:
            return SolvedFloor(self._framed, loads, None, "nothing is found to hold it up")
        if is_scrap(floor, self._spanning.slabs):
            return SolvedFloor(self._framed, loads, None)
        try:
            plate = self._as_plate(loads, given)
        except (
            ValueError,
            RuntimeError,
            shapely.errors.GEOSException,
        ) as error:  # also of its mesh or factors
            raise_if_out_of_memory()
            obstacle = f"it cannot be analysed as a plate, because {error}"
            self._note_tributary(obstacle)
            return SolvedFloor(self._framed, loads, None, obstacle)
        rows = zip(floor.walls, plate.solver.rows, strict=False)
        lifted = tuple(wall for wall, row in rows if not row.springs.any())
        return SolvedFloor(self._framed, loads, plate, lifted=lifted)

    def _as_plate(self, loads: CastFloorLoads, given: list[LoadTransfer]) -> SolvedPlate:
        floor = self._floor
        meshed = self._meshed = self._meshed or self._library.meshed(floor, self._spanning.slabs)
        applied = meshed.solver.nodal(
            PlateLoads(
                patches=tuple(loads.patches), points=loads.points, forces=loads.forces, moments=loads.moments
            )
        )
        clamps, solver = self._clamps(loads, {load.source for load in given}), meshed.solver
        places = np.concatenate([solver.mesh.nodes, shapely.get_coordinates(shapely.centroid(floor.firm))])
        weights = np.outer(clamps, vector({LoadComponent.STRUCTURE: 1.0}))
        if tips(floor, places, np.concatenate([applied[:, 0], weights])):
            self._note_tipping()
        limits, count = np.where(tied_supports(floor), np.inf, clamps), len(floor.columns)
        lines, columns = np.full(len(solver.rows), np.inf), np.full(len(solver.columns), np.inf)
        columns[:count], lines[: len(floor.walls)] = limits[:count], limits[count:]
        return self._library.solved(meshed, applied, np.concatenate([lines, columns]))

    def _clamps(self, loads: CastFloorLoads, standing: set[Element | None]) -> Array:
        """The dead load that stands over each of its columns and walls."""
        floor, (owners, _, forces) = self._floor, loads.direct()
        level = max(slab.top for slab in self.elements)
        over = [0.0] * len(floor.columns) + [
            weight_over(wall, level, standing, self._site) for wall in floor.walls
        ]
        return np.asarray(np.bincount(owners, forces[:, DEAD].sum(axis=1), len(floor.firm)) + np.array(over))

    def _note_tipping(self) -> None:
        notes, reason = self._site.notes, "it would tip over its supports, and nothing holds it down"
        if reason not in notes.obstacles.get(self.elements[0].identity, ()):
            cause = "These slabs would tip over their supports, and must be held down at the back"
            notes.report(FindingKind.UPLIFT, cause, *self.elements)
            for slab in self.elements:
                notes.obstruct(slab, reason)

    def _note_tributary(self, why: str) -> None:
        for slab in self.elements:
            self._site.notes.assume(slab, "takedown", f"its load goes to the nearest supports, since {why}")


@dataclass(frozen=True, eq=False)
class TributaryFloor:
    """A cast floor in the tributary takedown."""

    floor: CastFloorSubstructure

    @property
    def elements(self) -> Sequence[Element]:
        """Its slabs."""
        return self.floor.elements

    def targets(self) -> Iterable[Target]:
        """What it may put load on."""
        return self.floor.targets()

    def solve(self, loads_on: Loads) -> list[LoadTransfer]:
        """What each support takes by tributary area."""
        return self.floor.by_tributary_area(loads_on)
