"""A masonry wall's units and grout, from its names, and its weight without the empty cells."""

import re
from dataclasses import replace

from ifc_bridge.read.layers import Layer
from ifc_bridge.read.materials import Materials, core_layer
from ifc_bridge.read.product import Product
from ifc_bridge.read.substances import words
from loadpath.display import Units
from loadpath.model.elements import Wall
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Substance
from loadpath.model.masonry import CELL, NO_GROUT, Masonry, MasonryUnit, Wythe
from loadpath.units import INCH, PCF, PSI

_JOINT = 0.375 * INCH  # a block is this much thinner than its nominal size
_LIGHTEST_BLOCK = 80 * PCF  # a lower unit weight already allows for the cells
_STRENGTH = ("fm", "masonrystrength", "masonrycompressivestrength")
_STRENGTH_RANGE = (500 * PSI, 6000 * PSI)

_UNITS = (
    (r"porenbeton|gasbeton|cellenbeton|aerated|\baac\b|加气", MasonryUnit.AERATED),
    (r"kalksand|kalkzand|calcium|sand[ -]?lime|solid (?:cmu|concrete|block|unit)", MasonryUnit.SOLID),
    (r"\bcmu\b|concrete masonry|(?:concrete|cinder|hollow) ?block|hohlblock", MasonryUnit.HOLLOW),
    (r"brick|ziegel|baksteen|metselwerk|砖", MasonryUnit.CLAY),
)
_UNGROUTED = re.compile(r"un-?grouted|no grout|non-?grouted")
_GROUTED_AT = re.compile(r"(?:grout\w*|#\d)[a-z ]{0,12}?(?:@|\bat\b) ?(\d{1,4}) ?(mm)?")
_PARTLY = re.compile(r"partial(?:ly)?[ -]grout")
_GROUTED = re.compile(r"grouted|grout[ -]filled|(?:full|solid)[ -]grout|grout solid")


def with_masonry(wall: Wall, product: Product, materials: Materials, units: Units) -> Wall:
    """The wall with its units, grout and f'm. Hollow block loses the weight of its empty cells."""
    stated, core = product.overrides, core_layer(product.layers)
    unit = stated.masonry_unit or _named_unit(words(core.name), product.text)
    leaves = [layer for layer in product.layers if _alike(layer, core)] or [core]
    drawn = min(core.thickness or wall.thickness, wall.thickness / len(leaves))
    grout = _grout_spacing(product, core)
    hollow = unit is MasonryUnit.HOLLOW
    nominal = hollow and abs(drawn / (2 * INCH) - round(drawn / (2 * INCH))) < 0.005
    wythe = Wythe(unit, round(drawn - _JOINT * nominal, 5), grout or NO_GROUT)
    detail = Masonry(
        wythe=wythe,
        wythes=len(leaves),
        grout_stated=grout is not None,
        strength=product.properties.quantity(_STRENGTH, *_STRENGTH_RANGE),
    )
    text = f"{units.size(wythe.thickness)} {unit} units" + (f", {_grouting(wythe, units)}" if hollow else "")
    origin = Origin.PROJECT if stated.masonry_unit else Origin.INFERRED
    keys = stated.cite("masonry_unit") + stated.cite("grout") * hollow
    inputs, weight = [Input("masonry_unit", unit, "", origin, text, keys)], wall.weight
    unit_weight = materials.of(product).core_weight
    if hollow and stated.self_weight is None and unit_weight >= _LIGHTEST_BLOCK:
        own = len(leaves) * wythe.weight(unit_weight)
        solid = len(leaves) * drawn * unit_weight
        # Joins and recesses can leave less of it than its face suggests.
        weight -= (1 - own / solid) * min(solid * wall.face.area, wall.weight)
        inputs.append(
            Input("wall_weight", own, "Pa", Origin.INFERRED, f"its blockwork weighs {units.pressure(own)}")
        )
    return replace(wall, weight=weight, inputs=(*wall.inputs, *inputs), details=(*wall.details, detail))


def _alike(layer: Layer, core: Layer) -> bool:
    masonry = layer.material_type is not None and layer.material_type.substance is Substance.MASONRY
    return masonry and layer.thickness is not None and layer == core


def _named_unit(*names: str) -> MasonryUnit:
    """The kind that the first telling name gives, or else solid units."""
    found = (unit for name in names for pattern, unit in _UNITS if re.search(pattern, name))
    return next(found, MasonryUnit.SOLID)


def _grout_spacing(product: Product, core: Layer) -> float | None:
    """Of the grouted cells, as stated or named; None if neither. A cell with a bar in it is grouted."""
    stated = product.overrides
    spacing = stated.grout or _named_grout(f"{product.text} | {words(core.name)}")
    if stated.masonry_bars and stated.masonry_bars.size:
        return min(spacing or NO_GROUT, stated.masonry_bars.spacing)
    return spacing


def _named_grout(text: str) -> float | None:
    if _UNGROUTED.search(text):
        return NO_GROUT
    if (found := _GROUTED_AT.search(text)) and not re.search(r"(?:fully|solid)[ -]grout", text):
        return max(int(found[1]) * (1e-3 if found[2] or int(found[1]) > 120 else INCH), CELL)
    if _PARTLY.search(text):
        return 6 * CELL
    return CELL if _GROUTED.search(text) else None


def _grouting(wythe: Wythe, units: Units) -> str:
    if wythe.grout_spacing == NO_GROUT:
        return "ungrouted"
    return "fully grouted" if wythe.bedded_share == 1 else f"grouted at {units.size(wythe.grout_spacing)}"
