"""Loss of prestress by Zia, Preston, Scott and Workman, the method that the Commentary refers to."""

from dataclasses import dataclass

from design.aci318.materials import require_positive
from design.aci318.prestressed.strand import EPS, FPU
from loadpath.units import INCH, KSI


@dataclass(frozen=True, slots=True)
class Losses:
    """Stresses in the strand."""

    elastic: float
    creep: float
    shrinkage: float
    relaxation: float

    @property
    def total(self) -> float:
        """The four losses together, in Pa."""
        return self.elastic + self.creep + self.shrinkage + self.relaxation


def pretensioning_losses(
    *,
    fpj: float,
    Aps: float,
    A: float,
    I: float,
    e: float,
    Mg: float,
    Msd: float,
    Eci: float,
    Ec: float,
    volume_to_surface: float,
    humidity: float = 70.0,
) -> Losses:
    """For low-relaxation strand jacked to fpj, at 318-19 20.3.2.6, 318-11 18.6.

    Mg is the moment of the member's own weight and Msd that of other permanent load. Humidity is in percent.
    """
    require_positive(fpj=fpj, Aps=Aps, A=A, I=I, Eci=Eci, Ec=Ec)
    fcir = max(0.9 * fpj * Aps * (1 / A + e**2 / I) - Mg * e / I, 0.0)
    elastic = EPS * fcir / Eci
    creep = 2.0 * EPS / Ec * max(fcir - Msd * e / I, 0.0)
    shrinkage = 8.2e-6 * EPS * max(1 - 0.06 * volume_to_surface / INCH, 0.0) * (100 - humidity)
    share = fpj / FPU
    C = share / 0.21 * (share / 0.9 - 0.55) if share >= 0.54 else share / 4.25
    relaxation = max(5 * KSI - 0.04 * (elastic + creep + shrinkage), 0.0) * C
    return Losses(elastic, creep, shrinkage, relaxation)
