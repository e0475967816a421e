"""ifcXML, streamed with lxml and written out as STEP. No DTD, entity or other file is ever loaded."""

import codecs
import re
from pathlib import Path

from lxml import etree

from ifc_bridge.errors import InputError
from ifc_bridge.read.formats.signs import CHUNK, as_utf8, head_of, known_schema
from ifc_bridge.read.formats.strings import OR_WINDOWS_1252, quoted
from ifc_bridge.read.formats.xml_records import Records, local_name
from ifc_bridge.read.limits import limit
from loadpath.memory import raise_if_out_of_memory
from loadpath.model.settings import Limits

_OTHER_ENCODING = re.compile(r"""(?i)<\?xml[^>]*encoding\s*=\s*["'](?!utf|us-ascii)([\w-]{1,30})["']""")
_CONTAINERS = ("uos", "ifcXML")


def xml_as_step(source: Path, target: Path, limits: Limits, encoding: str | None) -> set[int]:
    """Write the model to `target` as STEP, and return the records that hold an unreadable value.

    `encoding` outranks the file's declaration.
    """
    head = re.sub(r"(?s)<!--.*?-->", "", head_of(source).decode("latin-1"))
    if "<!DOCTYPE" in head:
        raise InputError("the XML has a DOCTYPE, which ifcXML never needs; its entities are not expanded")
    schema = _schema(head)
    if encoding is None:
        source, encoding = _readable(source, head, target.with_suffix(".xml"))
    with source.open("rb") as stream, target.open("w", encoding="ascii") as step:
        step.write(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
            f"FILE_NAME('','',(''),(''),'',{quoted('converted from ifcXML')},'');\n"
            f"FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n"
        )
        records = Records(schema, step)
        stream.seek(re.match(rb"(?:\xef\xbb\xbf|\s)*", head_of(source)).end())  # type: ignore[union-attr]
        events = etree.iterparse(
            stream,
            events=("start", "end"),
            encoding=encoding,
            resolve_entities=False,
            no_network=True,
            load_dtd=False,
            remove_comments=True,
            remove_pis=True,
            huge_tree=True,  # a mesh is one attribute; depth and count are limited here instead
        )
        try:
            _convert(events, records, limits)
        except etree.XMLSyntaxError as error:
            raise_if_out_of_memory()
            if "Excessive depth" in error.msg:  # lxml reads ahead of the events
                raise InputError(
                    limit(limits, "nesting").exceeded("the XML has too deep a nesting")
                ) from error
            raise InputError(f"the XML is truncated or damaged: {' '.join(error.msg.split())}") from error
        except RecursionError as error:
            raise InputError("the XML has a deeper nesting than can be read") from error
        records.finish()
        step.write("ENDSEC;\nEND-ISO-10303-21;\n")
    return records.bad_values


def _convert(events: etree.iterparse, records: Records, limits: Limits) -> None:
    nesting, entities = limit(limits, "nesting"), limit(limits, "entities")
    depth = count = 0
    for event, node in events:
        if event == "start":
            if not depth and node.getroottree().docinfo.doctype:
                raise InputError("the XML has a DOCTYPE, which ifcXML never needs")
            depth += 1
            nesting.require(depth, "the XML has too deep a nesting")
            count += node.get("id") is not None
            entities.require(count, "the file has too many entities")
            continue
        depth -= 1
        if 0 < depth < 3 and local_name(node.getparent()) in _CONTAINERS:
            if local_name(node).startswith("Ifc"):
                records.entity(node)
            node.clear()
            while node.getprevious() is not None:
                del node.getparent()[0]


def _schema(head: str) -> str:
    """Revit writes IFC2X3 in the namespace of IFC2x2, so a stated name comes first."""
    found = re.search(r"""schema_name\s*=\s*["'](\w+)""", head) or re.search(
        r"""(?i)xmlns(?::\w+)?\s*=\s*["'][^"']*?/(IFC\d(?:[x_]\d?)?)""", head
    )
    if not found or not re.search(r"<(\w+:)?(iso_10303_28|ifcXML|uos)\b", head):
        raise InputError("this is XML, but not an IFC file: it is not ifcXML, or it names no IFC schema")
    return known_schema(re.sub(r"(?<=\d)_(?=\d)", "X", found[1]).rstrip("_"))


def _readable(source: Path, head: str, spare: Path) -> tuple[Path, str]:
    """Editors save in another encoding and leave the declaration, so the bytes come first."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        with source.open("rb") as stream:
            while chunk := stream.read(CHUNK):
                decoder.decode(chunk)
    except UnicodeDecodeError:
        if declared := _OTHER_ENCODING.search(head):
            return source, declared[1]
        return as_utf8(source, "utf-8", spare, OR_WINDOWS_1252), "utf-8"
    return source, "utf-8"
