"""Published plank tables, reproduced by calculation. They were made to ACI 318-11 or earlier."""

from dataclasses import replace

import pytest
from scipy.optimize import brentq

from design.aci318 import prestressed
from design.basis.design_basis import design_basis
from design.checkers.precast.pci.choose import check_span, design_span
from design.checkers.precast.pci.inputs import Build, Strands, uniform_span
from design.checkers.precast.pci.span import Loaded, Prestressed
from loadpath.codes import Code
from loadpath.model.planks import hollow_core
from loadpath.model.settings import Settings
from loadpath.units import FOOT, INCH, KIP, KSI, PSF

BASIS = design_basis(Settings(code=Code.IBC2012))


def build(depth, topping=0):
    return Build(section=hollow_core(depth * INCH), topping=topping * INCH)


def span_under(plank, feet, superimposed):
    """PCI's tables count 10 psf of the load as dead, or 15 psf on a topped plank."""
    dead = (15 if plank.topping else 10) * PSF
    return uniform_span(
        feet * FOOT, plank.plank_weight + plank.topping_weight + dead, superimposed * PSF - dead
    )


def safe_load(plank, count, feet):
    """In psf, by strength and stresses. The tables leave deflection to the designer."""

    def excess(load):
        checks = check_span(plank, span_under(plank, feet, load), Strands(count, 0.375 * INCH), BASIS).checks
        return max(c.ratio for c in checks if "deflection" not in c.id and c.id != "minimum_strength") - 1

    return brentq(excess, 20, 600, xtol=0.05)


@pytest.mark.parametrize(
    ("depth", "area", "inertia", "psf", "topped_inertia", "topped_centroid"),
    [(8, 215, 1666, 56, 3071, 5.29), (10, 259, 3223, 68, 5328, 6.34)],
)
def test_pci_section_properties(depth, area, inertia, psf, topped_inertia, topped_centroid):
    plank = build(depth, 2)
    assert plank.section.area / INCH**2 == pytest.approx(area, rel=0.01)
    assert plank.section.inertia / INCH**4 == pytest.approx(inertia, rel=0.01)
    assert plank.plank_weight / PSF == pytest.approx(psf, rel=0.01)
    assert plank.composite[0] / INCH**4 == pytest.approx(topped_inertia, rel=0.01)
    assert plank.composite[1] / INCH == pytest.approx(topped_centroid, rel=0.01)


def test_six_inches_with_topping_weighs_74_psf():
    plank = build(6, 2)
    assert (plank.plank_weight + plank.topping_weight) / PSF == pytest.approx(74, rel=0.01)


PCI_6_TOPPED = [
    (6, 14, 335),
    (6, 16, 244),
    (6, 18, 182),
    (6, 20, 136),
    (7, 16, 287),
    (7, 18, 216),
    (7, 20, 163),
    (9, 18, 279),
    (9, 20, 216),
]
PCI_8 = [(7, 26, 95), (7, 20, 188), (7, 23, 133), (7, 30, 62), (6, 20, 158), (6, 26, 77)]


@pytest.mark.parametrize(("count", "feet", "published"), PCI_6_TOPPED)
def test_pci_6_in_plank_with_topping(count, feet, published):
    assert safe_load(build(6, 2), count, feet) == pytest.approx(published, rel=0.04)


@pytest.mark.parametrize(("count", "feet", "published"), PCI_8)
def test_pci_8_in_plank(count, feet, published):
    assert safe_load(build(8), count, feet) == pytest.approx(published, rel=0.04)


def test_a_short_span_is_limited_by_web_shear():
    # Model-worked at h/2 = 4 in, where 4/18.75 of about 86 kips of prestress has been transferred.
    # PCI's table stops at 260 psf here, for a reason that it does not give; see docs/planks.md.
    checks = check_span(build(8), span_under(build(8), 15, 260), Strands(6, 0.375 * INCH), BASIS).checks
    shear = next(check for check in checks if check.id == "shear")
    Vcw = (3.5 * 5000**0.5 + 0.3 * 86_000 * 4 / 18.75 / 215) * 12 * 6.5 / 1000
    Vu = (1.2 * 66 + 1.6 * 250) * 4 * (7.5 - 4 / 12) / 1000
    assert shear.limit_state == "web shear"
    assert 1 <= shear.ratio / (Vu / (0.75 * Vcw)) < 1.04  # our section lies a little nearer the support


