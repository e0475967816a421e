"""One frame with one number and profile of tendons: its stresses, bonded bars and deflections."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.aci318 import long_term_multiplier
from design.aci318 import post_tensioned as aci
from design.aci318.post_tensioned.flexure import bonded_steel
from design.aci318.post_tensioned.service import tensile_force
from design.aci318.prestressed import release_stress_limits, service_stress_limits
from design.checkers.post_tensioned.basis import LONG_TERM_LOSSES, Basis
from design.checkers.post_tensioned.frame import OWN, Response
from design.checkers.post_tensioned.profile import Profile, draped
from design.forces.factors import D
from loadpath.geometry.shapes import Array
from loadpath.units import KSI

# A column strip has half of the stiffness and about two thirds of the moment; a middle strip has the rest.
COLUMN_STRIP, MIDDLE_STRIP = 1.35, 0.65
_ROOM_TO_CROSS = float(np.hypot(1, MIDDLE_STRIP / COLUMN_STRIP))  # so that a panel's middle holds too
_NARROWEST = 0.5  # of its greatest width: where a strip is narrower, tendons have stopped in proportion
_SHORTEST_SPAN = 2.0  # m: a nib moves with its floor
_LEAST_BARS = 4  # over a column. 318-19 8.7.5.3, 318-11 18.9.3.3


class Demand:
    """The envelopes of a frame, which no choice of tendons changes. Pairs are top, then bottom."""

    def __init__(self, response: Response, basis: Basis) -> None:
        self.response, self.basis = response, basis
        tension = -response.moment, response.moment
        self.service = [response.greatest(one, basis.service.factors) for one in tension]
        self.factored = [response.greatest(one, basis.strength.factors) for one in tension]
        self.transient = response.greatest(response.deflection, basis.transient.factors)
        together = response.greatest(response.deflection, basis.service.factors)[0]
        self.variable = np.maximum(self.transient[0], together - response.deflection[:, D])
        self.width = float(response.frame.widths.max())
        self.present = np.minimum(response.b / (_NARROWEST * self.width), 1.0)  # the share of the tendons
        self.spans = np.maximum(response.lengths * np.where(response.overhangs, 2, 1), _SHORTEST_SPAN)
        self.least_top = np.array(
            [aci.minimum_top_steel(basis.panel.h, l1, self.width) for l1 in response.tributary.tolist()]
        )


@dataclass(frozen=True, eq=False)
class Stress:
    name: str
    values: Array  # (2, stations): at the top and the bottom
    moments: Array  # likewise: from load, where it stretches that face
    limit: float
    prestress: float  # over the effective prestress

    @property
    def ratio(self) -> float:
        return float(self.values.max()) / self.limit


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
    demand: Demand
    count: float
    balance: float

    @cached_property
    def profile(self) -> Profile:
        basis = self.demand.basis
        return draped(self.demand.response, basis, self.count * basis.force, self.balance)

    @cached_property
    def precompression(self) -> Array:
        return np.asarray(self.profile.P * self.demand.present / (self.demand.response.b * self.profile.h))

    @property
    def tension_limit(self) -> float:
        return aci.slab_tension_limit(self.demand.basis.panel.fc)

    def _tension(self, moments: Array, prestress: float) -> Array:
        balanced = np.outer((-1, 1), prestress * self.profile.balanced * self.demand.present)
        S = self.demand.response.b * self.profile.h**2 / 6
        return np.asarray((moments + balanced) / S - prestress * self.precompression)

    @cached_property
    def stresses(self) -> dict[str, Stress]:
        response, basis = self.demand.response, self.demand.basis
        own, dead = (np.outer((-1, 1), response.moment[:, case]) for case in (OWN, D))
        full = np.array([values for values, _ in self.demand.service])
        initial = 1 + LONG_TERM_LOSSES / basis.fse
        crushing, cracking = release_stress_limits(basis.fci)
        sustained, total, _, _ = service_stress_limits(basis.panel.fc)
        found = {}
        for name, moments, prestress, limit in (
            ("transfer_tension", own, initial, cracking),
            ("transfer_compression", own, initial, crushing),
            ("service_tension", full, 1.0, self.tension_limit),
            ("service_compression", full, 1.0, total),
            ("sustained_compression", dead, 1.0, sustained),
        ):
            values = self._tension(moments, prestress)
            if name.endswith("compression"):  # of the face opposite
                values = values + 2 * prestress * self.precompression
            found[name] = Stress(name, np.where(response.critical, values, 0.0), moments, limit, prestress)
        return found

    @cached_property
    def Aps(self) -> Array:
        return np.asarray(self.count * self.demand.basis.Ap * self.demand.present)

    @cached_property
    def bending(self) -> tuple[Bending, Bending]:
        response, basis, profile = self.demand.response, self.demand.basis, self.profile
        panel, found = basis.panel, []
        for face, (sign, dp) in enumerate(((-1, profile.placed), (1, panel.h - profile.placed))):
            Mu = (self.demand.factored[face][0] + sign * profile.secondary) * response.critical
            rho = self.Aps / (response.b * dp)
            fps = aci.unbonded_stress(basis.fse, panel.fc, rho, self.demand.spans.max() / panel.h)
            steel = bonded_steel(Mu, response.b, dp, self.Aps * fps, panel.d, panel.fc, panel.fy, basis.code)
            found.append(Bending(Mu, dp, fps, *steel))
        return found[0], found[1]

    @cached_property
    def least_bottom(self) -> Array:
        """At each station."""
        panel, ft = self.demand.basis.panel, self.stresses["service_tension"].values[1]
        top = -ft - 2 * self.precompression
        return aci.minimum_bottom_steel(ft, top, self.demand.response.b, panel.h, panel.fc, panel.fy)

    @cached_property
    def steel(self) -> tuple[Array, Array]:
        """Beside any mesh: over each support, and in the bottom of each segment."""
        response, basis = self.demand.response, self.demand.basis
        top, bottom = (
            np.minimum(one.needed, one.most) - mesh * response.b
            for one, mesh in zip(self.bending, basis.meshes, strict=True)
        )
        over = np.maximum(self.demand.least_top, _LEAST_BARS * basis.bar.area)
        np.maximum.at(over, response.nearest, top)
        under = response.by_segment(np.maximum(bottom, self.least_bottom - basis.meshes[1] * response.b))
        over, under = (
            np.ceil(np.maximum(one, 0.0) / basis.bar.area - 1e-9) * basis.bar.area
            if stated is None
            else np.full(len(one), stated)
            for one, stated in ((over, basis.top_steel), (under, basis.bottom_steel))
        )
        return over, under

    def provided(self, face: int) -> Array:
        """At each station, as far as it is of use."""
        response = self.demand.response
        own = self.steel[face][response.segment if face else response.nearest]
        return np.minimum(own + self.demand.basis.meshes[face] * response.b, self.bending[face].most)

    @cached_property
    def transfer_steel(self) -> float:
        """For all of the tension at transfer, if that is over its limit. 318-19 24.5.3.2.1, 318-11 18.4.1."""
        stress, panel = self.stresses["transfer_tension"], self.demand.basis.panel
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
        return response.by_segment(np.maximum(self.demand.transient[0], 0.0)), response.by_segment(total)

    @cached_property
    def stress_ratio(self) -> float:
        return max(one.ratio for one in self.stresses.values())

    @cached_property
    def shortfall(self) -> float:
        """The greatest ratio among all that tendons can change."""
        basis = self.demand.basis
        sag = COLUMN_STRIP * _ROOM_TO_CROSS * self.deflections[1] / basis.allowed_sags(self.demand.spans)[1]
        lacking = max(
            float(
                (
                    (one.needed - self.provided(face)) / (one.needed + self.Aps * one.fps / basis.panel.fy)
                ).max()
            )
            for face, one in enumerate(self.bending)
        )
        under = self.steel[1][self.demand.response.segment] + basis.meshes[1] * self.demand.response.b
        lacking = max(
            lacking, float(((self.least_bottom - under) / np.maximum(self.least_bottom, 1e-9)).max())
        )
        return max(self.stress_ratio, float(sag.max()), 1 + lacking if lacking > 1e-9 else 0.0)
