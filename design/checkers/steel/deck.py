"""Composite, form and roof deck, with the profile that is stated or the lightest generic one that works."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from design import sdi
from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment, Check, Term
from design.checkers.procedure import Legacy
from design.checkers.steel.assessment import shoring_input
from design.checkers.steel.deck_checks import (
    DeckCase,
    composite_checks,
    reinforced_checks,
    roof_checks,
    unshored_check,
)
from design.forces.one_way.deck_strips import EDGE, strips_of
from design.forces.steel.flange import SlabFlange, concrete_of
from design.forces.table import DesignForces
from design.sdi.construction import UNIFORM
from loadpath.analysis.member import Member
from loadpath.display import Units
from loadpath.idealize.supports.panels import SlabAction
from loadpath.model.elements import Slab
from loadpath.model.inputs import Input, Origin, as_stated, inference
from loadpath.model.kinds import Role
from loadpath.model.stated.steel import DeckProfile
from loadpath.model.steel import Deck, DeckKind
from loadpath.units import INCH

_USUAL_RIBS = (1.5 * INCH, 2 * INCH, 3 * INCH)
_LEAST_COVER = 1.45 * INCH  # of concrete over the ribs
_MOST_SHORES = 3
_FRAMING = "framing under the overhang"
# The width over which a wall or a point load acts on a span of up to 2 m. It grows with a longer one.
_SPREAD = {DeckKind.ROOF: 0.45, DeckKind.FORM: 0.9, DeckKind.COMPOSITE: 0.9}


@dataclass(frozen=True, slots=True)
class DeckSheet:
    rib: float
    gauge: int | None  # None for a maker's profile
    profile: DeckProfile


@dataclass(frozen=True, slots=True)
class DeckDesign:
    sheet: DeckSheet
    checks: tuple[Check, ...]
    needs: tuple[str, ...] = ()

    @property
    def works(self) -> bool:
        return worst_ratio(self.checks) <= 1


class DeckChecker:
    def accepts(self, member: Member) -> bool:
        slab, action = member.element, member.action
        is_deck = slab.role is Role.SLAB and slab.detail(Deck) is not None
        return is_deck and isinstance(action, SlabAction) and bool(action.one_way_regions)

    def check(self, member: Member, table: DesignForces) -> Assessment:
        slab, deck, units = member.element, member.element.detail(Deck), table.units
        assert isinstance(slab, Slab) and deck is not None
        strips, roof = strips_of(member, table, _SPREAD[deck.kind]), deck.kind is DeckKind.ROOF
        overhangs = (strips.continuity <= 0) & (strips.lengths > EDGE)
        spanning = strips.continuity >= (0 if roof else 1)
        sheets = _sheets(slab, deck)
        if not sheets:
            return Assessment(unchecked=("no generic deck has its ribs, gauge and cover; give deck_profile",))
        if not (strips.continuity > 0).any():
            return Assessment(unchecked=("its deck does not span between two supports",))
        case = DeckCase(strips.only(spanning), table.settings, units)
        concrete = None if roof else concrete_of(slab, table)
        design = design_deck(case, deck.kind, sheets, concrete, slab.overrides.shored)
        checks, needs = list(design.checks), list(design.needs)
        if not slab.overrides.deck_profile and not (deck.gauge and deck.rib):
            needs.insert(0, f"{_named(design.sheet, deck, units)}, or heavier")
        remedy = ""
        if not design.works:
            others = _sheets(slab, replace(deck, gauge=None, rib=None), stated=False)
            cure = design_deck(case, deck.kind, others, concrete, slab.overrides.shored) if others else design
            remedy = "closer supports" + " or a thicker slab" * (not roof)
            remedy = "; ".join([_named(cure.sheet, deck, units), *cure.needs]) if cure.works else remedy
        if roof and (far := strips.lengths[overhangs & ~spanning]).size:
            needs.append(
                f"outriggers under the edges that overhang across the ribs, by {units.length(far.max())}"
            )
        for rows in (overhangs & (strips.continuity == kind) for kind in (0, -1)):
            if concrete and rows.any():
                edge = replace(case, strips=strips.only(rows))
                found, bars = reinforced_checks(edge, _on_ribs(concrete, design.sheet.rib), overhang=True)
                checks += found
                needs.append(bars)
                if worst_ratio(found) > 1:
                    remedy = "; ".join(filter(None, (remedy.removesuffix(_FRAMING).rstrip("; "), _FRAMING)))
        return Assessment(
            checks=tuple(checks),
            requirements=tuple(needs),
            remedy=remedy,
            inputs=tuple(_inputs(design.sheet, slab, deck, table)),
            figures=(Term("deck_gauge", design.sheet.gauge),) if design.sheet.gauge else (),
        )


def _sheets(slab: Slab, deck: Deck, stated: bool = True) -> list[DeckSheet]:
    """The candidates, the lightest first."""
    roof = deck.kind is DeckKind.ROOF
    ribs = [deck.rib] if deck.rib else _USUAL_RIBS[:: 2 if roof else 1]
    ribs = [rib for rib in ribs if roof or deck.depth - rib >= (_LEAST_COVER if deck.rib else 1.95 * INCH)]
    if stated and (profile := slab.overrides.deck_profile):
        return [DeckSheet(rib, None, profile) for rib in ribs[:1]]
    found = [
        DeckSheet(rib, gauge, profile)
        for rib in ribs
        for gauge, profile in sdi.generic_profiles(rib, roof).items()
        if deck.gauge in (None, gauge)
    ]
    return sorted(found, key=lambda sheet: (sheet.rib if roof else 0.0, -(sheet.gauge or 0)))


def _on_ribs(concrete: SlabFlange, rib: float) -> SlabFlange:
    return replace(concrete, hr=rib, tc=concrete.tc + concrete.hr - rib)


def design_deck(
    case: DeckCase,
    kind: DeckKind,
    sheets: list[DeckSheet],
    concrete: SlabFlange | None,
    shored: bool | None = None,
) -> DeckDesign:
    """The first that works, with bars and then shoring as last resorts; or else the nearest miss."""
    tried = []
    for design in _designs(case, kind, sheets, concrete, shored):
        if design.works:
            return design
        tried.append(design)
    return min(tried, key=lambda design: worst_ratio(design.checks))


def _designs(
    case: DeckCase, kind: DeckKind, sheets: list[DeckSheet], concrete: SlabFlange | None, shored: bool | None
) -> Iterator[DeckDesign]:
    if concrete is None:
        yield from (DeckDesign(sheet, tuple(roof_checks(case, sheet.profile))) for sheet in sheets)
        return
    for barred in (False, True) if kind is DeckKind.COMPOSITE else (True,):
        for shores in range(bool(shored), 1 if shored is False else _MOST_SHORES + 1):
            for sheet in sheets:
                slab, needs = _on_ribs(concrete, sheet.rib), []
                if barred:
                    checks, bars = reinforced_checks(case, slab, overhang=False)
                    needs.append(bars)
                else:
                    checks = composite_checks(case, sheet.profile, slab)
                if shores > bool(shored):
                    rows = "one row" if shores == 1 else f"{shores} rows"
                    needs.append(f"{rows} of shoring in the longer spans, until the concrete has set")
                wet = unshored_check(case, sheet.profile, slab, shores)
                yield DeckDesign(sheet, (*checks, wet), tuple(needs))


def _named(sheet: DeckSheet, deck: Deck, units: Units) -> str:
    return f"{sheet.gauge} gauge {units.size(sheet.rib)} {deck.kind} deck"


def _inputs(sheet: DeckSheet, slab: Slab, deck: Deck, table: DesignForces) -> Iterator[Input]:
    units, cite = table.units, slab.overrides.cite
    if sheet.gauge is None:
        yield Input("deck", "stated", "", Origin.PROJECT, "the maker's deck profile", cite("deck_profile"))
    else:
        text = f"a generic {_named(sheet, deck, units)} of {units.stress(sheet.profile.Fy)} steel"
        yield Input("deck", f"{sheet.gauge} gauge", "", Origin.DEFAULT, text, cite("deck_gauge"))
    yield inference("deck_sheets", "continuous", "sheets run over three spans wherever there are three")
    if deck.kind is not DeckKind.ROOF:
        yield from shoring_input(slab)
        load, keys = table.settings.construction_live or 0.0, table.settings.cite("construction_live")
        text = f"{units.pressure(max(load, UNIFORM))} of construction live load"
        yield from as_stated(keys, "construction_live", max(load, UNIFORM), "Pa", text)
        yield inference("deck_edges", "pour stop", f"pour stops carry edges of up to {units.length(EDGE)}")


CHECKER = Legacy(DeckChecker())
