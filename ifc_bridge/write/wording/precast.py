"""The sentences for precast planks."""

from design.requirements import precast as needs
from ifc_bridge.write.wording.templates import Sentences, Words
from loadpath.display import Units
from loadpath.units import INCH


def _strands(need: needs.StrandsPerWidth | needs.StrandsPerPlank, units: Units) -> str:
    fraction = {6: "3/8", 8: "1/2"}.get(round(16 * need.diameter / INCH))
    diameter = f"{fraction} in" if fraction and units is Units.US else units.size(need.diameter)
    return f"{need.count:g} strands of {diameter}"


def _cantilever_steel(need: needs.CantileverSteel, words: Words) -> str:
    """The area is rounded up."""
    us, width = words.units is Units.US, words.units.length(need.width)
    area = f"{need.area / INCH**2 + 0.005:.2f} in²" if us else f"{need.area * 1e6 + 0.5:.0f} mm²"
    return f"{area} of top steel per {width} of width over the cantilever, anchored in the back span"


SENTENCES: Sentences = {
    needs.StrandsPerWidth: lambda need, words: (
        f"{_strands(need, words.units)}, Grade 270, per {words.units.length(need.width)} of width"
    ),
    needs.StrandsPerPlank: lambda need, words: f"{_strands(need, words.units)} in each plank",
    needs.InWorstSpan: "{strands} in the worst span of {span:length}, and fewer in others",
    needs.PlankConcrete: "planks of {fc:stress} concrete, {fci:stress} at release",
    needs.CantileverSteel: _cantilever_steel,
    needs.BearingLength: "{length:size} of bearing at each end, more than the model shows",
    needs.SupportWithinSpan: (
        "a support within the span of {span:length}, which the model may be missing, or much deeper planks"
    ),
    needs.PlankDetail.HEADERS: "headers or ties that hang the planks with a free end from those beside them",
    needs.PlankDetail.END_SUPPORTS: "a support or header at both ends, which the model does not show",
    needs.PlankDetail.BONDED_TOPPING: "a topping bonded to a clean, rough surface",
    needs.PlankDetail.TOP_STEEL_AT_RELEASE: "bonded top steel for the tension at release",
    needs.PlankRemedy.SHORTER_CANTILEVER: "a shorter cantilever, a support at its tip, or deeper planks",
    needs.PlankRemedy.FILLED_CORES: (
        "cores filled at the ends, planks with thicker webs, or a support under the heavy load"
    ),
    needs.PlankRemedy.DEEPER: "deeper planks or a shorter span",
    needs.PlankRemedy.DEEPER_OR_TOPPED: "deeper planks, a structural topping or a shorter span",
}
