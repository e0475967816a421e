"""A product's material: what it is, what it weighs and how strong it is, each with its origin."""

from dataclasses import dataclass

from ifc_bridge.read.grades import (
    CONCRETE_RANGE,
    YIELD_RANGE,
    default_yield,
    named_concrete_strength,
    named_yield,
)
from ifc_bridge.read.layers import Layer
from ifc_bridge.read.product import Product
from ifc_bridge.read.properties import Key
from ifc_bridge.read.substances import (
    CONCRETE,
    COVERING,
    LIGHTWEIGHT,
    STEEL,
    TYPICAL,
    MaterialType,
    material_named,
)
from loadpath.display import Units
from loadpath.model.elements import Material
from loadpath.model.inputs import Input, Origin, inference
from loadpath.model.kinds import Substance
from loadpath.model.settings import DEFAULT_CONCRETE_DENSITY, DEFAULT_CONCRETE_STRENGTH, Settings
from loadpath.sections import Section, Shape
from loadpath.units import PCF

_THICKEST_PLATE = 0.13  # m: the flange of the heaviest W shape
_THICKEST_LINING = 0.03  # m: an unnamed layer this thin is a board or a coat
_THICKEST_VENEER = 0.12  # m: one wythe of brick or stone, on a stud wall
_LEAST_STUD = 0.085  # m: less is furring
_LINING = 60 * PCF
_SOLID = (Shape.RECTANGLE, Shape.CIRCLE)


@dataclass(frozen=True, slots=True)
class ResolvedMaterial:
    """The material that a product is taken to be of, with the origin of each value."""

    material: Material
    core_weight: float  # the unit weight of the structural layer alone
    inputs: tuple[Input, ...]
    framed: bool


def core_layer(layers: tuple[Layer, ...]) -> Layer:
    """The layer that could be structure; failing that, the thickest."""
    if len(layers) < 2:
        return layers[0] if layers else Layer("", None)
    studs = [
        one
        for one in layers
        if one.material_type and one.material_type.framed and (one.thickness or 0) >= _LEAST_STUD
    ]

    def rank(layer: Layer) -> tuple[int, bool, float, bool]:
        substance = layer.material_type.substance if layer.material_type else Substance.UNKNOWN
        thickest = _THICKEST_VENEER if studs and substance is Substance.MASONRY else _THICKEST_LINING
        thin = layer.thickness is not None and layer.thickness < thickest
        standing = 0 if substance is Substance.OTHER or thin else 1 if substance is Substance.UNKNOWN else 2
        return standing, layer in studs, layer.share or 0.0, substance.is_concrete

    return max(layers, key=rank)


def is_thin_walled(section: Section) -> bool:
    """Whether a section is made of thin plates, as a steel shape is."""
    plate = max(section.tw, section.tf) or section.area / (section.depth + section.width)
    open_enough = section.area < 0.45 * section.depth * section.width
    return section.shape not in _SOLID and (
        section.tabulated or (plate < _THICKEST_PLATE / 3 and open_enough)
    )


