"""The model, with the results on its members."""

import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path

import ifcopenshell

from design.results import Results
from ifc_bridge.errors import InputError
from ifc_bridge.write.colors import paint
from ifc_bridge.write.files import StrPath, write_files
from ifc_bridge.write.property_sets import require_same_model, set_records

# A doubled backslash is matched too, so that the letters after it are not taken for an escape.
_WIDE_ESCAPE = re.compile(r"\\\\|\\X4\\((?:[0-9A-F]{8})+)\\X0\\")


def write_ifc(
    results: Results, model: StrPath | ifcopenshell.file, path: StrPath, *, inputs: Iterable[StrPath] = ()
) -> None:
    """Write a copy of `model` with `Gravity_Check` and `Gravity_Loads` on each member.

    An open file is left as it was. Raises InputError if the results are of another model, and rather than
    replace the model or one of `inputs`.
    """
    _write(results, model, Path(path), inputs, ifc_bytes)


def write_colored_ifc(
    results: Results, model: StrPath | ifcopenshell.file, path: StrPath, *, inputs: Iterable[StrPath] = ()
) -> None:
    """As `write_ifc`, with each member in the color of its status."""
    _write(results, model, Path(path), inputs, colored_bytes)


def _write(
    results: Results,
    model: StrPath | ifcopenshell.file,
    target: Path,
    inputs: Iterable[StrPath],
    render: Callable[[Results, ifcopenshell.file], bytes],
) -> None:
    if target.suffix.lower() != ".ifc":
        raise InputError(f"Cannot write {target}: the checked model is a STEP file, whose name ends in .ifc.")
    if isinstance(model, ifcopenshell.file):
        # An open file does not know its path, but the results know its name.
        if target.exists() and results.model in (target.name, Path(os.path.realpath(target)).name):
            raise InputError(f"Cannot write {target}: it has the name of the model that was checked.")
        copy = ifcopenshell.file.from_string(model.to_string())
    else:
        from ifc_bridge.read.opening import open_model

        copy = open_model(Path(model))
        inputs = (model, *inputs)
    write_files({target: lambda: render(results, copy)}, inputs)


def ifc_bytes(results: Results, model: ifcopenshell.file) -> bytes:
    """The checked file's content. This changes `model`, which spares a large one a copy."""
    records = set_records(model, results)
    # Not `model.write`: we have to see a full disk, and it takes its format from the temporary name.
    own, end, rest = _WIDE_ESCAPE.sub(_narrowed, model.to_string()).rpartition("ENDSEC;")
    return "".join((own, records, end, rest)).encode("utf-8", errors="replace")


def colored_bytes(results: Results, model: ifcopenshell.file) -> bytes:
    """The colored file's content. Like `ifc_bytes`, this changes `model`."""
    require_same_model(model, results)
    paint(model, results)
    return ifc_bytes(results, model)


def _narrowed(match: re.Match[str]) -> str:
    r"""IfcOpenShell writes every accent as \X4\. Exporters write \X2\, which is what viewers know."""
    codes = re.findall(".{8}", match[1] or "")
    if not codes or not all(code.startswith("0000") for code in codes):
        return match[0]
    return "\\X2\\" + "".join(code[4:] for code in codes) + "\\X0\\"
