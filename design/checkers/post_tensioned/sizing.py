"""Chooses the number of tendons in a frame, and their drapes."""

import math

import numpy as np

from design.aci318.post_tensioned.service import LEAST_PRECOMPRESSION, widest_tendon_spacing
from design.checkers.post_tensioned.profile import draped
from design.checkers.post_tensioned.specification import Specification
from design.checkers.post_tensioned.trial import TendonTrial
from design.forces.equivalent_frames.envelope import FrameEnvelope
from loadpath.units import PSI

_LEAST_BALANCE = 0.6  # of the slab's own weight, the low end of usual practice
BALANCES = (0.8, 1.0, 0.6, 1.25, 1.6, 0.4)  # of the dead load, in the order in which they are tried
_USUAL_MOST = 300 * PSI  # more is used only where the checks need it
MOST_PRECOMPRESSION = 500 * PSI
_GROWTH = 1.05
THROUGH_A_COLUMN = 2  # 318-19 8.7.5.6.1, 318-11 18.12.6


def design_frame(
    demand: FrameEnvelope,
    spec: Specification,
    count: float | None = None,
    least: float = LEAST_PRECOMPRESSION,
) -> TendonTrial:
    """The first trial that works, or else the nearest to working. `least` is a precompression."""
    trials = []
    for number in _counts(demand, spec, least) if count is None else [count]:
        for balance in BALANCES[: 1 if spec.heights else None]:
            trial = TendonTrial(demand, spec, number, balance)
            if trial.works:
                return trial
            trials.append(trial)
    best = trials[0]
    for trial in sorted(trials, key=lambda one: one.stress_ratio):
        if trial.stress_ratio < best.shortfall and trial.shortfall < best.shortfall:
            best = trial
    return best


def _counts(demand: FrameEnvelope, spec: Specification, least: float) -> list[float]:
    """Upwards from what balances enough of the slab's weight, and then downwards."""
    response, h = demand.response, spec.panel.h
    per_stress = demand.width * h / spec.force
    spaced = demand.width / widest_tendon_spacing(h)
    fewest = math.ceil(max(least * per_stress, spaced, THROUGH_A_COLUMN))
    most = max(math.floor(MOST_PRECOMPRESSION * per_stress), fewest)
    drapes = np.maximum(draped(response, spec, 1.0, 1.0).drapes, 1e-3)
    forces = (_LEAST_BALANCE * response.own * response.lengths / (8 * drapes))[~response.overhangs]
    start = max(math.ceil(min(forces.max() / spec.force, _USUAL_MOST * per_stress)), fewest)
    counts = [start]
    while counts[-1] < most:
        counts.append(min(max(counts[-1] + 1, math.floor(counts[-1] * _GROWTH)), most))
    return [*counts, *range(start - 1, fewest - 1, -max(start // 15, 1))]
