from dataclasses import replace

import numpy as np
import pytest

from loadpath.solvers.beam import Beam
from loadpath.solvers.beam_loads import BeamLoads


def beam_on(*supports, ends=None, hinges=None):
    limits = np.array(ends or (supports[0], supports[-1]), dtype=float)
    return Beam(limits, np.ones(1), np.array(supports, dtype=float), hinges or (False,) * len(supports))


def test_springs_take_their_share_of_the_fixed_end_moment():
    # Against 2EI/L of the beam, springs of 6EI/L take three quarters of wL²/12.
    loads = BeamLoads(np.array([0.0]), np.array([6.0]), np.array([[60.0]]))
    (span,), found = replace(beam_on(0, 6), springs=(1.0, 1.0)).by_span(loads)
    assert found.couples[:, 0] == pytest.approx([22.5, -22.5])
    assert (span.moment.min(), span.moment.max()) == pytest.approx((-22.5, 22.5))
    assert span.deflection.max() == pytest.approx(5 * 10 * 6**4 / 384 - 22.5 * 36 / 8)


@pytest.mark.parametrize("hinges", [(False,) * 4, (False, True, False, False)])
def test_each_span_is_a_part_of_the_whole_beam(hinges):
    beam = beam_on(1, 6, 9, 16, ends=(0, 18), hinges=hinges)
    loads = BeamLoads(
        np.array([0.0, 3, 11]), np.array([18.0, 3, 14]), np.array([[90.0, 0], [0, 40], [5, 25]])
    )
    for span in beam.by_span(loads)[0]:
        known = beam.diagrams(loads, span.stations)
        at = np.abs(known.stations[:, None] - span.stations).argmin(axis=0)
        assert span.moment == pytest.approx(known.moment[at], abs=1e-6)
        assert span.deflection == pytest.approx(known.deflection[at], abs=1e-6)
