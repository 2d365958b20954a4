"""The engines for ties, limits and travel side by side; CI also runs them under ThreadSanitizer."""

import json
import os
import random
import re
import subprocess

import pytest

PLACES = ("North", "South", "East", "West")


def write_tables(folder, rule):
    dice = random.Random(rule)
    jobs = []
    for number in range(60):
        start = 12 * number + dice.randrange(30)
        jobs.append(
            {"id": number, "start": start, "end": start + dice.randint(30, 200)}
            | {f"weight:M{machine}": dice.randint(50, 99) for machine in range(3)}
            | {
                "ties": {"same machine": number % 40, "all or none": number // 2 % 20 or ""},
                "limits": {},
                "travel": {"start place": dice.choice(PLACES), "end place": dice.choice(PLACES)},
            }[rule]
        )
    machines = [
        {"id": f"M{machine}", "count": 2} | ({"max time": 450} if rule == "limits" else {})
        for machine in range(3)
    ]
    trips = [
        {"from": origin, "to": goal, "time": dice.randint(5, 60)}
        for origin in PLACES
        for goal in PLACES
        if origin != goal
    ]
    for name, rows in (("jobs", jobs), ("machines", machines), ("travel", trips)):
        lines = [rows[0].keys(), *(row.values() for row in rows)]
        text = "".join(",".join(map(str, line)) + "\n" for line in lines)
        (folder / f"{name}.csv").write_text(text)
    return ["jobs.csv", "--machines=machines.csv", *["--travel=travel.csv"] * (rule == "travel")]


def solve(folder, arguments):
    """Gives the result without its time, and the engines that had a turn."""
    flags = ["--json", "--verbose", "--threads=3", "--time-limit=200", "--set=thread_work=0"]
    command = [os.environ["SLOTFIT"], "solve", *arguments, *flags]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    engines = re.findall(r"^(\w+)(?: +[\d.]+){5}$", done.stderr, re.MULTILINE)
    return json.loads(done.stdout) | {"seconds": 0}, set(engines)


@pytest.mark.parametrize(
    ("rule", "settings", "engines"),
    [
        ("ties", "pooled_wait=0", "chains prices pooled general"),
        ("ties", "few_ties=1 untied_lead=100", "untied chains"),
        ("limits", "", "lanes quotas duties general"),
        ("travel", "", "lanes travel_prices travel_dive travel_core"),
    ],
)
def test_engines_that_share_a_round_repeat_exactly(tmp_path, rule, settings, engines):
    arguments = [*write_tables(tmp_path, rule), "--work-limit=20000000"]
    arguments += [f"--set={setting}" for setting in settings.split()]
    first, ran = solve(tmp_path, arguments)
    assert ran >= set(engines.split())
    assert solve(tmp_path, arguments)[0] == first
    assert 0 < first["weight"] <= first["bound"]
