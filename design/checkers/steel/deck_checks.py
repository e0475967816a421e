"""The limit states of one deck profile on a floor's strips. Forces and properties are per unit width."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from design import sdi
from design.aci318.flexure import (
    flexural_strength,
    minimum_slab_steel,
    required_steel,
    tension_controlled_steel,
)
from design.aci318.materials import shear_root
from design.aci318.phi import PHI_SHEAR
from design.assessment.checks import strength_check
from design.assessment.deflection import deflection_limit
from design.assessment.records import Check, Term
from design.basis.design_basis import DesignBasis
from design.basis.rounding import rounded_up
from design.forces.one_way.deck_strips import DeckStrips
from design.forces.steel.flange import LIGHTWEIGHT, SlabFlange
from design.requirements.deck import OverhangBars, RibBars
from design.sdi.composite import average_inertia, shear_strength
from design.sdi.construction import CONCRETE_FACTOR, CONSTRUCTION_FACTOR, DECK_FACTOR, ROOF_WORKER, UNIFORM, E
from design.sdi.spans import COEFFICIENTS
from design.strength import Strength
from loadpath.actions.cases import L
from loadpath.actions.combinations import Combinations
from loadpath.geometry.shapes import Array
from loadpath.model.stated.steel import DeckProfile
from loadpath.units import FOOT, INCH

_BAR_DEPTH = 1.25 * INCH  # from the face of the concrete to a bar's centre
_SPARE = 1.02  # on the area of bars that flexure needs
_SPAN_OVER_DEPTH = np.array([10.0, 20.0, 24.0, 28.0])  # ACI 318, one-way slabs, by continuity
_OF_A_STRIP = ("N", "N*m", "m^2", "m^3", "m^4")  # the units of what grows with its width


def _strip_check(
    check_id: str, demand: float, unit: str, strength: Strength, combination: str, location: str
) -> Check:
    """With its units per width, so that a US sheet shows a strip one foot wide."""
    terms = tuple((name, value, own + "/m" * (own in _OF_A_STRIP)) for name, value, own in strength.terms)
    return strength_check(
        check_id, demand, f"{unit}/m", replace(strength, terms=terms), combination, location
    )


@dataclass(frozen=True, eq=False)
class DeckCase:
    """Some strips of a deck. Each check is of the worst of them, and `coefficients` has one value a strip."""

    strips: DeckStrips
    basis: DesignBasis

    def _worst(self, combinations: Combinations, loads: Array, effect: Array) -> tuple[float, str, int]:
        """The greatest of `effect` times a combined load, with its combination and its row."""
        own = combinations.on(loads)
        values = loads @ own.factors * effect[:, None]
        row, column = np.unravel_index(values.argmax(), values.shape)
        return max(float(values[row, column]), 0.0), own.names[column], int(row)

    def place(self, row: int) -> str:
        """A strip, in words."""
        kind = "span" if self.strips.continuity[row] > 0 else "overhang"
        return f"{self.basis.units.length(self.strips.lengths[row])} {kind}"

    def moment(self, coefficients: Array) -> tuple[float, str, int]:
        """The greatest factored moment, with its combination and its row. Coefficients are of w L²."""
        effect = coefficients * self.strips.lengths**2
        return self._worst(self.basis.loads.strength, self.strips.bending, effect)

    def flexure(self, coefficients: Array, strength: Strength) -> Check:
        """Coefficients are of w L²."""
        Mu, name, row = self.moment(coefficients)
        return _strip_check("flexure", Mu, "N*m", strength, name, self.place(row))

    def shear(self, strength: Strength) -> Check:
        """At the support of a simple span or an overhang."""
        effect = self.strips.lengths * np.where(self.strips.continuity > 0, 0.5, 1.0)
        Vu, name, row = self._worst(self.basis.loads.strength, self.strips.shearing, effect)
        return _strip_check("shear", Vu, "N", strength, name, self.place(row))

    def deflection(self, coefficients: Array, I: float) -> Check:
        """Under transient load. Coefficients are of w L⁴ / E I."""
        strips, roof = self.strips, not self.strips.bending[:, L].any()
        lengths = strips.lengths * np.where(strips.continuity > 0, 1, 2)
        effect = coefficients * strips.lengths**4 / (E * I) / lengths
        share, name, row = self._worst(self.basis.loads.transient, strips.bending, effect)
        limit = deflection_limit(
            "live_deflection", float(lengths[row]), roof, self.basis.settings, self.basis.units
        )
        return limit.check(share * lengths[row], name, self.place(row), Term("I", I, "m^4/m"))

    def by_continuity(self, value: Callable[[int], float]) -> Array:
        """For each strip, the value for its number of spans, which is none in an overhang."""
        return np.array([value(spans) for spans in range(4)])[np.maximum(self.strips.continuity, 0)]


def roof_checks(case: DeckCase, profile: DeckProfile) -> list[Check]:
    """Bare deck, under the roof's loads and under a worker."""

    def strength(S: float) -> Strength:
        terms = ("Fy", profile.Fy, "Pa"), ("S", S, "m^3")
        return Strength(profile.Fy * S, 0.9, "SDI roof deck", "yielding", "Mn = Fy*S", terms)

    sagging = case.flexure(case.by_continuity(lambda n: COEFFICIENTS[n].sagging), strength(profile.Sp))
    hogging = case.flexure(
        case.by_continuity(lambda n: COEFFICIENTS[n].hogging_all_loaded), strength(profile.Sn)
    )
    point = case.by_continuity(lambda n: COEFFICIENTS[n].point)
    worker = CONSTRUCTION_FACTOR * ROOF_WORKER * case.strips.lengths * point
    row = int(worker.argmax())
    return [
        max(sagging, hogging, key=lambda check: check.ratio),
        _strip_check(
            "construction_flexure",
            worker[row],
            "N*m",
            strength(profile.Sp),
            f"{CONSTRUCTION_FACTOR} x a worker",
            case.place(row),
        ),
        case.deflection(case.by_continuity(lambda n: COEFFICIENTS[n].deflection), profile.I),
    ]


