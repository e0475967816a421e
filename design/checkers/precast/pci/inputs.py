"""What the design of one span of planks starts from."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.aci318.materials import elastic_modulus
from design.aci318.prestressed.strand import FPU, strand_area
from design.forces.one_way.plank_loads import SECTIONS
from loadpath.geometry.shapes import Array
from loadpath.model.planks import PlankSection
from loadpath.units import INCH, KSI, PCF

JACKING = 0.70 * FPU
RELEASE_SHARE = 0.70  # f'ci over f'c


@dataclass(frozen=True, slots=True)
class Strands:
    """The strands of one plank."""

    count: float  # in the width of the section
    diameter: float = 0.5 * INCH

    @property
    def area(self) -> float:
        """Of them all."""
        return self.count * strand_area(self.diameter)


@dataclass(frozen=True, kw_only=True)
class Build:
    """A plank with its topping, which is cast without shores and then acts with it."""

    section: PlankSection
    fc: float = 5 * KSI
    unit_weight: float = 150 * PCF
    topping: float = 0.0
    topping_fc: float = 3 * KSI
    topping_unit_weight: float = 150 * PCF

    @property
    def height(self) -> float:
        """With the topping."""
        return self.section.depth + self.topping

    @property
    def dp(self) -> float:
        """From the top to the strands."""
        return self.height - self.section.strand_height

    @property
    def plank_weight(self) -> float:
        """Per area."""
        return self.section.area / self.section.width * self.unit_weight

    @property
    def topping_weight(self) -> float:
        """Per area."""
        return self.topping * self.topping_unit_weight

    @cached_property
    def Ec(self) -> float:
        """Of the plank's concrete."""
        return elastic_modulus(self.fc, self.unit_weight)

    @cached_property
    def composite(self) -> tuple[float, float]:
        """I and the height of the centroid, with the topping transformed to the plank's concrete."""
        bare, t = self.section, self.topping
        added = bare.width * t * elastic_modulus(self.topping_fc, self.topping_unit_weight) / self.Ec
        yb = (bare.area * bare.centroid + added * (bare.depth + t / 2)) / (bare.area + added)
        own = bare.inertia + bare.area * (yb - bare.centroid) ** 2
        return own + added * (t**2 / 12 + (bare.depth + t / 2 - yb) ** 2), yb


@dataclass(frozen=True, eq=False, kw_only=True)
class SimpleSpan:
    """Forces per width of floor at `SECTIONS`, by load case.

    Dead load includes the plank and its topping.
    """

    length: float
    shear: Array
    moment: Array
    faces: tuple[float, float] = (0.0, 0.0)  # from each end of the span to the face of its support
    ends: tuple[float, float] = (0.0, 0.0)  # how far the plank runs on beyond each
    live_limit: float = 360.0  # span over deflection
    total_limit: float = 240.0


def uniform_span(length: float, dead: float, live: float = 0.0, roof_live: float = 0.0) -> SimpleSpan:
    """Under loads per area. `dead` includes the plank and its topping."""
    x, loads = SECTIONS * length, np.array([dead, live, roof_live, 0.0, 0.0])
    return SimpleSpan(
        length=length, shear=np.outer(length / 2 - x, loads), moment=np.outer(x * (length - x) / 2, loads)
    )
