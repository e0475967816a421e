"""The tendons that are priced, checked again at all sixteen columns."""

import pytest

from design.checkers.post_tensioned.punching import ColumnHead, SlabJoint
from design.compare import tendons
from design.compare.comparison import compare


@pytest.mark.parametrize("bay", [(24, 22, 15, 80), (26, 33, 15, 150), (20, 34, 15, 80)])
def test_no_column_is_overloaded_to_save_steel(brief, monkeypatch, bay):
    priced, cheapest_mix = [], tendons.cheapest_mix

    def recorded(solution, *more):
        priced.append((solution, cheapest_mix(solution, *more)))
        return priced[-1][1]

    monkeypatch.setattr(tendons, "cheapest_mix", recorded)
    compare(brief(*bay), ["post_tensioned"])
    assert any(chosen is not frame for _, mix in priced for chosen, frame in mix.frames.items())
    for solution, mix in priced:
        for before in solution.joints:
            heads = tuple(ColumnHead(mix.frames[one.trial], one.index) for one in before.heads)
            after = SlabJoint(before.site, heads)
            assert after.ratio <= max(before.ratio, 1) + 1e-6
            for head, As, _ in after.transfers:
                old = before.heads[heads.index(head)]
                assert mix.top(old.trial)[old.index] + 1e-9 >= As
