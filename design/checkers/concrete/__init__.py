"""Checkers for reinforced concrete beams, one-way slabs, columns and walls."""

from design.checkers.concrete.common import is_concrete
from design.checkers.deferred import Deferred
from design.checking.checker import Checker
from loadpath.analysis.member import Member
from loadpath.model.elements import FrameElement
from loadpath.model.kinds import Role, System


def _is_one_way(member: Member) -> bool:
    return member.element.system is System.ONE_WAY


def _is_wall(member: Member) -> bool:
    return member.element.role is Role.WALL


def _is_concrete_bar(member: Member) -> bool:
    return isinstance(member.element, FrameElement) and is_concrete(member.element)


CHECKERS: tuple[Checker, ...] = (
    Deferred("design.checkers.concrete.beam:ConcreteBeamChecker", _is_concrete_bar),
    Deferred("design.checkers.concrete.one_way:OneWaySlabChecker", _is_one_way),
    Deferred("design.checkers.concrete.column:ConcreteColumnChecker", _is_concrete_bar),
    Deferred("design.checkers.concrete.wall:ConcreteWallChecker", _is_wall),
)
