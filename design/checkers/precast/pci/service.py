"""Stresses, camber and deflection of a span of planks."""

import math

import numpy as np

from design.aci318.materials import clause, modulus_of_rupture
from design.aci318.prestressed import release_stress_limits, service_stress_limits
from design.aci318.prestressed.strand import EPS
from design.assessment.records import Check, Term
from design.checkers.precast.pci.span import FLEXIBILITY, MIDDLE, Prestressed
from design.checkers.precast.pci.strength import worst
from loadpath.geometry.shapes import Array

# The PCI Design Handbook's multipliers on the elastic movement from prestress, the plank's weight,
# the topping and later dead load.
_AT_ERECTION = np.array([1.80, 1.85, 0.0, 0.0])
_FINAL = {False: np.array([2.45, 2.70, 0.0, 3.00]), True: np.array([2.20, 2.40, 2.30, 3.00])}
_TOPPING_CAST = np.array([0.0, 0.0, 1.0, 0.0])


def _stress(
    check_id: str, where: str, case: str, demand: float, limit: float, state: str, equation: str, fc: Term
) -> Check:
    return Check(
        id=check_id,
        clause=where,
        combination=case,
        demand=max(float(demand), 0.0),
        capacity=limit,
        unit="Pa",
        limit_state=state,
        equation=equation,
        terms=(fc,),
    )


def release_stresses(plank: Prestressed) -> tuple[Check, Check]:
    """Compression at the soffit and tension at the top, where transfer ends and at midspan."""
    loaded, section, length = plank.loaded, plank.loaded.build.section, plank.loaded.span.length
    where, fci = clause(loaded.code, "24.5.3", "18.4.1"), Term("f'ci", plank.fci, "Pa")
    squeezed, stretched = [], []
    for end in (True, False) if length > 4 * plank.transfer else (True,):
        x = min(plank.transfer, length / 2) if end else length / 2
        P = plank.release_force * min(x / plank.transfer, 1.0)
        curving = float(np.interp(x, loaded.x, loaded.plank_moment)) / section.inertia
        compression, tension = release_stress_limits(plank.fci, end)
        soffit = P * plank.precompression(0.0) - curving * section.centroid
        top = -P * plank.precompression(section.depth) - curving * (section.depth - section.centroid)
        state, forms = (
            ("at the ends", ("0.70 f'ci", "6 √f'ci")) if end else ("at midspan", ("0.60 f'ci", "3 √f'ci"))
        )
        squeezed.append(
            _stress("release_compression", where, "release", soffit, compression, state, forms[0], fci)
        )
        stretched.append(_stress("release_tension", where, "release", top, tension, state, forms[1], fci))
    return max(squeezed, key=lambda one: one.ratio), max(stretched, key=lambda one: one.ratio)


def _net_tension(plank: Prestressed, moments: Array) -> Array:
    return np.asarray(plank.loaded.soffit_tension(moments) - plank.force[:, None] * plank.precompression(0.0))


def service_stresses(plank: Prestressed) -> tuple[Check, Check]:
    """Tension at the soffit, and compression at the top of the plank."""
    loaded, cases, build = plank.loaded, plank.loaded.service, plank.loaded.build
    sustained, total, uncracked, transition = service_stress_limits(build.fc)
    fc, tension = Term("f'c", build.fc, "Pa"), _net_tension(plank, cases.moment)
    at, case = worst(tension)
    ft, where = tension[at, case], clause(loaded.code, "24.5.2.1", "18.3.3")
    limit, state, form = (
        (uncracked, "Class U", "7.5 √f'c") if ft <= uncracked else (transition, "Class T", "12 √f'c")
    )
    stretched = _stress("service_tension", where, cases.names[case], ft, limit, state, form, fc)
    top = loaded.top_compression(cases.moment) + plank.force[:, None] * plank.precompression(
        build.section.depth
    )
    limits = np.where(np.arange(len(cases.names)) == 0, sustained, total)  # dead load alone comes first
    at, case = worst(top / limits)
    name, where = cases.names[case], clause(loaded.code, "24.5.4.1", "18.4.2")
    state, form = ("sustained load", "0.45 f'c") if case == 0 else ("total load", "0.60 f'c")
    return stretched, _stress(
        "service_compression", where, name, top[at, case], float(limits[case]), state, form, fc
    )


