"""What changes when a file is reversed or its building is turned: python -m benchmarks.invariance MODEL...

Exits with 1 if reversing changes any member, or if turning changes 0.5% of a model's members or more.
"""

import argparse
import math
import re
from collections.abc import Iterator
from pathlib import Path

import ifcopenshell

import ifc_bridge
from design.results import CASES, MemberResult, Results
from ifc_bridge.read.opening import open_model
from loadpath.model.settings import Limits

ANGLE = 37.0  # degrees
_NO_FORCE = 1.0  # N
_ROUNDING, _TURNED_LOAD = 1e-6, 0.02  # of a load
_TURNED_MEMBERS = 0.005
_TEXT_OR_ID = re.compile(r"'[^']*'|#(\d+)")


def reversed_file(model: ifcopenshell.file) -> ifcopenshell.file:
    """A copy whose entities are written and numbered last to first, and whose relations list them so."""
    header, _, rest = model.to_string().partition("\nDATA;\n")
    data, _, footer = rest.rpartition("ENDSEC;")
    past_last = max(entity.id() for entity in model) + 1
    data = _TEXT_OR_ID.sub(lambda found: f"#{past_last - int(found[1])}" if found[1] else found[0], data)
    lines = "\n".join(reversed(data.splitlines()))
    copy = ifcopenshell.file.from_string(f"{header}\nDATA;\n{lines}\nENDSEC;{footer}")
    for relation in copy.by_type("IfcRelationship"):
        for name in ("RelatedElements", "RelatedObjects"):
            if isinstance(related := getattr(relation, name, None), tuple):
                setattr(relation, name, related[::-1])
    return copy


def turned_file(model: ifcopenshell.file, degrees: float = ANGLE) -> ifcopenshell.file:
    """A copy in which every outermost placement is turned about the vertical through the origin."""
    copy, angle = ifcopenshell.file.from_string(model.to_string()), math.radians(degrees)
    outermost = [one for one in copy.by_type("IfcLocalPlacement") if one.PlacementRelTo is None]
    axes = copy.create_entity(
        "IfcAxis2Placement3D",
        copy.create_entity("IfcCartesianPoint", (0.0, 0.0, 0.0)),
        copy.create_entity("IfcDirection", (0.0, 0.0, 1.0)),
        copy.create_entity("IfcDirection", (math.cos(angle), math.sin(angle), 0.0)),
    )
    turn = copy.create_entity("IfcLocalPlacement", None, axes)
    for placement in outermost:
        placement.PlacementRelTo = turn
    return copy


def changed_members(before: Results, after: Results, tolerance: float) -> list[str]:
    """A line for each member whose verdict differs, or whose load does by more than this share."""
    old, new = _by_name(before), _by_name(after)
    lines = [f"{key[1]} ({key[0]}): a member in one only" for key in sorted(old.keys() ^ new.keys())]
    for key in (key for key in old if key in new):
        if found := list(_differences(old[key], new[key], tolerance)):
            lines.append(f"{old[key].role} {key[1]} ({key[0]}): {'; '.join(found)}")
    return lines


def _by_name(results: Results) -> dict[tuple[str, str, int], MemberResult]:
    """Members that share a GlobalId and a name are told apart by their load."""
    found: dict[tuple[str, str, int], MemberResult] = {}
    for member in sorted(results.members, key=lambda one: one.carried.dead):
        number = 0
        while (member.guid, member.name, number) in found:
            number += 1
        found[member.guid, member.name, number] = member
    return found


def _differences(old: MemberResult, new: MemberResult, tolerance: float) -> Iterator[str]:
    if old.status != new.status:
        yield f"{old.status} -> {new.status}"
    whole = sum(abs(getattr(old.carried, case)) for case in CASES)
    for case in CASES:
        before, after = getattr(old.carried, case), getattr(new.carried, case)
        if abs(after - before) > max(tolerance * whole, _NO_FORCE):
            yield f"{case} {before:.6g} -> {after:.6g} N"


def _holds(path: Path, changes: list[str], shown: int) -> bool:
    try:
        model = open_model(path, Limits())
        original = ifc_bridge.check(model)
    except ifc_bridge.InputError:
        print(f"{path.name}: refused")
        return True
    holds = True
    for change in changes:
        turning = change == "turned"
        results = ifc_bridge.check(turned_file(model) if turning else reversed_file(model))
        lines = changed_members(original, results, _TURNED_LOAD if turning else _ROUNDING)
        share = len(lines) / len(original.members)
        holds &= share < _TURNED_MEMBERS if turning else not lines
        heading = (
            f"{path.name}, {change}: {len(lines)} of {len(original.members)} members change ({share:.2%})"
        )
        print(heading, *lines[:shown], sep="\n  ", flush=True)
    return holds


def main() -> None:
    """Checks each model as it is, reversed and turned."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, nargs="+")
    parser.add_argument("--only", choices=("reversed", "turned"))
    parser.add_argument("--show", type=int, default=5, help="how many changed members to list for each")
    arguments = parser.parse_args()
    changes = [arguments.only] if arguments.only else ["reversed", "turned"]
    held = [_holds(path, changes, arguments.show) for path in arguments.models]
    raise SystemExit(not all(held))


if __name__ == "__main__":
    main()
