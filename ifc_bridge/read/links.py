"""What is taken from a linked architectural model, and whether it lines up with the structure."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifc_bridge.read.linked_floors import LinkedFloors
from loadpath.display import Units
from loadpath.geometry.shapes import Array, offset, union
from loadpath.idealize.tolerances import ROOM_OFF_LEVEL
from loadpath.loads.rooms.levels import Fit, fit_of
from loadpath.model.building import Space
from loadpath.model.elements import Block, Element, FrameElement, Identity, Slab, Wall
from loadpath.model.findings import Finding, FindingKind
from loadpath.model.kinds import Role

_EDGE_SLACK = 0.6  # m: facades stand this far outside the slab
_LEVEL_SLACK = 0.5  # m: finishes and raised floors
_ALIGNED_SHARE = 0.9


def linked_elements(elements: list[Element], own: list[Element]) -> tuple[list[Element], list[Identity]]:
    """Walls, finishes and stairs, as weights, and the floors whose weight is in doubt and left out.

    The structure is the main model's alone.
    """
    floors = LinkedFloors(own)
    taken: list[Element] = []
    for element in elements:
        if isinstance(element, Block) and element.equipment:
            taken.append(element)
        if isinstance(element, FrameElement) or element.role in (Role.FOOTING, Role.IGNORED):
            continue
        role = Role.PARTITION if isinstance(element, Wall) else Role.NONSTRUCTURAL
        weight = replace(element, role=role, in_reserve=False, reason="from a linked model")
        taken += floors.weights(weight) if isinstance(weight, Slab) else [weight]
    return taken, floors.in_doubt


def misalignment(
    number: int, own: list[Element], linked: list[Element], rooms: list[Space], units: Units
) -> list[Finding]:
    """A finding if linked model `number` has nothing to give, or does not lie on the structure's floors."""
    structure = [element for element in own if element.role.structural]
    floors = [element for element in structure if isinstance(element, Slab)]
    items = _rooms_or_walls(rooms, linked)
    if not items:
        return [
            Finding(FindingKind.LINK_MISALIGNED, f"Linked model {number} has no rooms, walls or finishes.")
        ]
    if not floors:
        return []
    total, covered = _areas_on_floors(items, floors)
    if not total:  # all are on the ground
        total, covered = _areas_in_plan(items, floors, min(element.bottom for element in structure))
    if total and covered >= _ALIGNED_SHARE * total:
        return []
    message = (
        f"Linked model {number} does not line up with the structure: "
        f"{covered / total if total else 0:.0%} of its "
        f"{'rooms' if rooms else 'walls and finishes'} lie on a floor, and their centre is "
        f"{units.length(float(np.hypot(*(_centre(items) - _centre(floors)))))} from the floors' in plan. "
        "Export both from the same origin; until then its loads may be in the wrong place or missing."
    )
    return [Finding(FindingKind.LINK_MISALIGNED, message)]


def _rooms_or_walls(rooms: list[Space], linked: list[Element]) -> list[Space | Element]:
    return [*rooms] or [element for element in linked if isinstance(element, Wall | Slab)]


def _areas_on_floors(items: list[Space | Element], floors: list[Slab]) -> tuple[float, float]:
    """The plan area of those above the ground, and how much of it lies on a floor at its own level."""
    lowest = min(floor.top for floor in floors)
    total = covered = 0.0
    outlines: dict[tuple[int, ...], shapely.Geometry] = {}
    for item in items:
        near = tuple(index for index, floor in enumerate(floors) if _is_level_with(item, floor))
        if near not in outlines:
            outlines[near] = offset(union(floors[index].footprint for index in near), _EDGE_SLACK)
        # Structural models often leave out the slab on grade.
        if item.bottom < lowest - 2.0 and not near:
            continue
        total += item.footprint.area
        covered += item.footprint.intersection(outlines[near]).area
    return total, covered


def _areas_in_plan(items: list[Space | Element], floors: list[Slab], base: float) -> tuple[float, float]:
    """Their plan area, and how much of it lies within the building's plan and not below its base."""
    plan = offset(union(floor.footprint for floor in floors), _EDGE_SLACK)
    above = (item for item in items if item.bottom > base - ROOM_OFF_LEVEL)
    covered = sum(item.footprint.intersection(plan).area for item in above)
    return sum(item.footprint.area for item in items), covered


def _centre(items: Sequence[Space | Element]) -> Array:
    return np.asarray(shapely.total_bounds([item.footprint for item in items]).reshape(2, 2).mean(axis=0))


def _is_level_with(item: Space | Element, floor: Slab) -> bool:
    if isinstance(item, Space):
        return fit_of(item, floor) in (Fit.ON, Fit.NEAR)
    return floor.bottom - _LEVEL_SLACK < item.bottom < floor.top + _LEVEL_SLACK
