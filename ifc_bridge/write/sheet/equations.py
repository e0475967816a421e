"""A check's equation, written with the numbers in."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from design.results import Check, Term
from ifc_bridge.write import digest
from ifc_bridge.write.sheet.arithmetic import value_of
from ifc_bridge.write.sheet.parts import Worked
from loadpath.display import Units
from loadpath.units import PSI

_GREEK = {"lam": "λ", "lambda": "λ", "phi": "φ", "rho": "ρ", "beta": "β", "alpha": "α", "gamma": "γ"}
_GREEK |= {"pi": "π", "eps": "ε", "delta": "δ"}
_SPELLED = re.compile(rf"(?<![A-Za-z])({'|'.join(_GREEK)})(?:_|\b|(?=\d))")
_TYPOGRAPHY = {"sqrt_fc": "√f'c", "sqrt_fm": "√f'm", "sqrt(": "√(", "<=": "≤", ">=": "≥", "**": "^"}
_POWERS = re.compile(r"\^([234])(?![\d.])")
# Where factors stand side by side, once the numbers are marked by \0 and \1.
_IMPLIED_PRODUCT = re.compile(r"(?<=[\d)\x01²³⁴]) +(?=[(\x00√]|min\b|max\b|sqrt\b)|(?<=\x01) *(?=[\d(])")
_IMPLIED_DIVISOR = re.compile(r"(/ *)([\d.]+ +\x00[^\x01]*\x01)")
_SPAN_RATIO = re.compile(r"L/(\d+(?:\.\d+)?)")
_AGREES = 2e-3


def worked(check: Check, units: Units) -> Worked:
    """A check as steps: its equation, the same with numbers, and demand against capacity."""
    demand, capacity = digest.demand_and_capacity(check, units)
    ratio = digest.ratio(check)
    equation, terms = check.equation, check.terms
    if not equation and (limit := _SPAN_RATIO.fullmatch(check.limit_state)):
        equation, terms = f"limit = {limit[0]}", (*terms, Term("L", check.capacity * float(limit[1]), "m"))
    under = f" under {check.combination}" if check.combination else ""
    return Worked(
        title=", ".join(filter(None, (digest.spaced(check.id).capitalize(), check.location))),
        clause=", ".join(filter(None, (check.clause, check.limit_state))),
        steps=_steps(equation, terms, Term(check.id, check.capacity, check.unit), check.demand, units),
        conclusion=f"Demand {demand}{under} {'≤' if ratio <= 1 else '>'} capacity {capacity}; "
        f"ratio {digest.ratio_text(ratio)}",
        holds=ratio <= 1,
    )


@lru_cache(maxsize=1024)
def _steps(
    equation: str, terms: tuple[Term, ...], capacity: Term, demand: float, units: Units
) -> tuple[str, ...]:
    terms += _roots(equation, terms)
    numbers = {term.symbol: term.value for term in terms}
    texts = {term.symbol: units.quantity(term.value, term.unit, term.symbol) for term in terms}
    phi = numbers.get("φ") or numbers.get("phi")

    def shown(value: float) -> str:
        return units.quantity(value, capacity.unit, capacity.symbol, max(capacity.value, demand))

    def number(symbol: str, raised: bool) -> str:
        text = texts[symbol]
        return f"({text})" if (raised and not text.replace(".", "").isdigit()) or text[0] == "-" else text

    steps = []
    for left, right in _sides(equation):
        value = value_of(_substituted(right, numbers, lambda symbol, _: f"({float(numbers[symbol])!r})"))
        nominal = phi and math.isclose(phi * value, capacity.value, rel_tol=_AGREES)
        known = nominal or any(math.isclose(value, one, rel_tol=_AGREES) for one in (capacity.value, demand))
        forms = (
            _typeset(left),
            _typeset(right),
            _typeset(_substituted(right, numbers, number), times=" × ") if terms else "",
            texts.get(left) or (shown(value) if known else ""),
        )
        steps.append(" = ".join(dict.fromkeys(filter(None, forms))))
        if nominal and left and phi != 1:
            steps.append(f"φ{_typeset(left)} = {phi:.3g} × {shown(value)} = {shown(capacity.value)}")
    if texts:
        steps.append("with " + ", ".join(f"{_typeset(symbol)} = {text}" for symbol, text in texts.items()))
    return tuple(steps)


def _roots(equation: str, terms: tuple[Term, ...]) -> tuple[Term, ...]:
    """Terms such as √f'c. The standards take the root of a strength in psi, and read the result as psi."""
    return tuple(
        Term(f"√{term.symbol}", math.sqrt(term.value * PSI), "Pa")
        for term in terms
        if term.unit == "Pa"
        and term.value > 0
        and re.search(rf"√{re.escape(term.symbol)}(?![\w'])", equation)
    )


def _sides(equation: str) -> Iterator[tuple[str, str]]:
    """The left and right side of each of its parts. A bare expression has no left side."""
    for part in filter(None, map(str.strip, equation.split(";"))):
        left, equals, right = part.partition(" = ")
        yield (left, right) if equals else ("", part)


def _substituted(expression: str, symbols: Iterable[str], number: Callable[[str, bool], str]) -> str:
    """`number` is given each symbol, and whether it is raised to a power."""
    if not (either := "|".join(map(re.escape, sorted(filter(None, symbols), key=len, reverse=True)))):
        return expression

    def marked(match: re.Match[str]) -> str:
        return "\0" + number(match[0], expression.startswith(("^", "**", "²", "³", "⁴"), match.end())) + "\1"

    text = re.sub(rf"(?<![\w'])(?:{either})(?![^\W²³⁴]|')", marked, expression)
    text = _IMPLIED_DIVISOR.sub(r"\1(\2)", text)
    return _IMPLIED_PRODUCT.sub("*", text).replace("\0", "").replace("\1", "")


@lru_cache(maxsize=4096)
def _typeset(text: str, times: str = " ") -> str:
    for plain, printed in _TYPOGRAPHY.items():
        text = text.replace(plain, printed)
    text = _SPELLED.sub(lambda match: _GREEK[match[1]], text)
    text = _POWERS.sub(lambda match: "²³⁴"[int(match[1]) - 2], text)
    text = re.sub(r" *\* *(?=\d)", " × ", text)
    return re.sub(r" *(?:\*|(?<!kN)·) *", times, text)
