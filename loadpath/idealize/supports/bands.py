"""A cast beam drawn within a two-way slab's depth is a band of its bars, and no support."""

from loadpath.idealize.site import Site
from loadpath.idealize.tolerances import FLUSH
from loadpath.model.elements import FrameElement, Slab
from loadpath.model.kinds import Role, Substance, System

_COVERED = 0.9  # of its length


def slab_around(beam: FrameElement, site: Site) -> Slab | None:
    """The two-way slab that a beam is a band of, if it is one."""
    if beam.role is not Role.BEAM or beam.material.substance not in (Substance.CONCRETE, Substance.UNKNOWN):
        return None
    x, y, _ = beam.plan.point(beam.plan.length / 2)
    low, high = beam.levels_at(x, y)
    slabs = [
        one
        for one in site.structure.around(beam, 0.0)
        if isinstance(one, Slab) and one.is_cast and one.system is System.TWO_WAY
        if one.overrides.supports is None
        if one.top_at(x, y) - one.thickness - FLUSH <= low and high <= one.top_at(x, y) + FLUSH
    ]
    lengths = [beam.plan.line.intersection(one.footprint).length for one in slabs]
    return slabs[lengths.index(max(lengths))] if sum(lengths) >= _COVERED * beam.plan.length else None
