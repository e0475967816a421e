"""Fills the sentence for a requirement with its figures, in the reader's units."""

from collections.abc import Callable
from dataclasses import fields, is_dataclass
from string import Formatter
from typing import Any

from loadpath.display import Units
from loadpath.model.requirements import Provision

Sentences = dict[type | Provision, "str | Callable[[Any, Words], str]"]


class Words(Formatter):
    """A sentence is a template of its requirement's fields, or a function of the requirement and of this.

    In a template, `{depth:size}` names a method of `Units`, and `{parts: and }` joins a tuple.
    A field that has a sentence of its own, such as bars or another requirement, is worded by that.
    """

    def __init__(self, sentences: Sentences, units: Units) -> None:
        self._sentences, self.units = sentences, units

    def __call__(self, value: object) -> str:
        sentence = self._sentences.get(value if isinstance(value, Provision) else type(value))
        if sentence is None:
            return str(value)
        if not isinstance(sentence, str):
            return sentence(value, self)
        known = fields(value) if is_dataclass(value) else ()
        return self.format(sentence, **{one.name: getattr(value, one.name) for one in known})

    def format_field(self, value: Any, format_spec: str) -> str:
        """One field of a template."""
        if isinstance(value, tuple):
            return format_spec.join(map(self, value))
        if format_spec.isidentifier() and hasattr(Units, format_spec):
            return str(getattr(self.units, format_spec)(value))
        return format(value, format_spec) if format_spec else self(value)
