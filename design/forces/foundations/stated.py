"""What the project file says of the soil and the piles."""

from design.basis.design_basis import DesignBasis
from design.forces.foundations.properties import Source
from loadpath.display import Units
from loadpath.model.inputs import Input, Origin
from loadpath.model.settings import Overrides
from loadpath.units import INCH, POUND

_PCI = POUND / INCH**3
_DEFAULT_MODULUS = 100 * _PCI


def allowable_bearing(own: Overrides, basis: DesignBasis) -> float | None:
    """The gross pressure that is stated for a member, or else for the project."""
    return own.allowable_bearing or basis.settings.allowable_bearing


def stating(name: str, basis: DesignBasis, *members: Overrides) -> tuple[str, ...]:
    """The keys of the first member that states it, or else of the project."""
    return next(filter(None, (one.cite(name) for one in members)), basis.settings.cite(name))


def subgrade_modulus(own: Overrides, basis: DesignBasis) -> tuple[float, Input]:
    """In N/m³, with its record."""
    stated = own.subgrade_modulus or basis.settings.subgrade_modulus
    k = stated or _DEFAULT_MODULUS
    shown = f"{k / _PCI:.0f} pci" if basis.units is Units.US else f"{k / 1e6:.3g} MN/m³"
    origin, keys = Origin.PROJECT if stated else Origin.DEFAULT, stating("subgrade_modulus", basis, own)
    return k, Input("subgrade_modulus", k, "N/m^3", origin, f"subgrade modulus {shown}", keys)


def pile_stiffness(pile: Source, cap: Overrides, basis: DesignBasis) -> tuple[float, Input]:
    """In N/m at its head, with its record."""
    stated = pile.overrides.pile_stiffness or cap.pile_stiffness or basis.settings.pile_stiffness
    if stated:
        text = f"pile stiffness {basis.units.quantity(stated, 'N/m')}"
        keys = stating("pile_stiffness", basis, pile.overrides, cap)
        return stated, Input("pile_stiffness", stated, "N/m", Origin.PROJECT, text, keys)
    given = Input("pile_stiffness", "EA/L", "", Origin.DEFAULT, "piles as stiff as their shafts, EA/L")
    return pile.axial_stiffness, given
