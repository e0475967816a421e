"""Composite, form and roof deck, with the profile that is stated or the lightest generic one that works."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from design import sdi
from design.assessment.checks import worst_ratio
from design.assessment.records import Assessment, Check, Term
from design.basis.design_basis import DesignBasis
from design.checkers.procedure import Procedure
from design.checkers.steel.assessment import shoring_input
from design.checkers.steel.deck_checks import (
    DeckCase,
    composite_checks,
    reinforced_checks,
    roof_checks,
    unshored_check,
)
from design.detailing.materials import bar_yield, yield_input
from design.forces.one_way.deck import DeckForces, deck_forces
from design.forces.steel.flange import SlabFlange
from design.requirements.deck import (
    DeckRemedy,
    DeckShoring,
    GenericDeck,
    LightestDeck,
    Outriggers,
    OverhangBars,
    RibBars,
)
from design.sdi.construction import UNIFORM
from loadpath.idealize.tolerances import SLAB_EDGE
from loadpath.model.elements import Element, Slab
from loadpath.model.inputs import Input, Origin, as_stated, inference
from loadpath.model.kinds import Role
from loadpath.model.requirements import Requirement, all_of
from loadpath.model.stated.steel import DeckProfile
from loadpath.model.steel import Deck, DeckKind
from loadpath.units import INCH

_USUAL_RIBS = (1.5 * INCH, 2 * INCH, 3 * INCH)
_LEAST_COVER = 1.45 * INCH  # of concrete over the ribs
_MOST_SHORES = 3


@dataclass(frozen=True, slots=True)
class DeckSheet:
    """A deck that could be used."""

    rib: float
    gauge: int | None  # None for a maker's profile
    profile: DeckProfile


@dataclass(frozen=True, slots=True)
class DeckDesign:
    """One sheet with its checks, and the bars and shoring that they rest on."""

    sheet: DeckSheet
    checks: tuple[Check, ...]
    needs: tuple[Requirement, ...] = ()

    @property
    def works(self) -> bool:
        """Whether every check holds."""
        return worst_ratio(self.checks) <= 1


def accepts(element: Element) -> bool:
    """A floor or roof on steel deck."""
    return element.role is Role.SLAB and element.detail(Deck) is not None


def check_deck(forces: DeckForces, basis: DesignBasis) -> Assessment:
    """Its spans on the lightest sheet that works, and then its overhangs."""
    slab, deck, strips = forces.slab, forces.deck, forces.strips
    sheets = _sheets(slab, deck)
    if not sheets:
        return Assessment(unchecked=("no generic deck has its ribs, gauge and cover; give deck_profile",))
    if not (strips.continuity > 0).any():
        return Assessment(unchecked=("its deck does not span between two supports",))
    # Bare deck carries its own overhangs along the ribs. Under concrete, top bars do.
    case = DeckCase(strips.only(strips.continuity >= (1 if forces.concrete else 0)), basis)
    design = _design(case, forces, sheets)
    edge_checks, edge_needs = _overhangs(forces, design.sheet.rib, basis)
    gauge, needs = design.sheet.gauge, [*design.needs, *edge_needs]
    if gauge and not (deck.gauge and deck.rib):
        needs.insert(0, LightestDeck(GenericDeck(gauge, design.sheet.rib, deck.kind)))
    remedies = [] if design.works else _remedies(case, forces)
    if worst_ratio(edge_checks) > 1:
        remedies.append(DeckRemedy.FRAMING_UNDER_OVERHANG)
    inputs = list(_inputs(design.sheet, slab, deck, basis))
    if any(isinstance(need, RibBars | OverhangBars) for need in needs):
        inputs.append(yield_input(slab, bar_yield(slab, basis), basis))
    return Assessment(
        checks=(*design.checks, *edge_checks),
        requirements=tuple(needs),
        remedy=all_of(remedies),
        inputs=tuple(inputs),
        figures=(Term("deck_gauge", gauge),) if gauge else (),
    )


def _overhangs(forces: DeckForces, rib: float, basis: DesignBasis) -> tuple[list[Check], list[Requirement]]:
    """Those longer than the usual slab edge."""
    strips = forces.strips
    along, across = (
        strips.only((strips.continuity == kind) & (strips.lengths > SLAB_EDGE)) for kind in (0, -1)
    )
    if forces.concrete is None:
        return [], [Outriggers(float(across.lengths.max()))] if across.lengths.size else []
    slab = _on_ribs(forces.concrete, rib)
    found = [
        reinforced_checks(DeckCase(one, basis), slab, bar_yield(forces.slab, basis), overhang=True)
        for one in (along, across)
        if one.lengths.size
    ]
    return [check for checks, _ in found for check in checks], [bars for _, bars in found]


def _remedies(case: DeckCase, forces: DeckForces) -> list[Requirement]:
    if others := _sheets(forces.slab, replace(forces.deck, gauge=None, rib=None), stated=False):
        cure = _design(case, forces, others)
        if cure.works and cure.sheet.gauge:
            return [GenericDeck(cure.sheet.gauge, cure.sheet.rib, forces.deck.kind), *cure.needs]
    return [DeckRemedy.CLOSER_SUPPORTS_OR_THICKER_SLAB if forces.concrete else DeckRemedy.CLOSER_SUPPORTS]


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


def _design(case: DeckCase, forces: DeckForces, sheets: list[DeckSheet]) -> DeckDesign:
    """The first that works, with bars and then shoring as last resorts; or else the nearest miss."""
    tried = []
    for design in _designs(case, forces, sheets):
        if design.works:
            return design
        tried.append(design)
    return min(tried, key=lambda design: worst_ratio(design.checks))


def _designs(case: DeckCase, forces: DeckForces, sheets: list[DeckSheet]) -> Iterator[DeckDesign]:
    kind, concrete, shored = forces.deck.kind, forces.concrete, forces.slab.overrides.shored
    if concrete is None:
        yield from (DeckDesign(sheet, tuple(roof_checks(case, sheet.profile))) for sheet in sheets)
        return
    for barred in (False, True) if kind is DeckKind.COMPOSITE else (True,):
        for shores in range(bool(shored), 1 if shored is False else _MOST_SHORES + 1):
            for sheet in sheets:
                slab = _on_ribs(concrete, sheet.rib)
                needs: list[Requirement] = []
                if barred:
                    checks, bars = reinforced_checks(
                        case, slab, bar_yield(forces.slab, case.basis), overhang=False
                    )
                    needs.append(bars)
                else:
                    checks = composite_checks(case, sheet.profile, slab)
                if shores > bool(shored):
                    needs.append(DeckShoring(shores))
                wet = unshored_check(case, sheet.profile, slab, shores)
                yield DeckDesign(sheet, (*checks, wet), tuple(needs))


def _inputs(sheet: DeckSheet, slab: Slab, deck: Deck, basis: DesignBasis) -> Iterator[Input]:
    units, cite = basis.units, slab.overrides.cite
    if sheet.gauge is None:
        yield Input("deck", "stated", "", Origin.PROJECT, "the maker's deck profile", cite("deck_profile"))
    else:
        name = f"{sheet.gauge} gauge {units.size(sheet.rib)} {deck.kind} deck"
        text = f"a generic {name} of {units.stress(sheet.profile.Fy)} steel"
        yield Input("deck", f"{sheet.gauge} gauge", "", Origin.DEFAULT, text, cite("deck_gauge"))
    yield inference("deck_sheets", "continuous", "sheets run over three spans wherever there are three")
    if deck.kind is not DeckKind.ROOF:
        yield from shoring_input(slab)
        load, keys = basis.settings.construction_live or 0.0, basis.settings.cite("construction_live")
        text = f"{units.pressure(max(load, UNIFORM))} of construction live load"
        yield from as_stated(keys, "construction_live", max(load, UNIFORM), "Pa", text)
        yield inference(
            "deck_edges", "pour stop", f"pour stops carry edges of up to {units.length(SLAB_EDGE)}"
        )


CHECKER = Procedure(accepts, deck_forces, check_deck)
