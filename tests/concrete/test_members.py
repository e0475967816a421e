"""Whole models through the pipeline. Expected values are from statics, in kips and feet."""

import ifcopenshell.guid
import pytest

from loadpath.units import FOOT, INCH, KIP
from sample_models import Model, Rect, Round, box

TOP, KFT = 12 * FOOT, KIP * FOOT
CAST = {"material": "Concrete, Cast-in-Place gray"}


def of(member, check_id, state=""):
    return [one for one in member.checks if one.id == check_id and state in one.limit_state]


def entry(guid, *lines):
    return "\n".join(["[[members]]", f'match = "{guid}"', *lines, ""])


def rect(b, h):
    return Rect(width=b * INCH, depth=h * INCH)


def on_steel_posts(*feet, size=(12, 16), **options):
    model = Model("beam")
    for x in feet:
        model.column("HSS6X6X.500", (x * FOOT, 0), 0, TOP - size[1] * INCH)
    return model, model.beam(rect(*size), (0, 0), (feet[-1] * FOOT, 0), TOP, **CAST | options)


def line_load(dead, live=0):
    return f'line_load = {{ dead = "{dead} klf", live = "{live} klf" }}'


def test_the_beam_that_the_study_accepts_fails_with_its_bars_and_works_with_more(run):
    model, beam = on_steel_posts(0, 20)
    load = line_load(0.2, 1.0)  # with its own 0.2 klf, wu = 2.08 klf and Mu = 104 kip-ft
    failed = run(model, entry(beam, load, 'bottom_bars = "3 #7"', 'stirrups = "#3 at 6 in"'))[beam]
    (flexure,) = of(failed, "flexure")
    assert (flexure.demand / KFT, flexure.capacity / KFT) == pytest.approx((104, 100.2), rel=0.005)
    assert failed.status == "fail" and "bottom" in failed.requirement
    designed = run(model, entry(beam, load))[beam]
    assert designed.status == "conditional" and "stirrups at" in designed.requirement


def test_stated_bars_pass_and_deflect_as_worked(run):
    model, beam = on_steel_posts(0, 20)
    found = run(model, entry(beam, line_load(0.2, 0.5), 'bottom_bars = "3 #7"', 'stirrups = "#3 at 6 in"'))[
        beam
    ]
    assert found.status == "pass"
    # Mcr 20.24 > MD 20, so the dead load acts on Ig 4096. Ma 45, Icr 1,596 and Ie 1,823 in⁴; Ec 3,605 ksi.
    dead, whole = (5 * M * 12 * 240**2 / (48 * 3605 * I) for M, I in ((20, 4096), (45, 1823)))
    assert of(found, "live_deflection")[0].demand / INCH == pytest.approx(whole - dead, rel=0.01)
    total = 2 * (dead + 0.25 * (whole - dead)) + whole - dead
    assert of(found, "total_deflection")[0].demand / INCH == pytest.approx(total, rel=0.01)
    assert of(found, "shear")[0].capacity / KIP == pytest.approx(
        0.75 * (20.78 + 0.22 * 60 * 13.69 / 6), rel=0.005
    )


def test_a_section_that_no_bars_can_save_fails_with_a_depth(run):
    model, beam = on_steel_posts(0, 20)
    found = run(model, entry(beam, line_load(4, 4)))[beam]
    assert found.status == "fail" and "a depth of about" in found.requirement


def test_two_spans_take_pattern_live_load(run):
    model, beam = on_steel_posts(0, 20, 40, size=(12, 24))
    found = run(model, entry(beam, line_load(0.7, 1.5)))[beam]
    reaction = 3 / 8 * 1.2 * 20 + 7 / 16 * 2.4 * 20
    assert of(found, "flexure", "hogging")[0].demand / KFT == pytest.approx(3.6 * 400 / 8, rel=0.005)
    assert of(found, "flexure", "sagging")[0].demand / KFT == pytest.approx(reaction**2 / 7.2, rel=0.005)


