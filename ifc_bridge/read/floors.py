"""What kind of floor a slab is, and what it weighs. A slab on deck is drawn solid and weighs less."""

import re
from dataclasses import dataclass

from ifc_bridge.read.layers import Layer
from ifc_bridge.read.materials import Materials, ResolvedMaterial, core_layer
from ifc_bridge.read.phrases import Phrase, named_length, spelled_fractions
from ifc_bridge.read.product import Product
from ifc_bridge.read.substances import GRATING, STEEL, material_named, may_be_concrete, words
from loadpath.display import Units
from loadpath.model.inputs import Input, Origin, inference
from loadpath.model.kinds import Substance, System
from loadpath.model.steel import Deck, DeckKind
from loadpath.units import INCH, PSF

_DECK_SHEET = 2 * PSF
_BARE_DECK = 3 * PSF
_SHALLOWEST_RIB = 1.5 * INCH  # assumed where none is named, since it leaves the most concrete
_DEEPEST_RIB = 3.2 * INCH
_SOLID_SHARE_OF_PLANK = 0.65  # makers' 6 to 12 in planks are 50 to 65% solid
_WIDEST_PLANK = 2.5  # m

_DECK_WORDS = (
    r"(?:metal|steel|mtl\.?|composite|form|roof)[ -]*deck|\bcomp\.? deck|trapezblech|staalplaatvloer|comflor"
)
_ON_DECK = r"comp(?:osite|\.)? (?:slab|floor)|\bsomd\b|verbunddecke"
_MAKERS = r"(?<![\d.])(1\.5|2|3) ?vl[ir]?(?![a-z])"  # Vulcraft's names start with the rib's inches
_DECK = re.compile(
    rf"{_DECK_WORDS}|(?:concrete|conc\.?|slab) (?:on|over|with) .*deck|压型钢板|{_ON_DECK}|{_MAKERS}"
)
_SIZE = r"(\d+[ -]\d/\d+|\d/\d+|\d*\.?\d+) ?(\"|''|”|in\b|inch|mm)"
_RIB = re.compile(rf"{_SIZE}[^\"”]{{0,14}}?(?:{_DECK_WORDS}|\bdeck)")
_PLANK = Phrase(
    r"hollow[ -]?core|\bplanks?\b|kanaalplaat|systeemvloer|hohl(diele|platte)|gewelf|double tee|空心板"
)
_ON_GRADE = re.compile(r"on[ -](grade|ground)|\bsog\b|ground[ -]bearing|地坪")
_GAUGE = re.compile(r"(?<![\d.])(16|18|20|22|24|26|28)[ -]?(?:ga|gage|gauge)\b")
_FORM_DECK = re.compile(r"form[ -]*deck|non[ -]?composite")
_ONE_WAY = re.compile(r"one[ -]way")


@dataclass(frozen=True, slots=True)
class Floor:
    """A slab's structural system and own weight in Pa, with where each came from."""

    system: System
    area_weight: float  # per area of its own surface
    inputs: tuple[Input, ...]


def is_plank(product: Product) -> bool:
    """Whether its names or layers speak of hollow-core planks or like precast units."""
    return bool(_PLANK.search(_all_names(product)))


def is_deck(product: Product) -> bool:
    """Whether the project file or its names make it steel deck, bare or with concrete."""
    stated = product.overrides
    if stated.system in (System.DECK, System.ROOF_DECK) or stated.deck_type or stated.deck_depth:
        return True
    names = _all_names(product)
    return bool(_DECK.search(names)) and ("deck" in names or not is_plank(product))


def is_grating(product: Product) -> bool:
    """Whether its names or layers speak of grating, and nothing makes it steel deck."""
    return bool(GRATING.search(_all_names(product))) and not is_deck(product)


def _all_names(product: Product) -> str:
    return " | ".join([product.text, *(words(layer.name) for layer in product.layers)])


def named_rib_depth(name: str) -> float | None:
    """The rib depth in metres from a name such as `3" LW Concrete on 2" Metal Deck`, if it gives one."""
    text = spelled_fractions(name.lower())
    if maker := re.search(_MAKERS, text):
        return float(maker[1]) * INCH
    found = _RIB.search(re.split(r"\b(?:on|over|with)\b|w/", text)[-1])
    if not found or re.search(r"/0+$", found[1]):
        return None
    depth = named_length(found[1], found[2])
    return depth if 0 < depth <= _DEEPEST_RIB else None


def _is_sheet(layer: Layer) -> bool:
    concrete = layer.material_type is not None and layer.material_type.substance.is_concrete
    return layer.material_type is STEEL or ("deck" in words(layer.name) and not concrete)


def _coverings(product: Product, system: System | None) -> list[Layer]:
    """The layers that are neither the deck nor its concrete."""
    core = core_layer(product.layers)
    others = [layer for layer in product.layers if not _is_sheet(layer)]
    return [layer for layer in others if layer is not core or system is System.ROOF_DECK]


def _rib_depth(product: Product) -> float | None:
    named = map(named_rib_depth, (*product.names, *(layer.name for layer in product.layers)))
    drawn = (layer.thickness or 0.0 for layer in product.layers if _is_sheet(layer))
    return (
        product.overrides.deck_depth
        or next(filter(None, named), None)
        or next((depth for depth in drawn if 0.01 < depth <= _DEEPEST_RIB), None)
    )


