"""Live load reduction and load combinations on a floor's effects, which come by component."""

import numpy as np

from design.aci318.two_way.strips import PATTERN
from design.basis.design_basis import DesignBasis
from design.forces.floors.floor import Floor
from loadpath.actions.cases import CASE_COUNT, D, L
from loadpath.actions.components import COMPONENTS, DEAD, LIVE
from loadpath.actions.reduction import ElementKind, Reduction
from loadpath.geometry.shapes import Array


class FloorLoading:
    """The combinations that matter to one floor, and its live load reduction by area."""

    def __init__(self, floor: Floor, basis: DesignBasis) -> None:
        self._floor, self._rules = floor, basis.loads
        self._reductions: dict[float, Reduction] = {}
        total = (floor.spread + floor.forces.sum(axis=0)) @ self.reduction(0.0).matrix
        self.strength = basis.loads.strength.on(total)
        self.service = basis.loads.service.on(total)
        self.transient = basis.loads.transient.on(total)

    def reduction(self, area: float) -> Reduction:
        """For one panel of the floor, or what one column carries."""
        area = round(area, 2)
        if area not in self._reductions:
            share = self._floor.spread * min(area / self._floor.suspended.area, 1.0)
            self._reductions[area] = self._rules.reduction(share, ElementKind.TWO_WAY_SLAB, 1)
        return self._reductions[area]

    @property
    def least_reduction(self) -> float:
        """The least factor on live load among the areas asked for so far."""
        return min(one.live for one in self._reductions.values())

    def patterned(self, places: Array) -> bool:
        """Whether live load is heavy enough anywhere to be arranged. 318-19 6.4.3, 318-11 13.7.6."""
        pressures = self._floor.pressures(places)
        return bool((pressures[:, LIVE].sum(axis=1) > PATTERN * pressures[:, DEAD].sum(axis=1)).any())

    def reduced(self, effects: Array, areas: Array) -> tuple[Array, Array]:
        """Rows of components followed by live load zones, as (n, cases) and (n, zones)."""
        sizes, index = np.unique(areas, return_inverse=True)
        found = [self.reduction(size) for size in sizes.tolist()]
        matrices = np.array([one.matrix for one in found]).reshape(-1, COMPONENTS, CASE_COUNT)[index]
        live = np.array([one.live for one in found])[index]
        return np.einsum("nc,nck->nk", effects[:, :COMPONENTS], matrices), effects[:, COMPONENTS:] * live[
            :, None
        ]

    def greatest(self, effects: Array, areas: Array) -> tuple[Array, list[str]]:
        """The greatest factored value of each row, and its combination."""
        cases, zones = self.reduced(effects, areas)
        by_zone = zones[..., None] * np.eye(CASE_COUNT)[L]
        arranged = PATTERN * self._rules.patterns.envelope(by_zone)[:, L] if zones.size else cases[:, L]
        pattern = arranged > cases[:, L]
        cases[:, L] = np.maximum(cases[:, L], arranged)
        values = cases @ self.strength.factors
        names = [
            self.strength.names[best] + (" (pattern)" if own and self.strength.factors[L, best] else "")
            for best, own in zip(values.argmax(axis=1).tolist(), pattern.tolist(), strict=True)
        ]
        return values.max(axis=1), names

    def arrangements(self, actions: Array, area: float) -> tuple[Array, list[str]]:
        """A force and two moments (3, columns) under each combination, and the patterns worst for each."""
        cases, zones = self.reduced(actions, np.full(3, area))
        states, names = [cases @ self.strength.factors], list(self.strength.names)
        for loaded in (*(zones > 0), *(zones < 0)) if zones.size else ():
            cases[:, L] = PATTERN * zones @ self._rules.patterns.presence(loaded)[:, L]
            states.append(cases @ self.strength.factors)
            names += [f"{name} (pattern)" for name in self.strength.names]
        return np.hstack(states), names

    def in_service(self, cases: Array) -> tuple[Array, Array, np.ndarray]:
        """From reduced rows: the dead load's effect, the greatest variable one, and which that is."""
        variable = cases @ self.transient.factors
        together = (cases @ self.service.factors).max(axis=-1) - cases[..., D]
        return cases[..., D], np.maximum(variable.max(axis=-1), together), variable.argmax(axis=-1)
