"""What acts on the bearing wythe of a masonry wall, and what holds it upright."""

from collections.abc import Iterator

import numpy as np

from design.checkers.masonry.checks import Action
from design.forces.factors import D, combined
from design.forces.nearby import nearby
from design.forces.table import DesignForces
from design.forces.walls import WallDemands, WallStrip
from loadpath.actions.asce7.combinations import strength_combinations
from loadpath.actions.components import LoadComponent, force
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import polygons
from loadpath.model.elements import Wall
from loadpath.model.kinds import Role, Substance
from loadpath.model.masonry import Masonry
from loadpath.units import INCH

TIE_SPACING = 24 * INCH
_THICKEST_VENEER = 0.125  # m
_CAVITY = 0.3  # m from the face of a veneer to its backing
_DEEPEST_NOTCH = 0.6  # m
_SHORT_PIER = 0.6  # m
_JOINT = 0.03  # m
_FLANGE = 6  # thicknesses of a bonded wall that work with a pier
_ANY_FACTOR = 1.4  # on all of a neighbour's load
_STRAY_WIDTH = 0.5  # m of floor or roof: the edge of one that happens to lap onto it


def spread_to_mid_height(bearing: float, thickness: float, height: float) -> float:
    """A concentrated load spreads one across for two down, on each side, as far as half the height."""
    return bearing + height / 2


def actions_on(
    demands: WallDemands, masonry: Masonry, table: DesignForces, bonded: bool = False
) -> Iterator[Action]:
    """Of several wythes, one is taken to carry all that bears on the wall.

    If `bonded`, a short pier shares its load with a wall that meets it.
    """
    t, combinations = masonry.wythe.thickness, strength_combinations(table.code)
    for strip in demands.strips:
        if _is_upstand(strip, demands):
            continue
        names, axial, moments = strip.cases(combinations)
        share, theirs = _flange(strip, demands.wall, table) if bonded else (1.0, 0.0)
        factors = [one[D] for _, one in combined(combinations, abs(strip.load))]
        for name, foot, moment, factor in zip(names, axial.tolist(), moments.tolist(), factors, strict=True):
            weight = float(factor * strip.weight)
            top = max(foot - weight, 0.0)
            moment = moment * t / demands.wall.thickness if masonry.wythes == 1 else top * t / 6
            top, foot = (share * P + (1 - share) * theirs for P in (top, top + weight / masonry.wythes))
            storey = strip.storey
            yield Action(top, foot, share * moment, storey.height, storey.free_top, name, strip.label)


def _is_upstand(strip: WallStrip, demands: WallDemands) -> bool:
    """What is left beside the notch that a floor cuts in the top of a wall. The floor bears below it."""
    (start, end), low, high = strip.pier, strip.storey.bottom + 0.1, strip.storey.top - _DEEPEST_NOTCH
    holes = (ring for part in polygons(demands.face) for ring in part.interiors)
    if end - start > _SHORT_PIER or high <= low or any(ring.bounds[3] > high for ring in holes):
        return False
    return all(
        any(
            a <= start + 0.01 and end - 0.01 <= b and b - a > 2 * (end - start)
            for a, b in demands.solid_at(z)
        )
        for z in np.linspace(low, high, 8).tolist()
    )


def _flange(strip: WallStrip, wall: Wall, table: DesignForces) -> tuple[float, float]:
    """The pier's share of itself and the flange of a wall that meets it, and that wall's own line load."""
    (start, end), level = strip.pier, (strip.storey.bottom + strip.storey.top) / 2
    pier = wall.plan.stretch(start, end)
    joint = [
        other
        for other in nearby(table, Role.WALL, pier, wall.thickness / 2 + _JOINT)
        if isinstance(other, Wall) and other is not wall and other.bottom < level < other.top
        if other.thickness > 0.9 * wall.thickness and other.material.substance is not Substance.TIMBER
    ]
    if end - start > _SHORT_PIER or not joint:
        return 1.0, 0.0
    other = max(joint, key=lambda one: one.plan.length)
    length = min(_FLANGE * wall.thickness, other.plan.length)
    theirs = _ANY_FACTOR * force(table.analysis.members[other].total) / other.plan.length
    return (end - start) / (end - start + length), theirs


def is_veneer(member: Member, masonry: Masonry, table: DesignForces) -> bool:
    """A thin leaf that carries no floor, with a wall close behind it."""
    wall = member.element
    assert isinstance(wall, Wall)
    floors = member.total[LoadComponent.AREA_FLOOR] + member.total[LoadComponent.AREA_ROOF]
    if masonry.wythe.thickness > _THICKEST_VENEER or floors > _STRAY_WIDTH * wall.plan.length:
        return False
    reach = wall.thickness / 2 + _CAVITY
    beside, backed = wall.plan.line.buffer(reach, cap_style="flat"), 0.0
    for role in (Role.WALL, Role.PARTITION):
        for other in nearby(table, role, wall.plan.line, reach):
            if not isinstance(other, Wall) or other is wall or other.footprint.intersects(wall.plan.line):
                continue
            height = min(other.top, wall.top) - max(other.bottom, wall.bottom)
            if height > 0 and (part := beside.intersection(other.footprint)).area > 0:
                stations = [wall.plan.station(x, y) for x, y in part.convex_hull.exterior.coords]
                backed += (max(stations) - min(stations)) * height
    return bool(backed > 0.4 * wall.face.area)
