"""The tendons and bars that a metre of one-way slab needs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.aci318.post_tensioned.service import LEAST_PRECOMPRESSION, widest_tendon_spacing
from design.aci318.prestressed import service_stress_limits
from design.checkers.post_tensioned.profile import Profile, draped
from design.checkers.post_tensioned.sizing import BALANCES, MOST_PRECOMPRESSION
from design.checkers.post_tensioned.specification import Specification
from design.checkers.post_tensioned.trial import TendonTrial
from design.forces.equivalent_frames.envelope import FrameEnvelope
from loadpath.geometry.shapes import Array

LEAST_BONDED = 0.002  # of the section, which is 0.004 of its tension half. 318-19 7.6.2.3, 318-11 18.9.2
_CLOSER = 0.95  # each spacing that is tried, over the one before
_TRACE = 0.02  # of the greatest moment: less than this on a face needs no bars there


@dataclass(frozen=True, eq=False)
class StripTrial(TendonTrial):
    """`count` is per metre. Strips of the same spans take the tendon heights of their `leader`."""

    leader: FrameEnvelope

    @cached_property
    def profile(self) -> Profile:
        """That of its leader."""
        led = draped(self.leader.response, self.spec, self.count * self.spec.force, self.balance)
        return Profile(self.demand.response, led.h, led.P, led.highs, led.lows)

    @property
    def tension_limit(self) -> float:
        """Of Class U, which is uncracked."""
        return service_stress_limits(self.spec.panel.fc)[2]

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
        """The stated mesh or else what is needed, as far as it is of use."""
        stated = self.spec.meshes[face]
        return np.minimum(stated or 1.0001 * self.bonded[face], self.bending[face].most)

    @cached_property
    def shortfall(self) -> float:
        """The greatest ratio among all that tendons can change."""
        deflection = self.deflections[1] / self.spec.allowed_deflections(self.demand.spans)[1]
        lacking = any((one.needed > self.provided(face)).any() for face, one in enumerate(self.bending))
        return max(self.stress_ratio, float(deflection.max()), 1.01 * lacking)


def designed(demands: list[FrameEnvelope], spec: Specification, count: float | None) -> list[StripTrial]:
    """For strips of the same spans: the fewest tendons that work, or else the nearest to working."""
    leader = max(demands, key=lambda one: float(one.response.dead.sum()))
    tried = []
    for number in [count] if count else _counts(spec):
        for balance in BALANCES[: 1 if spec.heights else None]:
            trials = [StripTrial(one, spec, number, balance, leader) for one in demands]
            if all(one.works for one in trials):
                return trials
            tried.append(trials)
    return min(tried, key=lambda trials: max(one.shortfall for one in trials))


def _counts(spec: Specification) -> list[float]:
    h, rounded_down = spec.panel.h, spec.basis.bars.rounded_down
    spacings = [rounded_down(min(spec.force / (LEAST_PRECOMPRESSION * h), widest_tendon_spacing(h)))]
    closest = spec.force / (MOST_PRECOMPRESSION * h)
    while closest <= (closer := rounded_down(_CLOSER * spacings[-1])) < spacings[-1]:
        spacings.append(closer)
    return [1 / spacing for spacing in spacings]
