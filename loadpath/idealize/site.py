"""What every search for a support needs."""

from collections.abc import Sequence
from copy import copy

from loadpath.geometry.index import Index
from loadpath.idealize.contacts.packing import is_packing
from loadpath.idealize.ground import Ground
from loadpath.idealize.targets import Sink, Target
from loadpath.idealize.tolerances import MISSING_PEDESTAL, REPORTED_GAP, STATED_SUPPORT_REACH
from loadpath.model.elements import Element
from loadpath.model.findings import FindingKind
from loadpath.model.inputs import Input, Origin
from loadpath.model.kinds import Role
from loadpath.model.matching import names_member
from loadpath.model.notes import Notes
from loadpath.model.requirements import Pier
from loadpath.model.settings import GROUND


class Site:
    """The elements, indexed by place, with the ground and the notes that a stage adds to."""

    def __init__(self, elements: Sequence[Element], ground: Ground, notes: Notes) -> None:
        self.elements = elements
        self.ground = ground
        self.notes = notes
        self.structure = Index(element for element in elements if element.role.structural)
        self.partitions = Index(element for element in elements if element.role is Role.PARTITION)
        self.packing = Index(filter(is_packing, elements))

    def continued(self) -> "Site":
        """The same, with a copy of the notes for the next stage to add to."""
        site = copy(self)
        site.notes = self.notes.copy()
        return site

    def stated_supports(self, element: Element) -> list[Target] | None:
        """The supports that the project file names, or None where it names none."""
        if element.overrides.supports is None:
            return None
        found: list[Target] = []
        reach = STATED_SUPPORT_REACH
        nearby = self.structure.near(element.footprint, reach, element.bottom - reach, element.top + reach)
        for pattern in element.overrides.supports:
            named: list[Target] = [Sink.GROUND] if pattern.casefold() == GROUND else []
            named = named or [
                e for e in self.structure.elements if e.identity.guid == pattern and e is not element
            ]
            named = named or [e for e in nearby if e is not element and names_member(pattern, e.identity)]
            if not named:
                cause = f'The project file\'s support "{pattern}" matches no member near'
                self.notes.report(FindingKind.UNMATCHED_ENTRY, cause, element)
            found += named
        text, keys = (
            f"supported by {', '.join(element.overrides.supports)}",
            element.overrides.cite("supports"),
        )
        self.notes.record(element, Input("supports", "stated", "", Origin.PROJECT, text, keys))
        return found

    def bridged(self, element: Element, target: Target, gap: float) -> None:
        """Notes that a member reaches its support across a gap, if that is wide enough to report."""
        if gap > REPORTED_GAP and element.role.structural and isinstance(target, Element):
            size = self.notes.units.size
            self.notes.assume(element, "gap", f"rests on {target.identity.label} across a gap of {size(gap)}")
            cause = f"A gap of over {size(REPORTED_GAP)} between member and support was bridged for"
            self.notes.report(FindingKind.GAP, cause, element)
            if gap > MISSING_PEDESTAL and target.role is Role.FOOTING:
                self.notes.require(element, Pier(gap))

    def packed(self, element: Element, piece: Element | None) -> None:
        """Notes that a member's load passes through a solid that is not a member."""
        if piece and element.role.structural:
            self.notes.assume(
                element, "packing", f"bears through {piece.identity.label}, which is not checked"
            )
            cause = "These bear through a solid that is not a member, and whose strength is not checked"
            self.notes.report(FindingKind.GAP, cause, element)

    def grounded(self, element: Element) -> None:
        """Notes that a member stands on assumed ground."""
        if element.role.structural:
            self.notes.assume(
                element, "ground", "stands on assumed ground, since no foundation is modeled under it"
            )
            cause = "No foundation is modeled under these, so they stand on assumed ground"
            self.notes.report(FindingKind.ASSUMED_GROUND, cause, element)
