"""The rules of position, in the order in which each needs the one before."""

from loadpath.idealize.ground import Ground
from loadpath.idealize.roles.bearing_walls import with_bearing_walls
from loadpath.idealize.roles.braces import with_braces
from loadpath.idealize.roles.duplicates import without_duplicates
from loadpath.idealize.roles.foundations import with_foundations, with_piles
from loadpath.idealize.roles.hangers import with_hangers
from loadpath.idealize.roles.joins import with_whole_joins
from loadpath.idealize.roles.legs import with_legs
from loadpath.idealize.roles.overlaps import weighed_once
from loadpath.idealize.roles.rods import with_hanger_rods
from loadpath.idealize.roles.stacking import with_drop_panels, with_finishes
from loadpath.idealize.roles.trim import with_trim
from loadpath.model.building import Building
from loadpath.model.elements import Element
from loadpath.model.notes import Notes
from loadpath.model.order import elements_in_order


def settle_roles(building: Building, notes: Notes) -> tuple[list[Element], Ground]:
    """The elements with their final roles, and the ground that they stand on."""
    elements = with_piles(with_drop_panels(elements_in_order(building.elements)))
    elements = without_duplicates(elements, notes)
    ground = Ground(elements, building.storeys)
    elements = with_finishes(with_foundations(elements, ground), ground)
    elements = with_hanger_rods(elements, ground, notes)
    elements = with_bearing_walls(with_trim(with_legs(with_braces(with_whole_joins(elements)))), ground)
    return weighed_once(with_hangers(elements, ground, notes)), ground
