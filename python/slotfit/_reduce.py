"""The hardness constructions, in both directions, and the generators."""

import os
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from ._check import schedule_source
from ._errors import InputError
from ._model import Model
from ._native import Handle, c_string, capture, create, exact, lib, plain
from ._result import Result
from ._sources import File, PathLike, Source, Table, read_file, text_as_file

Dimacs = PathLike | File | Iterable[Sequence[int]]


class Reduction:
    """A job table, `jobs`, that reaches the weight `target` exactly if the answer is yes."""

    def __init__(self, problem: File, clique: tuple[int, bool] | None) -> None:
        self._problem, self._clique = problem, clique
        self.job_count: int = lib.slotfit_reduction_job_count(self._handle)
        self.machine_count: int = lib.slotfit_reduction_machine_count(self._handle)
        self.target = plain(exact(lib.slotfit_reduction_target(self._handle)))

    @cached_property
    def jobs(self) -> File:
        return _job_table(self._handle)

    def witness(self, numbers: Iterable[int]) -> File:
        """The schedule that a clique's vertices, or an assignment's literals, stand for."""
        line = " ".join(map(str, numbers))
        text = line if self._clique else f"v {line} 0"
        source = Source(File("witness", f"{text}\n".encode()), "witness")
        schedule = capture(lib.slotfit_reduction_witness, self._handle, source.pointer)
        return File("schedule", schedule.encode())

    def lift(self, schedule: Table | Result) -> list[int]:
        """The verified clique or assignment; RejectedError if the schedule falls short."""
        source = schedule_source(schedule)
        words = capture(lib.slotfit_reduction_lift, self._handle, source.pointer).split()
        return [int(word) for word in words if word not in ("v", "0")]

    def __reduce__(self) -> tuple[Any, ...]:
        return Reduction, (self._problem, self._clique)

    @cached_property
    def _handle(self) -> Handle:
        source = Source(self._problem, self._problem.name)
        if self._clique:
            return create("reduction", lib.slotfit_reduce_clique, source.pointer, *self._clique)
        return create("reduction", lib.slotfit_reduce_sat, source.pointer)


def _job_table(reduction: Handle) -> File:
    return File("reduction", capture(lib.slotfit_reduction_write, reduction).encode())


def _dimacs(problem: Dimacs, kind: str, line: str) -> File:
    """Files are read now, so that a pickled reduction does not depend on them."""
    problem = text_as_file(problem, kind)
    if isinstance(problem, File):
        return problem
    if isinstance(problem, str | os.PathLike):
        return read_file(problem)
    rows = [list(row) for row in problem]
    if any(0 in row for row in rows):
        raise InputError("vertices and variables are numbered from 1, so 0 cannot be one")
    count = max((abs(number) for row in rows for number in row), default=0)
    lines = [f"p {kind} {count} {len(rows)}", *(line.format(" ".join(map(str, r))) for r in rows)]
    return File(kind, "\n".join([*lines, ""]).encode())


def reduce_clique(graph: Dimacs, k: int | None = None, *, as_printed: bool = False) -> Reduction:
    """Has the graph, a DIMACS file or a list of edges, a clique of `k` vertices?

    `k` is left out for a file that colours its own vertices.
    """
    return Reduction(_dimacs(graph, "edge", "e {}"), (k or 0, as_printed))


def reduce_sat(formula: Dimacs) -> Reduction:
    """Can the formula, a DIMACS file or a list of clauses, be satisfied?"""
    return Reduction(_dimacs(formula, "cnf", "{} 0"), None)


def reduce_unrelated(
    jobs: Table, machines: Table | int = None, closures: Table = None, **options: Any
) -> tuple[File, int | float]:
    """An equivalent job table for unrelated machines, and by how much its optimum is higher."""
    model = Model(jobs, machines, closures, options)
    reduction = create("reduction", lib.slotfit_reduce_unrelated, model.handle)
    return _job_table(reduction), plain(exact(lib.slotfit_reduction_target(reduction)))


def generate(
    family: str, *, jobs: int = 0, machines: int = 0, variables: int = 0, seed: int = 0
) -> File:
    """A random job table (elig, prop, unrel, unit or identical) or formula (sat34)."""
    size = variables if family == "sat34" else jobs
    text = capture(lib.slotfit_generate, c_string(family), size, machines, seed)
    return File(family, text.encode())
