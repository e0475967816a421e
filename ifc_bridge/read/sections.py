"""A beam's or column's section, from its names and its measured outline."""

import math
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from ifc_bridge.read.phrases import Phrase
from ifc_bridge.read.product import Product
from loadpath.model.inputs import Input, Origin
from loadpath.sections import Section, find_section, identify_section
from loadpath.sections.joists import find_joist, joist_section

SECTION_CONFLICT = "section_conflict"
EXPANDED = "it is a castellated or cellular beam whose cut is not known; state it in the project file"

_FOREIGN = Phrase(
    r"(?<![A-Za-z])(?:(?:UB|UC|UKB|UKC|PFC|RHS|SHS|CHS|IPE|IPN|UPE|UPN|UNP|HE[ABM]?) ?\d{2,4}"
    r"(?:[xX×*]\d+(?:\.\d)?){0,2}[ABM]?|\d{3}(?:UB|UC|PFC)(?:\d+\.?\d?)?)(?![\d])"
)
_JOIST = Phrase(r"bar joist|open[ -]web|joist girder|\b\d{1,3} ?(k|kcs|lh|dlh) ?\d{1,2}\b")
_CASTELLATED = Phrase(r"castellated|cellular|\b[cl]b ?\d+ ?x ?\d+")


class Sections:
    """Identifies the sections of a model's beams and columns, once for all that are named and drawn alike."""

    def __init__(self) -> None:
        self._known: dict[object, tuple[Section, float, Input]] = {}
        # An outline is slow to hash, so it is known by its id, which is its own only while it is kept.
        self._kept: list[object] = []

    def of(self, product: Product, outline: BaseGeometry) -> tuple[Section, float, Input]:
        """The section, the angle of its depth in the outline's frame, and where it came from."""
        key = product.names, product.text, id(product.overrides), id(outline)
        if key not in self._known:
            self._known[key] = _section_of(product, outline)
            self._kept += product.overrides, outline
        return self._known[key]


def _section_of(product: Product, outline: BaseGeometry) -> tuple[Section, float, Input]:
    if is_joist(product) and (joist := joist_designation(product)):
        # Its true axis and span are found later, with its other details.
        return (
            joist_section(joist, 0.0),
            math.pi / 2,
            Input("section", joist, "", Origin.MODEL, f"joist {joist}", product.overrides.cite("joist")),
        )
    found = identify_section(product.names, outline)
    section = found.section
    if product.overrides.section and (stated := find_section(product.overrides.section)):
        text = f"section {stated.name}" + f", in place of the modeled {section.name}" * (
            section.name != stated.name
        )
        keys = product.overrides.cite("section")
        return stated, found.angle, Input("section", stated.name, "", Origin.PROJECT, text, keys)
    if not section.tabulated and (foreign := next(filter(None, map(_FOREIGN.search, product.names)), None)):
        section = replace(section, name=foreign[0])
    if found.note:
        return section, found.angle, Input(SECTION_CONFLICT, section.name, "", Origin.INFERRED, found.note)
    how = "from the AISC table" if section.tabulated else "measured on its body"
    return (
        section,
        found.angle,
        Input("section", section.name, "", Origin.MODEL, f"section {section.name}, {how}"),
    )


def joist_designation(product: Product) -> str | None:
    """Its SJI designation, such as "18K4", from the project file or its names."""
    return product.overrides.joist or next(filter(None, map(find_joist, product.names)), None)


def is_joist(product: Product) -> bool:
    """Whether it is an open-web joist. A section stated in the project file makes it a rolled beam."""
    if product.overrides.joist or product.overrides.section:
        return bool(product.overrides.joist)
    return bool(_JOIST.search(product.text) or joist_designation(product))


def special_kind(product: Product) -> str:
    """The irregularity of a joist or an expanded beam, which may be drawn as a plain shape; else ""."""
    if is_joist(product):
        return "it is an open-web joist"
    return EXPANDED if _CASTELLATED.search(product.text) and not product.overrides.section else ""
