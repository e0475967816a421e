"""One IFC file, read product by product."""

from dataclasses import replace

from ifc_bridge.read.damage import Damage
from ifc_bridge.read.elements import LIVE_RANGE
from ifc_bridge.read.entity import Entity, IfcFile, attribute, kind_of
from ifc_bridge.read.geometry.bodies import Bodies
from ifc_bridge.read.geometry.mesh import Solid, mesh_of
from ifc_bridge.read.geometry.placement import BROKEN, GeometryError
from ifc_bridge.read.geometry.shells import closed_up
from ifc_bridge.read.inventory import Inventory
from ifc_bridge.read.layers import Layer, LayerReader
from ifc_bridge.read.limits import limit
from ifc_bridge.read.materials import core_layer
from ifc_bridge.read.plausibility import Sizes, extent, require_usual_size
from ifc_bridge.read.product import Product
from ifc_bridge.read.properties import Key, PropertyReader
from ifc_bridge.read.relations import Relations
from ifc_bridge.read.remnants import with_whole_column
from ifc_bridge.read.units import FileUnits
from loadpath.idealize.tolerances import LEAST_STOREY
from loadpath.lazy import lazy
from loadpath.memory import raise_if_out_of_memory, tolerating
from loadpath.model.building import Space, Storey
from loadpath.model.elements import Identity
from loadpath.model.kinds import Substance
from loadpath.model.settings import Limits, Overrides

_UNSTATED = Limits()


def cause_of(error: Exception) -> str:
    """Why a product could not be read, in words for the user."""
    return str(error) if isinstance(error, GeometryError) else "its body or its data is malformed"


def _predefined_type(owner: Entity | None) -> str:
    stated = attribute(owner, "PredefinedType")
    return stated if stated and stated != "NOTDEFINED" else ""


