"""A quick slice of the comparison with HiGHS, and that it fails a solver that gives up."""

import os
import shlex
import sys
import tempfile
from collections import Counter

import pytest

pytest.importorskip("highspy")

import against_highs
import midsize_rules

# Its schedules are valid and its bounds true, but it proves nothing.
NEVER_PROVES = """
import json, sys
result = json.load(sys.stdin)
result["status"] = {"optimal": "feasible", "infeasible": "unknown"}[result["status"]]
json.dump(result, sys.stdout)
"""


def outcomes(solver, seeds, kind="plain"):
    return Counter(against_highs.compare(str(solver), seed, kind) for seed in seeds)


@pytest.fixture
def script(tmp_path, monkeypatch):
    """Makes a stand-in for the command. The tables of its disagreements stay in tmp_path."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def write(line):
        path = tmp_path / "solver"
        path.write_text(f"#!/bin/sh\n{line}\n")
        path.chmod(0o755)
        return path

    return write


@pytest.mark.parametrize("kind", against_highs.KINDS)
def test_agrees_with_highs_and_proves_it(kind):
    assert against_highs.shortfall(outcomes(os.environ["SLOTFIT"], range(12), kind)) == ""


def test_a_solver_that_finds_no_schedule_fails(script):
    solver = script("""echo '{"status": "unknown"}'; exit 3""")
    assert against_highs.shortfall(outcomes(solver, range(2))) == "2 wrong"


def test_a_solver_that_proves_nothing_fails(script):
    solver = script(f'"$SLOTFIT" "$@" | {shlex.join([sys.executable, "-c", NEVER_PROVES])}')
    assert against_highs.shortfall(outcomes(solver, range(2))) == "only 0 of 2 proven"


def test_a_solver_that_drops_a_rule_fails(script):
    """It sees no limits, while the export does."""
    solver = script('if [ "$1" = solve ]; then sed -i "1s/max /x/g" "$4"; fi; exec "$SLOTFIT" "$@"')
    seeds = (seed for seed in range(100) if midsize_rules.Drawing(seed).limits)
    assert any(against_highs.compare(str(solver), seed, "ruled") == "wrong" for seed in seeds)


def test_a_comparison_that_decides_little_fails():
    assert against_highs.shortfall(Counter(optimal=1, undecided=3)) == "HiGHS decided only 1 of 4"
