"""What cannot be checked is refused with its cause."""

import os
import re
import subprocess
import sys
import zipfile

import pytest

from ifc_bridge import InputError, Settings, check
from loadpath.model.settings import Limits, MemberEntry
from sample_models import Export, Model, box
from tests.files.as_xml import as_xml
from tests.files.bay import bay, opened, text_of
from tests.files.test_forms import zipped

TEXT, XML = text_of(), as_xml(opened())
METRE = ".LENGTHUNIT.,$,.METRE."
HEAD, END = TEXT.split("DATA;")[0] + "DATA;\n", "ENDSEC;\nEND-ISO-10303-21;\n"


def without_structure(analysis):
    model = Model("rooms")
    model.space("Office", box(0, 0, 5, 5), 0, 3)
    file = opened(model)
    if analysis:
        file.createIfcStructuralCurveMember("0" * 22)
    return file.to_string()


REFUSED = {
    "is empty": [b"", b"\xef\xbb\xbf \r\n", zipped({"m.ifc": ""})],
    "truncated": [
        TEXT[: len(TEXT) // 2],
        TEXT[: TEXT.rindex("#")],
        TEXT[:5],
        TEXT.encode("utf-16")[:5001],
        zipped({"m.ifc": TEXT})[:900],
        zipped({"m.ifc": TEXT[:5000]}),
        XML[:5000],
    ],
    "Revit project": [b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)],
    "not an IFC file": ["%PDF-1.7", "a,b", "<svg/>", "<!DOCTYPE html>", TEXT.replace("'IFC4'", "'AP214'")],
    "Git LFS pointer": ["version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n"],
    "obsolete": [TEXT.replace("'IFC4'", "'IFC2X_FINAL'"), XML.replace("IFC4/ADD2", "IFC2x2/FINAL")],
    "analysis model": [without_structure(True)],
    "no structure": [without_structure(False)],
    "holds none": [zipped({"a.txt": ""})],
    "holds 2 (a.ifc, b.ifc)": [zipped({"a.ifc": TEXT, "b.ifc": TEXT})],
    "deflate": [zipped({"a.ifc": TEXT}, zipfile.ZIP_BZIP2)],
    "DOCTYPE": [
        '<!DOCTYPE a [<!ENTITY b "c">]>' + XML.replace("Level 1", "&b;"),
        '<!DOCTYPE a [<!ENTITY b SYSTEM "model.ifc">]>' + XML.replace("Level 1", "&b;"),
    ],
    "damaged at line 12": [TEXT.replace("\n#5=", "\n5="), TEXT.replace("\n#5=", "\n\0\0#5=")],
    "brackets do not match": [TEXT.replace("((0.,0.,0.))", "((0.,0.,0.)", 1)],
    "quotation mark": [TEXT.replace("'Level 1'", "'Level 1", 1), TEXT.replace("\n#5=", "\n/* #5=")],
    "joined": [TEXT + TEXT],
    "no length unit": [
        TEXT.replace(METRE, ".TIMEUNIT.,$,.SECOND."),
        re.sub(r".*IFCUNITASSIGN.*\n", "", TEXT),
    ],
    "units are damaged": [TEXT.replace(METRE, ".LENGTHUNIT.,.MILI.,.METRE.")],
    "one foot 1 m": [text_of(export=Export()).replace("(0.3048)", "(1.)")],
    "typical beam or column is 3.6 km": [
        text_of(export=Export(unit="mm")).replace(".MILLI.,.METRE.", "$,.METRE.")
    ],
    "millimetre, the longest members measure 5.9": [TEXT.replace(METRE, ".LENGTHUNIT.,.MILLI.,.METRE.")],
    "3.28 times": [text_of(export=Export()).replace("(0.3048)", "(1.)").replace("'FOOT'", "'METRE'")],
}


