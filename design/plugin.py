"""What a checker plugin may use. Only these names, and what docs/plugins.md says of them, are public."""

from design.assessment.records import Assessment, Check, Term
from design.checking.checker import Checker, Context, factored_forces
from loadpath.analysis.member import Member

__all__ = ["Assessment", "Check", "Checker", "Context", "Member", "Term", "factored_forces"]
