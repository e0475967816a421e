"""Results made by hand, so that the writers and the command line are tested apart from the analysis."""

from dataclasses import replace

from design.results import (
    Balance,
    CaseBalance,
    CaseLoads,
    Check,
    Curve,
    Diagram,
    Excluded,
    MemberResult,
    Results,
    Room,
    Source,
    Status,
    Support,
    Term,
)
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.findings import Finding
from loadpath.model.inputs import Input, Origin
from loadpath.units import KIP, KSI, PSF

AWKWARD_NAMES = (
    "</script><img src=x> & <!-- {{ 1 + 1 }}",
    '=SUM(A1:A2) "W" \'s',
    "混凝土-矩形梁 Étage",
    "<r>1</r>",
    "+1",
    "mailto:nobody",
)
LOADS = {"dead": 10 * KIP, "live": 20 * KIP}


def member(guid, on=(None,), ratio=0.5, **changes):
    check = Check(
        id="flexure",
        clause="AISC 360-22 F2",
        combination="1.2D + 1.6L",
        demand=ratio * 1e5,
        capacity=1e5,
        unit="N*m",
        location="midspan",
        equation="φMn = φ Fy Zx",
        terms=(Term("φ", 0.9), Term("Fy", 50 * KSI, "Pa"), Term("Zx", 1e5 / (45 * KSI), "m^3")),
    )
    moment = Curve(label="Mu", x=(0.0, 4.5, 9.0), y=(0.0, check.demand, 0.0))
    made = MemberResult(
        guid=guid,
        step_id=1,
        name=f"Member {guid}",
        type_name="W18X35",
        ifc_class="IfcBeam",
        storey="Level 2",
        role="beam",
        system="",
        material="steel",
        section="W18X35",
        status=Status.FAIL if ratio > 1 else Status.PASS,
        utilization=ratio,
        governing="flexure",
        requirement="Use W21X44" if ratio > 1 else None,
        reason=None,
        assumptions=("Fy 50 ksi",),
        inputs=(Input("steel_yield", 50 * KSI, "Pa", Origin.DEFAULT, "Fy 50 ksi"),),
        self_weight=1 * KIP,
        carried=CaseLoads(**LOADS),
        unsupported=CaseLoads(),
        tributary_area=27.0,
        floors=1,
        live_reduction=0.8,
        roof_live_reduction=1.0,
        sources=(Source(label="Floor above", guid=None, **LOADS),),
        supports=tuple(Support(guid=g, **{case: v / len(on) for case, v in LOADS.items()}) for g in on),
        checks=(check,),
        advice=(
            replace(check, id="vibration", demand=0.004, capacity=0.005, unit="", equation="", terms=()),
        ),
        figures=(Term("camber", 0.01905, "m"),),
        diagrams=(Diagram(kind="moment", title="Moment", x_unit="m", y_unit="N*m", curves=(moment,)),),
    )
    return replace(made, **changes)


def unchecked(guid, **changes):
    blank = {"status": Status.NOT_CHECKED, "utilization": None, "governing": None, "checks": ()}
    return member(guid, **blank, reason="No checker accepts timber", **changes)


def room(name, occupancy="office"):
    return Room(
        guid="r",
        name=name,
        storey=None,
        area=20.0,
        occupancy=occupancy,
        live=50 * PSF,
        origin=Origin.INFERRED,
    )


def results(*members, **changes):
    cases = {case: CaseBalance(applied=v, foundations=v, unsupported=0.0) for case, v in LOADS.items()}
    nothing = CaseBalance(applied=0.0, foundations=0.0, unsupported=0.0)
    made = Results(
        model="model.ifc",
        code=Code.IBC2024,
        units=Units.US,
        balance=Balance(**cases, roof_live=nothing, snow=nothing),
        members=members,
        excluded=(Excluded(guid="x", name="Carpet", ifc_class="IfcSlab", reason="A finish", weight=500.0),),
        findings=(Finding("snow_not_considered", "Snow was not considered."),),
        rooms=(room("Büro 2"),),
    )
    return replace(made, **changes)


def results_for(model, **changes):
    """Results with a member for each beam and column of an open file."""
    elements = model.by_type("IfcBeam") + model.by_type("IfcColumn")
    return results(*(member(e.GlobalId, step_id=e.id(), **changes) for e in elements))
