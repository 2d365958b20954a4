"""A case as the peers see it: options in pools of identical machines.

It reads the benchmark's own tidy files, and shares nothing with slotfit's reader.
"""

import heapq
import re
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import numpy as np
from cases import Case, read_rows
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Option = tuple[int, int, int, bool]  # job, start, end, and whether the job stays where it is


@dataclass
class Problem:
    """The arrays have an entry for each option, by pool. Every objective is folded into `value`,
    less 1 for each machine used if `counts_machines`, and the total is maximised."""

    job_names: list[str]
    pools: list[list[str]]
    job: Ints
    pool: Ints
    start: Ints
    end: Ints
    value: Ints
    counts_machines: bool
    all_required: bool
    target: int | None
    priority: int  # what a unit of weight is worth beside the second objective
    scale: int  # units of weight in 1

    def first_objective(self, total: float) -> float:
        """For a schedule's total, or for a bound on it."""
        whole = int(np.floor(total + 1e-6 + 1e-12 * abs(total)))
        if self.priority == 0:
            return -whole
        return (
            -(-whole // self.priority) if self.counts_machines else whole // self.priority
        ) / self.scale

    def copies(self) -> Ints:
        return np.array([len(machines) for machines in self.pools], dtype=np.int64)

    def cliques(self) -> tuple[Ints, Ints, Ints]:
        """Each option's first clique and the one after its last, and each clique's pool. The
        cliques are the maximal ones that can be overfull."""
        count = len(self.job)
        pools = np.concatenate([self.pool, self.pool])
        order = np.lexsort((np.concatenate([self.end, self.start]), pools))
        starts = order >= count
        running = np.cumsum(np.where(starts, 1, -1))
        room = 0 if self.counts_machines else self.copies()[pools[order]]
        peaks = starts & ~np.roll(starts, -1) & (running > room)
        before = np.empty(2 * count, dtype=np.int64)
        before[order] = np.cumsum(peaks) - peaks
        return before[count:], before[:count], pools[order][peaks]

    def write_schedule(self, taken: Ints, path: Path) -> None:
        """Names the copies, using as few of each pool as can be."""
        machine_of = {}
        free = [list(range(len(machines))) for machines in self.pools]
        busy: list[list[tuple[int, int]]] = [[] for _ in self.pools]
        for option in taken[np.argsort(self.start[taken])]:
            pool = self.pool[option]
            while busy[pool] and busy[pool][0][0] <= self.start[option]:
                heapq.heappush(free[pool], heapq.heappop(busy[pool])[1])
            copy = heapq.heappop(free[pool]) if free[pool] else 0
            heapq.heappush(busy[pool], (int(self.end[option]), copy))
            machine_of[int(self.job[option])] = self.pools[pool][copy]
        rows = [f"{name},{machine_of.get(job, '')}\n" for job, name in enumerate(self.job_names)]
        path.write_text("id,machine\n" + "".join(rows))


def spread(first: Ints, end: Ints) -> tuple[Ints, Ints]:
    """Every pair of an index and a number in that index's range, by index."""
    index = np.repeat(np.arange(len(first)), end - first)
    return index, np.arange(len(index)) - np.repeat(np.cumsum(end - first) - end, end - first)


def minutes(text: str) -> int:
    if text.lstrip("-").isdigit():
        return int(text)
    return int((datetime.fromisoformat(text) - datetime(2000, 1, 1)).total_seconds()) // 60


def read_ptask(path: Path) -> tuple[int, dict[str, list[Option]]]:
    text = re.sub(r"#.*", "", path.read_text())
    head, workers = re.split(r"Qualifications\s*=\s*\d+", text)
    times = [int(word) for word in re.split(r"Jobs\s*=\s*\d+", head)[1].split()]
    options = {}
    for worker, tasks in enumerate(re.split(r"\d+\s*:", workers)[1:]):
        jobs = sorted({int(word) for word in tasks.split()})
        options[str(worker)] = [(job, times[2 * job], times[2 * job + 1], False) for job in jobs]
    return len(times) // 2, options


def options_by_machine(case: Case, rows: list[dict[str, str]]) -> dict[str, list[Option]]:
    machines = [
        (row["id"], set(row["tags"].split("|")), int(row.get("capacity") or 1 << 62))
        for row in (read_rows(Path(case.machines)) if case.machines else [])
    ]
    options = defaultdict(list)
    for job, row in enumerate(rows):
        end = minutes(row.get("end") or row["deadline"])
        starts = {
            key.removeprefix("duration:"): end - int(cell)
            for key, cell in row.items()
            if key.startswith("duration:")
        }
        if not starts:
            needs, size = set(row.get("needs", "").split("|")) - {""}, int(row.get("size", 0))
            names = [name for name, tags, seats in machines if needs <= tags and size <= seats]
            start = minutes(row["start"]) if "start" in row else end - int(row["duration"])
            starts = dict.fromkeys(names if machines else row["machines"].split("|"), start)
        current = row.get("current") if "moves" in case.objective else None
        for name, start in starts.items():
            options[name].append((job, start, end + case.buffer_minutes, name == current))
    return options


def read_problem(case: Case) -> Problem:
    if case.objective == "machines":
        count, options = read_ptask(Path(case.jobs))
        names, decimals = [str(job) for job in range(count)], [Decimal(0)] * count
    else:
        rows = read_rows(Path(case.jobs))
        options = options_by_machine(case, rows)
        names, decimals = (
            [row["id"] for row in rows],
            [Decimal(row.get("weight", 1)) for row in rows],
        )
    scale = next(10**n for n in range(7) if all(weight * 10**n % 1 == 0 for weight in decimals))
    weights = np.array([int(weight * scale) for weight in decimals], dtype=np.int64)

    machine_rows = read_rows(Path(case.machines)) if case.machines else []
    counts = {row["id"]: int(row.get("count", 1)) for row in machine_rows}
    pools: dict[tuple[Option, ...], list[str]] = defaultdict(list)
    for name, listed in options.items():
        count = counts.get(name, 1)
        if listed:
            pools[tuple(listed)] += (
                [f"{name}#{n + 1}" for n in range(count)] if count > 1 else [name]
            )
    job, start, end, stays = np.concatenate([np.array(key, dtype=np.int64) for key in pools]).T
    if np.any(start >= end):
        raise ValueError(f"{case.name}: the peers' models have no jobs of length zero")

    priority = {
        "machines": 0,
        "weight": 1,
        "weight,machines": sum(map(len, pools.values())) + 1,
        "weight,moves": len(names) + 1,
    }[case.objective]
    needs_every_job = case.target is not None and case.target * scale == weights.sum()
    return Problem(
        job_names=names,
        pools=list(pools.values()),
        job=job,
        pool=np.repeat(np.arange(len(pools)), [len(key) for key in pools]),
        start=start,
        end=end,
        value=weights[job] * priority + stays,
        counts_machines="machines" in case.objective,
        all_required=priority == 0 or needs_every_job,
        target=None if case.target is None or needs_every_job else case.target * scale,
        priority=priority,
        scale=scale,
    )
