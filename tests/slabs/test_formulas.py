"""The two-way cases of the floor system studies and of StructurePoint's flat plate, in US units."""

import numpy as np
import pytest
from shapely import box

from design.aci318 import concrete_shear_strength, required_steel
from design.aci318 import two_way as aci
from design.aci318.deflection import gross_section
from design.aci318.two_way.direct_design import beam_flange
from loadpath.codes import Code
from loadpath.units import FOOT, INCH, KIP, KSI, PSF, PSI

OLD, NEW = Code.IBC2012, Code.IBC2024
KIP_FT = KIP * FOOT
FLOOR = box(-20, -20, 20, 20)


def near(expected):
    return pytest.approx(expected, rel=0.01)


def column(c1, c2):
    return box(-c1 * INCH / 2, -c2 * INCH / 2, c1 * INCH / 2, c2 * INCH / 2)


def capacity(section, fc, code):
    strength = aci.punching_strength(section.bo, section.d, section.beta, section.sides, fc * KSI, code)
    return strength.design * section.bo * section.d / KIP


def test_flat_plate_end_span():
    Mo = aci.static_moment(212 * PSF, 27.8 * FOOT, 21.95 * FOOT) / KIP_FT
    moments = Mo * np.array(aci.moment_shares("flat"))
    shares = np.array([aci.column_strip_share(place, 1.2) for place in ("exterior", "positive", "interior")])
    assert [Mo, *moments] == near([354.9, 92.3, 184.6, 248.5])
    assert [*moments * shares, *moments * (1 - shares)] == near([92.3, 110.7, 186.3, 0, 73.8, 62.1])


def test_structurepoint_end_span():
    Mo = aci.static_moment(193 * PSF, 14 * FOOT, (18 * 12 - 16) * INCH) / KIP_FT
    assert [Mo, *Mo * np.array(aci.moment_shares("flat"))] == near([93.82, 24.39, 48.79, 65.67])


def test_nine_inch_plate():
    ln, qu = 21.5 * FOOT, 360.2 * PSF
    least = [aci.minimum_thickness(ln, 60 * KSI, OLD, free_edge=edge) / INCH for edge in (False, True)]
    assert least == near([7.82, 8.60])
    Mo = aci.static_moment(qu, 24 * FOOT, ln)
    hogging, sagging, _ = aci.moment_shares("interior")
    strip = (
        Mo * hogging * aci.column_strip_share("interior", 1),
        Mo * sagging * aci.column_strip_share("positive", 1),
    )
    assert np.array([Mo, *strip]) / KIP_FT == near([499.5, 243.5, 104.9])
    steel = [required_steel(Mu, 12 * FOOT, 7.31 * INCH, 4 * KSI, 60 * KSI, OLD) / INCH**2 for Mu in strip]
    assert steel == near([7.93, 3.28])
    assert concrete_shear_strength(24 * FOOT, 7.31 * INCH, 1.0, 4 * KSI, OLD).design / KIP == near(199.7)
    section = aci.critical_section(column(30, 30), FLOOR, 7.625 * INCH)
    Vu = qu * ((24 * FOOT) ** 2 - section.enclosed.area) / KIP
    assert [section.bo / INCH, Vu, capacity(section, 4, OLD)] == near([150.5, 203.9, 217.7])


def test_shear_cap():
    inner = aci.critical_section(column(30, 20), FLOOR, 10.5 * INCH)
    assert [inner.bo / INCH, capacity(inner, 5, OLD), capacity(inner, 5, NEW)] == near([142, 316.3, 312.4])
    outer = aci.critical_section(column(42, 32), FLOOR, 6.5 * INCH)
    Vu = 212 * PSF * (514.3 * FOOT**2 - outer.enclosed.area) / KIP
    assert [outer.bo / INCH, Vu, capacity(outer, 5, OLD)] == near([174, 106.3, 209.6])


def test_drop_panels():
    section = aci.critical_section(column(55, 20), FLOOR, 12.8 * INCH)
    found = [section.bo / INCH, capacity(section, 5.7, OLD), capacity(section, 5.7, NEW)]
    assert found == near([201.2, 503.8, 471.8])
    ln = 32 * FOOT - 20 * INCH
    assert aci.minimum_thickness(ln, 60 * KSI, OLD, free_edge=False, drops=True) / INCH == near(10.11)


def test_slab_on_beams():
    assert aci.static_moment(232 * PSF, 25 * FOOT, 32 * FOOT) / KIP_FT == near(742.4)
    flange, Is = beam_flange(16, 28, 10, 2), 25 * 12 * 10**3 / 12
    Ib = gross_section(16, 28, flange)[0]
    C = aci.torsional_constant(16, 28, beam_flange(16, 28, 10, 1))
    assert [flange.width, Ib, Ib / Is, C, C / (2 * Is)] == near([52, 48_437, 1.94, 28_367, 0.567])
    shares = [
        aci.column_strip_share(place, 25 / 36, Ib / Is, C / (2 * Is)) for place in ("interior", "exterior")
    ]
    assert shares == near([0.842, 0.964])
    assert aci.minimum_thickness_on_beams(32 * FOOT, 1.52, 2.1, 60 * KSI) / INCH == near(8.50)


def test_structurepoint_edge_column():
    section = aci.critical_section(column(16, 16), box(-8 * INCH, -9, 9, 9), 5.75 * INCH, direction=(1, 0))
    assert section.sides == 3
    assert [section.Jc()[0, 0] / INCH**4, aci.gamma_v(*section.b)] == near([14_109, 0.383])
    assert aci.punching_stresses(section, 21.70 * KIP, (37.81 * KIP_FT, 0)).max() / PSI == near(137.2)


def test_structurepoint_footing():
    side = 134 * INCH
    section = aci.critical_section(column(18, 18), column(134, 134), 28 * INCH)
    Vu = 912 * KIP * (1 - section.enclosed.area / side**2)
    strength = aci.punching_strength(section.bo, section.d, 1, section.sides, 3 * KSI, NEW, sized=False)
    assert [aci.punching_stresses(section, Vu).max() / PSI, strength.design / PSI] == near([156, 164])


def test_a_footing_within_the_perimeter_cannot_punch():
    assert aci.critical_section(column(18, 18), column(30, 30), 20 * INCH) is None


@pytest.mark.parametrize(("overhang", "sides", "bo"), [(0, 3, 76), (10, 3, 96), (30, 4, 112)])
def test_the_perimeter_runs_to_an_edge_only_where_that_is_shorter(overhang, sides, bo):
    section = aci.critical_section(column(20, 20), box(-(10 + overhang) * INCH, -9, 9, 9), 8 * INCH)
    assert (section.sides, section.bo / INCH) == (sides, near(bo))


def test_a_stair_well_is_a_free_edge():
    section = aci.critical_section(column(20, 20), FLOOR.difference(box(10 * INCH, -2, 3, 2)), 8 * INCH, 1.0)
    assert (section.sides, section.bo / INCH) == (3, near(76))
