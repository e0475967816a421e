"""The tables that the report and the workbook share, with numbers in the reader's units."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from design.results import CASES, CaseLoads, MemberResult, Results
from ifc_bridge.write import digest
from ifc_bridge.write.extents import bounds
from loadpath.actions.asce7.combinations import service_combinations, strength_combinations
from loadpath.actions.combinations import Combination
from loadpath.display import Units

Value = str | float | None


@dataclass(frozen=True, slots=True)
class Column:
    """A schedule's column: its title, and the unit and decimals of its numbers."""

    title: str
    decimals: int | None = None  # None for text
    factor: float = 1.0  # the size of its unit in SI
    unit: str = ""

    def shown(self, value: Value) -> Value:
        """A value given in SI, in the column's unit. Text is unchanged."""
        return value if value is None or isinstance(value, str) else value / self.factor


@dataclass(frozen=True, slots=True)
class Row:
    """One line of a schedule, with the member that it is about and the group that it is listed under."""

    member: MemberResult | None
    values: tuple[Value, ...]  # in SI
    group: str = ""


@dataclass(frozen=True, slots=True)
class Schedule:
    """A table of results."""

    columns: tuple[Column, ...]
    rows: tuple[Row, ...]


def force(title: str, units: Units) -> Column:
    """A column of forces."""
    return Column(title, 1, *units.scale("N", 1.0))


def length(title: str, units: Units) -> Column:
    """A column of lengths."""
    return Column(title, 2, *units.scale("m", 1.0, "length"))


def area(title: str, units: Units) -> Column:
    """A column of areas."""
    return Column(title, 0 if units is Units.US else 1, *units.scale("m^2", 1.0, "area"))


def case_columns(units: Units) -> list[Column]:
    """A column of forces for each load case."""
    return [force(name, units) for name in digest.CASE_NAMES.values()]


def by_case(loads: CaseLoads) -> list[float]:
    """The loads in the order of `case_columns`."""
    return [getattr(loads, case) for case in CASES]


def place(member: MemberResult, results: Results) -> tuple[float, float] | tuple[None, None]:
    """The middle of a member in plan, in the model's world coordinates."""
    if not (box := bounds(member.solids)):
        return None, None
    return (box[0] + box[3]) / 2 + results.origin[0], (box[1] + box[4]) / 2 + results.origin[1]


def column_takedown(results: Results) -> Schedule:
    """The load at the foot of each storey of each column, by stack and from the top down."""
    units = results.units
    columns = (
        *(Column("Column"), Column("Section"), Column("Under"), length("Foot at", units)),
        *(area("Area", units), *case_columns(units), Column("L/Lo", 3), Column("Lr factor", 3)),
        *(force("Factored", units), Column("Combination")),
    )
    rows = []
    for number, (x, y, stack) in enumerate(sorted(_stacks(results), key=lambda found: found[:2]), 1):
        group = f"Stack {number} at x {units.length(x)}, y {units.length(y)}"
        storeys = [(member, storey) for member in stack for storey in member.storeys]
        for member, storey in sorted(storeys, key=lambda found: -found[1].bottom):
            where: tuple[Value, ...] = (
                digest.title(member),
                member.section,
                storey.under or "between levels",
                storey.bottom,
            )
            factors = storey.live_reduction, storey.roof_live_reduction
            loads = (storey.tributary_area, *by_case(storey), *factors, storey.factored)
            rows.append(Row(member, (*where, *loads, storey.combination), group))
    return Schedule(columns, tuple(rows))


def _stacks(results: Results) -> Iterator[tuple[float, float, list[MemberResult]]]:
    """Columns that stand on one another, with the place of the lowest."""
    columns = {member.guid: member for member in results.members if member.storeys}
    stacks = defaultdict(list)
    for member in (member for member in results.members if member.storeys):
        foot = member
        while foot.supports:
            below = columns.get(max(foot.supports, key=digest.total).guid or "")
            if below is None or below.storeys[-1].bottom >= foot.storeys[-1].bottom:
                break
            foot = below
        stacks[id(foot)].append(member)
    for stack in stacks.values():
        x, y = place(min(stack, key=lambda member: member.storeys[-1].bottom), results)
        yield round(x or 0.0, 2), round(y or 0.0, 2), stack


def foundation_loads(results: Results) -> Schedule:
    """All that reaches the ground, so that the rows add up to the balance."""
    rows = []
    rest = [getattr(results.balance, case).foundations for case in CASES]
    order = {"footing": 0, "pile": 1, "column": 2, "wall": 3}
    for member in sorted(results.members, key=lambda member: order.get(member.role, 4)):
        for support in (support for support in member.supports if support.guid is None):
            loads = by_case(support)
            rest = [left - load for left, load in zip(rest, loads, strict=True)]
            founded = member.role in ("footing", "pile")
            kind = (
                f"{digest.spaced(member.system)} {member.role}" if member.role == "footing" else member.role
            )
            values = (
                digest.title(member),
                kind if founded else f"{kind} on the ground",
                _standing_on(member) if founded else None,
                *_base_values(member, support, results),
            )
            rows.append(Row(member, values))
    if max(map(abs, rest)) > 1.0:
        other = "What is not structure and stands on the ground"
        rows.append(Row(None, (other, None, None, None, None, *rest, None, None, None)))
    return Schedule(_base_columns("Under", results.units), tuple(rows))


def base_reactions(results: Results) -> Schedule:
    """The load of each column and wall on each foundation under it. One mat may carry them all."""
    founded = {
        member.guid: digest.title(member)
        for member in results.members
        if member.role in ("footing", "pile") or member.system == "on_grade"
    }
    rows = (
        Row(member, (digest.title(member), role, founded[guid], *_base_values(member, support, results)))
        for role in ("column", "wall")
        for member in results.members
        if member.role == role
        for support in member.supports
        if (guid := support.guid or "") in founded
    )
    return Schedule(_base_columns("On", results.units), tuple(rows))


def _base_columns(neighbour: str, units: Units) -> tuple[Column, ...]:
    return (
        *(Column("Member"), Column("Type"), Column(neighbour), length("x", units), length("y", units)),
        *(*case_columns(units), Column("L/Lo", 3), force("Service", units), force("Factored", units)),
    )


def _base_values(member: MemberResult, loads: CaseLoads, results: Results) -> tuple[Value, ...]:
    return (
        *place(member, results),
        *by_case(loads),
        member.live_reduction,
        _greatest(service_combinations(results.code), loads, member),
        _greatest(strength_combinations(results.code), loads, member),
    )


def _standing_on(member: MemberResult) -> str | None:
    above = [source for source in member.sources if source.guid]
    more = f" and {len(above) - 1} more" if len(above) > 1 else ""
    return max(above, key=digest.total).label + more if above else None


def _greatest(combinations: tuple[Combination, ...], loads: CaseLoads, member: MemberResult) -> float:
    live, roof_live = loads.live * member.live_reduction, loads.roof_live * member.roof_live_reduction
    return max(
        one.dead * loads.dead + one.live * live + one.roof_live * roof_live + one.snow * loads.snow
        for one in combinations
    )
