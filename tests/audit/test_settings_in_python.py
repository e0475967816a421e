"""`Settings` built in Python takes plain strings, and is told of a value that suggests a slipped unit."""

import math

import pytest

from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.settings import Added, MemberPointLoad, Overrides, Settings
from loadpath.units import KSI, PCF, PSF
from tests.running import Run, entry, steel_bay


def test_plain_strings_are_choices():
    settings = Settings(code="IBC 2012", units="si", live="Office", occupancies=(("Hall", "corridor"),))
    assert settings.code is Code.IBC2012 and settings.units is Units.SI and settings.live == "office"
    own = Overrides(role="beam", system="One-Way", material="steel")
    assert (own.role is Role.BEAM) and (own.system is System.ONE_WAY) and (own.material is Substance.STEEL)
    assert Overrides(supports="B1", span_direction="Y") == Overrides(
        supports=("B1",), span_direction=math.pi / 2
    )


def test_they_act_as_the_choices_do():
    model = steel_bay()
    run = Run(
        model, Settings(code="ibc2012", units="us", members=(entry(model.find("beam 3"), role="ignored"),))
    )
    assert run.results.code.asce7 == Code.IBC2012.asce7 and run.excluded("beam 3").weight == 0


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Settings(code="eurocode"), "code: .* ibc2012"),
        (lambda: Settings(live="50 psf"), "live: .* office"),
        (lambda: Settings(occupancies=(("Hall", "zork"),)), "Hall: .* office"),
        (lambda: Settings(concrete_strength="4 ksi"), "numbers in N, m and Pa"),
        (lambda: Overrides(role="girder"), "role: .* beam"),
        (lambda: Overrides(deck_type="cellular"), "deck_type: .* composite"),
    ],
)
def test_a_wrong_one_is_refused_by_name(make, words):
    with pytest.raises(ValueError, match=words):
        make()


@pytest.mark.parametrize(
    ("stated", "key"),
    [
        ({"live": 50}, "loads.live"),
        ({"live": 250}, "loads.live"),
        ({"roof_live": 20}, "loads.roof_live"),
        ({"superimposed_dead": -700.0}, "loads.superimposed_dead"),
        ({"concrete_strength": 4000}, "materials.concrete_strength"),
        ({"concrete_density": 150}, "materials.concrete_density"),
        ({"allowable_bearing": math.nan}, "soil.allowable_bearing"),
        ({"occupancies": (("Hall", 100),)}, 'occupancies."Hall"'),
        ({"members": (entry("W-*", steel_yield=50),)}, "members[1].steel_yield"),
        ({"members": (entry("W-*", camber=1),)}, "members[1].camber"),
        ({"members": (entry("*W18*", line_load=Added(dead=-500)),)}, "members[1].line_load"),
        (
            {"members": (entry("W-*", point_loads=(MemberPointLoad(load=Added(live=5)),)),)},
            "members[1].point_loads",
        ),
        ({"live_deflection_most": 25}, "deflection.live"),
    ],
)
def test_an_implausible_value_is_a_finding(stated, key):
    (finding,) = Run(steel_bay(), Settings(**stated)).findings("implausible_value")
    assert finding.message.startswith(f"{key} is ")


def test_usual_values_are_not():
    usual = Settings(
        live=10 * PSF,
        partitions=0.0,
        superimposed_dead=2 * PSF,
        concrete_strength=3 * KSI,
        concrete_density=90 * PCF,
    )
    assert not Run(steel_bay(), usual).findings("implausible_value")
