"""Double angles, against AISC's Design Examples as STAAD.Pro's verification pages restate them."""

import math

import pytest
import shapely
from sectionproperties.analysis import Section as Mesh
from sectionproperties.pre.geometry import CompoundGeometry, Geometry
from shapely import affinity

from design import aisc360
from design.aisc360.double_angles import double_angle_compressive_strength
from design.checkers.steel import strengths
from loadpath.codes import Code
from loadpath.sections import Shape, find_section, identify_section
from loadpath.units import FOOT, INCH, KIP, KSI

A36 = 36 * KSI


def drawn(depth, leg, t, gap):
    right = shapely.box(0, 0, t, depth) | shapely.box(0, depth - t, leg, depth)
    right = affinity.translate(right, gap / 2)
    pair = right | affinity.scale(right, -1, origin=(0, 0))
    return affinity.scale(pair, INCH, INCH, origin=(0, 0))


def test_example_d6_tension():
    strength = aisc360.tensile_strength(find_section("2L4X4X1/2X3/8"), A36, Code.IBC2012)
    assert strength.design == pytest.approx(243 * KIP, rel=0.005)


@pytest.mark.parametrize("code", Code)
def test_example_e5_compression(code):
    strength = strengths.compression(find_section("2L4X3-1/2X3/8X3/4LLBB"), A36, 8 * FOOT, 8 * FOOT, code)
    assert strength.design == pytest.approx(128 * KIP, rel=0.01)


def test_example_e6_slender_legs():
    section = find_section("2L5X3X1/4X3/4LLBB")
    strength = double_angle_compressive_strength(section, A36, 8 * FOOT, 8 * FOOT, Code.IBC2012, 32 * INCH)
    assert section.ry == pytest.approx(1.33 * INCH, rel=0.005)
    assert {name: value for name, value, _ in strength.terms}["(Lc/r)m"] == pytest.approx(76.3, rel=0.005)
    assert strength.limit_state == "flexural-torsional buckling"
    assert strength.design == pytest.approx(64.3 * KIP, rel=0.01)


@pytest.mark.parametrize("toes_compressed", [True, False])
def test_a_braced_pair_bends_and_shears_as_two_angles(toes_compressed):
    pair, one = find_section("2L6X4X5/16"), find_section("L6X4X5/16")
    shear, single = (strengths.shear(s, A36, Code.IBC2012).design for s in (pair, one))
    assert shear == pytest.approx(2 * single)
    moment, single = (strengths.bending(s, A36, 0, 1, Code.IBC2012, toes_compressed) for s in (pair, one))
    # F9 caps yielding at 1.6 My where F10 has 1.5 My.
    assert moment.design == pytest.approx(2 * single.design * (1 if toes_compressed else 1.6 / 1.5))


@pytest.mark.parametrize(
    ("names", "legs", "gap", "name"),
    [
        (["LL-Double Angle:2L5X3X1/4"], (5, 3), 0.375, "2L5X3X1/4LLBB"),
        (["2L5X3X1/4"], (3, 5), 0.75, "2L5X3X1/4SLBB"),
        (["L3X3X1/4"], (3, 3), 0.375, "2L3X3X1/4"),
        (["2L3X3X1/4"], (3, 3), 0.0, "2L3X3X1/4"),
        (["2L3X3X1/2"], (3, 3), 0.375, "Angles 76x162"),
        ([], (5, 3), 0.375, "Angles 127x162"),
    ],
)
def test_properties_agree_with_finite_elements(names, legs, gap, name):
    outline = drawn(*legs, 0.25, gap)
    found = identify_section(names, affinity.rotate(outline, 90))
    parts = [Geometry(affinity.scale(p, 1e3, 1e3, origin=(0, 0))) for p in shapely.get_parts(outline)]
    mesh = Mesh(CompoundGeometry(parts).create_mesh([0]))
    mesh.calculate_geometric_properties()
    s = found.section
    assert (s.shape, s.name) == (Shape.DOUBLE_ANGLE, name)
    assert math.sin(found.angle) == pytest.approx(0, abs=1e-6)
    assert (s.area * 1e6, s.Ix * 1e12, s.Iy * 1e12) == pytest.approx(
        (mesh.get_area(), *mesh.get_ic()[:2]), rel=0.025
    )


def test_one_angle_with_the_name_of_its_pair_is_one_angle():
    half = shapely.get_parts(drawn(3, 3, 0.25, 0.375))[0]
    assert identify_section(["2L3X3X1/4"], half).section.name == "L3X3X1/4"
