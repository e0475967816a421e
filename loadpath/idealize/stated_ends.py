"""The record of end connections that the model or the project file states."""

from loadpath.idealize.site import Site
from loadpath.model.connections import EndConnections
from loadpath.model.elements import FrameElement
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Role


def record_stated_ends(site: Site) -> None:
    """Makes them an input of each beam. What turned out to be a brace or trim has no use for them."""
    for beam in site.structure.elements:
        if (
            isinstance(beam, FrameElement)
            and beam.role is Role.BEAM
            and (ends := beam.detail(EndConnections))
        ):
            origin = Origin.PROJECT if beam.overrides.ends else Origin.MODEL
            text = _in_words(beam, ends)
            site.notes.record(beam, Input("ends", text, "", origin, text, beam.overrides.cite("ends")))


def _in_words(beam: FrameElement, ends: EndConnections) -> str:
    """Each end is named by the model's axes, since a plan does not show which is the start."""
    if ends.start is ends.end:
        return f"{ends.start} at both ends"
    dx, dy = (beam.axis[-1][axis] - beam.axis[0][axis] for axis in (0, 1))
    name, run = ("x", dx) if abs(dx) >= abs(dy) else ("y", dy)
    signs = "-+" if run > 0 else "+-"
    return ", ".join(f"{end} at its {sign}{name} end" for end, sign in zip(ends, signs, strict=True) if end)
