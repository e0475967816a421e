"""Three 30 ft spans of 8 in slab on knife edges, from a floor system study, and cases from statics."""

import numpy as np
import pytest
from pytest import approx
from shapely import Polygon

from design.aci318 import elastic_modulus
from design.aci318 import post_tensioned as aci
from design.aci318.two_way import punching_strength
from design.basis import design_basis
from design.checkers.post_tensioned.sizing import design_frame
from design.checkers.post_tensioned.specification import Specification
from design.forces.equivalent_frames.envelope import FrameEnvelope, OneWayEnvelope
from design.forces.equivalent_frames.frame import EquivalentFrame
from design.forces.floors.panel import Panel
from loadpath.actions.cases import D, L
from loadpath.codes import Code
from loadpath.model.stated.tendons import TendonHeights
from loadpath.settings import Settings
from loadpath.solvers.beam_loads import BeamLoads
from loadpath.units import FOOT, INCH, KIP, KSI, PSF, PSI

KFT, KLF, IN2 = KIP * FOOT, KIP / FOOT, INCH**2
HEIGHTS = TendonHeights(support=7 * INCH, span=1 * INCH, end_span=1.75 * INCH)


def frame(spans=(30, 30, 30), live=50, code=Code.IBC2012, overhang=False, roof=0, snow=0, **stated):
    """Its forces and its specification: 25 ft wide, with #4 bars."""
    basis, fc, width = design_basis(Settings(code=code)), 5 * KSI, 25 * FOOT
    concrete = {"h": 8 * INCH, "fc": fc, "lam": 1.0, "Ec": elastic_modulus(fc), "stretch": 1.0}
    panel = Panel(footprint=Polygon(), fy=60 * KSI, cover=0.75 * INCH, db=0.5 * INCH, drops=(), **concrete)
    cuts, pressures = np.cumsum([0, *spans]) * FOOT, np.array([115, live, roof, snow, snow, 100]) * PSF
    supports = cuts[:-1] if overhang else cuts
    found = EquivalentFrame(
        supports=supports,
        faces=0 * supports,
        springs=0 * supports,
        cuts=cuts,
        widths=np.full(len(spans), width),
        loads=BeamLoads(cuts[:-1], cuts[1:], np.outer(np.diff(cuts) * width, pressures)),
        EI=panel.EI,
    )
    return FrameEnvelope(found, basis.loads), Specification(panel=panel, basis=basis, fci=3 * KSI, **stated)


def at(trial, feet):
    return int(np.abs(trial.demand.response.x - feet * FOOT).argmin())


@pytest.fixture(scope="module", params=list(Code))
def worked(request):
    return design_frame(*frame(code=request.param, heights=HEIGHTS), 25)


def test_force_and_balanced_load(worked):
    assert approx(665.6, rel=1e-3) == worked.profile.P / KIP
    assert worked.precompression / PSI == approx(277, rel=2e-3)
    assert worked.profile.lifts / KLF == approx([1.849, 2.958, 1.849], rel=1e-3)


def test_moments_at_the_first_interior_support(worked):
    here = at(worked, 30)
    assert worked.demand.response.moment[here, [D, L]] / KFT == approx([-258.8, -112.5], rel=1e-3)
    assert worked.profile.balanced[here] / KFT == approx(216.3, rel=1e-3)
    assert worked.profile.secondary[here] / KFT == approx(49.9, rel=2e-3)
    assert worked.bending[0].Mu[here] / KFT == approx(440.6, rel=1e-3)
    assert worked.bending[0].fps[here] / KSI == approx(193.2, rel=1e-3)


def test_service_stresses(worked):
    tension = worked.stresses.service_tension.values / PSI
    compression = worked.stresses.service_compression.values / PSI
    assert (tension[0, at(worked, 30)], compression[0, at(worked, 30)]) == approx((304, 858), rel=5e-3)
    assert (tension[1, at(worked, 12)], compression[1, at(worked, 12)]) == approx((412, 967), rel=5e-3)


def test_transfer_has_own_weight_and_the_force_before_losses(worked):
    # At the support: 0.1 x 2.5 klf x 30² against 216.3 x 189/174, on S of 3,200 in³.
    expected = (216.3 * 189 / 174 - 225) * 12 / 3.2 - 277.3 * 189 / 174
    assert worked.stresses.transfer_tension.values[1, at(worked, 30)] / PSI == approx(expected, rel=5e-3)


def test_minimum_bonded_steel(worked):
    assert worked.least_top[1] / IN2 == approx(2.16)
    Nc = 0.412 / 2 * 8 * 412 / (412 + 967) * 300
    assert worked.least_bottom[at(worked, 12)] / IN2 == approx(Nc / 30, rel=0.01)
    assert aci.minimum_bottom_steel(140 * PSI, -600 * PSI, 1.0, 0.2, 5 * KSI, 60 * KSI) == 0


