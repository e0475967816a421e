"""Where each input came from."""

from dataclasses import dataclass
from enum import StrEnum


class Origin(StrEnum):
    """Where an input came from."""

    MODEL = "model"
    PROJECT = "project"
    INFERRED = "inferred"
    DEFAULT = "default"


@dataclass(frozen=True, slots=True)
class Input:
    """One value that a verdict rests on. `text` words it for a reader: "Fy 50 ksi, from the name A992"."""

    name: str
    value: float | str
    unit: str
    origin: Origin
    text: str
    keys: tuple[str, ...] = ()  # of the project file, such as "members[2].studs", that it comes from

    @property
    def assumed(self) -> bool:
        """Whether neither the model nor the project file states it."""
        return self.origin in (Origin.INFERRED, Origin.DEFAULT)


def as_stated(keys: tuple[str, ...], name: str, value: float | str, unit: str, text: str) -> list[Input]:
    """The record that these keys were used. None if there are none."""
    return [Input(name, value, unit, Origin.PROJECT, text, keys)] if keys else []


def inference(name: str, value: str, text: str) -> Input:
    """An input that was inferred, with the text that explains it."""
    return Input(name, value, "", Origin.INFERRED, text)
