"""Reads a sheet of an Excel workbook through openpyxl."""

import os
from dataclasses import dataclass
from typing import Any

from ._cells import cell_text, optional
from ._columns import Column, column_of
from ._errors import InputError


@dataclass(frozen=True)
class Sheet:
    """One sheet of an xlsx workbook; without a name, the first."""

    path: str | os.PathLike[str]
    name: str | None = None

    def __str__(self) -> str:
        return os.fspath(self.path) + (f"[{self.name}]" if self.name else "")


def _cells(sheet: Sheet, *, values: bool) -> list[tuple[Any, ...]]:
    openpyxl = optional("openpyxl", "xlsx")
    try:
        book = openpyxl.load_workbook(sheet.path, read_only=True, data_only=values)
        try:
            if sheet.name is not None and sheet.name not in book.sheetnames:
                raise LookupError(f"no such sheet; choose from {', '.join(book.sheetnames)}")
            page = book.worksheets[0] if sheet.name is None else book[sheet.name]
            page.reset_dimensions()  # some programs record a size that cuts rows off
            return list(page.iter_rows())
        finally:
            book.close()
    except MemoryError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise InputError(f"{sheet}: cannot read the workbook: {error}") from error


def _refuse_bare_formulas(sheet: Sheet, rows: list[tuple[Any, ...]]) -> None:
    """A formula that was never calculated would pass for a blank cell, and so for a default."""
    # Cells absent from the file have no position, and a formula that gave "" has a text type.
    suspects = {
        (cell.row, cell.column)
        for row in rows
        for cell in row
        if cell.value is None and cell.data_type == "n" and hasattr(cell, "row")
    }
    for row in _cells(sheet, values=False) if suspects else ():
        for cell in row:
            if cell.data_type == "f" and (cell.row, cell.column) in suspects:
                raise InputError(
                    f"{sheet}: the formula in {cell.coordinate} has no saved value; "
                    "open the workbook in a spreadsheet program and save it",
                    cell.row,
                    cell.column,
                )


def sheet_columns(sheet: Sheet) -> tuple[int, list[Column]]:
    """The number of rows above the header, and the columns."""
    cells = _cells(sheet, values=True)
    _refuse_bare_formulas(sheet, cells)
    width = max(map(len, cells), default=0)
    rows = [[cell.value for cell in row] + [None] * (width - len(row)) for row in cells]
    filled = [width - row.count(None) for row in rows]
    if not any(filled):
        raise InputError(f"{sheet}: the sheet is empty; choose another with slotfit.Sheet")
    # A title has one cell, and a header has more unless the whole table has one column.
    top = next(number for number, count in enumerate(filled) if count >= min(2, max(filled)))
    columns = zip(*rows[top:], strict=True)
    return top, [column_of(cell_text(header), values) for header, *values in columns]
