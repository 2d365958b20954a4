"""The checker, reasons, export and certificates under every rule, against ruled.py."""

import os
import re
from collections import Counter
from itertools import combinations
from math import gcd
from types import SimpleNamespace

import highspy
from ruled import OBJECTIVES, TAKE_ALL, Ruled, overlap, placed_in, write_plan

FACTOR = max(1, int(float(os.environ.get("SLOTFIT_SEED_FACTOR", "1"))))


def test_check_finds_just_the_rules_that_are_broken(folder):
    seen = Counter()
    for seed in range(120 * FACTOR):
        problem = Ruled(seed)
        dice, names = problem.dice, list(problem.machines)
        placed = {
            name: dice.sample(names, dice.choice([0, 0, 1, job.seats, job.seats]))
            for name, job in problem.jobs.items()
        }
        write_plan(folder, placed, dice)
        first = dice.choice(["weight"] * 7 + OBJECTIVES)
        listed = ",".join(dict.fromkeys([first, *OBJECTIVES]))
        faults = problem.faults(placed, first in TAKE_ALL)
        line = f"check {problem.save(folder)} plan.csv --objective {listed}"
        report = folder.json(line, code=1 if faults else 0)
        kinds = {violation["kind"] for violation in report["violations"]}
        assert {"clash" if k in ("overlap", "buffer") else k for k in kinds} == faults, seed
        if not faults:
            report["machines"] = report["cost"]
            assert {name: report[name] for name in OBJECTIVES} == problem.totals(placed), seed
        seen.update(kinds or ["valid"])
    assert len(seen) == 12, seen


def labelled(problem, name, labels):
    """The jobs that a chain of such labels ties to this one."""
    found = [name]
    for job in (problem.jobs[known] for known in found):
        found += [
            key
            for key, other in problem.jobs.items()
            if key not in found and any(vars(job)[x] == vars(other)[x] != "" for x in labels)
        ]
    return found


def verify_fit(problem, placed, name, reason, objectives):
    machines = set(re.findall("Hall|East|Annex", reason))
    before = problem.totals(placed)
    words = {"machines": "another machine", "balance": "greatest load", None: "nothing"}

    def bears_out(way):
        if set(way[name]) != machines or problem.faults(placed | way):
            return False
        after = problem.totals(placed | way)
        first = next((o for o in objectives if after[o] != before[o]), None)
        better = first and (after[first] > before[first]) == (first in ("weight", "time"))
        return ("ended first" if better else words.get(first, first)) in reason

    group = labelled(problem, name, ["same", "party"])
    assert any(map(bears_out, problem.placements(group, whole=True))), reason


def verify_no_room(problem, placed, name, reason):
    blamed = re.search(r"(?:with|to) (j\d), which is left out: ", reason)
    if blamed:
        assert blamed[1] in labelled(problem, name, ["same", "party"])
        name, reason = blamed[1], reason[blamed.end() :]
    beside = {} if " ever " in reason else placed
    allowed = {"all-or-none", "travel"} if " ever " in reason else {"all-or-none"}
    for way in problem.placements(labelled(problem, name, ["same"]), whole=True):
        assert problem.faults(beside | way) - allowed, reason
    for holder, where in re.findall(r"clashes with (j\d) on (\w+)", reason):
        assert where in placed.get(holder, ()) or holder in labelled(problem, name, ["same"])
    for where, holder in re.findall(r"blocked by (\w+), which has (j\d)", reason):
        assert where in placed[holder]


def test_every_reason_is_true(folder):
    lists = ["weight", "time", "weight,spare", "weight,travel", "weight,balance", "moves,machines"]
    phrases = ["would fit", "clashes with", "is blocked", "cannot get", "would pass", "left out:"]
    seen = Counter()
    for seed in range(70 * FACTOR):
        problem = Ruled(seed, job_count=7)
        for job in problem.jobs.values():
            job.locked = False
        objectives = problem.dice.choice(lists)
        limit = problem.dice.choice(["0", "1e7", "1e7"])
        line = f"solve {problem.save(folder)} --objective {objectives} --work-limit {limit}"
        result = folder.json(line, "--threads", "1")
        placed = placed_in(result)
        assert not problem.faults(placed), seed
        for row in result["schedule"]:
            reason = row.get("reason", "")
            seen.update(phrase for phrase in phrases if phrase in reason)
            assert result["status"] != "optimal" or "ended first" not in reason, seed
            if reason.startswith("it would fit"):
                verify_fit(problem, placed, row["id"], reason, objectives.split(","))
            elif reason and "was found" not in reason:
                verify_no_room(problem, placed, row["id"], reason)
    assert set(seen) == set(phrases), seen


