"""A case's tables with the rules that instance.py leaves out, machine by machine."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np
from cases import Case
from instance import (
    COLUMNS,
    Bools,
    Cells,
    Ints,
    Jobs,
    UnmodelledError,
    closed_times,
    copies_of,
    ints,
    listed,
    minutes,
    read_table,
    required_jobs,
    scale_of,
)

OBJECTIVES = {"weight", "machines", "moves", "time", "travel", "balance"}
LIMITS = ("max jobs", "max time", "max span")
PLACES = {"start place", "end place"}
RULED_COLUMNS = {
    "jobs": COLUMNS["jobs"] | PLACES | {"same machine", "all or none", "weight:"},
    "machines": COLUMNS["machines"] | PLACES | {"blocks", *LIMITS},
    "closures": COLUMNS["closures"],
    "travel": {"from", "to", "time", "cost"},
}
ANYWHERE = ""

Trip = tuple[int, int]  # time and cost


@dataclass
class Machine:
    name: str
    row: str  # the id that it shares with its copies
    fits: Bools  # for each job, like the next
    weight: Ints
    cost: int
    buffer: int
    limits: dict[str, int]
    blocks: set[str]
    start_place: str
    end_place: str

    def traits(self) -> Hashable:
        """Equal for machines that differ at most in their names, blocks and start places."""
        jobs = self.fits.tobytes(), self.weight.tobytes()
        return *jobs, self.cost, self.buffer, tuple(self.limits.items()), self.end_place


def read_trips(rows: list[Cells]) -> dict[str, dict[str, Trip]]:
    trips: dict[str, dict[str, Trip]] = defaultdict(dict)
    for row in rows:
        if row["time"] == "no":
            raise UnmodelledError("trips that are listed as impossible")
        time = int(row["time"])
        trips[row["from"]][row["to"]] = trip = time, int(row.get("cost") or time)
        trips[row["to"]].setdefault(row["from"], trip)
    return trips


class Rules:
    def __init__(self, case: Case) -> None:
        if unknown := set(case.objectives) - OBJECTIVES:
            raise UnmodelledError(f"the objective {', '.join(sorted(unknown))}")
        if "machines" not in case.tables:
            raise UnmodelledError("these rules without a table of machines")
        paths = {"jobs": case.jobs, **case.tables}
        tables = {name: read_table(name, path, RULED_COLUMNS) for name, path in paths.items()}
        self.objectives, self.rows = case.objectives, tables["jobs"]
        jobs = Jobs(self.rows)
        self.start, self.end = jobs.starts("duration"), jobs.end
        self.required = required_jobs(self.rows, case.objectives[0])
        self.machines = self.read_machines(jobs, tables, case.buffer_minutes)
        self.travels = "travel" in tables
        self.trips = read_trips(tables.get("travel", []))
        for place in {*self.column("start place"), *self.column("end place")}:
            self.trips[place].setdefault(place, (0, 0))
        if self.travels and (
            ANYWHERE in self.trips
            or any(m.get("start") or m.get("end") for m in tables["machines"])
        ):
            raise UnmodelledError("travel with working windows, or with jobs that have no place")

    def column(self, name: str) -> list[str]:
        return [row.get(name, "") for row in self.rows]

    @cached_property
    def weights(self) -> dict[str, dict[int, Decimal]]:
        """The cells that are filled, by column and job."""
        names = ["weight", *(name for name in self.rows[0] if name.startswith("weight:"))]
        return {
            name: {job: Decimal(cell) for job, cell in enumerate(self.column(name)) if cell}
            for name in names
        }

    @cached_property
    def scale(self) -> int:
        return scale_of({weight for cells in self.weights.values() for weight in cells.values()})

    def overlaid(self, weight: Ints, column: str) -> Ints:
        weight = weight.copy()
        for job, own in self.weights.get(column, {}).items():
            weight[job] = int(own * self.scale)
        return weight

    def read_machines(self, jobs: Jobs, tables: dict[str, list[Cells]], idle: int) -> list[Machine]:
        closed, machines = closed_times(tables.get("closures", [])), []
        copies = {row["id"]: copies_of(row) for row in tables["machines"]}
        usual = self.overlaid(np.full(len(self.rows), self.scale), "weight")
        for row in tables["machines"]:
            weight = self.overlaid(usual, f"weight:{row['id']}")
            blocks = {
                copy for name in listed(row.get("blocks")) for copy in copies.get(name, [name])
            }
            for name in copies[row["id"]]:
                times = ints(time for key in {row["id"], name} for time in closed[key])
                kind, fits = jobs.kind(row, [name], times, idle), np.zeros_like(self.required)
                fits[kind.job] = True
                machines.append(
                    Machine(
                        name=name,
                        row=row["id"],
                        fits=fits,
                        weight=weight,
                        cost=kind.cost,
                        buffer=int(row.get("buffer") or idle),
                        limits={limit: minutes(row[limit]) for limit in LIMITS if row.get(limit)},
                        blocks=blocks - {name},
                        start_place=row.get("start place", ANYWHERE),
                        end_place=row.get("end place", ANYWHERE),
                    )
                )
        return machines

    def grouped(self, key: Callable[[Machine], Hashable]) -> list[list[Machine]]:
        groups = defaultdict(list)
        for machine in self.machines:
            groups[key(machine)].append(machine)
        return list(groups.values())

    def trip(self, origin: str, goal: str) -> Trip | None:
        if not self.travels or ANYWHERE in (origin, goal):
            return 0, 0
        return self.trips[origin].get(goal)

    @property
    def limited(self) -> bool:
        return any(machine.limits for machine in self.machines)

    def insist_on_routes(self) -> None:
        """For the models in which only the cover of the jobs links one machine to another."""
        tied = any(self.column("same machine") + self.column("all or none"))
        if tied or any(machine.blocks for machine in self.machines):
            raise UnmodelledError("routes with ties or blocks")
        if {"moves", "balance"} & set(self.objectives):
            raise UnmodelledError("routes with the objective moves or balance")

    def most(self, objective: str) -> int:
        """No schedule's value is larger."""
        if objective == "weight":
            return int(np.max([machine.weight for machine in self.machines], axis=0).sum())
        if objective == "machines":
            return sum(machine.cost for machine in self.machines)
        if objective == "moves":
            return sum(map(bool, self.column("current")))
        if objective == "travel":
            costs = (cost for trips in self.trips.values() for _, cost in trips.values())
            return 2 * len(self.rows) * max(costs, default=0)
        return int((self.end - self.start).sum())
