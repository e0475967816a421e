"""What a checker plugin may use. Only these names, and what docs/plugins.md says of them, are public."""

from design.checking.checker import Assessment, Checker, Context
from design.results.factored import factored_forces
from design.results.records import Check, Term
from loadpath.analysis.member import Member

__all__ = ["Assessment", "Check", "Checker", "Context", "Member", "Term", "factored_forces"]
