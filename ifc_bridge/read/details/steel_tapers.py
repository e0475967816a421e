"""The sections of a web-tapered I."""

import math
from dataclasses import replace

import numpy as np
from shapely import Polygon

from ifc_bridge.read.details.rebar_hosts import section_frame
from ifc_bridge.read.product import Product
from loadpath.model.elements import FrameElement
from loadpath.model.steel import Tapered
from loadpath.sections.identify import identify_section
from loadpath.sections.section import Shape

_CUTS = np.linspace(0.01, 0.99, 25)
_STEEPEST_TAPER = math.tan(math.radians(15))  # a sharper change of depth is a step or a haunch
_SAME_PLATE = 0.03  # a sloping flange is cut a little thicker than it is


def as_tapered(beam: FrameElement, product: Product) -> FrameElement:
    """With its extreme sections, if every cut is an I of the same plates. Otherwise unchanged."""
    if beam.section.shape is not Shape.I or product.overrides.section or product.openings:
        return beam
    frame = section_frame(beam)
    first, last = (float(frame[2] @ point) for point in beam.axis)
    even = (first + (last - first) * _CUTS).tolist()
    sections = []
    for station in (*even, *(float(frame[2] @ point) for point in beam.notches)):
        cut = product.mesh.cut(frame, station)
        if not isinstance(cut, Polygon) or cut.is_empty:
            return beam
        sections.append(identify_section((), cut).section)
    if any(one.shape is not Shape.I for one in sections):
        return beam
    plates = np.array([(one.width, one.tf, one.tw) for one in sections])
    slopes = np.diff([one.depth for one in sections[: len(even)]]) / np.diff(even)
    if (np.ptp(plates, axis=0) > _SAME_PLATE * plates[0]).any() or np.abs(slopes).max() > _STEEPEST_TAPER:
        return beam
    sections.sort(key=lambda one: one.depth)
    return replace(beam, notches=(), details=(*beam.details, Tapered(sections[0], sections[-1])))
