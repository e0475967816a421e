"""Beams, columns and braces: a section swept along a line."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ifc_bridge.write.author.element import Element
from ifc_bridge.write.author.geometry import XYZ, Frame, Point, X, Y, Z, cross, heading, step, unit
from ifc_bridge.write.author.names import frame_names
from ifc_bridge.write.author.profiles import FrameProfile, Profile, Rect, Region, Round, Tee, profile_of
from ifc_bridge.write.author.rings import Arc, polygon
from ifc_bridge.write.author.solids import Bend, Prism, reach
from loadpath.units import INCH

Cutback = float | tuple[float, float]


def beam(
    profile: str | FrameProfile,
    start: XYZ,
    end: XYZ,
    cutback: Cutback,
    roll: float,
    openings: Sequence[Sequence[float]],
) -> Element:
    """A straight beam whose top follows the line from `start` to `end`. See `Model.beam`."""
    shape = profile_of(profile)
    # However the section is rolled, it hangs from the axis by its highest point.
    drop = reach(shape, (math.sin(roll), math.cos(roll)))
    body = _body(shape, math.dist(start, end), cutback, drop, roll)
    through = 2 * max(shape.width, shape.depth)
    holes = tuple(
        Prism(
            _hole(*size),
            Frame((distance, through / 2, -drop), (0.0, -1.0, 0.0), X),
            through,
        )
        for distance, *size in openings
    )
    return Element(
        "IfcBeam",
        "BEAM",
        *frame_names(profile, shape),
        _along(start, end),
        (body,),
        level=min(start[2], end[2]),
        openings=holes,
        axis=math.dist(start, end),
        linear=True,
        family=True,
    )


def _hole(width: float, height: float | None = None, flat: float | None = None) -> Profile:
    if height is None:
        return Round(width)
    if flat is None:
        return Rect(width, height)
    half = [(-flat / 2, -height / 2), (flat / 2, -height / 2), (width / 2, 0.0)]
    return Region(polygon([*half, *((-x, -y) for x, y in half)]))


def joist(designation: str, start: XYZ, end: XYZ, drawn: str) -> Element:
    """An open-web joist. `drawn` is "rods" for chords and a rod web, or Revit's coarser "box" or "line"."""
    depth, span, k_series = int(designation[:2]) * INCH, math.dist(start, end), "K" in designation
    width, chord, seat = 4 * INCH, 1.25 * INCH, (2.5 if k_series else 5) * INCH

    def piece(shape: FrameProfile, first: float, last: float, top: float) -> Prism:
        return Prism(shape, Frame((first, 0.0, -top - shape.depth / 2), X, Y), round(last - first, 9))

    if drawn == "rods":
        panels = max(round(span / (2 * depth)), 3)
        nodes = [
            (
                2 * INCH + (span - 4 * INCH) * index / (2 * panels),
                0.0,
                -depth + chord / 2 if index % 2 else -chord / 2,
            )
            for index in range(2 * panels + 1)
        ]
        solids = [
            piece(Tee(chord, width, INCH / 4, INCH / 8), 0.0, span, 0.0),
            piece(Rect(width, INCH / 8), nodes[1][0] - chord, nodes[-2][0] + chord, depth - INCH / 8),
            *(piece(Rect(width, seat - chord), x, x + 4 * INCH, chord) for x in (0.0, span - 4 * INCH)),
            *(
                Prism(Round(INCH / 2), Frame.facing(a, step(b, a, -1), Y), round(math.dist(a, b), 9))
                for a, b in pairwise(nodes)
            ),
        ]
    elif drawn in ("box", "line"):
        solids = [piece(Rect(width, depth) if drawn == "box" else Rect(INCH / 4, INCH / 4), 0.0, span, 0.0)]
    else:
        raise ValueError(f'a joist is drawn as "rods", "box" or "line", not {drawn!r}')
    family = "K-Series Bar Joist-Rod Web" if k_series else "LH-Series Bar Joist"
    return Element(
        "IfcBeam",
        "JOIST",
        f"{family}:{designation}",
        "Metal - Steel - ASTM A572 - Grade 50",
        _along(start, end),
        tuple(solids),
        level=min(start[2], end[2]),
        axis=span,
        family=True,
    )


def curved_beam(
    profile: str | FrameProfile,
    centre: Point,
    radius: float,
    start_angle: float,
    end_angle: float,
    top: float,
) -> Element:
    """A level beam on an arc in plan, between two angles in radians."""
    shape = profile_of(profile)
    sweep = abs(end_angle - start_angle)
    return Element(
        "IfcBeam",
        "BEAM",
        *frame_names(profile, shape),
        Frame((centre[0], centre[1], top), Z, heading(min(start_angle, end_angle))),
        (Bend(shape, radius, -shape.depth / 2, sweep),),
        level=top,
        axis=Arc((0.0, 0.0), radius, 0.0, sweep),
    )


def brace(profile: str | FrameProfile, start: XYZ, end: XYZ, cutback: Cutback) -> Element:
    """An IfcMember centred on the line from `start` to `end`."""
    shape = profile_of(profile)
    return Element(
        "IfcMember",
        "BRACE",
        *frame_names(profile, shape),
        _along(start, end),
        (_body(shape, math.dist(start, end), cutback, drop=0.0, roll=0.0),),
        level=min(start[2], end[2]),
        axis=math.dist(start, end),
        linear=True,
        family=True,
    )


def column(profile: str | FrameProfile, base: XYZ, top: XYZ, angle: float) -> Element:
    """A column from `base` to `top`. As in Revit, it has no Axis, and an inclined one is cut square."""
    if top[2] <= base[2]:
        raise ValueError("a column's top must be above its base")
    shape = profile_of(profile)
    return Element(
        "IfcColumn",
        "COLUMN",
        *frame_names(profile, shape, column=True),
        Frame.facing(base, step(top, base, -1), heading(angle)),
        (Prism(shape, Frame(x=(0.0, -1.0, 0.0)), round(math.dist(base, top), 9)),),
        level=base[2],
        linear=True,
        family=True,
    )


def _along(start: XYZ, end: XYZ) -> Frame:
    """The frame with x along the member and z as nearly up as it can be."""
    x = unit(step(end, start, -1))
    side = unit(cross(Z, x)) if abs(x[2]) < 1 - 1e-12 else Y
    return Frame(start, cross(x, side), x)


def _body(shape: FrameProfile, span: float, cutback: Cutback, drop: float, roll: float) -> Prism:
    first, last = (cutback, cutback) if isinstance(cutback, int | float) else cutback
    if first + last >= span:
        raise ValueError("the cut-backs leave nothing of the member")
    # Rounded so that members of one length share a mapped body.
    length = round(span - first - last, 9)
    return Prism(shape, Frame((first, 0.0, -drop), X, (0.0, math.cos(roll), math.sin(roll))), length)
