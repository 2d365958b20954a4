"""Tables held in memory, as columns. Frames' numbers and times are converted in bulk."""

import datetime as dt
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ._cells import cell_text, cell_texts, float_text, optional, package_of, with_comma
from ._errors import UsageError

_MIDNIGHT = " 00:00:00"


@dataclass(frozen=True, eq=False)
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
    kinds = set(map(type, given))
    holds_times = any(issubclass(k, dt.datetime) or k.__name__ == "datetime64" for k in kinds)
    return Column(str(header), given, cell_texts(given, kinds), holds_times)


def _by_distinct(values: Any, write: Callable[[Any], str]) -> Any:
    """Writes each distinct value of a numpy array once; real columns repeat themselves."""
    numpy = optional("numpy", "pandas")
    distinct, places = numpy.unique(values, return_inverse=True)
    return numpy.array([write(value) for value in distinct.tolist()], object)[places]


def _clock_text(since_midnight: dt.timedelta | None) -> str:
    return "" if since_midnight is None else f" {(dt.datetime.min + since_midnight).time()}"


def _offset_text(offset: dt.timedelta | None) -> str:
    return (
        "" if offset is None else str(dt.time(tzinfo=dt.timezone(offset))).removeprefix("00:00:00")
    )


def _pandas_times(series: Any) -> Any:
    wall = series.dt.tz_localize(None).to_numpy("M8[us]")
    days = wall.astype("M8[D]")
    texts = _by_distinct(days, cell_text) + _by_distinct(wall - days, _clock_text)
    if series.dt.tz is None:
        return texts
    return texts + _by_distinct(wall - series.dt.tz_convert(None).to_numpy("M8[us]"), _offset_text)


def _from_pandas(header: object, series: Any) -> Column:
    kind = str(series.dtype).lower()
    holds_times = kind.startswith("datetime64")
    # Nanoseconds take the general way, so that they are refused and not dropped.
    if holds_times and not (series.dt.nanosecond > 0).any():
        texts = _pandas_times(series)
    elif kind.startswith("timedelta64") and not (series.dt.nanoseconds > 0).any():
        texts = _by_distinct(series.to_numpy("m8[us]"), cell_text)
    elif kind.startswith(("float", "double", "halffloat")):
        values = series.to_numpy(getattr(series.dtype, "numpy_dtype", None), na_value=math.nan)
        exact = values if values.itemsize == 8 else values.astype(str).astype(float)
        texts = _by_distinct(exact, float_text)
    else:
        return column_of(header, series.tolist())
    return Column(str(header), series.copy(), texts.tolist(), holds_times)


def _from_polars(series: Any) -> Column:
    polars = optional("polars", "polars")
    holds_times = series.dtype == polars.Datetime
    if holds_times:
        texts = series.dt.to_string("%F %T%.f" + ("%:z" if series.dtype.time_zone else ""))
    elif series.dtype.is_integer() or series.dtype in (polars.Date, polars.String):
        texts = series.cast(polars.String)
    elif series.dtype == polars.Float32:
        return column_of(series.name, series.cast(polars.String).cast(polars.Float64).to_list())
    else:
        return column_of(series.name, series.to_list())
    return Column(series.name, series.clone(), texts.fill_null("").to_list(), holds_times)


def _from_arrow(header: str, array: Any) -> Column:
    if str(array.type) == "float":
        array = array.cast("string").cast("double")
    return column_of(header, array.to_pylist())


def _from_records(records: Sequence[Any], name: str) -> list[Column]:
    for number, record in enumerate(records, 1):
        if not isinstance(record, Mapping):
            raise UsageError(f"{name}: row {number} is a {type(record).__name__}; give dicts")
    headers = dict.fromkeys(header for record in records for header in record)
    return [column_of(key, [record.get(key) for record in records]) for key in headers]


def _from_lists(table: Mapping[Any, Any], name: str) -> list[Column]:
    for header, values in table.items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise UsageError(f"{name}: {header!r} is one value; give a list for each column")
    columns = [column_of(header, values) for header, values in table.items()]
    if len({len(column.texts) for column in columns}) > 1:
        raise UsageError(f"{name}: the columns differ in length; pad the short ones with None")
    return columns


def columns_of(table: Any, name: str) -> list[Column]:
    package = package_of(type(table))
    if package == "pandas" and hasattr(table, "columns"):
        named = [level for level in table.index.names if level and level not in table.columns]
        frame = table.reset_index(level=named) if named else table
        return [_from_pandas(header, series) for header, series in frame.items()]
    if package == "polars" and hasattr(table, "lazy"):
        return [_from_polars(series) for series in table.lazy().collect().get_columns()]
    if package == "pyarrow" and hasattr(table, "column_names"):
        return list(map(_from_arrow, table.column_names, table.columns))
    if isinstance(table, Mapping):
        return _from_lists(table, name)
    if isinstance(table, Iterable):
        return _from_records(list(table), name)
    raise UsageError(f"{name} is a {type(table).__name__}; give a path, a list of dicts or a frame")


def as_trips(travel: Any) -> Any:
    """Times by origin and then goal, or by pair, become rows; a square frame shows its index."""
    if package_of(type(travel)) == "pandas" and hasattr(travel, "columns"):
        is_square = not any(travel.index.names) and travel.index.isin(travel.columns).any()
        return travel.rename_axis("place") if is_square else travel
    if not isinstance(travel, Mapping):
        return travel
    if all(isinstance(times, Mapping) for times in travel.values()):
        travel = {(a, b): time for a, times in travel.items() for b, time in times.items()}
    if all(isinstance(pair, tuple) and len(pair) == 2 for pair in travel):
        return [{"from": a, "to": b, "time": time} for (a, b), time in travel.items()]
    return travel


def _all_midnights(columns: Iterable[Column]) -> bool:
    times = (text for column in columns if column.holds_times for text in column.texts)
    return all(text.endswith(_MIDNIGHT) or " " not in text for text in times)


def with_plain_dates(columns: list[Column], span: list[Column]) -> list[Column]:
    """pandas holds a date as its midnight, so a column of nothing else is one of dates. The start
    and the end, in `span`, are judged together: an evening may end at midnight."""
    return [
        replace(column, texts=[text.removesuffix(_MIDNIGHT) for text in column.texts])
        if column.holds_times and _all_midnights(span if column in span else [column])
        else column
        for column in columns
    ]


def with_commas(column: Column) -> Column:
    return replace(column, texts=list(map(with_comma, column.values, column.texts)))


def without_infinity(column: Column) -> Column:
    return replace(column, texts=["" if t in ("inf", "Infinity") else t for t in column.texts])


def csv_text(columns: list[Column]) -> str:
    fields = []
    for column in columns:
        cells = [column.header, *column.texts]
        if any(map("".join(cells).__contains__, '",\r\n')):
            cells = ['"' + cell.replace('"', '""') + '"' for cell in cells]
        fields.append(cells)
    return "\n".join(map(",".join, zip(*fields, strict=True))) + "\n"
