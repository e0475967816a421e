"""Checkers for planks and masonry."""

from design.checkers.deferred import Deferred
from design.checking.checker import Checker
from loadpath.analysis.member import Member
from loadpath.model.kinds import Role, System


def _is_planks(member: Member) -> bool:
    return member.element.system is System.PLANK


def _is_wall(member: Member) -> bool:
    return member.element.role is Role.WALL


CHECKERS: tuple[Checker, ...] = (
    Deferred("design.checkers.precast.planks:PlankChecker", _is_planks),
    Deferred("design.checkers.masonry.wall:MasonryWallChecker", _is_wall),
)
