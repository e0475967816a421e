"""The sample office, against statics."""

import math

import pytest

from ifc_bridge.write.outcome import exit_status
from loadpath.units import FOOT, INCH, KSI, PLF
from sample_models import Export, steel_office
from sample_models import office as o
from tests.running import Run, entry, plain

SETTINGS = plain(
    entry("*Metal Deck*", self_weight=o.DECK_WEIGHT),
    entry("W-Wide Flange:*", studs=0),
    superimposed_dead=o.SUPERIMPOSED_DEAD,
    roof_superimposed_dead=o.SUPERIMPOSED_DEAD,
    bar_catalogue="inch",  # which would otherwise follow the export's unit
)
DEAD = o.DECK_WEIGHT + o.SUPERIMPOSED_DEAD
E = 29_000 * KSI


@pytest.fixture(scope="module")
def office():
    return Run(steel_office(), SETTINGS)


def steel(run):
    return [member for member in run.results.members if member.material == "steel"]


def test_every_steel_member_passes(office):
    assert {member.status for member in steel(office)} == {"pass"}
    assert office.unsupported == 0


def test_an_interior_beam(office):
    key, live = "L2 beam B.1/2-3", o.LIVE * o.BEAM_SPACING
    dead = DEAD * o.BEAM_SPACING + 40 * PLF
    factored, EI = 1.2 * dead + 1.6 * live, E * 612 * INCH**4
    assert office.demand(key, "flexure") == pytest.approx(factored * o.BAY**2 / 8, rel=0.01)
    assert office.demand(key, "shear") == pytest.approx(factored * o.BAY / 2, rel=0.01)
    assert office.demand(key, "live_deflection") == pytest.approx(5 * live * o.BAY**4 / 384 / EI, rel=0.01)
    assert office.demand(key, "total_deflection") == pytest.approx(
        5 * (dead + live) * o.BAY**4 / 384 / EI, rel=0.01
    )
    assert office.checks(key, "flexure")[0].capacity == pytest.approx(
        0.9 * 50 * KSI * 78.4 * INCH**3, rel=0.01
    )


def test_an_interior_girder_has_point_loads_not_a_uniform_one(office):
    key, live = "L2 girder A-B/2", o.LIVE * o.BEAM_SPACING * o.BAY
    point = 1.2 * (DEAD * o.BEAM_SPACING + 40 * PLF) * o.BAY + 1.6 * live
    assert office.demand(key, "flexure") == pytest.approx(
        point * o.BAY / 3 + 1.2 * 76 * PLF * o.BAY**2 / 8, rel=0.01
    )
    sag = 23 * live * o.BAY**3 / 648 / (E * 2100 * INCH**4)
    assert office.demand(key, "live_deflection") == pytest.approx(sag, rel=0.01)


def test_an_interior_column_storey_by_storey(office):
    area = o.BAY**2
    floor_steel, roof_steel = ((3 * beam + girder) * PLF * o.BAY for beam, girder in ((40, 76), (35, 62)))
    dead = 3 * DEAD * area + 2 * floor_steel + roof_steel + 49 * PLF * (o.COLUMN_TOP - o.COLUMN_BASE)
    column = office["column B/2"]
    assert column.carried.dead == pytest.approx(dead, rel=0.01)
    assert (column.carried.live, column.carried.roof_live) == pytest.approx(
        (2 * o.LIVE * area, o.ROOF_LIVE * area), rel=0.01
    )
    lowest, _, highest = office.checks("column B/2", "compression")
    assert lowest.demand == pytest.approx(1.2 * dead + (3.2 * o.LIVE + 0.5 * o.ROOF_LIVE) * area, rel=0.01)
    roof = DEAD * area + roof_steel + 49 * PLF * o.STOREY_HEIGHT
    assert highest.demand == pytest.approx(1.2 * roof + 1.6 * o.ROOF_LIVE * area, rel=0.01)
    slenderness = o.STOREY_HEIGHT / (2.54 * INCH)
    critical = 0.658 ** (50 * KSI * slenderness**2 / math.pi**2 / E) * 50 * KSI
    assert highest.capacity == pytest.approx(0.9 * critical * 14.4 * INCH**2, rel=0.01)


def test_the_applied_loads(office):
    balance = office.results.balance
    assert balance.live.applied == pytest.approx(
        o.LIVE * (2 * o.FLOOR_AREA + o.ROOF_AREA)
    )  # with the slab on grade
    assert balance.roof_live.applied == pytest.approx(o.ROOF_LIVE * o.ROOF_AREA)


@pytest.mark.parametrize(
    "export",
    [
        Export(schema="IFC2X3", unit="mm", bodies="clipped"),
        Export(schema="IFC4", unit="m", origin=(1e6, -1e6, 250.0), rotation=0.6, profiles="parametric"),
        Export(schema="IFC2X3", unit="inch", bodies="faceted", axis=False, rotation=2.0),
        Export(schema="IFC4X3", unit="foot", bodies="tessellated", axis=False, origin=(1e6, 0.0, 0.0)),
    ],
    ids=lambda export: f"{export.schema}-{export.unit}-{export.bodies}",
)
def test_the_answers_do_not_depend_on_the_export(office, export):
    other = Run(steel_office(), SETTINGS, export)
    for member in office.results.members:
        twin = other[member.guid]
        assert (twin.status, twin.role) == (member.status, member.role)
        assert (twin.utilization or 0) == pytest.approx(member.utilization or 0, rel=2e-3)
        assert twin.carried.dead == pytest.approx(member.carried.dead, rel=2e-3)
        assert twin.carried.live == pytest.approx(member.carried.live, rel=2e-3)


def test_an_undersized_beam_fails_alone():
    model = steel_office()
    model.resize("L2 beam A.1/1-2", "W12X14")
    run = Run(model, SETTINGS)
    (failing,) = [member for member in run.results.members if member.status == "fail"]
    assert failing.guid == model.find("L2 beam A.1/1-2") and failing.requirement
    assert exit_status(run.results) == 1


@pytest.mark.parametrize(("point", "hanging"), [("B/2", 12), ("A/2", 9), ("A/1", 6)])
def test_a_deleted_column_strands_its_load_in_one_finding(office, point, hanging):
    model = steel_office()
    model.remove(f"column {point}")
    run = Run(model, SETTINGS)
    (finding,) = run.findings("no_support")
    lost = office[f"column {point}"]
    orphans = {source.guid for source in lost.sources if source.guid and office[source.guid].role == "beam"}
    assert len(orphans) == hanging and orphans <= set(finding.guids)
    assert "kip" in finding.message
    assert run.results.balance.live.unsupported == pytest.approx(lost.carried.live, rel=0.03)
    assert all(run[guid].status == "not_checked" for guid in orphans)
    assert run[f"footing {point}"].status == "not_checked"
    assert run["column D/3"].status == "pass"
    assert exit_status(run.results) in (1, 3)


def test_a_spliced_column_is_unbraced_across_its_splice():
    model = steel_office()
    model.remove("column B/2")
    splice = o.STOREY_HEIGHT + 4 * FOOT
    model.column("W10X49", (o.BAY, o.BAY), o.COLUMN_BASE, splice, tag="lower")
    model.column("W10X49", (o.BAY, o.BAY), splice, o.COLUMN_TOP, tag="upper")
    run, whole = Run(model, SETTINGS), Run(steel_office(), SETTINGS)
    second_storey = whole.checks("column B/2", "compression")[1]
    assert run.checks("upper", "compression")[0].capacity == pytest.approx(second_storey.capacity)
    assert run.checks("lower", "compression")[1].demand == pytest.approx(second_storey.demand, rel=1e-3)
