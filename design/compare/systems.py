"""The floor systems."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from design.compare import concrete_frames, flat_slabs, planks, steel
from design.compare.bay import Brief
from design.compare.search import SizedSystem


@dataclass(frozen=True)
class FloorSystem:
    """A way to build a floor, and the search that sizes it."""

    id: str
    name: str
    trades: tuple[str, ...]  # that it waits for
    size: Callable[[Brief], SizedSystem]  # raises Infeasible


_SYSTEMS = (
    ("composite_steel", "Composite steel", ("steel",), partial(steel.size_steel, steel.COMPOSITE)),
    ("noncomposite_steel", "Non-composite steel", ("steel",), partial(steel.size_steel, steel.NONCOMPOSITE)),
    (
        "castellated",
        "Castellated beams",
        ("steel", "castellated"),
        partial(steel.size_steel, steel.CASTELLATED),
    ),
    ("joists", "Steel joists", ("steel", "joists"), partial(steel.size_steel, steel.JOISTS)),
    ("flat_plate", "Flat plate", ("cast",), flat_slabs.size_flat_plate),
    ("flat_slab", "Flat slab with drop panels", ("cast",), flat_slabs.size_flat_slab),
    ("slab_on_beams", "Two-way slab on beams", ("cast",), concrete_frames.size_on_beams),
    ("one_way_slab", "One-way slab on beams", ("cast",), concrete_frames.size_one_way),
    ("post_tensioned", "Post-tensioned slab", ("cast", "tendons"), flat_slabs.size_post_tensioned),
    ("plank_on_steel", "Planks on steel", ("steel", "precast"), planks.size_on_steel),
    ("plank_on_masonry", "Planks on masonry walls", ("precast",), planks.size_on_masonry),
)
SYSTEMS = {row[0]: FloorSystem(*row) for row in _SYSTEMS}
