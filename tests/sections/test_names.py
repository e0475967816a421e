import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from loadpath.sections import find_section
from loadpath.sections.names import named_sections
from loadpath.sections.table import entries
from loadpath.units import INCH

SPELLINGS = {
    "W12X26": ["W-Wide Flange:W12X26:123456", "W12X26 123456", "W12x26.001", "W12X26-7", "B1_W12X26_A992"],
    "W18X35": ["W Shapes:W18X35", "w 18 x 35", "W18×35", "W18*35", "CB27x35 from W18X35", "W460X52"],
    "W16X40": ["M_W-Wide Flange:W410X60:W410X60", "W410x60.0"],
    "W8X15": ["W200X22.5", "W200x22,5"],
    "HSS6X6X1/2": [
        "HSS-Hollow Structural Section-Column:HSS6X6X.500",
        "HSS6x6x1/2",
        "HSS152.4X152.4X12.7",
        "HSS152x152x13",
        "TS6x6x1/2",
        'HSS 6" x 6" x 1/2"',
        "HSS6X6X1/2 123456",
    ],
    "HSS8X4X5/16": ["HSS8X4X.3125", "HSS8X4X.313", "HSS4X8X5/16", "HSS203x102x8.0"],
    "HSS5-1/2X5-1/2X1/4": ["HSS5 1/2X5 1/2X1/4", "HSS5.5X5.5X.25"],
    "HSS6.625X0.280": ["HSS6.625X0.280", "HSS6.625x.28", "HSS168.3X7.1"],
    "Pipe6STD": ["Pipe6STD", "Pipe-Column:PIPE 6 STD:99", "Pipe150STD"],
    "Pipe3-1/2XS": ["Pipe 3 1/2 X-Strong"],
    "Pipe20STD": ["Pipe20STD"],
    "MC6X15.3": ["MC6X15.3"],
    "WT9X25": ["WT-Structural Tee:WT9x25"],
    "L4X4X1/4": ["L4X4X1/4", "L-Angle:L4x4x.25", "L102X102X6.4"],
}


@pytest.mark.parametrize(("name", "text"), [(name, text) for name in SPELLINGS for text in SPELLINGS[name]])
def test_spellings(name, text):
    assert find_section(text).name == name


@pytest.mark.parametrize(
    "text",
    [
        *["UB254x102x28", "UC305x305x97", "RHS200x100x6", "CB27x35", "SW12X26", "L100x100x10"],
        *["W12X26123456", "W12X26.5", "W12:26", "W12X27", "C15X50X2", "HSS6X6", "HSS6X6X1/0", "HSS6X6X.44"],
        *["Concrete-Rectangular Beam:12 x 24", "Beams 12 x 35", "18K4", "L4X4", ""],
    ],
)
def test_no_false_hits(text):
    assert find_section(text) is None


def test_every_name_in_the_table_finds_its_own_shape():
    for section, metric in entries():
        assert find_section(section.name) is section
        assert not metric or section in named_sections(metric)


def test_the_table_is_in_metres():
    w = find_section("W18X50")
    assert (w.depth / INCH, w.Zx / INCH**3, w.Ix / INCH**4, w.Cw / INCH**6) == approx((18.0, 101, 800, 3040))
    assert w.h / w.tw == approx(45.2, abs=0.1)
    tube = find_section("HSS6X6X1/2")
    assert (tube.area / INCH**2, tube.tw / INCH, tube.tnom / INCH) == approx((9.74, 0.465, 0.5))
    assert tube.gross_area > tube.area
    assert pickle.loads(pickle.dumps(tube)) == tube


def test_the_table_is_consistent_with_itself():
    """Catches a slip in the source data, which would otherwise go straight into a capacity."""
    for s, _ in entries():
        # The database gives Pipe14XS to Pipe26XS 3% less area than their design wall has, which is safe.
        assert 0.99 < s.gross_area / s.area < (1.12 if s.name.endswith("XS") else 1.10), s.name
        assert s.Sx < s.Zx < (2.5 if s.shape == "tee" else 2) * s.Sx, s.name
        if s.shape not in ("tee", "angle"):
            assert s.Sx == approx(2 * s.Ix / s.depth, rel=0.025), s.name


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(
    st.integers(0, 10**4),
    st.sampled_from(["", "Framing:", "M_", "Level 2 "]),
    st.sampled_from(["X", "x", " x ", "×", "*"]),
    st.sampled_from([":", " ", "_", "-"]),
    st.integers(1000, 10**7),
)
def test_a_name_survives_its_surroundings(index, prefix, by, separator, element_id):
    section, _ = entries()[index % len(entries())]
    name = section.name if section.name.startswith("Pipe") else section.name.replace("X", by)
    assert find_section(f"{prefix}{name}{separator}{element_id}") is section


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(st.sampled_from(["W", "HSS", "L", "Pipe"]), st.text("0124568xX/.,- STD"))
def test_no_text_raises(family, text):
    find_section(family + text)
