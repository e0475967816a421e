"""However a model is saved, it gives the clean file's result."""

import io
import os
import zipfile

import ifcopenshell
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifc_bridge import check, read_results, write_html, write_ifc, write_json
from ifc_bridge.read.formats import step
from ifc_bridge.read.formats.strings import mended, quoted
from ifc_bridge.read.opening import flaws_of, open_model
from loadpath.model.settings import Limits
from sample_models import Export, box
from tests.files.as_xml import as_xml
from tests.files.bay import BEAM, assert_same, bay, member, opened, text_of

NAME, STOREY = "Träger – 5 € ½", "Étage 2"


def raw_text():
    return text_of(bay("W Shapes:@name", "@storey")).replace("@name", NAME).replace("@storey", STOREY)


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return stream.getvalue()


@pytest.fixture(scope="module")
def accented():
    return check(opened(bay(f"W Shapes:{NAME}", STOREY)))


@pytest.mark.parametrize("form", ["step", "zip", "xml"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_names_are_intact_in_every_output(saved, tmp_path, accented, encoding, form):
    text = raw_text()
    if form == "xml":
        text = '<?xml version="1.0" encoding="utf-8"?>\n' + as_xml(opened(bay(f"W Shapes:{NAME}", STOREY)))
    content = zipped({"a/m.IFC": text.encode(encoding)}) if form == "zip" else text.encode(encoding)
    results = check(path := saved(content))
    assert_same(results, accented)
    write_ifc(results, path, tmp_path / "out.ifc")
    write_json(results, tmp_path / "out.json")
    write_html(results, tmp_path / "out.html")
    checked = ifcopenshell.open(tmp_path / "out.ifc")
    assert NAME in checked.by_guid(BEAM).Name
    assert STOREY in [storey.Name for storey in checked.by_type("IfcBuildingStorey")]
    assert NAME in member(read_results(tmp_path / "out.json"), BEAM).name
    assert NAME in (tmp_path / "out.html").read_text(encoding="utf-8")
    assert path.read_bytes() == content


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\n", ""),
        lambda text: "\n \n" + text + "\n\x1a",
        lambda text: text.replace("=IFC", " = IFC").replace(",#", ",\n  #"),
        lambda text: text.replace("DATA;", "DATA; /* it's; #1=IFCWALL( é */").replace(",$,", ",/* ' */$,"),
        lambda text: text.replace("'IFC4'", "'IFC4_ADD2'"),
    ],
)
def test_any_layout(run, clean, change):
    assert_same(run(change(text_of())), clean)


def test_ifc4x3_under_its_short_name(run, clean):
    assert_same(
        run(text_of(export=Export(schema="IFC4X3", unit="m")).replace("IFC4X3_ADD2", "IFC4X3")), clean
    )


@pytest.mark.parametrize(
    "name", ["MODEL.IFC", "Büro süd [2].ifc", "model.ifczip", os.fsdecode(b"caf\xe9.ifc")]
)
def test_any_file_name(saved, clean, name):
    assert_same(check(saved(text_of(), name)), clean)


def test_an_archive_may_hold_xml_and_litter_and_its_neighbour_is_left_alone(saved, tmp_path, clean):
    neighbour = saved("mine", "x.ifc")
    entries = {"../x.ifcXML": as_xml(opened()), "__MACOSX/._x.ifcXML": "", "read me.txt": ""}
    results = check(path := saved(zipped(entries), "x.ifcZIP"))
    write_ifc(results, path, tmp_path / "x.checked.ifc")
    assert_same(results, clean)
    assert neighbour.read_text() == "mine"
    assert sorted(os.listdir(tmp_path)) == ["x.checked.ifc", "x.ifc", "x.ifcZIP"]


@pytest.mark.parametrize(
    "export",
    [
        Export(schema="IFC2X3", bodies="mapped"),
        Export(schema="IFC2X3", bodies="faceted"),
        Export(bodies="clipped", profiles="parametric"),
        Export(bodies="tessellated"),
        Export(schema="IFC4X3", bodies="triangulated"),
    ],
)
def test_xml_holds_the_same_entities_as_step(saved, export):
    file = opened(bay(openings=[box(1, 1, 2, 2)]), export)
    read = open_model(saved(as_xml(file)))
    assert sorted(map(str, read)) == sorted(map(str, file))
    assert not flaws_of(read).located


