"""What one storey of a model gives a comparison: its floor, its typical bay and its loads."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import numpy as np

from design.forces.table import DesignForces, design_forces
from ifc_bridge.compare.grid import bay_of_columns, bay_of_walls
from ifc_bridge.errors import InputError
from ifc_bridge.read.building import read_building
from ifc_bridge.read.opening import open_model
from loadpath.actions.components import CASES, LIVE, LoadComponent
from loadpath.analysis.analysis import Analysis, Progress, take_down
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import union
from loadpath.idealize.supports.panels import SlabAction
from loadpath.loads.stated import MisplacedLoad
from loadpath.model.elements import Element, FrameElement, Wall
from loadpath.model.kinds import Role
from loadpath.model.settings import Settings

_AT_THE_LEVEL = 1.0  # m, between the top of a slab and its storey's elevation
_UNDER = 1.5  # m: framing that reaches this near the slab's soffit is the floor's
_PARTITIONS = "partition allowance"


@dataclass(frozen=True)
class FloorLoads:
    """The loads that a storey of the model carries."""

    live: float  # with the allowance for partitions
    partitions: float
    reducible: bool
    superimposed_dead: float
    note: str


@dataclass(frozen=True)
class ModelFloor:
    """One floor of a model, to which the systems are compared."""

    name: str
    table: DesignForces
    slabs: list[Member]
    beams: list[Member]
    verticals: list[Element]

    @property
    def area(self) -> float:
        """Of its slabs, in m²."""
        return float(sum(one.element.footprint.area for one in self.slabs))

    @property
    def _columns(self) -> list[Element]:
        return [one for one in self.verticals if one.role is Role.COLUMN]

    @property
    def _walls(self) -> list[Wall]:
        return [one for one in self.verticals if isinstance(one, Wall)]

    @property
    def main_walls(self) -> list[Wall]:
        """Its bearing walls, if they carry more of it than columns do."""
        return self._walls if self._carried(self._walls) > self._carried(self._columns) else []

    def bay(self) -> tuple[float, float, str]:
        """With how it was found."""
        ways = [(bay_of_columns(self._columns, self._walls), "columns"), (bay_of_walls(self._walls), "walls")]
        for found, supports in ways[:: -1 if self.main_walls else 1]:
            if found:
                return *found, f"The bay is the commonest between the {supports} under {self.name}."
        raise InputError(f"No grid of columns or walls is found under {self.name}; give --bay as well.")

    def _carried(self, supports: Sequence[Element]) -> float:
        """The area of this floor that they take."""
        chosen, areas = set(supports), [LoadComponent.AREA_FLOOR, LoadComponent.AREA_ROOF]
        handed = (one for member in (*self.slabs, *self.beams) for one in member.reactions)
        return float(sum(one.total[areas].sum() for one in handed if one.target in chosen))

    def column_side(self) -> float | None:
        """Of the square with the area of its usual concrete column."""
        columns = [one for one in self.verticals if isinstance(one, FrameElement)]
        cast = [one.section.area**0.5 for one in columns if one.material.substance.is_concrete]
        return round(median(cast), 3) if 2 * len(cast) > len(columns) else None

    def loads(self) -> FloorLoads:
        """The live load that covers the most of it, and the mean of what else lies on it."""
        zones: dict[tuple[float, bool], float] = defaultdict(float)
        partitions, dead, roof = 0.0, 0.0, np.zeros(2)
        for bearing in (one for slab in self.slabs for one in slab.loads):
            total, source = bearing.total, bearing.source
            if bearing.label == _PARTITIONS and bearing.spread is not None:
                partitions += total[LIVE].sum()
            elif source is None and (area := total[LoadComponent.AREA_FLOOR]) > 0:
                zones[round(total[LIVE].sum() / area, 3), bool(total[LoadComponent.LIVE_ORDINARY])] += area
            if "facade" not in bearing.label and not (isinstance(source, Wall) and source.exterior):
                dead += total[LoadComponent.SUPERIMPOSED] * (source is None or not source.role.structural)
            roof += (total @ CASES)[2:] * (source is None)
        dead, units = float(dead / self.area), self.table.basis.units
        if sum(zones.values()) < self.area / 2:
            note = "It is a roof: the greater of its mean roof live and snow loads is taken as live load."
            return FloorLoads(float(max(roof) / self.area), 0.0, False, dead, note)
        live, reducible = max(zones, key=lambda key: zones[key])
        note = f"{units.pressure(live)} of live load covers {zones[live, reducible] / self.area:.0%} of it"
        if (heaviest := max(zones)[0]) > live:
            note += f", and the heaviest is {units.pressure(heaviest)}"
        partitions = float(partitions / sum(zones.values()))
        note += f"; partitions add {units.pressure(partitions)} on average" * bool(partitions)
        return FloorLoads(float(live) + partitions, partitions, reducible, dead, f"{note}.")


def read_floor(
    model: Path, links: Sequence[Path], name: str | None, settings: Settings, progress: Progress
) -> ModelFloor:
    """Reads a model and its links, and takes from them the floor to compare."""
    opened = [open_model(path, settings.limits) for path in (model, *links)]
    building = read_building(opened[0], opened[1:], settings, progress)
    try:
        analysis = take_down(building, settings, progress)
    except MisplacedLoad as error:
        raise InputError(f"project file: {error}") from error
    floors = _floors(analysis)
    known = [storey.name for storey in building.storeys]
    found = (
        name if name in known else next((one for one in known if name and one.lower() == name.lower()), None)
    )
    if found not in floors:
        cause = "Give --storey" if name is None else f'{model.name} has no storey "{name}"'
        cause = f'"{found}" has no suspended floor' if found else cause
        choices = f"Those with a suspended floor: {', '.join(floors)}" if floors else "No storey has one"
        raise InputError(f"{cause}. {choices}.")
    return _floor(found, floors[found], design_forces(analysis, settings))


def _floors(analysis: Analysis) -> dict[str, list[Member]]:
    """A slab is at the storey nearest its top, since exporters often file it under the one below."""
    storeys, floors = analysis.building.storeys, defaultdict(list)
    for slab, member in analysis.members.items():
        action = member.action
        if (
            slab.role is Role.SLAB
            and isinstance(action, SlabAction)
            and action.soil.area < slab.footprint.area / 2
        ):
            near = [one.name for one in storeys if abs(one.elevation - slab.top) <= _AT_THE_LEVEL]
            for name in near or filter(None, [slab.identity.storey]):
                floors[name].append(member)
    return {storey.name: floors[storey.name] for storey in storeys if storey.name in floors}


def _floor(name: str, slabs: list[Member], table: DesignForces) -> ModelFloor:
    members, main = table.analysis.members, max(slabs, key=lambda one: one.element.footprint.area).element
    slabs = [
        one
        for one in slabs
        if one.element.bottom - _UNDER < main.top and one.element.top + _UNDER > main.bottom
    ]
    beams: dict[Element, Member] = {}
    queue = list(slabs)
    while queue:
        for target in (one.target for one in queue.pop().reactions):
            if isinstance(target, FrameElement) and target.role is Role.BEAM and target not in beams:
                beams[target] = members[target]
                queue.append(members[target])
    outline = union(one.element.footprint for one in slabs)
    verticals = [
        one
        for one in table.analysis.verticals
        if one.bottom < main.bottom - 1.0
        and one.top > main.bottom - _UNDER
        and outline.dwithin(one.footprint, 0.5)
    ]
    return ModelFloor(name, table, slabs, list(beams.values()), verticals)
