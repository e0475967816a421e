"""What stands on a roof and stops snow, other than walls: curtain walls, chimneys and rooftop units."""

from loadpath.idealize.site import Site
from loadpath.model.elements import Block, Element, Slab
from loadpath.model.kinds import Role

_SOLID_CLASSES = ("IfcCurtainWall", "IfcPlate", "IfcChimney", "IfcBuildingElementProxy")
_CLEARANCE = 0.6  # m: snow blows through under anything higher


def solid_blocks(site: Site) -> list[Element]:
    """The solids that are not structure and can stop snow."""
    return [
        one
        for one in site.elements
        if isinstance(one, Block) and not one.role.structural and not one.roofing
        if one.identity.ifc_class in _SOLID_CLASSES or one.equipment
    ]


def stands_on(block: Element, roof: Slab) -> bool:
    """Whether a solid rises from a roof, with no room for snow to blow under it."""
    level = min(max(roof.top_at(*block.footprint.centroid.coords[0]), roof.bottom), roof.top)
    # An ignored solid that starts well below the roof is terrain or a marker, and no rooftop unit.
    if block.role is Role.IGNORED and block.bottom < level - _CLEARANCE:
        return False
    return block.bottom < level + _CLEARANCE and block.top > level
