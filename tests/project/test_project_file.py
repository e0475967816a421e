import math
import re
from pathlib import Path
from typing import get_args

import pytest
from pytest import approx

from design.compare.rates import Rates
from ifc_bridge import InputError, Settings, load_settings
from ifc_bridge.compare.rates_file import read_rates
from ifc_bridge.project.table import Table
from ifc_bridge.project.tables import Project
from loadpath.codes import Code
from loadpath.model.kinds import System
from loadpath.model.settings import GROUND, Overrides
from loadpath.units import FOOT, KIP, KSI, PCF, PLF, PSF

PAGES = sorted((Path(__file__).parents[2] / "docs").rglob("*.md"))
MANUAL = (Path(__file__).parents[2] / "docs" / "project-file.md").read_text(encoding="utf-8")
EXAMPLES = "\n".join(re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL))


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "project.toml").write_bytes(text.encode(encoding))
        return load_settings(tmp_path / "project.toml")

    return load


def test_an_empty_file_states_nothing(load):
    assert load("") == load("[loads]\n[snow]\n") == Settings()


def test_each_example_loads_alone(load):
    for example in re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL):
        load(example)


def tables_within(kind):
    if isinstance(kind, type) and issubclass(kind, Table):
        yield kind
        for field in kind.model_fields.values():
            yield from tables_within(field.annotation)
    for argument in get_args(kind):
        yield from tables_within(argument)


