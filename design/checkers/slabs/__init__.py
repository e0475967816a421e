"""Checkers for two-way and post-tensioned slabs."""

from design.checkers.deferred import Deferred
from design.checking.checker import Checker
from loadpath.analysis.member import Member
from loadpath.model.kinds import System
from loadpath.model.tendons import PostTensioning


def _is_two_way(member: Member) -> bool:
    return member.element.system is System.TWO_WAY


def _is_post_tensioned(member: Member) -> bool:
    return member.element.detail(PostTensioning) is not None


CHECKERS: tuple[Checker, ...] = (
    Deferred("design.checkers.slabs.two_way:TwoWaySlabChecker", _is_two_way),
    Deferred("design.checkers.post_tensioned.checker:PostTensionedChecker", _is_post_tensioned),
)
