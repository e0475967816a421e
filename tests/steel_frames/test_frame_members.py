"""The checks of trusses and frames in generated models, against statics and Pynite."""

import math

import pytest
from Pynite import FEModel3D

from design import aisc360
from design.assessment.records import Status
from loadpath.codes import Code
from loadpath.model.settings import Added, MemberPointLoad
from loadpath.sections import find_section
from loadpath.units import INCH, KIP, KSI
from sample_models import Model, Rect
from tests.running import Run, entry, plain

PANEL, PANELS, DEPTH, LOW = 3.0, 6, 2.5, 5.0
SPAN, LIVE = PANEL * PANELS, 40e3


def pratt(chord="HSS8X8X3/8", web="HSS4X4X1/4", purlins=True, **options):
    """Two trusses on columns. The purlins between them lie on the panel points of their top chords."""
    model = Model("trusses")
    for y in (0, 6):
        for x in (0, SPAN):
            model.column("W12X65", (x, y), 0, LOW + DEPTH + 0.1)
        for name, z in (("bottom", LOW), ("top", LOW + DEPTH)):
            model.brace(
                chord,
                (0, y, z),
                (SPAN, y, z),
                cutback=0.16,
                name=f"{name} {y}",
                tag=f"{name} {y}",
                ifc_class="IfcBeam",
                **options,
            )
        for at in range(PANELS):
            outer, inner = (at, at + 1) if at < PANELS / 2 else (at + 1, at)
            ends = (outer * PANEL, y, LOW + DEPTH), (inner * PANEL, y, LOW)
            model.brace(
                web, *ends, cutback=0.25, tag=f"diagonal {at} {y}", name=f"diagonal {at} {y}", **options
            )
            if at:
                ends = (at * PANEL, y, LOW), (at * PANEL, y, LOW + DEPTH)
                model.brace(web, *ends, cutback=0.1, tag=f"post {at} {y}", **options)
    for at in range(1, PANELS) if purlins else ():
        model.beam("W8X10", (at * PANEL, 0), (at * PANEL, 6), LOW + DEPTH + 0.3)
    return model


def on_panel_points(live=LIVE):
    points = (MemberPointLoad(load=Added(live=live), at=at * PANEL - 0.16) for at in range(1, PANELS))
    return entry("top 0", point_loads=tuple(points))


def panel_load(run):
    """Factored, with the steel of one panel."""
    steel = sum(run[tag].self_weight for tag in ("top 0", "bottom 0")) / PANELS
    steel += run["diagonal 1 0"].self_weight + run["post 1 0"].self_weight + 3 * 146
    return 1.2 * steel + 1.6 * LIVE


def term(check, symbol):
    return next(one.value for one in check.terms if one.symbol == symbol)


@pytest.fixture(scope="module")
def truss():
    return Run(pratt(), plain(on_panel_points()))


def test_a_pratt_truss_has_the_forces_of_statics(truss):
    P, slope = panel_load(truss), math.hypot(PANEL, DEPTH) / DEPTH
    assert truss.demand("top 0", "compression") == pytest.approx(4.5 * P * PANEL / DEPTH, rel=0.02)
    assert truss.demand("bottom 0", "tension") == pytest.approx(4 * P * PANEL / DEPTH, rel=0.02)
    assert truss.demand("diagonal 0 0", "tension") == pytest.approx(2.5 * P * slope, rel=0.02)
    assert truss.demand("post 1 0", "compression") == pytest.approx(2.5 * P, rel=0.03)
    assert truss["top 0"].status is Status.CONDITIONAL
    assert "end connections for" in truss["diagonal 0 0"].requirement


def test_live_load_on_half_the_span_governs_the_middle_diagonal(truss):
    """On the three panel points from the middle onwards it gives a shear of P, and on all five of P/2."""
    (tension,) = truss.checks("diagonal 2 0", "tension")
    dead = panel_load(truss) - 1.6 * LIVE
    assert "half a span" in tension.combination
    assert tension.demand == pytest.approx(
        (1.6 * LIVE + dead / 2) * math.hypot(PANEL, DEPTH) / DEPTH, rel=0.04
    )