def highs_optimum(path):
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0)
    assert solver.readModel(str(path)) == highspy.HighsStatus.kOk
    solver.run()
    if solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return round(solver.getInfo().objective_function_value)


def test_the_export_has_the_optimum_of_enumeration(folder):
    solved = set()
    for seed in range(12, 12 + 12 * FACTOR):
        problem = Ruled(seed, job_count=4)
        tables = problem.save(folder)
        valid = [way for way in problem.placements(list(problem.jobs)) if not problem.faults(way)]
        scored = [(all(way.values()), problem.totals(way)) for way in valid]
        for objective in OBJECTIVES:
            values = [
                total[objective] for whole, total in scored if whole or objective not in TAKE_ALL
            ]
            name = problem.dice.choice(["model.lp", "model.mps"])
            folder.run(f"export {tables} --objective {objective} -o {name}")
            best = min(values, default=None)
            if values and objective in ("weight", "time"):
                best = max(values) if name == "model.lp" else -max(values)
            assert highs_optimum(folder.path / name) == best, (seed, objective)
            solved |= {objective} if best else set()
    assert solved == set(OBJECTIVES)


def documented_bound(problem, objective, price):
    """The calculation of docs/certificates.md, by enumeration."""
    jobs, machines = problem.jobs, problem.machines
    times = {name: 60 * sum(b - a for a, b in job.spans) for name, job in jobs.items()}

    def earnings(where):
        machine, offers = machines[where], []
        for name, job in jobs.items():
            if job.size > machine.capacity or (job.locked and where not in job.current):
                continue
            worth = {
                "weight": job.weights[where],
                "moves": where in job.current,
                "time": job.seats * times[name],
                "spare": job.size - machine.capacity,
            }.get(objective, 0)
            held, freed = job.spans[0][0] - job.before, job.spans[0][1] + job.after
            hold = (held, freed + machine.buffer * (held < freed))
            offers.append(SimpleNamespace(hold=hold, profit=worth - price[name]))
        best = max(
            sum(offer.profit for offer in chosen)
            for count in range(len(offers) + 1)
            for chosen in combinations(offers, count)
            if not any(overlap(a, b) for a, b in combinations(chosen, 2))
        )
        return max(best - machine.cost, 0) if objective == "machines" else best

    capacities = [machine.capacity for machine in machines.values()]
    grains = {
        "weight": [weight for job in jobs.values() for weight in job.weights.values()],
        "machines": [machine.cost for machine in machines.values()],
        "time": times.values(),
        "spare": capacities + [job.size for job in jobs.values()],
    }
    grain = gcd(*grains.get(objective, [])) or 1
    total = (sum(price.values()) + sum(map(earnings, machines))) // grain * grain
    spare = sum(max(max(capacities) - job.size, 0) for job in jobs.values())
    if total < {"machines": -sum(grains["machines"]), "spare": -spare}.get(objective, 0):
        return "infeasible"
    if objective == "time":
        return min(total, sum(job.seats * times[name] for name, job in jobs.items()))
    with_current = sum(bool(job.current) for job in jobs.values()) if objective == "moves" else 0
    return total if objective == "weight" else max(with_current - total, 0)


def test_any_prices_give_the_documented_bound_and_it_is_true(folder):
    telling = set()
    for seed in range(21 * FACTOR):
        problem = Ruled(seed, job_count=4)
        objective = OBJECTIVES[seed % 7]
        scale = {"time": 120, "moves": 1}.get(objective, 5)
        price = {
            name: problem.dice.randint(-scale * (job.locked or objective in TAKE_ALL), scale)
            for name, job in problem.jobs.items()
        }
        bound = documented_bound(problem, objective, price)
        lines = ["slotfit-certificate 1", f"objective {objective}", f"bound {bound}"]
        lines += ["denominator 1", "prices 4", *map(str, price.values()), "end"]
        folder.run(f"check {problem.save(folder)} --certificate -", input="\n".join(lines))
        for way in problem.placements(list(problem.jobs), whole=objective in TAKE_ALL):
            if not problem.faults(way):
                value = problem.totals(way)[objective]
                assert value <= bound if objective in ("weight", "time") else value >= bound, seed
        telling |= {objective} if bound else set()
    assert telling >= {"weight", "time"}