def test_a_portal_shares_its_end_moments_with_its_columns(run):
    model = Model("portal")
    columns = [model.column(rect(16, 16), (x, 0), 0, TOP, **CAST) for x in (0, 24 * FOOT)]
    beam = model.beam(rect(12, 24), (0, 0), (24 * FOOT, 0), TOP, **CAST)
    found = run(model, entry(beam, line_load(2)) + entry(columns[0], 'unbraced_length = "10 ft"'))
    load = 1.4 * found[beam].carried.dead / KIP
    column, girder = 3 * 5461 / 12, 2 * 13824 / 24
    end = load * 24 / 12 * column / (column + girder)
    assert of(found[beam], "flexure", "sagging")[0].demand / KFT == pytest.approx(load * 3 - end, rel=0.01)
    terms = {term.symbol: term.value for term in of(found[columns[0]], "combined")[0].terms}
    assert max(terms["Mux"], terms["Muy"]) / KFT == pytest.approx(end, rel=0.01)
    assert found[columns[0]].diagrams[0].kind == "interaction"


def test_a_solid_of_unknown_material_is_never_a_pass(run):
    model, beam = on_steel_posts(0, 20, material="Default", name="Generic:12 x 16")
    found = run(model, entry(beam, 'bottom_bars = "3 #7"', 'stirrups = "#3 at 6 in"'))[beam]
    assert found.status == "conditional" and "reinforced concrete" in found.requirement


def test_bars_in_properties_are_checked(run):
    bars = {"Rebar": {"Bottom Bars": "3 #7", "Stirrups": '#3 @ 6"', "Top Bars": "see schedule"}}
    model, beam = on_steel_posts(0, 20, properties=bars)
    found = run(model)[beam]
    assert found.status == "pass"
    assert of(found, "flexure")[0].capacity / KFT == pytest.approx(100.2, rel=0.005)


def add_bar(ifc, diameter, *points):
    from ifcopenshell.util.unit import calculate_unit_scale

    scale = calculate_unit_scale(ifc)
    line = ifc.createIfcPolyline(
        [ifc.createIfcCartesianPoint([float(v / scale) for v in one]) for one in points]
    )
    solid = ifc.createIfcSweptDiskSolid(line, diameter * INCH / 2 / scale)
    context = ifc.by_type("IfcGeometricRepresentationContext")[0]
    shape = ifc.createIfcShapeRepresentation(context, "Body", "AdvancedSweptSolid", [solid])
    ifc.createIfcReinforcingBar(
        ifcopenshell.guid.new(), Representation=ifc.createIfcProductDefinitionShape(None, None, [shape])
    )


@pytest.mark.parametrize(("reach", "status"), [(20, "pass"), (8, "fail")])
def test_modeled_bars_count_only_where_they_are(run, reach, status):
    model, beam = on_steel_posts(0, 20)
    ifc, z, side = model.to_ifc(), TOP - 13.69 * INCH, 4.31 * INCH
    for y in (-3.6, 0, 3.6):
        add_bar(ifc, 0.875, (0.03, y * INCH, z), (reach * FOOT - 0.03, y * INCH, z))
    for step in range(40):
        x, low, high = (3 + 6 * step) * INCH, TOP - 14.31 * INCH, TOP - 1.69 * INCH
        add_bar(ifc, 0.375, (x, -side, high), (x, -side, low), (x, side, low), (x, side, high))
    found = run(ifc, entry(beam, line_load(0.2, 0.5)))[beam]
    assert found.status == status
    assert status == "fail" or of(found, "flexure")[0].capacity / KFT == pytest.approx(100.2, rel=0.005)


def slab_on_walls(*feet, thickness=11):
    model, t = Model("slab"), thickness * INCH
    walls = [model.wall((x * FOOT, 0), (x * FOOT, 40 * FOOT), 0, TOP - t, 8 * INCH, **CAST) for x in feet]
    slab = model.slab(box(-4 * INCH, 0, feet[-1] * FOOT + 4 * INCH, 40 * FOOT), TOP, t, **CAST)
    return model, slab, walls, entry(slab, 'system = "one_way"', "roof = false")


