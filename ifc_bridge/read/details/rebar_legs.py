"""Every modeled bar and mesh of a file, as straight legs in the building's coordinates."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from weakref import WeakKeyDictionary

import numpy as np

from design.aci318.bars import BARS
from ifc_bridge.read.entity import Entity, attribute
from ifc_bridge.read.geometry.mesh import mesh_of
from ifc_bridge.read.geometry.placement import BROKEN, axis_placement, transformation
from ifc_bridge.read.model_reader import ModelReader
from loadpath.geometry.shapes import Array
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.reinforcement import Rebar
from loadpath.units import KSI

_DEEPEST = 16
_DIAMETERS = (0.002, 0.065)  # m: anything else is a slip of units
_CLOSEST_WIRES = 0.02  # m
_US_GRADE = re.compile(r"\bgr(?:ade)?\.? ?(40|60|75|80|100)\b", re.IGNORECASE)
_METRIC_GRADE = re.compile(r"\b(?:b|bst|feb|hrb|grade) ?([2-6]\d\d)(?!\d)", re.IGNORECASE)

Leg = tuple[Array, Array, float]  # its ends and its diameter


@dataclass(frozen=True, eq=False)
class Legs:
    """The straight pieces of reinforcing bars, one to a row, in metres."""

    starts: Array  # (n, 3)
    ends: Array
    diameters: Array
    yields: Array  # zero where no grade is named
    owners: np.ndarray  # the step id of the bar or mesh that each belongs to

    def chosen(self, mask: np.ndarray) -> "Legs":
        """The legs that a mask or an array of indices picks."""
        return Legs(*(column[mask] for column in vars(self).values()))

    def distinct(self) -> "Legs":
        """The legs without those of a bar that was exported twice."""
        table = np.column_stack([self.starts, self.ends, self.diameters]).round(4)
        return self.chosen(np.sort(np.unique(table, axis=0, return_index=True)[1]))


_read: WeakKeyDictionary[ModelReader, Legs] = WeakKeyDictionary()


def bar_of(diameter: float) -> Rebar:
    """The US bar of that diameter, or a metric one. The match is tight: 16 mm and #5 differ by 0.125 mm."""
    from ifc_bridge.project.bar_text import metric_bar  # with pint, which is slow to import

    return next((bar for bar in BARS.values() if abs(bar.diameter - diameter) < 4e-5), metric_bar(diameter))


def bar_entities(reader: ModelReader) -> list[Entity]:
    """All the reinforcing bars and meshes of a model."""
    kinds = ("IfcReinforcingBar", "IfcReinforcingMesh")
    return [entity for kind in kinds for entity in reader.model.by_type(kind)]


def read_legs(reader: ModelReader) -> Legs:
    """The legs of all a model's bars. A bar that cannot be read is left out, and not counted on."""
    if reader not in _read:
        _read[reader] = _legs(reader)
    return _read[reader]


def _legs(reader: ModelReader) -> Legs:
    rows = []
    for entity in bar_entities(reader):
        try:
            legs = list((_wires if entity.is_a("IfcReinforcingMesh") else legs_of)(entity, reader))
            grade = _grade(entity, reader)
        except BROKEN:
            raise_if_out_of_memory()
            continue
        rows += [
            (*a, *b, size, grade, entity.id()) for a, b, size in legs if _DIAMETERS[0] < size < _DIAMETERS[1]
        ]
    table = np.array(rows).reshape(-1, 9)
    table = table[np.isfinite(table).all(axis=1) & (np.abs(table[:, :3] - table[:, 3:6]).sum(axis=1) > 1e-3)]
    return Legs(table[:, :3], table[:, 3:6], table[:, 6], table[:, 7], table[:, 8].astype(int))


def _stated(entity: Entity, reader: ModelReader, name: str) -> float:
    owners = (entity, reader.relations.type_of(entity))
    return next(filter(None, (attribute(owner, name) for owner in owners)), 0.0) * reader.units.length


