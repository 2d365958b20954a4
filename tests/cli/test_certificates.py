"""The checker against the formula of docs/certificates.md, and both against brute force."""

from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import gcd

import pytest
from instances import Instance, jobs_clash

OBJECTIVES = ["weight", "machines", "moves"]


def certificate(objective, bound, denominator, prices):
    lines = ["slotfit-certificate 1", f"objective {objective}", f"bound {bound}"]
    lines += [f"denominator {denominator}", f"prices {len(prices)}", *prices, "end\n"]
    return "\n".join(map(str, lines))


def earnings(instance, objective, price, machine):
    def worth(job):
        return {"weight": job.weight(machine), "moves": job.is_current(machine)}.get(objective, 0)

    jobs = [job for job in instance.jobs.values() if not job.faults(machine)]
    best = max(
        sum(worth(job) - price[job.name] for job in chosen)
        for count in range(len(jobs) + 1)
        for chosen in combinations(jobs, count)
        if not any(jobs_clash(a, b, machine) for a, b in combinations(chosen, 2))
    )
    return max(best - machine.cost, 0) if objective == "machines" else best


def documented_bound(instance, objective, price):
    jobs, machines = instance.jobs.values(), instance.machines.values()
    total = sum(price.values()) + sum(earnings(instance, objective, price, m) for m in machines)
    costs = [machine.cost for machine in machines] if objective == "machines" else []
    weights = [weight for job in jobs for _, weight in job.offers.values()]
    grain = gcd(*(weights if objective == "weight" else costs)) or 1
    total = total // grain * grain
    if total < -sum(costs):
        return "infeasible"
    with_current = sum(bool(job.current) for job in jobs) if objective == "moves" else 0
    return total if objective == "weight" else max(with_current - total, 0)


def assert_true_bound(instance, objective, bound):
    schedules = instance.schedules(list(instance.jobs), objective == "machines")
    totals = [instance.total(objective, placed) for placed in schedules]
    if totals:
        assert bound >= max(totals) if objective == "weight" else bound <= min(totals)


def test_any_prices_give_the_documented_bound_and_it_is_true(folder):
    kinds = Counter()
    for seed in range(120):
        instance = Instance(seed, job_count=5, required=0.3).save(folder)
        objective, denominator = OBJECTIVES[seed % 3], instance.dice.choice([1, 3, 1024])
        scale = denominator * (1 if objective == "moves" else 6)
        prices = [
            instance.dice.randint(-scale if job.required or objective == "machines" else 0, scale)
            for job in instance.jobs.values()
        ]
        price = {n: Fraction(p, denominator) for n, p in zip(instance.jobs, prices, strict=True)}
        bound = documented_bound(instance, objective, price)
        assert_true_bound(instance, objective, bound)
        kinds[bound == "infeasible"] += 1
        check = f"check jobs.csv {Instance.FLAGS} --certificate -"
        folder.run(check, input=certificate(objective, bound, denominator, prices))
        other = 0 if bound == "infeasible" else bound + 1
        folder.run(check, input=certificate(objective, other, denominator, prices), code=1)
    assert len(kinds) == 2


def test_the_solver_s_certificates_hold(folder):
    proofs = Counter()
    for seed in range(90):
        instance = Instance(seed, job_count=5, required=0.2).save(folder)
        objective = OBJECTIVES[seed % 3]
        flags = f"{Instance.FLAGS} --objective {objective} --certificate proof"
        result = folder.json(f"solve jobs.csv {flags} -o plan.csv", code=None)
        plan = "plan.csv" if result["status"] == "optimal" else ""
        report = folder.json(f"check jobs.csv {plan} {flags}")["certificate"]
        proofs[report["proves"]] += 1
        assert_true_bound(instance, objective, report["bound"])
        assert (report["proves"] == "optimal") == bool(plan and report["bound"] == result["bound"])
    assert proofs["optimal"] > 30
    assert proofs["infeasible"] > 5


def check(folder, text, flags="", code=0):
    folder.write(plan="id,machine\na,M1\nc,M1\n")
    line = f"check jobs.csv plan.csv --machines 1 --certificate - {flags}"
    done = folder.run(line, input=text, code=code)
    return done.stdout + done.stderr


def test_it_says_exactly_what_is_certified(folder):
    tight = certificate("weight", 7, 1, [0, 0, 0])
    assert "above 7, so this one is optimal" in check(folder, tight)
    assert "other objectives are not certified" in check(folder, tight, "--objective weight,moves")
    weak = check(folder, certificate("weight", 12, 1, [3, 5, 4]))
    assert "above 12; this one has 7" in weak
    assert "optimal" not in weak
    assert "target cannot be reached" in check(folder, tight, "--target 7.5", code=1)


def test_a_schedule_that_breaks_the_rules_is_never_called_optimal(folder):
    folder.write(
        bad="id,machine\na,M1\nb,M1\nc,M1\n", proof=certificate("weight", 12, 1, [3, 5, 4])
    )
    report = folder.json("check jobs.csv bad.csv --machines 1 --certificate proof.csv", code=1)
    assert (report["weight"], report["certificate"]["proves"]) == (12, "bound")


def test_prices_are_in_the_tables_own_units_and_may_pass_64_bits(folder):
    folder.write(jobs="id,start,end,weight\na,0,1,2.5\nb,0,1,0.25\nc,1,2,4000000000000000.01\n")
    prices = [25 * 10**15, 0, 4 * 10**32]
    assert "above 4000000000000002.51, so" in check(
        folder, certificate("weight", "4000000000000002.51", 10**17, prices)
    )
    folder.run("solve jobs.csv --machines 1 --certificate proof")
    assert "certified" in check(folder, folder.read("proof"))


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        (certificate("weight", 6, 1, [0, 0, 0]), "", "claims a bound of 6"),
        (certificate("weight", "infeasible", 1, [0, 0, 0]), "", "claims that there is no"),
        (certificate("weight", 6, 1, [0, -1, 0]), "", "must not be negative"),
        (certificate("weight", 7, 1, [0, 0]), "", "prices 2 jobs"),
        (certificate("weight", 7, 1, [0, 0, 0]), "--machines 2", "other tables"),
        (certificate("weight", 7, 1, [0, 0, 0]), "--objective moves", "concerns weight"),
        (certificate("weight", 0, 1, [10**38 - 1] * 3), "", "too large"),
        (certificate("machines", 9, 1, [-(10**37), 0, 0]), "--machines 99", "too large"),
    ],
)
def test_a_false_certificate_is_rejected(folder, text, flags, words):
    report = check(folder, text, flags, code=1)
    assert words in report
    assert "certified" not in report


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("certificate 1", "certificate 2", 1),
        ("weight", "speed", 2),
        ("bound 7", "bound seven", 3),
        ("denominator 1", "denominator 0", 4),
        ("prices 3", "prices 9999999", 9),
        ("\n0\nend", "\n0.5\nend", 8),
        ("\n0\nend", f"\n{10**38}\nend", 8),
        ("end\n", "", 8),
        ("end\n", "end\n0\n", 10),
    ],
)
def test_a_malformed_certificate_is_bad_input(folder, old, new, line):
    text = certificate("weight", 7, 1, [0, 0, 0]).replace(old, new)
    assert f"standard input, line {line}:" in check(folder, text, code=2)


def test_comments_blank_lines_and_any_line_ends_are_allowed(folder):
    text = "# a note\n\n" + certificate("weight", 7, 1, [0, 0, 0]).replace("\n", " \r\n")
    assert "optimal" in check(folder, text)
