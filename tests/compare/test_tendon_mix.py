"""The tendons that are priced, checked again at all sixteen columns."""

import pytest

from design.checkers.post_tensioned.punching import ColumnHead, PrestressedPunching, joint_of
from design.compare import tendons
from design.compare.comparison import compare
from design.detailing.slab_sheet import SlabSheet


@pytest.mark.parametrize("bay", [(24, 22, 15, 80), (26, 33, 15, 150), (20, 34, 15, 80)])
def test_no_column_is_overloaded_to_save_steel(brief, monkeypatch, bay):
    priced, cheapest_mix = [], tendons.cheapest_mix

    def recorded(floor, solution, *more):
        priced.append((solution, cheapest_mix(floor, solution, *more)))
        return priced[-1][1]

    monkeypatch.setattr(tendons, "cheapest_mix", recorded)
    compare(brief(*bay), ["post_tensioned"])
    assert any(chosen is not frame for _, mix in priced for chosen, frame in mix.frames.items())
    for solution, mix in priced:
        punching = PrestressedPunching(mix.floor, mix.basis, SlabSheet(mix.table.basis, mix.floor.origin))
        for before in solution.joints:
            seats = tuple(ColumnHead(mix.frames[one.trial], one.index) for one in before.seats)
            after = joint_of(mix.floor, before.punch.support, before.perimeter, seats, mix.loading)
            assert after.ratio <= max(before.ratio, 1) + 1e-6
            punching.check_joints([after])
            for old, new in zip(before.seats, seats, strict=True):
                assert punching.top_steel.get(new, 0) <= mix.top(old.trial)[old.index] + 1e-9
