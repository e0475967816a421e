"""The top bars that take into a column the share of its moment that shear does not."""

import numpy as np

from design import aci318
from design.aci318.two_way import punching as aci
from design.assessment.checks import strength_check
from design.assessment.records import Check
from design.detailing.slab_bars import Bars
from design.forces.floors.demands import COLUMN_STRIP
from design.forces.punching import PunchingForces
from loadpath.geometry.shapes import Array
from loadpath.model.reinforcement import SpacedBars


def transfer_width(forces: PunchingForces, axis: int) -> float:
    """The column's width and 1.5 h each side, across an axis. 318-19 8.4.2.2.3, 318-11 13.5.3.2."""
    section, across = forces.section, 1 - axis
    sides = 1 if section.cut_short[across] else 2
    return section.b[across] + sides * (1.5 * forces.h - section.d / 2)


def moment_transfer(
    forces: PunchingForces, gamma: Array, vuv: float, bars: Bars
) -> tuple[list[Check], list[SpacedBars]]:
    """γf Msc about each axis, and the bands of bars that it needs where the column strip's are too few."""
    designer, h = bars.designer, forces.h
    panel, code, usual = designer.panel, designer.code, bars.of((True, COLUMN_STRIP))
    least = aci.minimum_steel_at_column(vuv, forces.section, panel.fc, panel.fy, code, panel.lam)
    checks, bands = [], []
    for axis in (0, 1):
        width, state = transfer_width(forces, axis), int(np.abs(forces.Msc[axis]).argmax())
        Mu, own = float((1 - gamma[axis]) * abs(forces.Msc[axis, state])), usual
        if True not in bars.known:
            own = designer.arranged({h: Mu / width}, least) or designer.fullest(h)
            own = max(usual, own, key=lambda one: one.area_per_length)
        elif least > own.area_per_length:
            bands.append(designer.arranged({h: 0.0}, least) or designer.fullest(h))
        bands += [] if own is usual else [own]
        d, As = designer.depth(h, own.bar), own.area_per_length * width
        strength = aci318.flexural_strength(width, d, As, panel.fc, panel.fy, code)
        checks.append(strength_check("moment_transfer", Mu, "N*m", strength, forces.combinations[state]))
    return checks, bands
