"""Names against bodies."""

import math
from collections import defaultdict
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from shapely import MultiPolygon, Point, Polygon, affinity, box, segmentize

from loadpath.sections import Shape, find_section, identify_section
from loadpath.sections.table import entries, shapes

PROPERTIES = ["depth", "width", "area", "Ix", "Iy", "Sx", "Sy", "Zx", "Zy", "J", "Cw", "tw", "tf", "h", "b"]


@pytest.mark.parametrize("fillets", [True, False])
def test_a_true_body_confirms_its_name(draw, fillets):
    for section, _ in entries()[fillets::4]:
        found = identify_section(["Framing", section.name], affinity.rotate(draw(section, fillets), 33))
        assert (found.section, found.note) == (section, None)


def test_a_tube_may_be_drawn_with_its_design_wall(draw):
    for section in (*shapes(Shape.BOX)[::9], *shapes(Shape.PIPE)[::5]):
        assert identify_section([section.name], draw(section, wall=section.tw)).section is section


def test_a_lighter_body_never_confirms_a_heavier_name(draw):
    series = defaultdict(list)
    for section, _ in entries():
        if not section.name.startswith("Pipe"):
            series[section.name.rpartition("X")[0]].append(section)
    for members in series.values():
        members.sort(key=lambda section: section.area)
        for light, heavy in pairwise(members):
            found = identify_section([heavy.name], draw(light))
            assert not found.section.tabulated, (light.name, heavy.name)


def test_a_contradicted_name_is_reported(draw):
    found = identify_section(["W18X35"], draw(find_section("W12X26")))
    assert found.section.name == "I 310x165"
    assert found.note.startswith("named W18X35 but measures 310 x 165 mm")


def test_the_body_chooses_among_names(draw):
    assert identify_section(["W18X35", "W12X26"], draw(find_section("W12X26"))).section.name == "W12X26"
    assert identify_section(["Pipe20STD"], draw(find_section("Pipe3/4STD"))).section.name == "Pipe3/4STD"


@pytest.mark.parametrize("name", ["W18X35", "W14X90", "C15X33.9", "HSS8X4X1/4"])
def test_a_bounding_box_is_a_simplified_body(name):
    s = find_section(name)
    found = identify_section([name], affinity.rotate(box(0, 0, s.width, s.depth), 20))
    assert found.section is s
    assert found.angle == approx(math.radians(110))
    assert "trusted" in found.note


def test_other_simplified_bodies():
    assert identify_section(["Pipe6STD"], Point(3, 4).buffer(0.0841, 4)).section.name == "Pipe6STD"
    assert identify_section(["HSS6X6X1/2"], box(0, 0, 0.1016, 0.1016).buffer(0.0254)).section.tabulated
    assert "guess" in identify_section(["W8X31"], box(0, 0, 0.2032, 0.2032)).note


def test_a_solid_of_another_size_is_not_the_named_shape():
    assert identify_section(["C12X30"], box(0, 0, 0.305, 0.762)).section.shape is Shape.RECTANGLE
    assert identify_section(["W8X31"], Point(0, 0).buffer(0.1016)).section.shape is Shape.CIRCLE


@pytest.mark.parametrize(("turn", "expected"), [(0, 90), (30, 120), (60, 60), (90, 90)])
def test_a_square_takes_the_side_nearest_y(turn, expected):
    assert identify_section([], affinity.rotate(box(0, 0, 1, 1), turn)).angle == approx(
        math.radians(expected)
    )


def test_touching_plates_are_one_section():
    plates = [box(-0.1, 0, 0.1, 0.015), box(-0.005, 0.015, 0.005, 0.385), box(-0.1, 0.385, 0.1, 0.4)]
    assert identify_section([], MultiPolygon(plates)).section.shape is Shape.I


@pytest.mark.parametrize("outline", [Polygon(), Polygon([(0, 0), (1, 1), (2, 2)])])
def test_an_outline_without_area_is_refused(outline):
    with pytest.raises(ValueError, match="no area"):
        identify_section([], outline)


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(
    st.sampled_from(
        ["W18X35", "W14X90", "W14X730", "C15X33.9", "WT5X22.5", "L8X4X5/8", "HSS8X4X1/4", "Pipe6STD"]
    ),
    st.floats(0, 2 * math.pi),
    st.floats(-1e5, 1e5),
    st.sampled_from([1, -1]),
    st.sampled_from([0.013, 0.07, 1.0]),
)
def test_placement_and_meshing_change_nothing(draw, name, turn, offset, mirror, spacing):
    outline = draw(find_section(name))
    moved = affinity.scale(segmentize(outline, spacing), mirror, 1)
    moved = affinity.translate(affinity.rotate(moved, turn, use_radians=True), offset, -offset / 3)
    vertical, found = identify_section([], outline).section, identify_section([], moved)
    assert found.section.shape is vertical.shape is find_section(name).shape
    for key in PROPERTIES:
        assert getattr(found.section, key) == approx(getattr(vertical, key), rel=1e-3, abs=0), key
    expected = math.pi / 2 + (0 if vertical.shape is Shape.PIPE else turn)
    assert math.sin(found.angle - expected) == approx(0, abs=1e-6)
    assert identify_section([name], moved).section.name == name
