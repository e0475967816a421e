"""Public models, with no project file. The areas are worked from their grids."""

import ifcopenshell.geom
import ifcopenshell.util.shape
import pytest

import ifc_bridge
from design.evaluate import evaluate
from ifc_bridge.read.opening import open_model
from ifc_bridge.write.wording import in_words
from loadpath.actions.components import CASES, LoadComponent
from loadpath.model.kinds import Role
from loadpath.model.settings import Settings
from tests.running import assert_balanced

INL, FRAME, SCHOOL = "revit_inl_steel_ifc4.ifc", "revit_rc_10storey.ifc", "revit_rc_school.ifc"
PLANKS, FLATS = "revit_bimcollab_str.ifc", "revit_schependomlaan_str.ifc"
HUB, STEEL = "revit_digitalhub_ifc4.ifczip", "steelvis_us_steel_big.ifc"
SEVEN = [INL, FRAME, SCHOOL, PLANKS, FLATS, HUB, STEEL]
MEMBER_CLASSES = ("IfcBeam", "IfcColumn", "IfcSlab", "IfcWall", "IfcMember", "IfcFooting", "IfcPile")


def one_worker(name):
    return pytest.param(name, marks=pytest.mark.xdist_group(name))


EACH = [one_worker(name) for name in SEVEN]


def total(analysis, guid):
    return sum(member.total for element, member in analysis.members.items() if element.identity.guid == guid)


def width_on_line(floor, x, between):
    """The mean tributary width of the support that runs along y at x."""
    area = 0.0
    for bearing in floor.reactions:
        for start, end, values in zip(bearing.starts, bearing.ends, bearing.values, strict=True):
            low, high = sorted((start[1], end[1]))
            if abs(start[0] - x) < 0.3 and high > low:
                area += (
                    values[LoadComponent.AREA_FLOOR]
                    * max(min(high, between[1]) - max(low, between[0]), 0)
                    / (high - low)
                )
    return area / (between[1] - between[0])


@pytest.mark.parametrize("name", EACH)
def test_dead_load_reaches_the_ground_and_the_rest_is_a_finding(traced, name):
    analysis = traced(name)
    applied, grounded, unsupported = (
        side @ CASES for side in (analysis.applied, analysis.grounded, analysis.unsupported)
    )
    assert grounded + unsupported == pytest.approx(applied, rel=1e-6)
    assert grounded[0] >= 0.98 * applied[0]
    assert bool(unsupported[0]) == any(
        one.kind in ("no_support", "floating_column") for one in analysis.findings
    )


@pytest.mark.parametrize("name", EACH)
def test_every_product_is_accounted_for_and_most_have_a_verdict(traced, shared_model, name):
    results = evaluate(traced(name), Settings(), in_words)
    model = open_model(shared_model(name))
    listed = {one.guid for one in (*results.members, *results.excluded)}
    assert {product.GlobalId for kind in MEMBER_CLASSES for product in model.by_type(kind)} <= listed
    assert_balanced(results)
    assert not [finding for finding in results.findings if finding.kind in ("imbalance", "checker_error")]
    statuses = [member.status for member in results.members if member.material != "timber"]
    assert statuses.count("not_checked") <= 0.05 * len(statuses)


@pytest.mark.parametrize("name", EACH)
def test_own_weight_agrees_with_the_kernel_s_volumes(traced, shared_model, name):
    """Before overlaps are taken off. Deck and planks are drawn solid, so they are left out."""
    elements = [
        e for e in traced(name).building.elements if e.role.structural and e.system not in ("deck", "plank")
    ]
    unit_weights = {element.identity.step_id: element.material.unit_weight for element in elements}
    model = open_model(shared_model(name))
    products = [model.by_id(step_id) for step_id in unit_weights]
    shapes = ifcopenshell.geom.iterate(
        ifcopenshell.geom.settings(),
        model,
        include=products,
        geometry_library="hybrid-cgal-simple-opencascade",
    )
    meshed = sum(
        ifcopenshell.util.shape.get_volume(shape.geometry) * unit_weights[shape.id] for shape in shapes
    )
    # Windows weigh with their walls, and rolled shapes have fillets that bodies may lack.
    assert sum(element.weight for element in elements) == pytest.approx(meshed, rel=0.02)


@pytest.mark.xdist_group(FRAME)
def test_an_interior_column_of_the_ten_storey_frame(traced):
    """Nine floors of a 5 x 6 m bay: a 150 mm slab, 300 x 400 beams and a 400 mm column, at 150 pcf."""
    column = total(traced(FRAME).tributary, "2UGd0DUwrEohHLji5nGOFn")
    volume = 30 * 0.15 + (4.6 + 5.6) * 0.3 * 0.25 + 0.16 * 3.85
    assert column[LoadComponent.AREA_FLOOR] == pytest.approx(9 * 30, rel=1e-3)
    assert column[LoadComponent.STRUCTURE] == pytest.approx(9 * volume * 23_563, rel=0.005)


