"""Random instances of 30 to 150 jobs, crowded enough to need a search, and their rules."""

import csv
import random
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

OBJECTIVES = ("weight", "machines", "moves")


@dataclass
class Kind:
    """A row of the machine table."""

    name: str
    count: int
    cost: int
    buffer: int
    capacity: int
    tags: set[str]
    window: tuple[int, int] | None
    closure: tuple[int, int] | None

    def machines(self) -> list[str]:
        if self.count == 1:
            return [self.name]
        return [f"{self.name}#{copy + 1}" for copy in range(self.count)]


@dataclass
class Job:
    name: str
    end: int
    duration: int
    weight: int
    size: int = 0
    needs: str = ""
    kinds: list[str] = field(default_factory=list)
    durations: dict[str, int] = field(default_factory=dict)
    weights: dict[str, int] = field(default_factory=dict)
    current: str = ""
    required: bool = False
    locked: bool = False

    def is_home(self, machine: str) -> bool:
        return self.current in (machine, machine.partition("#")[0])


class Option(NamedTuple):
    """A job on a machine. The machine is busy until `free`, which includes its buffer."""

    start: int
    free: int
    weight: int
    stays: bool


@dataclass
class Instance:
    kinds: list[Kind]
    jobs: list[Job]
    objectives: list[str]

    def costs(self) -> dict[str, int]:
        return {machine: kind.cost for kind in self.kinds for machine in kind.machines()}

    def required(self) -> set[str]:
        every = self.objectives[0] == "machines"
        return {job.name for job in self.jobs if every or job.required or job.locked}

    def options(self) -> dict[tuple[str, str], Option]:
        """By job and machine."""
        found = {}
        for job in self.jobs:
            for kind in self.kinds:
                start = job.end - job.durations.get(kind.name, job.duration)
                if not fits(job, kind, start):
                    continue
                weight = job.weights.get(kind.name, job.weight)
                for machine in kind.machines():
                    if job.is_home(machine) or not job.locked:
                        found[job.name, machine] = Option(
                            start, job.end + kind.buffer, weight, job.is_home(machine)
                        )
        return found


def fits(job: Job, kind: Kind, start: int) -> bool:
    return (
        (not job.kinds or kind.name in job.kinds)
        and (not job.needs or job.needs in kind.tags)
        and job.size <= kind.capacity
        and (kind.window is None or (kind.window[0] <= start and job.end <= kind.window[1]))
        and (kind.closure is None or job.end <= kind.closure[0] or kind.closure[1] <= start)
    )


