"""What the project file and the model say about a slab's tendons and bars, and what is assumed instead."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318.post_tensioned.service import widest_tendon_spacing
from design.checkers.post_tensioned.basis import (
    EFFECTIVE_PRESTRESS,
    LONG_TERM_LOSSES,
    STRAND,
    Basis,
    usual_transfer_strength,
)
from design.checkers.post_tensioned.lines import Direction
from design.checkers.post_tensioned.strips import TendonStrip
from design.detailing.materials import known_bars
from design.forces.floors.loading import FloorLoading
from design.forces.floors.panel import Panel
from design.forces.table import DesignForces
from loadpath.display import Units
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Slab
from loadpath.model.inputs import Input, Origin, as_stated
from loadpath.model.reinforcement import BarGroup, Mesh
from loadpath.model.settings import DEFAULT_LIVE_DEFLECTION, DEFAULT_TOTAL_DEFLECTION, Overrides
from loadpath.model.stated.tendons import TendonAmount
from loadpath.model.tendons import ModeledTendon, PostTensioning
from loadpath.units import INCH

_EVEN = 0.9  # of the mean number of strands per width
_BUNDLE = 0.1  # m between its tendons
_ALONG = math.tan(math.radians(30))


def basis_of(slab: Slab, panel: Panel, loading: FloorLoading, table: DesignForces) -> Basis:
    own, known, settings = slab.overrides, known_bars(slab), table.settings

    def area(groups: tuple[BarGroup, ...] | None) -> float | None:
        return None if groups is None else sum(group.area for group in groups)

    def per_width(mesh: Mesh | None) -> float:
        return mesh.weaker.area_per_length if mesh and mesh.weaker else 0.0

    return Basis(
        panel=panel,
        code=table.code,
        strength=loading.strength,
        service=loading.service,
        transient=loading.transient,
        fci=min(own.transfer_strength or usual_transfer_strength(panel.fc), panel.fc),
        live_limit=settings.live_deflection or DEFAULT_LIVE_DEFLECTION,
        total_limit=settings.total_deflection or DEFAULT_TOTAL_DEFLECTION,
        most_sags=(settings.live_deflection_most or math.inf, settings.total_deflection_most or math.inf),
        strand=own.tendon_diameter or STRAND,
        fse=own.effective_prestress or EFFECTIVE_PRESTRESS,
        step=INCH / 4 if table.units is Units.US else 0.005,
        heights=own.tendon_heights,
        top_steel=area(own.top_bars),
        bottom_steel=area(own.bottom_bars),
        meshes=(per_width(known.top_mesh), per_width(known.bottom_mesh)),
    )


def stated_counts(amount: TendonAmount, strips: list[TendonStrip], basis: Basis) -> list[float]:
    """A count or a spacing need not come out whole in every strip."""
    widths = [float(strip.frame.widths.max()) for strip in strips]
    if amount.count:
        per_width = amount.count / max(widths, default=1.0)
    else:
        per_width = 1 / amount.spacing if amount.spacing else (amount.force or 0.0) / basis.force
    return [round(per_width * width, 6) for width in widths]


def modeled_count(
    tendons: tuple[ModeledTendon, ...], strip: TendonStrip, direction: Direction, basis: Basis
) -> float | None:
    """The fewest strands through the middle of any span; None if some span shows none."""
    ends = np.reshape([(one.start, one.end) for one in tendons], (-1, 2, 2)) @ direction.axes.T
    strands = np.array([max(round((one.area or 0.0) / basis.Ap), 1) for one in tendons])
    run, rise = (ends[:, 1] - ends[:, 0]).T
    along = np.abs(rise) < _ALONG * np.abs(run)
    starts, run, rise, strands = ends[along, 0], run[along], rise[along], strands[along]
    counts = []
    for x in strip.start + (strip.frame.supports[1:] + strip.frame.supports[:-1]) / 2:
        share = (x - starts[:, 0]) / run
        # Off the line itself, so that a tendon between two strips counts in one.
        places = np.column_stack([np.full(len(share), x), starts[:, 1] + share * rise + 1e-4])
        inside = shapely.intersects_xy(strip.area, *(places @ direction.axes).T)
        counts.append(int(strands[inside & (share >= 0) & (share <= 1)].sum()))
    return float(min(counts)) or None


def tendons_per_width(
    slab: Slab, area: BaseGeometry, direction: float, midspans: Array, basis: Basis
) -> float | None:
    """Along a one-way span: as stated, or the fewest modeled strands across a midspan if they lie evenly."""
    axes = np.array([[math.cos(direction), math.sin(direction)], [-math.sin(direction), math.cos(direction)]])
    turned = shapely.transform(area, lambda xy: xy @ axes.T)
    _, low, _, high = turned.bounds
    if amount := (slab.overrides.tendons or (None, None))[int(np.abs(axes[0]).argmax())]:
        if amount.count:
            return float(amount.count / np.ptp(shapely.get_coordinates(slab.footprint) @ axes[1]))
        return 1 / amount.spacing if amount.spacing else (amount.force or 0.0) / basis.force
    detail = slab.detail(PostTensioning)
    tendons = detail.modeled if detail else ()
    ends = np.reshape([(one.start, one.end) for one in tendons], (-1, 2, 2)) @ axes.T
    run, rise = np.abs(ends[:, 1] - ends[:, 0]).T
    along = rise < _ALONG * run
    strands = np.array([max(round((one.area or 0.0) / basis.Ap), 1) for one in tendons])[along]
    lines, found = shapely.linestrings(ends[along]), []
    widest = widest_tendon_spacing(basis.panel.h)
    reached = shapely.union_all(shapely.buffer(lines, widest))
    for x in np.unique(midspans.round(2)).tolist():
        if (cut := shapely.LineString([(x, low), (x, high)]).intersection(turned)).length:
            crossing = shapely.intersects(lines, cut)
            places = shapely.bounds(shapely.intersection(lines[crossing], cut))[:, 1]
            mean = float(strands[crossing].sum() / cut.length)
            even = cut.within(reached) and _sparsest(places, strands[crossing], widest) >= _EVEN * mean
            found.append(mean if even else 0.0)
    return min(found, default=0.0) or None


def _sparsest(places: Array, strands: Array, widest: float) -> float:
    """The fewest strands per width, over any stretch of twice the widest spacing."""
    order = places.argsort()
    places, strands = places[order], strands[order]
    firsts = np.flatnonzero(np.diff(places, prepend=-np.inf) > _BUNDLE)
    if len(firsts) < 2:
        return math.inf
    counts = np.add.reduceat(strands, firsts)
    centres, passed = np.add.reduceat(places * strands, firsts) / counts, counts.cumsum() - counts / 2
    width = min(2 * widest, float(np.ptp(centres)))
    starts = np.clip([centres, centres - width], centres[0], centres[-1] - width)
    return float(
        (np.interp(starts + width, centres, passed) - np.interp(starts, centres, passed)).min() / width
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


def tendon_inputs(slab: Slab, basis: Basis, units: Units) -> list[Input]:
    own = slab.overrides
    rows = (
        ("tendon_diameter", basis.strand, "m", f"unbonded {units.size(basis.strand)} strand of Grade 270"),
        ("effective_prestress", basis.fse, "Pa", f"fse {units.stress(basis.fse)} after all losses"),
        ("transfer_strength", basis.fci, "Pa", f"f'ci {units.stress(basis.fci)} at stressing"),
    )
    found = [
        Input(
            name, value, unit, Origin.PROJECT if getattr(own, name) else Origin.DEFAULT, text, own.cite(name)
        )
        for name, value, unit, text in rows
    ]
    found += as_stated(own.cite("tendons"), "tendons", "stated", "", _tendons_text(own, units))
    if heights := own.tendon_heights:
        sizes = ", ".join(map(units.size, (heights.support, heights.span, heights.end_span)))
        text = f"tendon heights of {sizes} at supports, in spans and in end spans"
        found += as_stated(own.cite("tendon_heights"), "tendon_heights", sizes, "", text)
    losses = f"{units.stress(LONG_TERM_LOSSES)} of losses after transfer"
    layout = "two tendons through each column each way, and its top bars within 1.5 thicknesses of it"
    return [
        *found,
        Input("long_term_losses", LONG_TERM_LOSSES, "Pa", Origin.DEFAULT, losses),
        Input("tendon_layout", "as the standard requires", "", Origin.DEFAULT, layout),
    ]
