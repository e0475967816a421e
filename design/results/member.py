"""One member's entry in the results."""

from dataclasses import fields, replace
from operator import add, attrgetter
from typing import TypeVar

import numpy as np

from design.assessment.records import Diagram
from design.checking.verdict import Verdict
from design.forces.factors import reduction
from design.forces.kinds import element_kind
from design.forces.likeness import span_likeness
from design.forces.spans import reduced_spans
from design.forces.table import DesignForces
from design.results.beam_diagrams import envelopes, loading
from design.results.column_loads import storey_loads
from design.results.drawings import Loading
from design.results.plans import Levels
from design.results.records import CaseLoads, MemberResult, Source, Status, StoreyLoad, Support
from design.results.solids import solids
from loadpath.actions.components import CASES, LoadComponent, vector
from loadpath.analysis.member import Member, SpanAction
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.targets import Sink
from loadpath.idealize.tolerances import ONE_SUPPORT
from loadpath.loads.transfer import LoadTransfer, floors_of
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.building import LeftOut
from loadpath.model.elements import Element, FrameElement, Identity, Slab, Wall
from loadpath.model.findings import FindingKind
from loadpath.model.inputs import Input
from loadpath.model.kinds import Role, System
from loadpath.model.notes import Notes
from loadpath.model.requirements import Wording
from loadpath.model.tendons import PostTensioning
from loadpath.sections.label import section_label

_ROUNDING = 1e-3  # N
_REPORTED = np.column_stack([CASES, vector({LoadComponent.AREA_FLOOR: 1.0, LoadComponent.AREA_ROOF: 1.0})])
_NO_LOAD = CaseLoads()
_FIELDS = attrgetter(*(one.name for one in fields(Input)))
Key = TypeVar("Key")
_ROLES_BY_CLASS = {
    "IfcSlab": Role.SLAB,
    "IfcColumn": Role.COLUMN,
    "IfcWall": Role.WALL,
    "IfcFooting": Role.FOOTING,
    "IfcPile": Role.PILE,
}


def _cases(values: list[float]) -> dict[str, float]:
    dead, live, roof_live, snow = values[:4]
    return {"dead": dead, "live": live, "roof_live": roof_live, "snow": snow}


def _is_load(values: list[float]) -> bool:
    return max(map(abs, values[:4])) > _ROUNDING


def _summed(bearings: list[LoadTransfer], keys: list[Key], own: Key) -> dict[Key, list[float]]:
    """Each case and then the area, for every key but the member's own."""
    found: dict[Key, list[float]] = {}
    rows = (np.array([one.total for one in bearings]) @ _REPORTED).tolist() if bearings else []
    for key, row in zip(keys, rows, strict=True):
        if (before := found.setdefault(key, row)) is not row:
            before[:] = map(add, before, row)
    found.pop(own, None)
    return found


def plain_input(given: Input) -> Input:
    """Its value as a plain number or text, not numpy's or an enumeration's."""
    return replace(given, value=str(given.value) if isinstance(given.value, str) else float(given.value))


def _inputs(given: list[Input], table: DesignForces) -> tuple[tuple[Input, ...], tuple[str, ...]]:
    """Each one once, and the words of those that are assumed."""
    known = table.memo.setdefault(_inputs, {})
    key = tuple(map(_FIELDS, given))
    if (found := known.get(key)) is None:
        alike: dict[tuple[object, ...], Input] = {}
        for one in given:
            first = alike.setdefault(_FIELDS(one)[:-1], one)
            if one.keys != first.keys:
                alike[_FIELDS(one)[:-1]] = replace(first, keys=tuple(dict.fromkeys(first.keys + one.keys)))
        inputs = tuple(map(plain_input, alike.values()))
        found = known[key] = inputs, tuple(dict.fromkeys(one.text for one in inputs if one.assumed))
    return found


def _own_inputs(element: Element, table: DesignForces) -> tuple[Input, ...]:
    """The reader names a measured section in millimetres."""
    if not isinstance(element, FrameElement) or (label := _section(element, table)) == element.section.name:
        return element.inputs
    name = element.section.name
    return tuple(
        replace(one, text=one.text.replace(name, label)) if name in one.text else one
        for one in element.inputs
    )