def _elastic(plank: Prestressed) -> Array:
    """(sections, 4): sag from prestress, the plank's weight, the topping and later dead load."""
    loaded, build = plank.loaded, plank.loaded.build
    young, bare = plank.Eci * build.section.inertia, build.Ec * build.section.inertia
    curvatures = (
        -plank.release_force * plank.transferred * plank.e / young,
        loaded.plank_moment / young,
        loaded.topping_moment / bare,
        (loaded.dead_moment - loaded.bare_moment) / (build.Ec * build.composite[0]),
    )
    return np.asarray(FLEXIBILITY @ np.column_stack(curvatures) * loaded.span.length**2)


def cambers(plank: Prestressed) -> tuple[float, float]:
    """Upwards, at midspan: at erection, and in the long term under dead load."""
    elastic = _elastic(plank)[MIDDLE]
    return -float(elastic @ _AT_ERECTION), -float(elastic @ _FINAL[plank.loaded.build.topping > 0])


def _softening(plank: Prestressed, moments: Array) -> Array:
    """(sections, cases): the further sag from the moment beyond cracking, on the cracked section."""
    loaded, build, (I, yb) = plank.loaded, plank.loaded.build, plank.loaded.build.composite
    excess = (_net_tension(plank, moments) - modulus_of_rupture(build.fc, loaded.lam)).max(axis=0) * I / yb
    n = EPS / build.Ec
    Icr = (
        n
        * plank.Aps
        * build.dp**2
        * max(1 - 1.6 * math.sqrt(n * plank.Aps / (build.section.width * build.dp)), 0.2)
    )
    beyond = moments * np.maximum(excess, 0.0) / np.maximum(moments.max(axis=0), 1e-3)
    return np.asarray(FLEXIBILITY @ beyond * loaded.span.length**2 / build.Ec * max(1 / Icr - 1 / I, 0.0))


def deflections(plank: Prestressed) -> tuple[Check, Check]:
    """Under transient load, and all that follows the fixing of finishes and partitions."""
    loaded, build, span = plank.loaded, plank.loaded.build, plank.loaded.span
    dead, I = loaded.dead_moment[:, None], build.composite[0]
    scale = span.length**2 / (build.Ec * I)
    cracking = _softening(plank, dead)
    live = FLEXIBILITY @ loaded.transient.moment * scale + _softening(plank, dead + loaded.transient.moment)
    creep = _elastic(plank) @ (_FINAL[build.topping > 0] - _AT_ERECTION - _TOPPING_CAST)
    total = FLEXIBILITY @ (loaded.service.moment - dead) * scale + _softening(plank, loaded.service.moment)
    checks = []
    for check_id, sags, names, ratio, state in (
        ("live_deflection", live - cracking, loaded.transient.names, span.live_limit, ""),
        (
            "total_deflection",
            total + creep[:, None] + 2 * cracking,
            loaded.service.names,
            span.total_limit,
            ", after erection",
        ),
    ):
        at, case = worst(sags)
        checks.append(
            Check(
                id=check_id,
                clause=clause(loaded.code, "Table 24.2.2", "Table 9.5(b)"),
                combination=names[case],
                demand=max(float(sags[at, case]), 0.0),
                capacity=span.length / ratio,
                unit="m",
                limit_state=f"L/{ratio:g}{state}",
                equation=f"L / {ratio:g}",
                terms=(Term("L", span.length, "m"), Term("Ec", build.Ec, "Pa"), Term("I", I, "m^4")),
            )
        )
    return checks[0], checks[1]
