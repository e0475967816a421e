"""Text in STEP's ASCII spelling. IfcOpenShell drops raw letters, and stops at a lone backslash."""

import codecs
import re

_PLAIN_ESCAPE = r"\\\\|\\X\\[0-9A-F]{2}|\\S\\[ -~]|\\P[A-I]\\"
_FOUR_BYTES = r"\\X4\\(?:00(?:0[1-9A-F]|10|00(?!D[89A-F]))[0-9A-F]{4})++\\X0\\"
_TWO_BYTES = r"\\X2\\(?:(?!D[89A-F])[0-9A-F]{4})++\\X0\\"

CLEAN_STRING = rf"'(?:[ -&(-\[\]-~]++|''|{_PLAIN_ESCAPE}|{_TWO_BYTES}|{_FOUR_BYTES})*+'"
ANY_STRING = r"'(?:[^'\\]++|''|\\\\|\\S\\.|\\)*+'"

_NOT_ASCII = re.compile(r"[^ -~]+")
_PIECE = re.compile(
    rf"(?P<kept>{_PLAIN_ESCAPE}|{_FOUR_BYTES})|\\X2\\(?P<wide>(?:[0-9A-Fa-f]{{4}})*+)\\X0\\"
    r"|\\X\\(?P<narrow>[0-9A-Fa-f]{2})|\\|[^ -~]+"
)
# Windows reads the five bytes that its code page leaves out as Latin-1.
_WINDOWS_1252 = {code: bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(0x80, 0xA0)}


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("latin-1").translate(_WINDOWS_1252), error.end


# For decoding UTF-8. Each byte that does not fit is judged alone, since editors mix the two in one file.
OR_WINDOWS_1252 = "ifc-gravity-windows-1252"
codecs.register_error(OR_WINDOWS_1252, _as_windows_1252)


def quoted(text: str) -> str:
    """Text as a STEP string, with its quotes and escapes."""
    plain = text.replace("\\", "\\\\").replace("'", "''")
    return "'" + _NOT_ASCII.sub(lambda found: _escaped(found[0]), plain) + "'"


def mended(string: bytes) -> bytes:
    """A file's string in pure ASCII, with raw letters and stray backslashes escaped."""
    text = string.decode("utf-8", OR_WINDOWS_1252)
    return _PIECE.sub(_mended_piece, text).encode("ascii")


def _mended_piece(found: re.Match[str]) -> str:
    if found["kept"]:
        return found[0]
    if found["wide"] is not None:  # IfcOpenShell drops surrogate pairs
        return quoted(bytes.fromhex(found["wide"]).decode("utf-16-be", "replace"))[1:-1]
    return quoted(chr(int(found["narrow"], 16)) if found["narrow"] else found[0])[1:-1]


def _escaped(text: str) -> str:
    size, encoding = (2, "utf-16-be") if max(text) <= "\uffff" else (4, "utf-32-be")
    return f"\\X{size}\\{text.encode(encoding, 'replace').hex().upper()}\\X0\\"
