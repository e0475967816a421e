"""A strength, with what a calculation sheet needs to show how it came about."""

from dataclasses import dataclass

Term = tuple[str, float, str]  # symbol, value in SI, unit ("" for a pure number)


@dataclass(frozen=True, slots=True)
class Strength:
    """The nominal strength for the limit state that governs, in N or N*m."""

    nominal: float
    phi: float
    clause: str
    limit_state: str
    equation: str
    terms: tuple[Term, ...] = ()

    @property
    def design(self) -> float:
        """φ times the nominal strength."""
        return self.phi * self.nominal
