"""CP-SAT, with a row for each clique, or with its no-overlap and cumulative constraints."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from ortools.sat.python import cp_model
from problem import Ints, Problem, spread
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
    first, end, clique_pool = problem.cliques()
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


def build(problem: Problem, kind: str) -> Any:
    """The variables are the options, and then each pool's machines in use."""
    model = cp_model.CpModel()
    proto, options = model.proto, np.arange(len(problem.job))
    for _ in range(len(options)):
        proto.variables.add().domain.extend([0, 1])
    for copies in problem.copies().tolist():
        proto.variables.add().domain.extend([0 if problem.counts_machines else copies, copies])
    for members in grouped(options, problem.job, len(problem.job_names)):
        constraint = proto.constraints.add()
        choice = constraint.exactly_one if problem.all_required else constraint.at_most_one
        choice.literals.extend(members)
    (add_cliques if kind == "cliques" else add_intervals)(proto, problem)
    values = problem.value.tolist()
    if problem.target is not None:
        add_linear(proto, options.tolist(), values, problem.target, 1 << 62)
    if problem.counts_machines or not problem.all_required:
        costs = [-value for value in values] + [1] * len(problem.pools) * problem.counts_machines
        proto.objective.vars.extend([column for column, cost in enumerate(costs) if cost])
        proto.objective.coeffs.extend([cost for cost in costs if cost])
        proto.objective.scaling_factor = -1
    return model


def solve(problem: Problem, watch: Watch, threads: int) -> None:
    class Improvements(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            watch.note(self.objective_value, self.best_objective_bound)

    model, solver = build(problem, watch.model), cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = watch.limit
    solver.parameters.num_workers = threads
    if model.has_objective():
        # With few workers it would leave out the search that proves most here.
        solver.parameters.extra_subsolvers.append("max_lp")
    solver.parameters.stop_after_first_solution = problem.target is not None
    solver.best_bound_callback = lambda bound: watch.note(bound=bound)
    watch.start()
    status = solver.solve(model, Improvements())
    seconds = watch.elapsed()
    if status == cp_model.INFEASIBLE:
        watch.finish("infeasible", seconds)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        watch.note(solver.objective_value, solver.best_objective_bound)
        watch.taken = np.flatnonzero(list(solver.response_proto.solution)[: len(problem.job)])
    decided = problem.target is not None and watch.taken is not None
    watch.finish("optimal" if decided or status == cp_model.OPTIMAL else "unknown", seconds)
