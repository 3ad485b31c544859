"""Prints results for a person at a terminal."""

import codecs
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from bridgerater.analysis.rating.records import Result
from bridgerater.model.shapes import Shape
from bridgerater.report import inputs, tables, wording
from bridgerater.report.blocks import Paragraph, Table
from bridgerater.report.formats import factor_text

if TYPE_CHECKING:
    from rich.console import Console

SPELL_OUT = "bridgerater-spell-out"
"""The name of an encoding error handler that writes symbols in letters."""
_SPELLINGS = {"φ": "phi_", "β": "beta", "⁴": "^4", "²": "^2", "≥": ">=", "×": "x", "−": "-", "–": "-", "′": "'"}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_SPELLINGS.get(letter, "?") for letter in error.object[error.start : error.end]), error.end


codecs.register_error(SPELL_OUT, _spell_out)


def _console(*, stderr: bool = False) -> "Console":
    from rich.console import Console  # not at the top: the window's start would pay for it

    # Markup is off, so that a name such as [bold] stays a name. A pipe has no width to wrap at.
    width = None if sys.stdout.isatty() else 120
    return Console(markup=False, highlight=False, emoji=False, stderr=stderr, width=width)


def print_result(result: Result, *, with_stations: bool) -> None:
    console = _console()
    console.print(wording.bridge_title(result.project), style="bold")
    console.print(f"{wording.SCOPE} {wording.not_made(result)}", style="yellow")
    for table in (tables.ratings_table(result.girders), tables.comparisons_table(result.girders)):
        if table:
            _print_table(console, table)
    for girder in result.girders:
        rating = girder.governing()
        console.print(f"{girder.name}: φc = {factor_text(rating.phi_c)}. {rating.calculation.factor.reason}")
    for warning in wording.all_warnings(result):
        console.print(f"Warning, {warning}", style="red")
    for girder in result.girders if with_stations else ():
        console.print(f"\nGirder {girder.name}", style="bold")
        for block in (*tables.station_blocks(girder), *tables.allowable_blocks(girder)):
            if isinstance(block, Table):
                _print_table(console, block)
            elif isinstance(block, Paragraph):
                console.print(block.text)


def print_shapes(shapes: Sequence[Shape]) -> None:
    _print_table(_console(), inputs.shapes_table(shapes))


def _print_table(console: "Console", table: Table) -> None:
    from rich import box
    from rich.table import Table as RichTable

    printed = RichTable(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for column, title in enumerate(table.columns):
        printed.add_column(title, justify="right" if table.is_numeric(column) else "left", overflow="fold")
    for index, row in enumerate(table.rows):
        printed.add_row(*map(str, row), style="bold" if index in table.bold_rows else None)
    console.print(printed)


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[float], None]]:
    from rich.progress import BarColumn, Progress, TextColumn

    console = _console(stderr=True)
    columns = (TextColumn("{task.description}", markup=False), BarColumn())
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(title, total=1.0)
        yield lambda share: bar.update(task, completed=share)
