"""Reading IFC, the pipeline, the writers and the command line. Only the names in `__all__` are public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from design.results import Results
    from ifc_bridge.errors import InputError
    from ifc_bridge.pipeline import check
    from ifc_bridge.project import load_settings
    from ifc_bridge.write.bcf import write_bcf
    from ifc_bridge.write.checked_ifc import write_colored_ifc, write_ifc
    from ifc_bridge.write.report import write_html
    from ifc_bridge.write.results_json import read_results, write_json
    from ifc_bridge.write.workbook import write_xlsx
    from loadpath.model.settings import Settings

__all__ = [
    "InputError",
    "Results",
    "Settings",
    "check",
    "load_settings",
    "read_results",
    "write_bcf",
    "write_colored_ifc",
    "write_html",
    "write_ifc",
    "write_json",
    "write_xlsx",
]

# Imported on first use, so that `ifc-gravity --help` does not wait for IfcOpenShell and SciPy.
_HOMES = {
    "InputError": "ifc_bridge.errors",
    "Results": "design.results",
    "Settings": "loadpath.model.settings",
    "check": "ifc_bridge.pipeline",
    "load_settings": "ifc_bridge.project",
    "read_results": "ifc_bridge.write.results_json",
    "write_bcf": "ifc_bridge.write.bcf",
    "write_colored_ifc": "ifc_bridge.write.checked_ifc",
    "write_html": "ifc_bridge.write.report",
    "write_ifc": "ifc_bridge.write.checked_ifc",
    "write_json": "ifc_bridge.write.results_json",
    "write_xlsx": "ifc_bridge.write.workbook",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
