"""The tees above and below an opening, alone and with a slab. Sections 3.2, 3.3 and 3.7."""

import math
from dataclasses import dataclass

from design.aisc360 import E
from design.aisc360.composite import concrete_modulus
from loadpath.model.steel import Expanded
from loadpath.sections import Section
from loadpath.sections.expanded import face_distance, joined, tee_of
from loadpath.units import PSI


@dataclass(frozen=True, slots=True)
class Tees:
    """What is left of an expanded beam above and below an opening. Lengths are in m."""

    net: tuple[Section, Section]  # top and bottom, at the middle of an opening
    critical: tuple[Section, Section]  # where Vierendeel bending is worst
    length: float  # over which they bend
    d_effec: float  # between the centroids of the critical tees


def tees_of(beam: Expanded) -> Tees:
    """Around a round opening the critical section is 0.225 Do from its centre, where the tee is deeper."""
    depths = [(beam.dg - beam.ho) / 2 + side * beam.offset for side in (-1, 1)]
    gain = beam.ho * (0.5 - math.sqrt(0.5**2 - 0.225**2)) if beam.b is None else 0.0
    net, critical = (
        (tee_of(beam.top, depths[0] + x), tee_of(beam.bottom, depths[1] + x)) for x in (0.0, gain)
    )
    return Tees(
        net, critical, beam.ho / 2 if beam.b is None else beam.e, beam.dg - sum(map(face_distance, critical))
    )


def composite_inertia(beam: Expanded, b: float, tc: float, hr: float, fc: float, wc: float) -> float:
    """Of the net section with its slab, fully connected, in m⁴."""
    area, centroid, I = joined(*tees_of(beam).net, beam.dg)
    slab = b * tc * concrete_modulus(wc, fc) / E
    return I + slab * tc**2 / 12 + area * slab / (area + slab) * (centroid + hr + tc / 2) ** 2


def slab_shear(tc: float, hr: float, fc: float, λ: float) -> float:
    """φVnc in N: what the slab carries across an opening. The root is taken in psi."""
    return 0.75 * 3 * (hr + tc) * tc * 4 * λ * math.sqrt(fc / PSI) * PSI
