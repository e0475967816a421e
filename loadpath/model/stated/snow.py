"""What a project file can state about snow, in SI units."""

from dataclasses import dataclass

from loadpath.model.ranges import require_between, require_nonnegative


@dataclass(frozen=True)
class SnowSite:
    """The site and the roof, as far as snow goes.

    ground: pg in Pa, from the map of the edition in use. For 7-22 that is the risk category's own map.
    exposure: Ce.
    thermal: Ct. None means a heated building: 1.0 in 7-10, and in 7-22 the most that Table 7.3-3 gives,
        1.2. Unheated buildings need 1.2 and freezers 1.3 in either.
    importance: Is, 7-10 only. None takes it from the risk category. With 7-22, any value but 1.0 raises
        ValueError, because it suggests that `ground` is from the older and much lower map.
    risk_category: "I" to "IV".
    winter_wind: W2, 7-22 only. None takes 0.65, the highest contour of the contiguous states.
    slippery: snow can slide off freely. For a warm roof under 7-10 this also vouches for its insulation.
    """

    ground: float
    exposure: float = 1.0
    thermal: float | None = None
    importance: float | None = None
    risk_category: str = "II"
    winter_wind: float | None = None
    slippery: bool = False

    def __post_init__(self) -> None:
        require_nonnegative(ground=self.ground)
        require_between("exposure", self.exposure, 0.7, 1.3)
        if self.thermal is not None:
            require_between("thermal", self.thermal, 0.85, 1.3)
        if self.importance is not None:
            require_between("importance", self.importance, 0.8, 1.2)
        if self.winter_wind is not None:
            require_between("winter_wind", self.winter_wind, 0.05, 1.0)
        if self.risk_category not in ("I", "II", "III", "IV"):
            raise ValueError(f"risk_category must be I, II, III or IV, not {self.risk_category!r}")
