"""Travel with limits: set partitioning, with a column for every duty that a machine could work."""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from instance import Ints, Schedule, ints
from problem import TooLargeError

from ruled.model import Model
from ruled.rules import LIMITS, Machine, Rules

MOST_DUTIES = 3_000_000

Duty = tuple[int, ...]


def successors(rules: Rules, machine: Machine) -> list[list[tuple[int, int]]]:
    """The jobs that may follow each, with the cost of the trip."""
    leaving = defaultdict(list)
    for job in np.flatnonzero(machine.fits).tolist():
        leaving[rules.rows[job]["start place"]].append(job)
    return [
        [
            (job, cost)
            for goal, (time, cost) in rules.trips[place].items()
            for job in leaving[goal]
            if end + machine.buffer + time <= rules.start[job]
        ]
        for place, end in zip(rules.column("end place"), rules.end, strict=True)
    ]


def duties_of(rules: Rules, machine: Machine) -> Iterator[tuple[Duty, int]]:
    """Each with its cost of travel."""
    start, end, following = rules.start.tolist(), rules.end.tolist(), successors(rules, machine)
    homes = [rules.trip(place, machine.end_place) for place in rules.column("end place")]
    limits = {limit: machine.limits.get(limit, math.inf) for limit in LIMITS}
    for first, place in enumerate(rules.column("start place")):
        out, latest = rules.trip(machine.start_place, place), start[first] + limits["max span"]
        stack: list[tuple[Duty, int, int]] = []
        if out and machine.fits[first]:
            stack.append(((first,), out[1], end[first] - start[first]))
        while stack:
            duty, cost, time = stack.pop()
            if (
                end[duty[-1]] > latest
                or time > limits["max time"]
                or len(duty) > limits["max jobs"]
            ):
                continue
            if home := homes[duty[-1]]:
                yield duty, cost + home[1]
            stack += [
                ((*duty, job), cost + more, time + end[job] - start[job])
                for job, more in following[duty[-1]]
                if end[job] <= latest
            ]


class Duties(Model):
    name = "all duties"

    def __init__(self, rules: Rules) -> None:
        super().__init__(rules)
        rules.insist_on_routes()
        self.duties: list[tuple[Duty, int]] = []  # of each column, with its kind of machine
        self.kinds = rules.grouped(lambda machine: (machine.traits(), machine.start_place))
        cover = self.add_rows(ints(rules.required), 1)
        for kind, machines in enumerate(self.kinds):
            before, costs = len(self.duties), []
            for duty, cost in duties_of(rules, machines[0]):
                self.duties.append((duty, kind))
                costs.append(cost)
                if len(self.duties) > MOST_DUTIES:
                    raise TooLargeError(f"over {MOST_DUTIES} duties")
            jobs = ints(job for duty, _ in self.duties[before:] for job in duty)
            owner = np.repeat(np.arange(len(costs)), ints(len(d) for d, _ in self.duties[before:]))
            columns = self.add_columns(
                np.ones(len(costs)),
                weight=np.bincount(owner, machines[0].weight[jobs]),
                time=np.bincount(owner, (rules.end - rules.start)[jobs]),
                travel=costs,
                machines=machines[0].cost,
            )
            self.put(cover[jobs], columns[owner])
            self.put(self.add_rows(0, len(machines)), columns)

    def schedule_of(self, variables: Ints) -> Schedule:
        schedule: Schedule = {}
        unused = [iter(machines) for machines in self.kinds]
        for column in np.flatnonzero(variables):
            duty, kind = self.duties[column]
            schedule |= dict.fromkeys(duty, next(unused[kind]).name)
        return schedule
