"""HiGHS, on the integer program."""

from typing import Any

import highspy
import numpy as np
from program import Program, build
from stage import Stage
from watch import Watch


def load(program: Program) -> Any:
    solver, width = highspy.Highs(), len(program.goal)
    solver.setOptionValue("output_flag", False)
    solver.passModel(
        width,
        len(program.lower),
        len(program.columns),
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMaximize),
        0.0,
        program.goal.astype(np.float64),
        np.zeros(width),
        program.most.astype(np.float64),
        program.lower,
        program.upper,
        program.first_entry[:-1].astype(np.int32),
        program.columns.astype(np.int32),
        program.coefficients.astype(np.float64),
        (np.arange(width) < program.whole).astype(np.int32),
    )
    if program.start is not None:
        solver.setSolution(
            width, np.arange(width, dtype=np.int32), program.start.astype(np.float64)
        )
    return solver


def solve(stage: Stage, model: str, watch: Watch, threads: int) -> str:
    return solve_program(build(stage, model), watch, threads, stage.any_will_do)


def solve_program(program: Program, watch: Watch, threads: int, any_will_do: bool = False) -> str:
    solver = load(program)
    settings = {"mip_rel_gap": 0.0, "time_limit": watch.remaining(), "threads": threads}
    if any_will_do:
        settings["mip_max_improving_sols"] = 1
    for name, value in settings.items():
        solver.setOptionValue(name, value)
    solver.cbMipImprovingSolution.subscribe(
        lambda event: watch.keep(
            event.data_out.mip_solution, event.data_out.objective_function_value
        )
    )
    solver.cbMipInterrupt.subscribe(lambda event: watch.note(bound=event.data_out.mip_dual_bound))
    with watch.solving():
        solver.run()
    info, status = solver.getInfo(), solver.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        return "infeasible"
    watch.note(bound=info.mip_dual_bound)
    found = info.primal_solution_status == highspy.kSolutionStatusFeasible
    if found:
        watch.keep(solver.getSolution().col_value, info.objective_function_value)
    proven = status == highspy.HighsModelStatus.kOptimal or (found and any_will_do)
    return "optimal" if proven else "unknown"
