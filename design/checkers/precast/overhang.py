"""A plank that runs on past its last support. Its strands are on the wrong side, and are not counted."""

from dataclasses import dataclass, replace

from design.aci318.flexure import flexural_strength, minimum_slab_steel, tension_controlled_steel
from design.aci318.materials import clause, lightweight_factor, root, shear_root
from design.aci318.phi import PHI_TENSION
from design.aci318.prestressed.shear import PHI_SHEAR
from design.assessment.checks import strength_check
from design.assessment.records import Check, Term
from design.basis.design_basis import DesignBasis
from design.checkers.precast.pci.inputs import Build
from design.forces.one_way.planks import LoadedPlank
from loadpath.actions.cases import D
from loadpath.units import INCH

_LEDGE = 0.6  # m past the support's face: plain concrete may carry a ledge, but never a cantilever
_TOP_COVER = 1.25 * INCH  # to the centre of the top steel
_SPARE = 1.02  # on the area of bars that flexure needs


@dataclass(frozen=True, slots=True)
class Overhang:
    """The design of one overhang."""

    checks: tuple[Check, ...]
    top_steel: float  # in one plank


def design_overhang(
    build: Build, loaded: LoadedPlank, limits: tuple[float, float], fy: float, basis: DesignBasis
) -> Overhang:
    """With the top steel that it needs. `limits` are L over live and total deflection."""
    length, clear, shear, moment = loaded.piece.length, loaded.piece.clear, loaded.shear, loaded.moment
    code, combinations = basis.code, basis.loads.strength.on(moment)
    section, (I, yb) = build.section, build.composite
    b, lam = section.width, lightweight_factor(build.unit_weight, code)
    governing = int((moment @ combinations.factors).argmax())
    name, factors = combinations.names[governing], combinations.factors[:, governing]
    Mu, Vu = max(float(moment @ factors), 0.0) * b, max(float(shear @ factors), 0.0) * b
    d = build.height - _TOP_COVER
    Vc = 2 * lam * shear_root(build.fc) * section.web_width * d
    shearing = Check(
        id="shear",
        clause=clause(code, "22.5.5.1", "11.2.1.1"),
        combination=name,
        demand=Vu,
        capacity=PHI_SHEAR * Vc,
        unit="N",
        limit_state="webs without prestress",
        equation="φ Vc",
        terms=(Term("φ", PHI_SHEAR), Term("Vc", Vc, "N")),
    )
    Sm = section.inertia / (section.depth - section.centroid)
    if clear <= _LEDGE and Mu <= (plain := 0.6 * 5 * lam * root(build.fc) * Sm):
        terms = (Term("φ", 0.6), Term("λ", lam), Term("f'c", build.fc, "Pa"), Term("Sm", Sm, "m^3"))
        flexure = Check(
            id="flexure",
            clause=clause(code, "14.5.2.1", "22.5.1"),
            combination=name,
            demand=Mu,
            capacity=plain,
            unit="N*m",
            limit_state="plain concrete",
            equation="φ 5 λ √f'c Sm",
            terms=terms,
        )
        return Overhang((flexure, shearing), 0.0)
    # The block stays in the bottom flange, and the section tension-controlled.
    most = tension_controlled_steel(b, d, build.fc, fy, code, hf=section.flange)
    lever = d - most * fy / (0.85 * build.fc * b) / 2  # the least, with the deepest block
    least = minimum_slab_steel(b, section.area / b + build.topping, fy, code)
    As = min(max(_SPARE * Mu / (PHI_TENSION * fy * lever), least), most)
    strength = replace(flexural_strength(b, d, As, build.fc, fy, code), limit_state="top steel")
    flexure = strength_check("flexure", Mu, "N*m", strength, name)
    variable = float(moment[D + 1 :].max())
    cracked = (moment[D] + variable) * b * (build.height - yb) / I > 5 * lam * root(build.fc)
    sag = b * length**2 / (3 * build.Ec * I * (0.25 if cracked else 1.0))
    deflections = (
        Check(
            id=check_id,
            clause=clause(code, "Table 24.2.2", "Table 9.5(b)"),
            combination=case,
            demand=max(load * sag, 0.0),
            capacity=2 * length / ratio,
            unit="m",
            limit_state=f"L/{ratio:g}",
            equation=f"2 L / {ratio:g}",
            terms=(Term("L", length, "m"),),
        )
        for check_id, case, load, ratio in (
            ("live_deflection", "L", variable, limits[0]),
            ("total_deflection", "D + L", variable + 2 * float(moment[D]), limits[1]),
        )
    )
    return Overhang((flexure, shearing, *deflections), As)
