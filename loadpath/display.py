"""Quantities as text, for the sentences in results."""

import math
import re
from enum import StrEnum

from loadpath.units import FOOT, GRAVITY, INCH, KIP, KSI, PCF, PLF, POUND, PSF, PSI

Scale = tuple[float, str]  # a unit's size in SI, and its symbol

# Each is US, then SI.
_FEET = (FOOT, "ft"), (1.0, "m")
_INCHES = (INCH, "in"), (1e-3, "mm")
_FLOOR_AREA = (FOOT**2, "sf"), (1.0, "m²")
_KSI = (KSI, "ksi"), (1e6, "MPa")
_PSI = (PSI, "psi"), (1e6, "MPa")
_KSF = (1000 * PSF, "ksf"), (1e3, "kPa")
_PSF = (PSF, "psf"), (1e3, "kPa")
_SCALES: dict[str, tuple[Scale, Scale]] = {
    "N": ((KIP, "kip"), (1e3, "kN")),
    "N*m": ((KIP * FOOT, "kip-ft"), (1e3, "kN·m")),
    "N/m": ((PLF, "plf"), (1e3, "kN/m")),
    "N*m/m": ((KIP, "kip-ft/ft"), (1e3, "kN·m/m")),
    "N*m^2": ((KIP * INCH**2, "kip-in²"), (1e3, "kN·m²")),
    "N/m^3": ((PCF, "pcf"), (1e3, "kN/m³")),
    "m^2": ((INCH**2, "in²"), (1e-6, "mm²")),
    "m^3": ((INCH**3, "in³"), (1e-9, "mm³")),
    "m^4": ((INCH**4, "in⁴"), (1e-12, "mm⁴")),
    "m^6": ((INCH**6, "in⁶"), (1e-18, "mm⁶")),
    "m^2/m": ((INCH**2 / FOOT, "in²/ft"), (1e-6, "mm²/m")),
    "m^3/m": ((INCH**3 / FOOT, "in³/ft"), (1e-9, "mm³/m")),
    "m^4/m": ((INCH**4 / FOOT, "in⁴/ft"), (1e-12, "mm⁴/m")),
    "kg": ((POUND / GRAVITY, "lb"), (1.0, "kg")),
    "kg/m": ((PLF / GRAVITY, "lb/ft"), (1.0, "kg/m")),
    "kg/m^2": ((PSF / GRAVITY, "psf"), (1.0, "kg/m²")),
    "kg/m^3": ((PCF / GRAVITY, "pcf"), (1.0, "kg/m³")),
    "rad": ((math.pi / 180, "°"), (math.pi / 180, "°")),
}

_LENGTH = re.compile(r"[LB]\w{0,3}|l[cnu12]?")
_EITHER = re.compile(r"|.*(span|length|height)")
_SOIL = re.compile(r"bearing|soil.*|q\w{0,5}")
_STRESS = re.compile(r"punching.*|.*stress.*|sqrt.*|√.*|φ?[vfFσ][\w']{0,3}")
_LARGEST_SECTION = 15.0  # m: even a punching perimeter is seldom longer
_LARGEST_SECTION_AREA = 2.0  # m²
_LEAST_STEEL_STRESS = 15 * KSI  # below it, concrete and masonry are spoken of in psi
_MOST_SOIL_PRESSURE = 5e6  # Pa
_MOST_FLOOR_LOAD = 1e5  # Pa
_MOST_UNNAMED_PRESSURE = 5e5  # Pa: it may be on soil
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def significant(value: float) -> str:
    """Three significant figures or all whole digits, with a power of ten for the very large and small."""
    if value == 0 or not math.isfinite(value):
        return f"{abs(value) if value == 0 else value:g}"
    power = math.floor(math.log10(abs(value)))
    if power < -9:
        return "0"
    if not -5 < power < 6:
        power -= power % 3
        return f"{significant(value / 10**power)}×10{str(power).translate(_SUPERSCRIPTS)}"
    text = f"{value:,.{max(2 - power, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def _figure(value: float) -> str:
    """About three significant figures, with no exponent."""
    size = abs(value)
    decimals = 0 if size >= 100 else 1 if size >= 10 else 2 if size >= 0.1 else 3
    text = f"{value:,.{decimals}f}"
    text = text.rstrip("0").rstrip(".") if decimals else text
    return "0" if text == "-0" else text


