"""What acts on the bearing wythe of a masonry wall."""

from collections.abc import Iterator

import numpy as np

from design.checkers.masonry.checks import Action
from design.forces.walls.forces import WallForces
from design.forces.walls.strips import WallStrip
from loadpath.model.elements import Wall
from loadpath.model.masonry import Masonry


def actions_on(forces: WallForces, masonry: Masonry, bonded: bool = False) -> list[Action]:
    """Each strip under each combination. If `bonded`, a short pier shares its load with its flange."""
    strips = (strip for strip in forces.strips if not strip.upstand)
    found = (one for strip in strips for one in _actions(strip, forces.wall, masonry, bonded))
    return list(dict.fromkeys(found))


def _actions(strip: WallStrip, wall: Wall, masonry: Masonry, bonded: bool) -> Iterator[Action]:
    """Of several wythes, one is taken to carry all that bears on the wall."""
    t, storey, combinations = masonry.wythe.thickness, strip.storey, strip.factored.combinations
    share, flange = 1.0, np.zeros(len(combinations.rows))
    if bonded and strip.flange:
        share = strip.pier_length / (strip.pier_length + strip.flange.length)
        flange = strip.flange.load @ combinations.factors
    rows = np.column_stack([strip.factored.axial, strip.factored.moments, flange]).tolist()
    for combination, (foot, moment, theirs) in zip(combinations.rows, rows, strict=True):
        weight = float(combination.dead * strip.weight)
        top = max(foot - weight, 0.0)
        moment = moment * t / wall.thickness if masonry.wythes == 1 else top * t / 6
        top, foot = (share * P + (1 - share) * theirs for P in (top, top + weight / masonry.wythes))
        labels = combination.name, strip.label
        yield Action(top, foot, share * moment, storey.height, storey.free_top, *labels, combination.dead)
