"""One-way solid slabs with mild bars."""

from design.checkers.procedure import Procedure
from design.detailing.one_way import design_one_way_slab, is_solid_one_way
from design.forces.concrete.one_way import one_way_slab_forces
from loadpath.model.elements import Element
from loadpath.model.tendons import PostTensioning


def _accepts(element: Element) -> bool:
    return is_solid_one_way(element) and not element.detail(PostTensioning)


CHECKER = Procedure(_accepts, one_way_slab_forces, design_one_way_slab)
