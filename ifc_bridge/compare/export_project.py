"""The project file that goes beside an exported bay."""

from design.compare.bay import Brief
from loadpath.display import Units
from loadpath.model.stated.steel import VibrationLimit
from loadpath.units import INCH, PSF, PSI


def project_text(brief: Brief) -> str:
    """All of the settings that the design rests on, and that the model cannot state."""
    settings, us = brief.settings, brief.units is Units.US

    def load(value: float | None) -> str | None:
        return None if value is None else f'"{value / PSF:.6g} psf"' if us else f'"{value / 1e3:.6g} kPa"'

    def size(value: float | None) -> str | None:
        return f'"{value / INCH:.6g} in"' if value and us else f'"{value * 1e3:.6g} mm"' if value else None

    def listed(*parts: str | float | None) -> str | None:
        return f"[{', '.join(str(part) for part in parts if part)}]" if any(parts) else None

    def deflection(key: str) -> str | None:
        ratio = getattr(settings, f"{key}_deflection")
        return listed(ratio and f'"L/{ratio:g}"', size(getattr(settings, f"{key}_deflection_most")))

    limit = settings.vibration_limit or VibrationLimit()
    tables: dict[str, dict[str, object]] = {
        "loads": {
            "live": load(brief.bay.live - brief.bay.partitions),
            "partitions": load(settings.partitions),
            "superimposed_dead": load(settings.superimposed_dead),
            "live_reduction": None if settings.live_reduction else "false",
        },
        "reinforcement": {"bar_yield": settings.bar_yield and f'"{settings.bar_yield / PSI:.6g} psi"'},
        "steel": {
            "construction_live": load(settings.construction_live),
            "stud_diameter": size(settings.stud_diameter),
        },
        "deflection": {
            key: deflection(key) for key in ("live", "total", "perimeter_live", "perimeter_total")
        },
        "vibration": {
            "limit": listed(
                limit.acceleration and f'"{100 * limit.acceleration:.4f} %g"',
                limit.velocity and f'"{1e6 * limit.velocity:.3f} um/s"',
            ),
            "damping": settings.vibration_damping,
            "load": load(settings.vibration_load),
            "walking": settings.vibration_walking and f'"{settings.vibration_walking}"',
        },
    }
    lines = [f'code = "{settings.code}"']
    for name, table in tables.items():
        if stated := [f"{key} = {value}" for key, value in table.items() if value]:
            lines += ["", f"[{name}]", *stated]
    if settings.partitions:  # the model's live load includes them
        lines += ["", "[[members]]", 'match = "Floor:*"', f"live = {tables['loads']['live']}"]
    return "\n".join(lines) + "\n"
