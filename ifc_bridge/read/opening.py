"""Opening a model, or saying why it cannot be opened. The file itself is only ever read."""

import errno
import os
import shutil
import tempfile
from pathlib import Path

from ifc_bridge.errors import InputError
from ifc_bridge.read.entity import IfcFile
from ifc_bridge.read.formats.archive import unzipped
from ifc_bridge.read.formats.parser import Flaw, Flaws, Unparsed, parse
from ifc_bridge.read.formats.signs import as_utf8, head_of, is_xml, wide_encoding
from ifc_bridge.read.formats.step import StepScan
from ifc_bridge.read.limits import MB, limit
from loadpath.memory import OUT_OF_MEMORY
from loadpath.model.settings import Limits

_FLAWS = "ifc_gravity_flaws"  # kept on the open file, which is all that callers pass on


def open_model(path: str | os.PathLike[str], limits: Limits | None = None) -> IfcFile:
    """An .ifc, .ifcZIP or .ifcXML file, told apart by content and not by name."""
    source = Path(path)
    try:
        if not source.is_file():
            raise InputError(f"{source}: {'this is a folder' if source.is_dir() else 'no such file'}")
        with tempfile.TemporaryDirectory(prefix="ifc-gravity-") as folder:
            try:
                model, flaws = _open(source, Path(folder), limits or Limits())
            except InputError as error:
                raise InputError(f"{source.name}: {error}") from error
    except OSError as error:
        if error.errno == errno.ENOMEM:
            raise MemoryError(OUT_OF_MEMORY) from error
        raise InputError(f"{source}: cannot be read ({error.strerror or error})") from error
    except MemoryError as error:
        raise InputError(f"{source.name}: {OUT_OF_MEMORY} while opening it") from error
    setattr(model, _FLAWS, flaws)
    return model


def flaws_of(model: IfcFile) -> Flaws:
    """The faults found when `open_model` opened the file. None are known of one that was opened otherwise."""
    found: Flaws = vars(model).get(_FLAWS, Flaws())
    return found


def _open(source: Path, scratch: Path, limits: Limits) -> tuple[IfcFile, Flaws]:
    size = source.stat().st_size / MB
    limit(limits, "file_mb").require(size, f"the file is {size:,.1f} MB")
    if head_of(source).startswith(b"PK"):
        source = unzipped(source, scratch / "unzipped", limit(limits, "unzipped_mb"))
    head = head_of(source)
    xml, wide = is_xml(head), wide_encoding(head)
    if wide:
        source = as_utf8(source, wide, scratch / "narrow")
    bad_values: set[int] = set()
    if xml:
        from ifc_bridge.read.formats.ifcxml import xml_as_step

        bad_values = xml_as_step(source, scratch / "converted", limits, "utf-8" if wide else None)
        source = scratch / "converted"
    elif any("\ud800" <= letter <= "\udfff" for letter in str(source.absolute())):
        source = Path(shutil.copyfile(source, scratch / "renamed"))  # IfcOpenShell takes only UTF-8 paths
    try:
        model, flaws = _parse(source, scratch, limits, strict=False)
        if flaws.elsewhere:
            del model
            raise Unparsed
    except Unparsed:
        model, flaws = _parse(source, scratch, limits, strict=True)
    flaws.located += _bad(bad_values)
    return model, flaws


def _parse(source: Path, scratch: Path, limits: Limits, *, strict: bool) -> tuple[IfcFile, Flaws]:
    """The strict scan is slower, and finds the record at fault where the parser does not name it."""
    scan = StepScan(source, limits, strict=strict)
    model, flaws = parse(scan.sound_file(scratch / "mended"))
    flaws.located += _bad(scan.bad_values)
    if strict and scan.bad_values:
        flaws.elsewhere.clear()
    return model, flaws


def _bad(records: set[int]) -> list[Flaw]:
    return [Flaw(record, "has a bad value") for record in sorted(records)]
