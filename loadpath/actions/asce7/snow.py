"""Snow loads, Chapter 7 of ASCE 7-10 and ASCE 7-22. Loads in Pa, lengths in m, slopes as rise over run.

ASCE 7-10 gives service-level loads and ASCE 7-22 strength-level ones; `combinations` allows for that.
Unbalanced, partial and sliding snow, curved roofs and ponding are not covered.

The standards themselves were not at hand. The 7-22 rules were compared with:
- "ASCE 7-22 Flat Roof Snow Load Versus Minimum Snow Load", STRUCTURE magazine: Eq. 7.3-1;
- "Snow Drift Loads: ASCE 7-16 vs 7-22", M. Crandall, SK&A: drifts in both forms;
- prose-eng.com's list of the 7-22 snow changes: no Is, Ct by table, 8 psf rain-on-snow, two drift cases;
- three open-source calculators, which agree on Table 7.3-4, Eq. 7.6-1 and the condition of Section 7.10.
The 7-10 rules were compared with the 7-05 and 7-16 ones in those and similar sources. Section 7.7.2 was
compared with two open-source calculators for 7-16 only. The least fetch is
25 ft in 7-05 and 20 ft in 7-16; for 20 ft in 7-10 the only source is an open-source calculator.
"""

import math
from dataclasses import dataclass, replace
from enum import StrEnum

from loadpath.codes import Code
from loadpath.model.ranges import require_nonnegative
from loadpath.model.stated.snow import SnowSite
from loadpath.units import FOOT, PCF, PSF

_IS = {"I": 0.8, "II": 1.0, "III": 1.1, "IV": 1.2}  # ASCE 7-10 Table 1.5-2
_PM_MAX = {"I": 25 * PSF, "II": 30 * PSF, "III": 35 * PSF, "IV": 40 * PSF}  # ASCE 7-22 Table 7.3-4
_DEFAULT_CT = {Code.IBC2012: 1.0, Code.IBC2024: 1.2}
_DEFAULT_W2 = 0.65
# A limit in psf must still be met by the same load given in kPa: 20 psf is printed as 0.96, 30 as 1.44.
_ROUNDING = 1.005

FARTHEST_NEIGHBOR = 20 * FOOT
"""Section 7.7.2: a higher roof further away than this sheds no drift on a lower one."""


class DriftKind(StrEnum):
    """Which way the wind built a drift, or that it is at a parapet or projection."""

    LEEWARD = "leeward"
    WINDWARD = "windward"
    ENVELOPE = "envelope"  # the height of a leeward drift and the width of a windward one
    PROJECTION = "projection"


@dataclass(frozen=True)
class Drift:
    """A triangle of snow on top of the balanced load: `surcharge` (Pa) at the wall, zero `width` (m) away."""

    height: float
    width: float
    surcharge: float
    kind: DriftKind


def thermal_factor(site: SnowSite, code: Code) -> float:
    """Ct, as given or by default."""
    return _DEFAULT_CT[code] if site.thermal is None else site.thermal


def importance_factor(site: SnowSite, code: Code) -> float:
    """Is, as given or by default. ASCE 7-22 has none, so it is 1.0 there."""
    if code is Code.IBC2012:
        return _IS[site.risk_category] if site.importance is None else site.importance
    if site.importance not in (None, 1.0):
        raise ValueError(
            "ASCE 7-22 has no snow importance factor: give the risk category and its own ground snow load"
        )
    return 1.0


def winter_wind_parameter(site: SnowSite) -> float:
    """W2, as given or by default."""
    return _DEFAULT_W2 if site.winter_wind is None else site.winter_wind


def flat_roof_snow(site: SnowSite, code: Code) -> float:
    """pf = 0.7 Ce Ct Is pg, Eq. 7.3-1. The minimum load is a separate case and is not included."""
    return 0.7 * site.exposure * thermal_factor(site, code) * importance_factor(site, code) * site.ground


