"""Deflection checks of a beam, against IBC Table 1604.3 or the project's own limits."""

from dataclasses import dataclass

from design.assessment.records import Check, Term
from loadpath.display import Units
from loadpath.model.settings import DEFAULT_LIVE_DEFLECTION, DEFAULT_TOTAL_DEFLECTION, Settings

_ROOF_LIMITS = {"live_deflection": 240.0, "total_deflection": 180.0}  # over a ceiling that is not plaster
_FLOOR_LIMITS = {"live_deflection": DEFAULT_LIVE_DEFLECTION, "total_deflection": DEFAULT_TOTAL_DEFLECTION}


@dataclass(frozen=True, slots=True)
class DeflectionLimit:
    """How far a span may deflect, and who says so."""

    check_id: str
    allowed: float
    length: float
    clause: str
    text: str
    keys: tuple[str, ...] = ()

    def check(self, demand: float, combination: str, location: str, *terms: Term) -> Check:
        """A deflection against it."""
        return Check(
            id=self.check_id,
            clause=self.clause,
            combination=combination,
            location=location,
            demand=max(float(demand), 0.0),
            capacity=self.allowed,
            unit="m",
            limit_state=self.text,
            equation=f"Δmax = {self.text}" if self.text.startswith("L/") else "",
            terms=(Term("L", self.length, "m"), *terms),
            keys=self.keys,
        )


def has_perimeter_limits(settings: Settings) -> bool:
    """Whether the project gives beams at the edge of a floor limits of their own."""
    return any(getattr(settings, f"perimeter_{key}{kind}") for key in _FLOOR_LIMITS for kind in ("", "_most"))


def deflection_limit(
    check_id: str, length: float, roof: bool, settings: Settings, units: Units, perimeter: bool = False
) -> DeflectionLimit:
    """For `live_deflection` or `total_deflection` of a floor or roof member."""
    usual = (_ROOF_LIMITS if roof else _FLOOR_LIMITS)[check_id]
    return stated_limit(check_id, length, usual, "IBC Table 1604.3", settings, units, perimeter)


def stated_limit(
    check_id: str,
    length: float,
    usual: float,
    clause: str,
    settings: Settings,
    units: Units,
    perimeter: bool = False,
) -> DeflectionLimit:
    """The lesser of a share of the span and a stated length. A perimeter beam's own limits come first."""
    names = [
        f"perimeter_{name}" if perimeter and getattr(settings, f"perimeter_{name}") else name
        for name in (check_id, f"{check_id}_most")
    ]
    (stated, most), keys = (getattr(settings, name) for name in names), settings.cite(*names)
    ratio = stated or usual
    if most and most < length / ratio:
        return DeflectionLimit(check_id, most, length, "project file", f"at most {units.size(most)}", keys)
    return DeflectionLimit(
        check_id, length / ratio, length, "project file" if stated else clause, f"L/{ratio:g}", keys
    )
