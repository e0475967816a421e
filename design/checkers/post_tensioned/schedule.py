"""The tendons and bars that a design needs, in words and by mass."""

import math

import numpy as np

from design.aci318.bars import STEEL_WEIGHT
from design.checkers.post_tensioned.basis import Basis
from design.checkers.post_tensioned.trial import TendonTrial
from loadpath.display import Units
from loadpath.geometry.shapes import Array
from loadpath.units import GRAVITY

_DENSITY = STEEL_WEIGHT / GRAVITY
_TOP_REACH = 1 / 6  # of the clear span, past each face. 318-19 8.7.5.5.1, 318-11 18.9.4.2
_BOTTOM_LENGTH = 1 / 3  # of the clear span, where strength does not count on them. 318-11 18.9.4.1
_ANCHORAGE = 30  # diameters past the last section that needs a bar


def tendon_mass(trial: TendonTrial) -> float:
    """Of the strand alone."""
    return float(np.trapezoid(trial.Aps, trial.demand.response.x)) * _DENSITY


def top_reaches(trial: TendonTrial) -> Array:
    """How far the bars over each support run past its faces."""
    response, basis = trial.demand.response, trial.demand.basis
    frame, spans = response.frame, np.diff(response.frame.supports)
    reaches = _TOP_REACH * np.maximum(np.append(spans, 0.0), np.append(0.0, spans))
    needed = trial.bending[0].needed > basis.meshes[0] * response.b
    past = np.abs(response.x - frame.supports[response.nearest]) - frame.faces[response.nearest]
    step = response.lengths[response.segment] / 20  # to the next station
    np.maximum.at(reaches, response.nearest[needed], (past + step + _ANCHORAGE * basis.bar.diameter)[needed])
    return np.asarray(reaches)


def bar_mass(trial: TendonTrial, top: Array) -> float:
    response = trial.demand.response
    frame, reaches = response.frame, top_reaches(trial) + response.frame.faces
    ends = np.clip([frame.supports - reaches, frame.supports + reaches], frame.cuts[0], frame.cuts[-1])
    for_strength = response.by_segment(trial.bending[1].needed) > 0
    bottom = response.lengths * np.where(for_strength, 1.0, _BOTTOM_LENGTH)
    meshes = sum(trial.demand.basis.meshes) * float(frame.widths @ np.diff(frame.cuts))
    return float(top @ (ends[1] - ends[0]) + trial.steel[1] @ bottom + meshes) * _DENSITY


def series(values: list[str]) -> str:
    """Numbers that share a unit or a bar's size name it once."""
    return "/".join(value.split(" ")[0] for value in values) + " " + values[0].split(" ", 1)[1]


def heights(trial: TendonTrial, units: Units) -> str:
    profile, response = trial.profile, trial.demand.response
    highs = profile.highs[response.first :][: len(response.frame.supports)]
    return (
        f"tendon heights {series(list(map(units.size, highs)))} at the supports and "
        f"{series(list(map(units.size, profile.lows[~response.overhangs])))} at midspans"
    )


def frame_needs(trial: TendonTrial, top: Array, counted: bool, units: Units) -> list[str]:
    """In order along the frame."""
    basis, profile, response = trial.demand.basis, trial.profile, trial.demand.response
    found = []

    def bars(areas: Array) -> str:
        return series([f"{math.ceil(area / basis.bar.area - 1e-6)} {basis.bar.name}" for area in areas])

    if not counted:
        force, fpc = profile.P / trial.demand.width, profile.P / (trial.demand.width * profile.h)
        found.append(
            f"{trial.count:g} tendons ({units.quantity(force, 'N/m')}, {units.quantity(fpc, 'Pa', 'fpc')})"
        )
    if not basis.heights:
        found.append(heights(trial, units))
    if basis.top_steel is None:
        found.append(
            f"top bars {bars(top)} to {units.length(float(top_reaches(trial).max()))} past the faces"
        )
    if basis.bottom_steel is None and trial.steel[1].any():
        shown = ~response.overhangs | (trial.steel[1] > 0)
        found.append(f"bottom bars {bars(trial.steel[1][shown])} through the spans")
    if trial.transfer_steel:
        found.append(f"{bars(np.array([trial.transfer_steel]))} wherever stressing puts a face in tension")
    return found


def general_needs(basis: Basis, units: Units, tendons: bool, stressing: bool) -> list[str]:
    found = []
    if tendons:
        found.append(
            f"unbonded {units.size(basis.strand)} tendons of {units.force(basis.force)} effective force, "
            "banded one way and spread the other, with two through each column each way"
        )
    if stressing:
        found.append(f"f'ci {units.stress(basis.fci)} at stressing")
    if basis.top_steel is None:
        found.append("top bars within 1.5 thicknesses of each column, hooked at free edges")
    return found
