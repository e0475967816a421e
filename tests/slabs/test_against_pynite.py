"""The live load on the columns and walls of whole floors, against Pynite's shell model of each."""

import math
from dataclasses import dataclass, field
from itertools import pairwise, product

import numpy as np
import pytest
from Pynite import FEModel3D

from loadpath.model.kinds import Role
from loadpath.model.settings import Added, MemberPointLoad
from loadpath.units import KSI
from sample_models import Export, Model, Rect, box
from tests.running import CONCRETE, Run, as_floor, entry, plain

E, TOP, COLUMN, WALL, LIVE = 3600 * KSI, 3.2, 0.5, 0.25, 4e3


@dataclass
class Floor:
    """Its slab runs `past` the last column line in x, and otherwise stops at the column lines."""

    xs: tuple
    ys: tuple
    h: float = 0.25
    past: float = 0.0
    walls: tuple = ()  # each from one point to another; they replace the columns that they touch
    beam: tuple | None = None  # width and depth, on every column line
    posts: dict = field(default_factory=dict)  # the live load of a column that stands at each place

    @property
    def columns(self):
        ends = {end for wall in self.walls for end in wall}
        return [place for place in product(self.xs, self.ys) if place not in ends]

    @property
    def beams(self):
        along_x = [((a, y), (b, y)) for y in self.ys for a, b in pairwise(self.xs)]
        return (
            along_x + [((x, a), (x, b)) for x in self.xs for a, b in pairwise(self.ys)] if self.beam else []
        )


CORE = (((6, 6), (12, 6)), ((12, 6), (12, 12)), ((12, 12), (6, 12)), ((6, 12), (6, 6)))
FLOORS = {
    "two spans": Floor((0, 7, 14), (0, 7, 14)),
    "unequal spans": Floor((0, 8, 12, 19), (0, 5, 12)),
    "a core": Floor((0, 6, 12, 18), (0, 6, 12, 18), walls=CORE),
    "a long cantilever": Floor((0, 7, 14), (0, 6, 12), h=0.3, past=3.0),
    "a podium": Floor(
        (0, 8, 16), (0, 8, 16), h=0.6, posts={(6, 6): 4e5, (10, 4): 3e5, (4, 12): 3e5, (12, 10): 5e5}
    ),
    "slab on beams": Floor((0, 7, 14), (0, 6, 12), h=0.16, beam=(0.35, 0.6)),
}


def checked(floor, rotation=0.0):
    model, entries = Model(), [as_floor(LIVE)]
    for place in floor.columns:
        model.column(Rect(COLUMN, COLUMN), place, 0, TOP, tag=str(place))
    for wall in floor.walls:
        model.wall(*wall, 0, TOP - floor.h, WALL, tag=str(wall))
        entries.append(entry(model.find(str(wall)), role=Role.WALL))
    for ends in floor.beams:
        model.beam(Rect(*floor.beam), *ends, TOP, cutback=COLUMN / 2)
    for place, load in floor.posts.items():
        post = model.column(Rect(0.4, 0.4), place, TOP, 2 * TOP)
        entries.append(entry(post, point_loads=(MemberPointLoad(load=Added(live=load)),)))
    model.slab(box(0, 0, floor.xs[-1] + floor.past, floor.ys[-1]), TOP, floor.h)
    return Run(model, plain(*entries, partitions=0.0), Export(rotation=rotation))


def ours(floor, rotation):
    run = checked(floor, rotation)
    return [run[str(one)].carried.live for one in (*floor.columns, *floor.walls)]


def mesh_lines(lines, past):
    """At the centres and faces of columns, and at the quarter points of spans."""
    stops = [*lines, lines[-1] + past]
    found = {at for a, b in pairwise(stops) for at in np.linspace(a, b, 5)}
    found |= {at + side * COLUMN / 2 for at in lines for side in (-1, 1)}
    return sorted(at for at in found if 0 <= at <= stops[-1])


