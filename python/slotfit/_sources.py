"""Everything that can stand for a file, as the slotfit_source that the C library reads."""

import os
import secrets
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._columns import Column, columns_of, csv_text, with_plain_dates
from ._native import c_string, ffi
from ._workbook import Sheet, sheet_columns

PathLike = str | os.PathLike[str]

Table = Any
"""A path, a File, a Sheet, an open file, a list of dicts, a dict of lists, or a frame."""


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
            draft.write_bytes(self.data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def saved(text: str, path: PathLike | None) -> str:
    if path is not None:
        File(os.fspath(path), text.encode()).save(path)
    return text


class Source:
    """Owns a slotfit_source and all that it points to. `pointer` is NULL for no table."""

    def __init__(self, table: Table, name: str) -> None:
        self.columns: list[Column] = []
        self.pointer = ffi.NULL
        if isinstance(table, str | os.PathLike):
            path = os.fspath(table)
            if not path.lower().endswith((".xlsx", ".xlsm")):
                self._point(path, None)
                return
            table = Sheet(path)
        if isinstance(table, File):
            self._point(table.name, table.data)
        elif isinstance(table, Sheet):
            self._point_at_columns(str(table), *sheet_columns(table))
        elif callable(getattr(table, "read", None)):
            data = table.read()
            self._point(name, data.encode() if isinstance(data, str) else data)
        elif table is not None:
            self._point_at_columns(name, 0, columns_of(table, name))

    def _point_at_columns(self, name: str, rows_above: int, columns: list[Column]) -> None:
        self.columns = with_plain_dates(columns)
        text = "\n" * rows_above + csv_text(self.columns)
        self._point(name, text.encode("utf-8", "surrogatepass"))
        self.pointer.canonical = True

    def _point(self, name: str, data: bytes | None) -> None:
        self._name = ffi.new("char[]", c_string(name))
        self._data = ffi.NULL if data is None else ffi.from_buffer(data)
        self.pointer = ffi.new("slotfit_source *", (self._name, self._data, len(data or b"")))
