"""CP-SAT, with a row for each clique, or with its no-overlap and cumulative constraints; or on
any other integer program."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from instance import Ints
from ortools.sat.python import cp_model
from problem import Problem, spread
from program import Program
from stage import Stage
from watch import Watch


def grouped(items: Ints, keys: Ints, count: int) -> Iterator[list[int]]:
    order = np.argsort(keys, kind="stable")
    for group in np.split(items[order], np.searchsorted(keys[order], np.arange(1, count)))[:count]:
        yield group.tolist()


def add_linear(proto: Any, columns: list[int], weights: list[int], low: int, high: int) -> None:
    row = proto.constraints.add().linear
    row.vars.extend(columns)
    row.coeffs.extend(weights)
    row.domain.extend([low, high])


def add_cliques(proto: Any, problem: Problem) -> None:
    first, end, clique_pool = problem.cliques
    members = grouped(*spread(first, end), len(clique_pool))
    for pool, options in zip(clique_pool.tolist(), members, strict=True):
        copies, used = len(problem.pools[pool]), len(problem.job) + pool
        if copies == 1:
            unused = [~used] if problem.counts_machines else []
            proto.constraints.add().at_most_one.literals.extend(options + unused)
        else:
            add_linear(proto, [*options, used], [1] * len(options) + [-1], -copies, 0)


def add_intervals(proto: Any, problem: Problem) -> None:
    base, options = len(proto.constraints), np.arange(len(problem.job))
    for option, (start, end) in enumerate(
        zip(problem.start.tolist(), problem.end.tolist(), strict=True)
    ):
        constraint = proto.constraints.add()
        constraint.enforcement_literal.append(option)
        interval = constraint.interval
        interval.start.offset, interval.end.offset, interval.size.offset = start, end, end - start
    for pool, members in enumerate(grouped(options, problem.pool, len(problem.pools))):
        intervals, used = [base + option for option in members], len(options) + pool
        constraint = proto.constraints.add()
        if len(problem.pools[pool]) == 1:
            constraint.no_overlap.intervals.extend(intervals)
            if problem.counts_machines:
                unused = proto.constraints.add()
                unused.enforcement_literal.append(~used)
                unused.bool_and.literals.extend([~option for option in members])
            continue
        constraint.cumulative.intervals.extend(intervals)
        constraint.cumulative.capacity.vars.append(used)
        constraint.cumulative.capacity.coeffs.append(1)
        for _ in members:
            constraint.cumulative.demands.add().offset = 1


def build(stage: Stage, kind: str) -> Any:
    model, problem = cp_model.CpModel(), stage.problem
    proto, options, required = model.proto, np.arange(len(problem.job)), problem.instance.required
    for _ in range(len(options)):
        proto.variables.add().domain.extend([0, 1])
    for copies in problem.copies.tolist():
        proto.variables.add().domain.extend([0 if problem.counts_machines else copies, copies])
    for job, members in enumerate(grouped(options, problem.job, len(required))):
        constraint = proto.constraints.add()
        choice = constraint.exactly_one if required[job] else constraint.at_most_one
        choice.literals.extend(members)
    (add_cliques if kind == "cliques" else add_intervals)(proto, problem)
    for gain, least in stage.floors:
        used = np.flatnonzero(gain)
        add_linear(proto, used.tolist(), gain[used].tolist(), least, 1 << 62)
    add_goal(proto, stage.goal, None if stage.start is None else problem.variables(stage.start))
    return model


def add_goal(proto: Any, goal: Ints, start: Ints | None) -> None:
    if goal.any():
        used = np.flatnonzero(goal)
        proto.objective.vars.extend(used.tolist())
        proto.objective.coeffs.extend((-goal[used]).tolist())
        proto.objective.scaling_factor = -1
    if start is not None:
        proto.solution_hint.vars.extend(range(len(goal)))
        proto.solution_hint.values.extend(start.tolist())


def load(program: Program) -> Any:
    """Its presolve finds the rows that are at-most-one constraints."""
    model = cp_model.CpModel()
    proto, first = model.proto, program.first_entry.tolist()
    for most in program.most.tolist():
        proto.variables.add().domain.extend([0, most])
    sides = np.clip([program.lower, program.upper], -(1 << 60), 1 << 60).astype(np.int64)
    for row, (low, high) in enumerate(sides.T.tolist()):
        own = slice(first[row], first[row + 1])
        add_linear(
            proto, program.columns[own].tolist(), program.coefficients[own].tolist(), low, high
        )
    add_goal(proto, program.goal, program.start)
    return model


def solve(stage: Stage, kind: str, watch: Watch, threads: int) -> str:
    return search(build(stage, kind), watch, threads, stage.any_will_do)


def solve_program(program: Program, watch: Watch, threads: int) -> str:
    return search(load(program), watch, threads, any_will_do=False)


def search(model: Any, watch: Watch, threads: int, any_will_do: bool) -> str:
    class Improvements(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            watch.note(self.objective_value, self.best_objective_bound)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = watch.remaining()
    solver.parameters.num_workers = threads
    if model.has_objective():
        # With few workers it would leave out the search that proves most here.
        solver.parameters.extra_subsolvers.append("max_lp")
        if threads == 1:  # a lone worker ignores that list
            solver.parameters.linearization_level = 2
    solver.parameters.stop_after_first_solution = any_will_do
    solver.best_bound_callback = lambda bound: watch.note(bound=bound)
    with watch.solving():
        status = solver.solve(model, Improvements())
    if status == cp_model.MODEL_INVALID:
        raise ValueError(model.validate())
    if status == cp_model.INFEASIBLE:
        return "infeasible"
    if status == cp_model.UNKNOWN:
        return "unknown"
    watch.note(bound=solver.best_objective_bound)
    watch.keep(list(solver.response_proto.solution), solver.objective_value)
    return "optimal" if status == cp_model.OPTIMAL or any_will_do else "unknown"
