"""A comparison as JSON, in N, m and Pa. Costs, carbon and quantities are per m² of floor."""

import json
from dataclasses import asdict

from design.compare.comparison import Comparison, Entry, Measures
from design.compare.rates import CARBON_SOURCE, ITEMS, PRICE_SOURCE
from design.compare.scheme import Scheme, Size

FORMAT = 1
_MEASURES = (
    "weight",
    "slab_depth",
    "total_depth",
    "cost",
    "carbon",
    "live_deflection",
    "fire_rating",
    "fire_protection",
    "formwork",
    "lead_time",
    "grid_fit",
    "design",
    "requirements",
)
_DERIVED = ("vibration", "column_load", "column_load_change", "foundation_load", "foundation_load_change")


def comparison_json(comparison: Comparison) -> str:
    """The comparison as JSON, in N, m and Pa."""
    brief = comparison.brief
    content = {
        "format": FORMAT,
        "code": brief.settings.code,
        "bay": asdict(brief.bay) | {"column": brief.bay.column_side},
        "limits": {"max_depth": brief.max_depth, "fire_rating": brief.fire},
        "rates": {
            "index": brief.rates.index,
            "default_prices": PRICE_SOURCE,
            "default_carbon": CARBON_SOURCE,
        },
        "notes": comparison.notes,
        "baseline": comparison.baseline and comparison.baseline.id,
        "existing": comparison.existing and _entry(comparison.existing, comparison),
        "systems": [_entry(entry, comparison) for entry in comparison.entries],
    }
    return json.dumps(content, indent=1, allow_nan=False) + "\n"


def _entry(entry: Entry, comparison: Comparison) -> dict[str, object]:
    """One that cannot work has the same keys, with nulls."""
    measures = entry.measures
    return {
        "id": entry.id,
        "name": entry.name,
        "feasible": measures is not None,
        "reason": entry.reason or None,
        **{key: getattr(measures, key, None) for key in _MEASURES},
        **dict(
            zip(_DERIVED, _derived(measures, comparison) if measures else [None] * len(_DERIVED), strict=True)
        ),
        "dominated": bool(entry.beaten_by),
        "beaten_by": entry.beaten_by,
        "framing": entry.scheme and _framing(entry.scheme),
        "quantities": measures and _quantities(measures, comparison),
    }


def _derived(measures: Measures, comparison: Comparison) -> tuple[object, ...]:
    brief, (column, foundation) = comparison.brief, comparison.load_changes(measures)
    vibration = measures.vibration and asdict(measures.vibration)
    return vibration, measures.column_load(brief), column, measures.foundation_load(brief), foundation


def _quantities(measures: Measures, comparison: Comparison) -> list[dict[str, object]]:
    rates = comparison.brief.rates
    return [
        {
            "item": item,
            "amount": amount,
            "unit": ITEMS[item].unit,
            "cost": amount * rates.price_of(item),
            "carbon": amount * rates.carbon_of(item),
        }
        for item, amount in measures.quantities.items()
    ]


def _framing(scheme: Scheme) -> dict[str, object]:
    def member(size: Size | None, span: float, spacing: float, along: str) -> dict[str, object] | None:
        if size is None:
            return None
        section = size.section
        sizes = {"section": section.name, "depth": section.depth, "width": section.width}
        return sizes | {
            "studs": size.studs,
            "camber": size.camber,
            "span": span,
            "spacing": spacing,
            "along": along,
        }

    u, v = "yx" if scheme.turned else "xy"
    head = scheme.floor.head
    return {
        "beam": member(scheme.beam, scheme.v, scheme.u / scheme.spaces, v),
        "girder": member(scheme.girder, scheme.u, scheme.v, u),
        "head": head and {u: head.u, v: head.v, "depth": head.depth},
        "wall": {"thickness": scheme.wall, "spacing": scheme.v, "along": u} if scheme.wall else None,
    }
