"""What the checker of steel deck reads: its strips, and the concrete on it."""

from dataclasses import dataclass

from design.forces.one_way.deck_strips import DeckStrips, strips_of
from design.forces.steel.flange import SlabFlange, concrete_of
from design.forces.table import DesignForces
from loadpath.analysis.member import Member
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import Slab
from loadpath.model.steel import Deck, DeckKind

# The width over which a wall or a point load acts on a span of up to 2 m. It grows with a longer one.
_SPREAD = {DeckKind.ROOF: 0.45, DeckKind.FORM: 0.9, DeckKind.COMPOSITE: 0.9}


@dataclass(frozen=True, eq=False)
class DeckForces:
    """One slab on deck, or one roof of bare deck."""

    slab: Slab
    deck: Deck
    concrete: SlabFlange | None  # None on roof deck
    strips: DeckStrips


def deck_forces(member: Member, table: DesignForces) -> DeckForces | None:
    """None unless it is deck that spans."""
    slab, deck, action = member.element, member.element.detail(Deck), member.action
    if not (isinstance(slab, Slab) and deck and isinstance(action, SlabAction) and action.one_way_regions):
        return None
    concrete = None if deck.kind is DeckKind.ROOF else concrete_of(slab, table)
    return DeckForces(
        slab, deck, concrete, strips_of(slab, action, member.loads, _SPREAD[deck.kind], table.basis)
    )
