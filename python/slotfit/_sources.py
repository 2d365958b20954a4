"""Everything that can stand for a file, as the slotfit_source that the C library reads."""

import errno
import os
import re
import secrets
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import IO, Any

from ._columns import Column, columns_of, csv_text, with_commas, with_plain_dates, without_infinity
from ._errors import InputError
from ._native import c_string, ffi
from ._settings import Settings

PathLike = str | os.PathLike[str]

Table = Any
"""A path, text, a File, a Sheet, an open file, a list of dicts, a dict of lists, or a frame."""

WORKBOOK_ENDINGS = (".xlsx", ".xlsm")

# An empty list has no headers. No machines are a kind of machine with no copies.
_EMPTY_TABLES = {
    "jobs": "id,start,end\n",
    "machines": "id,count\nnone,0\n",
    "closures": "machine,start,end\n",
    "travel": "from,to,time\n",
    "schedule": "id,machine\n",
}


@dataclass(frozen=True)
class File:
    """A file held in memory. It can be given wherever a path can."""

    name: str
    data: bytes = field(repr=False)

    @property
    def text(self) -> str:
        return self.data.decode()

    def save(self, path: PathLike) -> None:
        """Writes the file whole and then renames it, so that a failure spoils no earlier one."""
        target = Path(path)
        if target.exists() and not target.is_file():
            target.write_bytes(self.data)
            return
        target = target.resolve()
        draft = target.with_name(f".slotfit-{secrets.token_hex(8)}")
        try:
            with draft.open("wb") as file:
                file.write(self.data)
                file.flush()
                _sync(file.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def _sync(descriptor: int) -> None:
    try:
        os.fsync(descriptor)
    except OSError as error:  # some file systems cannot sync, which is no reason to fail
        if error.errno not in (errno.EINVAL, errno.ENOTSUP, errno.ENOSYS):
            raise


@dataclass(frozen=True)
class Sheet:
    """One sheet of an xlsx workbook, which is a path, a File or a file opened in binary."""

    path: PathLike | File | IO[bytes]
    name: str | None = None

    def __str__(self) -> str:
        is_path = isinstance(self.path, str | os.PathLike)
        book = self.path if is_path else getattr(self.path, "name", "workbook")
        return f"{book}[{self.name}]" if self.name else str(book)


def read_file(path: PathLike) -> File:
    try:
        return File(os.fspath(path), Path(path).read_bytes())
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: {error.strerror}; check the path") from error


def saved(text: str, path: PathLike | None) -> str:
    if path is not None:
        File(os.fspath(path), text.encode()).save(path)
    return text


def _first_pair_of_times(columns: list[Column]) -> list[Column]:
    """Stands in for the start and the end where they have other names, such as check-in."""
    return next(([a, b] for a, b in pairwise(columns) if a.holds_times and b.holds_times), [])


def text_as_file(table: Table, name: str) -> Table:
    """Several lines are a file's text, such as `to_csv` gives, unless a file has that name."""
    if isinstance(table, str) and "\n" in table and not os.path.lexists(table):
        return File(name, table.encode("utf-8", "surrogatepass"))
    return table


class Source:
    """Owns a slotfit_source and all that it points to. `pointer` is NULL for no table."""

    def __init__(self, table: Table, name: str, settings: Settings | None = None) -> None:
        self.columns: list[Column] = []
        self.path: str | None = None  # of the file, without any sheet's name
        self.pointer = ffi.NULL
        table = text_as_file(table, name)
        if isinstance(table, str | os.PathLike) and os.fspath(table).lower().endswith(
            WORKBOOK_ENDINGS
        ):
            table = Sheet(table)
        if isinstance(table, Sheet):
            self._point_at_sheet(table, name)
        elif isinstance(table, str | os.PathLike):
            self.path = os.path.abspath(re.sub(r"(?i)(\.xls[xm])#.*", r"\1", os.fspath(table)))
            self._point(os.fspath(table), None)
        elif isinstance(table, File):
            self._point(table.name, table.data)
        elif callable(getattr(table, "read", None)):
            data = table.read()
            self._point(name, data.encode() if isinstance(data, str) else data)
        elif table is not None:
            self._point_at_columns(name, columns_of(table, name), settings or Settings({}))

    def _point_at_sheet(self, sheet: Sheet, name: str) -> None:
        book = sheet.path
        if isinstance(book, str | os.PathLike):
            self.path = os.path.abspath(book)
            book = read_file(book)
        elif not isinstance(book, File):
            book = File(name, book.read())
        # The library looks for a sheet's name only after a workbook's ending.
        ending = "" if book.name.lower().endswith(WORKBOOK_ENDINGS) else ".xlsx"
        self._point(f"{book.name}{ending}#{sheet.name or ''}", book.data)

    def _point_at_columns(self, name: str, columns: list[Column], settings: Settings) -> None:
        span = (settings.column(columns, name, known) for known in ("start", "end", "deadline"))
        columns = with_plain_dates(
            columns, list(filter(None, span)) or _first_pair_of_times(columns)
        )
        capacity = settings.column(columns, name, "capacity") if name == "machines" else None
        columns = [without_infinity(c) if c is capacity else c for c in columns]
        self.columns = list(map(with_commas, columns)) if settings.decimal_comma else columns
        text = csv_text(self.columns) if columns else _EMPTY_TABLES.get(name, "")
        # A canonical table has decimal points. Any other needs its mark to outrank `encoding`.
        mark = "\ufeff" if settings.decimal_comma else ""
        self._point(name, (mark + text).encode("utf-8", "surrogatepass"))
        self.pointer.canonical = not settings.decimal_comma

    def _point(self, name: str, data: bytes | None) -> None:
        self._name = ffi.new("char[]", c_string(name))
        self._data = ffi.NULL if data is None else ffi.from_buffer(data)
        self.pointer = ffi.new("slotfit_source *", (self._name, self._data, len(data or b"")))
