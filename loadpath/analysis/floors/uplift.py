"""What can hold a slab down, and whether a slab that nothing holds down would tip."""

import math

import numpy as np
import shapely

from loadpath.actions.components import CASES, DEAD
from loadpath.analysis.floors.cast_floor import CastFloor
from loadpath.analysis.floors.framing import SlabWall
from loadpath.analysis.member import Member
from loadpath.geometry.shapes import Array, edges
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import ONE_FLOOR, SIDE_GAP
from loadpath.model.elements import Element, FrameElement, Slab, Wall
from loadpath.model.findings import FindingKind
from loadpath.model.kinds import Role, Substance
from loadpath.model.requirements import Anchorage

# Factors against overturning, on the dead load that resists it and on live load. ASCE 7 Section 2.3.1
_RESISTING, _DEAD, _VARIABLE = 0.9, 1.2, 1.6
_HELD = 500.0  # N: less is held by any connection
_SLIGHT_TENSION = 0.1  # of the yield load
_ON_THE_EDGE = 0.3  # m from the line that a slab would tip about: a tie this near has no lever arm


def is_tied(support: Element) -> bool:
    """Bars tie a slab to cast concrete. On masonry, steel, timber or a precast ledge it only bears."""
    return support.material.substance in (Substance.CONCRETE, Substance.UNKNOWN)


def tied_supports(floor: CastFloor) -> list[bool]:
    """Whether each of a floor's columns, and then each of its walls, can hold it down."""
    level = min((column.element.top for column in floor.columns), default=0.0)
    columns = [
        is_tied(one.element)
        or bool(np.any(one.spring.rotational))
        or bool(floor.beams_near(one.spring.outline, SIDE_GAP))
        or one.element.top > level + ONE_FLOOR  # it runs on through the slab
        for one in floor.columns
    ]
    return columns + [is_tied(wall.element) for wall in floor.walls]


def weight_over(wall: SlabWall, level: float, standing: set[Element | None], site: Site) -> float:
    """Of the walls just over a line support that clamp the slab, but for those `standing` on the slab."""
    weight = 0.0
    for other in site.structure.near(wall.body, 0.0, level + ONE_FLOOR / 2, level + ONE_FLOOR):
        if isinstance(other, Wall) and other.role is Role.WALL and other not in standing:
            share = other.plan.line.intersection(wall.body).length / other.plan.length
            weight += other.weight * share * min((other.top - level) / (other.top - other.bottom), 1.0)
    return weight


def tips(floor: CastFloor, places: Array, forces: Array) -> bool:
    """Whether these loads, by component, turn it about an edge of its supports.

    Variable load lies only beyond that edge. A support that is tied to the slab behind the edge, or that is
    built into it, prevents it.
    """
    fixed = any(np.any(column.spring.rotational) for column in floor.columns)
    fixed |= any(wall.spring.rotational for wall in floor.walls)
    if fixed or not floor.soil.is_empty:
        return False
    points = [[one.centre] for one in floor.columns] + [
        [one.spring.start, one.spring.end] for one in floor.walls
    ]
    ties = [point for own, tied in zip(points, tied_supports(floor), strict=True) if tied for point in own]
    ties += [end for beam in floor.beams for end in (beam.stiffness.start, beam.stiffness.end)]
    hull = shapely.multipoints([*ties, *(point for own in points for point in own)]).convex_hull
    dead, live, roof_live, snow = (forces @ CASES).T
    for start, end in edges(hull):
        outwards = (end - start)[::-1] * (1, -1) / math.dist(start, end)
        outwards *= -np.sign((np.array(hull.centroid.coords[0]) - start) @ outwards)
        if ((np.reshape(ties, (-1, 2)) - start) @ outwards < -_ON_THE_EDGE).any():
            continue
        arms = (places - start) @ outwards
        beyond = np.maximum(arms, 0.0)
        variable = live @ beyond + max(roof_live @ beyond, snow @ beyond)
        if _DEAD * dead @ beyond + _VARIABLE * variable > _RESISTING * dead @ (beyond - arms):
            return True
    return False


def report_lifted(members: dict[Element, Member], site: Site) -> None:
    """Columns and walls that a slab pulls up by more than their weight and all else that they carry."""
    for element, member in members.items():
        pull = -member.total[DEAD].sum() if element.role in (Role.COLUMN, Role.WALL) else 0.0
        if pull <= _HELD or not any(isinstance(load.source, Slab) for load in member.loads):
            continue
        text = f"it is pulled up by {site.notes.units.force(pull)} under dead load"
        if sum(members[one].total[DEAD].sum() for one in _cast_with(element, site)) > pull:
            site.notes.assume(element, "uplift", f"{text}, and the walls that it is cast with hold it down")
            continue
        site.notes.report(FindingKind.UPLIFT, "A slab lifts these, and they must be anchored", element)
        if _takes_tension(member):
            site.notes.require(element, Anchorage(float(pull)))
        else:
            site.notes.obstruct(element, text)


def _takes_tension(member: Member) -> bool:
    """A steel post, under all its loads pulling at once, uses too little of its yield strength to matter."""
    post = member.element
    if not isinstance(post, FrameElement) or post.material.substance is not Substance.STEEL:
        return False
    pull = _VARIABLE * sum(np.abs(load.total @ CASES).sum() for load in member.loads)
    return bool(pull <= _SLIGHT_TENSION * post.section.area * (post.material.strength or 0.0))


def _cast_with(wall: Element, site: Site) -> list[Element]:
    """The cast walls beside a cast wall."""
    middle = (wall.bottom + wall.top) / 2
    near = site.structure.near(wall.footprint, SIDE_GAP, middle, middle) if is_tied(wall) else ()
    return [one for one in near if one is not wall and one.role is Role.WALL and is_tied(one)]
