"""What every table of a project file has in common."""

from typing import Any

from pydantic import BaseModel, ConfigDict, model_validator

from ifc_bridge.project import values as v


class Table(BaseModel):
    """A table that refuses unknown keys, and takes the known ones in any letter case."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _any_letter_case(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        spellings: dict[str, str] = {}
        for key in data:
            if (other := spellings.setdefault(v.word(key), key)) != key:
                raise ValueError(f"{other} and {key} are the same key")
        return {usual: data[key] for usual, key in spellings.items()}

    def stated(self) -> dict[str, Any]:
        """The keys that were given. A table within it stands as its `plain()` value, if it has one."""
        return {key: _plain(value) for key, value in self if key in self.model_fields_set}


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_plain, value))
    return value.plain() if hasattr(value, "plain") else value
