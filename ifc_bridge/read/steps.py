"""The steps from a product's entity to its finished elements."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol

from ifc_bridge.read.details.concrete import ConcreteDetails
from ifc_bridge.read.details.connections import ConnectionDetails
from ifc_bridge.read.details.linked import LinkedDetails
from ifc_bridge.read.details.precast import PrecastDetails
from ifc_bridge.read.details.slabs import SlabDetails
from ifc_bridge.read.details.steel import SteelDetails
from ifc_bridge.read.details.tendons import TendonDetails
from ifc_bridge.read.elements import ElementBuilder, role_input
from ifc_bridge.read.entity import Entity
from ifc_bridge.read.geometry.placement import BROKEN, GeometryError
from ifc_bridge.read.misfits import short_body, stray_openings
from ifc_bridge.read.model_reader import ModelReader, cause_of
from ifc_bridge.read.overrides import EntryMatcher
from ifc_bridge.read.plausibility import require_sound
from ifc_bridge.read.product import Product
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.building import LeftOut
from loadpath.model.elements import Element, Identity
from loadpath.model.faults import BodyFault, Fault
from loadpath.model.kinds import Role
from loadpath.model.settings import Overrides

NO_BODY = "it has no body"
MEMBER_CLASSES = ("IfcBeam", "IfcColumn", "IfcSlab", "IfcWall", "IfcMember", "IfcFooting", "IfcPile")


class DetailReader(Protocol):
    """Reads what a model says about one kind of construction."""

    def added(self, element: Element, product: Product, entity: Entity) -> Element:
        """The element with this reader's details, or unchanged if it is of another kind."""


@dataclass
class _Draft:
    """One product on its way through the steps. Each fills in more, or leaves it out."""

    entity: Entity
    identity: Identity
    overrides: Overrides
    product: Product = field(init=False)
    elements: list[Element] = field(default_factory=list)
    left_out: LeftOut | None = None

    def take(self, step: Callable[["_Draft"], None]) -> None:
        """Do the step, unless it is already left out. A step that finds it broken leaves it out."""
        if self.left_out:
            return
        try:
            step(self)
        except BROKEN as error:
            raise_if_out_of_memory()
            self.left_out = _unreadable(self, cause_of(error))


class ReadingSteps:
    """Reads a model's products in batches. A step runs quicker over many than in turn with the others."""

    def __init__(self, reader: ModelReader, builder: ElementBuilder, matcher: EntryMatcher) -> None:
        self._reader, self._builder, self._matcher = reader, builder, matcher
        context = reader, builder.settings, builder.units
        self._own_details: list[DetailReader] = [
            SteelDetails(*context),
            ConcreteDetails(*context),
            SlabDetails(*context),
            PrecastDetails(*context),
            TendonDetails(*context),
            ConnectionDetails(reader),
        ]
        self._linked_details: list[DetailReader] = [LinkedDetails(*context)]

    def read(self, entities: Sequence[Entity]) -> tuple[list[Element], list[LeftOut]]:
        """The elements of these products, and the products that give none, both in the order given."""
        drafts = [self._draft(entity) for entity in entities]
        for step in (self._read_product, self._build, self._add_details, self._add_faults):
            for draft in drafts:
                draft.take(step)
        elements = [element for draft in drafts if not draft.left_out for element in draft.elements]
        return elements, [draft.left_out for draft in drafts if draft.left_out]

    def _draft(self, entity: Entity) -> _Draft:
        identity = self._reader.identity(entity)
        stated = self._matcher.overrides(identity)
        draft = _Draft(entity, identity, stated)
        if reason := self._reader.inventory.why_not_read(entity, weigh=stated.role is Role.NONSTRUCTURAL):
            draft.left_out = LeftOut(identity, reason)
        elif stated.role is Role.IGNORED:
            draft.left_out = LeftOut(
                identity, "ignored by the project file", inputs=tuple(role_input(stated))
            )
        return draft

    def _read_product(self, draft: _Draft) -> None:
        draft.product = self._reader.product(draft.entity, draft.identity, draft.overrides)

    def _build(self, draft: _Draft) -> None:
        draft.elements = self._builder.build(draft.product) if draft.product.solids else []
        if not draft.elements:
            raise GeometryError(NO_BODY)

    def _add_details(self, draft: _Draft) -> None:
        for details in self._linked_details if draft.identity.link else self._own_details:
            draft.elements = [details.added(one, draft.product, draft.entity) for one in draft.elements]

    def _add_faults(self, draft: _Draft) -> None:
        product, entity, built, reader = draft.product, draft.entity, draft.elements, self._reader
        for element in built:
            require_sound(element)
        faults = list(
            short_body(product, entity, built[0], reader, self._builder.units) if len(built) == 1 else ()
        )
        if faults and not built[0].role.structural and entity.is_a("IfcBeam") and not product.overrides.role:
            raise GeometryError(faults[0].text)  # too little is left to pass for a beam
        faults += stray_openings(product, entity, reader)
        if damage := reader.damage.doubts.get(entity.id()):
            faults.append(BodyFault(Fault.DAMAGED, damage))
        if faults:
            draft.elements = [replace(one, details=(*one.details, *faults)) for one in built]


def _unreadable(draft: _Draft, cause: str) -> LeftOut:
    member = any(map(draft.entity.is_a, MEMBER_CLASSES))
    return LeftOut(
        draft.identity, f"unreadable geometry: {cause}", unreadable=member, unweighed=cause != NO_BODY
    )
