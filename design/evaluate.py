"""From an analysis to the results."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from design.audit import Audit, run_audit
from design.audit.balance import balance_of
from design.audit.stated import audit_stated, used_keys
from design.checking.registry import Assess, load_checkers
from design.checking.verdict import assess
from design.forces.table import design_forces
from design.results.carried import carried_by
from design.results.centre_lines import analytical_model
from design.results.drawings import CentreLine, FrameForces, Restraint
from design.results.frames import frames
from design.results.member import member_result, plain_input, unreadable_result
from design.results.plans import Levels, plans
from design.results.records import Excluded, MemberResult, Results, Room
from design.results.solids import outlines, rounded
from loadpath.analysis.analysis import Analysis, Progress
from loadpath.analysis.member import Member
from loadpath.analysis.unsupported import downstream
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.elements import Element, Identity, Slab
from loadpath.model.findings import Finding, FindingKind
from loadpath.model.inputs import Input
from loadpath.model.kinds import Role, Substance, System
from loadpath.model.notes import Notes
from loadpath.model.requirements import Wording
from loadpath.model.settings import Settings

_COVERING = "a roof covering with no structural layer: its loads are traced, and its framing is not checked"
_STRENGTHS = ("Fy", "f'c")
# A slab's inputs that decide the load on all that lies under it.
_LOAD_INPUTS = {
    "self_weight",
    "superimposed_dead",
    "roof_superimposed_dead",
    "live",
    "roof_live",
    "snow",
    "partition_allowance",
    "partitions",
    "facade",
}


def evaluate(
    analysis: Analysis,
    settings: Settings,
    wording: Wording,
    name: str = "",
    progress: Progress = lambda *_: None,
    checkers: Mapping[str, Assess] | None = None,
) -> Results:
    """Checks and audits every member. `checkers` are the installed ones unless given."""
    checkers, problems = load_checkers() if checkers is None else (checkers, [])
    table, errors, building = (
        design_forces(analysis, settings),
        Notes(analysis.building.units),
        analysis.building,
    )
    products = _products(analysis)
    in_file = {element.identity: place for place, element in enumerate(building.elements)}
    checked, excluded = _sorted_out(products, in_file, analysis)
    audit = Audit(table, checked, {}, lambda parts, own: assess(parts, checkers, own, errors))
    for done, identity in enumerate(checked):
        progress("Checking", done, len(checked))
        audit.check(identity)
    progress("Auditing", 0, 1)
    run_audit(audit)
    audit.pass_requirements_down()
    inherited, levels = _inherited_inputs(analysis), Levels(analysis)
    members = [
        _member(products[identity], audit, inherited.get(identity, []), levels, errors, wording)
        for identity in sorted(checked, key=in_file.__getitem__)
    ]
    members += [unreadable_result(one) for one in building.left_out if one.unreadable]
    linked = _stated([one for one in analysis.elements if one.identity.link], analysis)
    used = used_keys(members, excluded).union(*(one.keys for one in linked))
    audit.notes.findings += audit_stated(settings, analysis, used)
    solved_frames, centre_lines, restraints = _drawn(analysis, errors)
    return Results(
        model=name,
        code=settings.code,
        units=building.units,
        balance=balance_of(analysis),
        members=tuple(members),
        excluded=tuple(excluded),
        findings=_in_reading_order(
            [*analysis.findings, *problems, *errors.all_findings(), *audit.notes.all_findings()]
        ),
        rooms=tuple(_rooms(analysis)),
        plans=plans(analysis, levels),
        origin=rounded(building.origin),
        frames=solved_frames,
        centre_lines=centre_lines,
        restraints=restraints,
    )


def _drawn(
    analysis: Analysis, errors: Notes
) -> tuple[tuple[FrameForces, ...], tuple[CentreLine, ...], tuple[Restraint, ...]]:
    """The frames and the analytical model. They are only drawn, so a fault in them must not cost the run."""
    try:
        return frames(analysis), *analytical_model(analysis)
    except Exception as error:
        raise_if_out_of_memory()
        message = f"Drawing the analytical model raised {type(error).__name__}, so the report leaves it out."
        errors.findings.append(Finding(FindingKind.CHECKER_ERROR, message, ()))
        return (), (), ()


def _products(analysis: Analysis) -> dict[Identity, list[Element]]:
    """The elements of each product of the main model."""
    products: dict[Identity, list[Element]] = defaultdict(list)
    for element in analysis.elements:
        if not element.identity.link:
            products[element.identity].append(element)
    return products


def _sorted_out(
    products: dict[Identity, list[Element]], in_file: dict[Identity, int], analysis: Analysis
) -> tuple[dict[Identity, list[Element]], list[Excluded]]:
    """The structural elements of each product that is a member, and the products that are not."""
    checked, excluded = {}, {}
    for identity, elements in products.items():
        parts = [analysis.members[element] for element in elements if element.role is not Role.IGNORED]
        covering = bool(parts) and all(map(_is_covering, parts))
        if not covering and (structural := [element for element in elements if element.role.structural]):
            checked[identity] = structural
        else:
            weight = sum(part.element.weight for part in parts)
            reason = _COVERING if covering else elements[0].reason
            excluded[in_file[identity]] = _excluded(
                identity, reason, weight, _stated(elements, analysis), elements
            )
    left_out = (one for one in analysis.building.left_out if not one.unreadable)
    listed = [excluded[place] for place in sorted(excluded)]
    return checked, listed + [_excluded(one.identity, one.reason, 0.0, one.inputs) for one in left_out]


def _member(
    elements: list[Element],
    audit: Audit,
    inherited: list[Input],
    levels: Levels,
    errors: Notes,
    wording: Wording,
) -> MemberResult:
    identity = elements[0].identity
    parts = [audit.analysis.members[element] for element in elements if element.role is not Role.IGNORED]
    inputs = [*audit.notes.inputs.get(identity, ()), *inherited]
    checked_in = audit.table_of(identity)
    result = member_result(
        parts, audit.verdict(identity), inputs, levels, audit.table, errors, wording, checked_in
    )
    other = audit.analysis.tributary
    below = [part for part in parts if not isinstance(part.element, Slab) or identity in audit.by_tributary]
    if other and any(other.members[part.element] is not part for part in below):
        carried = carried_by([other.members[part.element] for part in parts]).total
        result = replace(result, tributary=carried, checked_by_tributary=identity in audit.by_tributary)
    return replace(result, doubtful=audit.doubtful[identity]) if identity in audit.doubtful else result


def _is_covering(member: Member) -> bool:
    """A roof of insulation and sheet alone hands its loads on like a slab, and has no section to check."""
    element = member.element
    bare = (
        element.role is Role.SLAB
        and element.system is System.TIMBER
        and element.material.substance is Substance.OTHER
    )
    carries = any(load.source and load.source.role.structural for load in member.loads)
    return bare and not carries and element.overrides.role is None and member.floors == 0


def _stated(elements: list[Element], analysis: Analysis) -> tuple[Input, ...]:
    """Of what is not a member. It has no use for a strength, and what is not weighed only for its role."""
    found = (
        one
        for element in elements
        for one in (*element.inputs, *analysis.notes.inputs.get(element.identity, ()))
        if one.keys
        and one.name not in _STRENGTHS
        and (element.role is not Role.IGNORED or one.name == "role")
    )
    return tuple(dict.fromkeys(found))


def _excluded(
    identity: Identity,
    reason: str,
    weight: float,
    stated: tuple[Input, ...],
    elements: Iterable[Element] = (),
) -> Excluded:
    limits = list(zip(*(one.bounds for one in elements if not one.footprint.is_empty), strict=True))
    return Excluded(
        guid=identity.guid,
        name=identity.name,
        ifc_class=identity.ifc_class,
        reason=reason,
        weight=float(weight),
        box=rounded([*map(min, limits[:3]), *map(max, limits[3:])], 3),
        step_id=identity.step_id,
        stated=tuple(map(plain_input, stated)),
    )


def _inherited_inputs(analysis: Analysis) -> dict[Identity, list[Input]]:
    slabs: dict[Input, list[Element]] = defaultdict(list)
    alike: dict[tuple[str, str, str], Input] = {}  # values that differ only past the figures shown are one
    for slab in (element for element in analysis.elements if element.role is Role.SLAB):
        for given in (*slab.inputs, *analysis.notes.inputs.get(slab.identity, ())):
            if given.name in _LOAD_INPUTS:
                slabs[alike.setdefault((given.name, given.origin, given.text), given)].append(slab)
    inherited: dict[Identity, list[Input]] = defaultdict(list)
    for given, seeds in slabs.items():
        if given.name == "self_weight":
            given = replace(given, name="slab_weight", text=f"slab's {given.text}")
        for identity in {element.identity for element in downstream(seeds, analysis.graph).difference(seeds)}:
            inherited[identity].append(given)
    return inherited


def _in_reading_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    order = {str(kind): position for position, kind in enumerate(FindingKind)}
    plain = (Finding(str(one.kind), one.message, one.guids) for one in findings)
    return tuple(sorted(plain, key=lambda finding: order.get(finding.kind, 0)))


def _rooms(analysis: Analysis) -> Iterable[Room]:
    in_file = {space.identity: place for place, space in enumerate(analysis.building.spaces)}
    for room in sorted(analysis.rooms, key=lambda one: in_file[one.space.identity]):
        identity, use = room.space.identity, room.use
        yield Room(
            guid=identity.guid,
            name=identity.name,
            storey=identity.storey,
            area=room.space.footprint.area,
            occupancy=use.occupancy.key if use.recognized else None,
            live=use.occupancy.live,
            origin=use.origin,
            outlines=outlines(room.space.footprint),
        )
