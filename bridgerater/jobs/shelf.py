"""A list that is kept in a temporary file, so that memory does not grow with it."""

import pickle
import sqlite3
import threading
import weakref
from collections.abc import Iterator, Sequence
from typing import Any, TypeVar, overload

from bridgerater.errors import OutputError

_Item = TypeVar("_Item")
_BATCH = 500


class Shelf(Sequence[_Item]):
    """Items may be filed under a key. Any thread may use it."""

    def __init__(self) -> None:
        self._database = sqlite3.connect("", check_same_thread=False)  # which no other program can open
        weakref.finalize(self, self._database.close)
        self._lock, self._count = threading.Lock(), 0
        self._run("PRAGMA journal_mode = OFF")
        self._run("CREATE TABLE items (number INTEGER PRIMARY KEY, key BLOB, item BLOB)")
        self._run("CREATE INDEX keys ON items (key) WHERE key IS NOT NULL")

    def _run(self, statement: str, *values: object) -> list[Any]:
        try:
            with self._lock:
                return self._database.execute(statement, values).fetchall()
        except sqlite3.OperationalError as error:
            raise OutputError(f"the folder for temporary files cannot hold the inventory: {error}") from None

    def add(self, item: _Item, key: str = "") -> None:
        self._run("INSERT INTO items VALUES (?, ?, ?)", self._count, _stored(key) or None, pickle.dumps(item))
        self._count += 1

    def under(self, key: str, most: int = 200) -> list[_Item]:
        found = self._run("SELECT item FROM items WHERE key = ? ORDER BY number LIMIT ?", _stored(key), most)
        return [pickle.loads(each) for (each,) in found]

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[_Item]:
        for start in range(0, self._count, _BATCH):
            yield from self._between(start, start + _BATCH)

    @overload
    def __getitem__(self, index: int) -> _Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[_Item]: ...
    def __getitem__(self, index: int | slice) -> _Item | list[_Item]:
        numbers = range(self._count)[index]
        return self._between(numbers, numbers + 1)[0] if isinstance(numbers, int) else [self[each] for each in numbers]

    def _between(self, start: int, stop: int) -> list[_Item]:
        found = self._run("SELECT item FROM items WHERE number >= ? AND number < ? ORDER BY number", start, stop)
        return [pickle.loads(each) for (each,) in found]


def _stored(key: str) -> bytes:
    return key.encode(errors="surrogatepass")  # a file's name need not be valid text
