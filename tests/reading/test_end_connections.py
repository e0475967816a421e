"""Fixed and pinned ends, from the project file and from Revit's properties."""

import math

import pytest

import ifc_bridge
from ifc_bridge.project import load_settings
from ifc_bridge.read.building import read_building
from loadpath.model.connections import EndConnections, Fixity
from loadpath.settings import Overrides
from sample_models import Export, Model
from tests.running import PLAIN, Run, columns, entry, plain


def portal(start=(0, 0, 4), end=(6, 0, 4), **beam):
    model = Model("portal")
    for x, y, z in (start, end):
        columns(model, [(x, y)], z)
    model.beam("W18X35", start, end, cutback=0.14, tag="beam", **beam)
    return model


def read_ends(file, settings=PLAIN):
    """The fixity at each end of the beam, by that end's distance from the origin to the nearest metre."""
    elements = read_building(file, [], settings, lambda *_: None).elements
    (beam,) = (one for one in elements if one.identity.ifc_class == "IfcBeam")
    ends = beam.detail(EndConnections) or EndConnections()
    return {round(math.hypot(*beam.axis[-side][:2])): ends[side] for side in (0, 1)}


@pytest.mark.parametrize("axis", [True, False])
@pytest.mark.parametrize("bodies", ["extruded", "mapped", "clipped", "faceted", "tessellated"])
@pytest.mark.parametrize(
    ("start", "end"), [((0, 0, 4), (6, 0, 4)), ((6, 0, 4), (0, 0, 4)), ((0, 0, 5), (0, -6, 4))]
)
def test_the_start_is_where_the_beam_was_drawn_from(start, end, bodies, axis):
    model = portal(start, end, connections=("Moment Frame", "None"))
    ends = read_ends(model.to_ifc(Export(bodies=bodies, axis=axis, rotation=2.2)))
    assert ends == {abs(sum(start[:2])): Fixity.FIXED, abs(sum(end[:2])): None}


@pytest.mark.parametrize(("axis", "fixed_at"), [(True, 0), (False, 6)])
def test_a_mirrored_body_starts_at_its_other_end_unless_the_axis_says_otherwise(axis, fixed_at):
    file = portal(connections=("Cantilever Moment", "None")).to_ifc(
        Export(bodies="mapped", axis=axis, unit="m")
    )
    shapes = file.by_type("IfcBeam")[0].Representation.Representations
    (item,) = next(one.Items for one in shapes if one.RepresentationIdentifier == "Body")
    x, y, z = (file.createIfcDirection(one) for one in ((-1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)))
    origin = file.createIfcCartesianPoint((6.0, 0.0, 0.0))
    item.MappingTarget = file.createIfcCartesianTransformationOperator3D(x, y, origin, 1.0, z)
    assert read_ends(file) == {fixed_at: Fixity.FIXED, 6 - fixed_at: None}


def test_the_project_file_wins():
    file = portal(connections=("Moment Frame", "None")).to_ifc()
    settings = plain(entry("*W18*", ends=("Pinned", "fixed")))
    assert read_ends(file, settings) == {0: Fixity.PINNED, 6: Fixity.FIXED}


def test_the_input_says_which_end_and_who_stated_it():
    model = portal((6, 0, 4), (0, 0, 4), connections=("Moment Frame", "None"))
    modeled, stated = (
        next(one for one in Run(model, settings)["beam"].inputs if one.name == "ends")
        for settings in (PLAIN, plain(entry("*W18*", ends=("pinned", "pinned"))))
    )
    assert (modeled.origin, modeled.text) == ("model", "fixed at its +x end")
    assert (stated.origin, stated.text) == ("project", "pinned at both ends")
    assert list(stated.keys) == ["members[1].ends"]


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ('"fixed"', "the start and the end"),
        ('["fixed"]', "the start and the end"),
        ('["fixed", "pined"]', "pinned"),
    ],
)
def test_bad_ends_in_a_project_file_are_refused(tmp_path, value, message):
    (tmp_path / "project.toml").write_text(f'[[members]]\nmatch = "*"\nends = {value}\n')
    with pytest.raises(ifc_bridge.InputError, match=f"ends.*{message}"):
        load_settings(tmp_path / "project.toml")


@pytest.mark.parametrize("value", ["fixed", ("fixed",), ("fixed", "free"), ("fixed", None)])
def test_bad_ends_in_python_are_refused(value):
    with pytest.raises(ValueError, match="ends: "):
        Overrides(ends=value)
