"""A case's tables as the peers' models need them: the jobs that each kind of machine can take.

It reads the benchmark's own tidy files, and shares nothing with slotfit's reader.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import numpy as np
from cases import Case, read_rows
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Cells = dict[str, str]
Schedule = dict[int, str]  # each placed job's machine

# What these models honour. Anything else is refused, or a peer would solve an easier problem. A
# name that ends in a colon stands for all that begin so.
OBJECTIVES = {"weight", "machines", "moves"}
COLUMNS = {
    "jobs": {"id", "start", "end", "deadline", "duration", "weight", "machines", "needs", "size"}
    | {"current", "required"},
    "machines": {"id", "count", "tags", "capacity", "cost", "buffer", "start", "end"},
    "closures": {"machine", "start", "end"},
}


class UnmodelledError(Exception):
    """The case has a rule that the peers' models lack."""


@dataclass
class Kind:
    """Machines of one cost that can take the same jobs at the same times. `end` has the buffer."""

    machines: list[str]
    cost: int
    job: Ints
    start: Ints
    end: Ints


@dataclass
class Instance:
    job_names: list[str]
    weight: Ints
    scale: int  # units of weight in 1
    required: Bools
    kinds: list[Kind]
    residents: dict[str, list[int]]  # the jobs that have not moved if they are on this machine

    def current_plan(self) -> Schedule | None:
        """As much of it as is still valid, unless that leaves out a required job."""
        plan: Schedule = {}
        for kind in self.kinds:
            for machine in kind.machines:
                own = np.flatnonzero(np.isin(kind.job, self.residents.get(machine, [])))
                free = -np.inf
                for at in own[np.argsort(kind.end[own])]:
                    if kind.start[at] >= free and int(kind.job[at]) not in plan:
                        plan[int(kind.job[at])], free = machine, kind.end[at]
        return plan if all(int(job) in plan for job in np.flatnonzero(self.required)) else None


def ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, dtype=np.int64)


def minutes(text: str) -> int:
    if text.lstrip("-").isdigit():
        return int(text)
    return int((datetime.fromisoformat(text) - datetime(2000, 1, 1)).total_seconds()) // 60


def listed(cell: str | None) -> list[str]:
    return cell.split("|") if cell else []


def merged(kinds: Iterable[Kind]) -> list[Kind]:
    distinct: dict[tuple[int, bytes, bytes, bytes], Kind] = {}
    for kind in kinds:
        key = (kind.cost, kind.job.tobytes(), kind.start.tobytes(), kind.end.tobytes())
        if key in distinct:
            distinct[key].machines += kind.machines
        elif len(kind.job):
            distinct[key] = kind
    return list(distinct.values())


def read_ptask(text: str) -> Instance:
    head, workers = re.split(r"Qualifications\s*=\s*\d+", re.sub(r"#.*", "", text))
    start, end = ints(map(int, re.split(r"Jobs\s*=\s*\d+", head)[1].split())).reshape(-1, 2).T
    tasks = [np.unique(ints(map(int, line.split()))) for line in re.split(r"\d+\s*:", workers)[1:]]
    kinds = merged(Kind([str(n)], 1, job, start[job], end[job]) for n, job in enumerate(tasks))
    names = [str(job) for job in range(len(start))]
    return Instance(names, np.ones_like(start), 1, np.ones(len(start), dtype=bool), kinds, {})


def read_table(name: str, path: str, known: dict[str, set[str]]) -> list[Cells]:
    rows = read_rows(Path(path))
    columns = {"".join(column.partition(":")[:2]) for row in rows[:1] for column in row}
    if unknown := columns - known.get(name, set()):
        raise UnmodelledError(f"the {name} table's {', '.join(sorted(unknown))}")
    if rows and "id" in rows[0] and len({row["id"] for row in rows}) < len(rows):
        raise UnmodelledError(f"rows of the {name} table that share an id")
    return rows