def test_the_one_way_slab_that_the_study_accepts_fails(run):
    model, slab, _, project = slab_on_walls(0, 21.95)
    found = run(model, project + 'bottom_mesh = "#4 at 8 in"\n', dead="10 psf")[slab]
    (flexure,) = of(found, "flexure")
    per_foot = FOOT / KFT
    assert (flexure.demand * per_foot, flexure.capacity * per_foot) == pytest.approx((15.48, 13.2), rel=0.005)
    assert found.status == "fail"
    assert run(model, project, dead="10 psf")[slab].status == "conditional"


def test_a_one_way_slab_that_ends_at_the_outer_faces_of_its_walls_can_pass(run):
    model, slab, _, project = slab_on_walls(0, 14)  # Mu is 6 kip-ft/ft, and φMn 13.2
    assert run(model, project + 'bottom_mesh = "#4 at 8 in"\n')[slab].status == "pass"


def test_a_modeled_slab_mesh_is_read(run):
    model, slab, _, project = slab_on_walls(0, 21.95)
    ifc, z = model.to_ifc(), TOP - 10 * INCH
    for step in range(60):
        add_bar(ifc, 0.5, (0, (4 + 8 * step) * INCH, z), (21.95 * FOOT, (4 + 8 * step) * INCH, z))
    (flexure,) = of(run(ifc, project)[slab], "flexure")
    assert flexure.capacity * FOOT / KFT == pytest.approx(13.2, rel=0.005)


def test_a_one_way_slab_that_lifts_off_a_wall_sags_as_a_span_with_an_overhang(run):
    model, t = Model("slab"), 8 * INCH
    for x in (0, 16, 19):
        wall = {"material": "Concrete Masonry Units", "load_bearing": True}
        model.wall((x * FOOT, 0), (x * FOOT, 40 * FOOT), 0, TOP - t, 8 * INCH, **wall)
    slab = model.slab(box(-4 * INCH, 0, 19 * FOOT + 4 * INCH, 40 * FOOT), TOP, t, **CAST)
    found = run(model, entry(slab, 'system = "one_way"', "roof = false"), code="ibc2024")[slab]
    reaction = 0.2 * 16 / 2 - 0.12 * 3**2 / 2 / 16  # with only dead load on the overhang
    sagging = max(one.demand for one in of(found, "flexure") if "hogging" not in one.limit_state)
    assert sagging * FOOT / KFT == pytest.approx(reaction**2 / (2 * 0.2), rel=0.01)


def test_a_continuous_slab_gets_top_bars_and_loads_its_walls(run):
    model, slab, walls, project = slab_on_walls(0, 14, 28, thickness=8)
    found = run(model, project, code="ibc2024")
    at_face = 0.2 * (14**2 / 8 - 5 / 8 * 14 / 3 + 1 / 18)
    assert of(found[slab], "flexure", "hogging")[0].demand * FOOT / KFT == pytest.approx(at_face, rel=0.01)
    assert " top" in found[slab].requirement and "across the span" in found[slab].requirement
    (compression,) = of(found[walls[1]], "compression")
    reaction = 10 / 8 * 0.2 * 14  # in the middle of two equal spans
    assert compression.demand * FOOT / KIP == pytest.approx(reaction + 1.2 * 0.1 * 11.33, rel=0.01)
    assert compression.capacity * FOOT / KIP == pytest.approx(
        0.3575 * 4 * 96 * (1 - (136 / 256) ** 2), rel=0.01
    )


def test_a_wall_on_two_columns_is_a_deep_beam(run):
    model = Model("deep")
    for x in (1, 23):
        model.column(rect(24, 24), (x * FOOT, 0), 0, TOP, **CAST)
    wall = model.wall((0, 0), (24 * FOOT, 0), TOP, 2 * TOP, 8 * INCH, **CAST)
    found = run(model, entry(wall, 'role = "wall"', line_load(4)))[wall]
    assert of(found, "flexure", "deep")[0].demand / KFT == pytest.approx(1.4 * 5.2 * 400 / 8, rel=0.01)
    assert found.status == "conditional" and "along the bottom" in found.requirement
    assert run(model, entry(wall, 'role = "wall"', line_load(45)))[wall].status == "fail"


