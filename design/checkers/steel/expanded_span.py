"""One span of a castellated or cellular beam, opening by opening, bare or with its slab."""

import math
from dataclasses import replace

import numpy as np

from design.aisc360.shear import Cv1
from design.aisc360.tees import stem_shear_strength, tee_compressive_strength, tee_flexural_strength
from design.aisc_dg31.sections import composite_inertia, slab_shear, tees_of
from design.aisc_dg31.web_posts import (
    GUIDE,
    castellated_post_strength,
    cellular_post_strength,
    horizontal_shear_strength,
)
from design.assessment.checks import strength_check
from design.assessment.records import Check
from design.checkers.steel import bare
from design.checkers.steel.common import interaction_check
from design.checkers.steel.composite import LEAST_ACTION, ductile_force
from design.checkers.steel.studs import Studs
from design.forces.spans import Envelope, Span
from design.forces.steel.case import BeamCase
from design.forces.steel.flange import DIAMETER, LIGHTWEIGHT
from design.strength import Strength
from loadpath.geometry.shapes import Array
from loadpath.model.steel import Expanded
from loadpath.sections import Section
from loadpath.sections.expanded import STIFFNESS, face_distance


class ExpandedSpan:
    """`beam.stations` are in the run's stations here."""

    def __init__(self, case: BeamCase, beam: Expanded, section: Section, Fy: float, span: Span) -> None:
        self.case, self.beam, self.section, self.Fy, self.span = case, beam, section, Fy, span
        self.tees = tees_of(beam)
        first = beam.e + beam.length / 2
        steps = np.arange(first, span.end - span.start - beam.length / 2, beam.spacing)
        # Where nothing says which end the pattern starts from, it is laid out from each.
        rows = [span.start + steps, span.end - steps]
        if beam.stations:
            rows = [np.array([s for s in beam.stations if span.start < s < span.end])]
        rows = [row[beam.filled : len(row) - beam.filled] for row in rows]
        self.stations = np.concatenate(rows)
        adjacent = np.abs(np.abs(np.diff(self.stations)) / beam.spacing - 1) < 0.5
        self.posts = np.flatnonzero(adjacent)

    def forces(self, cases: Envelope) -> tuple[Array, Array]:
        """Moment and shear, by opening and case. The shear is the greater at either end of the tees."""
        found, half = cases.diagrams, self.tees.length / 2
        moment = np.array([cases.moment_at(s) for s in self.stations])
        sides = np.clip([self.stations - half, self.stations + half], found.stations[0], found.stations[-1])
        shears = np.maximum(np.abs(found.shear_before), np.abs(found.shear_after))
        return moment, np.array([np.interp(sides, found.stations, one).max(axis=0) for one in shears.T]).T

    def bare_checks(self, camber: float) -> list[Check]:
        """Strength and deflection, with no help from a slab."""
        I = self.section.Ix
        return [*self.steel_checks(self.case.strength), *bare.deflections(self.case, self.span, I, camber)]

    def steel_checks(self, cases: Envelope) -> list[Check]:
        """The strength of the steel alone, under these cases."""
        checks = [bare.flexure(self.case, self.section, self.Fy, self.span, cases), self.gross_shear(cases)]
        if not len(self.stations):
            return checks
        moment, shear = self.forces(cases)
        force = moment / self.tees.d_effec
        return [*checks, *self.opening_checks(cases, (force, force), shear)]

    def gross_shear(self, cases: Envelope) -> Check:
        """Of the solid web at a support."""
        top, bottom = self.beam.top, self.beam.bottom
        tw = min(top.tw, bottom.tw)
        Cv = Cv1((self.beam.dg - (top.depth - top.h + bottom.depth - bottom.h) / 2) / tw, 5.34, self.Fy)
        terms = ("Fy", self.Fy, "Pa"), ("dg", self.beam.dg, "m"), ("tw", tw, "m"), ("Cv1", Cv, "")
        Vn = 0.6 * self.Fy * self.beam.dg * tw * Cv
        strength = Strength(Vn, 0.9, f"{GUIDE} 3.5", "shear of the gross web", "Vn = 0.6*Fy*dg*tw*Cv1", terms)
        Vu, name = cases.peak_shear(self.span.start, self.span.end)
        return strength_check("shear", Vu, "N", strength, name, self.span.label)

    def place(self, row: int) -> str:
        """Of one opening, in words."""
        return (
            f"{self.span.label}, opening at "
            f"{self.case.basis.units.length(self.stations[row] - self.span.start)}"
        )

    def worst(self, check_id: str, demands: Array, unit: str, strength: Strength, cases: Envelope) -> Check:
        """The check at the opening and case with the greatest demand."""
        row, column = np.unravel_index(demands.argmax(), demands.shape)
        return strength_check(
            check_id, demands[row, column], unit, strength, cases.names[column], self.place(int(row))
        )

    def opening_checks(self, cases: Envelope, axial: tuple[Array, Array], shear: Array) -> list[Check]:
        """`axial` are the forces in the top and bottom tees, and `shear` is what the two share."""
        tees, Fy, bending, shearing = self.tees, self.Fy, [], []
        for index, (tee, net, force) in enumerate(zip(tees.critical, tees.net, axial, strict=True)):
            own = shear * tee.area / sum(one.area for one in tees.critical)
            # The posts at its ends stop it warping.
            buckling = tee_compressive_strength(tee, Fy, 0.65 * tees.length, tees.length, tees.length / 2)
            Pc = np.where((force > 0) == (index == 0), buckling.design, 0.9 * Fy * tee.area)
            Mc, Mvr = tee_flexural_strength(tee, Fy, 0.0, True).design, own * tees.length / 2
            share = np.abs(force) / Pc
            ratios = np.where(share >= 0.2, share + 8 / 9 * Mvr / Mc, share / 2 + Mvr / Mc)
            at = np.unravel_index(ratios.argmax(), ratios.shape)
            check = interaction_check(
                (force[at], Pc[at], Mvr[at], Mc, 0.0, Mc), "", cases.names[at[1]], self.place(int(at[0]))
            )
            state = f"Vierendeel bending of the {('top', 'bottom')[index]} tee"
            bending.append(replace(check, id="vierendeel", clause=f"{GUIDE} 3.2", limit_state=state))
            shearing.append(
                self.worst("net_shear", own, "N", stem_shear_strength(net.depth, net.tw, Fy), cases)
            )
        checks = [max(found, key=lambda check: check.ratio) for found in (bending, shearing)]
        return [*checks, *self._post_checks(cases, axial[1])] if len(self.posts) else checks

    def _post_checks(self, cases: Envelope, force: Array) -> list[Check]:
        beam, Fy, horizontal = self.beam, self.Fy, np.zeros_like(force)
        horizontal[self.posts] = np.abs(force[self.posts + 1] - force[self.posts])
        halves = []
        for parent, tee in zip((beam.top, beam.bottom), self.tees.net, strict=True):
            if beam.b is None:
                arm, strength = 0.45 * beam.ho, cellular_post_strength(beam.ho, beam.spacing, parent.tw, Fy)
            else:
                arm = beam.ho / 2
                strength = castellated_post_strength(beam.e, beam.b, arm, tee.tw, Fy)
            halves.append(self.worst("web_post_buckling", horizontal * arm, "N*m", strength, cases))
        waist = horizontal_shear_strength(beam.e, min(beam.top.tw, beam.bottom.tw), Fy)
        return [
            max(halves, key=lambda check: check.ratio),
            self.worst("horizontal_shear", horizontal, "N", waist, cases),
        ]


