"""The sentences for two-way slabs."""

from design.requirements import two_way as needs
from ifc_bridge.write.wording.templates import Sentences, Words
from loadpath.display import Units
from loadpath.units import FOOT

_FLAWED = "other shear reinforcement: what is stated does not count, because "


def _per_length(Mu: float, units: Units) -> str:
    width, name = (FOOT, "ft") if units is Units.US else (1.0, "m")
    return f"{units.moment(Mu * width)}/{name}"


def _for_punching(need: needs.ThickerForPunching, words: Words) -> str:
    size, studs = words.units.size, need.studs
    thicker = f"about {size(need.h)} of concrete {need.place}"
    if studs is None:
        return thicker
    rails = f"{studs.legs} rails of {size(studs.diameter)} headed studs at {size(studs.spacing)}"
    return f"{thicker}, or {rails}, about {size(studs.reach)} long"


SENTENCES: Sentences = {
    needs.SlabFace.BOTTOM: "bottom",
    needs.SlabFace.TOP: "top",
    needs.FoldedPlate.CONTINUITY_AND_TIES: (
        "bars continuous across its folds, and ties or supports for its thrust"
    ),
    needs.ShearReinforcementFlaw.LINES_TOO_FAR_APART: _FLAWED + "its lines are too far apart",
    needs.ShearReinforcementFlaw.SLAB_TOO_THIN: _FLAWED + "the slab is too thin to anchor stirrups",
    needs.ShearReinforcementFlaw.UNDER_THE_MINIMUM: _FLAWED + "it is less than the minimum",
    needs.AsSolidConcrete: "solid concrete of f'c {fc:stress}, since its material is not stated",
    needs.StripBars: "{bars} ({strips:, })",
    needs.MeshByStrip: "{face} bars each way {layers:, }",
    needs.BottomMesh: "bottom bars {bars} each way",
    needs.CrossBars: "{face} bars {bars} both ways",
    needs.HeavierBars: "{face} bars {layer}",
    needs.MoreSlabBars: "more {face} bars",
    needs.CloserSlabBars: "closer {face} bars",
    needs.ColumnBand: "top bars {bars} within 1.5 thicknesses of each column or cap, hooked at free edges",
    needs.StrongerColumnHead: "more top bars or a drop panel {place}",
    needs.LongerRails: "shear reinforcement that reaches further, {place}",
    needs.ThickerForFlexure: "about {h:size} of concrete, or more supports, for flexure",
    needs.ThickerForShear: "about {h:size} of concrete for one-way shear",
    needs.ThickerForDeflection: "about {h:size} of concrete, or shorter spans, for deflection",
    needs.ThickerForPunching: _for_punching,
    needs.WallAsDeepBeam: "{wall} reinforced to span as a deep beam",
    needs.RestrainingWalls: lambda need, words: (
        "its concrete walls reinforced and tied into it for a factored moment of up to"
        f" {_per_length(need.Mu, words.units)}, since it does not hold with them pinned"
    ),
    needs.TiedIntoSlab: lambda need, words: (
        f"vertical bars tied into {words(need.slab)} for a factored moment of"
        f" {_per_length(need.Mu, words.units)}, which that slab needs to hold"
    ),
}