@pytest.mark.parametrize(
    ("cause", "content"),
    [
        pytest.param(cause, one, id=f"{cause} {n}")
        for cause, all in REFUSED.items()
        for n, one in enumerate(all)
    ],
)
def test_refused_with_the_cause(run, cause, content):
    with pytest.raises(InputError, match=re.escape(cause)):
        run(content)


@pytest.mark.parametrize(
    ("name", "cause"), [("etabs_building_01.ifc", "analysis model"), ("allplan_smiley_ifc2x.ifc", "obsolete")]
)
def test_real_refusals(shared_model, name, cause):
    with pytest.raises(InputError, match=cause):
        check(shared_model(name))


PADDED = TEXT.replace("DATA;", "DATA;" + " " * 1_100_000)


@pytest.mark.parametrize(
    ("key", "most", "content"),
    [
        ("file_mb", 1, PADDED),
        ("unzipped_mb", 1, zipped({"m.ifc": PADDED})),
        ("entities", 50, TEXT),
        ("entities", 50, XML),
        ("elements", 6, TEXT),
        ("nesting", 2, TEXT),
        ("nesting", 2, XML),
    ],
    ids=lambda value: value if value in Limits.__annotations__ else "",
)
def test_a_limit_is_named_and_can_be_raised(run, monkeypatch, key, most, content):
    with pytest.raises(InputError, match=rf"limit of {most}; raise {key} under \[limits\]"):
        run(content, Settings(limits=Limits(**{key: most})))
    monkeypatch.setenv(f"IFC_GRAVITY_MAX_{key.upper()}", str(most))
    with pytest.raises(InputError, match=f"raise {key}"):
        run(content)
    assert len(run(content, Settings(limits=Limits(**{key: 10_000}))).members) == len(bay().elements)


@pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS and sparse files")
def test_refusals_need_little_memory(saved, tmp_path):
    os.truncate(huge := saved(TEXT, "huge.ifc"), 3 * 10**9)
    with zipfile.ZipFile(bomb := tmp_path / "padded.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("m.ifc", HEAD + " " * 60_000_000 + END)
    deep = saved(HEAD + "#1=IFCDIRECTION(" + "(" * 10**6 + ")" * 10**6 + ");" + END, "deep.ifc")
    tree = saved(XML.replace("<IfcPerson ", "<a>" * 10**6 + "<IfcPerson ", 1), "deep.ifcxml")
    script = """
import resource, sys
from ifc_bridge import InputError
from ifc_bridge.read.opening import open_model
import ifc_bridge.read.formats.ifcxml
cap = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize() + 100_000_000
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for path in sys.argv[1:]:
    try:
        open_model(path)
    except InputError as error:
        print(error)
"""
    done = subprocess.run(
        [sys.executable, "-c", script, huge, bomb, deep, tree], capture_output=True, text=True
    )
    assert ["over the limit" in line for line in done.stdout.splitlines()] == [True] * 4, done


def test_the_command_exits_with_2_and_keeps_earlier_results(saved, tmp_path):
    earlier = saved("earlier", "model.results.json")
    command = [sys.executable, "-m", "ifc_bridge", "check", saved(TEXT[:5000])]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, "truncated" in done.stderr, earlier.read_text()) == (2, True, "earlier")
    assert len(os.listdir(tmp_path)) == 2


@pytest.mark.parametrize("pattern", ["(.*)*x", "(a|aa)+$", ".*.*.*.*.*.*x", "a?" * 30])
def test_a_selector_that_could_run_for_hours(run, pattern):
    with pytest.raises(InputError, match="could take hours"):
        run(TEXT, Settings(members=(MemberEntry(select=f"IfcBeam, Name=/{pattern}/"),)))


def test_an_ordinary_selector(run):
    results = run(TEXT, Settings(members=(MemberEntry(select=r"IfcBeam, Name=/.*(W16|W18)X\d+.*/"),)))
    assert "unmatched_entry" not in [one.kind for one in results.findings]
