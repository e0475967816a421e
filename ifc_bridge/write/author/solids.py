"""The two solids that every body is made of, and their faces."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import shapely

from ifc_bridge.write.author.geometry import XY, XYZ, Frame, Z, dot, heading, step
from ifc_bridge.write.author.profiles import Profile
from ifc_bridge.write.author.rings import facets

BEND_FACET = math.radians(3)

# Loops of vertex indices: the outer one, anticlockwise from outside, then the holes.
Face = list[list[int]]


@dataclass(frozen=True, slots=True)
class Prism:
    """A profile in the xy plane of `frame`, pushed along `direction`, which is in that frame too."""

    profile: Profile
    frame: Frame
    length: float
    direction: XYZ = Z

    @property
    def volume(self) -> float:
        """In m³."""
        return self.profile.area * self.length * self.direction[2]

    def stations(self) -> list[Frame]:
        """The frames of its profile at its two ends."""
        frame, (x, y, z) = self.frame, self.direction
        end = step(frame.place((x * self.length, y * self.length)), frame.z, z * self.length)
        return [frame, Frame(end, frame.z, frame.x)]


@dataclass(frozen=True, slots=True)
class Bend:
    """A vertical profile swept anticlockwise about the z axis, starting on the x axis."""

    profile: Profile
    radius: float
    height: float
    sweep: float

    @property
    def volume(self) -> float:
        """In m³, by Pappus's theorem: the area times the path of its centroid."""
        outer, *voids = _loops(self.profile)
        return (
            self.profile.area * self.sweep * (self.radius - float(shapely.Polygon(outer, voids).centroid.x))
        )

    def station(self, angle: float) -> Frame:
        """The frame of its profile at `angle` radians along the bend."""
        origin = step((0.0, 0.0, self.height), heading(angle), self.radius)
        return Frame(origin, heading(angle + math.pi / 2), heading(angle + math.pi))

    def stations(self) -> list[Frame]:
        """Frames along the bend, at most `BEND_FACET` apart."""
        count = math.ceil(self.sweep / BEND_FACET - 1e-9)
        return [self.station(self.sweep * index / count) for index in range(count + 1)]


Solid = Prism | Bend


def reach(profile: Profile, direction: XY) -> float:
    """How far the profile extends from its origin in a direction."""
    return max(dot((*point, 0.0), (*direction, 0.0)) for point in _loops(profile)[0])


def mesh(solid: Solid, triangles: bool = False) -> tuple[list[XYZ], list[Face]]:
    """The vertices and outward faces of a solid."""
    outer, *voids = _loops(solid.profile)
    loops = [outer, *(void[::-1] for void in voids)]
    points = [point for loop in loops for point in loop]
    number = {point: index for index, point in enumerate(points)}
    section = [[number[point] for point in loop] for loop in loops]
    stations = solid.stations()
    offsets = [index * len(points) for index in range(len(stations))]

    caps = (
        [[[number[point] for point in corners]] for corners in _triangles(loops)] if triangles else [section]
    )
    faces = _end_faces(caps, offsets[-1]) + _side_faces(section, offsets, triangles)
    return [station.place(point) for station in stations for point in points], faces


def _end_faces(caps: list[Face], last: int) -> list[Face]:
    """`last` is the index of the first vertex at the far end."""
    near = [[loop[::-1] for loop in cap] for cap in caps]
    return near + [[[index + last for index in loop] for loop in cap] for cap in caps]


def _side_faces(section: Face, offsets: list[int], triangles: bool) -> list[Face]:
    """`offsets` are the indices of the first vertex at each station."""
    faces: list[Face] = []
    for near, far in pairwise(offsets):
        for loop in section:
            for a, b in pairwise(loop + loop[:1]):
                if triangles:
                    faces += [[[near + a, near + b, far + b]], [[near + a, far + b, far + a]]]
                else:
                    faces.append([[near + a, near + b, far + b, far + a]])
    return faces


@lru_cache(maxsize=256)
def _loops(profile: Profile) -> list[list[XY]]:
    return [facets(ring) for ring in profile.rings()]


def _triangles(loops: list[list[XY]]) -> list[list[XY]]:
    triangles = shapely.constrained_delaunay_triangles(shapely.Polygon(loops[0], loops[1:]))
    return [triangle.exterior.coords[:3] for triangle in shapely.orient_polygons(triangles).geoms]
