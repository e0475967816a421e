"""The forces through a critical section for two-way shear, in a slab or a foundation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from design.aci318.two_way import CriticalSection, punching_stresses
from loadpath.geometry.shapes import Array


@dataclass(frozen=True, eq=False, kw_only=True)
class PunchingForces:
    """One critical section, under each arrangement of load that may govern it."""

    section: CriticalSection
    h: float  # of the concrete there
    Vu: Array  # (k)
    Msc: Array  # (2, k): about the section's centroid
    combinations: Sequence[str]  # (k)
    principal: bool = True  # whether the moments bend the section about its principal axes
    at_face: bool = False  # of a column or wall, where shear reinforcement can help
    beyond: bool = False  # outside stated shear reinforcement

    @property
    def direct_stress(self) -> float:
        """vuv: the greatest stress from the shear alone, in Pa."""
        return float(np.abs(self.Vu).max()) / (self.section.bo * self.section.d)

    def stresses(self, gamma: Array | None = None) -> Array:
        """(k): the greatest vu on the section, in Pa. `gamma` is γv about each axis, if not the usual."""
        found = punching_stresses(self.section, self.Vu, self.Msc, gamma=gamma, principal=self.principal)
        return np.asarray(np.abs(found).max(axis=0))
