"""The editions, the load rules, the bars and the project's choices that a design is made to."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from design.basis.catalogue import CATALOGUES, BarCatalogue
from loadpath.actions.asce7.rules import asce7_rules
from loadpath.actions.rules import LoadRules
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.model.settings import DEFAULT_ROOF_LIVE, Settings


@dataclass(frozen=True, eq=False, kw_only=True)
class DesignBasis:
    """One for each run."""

    settings: Settings
    loads: LoadRules
    bars: BarCatalogue
    units: Units  # for the words of a location or an assumption; no number may depend on them
    groups: dict[Hashable, object] = field(default_factory=dict, repr=False)  # only `grouped` uses it

    @property
    def code(self) -> Code:
        """The building code, which names the edition of each standard."""
        return self.settings.code

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"groups": {}}


def design_basis(settings: Settings, drawn_in: Units = Units.US) -> DesignBasis:
    """For a model that is `drawn_in` feet or metres. Its bars and its display follow that, unless stated."""
    roof_live = (settings.roof_live or DEFAULT_ROOF_LIVE) if settings.live_reduction else None
    return DesignBasis(
        settings=settings,
        loads=asce7_rules(settings.code, roof_live),
        bars=CATALOGUES[settings.bar_catalogue or ("inch" if drawn_in is Units.US else "soft_metric")],
        units=settings.units or drawn_in,
    )
