"""K and LH open-web joists, from SJI's load tables as the package sji-load-tables has them."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from loadpath.sections.section import Section, Shape
from loadpath.units import FOOT, INCH, KSI, PCF, PLF

STEEL_WEIGHT = 490 * PCF
_E = 29_000 * KSI
_DESIGNATION = re.compile(r"(?<![A-Z\d.])(\d{2})[ -]?(K|LH)[ -]?(\d{1,2})(?!\d)")


@dataclass(frozen=True, slots=True)
class JoistTable:
    """One column of a load table, in N and m."""

    designation: str
    depth: float
    weight: float  # per length
    spans: tuple[float, ...]
    total_loads: tuple[float, ...]  # ASD, own weight included
    stiffness_loads: tuple[float, ...]  # each deflects it by 1/360 of its span

    def total_load(self, span: float) -> float:
        """Beyond the table, the nearest row's load; past its longest span, at that row's moment."""
        return float(np.interp(span, self.spans, self.total_loads)) * min(self.spans[-1] / span, 1.0) ** 2

    def inertia(self, span: float) -> float:
        """That of a solid beam which deflects as the table says, so shear deformation is in it."""
        span = min(max(span, self.spans[0]), self.spans[-1])
        return 5 * 360 * float(np.interp(span, self.spans, self.stiffness_loads)) * span**3 / (384 * _E)


@cache
def joist_tables() -> dict[str, JoistTable]:
    """By designation, the lightest first."""
    from sji_load_tables.data import joist_database

    tables = (
        JoistTable(
            name,
            row["depth_in"] * INCH,
            row["approx_wt_plf"] * PLF,
            tuple(span * FOOT for span in row["span_ft_list"]),
            tuple(load * PLF for load in row["total_load_ASD_plf_list"]),
            tuple(load * PLF for load in row["deflection_limit_load_plf_list"]),
        )
        for name, row in joist_database.items()
    )
    return {one.designation: one for one in sorted(tables, key=lambda one: (one.weight, one.depth))}


@lru_cache(maxsize=4096)
def find_joist(text: str) -> str | None:
    """The first tabulated designation in a text."""
    for depth, series, number in _DESIGNATION.findall(text.upper()):
        name = f"{depth}{series}{int(number):0{len(series)}d}"
        if name in joist_tables():
            return name
    return None


def truss_section(name: str, depth: float, weight: float, inertia: float) -> Section:
    """Enough of a section for the load path: its size, weight and stiffness."""
    area, width = weight / STEEL_WEIGHT, max(4 * INCH, depth / 6)
    Iy = area * width**2 / 12
    Sx, Sy = 2 * inertia / depth, 2 * Iy / width
    return Section(
        name,
        Shape.OTHER,
        depth,
        width,
        area,
        inertia,
        Iy,
        Sx,
        Sy,
        Sx,
        Sy,
        0.0,
        gross_area=area,
        tabulated=True,
    )


def joist_section(designation: str, span: float) -> Section:
    """The equivalent section of an SJI joist, whose inertia depends on its span in m."""
    table = joist_tables()[designation]
    return truss_section(designation, table.depth, table.weight, table.inertia(span))
