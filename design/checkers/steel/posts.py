"""A beam's web under a column that stands on it. AISC 360 J10.2 and J10.3."""

import math
from collections.abc import Iterator

from design.aisc360 import E
from design.forces.factors import combined, reduction
from design.forces.kinds import element_kind
from design.forces.table import DesignForces
from loadpath.actions.asce7.combinations import strength_combinations
from loadpath.analysis.member import Member, SpanAction
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role
from loadpath.sections import Section, Shape


def web_strength(s: Section, Fy: float, lb: float, from_end: float) -> float:
    """φRn in N of an unstiffened web, for a bearing lb long: the lesser of yielding and crippling."""
    k, share = max((s.depth - s.h) / 2, s.tf), lb / s.depth
    yielding = Fy * s.tw * ((5 if from_end > s.depth else 2.5) * k + lb)  # Eqs. J10-2 and J10-3
    inner = from_end >= s.depth / 2
    spread = 3 * share if inner or share <= 0.2 else 4 * share - 0.2  # Eqs. J10-4 and J10-5
    crippling = s.tw**2 * (1 + spread * (s.tw / s.tf) ** 1.5) * math.sqrt(E * Fy * s.tf / s.tw)
    return min(yielding, 0.75 * (0.8 if inner else 0.4) * crippling)


def stiffeners_needed(member: Member, table: DesignForces) -> Iterator[str]:
    bar, action = member.element, member.action
    assert isinstance(bar, FrameElement) and isinstance(action, SpanAction)
    if bar.section.shape not in (Shape.I, Shape.CHANNEL):
        return
    for bearing in member.loads:
        post = bearing.source
        if not isinstance(post, FrameElement) or post.role is not Role.COLUMN:
            continue
        kind = element_kind(member, table.analysis)
        load = bearing.total @ reduction(member.total, kind, member.floors, table.settings).matrix
        Ru = max(float(load @ factors) for _, factors in combined(strength_combinations(table.code), load))
        station = float(action.stations_of(bearing.starts)[0])
        from_end = min(station - action.extent[0], action.extent[1] - station)
        lb = min(post.section.depth, post.section.width)
        if Ru > web_strength(bar.section, bar.material.strength or 0.0, lb, from_end):
            yield f"bearing stiffeners under a column, for {table.units.force(Ru)}, factored"
