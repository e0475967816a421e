"""Castellated and cellular beams, and separate openings."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from design.aisc360 import OutOfScope
from design.aisc_dg2 import opening_strengths
from design.aisc_dg31 import castellated_post_strength, cellular_post_strength
from design.aisc_dg31.sections import composite_inertia, tees_of
from ifc_bridge.write.author.geometry import Frame, X, Y, box
from ifc_bridge.write.author.profiles import Region
from ifc_bridge.write.author.rings import polygon
from ifc_bridge.write.author.solids import Prism
from loadpath.model.steel import Expanded
from loadpath.sections import find_section
from loadpath.sections.expanded import joined
from loadpath.units import FOOT, INCH, KIP, KSI, PCF
from sample_models import Export, IShape, Rect

ROOF = {"deck": (1.5, '1 1/2" Metal Roof Deck'), "material": "Metal - Deck"}
LIGHT_DECK = 6.25, '3 1/4" LW Concrete on 3" Metal Deck'
CUT = '[[members]]\nmatch = "*CB27*"\ncastellated = { e = "7 in", b = "5.5 in", dt = "4.25 in" }\n'


def expanded(parent, depth, name=None, openings=(), shape=None):
    s = find_section(parent)
    shape = shape or IShape(depth * INCH, s.width, s.tw, s.tf)
    holes = [[INCH * size for size in one] for one in openings]
    options = {"material": "Metal - Steel - ASTM A992"} | ({"name": name} if name else {})
    return lambda model, start, end, top, tag: model.beam(
        shape, start, end, top, cutback=0.1, openings=holes, tag=tag, **options
    )


def cut_in_the_body(model, tag, parent, depth, span, openings):
    """The web as one plate with holes in it, between two flanges."""
    s, d, length = find_section(parent), depth * INCH, span * FOOT
    voids = tuple(
        polygon(
            [
                (INCH * (x + u), -d / 2 + INCH * v)
                for u, v in (
                    (-e / 2, -h / 2),
                    (e / 2, -h / 2),
                    (w / 2, 0),
                    (e / 2, h / 2),
                    (-e / 2, h / 2),
                    (-w / 2, 0),
                )
            ]
        )
        for x, w, h, e in openings
    )
    web = Prism(
        Region(polygon(box(0.1, s.tf - d, length - 0.1, -s.tf)), voids),
        Frame((0.0, s.tw / 2, 0.0), (0.0, -1.0, 0.0), X),
        s.tw,
    )
    flanges = [
        Prism(Rect(s.width, s.tf), Frame((0.1, 0.0, z), X, Y), length - 0.2)
        for z in (-s.tf / 2, s.tf / 2 - d)
    ]
    model.elements[model.find(tag)] = replace(model[tag], solids=(web, *flanges), openings=(), linear=False)


def test_cb27x35_of_the_makers_program():
    parent = find_section("W18X35")
    beam = Expanded(top=parent, bottom=parent, dg=26.9 * INCH, ho=18.4 * INCH, e=7 * INCH, b=5.5 * INCH)
    area, _, Ix = joined(*tees_of(beam).net, beam.dg)
    assert [area / INCH**2, Ix / INCH**4] == approx([7.47, 1193], rel=0.03)
    assert [(area + beam.ho * parent.tw) / INCH**2, (Ix + parent.tw * beam.ho**3 / 12) / INCH**4] == approx(
        [12.96, 1349], rel=0.03
    )
    wc = (29_000 / 11.03 / 2) ** (2 / 3) * PCF  # which gives n = 11.03 at 4 ksi
    assert composite_inertia(beam, 104.76 * INCH, 3.25 * INCH, 3 * INCH, 4 * KSI, wc) / INCH**4 == approx(
        3202, rel=0.03
    )


def test_design_guide_31_example_4_3(command, floor, project):
    top, bottom = find_section("W21X44"), find_section("W21X57")
    beam = Expanded(top=top, bottom=bottom, dg=30.8 * INCH, ho=19.8 * INCH, e=8 * INCH, b=5.5 * INCH)
    assert joined(*tees_of(beam).net, beam.dg)[2] / INCH**4 == approx(2180, rel=0.01)
    inertia = composite_inertia(beam, 96 * INCH, 3 * INCH, 2 * INCH, 3 * KSI, 145 * PCF)
    assert inertia / INCH**4 == approx(5740, rel=0.02)
    model = floor(
        expanded("W21X44", 30.8, "Castellated:CB30x44/57"),
        50,
        8,
        deck=(5, '3" Concrete on 2" Metal Deck'),
        girder="W36X135",
    )
    cut = 'concrete_strength = "3 ksi"\ndensity = "145 pcf"\n[[members]]\nmatch = "*CB30*"\nstuds = 80\n'
    cut += 'castellated = { e = "8 in", b = "5.5 in", dt = "5.5 in" }'
    done = command(model, project(55, 20, 100, cut))
    assert done["beam 1/0"]["status"] in ("pass", "conditional")
    assert done.terms("beam 1/0", "shear")["dg"] / INCH == approx(30.8, rel=0.002)
    assert done.terms("beam 1/0", "live_deflection")["I"] / INCH**4 == approx(0.9 * 5740, rel=0.02)


def test_design_guide_31_example_4_2(command, floor, project):
    # The guide prints 88.3 kip-in from C1, C2 and C3 of 7.54, 2.70 and 4.81. Its own equation gives 7.52
    # for C1, and the strength is a small difference of large terms.
    terms = {
        one[0]: one[1] for one in cellular_post_strength(12.3 * INCH, 16.8 * INCH, 0.2 * INCH, 50 * KSI).terms
    }
    assert [terms["C1"], terms["C2"], terms["C3"]] == approx([7.54, 2.70, 4.81], rel=0.003)
    assert terms["Me"] / (KIP * INCH) == approx(218, rel=0.003)
    unrounded = 0.9 * 218 * (7.5195 * 16.8 / 12.3 - 2.7015 * (16.8 / 12.3) ** 2 - 4.8061)
    holes = [(10.62 + 16.8 * index, 12.3) for index in range(28)]
    model = floor(expanded("W12X14", 17.6, "Cellular Beam:LB18x14", holes), 40, 5, **ROOF)
    done, beam = command(model, project(3, 22, 20, roof=True)), "beam 1/0"
    assert done.check(beam, "flexure")["demand"] / (KIP * FOOT) == approx(65.4, rel=0.01)
    assert done.check(beam, "flexure")["demand"] / tees_of(_lb18()).d_effec / KIP == approx(49.0, rel=0.01)
    post = done.check(beam, "web_post_buckling")
    assert [post["demand"] / (KIP * INCH), post["capacity"] / (KIP * INCH)] == approx(
        [34.6, unrounded], rel=0.02
    )
    live, total = (done.check(beam, f"{kind}_deflection")["demand"] / INCH for kind in ("live", "total"))
    assert [live, total - live] == approx([1.16, 1.61], rel=0.02)
    # The guide's table of interactions divides by Pn, not φPn; this is its ninth opening, worked with φPn.
    assert 41.3 / 65.6 + 8 / 9 * 3.98 / 26.9 <= done.check(beam, "vierendeel")["ratio"] < 1


def _lb18():
    parent = find_section("W12X14")
    return Expanded(top=parent, bottom=parent, dg=17.6 * INCH, ho=12.3 * INCH, e=4.5 * INCH, b=None)


def test_a_castellated_post_on_one_of_the_guides_curves():
    e, tw, h = 0.1, 0.005, 0.25
    found = castellated_post_strength(e, h / math.sqrt(3), h, tw, 345e6)
    assert found.design == approx(0.9 * 1.96 * 0.699**5 * 0.25 * tw * (e + 2 * h / math.sqrt(3)) ** 2 * 345e6)


@pytest.mark.parametrize("form", ["project", "openings", "unnamed", "body", "box"])
def test_every_form_of_cb27x35(command, floor, project, form):
    holes = [(16 + 25 * index, 18, 18.4, 7) for index in range(16)]
    name = None if form == "unnamed" else "Castellated Beam:CB27x35"
    shape = Rect(6 * INCH, 26.9 * INCH) if form == "box" else None
    beams = expanded("W18X35", 26.9, name, holes if form in ("openings", "unnamed") else (), shape)
    model = floor(beams, 34.92, 9.02, deck=LIGHT_DECK)
    if form == "body":
        cut_in_the_body(model, "beam 1/0", "W18X35", 26.9, 34.92, holes)
    more = f'[[members]]\nmatch = "{model.find("beam 1/0")}"\nstuds = 60\n' + CUT * (
        form in ("project", "box")
    )
    done = command(model, project(50, 17, 1128 / 9.02, more), Export(rotation=0.3))
    # The maker's program gives 0.406 in, with none of the guide's 10% for shear deformation.
    assert done.check("beam 1/0", "live_deflection")["demand"] / INCH == approx(0.406 / 0.9, rel=0.03)
    assert done.terms("beam 1/0", "horizontal_shear")["e"] / INCH == approx(7, rel=0.01)
    assert done["beam 1/0"]["self_weight"] == approx(0.035 * KIP * 34.26, rel=0.03)
    # The maker sized it for this load.
    assert done["beam 1/0"]["utilization"] == approx(1, rel=0.03)


@pytest.mark.parametrize(("modeled", "status"), [(False, "conditional"), (True, "fail")])
def test_end_openings_that_cannot_carry_the_shear_are_filled(command, floor, project, modeled, status):
    holes = [(16 + 25 * index, 18, 18.4, 7) for index in range(9)] * modeled
    model = floor(expanded("W18X35", 26.9, "Castellated Beam:CB27x35", holes), 19.3, 10, **ROOF)
    found = command(model, project(3, 20, 260, CUT, roof=True))["beam 1/0"]
    assert found["status"] == status
    assert "filled at each end" in found["requirement"]


def test_a_name_alone_makes_the_cut_a_requirement_and_a_remedy_holds(command, floor, project):
    model = floor(expanded("W18X35", 26.9, "Castellated Beam:CB27x35"), 40, 8, **ROOF)
    assert "a cut with e" in command(model, project(3, 15, 20, roof=True))["beam 1/0"]["requirement"]
    heavy = project(3, 60, 100, roof=True)
    failed = command(model, heavy)["beam 1/0"]
    assert failed["status"] == "fail"
    name = failed["requirement"].partition(",")[0]
    cured = floor(expanded(name.replace("CB27", "W18"), 26.9, f"Castellated Beam:{name}"), 40, 8, **ROOF)
    assert command(cured, heavy)["beam 1/0"]["status"] == "conditional"


def test_design_guide_2_example_1():
    """φVm as the tests of Kodestruct quote it."""
    _, Vm = opening_strengths(find_section("W24X55"), 36 * KSI, 20 * INCH, 10 * INCH, -2 * INCH, False)
    assert Vm / KIP == approx(54.28, rel=0.005)


def test_a_long_tee_over_an_opening_is_a_column():
    """W24X55, 30 x 12 in, 2 in off centre. As two plates, the 3.8 in tee has rx 0.98 in: Fcr 0.934 Fy."""
    Mm, _ = opening_strengths(find_section("W24X55"), 50 * KSI, 30 * INCH, 12 * INCH, 2 * INCH, False)
    assert Mm / (KIP * INCH) == approx(0.9 * 50 * (134 - 12 * 0.395 * 5) * 0.934, rel=0.005)


@pytest.mark.parametrize(("Fy", "diameter", "why"), [(70, 8, "65 ksi"), (50, 13.5, "too deep")])
def test_limits_of_design_guide_2(Fy, diameter, why):
    with pytest.raises(OutOfScope, match=why):
        opening_strengths(find_section("W18X71"), Fy * KSI, diameter * INCH, diameter * INCH, 0.0, True)


def test_strengths_at_an_opening_worked_in_inches():
    """W24X55, 36 ksi, 20 x 10 in: st 6.8, Vpt 55.8 k, ν 2.94, so αv is 0.524."""
    Mm, Vm = opening_strengths(find_section("W24X55"), 36 * KSI, 20 * INCH, 10 * INCH, 0.0, False)
    assert [Mm / (KIP * INCH), Vm / KIP] == approx(
        [0.9 * 36 * (134 - 0.395 * 25), 0.9 * 2 * 55.8 * 0.524], rel=0.005
    )


def with_holes(holes):
    """W24X55, with the station, length and height of each in inches."""
    openings = [[INCH * size for size in one] for one in holes]
    return lambda model, start, end, top, tag: model.beam(
        "W24X55", start, end, top, cutback=0.15, openings=openings, tag=tag
    )


@pytest.mark.parametrize(
    ("holes", "status", "checked"),
    [
        ([(120, 96, 5)], "not_checked", False),  # Design Guide 2 covers three times its height
        ([(120, 14, 5)], "pass", True),
        ([(60 + 5.5 * index, 5) for index in range(12)], "not_checked", False),
        ([(60 + 24 * index, 5) for index in range(6)], "pass", False),
        ([(60 + 3 * index, 1) for index in range(12)], "pass", False),
    ],
    ids=["long slot", "short slot", "close row", "sleeves", "bolts"],
)
def test_shallow_holes_count_if_they_are_long_or_close(command, floor, project, holes, status, checked):
    found = command(floor(with_holes(holes), 24, 10), project(40, 15, 50))["beam 1/0"]
    assert found["status"] == status
    assert ("web_opening" in {one["id"] for one in found["checks"]}) == checked


def test_a_slit_in_the_body_is_found(command, floor, project):
    model = floor(with_holes([]), 24, 10)
    cut_in_the_body(model, "beam 1/0", "W24X55", 23.6, 24, [(120, 96, 1.5, 95)])
    found = command(model, project(40, 15, 50))["beam 1/0"]
    assert found["status"] == "not_checked" and "too long" in found["reason"]


def test_a_slot_is_not_lost_beside_a_deep_opening(command, floor, project):
    found = command(floor(with_holes([(80, 72, 5), (200, 16, 10)]), 24, 10), project(40, 15, 50))["beam 1/0"]
    assert found["status"] == "not_checked" and "too long" in found["reason"]


@pytest.mark.parametrize(
    ("opening", "live", "status"),
    [((120, 16, 10), 50, "pass"), ((40, 26, 15), 250, "fail"), ((120, 60, 18), 50, "not_checked")],
)
def test_an_opening_is_checked_or_says_that_it_is_not(command, floor, project, opening, live, status):
    def beam(model, start, end, top, tag):
        model.beam(
            "W24X55", start, end, top, cutback=0.15, openings=[[INCH * size for size in opening]], tag=tag
        )

    found = command(floor(beam, 24, 10), project(40, 15, live))["beam 1/0"]
    assert found["status"] == status
    assert ("web_opening" in {one["id"] for one in found["checks"]}) == (status != "not_checked")
