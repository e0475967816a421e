"""Live load reduction, Sections 4.7 and 4.8, alike in ASCE 7-10 and ASCE 7-22. Areas in m².

Compared with ce-ref.com's summary of ASCE 7-10 and with transcriptions of IBC 2021 Section 1607.
"""

import math

from loadpath.actions.asce7.occupancies import Reducibility
from loadpath.actions.reduction import ElementKind
from loadpath.model.ranges import require_between, require_nonnegative
from loadpath.units import FOOT, PSF

_ORDINARY_ROOF = 20 * PSF
_LEAST_ROOF = 12 * PSF


_KLL = {
    ElementKind.INTERIOR_COLUMN: 4,
    ElementKind.EXTERIOR_COLUMN: 4,
    ElementKind.EDGE_COLUMN_WITH_CANTILEVER: 3,
    ElementKind.CORNER_COLUMN_WITH_CANTILEVER: 2,
    ElementKind.INTERIOR_BEAM: 2,
    ElementKind.EDGE_BEAM: 2,
    ElementKind.EDGE_BEAM_WITH_CANTILEVER: 1,
    ElementKind.CANTILEVER_BEAM: 1,
    ElementKind.ONE_WAY_SLAB: 1,
    ElementKind.TWO_WAY_SLAB: 1,
    ElementKind.OTHER: 1,
}


def element_factor(kind: ElementKind) -> int:
    """KLL, the ratio of influence area to tributary area. 7-10 Table 4-2, 7-22 Table 4.7-1."""
    return _KLL[ElementKind(kind)]


def live_reduction(KLL: float, AT: float, floors: int, reducibility: Reducibility) -> float:
    """L/Lo = 0.25 + 15/√(KLL AT), Eq. 4.7-1 with AT in ft², within the limits of 4.7.2 to 4.7.5.

    `AT` is summed over the `floors` that the member carries. The factor is at least 0.5 for one floor and
    0.4 for more. A heavy or garage load loses at most 20%, and no more than the equation gives: ASCE 7-10
    alone would allow the flat 20%, but IBC 2012 adds this proviso, as ASCE 7-22 does.
    """
    require_between("KLL", KLL, 1, 4)
    require_nonnegative(AT=AT, floors=floors)
    influence_ft2 = KLL * AT / FOOT**2
    if influence_ft2 <= 400:
        return 1.0
    match Reducibility(reducibility):
        case Reducibility.ORDINARY:
            least = 0.4 if floors >= 2 else 0.5
        case Reducibility.LIMITED:
            least = 0.8 if floors >= 2 else 1.0
        case Reducibility.NONE:
            least = 1.0
    return max(0.25 + 15 / math.sqrt(influence_ft2), least)


def one_way_slab_area(span: float, area: float) -> float:
    """The AT that a one-way slab may count, Section 4.7.6: a strip no wider than 1.5 spans. In m and m²."""
    require_nonnegative(span=span, area=area)
    return min(area, 1.5 * span**2)


def roof_live_reduction(AT: float, slope: float, Lo: float = _ORDINARY_ROOF) -> float:
    """Lr/Lo = R1 R2, Eq. 4.8-1, keeping Lr at 12 psf or more. `slope` is rise over run; `Lo` is in Pa.

    The equation is meant for the ordinary 20 psf roof. A larger `Lo` is scaled by the same factor and
    not cut down to 20 psf; one under 12 psf is left as it is.
    """
    require_nonnegative(AT=AT, slope=slope, Lo=Lo)
    if Lo <= _LEAST_ROOF:
        return 1.0
    AT_ft2 = AT / FOOT**2
    F = 12 * slope
    R1 = min(max(1.2 - 0.001 * AT_ft2, 0.6), 1.0)
    R2 = min(max(1.2 - 0.05 * F, 0.6), 1.0)
    return max(R1 * R2, _LEAST_ROOF / Lo)