def slope_factor(site: SnowSite, slope: float, code: Code) -> float:
    """Cs, 7-10 Fig. 7-2 and 7-22 Fig. 7.4-1: 1 up to an angle set by Ct and the surface, 0 from 70°."""
    Ct = thermal_factor(site, code)
    if code is Code.IBC2012:
        slippery, other = (5, 30) if Ct <= 1.0 else (10, 37.5) if Ct <= 1.1 else (15, 45)
    else:
        # Two sources of three show no line for slippery surfaces on the first graph, so none is used.
        slippery, other = (30, 30) if Ct <= 1.1 else (10, 37.5) if Ct < 1.2 else (15, 45)
    start = slippery if site.slippery else other
    return min(max((70 - _degrees(slope)) / (70 - start), 0.0), 1.0)


def sloped_roof_snow(site: SnowSite, slope: float, code: Code) -> float:
    """The balanced load on the roof's plan area, ps = Cs pf, Eq. 7.4-1."""
    return slope_factor(site, slope, code) * flat_roof_snow(site, code)


def minimum_snow(site: SnowSite, slope: float, code: Code) -> float:
    """pm for roofs under 15°, else 0: Section 7.3.4 of 7-10, 7.3.3 of 7-22. Never combined with a drift."""
    Is = importance_factor(site, code)
    if _degrees(slope) >= 15:
        return 0.0
    return Is * min(site.ground, _light_snow_limit(site, code))


def rain_on_snow(site: SnowSite, slope: float, W: float, code: Code) -> float:
    """The surcharge of Section 7.10, added to the balanced load only. `W` is eave to ridge, in plan.

    It is 5 psf where pg is at most 20 psf (7-10), or 8 psf where pg is at most pm,max (7-22), on roofs
    flatter than W/50 degrees with W in feet.
    """
    require_nonnegative(W=W)
    drains_slowly = _degrees(slope) < W / FOOT / 50
    if not (drains_slowly and 0 < site.ground <= _ROUNDING * _light_snow_limit(site, code)):
        return 0.0
    return (5 if code is Code.IBC2012 else 8) * PSF


def uniform_snow(site: SnowSite, slope: float, W: float, code: Code) -> float:
    """The worse of the two cases without drifts: the balanced load with rain, or the minimum load."""
    balanced = sloped_roof_snow(site, slope, code) + rain_on_snow(site, slope, W, code)
    return max(balanced, minimum_snow(site, slope, code))


def snow_density(pg: float) -> float:
    """γ = 0.13 pg + 14, at most 30 pcf, Eq. 7.7-1 with pg in psf. Returned in N/m³."""
    require_nonnegative(pg=pg)
    return min(0.13 * pg / PSF + 14, 30) * PCF


def drift_height(site: SnowSite, code: Code, fetch: float) -> float:
    """hd behind `fetch` of open roof, before any limit set by the step.

    In ft, psf and pcf:
    7-10 Fig. 7-9: hd = 0.43 lu^(1/3) (pg + 10)^(1/4) - 1.5, with lu at least 20 ft.
    7-22 Eq. 7.6-1: hd = 1.5 √(pg^0.74 lu^0.70 W2^1.7 / γ).
    """
    require_nonnegative(fetch=fetch)
    pg, lu, gamma = site.ground / PSF, fetch / FOOT, snow_density(site.ground) / PCF
    if code is Code.IBC2012:
        hd = 0.43 * max(lu, 20) ** (1 / 3) * (pg + 10) ** (1 / 4) - 1.5
    else:
        hd = 1.5 * math.sqrt(pg**0.74 * lu**0.70 * winter_wind_parameter(site) ** 1.7 / gamma)
    return hd * FOOT


def leeward_drift(site: SnowSite, code: Code, step_height: float, upper_fetch: float) -> Drift | None:
    """Snow blown off the upper roof, Section 7.7.1. `step_height` is roof to roof; None if none forms.

    The relief that 7-22 allows for a short lower roof is not taken.
    """
    hd = drift_height(site, code, upper_fetch)
    hc = _clear_height(site, code, step_height)
    if hc is None or hd == 0:
        return None
    return _drift(site, min(hd, hc), _width(hd, hc, run=4), DriftKind.LEEWARD)


