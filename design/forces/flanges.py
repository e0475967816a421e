"""The cast slab that lies on a beam, and how far it reaches on each side."""

from dataclasses import dataclass

import numpy as np
import shapely

from design.aci318.beams import flange_overhang
from design.aci318.flexure import Flange
from design.forces.nearby import nearby
from design.forces.table import DesignForces, tabulated
from loadpath.geometry.shapes import Array
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.supports.plates import Plate
from loadpath.idealize.tolerances import TOUCHING
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.kinds import Role, Substance, System

_PLACES = np.array([0.25, 0.5, 0.75])
_REACHES = np.linspace(0.0, 8.0, 17)  # thicknesses


@dataclass(frozen=True, slots=True)
class SlabOver:
    """The slab that is cast on a beam. Pairs are to its left and right."""

    slab: Slab
    above: float  # from the beam's top to the slab's
    overhangs: tuple[float, float]  # of unbroken slab beyond each face, as far as eight thicknesses
    spacings: tuple[float, float]  # clear, to the next beam or wall


def is_poured(element: Element) -> bool:
    """Cast in place, or a solid of unknown material, which is weighed as that."""
    return element.material.substance in (Substance.CONCRETE, Substance.UNKNOWN)


def is_poured_slab(element: object) -> bool:
    """A solid slab that is cast in place."""
    solid = isinstance(element, Slab) and element.system in (System.ONE_WAY, System.TWO_WAY)
    return solid and isinstance(element, Slab) and element.role is Role.SLAB and is_poured(element)


@tabulated
def slab_over(beam: FrameElement, table: DesignForces) -> SlabOver | None:
    """None unless it is there along the middle half of the beam. An upstand has none."""
    slabs = nearby(table, Role.SLAB, beam.plan.line, beam.half_width + TOUCHING)
    found = [over for slab in slabs if (over := _over(beam, slab, table))]
    return min(found, key=lambda one: (one.slab.thickness, one.above), default=None)


def _over(beam: FrameElement, slab: Element, table: DesignForces) -> SlabOver | None:
    if not isinstance(slab, Slab) or slab.bottom > beam.top + TOUCHING or slab.top < beam.bottom:
        return None
    action = table.analysis.members[slab].action
    if not is_poured_slab(slab) or not isinstance(action, SlabAction):
        return None
    stations = _PLACES * beam.plan.length
    centres = beam.plan.points_at(stations)
    above = slab.plane[0] + centres[:, :2] @ slab.plane[1:] - centres[:, 2] - beam.height / 2
    if above.min() < -TOUCHING or above.max() > slab.thickness + TOUCHING + slab.slope * beam.half_width:
        return None
    normals = np.array([beam.plan.direction(station) for station in stations])[:, ::-1] * (-1, 1)
    offsets = np.outer((1, -1), beam.half_width + np.maximum(_REACHES * slab.thickness - 1e-3, TOUCHING))
    points = centres[:, None, None, :2] + offsets[:, :, None] * normals[:, None, None]
    shapely.prepare(action.plate.outline)
    inside = shapely.contains_xy(action.plate.outline, points[..., 0], points[..., 1]).all(axis=0)
    counts = np.cumprod(inside, axis=1).sum(axis=1)
    if not counts.any():
        return None
    left, right = (_REACHES[np.maximum(counts - 1, 0)] * slab.thickness).tolist()
    spacings = _spacings(beam, action.plate, centres[1, :2], normals[1], table)
    return SlabOver(slab, min(max(float(above.min()), 0.0), slab.thickness), (left, right), spacings)


def _spacings(
    beam: FrameElement, plate: Plate, centre: Array, normal: Array, table: DesignForces
) -> tuple[float, float]:
    ends, half_widths = _support_lines(plate, table)
    across, along = (ends - centre) @ normal, (ends - centre) @ (normal[1], -normal[0])
    beside = (along[:, 0] * along[:, 1] <= 0) & (np.ptp(along, axis=1) > np.ptp(across, axis=1))
    along, across, half_widths = along[beside], across[beside], half_widths[beside]
    offsets = across[:, 0] + (across[:, 1] - across[:, 0]) * along[:, 0] / (along[:, 0] - along[:, 1])
    clear = np.abs(offsets) - half_widths - beam.half_width
    left, right = (float(clear[(side * offsets > 0) & (clear > 0)].min(initial=np.inf)) for side in (1, -1))
    return left, right


@tabulated
def _support_lines(plate: Plate, _: DesignForces) -> tuple[Array, Array]:
    ends = np.array([(line.start, line.end) for line in plate.lines]).reshape(-1, 2, 2)
    return ends, np.array([line.half_width for line in plate.lines])


def effective_flange(over: SlabOver, bw: float, ln: float) -> Flange:
    """For a web `bw` wide and a clear span `ln`. ACI 318-19 6.3.2.1, 318-11 8.12."""
    both = min(over.overhangs) > 0
    hf = over.slab.thickness
    overhangs = (
        min(reach, flange_overhang(hf, spacing, ln, both))
        for reach, spacing in zip(over.overhangs, over.spacings, strict=True)
    )
    return Flange(round(bw + sum(overhangs), 3), round(hf, 4))
