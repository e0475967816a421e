"""Two-way slabs to ACI 318-11 and 318-19: punching, the Direct Design Method and thickness. N, m and Pa."""

from design.aci318.two_way.critical_section import CriticalSection, critical_section
from design.aci318.two_way.direct_design import (
    column_strip_share,
    moment_shares,
    static_moment,
    torsional_constant,
)
from design.aci318.two_way.punching import gamma_v, punching_strength, punching_stresses
from design.aci318.two_way.thickness import minimum_thickness, minimum_thickness_on_beams
from loadpath.geometry.shapes import equivalent_square

__all__ = [
    "CriticalSection",
    "column_strip_share",
    "critical_section",
    "equivalent_square",
    "gamma_v",
    "minimum_thickness",
    "minimum_thickness_on_beams",
    "moment_shares",
    "punching_strength",
    "punching_stresses",
    "static_moment",
    "torsional_constant",
]
