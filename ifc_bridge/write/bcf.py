"""Failures and their root causes as BCF 2.1 topics, to hand to whoever owns the model."""

import io
import math
import re
import uuid
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime

from lxml import etree

from design.results import Results, Status
from design.results.drawings import Numbers
from design.results.records import MemberResult
from ifc_bridge.write import digest
from ifc_bridge.write.digest import xml_text
from ifc_bridge.write.extents import around, bounds
from ifc_bridge.write.files import StrPath, write_report
from loadpath.model.findings import Finding, FindingKind

_NAMESPACE = uuid.UUID("0c7d3a52-8f1e-4b69-a3d4-6e25b9f07c18")
# These describe the building or the run. They ask nothing of the model.
_FOR_INFORMATION = (FindingKind.TRANSFER, FindingKind.ASSUMED_GROUND, FindingKind.UNRECOGNIZED_ROOM)
_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_FIELD_OF_VIEW = 60.0  # degrees
_LOOKING = (0.48, 0.64, -0.6)
_UP = (0.36, 0.48, 0.8)
_NEAREST = 4.0  # m


@dataclass(frozen=True, slots=True)
class _Topic:
    key: str  # what stays the same from run to run
    kind: str
    label: str
    title: str
    description: str
    guids: tuple[str, ...]
    box: Numbers


def write_bcf(results: Results, path: StrPath, *, inputs: Iterable[StrPath] = ()) -> None:
    """Write a topic for each failure and root cause. Raises InputError rather than replace an input."""
    write_report(path, lambda: bcf_bytes(results), inputs)


def bcf_bytes(results: Results) -> bytes:
    """The content of the BCF file: a zip with a markup and a viewpoint for each topic."""
    stream, seen = io.BytesIO(), Counter[str]()
    now = datetime.now(UTC).isoformat(timespec="seconds")
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        version = etree.Element("Version", VersionId="2.1")
        _child(version, "DetailedVersion", "2.1")
        archive.writestr("bcf.version", _xml(version))
        for topic in _topics(results):
            seen[topic.key] += 1  # elements may share a GlobalId
            guid = uuid.uuid5(_NAMESPACE, f"{xml_text(topic.key)}/{seen[topic.key]}")
            view = str(uuid.uuid5(guid, "viewpoint"))
            archive.writestr(f"{guid}/markup.bcf", _markup(topic, str(guid), view, results.model, now))
            archive.writestr(f"{guid}/viewpoint.bcfv", _viewpoint(topic, view, results.origin))
    return stream.getvalue()


def _topics(results: Results) -> Iterator[_Topic]:
    findings = [one for one in results.findings if one.guids and one.kind not in _FOR_INFORMATION]
    boxes = {item.guid: item.box for item in results.excluded}
    boxes |= {member.guid: bounds(member.solids) for member in results.members}
    building = around(boxes.values())
    names = digest.names(results)
    for finding in digest.urgent_first(findings):
        yield _finding_topic(
            finding, names, around(boxes.get(guid, ()) for guid in finding.guids) or building
        )
    for member in digest.worst_first(one for one in results.members if one.status is Status.FAIL):
        yield _failure_topic(member, bounds(member.solids) or building)


def _finding_topic(finding: Finding, names: dict[str, str], box: Numbers) -> _Topic:
    guids = finding.guids
    more = f" and {len(guids) - 1:,} more" if len(guids) > 1 else ""
    return _Topic(
        key=f"{finding.kind}/{min(guids)}",
        kind="Warning",
        label=finding.kind,
        title=f"{digest.spaced(finding.kind).capitalize()}: {names.get(guids[0]) or guids[0]}{more}",
        description=finding.message,
        guids=guids,
        box=box,
    )


def _failure_topic(member: MemberResult, box: Numbers) -> _Topic:
    check, ratio = digest.governing_check(member), digest.ratio_text(member.utilization)
    lines = (
        ", ".join(filter(None, (member.storey, member.role, member.section))),
        member.reason,
        check and f"{check.clause}; {check.combination}",
        member.requirement and f"Remedy: {member.requirement}",
    )
    return _Topic(
        key=f"fail/{member.guid}",
        kind="Error",
        label="fail",
        title=f"{digest.title(member)} fails: {ratio} in {digest.spaced(member.governing)}",
        description="\n".join(line for line in lines if line),
        guids=(member.guid,),
        box=box,
    )


def _markup(topic: _Topic, guid: str, view: str, model: str, now: str) -> bytes:
    markup = etree.Element("Markup")
    _child(_child(_child(markup, "Header"), "File", isExternal="true"), "Filename", model)
    entry = _child(markup, "Topic", Guid=guid, TopicType=topic.kind, TopicStatus="Open")
    _child(entry, "Title", topic.title)
    _child(entry, "Labels", topic.label)
    _child(entry, "CreationDate", now)
    _child(entry, "CreationAuthor", "ifc-gravity")
    _child(entry, "Description", f"{topic.description}\n\n{digest.SCOPE}")
    _child(_child(markup, "Viewpoints", Guid=view), "Viewpoint", "viewpoint.bcfv")
    return _xml(markup)


def _viewpoint(topic: _Topic, guid: str, origin: Numbers) -> bytes:
    view = etree.Element("VisualizationInfo", Guid=guid)
    components = _child(view, "Components")
    selection = _child(components, "Selection")
    for selected in topic.guids:
        if _IFC_GUID.fullmatch(selected):
            _child(selection, "Component", IfcGuid=selected)
        else:
            _child(_child(selection, "Component"), "AuthoringToolId", selected)
    _child(components, "Visibility", DefaultVisibility="true")
    if topic.box:
        low, high = topic.box[:3], topic.box[3:]
        # From this far, the sphere around the box fills the view.
        distance = max(math.dist(low, high) / 2 / math.sin(math.radians(_FIELD_OF_VIEW / 2)), _NEAREST)
        eye = [
            shift + (a + b) / 2 - distance * along
            for shift, a, b, along in zip((*origin, 0.0), low, high, _LOOKING, strict=True)
        ]
        camera = _child(view, "PerspectiveCamera")
        for name, vector in (
            ("CameraViewPoint", eye),
            ("CameraDirection", _LOOKING),
            ("CameraUpVector", _UP),
        ):
            node = _child(camera, name)
            for axis, value in zip("XYZ", vector, strict=True):
                _child(node, axis, f"{value:.4f}")
        _child(camera, "FieldOfView", f"{_FIELD_OF_VIEW:g}")
    return _xml(view)


def _child(parent: etree._Element, tag: str, text: str | None = None, **attributes: str) -> etree._Element:
    child = etree.SubElement(parent, tag, attributes)
    child.text = None if text is None else xml_text(text)
    return child


def _xml(root: etree._Element) -> bytes:
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True))
