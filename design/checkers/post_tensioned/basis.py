"""What the design of a frame starts from: concrete, strand, bars, combinations and limits."""

import math
from dataclasses import dataclass

import numpy as np
from shapely import Polygon

from design.aci318 import BARS, elastic_modulus
from design.aci318.materials import GRADE_60
from design.aci318.prestressed.strand import strand_area
from design.forces.floors.panel import Panel
from loadpath.actions.asce7.combinations import (
    service_combinations,
    strength_combinations,
    transient_combinations,
)
from loadpath.actions.combinations import Combinations
from loadpath.codes import Code
from loadpath.geometry.shapes import Array
from loadpath.model.reinforcement import Rebar
from loadpath.model.settings import DEFAULT_LIVE_DEFLECTION, DEFAULT_TOTAL_DEFLECTION
from loadpath.model.stated.tendons import TendonHeights
from loadpath.units import INCH, KSI

STRAND = 0.5 * INCH
EFFECTIVE_PRESTRESS = 174 * KSI  # 0.7 fpu, less the losses
LONG_TERM_LOSSES = 15 * KSI


def usual_transfer_strength(fc: float) -> float:
    return min(max(3 * KSI, 0.6 * fc), fc)


@dataclass(frozen=True, eq=False, kw_only=True)
class Basis:
    panel: Panel
    code: Code
    strength: Combinations
    service: Combinations
    transient: Combinations
    fci: float
    live_limit: float = DEFAULT_LIVE_DEFLECTION  # span over deflection
    total_limit: float = DEFAULT_TOTAL_DEFLECTION
    most_sags: tuple[float, float] = (math.inf, math.inf)  # live and total, where a length is stated
    strand: float = STRAND
    fse: float = EFFECTIVE_PRESTRESS
    step: float = INCH / 4  # of the heights of chairs
    heights: TendonHeights | None = None
    top_steel: float | None = None  # stated, over each support
    bottom_steel: float | None = None  # stated, in each span
    meshes: tuple[float, float] = (0.0, 0.0)  # top and bottom, per width

    def allowed_sags(self, spans: Array) -> Array:
        """(live and total, spans)"""
        return np.minimum(
            [spans / self.live_limit, spans / self.total_limit], np.array(self.most_sags)[:, None]
        )

    @property
    def Ap(self) -> float:
        return strand_area(self.strand)

    @property
    def force(self) -> float:
        """Of one tendon, after all losses."""
        return self.Ap * self.fse

    @property
    def bar(self) -> Rebar:
        return min(BARS.values(), key=lambda bar: abs(bar.diameter - self.panel.db))


def plain_basis(h: float, fc: float, code: Code) -> Basis:
    """For a frame with no model behind it: normalweight concrete indoors, #4 bars, and no snow."""
    strength, service, transient = (
        Combinations(rules(code)).on(np.zeros(5))
        for rules in (strength_combinations, service_combinations, transient_combinations)
    )
    panel = Panel(
        footprint=Polygon(),
        h=h,
        fc=fc,
        lam=1.0,
        Ec=elastic_modulus(fc),
        fy=GRADE_60,
        cover=0.75 * INCH,
        db=BARS[4].diameter,
        drops=(),
        stretch=1.0,
    )
    return Basis(
        panel=panel,
        code=code,
        strength=strength,
        service=service,
        transient=transient,
        fci=usual_transfer_strength(fc),
    )
