"""One element of a building, described without reference to any schema or unit."""

from dataclasses import dataclass, field
from typing import TypedDict

from ifc_bridge.write.author.geometry import Frame
from ifc_bridge.write.author.measures import Properties
from ifc_bridge.write.author.rings import Arc
from ifc_bridge.write.author.solids import Prism, Solid

Layer = tuple[str, float]  # material, thickness


class Options(TypedDict, total=False):
    """The keywords that every adder of a model takes."""

    tag: str  # a readable key for `Model.find`; it is not written to the file
    name: str  # in the form "Family:Type" it names the type as well
    type_name: str
    material: str | None
    ifc_class: str
    predefined_type: str | None
    load_bearing: bool | None  # None leaves the property out
    properties: Properties
    storey: str


@dataclass(frozen=True, slots=True)
class Element:
    """Solids, openings and axis are in the element's own frame."""

    ifc_class: str
    predefined_type: str | None
    type_name: str
    material: str | None
    frame: Frame
    solids: tuple[Solid, ...]
    level: float  # the elevation that decides its storey
    openings: tuple[Prism, ...] = ()
    axis: float | Arc | None = None  # a length along the frame's x, or an arc in its xy plane
    linear: bool = False  # swept along its length, so it can be made too long and clipped
    family: bool = False  # a loadable family, whose instances can share a mapped body
    layers: tuple[Layer, ...] = ()
    vertical: bool = False  # its layers stand side by side, as a wall's do
    parts: tuple[tuple[Solid, ...], ...] = ()  # one body a layer, written in place of `solids`
    load_bearing: bool | None = True
    external: bool | None = None
    properties: Properties = field(default_factory=dict)
    long_name: str | None = None
    classification: tuple[str, str, str] | None = None
    storey: str | None = None
    name: str = ""
    guid: str = ""
    revit_id: str = ""

    @property
    def volume(self) -> float:
        """In closed form, before openings are cut."""
        return sum(solid.volume for solid in self.solids)

    @property
    def reference(self) -> str:
        """The type's name without its family."""
        return self.type_name.split(":", 1)[-1]
