"""How large a model may be."""

import os
from dataclasses import dataclass

from ifc_bridge.errors import InputError
from loadpath.model.settings import Limits

MB = 10**6
_DEFAULTS = {
    "file_mb": 2000,
    "unzipped_mb": 2000,
    "entities": 50_000_000,
    "elements": 1_000_000,
    "nesting": 250,
}


@dataclass(frozen=True, slots=True)
class Limit:
    """The most that one key of `[limits]` allows."""

    key: str
    most: int

    def exceeded(self, what: str) -> str:
        """The message that `what` is over the limit, and how to raise it."""
        return (
            f"{what}, over the limit of {self.most:,}; raise {self.key} under [limits] in the project file, "
            f"or set {_variable(self.key)}"
        )

    def require(self, amount: float, what: str) -> None:
        """Raise InputError if `amount` is over the limit."""
        if amount > self.most:
            raise InputError(self.exceeded(what))


def limit(limits: Limits, key: str) -> Limit:
    """The limit for a key: the project file's, else the environment's, else the default."""
    if (stated := getattr(limits, key)) is not None:
        return Limit(key, stated)
    text = os.environ.get(_variable(key), "").strip() or str(_DEFAULTS[key])
    if not (text.isdecimal() and len(text) < 19 and int(text)):
        raise InputError(f'{_variable(key)}: "{text[:40]}" is not a whole number, 1 or more')
    return Limit(key, int(text))


def _variable(key: str) -> str:
    return f"IFC_GRAVITY_MAX_{key.upper()}"
