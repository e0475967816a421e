from dataclasses import replace

import pytest

import ifc_bridge
from design.compare.systems import SYSTEMS
from design.results import Status
from ifc_bridge.compare.export import exported, ifc_of
from ifc_bridge.compare.export_project import project_text
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.stated.steel import VibrationLimit
from loadpath.units import INCH, KSI, PSF

BAY = (24, 22, 15, 60)


def holds(results):
    return all(member.status in (Status.PASS, Status.CONDITIONAL) for member in results.members)


@pytest.mark.parametrize("system", SYSTEMS)
def test_an_exported_design_goes_back_through_check(brief, sized, system):
    entry = sized(system, *BAY)
    results = ifc_bridge.check(ifc_of(entry.scheme, brief(*BAY), "bay"))
    assert holds(results)
    slab, own = next(one for one in results.members if one.role == "slab"), entry.members[0]
    assert slab.carried.live / slab.tributary_area == pytest.approx(60 * PSF) and not slab.carried.roof_live
    assert slab.carried.dead == pytest.approx(own.carried.dead, rel=1e-3)
    assert max(one.utilization for one in results.members) == pytest.approx(
        max(one.utilization for one in entry.members), abs=0.01
    )
    # Studs and camber are in the model, so that nothing is left to require of the steel.
    assert all(one.status is Status.PASS for one in results.members if one.material == "steel")


def test_a_design_that_the_defaults_would_fail_is_made_heavier_and_says_so(brief, sized, tmp_path):
    light = (26, 23, 0, 20)
    scheme = sized("joists", *light).scheme
    assert not holds(ifc_bridge.check(ifc_of(scheme, brief(*light), "bay")))
    made = exported("joists", scheme, brief(*light), "bay")
    (tmp_path / "bay.ifc").write_bytes(made.ifc)
    results = ifc_bridge.check(tmp_path / "bay.ifc")
    assert holds(results) and not results.balance.roof_live.applied and "15 psf" in made.note


@pytest.mark.parametrize("units", Units)
def test_the_project_file_states_what_the_design_rests_on(brief, tmp_path, units):
    numbers = {
        "live_deflection": 480.0,
        "perimeter_live_deflection_most": 0.5 * INCH,
        "bar_yield": 75 * KSI,
        "construction_live": 25 * PSF,
        "vibration_damping": 0.04,
    }
    asked = brief(
        *BAY, code=Code.IBC2012, units=units, vibration_limit=VibrationLimit(0.005, 2e-4), **numbers
    )
    asked = replace(asked, bay=replace(asked.bay, partitions=15 * PSF, reducible=False))
    (tmp_path / "bay.toml").write_text(project_text(asked))
    read = ifc_bridge.load_settings(tmp_path / "bay.toml")
    numbers |= {"live": 45 * PSF, "partitions": 15 * PSF, "superimposed_dead": 15 * PSF}
    assert {key: getattr(read, key) for key in numbers} == pytest.approx(numbers, rel=1e-5)
    assert read.code is Code.IBC2012 and not read.live_reduction
    assert (read.vibration_limit.acceleration, read.vibration_limit.velocity) == pytest.approx((0.005, 2e-4))