class Jobs:
    """The job table by columns."""

    def __init__(self, rows: list[Cells]) -> None:
        self.rows = rows
        self.end = ints(minutes(row.get("end") or row["deadline"]) for row in rows)
        self.size = ints(int(row.get("size") or 0) for row in rows)
        self.unrelated = [key[len("duration:") :] for key in rows[0] if key.startswith("duration:")]
        self.anywhere = np.array([not row.get("machines") for row in rows])
        self.naming: dict[str, list[int]] = defaultdict(list)
        for job, row in enumerate(rows):
            for name in listed(row.get("machines")):
                self.naming[name].append(job)
        self.needs, self.need = np.unique(
            [row.get("needs", "") for row in rows], return_inverse=True
        )
        self.start = None if self.unrelated else self.starts("duration")

    def starts(self, duration: str) -> Ints:
        if duration in self.rows[0]:
            return self.end - ints(int(row[duration]) for row in self.rows)
        return ints(minutes(row["start"]) for row in self.rows)

    def kind(self, machine: Cells, names: list[str], closures: Ints, buffer: int) -> Kind:
        start = self.starts(f"duration:{machine['id']}") if self.start is None else self.start
        if np.any(start >= self.end):
            raise UnmodelledError("jobs of length zero")
        tags = set(listed(machine.get("tags")))
        fits = self.anywhere.copy()
        for name in (machine["id"], names[0]):
            fits[self.naming.get(name, [])] = True
        fits &= np.array([tags.issuperset(listed(needs)) for needs in self.needs])[self.need]
        if machine.get("capacity"):
            fits &= self.size <= int(machine["capacity"])
        if machine.get("start"):
            fits &= start >= minutes(machine["start"])
        if machine.get("end"):
            fits &= self.end <= minutes(machine["end"])
        # Every closure that begins before the job ends must be over when it starts.
        begins, ends = np.sort(closures.reshape(-1, 2), axis=0).T
        fits &= np.searchsorted(begins, self.end) == np.searchsorted(ends, start, side="right")
        job, idle = np.flatnonzero(fits), int(machine.get("buffer") or buffer)
        return Kind(names, int(machine.get("cost") or 1), job, start[job], self.end[job] + idle)


def copies_of(machine: Cells) -> list[str]:
    count = int(machine.get("count") or 1)
    return [f"{machine['id']}#{n + 1}" for n in range(count)] if count != 1 else [machine["id"]]


def closed_times(closures: list[Cells]) -> dict[str, list[int]]:
    closed: dict[str, list[int]] = defaultdict(list)
    for row in closures:
        for name in listed(row["machine"]):
            closed[name] += [minutes(row["start"]), minutes(row["end"])]
    return closed


def scale_of(weights: Collection[Decimal]) -> int:
    scales: list[int] = [10**places for places in range(7)]
    return next(scale for scale in scales if all(weight * scale % 1 == 0 for weight in weights))


def required_jobs(rows: list[Cells], objective: str) -> Bools:
    every = objective not in ("weight", "time", "moves")
    return np.array([every or row.get("required") == "yes" for row in rows])


def read_kinds(jobs: Jobs, machines: list[Cells], closures: list[Cells], buffer: int) -> list[Kind]:
    closed = closed_times(closures)
    # Machines that are described alike are tested against the jobs only once.
    alike: dict[object, tuple[Cells, list[str], Ints]] = {}
    for machine in machines:
        for name in copies_of(machine):
            own = dict.fromkeys([machine["id"], name])
            times = tuple(time for key in own for time in closed[key])
            named = tuple(key for key in own if key in jobs.naming or jobs.unrelated)
            description = (tuple({**machine, "id": ""}.values()), times, named)
            alike.setdefault(description, (machine, [], ints(times)))[1].append(name)
    return merged(jobs.kind(*group, buffer) for group in alike.values())


def read_instance(case: Case) -> Instance:
    if unknown := set(case.objectives) - OBJECTIVES:
        raise UnmodelledError(f"the objective {', '.join(sorted(unknown))}")
    if not case.jobs.endswith(".csv"):
        return read_ptask(Path(case.jobs).read_text())
    rows = read_table("jobs", case.jobs, {"jobs": COLUMNS["jobs"] | {"duration:"}})
    tables = {name: read_table(name, path, COLUMNS) for name, path in case.tables.items()}
    jobs = Jobs(rows)
    machines = tables.get("machines") or [{"id": name} for name in jobs.unrelated or jobs.naming]
    kinds = read_kinds(jobs, machines, tables.get("closures", []), case.buffer_minutes)

    decimals = [Decimal(row.get("weight") or 1) for row in rows]
    scale = scale_of(decimals)
    weight = ints(int(weight * scale) for weight in decimals)
    required = required_jobs(rows, case.objectives[0])
    required |= case.target is not None and case.target * scale == weight.sum()
    copies = {machine["id"]: copies_of(machine) for machine in machines}
    residents = defaultdict(list)
    for job, row in enumerate(rows):
        if current := row.get("current"):
            for name in copies.get(current, [current]):
                residents[name].append(job)
    return Instance([row["id"] for row in rows], weight, scale, required, kinds, dict(residents))
