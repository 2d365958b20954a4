"""Runs one peer on one case, in a process of its own, and prints a report as JSON.

The peers' libraries cannot share a process, so only the one that is asked for is imported.
"""

import argparse
import importlib
import json
import os
import sys
from pathlib import Path

from cases import Case
from instance import Instance, UnmodelledError, read_instance
from problem import Problem, TooLargeError
from records import PEERS
from ruled.assignment import Assignment
from ruled.duties import Duties
from ruled.model import RuledStage
from ruled.network import Network
from ruled.rules import Rules
from stage import make_stage
from watch import Watch

SPARSE_MODELS = {"highs": "flow", "cpsat": "no-overlap", "scip": "flow"}
MOST_CLIQUE_ENTRIES = {"highs": 2_000_000, "cpsat": 10_000_000, "scip": 2_000_000}
THREADS = len(os.sched_getaffinity(0))


def choose_model(peer: str, wish: str, problem: Problem) -> str:
    """Clique rows are stronger until there are too many of their entries to get started."""
    first, end, _ = problem.cliques
    few = (end - first).sum() <= MOST_CLIQUE_ENTRIES[peer]
    return "cliques" if wish == "cliques" or (wish == "best" and few) else SPARSE_MODELS[peer]


def solve_plain(
    peer: str, case: Case, instance: Instance, wish: str, steps: list[list[str]], watch: Watch
) -> str:
    """Each stage starts from the schedule before it, and the first from the current plan."""
    solver = importlib.import_module(f"peer_{peer}")
    start = instance.current_plan() if "moves" in case.objectives else None
    reached: dict[str, int] = {}
    for objectives in steps:
        stage = make_stage(instance, objectives, reached, start, case.target)
        model = choose_model(peer, wish, stage.problem)
        watch.begin(stage, model)
        if stage.start is not None:
            variables = stage.problem.variables(stage.start)
            watch.keep(variables, float(stage.goal @ variables))
        status: str = solver.solve(stage, model, watch, THREADS)
        if status != "optimal" or not watch.best:
            return status
        taken = stage.taken(watch.best[1])
        start = stage.problem.schedule_of(taken)
        reached[stage.objective] = int(stage.goal @ stage.problem.variables(taken))
    return "optimal"


def solve_ruled(peer: str, rules: Rules, steps: list[list[str]], watch: Watch) -> str:
    """Likewise, but all stages share one model."""
    solver = importlib.import_module(f"peer_{peer}")
    model = (Assignment if not rules.travels else Duties if rules.limited else Network)(rules)
    for objectives in steps:
        stage = RuledStage(model, objectives)
        watch.begin(stage, model.name)
        if model.start is not None:
            watch.keep(model.start, float(stage.goal @ model.start))
        status: str = solver.solve_program(model.program(stage.goal), watch, THREADS)
        if status != "optimal" or not watch.best:
            return status
        model.hold(objectives[0], watch.best[1])
    return "optimal"


def solve(peer: str, case: Case, wish: str, lists: str, watch: Watch) -> str:
    if peer == "pyvrp":
        return str(importlib.import_module("peer_pyvrp").solve(Rules(case), watch))
    steps = [case.objectives] if lists == "folded" else [[name] for name in case.objectives]
    try:
        instance = read_instance(case)
    except UnmodelledError:
        return solve_ruled(peer, Rules(case), steps, watch)
    return solve_plain(peer, case, instance, wish, steps, watch)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=PEERS)
    parser.add_argument("case", type=json.loads)
    parser.add_argument("limit", type=float)
    parser.add_argument("schedule", type=Path)
    parser.add_argument("model", choices=["best", "cliques", "sparse"])
    parser.add_argument("lists", choices=["staged", "folded"], nargs="?", default="staged")
    arguments = parser.parse_args()
    watch, case = Watch(arguments.limit, arguments.schedule), Case(**arguments.case)
    try:
        watch.finish(solve(arguments.peer, case, arguments.model, arguments.lists, watch))
    except TooLargeError:
        watch.finish("too large")
    except UnmodelledError as rule:
        print(f"{PEERS[arguments.peer]} has no model of {rule}.", file=sys.stderr)
        watch.finish("no model")


if __name__ == "__main__":
    main()
