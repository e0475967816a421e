"""What the property sets say about a member, in SI units and without reference to a file."""

from collections.abc import Mapping
from typing import NamedTuple

from design.results import Excluded, MemberResult
from ifc_bridge.write.digest import SCOPE, governing_check, spaced, total
from loadpath.codes import Code
from loadpath.model.inputs import Origin

CHECK_SET = "Gravity_Check"
LOADS_SET = "Gravity_Loads"
EXCLUDED_SET = "Gravity_Excluded"


class Property(NamedTuple):
    """One property to write. A value of None is written as unset."""

    name: str
    measure: str  # the IFC type of the value
    value: float | str | None


def property_sets(member: MemberResult, code: Code) -> Mapping[str, tuple[Property, ...]]:
    """The properties of `Gravity_Check` and `Gravity_Loads` for a member, by the set's name."""
    check = governing_check(member)
    supports = dict.fromkeys(support.guid or "ground" for support in member.supports)
    return {
        CHECK_SET: (
            Property("Status", "IfcLabel", member.status.value),
            Property("Utilization", "IfcRatioMeasure", member.utilization),
            Property("GoverningCheck", "IfcLabel", member.governing),
            Property("Clause", "IfcLabel", check.clause if check else None),
            Property("Combination", "IfcLabel", check.combination if check else None),
            Property("Requirement", "IfcText", member.requirement),
            Property("Reason", "IfcText", member.reason),
            Property("Assumptions", "IfcText", "; ".join(member.assumptions)),
            Property("Stated", "IfcText", _stated(member)),
            Property("Section", "IfcLabel", member.section),
            Property("Code", "IfcLabel", code.value),
            Property("Scope", "IfcText", SCOPE),
        ),
        LOADS_SET: (
            Property("DeadLoad", "IfcForceMeasure", member.carried.dead),
            Property("LiveLoad", "IfcForceMeasure", member.carried.live),
            Property("RoofLiveLoad", "IfcForceMeasure", member.carried.roof_live),
            Property("SnowLoad", "IfcForceMeasure", member.carried.snow),
            Property("SelfWeight", "IfcForceMeasure", member.self_weight),
            Property("UnsupportedLoad", "IfcForceMeasure", total(member.unsupported)),
            Property("DoubtfulLoad", "IfcForceMeasure", total(member.doubtful)),
            Property("TributaryArea", "IfcAreaMeasure", member.tributary_area),
            Property("LiveReduction", "IfcRatioMeasure", member.live_reduction),
            Property("RoofLiveReduction", "IfcRatioMeasure", member.roof_live_reduction),
            Property("SupportedBy", "IfcText", ", ".join(supports)),
        ),
    }


def excluded_sets(item: Excluded) -> Mapping[str, tuple[Property, ...]]:
    """`Gravity_Excluded` for an element that a project file entry changes; nothing for the others."""
    if not any(key.startswith("members[") for one in item.stated for key in one.keys):
        return {}
    return {
        EXCLUDED_SET: (
            Property("Reason", "IfcText", item.reason),
            Property("Stated", "IfcText", "; ".join(one.text for one in item.stated)),
            Property("SelfWeight", "IfcForceMeasure", item.weight),
        )
    }


def _stated(member: MemberResult) -> str:
    texts = [one.text for one in member.inputs if one.keys or one.origin is Origin.PROJECT]
    limits = (check for check in member.checks if check.keys)
    texts += [f"{spaced(check.id)} limit from {', '.join(check.keys)}" for check in limits]
    return "; ".join(dict.fromkeys(texts))
