"""A plank floor's section, topping and true weight. It is drawn solid as a rule, with its topping."""

import math
import re
from dataclasses import replace

from ifc_bridge.read.floors import is_plank
from ifc_bridge.read.layers import Layer
from ifc_bridge.read.materials import Materials, core_layer
from ifc_bridge.read.phrases import named_length, spelled_fractions
from ifc_bridge.read.product import Product
from ifc_bridge.read.substances import may_be_concrete, words
from loadpath.display import Units
from loadpath.model.elements import Slab
from loadpath.model.inputs import Input, Origin
from loadpath.model.planks import (
    DEEPEST,
    SHALLOWEST,
    USUAL_STRENGTH,
    Plank,
    PlankSection,
    hollow_core,
    solid_plank,
)
from loadpath.units import INCH

_SAME_SIZE = 0.008  # m: 200 mm and 8 in
_THICKEST_TOPPING = 4.5 * INCH
_DRAWN_SOLID = 0.95
_LEAST_SOLID = 0.35  # a body with less in it than this is ribbed, not cored

_NUMBER = r"\d{1,2}[ -]\d/[1-9]|\d{1,3}(?:\.\d{1,3})?"
_UNIT = r"\"|''|”|in\b|inch|mm"
_SIZE = re.compile(rf"(?<![\d./])({_NUMBER}) ?({_UNIT})")
_SUM = re.compile(rf"(?<![\d.])({_NUMBER}) ?({_UNIT})? ?\+ ?({_NUMBER}) ?({_UNIT})?")
_TOPPING = re.compile(r"topping|(?<!un)topped|druklaag|aufbeton|(?:concrete|conc\.?) (?:on|over) ")
_NOT_COMPOSITE = re.compile(r"non[ -]?(?:structural|composite)|unbonded|gyp|screed|level+ing")
_CORED = re.compile(r"hollow|plank|kanaalplaat|hohl|空心")
_RIBBED = re.compile(r"double[ -]?tee")
_PATTERN = re.compile(r"(?<![\d.])([3-9])([678])-s\b")  # PCI: the count, and the diameter in sixteenths
_STRANDS = ("strands", "strandcount", "numberofstrands")


def with_planks(slab: Slab, product: Product, materials: Materials, units: Units) -> Slab:
    """The slab with its plank section, topping and weight. Unchanged if no flat concrete plank fits it."""
    stated = product.overrides
    if not may_be_concrete(slab.material.substance) or _RIBBED.search(product.text):
        return slab
    stretch = math.hypot(1, slab.slope)
    thickness, surface = slab.thickness / stretch, slab.footprint.area * stretch
    fill = product.volume / (surface * thickness) if len(product.solids) == 1 else 1.0
    unit_weight = materials.of(product).core_weight
    body, layer_topping, topping_weight, coverings = _build_up(product, thickness, materials)
    depth, topping = _depth_and_topping(product, body, layer_topping)
    section = stated.plank_section or _generic(product, depth, fill)
    if section is None or fill < _LEAST_SOLID:
        return slab
    topping_weight = topping_weight or unit_weight
    # Concrete above the plank is weighed even where the project file says that it is not a topping.
    laid_on = max(topping, body + layer_topping - depth)
    weight = section.area / section.width * unit_weight + laid_on * topping_weight + coverings
    plank = _plank(product, section, unit_weight, topping, topping_weight)
    text = _description(section, laid_on, units)
    origin = Origin.PROJECT if stated.plank_section else Origin.INFERRED
    source = "the maker's section" if stated.plank_section else "a generic section"
    keys = stated.cite("plank_section", "topping")
    given = Input("plank_section", section.depth, "m", origin, f"{text}, of {source}", keys)
    slab = replace(slab, inputs=(*slab.inputs, given), details=(*slab.details, plank))
    if stated.self_weight is None and (fill >= _DRAWN_SOLID or stated.plank_section):
        own = Input("self_weight", weight, "Pa", origin, f"own weight {units.pressure(weight)}, as {text}")
        slab = _reweighed(slab, weight * surface, own)
    return _with_plank_strength(slab, units)


def _generic(product: Product, depth: float, fill: float) -> PlankSection | None:
    """A typical hollow-core or solid section of that depth, if planks are made so deep."""
    if depth > DEEPEST or depth < 2 * INCH:
        return None
    cored = is_plank(product) or product.overrides.system is not None or fill < _DRAWN_SOLID
    hollow = cored and "solid" not in product.text and depth >= SHALLOWEST
    return (hollow_core if hollow else solid_plank)(round(depth, 4))


def _plank(
    product: Product, section: PlankSection, unit_weight: float, topping: float, topping_weight: float
) -> Plank:
    stated = product.overrides
    composite = stated.topping is not None or not _NOT_COMPOSITE.search(product.text)
    strands, diameter = _strands(product)
    return Plank(
        section=section,
        unit_weight=unit_weight,
        topping=topping if composite else 0.0,
        topping_unit_weight=topping_weight,
        strands=stated.strands or strands,
        strand_diameter=stated.strand_diameter or diameter,
    )


def _description(section: PlankSection, topping: float, units: Units) -> str:
    kind = "solid" if section.solid_share > _DRAWN_SOLID else "hollow-core"
    text = f"{units.size(section.depth)} {kind} planks"
    return f"{text} with {units.size(topping)} of topping" if topping > _SAME_SIZE else text


