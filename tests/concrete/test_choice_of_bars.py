"""The bars that are chosen for a beam, on sections with no building behind them."""

from itertools import product

import pytest

from design.aci318.flexure import layered_strength
from design.basis.catalogue import CATALOGUES
from design.detailing.materials import Materials
from design.detailing.spans.bending import choose_face, flexure_checks
from design.detailing.spans.faces import SpanSection, buildable_faces, spare_faces
from loadpath.actions.combinations import Peak
from loadpath.codes import Code
from loadpath.units import INCH, KSI


@pytest.mark.parametrize("code", Code)
@pytest.mark.parametrize(("bw", "h"), [(0.25, 0.9), (0.3, 0.4)])
def test_a_beam_holds_whatever_any_pair_of_faces_can_take(code, bw, h):
    section = SpanSection(bw, h, Materials(4 * KSI, code, 1.5 * INCH), CATALOGUES["soft_metric"])
    faces, most = (*buildable_faces(section), *spare_faces(section)), 0.0
    for bottom, top in product(faces, faces):
        layers = [(bottom.area, h - bottom.inset), (top.area, top.inset)]
        strength = layered_strength(bw, layers, 4 * KSI, 60 * KSI, code)
        most = max(most, strength.design if strength.phi == 0.9 else 0.0)
    for Mu in (0.9 * most, 0.97 * most, 0.9999 * most):
        checks = flexure_checks(section, Peak(Mu, "U"), *choose_face(section, Mu, True, None), True)
        assert max(check.ratio for check in checks) <= 1
