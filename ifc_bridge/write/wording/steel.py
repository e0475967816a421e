"""The sentences for steel members."""

from design.requirements import steel as needs
from design.requirements.beams import TwistHeld
from ifc_bridge.write.wording.templates import Sentences, Words
from loadpath.model.findings import listed


def _new_section(need: needs.NewSection, words: Words) -> str:
    extras = [words(needs.StudCount(need.studs))] * bool(need.studs)
    extras += [words(needs.Camber(need.camber))] * bool(need.camber)
    return f"{need.name} with {' and '.join(extras)}" if extras else need.name


def _no_section(need: needs.NoSection, words: Words) -> str:
    within = f" up to {words.units.size(need.max_depth)} deep" if need.max_depth else ""
    return f"a shorter span or less load: no {words(need.kind)}{within} works"


def _placement(need: needs.StudPlacement, words: Words) -> str:
    if len(need.counts) == 1:
        return "studs placed half to each side of the greatest moment"
    return f"studs placed {', '.join(map(str, need.counts))} between its concentrated loads"


def _struts(need: needs.StrutsTied, words: Words) -> str:
    heights = ", ".join(map(words.units.length, need.heights))
    return f"restraint at {heights}, by framing that is tied to the lateral system"


def _twist(need: needs.HeldAgainstTwist, _: Words) -> str:
    columns = listed(list(need.columns), 3)
    return f"web stiffeners or a bottom flange brace, against twist where it runs over {columns}"


def _end_forces(need: needs.EndForces, words: Words) -> str:
    forces = {"tension": need.tension, "compression": need.compression, "shear": need.shear}
    parts = [f"{words.units.force(value)} of {name}" for name, value in forces.items() if value]
    parts += [f"{words.units.moment(need.moment)} of moment"] * bool(need.moment)
    return f"end connections for {', '.join(parts)}, factored"


SENTENCES: Sentences = {
    needs.EndForces: _end_forces,
    needs.Connectors: "welded or pretensioned connectors between its angles, at most {spacing:size} apart",
    needs.Steel.STIFFER_FRAME: "a deeper or stiffer truss or frame",
    needs.Steel.JOINTS_HELD: "the joints at its ends held square to the plane of its frame",
    needs.Steel.GRAVITY_COLUMNS_BRACED: (
        "other bracing for the columns outside its moment frame, whose load is not in the frame's sway "
        "analysis"
    ),
    needs.NewSection: _new_section,
    needs.NoSection: _no_section,
    needs.StudCount: "{count} studs",
    needs.StudPlacement: _placement,
    needs.Camber: "{rise:size} camber",
    needs.BearingStiffeners: "bearing stiffeners under a column, for {Ru:force}, factored",
    needs.StrutsTied: _struts,
    needs.HeldAgainstTwist: _twist,
    TwistHeld: "supports and connections that hold it against a torque of {Tu:moment}, factored",
    needs.Steel.LARGER_TUBE: "a larger hollow section, or another support along its curve",
    needs.Rod: "a rod of at least {diameter:size} diameter",
    needs.ExtendedEnd: "an extended end of {length:length}, for {Mu:moment}, factored",
    needs.ReversedShear: "web members made for a reversed shear of {Vu:force}, factored",
    needs.FilledOpenings: lambda need, _: f"{need.count} opening{'s' * (need.count > 1)} filled at each end",
    needs.SameCut: "{section}, with the same depth and openings",
    needs.CellularCut: "{ho:size} openings at {spacing:size} centres, {dg:size} deep overall",
    needs.CastellatedCut: "a cut with e {e:size}, b {b:size} and dt {dt:size}",
    needs.Steel.STUD_SLIP: "proof that so few studs can slip enough on this span (AISC 360-22 I3.2d)",
    needs.Steel.STIFFER_BAY: "stiffer girders, a heavier slab or a shorter span, against vibration",
    needs.Steel.PANEL_POINTS: "a panel point or an added web member under each concentrated load",
    needs.Steel.SOLID_WEB: "a filled opening or a stiffener under each concentrated load",
    needs.Steel.GRATING_FIXED: "grating welded to its top flange, so as to brace it",
    needs.Steel.SECTION: "section",
    needs.Steel.ROLLED_SECTION: "rolled section",
    needs.Steel.JOIST: "K or LH joist",
}
