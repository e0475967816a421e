import base64
import re
from dataclasses import replace

import pytest
from selenium.webdriver import ActionChains

from ifc_bridge import read_results, write_html, write_json
from tests.write.hand_built import AWKWARD_NAMES, member, results

COUNT_PIXELS = """
const source = document.getElementById("canvas"), copy = new OffscreenCanvas(source.width, source.height);
const context = copy.getContext("2d");
context.drawImage(source, 0, 0);
const { data } = context.getImageData(0, 0, copy.width, copy.height), red = [];
let colored = 0;
for (let i = 0; i < data.length; i += 4) {
  const [r, g, b] = data.subarray(i, i + 3);
  colored += Math.max(r, g, b) - Math.min(r, g, b) > 50;
  if (r > 2 * g && r > 2 * b) red.push([(i / 4) % copy.width, Math.floor(i / 4 / copy.width)]);
}
const inside = red.filter(([x, y]) => [-1, 1].every((d) => red.some(([a, b]) => a === x && b === y + d)));
return [colored, inside[inside.length >> 1]];
"""
MIDDLE_OF_LINE = """
const { path } = analytical.drawn.find(({ member }) => MEMBERS[member].guid === arguments[0]);
const [x, y] = path[path.length >> 1];
return [x, y, y - (path[0][1] + path.at(-1)[1]) / 2];
"""


@pytest.fixture(scope="module")
def report(damaged_office, tmp_path_factory):
    """Written from the results file, as everything must be able to be."""
    folder = tmp_path_factory.mktemp("report")
    write_json(damaged_office[0], folder / "results.json")
    write_html(read_results(folder / "results.json"), folder / "report.html")
    return folder / "report.html"


@pytest.fixture
def page(browser, report):
    browser.open(report)
    yield browser
    assert browser.errors() == []
    assert browser.requests() == [report.as_uri()]


def test_filter_pick_a_member_and_open_its_sheet(page, damaged_office):
    assert "W12X14" in page.one("#failing").text
    page.view("members")
    page.one("#search").send_keys("w10x49")
    assert page.texts("#rows td:nth-child(3)") == ["column", "column"]
    page.one("#search").clear()
    page.choose("#filter-role", "beam")
    page.choose("#filter-status", "fail")
    (row,) = page.all("#rows tr")
    row.click()
    sheet = page.one("#sheet article").text
    assert damaged_office[1] in sheet
    assert all(words in sheet for words in ("Loads by source", "Reduction", "AISC 360-22", "Remedy"))
    assert len(page.all("#sheet figure")) >= 4
    page.all("#sheet a")[-1].click()  # a girder that it bears on
    page.until(lambda: damaged_office[1] not in page.texts("#sheet p.note")[0])


def test_the_table_sorts_both_ways(page):
    page.view("members")
    page.choose("#filter-role", "beam")
    falling = [float(text) for text in page.texts("#rows .number")]
    page.one("[data-sort=ratio]").click()
    assert [float(text) for text in page.texts("#rows .number")] == sorted(falling) == falling[::-1]


def test_picking_the_red_beam_in_3d_lights_its_path(page, damaged_office):
    page.view("model")
    canvas = page.one("canvas[data-drawn]")
    page.choose("#slabs", "hidden")
    page.choose("#cut", "Level 2")
    page.settle()
    before, (x, y) = page.driver.execute_script(COUNT_PIXELS)
    box = canvas.rect
    pointer = ActionChains(page.driver)
    pointer.w3c_actions.pointer_action.move_to_location(round(box["x"] + x + 1), round(box["y"] + y + 1))
    pointer.click().perform()
    assert damaged_office[1] in page.one("#sheet article").text
    assert "with 10 on its path" in page.one("#legend").text  # two girders, four columns, four footings
    page.settle()
    assert 0 < page.driver.execute_script(COUNT_PIXELS)[0] < before / 2


def test_the_deflected_shape_sags_most_at_the_weak_beam_and_picks_it(page, damaged_office):
    page.view("model")
    canvas = page.one("canvas[data-drawn]")
    page.choose("#show", "analytical model")
    page.until(lambda: "pinned end" in page.one("#lines-note").text)
    page.choose("#show", "deflected shape")
    page.choose("#cut", "Level 2")
    weak = next(one for one in damaged_office[0].members if one.guid == damaged_office[1])
    assert f"{weak.name} moves most" in page.one("#lines-note").text
    page.settle()
    x, y, sag = page.driver.execute_script(MIDDLE_OF_LINE, damaged_office[1])
    assert sag > 5  # pixels
    pointer = ActionChains(page.driver)
    pointer.w3c_actions.pointer_action.move_to_location(
        round(canvas.rect["x"] + x), round(canvas.rect["y"] + y)
    )
    pointer.click().perform()
    assert damaged_office[1] in page.one("#sheet article").text
    assert "The picked member moves" in page.one("#lines-note").text
    page.choose("#show", "solids")
    page.until(lambda: not page.one("#lines").is_displayed())


def test_plans_and_schedules(page):
    page.view("plans")
    page.choose("#level", "Roof (39 ft)")
    page.until(lambda: "W21X62" in page.texts("#plan .sizes text"))
    assert "300 sf" in page.texts("#plan .tributaries text")
    assert page.all("#plan .spans path")
    page.view("columns")
    page.one("#columns table")
    assert len(page.all("#columns tr[data-member]")) == 12 * 3
    page.view("foundations")
    page.one("#foundations tr[data-member]").click()
    assert "Footing" in page.one("#sheet h2").text


def test_the_package_prints_a_page_for_each_plan_and_sheet(page):
    page.driver.execute_script("window.print = () => {}")
    page.view("package")
    page.choose("#which", "failing members")
    page.one("#print").click()
    page.one("body.whole")
    assert len(page.all("#pages .plan")) == 4
    assert any("W12X14" in title for title in page.texts("#pages .sheet h2"))
    parts = len(page.all("#pages > *"))
    assert len(re.findall(rb"/Type /Page\b", base64.b64decode(page.driver.print_page()))) >= parts + 3


def test_names_appear_as_typed(browser, damaged_office, tmp_path):
    checked, name = damaged_office[0], " ".join(AWKWARD_NAMES)
    members = tuple(replace(one, name=name, storey=name, section=name) for one in checked.members)
    plans = tuple(replace(plan, name=name) for plan in checked.plans)
    write_html(replace(checked, model=name, members=members, plans=plans), tmp_path / "names.html")
    browser.open(tmp_path / "names.html")
    browser.one("#failing a").click()
    for view, selector in {
        "summary": "h1, #failing a, #sheet h2",
        "members": "#rows td:first-child",
        "plans": "#level option, #plan .framing title",
        "columns": "#columns td:first-child",
        "foundations": "#foundations tr[data-member] td:first-child",
    }.items():
        browser.view(view)
        browser.one("#sheet h2")
        browser.one(selector.split(", ")[-1])
        assert all(name in text for text in browser.texts(selector))
    assert not browser.all("img")
    assert browser.errors() == []


def test_results_with_nothing_to_draw(browser, tmp_path):
    write_html(results(member("a")), tmp_path / "bare.html")
    browser.open(tmp_path / "bare.html")
    for view in ("model", "columns", "foundations", "plans"):
        browser.view(view)
    assert "no floors" in browser.one("#plan").text
    assert browser.errors() == []
