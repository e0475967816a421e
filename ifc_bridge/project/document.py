"""A TOML file, in whichever encoding an editor saved it."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from ifc_bridge.errors import InputError

_LARGEST = 10_000_000  # bytes; anything bigger is a model given by mistake
# Text pasted from a web page or an email brings no-break spaces. Within quotes they may be part of a name.
_PASTED_SPACE = re.compile(r"""("(?:[^"\\\n]|\\.)*+"?|'[^'\n]*+'?)|[\u00a0\u202f]""")


def read_document(path: Path) -> dict[str, Any]:
    """The file's tables as dictionaries. InputError, with advice, if it is not readable TOML."""
    try:
        with path.open("rb") as stream:
            content = stream.read(_LARGEST + 1)
    except OSError as error:
        raise InputError(f"Cannot read the project file {path}: {error.strerror}.") from error
    if len(content) > _LARGEST:
        raise InputError(f"{path} is over {_LARGEST // 10**6} MB, too large for a project file.")
    try:
        text = _decode(content).replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeError as error:
        raise InputError(f"{path} is not a text file. Save the project file as UTF-8.") from error
    text = _PASTED_SPACE.sub(lambda found: found[1] or " ", text)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML: {error}.{_advice(text, str(error))}") from error


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    # With no mark, UTF-16 shows in the zero half of its first character, which TOML keeps to ASCII.
    if 0 in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252")


def _advice(text: str, message: str) -> str:
    """The offending line, and the cure for the mistakes that quantities invite."""
    place = re.search(r"at line (\d+)", message)
    lines = text.rstrip("\n").split("\n")
    line = lines[min(int(place[1]), len(lines)) - 1 if place else -1].strip()[:120]
    if "“" in line or "”" in line:
        return f"\n  {line}\nUse straight quotation marks."
    if re.search(r'\d""', line):
        return f'\n  {line}\nInside quotes, write the inch mark as \\" or as in.'
    if re.search(r"=\s*[\d.,]+\s*[A-Za-z]", line):
        return f'\n  {line}\nPut a quantity in quotes, as in "50 psf".'
    return f"\n  {line}"