@pytest.mark.parametrize("code", list(Code))
def test_flexural_strength_with_twelve_bars(code):
    fps = float(aci.unbonded_stress(174 * KSI, 5 * KSI, 3.825 / 2100, 45))
    strength = aci.unbonded_flexural_strength(
        25 * FOOT, 7 * INCH, 3.825 * IN2, fps, 7 * INCH, 2.4 * IN2, 5 * KSI, 60 * KSI, code
    )
    assert strength.design / KFT == approx(440.5, rel=1e-3)


@pytest.mark.parametrize(
    ("fse", "rho", "slenderness", "fps"),
    [(174, 0.002, 35, 209), (174, 0.0005, 36, 204), (174, 0.0005, 30, 234), (189, 0.0005, 30, 243)],
)
def test_limits_on_the_stress_in_unbonded_tendons(fse, rho, slenderness, fps):
    assert aci.unbonded_stress(fse * KSI, 5 * KSI, rho, slenderness) / KSI == approx(fps)


@pytest.mark.parametrize("code", list(Code))
def test_prestressed_punching(code):
    def capacity(fpc, bo=120):
        strength = aci.prestressed_punching_strength(bo * INCH, 6 * INCH, 5 * KSI, fpc * PSI, code)
        return strength.design * bo * 6 * IN2 / KIP

    assert capacity(162.5) == approx(159, rel=5e-3)
    assert (
        capacity(162.5)
        > punching_strength(120 * INCH, 6 * INCH, 1, 4, 5 * KSI, code).design * 720 * IN2 / KIP
    )
    assert capacity(700) == approx(capacity(500))
    assert capacity(200, bo=240) == approx(0.75 * (2.5 * 70 + 60) * 1.44)
    with pytest.raises(ValueError, match="125 psi"):
        capacity(100)


def test_secondary_reactions_balance(worked):
    assert worked.profile.secondary_reactions / KIP == approx(np.array([1, -1, -1, 1]) * 49.9 / 30, rel=2e-3)


def test_a_determinate_frame_has_no_secondary_moment():
    trial = design_frame(*frame((26, 8), overhang=True))
    assert trial.profile.highs[1] > 5 * INCH
    assert np.abs(trial.profile.secondary).max() < 1e-6 * np.abs(trial.profile.balanced).max()


def test_deflection_of_a_simple_span():
    trial = design_frame(*frame((24,), heights=HEIGHTS), 25)
    per_klf = 5 / 12 * 288**4 / (384 * 57 * 5000**0.5 * 12_800)
    lift = 8 * 665.55 * 2.25 / 12 / 24**2
    live, total = (one[0] / INCH for one in trial.deflections)
    assert (live, total) == approx((1.25 * per_klf, (2 * (2.875 - lift) + 1.25) * per_klf), rel=1e-3)


def test_heavy_live_load_is_patterned():
    found, _ = frame(live=100)
    middle = int(np.abs(found.response.x - 45 * FOOT).argmin())
    assert found.service[1][0][middle] / KFT == approx((0.025 * 2.875 + 0.075 * 0.75 * 2.5) * 900)


def test_half_of_the_snow_comes_off_the_outer_spans():
    """In the middle, load on that span gives 0.075 wL² and load on the other two takes away 0.05 wL²."""
    found, _ = frame(live=0, snow=40)
    middle = int(np.abs(found.response.x - 45 * FOOT).argmin())
    assert found.service[1].values[middle] / KFT == approx((0.025 * 2.875 + 0.075 - 0.05 / 2) * 900)


def test_half_of_the_snow_comes_off_for_the_greatest_reaction():
    """The first interior support takes 0.65, 0.55 and -0.1 of the load on each span."""
    found, _ = frame(live=0, snow=40)
    expected = (1.2 * 1.1 * 2.875 + 1.6 * (1.2 - 0.1 / 2)) * 30
    assert found.at_support(1)[0].max() / KIP == approx(expected, rel=1e-4)


def test_all_of_the_roof_live_load_is_arranged_on_a_one_way_slab():
    two_way, _ = frame(live=0, roof=20)
    found = OneWayEnvelope(two_way.response.frame, two_way.rules)
    middle = int(np.abs(found.response.x - 45 * FOOT).argmin())
    assert found.service[1].values[middle] / KFT == approx((0.025 * 2.875 + 0.075 * 0.5) * 900)


def test_the_design_lands_near_the_study_and_one_tendon_fewer_does_not_work():
    found = frame()
    trial = design_frame(*found)
    assert trial.shortfall <= 1
    assert trial.count == approx(25, abs=1)
    assert design_frame(*found, trial.count - 1).shortfall > 1
