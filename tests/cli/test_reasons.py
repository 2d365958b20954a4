"""Reasons and conflicts, held against the rules as instances.py states them."""

import re
from collections import Counter

import pytest
from instances import Instance

ORDER = ["list", "lock", "tags", "size", "window", "closure"]


def verify_holders(instance, job, reason, placed):
    eligible = instance.eligible(job)
    assert all(instance.holders(job, machine, placed) for machine in eligible)
    named = re.findall(r"(R[\d#]+) by ([^R]*)", reason)
    assert len(named) == min(len(eligible), 3)
    assert reason.endswith("and others") == (len(eligible) > 3)
    for name, text in named:
        machine = instance.machines[name]
        assert machine in eligible
        assert set() < set(re.findall(r"j\d+", text)) <= instance.holders(job, machine, placed)


def verify_no_machine(instance, job, reason):
    assert not instance.eligible(job)
    nearest = max((job.faults(m)[0] for m in instance.machines.values()), key=ORDER.index)
    words = {"tags": "tag", "size": "large", "window": "working window", "closure": "closure"}
    assert words[nearest] in reason
    if nearest == "tags":
        assert all(tag in reason for tag in job.needs)
        return nearest
    machine = instance.machines[re.search(r": (R[\d#]+)", reason)[1]]
    assert job.faults(machine)[0] == nearest
    if nearest == "size":
        assert f"capacity of {machine.capacity}, and its size is {job.size}" in reason
    if nearest == "closure":
        assert reason.endswith("closed from {} to {}".format(*machine.closures[0]))
    return nearest


def verify_vacancy(instance, job, reason, placed, result):
    machine = instance.machines[re.match(r"it would fit on (R[\d#]+)", reason)[1]]
    assert not job.faults(machine)
    assert not instance.holders(job, machine, placed)
    if "another machine" in reason:
        assert machine not in placed.values()
    elif "ended first" in reason:
        assert result["status"] != "optimal"
    else:
        with_job = {**placed, job.name: machine}
        for objective in {"weight", "moves"} & set(result["objective"]):
            assert instance.total(objective, with_job) == instance.total(objective, placed)


def test_every_reason_is_true(folder):
    seen = Counter()
    variants = ["", "--objective moves,machines", "--work-limit 0", "--objective weight,machines"]
    for seed in range(160):
        instance = Instance(seed, job_count=8 + seed % 3 * 8).save(folder)
        result = folder.json(f"solve jobs.csv {Instance.FLAGS} {variants[seed % 4]}")
        rows = result["schedule"]
        placed = {row["id"]: instance.machines[row["machine"]] for row in rows if row["machine"]}
        for row in rows:
            job, reason = instance.jobs[row["id"]], row.get("reason")
            assert (reason is None) == (job.name in placed)
            if reason and "taken" in reason:
                verify_holders(instance, job, reason, placed)
                seen["taken"] += 1
            elif reason and "would fit" in reason:
                verify_vacancy(instance, job, reason, placed, result)
                seen[reason.split()[-1]] += 1
            elif reason:
                seen[verify_no_machine(instance, job, reason)] += 1
    assert set(seen) >= {"taken", "tags", "size", "window", "closure", "use", "there"}


def test_every_conflict_is_infeasible_and_irreducible(folder):
    sizes = Counter()
    for seed in range(120):
        instance = Instance(seed, job_count=7, required=0.7).save(folder)
        result = folder.json(f"solve jobs.csv {Instance.FLAGS}", code=None)
        required = [job.name for job in instance.jobs.values() if job.required]
        if next(instance.schedules(required), None) is not None:
            assert result["status"] == "optimal"
            continue
        conflict = result["conflict"]
        sizes[min(len(conflict), 3)] += 1
        assert set(conflict) <= set(required)
        assert next(instance.schedules(conflict), None) is None
        assert result["conflict_irreducible"]
        for spared in conflict:
            rest = [name for name in conflict if name != spared]
            assert next(instance.schedules(rest), None) is not None
        jobs = [instance.jobs[name] for name in conflict]
        options = [(m.name, job.span(m)) for job in jobs for m in instance.eligible(job)]
        assert set(result["conflict_machines"]) == {name for name, _ in options}
        assert all(name in result["conflict_reason"] for name in conflict)
        if options:
            starts, ends = zip(*(span for _, span in options), strict=True)
            contested = result["conflict_start"], result["conflict_end"]
            assert contested in [(min(starts), max(ends)), (max(starts), min(ends))]
    assert set(sizes) == {1, 2, 3}


@pytest.mark.parametrize(
    ("row", "sentence"),
    [
        ("a,1,3,x,,", "a cannot be placed: no machine has the tag x"),
        ("a,1,3,,M2,yes", "it is locked to M2, but M2 is closed from 2 to 9"),
        ("a,1,3,,M1,yes\nb,2,5,,M1,yes", "compete for M1 from 2 to 3"),
    ],
)
def test_the_summary_explains_a_conflict(folder, row, sentence):
    rows = "".join(f"{line},yes\n" for line in row.split("\n"))
    folder.write(jobs="id,start,end,needs,current,locked,required\n" + rows)
    folder.write(closures="machine,start,end\nM2,2,9\n")
    done = folder.run("solve jobs.csv --machines 2 --closures closures.csv", code=1)
    assert sentence in done.stderr
    assert done.stdout == ""


def test_a_reason_stays_short_among_many_machines(folder):
    folder.write(jobs="start,end\n" + "0,5\n" * 1001)
    rows = folder.json("solve jobs.csv --machines 1000")["schedule"]
    (reason,) = (row["reason"] for row in rows if not row["machine"])
    assert reason.count(" by ") == 3
