"""The one result from which every report derives. Numbers are in N, m and Pa."""

from dataclasses import dataclass

from design.assessment.records import Check, Diagram, Status, Term
from design.results.drawings import CentreLine, FrameForces, Loading, Numbers, Outline, Plan, Restraint, Solid
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.findings import Finding
from loadpath.model.inputs import Input, Origin

CASES = ("dead", "live", "roof_live", "snow")
CLOSES = 1e-6  # of the load: a balance closes to within this
ROUNDING = 1e-3  # N, on top of that


@dataclass(frozen=True, slots=True, kw_only=True)
class CaseLoads:
    """Unfactored and unreduced forces, downwards."""

    dead: float = 0.0
    live: float = 0.0
    roof_live: float = 0.0
    snow: float = 0.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Support(CaseLoads):
    """What a member hands to one support."""

    guid: str | None  # None for the ground


@dataclass(frozen=True, slots=True, kw_only=True)
class Source(CaseLoads):
    """What a member receives from one element, or from one kind of applied load."""

    label: str
    guid: str | None


@dataclass(frozen=True, slots=True, kw_only=True)
class StoreyLoad(CaseLoads):
    """What a column carries at the foot of one storey."""

    under: str  # the level at its top; empty if that lies between levels
    bottom: float
    top: float
    tributary_area: float
    live_reduction: float
    roof_live_reduction: float
    factored: float  # with its live loads reduced
    combination: str


@dataclass(frozen=True, slots=True, kw_only=True)
class MemberResult:
    """One member: what it is, what it carries, its checks and its verdict."""

    guid: str
    step_id: int  # tells apart elements that share a GlobalId
    name: str
    type_name: str
    ifc_class: str
    storey: str | None
    role: str
    system: str
    material: str
    section: str | None
    status: Status
    utilization: float | None
    governing: str | None  # the id of the check with the highest ratio
    requirement: str | None  # of a conditional member, or the remedy for a failing one
    reason: str | None  # why it fails or is not checked
    assumptions: tuple[str, ...]
    inputs: tuple[Input, ...]
    self_weight: float
    carried: CaseLoads  # the sum of `supports` and `unsupported`
    unsupported: CaseLoads  # what stops here for lack of a way down
    tributary_area: float  # floors and roofs
    floors: int
    live_reduction: float  # reduced over unreduced floor live load
    roof_live_reduction: float
    sources: tuple[Source, ...]  # sums to `carried`
    supports: tuple[Support, ...]
    checks: tuple[Check, ...]
    advice: tuple[Check, ...] = ()  # checks that decide no verdict, such as vibration with no stated limit
    figures: tuple[Term, ...] = ()  # of its design: studs, camber, mass of bars
    diagrams: tuple[Diagram, ...] = ()  # its checker's own, and the envelopes of a continuous beam
    loading: Loading | None = None  # of a beam
    storeys: tuple[StoreyLoad, ...] = ()  # of a column, from the top down
    solids: tuple[Solid, ...] = ()
    doubtful: CaseLoads = CaseLoads()  # its share of load that may or may not be there; not in `carried`
    tributary: CaseLoads | None = None  # under a cast floor: what it would carry by tributary area
    checked_by_tributary: bool = False  # its checks are for that, since it loads it more than `carried`


@dataclass(frozen=True, slots=True, kw_only=True)
class Excluded:
    """A product that is not checked as structure, and why."""

    guid: str
    name: str
    ifc_class: str
    reason: str
    weight: float  # what it puts on the structure or the ground
    box: Numbers = ()  # least x, y and z, then greatest
    step_id: int = 0
    stated: tuple[Input, ...] = ()  # what the project file changes of it


@dataclass(frozen=True, slots=True, kw_only=True)
class Room:
    """A space, with the live load that it was given."""

    guid: str
    name: str
    storey: str | None
    area: float
    occupancy: str | None  # None where it was not recognized and takes the default
    live: float
    origin: Origin
    outlines: tuple[Outline, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class CaseBalance:
    """Where the load of one case ends up, in N."""

    applied: float
    foundations: float
    unsupported: float

    @property
    def gap(self) -> float:
        """Applied load that is not accounted for, in N."""
        return self.applied - self.foundations - self.unsupported

    @property
    def closes(self) -> bool:
        """Whether the gap is no more than rounding."""
        return abs(self.gap) <= CLOSES * abs(self.applied) + ROUNDING


@dataclass(frozen=True, slots=True, kw_only=True)
class Balance:
    """The balance of the whole building, for each load case."""

    dead: CaseBalance
    live: CaseBalance
    roof_live: CaseBalance
    snow: CaseBalance


@dataclass(frozen=True, slots=True, kw_only=True)
class Results:
    """All that a run found, in N, m and Pa. Every report derives from it."""

    model: str  # the file's name
    code: Code
    units: Units
    balance: Balance
    members: tuple[MemberResult, ...]
    excluded: tuple[Excluded, ...]
    findings: tuple[Finding, ...]
    rooms: tuple[Room, ...]
    plans: tuple[Plan, ...] = ()  # from the bottom up
    origin: Numbers = (0.0, 0.0)  # the world's x and y where those of solids and plans are zero
    frames: tuple[FrameForces, ...] = ()  # each truss and frame
    centre_lines: tuple[CentreLine, ...] = ()  # of the analytical model, and a grid on each cast floor
    restraints: tuple[Restraint, ...] = ()