class CompositeExpandedSpan:
    """Studs are spread evenly. What they cannot pass to the slab by an opening, the top tee carries."""

    def __init__(self, steel: ExpandedSpan) -> None:
        self._steel, case, span, beam = steel, steel.case, steel.span, steel.beam
        self._flange = flange = case.flanges[span.index]
        self._studs = Studs(flange, beam.top, case.basis.settings.stud_diameter or DIAMETER)
        self._half = (span.end - span.start) / 2
        self._crushing = 0.85 * flange.fc * flange.b * flange.tc
        self._full = min(steel.Fy * steel.section.area, self._crushing)
        self._inertia = composite_inertia(beam, flange.b, flange.tc, flange.hr, flange.fc, flange.wc)
        fewest = math.ceil(self._studs.fewest(2 * self._half) / 2)
        self.least, self.ductile, self.most = (
            max(self._studs.count_for(force, self._half), fewest)
            for force in (LEAST_ACTION * self._full, ductile_force(self._full, span, self._half), self._full)
        )
        moment = case.strength.diagrams.moment[case.strength.within(span.start, span.end)]
        if -moment.min() > 0.01 * moment.max() or not len(steel.stations):  # the guide covers simple spans
            self.least = self.most + 1

    def counts(self, n: int) -> tuple[int, ...]:
        """The studs in each length of the span, for a trial number n."""
        return (2 * n,)

    def checks(self, n: int, camber: float) -> list[Check]:
        """Those that depend on the number of studs."""
        steel, flange, sum_Qn = self._steel, self._flange, self._studs.force(n, self._half)
        case, span, tees, cases = steel.case, steel.span, steel.tees, steel.case.strength
        moment, shear = steel.forces(cases)
        to_slab = steel.beam.dg - face_distance(tees.critical[1]) + flange.hr + flange.tc
        reach = np.minimum(steel.stations - span.start, span.end - steel.stations)[:, None] / self._half
        most = np.minimum(sum_Qn * reach, self._crushing)
        C = np.zeros_like(moment)
        for _ in range(3):  # the stress block's depth settles at once
            arm = to_slab - C / self._crushing * flange.tc / 2
            C = np.clip(moment / arm, 0.0, most)
        top = np.maximum(moment - C * arm, 0.0) / tees.d_effec
        λ = 0.75 if flange.wc < LIGHTWEIGHT else 1.0
        shear = np.maximum(shear - slab_shear(flange.tc, flange.hr, flange.fc, λ), 0.0)
        bare_I = steel.section.Ix
        I = bare_I + math.sqrt(min(sum_Qn / self._full, 1.0)) * (STIFFNESS * self._inertia - bare_I)
        return [
            self._flexure(moment, most, to_slab),
            *steel.opening_checks(cases, (top, C + top), shear),
            *bare.deflections(case, span, I, camber, None if case.shored else bare_I),
        ]

    def _flexure(self, moment: Array, most: Array, to_slab: float) -> Check:
        """The moment at which the bottom tee yields."""
        steel, (top, bottom) = self._steel, self._steel.tees.critical
        T = steel.Fy * bottom.area
        C = np.minimum(most, T)
        arm, To = to_slab - C / self._crushing * self._flange.tc / 2, np.minimum(T - C, steel.Fy * top.area)
        Mn = C * arm + To * steel.tees.d_effec
        row, column = np.unravel_index((moment / Mn).argmax(), moment.shape)
        terms = (
            ("C", float(C[row, 0]), "N"),
            ("dc", float(arm[row, 0]), "m"),
            ("To", float(To[row, 0]), "N"),
            ("deffec", steel.tees.d_effec, "m"),
        )
        strength = Strength(
            float(Mn[row, 0]),
            0.9,
            f"{GUIDE} 3.3",
            "yielding of the bottom tee",
            "Mn = C*dc + To*deffec",
            terms,
        )
        name = steel.case.strength.names[column]
        return strength_check("flexure", moment[row, column], "N*m", strength, name, steel.place(int(row)))

    def holds_evenly(self, count: int) -> bool:
        """Whether this many studs are enough when they are spaced evenly."""
        return True

    def fixed_checks(self) -> list[Check]:
        """Those that no number of studs changes."""
        steel = self._steel
        wet = (
            []
            if steel.case.shored
            else steel.steel_checks(steel.case.wet(steel.case.basis.loads.construction))
        )
        return [
            steel.gross_shear(steel.case.strength),
            *(replace(one, id=f"construction_{one.id}") for one in wet),
        ]
