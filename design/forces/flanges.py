"""The cast slab that lies on a beam, and how far it reaches on each side."""

from dataclasses import dataclass

import numpy as np
import shapely

from design.forces.nearby import nearby
from design.forces.table import DesignForces
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.kinds import Role, Substance, System

_TOUCHES = 0.03  # m
_PLACES = np.array([0.25, 0.5, 0.75])
_REACHES = np.linspace(0.0, 8.0, 17)  # thicknesses


@dataclass(frozen=True, slots=True)
class SlabOver:
    slab: Slab
    above: float  # from the beam's top to the slab's
    overhangs: tuple[float, float]  # of unbroken slab beyond each face, as far as eight thicknesses
    spacings: tuple[float, float]  # clear, to the next beam or wall


def is_poured(element: Element) -> bool:
    """Cast in place, or a solid of unknown material, which is weighed as that."""
    return element.material.substance in (Substance.CONCRETE, Substance.UNKNOWN)


def is_poured_slab(element: object) -> bool:
    solid = isinstance(element, Slab) and element.system in (System.ONE_WAY, System.TWO_WAY)
    return solid and isinstance(element, Slab) and element.role is Role.SLAB and is_poured(element)


def slab_over(bar: FrameElement, table: DesignForces) -> SlabOver | None:
    """None unless it is there along the middle half of the beam. An upstand has none."""
    key = slab_over, bar
    if key not in table.memo:
        found = [
            one
            for e in nearby(table, Role.SLAB, bar.plan.line, bar.half_width + _TOUCHES)
            if (one := _over(bar, e, table))
        ]
        table.memo[key] = min(found, key=lambda one: (one.slab.thickness, one.above), default=None)
    result: SlabOver | None = table.memo[key]
    return result


def _over(bar: FrameElement, slab: Element, table: DesignForces) -> SlabOver | None:
    if not isinstance(slab, Slab) or slab.bottom > bar.top + _TOUCHES or slab.top < bar.bottom:
        return None
    action = table.analysis.members[slab].action
    if not is_poured_slab(slab) or not isinstance(action, SlabAction):
        return None
    stations = _PLACES * bar.plan.length
    centres = bar.plan.points_at(stations)
    above = slab.plane[0] + centres[:, :2] @ slab.plane[1:] - centres[:, 2] - bar.height / 2
    if above.min() < -_TOUCHES or above.max() > slab.thickness + _TOUCHES + slab.slope * bar.half_width:
        return None
    normals = np.array([bar.plan.direction(station) for station in stations])[:, ::-1] * (-1, 1)
    offsets = np.outer((1, -1), bar.half_width + np.maximum(_REACHES * slab.thickness - 1e-3, _TOUCHES))
    points = centres[:, None, None, :2] + offsets[:, :, None] * normals[:, None, None]
    shapely.prepare(action.plate.outline)
    inside = shapely.contains_xy(action.plate.outline, points[..., 0], points[..., 1]).all(axis=0)
    counts = np.cumprod(inside, axis=1).sum(axis=1)
    if not counts.any():
        return None
    left, right = (_REACHES[np.maximum(counts - 1, 0)] * slab.thickness).tolist()
    spacings = _spacings(bar, action.plate, centres[1, :2], normals[1], table)
    return SlabOver(slab, min(max(float(above.min()), 0.0), slab.thickness), (left, right), spacings)


def _spacings(
    bar: FrameElement, plate: Plate, centre: Array, normal: Array, table: DesignForces
) -> tuple[float, float]:
    key = _spacings, plate
    if key not in table.memo:
        ends = np.array([(line.start, line.end) for line in plate.lines]).reshape(-1, 2, 2)
        table.memo[key] = ends, np.array([line.half_width for line in plate.lines])
    ends, half_widths = table.memo[key]
    across, along = (ends - centre) @ normal, (ends - centre) @ (normal[1], -normal[0])
    beside = (along[:, 0] * along[:, 1] <= 0) & (np.ptp(along, axis=1) > np.ptp(across, axis=1))
    along, across, half_widths = along[beside], across[beside], half_widths[beside]
    offsets = across[:, 0] + (across[:, 1] - across[:, 0]) * along[:, 0] / (along[:, 0] - along[:, 1])
    clear = np.abs(offsets) - half_widths - bar.half_width
    left, right = (float(clear[(side * offsets > 0) & (clear > 0)].min(initial=np.inf)) for side in (1, -1))
    return left, right
