"""The sentences for concrete and masonry walls."""

from design.requirements import walls as needs
from ifc_bridge.write.wording.templates import Sentences, Words
from loadpath.model.masonry import CELL


def _vertical(need: needs.VerticalBars, words: Words) -> str:
    return f"{words(need.bars)} vertical {'on each face' if need.curtains == 2 else 'in the middle'}"


def _horizontal(need: needs.HorizontalBars, words: Words) -> str:
    return f"{words(need.bars)} horizontal{' on each face' if need.curtains == 2 else ''}"


def _deep_beam(need: needs.DeepBeamBars, words: Words) -> str:
    tie = f"{words(need.tie)} along the {'top' if need.at_top else 'bottom'}, anchored past the supports"
    return f"{tie}, and web bars of {need.web_ratio:.2%} each way" if need.web_ratio else tie


def _grout(need: needs.GroutedCells, words: Words) -> str:
    cells = (
        "all cells grouted" if need.spacing <= CELL else f"cells grouted at {words.units.size(need.spacing)}"
    )
    added = words.units.pressure(need.added_weight)
    return f"{cells}, which adds {added} that the members below do not carry until `grout` is stated"


def _lintels(need: needs.Lintels, words: Words) -> str:
    what, units = "a lintel or beam" if need.count == 1 else f"{need.count} lintels or beams", words.units
    forces = f"Mu {units.moment(need.Mu)} over {units.length(need.length)} and Vu {units.force(need.Vu)}"
    return f"{what} where it spans, for {forces}"


SENTENCES: Sentences = {
    needs.ConcreteWall.TIES: "ties around its vertical bars, as in a column",
    needs.ConcreteWall.COLUMN: "a column or a much thicker wall",
    needs.ConcreteWall.ANOTHER_SUPPORT: "a thicker wall, a beam or another support",
    needs.ConcreteWall.LONGER_BEARING: "a longer bearing or a pilaster",
    needs.VerticalBars: _vertical,
    needs.HorizontalBars: _horizontal,
    needs.WallBars: "{vertical}, {horizontal}",
    needs.DeepBeamBars: _deep_beam,
    needs.WallDowels: "{bars} dowels from {column}, for what concrete alone cannot bear",
    needs.ThickerWall: "a thickness of about {thickness:size}, a pilaster or closer bracing",
    needs.MasonryDetail.BONDED_PIERS: "its short piers bonded to the walls that meet them",
    needs.MasonryDetail.FULL_BEARING: "floors and beams that bear on its full thickness",
    needs.MasonryDetail.TOP_RESTRAINT: "lateral restraint at its top, which the model does not show",
    needs.MasonryDetail.GROUT_UNDER_BEARINGS: "cells grouted solid under each beam or column",
    needs.MasonryDetail.CEMENT_LIME_MORTAR: "Type M or S portland cement and lime mortar",
    needs.MasonryStrength: "f'm of at least {fm:masonry_stress}",
    needs.CentredBars: "{bars.bar} vertical bars at {bars.spacing:size}, centred in the wall",
    needs.GroutedCells: _grout,
    needs.VeneerTies: "ties to the wall behind it, at most {spacing:size} apart",
    needs.WallBearingPlates: "bearing plates {length:size} long and of its full thickness",
    needs.Lintels: _lintels,
    needs.OtherMasonry: "{parts:, }",
    needs.ThickerMasonry: "a wall about {thickness:size} thick, or a column, in {place}",
    needs.LongerPier: "a column or a longer pier in {place}",
    needs.PierUnderLoad: "a pier or column under the load {place}",
}
