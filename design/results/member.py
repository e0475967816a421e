"""One member's entry in the results."""

from collections.abc import Iterator
from dataclasses import replace

from design.assessment.records import Diagram, Status
from design.checking.verdict import Verdict
from design.forces.kinds import member_reduction
from design.forces.plane_frames.members import frame_reduction
from design.forces.spans import loaded_line
from design.forces.table import DesignForces, tabulated
from design.results.beam_diagrams import envelopes, loading
from design.results.carried import carried_by
from design.results.column_loads import storey_loads
from design.results.drawings import Loading
from design.results.plans import Levels
from design.results.records import CaseLoads, MemberResult, StoreyLoad
from design.results.solids import solids
from loadpath.analysis.member import FrameAction, Member, SpanAction
from loadpath.idealize.supports.panels import SlabAction
from loadpath.idealize.tolerances import ONE_SUPPORT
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

_ROLES_BY_CLASS = {
    "IfcSlab": Role.SLAB,
    "IfcColumn": Role.COLUMN,
    "IfcWall": Role.WALL,
    "IfcFooting": Role.FOOTING,
    "IfcPile": Role.PILE,
}


def plain_input(given: Input) -> Input:
    """Its value as a plain number or text, not numpy's or an enumeration's."""
    return replace(given, value=str(given.value) if isinstance(given.value, str) else float(given.value))


@tabulated
def _inputs(given: tuple[Input, ...], table: DesignForces) -> tuple[tuple[Input, ...], tuple[str, ...]]:
    """Each one once, and the words of those that are assumed."""
    alike: dict[Input, Input] = {}
    for one in given:
        first = alike.setdefault(key := replace(one, keys=()), one)
        alike[key] = replace(first, keys=tuple(dict.fromkeys(first.keys + one.keys)))
    inputs = tuple(map(plain_input, alike.values()))
    return inputs, tuple(dict.fromkeys(one.text for one in inputs if one.assumed))


def _gathered(parts: list[Member], verdict: Verdict, table: DesignForces) -> Iterator[Input]:
    """From reading, from the load path and from the checkers."""
    for part in parts:
        yield from _own_inputs(part.element, table)
    yield from table.analysis.notes.inputs.get(parts[0].element.identity, ())
    for one in verdict.assessments:
        yield from one.inputs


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
    """`checked_in` is the takedown that its checks are of: it may be tributary, or have doubtful load."""
    main = max(parts, key=lambda part: (part.element.role.structural, part.element.weight))
    element, identity = main.element, main.element.identity
    inputs, assumptions = _inputs((*_gathered(parts, verdict, table), *inherited), table)
    checked_in = checked_in or table
    as_checked = checked_in.analysis.members[element]
    live, roof_live, along = _reductions(as_checked, checked_in)
    diagrams = tuple(diagram for one in verdict.assessments for diagram in one.diagrams)
    storeys: tuple[StoreyLoad, ...] = ()
    try:
        diagrams += _missing_envelopes(as_checked, verdict, diagrams, along, checked_in)
        storeys = tuple(load for part in parts for load in storey_loads(part.element, table, levels))
    except Exception as error:  # like a checker's, it must not cost the run
        raise_if_out_of_memory()
        cause = f"The diagrams or the column takedown raised {type(error).__name__}, and are left out for"
        errors.report(FindingKind.CHECKER_ERROR, cause, element)
    carried = carried_by(parts)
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
        carried=carried.total,
        unsupported=carried.unsupported,
        tributary_area=carried.area,
        floors=carried.floors,
        live_reduction=live,
        roof_live_reduction=roof_live,
        sources=carried.sources,
        supports=carried.supports,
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
        found = (frame_reduction if isinstance(member.action, FrameAction) else member_reduction)(
            member, table
        )
        return found.live, found.roof_live, None
    solved = member.element.identity not in table.analysis.notes.unsolved
    line = loaded_line(member, table)
    found = max(line.spans, key=lambda span: span.length).reduction
    return found.live, found.roof_live, loading(line, table.basis) if solved else None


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
    if isinstance(action, FrameAction):
        return str(action.solved.frame.kind)
    if not isinstance(action, SpanAction):
        return "bearing" if isinstance(element, Wall) else "axial"
    start, end = action.extent
    supports = action.beam.supports.tolist()
    if len(supports) == 1 or start >= supports[-1] - 1e-6 or end <= supports[0] + 1e-6:
        return "cantilever"
    overhangs = max(map(action.line.overhang, action.line.body)) > ONE_SUPPORT
    return "continuous" if overhangs or not all(action.beam.hinges[1:-1]) else "simple"


def _section(element: Element, table: DesignForces) -> str:
    if isinstance(element, FrameElement):
        return section_label(element.section, table.basis.units)
    thickness = element.thickness if isinstance(element, Slab | Wall) else element.top - element.bottom
    return f"{table.basis.units.size(thickness)} thick"


def unreadable_result(left_out: LeftOut) -> MemberResult:
    """Of a member whose body cannot be read."""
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
