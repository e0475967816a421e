"""Finding words in names, which a model repeats thousands of times."""

import re
from fractions import Fraction
from functools import lru_cache

from loadpath.units import INCH

_ELEMENT_ID = re.compile(r"(?<=.):\d{5,}(?::\d+)?$")


class Phrase:
    """A pattern that is compiled when first needed, and remembers its answers."""

    def __init__(self, pattern: str) -> None:
        self.search = lru_cache(maxsize=2048)(lambda text: re.search(pattern, text))


def without_id(name: str) -> str:
    """The name without the element number that Revit puts at its end."""
    return _ELEMENT_ID.sub("", name)


def spelled_fractions(text: str) -> str:
    """The text with 1½ written as 1 1/2."""
    return text.replace("½", " 1/2").replace("¼", " 1/4").replace("¾", " 3/4")


def named_length(number: str, unit: str) -> float:
    """A size from a name, such as "1 1/2" or "200", in metres. Any unit but "mm" is the inch."""
    return float(sum(map(Fraction, re.split("[ -]", number)))) * (1e-3 if unit == "mm" else INCH)
