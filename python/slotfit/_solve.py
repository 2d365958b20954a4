"""Solving, with progress and Ctrl-C."""

import queue
import sys
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._check import schedule_source
from ._model import Model
from ._native import Handle, call, constant, create, exact, ffi, lib, plain, text
from ._result import Result, update_format
from ._sources import PathLike, Table


@dataclass(frozen=True)
class Progress:
    """How a solve stands on its first objective. `best` is None until there is a schedule."""

    objective: str
    best: int | float | None
    bound: int | float
    gap: float
    seconds: float


class Interrupted(KeyboardInterrupt):
    """The KeyboardInterrupt that ended a solve. `result` holds the best found until then."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result


class _Search(threading.Thread):
    """Runs the solver on a thread of its own, since Python handles signals only between calls."""

    def __init__(self, model: Model, reports: bool, logs: bool) -> None:
        super().__init__(name="slotfit", daemon=True)
        self._model = model
        self._outcome: Result | BaseException = RuntimeError("the search did not run")
        self._ended = threading.Event()
        self.events: queue.SimpleQueue[Progress | str | None] = queue.SimpleQueue()
        self._flag = ffi.new("bool *")
        lib.slotfit_python_watch(model.options, self._flag)
        self._reports, self._logs = reports, logs

    def run(self) -> None:
        model = self._model
        try:
            if self._reports:
                callback = ffi.callback("slotfit_progress_callback", self._report)
                lib.slotfit_options_on_progress(model.options, callback, ffi.NULL)
            if self._logs:
                log = ffi.callback("slotfit_log_callback", self._log)
                lib.slotfit_options_on_log(model.options, log, ffi.NULL)
            handle = create("result", lib.slotfit_solve, model.handle, model.options)
            self._outcome = Result(model, handle)
        except BaseException as error:
            self._outcome = error
        self._ended.set()
        self.events.put(None)

    def _report(self, _context: Handle, now: Handle) -> None:
        best = plain(exact(now.best)) if now.has_schedule else None
        bound = plain(exact(now.bound))
        self.events.put(Progress(text(now.objective), best, bound, now.gap, now.seconds))

    def _log(self, _context: Handle, line: Handle) -> None:
        self.events.put(text(line))

    def ask_to_stop(self) -> None:
        lib.slotfit_python_raise(self._flag)

    def result(self) -> Result:
        self._ended.wait()
        if isinstance(self._outcome, BaseException):
            raise self._outcome
        return self._outcome


def solve(
    jobs: Table,
    machines: Table | int = None,
    closures: Table = None,
    *,
    travel: Table = None,
    progress: Callable[[Progress], object] | None = None,
    update: PathLike | None = None,
    start: Table | Result = None,
    verbose: bool = False,
    **options: Any,
) -> Result:
    """Finds the best schedule.

    A table is a path (CSV, xlsx or iCalendar), a list of dicts, a dict of lists, or a frame of
    pandas, Polars or Arrow; `machines` may also be a number of identical machines. The options are
    the flags of `slotfit solve`, with underscores: `buffer="45m"`, `objective="weight,machines"`,
    `time_limit=10`, `column={"start": "Arrival"}` and so on. `update` saves `Result.to_update` to
    that path, if there is a schedule. `start` is a schedule to begin from, as a table or a Result.
    `travel` is a table of trips, a dict such as `{("A", "B"): "15m"}`, or "none" for no empty runs.
    `verbose` prints the log on standard error, and keeps it as `Result.log`.

    `progress` is called on this thread as the search improves, and stops it by returning True.
    Ctrl-C raises `Interrupted`, a KeyboardInterrupt that holds the best result so far.
    """
    options = {"updatable": True, "verbose": verbose, "travel": travel, **options}
    model = Model(jobs, machines, closures, options)
    if start is not None:
        source = schedule_source(start)
        call(lib.slotfit_options_set_start, model.options, source.pointer)
    if update is not None:
        form = constant("FORMAT", update_format(update, model.job_path))
        call(lib.slotfit_model_can_write, model.handle, form)
    result = _search(model, progress, verbose)
    if update is not None and result.has_schedule:
        result.to_update(update)
    return result


def _is_true(answer: Any) -> bool:
    """Not whatever is truthy, such as the count that a file's `write` returns."""
    return answer is True or (getattr(answer, "dtype", None) == "bool" and bool(answer))


def _search(model: Model, progress: Callable[[Progress], object] | None, logs: bool) -> Result:
    search = _Search(model, progress is not None, logs)
    try:
        search.start()
        while event := search.events.get():
            if isinstance(event, str):
                print(event, file=sys.stderr)
            elif progress and _is_true(progress(event)):
                search.ask_to_stop()
    except BaseException as error:
        search.ask_to_stop()
        if search.ident is None:
            raise
        result = search.result()
        if isinstance(error, KeyboardInterrupt):
            raise Interrupted(result) from None
        raise
    return search.result()
