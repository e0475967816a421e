"""Every system sized for one bay, side by side. Numbers are in N, m and Pa, and costs are per m²."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from design.assessment.records import Check
from design.checking.verdict import Verdict
from design.compare import fire, wording
from design.compare.bay import STOREY_HEIGHT, Brief
from design.compare.building import wall_weight
from design.compare.quantities import weight_of
from design.compare.scheme import Scheme
from design.compare.search import Infeasible, is_sprayed
from design.compare.systems import SYSTEMS, FloorSystem
from design.compare.trial import checks_and_advice, figure
from design.results.records import MemberResult

EXISTING = "existing"
_ALIKE = 1e-6


@dataclass(frozen=True, slots=True)
class Vibration:
    """A floor's response to walking."""

    frequency: float
    acceleration: float  # a share of gravity
    limit: float  # stated, or else advised


@dataclass(frozen=True, kw_only=True)
class Measures:
    """Of one interior bay, per area where that applies. None is not known."""

    design: tuple[str, ...]
    weight: float  # the floor and its framing
    slab_depth: float
    total_depth: float
    quantities: Mapping[str, float]
    cost: float | None
    carbon: float | None  # kg CO2e
    live_deflection: float | None  # the greatest of any member
    vibration: Vibration | None
    fire_rating: float | None  # hours
    fire_protection: str = ""
    lead_time: float | None = None  # weeks
    grid_fit: str = ""
    walls: float = 0.0  # their weight per area of floor
    requirements: tuple[str, ...] = ()

    @property
    def formwork(self) -> float:
        """The area of forms, per area of floor."""
        return self.quantities.get("slab_forms", 0.0) + self.quantities.get("edge_forms", 0.0)

    def foundation_load(self, brief: Brief) -> float:
        """What one floor of one bay sends down, in service and unreduced."""
        bay = brief.bay
        return (self.weight + self.walls + bay.superimposed_dead + bay.live) * bay.area

    def column_load(self, brief: Brief) -> float:
        """The same, factored."""
        bay, dead = brief.bay, self.weight + self.walls + brief.bay.superimposed_dead
        return brief.basis.loads.strength.of_floor(dead, bay.live) * bay.area


@dataclass(frozen=True, kw_only=True)
class Entry:
    """One row of a comparison: a system's design, or why it has none."""

    id: str
    name: str
    measures: Measures | None = None  # None if it cannot work
    reason: str = ""
    scheme: Scheme | None = None
    members: tuple[MemberResult, ...] = field(default=(), repr=False)  # for their calculation sheets
    beaten_by: tuple[str, ...] = ()  # ids


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """The systems for one brief, with the model's own floor if there is one."""

    brief: Brief
    entries: tuple[Entry, ...]  # the cheapest first, and those that cannot work last
    existing: Entry | None = None
    notes: tuple[str, ...] = ()  # how the bay was found

    @property
    def baseline(self) -> Entry | None:
        """What changes in load are measured from: the existing floor, or else the cheapest on columns."""
        feasible = [entry for entry in self.entries if entry.measures]
        on_columns = [entry for entry in feasible if not (entry.scheme and entry.scheme.wall)]
        return self.existing or next(iter(on_columns or feasible), None)

    def load_changes(self, measures: Measures) -> tuple[float, float]:
        """On a column and on its foundation, as shares of the baseline's."""
        assert self.baseline and self.baseline.measures
        base, brief = self.baseline.measures, self.brief
        return (
            measures.column_load(brief) / base.column_load(brief) - 1,
            measures.foundation_load(brief) / base.foundation_load(brief) - 1,
        )


def compare(
    brief: Brief, ids: Iterable[str] = SYSTEMS, progress: Callable[[str, int, int], None] = lambda *_: None
) -> Comparison:
    """Sizes each of these systems for the brief."""
    systems, entries = [SYSTEMS[one] for one in ids], []
    for done, system in enumerate(systems):
        progress("Sizing", done, len(systems))
        entries.append(sized_entry(system, brief))
    entries = [replace(one, beaten_by=tuple(by.id for by in entries if beats(by, one))) for one in entries]
    entries.sort(key=lambda one: (one.measures is None, one.measures and one.measures.cost))
    return Comparison(brief=brief, entries=tuple(entries))


def beats(entry: Entry, other: Entry) -> bool:
    """No worse in cost, depth and weight, and better in at least one."""
    if entry.measures is None or other.measures is None:
        return False
    own, theirs = ((one.cost or 0.0, one.total_depth, one.weight) for one in (entry.measures, other.measures))
    gains = [b - a for a, b in zip(own, theirs, strict=True)]
    return min(gains) > -_ALIKE and max(gains) > _ALIKE


def greatest_deflection(verdicts: Iterable[Verdict]) -> float | None:
    """Under live load, in m. None if none is checked."""
    return max((one.demand for one in _named(verdicts, "live_deflection")), default=None)


def worst_vibration(verdicts: Iterable[Verdict]) -> Vibration | None:
    """Of the members that are assessed for it, if any are."""
    found = [
        Vibration(figure(verdict, "frequency"), check.demand, check.capacity)
        for verdict in verdicts
        for check in _named([verdict], "vibration")
    ]
    return max(found, key=lambda one: one.acceleration / one.limit, default=None)


def _named(verdicts: Iterable[Verdict], check_id: str) -> list[Check]:
    return [check for verdict in verdicts for check in checks_and_advice(verdict) if check.id == check_id]


def sized_entry(system: FloorSystem, brief: Brief) -> Entry:
    """The system's cheapest design with its measures, or why it cannot work."""
    try:
        option, trial = system.size(brief)
    except Infeasible as why:
        return Entry(id=system.id, name=system.name, reason=str(why))
    scheme, rates, units = option.scheme, brief.rates, brief.units
    quantities, members, sprayed = option.quantities(brief), trial.results(brief.wording), is_sprayed(brief)
    verdicts = [verdict for mark in ("slab", "beam", "girder") for verdict in trial.verdicts(mark)]
    measures = Measures(
        design=tuple(wording.design_parts(scheme, units)),
        weight=weight_of(scheme),
        slab_depth=scheme.floor.thickness,
        total_depth=scheme.depth,
        quantities=quantities,
        cost=rates.cost(quantities),
        carbon=rates.emissions(quantities),
        live_deflection=greatest_deflection(verdicts),
        vibration=worst_vibration(verdicts),
        fire_rating=fire.system_rating(scheme, sprayed),
        fire_protection=fire.protection(scheme, sprayed, units),
        lead_time=max(map(rates.weeks_of, system.trades)),
        grid_fit=wording.grid_fit(scheme, units),
        walls=wall_weight(scheme.wall) * STOREY_HEIGHT / scheme.v if scheme.wall else 0.0,
        requirements=tuple(wording.reinforcement(members)),
    )
    return Entry(id=system.id, name=system.name, measures=measures, scheme=scheme, members=tuple(members))
