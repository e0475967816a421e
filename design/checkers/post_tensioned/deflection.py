"""Deflection of the uncracked slab: along each column strip, and by crossing beams in each panel."""

from dataclasses import dataclass

import numpy as np

from design.aci318 import long_term_multiplier
from design.aci318.materials import clause
from design.assessment.deflection import DeflectionLimit, stated_limit
from design.assessment.records import Check, Term
from design.checkers.post_tensioned.basis import Basis
from design.checkers.post_tensioned.strips import TendonStrip
from design.checkers.post_tensioned.trial import COLUMN_STRIP, MIDDLE_STRIP, TendonTrial
from design.detailing.slab_sheet import SlabSheet, built_thickness
from design.forces.floors.floor import Floor
from loadpath.geometry.shapes import Array

_MEETING = 0.2  # of a span: another that passes this near its end starts from the same support


@dataclass(frozen=True, eq=False)
class _Spans:
    """All the spans and overhangs of one direction."""

    ends: Array  # (n, 2)
    across: Array
    lengths: Array  # twice that of an overhang
    sags: Array  # (n, 2): under variable load, and in all
    names: list[str]  # of the variable load


def _spans(trials: dict[TendonStrip, TendonTrial], axis: int) -> _Spans:
    rows, names = [np.zeros((0, 6))], []
    for strip, trial in trials.items():
        if strip.axis == axis:
            demand, limits = trial.demand, trial.demand.response.limits + strip.start
            across = np.full(len(demand.spans), strip.line.across)
            rows.append(np.column_stack([limits[:-1], limits[1:], across, demand.spans, *trial.deflections]))
            names += [demand.basis.transient.names[demand.transient[1][demand.transient[0].argmax()]]] * len(
                across
            )
    table = np.concatenate(rows)
    return _Spans(table[:, :2], table[:, 2], table[:, 3], table[:, 4:], names)


def _passes(spans: _Spans, places: Array) -> np.ndarray:
    margin = _MEETING * spans.lengths[:, None]
    return np.asarray((places > spans.ends[:, :1] - margin) & (places < spans.ends[:, 1:] + margin))


def deflection_checks(
    trials: dict[TendonStrip, TendonTrial], floor: Floor, basis: Basis, sheet: SlabSheet
) -> list[Check]:
    x, y = _spans(trials, 0), _spans(trials, 1)
    i, j = np.nonzero(_passes(x, y.across) & _passes(y, x.across).T)
    crossing = COLUMN_STRIP * np.maximum(x.sags[i], y.sags[j]) + MIDDLE_STRIP * np.minimum(
        x.sags[i], y.sags[j]
    )
    sags = np.concatenate([COLUMN_STRIP * x.sags, COLUMN_STRIP * y.sags, crossing])
    lengths = np.concatenate([x.lengths, y.lengths, np.hypot(x.lengths[i], y.lengths[j])])
    xs, ys = x.ends.mean(axis=1), y.ends.mean(axis=1)
    places = np.column_stack([np.concatenate([xs, y.across, xs[i]]), np.concatenate([x.across, ys, ys[j]])])
    names = [*x.names, *y.names, *(x.names[one] for one in i)]
    creep, found = long_term_multiplier(), []
    for kind, at in enumerate((sags.T / basis.allowed_sags(lengths)).argmax(axis=1).tolist()):
        east, north = (places[at] @ floor.axes).tolist()
        combination = f"{creep:g}(D + prestress) (long-term) + {names[at]}" if kind else names[at]
        live = Term("delta_L", float(sags[at, 0]), "m")
        limit = sag_limit(kind, float(lengths[at]), basis, sheet)
        found.append(limit.check(sags[at, kind], combination, sheet.place((east, north)), live))
    return found


def sag_limit(kind: int, span: float, basis: Basis, sheet: SlabSheet) -> DeflectionLimit:
    """`kind` is 0 for live load, and 1 for the total."""
    name, ratio = (("live_deflection", basis.live_limit), ("total_deflection", basis.total_limit))[kind]
    rule = clause(basis.code, "24.2.2", "9.5.4.4")
    return stated_limit(name, span, ratio, rule, sheet.basis.settings, sheet.basis.units)


def thickness_text(sheet: SlabSheet, h: float) -> str:
    """Rounded up to a size that is built."""
    return sheet.basis.units.size(built_thickness(h, sheet.basis))
