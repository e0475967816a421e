"""Getting text to the terminal, where a name from a model must stay a name."""

import os
import sys
import unicodedata
from collections.abc import Iterable
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from rich.console import RenderableType

_PIPED_WIDTH = 120
_ASCII = {"²": "2", "³": "3", "·": "-", "×": "x", "°": " deg", "φ": "phi", "λ": "lambda", "≤": "<="}
_ASCII |= {"⁴": "4", "⁶": "6", "≥": ">=", "√": "sqrt ", "ρ": "rho", "β": "beta", "π": "pi"}
_DIRECTION_CONTROLS = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def printable(text: str, stream: TextIO | None = None) -> str:
    """One line with no control characters, in letters that the stream (standard output) can encode."""
    encoding = getattr(stream or sys.stdout, "encoding", None) or "utf-8"
    return "".join(_printable(letter, encoding) for letter in text)


def _printable(letter: str, encoding: str) -> str:
    if unicodedata.category(letter) in ("Cc", "Zl", "Zp") or letter in _DIRECTION_CONTROLS:
        return " "
    try:
        letter.encode(encoding)
    except UnicodeEncodeError:
        return _ASCII.get(letter) or letter.encode("ascii", errors="backslashreplace").decode()
    return letter


def show(blocks: Iterable["RenderableType"]) -> None:
    """Print blocks to standard output."""
    from rich.console import Console

    width = None if sys.stdout.isatty() or "COLUMNS" in os.environ else _PIPED_WIDTH
    console = Console(markup=False, emoji=False, highlight=False, width=width)
    with console.capture() as captured:
        for block in blocks:
            console.print(block)
    _write(sys.stdout, "".join(f"{line.rstrip()}\n" for line in captured.get().splitlines()))


def complain(message: str) -> None:
    """Print a message to standard error."""
    _write(sys.stderr, "".join(f"{printable(line, sys.stderr)}\n" for line in message.split("\n")))


def _write(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    try:
        stream.write(text.encode(encoding, errors="replace").decode(encoding))
        stream.flush()
    except BrokenPipeError:
        # `| head` has seen enough, which must not change the exit status, now or in the flush at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