PCI_CAMBERS = [(20, 0.3, 0.4), (26, 0.3, 0.2), (30, 0.1, -0.2), (34, -0.4, -1.1)]


@pytest.mark.parametrize(("feet", "erection", "final"), PCI_CAMBERS)
def test_pci_cambers_of_seven_strands(feet, erection, final):
    """Compared at the stiffer of ACI's two moduli, 33 w^1.5 √f'c. Ours is 57,000 √f'c."""
    design = check_span(build(8), span_under(build(8), feet, 30), Strands(7, 0.375 * INCH), BASIS)
    scale = 57_000 / (33 * 150**1.5) / INCH
    assert design.erection_camber * scale == pytest.approx(erection, abs=0.15)
    assert design.final_camber * scale == pytest.approx(final, abs=0.15)


NITTERHOUSE = [(6, 4, 67.4), (6, 6, 92.6), (8, 4, 92.3), (8, 6, 130.6), (8, 7, 147.8)]


def nitterhouse_strength(depth, count):
    psf, webs = {6: (48.75, 16.13), 8: (61.25, 13.13)}[depth]
    section = replace(
        hollow_core(depth * INCH),
        area=psf * 4 / 150 * FOOT**2,
        web_width=webs * INCH,
        strand_height=1.75 * INCH,
    )
    plank = Build(section=section, topping=2 * INCH, fc=6 * KSI)
    return Prestressed(Loaded(plank, span_under(plank, 22, 100), BASIS), Strands(count)).strength.design / (
        KIP * FOOT
    )


@pytest.mark.parametrize(("depth", "count", "published"), NITTERHOUSE)
def test_nitterhouse_moment_strength(depth, count, published):
    assert nitterhouse_strength(depth, count) == pytest.approx(published, rel=0.04)


def test_losses_by_the_equations_of_zia_and_others():
    # Model-worked in kips and inches: fcir = 0.9 (115.7)(1/154 + 2.89²/1224.5) − 224 (2.89)/1224.5 = 0.857.
    losses = prestressed.pretensioning_losses(
        fpj=189 * KSI,
        Aps=0.612 * INCH**2,
        A=154 * INCH**2,
        I=1224.5 * INCH**4,
        e=2.89 * INCH,
        Mg=224 * KIP * INCH,
        Msd=83.7 * KIP * INCH,
        Eci=3250 * KSI,
        Ec=4300 * KSI,
        volume_to_surface=1.75 * INCH,
    )
    found = (losses.elastic, losses.creep, losses.shrinkage, losses.relaxation)
    assert [one / KSI for one in found] == pytest.approx([7.52, 8.74, 6.27, 3.11], rel=0.01)


def test_development_length():
    assert prestressed.development_length(160 * KSI, 260 * KSI, 0.5 * INCH) / INCH == pytest.approx(
        76.67, rel=0.001
    )


def test_the_design_is_the_lightest_row_of_the_table_that_carries_the_load():
    # At 26 ft, six 3/8 in strands carry 77 psf; the next pattern, four of 1/2 in, is about seven of them.
    assert design_span(build(8), span_under(build(8), 26, 72), None, (), BASIS).strands == Strands(
        6, 0.375 * INCH
    )
    assert design_span(build(8), span_under(build(8), 26, 85), None, (), BASIS).strands == Strands(4)


def test_planks_deeper_than_12_5_in_get_half_their_web_shear():
    def factor(depth):
        checks = check_span(build(depth), span_under(build(depth), 30, 100), Strands(6), BASIS).checks
        return next(term.value for check in checks for term in check.terms if term.symbol == "k")

    assert (factor(12), factor(16)) == (1.0, 0.5)


def test_a_depth_with_no_generic_section_is_refused():
    with pytest.raises(ValueError, match="6 to 16 in"):
        hollow_core(24 * INCH)
