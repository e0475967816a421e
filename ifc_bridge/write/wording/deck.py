"""The sentences for steel deck."""

from design.requirements import deck as needs
from ifc_bridge.write.wording.templates import Sentences, Words
from loadpath.display import Units
from loadpath.units import FOOT, INCH


def _per_width(area: float, units: Units) -> str:
    return f"{area * FOOT / INCH**2:.2f} in²/ft" if units is Units.US else f"{area * 1e6:.0f} mm²/m"


def _rib_bars(need: needs.RibBars, words: Words) -> str:
    area, depth = _per_width(need.area, words.units), words.units.size(need.depth)
    return f"bars of {area} along the ribs, {depth} below the top"


def _overhang_bars(need: needs.OverhangBars, words: Words) -> str:
    area, overhang = _per_width(need.area, words.units), words.units.length(need.overhang)
    way = "across" if need.across_ribs else "along"
    return f"top bars of {area} and shoring, where it overhangs up to {overhang} {way} the ribs"


def _shoring(need: needs.DeckShoring, _: Words) -> str:
    rows = "one row" if need.rows == 1 else f"{need.rows} rows"
    return f"{rows} of shoring in the longer spans, until the concrete has set"


SENTENCES: Sentences = {
    needs.GenericDeck: "{gauge} gauge {rib:size} {kind} deck",
    needs.LightestDeck: "{deck}, or heavier",
    needs.DeckShoring: _shoring,
    needs.RibBars: _rib_bars,
    needs.OverhangBars: _overhang_bars,
    needs.Outriggers: "outriggers under the edges that overhang across the ribs, by {overhang:length}",
    needs.DeckRemedy.CLOSER_SUPPORTS: "closer supports",
    needs.DeckRemedy.CLOSER_SUPPORTS_OR_THICKER_SLAB: "closer supports or a thicker slab",
    needs.DeckRemedy.FRAMING_UNDER_OVERHANG: "framing under the overhang",
}
