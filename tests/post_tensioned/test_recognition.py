"""What makes a slab post-tensioned, and the project file's keys."""

from itertools import product

import ifcopenshell.guid
import numpy as np
import pytest
from pytest import approx

import ifc_bridge
from ifc_bridge.errors import InputError
from ifc_bridge.project.loading import read_project
from loadpath.model.stated.tendons import TendonAmount
from loadpath.units import FOOT, INCH, KIP, PSI
from sample_models import Export
from tests.post_tensioned.floors import TOP, floor, rectangle, settings

PLAIN = 'Floor:8" Concrete'


def bay(name=PLAIN, **slab):
    return floor(list(product((0, 20), (0, 20))), rectangle(-4, -4, 24, 24), name=name, **slab)


def slab_of(file, stated=None):
    return next(one for one in ifc_bridge.check(file, stated or settings()).members if one.role == "slab")


def is_post_tensioned(slab):
    ids = {check.id for check in slab.checks}
    assert ("service_tension" in ids) == any(term.symbol == "tendons" for term in slab.figures)
    assert sum(term.symbol == "bar_mass" for term in slab.figures) == 1
    return "service_tension" in ids


def project(tmp_path, text):
    path = tmp_path / "project.toml"
    path.write_text(f'[[members]]\nmatch = "Floor*"\n{text}\n')
    return read_project(path)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"name": "Floor:Post-Tensioned 200"}, True),
        ({"name": "Floor:SLAB_PT8"}, True),
        ({"name": "Floor:8 in P/T slab"}, True),
        ({"name": "Floor:DEPT OPTION 2"}, False),
        ({"name": "Floor:8 in non-PT slab"}, False),
        ({"material": "Concrete, post tensioned"}, True),
        ({"properties": {"Structural": {"Post-Tensioned": True}}}, True),
        ({"properties": {"Structural": {"Slab Type": "PT flat plate"}}}, True),
        ({"name": "Floor:PT", "properties": {"Structural": {"Post Tensioned": "No"}}}, False),
    ],
)
def test_names_and_properties(options, expected):
    assert is_post_tensioned(slab_of(bay(**options).to_ifc())) == expected


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        (PLAIN, 'System = "Post-Tensioned"', True),
        (PLAIN, "tendons = 12", True),
        ("Floor:PT", "post_tensioned = false", False),
    ],
)
def test_the_project_file_decides(tmp_path, name, text, expected):
    assert is_post_tensioned(slab_of(bay(name).to_ifc(), project(tmp_path, text))) == expected


def test_amounts_of_tendons(tmp_path):
    stated = project(tmp_path, 'tendons = { x = "12 in", y = "20 klf" }')
    x, y = stated.members[0].overrides.tendons
    assert (x.spacing, y.force) == approx((FOOT, 20 * KIP / FOOT))
    checks = [one for one in slab_of(bay().to_ifc(), stated).checks if one.id == "precompression"]
    assert [one.capacity / PSI for one in checks] == approx([26_622 / 96, 20_000 / 96], rel=1e-3)
    assert project(tmp_path, "tendons = 25").members[0].overrides.tendons == (TendonAmount(count=25),) * 2


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("tendons = 0", "not an amount of tendons"),
        ('tendons = "5 psf"', "not an amount of tendons"),
        ("tendons = { z = 4 }", "along x, y or both"),
        ('effective_prestress = "270 ksi"', "effective_prestress"),
        ('tendon_heights = { support = "1 in", span = "7 in" }', "from the soffit"),
    ],
)
def test_bad_keys_are_named(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        project(tmp_path, text)


def test_heights_above_the_slab_are_refused(tmp_path):
    slab = slab_of(bay().to_ifc(), project(tmp_path, 'tendon_heights = { support = "9 in", span = "1 in" }'))
    assert slab.status == "not_checked"
    assert "tendon_heights" in slab.reason


def test_modeled_tendons_mark_a_slab_and_are_counted():
    file = bay().to_ifc(Export(schema="IFC4", unit="m"))
    context = next(
        one for one in file.by_type("IfcGeometricRepresentationSubContext") if one.ContextIdentifier == "Body"
    )
    for y in np.linspace(-3.5, 23.5, 20).tolist():
        drape = ((-4, 4), (10, 6.25), (24, 4))
        points = [file.createIfcCartesianPoint((x * FOOT, y * FOOT, TOP - down * INCH)) for x, down in drape]
        disk = file.createIfcSweptDiskSolid(file.createIfcPolyline(points), 0.007)
        shape = file.createIfcShapeRepresentation(context, "Body", "AdvancedSweptSolid", [disk])
        origin = file.createIfcAxis2Placement3D(file.createIfcCartesianPoint((0.0, 0.0, 0.0)))
        file.createIfcTendon(
            ifcopenshell.guid.new(),
            ObjectPlacement=file.createIfcLocalPlacement(None, origin),
            Representation=file.createIfcProductDefinitionShape(None, None, [shape]),
        )
    slab = slab_of(file)
    (check,) = (one for one in slab.checks if one.id == "precompression")
    assert "along x" in check.location
    assert check.capacity / PSI == approx(10 * 26_622 / (14 * 12 * 8), rel=1e-3)
    assert slab.status == "conditional"
