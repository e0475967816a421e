"""The tendons and bars that a design needs, as requirements and by mass."""

import numpy as np

from design.aci318.bars import STEEL_WEIGHT
from design.checkers.post_tensioned.specification import Specification
from design.checkers.post_tensioned.trial import TendonTrial
from design.requirements.post_tensioned import (
    BandedTendons,
    BarsForTransfer,
    BarsInSpans,
    BarsOverColumns,
    BondedBars,
    TendonCount,
    TendonProfile,
    TransferStrength,
)
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Slab
from loadpath.model.requirements import Requirement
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
    response, spec = trial.demand.response, trial.spec
    frame, spans = response.frame, np.diff(response.frame.supports)
    reaches = _TOP_REACH * np.maximum(np.append(spans, 0.0), np.append(0.0, spans))
    needed = trial.bending[0].needed > spec.meshes[0] * response.b
    past = np.abs(response.x - frame.supports[response.nearest]) - frame.faces[response.nearest]
    step = response.lengths[response.segment] / 20  # to the next station
    np.maximum.at(reaches, response.nearest[needed], (past + step + _ANCHORAGE * spec.bar.diameter)[needed])
    return np.asarray(reaches)


def bar_mass(trial: TendonTrial, top: Array) -> float:
    """Of one frame, with this much `top` steel over each support."""
    response = trial.demand.response
    frame, reaches = response.frame, top_reaches(trial) + response.frame.faces
    ends = np.clip([frame.supports - reaches, frame.supports + reaches], frame.cuts[0], frame.cuts[-1])
    for_strength = response.by_segment(trial.bending[1].needed) > 0
    bottom = response.lengths * np.where(for_strength, 1.0, _BOTTOM_LENGTH)
    meshes = sum(trial.spec.meshes) * float(frame.widths @ np.diff(frame.cuts))
    return float(top @ (ends[1] - ends[0]) + trial.steel[1] @ bottom + meshes) * _DENSITY


def heights(trial: TendonTrial) -> TendonProfile:
    """Of its tendons, at the supports and the middle of each span."""
    profile, response = trial.profile, trial.demand.response
    highs, lows = profile.highs[response.supported], profile.lows[~response.overhangs]
    return TendonProfile(tuple(highs.tolist()), tuple(lows.tolist()))


def frame_needs(trial: TendonTrial, top: Array, counted: bool) -> tuple[Requirement, ...]:
    """What is not stated of one frame, with this much `top` steel over each support."""
    spec, profile, bottom = trial.spec, trial.profile, trial.steel[1]
    found: list[Requirement] = []
    if not counted:
        force = profile.P / trial.demand.width
        found.append(TendonCount(trial.count, force, force / profile.h))
    if not spec.heights:
        found.append(heights(trial))
    if spec.top_steel is None:
        found.append(BarsOverColumns(tuple(map(spec.bars_for, top)), float(top_reaches(trial).max())))
    if spec.bottom_steel is None and bottom.any():
        shown = ~trial.demand.response.overhangs | (bottom > 0)
        found.append(BarsInSpans(tuple(map(spec.bars_for, bottom[shown]))))
    if trial.transfer_steel:
        found.append(BarsForTransfer(spec.bars_for(trial.transfer_steel)))
    return tuple(found)


def general_needs(slab: Slab, spec: Specification, designed: bool) -> list[Requirement]:
    """Of a two-way slab as a whole. `designed` says that some frame's tendons are not stated or modeled."""
    found: list[Requirement] = [BandedTendons(spec.strand, spec.force)] if designed else []
    if not slab.overrides.transfer_strength:
        found.append(TransferStrength(spec.fci))
    if spec.top_steel is None:
        found.append(BondedBars.TOP_NEAR_COLUMNS)
    return found
