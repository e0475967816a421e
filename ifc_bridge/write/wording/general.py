"""The sentences for bars, and for what the load path takes for granted."""

from ifc_bridge.write.wording.templates import Sentences, Words
from loadpath.model import requirements as needs
from loadpath.model.elements import Identity
from loadpath.model.reinforcement import BarGroup, Rebar, SpacedBars


def _counted(bars: BarGroup, _: Words) -> str:
    return f"{bars.count}{' ' if bars.bar.name.startswith('#') else ' x '}{bars.bar.name}"


SENTENCES: Sentences = {
    Identity: lambda identity, _: identity.label,
    Rebar: "{name}",
    BarGroup: _counted,
    SpacedBars: "{bar} at {spacing:size}",
    needs.AllOf: "{parts:; }",
    needs.At: "{places: and }: {need}",
    needs.MomentConnection: "a moment connection at {support}, from which it cantilevers",
    needs.Anchorage: "its head and foot anchored against an uplift of {force:force} under dead load",
    needs.BaseThrust: "a tie or a foundation that takes a thrust of {force:force} at its foot, in service",
    needs.LeaningThrust: (
        "floors, ties or foundations at {foot:length} and {head:length} that take the factored thrust of "
        "{force:force} from its lean"
    ),
    needs.Framing.RIGID_JOINTS: (
        "joints that pass moments, since its truss or frame would not stand with them pinned"
    ),
    needs.Pier: "a pier or stem down to its footing, {height:size} below",
    needs.Framing.FULL_STRENGTH_SPLICE: (
        "a full-strength splice where it meets the next piece between supports"
    ),
    needs.Framing.HANGER_CONNECTIONS: (
        "connections that hang it from the beam above, since nothing is under it"
    ),
    needs.Framing.NO_FLOOR_LOAD: (
        "no load beyond what is modeled: it carries framing that has no floor or roof on it"
    ),
}
