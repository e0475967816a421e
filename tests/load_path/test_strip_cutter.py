"""The strip cutter, on floors whose lengths and crossings follow from their plans."""

import math

import numpy as np
from pytest import approx
from shapely import affinity, box

from loadpath.geometry.strips import strip_cutter

FLOOR = box(0, 0, 10, 4)


def across_at(*places):
    return [((x, 0), (x, 4)) for x in places]


def cutter(lines, floor=FLOOR, direction=0.0):
    lines = np.array(lines, dtype=float).reshape(-1, 2, 2)
    return strip_cutter(floor, lines, np.full(len(lines), 0.1), direction, math.sin(math.radians(15)), 0.15)


def test_an_opening_parts_a_strip_and_each_part_has_its_own_supports():
    left, right = cutter(across_at(10, 0, 4, 7), FLOOR - box(4, 1, 6, 3)).cut(2.0)
    assert (left.start, left.end, right.start, right.end) == approx((0, 4, 6, 10))
    assert (left.lines.tolist(), right.lines.tolist()) == ([1, 2], [3, 0])


def test_a_support_holds_an_edge_only_within_the_gap_of_its_face():
    (cut,) = cutter(across_at(-0.24, 5, 10.26)).cut(2.0)
    assert cut.supports == approx([-0.24, 5])


def test_a_skew_support_is_wider_and_one_along_the_span_is_not_crossed():
    (cut,) = cutter([((0, 1.5), (10, 2.5)), ((3, 0), (7, 4))]).cut(2.0)
    assert cut.lines.tolist() == [1]
    assert (*cut.supports, *cut.half_widths) == approx((5, 0.1 * math.sqrt(2)))


def test_a_turned_floor_gives_the_same_cut():
    turned = affinity.rotate(FLOOR, 90, origin=(0, 0))
    (cut,) = cutter([((0, 3), (-4, 3))], turned, math.pi / 2).cut(2.0)
    assert (cut.start, cut.end, *cut.supports) == approx((0, 10, 3))


def test_twin_beams_merge_into_one_support_that_reaches_their_outer_faces():
    (cut,) = cutter(across_at(0, 4.9, 5.1, 10)).cut(2.0)
    assert len(cut.supports) == 4
    assert cut.merged(0.35).supports == approx([0, 5, 10])
    assert cut.merged(0.35).half_widths == approx([0.1, 0.2, 0.1])


def test_close_joists_do_not_merge_into_one_support():
    (cut,) = cutter(across_at(*np.arange(0, 10, 0.3))).cut(2.0)
    assert np.diff(cut.merged(0.35).supports) == approx(0.6)


def test_a_lengthened_support_holds_the_strip_just_past_its_end():
    short = cutter([((5, 0), (5, 3))])
    assert [len(next(one.cut(3.2)).supports) for one in (short, short.lengthened(0.3))] == [0, 1]
