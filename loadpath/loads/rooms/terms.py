"""Finds the known words in a room's name: whole words and phrases, and German or Dutch compounds."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from loadpath.loads.rooms import vocabulary

_TWO_LETTER_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_HAN = "\u4e00-\u9fff"
# Chinese has no spaces, so each character is a token and each word a phrase.
_TOKEN = re.compile(f"[{_HAN}]|[a-z]+")
_SEPARATOR = re.compile(r"[/&+,;:()|]|\s[-–]|[-–]\s")
_SHORTEST_MODIFIER = 3  # letters; fewer before a compound's head is more likely chance than a word


@dataclass(frozen=True)
class Term:
    """A known word or phrase as it is listed, and its occupancy. `exact` is false if found in a compound."""

    word: str
    key: str
    exact: bool = True


def tokens(text: str) -> list[str]:
    """The words of `text`, without case, accents, digits or punctuation."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", plain)
    return _TOKEN.findall(re.sub(r"['’]s\b", "s", spaced.casefold()))


def spellings(entries: str) -> frozenset[str]:
    """Every entry of a vocabulary list as `tokens` would give it, with "ü" as both "u" and "ue"."""
    return frozenset(
        " ".join(tokens(spelling))
        for entry in entries.split(",")
        for spelling in (entry, entry.translate(_TWO_LETTER_UMLAUTS))
    )


_KEYS = {
    word: key
    for language in vocabulary.LANGUAGES
    for key, entries in language.items()
    for word in spellings(entries)
}
_FALSE_FRIENDS = spellings(vocabulary.FALSE_FRIENDS)
_JOINERS = spellings(vocabulary.JOINERS)
_COMPOUND_HEADS = sorted(spellings(vocabulary.COMPOUND_HEADS), key=lambda head: (-len(head), head))
_ROOM_ENDINGS = sorted(spellings(vocabulary.ROOM_ENDINGS))
_LONGEST_PHRASE = max(len(word.split()) for word in _KEYS)


def find_terms(text: str) -> list[list[Term]]:
    """The terms of each part of a name, in order. "Office / Stair Lobby" has two parts."""
    parts = (_scan(words) for words in _parts(text))
    return [terms for terms in parts if terms]


def mentions(text: str, words: frozenset[str]) -> bool:
    """Whether any of `words`, as `spellings` gives them, stands whole in `text`."""
    padded = f" {' '.join(tokens(text))} "
    return any(f" {word} " in padded or f" {word}s " in padded for word in words)


def _parts(text: str) -> Iterator[list[str]]:
    for piece in _SEPARATOR.split(unicodedata.normalize("NFKC", text)):
        words: list[str] = []
        for token in tokens(piece):
            if token in _JOINERS:
                yield words
                words = []
            else:
                words.append(token)
        yield words


def _scan(words: Sequence[str]) -> list[Term]:
    terms = []
    start = 0
    while start < len(words):
        term, length = _longest_at(words[start : start + _LONGEST_PHRASE])
        if term:
            terms.append(term)
        start += length
    return terms


def _longest_at(words: Sequence[str]) -> tuple[Term | None, int]:
    """The term that `words` begin with, if any, and how many of them are used up."""
    for length in range(len(words), 0, -1):
        phrase = " ".join(words[:length])
        for form in _singulars(phrase):
            if form in _FALSE_FRIENDS:
                return None, length
            if form in _KEYS:
                return Term(form, _KEYS[form]), length
    return _compound(words[0]), 1


def _singulars(phrase: str) -> Iterator[str]:
    yield phrase
    # Short words are left alone: "its" is not the plural of "IT".
    if phrase.endswith("s") and (len(phrase) > 3 or phrase == "wcs"):
        yield phrase[:-1]
        if phrase.endswith("ies"):
            yield phrase[:-3] + "y"


def _compound(word: str) -> Term | None:
    if term := _by_head(word):
        return term
    for ending in _ROOM_ENDINGS:
        for link in vocabulary.LINKING_LETTERS:
            stem = word.removesuffix(link + ending)
            if stem == word or len(stem) < _SHORTEST_MODIFIER:
                continue
            if stem in _KEYS:
                return Term(stem, _KEYS[stem])
            if term := _by_head(stem):
                return term
    return None


def _by_head(word: str) -> Term | None:
    for head in _COMPOUND_HEADS:
        for ending in (head, head + "s"):
            if word.endswith(ending) and len(word) - len(ending) >= _SHORTEST_MODIFIER:
                return Term(head, _KEYS[head], exact=False)
    return None
