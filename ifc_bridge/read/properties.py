"""Properties, whichever set they stand in and however they are spelled."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import product
from typing import Any

from ifc_bridge.read.entity import Entity, attribute
from ifc_bridge.read.units import FileUnits
from loadpath.units import GRAVITY, KSI, PSF, PSI

_OUR_PREFIX = "Gravity_"  # results of an earlier run are never input
_PRESSURES = {"psf": PSF, "ksf": 1000 * PSF, "psi": PSI, "ksi": KSI, "kpa": 1e3, "mpa": 1e6}
_PRESSURES |= {"n/mm2": 1e6, "n/mm²": 1e6}
_PRESSURES |= {
    f"{force}{per}{area}": size
    for forces, areas, size in (
        (("lb", "lbs", "lbf", "#"), ("ft2", "ft²", "ft^2", "sf", "sqft", "sq ft", "sq. ft", "sq.ft"), PSF),
        (("kg", "kgf"), ("m2", "m²", "m^2", "sqm"), GRAVITY),
        (("kn",), ("m2", "m²", "m^2", "sqm"), 1e3),
    )
    for force, per, area in product(forces, ("/", " / ", " per "), areas)
}
_UNIT = re.compile(f"(?<![a-z])({'|'.join(map(re.escape, _PRESSURES))})(?![a-z])")
_NUMBER = re.compile(r"\d{1,3}(?:,\d{3})+(?![\d,])|\d+(?:[.,]\d+)?")


Spellings = tuple[str, ...]  # of a property's name, in lower case, without spaces or a unit
Contents = tuple[int, ...]  # the STEP ids of a set's properties


class Key:
    """The properties that every product is asked for."""

    LOAD_BEARING = ("loadbearing", "tragendesbauteil", "tragwerk")
    EXTERNAL = ("isexternal",)
    YIELD = ("yieldstress", "yieldstrength", "minimumyieldstress", "fy")
    COMPRESSIVE = ("compressivestrength", "concretecompression", "concretestrength", "fc")
    DENSITY = ("massdensity", "density")
    GRADE = ("grade", "steelgrade", "materialgrade", "strengthclass", "structuralgrade", "structuralmaterial")
    SECTION = ("reference", "sectionnamekey", "profile", "profilename", "sectionname")
    LIVE = ("liveload", "designliveload", "floorliveload", "uniformliveload", "imposedload", "nutzlast")
    SUPERIMPOSED = ("superimposeddeadload", "superimposeddead", "sdl", "ausbaulast")
    USE = ("occupancy", "occupancytype", "spaceusage", "roomusage", "usage", "nutzung", "spacetype")
    CLASSIFICATION = (
        "omniclasstable13category",
        "categorycode",
        "omniclassnumber",
        "classificationspacenumber",
    )
    CLASSIFICATION_TITLE = ("categorydescription", "omniclasstitle", "classificationspacedescription")


@cache
def _spelling(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", _UNIT.sub("", name.lower()))


class Properties:
    """The property sets of one product or material, looked up by the spellings of a name."""

    def __init__(self, sets: list[dict[str, Entity]], units: FileUnits) -> None:
        self._sets = sets
        self._units = units
        self._spellings: set[str] = set().union(*sets)
        self._read: dict[Spellings, list[object]] = {}

    def entries(self, key: Spellings) -> list[Entity]:
        """The single values of that name, those of later sets first."""
        if self._spellings.isdisjoint(key):
            return []
        named = (one[spelling] for one in reversed(self._sets) for spelling in key if spelling in one)
        return [entry for entry in named if entry.is_a() == "IfcPropertySingleValue" and entry[2]]

    def flag(self, key: Spellings) -> bool | None:
        """The first true or false value of that name, if there is one."""
        return next((value for value in self._values(key) if isinstance(value, bool)), None)

    def texts(self, key: Spellings) -> list[str]:
        """The text values of that name that are not blank."""
        return [value for value in self._values(key) if isinstance(value, str) and value.strip()]

    def states(self, key: Spellings) -> bool:
        """Whether a property of that name has a value other than zero, false or empty."""
        return any(self._values(key))

    def quantity(self, key: Spellings, lowest: float, highest: float) -> float | None:
        """A pressure or density in SI. Exporters write zeros and internal units, so it must be plausible."""
        values = (self._in_si(entry) for entry in self.entries(key))
        return next((value for value in values if value and lowest <= value <= highest), None)

    def _values(self, key: Spellings) -> list[object]:
        if key not in self._read:
            self._read[key] = [entry[2][0] for entry in self.entries(key)]
        return self._read[key]

    def _in_si(self, entry: Entity) -> float | None:
        value = entry[2][0]
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            return None
        if not isinstance(value, str) and (found := self._units.to_si(entry.NominalValue, entry.Unit)):
            return found
        unit, number = _UNIT.search(f"{value} {entry.Name}".lower()), _NUMBER.search(str(value))
        if not unit or not number:
            return None
        grouped = re.fullmatch(r"\d+(,\d{3})+", number[0])
        return float(number[0].replace(",", "" if grouped else ".")) * _PRESSURES[unit[1]]


class PropertyReader:
    """Indexes property sets by spelling. Exporters give each member its own sets of shared properties."""

    def __init__(self, units: FileUnits) -> None:
        self._units = units
        self._contents: dict[int, Contents] = {}
        self._by_name: dict[Contents, dict[str, Entity]] = {}
        self._combined: dict[tuple[Contents, ...], Properties] = {}

    def read(self, sets: Iterable[Entity]) -> Properties:
        """These sets as one `Properties`. A later set wins."""
        contents = tuple(map(self._indexed, sets))
        if contents not in self._combined:
            self._combined[contents] = Properties([self._by_name[one] for one in contents], self._units)
        return self._combined[contents]

    def _indexed(self, one: Entity) -> Contents:
        if (key := one.id()) not in self._contents:
            entries = _entries(one) or ()
            contents = tuple(entry.id() for entry in entries)
            if contents not in self._by_name:
                self._by_name[contents] = {_spelling(entry[0] or ""): entry for entry in entries}
            self._contents[key] = contents
        return self._contents[key]


def _entries(one: Entity) -> Any:
    if one.is_a() == "IfcPropertySet":
        return () if (one[2] or "").startswith(_OUR_PREFIX) else one[4]
    if one.is_a("IfcMaterialProperties"):
        return attribute(one, "Properties") or attribute(one, "ExtendedProperties")
    return ()
