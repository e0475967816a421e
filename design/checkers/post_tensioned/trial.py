"""One frame with one number and profile of tendons: its stresses, bonded bars and deflections."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

import numpy as np

from design.aci318 import long_term_multiplier
from design.aci318 import post_tensioned as aci
from design.aci318.post_tensioned.flexure import bonded_steel
from design.aci318.post_tensioned.service import tensile_force
from design.aci318.prestressed import release_stress_limits, service_stress_limits
from design.checkers.post_tensioned.profile import Profile, draped
from design.checkers.post_tensioned.specification import LONG_TERM_LOSSES, Specification
from design.forces.equivalent_frames.envelope import FrameEnvelope
from design.forces.equivalent_frames.frame import OWN
from loadpath.actions.cases import D
from loadpath.geometry.shapes import Array
from loadpath.units import KSI

# A column strip has half of the stiffness and about two thirds of the moment; a middle strip has the rest.
COLUMN_STRIP, MIDDLE_STRIP = 1.35, 0.65
_ROOM_TO_CROSS = float(np.hypot(1, MIDDLE_STRIP / COLUMN_STRIP))  # so that a panel's middle holds too
_NARROWEST = 0.5  # of its greatest width: where a strip is narrower, tendons have stopped in proportion
_LEAST_BARS = 4  # over a column. 318-19 8.7.5.3, 318-11 18.9.3.3


class Stage(Enum):
    """When a stress is checked."""

    TRANSFER = auto()
    SERVICE = auto()
    SUSTAINED = auto()


@dataclass(frozen=True, eq=False)
class Stress:
    """In the uncracked section at one stage, in tension or in compression."""

    stage: Stage
    compression: bool
    values: Array  # (2, stations): with the top in tension, and with the bottom
    moments: Array  # likewise: from load, where it stretches that face
    limit: float
    prestress: float  # over the effective prestress

    @property
    def ratio(self) -> float:
        """At the worst station."""
        return float(self.values.max()) / self.limit


class Stresses(NamedTuple):
    """Each that has a limit."""

    transfer_tension: Stress
    transfer_compression: Stress
    service_tension: Stress
    service_compression: Stress
    sustained_compression: Stress


@dataclass(frozen=True, eq=False)
class Bending:
    """At each station, with tension on one face."""

    Mu: Array
    dp: Array
    fps: Array
    needed: Array  # bonded steel
    most: Array


@dataclass(frozen=True, eq=False)
class TendonTrial:
    """A frame with `count` tendons, draped to lift `balance` times its dead load."""

    demand: FrameEnvelope
    spec: Specification
    count: float
    balance: float

    @cached_property
    def present(self) -> Array:
        """The share of the tendons at each station."""
        return np.minimum(self.demand.response.b / (_NARROWEST * self.demand.width), 1.0)

    @cached_property
    def least_top(self) -> Array:
        """The least bonded steel over each support."""
        h, width = self.spec.panel.h, self.demand.width
        return np.array(
            [aci.minimum_top_steel(h, l1, width) for l1 in self.demand.response.tributary.tolist()]
        )

    @cached_property
    def profile(self) -> Profile:
        """The heights of its tendons."""
        spec = self.spec
        return draped(self.demand.response, spec, self.count * spec.force, self.balance)

    @cached_property
    def precompression(self) -> Array:
        """P/A at each station."""
        return np.asarray(self.profile.P * self.present / (self.demand.response.b * self.profile.h))

    @property
    def tension_limit(self) -> float:
        """In service."""
        return aci.slab_tension_limit(self.spec.panel.fc)

    @cached_property
    def stresses(self) -> Stresses:
        """At transfer, in service and under sustained load."""
        response, spec = self.demand.response, self.spec
        own, dead = (np.outer((-1, 1), response.moment[:, case]) for case in (OWN, D))
        full = np.array([one.values for one in self.demand.service])
        crushing, cracking = release_stress_limits(spec.fci)
        sustained, total, _, _ = service_stress_limits(spec.panel.fc)
        return Stresses(
            self._stress(Stage.TRANSFER, own, cracking, compression=False),
            self._stress(Stage.TRANSFER, own, crushing, compression=True),
            self._stress(Stage.SERVICE, full, self.tension_limit, compression=False),
            self._stress(Stage.SERVICE, full, total, compression=True),
            self._stress(Stage.SUSTAINED, dead, sustained, compression=True),
        )

    def _stress(self, stage: Stage, moments: Array, limit: float, compression: bool) -> Stress:
        response = self.demand.response
        prestress = 1 + LONG_TERM_LOSSES / self.spec.fse if stage is Stage.TRANSFER else 1.0
        balanced = np.outer((-1, 1), prestress * self.profile.balanced * self.present)
        bending = (moments + balanced) / (response.b * self.profile.h**2 / 6)
        values = bending + (1 if compression else -1) * prestress * self.precompression
        return Stress(stage, compression, np.where(response.critical, values, 0.0), moments, limit, prestress)

    @cached_property
    def Aps(self) -> Array:
        """At each station."""
        return np.asarray(self.count * self.spec.Ap * self.present)

    @cached_property
    def bending(self) -> tuple[Bending, Bending]:
        """With tension on the top, and on the bottom."""
        response, spec, profile = self.demand.response, self.spec, self.profile
        panel, found = spec.panel, []
        for face, (sign, dp) in enumerate(((-1, profile.placed), (1, panel.h - profile.placed))):
            Mu = (self.demand.factored[face].values + sign * profile.secondary) * response.critical
            rho = self.Aps / (response.b * dp)
            fps = aci.unbonded_stress(spec.fse, panel.fc, rho, self.demand.spans.max() / panel.h)
            steel = bonded_steel(Mu, response.b, dp, self.Aps * fps, panel.d, panel.fc, panel.fy, spec.code)
            found.append(Bending(Mu, dp, fps, *steel))
        return found[0], found[1]

    @cached_property
    def least_bottom(self) -> Array:
        """At each station."""
        panel, ft = self.spec.panel, self.stresses.service_tension.values[1]
        top = -ft - 2 * self.precompression
        return aci.minimum_bottom_steel(ft, top, self.demand.response.b, panel.h, panel.fc, panel.fy)

    @cached_property
    def steel(self) -> tuple[Array, Array]:
        """Beside any mesh: over each support, and in the bottom of each segment."""
        response, spec = self.demand.response, self.spec
        top, bottom = (
            np.minimum(one.needed, one.most) - mesh * response.b
            for one, mesh in zip(self.bending, spec.meshes, strict=True)
        )
        over = np.maximum(self.least_top, _LEAST_BARS * spec.bar.area)
        np.maximum.at(over, response.nearest, top)
        under = response.by_segment(np.maximum(bottom, self.least_bottom - spec.meshes[1] * response.b))
        over, under = (
            np.array([spec.bars_for(area).area for area in one.tolist()])
            if stated is None
            else np.full(len(one), stated)
            for one, stated in ((over, spec.top_steel), (under, spec.bottom_steel))
        )
        return over, under

    def provided(self, face: int) -> Array:
        """At each station, as far as it is of use."""
        response = self.demand.response
        own = self.steel[face][response.segment if face else response.nearest]
        return np.minimum(own + self.spec.meshes[face] * response.b, self.bending[face].most)

    @cached_property
    def transfer_steel(self) -> float:
        """For all of the tension at transfer, if that is over its limit. 318-19 24.5.3.2.1, 318-11 18.4.1."""
        stress, panel = self.stresses.transfer_tension, self.spec.panel
        other = -stress.values - 2 * stress.prestress * self.precompression
        force = tensile_force(stress.values, other, self.demand.response.b, panel.h)
        return float((force * (stress.values > stress.limit)).max()) / min(0.6 * panel.fy, 30 * KSI)

    @cached_property
    def deflections(self) -> tuple[Array, Array]:
        """The greatest in each segment: under variable load, and with creep under dead load and prestress."""
        response = self.demand.response
        creep = long_term_multiplier() * (
            response.deflection[:, D] + self.profile.effect(response.deflection)
        )
        total = np.maximum(creep + self.demand.variable, -creep)
        return response.by_segment(np.maximum(self.demand.transient.values, 0.0)), response.by_segment(total)

    @cached_property
    def stress_ratio(self) -> float:
        """The worst of its stresses, over its limit."""
        return max(one.ratio for one in self.stresses)

    @cached_property
    def shortfall(self) -> float:
        """The greatest ratio among all that tendons can change."""
        spec = self.spec
        deflection = (
            COLUMN_STRIP
            * _ROOM_TO_CROSS
            * self.deflections[1]
            / spec.allowed_deflections(self.demand.spans)[1]
        )
        lacking = max(
            float(
                ((one.needed - self.provided(face)) / (one.needed + self.Aps * one.fps / spec.panel.fy)).max()
            )
            for face, one in enumerate(self.bending)
        )
        under = self.steel[1][self.demand.response.segment] + spec.meshes[1] * self.demand.response.b
        lacking = max(
            lacking, float(((self.least_bottom - under) / np.maximum(self.least_bottom, 1e-9)).max())
        )
        return max(self.stress_ratio, float(deflection.max()), 1 + lacking if lacking > 1e-9 else 0.0)

    @property
    def works(self) -> bool:
        """Whether it meets all that tendons can change. The stresses are quickest, so they come first."""
        return self.stress_ratio <= 1 and self.shortfall <= 1
