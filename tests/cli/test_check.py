import pytest
from instances import Instance, jobs_clash, table


def findings(folder, flags, code=1):
    report = folder.json(f"check jobs.csv plan.csv {flags}", code=code)
    assert report["passed"] == (code == 0)
    return [(v["line"], v["kind"], v["id"]) for v in report["violations"]]


def test_every_violation_is_listed_by_line(folder):
    folder.write(
        jobs="id,start,end,needs,required,current,locked\n"
        "a,0,9,,,,\nb,1,2,,,,\nc,3,4,,,,\nd,9,10,,,,\ne,0,1,x,,,\nf,20,21,,,M1,yes\n"
        "g,30,31,,yes,,\nh,40,41,,yes,,\ni,50,51,,,,\nj,60,61,,,,\nunlisted,70,71,,,,\n",
        plan="id,machine,start,end\na,M1,0,9\nb,M1,,\nc,M1,,\nd,M1,,\ne,M2,,\nf,M2,,\ng,,,\n"
        "\ni,M3,,\nj,M1,61,62\nb,M2,,\nz,M1,,\n",
    )
    assert findings(folder, "--machines 2 --buffer 1 --target 11") == [
        (3, "overlap", "b"),
        (4, "overlap", "c"),
        (5, "buffer", "d"),
        (6, "ineligible", "e"),
        (7, "locked", "f"),
        (8, "required", "g"),
        (10, "unknown-machine", "i"),
        (11, "time", "j"),
        (11, "time", "j"),
        (12, "repeated-job", "b"),
        (13, "unknown-job", "z"),
        (None, "required", "h"),
        (None, "target", None),
    ]
    text = folder.run("check jobs.csv plan.csv --machines 2", code=1).stdout
    assert "plan.csv, line 4: c overlaps a (line 2) on M1 from 3 to 4\n" in text
    assert "plan.csv, line 6: e cannot be on M2: M2 lacks the tag x\n" in text


def test_random_schedules_get_the_verdict_of_the_rules(folder):
    verdicts = set()
    for seed in range(120):
        instance = Instance(seed, job_count=4 + seed % 9, required=0.1).save(folder)
        dice, jobs = instance.dice, list(instance.jobs.values())
        dice.shuffle(jobs)
        hosts = [
            dice.choice([None, *(m for m in instance.machines.values() if m.row in job.offers)])
            for job in jobs
        ]
        rows = list(zip(jobs, hosts, strict=True))
        folder.write(plan=table("id,machine", [(j.name, m.name if m else "") for j, m in rows]))
        misplaced = {j.name for j, m in rows if (j.faults(m) if m else j.required)}
        pairs = sum(
            m is not None and m is host and jobs_clash(job, other, m)
            for at, (job, m) in enumerate(rows)
            for other, host in rows[:at]
        )
        code = int(bool(misplaced or pairs))
        report = folder.json(f"check jobs.csv plan.csv {Instance.FLAGS}", code=code)
        rest = [v["id"] for v in report["violations"] if v["kind"] not in ("overlap", "buffer")]
        assert (set(rest), len(report["violations"]) - len(rest)) == (misplaced, pairs)
        placed = {job.name: host for job, host in rows if host}
        for key, objective in (("weight", "weight"), ("cost", "machines"), ("moves", "moves")):
            assert report[key] == instance.total(objective, placed)
        verdicts.add(code)
    assert verdicts == {0, 1}


def test_a_missing_row_is_a_job_left_out(folder):
    folder.write(plan="Machine;ID\n m1 ;b\n")
    done = folder.run("check jobs.csv plan.csv --machines 1 --target 5")
    assert done.stdout == "valid schedule: weight 5; 1 of 3 jobs on 1 of 1 machine\n"
    assert findings(folder, "--machines 1 --target 5.000001") == [(None, "target", None)]
    assert len(findings(folder, "--machines 1 --objective machines,weight")) == 2
    assert findings(folder, "--machines 1 --objective weight,machines", code=0) == []


def test_a_job_on_a_machine_not_listed_still_overlaps(folder):
    folder.write(jobs="id,start,end,machines\na,0,4,A\nb,2,6,B\n", plan="id,machine\na,A\nb,A\n")
    assert findings(folder, "") == [(3, "ineligible", "b"), (3, "overlap", "b")]


def test_a_heap_of_jobs_gives_a_report_of_bounded_length(folder):
    folder.write(jobs="start,end\n" + "0,5\n" * 300)
    folder.write(plan=table("id,machine", [(row, "M1") for row in range(1, 301)]))
    found = findings(folder, "--machines 1")
    assert len({line for line, _, _ in found}) == 299
    assert len(found) <= 300 * 21


@pytest.mark.parametrize(
    ("given", "saved", "same"),
    [
        ("09:00,10:30", "9:00:00,10:30:00 AM", True),
        ("22:00,26:00", "22:00,02:00", True),
        ("09:00,10:30", "09:00,10:31", False),
        ("1.5,2.0", '"1,5",2', True),
        ("1.5,2.0", "1.5,2.000001", False),
        ("2026-03-04,2026-03-05", "04/03/2026,05/03/2026", True),
        ("13/03/2026,05/04/2026", "13/03/2026,04/05/2026", False),
        ("2026-03-04T09:00Z,2026-03-04T10:00Z", "2026-03-04T10:00+01:00,2026-03-04T10:00Z", True),
        ("1,2", "1,soon", False),
    ],
)
def test_times_are_compared_by_meaning(folder, given, saved, same):
    folder.write(jobs=f"id,start,end\na,{given}\n", plan=f"id,machine,start,end\na,M1,{saved}\n")
    assert findings(folder, "--machines 1", int(not same)) == ([] if same else [(2, "time", "a")])


def test_a_schedule_reads_back_under_the_flags_of_its_jobs(folder):
    jobs = "Name,From,end,start,machine\nŁódź,1,2,x,y\n"
    (folder.path / "jobs.csv").write_bytes(jobs.encode("cp1250"))
    flags = "--machines 1 --encoding windows-1250 --column id=Name --column start=From"
    folder.run(f"solve jobs.csv {flags} -o plan.csv")
    assert findings(folder, flags, code=0) == []
    (folder.path / "plan.csv").write_bytes(folder.read("plan.csv").encode("cp1250"))
    assert findings(folder, flags, code=0) == []


def test_a_table_that_is_no_schedule_is_bad_input(folder):
    done = folder.run("check jobs.csv jobs.csv --machines 1", code=2)
    assert 'no column is headed "machine"' in done.stderr


@pytest.mark.parametrize(
    ("name", "known"), [("A", True), ("a#1", True), ("A#2", False), ("B#2", True), ("B", False)]
)
def test_a_machine_is_named_by_its_copy(folder, name, known):
    folder.write(machines="id,count\nA,1\nB,2\n", plan=f"id,machine\na,{name}\n")
    expected = [] if known else [(2, "unknown-machine", "a")]
    assert findings(folder, "--machines machines.csv", int(not known)) == expected
