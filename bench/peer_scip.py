"""SCIP, on the integer program. Its search has one thread."""

import math
from typing import Any

import pyscipopt
from program import Program, build
from pyscipopt.scip import Expr, ExprCons, Term
from stage import Stage
from watch import Watch


def load(program: Program) -> tuple[Any, list[Any]]:
    solver = pyscipopt.Model()
    solver.hideOutput()
    variables = [
        solver.addVar(
            vtype="C" if at >= program.whole else "B" if most == 1 else "I", ub=most, obj=gain
        )
        for at, (most, gain) in enumerate(
            zip(program.most.tolist(), program.goal.tolist(), strict=True)
        )
    ]
    solver.setMaximize()
    terms = [Term(variable) for variable in variables]
    for row, sides in enumerate(zip(program.lower.tolist(), program.upper.tolist(), strict=True)):
        own = slice(program.first_entry[row], program.first_entry[row + 1])
        pairs = zip(program.columns[own].tolist(), program.coefficients[own].tolist(), strict=True)
        total = Expr({terms[column]: float(value) for column, value in pairs})
        solver.addCons(ExprCons(total, *(side if math.isfinite(side) else None for side in sides)))
    if program.start is not None:
        start = solver.createSol()
        for column in program.start.nonzero()[0]:
            solver.setSolVal(start, variables[column], float(program.start[column]))
        solver.addSol(start)
    return solver, variables


def solve(stage: Stage, model: str, watch: Watch, threads: int) -> str:
    return solve_program(build(stage, model), watch, threads, stage.any_will_do)


def solve_program(program: Program, watch: Watch, _threads: int, any_will_do: bool = False) -> str:
    solver, variables = load(program)
    solver.setParam("limits/time", watch.remaining())
    if any_will_do:
        solver.setParam("limits/solutions", 1)

    def improved(*_: Any) -> None:
        value = solver.getSolObjVal(solver.getBestSol()) if solver.getNSols() else math.nan
        watch.note(value, solver.getDualbound())

    events = pyscipopt.SCIP_EVENTTYPE
    solver.attachEventHandlerCallback(improved, [events.BESTSOLFOUND, events.DUALBOUNDIMPROVED])
    with watch.solving():
        solver.optimizeNogil()
    if solver.getStatus() == "infeasible":
        return "infeasible"
    watch.note(bound=solver.getDualbound())
    found = solver.getNSols() > 0
    if found:
        best = solver.getBestSol()
        watch.keep([best[variable] for variable in variables], solver.getSolObjVal(best))
    proven = solver.getStatus() == "optimal" or (found and any_will_do)
    return "optimal" if proven else "unknown"
