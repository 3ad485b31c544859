"""Reads text in whatever encoding it was saved, and writes files atomically."""

import codecs
import contextlib
import errno
import io
import os
import shutil
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from bridgerater.errors import InputError, OutputError

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATE_ACCENTS, _SAMPLE_BYTES = "bridgerater-windows-1252", 400_000


def open_bytes(path: Path) -> BinaryIO:
    """Errors do not name the file: the caller adds that."""
    try:
        if path.is_dir():
            raise InputError("this is a folder, not a file")
        return path.open("rb")
    except FileNotFoundError:
        raise InputError("no such file") from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_LATE_ACCENTS, _as_windows_1252)


def open_text(path: Path) -> io.TextIOWrapper:
    """For a file of any size. Its start may be plain ASCII, and say nothing of the accents further on."""
    with open_bytes(path) as file:
        encoding = text_encoding(file.read(_SAMPLE_BYTES))
    return io.TextIOWrapper(open_bytes(path), encoding, errors=_LATE_ACCENTS)


def read_text(path: Path, max_bytes: int) -> str:
    """The file's text with plain newlines."""
    with open_bytes(path) as file:
        content = file.read(max_bytes + 1)
    if len(content) > max_bytes:
        raise InputError(f"the file is larger than the limit of {max_bytes / 1e6:g} MB")
    text = content.decode(text_encoding(content, is_whole=True)).lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError("this is not a text file")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def text_encoding(content: bytes, *, is_whole: bool = False) -> str:
    """Of a file that starts with these bytes."""
    encodings = [encoding for mark, encoding in _BYTE_ORDER_MARKS if content.startswith(mark)][:1]
    if not encodings and content[:2].count(0) == 1:
        encodings = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        with contextlib.suppress(UnicodeDecodeError):
            codecs.getincrementaldecoder(encoding)().decode(content, is_whole)
            return encoding
    raise InputError("this is not text in UTF-8, UTF-16 or Windows-1252")


def write_atomically(path: Path, content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


class _ProbeError(Exception):
    """Ends a write that was only a trial."""


def check_writable(path: Path) -> None:
    """Before long work, whose result must not be left with nowhere to go."""
    with contextlib.suppress(_ProbeError), replacing(path):
        if path.exists():
            path.open("ab").close()  # on Windows, this fails while a spreadsheet has it open
        raise _ProbeError


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Replaces the file whole or not at all, by way of a temporary file beside it."""
    target = Path(os.path.realpath(path))  # write through a link, not over it
    temporary = target.parent / f".{uuid.uuid4().hex[:12]}.tmp"
    try:
        if target.is_dir():
            raise IsADirectoryError(errno.EISDIR, "it is a folder")
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise PermissionError
        with temporary.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            with contextlib.suppress(OSError):  # some network drives keep no permissions
                shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise OutputError(f"{path} was not written: {_cause(error)}. Nothing was changed.") from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink(missing_ok=True)


def _cause(error: OSError) -> str:
    if error.errno == errno.ENOSPC:
        return "the disk is full"
    if isinstance(error, PermissionError):
        return "it is open in another program, or you may not write there"
    if isinstance(error, FileNotFoundError):
        return "its folder does not exist"
    return error.strerror or str(error)
