"""Which beams carry the same loads on the same spans, so that their work is done once."""

from typing import Any

import numpy as np

from design.forces.kinds import element_kind
from design.forces.table import DesignForces
from loadpath.actions.components import COMPONENTS
from loadpath.analysis.member import Member, SpanAction
from loadpath.geometry.shapes import Array

_STEPS = np.array(
    [1e5, 1e5, *[1e3] * COMPONENTS]
)  # in a metre for a load's ends, and in a unit for its values
_ROW = np.dtype((np.void, _STEPS.nbytes))


def span_likeness(member: Member, table: DesignForces) -> int:
    """A number shared by beams that agree in spans, rigidity, loads, and all that reduces the loads."""
    numbers: dict[object, int] = table.memo.setdefault(span_likeness, {})
    if (number := numbers.get(member)) is None:
        action = member.action
        assert isinstance(action, SpanAction)
        beam, loads = action.beam, action.loads
        rows = np.concatenate([loads.starts[:, None], loads.ends[:, None], loads.values], axis=1)
        rounded: Array = np.ascontiguousarray(np.rint(rows * _STEPS) + 0.0)
        packed: list[Any] = rounded.view(_ROW).ravel().tolist()
        key = (
            (action.index, beam.hinges, member.floors, element_kind(member, table.analysis)),
            tuple([round(place * 1e5) for place in (*beam.limits.tolist(), *beam.supports.tolist())]),
            tuple([round(rigidity, -1) for rigidity in beam.rigidities.tolist()]),
            b"".join(sorted(packed)),
        )
        number = numbers[member] = numbers.setdefault(key, len(numbers))
    return number
