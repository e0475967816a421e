"""Applying a remedy makes the member hold, and the samples hold as they are."""

import re

import pytest

from design.checkers.steel.sizing import family
from loadpath.sections import Shape, find_section
from loadpath.units import FOOT, INCH
from sample_models import Model, hospital_bay, joist_roof, mixed_use_structure, steel_office

DECK = 6.25, '3 1/4" LW Concrete on 3" Metal Deck'


def applied(model, tag, remedy):
    """The project file's entry that says what the remedy does."""
    studs, camber = re.search(r"(\d+) studs", remedy), re.search(r"([\d.]+ in) camber", remedy)
    lines = [f'[[members]]\nmatch = "{model.find(tag)}"', f'section = "{remedy.split()[0]}"']
    lines += [f"studs = {studs[1] if studs else 0}", f'camber = "{camber[1] if camber else "0 in"}"']
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize(
    ("tag", "more", "deepest"),
    [
        ("beam 1/0", "", 45),
        ("girder 1", "", 45),
        ("beam 1/0", '[steel]\nmax_depth = "13 in"\n', 13),
        ("beam 1/0", '[[members]]\nmatch = "*W10X12*"\nstuds = 0\n', 45),
    ],
)
def test_a_beams_remedy_holds_in_the_project_file_and_in_the_model(
    command, floor, project, tag, more, deepest
):
    model, loads = floor("W10X12", 34, 10, deck=DECK, girder="W14X22", rows=2), project(50, 20, 100, more)
    failed = command(model, loads)[tag]
    assert failed["status"] == "fail"
    remedy = failed["requirement"]
    assert find_section(remedy).depth <= deepest * INCH
    assert ("studs" in remedy) == ("studs = 0" not in more)
    cured = command(model, loads + applied(model, tag, remedy))[tag]
    assert cured["status"] == "pass" or cured["requirement"].startswith("studs placed")
    model.resize(tag, remedy.split()[0])
    assert command(model, loads)[tag]["status"] != "fail"


def test_no_lighter_section_works(command, floor, project):
    model, loads = floor("W10X12", 30, 10, deck=DECK, spaces=8), project(50, 20, 100)
    cure = find_section(command(model, loads)["beam 1/0"]["requirement"])
    sections = family(Shape.I)
    weight = int(cure.name.partition("X")[2])
    lighter = sorted(
        (one for one in sections if float(one.name.partition("X")[2]) < weight), key=lambda one: -one.Zx
    )[:7]
    for line, section in enumerate(lighter, 1):
        model.resize(f"beam {line}/0", section.name)
    done = command(model, loads)
    assert {done[f"beam {line}/0"]["status"] for line in range(1, 8)} == {"fail"}


def test_a_beam_cut_by_a_column_gets_studs_for_each_span(command, floor, project):
    model = floor("W16X26", 28, 10, deck=DECK, rows=2)
    for row in (0, 1):
        model.remove(f"beam 0/{row}")
    model.beam("W12X19", (0, 0), (0, 56 * FOOT), 12 * FOOT, cutback=0.15, tag="long")
    found = command(model, project(50, 15, 80, '[deflection]\ntotal = "L/120"'))["long"]
    assert found["status"] == "conditional"
    studs = found["requirement"].split()[0]
    stated = f'[[members]]\nmatch = "*W12X19*"\nstuds = {studs}\n[deflection]\ntotal = "L/120"'
    assert command(model, project(50, 15, 80, stated))["long"]["status"] == "pass"


@pytest.mark.parametrize("section", ["W6X9", "HSS3X3X1/8", "WT4X9", "L3X3X1/4"])
def test_a_posts_remedy_holds(command, section):
    model = Model("post")
    model.column(section, (0, 0), 0, 12 * FOOT, tag="post")
    load = '[[members]]\nmatch = "*"\npoint_loads = [{ dead = "40 kip", live = "30 kip" }]'
    load += '\nunbraced_length = "12 ft"'  # nothing in the model holds its top
    failed = command(model, load)["post"]
    assert failed["status"] == "fail"
    assert find_section(failed["requirement"]).shape is find_section(section).shape
    model.resize("post", failed["requirement"])
    assert command(model, load)["post"]["status"] == "pass"


@pytest.mark.parametrize("sample", [hospital_bay, joist_roof, steel_office, mixed_use_structure])
def test_the_steel_of_the_samples_holds(command, sample):
    members = command(sample()).results["members"]
    steel = [one for one in members if one["material"] == "steel" or "deck" in one["system"]]
    assert len(steel) > 30
    assert {one["status"] for one in steel} <= {"pass", "conditional"}


def test_the_hospital_floor_needs_its_studs(command):
    done = command(hospital_bay(), '[[members]]\nmatch = "*W14X22*"\nstuds = 0')
    assert done["L2 beam A.1/1-2"]["status"] == "fail"
