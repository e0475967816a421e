import re

import pytest

from loadpath.actions.asce7.combinations import (
    service_combinations,
    strength_combinations,
    transient_combinations,
)
from loadpath.codes import Code


@pytest.mark.parametrize("code", Code)
@pytest.mark.parametrize("family", [strength_combinations, service_combinations, transient_combinations])
def test_names_state_the_factors(code, family):
    for c in family(code):
        named = {load: float(factor or 1) for factor, load in re.findall(r"([\d.]*)(D|Lr|L|S)", c.name)}
        assert [named.get(load, 0) for load in ("D", "L", "Lr", "S")] == [c.dead, c.live, c.roof_live, c.snow]


@pytest.mark.parametrize(
    ("family", "code", "expected"),
    [
        (strength_combinations, Code.IBC2012, [140, 210, 220, 202, 234]),
        (strength_combinations, Code.IBC2024, [140, 210, 212, 202, 210]),
        (service_combinations, Code.IBC2012, [100, 150, 120, 140, 152.5, 167.5]),
        (service_combinations, Code.IBC2024, [100, 150, 120, 128, 152.5, 158.5]),
        (transient_combinations, Code.IBC2012, [50, 20, 40]),
        (transient_combinations, Code.IBC2024, [50, 20, 28]),
    ],
)
def test_by_hand_for_d_100_l_50_lr_20_s_40(family, code, expected):
    totals = [100 * c.dead + 50 * c.live + 20 * c.roof_live + 40 * c.snow for c in family(code)]
    assert totals == pytest.approx(expected)
