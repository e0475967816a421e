"""The floor that a model already has, measured as the alternatives are."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from design.assessment.records import Status
from design.checking.verdict import Verdict, judge
from design.compare import fire
from design.compare.bay import Brief
from design.compare.comparison import EXISTING, Entry, Measures, greatest_deflection, worst_vibration
from design.compare.quantities import BLOCK, added, of_floor, of_steel_beam, of_stem, scaled
from design.compare.rates import Quantities
from design.compare.scheme import Floor, Size
from design.compare.trial import figure, installed_checkers
from design.forces.table import DesignForces
from loadpath.actions.components import LoadComponent
from loadpath.analysis.member import Member
from loadpath.display import Units
from loadpath.model.elements import FrameElement, Slab, Wall
from loadpath.model.kinds import Substance, System
from loadpath.model.notes import Notes
from loadpath.model.planks import Plank
from loadpath.model.steel import Deck, Expanded
from loadpath.sections.label import section_label

_PRICED = (System.DECK, System.PLANK, System.ONE_WAY, System.TWO_WAY)
_TYPICAL_SHARE = 0.1  # of the framing's length: a depth that less of it reaches is a special member's


def _floor(slab: Slab, brief: Brief) -> Floor | None:
    deck, plank = slab.detail(Deck), slab.detail(Plank)
    known = {System.DECK: deck, System.PLANK: plank}.get(
        slab.system or System.TWO_WAY, slab.material.substance.is_concrete
    )
    if slab.system not in _PRICED or not known:
        return None
    return Floor(
        system=slab.system,
        thickness=deck.depth if deck else slab.thickness,
        fc=slab.material.strength or brief.fc,
        unit_weight=deck.concrete_weight if deck else slab.material.unit_weight,
        deck=deck,
        plank=plank,
    )


def _takeoff(member: Member, verdict: Verdict, soffit: float, brief: Brief) -> Quantities | None:
    """None for what has no rate."""
    element, steel = (
        member.element,
        {"bars": figure(verdict, "bar_mass"), "tendons": figure(verdict, "tendon_mass")},
    )
    if isinstance(element, Slab):
        if (floor := _floor(element, brief)) is None:
            return None
        drops = sum(drop.outline.area * drop.depth for drop in element.drops)
        return added(
            scaled(of_floor(floor), element.footprint.area), {"concrete": drops, "placing": drops}, steel
        )
    assert isinstance(element, FrameElement)
    if element.material.substance is Substance.STEEL:
        size = Size(
            element.section,
            round(figure(verdict, "studs")),
            figure(verdict, "camber"),
            element.detail(Expanded),
        )
        return of_steel_beam(size, element.length, brief.fire != 0)
    if element.material.substance.is_concrete:
        stem = min(max(soffit - element.bottom, 0.0), element.height)
        return added(of_stem(2 * element.half_width, stem, element.length), steel)
    return None


def _depth(slab: Slab, beams: list[FrameElement]) -> float:
    own = slab.thickness + max((drop.depth for drop in slab.drops), default=0.0)
    left = _TYPICAL_SHARE * sum(beam.length for beam in beams)

    def below(beam: FrameElement) -> float:
        x, y, _ = beam.plan.point(beam.plan.length / 2)
        return slab.top_at(x, y) - beam.levels_at(x, y)[0]

    for beam in sorted(beams, key=below, reverse=True):
        if (left := left - beam.length) < 0:
            return max(own, below(beam))
    return own


def _own_weight(member: Member) -> float:
    """With overlaps weighed once."""
    return float(sum(one.total[LoadComponent.STRUCTURE] for one in member.loads if one.source is None))


def existing_entry(
    slabs: Sequence[Member], beams: Sequence[Member], walls: Sequence[Wall], table: DesignForces, brief: Brief
) -> Entry:
    """Averaged over the whole storey, edges and openings included. `walls` stand in for girders."""
    members, units = [*slabs, *beams], brief.units
    verdicts = [judge([one], installed_checkers(), table, Notes(units)) for one in members]
    area = sum(one.element.footprint.area for one in slabs)
    main = max((one.element for one in slabs), key=lambda slab: slab.footprint.area)
    assert isinstance(main, Slab)
    framing = [one.element for one in beams if isinstance(one.element, FrameElement)]
    parts = [
        _takeoff(*pair, main.top - main.thickness, brief) for pair in zip(members, verdicts, strict=True)
    ]
    unpriced = sum(_own_weight(one) for one, part in zip(members, parts, strict=True) if part is None)
    weight = sum(map(_own_weight, members))
    blockwork = (one for one in walls if one.material.substance is Substance.MASONRY)
    parts.append({"masonry": sum(one.face.area * one.thickness / BLOCK for one in blockwork)})
    quantities = scaled(added(*filter(None, parts)), 1 / area) if unpriced <= 0.02 * weight else {}
    floor = _floor(main, brief)
    measures = Measures(
        design=_described(main, framing, walls, verdicts, units),
        weight=weight / area,
        slab_depth=main.thickness,
        total_depth=_depth(main, framing),
        quantities=quantities,
        cost=None,
        carbon=None,
        live_deflection=greatest_deflection(verdicts),
        vibration=worst_vibration(verdicts),
        fire_rating=fire.rating(floor) if floor else None,
        fire_protection="of the slab alone; the model does not show protection",
        walls=sum(one.weight for one in walls) / area,
    )
    if quantities:
        measures = replace(
            measures, cost=brief.rates.cost(quantities), carbon=brief.rates.emissions(quantities)
        )
    return Entry(id=EXISTING, name="Existing floor", measures=measures)


def _described(
    main: Slab, framing: list[FrameElement], walls: Sequence[Wall], verdicts: list[Verdict], units: Units
) -> tuple[str, ...]:
    design = [f"{units.size(main.thickness)} {str(main.system).replace('_', '-')} slab"]
    if common := Counter(section_label(beam.section, units) for beam in framing).most_common(3):
        design.append(f"on {', '.join(name for name, _ in common)}")
    design += ["on bearing walls"] * bool(walls)
    statuses = Counter(verdict.status for verdict in verdicts)
    for status, words in ((Status.FAIL, "failing"), (Status.NOT_CHECKED, "not checked")):
        design += [f"members {words}: {statuses[status]} of {len(verdicts)}"] * bool(statuses[status])
    return tuple(design)
