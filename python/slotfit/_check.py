"""Checking a schedule, and exporting the model for other solvers."""

import json
import os
from dataclasses import dataclass
from typing import Any

from ._errors import UsageError
from ._model import Model
from ._native import capture, ffi, lib
from ._result import Result
from ._sources import File, PathLike, Source, Table, saved


@dataclass(frozen=True)
class Report:
    """What `check` found; true if it passed. `details` is the output of `slotfit check --json`."""

    passed: bool
    violations: list[dict[str, Any]]  # each with line, kind, id and message
    details: dict[str, Any]

    def __bool__(self) -> bool:
        return self.passed


def schedule_source(schedule: Table | Result) -> Source:
    if isinstance(schedule, Result):
        schedule = File("schedule", schedule.to_csv().encode())
    return Source(schedule, "schedule")


def check(
    jobs: Table,
    schedule: Table | Result,
    machines: Table | int = None,
    closures: Table = None,
    *,
    certificate: PathLike | File | None = None,
    **options: Any,
) -> Report:
    """Checks a schedule, and a certificate if one is given, against the tables."""
    model = Model(jobs, machines, closures, options)
    sources = schedule_source(schedule), Source(certificate, "certificate")
    passed = ffi.new("bool *")
    arguments = model.handle, model.options, sources[0].pointer, sources[1].pointer, True
    details = json.loads(capture(lib.slotfit_check, *arguments, after=(passed,)))
    return Report(passed[0], details["violations"], details)


def export(
    jobs: Table,
    machines: Table | int = None,
    closures: Table = None,
    *,
    path: PathLike | None = None,
    format: str | None = None,
    **options: Any,
) -> str:
    """The model as "lp" or "mps" text, also saved to `path`, whose ending is the default format."""
    name = (format or (os.fspath(path).rpartition(".")[2] if path else "lp")).lower()
    formats = {"lp": lib.SLOTFIT_EXPORT_LP, "mps": lib.SLOTFIT_EXPORT_MPS}
    if name not in formats:
        raise UsageError(f"cannot export as {name!r}; give format='lp' or format='mps'")
    model = Model(jobs, machines, closures, options)
    return saved(capture(lib.slotfit_export, model.handle, model.options, formats[name]), path)
