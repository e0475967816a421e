"""The results, and what builds them."""

from design.assessment.records import Check, Curve, Diagram, Status, Term
from design.results.records import (
    CASES,
    CLOSES,
    ROUNDING,
    Balance,
    CaseBalance,
    CaseLoads,
    Excluded,
    MemberResult,
    Results,
    Room,
    Source,
    StoreyLoad,
    Support,
)

__all__ = [
    "CASES", "CLOSES", "ROUNDING", "Balance", "CaseBalance", "CaseLoads", "Check", "Curve", "Diagram",
    "Excluded", "MemberResult", "Results", "Room", "Source", "Status", "StoreyLoad", "Support", "Term",
]  # fmt: skip
