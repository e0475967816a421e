"""A model and its links, read into one `Building`."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ifc_bridge.errors import InputError
from ifc_bridge.read.damage import shared_guids
from ifc_bridge.read.details.rebar_hosts import in_a_member
from ifc_bridge.read.details.rebar_legs import bar_entities, read_legs
from ifc_bridge.read.elements import ElementBuilder
from ifc_bridge.read.entity import IfcFile
from ifc_bridge.read.geometry.placement import BROKEN
from ifc_bridge.read.links import linked_elements, misalignment
from ifc_bridge.read.model_reader import ModelReader
from ifc_bridge.read.overrides import EntryMatcher
from ifc_bridge.read.plausibility import FARTHEST, middle, require_named_sizes, storey_findings
from ifc_bridge.read.properties import Key
from ifc_bridge.read.sections import SECTION_CONFLICT
from ifc_bridge.read.steps import MEMBER_CLASSES, NO_BODY, ReadingSteps
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.building import Building, LeftOut, Space
from loadpath.model.elements import Element, Identity
from loadpath.model.findings import Finding, FindingKind, listed
from loadpath.model.settings import Settings

Progress = Callable[[str, int, int], None]

_BATCH = 200  # products, whose bodies are in memory together
_UNWEIGHED = (
    "These linked floors and roofs lie on the structure but are of no known material, so they are taken "
    "to stand for it and are not weighed; give `self_weight` to those that are real"
)


def read_building(
    model: IfcFile, links: Sequence[IfcFile], settings: Settings, progress: Progress
) -> Building:
    """The elements, rooms and storeys of a model and its links. InputError if it has no structure."""
    reader = ModelReader(model, 0, None, settings.limits)
    units = settings.units or reader.units.display
    builder, matcher = ElementBuilder(settings, units), EntryMatcher(settings.members)
    elements, left_out = _read_products(reader, builder, matcher, progress)
    if elements and np.abs(shift := middle(elements)[:2]).max() > FARTHEST:
        # The origin came from the first body, and that lies far from the rest. Read again from the middle.
        x, y = np.round(shift + np.array(reader.bodies.origin), -3).tolist()
        reader = ModelReader(model, 0, (x, y), settings.limits)
        elements, left_out = _read_products(reader, builder, matcher, progress)
    if not any(element.role.structural or element.in_reserve for element in elements):
        raise InputError(_why_no_structure(model, left_out))
    spaces, findings = _read_spaces(reader)
    storeys = reader.storeys()
    own = list(elements)
    identities = _identities(own, left_out, spaces)
    findings += reader.damage.findings(identities, "The model") + shared_guids(identities)
    findings += storey_findings(storeys, reader.units) + _loose_bars(reader, own)
    for number, link in enumerate(links, start=1):
        try:
            linked = ModelReader(link, number, reader.bodies.origin, settings.limits)
            others, lost = _read_products(linked, builder, matcher, progress)
        except InputError as error:
            raise InputError(f"linked model {number}: {error}") from error
        rooms, unread = _read_spaces(linked)
        findings += [*unread, *misalignment(number, own, others, rooms, units)]
        findings += linked.damage.findings(_identities(others, lost, rooms), f"Linked model {number}")
        findings += _reading_findings([], lost)
        taken, unweighed = linked_elements(others, own)
        elements += taken
        findings += _findings((FindingKind.DUPLICATE, unweighed, _UNWEIGHED))
        spaces += rooms
    return Building(
        elements=tuple(elements),
        units=units,
        drawn_in=reader.units.display,
        storeys=tuple(storeys),
        spaces=tuple(spaces),
        left_out=tuple(left_out),
        findings=(*findings, *_reading_findings(own, left_out)),
        matches=matcher.matches(),
        origin=reader.bodies.origin or (0.0, 0.0),
    )


@np.errstate(all="ignore")  # what is not finite is refused by name
def _read_products(
    reader: ModelReader, builder: ElementBuilder, matcher: EntryMatcher, progress: Progress
) -> tuple[list[Element], list[LeftOut]]:
    matcher.use_model(reader.model)
    elements: list[Element] = []
    left_out: list[LeftOut] = []
    entities, steps = reader.inventory.products(), ReadingSteps(reader, builder, matcher)
    for done in range(0, len(entities), _BATCH):
        progress("Reading", done, len(entities))
        built, lost = steps.read(entities[done : done + _BATCH])
        elements += built
        left_out += lost
    reader.sizes.require_plausible()
    require_named_sizes(elements, reader.units)
    strays = _strays(elements)
    reason = f"unreadable geometry: it lies over {FARTHEST / 1000:g} km from the rest of the model"
    left_out += [LeftOut(one, reason, unreadable=one.ifc_class.startswith(MEMBER_CLASSES)) for one in strays]
    return [element for element in elements if element.identity not in strays], left_out


def _strays(elements: list[Element]) -> dict[Identity, None]:
    if not elements:
        return {}
    gaps = np.abs(np.array([element.bounds[:3] for element in elements]) - middle(elements)).max(axis=1)
    return {element.identity: None for element, gap in zip(elements, gaps, strict=True) if gap > FARTHEST}


def _identities(elements: list[Element], left_out: list[LeftOut], spaces: list[Space]) -> list[Identity]:
    things: list[Element | LeftOut | Space] = [*elements, *left_out, *spaces]
    return list({one.identity.step_id: one.identity for one in things}.values())


@np.errstate(all="ignore")
def _read_spaces(reader: ModelReader) -> tuple[list[Space], list[Finding]]:
    spaces, unread, unusable = [], [], []
    for entity in reader.model.by_type("IfcSpace"):
        try:
            space = reader.space(entity)
        except BROKEN:
            raise_if_out_of_memory()
            identity = reader.identity(entity)
            unread.append(replace(identity, name=str(entity.LongName or identity.name)))
            continue
        spaces.append(space)
        properties = reader.properties.read(reader.relations.property_sets(entity))
        if space.live is None and properties.states(Key.LIVE):
            unusable.append(space.identity)
    return spaces, _findings(
        (
            FindingKind.UNREADABLE,
            unread,
            "These rooms have no readable outline, and take the default live load",
        ),
        (
            FindingKind.UNRECOGNIZED_ROOM,
            unusable,
            "The live load property of these rooms has no usable unit or size, and is ignored",
        ),
    )


def _loose_bars(reader: ModelReader, elements: list[Element]) -> list[Finding]:
    bars, legs = bar_entities(reader), read_legs(reader)
    read, hosted = set(legs.owners.tolist()), set(legs.owners[in_a_member(legs, elements)].tolist())
    return _findings(
        (
            FindingKind.STRAY_BARS,
            [reader.identity(bar) for bar in bars if bar.id() in read and bar.id() not in hosted],
            "These bars lie in no concrete or masonry member, and are not counted",
        ),
        (
            FindingKind.STRAY_BARS,
            [reader.identity(bar) for bar in bars if bar.id() not in read],
            "The shape or size of these bars cannot be read, and they are not counted",
        ),
    )


def _findings(*found: tuple[FindingKind, list[Identity], str]) -> list[Finding]:
    return [
        Finding(kind, f"{text}: {listed(members)}.", tuple(one.guid for one in members))
        for kind, members, text in found
        if members
    ]


def _reading_findings(elements: list[Element], left_out: list[LeftOut]) -> list[Finding]:
    unreadable = [one.identity for one in left_out if one.unreadable or one.unweighed]
    conflicts = [
        element.identity
        for element in elements
        if element.role.structural and any(one.name == SECTION_CONFLICT for one in element.inputs)
    ]
    return _findings(
        (
            FindingKind.UNREADABLE,
            unreadable,
            "These have no readable body, so their weight and loads are missing",
        ),
        (
            FindingKind.SECTION_MISMATCH,
            conflicts,
            "The bodies of these do not match the sections in their names",
        ),
    )


def _why_no_structure(model: IfcFile, left_out: list[LeftOut]) -> str:
    unreadable = [one for one in left_out if one.unreadable]
    if model.by_type("IfcStructuralMember") and all(one.reason.endswith(NO_BODY) for one in unreadable):
        return "this is an analysis model with no physical members; export the building itself"
    if unreadable:
        return f"none of the model's {len(unreadable)} members can be read ({unreadable[0].reason})"
    return "the model has no structure: no slabs, beams, columns, walls or foundations"
