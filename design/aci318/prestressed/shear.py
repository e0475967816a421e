"""The shear strength of prestressed concrete without stirrups, in N. Each takes arrays of sections too."""

import numpy as np

from design.aci318.materials import shear_root
from loadpath.geometry.shapes import Array
from loadpath.units import PSI

PHI_SHEAR = 0.75
UNTIED_INTERFACE = 80 * PSI  # a clean, roughened joint: 318-19 Table 16.4.4.2, 318-11 17.5.3.1


def web_shear_strength(fc: float, fpc: Array | float, bw: float, dp: float, lam: float = 1.0) -> Array:
    """Vcw with straight strands. 318-19 Eq. 22.5.6.3.2, 318-11 Eq. 11-12. dp is at least 0.8 h."""
    return np.asarray((3.5 * lam * shear_root(fc) + 0.3 * fpc) * bw * dp)


def flexure_shear_strength(
    fc: float,
    bw: float,
    dp: float,
    Vd: Array | float,
    Vi_over_Mmax: Array | float,
    Mcre: Array | float,
    lam: float = 1.0,
) -> Array:
    """Vci. 318-19 Eq. 22.5.6.3.1a and b, 318-11 Eq. 11-10. dp is at least 0.8 h."""
    unit = lam * shear_root(fc) * bw * dp
    return np.asarray(np.maximum(0.6 * unit + Vd + Vi_over_Mmax * Mcre, 1.7 * unit))


def shear_cracking_moment(fc: float, S: float, fpe: Array, fd: Array, lam: float = 1.0) -> Array:
    """Mcre, in N*m. 318-19 Eq. 22.5.6.3.1d, 318-11 Eq. 11-11. fpe is compression and fd tension."""
    return np.asarray(S * (6 * lam * shear_root(fc) + fpe - fd))
