"""Random tables of 12 to 32 jobs that mix ties, blocks, travel and limits, under any objective.

Only slotfit's export knows their meaning, so they are just rows. Times are minutes from a Monday.
"""

import random
from dataclasses import dataclass
from pathlib import Path

from midsize import write_table

OBJECTIVES = ("weight", "time", "moves", "machines", "spare", "travel", "balance")
REQUIRING = OBJECTIVES[3:]
RULES = ("series", "same machine", "all or none", "machines needed", "buffers", "blocks", "travel")
OLDER = ("copies", "lists", "own weights", "windows", "required", "sizes", "current")
LIMITS = [
    (f"max {measure}", period)
    for measure in ("jobs", "time", "span")
    for period in ("", " per day", " per week")
]
WEEKDAYS = ("Mo", "Tu", "We", "Th", "Fr", "Sa", "Su")
DAY = 1440
STEP = 30  # minutes

Row = dict[str, object]


@dataclass
class Tables:
    jobs: list[Row]
    machines: list[Row]
    trips: list[Row] | None  # none at all allows no empty runs
    objectives: list[str]

    def required(self) -> set[object]:
        every = self.objectives[0] in REQUIRING
        return {job["id"] for job in self.jobs if every or job.get("required")}

    def write(self, folder: Path) -> list[str]:
        """Returns the arguments that name the tables and the objectives."""
        arguments = [write_table(folder / "jobs.csv", self.jobs)]
        arguments += ["--machines", write_table(folder / "machines.csv", self.machines)]
        if self.trips is not None:
            trips = write_table(folder / "travel.csv", self.trips) if self.trips else "none"
            arguments += ["--travel", trips]
        return [*arguments, "--objective", ",".join(self.objectives)]


class Drawing:
    def __init__(self, seed: int) -> None:
        self.rng = rng = random.Random(f"ruled {seed}")
        first = rng.choice(["weight", "weight", *OBJECTIVES])
        later = rng.sample([name for name in OBJECTIVES if name != first], rng.choice([0, 0, 1]))
        self.objectives = [first, *later]
        needs = {"travel": "travel", "spare": "sizes", "moves": "current"}
        self.features = {name for name in RULES + OLDER if rng.random() < 0.3}
        self.features |= {needs[name] for name in self.objectives if name in needs}
        self.limits = rng.sample(LIMITS, rng.choice([0, 0, 1, 2]))
        # Where every job is required, tight rules would leave only conflicts to test.
        self.roomy = first in REQUIRING
        # Routes and fair loads are slow to prove, above all among copies.
        hard = self.roomy or "travel" in self.features or "balance" in self.objectives
        self.job_count = rng.randint(12, 16) if hard else rng.randint(16, 32)
        self.features -= {"copies"} if "balance" in self.objectives else set()
        self.names = [f"M{number}" for number in range(rng.randint(3, 4) + self.roomy)]
        self.places = [f"P{number}" for number in range(rng.randint(2, 5))]
        load = rng.uniform(0.15, 0.35) if self.roomy else rng.uniform(0.5, 1.4)
        load /= 2 if "series" in self.features else 1
        self.days = min(max(round(self.job_count * 240 / (load * len(self.names) * DAY)), 1), 6)

    def now_and_then(self, feature: str, chance: float) -> bool:
        return feature in self.features and self.rng.random() < chance

    def length(self, least: int, most: int) -> str:
        return f"{STEP * self.rng.randint(least, most)}{'m' * ('series' in self.features)}"

    def times(self, start: int) -> Row:
        end = start + STEP * self.rng.randint(2, 14)
        if "series" not in self.features:
            shift = 5 * DAY  # so that a new week begins
            return {"start": start + shift, "end": end + shift}
        days = {
            start // DAY,
            *(self.rng.randrange(self.days) for _ in range(self.rng.randrange(3))),
        }
        start_time, end_time = (f"{time % DAY // 60:02}:{time % 60:02}" for time in (start, end))
        pattern = "".join(WEEKDAYS[day] for day in sorted(days))
        return {"days": pattern, "start time": start_time, "end time": end_time}

    def job(self, number: int) -> Row:
        """Jobs come roughly in order of time, so those that share a machine lie far apart."""
        rng, slots = self.rng, self.days * DAY // STEP
        row = self.times(STEP * int((number + rng.random()) * slots / self.job_count))
        row = {"id": f"j{number}", **row, "weight": rng.randint(1, 100)}
        if self.now_and_then("lists", 0.7):
            row["machines"] = "|".join(rng.sample(self.names, len(self.names) - 1))
        if self.now_and_then("own weights", 0.5):
            row[f"weight:{rng.choice(self.names)}"] = rng.randint(1, 100)
        if self.now_and_then("sizes", 1):
            row["size"] = rng.randint(0, 6)
        if self.now_and_then("required", 0.08):
            row["required"] = "yes"
        if self.now_and_then("current", 0.8):
            row["current"] = "|".join(rng.sample(self.names, rng.choice([1, 1, 2])))
        if self.now_and_then("same machine", 0.5):
            row["same machine"] = f"g{number % (self.job_count // 2)}"
        elif self.now_and_then("machines needed", 0.2):
            row["machines needed"] = 2
        if self.now_and_then("all or none", 0.5):
            row["all or none"] = f"g{rng.randrange(self.job_count // 5)}"
        if self.now_and_then("buffers", 0.5):
            row |= {"buffer before": self.length(0, 3), "buffer after": self.length(0, 3)}
        if "travel" in self.features:
            row |= {"start place": rng.choice(self.places), "end place": rng.choice(self.places)}
        return row

    def limit(self, measure: str, period: str) -> object:
        days = 1 if period == " per day" else self.days
        if measure == "max span":
            return self.length(24 * days, 48 * days)
        jobs = self.job_count / len(self.names) * days / self.days * (2 if self.roomy else 0.8)
        most = max(round(jobs * self.rng.uniform(0.6, 1.2)), 1)
        return most if measure == "max jobs" else self.length(8 * most, 8 * most + 7)

    def machine(self, name: str) -> Row:
        rng = self.rng
        row: Row = {"id": name, "cost": rng.randint(1, 9)}
        if self.now_and_then("copies", 0.5):
            row["count"] = 2
        if self.now_and_then("sizes", 1):
            row["capacity"] = rng.randint(5, 9)
        if self.now_and_then("buffers", 0.3):
            row["buffer"] = self.length(1, 2)
        if "series" not in self.features and self.now_and_then("windows", 0.4):
            row |= {"start": 5 * DAY + STEP * rng.randint(0, 20), "end": (5 + self.days) * DAY}
        if self.now_and_then("blocks", 0.3):
            row["blocks"] = rng.choice(self.names)
        if self.now_and_then("travel", 0.4):
            row |= {"start place": rng.choice(self.places), "end place": rng.choice(self.places)}
        return row | {"".join(limit): self.limit(*limit) for limit in self.limits}

    def trips(self) -> list[Row] | None:
        if "travel" not in self.features:
            return None
        listed = self.rng.choice([0.9, 1, 1] if self.roomy else [0, 0.4, 0.8])
        return [
            {"from": origin, "to": goal, "time": self.length(0, 5), "cost": self.rng.randint(0, 30)}
            for origin in self.places
            for goal in self.places
            if origin != goal and self.rng.random() < listed
        ]


def draw(seed: int) -> Tables:
    drawing = Drawing(seed)
    jobs = [drawing.job(number) for number in range(drawing.job_count)]
    machines = [drawing.machine(name) for name in drawing.names]
    return Tables(jobs, machines, drawing.trips(), drawing.objectives)
