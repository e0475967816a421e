"""Every product with a body is weighed or listed, and a body that does not fit is a finding."""

import ifcopenshell
import ifcopenshell.util.schema
import pytest

import ifc_bridge
from sample_models import Export, Rect, box
from tests.running import CONCRETE, DECK, PLAIN, assert_balanced, entry, plain, steel_bay

TOP = 4 + DECK
IFC4 = Export(schema="IFC4", unit="m")
CUBE = [(x, y, z) for z in (0.0, 1.0) for x, y in ((0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0))]
FACES = [(0, 3, 2, 1), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7), (4, 5, 6, 7)]


def checked(file):
    results = ifc_bridge.check(file, PLAIN)
    assert_balanced(results)
    return results, {one.guid: one for one in (*results.members, *results.excluded)}


def named(results, kind):
    return {guid for one in results.findings if one.kind == kind for guid in one.guids}


def with_cube(ifc_class="IfcBuildingElementProxy"):
    model = steel_bay()
    guid = model.block(box(4, 4, 5, 5), TOP, TOP + 1, material="Concrete", name="cube")
    file = model.to_ifc(IFC4)
    if ifc_class != "IfcBuildingElementProxy":
        ifcopenshell.util.schema.reassign_class(file, file.by_guid(guid), ifc_class)
    return file, guid


def body_of(product):
    return next(
        one for one in product.Representation.Representations if one.RepresentationIdentifier == "Body"
    )


def placed_at_origin(file, product):
    origin = file.createIfcAxis2Placement3D(file.createIfcCartesianPoint((0.0, 0.0, 0.0)))
    product.ObjectPlacement = file.createIfcLocalPlacement(None, origin)


def physical_classes():
    def below(entity):
        return [entity] * (not entity.is_abstract()) + [
            one for sub in entity.subtypes() for one in below(sub)
        ]

    schema = ifcopenshell.ifcopenshell_wrapper.schema_by_name("IFC4")
    empty = {
        one.name()
        for name in ("IfcFeatureElementSubtraction", "IfcSurfaceFeature", "IfcVirtualElement")
        for one in below(schema.declaration_by_name(name))
    }
    return [one.name() for one in below(schema.declaration_by_name("IfcElement")) if one.name() not in empty]


