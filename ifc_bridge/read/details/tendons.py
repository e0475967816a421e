"""Which slabs and beams are prestressed, and the tendons that are modeled in them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from ifc_bridge.read.details.rebar_legs import legs_of
from ifc_bridge.read.entity import Entity
from ifc_bridge.read.geometry.placement import BROKEN
from ifc_bridge.read.model_reader import ModelReader
from ifc_bridge.read.product import Product
from ifc_bridge.read.substances import may_be_concrete
from loadpath.display import Units
from loadpath.geometry.shapes import Array
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.inputs import Input, Origin, as_stated
from loadpath.model.kinds import Role, System
from loadpath.model.prestress import Prestressed
from loadpath.model.settings import Settings
from loadpath.model.tendons import ModeledTendon, PostTensioning

_POST_TENSIONED = r"(?i:post[\s_-]*tension)|(?<![A-Za-z])P[./]?T(?![A-Za-z])"
_PRESTRESSED = r"(?i:pre[\s_-]*(?:stress|tension))"
_NOT = r"(?i:(?<![a-z])(?:non|not|no)[\s_-]*)"
_YES = re.compile(r"yes|true|y|1", re.IGNORECASE)
_FLAGS = ("posttensioned", "isposttensioned", "posttensioning", "posttension", "pt", "ispt")
_TEXTS = (
    "structuralsystem", "slabtype", "slabsystem", "floorsystem", "constructiontype", "constructionmethod",
    "reinforcementtype", "prestressing", "reference", "comments", "typecomments",
)  # fmt: skip
_INSIDE = 0.02  # m of tolerance on a slab's faces


class TendonDetails:
    """Reads which concrete slabs and beams are prestressed."""

    def __init__(self, reader: ModelReader, settings: Settings, units: Units) -> None:
        self._reader = reader

    def added(self, element: Element, product: Product, entity: Entity) -> Element:
        """The element marked as post-tensioned or prestressed, if anything says that it is."""
        if not _could_be_prestressed(element):
            return element
        keys = element.overrides.cite("post_tensioned")
        if element.overrides.post_tensioned is False:
            denied = as_stated(keys, "post_tensioned", "no", "", "not post-tensioned")
            return replace(element, inputs=(*element.inputs, *denied))
        modeled = tuple(tendon for tendon, points in self._tendons if _runs_in(element, points))
        names = [*product.names, *(layer.name for layer in product.layers)]
        detail = PostTensioning(modeled) if isinstance(element, Slab) else Prestressed()
        if evidence := _post_tensioning_evidence(product, names, len(modeled)):
            origin, why = evidence
        elif _named(names, _PRESTRESSED):
            origin, why, detail = Origin.INFERRED, "taken as prestressed, from its name", Prestressed()
        else:
            return element
        name = "post_tensioned" if isinstance(detail, PostTensioning) else "prestressed"
        stated = Input(name, "yes", "", origin, why, keys)
        return replace(element, details=(*element.details, detail), inputs=(*element.inputs, stated))

    @cached_property
    def _tendons(self) -> list[tuple[ModeledTendon, Array]]:
        return list(dict(_read(self._reader)).items())  # one that was exported twice is one tendon


def _could_be_prestressed(element: Element) -> bool:
    slab = isinstance(element, Slab) and element.system in (System.TWO_WAY, System.ONE_WAY)
    beam = isinstance(element, FrameElement) and element.role is Role.BEAM
    return (slab or beam) and may_be_concrete(element.material.substance)


def _post_tensioning_evidence(product: Product, names: list[str], modeled: int) -> tuple[Origin, str] | None:
    """The project file comes first, then modeled tendons, then properties, and last the names."""
    stated = product.overrides
    if stated.post_tensioned or stated.tendons or stated.tendon_heights:
        return Origin.PROJECT, "post-tensioned"
    if modeled:
        return Origin.MODEL, f"post-tensioned, with {modeled} modeled tendons"
    if said := _said_by_properties(product):
        return Origin.MODEL, "post-tensioned, by its properties"
    if said is None and _named(names):
        return Origin.INFERRED, "taken as post-tensioned, from its name"
    return None


def _named(texts: list[str], words: str = _POST_TENSIONED) -> bool:
    text = "|".join(texts)
    return bool(re.search(words, text)) and not re.search(f"{_NOT}(?:{words})", text)


def _said_by_properties(product: Product) -> bool | None:
    properties = product.properties
    if (flag := properties.flag(_FLAGS)) is not None:
        return flag
    if answers := properties.texts(_FLAGS):
        return bool(_YES.fullmatch(answers[0].strip()))
    return _named(properties.texts(_TEXTS)) or None


def _read(reader: ModelReader) -> Iterator[tuple[ModeledTendon, Array]]:
    """Each with points along it. One that cannot be read is left out, so that it is not counted on."""
    for entity in reader.model.by_type("IfcTendon"):
        try:
            points = np.array([(a, b) for a, b, _ in legs_of(entity, reader)]).reshape(-1, 3)
            if not len(points):  # a draped tendon that is meshed
                points = np.concatenate([solid.mesh.points for solid in reader.bodies.solids(entity)])
            plan = points[:, :2] - points[:, :2].mean(axis=0)
            along = plan @ np.linalg.svd(plan, full_matrices=False)[2][0]
            area = float(entity.CrossSectionArea or 0.0) * reader.units.length**2
        except BROKEN:
            raise_if_out_of_memory()
            continue
        start, end = sorted(map(tuple, points[[along.argmin(), along.argmax()], :2].round(3).tolist()))
        middles = np.linspace(points[along.argmin()], points[along.argmax()], 9)[1:-1]
        # Exporters give areas in the wrong unit, and a bundle has a few strands at most.
        yield ModeledTendon(start, end, area if 5e-5 < area < 1e-3 else None), middles


def _runs_in(element: Element, points: Array) -> bool:
    x, y, z = points.T
    if isinstance(element, Slab):
        top = element.plane[0] + element.plane[1] * x + element.plane[2] * y
        level, fewest = (z < top + _INSIDE) & (z > top - element.thickness - _INSIDE), 1
    else:  # a slab's tendon may cross a beam at one point
        level, fewest = (z < element.top) & (z > element.bottom), 2
    return bool(level.any() and (level & shapely.intersects_xy(element.footprint, x, y)).sum() >= fewest)