def test_a_truss_deflects_by_virtual_work(truss):
    chord, web = (29_000 * KSI * find_section(name).area for name in ("HSS8X8X3/8", "HSS4X4X1/4"))
    moments, unit = (2.5, 4, 4.5), (0.5, 1, 1.5)  # at the panel points, over P times a panel
    products = [a * b for a, b in zip(moments, unit, strict=True)]
    chords = (sum(products) + sum(products[:2])) * PANEL**3 / DEPTH**2 / chord
    diagonals = 0.5 * (2.5 + 1.5 + 0.5) * math.hypot(PANEL, DEPTH) ** 3 / DEPTH**2 / web
    posts = (0.5 * (2.5 + 1.5) + 0.5) * DEPTH / web
    assert truss.demand("top 0", "live_deflection") == pytest.approx(
        2 * LIVE * (chords + diagonals + posts), rel=0.03
    )


def test_a_top_chord_buckles_between_its_purlins_or_else_over_the_whole_span(truss):
    (held,) = truss.checks("top 0", "compression")
    bare = Run(pratt(purlins=False), plain(on_panel_points()))
    (free,) = bare.checks("top 0", "compression")
    assert (term(held, "Lcy"), term(free, "Lcy")) == pytest.approx((PANEL, SPAN), rel=0.02)
    assert bare["top 0"].status is Status.FAIL


def test_the_section_that_is_offered_for_a_failing_web_holds():
    failing = Run(pratt(web="L2X2X1/4"), plain(on_panel_points()))["post 1 0"]
    assert failing.status is Status.FAIL
    assert Run(pratt(web=failing.requirement), plain(on_panel_points()))["post 1 0"].utilization < 1


def test_concrete_members_take_their_axial_force():
    run = Run(pratt(Rect(0.2, 0.2), Rect(0.2, 0.2), material="Concrete"), plain(on_panel_points()))
    pulled = max(check.demand for check in run["bottom 0"].checks if check.unit == "N")
    assert pulled == pytest.approx(4 * panel_load(run) * PANEL / DEPTH, rel=0.05)


def test_a_member_with_no_checker_is_given_its_forces():
    run = Run(pratt(Rect(0.2, 0.2), Rect(0.15, 0.15), material="Wood"), plain(on_panel_points()))
    forces = {one.symbol: one.value for one in run["diagonal 0 0"].figures}
    assert run["diagonal 0 0"].status is Status.NOT_CHECKED
    assert forces["Tu"] == pytest.approx(2.5 * panel_load(run) * math.hypot(PANEL, DEPTH) / DEPTH, rel=0.05)


WIDTH, TOP, LINE = 9.0, 5.0, 12e3


def portal(on_columns):
    model = Model("portal")
    for x in (0, WIDTH):
        model.column("W10X49", (x, 0), 0, TOP, tag=f"column {x:g}", name="column")
    model.beam("W18X50", (0, 0), (WIDTH, 0), TOP, tag="beam", name="beam")
    beam = entry("beam", ends=("fixed", "fixed"), line_load=Added(dead=LINE))
    return Run(
        model, plain(beam, entry("column", point_loads=(MemberPointLoad(load=Added(dead=on_columns)),)))
    )


