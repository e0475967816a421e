"""The project file's keys for post-tensioned slabs."""

from typing import Annotated, Any, Self

from pydantic import PlainValidator, model_validator

from ifc_bridge.project import values as v
from ifc_bridge.project.quantities import LINE_LOAD, Kind, parse_quantity
from ifc_bridge.project.table import Table
from loadpath.model.stated.tendons import TendonAmount, TendonHeights
from loadpath.units import KSI

_HEIGHT = Kind("a height over the soffit", "m", "7 in", least=0.01, most=2.0)
_STRAND = Kind("a strand's diameter", "m", "0.5 in", least=0.009, most=0.0153)
_PRESTRESS = Kind("an effective prestress", "pa", "174 ksi", least=135 * KSI, most=189.1 * KSI)
_TRANSFER = Kind("a strength of concrete", "pa", "3000 psi", least=2 * KSI, most=15 * KSI)
_SPACING = Kind("a spacing", "m", "12 in", least=0.02, most=10.0)
_AMOUNTS = 'a count such as 25, a spacing such as "12 in" or a force such as "26 klf"'


def _amount(value: object) -> TendonAmount:
    if type(value) is int and 1 <= value <= 1000:
        return TendonAmount(count=value)
    for name, kind in (("spacing", _SPACING), ("force", LINE_LOAD)):
        try:
            if (found := parse_quantity(value, kind)) > 0:
                return TendonAmount(**{name: found})  # type: ignore[arg-type]
        except ValueError:
            continue
    raise ValueError(f"{value!r} is not an amount of tendons; give {_AMOUNTS}")


def _tendons(value: object) -> tuple[TendonAmount | None, TendonAmount | None]:
    if not isinstance(value, dict):
        return _amount(value), _amount(value)
    amounts = {v.word(key): _amount(one) for key, one in value.items()}
    if not amounts or amounts.keys() - {"x", "y"}:
        raise ValueError('give the tendons along x, y or both, such as { x = 25, y = "14 in" }')
    return amounts.get("x"), amounts.get("y")


class Heights(Table):
    """An entry's `tendon_heights`: above the soffit, at supports and in spans."""

    support: Annotated[float, v.quantity(_HEIGHT)]
    span: Annotated[float, v.quantity(_HEIGHT)]
    end_span: Annotated[float, v.quantity(_HEIGHT)] | None = None

    @model_validator(mode="after")
    def _hang(self) -> Self:
        if max(self.span, self.end_span or 0.0) > self.support:
            raise ValueError("heights are from the soffit, so support must be the greatest")
        return self

    def plain(self) -> TendonHeights:
        """The heights, with end spans like the others unless they are given."""
        return TendonHeights(support=self.support, span=self.span, end_span=self.end_span or self.span)


class TendonMember(Table):
    """Keys of a [[members]] entry, each named as its field of `TendonOverrides`."""

    post_tensioned: v.Flag | None = None
    tendons: Annotated[tuple[TendonAmount | None, TendonAmount | None], PlainValidator(_tendons)] | None = (
        None
    )
    tendon_heights: Heights | None = None
    tendon_diameter: Annotated[float, v.quantity(_STRAND)] | None = None
    effective_prestress: Annotated[float, v.quantity(_PRESTRESS)] | None = None
    transfer_strength: Annotated[float, v.quantity(_TRANSFER)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _as_a_system(cls, data: Any) -> Any:
        """To the load path, a post-tensioned slab is a two-way slab."""
        for key, value in data.items() if isinstance(data, dict) else ():
            if v.word(key) == "system" and v.word(str(value)).replace("_", "") in ("posttensioned", "pt"):
                return {"post_tensioned": True, **data, key: "two_way"}
        return data
