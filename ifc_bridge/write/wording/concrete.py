"""The sentences for concrete beams, columns and one-way slabs."""

from design.requirements import concrete as needs
from ifc_bridge.write.wording.templates import Sentences, Words
from loadpath.model.reinforcement import SpacedBars


def hoops_in_words(bars: SpacedBars, noun: str, words: Words) -> str:
    """Such as "4-leg #4 stirrups at 6 in"."""
    legs = f"{bars.legs}-leg " if bars.legs != 2 else ""
    return f"{legs}{bars.bar.name} {noun} at {words.units.size(bars.spacing)}"


def _grouped(need: needs.GroupedBars, words: Words) -> str:
    return " + ".join(map(words, need.groups)) + (f" in {need.layers} layers" if need.layers > 1 else "")


def _span_bars(need: needs.SpanBars, words: Words) -> str:
    parts = [f"{words(bars)} {face}" for bars, face in ((need.bottom, "bottom"), (need.top, "top")) if bars]
    parts += [hoops_in_words(need.stirrups, "stirrups", words)] if need.stirrups else []
    parts += [f"{words(need.across)} across the span"] if need.across else []
    return ", ".join(parts)


def _column_bars(need: needs.ColumnBars, words: Words) -> str:
    parts = [" + ".join(map(words, need.vertical))] if need.vertical else []
    parts += [hoops_in_words(need.ties, "ties", words)] if need.ties else []
    return " with ".join(parts) + (", spliced with couplers" if need.couplers else "")


def _torsion_bars(need: needs.TorsionBars, words: Words) -> str:
    hoops = hoops_in_words(need.hoops, "closed stirrups", words)
    return f"for torsion, a further {hoops} and {words(need.along)} around them"


def _larger_column(need: needs.LargerColumn, words: Words) -> str:
    size = words.units.size(need.width) + (" round" if need.round else f" by {words.units.size(need.depth)}")
    return f"a section of about {size}, or stronger concrete, as no permitted bars make this one work"


SENTENCES: Sentences = {
    needs.GroupedBars: _grouped,
    needs.SpanBars: _span_bars,
    needs.ColumnBars: _column_bars,
    needs.TorsionBars: _torsion_bars,
    needs.LargerColumn: _larger_column,
    needs.SkinBars: "{bars.bar} skin bars at {bars.spacing:size} on both sides",
    needs.DeepBeamWebBars: "as a deep beam, web bars of {ratio:.2%} each way, and main bars fully anchored",
    needs.TrimmingBars: "trimming bars to carry {area:area} beside openings and edges across the span",
    needs.NoMovementJoint: (
        "concrete and bars continuous across the gap to {slabs:, }, with no movement joint"
    ),
    needs.DeeperBeam: "a depth of about {depth:size}, as no permitted bars make this section work",
    needs.DeeperOneWaySlab: (
        "a thickness of about {thickness:size}, as no permitted bars make this section work"
    ),
    needs.ConcreteProvision.ACTS_WITH_SLAB: (
        "shoring, a roughened top and stirrups into the slab, to act with it as a T"
    ),
    needs.ConcreteProvision.TENDONS_WITHIN_LIMITS: (
        "tendons within the stress limits at transfer and in service, as it is checked on mild bars alone"
    ),
    needs.ConcreteProvision.MORE_BARS_ACROSS: "more bars across the span",
    needs.ConcreteProvision.MUCH_LARGER_SPAN_SECTION: (
        "a shorter span or a much larger section, as no permitted bars make this one work"
    ),
    needs.ConcreteProvision.MUCH_LARGER_COLUMN: (
        "a much larger section or closer bracing, as no permitted bars make this one work"
    ),
    needs.AsReinforcedConcrete: (
        "that it is reinforced concrete of f'c {fc:stress}, since the model names no known material"
    ),
}
