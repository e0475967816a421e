"""Commands and their options. The work is imported inside each command, to keep `--help` quick."""

import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from ifc_bridge.cli.terminal import complain, show
from ifc_bridge.collector import collector_paused
from ifc_bridge.errors import InputError
from loadpath.codes import Code
from loadpath.display import Units
from loadpath.memory import OUT_OF_MEMORY, is_out_of_memory

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Model = Annotated[Path, typer.Argument(metavar="MODEL", help="An .ifc, .ifczip or .ifcxml file.")]
Links = Annotated[
    list[Path] | None,
    typer.Option("--link", metavar="OTHER.ifc", help="Take rooms, finishes and walls from it. Repeatable."),
]
Config = Annotated[
    Path | None, typer.Option("-c", "--config", metavar="PROJECT.toml", help="A project file.")
]
Formats = Annotated[
    str, typer.Option(metavar="LIST", help="Any of ifc, json, html, bcf, xlsx, colored and analysis.")
]


@contextmanager
def _could_not_run_on_error() -> Iterator[None]:
    """Python ends a crash with status 1, which here would mean that a member fails."""
    try:
        yield
    except InputError as error:
        complain(f"Error: {error}")
    except KeyboardInterrupt:
        complain("Interrupted.")
    except Exception as error:
        if is_out_of_memory(error):
            complain(f"Error: {OUT_OF_MEMORY}.")
        else:
            complain(
                traceback.format_exc() + "Error: this is a fault in ifc-gravity. Please report the above."
            )
    else:
        return
    sys.exit(2)  # not `Exit`: importing it loads NumPy, which may be what failed


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"ifc-gravity {version('ifc-gravity')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Trace the gravity loads of an IFC building to the ground and check its members to US standards."""


@app.command()
def check(
    model: Model,
    link: Links = None,
    config: Config = None,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="DIR", help="Where to write. Default: beside the model."),
    ] = None,
    formats: Formats = "ifc,json,html",
    units: Annotated[
        Units | None,
        typer.Option(case_sensitive=False, help="The units that people read. Default: the model's."),
    ] = None,
) -> None:
    """Check a model and write the results.

    Exit status: 0 every member passes or is conditional; 1 something fails; 2 could not run;
    3 nothing fails, but something is not checked or has no support.
    """
    with _could_not_run_on_error(), collector_paused(to_the_end=True):
        from ifc_bridge.cli.check import run_check

        status = run_check(model, link or [], config, output, formats, units)
    sys.exit(status)


@app.command()
def batch(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Models, folders or globs.")],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="Where to write.")],
    config: Config = None,
    jobs: Annotated[
        int | None, typer.Option("-j", "--jobs", min=1, help="Local workers. Default: one a core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    formats: Formats = "ifc,json,html",
    timeout: Annotated[float, typer.Option(metavar="SECONDS", min=0, max=1e6, help="For one model.")] = 1800,
    junit: Annotated[bool, typer.Option("--junit", help="Also write junit.xml.")] = False,
    force: Annotated[bool, typer.Option("--force", help="Check unchanged models too.")] = False,
) -> None:
    """Check many models, and summarize them.

    <stem>.toml beside a model adds to the shared project file. Exit status: the worst of the models'.
    """
    with _could_not_run_on_error():
        from ifc_bridge.batch.run import Batch
        from ifc_bridge.cli.batch import run_batch_command
        from ifc_bridge.write.outputs import parse_formats

        wanted = Batch(
            paths=paths,
            folder=output,
            project=config,
            formats=parse_formats(formats),
            seconds=timeout,
            jobs=jobs or os.cpu_count() or 1,
            scheduler=scheduler,
            force=force,
        )
        status = run_batch_command(wanted, junit)
    sys.exit(status)


def _text(metavar: str, meaning: str) -> Any:
    return typer.Option(metavar=metavar, help=meaning)


@app.command()
def compare(
    model: Annotated[
        Path | None, typer.Argument(metavar="[MODEL]", help="Take the bay and its loads from this model.")
    ] = None,
    storey: Annotated[str | None, _text("NAME", "The model's storey.")] = None,
    link: Links = None,
    bay: Annotated[str | None, _text("XxY", "The spans, such as 30ftx32ft or 9mx9.6m.")] = None,
    live: Annotated[str | None, _text("LOAD", 'Live load, such as "100 psf", or an occupancy.')] = None,
    sdl: Annotated[str | None, _text("LOAD", "Superimposed dead load. Default: 15 psf.")] = None,
    column: Annotated[str | None, _text("SIZE", "The side of concrete columns. Default: span / 15.")] = None,
    max_depth: Annotated[str | None, _text("SIZE", "Limit on the depth of slab and framing.")] = None,
    deflection: Annotated[str | None, _text("LIMIT", 'Under live load: L/480, or "0.75 in".')] = None,
    vibration: Annotated[str | None, _text("LIMIT", 'Under walking: 0.5%g, or "8000 uin/s".')] = None,
    fire: Annotated[str | None, _text("HOURS", "The fire rating required: 0, 1, 1.5, 2, 3 or 4.")] = None,
    systems: Annotated[str | None, _text("LIST", "Only these, by the ids in the table.")] = None,
    rates: Annotated[Path | None, _text("RATES.toml", "Prices, carbon factors and lead times.")] = None,
    index: Annotated[float | None, _text("FACTOR", "Scales every price.")] = None,
    print_rates: Annotated[bool, typer.Option("--print-rates", help="Print a rates file to edit.")] = False,
    config: Annotated[
        Path | None, typer.Option("-c", "--config", metavar="PROJECT.toml", help="A project file.")
    ] = None,
    code: Annotated[Code | None, typer.Option(case_sensitive=False, help="Default: ibc2024.")] = None,
    units: Annotated[
        Units | None, typer.Option(case_sensitive=False, help="The units that people read.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="DIR", help="Where to write. Default: beside the model, or here."
        ),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON in place of the table.")] = False,
    export: Annotated[str | None, _text("SYSTEM", "Write this system's design as an IFC model.")] = None,
) -> None:
    """Size a bay in eleven floor systems and compare them.

    Exit status: 0 compared, even if no system can work; 2 could not run.
    """
    with _could_not_run_on_error(), collector_paused(to_the_end=True):
        from ifc_bridge.cli.compare import run_compare
        from ifc_bridge.cli.compare_input import Options

        run_compare(
            Options(
                model=model,
                storey=storey,
                links=tuple(link or ()),
                bay=bay,
                live=live,
                sdl=sdl,
                column=column,
                max_depth=max_depth,
                deflection=deflection,
                vibration=vibration,
                fire=fire,
                systems=systems,
                rates=rates,
                index=index,
                print_rates=print_rates,
                project=config,
                code=code,
                units=units,
                folder=output,
                as_json=as_json,
                export=export,
            )
        )


@app.command()
def init(
    model: Model,
    link: Links = None,
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="FILE", help="The file to create.")
    ] = Path("project.toml"),
) -> None:
    """Write a project file for a model, ready to edit."""
    with _could_not_run_on_error():
        from ifc_bridge.cli.init import run_init

        run_init(model, link or [], output)


@app.command()
def explain(
    results: Annotated[Path, typer.Argument(metavar="RESULTS.json", help="Written by check.")],
    member: Annotated[
        str, typer.Argument(metavar="GUID_OR_NAME", help="A GlobalId, a name or part of one, or #STEP_ID.")
    ],
) -> None:
    """Show a member's calculation and its way to the ground."""
    with _could_not_run_on_error():
        from ifc_bridge.cli.explain import explanation
        from ifc_bridge.write.results_json import read_results

        show(explanation(read_results(results), member))
