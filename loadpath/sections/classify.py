"""Recognize the shape of a figure and take off the thickness of its plates.

Each shape is probed with a few chords and then has to account for the figure's area, so that a lip, a cover
plate or a second web leaves the figure unrecognized instead of passing for something simpler.
"""

import math
from dataclasses import dataclass

import numpy as np

from loadpath.sections.figure import Figure
from loadpath.sections.section import Shape

# Two plates are equally thick, or two faces flush, within this share of the thickness.
SAME_THICKNESS = 0.05
# A symmetric figure has its centroid this close to its middle, as a share of its size.
CENTRED = 0.004
# A rectangle fills this much of its bounding box, which allows for chamfers.
RECTANGLE_FILL = 0.98
# The outside of the smallest, thickest tube fills this much of its bounding box.
TUBE_FILL = 0.89
# The coarsest facets taken for a circle are an octagon's.
ROUND_FILL = 0.895
# The vertices of a faceted circle lie within this share of its radius.
ROUNDNESS = 0.02
# Area over the area of the bare plates: rounded toes and corners take a little, fillets add some.
PLATE_AREA = (0.95, 1.15)
TUBE_AREA = (0.85, 1.05)
# A plate thicker than this share of the section's size across it is a block with a notch.
STOCKIEST = 0.6
# A flange whose inner face slopes more than this is tapered.
TAPER = 0.02


@dataclass(frozen=True, slots=True)
class Form:
    """A shape, with the dimensions that its bounding box does not give."""

    shape: Shape
    tw: float = 0.0
    tf: float = 0.0
    h: float = 0.0  # the straight part of the web's face
    diameter: float = 0.0
    tapered: bool = False
    gap: float = 0.0  # between the backs of a double angle


def plate_area(shape: Shape, depth: float, width: float, tw: float, tf: float) -> float:
    """The area of a section's plates with square corners and no fillets."""
    flanges = 1 if shape in (Shape.TEE, Shape.ANGLE) else 2
    webs = 2 if shape is Shape.BOX else 1
    return flanges * width * tf + webs * (depth - flanges * tf) * tw


def classify(figure: Figure) -> tuple[Form, int]:
    """The form of a figure that lies square to the axes, and the quarter turns that stand it upright.

    Upright, a web is vertical, a channel or an angle opens to +x, and a tee's flange is on top.
    """
    other = Form(Shape.OTHER), 0
    if figure.parts == 2 and not figure.holes:
        pairs = ((form, turns) for turns in range(4) if (form := _double_angle(figure.turned(1j**turns))))
        return next(pairs, other)
    if figure.parts > 1 or figure.holes > 1:
        return other
    if figure.holes:
        return _pipe(figure) or _box(figure) or other[0], 0
    if figure.area >= RECTANGLE_FILL * figure.width * figure.depth:
        return Form(Shape.RECTANGLE), 0
    if diameter := _diameter(figure):
        return Form(Shape.CIRCLE, diameter=diameter), 0
    for turns in range(4):
        if form := _open(figure.turned(1j**turns) if turns else figure):
            return form, turns
    return other


def _diameter(ring: Figure) -> float | None:
    radii = np.abs(ring.start - ring.centroid)
    radius = float(radii.max())
    if abs(ring.area) < ROUND_FILL * math.pi * radius**2:
        return None
    # A cut through a mesh leaves vertices on the facets too, so no vertex need be nearer than a facet is.
    facet = float(np.abs(ring.end - ring.start).max())
    apothem = math.sqrt(max(radius**2 - facet**2 / 4, 0.0))
    return 2 * radius if radii.min() >= apothem - ROUNDNESS * radius else None


def _pipe(figure: Figure) -> Form | None:
    outside, inside = figure.only(0), figure.only(1)
    outer, inner = _diameter(outside), _diameter(inside)
    if not (outer and inner and outer > inner):
        return None
    wall = (outer - inner) / 2
    if abs(outside.centroid - inside.centroid) > SAME_THICKNESS * wall:
        return None
    return Form(Shape.PIPE, wall, wall, diameter=outer)


def _box(figure: Figure) -> Form | None:
    d, b = figure.depth, figure.width
    if figure.only(0).area < TUBE_FILL * d * b:
        return None
    tw = _two_plates([figure.across(share * d) for share in (-0.15, 0.0, 0.15)], b)
    tf = _two_plates([figure.upward(share * b) for share in (-0.15, 0.0, 0.15)], d)
    if not (tw and tf):
        return None
    low, high = TUBE_AREA
    return (
        Form(Shape.BOX, tw, tf) if low <= figure.area / plate_area(Shape.BOX, d, b, tw, tf) <= high else None
    )


