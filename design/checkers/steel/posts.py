"""A beam's web under a column that stands on it, and over one that it runs across. AISC 360 J10 and B3.4."""

import math
from collections.abc import Iterator

from design.aisc360 import E
from design.forces.steel.beams import Post, SteelBeam
from design.requirements.steel import BearingStiffeners, HeldAgainstTwist
from loadpath.sections import Section, Shape


def web_strength(s: Section, Fy: float, lb: float, from_end: float) -> float:
    """φRn in N of an unstiffened web, for a bearing lb long: the lesser of yielding and crippling."""
    k, share = max((s.depth - s.h) / 2, s.tf), lb / s.depth
    yielding = Fy * s.tw * ((5 if from_end > s.depth else 2.5) * k + lb)  # Eqs. J10-2 and J10-3
    inner = from_end >= s.depth / 2
    spread = 3 * share if inner or share <= 0.2 else 4 * share - 0.2  # Eqs. J10-4 and J10-5
    crippling = s.tw**2 * (1 + spread * (s.tw / s.tf) ** 1.5) * math.sqrt(E * Fy * s.tf / s.tw)
    return min(yielding, 0.75 * (0.8 if inner else 0.4) * crippling)


def stiffeners_needed(beam: SteelBeam) -> Iterator[BearingStiffeners]:
    """Of a beam that spans."""
    return stiffeners_under(beam.posts, beam.bare.section, beam.bare.Fy)


def stiffeners_under(posts: tuple[Post, ...], section: Section, Fy: float) -> Iterator[BearingStiffeners]:
    """Under each column that the bare web cannot carry."""
    for post in posts if section.shape in (Shape.I, Shape.CHANNEL) else ():
        if post.Ru > web_strength(section, Fy, post.bearing_length, post.from_end):
            yield BearingStiffeners(post.Ru)


def twist_restraint(beam: SteelBeam) -> Iterator[HeldAgainstTwist]:
    """Over the columns at which the model shows nothing to keep it upright."""
    if beam.free_to_twist:
        yield HeldAgainstTwist(beam.free_to_twist)
