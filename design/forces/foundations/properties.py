"""A foundation and the members on it with no trace of where they are, so like ones are one design group."""

import math
from dataclasses import dataclass, field, replace
from typing import TypeVar

from loadpath.model.elements import Element, FrameElement, Material, Slab, Wall
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.settings import DEFAULT_CONCRETE_STRENGTH, Overrides

Detail = TypeVar("Detail")
_FULL = 0.93  # of its box: a footing that weighs less is stepped or sloped
_MOST_BENDING = 0.155  # φMn over f'c b h², tension-controlled, with d at 0.87 h
_SOLID = 0.9  # of its face: a wall with more openings does not act as a deep beam


@dataclass(frozen=True, slots=True)
class FoundationProperties:
    """Of a footing, cap, mat or ground slab. All but the thicknesses are those of its element."""

    role: Role
    system: System | None
    material: Material
    overrides: Overrides
    details: tuple[object, ...]
    thickness: float  # the one that is counted on: the mean, where its weight shows steps or slopes
    full_thickness: float

    def detail(self, kind: type[Detail]) -> Detail | None:
        """Such as its `Reinforcement`, if it has one."""
        return next((one for one in self.details if isinstance(one, kind)), None)


def foundation_properties(element: Element) -> FoundationProperties:
    """What its analysis and its checker may know of it."""
    full = element.structural_thickness if isinstance(element, Slab) else element.top - element.bottom
    mean = element.weight / max(element.material.unit_weight * element.footprint.area, 1e-9)
    stepped = (
        0 < mean < _FULL * full and element.overrides.self_weight is None and element.role is Role.FOOTING
    )
    return FoundationProperties(
        element.role,
        element.system,
        element.material,
        element.overrides,
        element.details,
        mean if stepped else full,
        full,
    )


@dataclass(frozen=True, slots=True)
class Source:
    """A member that stands on a foundation, or a pile under it."""

    element: Element = field(compare=False)  # only to name it: like footings share the analysis of the first
    role: Role
    material: Material
    overrides: Overrides
    area: float = 0.0  # of its section
    depth: float = 0.0  # of its section
    moment_limit: float = math.inf  # what it could resist with the most bars that are permitted
    height: float = 0.0  # of a wall
    web: float = 0.0  # the thickness of a straight concrete wall with few openings
    axial_stiffness: float = 0.0  # EA/L of a pile
    bending_stiffness: float = 0.0  # EI/L of a pile


def source_of(element: Element) -> Source:
    """What a foundation may know of it."""
    source = Source(element, element.role, element.material, element.overrides)
    if isinstance(element, Wall):
        solid = len(element.plan.points) <= 2 and element.face.area > _SOLID * element.face.envelope.area
        deep_beam = solid and element.material.substance is Substance.CONCRETE
        return replace(source, height=element.top - element.bottom, web=element.thickness * deep_beam)
    if not isinstance(element, FrameElement):
        return source
    section = element.section
    per_length = element.material.modulus / element.length if element.role is Role.PILE else 0.0
    return replace(
        source,
        area=section.area,
        depth=section.depth,
        moment_limit=_moment_limit(element) if element.role is Role.BEAM else math.inf,
        axial_stiffness=per_length * section.area,
        bending_stiffness=per_length * section.Iy,
    )


def _moment_limit(beam: FrameElement) -> float:
    strength = beam.material.strength or DEFAULT_CONCRETE_STRENGTH
    if beam.material.substance is Substance.STEEL:
        return 0.9 * strength * beam.section.Zx
    return _MOST_BENDING * strength * 2 * beam.half_width * beam.height**2
