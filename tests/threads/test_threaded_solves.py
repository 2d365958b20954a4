"""Solves that keep several threads at work; CI also runs them under ThreadSanitizer."""

import json
import os
import subprocess

import pytest


def slotfit(*arguments, table=None):
    done = subprocess.run([os.environ["SLOTFIT"], *arguments], input=table, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


@pytest.mark.parametrize(
    ("family", "jobs", "machines", "objective"),
    [
        ("elig", 300, 8, "weight"),
        ("prop", 400, 48, "weight"),
        ("unrel", 200, 16, "weight,machines"),
        ("unit", 3000, 16, "weight"),
    ],
)
def test_a_threaded_solve_repeats_exactly(family, jobs, machines, objective):
    table = slotfit("generate", family, f"--jobs={jobs}", f"--machines={machines}", "--seed=1")
    flags = [f"--objective={objective}", "--threads=3", "--time-limit=200", "--work-limit=30000000"]
    first, second = (json.loads(slotfit("solve", "-", "--json", *flags, table=table)) for _ in "12")
    assert first | {"seconds": 0} == second | {"seconds": 0}
    assert 0 < first["weight"] <= first["bound"]
