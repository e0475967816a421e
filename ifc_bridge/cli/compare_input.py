"""From the options of `ifc-gravity compare` to what is to be sized."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from design.audit.stated import unmatched_entries
from design.compare.bay import Bay, Brief
from design.compare.fire import RATINGS
from design.compare.rates import Rates
from design.compare.systems import SYSTEMS
from ifc_bridge.compare.rates_file import price_index, read_rates
from ifc_bridge.errors import InputError
from ifc_bridge.project import load_settings
from ifc_bridge.project.quantities import Kind, parse_quantity
from ifc_bridge.write.wording import in_words
from loadpath.actions.asce7.occupancies import PARTITION_ALLOWANCE, Reducibility, needs_partition_allowance
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.loads.occupancy import named_or_stated
from loadpath.model.settings import DEFAULT_SUPERIMPOSED_DEAD, Settings
from loadpath.model.uses import OCCUPANCY_KEYS
from loadpath.units import FOOT, INCH, PSF

if TYPE_CHECKING:
    from ifc_bridge.compare.storey import ModelFloor

_SPAN = Kind("a span of 6 to 200 ft", "m", "30 ft", 5.99 * FOOT, 200.01 * FOOT)
_LIVE = Kind("a load of 5 to 2,000 psf", "pa", "50 psf", 4.999 * PSF, 2000.001 * PSF)
_DEAD = Kind("a load per area", "pa", "15 psf", 0.0, 2000 * PSF)
_DEPTH = Kind("a depth", "m", "24 in", INCH, 30 * FOOT)
_COLUMN = Kind("a side of 10 to 72 in", "m", "24 in", 9.8 * INCH, 72.01 * INCH)
_WIDEST_COLUMN = 0.3  # of the short span


@dataclass(frozen=True, kw_only=True)
class Options:
    """The command's options as they were typed. Quantities are still text."""

    model: Path | None = None
    storey: str | None = None
    links: tuple[Path, ...] = ()
    bay: str | None = None
    live: str | None = None
    sdl: str | None = None
    column: str | None = None
    max_depth: str | None = None
    deflection: str | None = None
    vibration: str | None = None
    fire: str | None = None
    systems: str | None = None
    rates: Path | None = None
    index: float | None = None
    print_rates: bool = False
    project: Path | None = None
    code: Code | None = None
    units: Units | None = None
    folder: Path | None = None
    as_json: bool = False
    export: str | None = None


def _quantity(option: str, text: str, kind: Kind) -> float:
    try:
        return parse_quantity(text, kind)
    except ValueError as error:
        raise InputError(f"{option}: {error}.") from None


def _spans(text: str) -> tuple[float, float]:
    parts = [part.strip() for part in re.split(r"[xX×]|\bby\b", text)]
    if len(parts) != 2:
        raise InputError(f'--bay: "{text}" is not two spans; give them as in 30ftx32ft or 9mx9.6m.')
    if re.fullmatch(r"[\d.]+", parts[0]) and (unit := re.fullmatch(r"[\d.]+ ?(\D+)", parts[1])):
        parts[0] += unit[1]
    return _quantity("--bay", parts[0], _SPAN), _quantity("--bay", parts[1], _SPAN)


def system_ids(option: str, text: str) -> list[str]:
    """The floor systems that an option lists, each once. InputError if one is unknown."""
    ids = list(dict.fromkeys(text.lower().replace("-", "_").replace(",", " ").split()))
    if unknown := [one for one in ids or [""] if one not in SYSTEMS]:
        raise InputError(f'{option}: there is no system "{unknown[0]}". Choose from {", ".join(SYSTEMS)}.')
    return ids


def rates_of(options: Options) -> Rates:
    """The prices of --rates or the defaults, with the price index of --index."""
    rates = read_rates(options.rates) if options.rates else Rates()
    return rates if options.index is None else replace(rates, index=price_index("--index", options.index))


def settings_of(options: Options) -> Settings:
    """The project file's settings, overridden by --code, --units, --deflection and --vibration."""
    settings = load_settings(options.project) if options.project else Settings()
    settings = replace(settings, code=options.code or settings.code, units=options.units or settings.units)
    if options.deflection is None and options.vibration is None:
        return settings
    from pydantic import TypeAdapter, ValidationError

    from ifc_bridge.project.topics.steel import Limit, Response

    option = "--deflection"
    try:
        if options.deflection is not None:
            ratio, most = TypeAdapter(Limit).validate_python(options.deflection)
            settings = replace(settings, live_deflection=ratio, live_deflection_most=most)
        option = "--vibration"
        if options.vibration is not None:
            settings = replace(
                settings, vibration_limit=TypeAdapter(Response).validate_python(options.vibration)
            )
    except ValidationError as error:
        raise InputError(f"{option}: {error.errors()[0]['msg'].removeprefix('Value error, ')}.") from None
    return settings


