"""What the solver does under ties that brute force does not judge."""

import pytest

PENALTIES = (
    "id,start,end,required,weight,weight:M2,same machine\n"
    "a,0,4,yes,-3,-1,{tie}\nb,2,6,yes,-2,-7,\nc,4,8,,1,,{tie}\n"
)


@pytest.mark.parametrize("tie", ["", "pair"])
def test_a_required_job_may_weigh_less_than_nothing(folder, tie):
    folder.write(jobs=PENALTIES.format(tie=tie))
    found = folder.json("solve jobs.csv --machines 2 --certificate proof.txt -o plan.csv")
    assert (found["status"], found["weight"], found["bound"]) == ("optimal", -2, -2)
    checked = folder.run("check jobs.csv plan.csv --machines 2 --certificate proof.txt")
    assert "no schedule has a weight above -2" in checked.stdout
    assert (
        folder.json("solve jobs.csv --machines 2 --target 0", code=None)["status"] == "infeasible"
    )
    assert (
        "negative weight"
        in folder.run("reduce unrelated jobs.csv --machines 2 -o out.csv", code=None).stderr
        or tie
    )


def test_so_may_a_job_that_is_locked_or_required_on_another_row(folder):
    folder.write(
        jobs="id,start,end,machines,weight,required,current,locked\n"
        "a,0,4,A,-3,,A,yes\nb,0,4,B,-2,,,\nb,0,4,A,5,yes,,\n"
    )
    assert folder.json("solve jobs.csv")["weight"] == -5


def test_an_optional_job_may_not(folder):
    folder.write(jobs="id,start,end,weight\na,0,4,-3\n")
    assert (
        "unless the job is required" in folder.run("solve jobs.csv --machines 1", code=None).stderr
    )


@pytest.mark.parametrize("limit, placed", [("", "abc"), ("2", "bc"), ("1", "a")])
def test_a_party_worth_nothing_is_placed_if_there_is_room(folder, limit, placed):
    folder.write(
        jobs="id,start,end,weight,all or none\n"
        "a,0,1,0,\nb,1,2,1,x\nc,2,3,1,x\nd,3,4,0,y\ne,3,4,0,y\n",
        machines=f"id,max jobs\nM,{limit}\n",
    )
    rows = folder.run("solve jobs.csv --machines machines.csv").stdout.splitlines()[1:]
    found = "".join(sorted(row[0] for row in rows if row.split(",")[1]))
    assert found == placed


def test_a_method_that_knows_no_ties_is_refused(folder):
    folder.write(jobs=PENALTIES.format(tie="pair"))
    assert (
        "--method auto" in folder.run("solve jobs.csv --machines 2 --method flow", code=None).stderr
    )


def test_so_is_one_that_cannot_keep_a_job_at_home_at_a_loss(folder):
    folder.write(jobs="id,start,end,size,current\na,0,4,1,A\n", machines="id,capacity\nA,5\nB,2\n")
    line = "solve jobs.csv --machines machines.csv --objective moves,spare"
    assert [goal["value"] for goal in folder.json(line)["objectives"]] == [0, 4]
    assert "--method auto" in folder.run(line, "--method", "states", code=2).stderr


def test_a_job_on_very_many_machines_keeps_its_start(folder):
    machines = [f"M{number}" for number in range(2, 50_002)]
    folder.write(
        jobs=f"id,start,end,machines needed\na,0,5,{len(machines)}\n",
        start="id,machine\n" + "".join(f"a,{name}\n" for name in reversed(machines)),
    )
    for flags, first in (("", ["M1"]), ("--start start.csv", [])):
        rows = folder.run(f"solve jobs.csv --machines 50001 {flags}").stdout.splitlines()[1:]
        assert [row.split(",")[1] for row in rows] == [*first, *machines][: len(machines)]


def test_a_day_that_starts_in_a_repeated_hour_starts_once(folder):
    folder.write(
        jobs="id,start,end,weight\n"
        "a,2025-10-26T02:10+02:00,2025-10-26T02:15+02:00,1\n"
        "b,2025-10-26T02:40+02:00,2025-10-26T02:45+02:00,2\n"
        "c,2025-10-26T02:10+01:00,2025-10-26T02:15+01:00,8\n"
        "d,2025-10-26T02:40+01:00,2025-10-26T02:45+01:00,4\n",
        machines="id,max jobs per day\nM,1\n",
    )
    found = folder.json(
        "solve jobs.csv --machines machines.csv --timezone Europe/Berlin --day-starts 02:30"
    )
    assert (found["status"], found["weight"]) == ("optimal", 1 + 8)
