import pytest
import shapely
from shapely import affinity

from loadpath.geometry.index import Index


class Part:
    def __init__(self, footprint):
        self.footprint = footprint
        x0, y0, x1, y1 = footprint.bounds
        self.bounds = x0, y0, 0.0, x1, y1, 1.0


@pytest.mark.parametrize("angle", [0, 20, 45, 90, 130])
def test_neighbours_do_not_depend_on_the_angle_of_the_building(angle):
    def turned(shape):
        return affinity.rotate(shape, angle, origin=(0, 0))

    wall, beside, apart = (Part(turned(shapely.box(0, y, 10, y + 0.2))) for y in (0, 0.25, 1))
    index = Index([wall, beside, apart])
    assert index.around(wall, 0.1) == [beside]
    assert index.within(turned(shapely.Point(5, 1.1)).bounds, 0.1, 0, 1) == [apart]


def test_near_measures_to_the_outline_and_not_to_its_box():
    corner = Part(shapely.Polygon([(0, 0), (4, 0), (0, 4)]))
    index, place = Index([corner]), shapely.Point(3, 3)  # √2 from the hypotenuse
    assert index.near(place, 1.40) == []
    assert index.near(place, 1.42) == [corner]


def test_near_looks_at_any_height_unless_levels_are_given():
    first, second = Part(shapely.box(1, 0, 2, 1)), Part(shapely.box(0, 0, 1, 1))
    index, place = Index([first, second]), shapely.Point(1, 0.5)
    assert index.near(place) == index.near(place, low=0.5, high=3.0) == [first, second]
    assert index.near(place, low=1.5) == index.near(shapely.Polygon(), 5.0) == Index([]).near(place) == []
