"""What goes into and comes out of dividing a slab's load."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from loadpath.geometry.shapes import Array
from loadpath.idealize.targets import Target

Patch = tuple[BaseGeometry, Array]  # an area, and the load on each square metre of it


@dataclass(frozen=True, slots=True)
class Share:
    """The part of a slab's load that goes to one support, as rows along it."""

    target: Target
    starts: Array  # (n, 2)
    ends: Array
    values: Array  # (n, components)
    areas: tuple[BaseGeometry, ...] = ()  # where on the slab it comes from
