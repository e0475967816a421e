"""Web-tapered steel beams, bounded by their shallowest and their deepest section."""

from dataclasses import replace

from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment
from design.basis.design_basis import DesignBasis
from design.checkers.procedure import Procedure
from design.checkers.steel.beam import check_beam
from design.forces.steel.beams import BareBeam, SteelBeam, tapered_beam
from loadpath.model.inputs import inference
from loadpath.model.steel import Tapered

_NOT_SHOWN = "it is tapered, and does not hold with its {} section throughout; the taper is not analysed"


def check_tapered(beam: SteelBeam, basis: DesignBasis) -> Assessment:
    """As bare steel. The deepest section has the most slender web. Failing with either proves nothing."""
    steel, found = beam.bare, []
    taper = steel.properties.detail(Tapered)
    assert taper is not None
    for name, section in (("shallowest", taper.shallowest), ("deepest", taper.deepest)):
        prismatic = BareBeam(replace(steel.properties, section=section), steel.case, steel.wet_may_govern)
        one = check_beam(replace(beam, bare=prismatic, with_grating=None, flanges={}), basis)
        if worst_ratio(one.checks) > 1:
            return Assessment(unchecked=(_NOT_SHOWN.format(name),))
        found.append(one)
    depths = " and ".join(basis.units.size(one.depth) for one in (taper.shallowest, taper.deepest))
    text = f"it is tapered, and is checked as if {depths} deep throughout, in turn"
    worst = max(found, key=lambda one: worst_ratio(one.checks))
    return replace(
        worst,
        requirements=tuple(dict.fromkeys(need for one in found for need in one.requirements)),
        unchecked=tuple(why for one in found for why in one.unchecked),
        inputs=(*worst.inputs, inference("taper", "bounded", text)),
    )


CHECKER = Procedure(lambda element: element.detail(Tapered) is not None, tapered_beam, check_tapered)
