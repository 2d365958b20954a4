"""A stage as an integer program: a row for each clique, or their differences, a flow along time."""

from dataclasses import dataclass

import numpy as np
from instance import Ints
from numpy.typing import NDArray
from problem import spread
from stage import Stage

Floats = NDArray[np.float64]
Entries = tuple[Ints, Ints, Ints]  # columns, rows and coefficients


@dataclass
class Program:
    """The goal is maximised."""

    whole: int  # so many of the first columns are
    goal: Ints
    most: Ints  # of each column; the least is 0
    start: Ints | None
    lower: Floats
    upper: Floats
    first_entry: Ints  # of each row, and one more
    columns: Ints
    coefficients: Ints


def entries(columns: Ints, rows: Ints, coefficient: int) -> Entries:
    return columns, rows, np.full(len(columns), coefficient)


def by_rows(parts: list[Entries], height: int) -> tuple[Ints, Ints, Ints]:
    """The last three fields of a program."""
    columns, rows, values = (np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    order = np.argsort(rows, kind="stable")
    return np.searchsorted(rows[order], np.arange(height + 1)), columns[order], values[order]


def build(stage: Stage, model: str) -> Program:
    """The columns are the problem's variables, which are whole, and then a flow's idle machines.
    The rows are the cliques, the jobs and the floors."""
    problem, required = stage.problem, stage.problem.instance.required
    first, end, clique_pool = problem.cliques
    options, cliques, copies = np.arange(len(first)), np.arange(len(clique_pool)), problem.copies
    whole = len(options) + len(copies)
    parts = [entries(options, len(cliques) + problem.job, 1)]
    if model == "cliques":
        limited, idle = cliques, cliques[:0]
        parts.append(entries(*spread(first, end), 1))
    else:
        continues = np.append(np.diff(clique_pool, prepend=-1) == 0, False)
        limited, idle = cliques[~continues[:-1]], whole + cliques
        enters = first < end
        leaves = enters & continues[end]
        parts += [
            entries(options[enters], first[enters], 1),
            entries(options[leaves], end[leaves], -1),
            entries(idle, cliques, 1),
            entries(idle[continues[1:]], cliques[continues[1:]] + 1, -1),
        ]
    room = np.zeros(len(cliques))
    if problem.counts_machines:
        parts.append(entries(len(options) + clique_pool[limited], limited, -1))
    else:
        room[limited] = copies[clique_pool[limited]]
    lower = [room if len(idle) else room - np.inf, np.where(required, 1, -np.inf)]
    upper = [room, np.ones(len(required))]
    for row, (gain, least) in enumerate(stage.floors, len(cliques) + len(required)):
        used = np.flatnonzero(gain)
        parts.append((used, np.full(len(used), row), gain[used]))
        lower.append(np.array([float(least)]))
        upper.append(np.array([np.inf]))

    start = None
    if stage.start is not None:
        start = problem.variables(stage.start)
        spare = start[len(options) + clique_pool] - problem.loads(stage.start)
        start = np.concatenate([start, spare[: len(idle)]])
    first_entry, columns, coefficients = by_rows(parts, sum(map(len, lower)))
    return Program(
        whole=whole,
        goal=np.concatenate([stage.goal, np.zeros_like(idle)]),
        most=np.concatenate([np.ones_like(options), copies, copies[clique_pool[: len(idle)]]]),
        start=start,
        lower=np.concatenate(lower),
        upper=np.concatenate(upper),
        first_entry=first_entry,
        columns=columns,
        coefficients=coefficients,
    )