def _fire(text: str) -> float:
    found = re.fullmatch(r"(\d(?:\.\d+)?) ?(?:h|hrs?|hours?)?", text.strip().lower())
    if not found or float(found[1]) not in (0.0, *RATINGS):
        raise InputError(f'--fire: "{text}" is not 0, 1, 1.5, 2, 3 or 4 hours.')
    return float(found[1])


def _live(text: str | None, settings: Settings) -> tuple[float, float, bool]:
    """With partitions; the allowance for them; and whether the rest may be reduced."""
    stated, allowance = settings.live, settings.partitions
    if text is not None:
        key = text.strip().lower().replace(" ", "_")
        stated = key if key in OCCUPANCY_KEYS else _quantity("--live", text, _LIVE)
    if stated is None:
        raise InputError('Give the live load, as in --live "50 psf" or --live office.')
    use = named_or_stated(stated, settings.code)
    if use.live < _LIVE.least:
        raise InputError(f"The live load must be {_LIVE.name}.")
    if allowance is None:
        allowance = PARTITION_ALLOWANCE * needs_partition_allowance(use, settings.code)
    return use.live + allowance, allowance, use.reducibility is Reducibility.ORDINARY


def _bay_spans(text: str | None, floor: "ModelFloor | None", notes: list[str]) -> tuple[float, float]:
    if text is not None:
        return _spans(text)
    if floor is None:
        raise InputError("Give a bay, as in --bay 30ftx32ft, or a MODEL with --storey.")
    x, y, note = floor.bay()
    notes.append(note)
    if not _SPAN.least <= min(x, y) <= max(x, y) <= _SPAN.most:
        raise InputError(f"The bay found under {floor.name} does not have {_SPAN.name} each way; give --bay.")
    return x, y


def _column_side(text: str | None, floor: "ModelFloor | None", short_span: float) -> float | None:
    """The option's, or else the model's if that suits the bay."""
    widest = _WIDEST_COLUMN * short_span
    if text is None:
        modeled = floor.column_side() if floor else None
        return modeled if modeled and _COLUMN.least <= modeled <= widest else None
    side = _quantity("--column", text, _COLUMN)
    if side > widest:
        raise InputError(f'--column: "{text}" is too wide for the bay.')
    return side


def _bay(options: Options, settings: Settings, floor: "ModelFloor | None", notes: list[str]) -> Bay:
    """Its spans, loads and columns. What is taken from the model is added to `notes`."""
    loads = floor and floor.loads()
    x, y = _bay_spans(options.bay, floor, notes)
    if loads and options.live is None:
        live, partitions, reducible = max(loads.live, 1.001 * _LIVE.least), loads.partitions, loads.reducible
        notes.append(loads.note)
    else:
        live, partitions, reducible = _live(options.live, settings)
    dead = loads.superimposed_dead if loads else settings.superimposed_dead
    dead = _quantity("--sdl", options.sdl, _DEAD) if options.sdl is not None else dead
    return Bay(
        x=x,
        y=y,
        live=live,
        partitions=partitions,
        reducible=reducible,
        superimposed_dead=DEFAULT_SUPERIMPOSED_DEAD if dead is None else dead,
        column=_column_side(options.column, floor, min(x, y)),
    )


def brief_of(options: Options, settings: Settings, floor: "ModelFloor | None") -> tuple[Brief, list[str]]:
    """What is to be sized, and notes on what was taken from the model. An option outranks the model."""
    notes = []
    if floor:
        notes = [one.message for one in unmatched_entries(settings, floor.table.analysis.building)]
    bay = _bay(options, settings, floor, notes)
    typed = Units.SI if "m" in (options.bay or "").lower() else Units.US
    brief = Brief(
        wording=in_words,
        bay=bay,
        project=replace(settings, units=settings.units or (floor.table.basis.units if floor else typed)),
        rates=rates_of(options),
        max_depth=None if options.max_depth is None else _quantity("--max-depth", options.max_depth, _DEPTH),
        fire=None if options.fire is None else _fire(options.fire),
    )
    return brief, notes