def _grade(entity: Entity, reader: ModelReader) -> float:
    material = reader.relations.material_of(entity)
    text = f"{entity.SteelGrade or ''} | {getattr(material, 'Name', '')}"
    if found := _US_GRADE.search(text):
        return int(found[1]) * KSI
    return int(found[1]) * 1e6 if (found := _METRIC_GRADE.search(text)) else 0.0


def _placement(entity: Entity, reader: ModelReader) -> Array:
    matrix = reader.bodies.placement(entity).copy()
    matrix[:2, 3] -= reader.bodies.origin or (0.0, 0.0)
    return matrix


def legs_of(entity: Entity, reader: ModelReader) -> Iterator[Leg]:
    """The straight pieces of one bar or tendon. Bends are left out."""
    scale, nominal = reader.units.length, _stated(entity, reader, "NominalDiameter")
    matrix = _placement(entity, reader) @ np.diag([scale, scale, scale, 1.0])
    shapes = entity.Representation.Representations if entity.Representation else ()
    disks = [disk for shape in shapes for disk in _disks(shape, matrix, 0)]
    for disk, placed in disks:
        for a, b in _straights(disk.Directrix, 0):
            yield (placed @ (*a, 1.0))[:3], (placed @ (*b, 1.0))[:3], nominal or 2 * disk.Radius * scale
    for solid in () if disks else reader.bodies.solids(entity):
        # Of meshed or extruded bars, only the straight ones can be read.
        points = solid.mesh.points
        centre = points.mean(axis=0)
        axes = np.linalg.svd(points - centre, full_matrices=False)[2]
        along, *across = ((points - centre) @ axes.T).T
        if (size := float(np.ptp(across, axis=1).max())) < 1.5 * (nominal or _DIAMETERS[1] / 1.5):
            yield centre + along.min() * axes[0], centre + along.max() * axes[0], nominal or size


def _disks(shape: Entity, matrix: Array, depth: int) -> Iterator[tuple[Entity, Array]]:
    for item in shape.Items if depth < _DEEPEST else ():
        if item.is_a("IfcMappedItem"):
            mapping = transformation(item.MappingTarget) @ axis_placement(item.MappingSource.MappingOrigin)
            yield from _disks(item.MappingSource.MappedRepresentation, matrix @ mapping, depth + 1)
        elif item.is_a("IfcSweptDiskSolid"):
            yield item, matrix


def _straights(curve: Entity, depth: int) -> Iterator[tuple[tuple[float, ...], tuple[float, ...]]]:
    """Bends are left out."""
    if curve.is_a("IfcPolyline"):
        yield from pairwise(point.Coordinates for point in curve.Points)
    elif curve.is_a("IfcIndexedPolyCurve"):
        points = curve.Points.CoordList
        lines = [one.wrappedValue for one in curve.Segments or () if one.is_a("IfcLineIndex")]
        for indices in lines if curve.Segments else [range(1, len(points) + 1)]:
            yield from pairwise(points[index - 1] for index in indices)
    elif curve.is_a("IfcCompositeCurve") and depth < _DEEPEST:
        for segment in curve.Segments:
            yield from _straights(segment.ParentCurve, depth + 1)


def _wires(entity: Entity, reader: ModelReader) -> Iterator[Leg]:
    """From its sizes and spacings, laid out over its body. Longitudinal wires run the sheet's long way."""
    matrix = _placement(entity, reader)
    local = (mesh_of(reader.bodies.solids(entity)).points - matrix[:3, 3]) @ matrix[:3, :3]
    low, high = local.min(axis=0), local.max(axis=0)
    _, short, long = np.argsort(high - low)
    for kind, along, across in (("Longitudinal", long, short), ("Transverse", short, long)):
        size, spacing = (_stated(entity, reader, f"{kind}Bar{one}") for one in ("NominalDiameter", "Spacing"))
        count = math.floor((high - low)[across] / spacing + 1e-6) + 1 if spacing >= _CLOSEST_WIRES else 0
        for index in range(count):
            ends = np.array([low + high, low + high]) / 2
            ends[:, along], ends[:, across] = (low[along], high[along]), low[across] + index * spacing
            start, end = ends @ matrix[:3, :3].T + matrix[:3, 3]
            yield start, end, size
