"""A machine that refuses one job is not tried for the next if it would refuse that too."""

import random
from collections import Counter

import slotfit

PLACES = ["North", "South", "East"]
TRAVEL = {("North", "South"): "1h", ("South", "East"): "2h"}
LIMITS = [{"max jobs per day": 2}, {"max time": "7h"}, {"max span per day": "6h"}, {}]


def draw_job(dice, number):
    start = dice.randrange(6, 18)
    return {
        "id": f"j{number}",
        "days": dice.choice(["Mon", "Tue"] * 3 + ["Mon Tue"]),
        "start": f"{start}:00",
        "end": f"{start + dice.randint(1, 4)}:00",
        "buffer after": dice.choice(["0m", "30m"]),
        "place": dice.choice(PLACES),
    }


def reasons(jobs, machines, travel, start):
    result = slotfit.solve(jobs, machines, travel=travel, start=start, work_limit=0, threads=1)
    return {row["id"]: row.get("reason") for row in result.schedule}


def test_a_reason_does_not_depend_on_the_other_jobs_left_out():
    phrases = ["would fit", "would pass", "cannot get"]
    seen = Counter()
    for seed in range(4):
        dice = random.Random(seed)
        jobs = [draw_job(dice, number) for number in range(90)]
        machines = [{"id": f"m{k}", "buffer": "15m"} | dice.choice(LIMITS) for k in range(9)]
        early, late = jobs[:30], jobs[30:]
        start = slotfit.solve(early, machines, travel=TRAVEL, work_limit=10**6, threads=1)
        together = reasons(jobs, machines, TRAVEL, start)
        for job in late:
            alone = reasons([*early, job], machines, TRAVEL, start)[job["id"]]
            assert together[job["id"]] == alone, seed
            seen.update(phrase for phrase in phrases if phrase in alone)
    assert all(seen[phrase] > 20 for phrase in phrases), seen
