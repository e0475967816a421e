"""The strength checks of a span of planks, each at its worst section and combination."""

import numpy as np

from design.aci318.materials import clause, modulus_of_rupture
from design.aci318.prestressed.shear import (
    PHI_SHEAR,
    UNTIED_INTERFACE,
    flexure_shear_strength,
    shear_cracking_moment,
    web_shear_strength,
)
from design.aci318.prestressed.strand import developed
from design.assessment.records import Check, Term
from design.checkers.precast.pci.span import Prestressed
from loadpath.geometry.shapes import Array
from loadpath.units import INCH

_DEEPEST_AT_FULL_SHEAR = 12.5 * INCH  # 318-19 7.6.3.1, 318-11 11.4.6.1(b)


def worst(ratios: Array) -> tuple[int, int]:
    """The section and the combination of the greatest ratio."""
    row, column = divmod(int(ratios.argmax()), ratios.shape[1])
    return row, column


def flexure(plank: Prestressed) -> Check:
    """Near the ends the strands are not fully developed."""
    loaded, strength, cases = plank.loaded, plank.strength, plank.loaded.factored
    Aps, fps, dp, yc = (value for _, value, _ in strength.terms)
    stress, progress = developed(loaded.embedment, plank.fse, fps, plank.strands.diameter)
    phi = np.minimum(0.75 + 0.15 * progress, strength.phi)
    capacity = np.maximum(phi * Aps * stress * (dp - yc * stress / fps), 1e-3)
    at, case = worst(cases.moment / capacity[:, None] * (stress > 0)[:, None])
    return Check(
        id="flexure",
        clause=strength.clause,
        combination=cases.names[case],
        demand=max(float(cases.moment[at, case]), 0.0),
        capacity=float(capacity[at]),
        unit="N*m",
        limit_state=strength.limit_state if progress[at] == 1 else "strands not fully developed",
        equation=strength.equation,
        terms=(
            Term("φ", float(phi[at])),
            Term("Aps", Aps, "m^2"),
            Term("fps", float(stress[at]), "Pa"),
            Term("dp", dp, "m"),
            Term("yc", float(yc * stress[at] / fps), "m"),
        ),
    )


def minimum_strength(plank: Prestressed, flexural: Check, shearing: Check) -> list[Check]:
    """It must not break as it cracks, unless it has twice the strength that it needs."""
    if max(flexural.ratio, shearing.ratio) <= 0.5:
        return []
    loaded, (I, yb) = plank.loaded, plank.loaded.build.composite
    at = int(loaded.factored.moment.max(axis=1).argmax())
    fr = modulus_of_rupture(loaded.build.fc, loaded.lam)
    fpe = plank.force[at] * plank.precompression(0.0)
    Mcr = (fr + fpe - loaded.soffit_tension(np.zeros((1, 1)))[at, 0]) * I / yb
    return [
        Check(
            id="minimum_strength",
            clause=clause(loaded.code, "7.6.2.1", "18.8.2"),
            combination="",
            demand=max(1.2 * float(Mcr), 0.0),
            capacity=plank.strength.design,
            unit="N*m",
            limit_state="1.2 times the cracking moment",
            equation="φ Mn",
            terms=(Term("φ", plank.strength.phi), Term("Mn", plank.strength.nominal, "N*m")),
        )
    ]


def _beyond_the_faces(plank: Prestressed) -> Array:
    """1 at the sections from half the depth past each support's face, rounded towards the support."""
    loaded, span = plank.loaded, plank.loaded.span
    reach = loaded.build.height / 2 - loaded.x[1]
    first, last = (min(face + reach, span.length / 3) for face in span.faces)
    return np.asarray((loaded.x > first) & (loaded.x < span.length - last), dtype=float)


def shear(plank: Prestressed) -> Check:
    """The lesser of web shear and flexure shear."""
    loaded, cases, build = plank.loaded, plank.loaded.factored, plank.loaded.build
    section, (I, yb) = build.section, build.composite
    bw, dp = section.web_width, max(build.dp, 0.8 * build.height)
    height = min(yb, section.depth)
    fpc = plank.force * plank.precompression(height)
    fpc = np.maximum(fpc + loaded.bare_moment * (height - section.centroid) / section.inertia, 0.0)
    Vcw = web_shear_strength(build.fc, fpc[:, None], bw, dp, loaded.lam)
    fd, Vd = loaded.soffit_tension(loaded.dead_moment[:, None]), loaded.dead_shear[:, None]
    fpe = plank.force[:, None] * plank.precompression(0.0)
    Mcre = shear_cracking_moment(build.fc, I / yb, fpe, fd, loaded.lam)
    slope = np.maximum(cases.shear - Vd, 0.0) / np.maximum(cases.moment - loaded.dead_moment[:, None], 1e-3)
    Vci = flexure_shear_strength(build.fc, bw, dp, Vd, slope, Mcre, loaded.lam)
    k = 0.5 if section.depth > _DEEPEST_AT_FULL_SHEAR and section.solid_share < 0.95 else 1.0
    capacity = PHI_SHEAR * np.minimum(k * Vcw, Vci)
    at, case = worst(cases.shear / capacity * _beyond_the_faces(plank)[:, None])
    web = k * Vcw[at, 0] <= Vci[at, case]
    return Check(
        id="shear",
        clause=clause(loaded.code, "22.5.6.3", "11.3.3"),
        combination=cases.names[case],
        demand=float(cases.shear[at, case]),
        capacity=float(capacity[at, case]),
        unit="N",
        limit_state="web shear" if web else "flexure shear",
        equation="φ min(k Vcw, Vci)",
        terms=(
            Term("φ", PHI_SHEAR),
            Term("k", k),
            Term("Vcw", float(Vcw[at, 0]), "N"),
            Term("Vci", float(Vci[at, case]), "N"),
            Term("bw", bw, "m"),
            Term("dp", dp, "m"),
            Term("fpc", float(fpc[at]), "Pa"),
        ),
    )


def horizontal_shear(plank: Prestressed) -> Check:
    """At the joint with the topping, which has no ties."""
    cases, build = plank.loaded.factored, plank.loaded.build
    at, case = worst(cases.shear * _beyond_the_faces(plank)[:, None])
    bv, d = build.section.width, max(build.dp, 0.8 * build.height)
    return Check(
        id="horizontal_shear",
        clause=clause(plank.loaded.code, "16.4.4.2", "17.5.3.1"),
        combination=cases.names[case],
        demand=float(cases.shear[at, case]),
        capacity=PHI_SHEAR * UNTIED_INTERFACE * bv * d,
        unit="N",
        limit_state="bond of the topping",
        equation="φ vnh bv d",
        terms=(
            Term("φ", PHI_SHEAR),
            Term("vnh", UNTIED_INTERFACE, "Pa"),
            Term("bv", bv, "m"),
            Term("d", d, "m"),
        ),
    )
