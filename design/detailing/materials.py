"""The concrete and the bars of a member, with the inputs that they rest on."""

import math
from dataclasses import dataclass
from typing import Protocol

from design.aci318.bars import STEEL_WEIGHT
from design.aci318.materials import GRADE_60, elastic_modulus, lightweight_factor
from design.assessment.records import Term
from design.basis.design_basis import DesignBasis
from design.requirements.concrete import AsReinforcedConcrete
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.elements import Element, FrameElement, Material, Slab
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Substance
from loadpath.model.reinforcement import Reinforcement
from loadpath.model.requirements import Requirement
from loadpath.model.settings import DEFAULT_CONCRETE_DENSITY, DEFAULT_CONCRETE_STRENGTH, Overrides
from loadpath.sections import Shape
from loadpath.units import GRAVITY, INCH, PCF

# Indoors. ACI 318-19 Table 20.5.1.3.1, 318-11 7.7.1.
FRAME_COVER, PLATE_COVER = 1.5 * INCH, 0.75 * INCH
_THINNEST = 0.09  # m: a thinner solid of unknown material is not taken for concrete
_LIGHTEST = 90 * PCF  # of structural concrete


@dataclass(frozen=True, slots=True)
class Materials:
    """Concrete and bars, in Pa, m and N/m³."""

    fc: float
    code: Code
    cover: float = FRAME_COVER
    fy: float = GRADE_60
    wc: float = DEFAULT_CONCRETE_DENSITY

    @property
    def Ec(self) -> float:
        """The concrete's modulus."""
        return elastic_modulus(self.fc, self.wc)

    @property
    def lam(self) -> float:
        """λ, for lightweight concrete."""
        return lightweight_factor(self.wc, self.code)


class Specified(Protocol):
    """An element, or its properties with no trace of where it is."""

    @property
    def material(self) -> Material:
        """What it is made of."""

    @property
    def overrides(self) -> Overrides:
        """What the project file says of it."""

    def detail(self, kind: type[Reinforcement]) -> Reinforcement | None:
        """Its bars, if any are known."""


def is_concrete(element: Element) -> bool:
    """A solid of unknown material is weighed as concrete, so it is checked as that too."""
    if element.material.substance is not Substance.UNKNOWN:
        return element.material.substance.is_concrete
    if isinstance(element, FrameElement):
        solid = element.section.shape in (Shape.RECTANGLE, Shape.CIRCLE)
        return solid and min(element.section.width, element.section.depth) >= _THINNEST
    return bool(getattr(element, "thickness", 0.0) >= _THINNEST)


def known_bars(element: Specified) -> Reinforcement:
    """Those that are modeled or stated; empty if there are none."""
    return element.detail(Reinforcement) or Reinforcement()


def bar_yield(element: Specified, basis: DesignBasis) -> float:
    """fy of its bars: its own, else the project's, else Grade 60."""
    return known_bars(element).bar_yield or basis.settings.bar_yield or GRADE_60


def materials_of(
    element: Specified, cover: float, basis: DesignBasis
) -> tuple[Materials, list[Input], list[Requirement]]:
    """With the inputs that they rest on, and what must be true of a member of unknown material."""
    known, settings, units = known_bars(element), basis.settings, basis.units
    fc = element.material.strength or element.overrides.concrete_strength or settings.concrete_strength
    fy = bar_yield(element, basis)
    wc = max(element.material.unit_weight, _LIGHTEST)
    made = Materials(fc or DEFAULT_CONCRETE_STRENGTH, basis.code, known.cover or cover, fy, wc)
    inputs = [
        yield_input(element, made.fy, basis),
        Input(
            "cover",
            made.cover,
            "m",
            known.origin if known.cover else Origin.DEFAULT,
            f"cover {units.size(made.cover)}",
            element.overrides.cite("cover"),
        ),
    ]
    if element.material.substance is not Substance.UNKNOWN:
        return made, inputs, []
    text = f"f'c {units.stress(made.fc)}"
    keys = element.overrides.cite("concrete_strength") or settings.cite("concrete_strength")
    inputs.append(Input("f'c", made.fc, "Pa", Origin.PROJECT if fc else Origin.DEFAULT, text, keys))
    return made, inputs, [AsReinforcedConcrete(made.fc)]


def yield_input(element: Specified, fy: float, basis: DesignBasis) -> Input:
    """The record of the bars' yield strength, and where it came from."""
    known = known_bars(element)
    keys = element.overrides.cite("bar_yield") if known.bar_yield else basis.settings.cite("bar_yield")
    origin = known.origin if known.bar_yield else Origin.PROJECT if keys else Origin.DEFAULT
    text = f"bars of fy {basis.units.stress(fy)}"
    if catalogue := basis.settings.bar_catalogue:
        text += f", from the {catalogue.replace('_', ' ')} catalogue"
    return Input("fy", fy, "Pa", origin, text, keys + basis.settings.cite("bar_catalogue"))


def layered_input(slab: Slab, units: Units) -> list[Input]:
    """The record that only some layers of a slab are structural, if that is so."""
    h = slab.structural_thickness
    if slab.overrides.structural_thickness or h > slab.thickness / math.hypot(1, slab.slope) - 1e-3:
        return []
    text = f"{units.size(h)} of structural concrete, from its layers"
    return [Input("structural_thickness", h, "m", Origin.INFERRED, text)]


def bars_input(text: str, known: Reinforcement, keys: tuple[str, ...]) -> Input:
    """The record that a member is checked with known bars, which `text` calls out."""
    return Input("bars", text, "", known.origin, f"{text}, taken as fully anchored and lapped", keys)


def bar_mass(volume: float) -> Term:
    """The figure for a volume of bars in m³."""
    return Term("bar_mass", float(volume) * STEEL_WEIGHT / GRAVITY, "kg")