def test_some_page_of_the_manual_shows_each_key():
    text = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
    keys = {key for table in tables_within(Project) for key in table.model_fields}
    assert sorted(key for key in keys if not re.search(rf"[`\[.]{key}[`\].]|\b{key} *=", text)) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_example_in_the_manual_loads(load, page, tmp_path):
    for example in re.findall(r"```toml\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL):
        if "[prices]" in example:
            (tmp_path / "rates.toml").write_text(example)
            assert read_rates(tmp_path / "rates.toml") != Rates()
        elif "[project" not in example:  # a plugin's pyproject.toml
            code = 'code = "ibc2012"\n' if "importance" in example and "code =" not in example else ""
            assert load(code + example) != Settings()


def test_the_manuals_examples_in_si(load):
    settings = load(EXAMPLES)
    assert settings.code is Code.IBC2012
    assert (settings.live, settings.concrete_density) == approx((50 * PSF, 150 * PCF))
    assert (settings.steel_yield, settings.allowable_bearing) == approx((50 * KSI, 3000 * PSF))
    assert (settings.live_deflection, settings.total_deflection) == (360, 240)
    assert settings.occupancies == (("Team Rm*", "office"), ("Archive", approx(175 * PSF)))
    assert (settings.snow.ground, settings.snow.risk_category) == (approx(30 * PSF), "III")
    deck, beam = (entry.overrides for entry in settings.members[:2])
    assert (deck.system, deck.span_direction) == (System.DECK, approx(math.pi / 2))
    assert (beam.section, beam.studs, beam.line_load.dead) == ("W18X40", 0, approx(300 * PLF))
    assert (beam.point_loads[0].at, beam.point_loads[0].load.live) == approx((10.5 * FOOT, 4 * KIP))
    area, line, point = settings.placed_loads
    assert (area.label, len(area.points), area.load.dead) == ("Pavers", 4, approx(25 * PSF))
    assert (line.label, len(line.points), line.storey) == ("line_loads[1]", 2, "Level 2")
    assert point.points == (approx((15 * FOOT, 45 * FOOT)),)


def test_any_letter_case(load):
    settings = load(
        'CODE = "IBC 2012"\n[Loads]\nLive = "Hotel Room"\n'
        '[[Members]]\nMatch = "Ab*"\nSystem = "Two-Way"\nsection = "w18x35"\nsupports = ["Ground", "Cd"]'
    )
    assert (settings.code, settings.live, settings.members[0].match) == (Code.IBC2012, "hotel_room", "Ab*")
    assert settings.members[0].overrides == Overrides(
        system=System.TWO_WAY, section="W18X35", supports=(GROUND, "Cd")
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_any_encoding(load, encoding, end):
    settings = load(f'[occupancies]{end}"Büro*" = "2 kN/m²"{end}', encoding)
    assert settings.occupancies == (("Büro*", approx(2000)),)


ENTRY = '[[members]]\nmatch = "*"\n'
AREA = '[[area_loads]]\nstorey = "Roof"\ndead = "5 psf"\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            '[loads]\nsuperimposd_dead = "5 psf"',
            "loads.superimposd_dead: unknown key; did you mean superimposed",
        ),
        ("[load]", "load: unknown key; did you mean loads?"),
        ('[materials]\nsteel_yield = "355 ksi"', "materials.steel_yield: "),
        ('[materials]\nconcrete_strength = "30 ksi"', "materials.concrete_strength: "),
        ('[soil]\nallowable_bearing = "1.5 ksi"', "soil.allowable_bearing: "),
        ("[lods]", "lods: unknown key; did you mean loads?"),
        ('roof_live = "5 psf"', "it belongs under [loads]"),
        ('[soil]\ncode = "ibc2012"', "it belongs at the top of the file"),
        ("[loads]\nlive = 50", "loads.live: 50 has no unit"),
        ('[loads]\nlive = "5 psf"\nLIVE = "6 psf"', "live and LIVE are the same key"),
        ("[loads]\nlive = 50 psf", "Put a quantity in quotes"),
        ('[loads]\nlive_reduction = "no"', "loads.live_reduction: give true or false"),
        ('loads = "5 psf"', "give a table, headed [loads]"),
        ('[occupancies]\nLab = "ofice"', 'occupancies.Lab: "ofice" is not an occupancy or a load; did you'),
        ('code = "ibc2021"', 'code: "ibc2021" is not a code'),
        ("[snow]\nexposure = 1.1", "snow: the factors need a ground snow load"),
        ('[snow]\nground = "30 psf"\nexposure = 3', "snow: exposure"),
        ('[snow]\nground = "30 psf"\nthermal = nan', "snow.thermal"),
        ('[snow]\nground = "30 psf"\nimportance = 1.1', "snow.importance: ASCE 7-22 has no"),
        ("[deflection]\nlive = 360", 'deflection.live: 360 is not a share of the span, such as "L/360"'),
        ('[deflection]\ntotal = "L/0"', "deflection.total"),
        ('[members]\nmatch = "*"', "[[members]], in double brackets"),
        ("[[members]]\nstuds = 1", "members[1]: say which members"),
        (ENTRY * 2 + 'section = "W18X36"', 'members[2].section: "W18X36" is not in the AISC table'),
        (ENTRY + "studs = -1", "members[1].studs"),
        (ENTRY + "span_direction = 30", "members[1].span_direction: 30 has no unit"),
        (ENTRY + 'line_load = { dead = "5 psf" }', "members[1].line_load.dead"),
        (ENTRY + 'point_loads = [{ ded = "5 kip" }]', "point_loads[1].ded: unknown key; did you mean dead?"),
        (ENTRY + 'point_loads = [{ at = "5 ft" }]', "give at least one of dead"),
        (AREA + 'outline = [["0 m", "0 m"], ["1 m", "1 m"]]', "area_loads[1]: outline needs three"),
        (AREA + "outline = [[0, 0]]", "area_loads[1].outline[1]: 0 has no unit"),
        ('[[point_loads]]\ndead = "1 kip"', "point_loads[1].storey: this key is required"),
    ],
)
def test_a_mistake_is_refused_by_key(load, text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        load(text)


def test_all_mistakes_are_named_at_once(load):
    with pytest.raises(InputError, match=r"(?s)loads\.live.*loads\.facad.*soil\.allowable_bearing"):
        load('[loads]\nlive = 1\nfacad = 2\n[soil]\nallowable_bearing = "3 ft"')


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"Cannot read the project file .*none\.toml"):
        load_settings(tmp_path / "none.toml")


def test_no_break_spaces_are_spaces_except_in_a_name(load):
    settings = load('[occupancies]\n"Rm\u00a01"\u00a0=\u00a0"2\u00a0kPa"')
    assert settings.occupancies == (("Rm\u00a01", approx(2000)),)
