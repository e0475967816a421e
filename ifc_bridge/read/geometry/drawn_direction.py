"""Which way a member was drawn, which tells its start from its end."""

import math

import numpy as np

from ifc_bridge.read.entity import Entity
from ifc_bridge.read.geometry.mesh import Prism, Solid
from ifc_bridge.read.geometry.placement import BROKEN, axis_placement, transformation
from loadpath.geometry.shapes import Array
from loadpath.memory import tolerating

_ALONG = math.cos(math.radians(20))


def runs_as_drawn(run: Array, product: Entity, placement: Array, solids: list[Solid]) -> bool:
    """Whether a vector along a member points from its start to its end.

    The `Axis` says so if it is parallel to the body, even where it lies elsewhere. Otherwise the body does.
    """
    with tolerating(*BROKEN):
        axis = _axis_direction(product, placement[:3, :3])
        if axis is not None and abs(axis @ run) > _ALONG * np.linalg.norm(axis) * np.linalg.norm(run):
            return bool(axis @ run > 0)
    return runs_as_built(run, solids)


def runs_as_built(run: Array, solids: list[Solid]) -> bool:
    """Whether a vector points the way of the body's extrusion, or else of its own nearest coordinate axis."""
    solid = max(solids, key=lambda one: round(one.volume, 6))
    local = run @ solid.matrix[:3, :3]
    nearest = int(np.abs(local).round(6).argmax())
    backwards = isinstance(solid.shape, Prism) and nearest == 2 and solid.shape.sweep[2] < 0
    return bool(local[nearest] > 0) != backwards


def _axis_direction(product: Entity, turn: Array) -> Array | None:
    """From the first point of its `Axis` to the last, in world directions."""
    shapes = product.Representation.Representations if product.Representation else ()
    curve = next(
        (one.Items[0] for one in shapes if (one.RepresentationIdentifier or "").lower() == "axis"), None
    )
    if curve is not None and curve.is_a("IfcMappedItem"):
        source = curve.MappingSource
        turn = turn @ (transformation(curve.MappingTarget) @ axis_placement(source.MappingOrigin))[:3, :3]
        curve = source.MappedRepresentation.Items[0]
    if curve is None or not (ends := _curve_ends(curve)):
        return None
    start, end = (np.array([*point, 0.0][:3]) for point in ends)
    return np.asarray(turn @ (end - start))


def _curve_ends(curve: Entity) -> list[tuple[float, ...]]:
    """Its first and last point. Empty for a kind of curve that is not read."""
    if curve.is_a("IfcPolyline"):
        return [curve.Points[place].Coordinates for place in (0, -1)]
    if curve.is_a("IfcIndexedPolyCurve"):
        points, segments = curve.Points.CoordList, curve.Segments
        places = (segments[0][0][0] - 1, segments[-1][0][-1] - 1) if segments else (0, -1)
        return [points[place] for place in places]
    return []


def own_heading(solids: list[Solid]) -> Array:
    """The 4 x 4 turn about the vertical that a body was placed with.

    What is measured with this turn taken out is the same at any angle of the building.
    """
    x, y = next(axis[:2] for axis in solids[0].matrix[:3, :3].T if np.hypot(*axis[:2]) >= abs(axis[2]))
    turn = np.eye(4)
    turn[:2, :2] = np.array([(x, -y), (y, x)]) / math.hypot(x, y)
    return turn
