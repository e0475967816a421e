"""What the project file says of the soil and the piles, and what is asked for where it says nothing."""

import math
from dataclasses import replace

from design.assessment.records import Assessment, Check, Term
from design.forces.table import DesignForces
from loadpath.model.elements import Element, FrameElement
from loadpath.model.inputs import Input, Origin
from loadpath.model.requirements import all_of
from loadpath.units import INCH, KIP, POUND, PSF

# IBC Table 1806.2: clay and silt, and crystalline bedrock.
LEAST_PRESUMED, MOST_PRESUMED = 1500 * PSF, 12_000 * PSF
_PCI = POUND / INCH**3
_DEFAULT_MODULUS = 100 * _PCI


def allowable_bearing(element: Element, table: DesignForces) -> float | None:
    return element.overrides.allowable_bearing or table.settings.allowable_bearing


def allowable_input(element: Element, table: DesignForces) -> list[Input]:
    if (allowable := allowable_bearing(element, table)) is None:
        return []
    text = f"allowable bearing pressure {table.units.pressure(allowable)}, gross"
    return [
        Input(
            "allowable_bearing",
            allowable,
            "Pa",
            Origin.PROJECT,
            text,
            _keys("allowable_bearing", table, element),
        )
    ]


def _keys(name: str, table: DesignForces, *elements: Element) -> tuple[str, ...]:
    """Of the first that states it, or else of the project."""
    return next(filter(None, (one.overrides.cite(name) for one in elements)), table.settings.cite(name))


def subgrade_modulus(element: Element, table: DesignForces) -> tuple[float, Input]:
    stated = element.overrides.subgrade_modulus or table.settings.subgrade_modulus
    k = stated or _DEFAULT_MODULUS
    text = (
        f"subgrade modulus {k / _PCI:.0f} pci"
        if table.units == "us"
        else f"subgrade modulus {k / 1e6:.3g} MN/m³"
    )
    origin, keys = Origin.PROJECT if stated else Origin.DEFAULT, _keys("subgrade_modulus", table, element)
    return k, Input("subgrade_modulus", k, "N/m^3", origin, text, keys)


def pile_stiffness(pile: FrameElement, cap: Element, table: DesignForces) -> tuple[float, Input]:
    stated = pile.overrides.pile_stiffness or cap.overrides.pile_stiffness or table.settings.pile_stiffness
    if stated:
        text = f"pile stiffness {table.units.quantity(stated, 'N/m')}"
        keys = _keys("pile_stiffness", table, pile, cap)
        return stated, Input("pile_stiffness", stated, "N/m", Origin.PROJECT, text, keys)
    given = Input("pile_stiffness", "EA/L", "", Origin.DEFAULT, "piles as stiff as their shafts, EA/L")
    return pile.material.modulus * pile.section.area / pile.length, given


def needed_pressure(pressure: float, table: DesignForces) -> str:
    step = 50 * PSF if table.units == "us" else 5e3
    return table.units.pressure(math.ceil(pressure / step - 1e-9) * step)


def needed_force(force: float, table: DesignForces) -> str:
    step = KIP if table.units == "us" else 1e3
    return table.units.force(math.ceil(force / step - 1e-9) * step)


def bearing_check(pressure: float, combination: str, allowable: float, location: str = "") -> Check:
    return Check(
        id="bearing",
        clause="IBC 1806.1",
        combination=combination,
        location=location,
        demand=max(pressure, 0.0),
        capacity=allowable,
        unit="Pa",
        limit_state="gross soil pressure",
        equation="q_max = qa",
        terms=(Term("qa", allowable, "Pa"),),
    )


def soil_assessment(
    element: Element, pressure: float, combination: str, cure: str, table: DesignForces
) -> Assessment:
    """`cure` says how the member might change, and may have a place for the percentage it lacks."""
    allowable, needed = allowable_bearing(element, table), needed_pressure(pressure, table)
    figures = (Term("soil_pressure", pressure, "Pa"),)
    if allowable is None:
        beyond = ", which is more than the IBC presumes for any soil or rock" * (pressure > MOST_PRESUMED)
        need = f"soil with a gross allowable bearing pressure of at least {needed}{beyond}"
        return Assessment(requirements=(need,), figures=figures)
    found = Assessment(
        checks=(bearing_check(pressure, combination, allowable),),
        inputs=tuple(allowable_input(element, table)),
        figures=figures,
    )
    if pressure <= allowable:
        return found
    more = f"{math.ceil(100 * (pressure / allowable - 1))}%"
    return replace(found, remedy=f"{cure.format(more)}, or soil that is allowed {needed}")


def merged(*parts: Assessment) -> Assessment:
    return Assessment(
        checks=tuple(one for part in parts for one in part.checks),
        requirements=tuple(dict.fromkeys(one for part in parts for one in part.requirements)),
        unchecked=tuple(one for part in parts for one in part.unchecked),
        remedy=all_of(part.remedy for part in parts),
        inputs=tuple(dict.fromkeys(one for part in parts for one in part.inputs)),
        advice=tuple(one for part in parts for one in part.advice),
        figures=tuple(one for part in parts for one in part.figures),
    )
