"""The checks of one designed frame, each with its remedy."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from design.aci318 import post_tensioned as aci
from design.aci318.materials import clause, root, shear_root
from design.aci318.phi import PHI_SHEAR
from design.aci318.post_tensioned.service import LEAST_PRECOMPRESSION, widest_tendon_spacing
from design.aci318.prestressed import flexure_shear_strength
from design.assessment.checks import strength_check
from design.assessment.records import Check, Term
from design.checkers.post_tensioned.trial import Stress, TendonTrial
from design.strength import Strength

Finding = tuple[Check, str]

_STRESSES = {  # the clause in each edition, and the limit
    "transfer_tension": ("24.5.3.2", "18.4.1", "3*sqrt_fci"),
    "transfer_compression": ("24.5.3.1", "18.4.1", "0.6*fci"),
    "service_tension": ("8.3.4.1", "18.3.3", "6*sqrt_fc"),
    "service_compression": ("24.5.4.1", "18.4.2", "0.6*fc"),
    "sustained_compression": ("24.5.4.1", "18.4.2", "0.45*fc"),
}
_FACES = ("top", "bottom")
_MOST_WITH_BARS = 2.5  # times the limit at transfer, which is the modulus of rupture


class FrameChecks:
    def __init__(
        self,
        trial: TendonTrial,
        counted: bool,
        place: Callable[[float], str],
        thickness: Callable[[float], str],
    ) -> None:
        self._trial, self._counted, self._place, self._thickness = trial, counted, place, thickness
        self._response, self._basis = trial.demand.response, trial.demand.basis
        self._panel = self._basis.panel

    def found(self) -> Iterator[Finding]:
        yield from map(self._stress, self._trial.stresses.values())
        yield from self._tendons()
        yield from (self._flexure(face) for face in (0, 1))
        yield from self._least_steel()
        yield self._shear()

    def of_sections(self) -> Iterator[Finding]:
        """Without the rules that only a two-way slab has."""
        yield from map(self._stress, self._trial.stresses.values())
        yield from (self._flexure(face) for face in (0, 1))
        yield self._shear()

    def _at(self, station: int) -> str:
        return self._place(float(self._response.x[station]))

    def _cure(self, ratio: float, first: str) -> str:
        needed = self._thickness(self._panel.h * (1.05 * min(ratio, 3.0)) ** 0.4)
        thicker = f"about {needed} of concrete or shorter spans"
        return f"{first}, or {thicker}" if self._counted else thicker

    def _stress(self, stress: Stress) -> Finding:
        trial, basis, h = self._trial, self._basis, self._panel.h
        face, at = divmod(int(stress.values.argmax()), stress.values.shape[1])
        new, old, limit = _STRESSES[stress.name]
        symbol, crushing = limit.split("*")[1], stress.name.endswith("compression")
        strength = basis.fci if symbol.endswith("fci") else self._panel.fc
        combination = "own weight + initial prestress" if stress.prestress > 1 else "D + prestress"
        if stress.name.startswith("service"):
            combination = f"{basis.service.names[trial.demand.service[face][1][at]]} + prestress"
        b, share = float(self._response.b[at]), stress.prestress * float(trial.demand.present[at])
        check = Check(
            id=stress.name,
            clause=clause(basis.code, new, old),
            combination=combination,
            location=f"{_FACES[face ^ crushing]}, {self._at(at)}",
            demand=max(float(stress.values[face, at]), 0.0),
            capacity=stress.limit,
            unit="Pa",
            limit_state="stress in the uncracked section",
            equation=f"f_limit = {limit}",
            terms=(
                Term(symbol, root(strength) if symbol.startswith("sqrt") else strength, "Pa"),
                Term("M", float(stress.moments[face, at]), "N*m"),
                Term("M_bal", (1 - 2 * face) * share * float(trial.profile.balanced[at]), "N*m"),
                Term("P", share * trial.profile.P, "N"),
                Term("A", b * h, "m^2"),
                Term("S", b * h**2 / 6, "m^3"),
            ),
        )
        if stress.name == "transfer_tension" and check.ratio > 1:
            state = "stress with bonded bars for all of the tension, held to the modulus of rupture"
            check = replace(
                check,
                capacity=_MOST_WITH_BARS * stress.limit,
                equation="f_limit = 7.5*sqrt_fci",
                limit_state=state,
            )
        if stress.prestress > 1:
            return check, "less drape, fewer tendons or stronger concrete at stressing"
        return check, self._cure(check.ratio, "another number or drape of tendons")

    def _tendons(self) -> Iterator[Finding]:
        trial, h, width = self._trial, self._panel.h, self._trial.demand.width
        where, P = self._at(int(self._response.b.argmax())), trial.profile.P
        yield (
            Check(
                id="precompression",
                clause=clause(self._basis.code, "8.6.2.1", "18.12.4"),
                combination="effective prestress",
                location=where,
                demand=LEAST_PRECOMPRESSION,
                capacity=P / (width * h),
                unit="Pa",
                limit_state="least average precompression",
                equation="fpc = P/(b*h)",
                terms=(Term("P", P, "N"), Term("b", width, "m"), Term("h", h, "m")),
            ),
            "more tendons",
        )
        if self._counted:
            yield (
                Check(
                    id="tendon_spacing",
                    clause=clause(self._basis.code, "8.7.2.3", "18.12.4"),
                    combination="",
                    location=where,
                    demand=width / trial.count,
                    capacity=widest_tendon_spacing(h),
                    unit="m",
                    equation="s_max = min(8*h, 60 in)",
                    terms=(Term("h", h, "m"),),
                ),
                "more tendons",
            )

    def _flexure(self, face: int) -> Finding:
        trial, basis, panel = self._trial, self._basis, self._panel
        bending, As, b = trial.bending[face], trial.provided(face), self._response.b

        def strength(at: int) -> Strength:
            section = (float(one[at]) for one in (b, bending.dp, trial.Aps, bending.fps))
            width, dp, Aps, fps = section
            found = aci.unbonded_flexural_strength(
                width, dp, Aps, fps, panel.d, float(As[at]), panel.fc, panel.fy, basis.code
            )
            return found if found.nominal > 0 else replace(found, nominal=1.0)

        at = max(
            np.flatnonzero(bending.Mu > 0).tolist(),
            key=lambda one: bending.Mu[one] / strength(one).design,
            default=0,
        )
        combination = f"{basis.strength.names[trial.demand.factored[face][1][at]]} + secondary"
        where = f"{_FACES[face]}, {self._at(at)}"
        check = strength_check("flexure", max(bending.Mu[at], 0.0), "N*m", strength(at), combination, where)
        check = replace(
            check, terms=(*check.terms, Term("M_secondary", float(trial.profile.secondary[at]), "N*m"))
        )
        if As[at] < bending.most[at]:
            return check, f"more {_FACES[face]} bars or tendons"
        return check, self._cure(check.ratio, "more drape")

    def _least_steel(self) -> Iterator[Finding]:
        """Of stated bars. Designed ones are never fewer."""
        trial, basis, response = self._trial, self._basis, self._response
        support, station = int(trial.demand.least_top.argmax()), int(trial.least_bottom.argmax())
        mesh = basis.meshes[1] * float(response.b[station])
        for face, stated, extra, least, x in (
            (0, basis.top_steel, 0.0, trial.demand.least_top[support], response.frame.supports[support]),
            (1, basis.bottom_steel, mesh, trial.least_bottom[station], response.x[station]),
        ):
            if stated is not None and least > 0:
                As = max(stated + extra, 1e-9)
                yield (
                    Check(
                        id="minimum_steel",
                        clause=clause(basis.code, "8.6.2.3", "18.9.3"),
                        combination="",
                        location=f"{_FACES[face]}, {self._place(float(x))}",
                        demand=float(least),
                        capacity=As,
                        unit="m^2",
                        limit_state="bonded steel of Nc/(0.5 fy)" if face else "bonded steel of 0.00075 Acf",
                        equation="As_provided = As",
                        terms=(Term("As", As, "m^2"),),
                    ),
                    f"more {_FACES[face]} bars",
                )

    def _shear(self) -> Finding:
        """Against the least that Vci can be, at the faces."""
        response, basis, panel = self._response, self._basis, self._panel
        up, down = (response.greatest(sign * response.shear, basis.strength.factors) for sign in (1, -1))
        Vu, dp = np.maximum(up[0], down[0]) * response.critical, 0.8 * panel.h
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
            clause(basis.code, "22.5.6.3", "11.3.3"),
            "one-way shear",
            "Vc = 1.7*lam*sqrt_fc*bw*dp",
            terms,
        )
        combination = basis.strength.names[(up if up[0][at] >= down[0][at] else down)[1][at]]
        check = strength_check("shear", Vu[at], "N", strength, combination, self._at(at))
        return check, f"about {self._thickness(panel.h * check.ratio * 1.1)} of concrete for one-way shear"