def member_result(
    parts: list[Member],
    verdict: Verdict,
    inherited: list[Input],
    levels: Levels,
    table: DesignForces,
    errors: Notes,
    wording: Wording,
    checked_in: DesignForces | None = None,
) -> MemberResult:
    """`checked_in` is the takedown that its checks are of, where that has doubtful load too."""
    main = max(parts, key=lambda part: (part.element.role.structural, part.element.weight))
    element, identity = main.element, main.element.identity
    received = [one for part in parts for one in part.loads]
    handed = [one for part in parts for one in part.reactions]
    sources = _summed(
        received, [one.source.identity if one.source else one.label for one in received], identity
    )
    targets = [one.target.identity if isinstance(one.target, Element) else one.target for one in handed]
    supports = _summed(handed, targets, identity)
    total = [sum(column) for column in zip([0.0] * 5, *supports.values(), strict=True)]
    unsupported = supports.pop(Sink.UNSUPPORTED, None)
    inputs, assumptions = _inputs(
        [
            *(given for part in parts for given in _own_inputs(part.element, table)),
            *table.analysis.notes.inputs.get(identity, ()),
            *(given for one in verdict.assessments for given in one.inputs),
            *inherited,
        ],
        table,
    )
    checked_in = checked_in or table
    as_checked = checked_in.analysis.members[element]
    live, roof_live, along = _reductions(as_checked, checked_in)
    columns = [
        part.element
        for part in parts
        if part.element.role is Role.COLUMN and isinstance(part.element, FrameElement)
    ]
    diagrams = tuple(diagram for one in verdict.assessments for diagram in one.diagrams)
    storeys: tuple[StoreyLoad, ...] = ()
    try:
        diagrams += _missing_envelopes(as_checked, verdict, diagrams, along, checked_in)
        storeys = tuple(load for part in columns for load in storey_loads(part, table, levels))
    except Exception as error:  # like a checker's, it must not cost the run
        raise_if_out_of_memory()
        cause = f"The diagrams or the column takedown raised {type(error).__name__}, and are left out for"
        errors.report(FindingKind.CHECKER_ERROR, cause, element)
    return MemberResult(
        **_named(identity),
        role=str(element.role),
        system=_system(main),
        material=str(element.material.substance),
        section=_section(element, table),
        status=verdict.status,
        utilization=verdict.governing.ratio if verdict.governing else None,
        governing=verdict.governing.id if verdict.governing else None,
        requirement="; ".join(dict.fromkeys(wording(one, table.basis.units) for one in verdict.requirements))
        or None,
        reason=verdict.reason,
        assumptions=assumptions,
        inputs=inputs,
        self_weight=float(sum(part.element.weight for part in parts)),
        carried=CaseLoads(**_cases(total)),
        unsupported=CaseLoads(**_cases(unsupported)) if unsupported else _NO_LOAD,
        tributary_area=total[4],
        floors=floors_of(received).bit_count(),
        live_reduction=live,
        roof_live_reduction=roof_live,
        sources=tuple(
            Source(
                label=key if isinstance(key, str) else key.label,
                guid=None if isinstance(key, str) else key.guid,
                **_cases(load),
            )
            for key, load in sources.items()
            if _is_load(load)
        ),
        supports=tuple(
            Support(guid=key.guid if isinstance(key, Identity) else None, **_cases(load))
            for key, load in supports.items()
            if _is_load(load)
        ),
        checks=verdict.checks,
        advice=tuple(check for one in verdict.assessments for check in one.advice),
        figures=tuple(term for one in verdict.assessments for term in one.figures),
        diagrams=diagrams,
        loading=along,
        storeys=storeys,
        solids=tuple(solid for part in parts for solid in solids(part.element)),
    )


def _missing_envelopes(
    member: Member, verdict: Verdict, own: tuple[Diagram, ...], along: Loading | None, table: DesignForces
) -> tuple[Diagram, ...]:
    kinds = {diagram.kind for diagram in own}
    if not along or along.rigidity is not None or not verdict.checks or kinds >= {"shear", "moment"}:
        return ()
    return tuple(one for one in envelopes(member, verdict.checks, table) if one.kind not in kinds)


def _named(identity: Identity) -> dict:
    names = ("guid", "step_id", "name", "type_name", "ifc_class", "storey")
    return {name: getattr(identity, name) for name in names}


def _reductions(member: Member, table: DesignForces) -> tuple[float, float, Loading | None]:
    """Of a beam's longest span, and of any other member at its foot. A slab's depends on the panel.

    With them come a beam's reduced loads.
    """
    if member.element.role is Role.SLAB:
        return 1.0, 1.0, None
    if not isinstance(member.action, SpanAction):
        found = reduction(member.total, element_kind(member, table.analysis), member.floors, table.settings)
        return found.live, found.roof_live, None
    solved = member.element.identity not in table.analysis.notes.unsolved
    key = _reductions, span_likeness(member, table), solved
    if key not in table.memo:
        spans, loads = reduced_spans(member, table)
        found = max(spans, key=lambda span: span.length).reduction
        table.memo[key] = found.live, found.roof_live, loading(member.action, loads) if solved else None
    shared: tuple[float, float, Loading | None] = table.memo[key]
    return shared


def _system(member: Member) -> str:
    element, action = member.element, member.action
    if (
        isinstance(action, SlabAction)
        and element.role is Role.SLAB
        and action.soil.area > 0.99 * element.footprint.area
    ):
        return str(System.ON_GRADE)
    if element.system:
        return "post_tensioned" if element.detail(PostTensioning) else str(element.system)
    if not isinstance(action, SpanAction):
        return "bearing" if isinstance(element, Wall) else "axial"
    if action.line.web_members:
        return "truss"
    start, end = action.extent
    supports = action.beam.supports.tolist()
    if len(supports) == 1 or start >= supports[-1] - 1e-6 or end <= supports[0] + 1e-6:
        return "cantilever"
    overhangs = max(map(action.line.overhang, action.line.body)) > ONE_SUPPORT
    return "continuous" if overhangs or not all(action.beam.hinges[1:-1]) else "simple"


def _section(element: Element, table: DesignForces) -> str:
    if isinstance(element, FrameElement):
        return section_label(element.section, table.units)
    thickness = element.thickness if isinstance(element, Slab | Wall) else element.top - element.bottom
    return f"{table.units.size(thickness)} thick"


def unreadable_result(left_out: LeftOut) -> MemberResult:
    identity = left_out.identity
    role = next(
        (role for name, role in _ROLES_BY_CLASS.items() if identity.ifc_class.startswith(name)), Role.BEAM
    )
    return MemberResult(
        **_named(identity),
        role=str(role),
        system="unknown",
        material="unknown",
        section=None,
        status=Status.NOT_CHECKED,
        utilization=None,
        governing=None,
        requirement=None,
        reason=left_out.reason,
        assumptions=(),
        inputs=(),
        self_weight=0.0,
        carried=CaseLoads(),
        unsupported=CaseLoads(),
        tributary_area=0.0,
        floors=0,
        live_reduction=1.0,
        roof_live_reduction=1.0,
        sources=(),
        supports=(),
        checks=(),
    )
