"""The sentences for post-tensioned slabs."""

from collections.abc import Callable, Iterable

from design.requirements import post_tensioned as needs
from ifc_bridge.write.wording.templates import Sentences, Words
from loadpath.model.reinforcement import BarGroup


def _series(show: Callable[[float], str], values: Iterable[float]) -> str:
    """Names their unit once, as in 18/18/24 ft."""
    figures, symbols = zip(*(show(value).split(" ") for value in values), strict=True)
    return f"{'/'.join(figures)} {symbols[0]}"


def _groups(groups: tuple[BarGroup, ...], words: Words) -> str:
    """Names their size once, as in 4/9/4 #5."""
    return "/".join([*(str(one.count) for one in groups[:-1]), words(groups[-1])])


def _fpc(stress: float, words: Words) -> str:
    return words.units.quantity(stress, "Pa", "fpc")


def _spaced(need: needs.SpacedTendons, words: Words) -> str:
    units = words.units
    return (
        f"unbonded {units.size(need.diameter)} tendons of {units.force(need.force)} effective force at "
        f"{units.size(need.spacing)} ({_fpc(need.precompression, words)})"
    )


def _count(need: needs.TendonCount, words: Words) -> str:
    return (
        f"{need.count:g} tendons ({words.units.quantity(need.force, 'N/m')}, "
        f"{_fpc(need.precompression, words)})"
    )


def _profile(need: needs.TendonProfile, words: Words) -> str:
    highs, lows = (_series(words.units.size, heights) for heights in (need.supports, need.midspans))
    return f"tendon heights {highs} at the supports and {lows} at midspans"


def _along(need: needs.AlongFrames, words: Words) -> str:
    lines = ", ".join(map(words.units.length, need.lines))
    return f"along {'xy'[need.axis]} at {'yx'[need.axis]} {lines}: {', '.join(map(words, need.needs))}"


def _over(need: needs.OverSpans, words: Words) -> str:
    return f"over spans of {_series(words.units.length, need.spans)}: {', '.join(map(words, need.needs))}"


SENTENCES: Sentences = {
    needs.Tendons.MORE: "more tendons",
    needs.Tendons.MORE_DRAPE: "more drape",
    needs.Tendons.OTHER_NUMBER_OR_DRAPE: "another number or drape of tendons",
    needs.Tendons.GENTLER_STRESSING: "less drape, fewer tendons or stronger concrete at stressing",
    needs.Tendons.MORE_FOR_DEFLECTION: "more tendons or drape, or a thicker slab, for deflection",
    needs.BondedBars.TOP_NEAR_COLUMNS: "top bars within 1.5 thicknesses of each column, hooked at free edges",
    needs.BondedBars.MORE_TOP: "more top bars",
    needs.BondedBars.MORE_BOTTOM: "more bottom bars",
    needs.BondedBars.MORE_TOP_OR_TENDONS: "more top bars or tendons",
    needs.BondedBars.MORE_BOTTOM_OR_TENDONS: "more bottom bars or tendons",
    needs.BandedTendons: (
        "unbonded {diameter:size} tendons of {force:force} effective force, "
        "banded one way and spread the other, with two through each column each way"
    ),
    needs.SpacedTendons: _spaced,
    needs.TendonCount: _count,
    needs.TendonProfile: _profile,
    needs.TransferStrength: "f'ci {fci:stress} at stressing",
    needs.BarsOverColumns: lambda need, words: (
        f"top bars {_groups(need.groups, words)} to {words.units.length(need.reach)} past the faces"
    ),
    needs.BarsInSpans: lambda need, words: f"bottom bars {_groups(need.groups, words)} through the spans",
    needs.BondedLayer: lambda need, words: (
        f"{words(need.bars)} {'top bars over the supports' if need.top else 'bottom bars through the spans'}"
    ),
    needs.BarsForTransfer: "{bars} wherever stressing puts a face in tension",
    needs.BarsAcrossWalls: "top bars {bars} across walls and beams",
    needs.BarsOrTendonsAcross: lambda need, words: (
        f"{words(need.bars or 'more bars')} across the span, "
        f"or tendons that give {_fpc(need.precompression, words)} that way"
    ),
    needs.AlongFrames: _along,
    needs.OverSpans: _over,
    needs.ThickerOrShorter: "about {h:size} of concrete or shorter spans",
    needs.TendonsOrThicker: "{tendons}, or {thicker}",
    needs.StrongerJoint: "more top bars, a wider column or a drop panel {location}",
}
