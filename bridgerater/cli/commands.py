"""The commands. The exit status is 0 for a finished rating, however low, and 2 for bad input."""

import io
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from bridgerater import self_check
from bridgerater.analysis.rating.bridge import rate_project
from bridgerater.cli import terminal
from bridgerater.errors import BridgeRaterError, InputError
from bridgerater.files.project_file import load
from bridgerater.model.shapes import find_shape, search_shapes
from bridgerater.report import exports
from bridgerater.report.json_report import to_dict
from bridgerater.version import __version__

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, unrounded, in place of the table.")]


def is_command_line(arguments: list[str]) -> bool:
    """False for no argument, or for one that can only be a file to open in the window."""
    if len(arguments) != 1:
        return bool(arguments)
    return arguments[0].startswith("-") or arguments[0] in {command.name for command in app.registered_commands}


def run_command(arguments: list[str], check_window: Callable[[], str] | None = None) -> int:
    """`check_window` is the self-check's case for the window, which this layer cannot import."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe may have no φ
            stream.reconfigure(errors=terminal.SPELL_OUT)
    try:
        app(arguments, prog_name="bridgerater", obj=check_window)
    except BridgeRaterError as error:
        print(f"Error: {error}", file=sys.stderr)
        return 2
    except SystemExit as done:
        return int(done.code or 0)
    return 0


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"BridgeRater {__version__}")
        raise typer.Exit


@app.callback(invoke_without_command=True)
def _program(
    context: typer.Context,
    run_self_check: Annotated[
        bool, typer.Option("--self-check", help="Check this installation; exit 1 on a mismatch.")
    ] = False,
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Load rating of corroded steel girders. With no command, `bridgerater [FILE]` opens the window."""
    if run_self_check:
        outcomes = self_check.run([*self_check.cases(), *([("Window", context.obj)] if context.obj else [])])
        print(self_check.report_text(outcomes))
        raise typer.Exit(0 if all(outcome.passed for outcome in outcomes) else 1)


@app.command("rate")
def _rate(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A .bridge project.", readable=False)],
    as_json: AsJson = False,
    pdf: Annotated[Path | None, typer.Option(metavar="OUT", help="Write the rating sheet.")] = None,
    xlsx: Annotated[Path | None, typer.Option(metavar="OUT", help="Write the workbook.")] = None,
    figure: Annotated[Path | None, typer.Option(metavar="OUT", help="Write the figure, as .png or .svg.")] = None,
    girder: Annotated[str | None, typer.Option(metavar="NAME", help="The figure's girder; else the lowest.")] = None,
    stations: Annotated[bool, typer.Option("--stations", help="Also print the stations and allowable loss.")] = False,
) -> None:
    """Rate every girder of a project."""
    result = rate_project(load(file))
    paths = [path.resolve() for path in (file, pdf, xlsx, figure) if path]
    if len(set(paths)) < len(paths):
        raise InputError("the project and each export need a file of their own")
    if girder is not None and figure is None:
        raise InputError("--girder chooses the girder of --figure, which was not given")
    if figure:
        exports.export_figure(result, figure, girder)
    for path, export in ((pdf, exports.export_pdf), (xlsx, exports.export_xlsx)):
        if path:
            with terminal.progress_bar(f"Writing {path.name}") as progress:
                export(result, path, progress)
    if as_json:
        print(json.dumps(to_dict(result), indent=2, allow_nan=False))
    else:
        terminal.print_result(result, with_stations=stations)


@app.command("shapes")
def _shapes(
    query: Annotated[str, typer.Argument(metavar="QUERY", help='Part of a name, or a depth and weight: "33 130".')],
    as_json: AsJson = False,
) -> None:
    """Search the library of current and historic shapes."""
    shapes = search_shapes(query) or [find_shape(query)]
    if as_json:
        print(json.dumps([vars(shape) for shape in shapes], indent=2))
    else:
        terminal.print_shapes(shapes)