def test_a_portal_has_the_second_order_moments_of_pynite():
    run, frame = portal(400e3), FEModel3D()
    height = TOP - find_section("W18X50").depth / 2
    w, P = 1.4 * (LINE + run["beam"].self_weight / WIDTH), 1.4 * (400e3 + run["column 0"].self_weight / 2)
    frame.add_material("steel", 0.8 * 29_000 * KSI, 77e9, 0.3, 0.0)
    for name in ("W10X49", "W18X50"):
        s = find_section(name)
        frame.add_section(name, s.area, 100 * s.Ix, s.Ix, 1.0)
    for side, x in enumerate((0, WIDTH)):
        for step in range(5):
            frame.add_node(f"{side}{step}", x, height * step / 4, 0)
        frame.def_support(f"{side}0", True, True, True, True, True, False)
        frame.add_member(f"column {side}", f"{side}0", f"{side}4", "steel", "W10X49")
        frame.add_node_load(f"{side}4", "FY", -P)
        frame.add_node_load(f"{side}4", "FX", 0.002 * (P + w * WIDTH / 2))
    frame.add_member("beam", "04", "14", "steel", "W18X50")
    frame.add_member_dist_load("beam", "FY", -w, -w)
    frame.analyze_PDelta()
    knee = abs(frame.members["beam"].moment("Mz", WIDTH))
    sagging = max(abs(frame.members["beam"].moment("Mz", WIDTH * at / 40)) for at in range(15, 26))
    assert knee > 1.1 * abs(frame.members["beam"].moment("Mz", 0))  # sway is no small part of it
    assert run.demand("column 9", "flexure") == pytest.approx(knee, rel=0.02)
    assert run.demand("beam", "flexure") == pytest.approx(sagging, rel=0.02)


def test_a_portal_that_sways_over_fails_in_every_member():
    run = portal(1220e3)
    assert run["beam"].governing == "stability"
    assert run["beam"].status is Status.FAIL
    assert run.demand("column 0", "stability") > 1
    assert max(check.ratio for check in run.checks("column 0", "compression")) < 1


def test_double_angle_struts_need_their_connectors():
    run = Run(pratt(), plain(on_panel_points(), entry("top 0", section="2L8X8X1/2")))
    # E6.2: an L8X8X1/2 has an rz of 1.59 in, and the pair an rx of 2.49 in.
    spacing = 0.75 * 1.59 / 2.49 * PANEL
    assert term(*run.checks("top 0", "compression"), "a") == pytest.approx(spacing, rel=0.02)
    assert "connectors between its angles" in run["top 0"].requirement


def test_a_checkerboard_of_live_load_bends_an_inner_column_most():
    model = Model("frame")
    for x in (0, 8, 16):
        model.column("W14X90", (x, 0), 0, 12, tag=f"column {x}")
    for top in (4, 8, 12):
        for x in (0, 8):
            model.beam("W24X62", (x, 0), (x + 8, 0), top, name="beam")
    run = Run(model, plain(entry("beam", ends=("fixed", "fixed"), line_load=Added(dead=10e3, live=15e3))))
    (flexure,) = run.checks("column 8", "flexure")
    # The joint is out of balance by one fixed-end moment, and with its neighbours turning the other way
    # each member resists with 2EI/L: the two columns take 999/4 each against 1550/8 for each beam.
    share = (999 / 4) / (2 * 999 / 4 + 2 * 1550 / 8)
    assert flexure.combination.endswith("alternate spans")
    assert flexure.demand > share * 1.6 * 15e3 * 8**2 / 12


def test_a_column_on_the_beam_of_a_frame_needs_stiffeners():
    model = Model("portal")
    for x in (0, WIDTH):
        model.column("W14X132", (x, 0), 0, TOP)
    model.beam("W30X90", (0, 0), (WIDTH, 0), TOP, tag="beam", name="beam")
    model.column("W8X48", (1.0, 0), TOP, TOP + 2, name="post")
    load = entry("post", point_loads=(MemberPointLoad(load=Added(dead=900e3)),))
    assert (
        "bearing stiffeners"
        in Run(model, plain(entry("beam", ends=("fixed", "fixed")), load))["beam"].requirement
    )


def test_an_i_that_is_held_along_one_flange_twists_about_it():
    """AISC 360-22 E4(d) by hand, for a W18X35: Iy 15.3, Ix 510, J 0.506, ho 17.3 and d 17.7, in inches."""
    section, ya = find_section("W18X35"), 17.7 / 2
    warping = math.pi**2 * 29_000 * 15.3 / 360**2 * (17.3**2 / 4 + ya**2)
    Fe = (warping + 11_200 * 0.506) / (510 + 15.3 + 10.3 * ya**2)
    found = aisc360.compressive_strength(section, 50 * KSI, 3.0, 1.0, Code.IBC2024, 360 * INCH, ya * INCH)
    assert found.nominal == pytest.approx(0.877 * Fe * 10.3 * KIP, rel=0.005)
