"""Runs one peer on one case, in a process of its own, and prints a report as JSON.

The two peers' libraries cannot share a process, so only the one that is asked for is imported.
"""

import argparse
import importlib
import json
import os
from pathlib import Path

from cases import Case
from problem import Problem, read_problem
from watch import Watch

SPARSE_MODELS = {"highs": "flow", "cpsat": "no-overlap"}
MOST_CLIQUE_ENTRIES = {"highs": 2_000_000, "cpsat": 10_000_000}


def better_model(peer: str, problem: Problem) -> str:
    """Clique rows are stronger until there are too many of their entries to get started."""
    first, end, _ = problem.cliques()
    return "cliques" if (end - first).sum() <= MOST_CLIQUE_ENTRIES[peer] else SPARSE_MODELS[peer]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=SPARSE_MODELS)
    parser.add_argument("case", type=json.loads)
    parser.add_argument("limit", type=float)
    parser.add_argument("schedule", type=Path)
    parser.add_argument("model", choices=["best", "cliques", "sparse"])
    arguments = parser.parse_args()
    problem = read_problem(Case(**arguments.case))
    watch = Watch(problem, arguments.limit, arguments.schedule)
    named = {"cliques": "cliques", "sparse": SPARSE_MODELS[arguments.peer]}
    watch.model = named.get(arguments.model) or better_model(arguments.peer, problem)
    peer = importlib.import_module(f"peer_{arguments.peer}")
    peer.solve(problem, watch, len(os.sched_getaffinity(0)))


if __name__ == "__main__":
    main()
