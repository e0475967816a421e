"""Counts the tendons that the project file states or the model shows."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.aci318.post_tensioned.service import widest_tendon_spacing
from design.checkers.post_tensioned.specification import Specification
from design.forces.equivalent_frames.strips import FrameStrip
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Slab
from loadpath.model.stated.tendons import TendonAmount
from loadpath.model.tendons import ModeledTendon, PostTensioning

_EVEN = 0.9  # of the mean number of strands per width
_BUNDLE = 0.1  # m between its tendons
_ALONG = math.tan(math.radians(30))


def _per_width(amount: TendonAmount, width: float, spec: Specification) -> float:
    if amount.count:
        return amount.count / width
    return 1 / amount.spacing if amount.spacing else (amount.force or 0.0) / spec.force


def _along(tendons: tuple[ModeledTendon, ...], axes: Array, spec: Specification) -> tuple[Array, Array]:
    """The ends (n, 2, 2) of those that run along the first axis, in those axes, and the strands in each."""
    ends = np.reshape([(one.start, one.end) for one in tendons], (-1, 2, 2)) @ axes.T
    run, rise = np.abs(ends[:, 1] - ends[:, 0]).T
    along = rise < _ALONG * run
    return ends[along], np.array([max(round((one.area or 0.0) / spec.Ap), 1) for one in tendons])[along]


def stated_counts(amount: TendonAmount, strips: list[FrameStrip], spec: Specification) -> list[float]:
    """A count or a spacing need not come out whole in every strip."""
    widths = [float(strip.frame.widths.max()) for strip in strips]
    per_width = _per_width(amount, max(widths, default=1.0), spec)
    return [round(per_width * width, 6) for width in widths]


def modeled_count(tendons: tuple[ModeledTendon, ...], strip: FrameStrip, spec: Specification) -> float | None:
    """The fewest strands through the middle of any span; None if some span shows none."""
    ends, strands = _along(tendons, strip.axes, spec)
    starts, (run, rise) = ends[:, 0], (ends[:, 1] - ends[:, 0]).T
    counts = []
    for x in strip.start + (strip.frame.supports[1:] + strip.frame.supports[:-1]) / 2:
        share = (x - starts[:, 0]) / run
        # Off the line itself, so that a tendon between two strips counts in one.
        places = np.column_stack([np.full(len(share), x), starts[:, 1] + share * rise + 1e-4])
        inside = shapely.intersects_xy(strip.area, *(places @ strip.axes).T)
        counts.append(int(strands[inside & (share >= 0) & (share <= 1)].sum()))
    return float(min(counts)) or None


def tendons_per_width(
    slab: Slab, area: BaseGeometry, direction: float, midspans: Array, spec: Specification
) -> float | None:
    """Along a one-way span: as stated, or the fewest modeled strands across a midspan if they lie evenly."""
    axes = np.array([[math.cos(direction), math.sin(direction)], [-math.sin(direction), math.cos(direction)]])
    turned = shapely.transform(area, lambda xy: xy @ axes.T)
    _, low, _, high = turned.bounds
    if amount := (slab.overrides.tendons or (None, None))[int(np.abs(axes[0]).argmax())]:
        return _per_width(amount, float(np.ptp(shapely.get_coordinates(slab.footprint) @ axes[1])), spec)
    detail = slab.detail(PostTensioning)
    ends, strands = _along(detail.modeled if detail else (), axes, spec)
    lines, found = shapely.linestrings(ends), []
    widest = widest_tendon_spacing(spec.panel.h)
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
