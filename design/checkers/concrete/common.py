"""What the concrete checkers have in common."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from design.aci318.bars import STEEL_WEIGHT
from design.aci318.materials import GRADE_60, elastic_modulus, lightweight_factor
from design.checking.checker import Assessment, Context
from design.results.records import Check, Term
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.elements import Element, FrameElement, Slab
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Substance
from loadpath.model.reinforcement import BarGroup, Reinforcement, SpacedBars
from loadpath.model.settings import DEFAULT_CONCRETE_DENSITY, DEFAULT_CONCRETE_STRENGTH
from loadpath.sections import Shape
from loadpath.units import GRAVITY, INCH, PCF

# Indoors. ACI 318-19 Table 20.5.1.3.1, 318-11 7.7.1.
FRAME_COVER, PLATE_COVER = 1.5 * INCH, 0.75 * INCH
_THINNEST = 0.09  # m: a thinner solid of unknown material is not taken for concrete
_LIGHTEST = 90 * PCF  # of structural concrete


@dataclass(frozen=True, slots=True)
class Materials:
    fc: float
    code: Code
    cover: float = FRAME_COVER
    fy: float = GRADE_60
    wc: float = DEFAULT_CONCRETE_DENSITY

    @property
    def Ec(self) -> float:
        return elastic_modulus(self.fc, self.wc)

    @property
    def lam(self) -> float:
        return lightweight_factor(self.wc, self.code)


def is_concrete(element: Element) -> bool:
    """A solid of unknown material is weighed as concrete, so it is checked as that too."""
    if element.material.substance is not Substance.UNKNOWN:
        return element.material.substance.is_concrete
    if isinstance(element, FrameElement):
        solid = element.section.shape in (Shape.RECTANGLE, Shape.CIRCLE)
        return solid and min(element.section.width, element.section.depth) >= _THINNEST
    return bool(getattr(element, "thickness", 0.0) >= _THINNEST)


def known_bars(element: Element) -> Reinforcement:
    return element.detail(Reinforcement) or Reinforcement()


def materials_of(
    element: Element, cover: float, context: Context
) -> tuple[Materials, list[Input], list[str]]:
    """With the inputs that they rest on, and what must be true of a member of unknown material."""
    known, settings, units = known_bars(element), context.settings, context.units
    fc = element.material.strength or element.overrides.concrete_strength or settings.concrete_strength
    fy = known.bar_yield or settings.bar_yield
    wc = max(element.material.unit_weight, _LIGHTEST)
    made = Materials(fc or DEFAULT_CONCRETE_STRENGTH, context.code, known.cover or cover, fy or GRADE_60, wc)
    inputs = [
        yield_input(element, made.fy, context),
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
    return (
        made,
        inputs,
        [f"that it is reinforced concrete of {text}, since the model names no known material"],
    )


def yield_input(element: Element, fy: float, context: Context) -> Input:
    known = known_bars(element)
    keys = element.overrides.cite("bar_yield") if known.bar_yield else context.settings.cite("bar_yield")
    origin = known.origin if known.bar_yield else Origin.PROJECT if keys else Origin.DEFAULT
    return Input("fy", fy, "Pa", origin, f"bars of fy {context.units.stress(fy)}", keys)


def layered_input(slab: Slab, units: Units) -> list[Input]:
    h = slab.structural_thickness
    if slab.overrides.structural_thickness or h > slab.thickness / math.hypot(1, slab.slope) - 1e-3:
        return []
    text = f"{units.size(h)} of structural concrete, from its layers"
    return [Input("structural_thickness", h, "m", Origin.INFERRED, text)]


def bars_input(text: str, known: Reinforcement, keys: tuple[str, ...]) -> Input:
    return Input("bars", text, "", known.origin, f"{text}, taken as fully anchored and lapped", keys)


def broken_rule(
    check_id: str, clause: str, rule: str, demand: float, capacity: float, unit: str
) -> list[Check]:
    """A rule of detailing is reported only when broken, or it would hide the utilization of the member."""
    if demand <= capacity * (1 + 1e-3):
        return []
    return [
        Check(
            id=check_id,
            clause=clause,
            combination="",
            demand=float(demand),
            capacity=max(float(capacity), 1e-6),
            unit=unit,
            limit_state=rule,
        )
    ]


def worst(checks: Iterable[Check]) -> float:
    return max((check.ratio for check in checks), default=0.0)


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    found: dict[str, Check] = {}
    for check in checks:
        if check.id not in found or check.ratio > found[check.id].ratio:
            found[check.id] = check
    return list(found.values())


def substituted(assessment: Assessment, what: str) -> Assessment:
    """A safe stand-in for the section proves that it holds, and never that it fails."""
    if worst(assessment.checks) <= 1:
        return assessment
    why = f"{what}, and the smaller plain section that stands in for it is not enough; analyse it apart"
    return Assessment(unchecked=(why,), inputs=assessment.inputs, advice=assessment.checks)


def bar_mass(volume: float) -> Term:
    return Term("bar_mass", float(volume) * STEEL_WEIGHT / GRAVITY, "kg")


def buildable(spacing: float, units: Units) -> float:
    """Rounded down to what is set out on site."""
    step = (
        (INCH if spacing >= 6 * INCH else INCH / 2)
        if units is Units.US
        else 0.025
        if spacing >= 0.15
        else 0.01
    )
    return max(int(spacing / step + 1e-6), 1) * step


def groups_text(groups: Iterable[BarGroup]) -> str:
    return " + ".join(
        f"{one.count}{' ' if one.bar.name.startswith('#') else ' x '}{one.bar.name}" for one in groups
    )


def spaced_text(bars: SpacedBars, units: Units, noun: str = "") -> str:
    legs = f"{bars.legs}-leg " if noun == "stirrups" and bars.legs != 2 else ""
    return f"{legs}{bars.bar.name}{' ' * bool(noun)}{noun} at {units.size(bars.spacing)}"


def by_place(texts: dict[str, str]) -> list[str]:
    """One requirement where all places agree, and otherwise each with its places."""
    places: dict[str, list[str]] = {}
    for place, text in texts.items():
        places.setdefault(text, []).append(place)
    if len(places) == 1:
        return [text for text in places if text]
    return [f"{' and '.join(own)}: {text}" for text, own in places.items() if text]
