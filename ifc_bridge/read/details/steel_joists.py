"""An open-web joist, however it is drawn: as chords and rods, as a box, or as a line."""

import math
import re
from dataclasses import replace

import numpy as np
import shapely

from ifc_bridge.read.product import Product
from loadpath.display import Units
from loadpath.geometry.shapes import Array, oriented_box
from loadpath.model.elements import FrameElement, Material
from loadpath.model.inputs import Input, Origin, inference
from loadpath.model.kinds import Substance
from loadpath.model.steel import Joist
from loadpath.sections.joists import STEEL_WEIGHT, joist_section, truss_section
from loadpath.units import INCH, KSI, PLF

_END = 0.2  # m: the top chord's level is read this near each end
_NAMED_DEPTH = re.compile(r"\b(\d{1,3}) ?(?:kcs|k|lh|dlh|g)", re.IGNORECASE)
_GIRDER = re.compile(r"girder|\b\d{2,3} ?g ?\d{1,2} ?n")
_REPLACED = {"section", "section_conflict", "material", "unit_weight", "Fy", "f'c"}


def _top_chord(product: Product) -> Array:
    """The two ends of its top, the lower first."""
    points = product.mesh.points
    centre, direction, length, _ = oriented_box(
        shapely.multipoints(np.unique(points[:, :2].round(4), axis=0))
    )
    along = (points[:, :2] - centre) @ direction
    highest = []
    for side in (-1, 1):
        near = np.flatnonzero(side * along >= length / 2 - min(_END, length / 4))
        highest.append(near[points[near, 2].argmax()])
    (s0, s1), (z0, z1) = along[highest], points[highest, 2]
    ends = [
        (*(centre + s * direction), z0 + (z1 - z0) * (s - s0) / (s1 - s0)) for s in (-length / 2, length / 2)
    ]
    return np.array(ends[::-1] if z1 < z0 - 1e-6 else ends)


def as_joist(beam: FrameElement, product: Product, designation: str | None, units: Units) -> FrameElement:
    """The beam as a joist of its tabulated depth, with its top as drawn. One in no table is only weighed."""
    top = _top_chord(product)
    run = top[1] - top[0]
    length, cosine = float(np.linalg.norm(run)), math.hypot(*run[:2]) / float(np.linalg.norm(run))
    if designation:
        section, origin = (
            joist_section(designation, length),
            Origin.PROJECT if product.overrides.joist else Origin.MODEL,
        )
        weight = units.line_load(section.gross_area * STEEL_WEIGHT)
        text = f"joist {designation}, of {weight} by SJI's tables"
        given = Input("section", designation, "", origin, text, product.overrides.cite("joist"))
    else:
        named = _NAMED_DEPTH.search(product.text)
        drawn = float(np.ptp(product.mesh.points[:, 2]) - abs(run[2]))
        depth = drawn if drawn > 8 * INCH or not named else int(named[1]) * INCH
        depth = max(depth, 8 * INCH)
        load = depth / INCH * PLF * (1.2 if _GIRDER.search(product.text) else 0.6)
        section = truss_section("open-web joist", depth, load, 0.75 * load / STEEL_WEIGHT * depth**2 / 4)
        given = inference("section", "joist", f"weighs {units.line_load(load)}, as is usual for its depth")
    axis = top - (0.0, 0.0, section.depth / 2 / cosine)
    up = np.cross(run, np.cross((0.0, 0.0, 1.0), run))
    return replace(
        beam,
        material=Material(
            name=beam.material.name, substance=Substance.STEEL, unit_weight=STEEL_WEIGHT, strength=50 * KSI
        ),
        weight=section.gross_area * STEEL_WEIGHT * length,
        footprint=shapely.LineString(axis[:, :2]).buffer(section.width / 2, cap_style="flat"),
        bottom=float(top[0, 2]) - section.depth / cosine,
        top=float(top[1, 2]),
        axis=tuple(map(tuple, axis.tolist())),
        section=section,
        depth_direction=tuple((up / np.linalg.norm(up)).tolist()),
        irregularity=""
        if designation
        else "it is an open-web joist or girder that the K and LH tables do not have",
        notches=(),
        inputs=(*(one for one in beam.inputs if one.name not in _REPLACED), given),
        details=(*beam.details, Joist(designation)) if designation else beam.details,
    )
