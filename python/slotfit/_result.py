"""What a solve found."""

import contextlib
import json
import os
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, get_args

from ._cells import optional
from ._errors import Error, UsageError
from ._layout import Layout, lay_out
from ._model import Model
from ._native import Handle, capture_bytes, constant, exact, ffi, lib, plain, text
from ._plot import plot
from ._sources import WORKBOOK_ENDINGS, File, PathLike, saved

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
Figure = Literal[
    "weight",
    "machines_used",
    "cost",
    "moves",
    "bound",
    "machines",
    "time",
    "spare",
    "travel",
    "balance",
]

_STATUSES: dict[int, Status] = {
    lib.SLOTFIT_OPTIMAL: "optimal",
    lib.SLOTFIT_FEASIBLE: "feasible",
    lib.SLOTFIT_INFEASIBLE: "infeasible",
    lib.SLOTFIT_UNKNOWN: "unknown",
}
_FORMATS = (
    "CSV",
    "JSON",
    "HTML",
    "SUMMARY",
    "CERTIFICATE",
    "XLSX",
    "ICS",
    "UPDATE_CSV",
    "UPDATE_XLSX",
    "LOG",
)


def update_format(path: PathLike | None, job_path: str | None) -> str:
    """The job table's own file must stay the kind that it is; any other goes by its ending."""
    name = "" if path is None else os.fspath(path)
    if name.lower().endswith(".ics"):
        raise UsageError("an update is a table; name a CSV or xlsx file, or use to_ics")
    with contextlib.suppress(OSError):
        if job_path and os.path.samefile(name, job_path):
            return "UPDATE"
    return "UPDATE_XLSX" if name.lower().endswith(WORKBOOK_ENDINGS) else "UPDATE_CSV"


@dataclass(frozen=True)
class Objective:
    """One of the list. Its bound holds given the values of those before it."""

    name: str
    value: int | float | None
    bound: int | float | None