@pytest.mark.xdist_group(HUB)
def test_columns_of_the_flat_slab(traced):
    """The grid is 7 m, and the slab ends about 0.2 m past the edge columns."""
    edge, corner = (total(traced(HUB), guid) for guid in ("3BmeJtEDj3AQO77Os2w7JR", "0YVU7tDBX86u6UVVsSmdnp"))
    assert edge[LoadComponent.AREA_ROOF] == pytest.approx(7 * 3.6, rel=0.04)
    assert corner[LoadComponent.AREA_ROOF] == pytest.approx(3.6**2, rel=0.04)


@pytest.mark.xdist_group(SCHOOL)
def test_the_school_stands_on_its_structural_columns(traced):
    analysis = traced(SCHOOL)
    (wrap,) = [e for e in analysis.elements if e.identity.guid == "0HyRyxhGn8TeV5BEnXTk4d"]
    assert not wrap.role.structural
    assert not [element for element in analysis.elements if element.role is Role.WALL]
    # A corner of an 8 x 8 m bay takes a quarter of it, less what continuous beams draw inwards.
    quarter = (4 + 0.3) ** 2  # the roof runs on to the faces of the 600 mm column
    assert 0.75 * quarter < total(analysis, "0bfNGE1vv5ORb126wYZqBx")[LoadComponent.AREA_ROOF] < quarter


@pytest.mark.xdist_group(PLANKS)
def test_ground_floor_planks_span_between_foundation_walls(traced):
    """Between the walls at x = 16.9 and 21.4 m, planks span 4.5 m, and in the bay to the west 9 m."""
    analysis = traced(PLANKS)
    (floor,) = [m for e, m in analysis.members.items() if e.role is Role.SLAB and e.top < 0]
    assert width_on_line(floor, 16.88, (17, 19)) == pytest.approx((4.5 + 9) / 2, rel=0.03)


@pytest.mark.xdist_group(FLATS)
def test_the_spine_wall_of_the_flats_takes_half_the_floor_s_width(traced):
    """The floors are 16 m wide, with the wall down their middle."""
    analysis = traced(FLATS)
    (floor,) = [m for e, m in analysis.members.items() if e.role is Role.SLAB and abs(e.top - 6) < 0.01]
    assert width_on_line(floor, 5.2, (-6, -4)) == pytest.approx(8, rel=0.05)


@pytest.mark.xdist_group(STEEL)
def test_the_big_steel_model_s_copies_and_transfer_girder(traced):
    analysis = traced(STEEL)
    assert sum(element.role is Role.IGNORED for element in analysis.elements) >= 288
    assert sum(element.role is Role.BRACE for element in analysis.elements) == 14
    (column,) = [element for element in analysis.elements if element.identity.name == "2260"]
    assert [girder.section.name for girder in analysis.graph.successors(column)] == ["W30X99"]


@pytest.mark.parametrize("name", ["revit_nibs_duplex.ifc", "revit_nibs_office_arch.ifc", one_worker(HUB)])
def test_most_of_the_floor_area_gets_an_occupancy(traced, name):
    rooms = traced(name).rooms
    known = sum(room.space.footprint.area for room in rooms if room.use.recognized)
    assert known >= 0.85 * sum(room.space.footprint.area for room in rooms)


@pytest.mark.parametrize(
    "name",
    [
        "archicad_fzk_haus.ifc",
        "archicad_hollowcore.ifczip",
        "bsi_grid_placement_4x3.ifc",
        "bsi_rebar_beam_4x3.ifc",
        "revit_nibs_duplex.ifc",
        "revit_rst_basic.ifc",
        "revit_steel_openings_ifc4.ifc",
        "tekla_precast_hall.ifc",
    ],
)
def test_the_other_models_give_a_result(shared_model, name):
    results = ifc_bridge.check(shared_model(name))
    assert_balanced(results)
    assert results.members and not [
        finding for finding in results.findings if finding.kind == "checker_error"
    ]


@pytest.mark.parametrize(
    ("name", "cause"), [("etabs_building_01.ifc", "analysis"), ("allplan_smiley_ifc2x.ifc", "obsolete")]
)
def test_or_a_clear_refusal(shared_model, name, cause):
    with pytest.raises(ifc_bridge.InputError, match=cause):
        ifc_bridge.check(shared_model(name))
