"""One solve by a peer: of one objective given those before it, or of a list folded into a sum."""

import math
from dataclasses import dataclass

import numpy as np
from instance import Instance, Ints, Schedule
from problem import Problem, pooled


def whole_total(total: float) -> int:
    return math.floor(total + 1e-6 + 1e-12 * abs(total))


@dataclass
class Stage:
    problem: Problem
    goal: Ints  # a coefficient for each variable; the total is maximised
    floors: list[tuple[Ints, int]]  # more rows: coefficients, and the least total
    start: Ints | None  # the options of a schedule in hand
    any_will_do: bool  # the question is only whether a schedule exists
    objective: str  # the first in the goal
    priority: int  # what a unit of it is worth there
    least_rest: int  # the least that the others can add

    def figure(self, total: float) -> float:
        """That objective's value, from a schedule's total or a bound on it."""
        gain = (whole_total(total) - self.least_rest) // self.priority
        instance = self.problem.instance
        if self.objective == "moves":
            return len({job for jobs in instance.residents.values() for job in jobs}) - gain
        return gain / instance.scale if self.objective == "weight" else -gain

    def taken(self, variables: Ints) -> Ints:
        return np.flatnonzero(variables[: len(self.problem.job)])

    def rows(self, variables: Ints) -> list[tuple[str, str]]:
        schedule = self.problem.schedule_of(self.taken(variables))
        names = self.problem.instance.job_names
        return [(name, schedule.get(job, "")) for job, name in enumerate(names)]


def gain_range(problem: Problem, objective: str) -> tuple[int, int]:
    if objective == "machines":
        return -int(problem.cost @ problem.copies), 0
    weight = problem.instance.weight
    return 0, int(weight.sum()) if objective == "weight" else len(weight)


def make_stage(
    instance: Instance,
    objectives: list[str],
    reached: dict[str, int],
    start: Schedule | None,
    target: int | None,
) -> Stage:
    """`reached` has the gain of each earlier objective."""
    problem = pooled(instance, [*reached, *objectives])
    goal, priority, least_rest = problem.gain(objectives[0]), 1, 0
    for objective in objectives[1:]:
        low, high = gain_range(problem, objective)
        factor = high - low + 1
        goal = goal * factor + problem.gain(objective)
        priority, least_rest = priority * factor, least_rest * factor + low
    floors = [(problem.gain(objective), gain) for objective, gain in reached.items()]
    if problem.counts_machines and instance.required.any():
        in_use = np.concatenate([np.zeros_like(problem.job), np.ones_like(problem.cost)])
        floors.append((in_use, problem.peak_overlap()))
    if target is not None and instance.required.all():
        goal = np.zeros_like(goal)
    elif target is not None:
        floors.append((problem.gain("weight"), target * instance.scale))
    taken = None if start is None else problem.options_of(start)
    return Stage(
        problem, goal, floors, taken, target is not None, objectives[0], priority, least_rest
    )
