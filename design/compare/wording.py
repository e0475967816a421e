"""A scheme in words."""

from collections.abc import Iterator

from design.compare.scheme import NORMAL_WEIGHT, Floor, Head, Scheme, Size
from design.results.records import MemberResult
from loadpath.display import Units
from loadpath.model.planks import WIDTH
from loadpath.units import INCH

_DROP_PANEL = 0.33  # of the span


def size_text(size: Size, units: Units) -> str:
    """A beam, as a drawing calls it out."""
    section = size.section
    if size.is_concrete:
        return f"{units.size(section.width).split()[0]} x {units.size(section.depth)}"
    extras = [f"{size.studs} studs"] * bool(size.studs)
    extras += [f"{units.size(size.camber)} camber"] if size.camber else []
    return section.name + (f" ({', '.join(extras)})" if extras else "")


def floor_text(floor: Floor, units: Units) -> str:
    """The slab, deck or planks, in words."""
    if plank := floor.plank:
        topping = f" with {units.size(plank.topping)} topping" * bool(plank.topping)
        sixteenths = round(16 * (plank.strand_diameter or 0.0) / INCH)
        diameter = (
            {6: "3/8 in", 8: "1/2 in"}[sixteenths]
            if units is Units.US
            else units.size(sixteenths * INCH / 16)
        )
        return (
            f"{units.size(plank.section.depth)} planks{topping}, {plank.strands} strands of {diameter} each"
        )
    text = f"{units.size(floor.thickness)} {'lightweight ' * (floor.unit_weight < NORMAL_WEIGHT)}slab"
    if (deck := floor.deck) and deck.rib:
        return f"{text} on {units.size(deck.rib)} {deck.gauge} gauge {deck.kind} deck"
    return text


def _head_text(head: Head, scheme: Scheme, units: Units) -> str:
    kind = (
        "drop panels"
        if head.u >= _DROP_PANEL * scheme.u and head.v >= _DROP_PANEL * scheme.v
        else "shear caps"
    )
    plan = f"{units.length(head.u).split()[0]} x {units.length(head.v)}"
    return f"{kind} {plan}, {units.size(head.depth)} below it"


def design_parts(scheme: Scheme, units: Units) -> Iterator[str]:
    """Of an interior bay."""
    floor = scheme.floor
    yield floor_text(floor, units)
    if floor.head:
        yield _head_text(floor.head, scheme, units)
    if scheme.beam:
        noun = "joists" if scheme.beam.is_joist else "beams"
        spacing = units.length(scheme.u / scheme.spaces)
        yield f"{units.length(scheme.v)} {noun} {size_text(scheme.beam, units)} at {spacing}"
    if scheme.girder:
        yield f"{units.length(scheme.u)} girders {size_text(scheme.girder, units)}"
    if scheme.wall:
        yield f"{units.size(scheme.wall)} block walls at {units.length(scheme.v)}"
    if scheme.filled_cores:
        yield "their cores filled with perlite or vermiculite"
    if floor.edge_head:
        yield f"at the outer columns, {_head_text(floor.edge_head, scheme, units)}"


def reinforcement(members: list[MemberResult]) -> Iterator[str]:
    """What the checkers require of the interior members."""
    for member in members:
        if member.name in ("slab", "beam", "girder", "wall") and member.requirement:
            yield f"{member.name}: {member.requirement}"


def grid_fit(scheme: Scheme, units: Units) -> str:
    """What the scheme does to the bay's columns, in words."""
    if scheme.wall:
        text = f"bearing walls along {'y' if scheme.turned else 'x'} replace the columns"
    else:
        text = "keeps the columns"
    if scheme.floor.plank and (left := (scheme.u + 1e-3) % WIDTH - 1e-3) > INCH:
        text += f"; one plank a bay is cut to {units.length(left)}"
    return text
