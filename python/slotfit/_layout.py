"""A schedule as columns of Python values, for frames and plots."""

import contextlib
import datetime as dt
import zoneinfo
from dataclasses import dataclass
from typing import Any, NamedTuple

from ._columns import Column
from ._model import Model
from ._native import Handle, ffi, lib, text, texts

_EPOCH = dt.datetime(1970, 1, 1)
_MICROS_PER_DAY = 86_400_000_000


class Bar(NamedTuple):
    """One meeting of a job on one machine."""

    job: str
    machine: int
    start: Any
    end: Any  # when it leaves the machine, which may be after its stated end


@dataclass(frozen=True)
class Layout:
    columns: dict[str, list[Any]]  # id, machine, start, end, reason, then the carried ones
    machines: list[str]
    bars: list[Bar]


class _Times:
    """Turns ticks into numbers, dates, date-times, or time since the first midnight."""

    def __init__(self, model: Model) -> None:
        self.scale = lib.slotfit_model_time_scale(model.handle)
        zones = (column.zone() for column in model.job_columns)
        offset = dt.timezone(dt.timedelta(seconds=self.scale.utc_offset))
        self.zone = next(filter(None, zones), offset)
        if name := lib.slotfit_model_time_zone(model.handle):
            with contextlib.suppress(zoneinfo.ZoneInfoNotFoundError):  # such as +01:00
                self.zone = zoneinfo.ZoneInfo(text(name))

    def length(self, ticks: int) -> Any:
        unit = self.scale.ticks_per_unit
        if self.scale.kind == lib.SLOTFIT_TIME_NUMBER:
            return ticks if unit == 1 else ticks / unit
        return dt.timedelta(microseconds=ticks * _MICROS_PER_DAY // unit)

    def moment(self, ticks: int) -> Any:
        if self.scale.kind in (lib.SLOTFIT_TIME_NUMBER, lib.SLOTFIT_TIME_CLOCK):
            return self.length(ticks)
        moment = _EPOCH + self.length(ticks)
        if self.scale.zoned:
            return moment.replace(tzinfo=dt.timezone.utc).astimezone(self.zone)
        return moment


def _restored(cells: list[str | None], originals: dict[str, Any]) -> list[Any]:
    """Cells of a table that came from Python get their values back, so that frames can merge."""
    return [originals.get(cell, cell) if cell else None for cell in cells]


def _originals(column: Column | None) -> dict[str, Any]:
    return column.originals() if column else {}


def _seats(model: Model, result: Handle, job_count: int) -> list[tuple[int, int]]:
    """A job and its machine for each row of the schedule; a job left out has a negative one."""
    room = lib.slotfit_model_machine_count(model.handle)
    found = ffi.new("int32_t[]", room)
    return [
        (job, machine)
        for job in range(job_count)
        for count in [lib.slotfit_result_machines(result, job, found, room)]
        for machine in ffi.unpack(found, count) or [lib.SLOTFIT_NO_MACHINE]
    ]


def _meetings(result: Handle, job: int, machine: int, span: Handle) -> list[tuple[int, int]]:
    where = machine if machine >= 0 else lib.SLOTFIT_ANY_MACHINE
    meetings: list[tuple[int, int]] = []
    while lib.slotfit_result_meeting(result, job, where, len(meetings), span):
        meetings.append((span[0], span[1]))
    return meetings


def lay_out(model: Model, result: Handle, reasons: list[str | None]) -> Layout:
    """`reasons` has an entry for each job, or none if there is no schedule."""
    seats = _seats(model, result, len(reasons))
    jobs = [job for job, _ in seats]
    names = texts(lib.slotfit_model_job_name, model.handle)
    machines = texts(lib.slotfit_model_machine_name, model.handle)
    ids = _originals(model.settings.column(model.job_columns, "jobs", "id"))
    machine_ids = _originals(model.settings.column(model.machine_columns, "machines", "id"))
    placed = [machines[row] if row >= 0 else None for _, row in seats]
    columns: dict[str, list[Any]] = {
        "id": _restored([names[job] for job in jobs], ids),
        "machine": _restored(placed, machine_ids),
        "start": [],
        "end": [],
        "reason": [reasons[job] for job in jobs],
    }
    times = _Times(model)
    span, end = ffi.new("int64_t[2]"), ffi.new("int64_t *")
    bars: list[Bar] = []
    for job, machine in seats:
        meetings = [
            Bar(names[job], machine, times.moment(start), times.moment(release))
            for start, release in _meetings(result, job, machine, span)
        ]
        bars += meetings if machine >= 0 else []
        columns["start"].append(meetings[0].start if meetings else None)
        ends = lib.slotfit_result_stated_end(result, job, end)
        columns["end"].append(times.moment(end[0]) if ends else None)
    exact = {column.header.strip(): column for column in reversed(model.job_columns)}
    for index, header in enumerate(texts(lib.slotfit_model_carried_name, model.handle)):
        cells: list[str | None] = [
            text(lib.slotfit_result_carried(result, job, index)) for job in jobs
        ]
        columns[header] = _restored(cells, _originals(exact.get(header)))
    return Layout(columns, machines, bars)
