"""The files that a check can write, and their names."""

from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from design.results import Results
from ifc_bridge.errors import InputError
from ifc_bridge.read.entity import IfcFile

if TYPE_CHECKING:  # it is slow to import, and a refusal should be quick
    from loadpath.analysis.analysis import Analysis

# In the order of writing: the model is painted only after the checked copy is made.
SUFFIXES = {
    "ifc": ".checked.ifc",
    "json": ".results.json",
    "html": ".report.html",
    "bcf": ".bcf",
    "xlsx": ".xlsx",
    "colored": ".colored.ifc",
    "analysis": ".analysis.ifc",
}
_FROM_RESULTS = {
    "json": ("results_json", "json_bytes"),
    "html": ("report", "html_bytes"),
    "bcf": ("bcf", "bcf_bytes"),
    "xlsx": ("workbook", "xlsx_bytes"),
}


def parse_formats(text: str) -> tuple[str, ...]:
    """The formats that --formats lists, in the order of writing. InputError if one is unknown."""
    names = text.lower().replace(",", " ").split()
    unknown = [name for name in names if name not in SUFFIXES]
    if unknown or not names:
        cause = f"this version cannot write {', '.join(unknown)}" if unknown else "the list is empty"
        raise InputError(f"--formats: {cause}. Choose from {', '.join(SUFFIXES)}.")
    return tuple(name for name in SUFFIXES if name in names)


def renderers(
    results: Results, model: IfcFile, formats: Sequence[str], analysis: "Analysis | None" = None
) -> dict[str, Callable[[], bytes]]:
    """For each format, a function that gives its content. Call them in order: they change the open model.

    Only the format of that name needs the `analysis`.
    """

    def render(name: str) -> bytes:
        if name in ("ifc", "colored"):
            from ifc_bridge.write.checked_ifc import colored_bytes, ifc_bytes

            return (ifc_bytes if name == "ifc" else colored_bytes)(results, model)
        if name == "analysis" and analysis:
            from ifc_bridge.write.analysis_view.structure import analysis_bytes

            return analysis_bytes(analysis, results.code, results.model)
        module, function = _FROM_RESULTS[name]
        return bytes(getattr(import_module(f"ifc_bridge.write.{module}"), function)(results))

    return {name: partial(render, name) for name in formats}
