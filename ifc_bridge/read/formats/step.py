"""One pass over STEP text, to stop what IfcOpenShell would skip or misread without a word.

A regular expression takes runs of sound records, a chunk at a time. Only what it leaves is looked at in
Python, and a copy is written only if something there has to be mended.
"""

import codecs
import itertools
import re
from collections.abc import Iterator
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import BinaryIO

from ifc_bridge.errors import InputError
from ifc_bridge.read.formats.signs import CHUNK, TRUNCATED, known_schema, require_ending
from ifc_bridge.read.formats.strings import ANY_STRING, CLEAN_STRING, mended
from ifc_bridge.read.limits import MB, limit
from loadpath.model.settings import Limits

_LONGEST_RECORD = 128 * MB  # a mesh of some millions of points
_USUAL_DEPTH = 3  # lists of lists of typed values
_COMMENT = r"/\*.*?\*/"
_NUMBER = (
    r"[+-]?+(?:\d{1,18}+(?![.\dEe])|(?=\.?\d)\d{0,99}+(?=[.Ee])\.?+\d*+(?:[Ee](?:-|\+?)0*\d\d?(?!\d))?+)"
)
_REFERENCE = r"#\d{1,9}+"
_OTHER = r'\.[A-Za-z_]\w*+\.|"[0-9A-F]*+"'
_NAME = r"[A-Za-z]\w*+"


def _compiled(pattern: str) -> re.Pattern[bytes]:
    return re.compile(pattern.encode(), re.DOTALL)


_STATEMENT = _compiled(rf"(?:[^';/]++|{ANY_STRING}|{_COMMENT}|/(?!\*))*+;")
_STRING_OR_COMMENT = _compiled(f"{ANY_STRING}|{_COMMENT}")
_STRING = _compiled(ANY_STRING)
_RECORD = _compiled(rf"#(\d{{1,9}})={_NAME}\(([^=]*)\);")
_HEADING = _compiled(r"(?i)(?:ISO-10303-21|HEADER|ENDSEC|DATA(?:\(.*\))?);")
_HEADER_ENTRY = _compiled(rf"{_NAME}\(.*\);")
_RECORD_START = _compiled(r"(?i)[;\r\n]\s*#\d+\s*=\s*IFC")
_TOKEN = _compiled(rf"{ANY_STRING}|{_NAME}\(|[^(),']+")
_GOOD_TOKEN = _compiled(rf"{ANY_STRING}|(?i:IFC)\w++\(|{_NUMBER}|{_REFERENCE}|{_OTHER}|[$*]")
_WINDOWS_NAN = _compiled(rf"({ANY_STRING})|-?nan\(\w*\)")


@cache
def _sound_run(strict: bool) -> re.Pattern[bytes]:
    """The quick one checks brackets and strings. The strict one checks every value as well."""
    if strict:

        def several(value: str) -> str:
            return rf"\s*+(?:{value})\s*+(?:,\s*+(?:{value})\s*+)*+"

        alike = "|".join(map(several, (_NUMBER, _REFERENCE, CLEAN_STRING, _OTHER)))
        inner = rf"(?:{_NAME})?+\((?:{alike}|\s*+)\)"
        for _ in range(_USUAL_DEPTH - 1):
            inner = rf"(?:{_NAME})?+\((?:{alike}|{several(f'{_REFERENCE}|{inner}')}|\s*+)\)"
        body = several(rf"{_REFERENCE}|[$*]|{_NUMBER}|{CLEAN_STRING}|{_OTHER}|{inner}")
    else:
        inner = rf'\((?:[\w\s#.,+"-]++|{CLEAN_STRING})*+\)'
        for _ in range(_USUAL_DEPTH - 1):
            inner = rf'\((?:[\w\s#.,+"-]++|{CLEAN_STRING}|{inner})*+\)'
        body = rf'(?:[\w\s#.,+"$*-]++|{inner}|{CLEAN_STRING})*+'
    return _compiled(rf"(?:\s*+{_REFERENCE}\s*+=\s*+{_NAME}\s*+\({body}\)\s*+;|\s++|{_COMMENT})*+")


