"""The load cases of an analysis view, their loads, and their combinations."""

import math
from collections.abc import Iterator

import numpy as np

from ifc_bridge.read.entity import Entity
from ifc_bridge.write.analysis_view.document import Document
from loadpath.actions.combinations import Combination
from loadpath.actions.rules import LoadRules
from loadpath.analysis.wireframe import LineLoad, LineMember, Panel, Pressure
from loadpath.geometry.shapes import Array

# In the order of a load's forces.
_CASES = (
    ("Dead", "PERMANENT_G", "DEAD_LOAD_G"),
    ("Live", "VARIABLE_Q", "LIVE_LOAD_Q"),
    ("Roof live", "VARIABLE_Q", "LIVE_LOAD_Q"),
    ("Snow", "VARIABLE_Q", "SNOW_S"),
)
_POINT = 1e-3  # m: a shorter load is a point load
_NO_LOAD = 1e-3  # N, or Pa


def add_loads(document: Document, loaded: dict[Entity, LineMember | Panel], rules: LoadRules) -> list[Entity]:
    """Writes the loads of these members, and gives the load cases that have any, and the combinations."""
    actions: list[list[Entity]] = [[] for _ in _CASES]
    for item, member in loaded.items():
        for case, action in _actions(document, member):
            document.rooted(
                "IfcRelConnectsStructuralActivity", RelatingElement=item, RelatedStructuralActivity=action
            )
            actions[case].append(action)
    cases = {index: _case(document, index, own) for index, own in enumerate(actions) if own}
    present = np.array([bool(one) for one in (*actions, actions[-1])], dtype=float)
    combinations = [
        _combination(document, one, purpose, cases)
        for purpose, table in (("Strength", rules.strength), ("Service", rules.service))
        for one in table.on(present).rows
    ]
    return [*cases.values(), *combinations] if cases else []


def _case(document: Document, index: int, actions: list[Entity]) -> Entity:
    """The members' own weight is among the loads, so the other program must add none."""
    name, action_type, source = _CASES[index]
    case = document.rooted(
        "IfcStructuralLoadCase",
        name,
        PredefinedType="LOAD_CASE",
        ActionType=action_type,
        ActionSource=source,
        SelfWeightCoefficients=(0.0, 0.0, 0.0),
    )
    document.rooted("IfcRelAssignsToGroup", RelatedObjects=actions, RelatingGroup=case)
    return case


def _combination(document: Document, one: Combination, purpose: str, cases: dict[int, Entity]) -> Entity:
    group = document.rooted(
        "IfcStructuralLoadGroup",
        one.name,
        PredefinedType="LOAD_COMBINATION",
        ActionType="NOTDEFINED",
        ActionSource="NOTDEFINED",
        Coefficient=1.0,
        Purpose=purpose,
    )
    for index, factor in enumerate((one.dead, one.live, one.roof_live, one.snow)):
        if factor and index in cases:
            document.rooted(
                "IfcRelAssignsToGroupByFactor",
                RelatedObjects=[cases[index]],
                RelatingGroup=group,
                Factor=float(factor),
            )
    return group


def _actions(document: Document, member: LineMember | Panel) -> Iterator[tuple[int, Entity]]:
    """Each of its loads, once for each case that it has a part in."""
    for load in member.loads:
        for case, force in _by_case(load.forces):
            yield case, _line_action(document, member, load, force)
    for pressure in member.pressures if isinstance(member, Panel) else ():
        for case, intensity in _by_case(pressure.intensities):
            yield case, _planar_action(document, pressure, intensity)


def _by_case(values: Array) -> list[tuple[int, float]]:
    return [(case, value) for case, value in enumerate(values.tolist()) if abs(value) > _NO_LOAD]


def _line_action(document: Document, member: LineMember | Panel, load: LineLoad, force: float) -> Entity:
    """A line load is placed on a curve member by distances from its start, and on a surface by an edge."""
    length = math.dist(load.start, load.end)
    if length < _POINT:
        single = document.add("IfcStructuralLoadSingleForce", ForceZ=-force)
        return document.product(
            "IfcStructuralPointAction",
            None,
            document.vertex(load.start),
            AppliedLoad=single,
            GlobalOrLocal="GLOBAL_COORDS",
        )
    linear = document.add("IfcStructuralLoadLinearForce", LinearForceZ=-force / length)
    measured = {"GlobalOrLocal": "GLOBAL_COORDS", "ProjectedOrTrue": "TRUE_LENGTH"}
    if isinstance(member, Panel):
        edge = document.add("IfcEdge", document.vertex(load.start), document.vertex(load.end))
        return document.product(
            "IfcStructuralLinearAction", None, edge, AppliedLoad=linear, PredefinedType="CONST", **measured
        )
    distances = sorted([round(math.dist(member.ends[0], point), 6)] for point in (load.start, load.end))
    placed = document.add("IfcStructuralLoadConfiguration", None, [linear, linear], distances)
    return document.rooted(
        "IfcStructuralCurveAction", None, AppliedLoad=placed, PredefinedType="LINEAR", **measured
    )


def _planar_action(document: Document, pressure: Pressure, intensity: float) -> Entity:
    return document.product(
        "IfcStructuralPlanarAction",
        None,
        document.face(pressure.rings),
        AppliedLoad=document.add("IfcStructuralLoadPlanarForce", PlanarForceZ=-intensity),
        GlobalOrLocal="GLOBAL_COORDS",
        ProjectedOrTrue="PROJECTED_LENGTH",
        PredefinedType="CONST",
    )