class Result:
    """The outcome of `solve`. Without a schedule, the figures of one are None and the gap is 1.

    Figures are ints when whole and floats otherwise; `exact` gives them as Decimals.
    """

    def __init__(self, model: Model, handle: Handle) -> None:
        self._handle, self._model = handle, model
        self._written: dict[str, bytes] = {}
        self.status: Status = _STATUSES[lib.slotfit_result_status(handle)]
        self.has_schedule: bool = lib.slotfit_result_has_schedule(handle)
        self.gap: float = lib.slotfit_result_gap(handle)
        self.seconds: float = lib.slotfit_result_seconds(handle)
        count = ffi.new("int32_t *")
        jobs = lib.slotfit_result_conflict(handle, count)
        self.conflict: list[str] = [
            text(lib.slotfit_model_job_name(model.handle, jobs[at])) for at in range(count[0])
        ]
        figures = ["weight", "machines_used", "cost", "moves"] if self.has_schedule else []
        self._figures = {
            name: exact(lib.slotfit_result_figure(handle, constant("FIGURE", name)))
            for name in figures + ([] if self.conflict else ["bound"])
        }
        self.weight = self._plain("weight")
        self.machines_used = self._plain("machines_used")
        self.cost = self._plain("cost")
        self.moves = self._plain("moves")
        self.bound = self._plain("bound")
        self.objectives: list[Objective] = []
        found = ffi.new("slotfit_objective *")
        while lib.slotfit_result_objective(handle, len(self.objectives), found):
            value = plain(exact(found.value)) if self.has_schedule else None
            bound = None if self.conflict else plain(exact(found.bound))
            self.objectives.append(Objective(text(found.name), value, bound))

    def exact(self, figure: Figure) -> Decimal | None:
        """A figure or an objective's total; None where the plain figure would be."""
        if figure not in get_args(Figure):
            raise UsageError(
                f"no figure is named {figure!r}; give one of {', '.join(get_args(Figure))}"
            )
        name = "cost" if figure == "machines" else figure
        if name in self._figures or name == "bound" or not self.has_schedule:
            return self._figures.get(name)
        totals = json.loads(self._write("JSON"), parse_float=Decimal)
        if name not in totals:
            raise UsageError(
                f"{name} was not measured; add it to the objective, as in 'weight,{name}'"
            )
        return Decimal(totals[name])

    @property
    def method(self) -> str:
        return str(self._document["method"])

    @property
    def log(self) -> str:
        """Each gain and each engine's work; empty without `verbose=True`."""
        return self._write("LOG")

    @property
    def details(self) -> dict[str, Any]:
        """The rest of the command's JSON, such as `ended_by` and `conflict_reason`."""
        return {key: value for key, value in self._document.items() if key != "schedule"}

    @cached_property
    def schedule(self) -> list[dict[str, Any]]:
        """One dict for each job, in input order, with id, machine, start, end and reason; and
        with from, if it has moved; and with machines, if it needs several."""
        blank = dict.fromkeys(("id", "machine", "start", "end", "reason"))
        return [blank | row for row in self._document.get("schedule") or ()]

    def summary(self) -> str:
        return self._write("SUMMARY")

    def to_csv(self, path: PathLike | None = None) -> str:
        """The schedule as the command writes it. Like its siblings, also saves it to `path`."""
        return saved(self._write("CSV"), path)

    def to_json(self, path: PathLike | None = None) -> str:
        return saved(self._write("JSON"), path)

    def to_html(self, path: PathLike | None = None) -> str:
        return saved(self._write("HTML"), path)

    def to_ics(self, path: PathLike | None = None) -> str:
        return saved(self._write("ICS"), path)

    def to_xlsx(self, path: PathLike | None = None) -> File:
        """A workbook with the schedule and a summary."""
        return self._file("XLSX", "schedule.xlsx", path)

    def to_update(self, path: PathLike | None = None) -> File:
        """The job table again, with the new machines as `current`: tomorrow's input."""
        job_path = self._model.job_path if self._handle is not None else None
        return self._file(update_format(path, job_path), "jobs", path)

    def to_certificate(self, path: PathLike | None = None) -> str:
        """Prices that prove a bound; needs `certify=True` in `solve`."""
        return saved(self._write("CERTIFICATE"), path)

    def to_pandas(self) -> Any:
        """The schedule with real times, and the job table's own columns. A job has a row for
        each of its machines, and a series the times of its first meeting."""
        pandas = optional("pandas", "pandas")
        # Beside a missing value, whole numbers would otherwise turn into floats.
        return pandas.DataFrame(
            {
                name: pandas.array(values, "Int64") if _has_gaps_in_integers(values) else values
                for name, values in self._layout.columns.items()
            }
        )

    def to_polars(self) -> Any:
        return optional("polars", "polars").DataFrame(self._layout.columns, strict=False)

    def plot(self, ax: Any = None) -> Any:
        """Draws a Gantt chart on matplotlib axes, new ones by default, and returns them."""
        first = self.objectives[0]
        outcome = f", {first.name} {first.value}" if self.has_schedule else ""
        return plot(self._layout, self.status + outcome, ax)

    def __repr__(self) -> str:
        figures = "".join(f" {name}={value}" for name, value in self._figures.items())
        return f"<slotfit.Result {self.status}{figures}>"

    def __getstate__(self) -> dict[str, Any]:
        """Writes out all that the C objects could be asked for, since they cannot travel."""
        for name in _FORMATS:
            with contextlib.suppress(Error):
                self._bytes(name)
        state = {**vars(self), "_layout": self._layout, "_handle": None, "_model": None}
        return {key: value for key, value in state.items() if key not in ("schedule", "_document")}

    def _plain(self, figure: Figure) -> int | float | None:
        value = self.exact(figure)
        return None if value is None else plain(value)

    def _file(self, form: str, name: str, path: PathLike | None) -> File:
        file = File(name if path is None else os.fspath(path), self._bytes(form))
        if path is not None:
            file.save(path)
        return file

    def _write(self, name: str) -> str:
        return self._bytes(name).decode("utf-8", "replace")

    def _bytes(self, name: str) -> bytes:
        if name not in self._written:
            if self._handle is None:
                raise UsageError(f"this result has no {name.lower()}")
            form = constant("FORMAT", name)
            self._written[name] = capture_bytes(lib.slotfit_result_write, self._handle, form)
        return self._written[name]

    @cached_property
    def _document(self) -> dict[str, Any]:
        return dict(json.loads(self._write("JSON")))

    @cached_property
    def _layout(self) -> Layout:
        return lay_out(self._model, self._handle, [row["reason"] for row in self.schedule])


def _has_gaps_in_integers(values: list[Any]) -> bool:
    return set(map(type, values)) == {int, type(None)}