class Materials:
    """Decides the materials of products, from the project file, the model and the defaults."""

    def __init__(self, settings: Settings, units: Units) -> None:
        self._settings = settings
        self._units = units
        self._of_frames: dict[object, ResolvedMaterial] = {}

    def of(self, product: Product, section: Section | None = None) -> ResolvedMaterial:
        """A product's material. Give the `section` of a beam or column, since its shape is evidence."""
        if section is None:  # the answer depends on the body, so it is not cached
            return self._resolve(product, None)
        own, stated = product.overrides, product.properties
        # All that decides the material of a beam or column.
        key = (
            (section, product.kind, product.layers, product.text, product.names),
            id(own),  # members that the same entries match share it
            (stated.quantity(Key.YIELD, *YIELD_RANGE), stated.quantity(Key.COMPRESSIVE, *CONCRETE_RANGE)),
            tuple(stated.texts(Key.GRADE)),
        )
        if (resolved := self._of_frames.get(key)) is None:
            resolved = self._of_frames[key] = self._resolve(product, section)
        return resolved

    def _resolve(self, product: Product, section: Section | None) -> ResolvedMaterial:
        core = core_layer(product.layers)
        material_type, basis = self._material_type(product, core, section)
        weight = self._unit_weight(product, core, material_type)
        strength = self._strength(product, core, material_type.substance, section)
        average = float(weight.value)
        if section is None:
            average = self._mean_weight(product.layers, core, average)
        material = Material(
            name=core.name,
            substance=material_type.substance,
            unit_weight=average,
            strength=float(strength.value) if strength else None,
        )
        inputs = tuple(one for one in (basis, weight, strength) if one)
        framed = any(layer.material_type and layer.material_type.framed for layer in product.layers)
        return ResolvedMaterial(material, float(weight.value), inputs, framed)

    def _mean_weight(self, layers: tuple[Layer, ...], core: Layer, core_weight: float) -> float:
        """The unit weight over all layers, or the core's if their shares are not known."""
        if len(layers) < 2 or any(layer.share is None for layer in layers):
            return core_weight
        shares = [layer.share or 0.0 for layer in layers]
        weights = [core_weight if layer is core else self.layer_weight(layer) for layer in layers]
        return sum(weight * share for weight, share in zip(weights, shares, strict=True)) / (
            sum(shares) or 1.0
        )

    @property
    def _concrete_weight(self) -> float:
        return self._settings.concrete_density or DEFAULT_CONCRETE_DENSITY

    def layer_weight(self, layer: Layer) -> float:
        """A layer's unit weight in N/m³: as the model states it, or else typical of its name."""
        if layer.material_type is None:
            thin = layer.thickness is not None and layer.thickness < _THICKEST_LINING
            return layer.unit_weight or (_LINING if thin else self._concrete_weight)
        typical = (
            self._concrete_weight
            if layer.material_type.unit_weight is None
            else layer.material_type.unit_weight
        )
        if layer.material_type is STEEL and (layer.thickness or 0.0) > 0.003:
            return 0.0012 * typical / (layer.thickness or 1.0)  # profiled sheet, drawn at its full depth
        return layer.unit_weight or typical

    def _material_type(
        self, product: Product, core: Layer, section: Section | None
    ) -> tuple[MaterialType, Input | None]:
        """The shape outranks the material's name, which outranks the product's."""
        if stated := product.overrides.material:
            keys = product.overrides.cite("material")
            return TYPICAL[stated], Input(
                "material", stated, "", Origin.PROJECT, f"its material is {stated}", keys
            )
        material_type = core.material_type
        if material_type is STEEL and not _too_thick_for_steel(product, section):
            return STEEL, None
        if section and material_type is not STEEL and _is_steel_shape(section, material_type):
            return STEEL, inference("material", "steel", "taken as steel from its shape")
        return _type_by_names(product, material_type, section)

    def _unit_weight(self, product: Product, core: Layer, material_type: MaterialType) -> Input:
        light = material_type.substance.is_concrete and LIGHTWEIGHT.search(product.text)
        keys = product.overrides.cite("density")
        if product.overrides.density:
            value, origin, why = product.overrides.density, Origin.PROJECT, ""
        elif core.unit_weight and _weighs_alike(core.material_type, material_type):
            value, origin, why = core.unit_weight, Origin.MODEL, ""
        elif light or material_type.unit_weight is not None:
            value = 115 * PCF if light else material_type.unit_weight or 0.0
            origin, why = (
                Origin.MODEL if material_type is STEEL else Origin.INFERRED,
                ", typical of the material named",
            )
        else:
            value, origin = (
                self._concrete_weight,
                Origin.PROJECT if self._settings.concrete_density else Origin.DEFAULT,
            )
            why, keys = ", by default" * (origin is Origin.DEFAULT), self._settings.cite("concrete_density")
            if not material_type.substance.is_concrete:
                origin, why = Origin.DEFAULT, ", as concrete, since its material is not known"
        text = f"unit weight {self._units.unit_weight(value)}{'' if material_type is STEEL else why}"
        return Input("unit_weight", value, "N/m^3", origin, text, keys)

    def _strength(
        self, product: Product, core: Layer, substance: Substance, section: Section | None
    ) -> Input | None:
        steel = substance is Substance.STEEL
        if not steel and not substance.is_concrete:
            return None
        overrides, settings, properties = product.overrides, self._settings, product.properties
        if steel:
            symbol, key = "Fy", "steel_yield"
            forced, general, default = overrides.steel_yield, settings.steel_yield, default_yield(section)
            stated = properties.quantity(Key.YIELD, *YIELD_RANGE) or core.yield_stress
        else:
            symbol, key = "f'c", "concrete_strength"
            forced, general = overrides.concrete_strength, settings.concrete_strength
            default = DEFAULT_CONCRETE_STRENGTH
            stated = properties.quantity(Key.COMPRESSIVE, *CONCRETE_RANGE) or core.compressive_strength
        graded, grade = _named_grade(product, core, steel, section)
        candidates = (
            (forced, Origin.PROJECT, ""),
            (stated, Origin.MODEL, ""),
            (graded, Origin.INFERRED, f', from the name "{grade}"'),
            (general, Origin.PROJECT, ""),
            (default, Origin.DEFAULT, ", by default"),
        )
        value, origin, why = next((value, origin, why) for value, origin, why in candidates if value)
        used = origin is Origin.PROJECT and (section is not None or not steel)  # deck has its profile's Fy
        keys = overrides.cite(key) or settings.cite(key) if used else ()
        return Input(symbol, value, "Pa", origin, f"{symbol} {self._units.stress(value)}{why}", keys)


