"""A table in a text file or a workbook, read in pieces so that its size does not matter."""

import csv
import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from bridgerater.errors import InputError
from bridgerater.files.disk import open_bytes, text_encoding
from bridgerater.files.time_stamps import Texts

HEAD_ROWS = 300
SEPARATORS = ("\t", ";", ",", "|", None)
"""None is any run of spaces."""

_PIECE_CHARACTERS, _PIECE_ROWS, _HEAD_BYTES = 2_000_000, 20_000, 400_000
_MAX_LINE, _MAX_COLUMNS, _CELL = 100_000, 2000, "S40"
_MAX_UNPACKED_BYTES, _MAX_SHARED_BYTES = 4e9, 200e6
_GROUPED = re.compile(r"(?<=\d)[ '’\u00a0\u202f](?=\d{3})")

Rows = list[list[str]]


def as_number(text: str, *, groups_by_comma: bool = False) -> float:
    """NaN if it is none. Of a point and a comma, the later is the decimal mark."""
    text = _GROUPED.sub("", text.strip().lstrip("'=").strip('"')).replace("−", "-")
    if groups_by_comma or text.rfind(".") > text.rfind(","):
        text = text.replace(",", "")
    elif "," in text:
        text = text.replace(".", "").replace(",", ".")
    try:
        return float(text) if "_" not in text else np.nan
    except ValueError:
        return np.nan


def as_numbers(texts: Texts, *, groups_by_comma: bool = False) -> np.typing.NDArray[np.float64]:
    for attempt in range(2):
        try:
            is_blank = texts == b""
            plain = np.strings.replace(texts, b",", b"" if groups_by_comma else b".") if attempt else texts
            return (np.where(is_blank, b"nan", plain) if is_blank.any() else plain).astype(float)
        except ValueError:
            continue
    return np.array([as_number(each.decode("latin-1"), groups_by_comma=groups_by_comma) for each in texts.tolist()])


def _split(lines: Sequence[str], separator: str | None) -> Rows:
    """One row for each line."""
    if separator is None:
        return [
            [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+', line)] if '"' in line else line.split()
            for line in lines
        ]
    return [
        [
            cell.strip()
            for cell in (
                next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
                if '"' in line
                else line.split(separator)
            )
        ]
        for line in lines
    ]


def _plain(cell: str) -> bytes:
    return unicodedata.normalize("NFKC", cell).replace("−", "-").encode("latin-1", "replace")


def _picked(rows: Rows, columns: Sequence[int]) -> list[Texts]:
    rows = [row for row in rows if any(row)]
    return [
        np.array(
            [_plain(row[column]) if column < len(row) else b"" for row in rows],
            _CELL,
        )
        for column in columns
    ]


def _cell_text(value: Any) -> str:
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    return "" if value is None else str(value).strip()


class TableFile:
    def __init__(self, path: Path, score: Callable[[Rows], float]) -> None:
        """`score` says how much some first rows look like the table wanted. It picks the separator, or the sheet."""
        self.path = path
        with open_bytes(path) as file:
            start = file.read(_HEAD_BYTES)
        self._size = max(path.stat().st_size, 1)
        self._is_workbook = start.startswith(b"PK\x03\x04")
        if start.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError("this is an old or protected Excel file: save it as .xlsx or .csv")
        if self._is_workbook:
            heads = dict(enumerate(self._sheet_heads()))
            self._sheet = max(heads, key=lambda index: score(heads[index]), default=0)
            self.head: Rows = heads.get(self._sheet, [])
        else:
            self._encoding = text_encoding(start)
            with self._open_text() as text:
                lines = [line.rstrip("\n\x1a\x00") for line in islice(self._lines(text), HEAD_ROWS)]
            if any("\x00" in line for line in lines):
                raise InputError("this is not a text file")
            self._separator = max(SEPARATORS, key=lambda each: score(_split(lines, each)))
            self.head = _split(lines, self._separator)
        if not any(map(any, self.head)):
            raise InputError("the file is empty")
        if max(map(len, self.head)) > _MAX_COLUMNS:
            raise InputError(f"the table has more than {_MAX_COLUMNS:,} columns")

    def _open_text(self) -> io.TextIOWrapper:
        return io.TextIOWrapper(open_bytes(self.path), self._encoding, errors="replace")

    @staticmethod
    def _lines(text: io.TextIOWrapper) -> Iterator[str]:
        while line := text.readline(_MAX_LINE):
            if len(line) == _MAX_LINE:
                raise InputError(f"a line is longer than {_MAX_LINE:,} characters, so this is not a table")
            yield line.lstrip("\ufeff")

    def pieces(self, first_row: int, columns: Sequence[int]) -> Iterator[tuple[list[Texts], float]]:
        """Those columns of the rows that are not blank, with the share of the file that has been read."""
        if self._is_workbook:
            for rows, share in self._sheet_pieces(first_row):
                yield _picked(rows, columns), share
            return
        with self._open_text() as text:
            for _ in islice(self._lines(text), first_row):
                pass
            while piece := text.read(_PIECE_CHARACTERS):
                lines = (piece + next(self._lines(text), "")).strip("\ufeff\x1a\x00").split("\n")
                yield self._columns(lines, columns), text.buffer.tell() / self._size  # type: ignore[attr-defined]

    def _columns(self, lines: list[str], columns: Sequence[int]) -> list[Texts]:
        try:
            with warnings.catch_warnings(action="ignore"):  # of a piece with no rows
                table = np.loadtxt(
                    lines, _CELL, comments=None, delimiter=self._separator, usecols=columns, quotechar='"', ndmin=2
                )
            if len(table) == len(lines) - lines.count(""):  # a stray quote would swallow rows
                return [np.ascontiguousarray(each) for each in table[(table != b"").any(axis=1)].T]
        except ValueError:  # a short row, or a letter that is not Latin
            pass
        return _picked(_split(lines, self._separator), columns)

    def _sheets(self) -> Iterator[Any]:
        import openpyxl

        try:
            with zipfile.ZipFile(self.path) as archive:
                sizes = {each.filename: each.file_size for each in archive.infolist()}
            whole = sum(size for name, size in sizes.items() if "worksheets/" not in name)
            if sum(sizes.values()) > _MAX_UNPACKED_BYTES or whole > _MAX_SHARED_BYTES:
                raise InputError("the workbook is too large to unpack: save it as .csv")
            with open_bytes(self.path) as file, warnings.catch_warnings(action="ignore"):
                yield from openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets
        except InputError:
            raise
        except Exception:  # openpyxl lets through whatever zip or XML raises
            raise InputError("this is not a workbook that can be read: save it again as .xlsx or .csv") from None

    @staticmethod
    def _sheet_rows(sheet: Any) -> Iterator[list[str]]:
        sheet.reset_dimensions()  # some programs state them wrongly
        try:
            for row in sheet.iter_rows(values_only=True):
                yield [_cell_text(each) for each in row]
        except Exception:
            raise InputError("the workbook is damaged: save it again as .xlsx or .csv") from None

    def _sheet_heads(self) -> list[Rows]:
        return [list(islice(self._sheet_rows(sheet), HEAD_ROWS)) for sheet in islice(self._sheets(), 50)]

    def _sheet_pieces(self, first_row: int) -> Iterator[tuple[Rows, float]]:
        for sheet in islice(self._sheets(), self._sheet, self._sheet + 1):
            total, done = sheet.max_row or 1_048_576, first_row
            rows = islice(self._sheet_rows(sheet), first_row, None)
            while piece := list(islice(rows, _PIECE_ROWS)):
                done += len(piece)
                yield piece, min(done / total, 1)