class StepScan:
    """Checks a STEP file before it is parsed, and mends what it can. `strict` checks every value too."""

    def __init__(self, source: Path, limits: Limits, *, strict: bool = False) -> None:
        self._source = source
        self._run = _sound_run(strict)
        self._entities, self._nesting = limit(limits, "entities"), limit(limits, "nesting")
        self._schema: str | None = None
        self._in_data = self._ended = False
        self._offset = 0
        self.bad_values: set[int] = set()  # the records that hold one

    def sound_file(self, spare: Path) -> Path:
        """The source itself, or a mended copy at `spare`."""
        require_ending(self._source)
        with ExitStack() as stack:
            copy = None
            for original, sound in self._pieces(stack.enter_context(self._source.open("rb"))):
                if copy is None and sound is not original:
                    copy = stack.enter_context(spare.open("wb"))
                    copy.writelines(self._so_far())
                if copy is not None:
                    copy.write(sound)
                self._offset += len(original)
        return self._source if copy is None else spare

    def _so_far(self) -> Iterator[bytes]:
        with self._source.open("rb") as stream:
            while chunk := stream.read(min(CHUNK, self._offset - stream.tell())):
                yield chunk

    def _pieces(self, stream: BinaryIO) -> Iterator[tuple[bytes, bytes]]:
        """Each piece of the file, and what is to stand in its place."""
        text, at, count = stream.read(CHUNK), 0, 0
        while text.startswith(codecs.BOM_UTF8, at):
            at += len(codecs.BOM_UTF8)
            yield codecs.BOM_UTF8, b""
        while not self._ended:
            if self._in_data and (run := self._run.match(text, at)) and (piece := run[0]):
                count += piece.count(b");")
                self._entities.require(count, f"the file has {count:,} entities or more")
                at = run.end()
                yield piece, piece
            if statement := _STATEMENT.match(text, at):
                piece, at, count = statement[0], statement.end(), count + self._in_data
                yield piece, self._statement(piece)
            elif len(text) - at > _LONGEST_RECORD:
                raise self._garbled(text[at : at + 200], f"it runs on for over {_LONGEST_RECORD // MB} MB")
            elif more := stream.read(max(CHUNK, (len(text) - at) // 2)):
                text, at = text[at:] + more, 0
            elif text[at:].strip().upper() == b"END-ISO-10303-21":
                text += b";"
            elif text[at:].strip():
                raise self._garbled(text[at:], "a quotation mark or a comment is never closed")
            else:
                raise InputError(TRUNCATED)
        rest = text[at:] + stream.read(CHUNK)
        if _RECORD_START.search(rest):
            raise InputError("more records follow the closing line; two files may have been joined")
        yield rest, rest if rest.isspace() or not rest else b"\n"

    def _statement(self, original: bytes) -> bytes:
        if any(_RECORD_START.search(string) for string in _STRING.findall(_without_comments(original))):
            raise self._garbled(original, "a quotation mark is missing or stray")
        sound = _STRING.sub(lambda found: mended(found[0]), _without_comments(original))
        bare = b"".join(_STRING.sub(b"''", sound).split())
        if self._in_data and (record := _RECORD.fullmatch(bare)):
            self._require_brackets(original, record[2])
            if not _sound_run(True).fullmatch(sound):
                sound = self._without_bad_values(int(record[1]), sound)
        elif bare.upper() == b"END-ISO-10303-21;":
            self._ended = True
        elif _HEADING.fullmatch(bare):
            self._in_data = bare.upper().startswith(b"DATA")
            if self._in_data and self._schema is None:
                raise InputError("the header states no schema (FILE_SCHEMA)")
        elif not self._in_data and _HEADER_ENTRY.fullmatch(bare):
            self._require_brackets(original, bare)
            sound = self._with_known_schema(sound) if bare.upper().startswith(b"FILE_SCHEMA") else sound
        else:
            raise self._garbled(original, "it is not a record")
        # The exporter's comments in the header are no reason for a copy.
        return original if original.isascii() and sound == _without_comments(original) else sound

    def _with_known_schema(self, entry: bytes) -> bytes:
        name = _STRING.search(entry)
        declared = name[0][1:-1].decode() if name else ""
        self._schema = known_schema(declared)
        return entry if declared == self._schema else f"\nFILE_SCHEMA(('{self._schema}'));".encode()

    def _require_brackets(self, original: bytes, bare: bytes) -> None:
        depth = 0
        for bracket in re.finditer(rb"[()]", bare):
            depth += 1 if bracket[0] == b"(" else -1
            if depth < 0:
                break
            self._nesting.require(depth, "its lists have too deep a nesting")
        if depth:
            raise self._garbled(original, "its brackets do not match")

    def _without_bad_values(self, number: int, record: bytes) -> bytes:
        """A value such as 1.#QNAN would stop the parser, and with it the whole run."""
        self.bad_values.add(number)
        start = record.index(b"(") + 1
        values = _WINDOWS_NAN.sub(lambda found: found[1] or b"$", record[start : record.rindex(b")")])
        values = _TOKEN.sub(_good_token, values)
        return record[:start] + values + b");"

    def _garbled(self, statement: bytes, cause: str) -> InputError:
        shown = statement.lstrip()
        before = itertools.chain(self._so_far(), [statement[: len(statement) - len(shown)]])
        line = 1 + sum(max(chunk.count(b"\n"), chunk.count(b"\r")) for chunk in before)
        text = ascii(shown[:60].decode("latin-1"))
        return InputError(f"the file is damaged at line {line:,}, {text}: {cause}; export it again")


def _without_comments(text: bytes) -> bytes:
    return _STRING_OR_COMMENT.sub(lambda found: found[0] if found[0][:1] == b"'" else b"", text)


def _good_token(found: re.Match[bytes]) -> bytes:
    token = found[0].strip()
    if not token or _GOOD_TOKEN.fullmatch(token):
        return token
    return b"(" if token.endswith(b"(") else b"$"