def windward_drift(site: SnowSite, code: Code, step_height: float, lower_fetch: float) -> Drift | None:
    """Snow blown along the lower roof against the step, Section 7.7.1: 0.75 hd high.

    It is 4 heights wide in 7-10 and 8 in 7-22. The sources differ on the width of a 7-22 drift that
    fills its step; here it spreads as a leeward one does, and is never narrower than at a tall step.
    """
    h = 0.75 * drift_height(site, code, lower_fetch)
    hc = _clear_height(site, code, step_height)
    if hc is None or h == 0:
        return None
    width = _width(h, hc, run=4) if code is Code.IBC2012 else max(_width(h, hc, run=8), 8 * h)
    return _drift(site, min(h, hc), width, DriftKind.WINDWARD)


def step_drift(
    site: SnowSite, code: Code, step_height: float, upper_fetch: float, lower_fetch: float
) -> Drift | None:
    """One drift that covers both wind directions at a roof step.

    In 7-10 that is the larger of the two. In 7-22 the windward drift can be lower yet wider, and members
    must carry either; the result is then their envelope, which is heavier than each.
    """
    leeward = leeward_drift(site, code, step_height, upper_fetch)
    windward = windward_drift(site, code, step_height, lower_fetch)
    if leeward is None or windward is None:
        return leeward or windward
    governing = max(leeward, windward, key=lambda drift: (drift.height, drift.width))
    width = max(leeward.width, windward.width)
    return governing if governing.width == width else replace(governing, width=width, kind=DriftKind.ENVELOPE)


def adjacent_drift(
    site: SnowSite, code: Code, step_height: float, upper_fetch: float, gap: float
) -> Drift | None:
    """The leeward drift from a higher roof `gap` away, Section 7.7.2. It starts at the lower roof's edge.

    It is min(hd, (6h - s)/6) high and min(6 hd, 6h - s) wide: what lies in the wind shadow of the step.
    """
    require_nonnegative(gap=gap)
    height = min(drift_height(site, code, upper_fetch), step_height - gap / 6)
    if gap >= FARTHEST_NEIGHBOR or height <= 0 or _clear_height(site, code, step_height) is None:
        return None
    return _drift(site, height, 6 * height, DriftKind.LEEWARD)


def projection_drift(
    site: SnowSite, code: Code, height: float, upwind_fetch: float, side_length: float
) -> Drift | None:
    """The windward drift at a parapet or a roof projection, Section 7.8; None along a side under 15 ft.

    For a projection that stands clear of the roof's edges, pass the longer of the two fetches.
    """
    require_nonnegative(side_length=side_length)
    drift = windward_drift(site, code, height, upwind_fetch)
    if drift is None or _ROUNDING * side_length < 15 * FOOT:
        return None
    return replace(drift, kind=DriftKind.PROJECTION)


def _degrees(slope: float) -> float:
    require_nonnegative(slope=slope)
    return math.degrees(math.atan(slope))


def _light_snow_limit(site: SnowSite, code: Code) -> float:
    """The pg that caps the minimum load and ends the rain-on-snow surcharge."""
    return 20 * PSF if code is Code.IBC2012 else _PM_MAX[site.risk_category]


def _clear_height(site: SnowSite, code: Code, step_height: float) -> float | None:
    """hc above the balanced snow of a low-slope roof, or None where hc/hb < 0.2 and no drift is needed."""
    require_nonnegative(step_height=step_height)
    hb = flat_roof_snow(site, code) / snow_density(site.ground)
    hc = step_height - hb
    return hc if hb > 0 and hc / hb >= 0.2 else None


def _width(h: float, hc: float, run: float) -> float:
    """A drift too tall for its step keeps its area, until it is twice as flat as usual."""
    return run * h if h <= hc else min(run * h**2 / hc, 2 * run * hc)


def _drift(site: SnowSite, height: float, width: float, kind: DriftKind) -> Drift:
    return Drift(height, width, snow_density(site.ground) * height, kind)
