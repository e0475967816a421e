"""A checker that is imported only when a member might need it, so a steel building loads no slab design."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name

from design.checking.checker import Assessment, Checker, Context
from loadpath.analysis.member import Member
from loadpath.lazy import lazy


@dataclass(frozen=True)
class Deferred:
    target: str  # "module:Class"
    might_accept: Callable[[Member], bool]  # true of every member that the checker accepts

    @property
    def name(self) -> str:
        return self.target.partition(":")[2]

    @lazy
    def _checker(self) -> Checker:
        checker: Checker = resolve_name(self.target)()
        return checker

    def accepts(self, member: Member) -> bool:
        return self.might_accept(member) and self._checker.accepts(member)

    def check(self, member: Member, context: Context) -> Assessment:
        return self._checker.check(member, context)
