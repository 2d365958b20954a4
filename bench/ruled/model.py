"""An integer program that grows by blocks of columns and rows, and the solves of it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from instance import Ints, Schedule
from numpy.typing import ArrayLike
from program import Entries, Floats, Program, by_rows
from records import MAXIMISED
from stage import whole_total

from ruled.rules import Rules


class Model(ABC):
    """Every column is a whole number from 0."""

    name: str

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.width = self.height = 0
        self.most: list[Ints] = []
        self.values: dict[str, list[Ints]] = {objective: [] for objective in rules.objectives}
        self.lower: list[Floats] = []
        self.upper: list[Floats] = []
        self.entries: list[Entries] = []
        self.start: Ints | None = None

    @abstractmethod
    def schedule_of(self, variables: Ints) -> Schedule: ...

    def add_columns(self, most: ArrayLike, **values: ArrayLike) -> Ints:
        """`values` has what a unit of each column adds to an objective; to moves, what it saves."""
        self.most.append(np.array(most, dtype=np.int64, ndmin=1))
        zero = np.zeros_like(self.most[-1])
        for objective, blocks in self.values.items():
            blocks.append(zero + np.array(values.get(objective, 0), dtype=np.int64))
        self.width += len(zero)
        return np.arange(self.width - len(zero), self.width)

    def add_rows(self, lower: ArrayLike, upper: ArrayLike) -> Ints:
        low, high = np.broadcast_arrays(np.array(lower, float, ndmin=1), np.array(upper, float))
        self.lower.append(low)
        self.upper.append(high)
        self.height += len(low)
        return np.arange(self.height - len(low), self.height)

    def put(self, rows: ArrayLike, columns: ArrayLike, coefficients: ArrayLike = 1) -> None:
        parts = (np.array(part, np.int64, ndmin=1) for part in (columns, rows, coefficients))
        in_columns, in_rows, values = np.broadcast_arrays(*parts)
        self.entries.append((in_columns, in_rows, values))

    def gain(self, objective: str) -> Ints:
        """A coefficient for each column, such that more is better."""
        values = np.concatenate(self.values[objective])
        return values if objective in (*MAXIMISED, "moves") else -values

    def hold(self, objective: str, variables: Ints) -> None:
        """Keeps the objective at its value in this solution, which becomes the start."""
        gain = self.gain(objective)
        used = np.flatnonzero(gain)
        self.put(self.add_rows(gain @ variables, np.inf), used, gain[used])
        self.start = variables

    def program(self, goal: Ints) -> Program:
        return Program(
            self.width,
            goal,
            np.concatenate(self.most),
            self.start,
            np.concatenate(self.lower),
            np.concatenate(self.upper),
            *by_rows(self.entries, self.height),
        )


@dataclass
class RuledStage:
    """One objective, or a list folded into a sum."""

    model: Model
    objectives: list[str]

    def __post_init__(self) -> None:
        self.goal, self.priority, self.least_rest = self.model.gain(self.objectives[0]), 1, 0
        for objective in self.objectives[1:]:
            most = self.model.rules.most(objective)
            low = 0 if objective in (*MAXIMISED, "moves") else -most
            self.goal = self.goal * (most + 1) + self.model.gain(objective)
            self.priority *= most + 1
            self.least_rest = self.least_rest * (most + 1) + low

    def figure(self, total: float) -> float:
        gain, rules = (whole_total(total) - self.least_rest) // self.priority, self.model.rules
        figures = {"weight": gain / rules.scale, "time": gain}
        if self.objectives[0] == "moves":
            return rules.most("moves") - gain
        return figures.get(self.objectives[0], -gain)

    def rows(self, variables: Ints) -> list[tuple[str, str]]:
        schedule = self.model.schedule_of(variables)
        return [(row["id"], schedule.get(job, "")) for job, row in enumerate(self.model.rules.rows)]
