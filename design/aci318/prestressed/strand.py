"""Seven-wire, low-relaxation strand of ASTM A416 Grade 270."""

import numpy as np

from design.aci318.materials import require_positive
from loadpath.geometry.shapes import Array
from loadpath.units import INCH, KSI

FPU = 270 * KSI
EPS = 28_500 * KSI

_INCHES = ((0.25, 0.036), (0.3125, 0.058), (0.375, 0.085), (0.4375, 0.115), (0.5, 0.153), (0.6, 0.217))


def strand_area(db: float) -> float:
    """Of one strand of nominal diameter db."""
    diameters, areas = zip(*_INCHES, strict=True)
    return float(np.interp(db / INCH, diameters, areas)) * INCH**2


def strand_stress(strain: float) -> float:
    """The design curve of the PCI Design Handbook."""
    return EPS * strain if strain <= 0.0086 else FPU - 0.04 * KSI / (strain - 0.007)


def transfer_length(fse: float, db: float) -> float:
    """The first term of 318-19 Eq. 25.4.8.1, 318-11 Eq. 12-4."""
    require_positive(fse=fse, db=db)
    return fse / (3 * KSI) * db


def development_length(fse: float, fps: float, db: float) -> float:
    """ld. 318-19 Eq. 25.4.8.1, 318-11 Eq. 12-4."""
    return transfer_length(fse, db) + max(fps - fse, 0.0) / KSI * db


def developed(embedment: Array, fse: float, fps: float, db: float) -> tuple[Array, Array]:
    """The stress that a strand can reach, and how far φ has risen from 0.75 (0) to its full value (1).

    318-19 25.4.8.3 and Table 21.2.3, 318-11 12.9.1.1 and 9.3.2.7.
    """
    lengths = (0.0, transfer_length(fse, db), development_length(fse, fps, db) + 1e-9)
    return np.interp(embedment, lengths, (0.0, min(fse, fps), fps)), np.interp(embedment, lengths, (0, 0, 1))
