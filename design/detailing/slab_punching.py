"""Punching and moment transfer at the supports of a slab with mild top bars."""

from dataclasses import replace

import numpy as np

from design.aci318.two_way import punching as aci
from design.assessment.checks import worst_ratio
from design.assessment.records import Check
from design.detailing.moment_transfer import moment_transfer
from design.detailing.punching import PunchedConcrete, punching_check, punching_remedy, two_way_strength
from design.detailing.slab_bars import Bars
from design.detailing.slab_sheet import SlabSheet
from design.forces.floors.demands import COLUMN_STRIP, PunchingDemand
from design.forces.floors.floor import Floor
from design.requirements.two_way import ColumnBand, StrongerColumnHead
from loadpath.analysis.floors.framing import SlabColumn, SlabWall
from loadpath.display import Units
from loadpath.geometry.shapes import Array
from loadpath.model.elements import Identity
from loadpath.model.inputs import Input, as_stated
from loadpath.model.reinforcement import SpacedBars


def check_punching(punches: list[PunchingDemand], floor: Floor, bars: Bars, sheet: SlabSheet) -> None:
    """Adds each critical section to the sheet, then the worst moment transfer and the bars that it needs."""
    sheet.inputs += punching_inputs(punches, floor, sheet.basis.units)
    transfers, bands = [], []
    for punch in punches:
        checks, own = _check(punch, floor.punching_supports[punch.support], bars, sheet)
        transfers += checks
        bands += own
    if worst := max(transfers, key=lambda check: check.ratio, default=None):
        sheet.add(worst, StrongerColumnHead(worst.location))
    if bands:
        sheet.requirements.append(ColumnBand(max(bands, key=lambda one: one.area_per_length)))


def punching_inputs(punches: list[PunchingDemand], floor: Floor, units: Units) -> list[Input]:
    """The capitals and shear reinforcement that the project file states at these sections."""
    size = units.size
    inputs: list[Input] = []
    for index in dict.fromkeys(punch.support for punch in punches):
        support = floor.punching_supports[index]
        if (capital := support.element.overrides.capital) and index < len(floor.columns):
            keys = support.element.overrides.cite("capital")
            inputs += as_stated(keys, "capital", capital, "m", f"column heads of {size(capital)}")
        if bars := support.reinforcement:
            kind = "studs" if bars.studs else "stirrup legs"
            text = f"lines of {bars.legs} {kind} of {size(bars.diameter)}"
            text += f", at {size(bars.spacing)} out to {size(bars.reach)}"
            inputs += as_stated(support.reinforcement_keys, "punching_reinforcement", kind, "", text)
    return inputs


def placed(check: Check, punch: PunchingDemand, support: Identity) -> Check:
    """The check, as made at this critical section of a support."""
    where = f"{punch.where} {support.label}"
    return replace(check, location=where, at=support.guid, outer_section=not punch.at_face)


def _check(
    punch: PunchingDemand, support: SlabColumn | SlabWall, bars: Bars, sheet: SlabSheet
) -> tuple[list[Check], list[SpacedBars]]:
    """Adds the punching check, and returns those of moment transfer with their bars."""
    panel, basis, identity = bars.designer.panel, sheet.basis, support.element.identity
    forces, concrete, stated = (
        _as_built(punch, bars),
        PunchedConcrete(panel.fc, panel.lam),
        support.reinforcement,
    )
    gamma = None
    if punch.transfers and not stated:
        gamma = _relieved(punch, forces, two_way_strength(forces, concrete, None, basis).design, bars)
    check = placed(punching_check(forces, concrete, stated, basis, gamma=gamma), punch, identity)
    sheet.add(check, punching_remedy(forces, concrete, stated, check, basis))
    if not punch.transfers or (gamma is None and not punch.at_face):
        return [], []
    shares = aci.gammas(forces.section) if gamma is None else gamma
    checks, bands = moment_transfer(punch, shares, forces.direct_stress, bars)
    return [placed(one, punch, identity) for one in checks], bands


def _as_built(punch: PunchingDemand, bars: Bars) -> PunchingDemand:
    """With a shallower and shorter section if the top bars turned out larger than was assumed."""
    section, group = punch.section, (True, COLUMN_STRIP)
    lost = bars.of(group).bar.diameter - bars.designer.panel.db if group in bars.groups else 0.0
    if lost <= 0:
        return punch
    segments = section.segments * (1 - lost / min(section.b))
    return replace(punch, section=replace(section, d=section.d - lost, segments=segments))


def _relieved(punch: PunchingDemand, built: PunchingDemand, phi_vc: float, bars: Bars) -> Array | None:
    """A lower γv, where bars can take more of the moment at a free edge. They get no more than is needed."""
    if built.stresses().max() <= phi_vc:
        return None
    usual, vuv = aci.gammas(built.section), built.direct_stress
    least = aci.relieved_gammas(built.section, vuv, phi_vc)
    tried = (usual + (least - usual) * share for share in np.linspace(0.1, 1, 10))
    enough = next((one for one in tried if built.stresses(one).max() <= phi_vc), None)
    if enough is None or worst_ratio(moment_transfer(punch, enough, vuv, bars)[0]) > 1:
        return None
    return np.asarray(enough)
