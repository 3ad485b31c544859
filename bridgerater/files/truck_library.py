"""A .trucks file: an office's legal and permit trucks, as TOML. A project keeps its own copy of those it rates."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

from bridgerater.files.disk import write_atomically
from bridgerater.files.project_file import read_model, to_toml
from bridgerater.model.fields import Frozen, number
from bridgerater.model.options import Truck, Trucks
from bridgerater.model.project import FORMAT

SUFFIX = ".trucks"


class _Library(Frozen):
    format: Annotated[int, number(FORMAT, FORMAT, whole=True)] = FORMAT
    trucks: Trucks = ()


def load_trucks(path: str | os.PathLike[str]) -> tuple[Truck, ...]:
    return read_model(path, _Library).trucks


def save_trucks(trucks: Iterable[Truck], path: str | os.PathLike[str]) -> None:
    write_atomically(Path(path), to_toml(_Library.from_dict({"trucks": list(trucks)})).encode())
