"""The plate solver against Timoshenko and Woinowsky-Krieger's tables (ν 0.3), Westergaard and statics."""

import itertools
import math

import numpy as np
import pytest
from shapely import Point, affinity, box

from loadpath.solvers.plate import (
    BeamElement,
    ColumnSpring,
    LineSpring,
    PlateLoads,
    PlateModel,
    PlateSolver,
    Soil,
    UnstablePlate,
)

FIRM = 1e8
UNIT = np.ones(1)


def solved(outline, size, poisson=0.3, **parts):
    model = PlateModel(outline=outline, rigidity=1.0, size=size, poisson=poisson, **parts)
    return PlateSolver(model).solve(PlateLoads(patches=((outline, UNIT),)))


def walls(outline, rotational=0.0):
    return tuple(LineSpring(a, b, FIRM, rotational) for a, b in itertools.pairwise(outline.exterior.coords))


@pytest.mark.parametrize(
    ("length", "w", "Mx", "My"), [(1, 0.00406, 0.0479, 0.0479), (2, 0.01013, 0.1017, 0.0464)]
)
def test_simply_supported_rectangle(length, w, Mx, My):
    outline, middle = box(0, 0, 1, length), np.array([[0.5, length / 2]])
    plate = solved(outline, 1 / 16, lines=walls(outline))
    assert plate.deflections(middle).item() == pytest.approx(w, rel=0.01)
    assert plate.moments(middle)[0, :2, 0] == pytest.approx([Mx, My], rel=0.03)


def test_clamped_square_converges():
    outline, errors = box(0, 0, 1, 1), []
    for size in (1 / 8, 1 / 48):
        plate = solved(outline, size, lines=walls(outline, FIRM))
        edge = plate.across((0, 0.45), (0, 0.55))[0].item() / 0.1
        middle = plate.moments(np.array([[0.5, 0.5]]))[0, 0, 0]
        errors.append(max(abs(edge / -0.0513 - 1), abs(middle / 0.0231 - 1)))
    assert errors[1] < min(0.03, errors[0])
    assert plate.deflections(np.array([[0.5, 0.5]])).item() == pytest.approx(0.00126, rel=0.015)


def test_clamped_circle():
    outline = Point(0, 0).buffer(1.0, 24)
    plate = solved(outline, 1 / 14, lines=walls(outline, FIRM))
    assert plate.moments(np.zeros((1, 2)))[0, :2, 0] == pytest.approx(1.3 / 16, rel=0.03)
    assert plate.deflections(np.zeros((1, 2))).item() == pytest.approx(1 / 64, rel=0.01)


def test_square_on_its_corners():
    outline = box(0, 0, 1, 1)
    plate = solved(
        outline, 1 / 16, columns=tuple(ColumnSpring(Point(p), FIRM) for p in outline.exterior.coords[:4])
    )
    assert plate.column_forces[:, 0, 0] == pytest.approx(0.25, rel=1e-4)
    assert plate.across((0.5, 0), (0.5, 1))[0].item() == pytest.approx(1 / 8, rel=0.01)
    # Shear is constant in each element, so it is compared over a band one element wide.
    band = [plate.across((x, 1), (x, 0))[1].item() for x in 0.25 + np.linspace(-1, 1, 9) / 36]
    assert np.mean(band) == pytest.approx(0.25, rel=0.02)


def test_ribs_share_the_moment_by_stiffness():
    outline = box(0, 0, 8, 1)
    ends = tuple(LineSpring((x, 0), (x, 1), FIRM) for x in (0, 8))
    plate = solved(
        outline, 0.25, 0.0, lines=ends, beams=tuple(BeamElement((0, y), (8, y), 1.5) for y in (0, 1))
    )
    assert plate.across((4, 0), (4, 1))[0].item() == pytest.approx(8 / 4, rel=0.02)
    assert plate.deflections(np.array([[4, 0.5]])).item() == pytest.approx(5 * 8**4 / 384 / 4, rel=0.01)


def test_point_load_on_soil():
    outline, k = box(-7, -7, 7, 7), 1.0
    model = PlateModel(
        outline=outline,
        rigidity=1.0,
        size=0.3,
        soils=(Soil(outline, k),),
        columns=(ColumnSpring(Point(0, 0), 0),),
    )
    plate = PlateSolver(model).solve(PlateLoads(points=np.zeros((1, 2)), forces=np.ones((1, 1))))
    assert plate.deflections(np.zeros((1, 2))).item() == pytest.approx(1 / (8 * math.sqrt(k)), rel=0.02)
    assert plate.soil_forces.sum() == pytest.approx(1.0)


def flat_plate(angle=0.0):
    def turned(shape):
        return affinity.rotate(shape, angle, origin=(0, 0))

    columns = [box(x - 0.25, y - 0.25, x + 0.25, y + 0.25) for x in (0, 6, 12, 18) for y in (0, 5, 10, 15)]
    pads = tuple(ColumnSpring(turned(column), 1e3, ((10, 0), (0, 10))) for column in columns)
    return solved(turned(box(-0.25, -0.25, 18.25, 15.25)), 0.45, 0.2, columns=pads), turned


@pytest.mark.parametrize("angle", [0, 31])
@pytest.mark.parametrize("first", [0, 6])
def test_strips_of_a_regular_floor_sum_to_the_static_moment(angle, first):
    plate, turned = flat_plate(angle)

    def frame(x):
        limits = [turned(Point(x, y)).coords[0] for y in (2.5, 3.75, 6.25, 7.5)]
        return sum(plate.across(a, b)[0].item() for a, b in itertools.pairwise(limits))

    total = frame(first + 3) - (frame(first + 0.251) + frame(first + 5.749)) / 2
    assert total == pytest.approx(5 * 5.5**2 / 8, rel=0.05)


def test_reactions_balance_force_and_moment_on_an_awkward_floor():
    outline = box(0, 0, 12, 9).difference(box(8, 6, 13, 10)).difference(box(3, 3, 5, 5.5))
    centres = np.array([(0.1, 0.1), (6, -0.1), (12, 0), (12, 6), (0, 9), (7.9, 8.9), (6, 4.5)])
    pads = tuple(ColumnSpring(box(*(c - 0.2), *(c + 0.2)), 1e3, ((5, 0), (0, 9))) for c in centres)
    model = PlateModel(
        outline=outline, rigidity=1, size=0.5, columns=pads, beams=(BeamElement((0, 4.2), (12, 4.2), 5, 1),)
    )
    patch, point = box(1, 1, 4, 4), np.array([[10.0, 2.0]])
    loads = PlateLoads(patches=((outline, UNIT), (patch, 3 * UNIT)), points=point, forces=np.array([[20.0]]))
    plate = PlateSolver(model).solve(loads)
    part = patch.intersection(outline)
    assert plate.reaction.item() == pytest.approx(outline.area + 3 * part.area + 20)
    first = (
        sum(q * a.area * np.array(a.centroid.coords[0]) for a, q in ((outline, 1), (part, 3))) + 20 * point[0]
    )
    forces = plate.column_forces[:, :, 0]
    assert forces[:, 0] @ centres + forces[:, 1:].sum(axis=0) == pytest.approx(first, rel=2e-3)


def test_a_plate_on_one_hinge_is_refused():
    with pytest.raises(UnstablePlate, match="tip"):
        solved(box(0, 0, 4, 4), 0.5, lines=(LineSpring((2, 0), (2, 4), FIRM),))
