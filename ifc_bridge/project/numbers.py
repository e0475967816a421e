"""Numbers as engineers type them: 2.4, 2,4, 4,000, 3 1/4."""

import re

NUMBER = r"[0-9]+[ -]+[0-9]+/[0-9]+|[0-9]+/[0-9]+|[0-9.,]*[0-9]\.?(?:e[+-]?[0-9]+)?"

_FRACTION = re.compile(r"(?:([0-9]+)[ -]+)?([0-9]+)/([0-9]+)")
_PLAIN = re.compile(r"(?:[0-9]+\.?|[0-9]*\.[0-9]+)(?:e[+-]?[0-9]+)?")
_ONE_GROUP = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_COMMA_GROUPS = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?")
_DECIMAL_COMMA = re.compile(r"(?:[0-9]+|[1-9][0-9]{0,2}(?:\.[0-9]{3})+),[0-9]+")


def parse_number(text: str, *, metric: bool) -> float:
    """The value of text that matches NUMBER. With `metric`, "4,000" is refused as ambiguous."""
    if fraction := _FRACTION.fullmatch(text):
        whole, numerator, denominator = (int(part or 0) for part in fraction.groups())
        if denominator == 0 or (fraction[1] and numerator >= denominator):
            raise ValueError(f"{text} is not a proper fraction")
        return whole + numerator / denominator
    if _PLAIN.fullmatch(text):
        return float(text)
    if metric and _ONE_GROUP.fullmatch(text):
        raise ValueError(f"{text} is ambiguous: write {text.replace(',', '')} or {text.replace(',', '.')}")
    if _COMMA_GROUPS.fullmatch(text):
        return float(text.replace(",", ""))
    if _DECIMAL_COMMA.fullmatch(text):
        return float(text.replace(".", "").replace(",", "."))
    raise ValueError(f"{text} is not a number")
