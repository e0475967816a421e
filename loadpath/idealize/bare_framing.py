"""Levels that have beams and no floor. Their real load is unknown."""

import shapely

from loadpath.idealize.frames.model import PlaneFrame
from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import SIDE_GAP, WIDEST_GAP
from loadpath.model.elements import FrameElement, Slab
from loadpath.model.kinds import Role

_SAME_LEVEL = 0.5  # m
_UNDER_A_SLAB = 1.5  # m: girders lie this far under the slab, with beams and joists between
_LEAST_AREA = 6.0  # m²: less is the framing of an opening or a shaft
_LEAST_BEAMS = 3


def bare_levels(site: Site, frames: list[PlaneFrame]) -> list[list[FrameElement]]:
    """The beams of each level that has framing and no slab on it, but for the chords of roofed trusses."""
    beams = [
        e
        for e in site.structure.elements
        if isinstance(e, FrameElement) and e.role is Role.BEAM and _is_bare(e, site)
    ]
    bare = set(beams)
    for frame in (one for one in frames if not one.sways):
        if any(one.role is Role.BEAM and one not in bare for one in frame.elements):
            bare.difference_update(frame.elements)
    beams = [one for one in beams if one in bare]
    levels: list[list[FrameElement]] = []
    for beam in sorted(beams, key=lambda one: one.top):
        if levels and beam.top - levels[-1][-1].top < _SAME_LEVEL:
            levels[-1].append(beam)
        else:
            levels.append([beam])
    return [
        level
        for level in levels
        if len(level) >= _LEAST_BEAMS
        and shapely.GeometryCollection([b.plan.line for b in level]).convex_hull.area > _LEAST_AREA
    ]


def _is_bare(beam: FrameElement, site: Site) -> bool:
    if beam.overrides.line_load or beam.overrides.point_loads or beam.identity in site.notes.unsolved:
        return False
    if site.ground.reaches(beam.footprint, beam.bottom):
        return False
    x, y, _ = beam.plan.point(beam.plan.length / 2)
    over = site.structure.within((x, y, x, y), 0.0, beam.bottom, beam.top + _UNDER_A_SLAB)
    if any(isinstance(other, Slab) and shapely.contains_xy(other.footprint, x, y) for other in over):
        return False
    near = site.structure.within(beam.footprint.bounds, WIDEST_GAP, beam.bottom, beam.top + _UNDER_A_SLAB)
    return not any(
        isinstance(other, Slab)
        and other.footprint.dwithin(beam.plan.line, max(WIDEST_GAP, beam.half_width + SIDE_GAP))
        for other in near
    )
