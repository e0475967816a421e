"""The project file that `init` writes.

Every value is commented out: stating a default would change its origin, and with it the assumptions.
Lines that start with "## " are notes, and lines that start with "# " are valid once that is removed.
"""

import glob
import json
import math
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator

from design.results import MemberResult, Results, Room
from ifc_bridge.write.digest import common_assumptions
from loadpath.actions.asce7.occupancies import PARTITION_ALLOWANCE
from loadpath.display import Units
from loadpath.model import settings as defaults
from loadpath.model.kinds import Role, System
from loadpath.model.uses import OCCUPANCY_KEYS
from loadpath.units import KIP, KSI, PSF

_ASSUMPTIONS_SHOWN = 15


def project_template(results: Results) -> str:
    """The text of a project file for a surveyed model, listing its rooms and floor types."""
    parts = _opening, _loads, _occupancies, _site_and_materials, _floor_types, _added_load
    return "\n\n".join("\n".join(part(results)) for part in parts) + "\n"


def _note(text: str) -> str:
    plain = "".join(letter if letter.isprintable() else " " for letter in text)
    return textwrap.fill(plain, 110, initial_indent="## ", subsequent_indent="## ", break_on_hyphens=False)


def _string(text: str) -> str:
    """A TOML string. JSON's escapes are TOML's, but JSON leaves some characters raw that editors break on."""
    quoted = json.dumps(text.encode("utf-8", errors="replace").decode(), ensure_ascii=False)
    return "".join(letter if letter.isprintable() else f"\\U{ord(letter):08X}" for letter in quoted)


def _example(key: str, value: str, remark: str = "") -> str:
    text = f"# {key} = {_string(value)}"
    return f"{text:<43} # {remark}" if remark else text


def _typed(quantity: str) -> str:
    # A thousands comma beside a metric unit would be refused as ambiguous.
    return quantity.replace(",", "")


def _opening(results: Results) -> Iterator[str]:
    yield _note(f"ifc-gravity project file for {results.model}. Give it to `ifc-gravity check` with -c.")
    yield _note('As written it changes nothing. To state a value, remove the "# " before it and edit it.')
    if assumptions := common_assumptions(results, _ASSUMPTIONS_SHOWN):
        yield "##"
        yield _note("With no project file, these assumptions are the commonest (members in parentheses):")
        yield from (_note(f"- {text} ({count:,})") for text, count in assumptions)
    yield ""
    yield _example("code", results.code, "ibc2024 or ibc2012")
    yield _example("units", results.units, "us or si, for what people read")


def _loads(results: Results) -> Iterator[str]:
    load = results.units.pressure
    yield "[loads]"
    yield _example("live", load(defaults.DEFAULT_LIVE), "floor that no room covers; a load or an occupancy")
    yield _example("partitions", load(PARTITION_ALLOWANCE), "live load that is never reduced")
    yield _example("superimposed_dead", load(defaults.DEFAULT_SUPERIMPOSED_DEAD))
    yield _example("roof_live", load(defaults.DEFAULT_ROOF_LIVE))
    yield _example("roof_superimposed_dead", load(defaults.DEFAULT_SUPERIMPOSED_DEAD))
    yield _example("facade", load(0), "per wall area, on slab edges where no wall is modeled")
    yield "# live_reduction = true"


def _occupancies(results: Results) -> Iterator[str]:
    yield "[occupancies]"
    yield _note(f"A room's name or a glob, and a load or one of: {', '.join(OCCUPANCY_KEYS)}.")
    named: dict[str, list[Room]] = defaultdict(list)
    for room in results.rooms:
        if room.name.strip():
            named[room.name.casefold()].append(room)
    if not named:
        yield _note("This model has no named rooms. To take them from the architect's model, use --link.")
    for _, rooms in sorted(named.items()):
        uses = Counter(_use(room, results.units) for room in rooms)
        remarks = [results.units.area(sum(room.area for room in rooms))]
        if len(rooms) > 1:
            remarks[0] += f" in {len(rooms)} rooms"
        if any(room.occupancy is None for room in rooms):
            remarks.append("NOT RECOGNIZED")
        if len(uses) > 1:
            remarks.append(f"now {' or '.join(uses)}")
        yield _example(_string(glob.escape(rooms[0].name)), uses.most_common(1)[0][0], "; ".join(remarks))


