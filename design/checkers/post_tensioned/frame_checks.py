"""The checks of one designed frame, each with its remedy."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from design.aci318 import post_tensioned as aci
from design.aci318.materials import clause, root, shear_root
from design.aci318.phi import PHI_SHEAR
from design.aci318.post_tensioned.service import LEAST_PRECOMPRESSION, widest_tendon_spacing
from design.aci318.prestressed import flexure_shear_strength
from design.assessment.checks import strength_check
from design.assessment.records import Check, Term
from design.checkers.post_tensioned.trial import Stage, Stress, TendonTrial
from design.detailing.slab_sheet import built_thickness
from design.requirements.post_tensioned import BondedBars, Tendons, TendonsOrThicker, ThickerOrShorter
from design.requirements.two_way import ThickerForShear
from design.strength import Strength
from loadpath.model.requirements import Requirement

CheckAndRemedy = tuple[Check, Requirement]

MORE_BARS = BondedBars.MORE_TOP, BondedBars.MORE_BOTTOM
_FACES = ("top", "bottom")
_MOST_WITH_BARS = 2.5  # times the limit at transfer, which is the modulus of rupture


class _StressRule(NamedTuple):
    check_id: str
    new: str  # the clause in each edition
    old: str
    factor: str
    symbol: str


_AT_TRANSFER = (
    _StressRule("transfer_tension", "24.5.3.2", "18.4.1", "3", "sqrt_fci"),
    _StressRule("transfer_compression", "24.5.3.1", "18.4.1", "0.6", "fci"),
)
_COMPRESSION = (
    _StressRule("service_compression", "24.5.4.1", "18.4.2", "0.6", "fc"),
    _StressRule("sustained_compression", "24.5.4.1", "18.4.2", "0.45", "fc"),
)
# In the order of `Stresses`.
_TWO_WAY_RULES = (
    *_AT_TRANSFER,
    _StressRule("service_tension", "8.3.4.1", "18.3.3", "6", "sqrt_fc"),
    *_COMPRESSION,
)
_ONE_WAY_RULES = (
    *_AT_TRANSFER,
    _StressRule("service_tension", "24.5.2.1", "18.3.3", "7.5", "sqrt_fc"),
    *_COMPRESSION,
)


class FrameChecks:
    """`counted` says that its tendons are stated or modeled, and `place` words a station."""

    def __init__(self, trial: TendonTrial, counted: bool, place: Callable[[float], str]) -> None:
        self._trial, self._counted, self._place = trial, counted, place
        self._response, self._spec, self._panel = trial.demand.response, trial.spec, trial.spec.panel

    def of_two_way_frame(self) -> Iterator[CheckAndRemedy]:
        """All those of a frame in a two-way slab."""
        yield from map(self._stress, self._trial.stresses, _TWO_WAY_RULES)
        yield from self._tendons()
        yield from (self._flexure(face) for face in (0, 1))
        yield from self._least_steel()
        yield self._shear()

    def of_one_way_strip(self) -> Iterator[CheckAndRemedy]:
        """Without the rules that only a two-way slab has."""
        yield from map(self._stress, self._trial.stresses, _ONE_WAY_RULES)
        yield from (self._flexure(face) for face in (0, 1))
        yield self._shear()

    def _at(self, station: int) -> str:
        return self._place(float(self._response.x[station]))

    def _cure(self, ratio: float, first: Tendons) -> Requirement:
        thicker = ThickerOrShorter(
            built_thickness(self._panel.h * (1.05 * min(ratio, 3.0)) ** 0.4, self._spec.basis)
        )
        return TendonsOrThicker(first, thicker) if self._counted else thicker

    def _stress(self, stress: Stress, rule: _StressRule) -> CheckAndRemedy:
        trial, spec, h = self._trial, self._spec, self._panel.h
        face, at = divmod(int(stress.values.argmax()), stress.values.shape[1])
        at_transfer = stress.stage is Stage.TRANSFER
        strength = spec.fci if at_transfer else self._panel.fc
        combination = {
            Stage.TRANSFER: "own weight + initial prestress",
            Stage.SERVICE: f"{trial.demand.service[face].combinations[at]} + prestress",
            Stage.SUSTAINED: "D + prestress",
        }[stress.stage]
        b, share = float(self._response.b[at]), stress.prestress * float(trial.present[at])
        check = Check(
            id=rule.check_id,
            clause=clause(spec.code, rule.new, rule.old),
            combination=combination,
            location=f"{_FACES[face ^ stress.compression]}, {self._at(at)}",
            demand=max(float(stress.values[face, at]), 0.0),
            capacity=stress.limit,
            unit="Pa",
            limit_state="stress in the uncracked section",
            equation=f"f_limit = {rule.factor}*{rule.symbol}",
            terms=(
                Term(rule.symbol, strength if stress.compression else root(strength), "Pa"),
                Term("M", float(stress.moments[face, at]), "N*m"),
                Term("M_bal", (1 - 2 * face) * share * float(trial.profile.balanced[at]), "N*m"),
                Term("P", share * trial.profile.P, "N"),
                Term("A", b * h, "m^2"),
                Term("S", b * h**2 / 6, "m^3"),
            ),
        )
        if at_transfer and not stress.compression and check.ratio > 1:
            state = "stress with bonded bars for all of the tension, held to the modulus of rupture"
            check = replace(
                check,
                capacity=_MOST_WITH_BARS * stress.limit,
                equation="f_limit = 7.5*sqrt_fci",
                limit_state=state,
            )
        if at_transfer:
            return check, Tendons.GENTLER_STRESSING
        return check, self._cure(check.ratio, Tendons.OTHER_NUMBER_OR_DRAPE)

    def _tendons(self) -> Iterator[CheckAndRemedy]:
        trial, h, width = self._trial, self._panel.h, self._trial.demand.width
        where, P = self._at(int(self._response.b.argmax())), trial.profile.P
        yield (
            Check(
                id="precompression",
                clause=clause(self._spec.code, "8.6.2.1", "18.12.4"),
                combination="effective prestress",
                location=where,
                demand=LEAST_PRECOMPRESSION,
                capacity=P / (width * h),
                unit="Pa",
                limit_state="least average precompression",
                equation="fpc = P/(b*h)",
                terms=(Term("P", P, "N"), Term("b", width, "m"), Term("h", h, "m")),
            ),
            Tendons.MORE,
        )
        if self._counted:
            yield (
                Check(
                    id="tendon_spacing",
                    clause=clause(self._spec.code, "8.7.2.3", "18.12.4"),
                    combination="",
                    location=where,
                    demand=width / trial.count,
                    capacity=widest_tendon_spacing(h),
                    unit="m",
                    equation="s_max = min(8*h, 60 in)",
                    terms=(Term("h", h, "m"),),
                ),
                Tendons.MORE,
            )

    def _flexure(self, face: int) -> CheckAndRemedy:
        trial, spec, panel = self._trial, self._spec, self._panel
        bending, As, b = trial.bending[face], trial.provided(face), self._response.b

        def strength(at: int) -> Strength:
            section = (float(one[at]) for one in (b, bending.dp, trial.Aps, bending.fps))
            width, dp, Aps, fps = section
            found = aci.unbonded_flexural_strength(
                width, dp, Aps, fps, panel.d, float(As[at]), panel.fc, panel.fy, spec.code
            )
            return found if found.nominal > 0 else replace(found, nominal=1.0)

        at = max(
            np.flatnonzero(bending.Mu > 0).tolist(),
            key=lambda one: bending.Mu[one] / strength(one).design,
            default=0,
        )
        combination = f"{trial.demand.factored[face].combinations[at]} + secondary"
        where = f"{_FACES[face]}, {self._at(at)}"
        check = strength_check("flexure", max(bending.Mu[at], 0.0), "N*m", strength(at), combination, where)
        check = replace(
            check, terms=(*check.terms, Term("M_secondary", float(trial.profile.secondary[at]), "N*m"))
        )
        if As[at] < bending.most[at]:
            return check, (BondedBars.MORE_TOP_OR_TENDONS, BondedBars.MORE_BOTTOM_OR_TENDONS)[face]
        return check, self._cure(check.ratio, Tendons.MORE_DRAPE)

    def _least_steel(self) -> Iterator[CheckAndRemedy]:
        """Of stated bars. Designed ones are never fewer."""
        trial, spec, response = self._trial, self._spec, self._response
        support, station = int(trial.least_top.argmax()), int(trial.least_bottom.argmax())
        mesh = spec.meshes[1] * float(response.b[station])
        for face, stated, extra, least, x in (
            (0, spec.top_steel, 0.0, trial.least_top[support], response.frame.supports[support]),
            (1, spec.bottom_steel, mesh, trial.least_bottom[station], response.x[station]),
        ):
            if stated is not None and least > 0:
                As = max(stated + extra, 1e-9)
                yield (
                    Check(
                        id="minimum_steel",
                        clause=clause(spec.code, "8.6.2.3", "18.9.3"),
                        combination="",
                        location=f"{_FACES[face]}, {self._place(float(x))}",
                        demand=float(least),
                        capacity=As,
                        unit="m^2",
                        limit_state="bonded steel of Nc/(0.5 fy)" if face else "bonded steel of 0.00075 Acf",
                        equation="As_provided = As",
                        terms=(Term("As", As, "m^2"),),
                    ),
                    MORE_BARS[face],
                )

    def _shear(self) -> CheckAndRemedy:
        """Against the least that Vci can be, at the faces."""
        response, spec, panel = self._response, self._spec, self._panel
        shear = self._trial.demand.shear
        Vu, dp = shear.values * response.critical, 0.8 * panel.h
        at = int((Vu / response.b).argmax())
        b = float(response.b[at])
        terms = (
            ("lam", panel.lam, ""),
            ("sqrt_fc", shear_root(panel.fc), "Pa"),
            ("bw", b, "m"),
            ("dp", dp, "m"),
        )
        Vc = float(flexure_shear_strength(panel.fc, b, dp, 0.0, 0.0, 0.0, panel.lam))
        strength = Strength(
            Vc,
            PHI_SHEAR,
            clause(spec.code, "22.5.6.3", "11.3.3"),
            "one-way shear",
            "Vc = 1.7*lam*sqrt_fc*bw*dp",
            terms,
        )
        check = strength_check("shear", Vu[at], "N", strength, shear.combinations[at], self._at(at))
        return check, ThickerForShear(built_thickness(panel.h * check.ratio * 1.1, spec.basis))