def draw_kind(rng: random.Random, number: int, features: set[str], horizon: int) -> Kind:
    """The first kind can take any job, so that few jobs have nowhere to go."""
    limited = features if number > 0 else set()
    opens, closes = rng.randint(0, horizon // 2), rng.randint(0, horizon)
    return Kind(
        name=f"M{number}",
        count=rng.randint(1, 3) if "copies" in features else 1,
        cost=rng.randint(0, 9) if "costs" in features else 1,
        buffer=rng.randint(0, 4) if "buffers" in features else 0,
        capacity=rng.randint(5, 9) if "sizes" in limited else 9,
        tags=set(rng.sample("abc", 2)) if "tags" in limited else set("abc"),
        window=(opens, opens + horizon) if "windows" in limited and rng.random() < 0.5 else None,
        closure=(closes, closes + 20) if "closures" in limited and rng.random() < 0.5 else None,
    )


def draw_job(rng: random.Random, name: str, kinds: list[Kind], features: set[str], end: int) -> Job:
    duration = rng.randint(5, 45)
    job = Job(name, end, duration, 1)
    if "weights" in features:
        job.weight = duration if "proportional" in features else rng.randint(1, 100)
    if "lists" in features:
        job.kinds = [kind.name for kind in rng.sample(kinds, rng.randint(2, len(kinds)))]
    for kind in job.kinds or [kind.name for kind in kinds]:
        if "durations" in features:
            job.durations[kind] = rng.randint(duration // 2, duration * 3 // 2)
        if "own weights" in features and rng.random() < 0.5:
            job.weights[kind] = job.weight + rng.randint(0, 10)
    job.size = rng.randint(0, 7) if "sizes" in features else 0
    job.needs = rng.choice(["", "a", "b", "c"]) if "tags" in features else ""
    job.required = "required" in features and rng.random() < 0.2
    if "current" in features and rng.random() < 0.8:
        home = rng.choice([kind for kind in kinds if not job.kinds or kind.name in job.kinds])
        job.current = rng.choice([home.name, *home.machines()])
        job.locked = "locks" in features and rng.random() < 0.03
    return job


def draw(seed: int) -> Instance:
    rng = random.Random(seed)
    objectives = ["weight"] if rng.random() < 0.3 else rng.sample(OBJECTIVES, rng.randint(1, 3))
    rare = ["copies", "costs", "buffers", "sizes", "tags", "windows", "closures", "durations"]
    rare += ["own weights", "proportional", "required", "locks"]
    features = {name for name in rare if rng.random() < 0.3}
    features |= {name for name in ("lists", "weights") if rng.random() < 0.75}
    if "moves" in objectives:
        features.add("current")

    # HiGHS is slow on the later objectives of a list.
    job_count = rng.randint(30, 150 if len(objectives) == 1 else 70)
    kind_count = rng.randint(2, 4) if "copies" in features else rng.randint(3, 7)
    machines = kind_count * (2 if "copies" in features else 1)
    load = rng.uniform(0.9, 2.0)
    ends = [rng.random() for _ in range(job_count)]
    if objectives[0] == "machines":
        # Every job must be placed, so spread them evenly, with machines to spare.
        kind_count, load = kind_count + 3, rng.uniform(0.4, 0.8)
        ends = [(number + 2 * end) / job_count for number, end in enumerate(ends)]
    horizon = round(25 * job_count / (load * machines))
    kinds = [draw_kind(rng, number, features, horizon) for number in range(kind_count)]
    jobs = [
        draw_job(rng, f"j{number}", kinds, features, 70 + round(end * horizon))
        for number, end in enumerate(ends)
    ]
    return Instance(kinds, jobs, objectives)


def write_table(path: Path, rows: list[dict[str, object]]) -> str:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
        writer.writeheader()
        writer.writerows(rows)
    return str(path)


def job_row(job: Job) -> dict[str, object]:
    return {
        "id": job.name,
        "end": job.end,
        "duration": job.duration,
        "weight": job.weight,
        "size": job.size,
        "needs": job.needs,
        "machines": "|".join(job.kinds),
        "current": job.current,
        "required": "yes" if job.required else "no",
        "locked": "yes" if job.locked else "no",
        **{f"duration:{kind}": value for kind, value in job.durations.items()},
        **{f"weight:{kind}": value for kind, value in job.weights.items()},
    }


def kind_row(kind: Kind) -> dict[str, object]:
    start, end = kind.window or ("", "")
    return {
        "id": kind.name,
        "count": kind.count if kind.count > 1 else "",
        "cost": kind.cost,
        "buffer": kind.buffer,
        "capacity": kind.capacity,
        "tags": "|".join(sorted(kind.tags)),
        "start": start,
        "end": end,
    }


def write(instance: Instance, folder: Path) -> list[str]:
    """Writes the tables, and returns the arguments of `slotfit solve` that name them."""
    arguments = [
        write_table(folder / "jobs.csv", [job_row(job) for job in instance.jobs]),
        "--machines",
        write_table(folder / "machines.csv", [kind_row(kind) for kind in instance.kinds]),
        "--objective",
        ",".join(instance.objectives),
    ]
    closures: list[dict[str, object]] = [
        {"machine": kind.name, "start": kind.closure[0], "end": kind.closure[1]}
        for kind in instance.kinds
        if kind.closure
    ]
    if closures:
        arguments += ["--closures", write_table(folder / "closures.csv", closures)]
    return arguments
