from dataclasses import replace
from importlib.metadata import version

import pytest
from lxml import html

from design.results import CaseBalance, Status
from ifc_bridge import write_html
from ifc_bridge.write.digest import ratio_text
from ifc_bridge.write.outcome import exit_status, verdict
from loadpath.display import Units
from loadpath.model.findings import Finding
from tests.write.hand_built import member, results, room, unchecked


def page(tmp_path, checked):
    write_html(checked, tmp_path / "report.html")
    return html.fromstring((tmp_path / "report.html").read_text(encoding="utf-8"))


def test_the_page_tells_what_fails_and_what_to_do(tmp_path):
    report = page(tmp_path, results(unchecked("c"), member("a"), member("b", ratio=1.3), units=Units.SI))
    for section, expected in {
        "failing": "Use W21X44",
        "balance": "44.5 kN",
        "findings": "Snow was not considered",
        "assumptions": "Fy 50 ksi",
        "excluded": "Carpet",
        "rooms": "Büro 2",
    }.items():
        assert expected in report.get_element_by_id(section).text_content()
    assert "An engineer must review" in report.text_content()


def test_the_summary_has_the_commonest_conditions_and_the_version(tmp_path):
    needs = {"a": "12 studs", "b": "24 studs", "c": "24 studs"}
    members = (replace(member(name), status=Status.CONDITIONAL, requirement=needs[name]) for name in needs)
    report = page(tmp_path, results(*members))
    cells = [cell.text_content() for cell in report.xpath("//*[@id='conditions']//td[position() > 1]")]
    assert cells == ["24 studs", "2", "12 studs", "1"]
    assert f"ifc-gravity {version('ifc-gravity')}" in report.get_element_by_id("summary").text_content()


def test_names_stay_text_and_the_page_fetches_nothing(tmp_path):
    name = "<script>1</script><img src=x> {{ 1 + 1 }}"
    findings = (Finding("gap", name, (name,)),)
    report = page(
        tmp_path, results(member(name, ratio=2), model=name, rooms=(room(name),), findings=findings)
    )
    assert not report.xpath("//script[. = '1'] | //*[@src] | //*[@href][not(starts-with(@href, '#'))]")
    for section in ("failing", "findings", "rooms"):
        assert name in report.get_element_by_id(section).text_content()


@pytest.mark.parametrize(
    ("members", "unsupported", "status", "words"),
    [
        ([member("a")], 0, 0, "Every member passes"),
        ([member("a", status=Status.CONDITIONAL)], 1e-9, 0, "stated condition"),
        ([member("a", ratio=1.1), unchecked("b")], 5, 1, "1 member fails"),
        ([member("a"), unchecked("b")], 0, 3, "1 member is not checked"),
        ([member("a")], 5, 3, "no way to the ground"),
    ],
)
def test_exit_status_and_verdict(members, unsupported, status, words):
    checked = results(*members)
    snow = CaseBalance(applied=unsupported, foundations=0, unsupported=unsupported)
    checked = replace(checked, balance=replace(checked.balance, snow=snow))
    assert exit_status(checked) == status
    assert words in verdict(checked)


def test_a_narrow_failure_does_not_read_as_one():
    assert [ratio_text(value) for value in (1.0, 1.001, None)] == ["1.00", "1.01", "-"]
