"""All that a model says about one product, before any of it is judged."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from ifc_bridge.read.geometry.mesh import Mesh, Prism, Solid, hull_of, mesh_of
from ifc_bridge.read.layers import Layer
from ifc_bridge.read.phrases import without_id
from ifc_bridge.read.properties import Key, Properties
from ifc_bridge.read.substances import words
from loadpath.lazy import lazy
from loadpath.model.elements import Identity
from loadpath.model.settings import Overrides


@dataclass(frozen=True, kw_only=True)
class Product:
    """One IFC product's names, materials, properties and solids, in metres."""

    identity: Identity
    kind: str  # its class, without subtypes such as StandardCase
    predefined_type: str
    description: str
    wholes: tuple[str, ...]  # the kinds of what it is a part of
    layers: tuple[Layer, ...]
    properties: Properties
    solids: list[Solid]
    openings: list[tuple[Solid, bool]]  # each with whether a door or window fills it
    overrides: Overrides
    host: str = ""  # the kind of element whose opening it fills
    capped: bool = False  # it was an open shell
    mended: str = ""  # how its solids differ from the file's, and why

    @lazy
    def _name(self) -> str:
        return without_id(self.identity.name)

    @lazy
    def names(self) -> tuple[str, ...]:
        """The texts that may name its section or grade, from itself, its type, profile and properties."""
        profiles = [solid.shape.name for solid in self.solids if isinstance(solid.shape, Prism)]
        own = (self._name, self.identity.type_name, *profiles[:1], self.description)
        return tuple(dict.fromkeys(filter(None, (*own, *self.properties.texts(Key.SECTION)))))

    @lazy
    def text(self) -> str:
        """Its name and its type's, in lower case, to search for words."""
        return words(f"{self._name} | {self.identity.type_name}")

    @lazy
    def mesh(self) -> Mesh:
        """All its solids as one mesh."""
        return mesh_of(self.solids)

    @lazy
    def hull(self) -> BaseGeometry:
        """Its convex hull in plan."""
        return hull_of(self.mesh.points[:, :2])

    @lazy
    def volume(self) -> float:
        """In m³, before its openings are cut."""
        return sum(solid.volume for solid in self.solids)

    @property
    def closed(self) -> bool:
        """Whether none of its solids has a missing face."""
        return all(solid.closed for solid in self.solids)

    @property
    def load_bearing(self) -> bool | None:
        """Its LoadBearing property, or None if it has none."""
        return self.properties.flag(Key.LOAD_BEARING)
