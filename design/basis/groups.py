"""Design groups. Like members give equal inputs, so a pure function of those is worked out once."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import fields, is_dataclass
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.basis.catalogue import BarCatalogue
from design.basis.design_basis import DesignBasis
from loadpath.actions.rules import LoadRules
from loadpath.model.elements import Element, Identity, Material
from loadpath.model.inputs import Input
from loadpath.model.settings import Overrides, Settings
from loadpath.sections.section import Section

Pure = TypeVar("Pure", bound=Callable[..., Any])
# An element is one of a kind. The others are shared by many members, and compare exactly.
_AS_THEY_ARE = (
    Element,
    Identity,
    Input,
    Material,
    Overrides,
    Section,
    Settings,
    DesignBasis,
    LoadRules,
    BarCatalogue,
)


def grouped(compute: Pure) -> Pure:
    """Caches a function whose last argument is the basis. It must read nothing but its arguments."""

    @wraps(compute)
    def once(*arguments: Any) -> Any:
        groups, key = arguments[-1].groups, (once, _of_items(arguments[:-1]))
        if (found := groups.get(key, groups)) is groups:
            found = groups[key] = compute(*arguments)
        return found

    return cast(Pure, once)


def fingerprint(value: object) -> Hashable:
    """Equal for values that differ only by the noise of an export.

    A number is kept to six figures. An array is kept to four decimals, so it should hold places or forces.
    A dataclass is the fields that it compares, and what it works out from them is left out.
    """
    return _of_items((value,))


def _of_items(items: Iterable[object]) -> Hashable:
    return tuple([read(item) if (read := _READERS[type(item)]) else item for item in items])


class _Readers(dict[type, Callable[[Any], Hashable] | None]):
    """How each type is fingerprinted. None for one that stands for itself."""

    def __missing__(self, kind: type) -> Callable[[Any], Hashable] | None:
        return self.setdefault(kind, _reader(kind))


_READERS = _Readers()


def _reader(kind: type) -> Callable[[Any], Hashable] | None:
    if issubclass(kind, float):
        return _of_number
    if issubclass(kind, np.ndarray):
        return _of_array
    if issubclass(kind, list | tuple):
        return _of_items
    if issubclass(kind, dict):
        return lambda items: _of_items(items.items())
    if issubclass(kind, BaseGeometry):
        return lambda shape: _of_array(shapely.get_coordinates(shape.normalize()))
    if is_dataclass(kind) and not issubclass(kind, _AS_THEY_ARE):
        names = [one.name for one in fields(kind) if one.compare]
        return lambda record: (kind, _of_items([getattr(record, name) for name in names]))
    return None


def _of_number(number: float) -> Hashable:
    return f"{number if abs(number) > 1e-3 else round(float(number), 9) + 0.0:.6g}"


def _of_array(values: np.ndarray) -> Hashable:
    if values.dtype.kind == "f":
        values = (np.rint(values * 1e4) + 0.0).astype(np.float32)
    return values.shape, values.tobytes()
