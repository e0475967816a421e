"""Checks a span of planks with known strands, or finds the lightest pattern that works."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from design.aci318.prestressed.strand import FPU
from design.assessment.records import Check
from design.basis.design_basis import DesignBasis
from design.basis.groups import grouped
from design.checkers.precast.pci import service, strength
from design.checkers.precast.pci.inputs import Build, SimpleSpan, Strands
from design.checkers.precast.pci.span import Loaded, Prestressed
from loadpath.model.planks import WIDTH, PlankSection
from loadpath.units import INCH

_BROKEN = 1.5  # of its design strength


@dataclass(frozen=True, slots=True)
class PlankDesign:
    """Forces are on one plank of the section's width."""

    build: Build
    strands: Strands
    checks: tuple[Check, ...]
    top_steel: bool  # the tension at release needs bonded steel at the top
    fse: float
    erection_camber: float
    final_camber: float

    @property
    def ratio(self) -> float:
        """Of the check that governs."""
        return max(check.ratio for check in self.checks)

    @property
    def cracked(self) -> bool:
        """Whether service load cracks it."""
        return any(check.limit_state == "Class T" for check in self.checks)


def patterns(section: PlankSection) -> list[Strands]:
    """From the lightest. The most is what the webs of a plank of this depth hold."""
    scale, most = (
        section.width / WIDTH,
        8 if section.depth < 9 * INCH else 10 if section.depth < 13 * INCH else 14,
    )
    small = [Strands(max(round(count * scale), 2), 0.375 * INCH) for count in (4, 5, 6)]
    counts = range(max(round(4 * scale), 2), max(round(most * scale), 2) + 1)
    return [*dict.fromkeys(small), *map(Strands, counts)]


def check_span(build: Build, span: SimpleSpan, strands: Strands, basis: DesignBasis) -> PlankDesign:
    """Every check of one span, with these strands."""
    return _checked(Prestressed(Loaded(build, span, basis), strands))


@grouped
def design_span(
    build: Build, span: SimpleSpan, strands: Strands | None, stronger: Sequence[float], basis: DesignBasis
) -> PlankDesign:
    """The lightest design that holds, uncracked if any is; failing that, the one that comes nearest.

    `stronger` are further values of f'c to try. A topping that does more harm than good is left out.
    """
    tried: list[PlankDesign] = []
    builds = [build, *(replace(build, fc=fc) for fc in stronger)]
    builds += [replace(builds[-1], topping=0.0)] if build.topping else []
    for one in builds:
        loaded = Loaded(one, span, basis)
        choices = [strands] if strands else patterns(one.section)
        hopeless = loaded.factored.moment.max() / (0.9 * FPU * one.dp)
        for choice in [choice for choice in choices if choice.area >= hopeless] or choices[-1:]:
            tried.append(design := _checked(Prestressed(loaded, choice)))
            if design.ratio <= 1 and not design.cracked:
                return design
        if holding := [design for design in tried if design.ratio <= 1]:
            return holding[0]
    return min(
        tried,
        key=lambda design: sum(max(check.ratio - 1, 0.0) for check in design.checks if check.unit != "m"),
    )


def _checked(plank: Prestressed) -> PlankDesign:
    flexure, shear = strength.flexure(plank), strength.shear(plank)
    squeezed, stretched = service.release_stresses(plank)
    checks = (
        flexure,
        shear,
        *strength.minimum_strength(plank, flexure, shear),
        *([strength.horizontal_shear(plank)] if plank.loaded.build.topping else []),
        squeezed,
        *([stretched] if stretched.ratio <= 1 else []),
        *service.service_stresses(plank),
        # Deflection means nothing in a plank that would break.
        *(service.deflections(plank) if flexure.ratio <= _BROKEN else ()),
    )
    return PlankDesign(
        plank.loaded.build, plank.strands, checks, stretched.ratio > 1, plank.fse, *service.cambers(plank)
    )
