"""The checks of one strip of masonry wall under one combination, from plain numbers."""

from dataclasses import dataclass

from design import tms402
from design.assessment.checks import strength_check
from design.assessment.records import Check
from design.strength import Strength
from design.tms402.axial import PHI_PLAIN
from design.tms402.materials import FY, clause
from design.tms402.reinforced import ductile_compression_2011, most_axial_load_2011
from loadpath.codes import Code
from loadpath.model.masonry import Wythe
from loadpath.model.reinforcement import SpacedBars

_BUCKLED = 100.0  # ψ at the buckling load, kept finite so that it can be reported


@dataclass(frozen=True, slots=True)
class Construction:
    """A wythe as it is to be built, with its strength and any vertical bars."""

    wythe: Wythe
    fm: float
    bars: SpacedBars | None = None


@dataclass(frozen=True, slots=True)
class Action:
    """Factored, per length of wall. It is pinned at its foot, unless its top is free."""

    top: float  # axial load
    foot: float
    moment: float  # at the top
    height: float
    free_top: bool = False
    combination: str = ""
    location: str = ""
    dead_factor: float = 1.0  # of its combination. A factored load over this is at least the service load

    @property
    def effective_height(self) -> float:
        """Doubled under a free top."""
        return self.height * (2 if self.free_top else 1)

    @property
    def middle(self) -> tuple[float, float]:
        """The axial load and first-order moment where deflection adds most."""
        return (self.foot, self.moment) if self.free_top else ((self.top + self.foot) / 2, self.moment / 2)


def strip_checks(built: Construction, action: Action, code: Code) -> list[Check]:
    """Compression, and then bending if it holds that."""
    section, h = tms402.wall_section(built.wythe), action.effective_height
    axial = tms402.axial_strength(section, built.fm, h, code, reinforced=built.bars is not None)
    checks = [strength_check("compression", action.foot, "N/m", axial, action.combination, action.location)]
    # Past its axial strength it has no bending strength, and a ratio would mean nothing.
    if action.moment > 1.0 and checks[0].ratio <= 1:
        checks += (
            _plain(built, action, code)
            if built.bars is None
            else _reinforced(built, built.bars, action, code)
        )
    return checks


def _plain(built: Construction, action: Action, code: Code) -> list[Check]:
    section, (P, M) = tms402.wall_section(built.wythe), action.middle
    psi = tms402.plain_magnifier(P, section, built.fm, action.effective_height)
    if psi > _BUCKLED:  # it has failed in compression long before, and stresses would mean nothing
        return []
    places = ((action.top, action.moment), (P, psi * M))
    fr, where, checks = tms402.modulus_of_rupture(built.wythe, code), clause(code, "9.2.4", "3.2.2"), []
    for check_id, sense, limit, form, term in (
        ("combined", 1, 0.8 * built.fm, "φ 0.80 f'm", ("f'm", built.fm, "Pa")),
        ("flexural_tension", -1, fr, "φ fr", ("fr", fr, "Pa")),
    ):
        stress, Pu, Mu = max((M / section.Sn + sense * P / section.An, P, M) for P, M in places)
        terms = (term, ("Pu", Pu, "N/m"), ("e", Mu / max(Pu, 1.0), "m"), ("ψ", psi, ""))
        strength = Strength(limit, PHI_PLAIN, where, "plain, with eccentric load", form, terms)
        checks.append(strength_check(check_id, stress, "Pa", strength, action.combination, action.location))
    return checks


def _reinforced(built: Construction, bars: SpacedBars, action: Action, code: Code) -> list[Check]:
    wythe, fm, Ab, h = built.wythe, built.fm, bars.bar.area, action.effective_height
    P, M = action.middle
    psi = min(tms402.reinforced_magnifier(wythe, fm, Ab, bars.spacing, P, M, h, code), _BUCKLED)
    labels = action.combination, action.location
    bending = (
        strength_check(
            "flexure",
            Mu,
            "N*m/m",
            tms402.reinforced_moment_strength(wythe, fm, Ab, bars.spacing, Pu, code),
            *labels,
        )
        for Pu, Mu in ((action.top, action.moment), (P, psi * M))
    )
    checks = [max(bending, key=lambda check: check.ratio)]
    if code is Code.IBC2012:
        most, ductile = most_axial_load_2011(wythe, fm, h), ductile_compression_2011(wythe, fm, bars.spacing)
        for check_id, demand, limit, where, state in (
            ("axial_limit", P, most, "3.3.5", "axial stress of a slender wall"),
            (
                "ductility",
                P / action.dead_factor + Ab / bars.spacing * FY,
                ductile,
                "3.3.3.5",
                "most reinforcement",
            ),
        ):
            strength = Strength(
                limit, 1.0, f"{code.tms402} {where}", state, "φ Pmax", (("Pmax", limit, "N/m"),)
            )
            checks.append(
                strength_check(check_id, demand, "N/m", strength, action.combination, action.location)
            )
    return checks
