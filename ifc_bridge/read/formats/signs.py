"""What the first and last bytes of a file say about it."""

import codecs
import re
from pathlib import Path

from ifc_bridge.errors import InputError

PEEK = 65536
CHUNK = 1 << 22
TRUNCATED = "the file is truncated: it stops before its closing line, so members may be missing"

_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "a Revit project or another compound document",
    b"%PDF": "a PDF",
    b"AC10": "an AutoCAD drawing",
    b"SQLite format": "an SQLite database",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"PK\x03\x04": "an archive within an archive",
    b"{": "JSON",
}
_STEP_START = re.compile(rb"(?:\s++|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL | re.IGNORECASE)
_SCHEMAS = {
    "IFC2X3": "IFC2X3(_TC1|_FINAL)?",
    "IFC4": "IFC4(_ADD[12])?(_TC1)?",
    "IFC4X3_ADD2": "IFC4X3(_ADD[12]|_TC1)?",
}


def wide_encoding(head: bytes) -> str | None:
    """The name of the encoding if the file is UTF-16 or UTF-32, by its byte-order mark or its zero bytes."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    zeros = "".join("x" if byte else "0" for byte in head[:4])
    return {"x0x0": "utf-16-le", "0x0x": "utf-16-be"}.get(zeros)


def is_xml(head: bytes) -> bool:
    """True of XML and false of STEP. Anything else is refused."""
    if encoding := wide_encoding(head):
        head = head.decode(encoding, "replace").encode()
    start = head.replace(codecs.BOM_UTF8, b"").lstrip()
    if not start:
        raise InputError("the file is empty")
    if start.startswith(b"version https://git-lfs"):
        raise InputError("this is a Git LFS pointer, not the model; fetch it with `git lfs pull`")
    if re.match(rb"<(!doctype\s+)?html", start, re.IGNORECASE):
        raise InputError("this is a web page, not an IFC file; download the model itself")
    if start.startswith(b"<"):
        return True
    if _STEP_START.match(start):
        return False
    if b"ISO-10303-21;".startswith(start):
        raise InputError(TRUNCATED)
    kind = next((f" but {name}" for mark, name in _FOREIGN.items() if start.startswith(mark)), "")
    raise InputError(f"this is not an IFC file{kind}; export the model as .ifc, .ifcZIP or .ifcXML")


def known_schema(declared: str) -> str:
    """IfcOpenShell's name for a declared schema. InputError if it is not one that can be read."""
    name = declared.strip().upper()
    for known, pattern in _SCHEMAS.items():
        if re.fullmatch(pattern, name):
            return known
    if not name.startswith("IFC"):
        raise InputError(f"this is not an IFC file: its schema is {name[:60] or 'not stated'}")
    raise InputError(f"the schema {name[:60]} is obsolete or unknown; export IFC2X3, IFC4 or IFC4X3")


def head_of(path: Path) -> bytes:
    """The first `PEEK` bytes of a file."""
    with path.open("rb") as stream:
        return stream.read(PEEK)


def require_ending(path: Path) -> None:
    """Refuse a STEP file that lacks its closing line, which IfcOpenShell would open without complaint."""
    with path.open("rb") as stream:
        stream.seek(max(0, path.stat().st_size - PEEK))
        if b"END-ISO-10303-21" not in stream.read().upper():
            raise InputError(TRUNCATED)


def as_utf8(source: Path, encoding: str, target: Path, errors: str = "strict") -> Path:
    """Copy a text file to `target` as UTF-8, and return that path."""
    try:
        with source.open(encoding=encoding, errors=errors, newline="") as text, target.open("wb") as copy:
            while chunk := text.read(CHUNK):
                copy.write(chunk.encode())
    except UnicodeError as error:
        raise InputError(f"the file is truncated or damaged: it is not all {encoding.upper()}") from error
    return target
