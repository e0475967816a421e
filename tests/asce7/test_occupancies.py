import math
from dataclasses import replace

import pytest

from loadpath.actions.asce7.occupancies import (
    PARTITION_ALLOWANCE,
    Reducibility,
    needs_partition_allowance,
    occupancy,
    stated_occupancy,
)
from loadpath.codes import Code
from loadpath.model.uses import OCCUPANCY_KEYS
from loadpath.units import PSF


@pytest.mark.parametrize("code", Code)
@pytest.mark.parametrize(
    ("keys", "kpa", "reducibility"),
    [
        ("office", 2.40, "ordinary"),
        ("residential hotel_room classroom hospital_room", 1.92, "ordinary"),
        ("operating_room hospital_laboratory library_reading", 2.87, "ordinary"),
        ("retail", 3.59, "ordinary"),
        ("corridor", 3.83, "ordinary"),
        ("corridor_first_floor lobby stairs retail_first_floor", 4.79, "ordinary"),
        ("assembly dining roof_terrace", 4.79, "none"),
        ("assembly_fixed_seats", 2.87, "none"),
        ("storage storage_light manufacturing_light", 5.99, "limited"),
        ("library_stacks", 7.18, "limited"),
        ("storage_heavy manufacturing_heavy", 11.97, "limited"),
        ("parking", 1.92, "limited"),
    ],
)
def test_metric_values_of_ibc_table_1607_1(code, keys, kpa, reducibility):
    for key in keys.split():
        assert occupancy(key, code).live == pytest.approx(1000 * kpa, rel=0.004)
        assert occupancy(key, code).reducibility == reducibility


@pytest.mark.parametrize(
    ("key", "kpa"), [("mechanical", 7.18), ("computer_room", 7.18), ("laboratory", 4.79), ("restroom", 2.87)]
)
def test_commentary_table_c4_3_1(key, kpa):
    row = occupancy(key, Code.IBC2024)
    assert row.live == pytest.approx(1000 * kpa, rel=0.004)
    assert "Commentary" in row.note


def test_no_heavy_load_is_freely_reducible():
    for key in OCCUPANCY_KEYS:
        row = occupancy(key, Code.IBC2024)
        assert row.live <= 100 * PSF or row.reducibility is not Reducibility.ORDINARY


def test_unknown_key():
    with pytest.raises(KeyError):
        occupancy("ballpit", Code.IBC2024)


@pytest.mark.parametrize(
    ("pascals", "expected"), [(0, "ordinary"), (4790, "ordinary"), (4800, "ordinary"), (4850, "limited")]
)
def test_stated_load(pascals, expected):
    assert stated_occupancy(pascals).live == pascals
    assert stated_occupancy(pascals).reducibility == expected


@pytest.mark.parametrize("pascals", [-1, math.nan, math.inf])
def test_impossible_stated_load(pascals):
    with pytest.raises(ValueError):
        stated_occupancy(pascals)


def test_partitions():
    assert round(PARTITION_ALLOWANCE / 1000, 2) == 0.72
    office = occupancy("office", Code.IBC2024)
    for code in Code:
        assert needs_partition_allowance(office, code)
        assert not needs_partition_allowance(occupancy("residential", code), code)
        assert not needs_partition_allowance(replace(office, live=100 * PSF), code)
    assert needs_partition_allowance(replace(office, live=80 * PSF), Code.IBC2012)
    assert not needs_partition_allowance(replace(office, live=80 * PSF), Code.IBC2024)
    assert not needs_partition_allowance(replace(office, live=3830), Code.IBC2024)