def test_a_pier_takes_the_load_over_the_openings_beside_it(run):
    model = Model("piers")
    holes = [(x * FOOT, 8 * FOOT, 3 * FOOT, 6 * FOOT) for x in (6, 16)]
    wall = model.wall((0, 0), (30 * FOOT, 0), 0, TOP, 12 * INCH, openings=holes, **CAST)
    found = run(model, entry(wall, 'role = "wall"', line_load(10), 'unbraced_length = "12 ft"'))[wall]
    weight = 0.15 * (10 * 12 - 8 * 6)
    assert of(found, "compression")[0].demand * FOOT / KIP == pytest.approx(
        1.4 * (100 + weight) / 2, rel=0.01
    )


def post(profile, feet, kips):
    model = Model("post")
    column = model.column(profile, (0, 0), 0, feet * FOOT, **CAST)
    return model, column, entry(column, f'point_loads = [{{ dead = "{kips} kip" }}]')


def test_a_column_is_designed_checked_and_failed(run):
    model, column, project = post(rect(20, 30), 10, 500)
    assert "ties at" in run(model, project)[column].requirement
    stated = run(model, project + 'bars = "8 #9"\nties = "#3 at 18 in"\n')[column]
    assert stated.status == "pass"
    assert of(stated, "compression")[0].capacity / KIP == pytest.approx(1296, rel=1e-3)
    assert run(model, project + 'bars = "8 #9"\nties = "#3 at 24 in"\n')[column].governing == "tie_spacing"
    model, column, project = post(Round(16 * INCH), 10, 800)
    failed = run(model, project)[column]
    assert failed.status == "fail" and "a section of about" in failed.requirement


def test_a_strut_and_a_hanger_have_verdicts(run):
    model, beam = on_steel_posts(0, 20, size=(12, 24))
    hanger = model.column(rect(10, 10), (10 * FOOT, 0), 5 * FOOT, TOP - 24 * INCH, **CAST)
    model.column(rect(16, 16), (0, 20 * FOOT), 0, TOP, **CAST)
    model.column(rect(16, 16), (10 * FOOT, 20 * FOOT), 0, TOP, **CAST)
    strut = model.brace(rect(10, 10), (0, 20 * FOOT, FOOT), (10 * FOOT, 20 * FOOT, 11 * FOOT), **CAST)
    found = run(
        model, entry(hanger, 'role = "hanger"', f'supports = "{beam}"', 'point_loads = [{ dead = "10 kip" }]')
    )
    assert of(found[hanger], "tension")[0].demand / KIP == pytest.approx(1.4 * 10.52, rel=0.01)
    assert found[hanger].status == found[strut].status == "conditional"


def test_a_cast_beam_has_the_slab_as_its_flange_and_a_precast_one_does_not(run):
    model = Model("tee")
    soffit, guids = TOP - 5 * INCH, []
    for y, material in (
        (0, CAST["material"]),
        (10, CAST["material"]),
        (20, "Concrete - Precast"),
        (30, CAST["material"]),
    ):
        for x in (0, 24 * FOOT):
            model.column("HSS6X6X.500", (x, y * FOOT), 0, soffit - 19 * INCH)
        guids.append(
            model.beam(rect(12, 19), (0, y * FOOT), (24 * FOOT, y * FOOT), soffit, material=material)
        )
    slab = model.slab(box(0, -6 * INCH, 24 * FOOT, 30.5 * FOOT), TOP, 5 * INCH, **CAST)
    found = run(model, entry(slab, 'system = "one_way"', "roof = false"))
    widths = [
        next(t.value for t in of(found[guid], "flexure")[0].terms if t.symbol == "b") for guid in guids[:3]
    ]
    ln = 24 * 12 - 6
    assert [b / INCH for b in widths] == pytest.approx([12 + ln / 12, 12 + ln / 4, 12], rel=0.02)