def test_a_body_of_any_class_is_a_member_or_is_listed_with_a_reason():
    model, classes = steel_bay(), physical_classes()
    places = [(0.2 + index % 12 * 0.7, 0.2 + index // 12 * 0.7) for index in range(len(classes))]
    guids = [model.block(box(x, y, x + 0.4, y + 0.4), TOP, TOP + 0.4, material="Concrete") for x, y in places]
    file = model.to_ifc(IFC4)
    for guid, name in zip(guids, classes, strict=True):
        ifcopenshell.util.schema.reassign_class(file, file.by_guid(guid), name)
    _, found = checked(file)
    assert len(classes) > 100
    assert [name for guid, name in zip(guids, classes, strict=True) if guid not in found] == []
    assert all(getattr(found[guid], "reason", "") or getattr(found[guid], "status", "") for guid in guids)


@pytest.mark.parametrize(
    "ifc_class", ["IfcBuildingElementPart", "IfcDiscreteAccessory", "IfcCivilElement", "IfcChimney"]
)
def test_concrete_of_a_rare_class_or_with_no_host_weighs(ifc_class):
    file, guid = with_cube(ifc_class)
    results, found = checked(file)
    assert found[guid].weight == pytest.approx(CONCRETE, rel=1e-4)
    bare = checked(steel_bay().to_ifc(IFC4))[0]
    assert results.balance.dead.foundations - bare.balance.dead.foundations == pytest.approx(
        CONCRETE, rel=1e-4
    )


@pytest.mark.parametrize(
    ("faces", "weight"), [(FACES[1:], CONCRETE), (FACES[1:5], CONCRETE), (FACES[1:2], 0.0)]
)
def test_an_open_shell_is_closed_and_weighed_or_else_reported(faces, weight):
    file, guid = with_cube()
    points = [file.createIfcCartesianPoint((x + 4, y + 4, z + TOP)) for x, y, z in CUBE]
    loops = (file.createIfcPolyLoop([points[index] for index in face]) for face in faces)
    shell = file.createIfcOpenShell(
        [file.createIfcFace([file.createIfcFaceOuterBound(one, True)]) for one in loops]
    )
    placed_at_origin(file, file.by_guid(guid))
    body = body_of(file.by_guid(guid))
    body.RepresentationType, body.Items = "SurfaceModel", [file.createIfcShellBasedSurfaceModel([shell])]
    results, found = checked(file)
    assert found[guid].weight == pytest.approx(weight, rel=1e-4)
    assert guid in named(results, "unweighed_body") | named(results, "unreadable_geometry")


def test_a_wall_with_one_embed_plate_is_still_a_wall():
    model = steel_bay()
    wall = model.wall((12, 0), (12, 5), 0, 3, 0.2, material="Concrete")
    plate = model.block(box(12.1, 2, 12.12, 2.3), 2, 2.3, material="Steel", ifc_class="IfcPlate")
    file = model.to_ifc(IFC4)
    file.createIfcRelAggregates(
        ifcopenshell.guid.new(), None, None, None, file.by_guid(wall), [file.by_guid(plate)]
    )
    _, found = checked(file)
    assert found[wall].self_weight == pytest.approx(5 * 3 * 0.2 * CONCRETE, rel=1e-4) and plate in found


@pytest.mark.parametrize(("axis", "short"), [(1.9, False), (9.0, True)])
def test_a_body_far_shorter_than_its_axis(axis, short):
    model = steel_bay()
    beam = model.beam("W12X26", (0, 4), (1.5, 4), 4)
    file = model.to_ifc(IFC4)
    shape, body = file.by_guid(beam).Representation, body_of(file.by_guid(beam))
    line = file.createIfcPolyline([file.createIfcCartesianPoint((x, 0.0, 0.0)) for x in (0.0, axis)])
    shape.Representations = [
        body,
        file.createIfcShapeRepresentation(body.ContextOfItems, "Axis", "Curve3D", [line]),
    ]
    results, found = checked(file)
    assert named(results, "short_body") == ({beam} if short else set())
    assert not short or found[beam].status == "not_checked"


@pytest.mark.parametrize(("x", "stray"), [(4, False), (14, True)])
def test_an_opening_that_misses_its_host(x, stray):
    model = steel_bay(openings=[box(x, 4, x + 1, 5)])
    results, found = checked(model.to_ifc(IFC4))
    deck = found[model.find("deck")]
    assert named(results, "stray_opening") == ({deck.guid} if stray else set())
    assert ("lies outside it" in deck.requirement) is stray


@pytest.mark.parametrize(("z", "stray"), [(2.56, False), (1.5, True)])
def test_bars_in_no_member(z, stray):
    model = steel_bay()
    for x in (12, 17):
        model.column(Rect(0.4, 0.4), (x, 0), 0, 3)
    model.beam(Rect(0.3, 0.5), (12, 0), (17, 0), 3, cutback=0.2)
    file = model.to_ifc(IFC4)
    line = file.createIfcPolyline([file.createIfcCartesianPoint((x, 0.0, z)) for x in (12.3, 16.7)])
    context = body_of(file.by_guid(model.find("deck"))).ContextOfItems
    body = file.createIfcShapeRepresentation(
        context, "Body", "AdvancedSweptSolid", [file.createIfcSweptDiskSolid(line, 0.01)]
    )
    bar = file.createIfcReinforcingBar(ifcopenshell.guid.new(), NominalDiameter=0.02)
    bar.Representation = file.createIfcProductDefinitionShape(None, None, [body])
    placed_at_origin(file, bar)
    results, found = checked(file)
    assert named(results, "stray_bars") == ({bar.GlobalId} if stray else set())
    assert "reinforcement" in found[bar.GlobalId].reason


@pytest.mark.parametrize(
    ("outline", "area"),
    [
        (box(12, 0, 18, 3), 18),  # it is the whole
        (box(12, 0, 15, 3), 18),
        (box(12, 3, 18, 6), 36),  # as large, and beside it
    ],
)
def test_a_slab_with_a_slab_for_a_part_weighs_what_they_cover(outline, area):
    model = steel_bay()
    whole, part = (model.slab(one, 0, 0.2) for one in (box(12, 0, 18, 3), outline))
    file = model.to_ifc(IFC4)
    file.createIfcRelAggregates(
        ifcopenshell.guid.new(), None, None, None, file.by_guid(whole), [file.by_guid(part)]
    )
    _, found = checked(file)
    weights = [
        getattr(found[one], "self_weight", 0) or getattr(found[one], "weight", 0) for one in (whole, part)
    ]
    assert sum(weights) == pytest.approx(area * 0.2 * CONCRETE, rel=1e-4)


def test_a_block_of_solid_steel_is_a_finding():
    model = steel_bay()
    guid = model.block(box(4, 4, 5, 5), TOP, TOP + 1, material="Steel")
    assert named(checked(model.to_ifc(IFC4))[0], "unweighed_body") == {guid}


def test_the_project_file_can_have_furniture_weighed():
    file, guid = with_cube("IfcFurniture")
    results = ifc_bridge.check(file, plain(entry("cube", role="nonstructural")))
    assert next(one.weight for one in results.excluded if one.guid == guid) == pytest.approx(
        CONCRETE, rel=1e-4
    )
