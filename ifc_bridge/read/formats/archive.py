"""The one model in an ifcZIP."""

import shutil
import zipfile
import zlib
from pathlib import Path

from ifc_bridge.errors import InputError
from ifc_bridge.read.formats.signs import CHUNK, PEEK, is_xml
from ifc_bridge.read.limits import MB, Limit
from loadpath.memory import raise_if_out_of_memory

# IFC deflates to between a fifth and a fiftieth. Only padding does much better.
_BEST_RATIO = 300
_HARMLESS_SIZE = 50 * MB


def unzipped(source: Path, target: Path, largest: Limit) -> Path:
    """Extract the model to `target`, and return that path. The entry's own name is never used as one."""
    try:
        with zipfile.ZipFile(source) as archive:
            entry = _model_in(archive)
            # zipfile stops at the declared size, so it cannot be understated to any effect.
            largest.require(entry.file_size / MB, f"the model unzips to {entry.file_size / MB:,.1f} MB")
            _require_ordinary(entry)
            with archive.open(entry) as stream, target.open("wb") as copy:
                head = stream.read(PEEK)
                is_xml(head)
                copy.write(head)
                shutil.copyfileobj(stream, copy, CHUNK)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise_if_out_of_memory()
        raise InputError(f"the archive is truncated or damaged ({error})") from error
    return target


def _model_in(archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    entries = [
        entry
        for entry in archive.infolist()
        if entry.filename.lower().endswith((".ifc", ".ifcxml"))
        and not entry.filename.startswith("__MACOSX/")
        and not entry.filename.rpartition("/")[2].startswith("._")
    ]
    if len(entries) != 1:
        names = ", ".join(entry.filename for entry in entries[:5])
        held = f"{len(entries)} ({names})" if entries else "none"
        raise InputError(f"an ifcZIP holds one .ifc or .ifcXML file, and this archive holds {held}")
    return entries[0]


def _require_ordinary(entry: zipfile.ZipInfo) -> None:
    if entry.flag_bits & 1:
        raise InputError("the archive has a password; unzip it first")
    # zipfile puts no bound on the memory that the other methods take.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("the archive is not compressed by deflate, as an ifcZIP is; unzip it first")
    if entry.file_size > max(_HARMLESS_SIZE, _BEST_RATIO * entry.compress_size):
        raise InputError(
            f"the archive unzips to {entry.file_size / MB:,.0f} MB, over the limit of {_BEST_RATIO} times "
            "its size, which no model reaches; if it is one, unzip it first"
        )
