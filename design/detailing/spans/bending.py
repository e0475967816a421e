"""Flexure of one span, with its bars as they are known or as they need to be."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from design.aci318.flexure import layered_strength, minimum_beam_steel, minimum_slab_steel, neutral_axis
from design.aci318.materials import CRUSHING_STRAIN, clause, root
from design.aci318.phi import least_flexural_strain
from design.assessment.checks import broken_rule, strength_check
from design.assessment.records import Check
from design.detailing.bars import first_that
from design.detailing.spans.faces import (
    Face,
    SpanSection,
    buildable_faces,
    fullest_faces,
    spare_faces,
    widest_spacing,
)
from design.strength import Strength
from loadpath.actions.combinations import Peak

_PHI_PLAIN = 0.6


@dataclass(frozen=True, slots=True)
class Bending:
    """A section at its flexural strength."""

    strength: Strength
    strain: float  # εt


@lru_cache(maxsize=65536)
def bending(section: SpanSection, tension: Face, compression: Face | None, sagging: bool) -> Bending:
    """By strain compatibility, with the flange only in sagging."""
    made, flange = section.materials, section.flange if sagging else None
    layers = [(tension.area, max(section.h - tension.inset, section.h / 10))]
    layers += [(compression.area, compression.inset)] if compression else []
    c = neutral_axis(section.bw, layers, made.fc, made.fy, flange)
    if compression and c < compression.inset:  # it is not in compression, and is left out as by hand
        return bending(section, tension, None, sagging)
    strength = layered_strength(section.bw, layers, made.fc, made.fy, made.code, flange)
    return Bending(strength, CRUSHING_STRAIN * (section.h - tension.outer - c) / c)


def _ductile(section: SpanSection, found: Bending) -> bool:
    return found.strain >= least_flexural_strain(section.materials.fy, section.materials.code)


def counted(section: SpanSection, tension: Face, other: Face | None, Mu: float, sagging: bool) -> Bending:
    """Compression steel must be tied, so it is counted only in a beam that needs it."""
    alone = bending(section, tension, None, sagging)
    enough = _ductile(section, alone) and alone.strength.design >= Mu
    return alone if enough or section.slab or other is None else bending(section, tension, other, sagging)


def least_steel(section: SpanSection, face: Face) -> float:
    """As,min. ACI 318-19 7.6.1 and 9.6.1, 318-11 10.5."""
    made = section.materials
    if section.slab:
        return minimum_slab_steel(section.bw, section.h, made.fy, made.code)
    return minimum_beam_steel(section.bw, section.h - face.inset, made.fc, made.fy)


def _spared_minimum(section: SpanSection, found: Bending, Mu: float) -> bool:
    """A third more than is needed is enough in a beam. ACI 318-19 9.6.1.3, 318-11 10.5.3."""
    return not section.slab and found.strength.design >= 4 / 3 * Mu


def choose_face(
    section: SpanSection, Mu: float, sagging: bool, other: Face | None, at_least: float = 0.0
) -> tuple[Face, Face | None]:
    """The lightest bars that work, and the compression steel that they need; or else the strongest.

    `other` is the opposite face, if that is known.
    """
    faces = buildable_faces(section)
    fy, h = section.materials.fy, section.h

    def hopeful(face: Face) -> bool:
        return face.area >= at_least and (0.9 * face.area * fy * (h - face.inset) >= Mu or face is faces[-1])

    strongest: tuple[float, Face, Face | None] = (0.0, faces[0], None)
    # Compression steel is first added only for the strain limit, and as a last resort for strength.
    options = (*faces, *spare_faces(section))
    for aim, face in ((aim, face) for aim in (0.0, Mu) for face in options if hopeful(face)):
        found, help_ = _with_help(section, face, other, sagging, aim)
        if not _ductile(section, found):
            continue
        if found.strength.design >= Mu and (
            face.area >= least_steel(section, face) or _spared_minimum(section, found, Mu)
        ):
            return face, help_
        strongest = max(strongest, (found.strength.design, face, help_), key=lambda one: one[0])
    for face in reversed(faces) if not strongest[0] else ():
        found, help_ = _with_help(section, face, other, sagging, 0.0)
        if _ductile(section, found):
            return face, help_
    return strongest[1:]


def _with_help(
    section: SpanSection, face: Face, other: Face | None, sagging: bool, Mu: float
) -> tuple[Bending, Face | None]:
    """With the least compression steel that makes it ductile and gives Mu; or else at its strongest."""

    def strength(help_: Face | None) -> float:
        found = bending(section, face, help_, sagging)
        return found.strength.design if _ductile(section, found) else -math.inf

    def serves(help_: Face | None) -> bool:
        return strength(help_) >= Mu

    chosen = None
    if not (section.slab or serves(None)):
        fullest = (other,) if other else fullest_faces(section)
        if any(map(serves, fullest)):
            chosen = other or first_that(serves, (*buildable_faces(section), *reversed(fullest)))
        else:
            chosen = max((None, *fullest), key=strength)
    return bending(section, face, chosen, sagging), chosen


def flexure_checks(
    section: SpanSection, Mu: Peak, face: Face, other: Face | None, sagging: bool
) -> list[Check]:
    """Strength in one sense, and the rules of detailing that the bars in tension break."""
    made, sense = section.materials, "sagging" if sagging else "hogging"
    if not face.area:
        S = section.bw * section.h**2 / 6
        terms = ("lam", made.lam, ""), ("sqrt_fc", root(made.fc), "Pa"), ("Sm", S, "m^3")
        where = clause(made.code, "14.5.2.1", "22.5.1")
        plain = Strength(
            5 * made.lam * root(made.fc) * S,
            _PHI_PLAIN,
            where,
            f"{sense} where there are no bars",
            "Mn = 5*lam*sqrt_fc*Sm",
            terms,
        )
        return [strength_check("flexure", Mu.value, "N*m", plain, Mu.combination)]
    found = counted(section, face, other, Mu.value, sagging)
    check = strength_check(
        "flexure", Mu.value, "N*m", replace(found.strength, limit_state=sense), Mu.combination
    )
    part, code = "7" if section.slab else "9", made.code
    least = 0.0 if _spared_minimum(section, found, Mu.value) else least_steel(section, face)
    strain = least_flexural_strain(made.fy, code)
    return [
        check,
        *broken_rule(
            "minimum_steel",
            clause(code, f"{part}.6.1", "10.5"),
            f"As,min over As, {sense}",
            least / face.area,
            1.0,
            "",
        ),
        *broken_rule(
            "maximum_steel",
            clause(code, f"{part}.3.3.1", "10.3.5"),
            f"least net tensile strain, {sense}",
            strain,
            max(found.strain, 1e-4),
            "",
        ),
        *broken_rule(
            "bar_spacing",
            clause(code, "24.3.2", "10.6.4"),
            f"crack control, {sense}",
            face.spacing,
            widest_spacing(section),
            "m",
        ),
        *broken_rule(
            "bar_fit",
            clause(code, "25.2", "7.6"),
            f"depth taken by the bars, {sense}",
            2 * face.inset - face.outer,
            section.h / 2,
            "m",
        ),
    ]