def _is_steel_shape(section: Section, material_type: MaterialType | None) -> bool:
    """A tabulated shape is steel. So is another thin-walled one, unless its material can be made so thin."""
    could_be_thin = material_type is not None and material_type.substance in (
        Substance.STEEL,
        Substance.TIMBER,
        Substance.OTHER,
    )
    return is_thin_walled(section) and (section.tabulated or not could_be_thin)


def _type_by_names(
    product: Product, material_type: MaterialType | None, section: Section | None
) -> tuple[MaterialType, Input | None]:
    """`material_type` is from the material's name. If it is steel, the body has ruled that out."""
    named = material_named(product.text, assembly=True)
    if material_type is CONCRETE and named and named.substance.is_concrete:
        return named, None
    if material_type is not None and material_type is not STEEL:
        return material_type, None
    if named is not None and not (named is STEEL and _too_thick_for_steel(product, section)):
        return named, inference("material", named.substance, f"taken as {named.substance} from its name")
    return (COVERING if product.kind == "IfcCovering" else TYPICAL[Substance.UNKNOWN]), None


def _weighs_alike(modeled: MaterialType | None, taken: MaterialType) -> bool:
    """Whether a density that the model states for its material holds for what that is taken to be."""
    if taken is STEEL:
        return modeled is STEEL
    return modeled is None or modeled.substance.is_concrete == taken.substance.is_concrete


def _named_grade(
    product: Product, core: Layer, steel: bool, section: Section | None
) -> tuple[float | None, str]:
    """The first strength that a grade, the material's name or the product's own gives, and that name."""
    names = [(name, False) for name in (*product.properties.texts(Key.GRADE), *core.grades, core.name)]
    names += [(name, True) for name in product.names]
    shape = section.shape if section else None
    for name, may_be_mark in names:
        strength = (
            named_yield(name, shape, may_be_mark) if steel else named_concrete_strength(name, may_be_mark)
        )
        if strength:
            return strength, name
    return None, ""


def _too_thick_for_steel(product: Product, section: Section | None) -> bool:
    """A solid beam or wall that is said to be steel is something else, or a placeholder."""
    if section is not None:
        return section.shape in _SOLID and min(section.depth, section.width) > _THICKEST_PLATE
    return bool(2 * product.volume / product.mesh.areas.sum() > _THICKEST_PLATE / 4)
