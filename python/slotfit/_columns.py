"""Tables held in memory, as columns. Frames' numbers and times are converted in bulk."""

import datetime as dt
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ._cells import cell_text, optional, package_of
from ._errors import UsageError

_MIDNIGHT = " 00:00:00"
_NEEDS_QUOTES = re.compile(r'[",\r\n]')


@dataclass(frozen=True)
class Column:
    header: str
    values: Any  # a list, or a pandas or Polars series
    texts: list[str]
    holds_times: bool

    def originals(self) -> dict[str, Any]:
        """The values as they were given, by their text."""
        return dict(zip(map(str.strip, self.texts), self.values, strict=True))

    def zone(self) -> dt.tzinfo | None:
        times = (value for value, text in zip(self.values, self.texts, strict=True) if text)
        return getattr(next(times, None), "tzinfo", None) if self.holds_times else None


def column_of(header: object, values: Iterable[Any]) -> Column:
    given = list(values)
    holds_times = any(
        issubclass(kind, dt.datetime) or kind.__name__ == "datetime64"
        for kind in set(map(type, given))
    )
    return Column(str(header), given, list(map(cell_text, given)), holds_times)


def _pandas_times(series: Any) -> list[str] | None:
    """None if there are parts of a second, which take the general way."""
    numpy = optional("numpy", "pandas")
    wall = series.dt.tz_localize(None).to_numpy()
    seconds = wall.astype("M8[s]")
    missing = numpy.isnat(wall)
    if not ((seconds == wall) | missing).all():
        return None
    texts = [text.replace("T", " ") for text in numpy.datetime_as_string(seconds).tolist()]
    if series.dt.tz is not None:
        shifts = (wall - series.dt.tz_convert(None).to_numpy()).astype("m8[s]")
        offsets = numpy.where(missing, 0, shifts.astype("i8")).tolist()
        zones = {offset: dt.timezone(dt.timedelta(seconds=offset)) for offset in set(offsets)}
        names = {offset: dt.time(tzinfo=zone).isoformat()[8:] for offset, zone in zones.items()}
        texts = [text + names[offset] for text, offset in zip(texts, offsets, strict=True)]
    for row in missing.nonzero()[0]:
        texts[row] = ""
    return texts


def _from_pandas(header: object, series: Any) -> Column:
    kind = series.dtype.kind
    if kind in "iu" and not series.hasnans:
        return Column(str(header), series.copy(), list(map(str, series.tolist())), False)
    if str(series.dtype).startswith("datetime64") and (texts := _pandas_times(series)):
        return Column(str(header), series.copy(), texts, True)
    if kind == "f" and series.dtype.itemsize < 8:
        return column_of(header, series.to_numpy("float32", na_value=float("nan")))
    return column_of(header, series.tolist())


def _from_polars(series: Any) -> Column:
    polars = optional("polars", "polars")
    if series.dtype.is_integer() or series.dtype == polars.Date:
        texts = series.cast(polars.String).fill_null("").to_list()
        return Column(series.name, series.clone(), texts, False)
    if series.dtype == polars.Datetime:
        layout = "%Y-%m-%d %H:%M:%S%.f" + ("%:z" if series.dtype.time_zone else "")
        texts = series.dt.to_string(layout).fill_null("").to_list()
        return Column(series.name, series.clone(), texts, True)
    if series.dtype == polars.Float32:
        series = series.cast(polars.String).cast(polars.Float64)
    return column_of(series.name, series.to_list())


def _from_records(records: Sequence[Any], name: str) -> list[Column]:
    for number, record in enumerate(records, 1):
        if not isinstance(record, Mapping):
            raise UsageError(f"{name}: row {number} is a {type(record).__name__}; give dicts")
    headers = dict.fromkeys(header for record in records for header in record)
    return [column_of(key, (record.get(key) for record in records)) for key in headers]


def _from_lists(table: Mapping[Any, Any], name: str) -> list[Column]:
    for header, values in table.items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise UsageError(f"{name}: {header!r} is one value; give a list for each column")
    columns = [column_of(header, values) for header, values in table.items()]
    if len({len(column.texts) for column in columns}) > 1:
        raise UsageError(f"{name}: the columns differ in length; pad the short ones with None")
    return columns


def columns_of(table: Any, name: str) -> list[Column]:
    package = package_of(table)
    if package == "pandas" and hasattr(table, "columns"):
        named = [level for level in table.index.names if level and level not in table.columns]
        frame = table.reset_index(level=named) if named else table
        return [_from_pandas(header, series) for header, series in frame.items()]
    if package == "polars" and hasattr(table, "lazy"):
        return [_from_polars(series) for series in table.lazy().collect().get_columns()]
    if isinstance(table, Mapping):
        return _from_lists(table, name)
    if isinstance(table, Iterable):
        return _from_records(list(table), name)
    raise UsageError(f"{name} is a {type(table).__name__}; give a path, a list of dicts or a frame")


def with_plain_dates(columns: list[Column]) -> list[Column]:
    """pandas and Excel hold a date as its midnight: a table of nothing else is one of dates."""
    times = (text for column in columns if column.holds_times for text in column.texts)
    if not all(text.endswith(_MIDNIGHT) or " " not in text for text in times):
        return columns
    return [
        Column(c.header, c.values, [text.removesuffix(_MIDNIGHT) for text in c.texts], True)
        if c.holds_times
        else c
        for c in columns
    ]


def csv_text(columns: list[Column]) -> str:
    fields = []
    for column in columns:
        cells = [column.header, *column.texts]
        if _NEEDS_QUOTES.search("".join(cells)):
            cells = ['"' + cell.replace('"', '""') + '"' for cell in cells]
        fields.append(cells)
    return "\n".join(map(",".join, zip(*fields, strict=True))) + "\n"