def _two_plates(chords: list[list[float]], size: float) -> float | None:
    """The thickness of two equal plates that every chord finds at the two faces of the bounding box."""
    if any(len(chord) != 4 for chord in chords):
        return None
    thickness = min(min(chord[1] - chord[0], chord[3] - chord[2]) for chord in chords)
    faces = [-size / 2, thickness - size / 2, size / 2 - thickness, size / 2]
    return thickness if all(_flush(chord, faces, thickness) for chord in chords) else None


def _flush(chord: list[float], faces: list[float], thickness: float) -> bool:
    return len(chord) == len(faces) and all(
        abs(found - face) <= SAME_THICKNESS * thickness for found, face in zip(chord, faces, strict=True)
    )


def _double_angle(figure: Figure) -> Form | None:
    """Two equal angles back to back, with their outstanding legs on top."""
    d, b = figure.depth, figure.width
    legs = figure.across(-0.1 * d)
    if len(legs) != 4:
        return None
    t, gap = legs[3] - legs[2], legs[2] - legs[1]
    outstand = (b - gap) / 2
    if not (_flush(legs, [-gap / 2 - t, -gap / 2, gap / 2, gap / 2 + t], t) and gap < outstand):
        return None
    halfway = (legs[3] + b / 2) / 2
    if not all(_flush(figure.upward(x), [d / 2 - t, d / 2], t) for x in (-halfway, halfway)):
        return None
    low, high = PLATE_AREA
    fits = low <= figure.area / (2 * plate_area(Shape.ANGLE, d, outstand, t, t)) <= high
    return Form(Shape.DOUBLE_ANGLE, t, t, d, gap=gap) if fits else None


def _open(figure: Figure) -> Form | None:
    """An upright I, channel, tee or angle."""
    d, b = figure.depth, figure.width
    web = figure.across(-0.1 * d)
    if len(web) != 2 or not 0 < (tw := web[1] - web[0]) <= STOCKIEST * b:
        return None
    central = abs(web[0] + web[1]) / 2 <= CENTRED * b
    if not central and abs(web[0] + b / 2) > SAME_THICKNESS * tw:
        return None

    # A tapered flange has its mean thickness halfway along the outstand.
    halfway = (web[1] + b / 2) / 2
    flange = figure.upward(halfway)
    if len(flange) not in (2, 4):
        return None
    tf = flange[-1] - flange[-2]
    if len(flange) == 4:
        shape = Shape.I if central else Shape.CHANNEL
        vertical = _two_plates([flange], d) and abs(figure.centroid.imag) <= CENTRED * d
    else:
        shape = Shape.TEE if central else Shape.ANGLE
        vertical = d / 2 - flange[-1] <= SAME_THICKNESS * tf and tf <= STOCKIEST * d
    if not vertical:
        return None
    if central and not (
        abs(figure.centroid.real) <= CENTRED * b and _flush(figure.upward(-halfway), flange, tf)
    ):
        return None
    tip = figure.upward(b / 2 - min(tf, tw, b / 2 - halfway) / 4)
    if len(tip) != len(flange) or tip[-1] - tip[-2] > (1 + SAME_THICKNESS) * tf:
        return None

    # The web's face has to be one straight run for most of the clear depth.
    on_face = (np.abs(figure.start.real - web[1]) <= SAME_THICKNESS * tw) & (
        np.abs(figure.end.real - web[1]) <= SAME_THICKNESS * tw
    )
    clear = d - tf * len(flange) / 2
    h = float(np.abs((figure.end - figure.start).imag[on_face]).sum())
    low, high = PLATE_AREA
    if h < clear / 2 or not low <= figure.area / plate_area(shape, d, b, tw, tf) <= high:
        return None
    face = np.concatenate([figure.start.imag[on_face], figure.end.imag[on_face]])
    if np.ptp(face) > h + SAME_THICKNESS * tw:
        return None
    step = (b / 2 - halfway) / 4
    beyond = figure.upward(halfway + step)
    return Form(shape, tw, tf, min(h, clear), tapered=tf - (beyond[-1] - beyond[-2]) > TAPER * step)
