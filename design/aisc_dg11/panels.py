"""The stiffness and the weight of the part of a floor that vibrates. Chapters 3 and 4."""

import math
from typing import NamedTuple

from design.aisc360 import E
from design.aisc360.composite import concrete_modulus


class Mode(NamedTuple):
    """A beam or girder panel: its deflection Δ in m, effective weight W in N and effective width B in m."""

    deflection: float
    weight: float
    width: float


def dynamic_ratio(wc: float, fc: float) -> float:
    """n, with concrete 1.35 times as stiff as under static load."""
    return E / (1.35 * concrete_modulus(wc, fc))


def transformed_inertia(A: float, I: float, parts: list[tuple[float, float, float]]) -> float:
    """`parts` are rectangles of transformed width, depth, and height of centre above the steel's centroid."""
    area = A + sum(b * t for b, t, _ in parts)
    rise = sum(b * t * y for b, t, y in parts) / area
    return I + A * rise**2 + sum(b * t * (t**2 / 12 + (y - rise) ** 2) for b, t, y in parts)


def joist_inertia(chords: float, composite: float, span_over_depth: float, rod_web: bool) -> float:
    """The effective inertia of an open-web joist under a slab, with the shear deformation of its web."""
    Cr = (
        0.721 + 0.00725 * span_over_depth if rod_web else 0.9 * (1 - math.exp(-0.28 * span_over_depth)) ** 2.8
    )
    return float(1 / ((1 / min(Cr, 0.9) - 1) / chords + 1 / composite))


def panel_mode(
    w: float,
    spacing: float,
    L: float,
    I: float,
    across: float,
    C: float,
    widest: float,
    continuity: float = 1.0,
) -> Mode:
    """Of a beam or a girder that carries w per length. `across` is the inertia per width that crosses it."""
    B = min(C * (across / (I / spacing)) ** 0.25 * L, widest)
    return Mode(5 * w * L**4 / (384 * E * I), continuity * w / spacing * B * L, B)


def combined_weight(beam: Mode, girder: Mode, girder_span: float) -> float:
    """A girder that is shorter than the beam panel is wide takes less part in the mode."""
    Δg = girder.deflection * min(max(girder_span / beam.width, 0.5), 1.0)
    return (beam.deflection * beam.weight + Δg * girder.weight) / (beam.deflection + Δg)
