"""A metre of one-way slab as a frame on knife edges, and the tendons and bars that it needs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.aci318.post_tensioned.service import LEAST_PRECOMPRESSION, widest_tendon_spacing
from design.aci318.prestressed import service_stress_limits
from design.checkers.post_tensioned.basis import Basis
from design.checkers.post_tensioned.frame import OWN, Frame, Response
from design.checkers.post_tensioned.profile import Profile, draped
from design.checkers.post_tensioned.sizing import BALANCES, MOST_PRECOMPRESSION
from design.checkers.post_tensioned.trial import Demand, TendonTrial
from design.detailing.transitional import buildable
from design.forces.factors import L
from design.forces.one_way.slab_strips import LoadedStrip
from loadpath.display import Units
from loadpath.geometry.shapes import Array
from loadpath.solvers.beam import BeamLoads

LEAST_BONDED = 0.002  # of the section, which is 0.004 of its tension half. 318-19 7.6.2.3, 318-11 18.9.2
_CLOSER = 0.95  # each spacing that is tried, over the one before
_TRACE = 0.02  # of the greatest moment: less than this on a face needs no bars there


class StripResponse(Response):
    def greatest(self, effects: Array, factors: Array) -> tuple[Array, np.ndarray]:
        """All of the live load is arranged, where a two-way slab has three quarters. 318-19 6.4.2."""
        cases = effects[:, :OWN].copy()
        cases[:, L] = np.maximum(effects[:, self.live], 0.0).sum(axis=1)
        values = cases @ factors
        return values.max(axis=1), values.argmax(axis=1)


def demand_of(strip: LoadedStrip, own_weight: float, basis: Basis) -> Demand:
    """`own_weight` is a pressure, which the strip's dead load includes."""
    beam, loads = strip.beam, strip.loads
    start, end = beam.limits[[0, -1]].tolist()
    values = np.zeros((len(loads.starts) + 1, OWN + 1))
    values[:-1, :OWN] = loads.values.reshape(len(loads.starts), -1, OWN).sum(axis=1)
    values[-1, OWN] = own_weight * (end - start)
    frame = Frame(
        supports=beam.supports - start,
        faces=np.array([one.reach * one.integral for one in strip.ends]),
        springs=np.zeros(len(strip.ends)),
        cuts=np.array([0.0, end - start]),
        widths=np.ones(1),
        loads=BeamLoads(np.append(loads.starts, start) - start, np.append(loads.ends, end) - start, values),
        EI=basis.panel.EI,
    )
    return Demand(StripResponse(frame), basis)


@dataclass(frozen=True, eq=False)
class StripTrial(TendonTrial):
    """`count` is per metre. Strips of the same spans take the tendon heights of their `leader`."""

    leader: Demand

    @cached_property
    def profile(self) -> Profile:
        basis = self.demand.basis
        led = draped(self.leader.response, basis, self.count * basis.force, self.balance)
        return Profile(self.demand.response, led.h, led.P, led.highs, led.lows)

    @property
    def tension_limit(self) -> float:
        """Of Class U, which is uncracked."""
        return service_stress_limits(self.demand.basis.panel.fc)[2]

    @cached_property
    def bonded(self) -> tuple[float, float]:
        """The steel that the top and the bottom need, which is none on a face that is never stretched."""
        greatest, least = max(one.Mu.max() for one in self.bending), LEAST_BONDED * self.profile.h
        top, bottom = (
            max(float(np.minimum(one.needed, one.most).max()), least)
            if one.needed.any() or one.Mu.max() > _TRACE * greatest
            else 0.0
            for one in self.bending
        )
        return top, bottom

    def provided(self, face: int) -> Array:
        stated = self.demand.basis.meshes[face]
        return np.minimum(stated or 1.0001 * self.bonded[face], self.bending[face].most)

    @cached_property
    def shortfall(self) -> float:
        sag = self.deflections[1] / self.demand.basis.allowed_sags(self.demand.spans)[1]
        lacking = any((one.needed > self.provided(face)).any() for face, one in enumerate(self.bending))
        return max(self.stress_ratio, float(sag.max()), 1.01 * lacking)


def designed(demands: list[Demand], count: float | None, units: Units) -> list[StripTrial]:
    """For strips of the same spans: the fewest tendons that work, or else the nearest to working."""
    basis, leader = demands[0].basis, max(demands, key=lambda one: float(one.response.dead.sum()))
    tried = []
    for number in [count] if count else _counts(basis, units):
        for balance in BALANCES[: 1 if basis.heights else None]:
            trials = [StripTrial(one, number, balance, leader) for one in demands]
            if all(one.stress_ratio <= 1 and one.shortfall <= 1 for one in trials):
                return trials
            tried.append(trials)
    return min(tried, key=lambda trials: max(one.shortfall for one in trials))


def _counts(basis: Basis, units: Units) -> list[float]:
    h = basis.panel.h
    spacings = [buildable(min(basis.force / (LEAST_PRECOMPRESSION * h), widest_tendon_spacing(h)), units)]
    closest = basis.force / (MOST_PRECOMPRESSION * h)
    while closest <= (closer := buildable(_CLOSER * spacings[-1], units)) < spacings[-1]:
        spacings.append(closer)
    return [1 / spacing for spacing in spacings]
