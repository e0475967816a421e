"""The sentences for foundations."""

from design.requirements import foundations as needs
from ifc_bridge.write.wording.templates import Sentences, Words


def _soil(need: needs.AllowableBearing, words: Words) -> str:
    beyond = ", which is more than the IBC presumes for any soil or rock" * need.beyond_presumed
    pressure = words.units.pressure(need.pressure)
    return f"soil with a gross allowable bearing pressure of at least {pressure}{beyond}"


def _column_footings(need: needs.ColumnFootings, words: Words) -> str:
    what = "the column" if need.count == 1 else f"the {need.count} columns"
    size = f" ({words.units.area(need.area)} and more for its own weight)" if need.area else ""
    return f"a footing under {what} on it, for a service load of up to {words.units.force(need.load)}{size}"


def _line_footings(need: needs.LineFootings, words: Words) -> str:
    what = "the bearing wall or beam" if need.count == 1 else f"the {need.count} bearing walls or beams"
    size = f" ({words.units.size(need.width)} wide and more for its own weight)" if need.width else ""
    load = words.units.line_load(need.load)
    return f"a footing under {what} on it, for a service load of up to {load}{size}"


def _held(need: needs.HeldAgainstTurning, words: Words) -> str:
    by = "grade beams, a wall or piles fixed into it" if need.on_piles else "the walls or beams on it"
    moment = words.units.moment(need.moment)
    return f"{by} to keep it from turning under its off-centre load, a factored moment of {moment}"


def _level(need: needs.HeldLevel, words: Words) -> str:
    moment = words.units.quantity(need.moment, "N*m/m")
    return f"the wall on it tied in to keep it level under its off-centre load, a factored moment of {moment}"


def _bars(need: needs.FootingBars, words: Words) -> str:
    face = "top" if need.top else "bottom"
    if need.along == need.across:
        return f"{face} bars {words(need.along)} each way"
    ways = ("along it", "across it") if need.strip else ("the long way", "the short way")
    layers = zip((need.along, need.across), ways, strict=True)
    return f"{face} bars " + " and ".join(f"{words(bars)} {way}" for bars, way in layers if bars)


def _thicker(need: needs.ThickerFooting, words: Words) -> str:
    return "more bars, or " * need.or_more_bars + f"a thickness of about {words.units.size(need.thickness)}"


def _steel_area(need: needs.PileSteelArea, words: Words) -> str:
    return f"a steel area of at least {words.units.quantity(need.area, 'm^2')}, since it is drawn solid"


SENTENCES: Sentences = {
    needs.AllowableBearing: _soil,
    needs.ColumnFootings: _column_footings,
    needs.LineFootings: _line_footings,
    needs.HeldAgainstTurning: _held,
    needs.HeldLevel: _level,
    needs.FootingBars: _bars,
    needs.ThickerFooting: _thicker,
    needs.PileSteelArea: _steel_area,
    needs.LargerBase: "a base at least {percent}% larger",
    needs.WiderBeam: "a beam at least {percent}% wider, footings or piles under it",
    needs.OrBetterSoil: "{change}, or soil that is allowed {pressure:pressure}",
    needs.WallFooting: "a footing more than {width:size} wide, since none is modeled",
    needs.StrapMoment: (
        "strength for a further factored moment of {moment:moment} at {footing}, which it keeps from turning"
    ),
    needs.Dowels: "{bars} dowels into the column",
    needs.StirrupGrid: "{bar} stirrup legs at {along:size} by {across:size} wherever Vu exceeds φVc",
    needs.PunchingStirrups: (
        "up to {legs} {bar} stirrup legs on lines {spacing:size} apart around {places} of its "
        "columns or piles, out to where the concrete is enough"
    ),
    needs.CriticalDepth: "a depth of at least {depth:size} at its critical sections",
    needs.LowestStep: "a lowest step at least {thickness:size} thick",
    needs.InLowestStep: "for its lowest step, {need}",
    needs.PileCapacity: "an allowable pile load of at least {load:force}",
    needs.PileUplift: "an allowable uplift of at least {load:force}, tied into its cap",
    needs.StrongerPile: "more piles, or one that is allowed {load:force}",
    needs.PileLoadTests: "load tests that justify a stress of {stress:stress} in its shaft",
    needs.ShaftBars: "{bars} along its shaft",
    needs.Foundation.WALLS_TIED_IN: "the walls on it tied in to keep it level",
    needs.Foundation.WALLS_AS_DEEP_BEAMS: "the concrete walls on it reinforced to stiffen it as deep beams",
    needs.Foundation.HOOKED_BARS: "bars hooked at their ends",
    needs.Foundation.FOOTINGS_UNDER_LOADS: "footings under its heaviest loads",
    needs.Foundation.LARGER_COLUMN_BASE: "a larger base under the column, or stronger concrete",
    needs.Foundation.MORE_BARS_OR_OTHER_TYPE: "more bars, or another foundation",
    needs.Foundation.THICKER_LOWEST_STEP: "a thicker lowest step",
    needs.Foundation.HEAVIER_PILE: "more piles, or a heavier section",
    needs.Foundation.LARGER_SHAFT: "more piles, or a larger shaft",
}