def read_deck(product: Product, system: System | None, thickness: float, concrete_weight: float) -> Deck:
    """The deck's kind, rib depth and gauge, and the slab's depth without its coverings."""
    names, rib = _all_names(product), _rib_depth(product)
    shallow = rib is not None and rib < 0.9 * _SHALLOWEST_RIB  # composite deck is not made so shallow
    kind = DeckKind.FORM if shallow or _FORM_DECK.search(names) else DeckKind.COMPOSITE
    gauge = _GAUGE.search(names) or re.search(r"\dvl[ir]?[ -]?(16|18|20|22)\b", names)
    return Deck(
        kind=DeckKind.ROOF if system is System.ROOF_DECK else DeckKind(product.overrides.deck_type or kind),
        rib=rib,
        depth=thickness - sum(layer.thickness or 0.0 for layer in _coverings(product, system)),
        concrete_weight=concrete_weight,
        gauge=product.overrides.deck_gauge or (int(gauge[1]) if gauge else None),
    )


def read_floor(
    product: Product,
    resolved: ResolvedMaterial,
    materials: Materials,
    size: tuple[float, float, float],
    fill: float,
    units: Units,
) -> Floor:
    """A slab's system and weight. `size` is length, width and true thickness; `fill` is its solid share."""
    own = product.overrides
    system = own.system or _system(product, resolved, size)
    origin = Origin.PROJECT if own.system else Origin.INFERRED
    stated = Input("system", system, "", origin, f"a {system.replace('_', ' ')} slab", own.cite("system"))
    if origin is Origin.INFERRED:
        stated = inference("system", system, f"its system is taken as {system.replace('_', ' ')}")
    value, origin, why = _area_weight(product, resolved, materials, system, size[2], fill, units)
    thickness = own.structural_thickness if _is_solid_concrete(system, resolved) else None
    inputs = [stated]
    if thickness:
        text = f"{units.size(thickness)} of structural concrete, where {units.size(size[2])} is modeled"
        keys = own.cite("structural_thickness")
        inputs.append(Input("structural_thickness", thickness, "m", Origin.PROJECT, text, keys))
        # What is drawn beyond a thinner one is its topping or finish, and still weighs.
        if thickness > size[2] and own.self_weight is None:
            value += (thickness - size[2]) * resolved.core_weight
            origin, why = Origin.PROJECT, ", at the stated thickness"
    text = f"own weight {units.pressure(value)}{why}"
    return Floor(
        system, value, (*inputs, Input("self_weight", value, "Pa", origin, text, own.cite("self_weight")))
    )


def _is_solid_concrete(system: System, resolved: ResolvedMaterial) -> bool:
    solid = system not in (System.DECK, System.ROOF_DECK, System.PLANK, System.TIMBER)
    return solid and may_be_concrete(resolved.material.substance)


def _system(product: Product, resolved: ResolvedMaterial, size: tuple[float, float, float]) -> System:
    length, width, thickness = size
    substance = resolved.material.substance
    if _ON_GRADE.search(product.text):
        return System.ON_GRADE
    if product.overrides.deck_type:
        return System.ROOF_DECK if product.overrides.deck_type == DeckKind.ROOF else System.DECK
    if is_deck(product):
        return System.ROOF_DECK if _is_bare_deck(product, thickness) else System.DECK
    precast = substance is Substance.PRECAST or product.kind == "IfcBeam"
    if is_plank(product) or (precast and width <= _WIDEST_PLANK < length):
        return System.PLANK
    if substance in (Substance.TIMBER, Substance.OTHER):
        return System.TIMBER
    if substance is Substance.STEEL:
        return System.ROOF_DECK
    return System.ONE_WAY if _ONE_WAY.search(product.text) else System.TWO_WAY


def _is_bare_deck(product: Product, thickness: float) -> bool:
    found = [material_named(name) for name in (product.text, *(layer.name for layer in product.layers))]
    if any(material_type and material_type.substance.is_concrete for material_type in found):
        return False
    return thickness <= _DEEPEST_RIB or "roof" in product.text or len(product.layers) > 1


def _deck_weight(
    product: Product,
    resolved: ResolvedMaterial,
    materials: Materials,
    system: System,
    thickness: float,
    units: Units,
) -> tuple[float, Origin, str]:
    """Per area, of a deck that is drawn solid. Its ribs are taken to be half full."""
    coverings = _coverings(product, system)
    laid_on = sum(materials.layer_weight(layer) * (layer.thickness or 0.0) for layer in coverings)
    if system is System.ROOF_DECK:
        return _BARE_DECK + laid_on, Origin.INFERRED, ", as bare steel deck and its layers"
    rib = _rib_depth(product) or _SHALLOWEST_RIB
    depth = thickness - sum(layer.thickness or 0.0 for layer in coverings)
    weight = resolved.core_weight * max(depth - rib / 2, depth / 2) + _DECK_SHEET + laid_on
    return weight, Origin.INFERRED, f", as concrete on {units.size(rib)} ribs"


def _area_weight(
    product: Product,
    resolved: ResolvedMaterial,
    materials: Materials,
    system: System,
    thickness: float,
    fill: float,
    units: Units,
) -> tuple[float, Origin, str]:
    if product.overrides.self_weight is not None:
        return product.overrides.self_weight, Origin.PROJECT, ""
    solid = resolved.material.unit_weight * thickness * fill
    drawn_solid = fill > 0.95
    core = core_layer(product.layers)
    if drawn_solid and is_deck(product):
        return _deck_weight(product, resolved, materials, system, thickness, units)
    if (
        drawn_solid
        and system is System.PLANK
        and is_plank(product)
        and resolved.material.substance is not Substance.TIMBER
    ):
        cored = [layer for layer in product.layers if _PLANK.search(words(layer.name))] or [core]
        voids = (1 - _SOLID_SHARE_OF_PLANK) * resolved.core_weight * thickness * (cored[0].share or 1.0)
        return solid - voids, Origin.INFERRED, f", as planks that are {_SOLID_SHARE_OF_PLANK:.0%} solid"
    return solid, Origin.MODEL, ""
