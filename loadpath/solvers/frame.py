"""One floor's beam with its columns as rotational springs, by slope-deflection.

Signs are those of `beam`. Everything is linear in the columns of the loads. The takedown does not use it:
reactions stay those of knife edges.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.solvers.beam import Beam, BeamLoads, Diagrams

_DIVISIONS = 10  # of each span, which `Beam` halves again
_AT = 1e-6  # m


@dataclass(frozen=True, eq=False)
class FrameSolution:
    """The diagrams of a frame's spans, and the moments at its joints."""

    spans: list[Diagrams]  # one for each of the beam's segments
    joint_moments: Array  # (supports, columns): on the springs, as load times its offset along the beam


def solve_frame(beam: Beam, rigidities: Array, springs: Array, loads: BeamLoads) -> FrameSolution:
    """`rigidities` are EI of each segment, and `springs` the moment per radian at each support.

    A spring at a hinge is idle. A beam with one support is built in there.
    """
    supports, count, width = beam.supports, len(beam.supports), loads.values.shape[1]
    loads = loads.split(supports)
    limits = beam.segments
    owner = np.clip(np.searchsorted(limits, loads.middles) - 1, 0, len(limits) - 2)
    # Each span end turns with its joint, or by itself at a hinge.
    hinged = [0 < joint < count - 1 and beam.hinges[joint] for joint in range(count)]
    springs = np.where(hinged, 0.0, springs)
    stiffness = np.diag(np.concatenate([springs, np.zeros(count)]))
    applied = np.zeros((2 * count, width))
    parts: list[tuple[Diagrams, list[int], tuple[Array, Array, float] | None]] = []
    for index, ((start, end), EI) in enumerate(zip(pairwise(limits.tolist()), rigidities, strict=True)):
        own = BeamLoads(*(column[owner == index] for column in (loads.starts, loads.ends, loads.values)))
        joints = [
            int(one) for one in np.flatnonzero((supports > start - 2 * _AT) & (supports < end + 2 * _AT))
        ]
        free = _released(start, end, EI, supports[joints], own)
        if len(joints) == 1:
            applied[joints[0]] += (own.middles - supports[joints[0]]) @ own.values
            parts.append((free, joints, None))
            continue
        ends = [joints[0] + count * hinged[joints[0]], joints[1]]
        matrix = EI / (end - start) * np.array([[4.0, 2.0], [2.0, 4.0]])
        turns = _end_rotations(free, EI)
        stiffness[np.ix_(ends, ends)] += matrix
        applied[ends] += matrix @ turns
        parts.append((free, ends, (matrix, turns, EI)))
    rotations = np.zeros_like(applied)
    active = np.flatnonzero((np.diag(stiffness) > 0) & (count > 1))
    rotations[active] = np.linalg.solve(stiffness[np.ix_(active, active)], applied[active])
    spans = []
    for free, ends, terms in parts:
        if terms is None:
            tilt = np.outer(free.stations - supports[ends[0]], rotations[ends[0]])
            spans.append(
                Diagrams(
                    free.stations, free.shear_before, free.shear_after, free.moment, free.deflection + tilt
                )
            )
        else:
            first, last = terms[0] @ (rotations[ends] - terms[1])
            spans.append(_with_end_moments(free, first, -last, terms[2]))
    return FrameSolution(spans, applied[:1] if count == 1 else springs[:, None] * rotations[:count])


def _released(start: float, end: float, EI: float, supports: Array, loads: BeamLoads) -> Diagrams:
    """A simple span or a cantilever, solved for only the columns that load it."""
    used = loads.values.any(axis=0)
    beam = Beam(
        np.array([start, end]), np.array([EI]), np.clip(supports, start, end), (True,) * len(supports)
    )
    found = beam.diagrams(
        BeamLoads(loads.starts, loads.ends, loads.values[:, used]), np.linspace(start, end, _DIVISIONS + 1)
    )
    diagrams = np.zeros((4, len(found.stations), used.size))
    diagrams[:, :, used] = found.shear_before, found.shear_after, found.moment, found.deflection
    return Diagrams(found.stations, *diagrams)


def _end_rotations(span: Diagrams, EI: float) -> Array:
    """(2, columns): the slopes of a simple span, by Simpson's rule, which is exact here."""
    stations = span.stations
    lengths, weights = np.diff(stations[::2]), np.zeros(len(stations))
    weights[:-1:2] += lengths / 6
    weights[1::2] += 4 * lengths / 6
    weights[2::2] += lengths / 6
    share = (stations - stations[0]) / (stations[-1] - stations[0])
    return np.asarray(np.array([(1 - share) * weights, -share * weights]) @ span.moment / EI)


def _with_end_moments(span: Diagrams, first: Array, last: Array, EI: float) -> Diagrams:
    length = span.stations[-1] - span.stations[0]
    x = (span.stations[:, None] - span.stations[0]) / length
    shear = (last - first) / length
    sag = length**2 / (6 * EI) * x * (1 - x) * (first * (2 - x) + last * (1 + x))
    moment = span.moment + first * (1 - x) + last * x
    return Diagrams(
        span.stations, span.shear_before + shear, span.shear_after + shear, moment, span.deflection + sag
    )