class ModelReader:
    """The readers of one open file. `link` is 0 for the main model, and counts the linked ones from 1."""

    def __init__(
        self, model: IfcFile, link: int, origin: tuple[float, float] | None, limits: Limits = _UNSTATED
    ) -> None:
        self.model = model
        count = len(model.by_type("IfcElement"))
        limit(limits, "elements").require(count, f"the model has {count:,} elements")
        self.damage = Damage(model)
        self.units = FileUnits(model, self.damage.shapes)
        self.sizes = Sizes(self.units)
        self.bodies = Bodies(self.units, origin, limit(limits, "nesting"), self.damage)
        self._link = link
        self.relations = Relations(model)
        self.inventory = Inventory(model, self.relations, self.bodies)
        self.properties = PropertyReader(self.units)
        self.layers = LayerReader(model, self.units, self.properties)

    def identity(self, entity: Entity) -> Identity:
        """A product's ids, names, class and storey."""
        kind, storey = self.relations.type_of(entity), self.relations.storey_of(entity)
        return Identity(
            step_id=entity.id(),
            guid=str(entity[0] or ""),
            name=str(entity[2] or ""),
            type_name=str(entity[4] or (kind[2] if kind else "") or ""),
            ifc_class=entity.is_a(),
            storey=str(storey[2]) if storey and storey[2] is not None else None,
            link=self._link,
        )

    def product(self, entity: Entity, identity: Identity, overrides: Overrides) -> Product:
        """A product's solids, openings, layers and properties. Raises one of `BROKEN` if it is damaged."""
        relations = self.relations
        solids, layers = self._body_and_layers(entity)
        if solids:
            self.sizes.admit(solids, kind_of(entity))
        kind, material_type = relations.type_of(entity), core_layer(layers).material_type
        # An open surface of steel or glass is the sheet itself, and is not the skin of a solid.
        sheet = material_type is not None and material_type.substance in (Substance.STEEL, Substance.OTHER)
        whole = solids if sheet else closed_up(solids)
        _, host = relations.filled_by(entity) or (None, None)
        product = Product(
            identity=identity,
            kind=kind_of(entity),
            predefined_type=_predefined_type(entity) or _predefined_type(kind),
            description=" ".join(str(text) for text in (entity[3], kind[2] if kind else None) if text),
            wholes=tuple(kind_of(whole) for whole in relations.wholes(entity)),
            layers=layers,
            properties=self.properties.read(relations.property_sets(entity)),
            solids=whole,
            capped=whole is not solids,
            host=kind_of(host) if host else "",
            openings=self._openings(entity),
            overrides=overrides,
        )
        if solids and product.kind == "IfcColumn" and material_type and material_type.substance.is_concrete:
            return with_whole_column(product, lambda: self._wall_solids)
        return product

    def _body_and_layers(self, entity: Entity) -> tuple[list[Solid], tuple[Layer, ...]]:
        """Its own, or those of its parts if it has no body."""
        solids, layers = self.bodies.solids(entity), self.layers.read(self.relations.material_of(entity))
        if solids:
            return solids, layers
        solids, from_parts = self._layer_parts(entity)
        return solids, from_parts if len(from_parts) > len(layers) else layers

    @lazy
    def _wall_solids(self) -> list[Solid]:
        found = []
        for wall in self.model.by_type("IfcWall"):
            with tolerating(*BROKEN):  # it is reported when that wall is read
                found += self.bodies.solids(wall)
        return found

    def _openings(self, host: Entity) -> list[tuple[Solid, bool]]:
        """A host with an unreadable opening still weighs and bears, as if it were whole."""
        found = []
        for opening, filled in self.relations.openings(host):
            try:
                found += [(solid, filled) for solid in self.bodies.solids(opening)]
            except BROKEN as error:
                raise_if_out_of_memory()
                reason = f"its opening #{opening.id()} cannot be read: {cause_of(error)}"
                self.damage.doubts[host.id()] = reason
        return found

    def _layer_parts(self, entity: Entity) -> tuple[list[Solid], tuple[Layer, ...]]:
        parts = self.inventory.layers(entity)
        bodies = [self.bodies.solids(part) for part in parts]
        volumes = [sum(solid.volume for solid in body) for body in bodies]
        layers = [
            replace(layer, thickness=None, share=volume / sum(volumes))
            for part, volume in zip(parts, volumes, strict=True)
            for layer in self.layers.read(self.relations.material_of(part))[:1]
            if volume
        ]
        return [solid for body in bodies for solid in body], tuple(layers)

    def storeys(self) -> list[Storey]:
        """The model's storeys, lowest first."""
        found = []
        for storey in self.model.by_type("IfcBuildingStorey"):
            stated = isinstance(storey.Elevation, int | float)
            nominal = storey.Elevation * self.units.length if stated else 0.0
            try:
                level = float(self.bodies.placement(storey)[2, 3]) if storey.ObjectPlacement else nominal
            except BROKEN:
                raise_if_out_of_memory()
                level = nominal
            found.append(Storey(str(storey.Name or ""), level, nominal if stated else level))
        return sorted(found, key=lambda storey: storey.elevation)

    def space(self, entity: Entity) -> Space:
        """A room's outline, level, names and stated use or live load. GeometryError if it has no body."""
        solids = self.bodies.solids(entity)
        if not solids:
            raise GeometryError("it has no body")
        require_usual_size(extent(solids))
        mesh, identity = mesh_of(solids), self.identity(entity)
        properties = self.properties.read(self.relations.property_sets(entity))
        titles = " ".join(properties.texts(Key.CLASSIFICATION_TITLE)[:1])
        classifications = [
            (str(getattr(one.ReferencedSource, "Name", None) or ""), str(one[1] or ""), str(one.Name or ""))
            for one in self.relations.classifications(entity)
            if one.is_a("IfcClassificationReference")
        ]
        classifications += [("OmniClass", code, titles) for code in properties.texts(Key.CLASSIFICATION)]
        names = tuple(str(name) for name in (entity.LongName, entity.Name) if name)
        bottom, top = float(mesh.points[:, 2].min()), float(mesh.points[:, 2].max())
        return Space(
            identity=replace(identity, name=names[0] if names else ""),
            footprint=mesh.shadow(),
            bottom=bottom,
            headroom=top - bottom if top - bottom > LEAST_STOREY else 0.0,
            names=names,
            stated_uses=tuple(properties.texts(Key.USE)),
            classifications=tuple(classifications),
            live=properties.quantity(Key.LIVE, *LIVE_RANGE),
        )