def test_ifc4_xml_with_entities_in_place(saved):
    model = open_model(
        saved(
            """<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/final"
              xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
            <IfcBeam GlobalId="a"><IsTypedBy ref="typing" xsi:nil="true"/>
              <ObjectPlacement xsi:type="IfcLocalPlacement"><RelativePlacement>
                <IfcAxis2Placement3D><Location Coordinates="1 2.5 1e-5"/></IfcAxis2Placement3D>
              </RelativePlacement></ObjectPlacement></IfcBeam>
            <IfcBeam GlobalId="b"><IsTypedBy id="typing" GlobalId="c"><RelatingType xsi:type="IfcBeamType"
              GlobalId="d" Name="W8X10" PredefinedType="beam"/></IsTypedBy></IfcBeam></ifcXML>"""
        )
    )
    assert [beam.IsTypedBy[0].RelatingType.Name for beam in model.by_type("IfcBeam")] == ["W8X10"] * 2
    assert model.by_type("IfcBeam")[0].ObjectPlacement.RelativePlacement.Location.Coordinates == (
        1,
        2.5,
        1e-5,
    )


def test_revits_xml(shared_model):
    path = shared_model("revit_us_rc_frame.ifcxml")
    results, text = check(path), path.read_text(encoding="utf-8")
    listed = [one.ifc_class for one in (*results.members, *results.excluded)]
    for kind in ("IfcBeam", "IfcColumn", "IfcSlab"):
        assert listed.count(kind) == text.count(f"<{kind} id=")
    assert results.units == "us"
    assert [one.section for one in results.members if one.role == "column"] == ["Rectangle 14x14 in"] * 8
    assert not {"damaged_file", "dangling_reference"} & {one.kind for one in results.findings}


@pytest.mark.parametrize("chunk", [7, 100, 4096])
def test_a_clean_file_is_not_copied_and_chunks_change_nothing(saved, tmp_path, monkeypatch, chunk):
    spare, accents = tmp_path / "spare", saved(raw_text(), "accents.ifc")
    whole = step.StepScan(accents, Limits()).sound_file(spare).read_bytes()
    monkeypatch.setattr(step, "CHUNK", chunk)
    assert step.StepScan(accents, Limits()).sound_file(spare).read_bytes() == whole
    path = saved(text_of().replace("HEADER;", "HEADER;\n/* by an exporter */"))
    for strict in (False, True):
        assert step.StepScan(path, Limits(), strict=strict).sound_file(spare) == path


def name_read_from(string):
    text = text_of(bay("@")).split("DATA;")[0] + f"DATA;#1=IFCMATERIAL({string},$,$);ENDSEC;END-ISO-10303-21;"
    return ifcopenshell.file.from_string(text).by_id(1).Name


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"C:\dir\x", r"C:\dir\x"),
        (r"a\\X2\\b", r"a\X2\b"),
        (r"\X2\00c9\X0\t\X\e9 \S\i é", "Été é é"),
        (r"\X2\D83DDE00\X0\ 梁 ''", "😀 梁 '"),
    ],
)
def test_escapes(written, meant):
    assert name_read_from(mended(f"'{written}'".encode()).decode()) == meant


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.text(st.characters(min_codepoint=32, exclude_categories=["Cs"]), min_size=1))
def test_any_text_survives_quoting(text):
    assert name_read_from(quoted(text)) == name_read_from(mended(quoted(text).encode()).decode()) == text


@pytest.mark.parametrize("written", [lambda model: raw_text(), lambda model: as_xml(opened(model))])
def test_one_stray_byte_spoils_no_other_name(run, accented, written):
    content = written(bay(f"W Shapes:{NAME}", STOREY)).encode()
    assert_same(run(content.replace("Étage".encode(), "Étage".encode("cp1252"))), accented)
