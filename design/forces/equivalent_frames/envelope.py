"""The greatest forces in an equivalent frame, which no choice of tendons changes."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from design.aci318.two_way.strips import PATTERN
from design.basis.design_basis import DesignBasis
from design.forces.equivalent_frames.frame import OWN, EquivalentFrame, FrameResponse
from design.forces.floors.floor import Floor
from loadpath.actions.cases import LR, S_DRIFTED, S_UNIFORM, D, L
from loadpath.actions.combinations import Combinations
from loadpath.actions.reduction import UNREDUCED
from loadpath.actions.rules import LoadRules
from loadpath.geometry.shapes import Array

_LIVE = [L, LR]
_LONG_OVERHANG = 0.15  # of the longest span: live load on it alone matters
_SHORTEST_SPAN = 2.0  # m: a nib moves with its floor


class Greatest(NamedTuple):
    """An effect at each station, with the combination that gives it there."""

    values: Array
    combinations: list[str]


class FrameEnvelope:
    """Of a frame in a two-way slab. Pairs are for tension on the top, then on the bottom."""

    def __init__(self, frame: EquivalentFrame, rules: LoadRules) -> None:
        """`rules` have only the combinations that matter to the floor."""
        self.response = response = FrameResponse(frame)
        self.rules = rules
        reach = response.lengths[response.overhangs].max(initial=0.0)
        heavy = (response.live > PATTERN * response.dead).any()
        self._patterned = bool(heavy or reach > _LONG_OVERHANG * response.lengths.max())
        tension = -response.moment, response.moment
        self.service = [self._greatest(rules.service, one) for one in tension]
        self.factored = [self._greatest(rules.strength, one) for one in tension]
        self.shear = self._greatest(rules.strength, response.shear, -response.shear)
        self.transient = self._greatest(rules.transient, response.deflection)
        together = self._greatest(rules.service, response.deflection).values
        self.variable = np.maximum(self.transient.values, together - response.deflection[:, D])
        self.width = float(frame.widths.max())
        self.spans = np.maximum(response.lengths * np.where(response.overhangs, 2, 1), _SHORTEST_SPAN)

    @property
    def governing_transient(self) -> str:
        """The variable load that deflects it most."""
        return self.transient.combinations[self.transient.values.argmax()]

    def _arranged(self, effects: Array) -> Array:
        """Live load is all on, or three quarters of it lies where it does most harm. 318-19 6.4.3."""
        cases, full = self.rules.patterns.envelope(self.response.zones(effects)), effects[:, _LIVE]
        cases[:, _LIVE] = np.maximum(full, PATTERN * cases[:, _LIVE]) if self._patterned else full
        return cases

    def _greatest(self, combinations: Combinations, *effects: Array) -> Greatest:
        values = np.hstack([self._arranged(one) @ combinations.factors for one in effects])
        names = combinations.names * len(effects)
        return Greatest(values.max(axis=1), [names[one] for one in values.argmax(axis=1).tolist()])

    def at_support(self, index: int) -> Array:
        """(reaction and unbalanced moment, arrangements of live load, combinations), factored."""
        response = self.response
        effects = np.array([response.reactions[index], response.joint_moments[index]])
        zones, cases = response.zones(effects), [effects[:, :OWN]]
        force, moment = np.delete(zones, D, axis=-1).sum(axis=-1)
        snow = zones[..., [S_UNIFORM, S_DRIFTED]].any()
        for loaded in (force > 0, moment > 0, moment < 0) if self._patterned or snow else ():
            arranged = (zones * self.rules.patterns.presence(loaded)).sum(axis=1)
            arranged[:, _LIVE] = PATTERN * arranged[:, _LIVE] if self._patterned else effects[:, _LIVE]
            cases.append(arranged)
        return np.asarray(np.stack(cases, axis=1) @ self.rules.strength.factors)


class OneWayEnvelope(FrameEnvelope):
    """Of a strip of one-way slab, where all of the live load is arranged. 318-19 6.4.2."""

    def _arranged(self, effects: Array) -> Array:
        return self.rules.patterns.envelope(self.response.zones(effects))


def rules_for(floor: Floor, basis: DesignBasis) -> LoadRules:
    """With only the combinations that matter to a floor's loads."""
    rules, loads = basis.loads, (floor.spread + floor.forces.sum(axis=0)) @ UNREDUCED.matrix
    return replace(
        rules,
        strength=rules.strength.on(loads),
        service=rules.service.on(loads),
        transient=rules.transient.on(loads),
    )
