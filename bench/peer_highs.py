"""HiGHS, with a row for each clique, or with the differences of those rows: a flow along time."""

from typing import Any

import highspy
import numpy as np
from problem import Ints, Problem, spread
from watch import Watch

Entries = tuple[Ints, Ints, Ints]  # columns, rows and coefficients


def entries(columns: Ints, rows: Ints, coefficient: int) -> Entries:
    return columns, rows, np.full(len(columns), coefficient)


def build(problem: Problem, model: str) -> Any:
    """The columns are the options, each pool's machines in use, and a flow's idle machines. The
    rows are the cliques, the jobs, and the target."""
    first, end, clique_pool = problem.cliques()
    options, cliques = np.arange(len(first)), np.arange(len(clique_pool))
    copies, jobs = problem.copies(), len(problem.job_names)
    parts = [entries(options, len(cliques) + problem.job, 1)]
    if model == "cliques":
        limited, idle = cliques, cliques[:0]
        parts.append(entries(*spread(first, end), 1))
    else:
        continues = np.append(np.diff(clique_pool, prepend=-1) == 0, False)
        limited, idle = cliques[~continues[:-1]], len(options) + len(copies) + cliques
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
    lower = [
        room if len(idle) else room - np.inf,
        np.full(jobs, 1 if problem.all_required else -np.inf),
    ]
    upper = [room, np.ones(jobs)]
    if problem.target is not None:
        parts.append((options, np.full(len(options), len(cliques) + jobs), problem.value))
        lower.append(np.array([problem.target - 0.5]))
        upper.append(np.array([np.inf]))

    columns, rows, values = (np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    order = np.argsort(columns, kind="stable")
    whole, width = len(options) + len(copies), len(options) + len(copies) + len(idle)
    costs = [
        problem.value,
        np.full(len(copies), -int(problem.counts_machines)),
        np.zeros(len(idle)),
    ]
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.passModel(
        width,
        sum(map(len, lower)),
        len(values),
        int(highspy.MatrixFormat.kColwise),
        int(highspy.ObjSense.kMaximize),
        0.0,
        np.concatenate(costs),
        np.zeros(width),
        np.concatenate([np.ones(len(options)), copies, copies[clique_pool[: len(idle)]]]),
        np.concatenate(lower),
        np.concatenate(upper),
        np.searchsorted(columns[order], np.arange(width)).astype(np.int32),
        rows[order].astype(np.int32),
        values[order].astype(np.float64),
        (np.arange(width) < whole).astype(np.int32),
    )
    return solver


def solve(problem: Problem, watch: Watch, threads: int) -> None:
    solver = build(problem, watch.model)
    settings = {"mip_rel_gap": 0.0, "time_limit": watch.limit, "threads": threads}
    if problem.target is not None:
        settings["mip_max_improving_sols"] = 1
    for name, value in settings.items():
        solver.setOptionValue(name, value)

    def keep(values: Any, total: float) -> None:
        watch.taken = np.flatnonzero(np.asarray(values)[: len(problem.job)] > 0.5)
        watch.note(value=total)

    solver.cbMipImprovingSolution.subscribe(
        lambda event: keep(event.data_out.mip_solution, event.data_out.objective_function_value)
    )
    solver.cbMipInterrupt.subscribe(lambda event: watch.note(bound=event.data_out.mip_dual_bound))
    watch.start()
    solver.run()
    seconds, info, status = watch.elapsed(), solver.getInfo(), solver.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        watch.finish("infeasible", seconds)
    watch.note(bound=info.mip_dual_bound)
    if info.primal_solution_status == highspy.kSolutionStatusFeasible:
        keep(solver.getSolution().col_value, info.objective_function_value)
    decided = problem.target is not None and watch.taken is not None
    optimal = decided or status == highspy.HighsModelStatus.kOptimal
    watch.finish("optimal" if optimal else "unknown", seconds)