class Units(StrEnum):
    """The units that people read. Numbers in results stay SI whichever is chosen."""

    US = "us"
    SI = "si"

    def _show(self, value: float, us: tuple[float, str], si: tuple[float, str]) -> str:
        factor, symbol = us if self is Units.US else si
        return f"{_figure(value / factor)} {symbol}"

    def length(self, value: float) -> str:
        """A span or height given in m, as text in ft or m."""
        return self._show(value, (FOOT, "ft"), (1, "m"))

    def size(self, value: float) -> str:
        """A thickness or section size given in m, as text in inches or mm."""
        return self._show(value, (INCH, "in"), (1e-3, "mm"))

    def area(self, value: float) -> str:
        """A floor area given in m², as text in sf or m²."""
        return self._show(value, (FOOT**2, "sf"), (1, "m²"))

    def force(self, value: float) -> str:
        """A force given in N, as text in kip or kN."""
        return self._show(value, (KIP, "kip"), (1e3, "kN"))

    def moment(self, value: float) -> str:
        """A moment given in N·m, as text in kip-ft or kN·m."""
        return self._show(value, (KIP * FOOT, "kip-ft"), (1e3, "kN·m"))

    def line_load(self, value: float) -> str:
        """A line load given in N/m, as text in plf or kN/m."""
        return self._show(value, (PLF, "plf"), (1e3, "kN/m"))

    def pressure(self, value: float) -> str:
        """An area load given in Pa, as text in psf or kPa."""
        return self._show(value, (PSF, "psf"), (1e3, "kPa"))

    def stress(self, value: float) -> str:
        """A stress given in Pa, as text in ksi or MPa."""
        return self._show(value, (KSI, "ksi"), (1e6, "MPa"))

    def masonry_stress(self, value: float) -> str:
        """In psi or MPa, as f'm is specified."""
        return self._show(value, (PSI, "psi"), (1e6, "MPa"))

    def unit_weight(self, value: float) -> str:
        """A unit weight given in N/m³, as text in pcf or kN/m³."""
        return self._show(value, (PCF, "pcf"), (1e3, "kN/m³"))

    def scale(self, unit: str, size: float, name: str = "") -> Scale:
        """How to show values of about this size in an SI unit: what to divide by, and the symbol.

        `name` is the id of their check or their symbol in an equation. It tells a section's size from a
        span, and soil pressure from stress.
        """
        us, si = _scales(unit, abs(size), name)
        return us if self is Units.US else si

    def quantity(self, value: float, unit: str, name: str = "", size: float | None = None) -> str:
        """A value by its SI unit. Values given the same `size`, as demand and capacity, share a unit."""
        factor, symbol = self.scale(unit, value if size is None else size, name)
        text = significant(value / factor)
        return text + symbol if symbol == "°" else f"{text} {symbol}".strip()


def _scales(unit: str, size: float, name: str) -> tuple[Scale, Scale]:
    if unit == "m":
        least = 1.0 if _EITHER.fullmatch(name) else 0.0 if _LENGTH.fullmatch(name) else _LARGEST_SECTION
        return _FEET if size >= least else _INCHES
    if unit == "m^2":
        return _FLOOR_AREA if size >= _LARGEST_SECTION_AREA or name == "area" else _SCALES[unit]
    if unit == "Pa":
        if size >= _LEAST_STEEL_STRESS:
            return _KSI
        if _SOIL.fullmatch(name) and size < _MOST_SOIL_PRESSURE:
            return _KSF
        most = _MOST_FLOOR_LOAD if name else _MOST_UNNAMED_PRESSURE
        return _PSI if size >= most or _STRESS.fullmatch(name) else _PSF
    if unit == "N/m" and size >= 1000 * PLF:
        return (KIP / FOOT, "klf"), (1e3, "kN/m")
    return _SCALES.get(unit, ((1.0, unit), (1.0, unit)))
