"""The ways in which one building can be written."""

from dataclasses import dataclass
from typing import Literal, get_args

Schema = Literal["IFC2X3", "IFC4", "IFC4X3"]
Unit = Literal["foot", "inch", "mm", "m"]
Bodies = Literal["extruded", "mapped", "clipped", "faceted", "tessellated", "triangulated"]
Profiles = Literal["arbitrary", "parametric"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Export:
    """None of these changes the building. `origin` (metres) and `rotation` (radians) place the site."""

    schema: Schema = "IFC4"
    unit: Unit = "foot"
    origin: tuple[float, float, float] = (0.0, 0.0, 0.0)
    rotation: float = 0.0
    bodies: Bodies = "extruded"
    profiles: Profiles = "arbitrary"
    axis: bool = True

    def __post_init__(self) -> None:
        for name, kind in (("schema", Schema), ("unit", Unit), ("bodies", Bodies), ("profiles", Profiles)):
            if getattr(self, name) not in get_args(kind):
                raise ValueError(f"{name} must be one of {', '.join(get_args(kind))}")
        if self.schema == "IFC2X3" and self.bodies in ("tessellated", "triangulated"):
            raise ValueError(f"IFC2X3 has no {self.bodies} bodies; use faceted ones")