def _reweighed(slab: Slab, weight: float, source: Input) -> Slab:
    """`weight` is that of the planks and what is laid on them. Drops keep their own."""
    drops = sum(drop.area_weight * drop.outline.area for drop in slab.drops)
    inputs = tuple(source if one.name == source.name else one for one in slab.inputs)
    return replace(slab, weight=weight + drops, inputs=inputs)


def _with_plank_strength(slab: Slab, units: Units) -> Slab:
    """Where nothing gives f'c, the default for planks replaces that for cast concrete."""
    if any(one.name == "f'c" and one.origin is not Origin.DEFAULT for one in slab.inputs):
        return slab
    text = f"f'c {units.stress(USUAL_STRENGTH)}, by default for planks"
    kept = (one for one in slab.inputs if one.name != "f'c")
    inputs = (*kept, Input("f'c", USUAL_STRENGTH, "Pa", Origin.DEFAULT, text))
    return replace(slab, inputs=inputs, material=replace(slab.material, strength=USUAL_STRENGTH))


def _build_up(product: Product, thickness: float, materials: Materials) -> tuple[float, float, float, float]:
    """The thickness of the plank's layer, that of a topping and its unit weight, and the rest's weight."""
    layers = product.layers
    if len(layers) < 2:
        return thickness, 0.0, 0.0, 0.0
    core = _plank_layer(layers)
    others = [layer for layer in layers if layer is not core]
    if any(layer.share is None for layer in layers):
        return _unmeasured_build_up(product, thickness, others, materials)
    scale = thickness / (sum(layer.share or 0.0 for layer in layers) or 1.0)
    topping = topping_weight = coverings = 0.0
    for layer in others:
        own = (layer.share or 0.0) * scale
        if _is_topping(layer):
            topping, topping_weight = topping + own, materials.layer_weight(layer)
        else:
            coverings += own * materials.layer_weight(layer)
    return (core.share or 0.0) * scale, topping, topping_weight, coverings


def _plank_layer(layers: tuple[Layer, ...]) -> Layer:
    named = [one for one in layers if _CORED.search(words(one.name)) and not _TOPPING.search(words(one.name))]
    return core_layer(tuple(named) or layers)


def _unmeasured_build_up(
    product: Product, thickness: float, others: list[Layer], materials: Materials
) -> tuple[float, float, float, float]:
    """A list of materials has no thicknesses, but insulation under a plank is a solid of its own."""
    highest = max(product.solids, key=lambda solid: solid.mesh.points[:, 2].max()).mesh.points[:, 2]
    own = float(highest.max() - highest.min())
    if any(map(_is_topping, others)) or not SHALLOWEST <= own < thickness:
        return thickness, 0.0, 0.0, 0.0
    return own, 0.0, 0.0, (thickness - own) * max(map(materials.layer_weight, others))


def _is_topping(layer: Layer) -> bool:
    name = words(layer.name)
    concrete = (
        layer.material_type.substance.is_concrete if layer.material_type else bool(_TOPPING.search(name))
    )
    return concrete and not _NOT_COMPOSITE.search(name)


def _depth_and_topping(product: Product, body: float, layer: float) -> tuple[float, float]:
    """A named or stated topping is within the body, unless the plank alone is said to be that deep."""
    stated = product.overrides
    named_depth, named_topping = _named_sizes(product.text)
    topping = stated.topping if stated.topping is not None else layer or named_topping
    if stated.plank_section:
        rest = body + layer - stated.plank_section.depth
        return stated.plank_section.depth, topping or (
            rest if stated.topping is None and rest > INCH else 0.0
        )
    if layer or abs(named_depth - body) < _SAME_SIZE:
        return body, topping
    if (
        stated.topping is None
        and not topping
        and INCH < body - named_depth <= _THICKEST_TOPPING < named_depth
    ):
        topping = body - named_depth
    return body - (topping or named_topping), topping


def _named_sizes(text: str) -> tuple[float, float]:
    """The depth of the plank and of its topping, as in `8" Hollow Core + 2" Topping`. Zero if not named."""
    text = spelled_fractions(text)
    if found := _SUM.search(text):
        unit = found[2] or found[4] or ("mm" if named_length(found[1], "mm") > 0.05 else "in")
        depth, topping = named_length(found[1], unit), named_length(found[3], unit)
        if 0 < topping <= _THICKEST_TOPPING < depth <= DEEPEST:
            return depth, topping
    sizes = [named_length(*found) for found in _SIZE.findall(text)]
    depth = next((size for size in sizes if SHALLOWEST <= size <= DEEPEST), 0.0)
    thin = (size for size in sizes if size <= _THICKEST_TOPPING and _TOPPING.search(text))
    return depth, next(thin, 0.0)


def _strands(product: Product) -> tuple[int | None, float | None]:
    if found := _PATTERN.search(product.text):
        return int(found[1]), int(found[2]) * INCH / 16
    values = (entry.NominalValue.wrappedValue for entry in product.properties.entries(_STRANDS))
    return next((int(v) for v in values if type(v) in (int, float) and 1 <= v <= 40), None), None