def _use(room: Room, units: Units) -> str:
    if room.occupancy is not None and room.occupancy in OCCUPANCY_KEYS:
        return room.occupancy
    return _typed(units.pressure(room.live))


def _site_and_materials(results: Results) -> Iterator[str]:
    units = results.units
    yield "[snow]"
    yield _note("Snow is not considered until `ground` is given. With it, you may also give:")
    yield _note("exposure, thermal, importance, risk_category, winter_wind and slippery.")
    yield _example("ground", units.pressure(30 * PSF), "an example; take it from the map of the code in use")
    yield "\n[materials]"
    yield _note("Where the model states none.")
    yield _example("concrete_strength", units.stress(defaults.DEFAULT_CONCRETE_STRENGTH))
    yield _example("concrete_density", units.unit_weight(defaults.DEFAULT_CONCRETE_DENSITY))
    yield _example("steel_yield", units.stress(50 * KSI))
    yield "\n[soil]"
    yield _example("allowable_bearing", _typed(units.pressure(3000 * PSF)), "an example; gross")
    yield "\n[deflection]"
    yield _example("live", f"L/{defaults.DEFAULT_LIVE_DEFLECTION:g}")
    yield _example("total", f"L/{defaults.DEFAULT_TOTAL_DEFLECTION:g}")


def _floor_types(results: Results) -> Iterator[str]:
    yield _note("Entries override the model. Uncomment [[members]] and `match` along with what you state.")
    types: dict[str, list[MemberResult]] = defaultdict(list)
    for member in results.members:
        if member.role == Role.SLAB:
            names = member.type_name, member.name, member.guid
            types[next((name for name in names if name.strip()), "?")].append(member)
    for name, slabs in sorted(types.items()):
        yield ""
        yield _note(f"Floor type {name} ({len(slabs)} in the model)")
        yield "# [[members]]"
        yield _example("match", glob.escape(name))
        stated = [_slab_values(slab, results.units) for slab in slabs]
        for key in ("system", "self_weight", "span_direction"):
            if values := Counter(slab[key] for slab in stated if key in slab):
                remark = f"differs between slabs: now {' or '.join(values)}" if len(values) > 1 else ""
                yield _example(key, values.most_common(1)[0][0], remark)


def _slab_values(slab: MemberResult, units: Units) -> dict[str, str]:
    values = {"system": slab.system} if slab.system in list(System) else {}
    for item in slab.inputs:
        if isinstance(item.value, str):
            if item.name == "span_direction" and item.value in ("x", "y"):
                values[item.name] = item.value
        elif item.name == "self_weight" and item.unit == "Pa":
            values[item.name] = _typed(units.pressure(item.value))
        elif item.name == "span_direction":
            degrees = round(item.value if item.unit == "deg" else math.degrees(item.value), 2) % 180
            values[item.name] = {0.0: "x", 90.0: "y"}.get(degrees, f"{degrees:g} deg")
    return values


def _added_load(results: Results) -> Iterator[str]:
    storeys = (member.storey for member in results.members if member.role == Role.SLAB and member.storey)
    units = results.units
    yield _note("An example of a load that the model does not show, at the model's own coordinates.")
    yield _note("[[line_loads]] take `start` and `end`, and [[area_loads]] an `outline`.")
    yield "# [[point_loads]]"
    yield _example("storey", next(storeys, "Level 2"))
    yield '# at = ["10 ft", "10 ft"]' if units is Units.US else '# at = ["3 m", "3 m"]'
    yield _example("dead", units.force(2 * KIP))
