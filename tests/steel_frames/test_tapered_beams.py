"""Web-tapered beams, against statics and the plastic moment of their plates."""

import numpy as np
import pytest
from ifcopenshell.util.placement import get_axis2placement

from design.assessment.records import Status
from loadpath.model.settings import Added
from loadpath.units import KSI
from sample_models import Model
from tests.running import Run, columns, entry, plain

SPAN, WIDTH, WEB, FLANGE = 6.0, 0.2, 0.008, 0.016


def outline(depth):
    """Anticlockwise, in the file's feet."""
    side = [(WIDTH / 2, -depth / 2), (WIDTH / 2, FLANGE - depth / 2), (WEB / 2, FLANGE - depth / 2)]
    side += [(x, -y) for x, y in reversed(side)]
    return np.array([*side, *((-x, -y) for x, y in side)]) / 0.3048


def tapered(depths, live):
    """A simple span, of one depth at each end."""
    model = Model("taper")
    columns(model, [(0, 0), (SPAN, 0)], 4)
    guid = model.beam("W16X40", (0, 0), (SPAN, 0), 4, cutback=0.13, tag="beam", name="plate girder")
    file = model.to_ifc()
    (solid,) = (one for one in file.traverse(file.by_guid(guid)) if one.is_a("IfcExtrudedAreaSolid"))
    placement = get_axis2placement(solid.Position)
    corners = [
        (*xy, z, 1.0) for depth, z in zip(depths, (0, solid.Depth), strict=True) for xy in outline(depth)
    ]
    sides = [(at + 1, (at + 1) % 12 + 1, (at + 1) % 12 + 13, at + 13) for at in range(12)]
    faces = [tuple(range(12, 0, -1)), tuple(range(13, 25)), *sides]
    body = file.createIfcPolygonalFaceSet(
        file.createIfcCartesianPointList3D((np.array(corners) @ placement.T)[:, :3].tolist()),
        True,
        [file.createIfcIndexedPolygonalFace(face) for face in faces],
    )
    for shape in file.get_inverse(solid):
        if shape.is_a("IfcShapeRepresentation"):
            shape.Items = [body]
    model.to_ifc = lambda _: file
    return Run(model, plain(entry(guid, line_load=Added(live=live), unbraced_length=0.5)))


@pytest.mark.parametrize("depths", [(0.3, 0.6), (0.5, 0.4)])
def test_a_tapered_beam_holds_on_its_shallowest_section(depths):
    run, depth = tapered(depths, 5e3), min(depths)
    (flexure,) = run.checks("beam", "flexure")
    Z = WIDTH * FLANGE * (depth - FLANGE) + WEB * (depth - 2 * FLANGE) ** 2 / 4
    assert run["beam"].status is Status.PASS
    assert flexure.capacity == pytest.approx(0.9 * 50 * KSI * Z, rel=0.02)
    load = 1.6 * 5e3 + 1.2 * run["beam"].self_weight / SPAN
    assert flexure.demand == pytest.approx(load * SPAN**2 / 8, rel=0.02)


def test_a_tapered_beam_does_not_fail_on_a_section_that_it_has_only_at_its_end():
    run = tapered((0.3, 0.6), 50e3)
    assert run["beam"].status is Status.NOT_CHECKED
    assert "shallowest section" in run["beam"].reason
