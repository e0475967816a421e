"""Deflection of the uncracked slab: along each column strip, and by crossing beams in each panel."""

from dataclasses import dataclass

import numpy as np

from design.aci318 import long_term_multiplier
from design.assessment.records import Check, Term
from design.checkers.post_tensioned.specification import Specification
from design.checkers.post_tensioned.trial import COLUMN_STRIP, MIDDLE_STRIP, TendonTrial
from design.detailing.slab_sheet import SlabSheet
from design.forces.equivalent_frames.strips import FrameStrip
from design.forces.floors.floor import Floor
from loadpath.geometry.shapes import Array

_MEETING = 0.2  # of a span: another that passes this near its end starts from the same support


@dataclass(frozen=True, eq=False)
class _Spans:
    """All the spans and overhangs of one direction."""

    ends: Array  # (n, 2)
    across: Array
    lengths: Array  # twice that of an overhang
    deflections: Array  # (n, 2): under variable load, and in all
    names: list[str]  # of the variable load


def _spans(trials: dict[FrameStrip, TendonTrial], axis: int) -> _Spans:
    rows, names = [np.zeros((0, 6))], []
    for strip, trial in trials.items():
        if strip.axis == axis:
            demand, limits = trial.demand, trial.demand.response.limits + strip.start
            across = np.full(len(demand.spans), strip.line.across)
            rows.append(np.column_stack([limits[:-1], limits[1:], across, demand.spans, *trial.deflections]))
            names += [demand.governing_transient] * len(across)
    table = np.concatenate(rows)
    return _Spans(table[:, :2], table[:, 2], table[:, 3], table[:, 4:], names)


def _passes(spans: _Spans, places: Array) -> np.ndarray:
    margin = _MEETING * spans.lengths[:, None]
    return np.asarray((places > spans.ends[:, :1] - margin) & (places < spans.ends[:, 1:] + margin))


def deflection_checks(
    trials: dict[FrameStrip, TendonTrial], floor: Floor, spec: Specification, sheet: SlabSheet
) -> list[Check]:
    """The worst under live load, and the worst in all."""
    x, y = _spans(trials, 0), _spans(trials, 1)
    i, j = np.nonzero(_passes(x, y.across) & _passes(y, x.across).T)
    crossing = COLUMN_STRIP * np.maximum(x.deflections[i], y.deflections[j]) + MIDDLE_STRIP * np.minimum(
        x.deflections[i], y.deflections[j]
    )
    deflections = np.concatenate([COLUMN_STRIP * x.deflections, COLUMN_STRIP * y.deflections, crossing])
    lengths = np.concatenate([x.lengths, y.lengths, np.hypot(x.lengths[i], y.lengths[j])])
    xs, ys = x.ends.mean(axis=1), y.ends.mean(axis=1)
    places = np.column_stack([np.concatenate([xs, y.across, xs[i]]), np.concatenate([x.across, ys, ys[j]])])
    names = [*x.names, *y.names, *(x.names[one] for one in i)]
    found = []
    for kind, at in enumerate((deflections.T / spec.allowed_deflections(lengths)).argmax(axis=1).tolist()):
        east, north = (places[at] @ floor.axes).tolist()
        live, where = Term("delta_L", float(deflections[at, 0]), "m"), sheet.place((east, north))
        found.append(
            check_deflection(
                bool(kind), deflections[at, kind], float(lengths[at]), names[at], where, spec, live
            )
        )
    return found


def check_deflection(
    total: bool, deflection: float, span: float, transient: str, where: str, spec: Specification, *terms: Term
) -> Check:
    """Under the variable load named `transient`; the `total` has the creep of dead load and prestress too."""
    creep = f"{long_term_multiplier():g}(D + prestress) (long-term) + " if total else ""
    limit = spec.deflection_limit("total_deflection" if total else "live_deflection", span)
    return limit.check(deflection, creep + transient, where, *terms)
