"""What the design of a frame starts from: the slab's concrete, strand and bars, as stated or assumed."""

import math
from dataclasses import dataclass, replace

import numpy as np
from shapely import Polygon

from design.aci318.materials import clause
from design.aci318.prestressed.strand import strand_area
from design.assessment.deflection import DeflectionLimit, stated_limit
from design.basis.design_basis import DesignBasis
from design.detailing.bars import fewest
from design.detailing.materials import known_bars
from design.forces.floors.panel import Panel
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.geometry.shapes import Array
from loadpath.lazy import lazy
from loadpath.model.elements import Slab
from loadpath.model.inputs import Input, Origin, as_stated
from loadpath.model.reinforcement import BarGroup, Mesh, Rebar
from loadpath.model.settings import DEFAULT_LIVE_DEFLECTION, DEFAULT_TOTAL_DEFLECTION, Overrides
from loadpath.model.stated.tendons import TendonAmount, TendonHeights
from loadpath.units import INCH, KSI

STRAND = 0.5 * INCH
EFFECTIVE_PRESTRESS = 174 * KSI  # 0.7 fpu, less the losses
LONG_TERM_LOSSES = 15 * KSI
_USUAL_LIMITS = {"live_deflection": DEFAULT_LIVE_DEFLECTION, "total_deflection": DEFAULT_TOTAL_DEFLECTION}


@dataclass(frozen=True, eq=False, kw_only=True)
class Specification:
    """The materials of one slab, and what is stated of its tendons and bars."""

    panel: Panel
    basis: DesignBasis
    fci: float
    strand: float = STRAND
    fse: float = EFFECTIVE_PRESTRESS
    heights: TendonHeights | None = None
    top_steel: float | None = None  # stated, over each support
    bottom_steel: float | None = None  # stated, in each span
    meshes: tuple[float, float] = (0.0, 0.0)  # top and bottom, per width

    def deflection_limit(self, check_id: str, span: float) -> DeflectionLimit:
        """The project's, or else that of 318-19 24.2.2."""
        basis, rule = self.basis, clause(self.code, "24.2.2", "9.5.4.4")
        return stated_limit(check_id, span, _USUAL_LIMITS[check_id], rule, basis.settings, basis.units)

    def allowed_deflections(self, spans: Array) -> Array:
        """(live and total, spans)"""
        settings = self.basis.settings
        return np.array(
            [
                np.minimum(
                    spans / (settings.live_deflection or DEFAULT_LIVE_DEFLECTION),
                    settings.live_deflection_most or math.inf,
                ),
                np.minimum(
                    spans / (settings.total_deflection or DEFAULT_TOTAL_DEFLECTION),
                    settings.total_deflection_most or math.inf,
                ),
            ]
        )

    @property
    def code(self) -> Code:
        """The building code."""
        return self.basis.code

    @property
    def Ap(self) -> float:
        """Of one strand."""
        return strand_area(self.strand)

    @property
    def force(self) -> float:
        """Of one tendon, after all losses."""
        return self.Ap * self.fse

    @lazy
    def bar(self) -> Rebar:
        """The size of its bonded bars, which its effective depth assumes."""
        return min(self.basis.bars.bars.values(), key=lambda bar: abs(bar.diameter - self.panel.db))

    def bars_for(self, area: float) -> BarGroup:
        """The fewest of its bars that give this area."""
        return fewest(self.bar, area)


def specification_of(slab: Slab, panel: Panel, basis: DesignBasis) -> Specification:
    """With no trace of where the slab is, so that the like slabs of a floor share one design."""
    own, known = slab.overrides, known_bars(slab)

    def area(groups: tuple[BarGroup, ...] | None) -> float | None:
        return None if groups is None else sum(group.area for group in groups)

    def per_width(mesh: Mesh | None) -> float:
        return mesh.weaker.area_per_length if mesh and mesh.weaker else 0.0

    return Specification(
        panel=replace(panel, footprint=Polygon(), drops=()),
        basis=basis,
        fci=min(own.transfer_strength or max(3 * KSI, 0.6 * panel.fc), panel.fc),
        strand=own.tendon_diameter or STRAND,
        fse=own.effective_prestress or EFFECTIVE_PRESTRESS,
        heights=own.tendon_heights,
        top_steel=area(own.top_bars),
        bottom_steel=area(own.bottom_bars),
        meshes=(per_width(known.top_mesh), per_width(known.bottom_mesh)),
    )


def _tendons_text(own: Overrides, units: Units) -> str:
    def worded(amount: TendonAmount) -> str:
        if amount.count:
            return f"{amount.count} in the widest strip"
        return (
            f"one each {units.size(amount.spacing)}"
            if amount.spacing
            else units.line_load(amount.force or 0.0)
        )

    ways = zip(own.tendons or (), "xy", strict=False)
    return "tendons " + " and ".join(f"{worded(amount)} along {way}" for amount, way in ways if amount)


def tendon_inputs(slab: Slab, spec: Specification) -> list[Input]:
    """What is stated or assumed of its tendons."""
    own, units = slab.overrides, spec.basis.units
    stated = own.tendon_diameter, own.effective_prestress, own.transfer_strength
    rows = (
        ("tendon_diameter", spec.strand, "m", f"unbonded {units.size(spec.strand)} strand of Grade 270"),
        ("effective_prestress", spec.fse, "Pa", f"fse {units.stress(spec.fse)} after all losses"),
        ("transfer_strength", spec.fci, "Pa", f"f'ci {units.stress(spec.fci)} at stressing"),
    )
    found = [
        Input(name, value, unit, Origin.PROJECT if given else Origin.DEFAULT, text, own.cite(name))
        for (name, value, unit, text), given in zip(rows, stated, strict=True)
    ]
    found += as_stated(own.cite("tendons"), "tendons", "stated", "", _tendons_text(own, units))
    if heights := own.tendon_heights:
        sizes = ", ".join(map(units.size, (heights.support, heights.span, heights.end_span)))
        text = f"tendon heights of {sizes} at supports, in spans and in end spans"
        found += as_stated(own.cite("tendon_heights"), "tendon_heights", sizes, "", text)
    losses = f"{units.stress(LONG_TERM_LOSSES)} of losses after transfer"
    return [*found, Input("long_term_losses", LONG_TERM_LOSSES, "Pa", Origin.DEFAULT, losses)]