def composite_checks(case: DeckCase, profile: DeckProfile, slab: SlabFlange) -> list[Check]:
    """As simple spans, since nothing reinforces the top of the slab over the beams."""
    h, every = slab.tc + slab.hr, np.ones(len(case.strips.lengths))
    return [
        case.flexure(every / 8, sdi.unstudded_strength(profile, h, slab.hr, slab.fc, slab.wc)),
        case.shear(shear_strength(profile, h, slab.fc, slab.wc)),
        case.deflection(every * 5 / 384, average_inertia(profile, h, slab.hr, slab.fc, slab.wc)),
    ]


def unshored_check(case: DeckCase, profile: DeckProfile, slab: SlabFlange, shores: int = 0) -> Check:
    """With `shores` rows of shoring in each span that needs any."""
    concrete, live = (
        slab.wc * (slab.tc + slab.hr / 2),
        max(case.basis.settings.construction_live or 0.0, UNIFORM),
    )
    allowed = case.by_continuity(lambda n: sdi.unshored_span(profile, concrete, max(n, 1), live))
    propped = (case.strips.lengths > allowed) & (shores > 0)
    lengths = np.where(propped, case.strips.lengths / (shores + 1), case.strips.lengths)
    allowed = np.where(propped, sdi.unshored_span(profile, concrete, shores + 1, live), allowed)
    row = int((lengths / allowed).argmax())
    return Check(
        id="unshored_span",
        clause="SDI construction loads",
        combination=f"{CONCRETE_FACTOR} x wet concrete + {DECK_FACTOR} x deck"
        f" + {CONSTRUCTION_FACTOR} x construction load",
        location=f"{case.basis.units.length(case.strips.lengths[row])} span"
        + ", between shores" * bool(propped[row]),
        demand=float(lengths[row]),
        capacity=float(allowed[row]),
        unit="m",
        limit_state="bending or sag of the deck",
        terms=(
            Term("wc", concrete, "Pa"),
            Term("Fy", profile.Fy, "Pa"),
            Term("Sp", profile.Sp, "m^3/m"),
            Term("Sn", profile.Sn, "m^3/m"),
            Term("I", profile.I, "m^4/m"),
        ),
    )


def reinforced_checks(
    case: DeckCase, slab: SlabFlange, fy: float, overhang: bool
) -> tuple[list[Check], RibBars | OverhangBars]:
    """The slab with bars of its own: in the bottom of a span, or the top of an overhang. ACI 318."""
    h, strips = slab.tc + slab.hr, case.strips
    sideways = bool((strips.continuity < 0).any())
    d = slab.tc / 2 if sideways else max(h - _BAR_DEPTH, h / 2)
    ribs = 1.0 if sideways else 0.5 if slab.hr > 1.75 * INCH else 0.4
    width = ribs if overhang else 1.0  # of the compression face
    Mu, name, row = case.moment(np.where(strips.continuity > 0, 1 / 8, 1 / 2))
    section = width, d, slab.fc, fy, case.basis.code
    most = tension_controlled_steel(*section, hf=d if overhang else slab.tc)
    needed = required_steel(Mu, *section)
    needed = _SPARE * (most if needed is None else min(needed, most))
    step = case.basis.bars.step(0.01 * INCH**2 / FOOT, 10e-6)
    As = rounded_up(max(needed, minimum_slab_steel(1.0, slab.tc, fy, case.basis.code)), step)
    bending = flexural_strength(width, d, min(As, most), slab.fc, fy, case.basis.code)
    bending = replace(bending, limit_state="yielding of the bars")
    lam = 0.75 if slab.wc < LIGHTWEIGHT else 1.0
    Vc = 2 * lam * shear_root(slab.fc) * max(ribs * d, slab.tc / 2)
    shear = Strength(
        Vc, PHI_SHEAR, "ACI 318 one-way shear", "shear in the ribs", "Vn = Vc", (("Vc", Vc, "N"),)
    )
    least = strips.lengths / _SPAN_OVER_DEPTH[np.maximum(strips.continuity, 0)]
    thickness = Check(
        id="thickness",
        clause="ACI 318, least thickness of one-way slabs",
        combination="",
        location=case.place(int(least.argmax())),
        demand=float(least.max()),
        capacity=h,
        unit="m",
        limit_state="deflection",
    )
    bars = OverhangBars(As, float(strips.lengths.max()), sideways) if overhang else RibBars(As, d)
    flexure = _strip_check("flexure", Mu, "N*m", bending, name, case.place(row))
    return [flexure, case.shear(shear), thickness], bars
