"""The sets of standards that a run can be made to."""

from enum import StrEnum


class Code(StrEnum):
    """A building code, which fixes the edition of every standard."""

    IBC2024 = "ibc2024"
    IBC2012 = "ibc2012"

    @property
    def asce7(self) -> str:
        """The edition of the loading standard that this code cites."""
        return "ASCE 7-22" if self is Code.IBC2024 else "ASCE 7-10"

    @property
    def aisc360(self) -> str:
        """The edition of the steel standard that this code cites."""
        return "AISC 360-22" if self is Code.IBC2024 else "AISC 360-10"

    @property
    def aci318(self) -> str:
        """The edition of the concrete standard that this code cites."""
        return "ACI 318-19" if self is Code.IBC2024 else "ACI 318-11"

    @property
    def tms402(self) -> str:
        """The edition of the masonry standard that this code cites."""
        return "TMS 402-22" if self is Code.IBC2024 else "TMS 402-11"