class Shells:
    """Y is up. The lateral system holds the floor in plan, and columns have pinned feet."""

    def __init__(self, floor):
        self.model, self.floor, self.nodes = FEModel3D(), floor, {}
        self.model.add_material("concrete", E, E / 2.4, 0.2, 0.0)
        self.xs, self.ys = mesh_lines(floor.xs, floor.past), mesh_lines(floor.ys, 0)
        for (x0, x1), (y0, y1) in product(pairwise(self.xs), pairwise(self.ys)):
            # A column has a size, within which the slab hardly bends.
            joint = any(math.dist(((x0 + x1) / 2, (y0 + y1) / 2), one) < COLUMN / 2 for one in floor.columns)
            corners = [(x0, y0, TOP), (x1, y0, TOP), (x1, y1, TOP), (x0, y1, TOP)]
            quad = self.quad(corners, 1.0 if joint else floor.h)
            self.model.add_quad_surface_pressure(quad, LIVE)
        for place, load in floor.posts.items():
            self.model.add_node_load(self.node(*place, TOP), "FY", -load)
        self.feet = [self.column(place) for place in floor.columns] + [self.wall(*one) for one in floor.walls]
        for ends in floor.beams:
            self.beam(*ends)

    def node(self, x, y, z):
        if (x, y, z) not in self.nodes:
            name = self.nodes[x, y, z] = self.model.add_node(f"N{len(self.nodes)}", x, z, y)
            if z in (0, TOP):
                self.model.def_support(name, True, z == 0, True, False, True, False)
        return self.nodes[x, y, z]

    def quad(self, corners, thickness):
        nodes = (self.node(*corner) for corner in corners)
        return self.model.add_quad(f"Q{len(self.model.quads)}", *nodes, thickness, "concrete")

    def member(self, start, end, area, inertia, J):
        name = f"M{len(self.model.members)}"
        self.model.add_section(name, area, inertia, inertia, J)
        self.model.add_member(name, self.node(*start), self.node(*end), "concrete", name)

    def column(self, place):
        self.member((*place, 0), (*place, TOP), COLUMN**2, COLUMN**4 / 12, 0.14 * COLUMN**4)
        return {self.node(*place, 0): 1.0}

    def wall(self, start, end):
        """Its foot's nodes, of which it shares those at its ends with the next walls."""
        (x0, y0), (x1, y1) = sorted((start, end))
        places = [(x, y) for x in self.xs for y in self.ys if x0 <= x <= x1 and y0 <= y <= y1]
        for (a, b), (low, high) in product(pairwise(places), pairwise((0, TOP / 2, TOP))):
            self.quad([(*a, low), (*b, low), (*b, high), (*a, high)], WALL)
        return {self.node(*place, 0): 0.5 if place in (start, end) else 1.0 for place in places}

    def beam(self, start, end):
        """A tee or an ell, cracked in torsion."""
        (b, depth), h = self.floor.beam, self.floor.h
        edge = any(start[i] == end[i] in (0, lines[-1]) for i, lines in enumerate((self.xs, self.ys)))
        areas, levels = np.array([b * depth, (2 - edge) * (depth - h) * h]), np.array([depth, h]) / 2
        inertia = areas @ (levels**2 / 3 + (levels - areas @ levels / areas.sum()) ** 2)
        self.member((*start, TOP), (*end, TOP), b * depth, inertia, 0.2 * 0.21 * b**3 * depth)

    def reactions(self):
        self.model.analyze_linear(check_stability=False)
        nodes = self.model.nodes
        return [sum(share * nodes[name].RxnFY["Combo 1"] for name, share in one.items()) for one in self.feet]


@pytest.mark.parametrize(("name", "rotation"), [*zip(FLOORS, (0.0, 0.3, 1.0, 2.0, 0.6, 4.0), strict=True)])
def test_columns_and_walls_carry_what_pynite_gives_them(name, rotation):
    assert ours(FLOORS[name], rotation) == pytest.approx(Shells(FLOORS[name]).reactions(), rel=0.05)


def test_an_edge_column_of_a_flat_plate_is_checked_for_the_moment_that_pynite_gives_it():
    floor, place = Floor((0, 6, 12, 18), (0, 6, 12, 18)), (0, 6)
    shells = Shells(floor)
    shells.reactions()
    live = abs(shells.model.nodes[shells.node(*place, 0)].RxnFX["Combo 1"]) * TOP  # its foot is pinned
    terms = {term.symbol: term.value for term in checked(floor).checks(str(place), "combined")[0].terms}
    factored = live * (1.2 * CONCRETE * floor.h / LIVE + 1.6)
    assert max(terms["Mux"], terms["Muy"]) == pytest.approx(factored, rel=0.05)
