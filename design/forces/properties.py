"""A beam or column with no trace of where it is, so that like members are one design group."""

from dataclasses import dataclass
from typing import TypeVar

from loadpath.model.elements import FrameElement, Material
from loadpath.model.kinds import Role
from loadpath.model.settings import Overrides
from loadpath.sections.section import Section

Detail = TypeVar("Detail")


@dataclass(frozen=True, slots=True)
class FrameProperties:
    """Each field is that of its `FrameElement`."""

    role: Role
    section: Section
    material: Material
    overrides: Overrides
    details: tuple[object, ...]
    irregularity: str
    rigidity: float
    weight: float
    length: float
    plan_length: float
    roll: float
    pitch: float

    def detail(self, kind: type[Detail]) -> Detail | None:
        """Such as its `Reinforcement`, if it has one."""
        return next((one for one in self.details if isinstance(one, kind)), None)


def properties_of(element: FrameElement) -> FrameProperties:
    """What a checker may know of it."""
    return FrameProperties(
        element.role,
        element.section,
        element.material,
        element.overrides,
        element.details,
        element.irregularity,
        element.rigidity,
        element.weight,
        element.length,
        0.0 if element.vertical else element.plan.length,
        round(element.roll, 5),
        round(element.pitch, 5),
    )
