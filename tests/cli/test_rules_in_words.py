"""What reasons, conflicts and findings say of each rule, and the outputs that carry them."""

import csv
import io

import pytest

HALL = "id,blocks\nHall,East|West\nEast,\nWest,\n"
ROADS = "from,to,time,cost\nNorth,South,1h,7\nDepot,North,30m,1\nDepot,South,30m,1\n"
VAN = "id,place,start,end\nVan,Depot,08:00,18:00\n"
WEEK = "id,max time per week\nAnn,5h\n"


def tables(folder, jobs, machines):
    folder.write(jobs=jobs, machines=machines, roads=ROADS)
    return "jobs.csv --machines machines.csv" + (" --travel roads.csv" if "place" in jobs else "")


REASONS = [
    (
        "id,days,start,end,weight\na,Wed,09:00,10:00,5\nx,Mon Wed,09:00,10:00,1\n",
        "id\nR\n",
        "no machine has room for it: its Wednesday meeting clashes with a on R",
    ),
    (
        "id,start,end,weight,machines\na,0,4,5,East\nx,2,6,1,Hall\n",
        HALL,
        "no machine has room for it: Hall is blocked by East, which has a",
    ),
    (
        "id,start,end,weight,place\na,09:00,10:00,5,North\nx,10:30,11:00,1,South\n",
        VAN,
        "no machine has room for it: Van cannot get from North to South in time for it after a",
    ),
    (
        "id,start,end,weight,place\nx,09:00,10:00,1,North\na,10:30,11:00,5,South\n",
        VAN,
        "no machine has room for it: Van cannot get from North to South in time after it, "
        "which would strand a",
    ),
    (
        "id,start,end,place\nx,17:00,17:45,South\n",
        VAN,
        "no machine has room for it: Van cannot get back from South to Depot in time after it",
    ),
    (
        "id,day,start,end,weight\na,Mon,09:00,13:00,5\nx,Tue,09:00,11:00,1\n",
        WEEK,
        "no machine has room for it: Ann would pass 5 h that week",
    ),
    (
        "id,start,end,weight,all or none\na,0,4,5,\nb,2,6,1,P\nx,8,9,1,P\n",
        "id\nR\n",
        "it shares the all-or-none label P with b, which is left out: its machine is taken: R by a",
    ),
    (
        "id,start,end,all or none\nb,2,6,P\nx,3,9,P\n",
        "id\nR\n",
        "the jobs tied by the all-or-none label P have room one by one, but none was found for "
        "all of them together",
    ),
    (
        "id,start,end,weight,machines needed\na,0,4,5,\nx,2,6,1,2\n",
        "id\nR\nS\n",
        "it needs 2 machines, and only 1 has room: it clashes with a on ",
    ),
    (
        "id,start,end,same machine\nb,2,6,L\nx,3,9,L\n",
        "id\nR\nS\n",
        "no machine could ever take all the jobs with the same-machine label L: "
        "it clashes with b on R",
    ),
    (
        "id,start,end,same machine,machines needed\nb,0,1,L,2\nx,3,9,L,\n",
        "id\nR\nS\n",
        "the jobs with the same-machine label L differ in the machines that they need: "
        "2 for b, and 1 for x",
    ),
    (
        "id,days,start,end,buffer after\nx,Mon Tue,09:00,17:00,20h\n",
        "id\nR\n",
        "no machine could ever take it: its Tuesday meeting clashes with its Monday meeting on R "
        "(within the buffer)",
    ),
    (
        "id,start,end,weight,buffer before\na,0,4,5,\nx,5,6,1,2\n",
        "id\nR\n",
        "its machine is taken: R by a (within the buffer)",
    ),
]


@pytest.mark.parametrize(("jobs", "machines", "reason"), REASONS)
def test_a_reason_names_the_rule(folder, jobs, machines, reason):
    result = folder.json(f"solve {tables(folder, jobs, machines)}")
    assert next(row for row in result["schedule"] if row["id"] == "x")["reason"].startswith(reason)


@pytest.mark.parametrize(
    ("objective", "harm"),
    [
        ("spare", "only add spare capacity"),
        ("travel", "only add travel"),
        ("balance", "raise the greatest load"),
    ],
)
def test_a_job_that_would_only_do_harm_says_so(folder, objective, harm):
    jobs = "id,start,end,weight,size,place\nx,09:00,10:00,0,1,North\n"
    words = tables(folder, jobs, "id,place,capacity\nVan,Depot,4\n")
    result = folder.json(f"solve {words} --objective weight,{objective}")
    assert result["schedule"][0]["reason"] == f"it would fit on Van, but that would {harm}"


def test_a_conflict_names_its_ties(folder):
    jobs = "id,start,end,required,same machine\na,0,4,yes,L\nb,5,9,,L\nc,6,8,yes,\n"
    result = folder.json("solve " + tables(folder, jobs, "id\nR\n"), code=1)
    assert result["conflict"] == ["a", "c"]
    assert result["conflict_ties"] == [{"rule": "same machine", "label": "L", "jobs": ["a", "b"]}]
    assert result["conflict_reason"].endswith("; a and b share the same-machine label L")


@pytest.mark.parametrize(
    ("jobs", "machines", "words"),
    [
        (
            "id,start,end,same machine,current,locked\na,0,1,L,R,yes\nb,2,3,L,S,yes\n",
            "id\nR\nS\n",
            "label L: a is locked to R, and b to S",
        ),
        (
            "id,start,end,machines,required\na,0,4,East,yes\nb,2,6,Hall,yes\n",
            HALL,
            "Hall blocks East",
        ),
        (
            "id,start,end,place,required\na,08:00,09:00,North,yes\n",
            VAN,
            "Van cannot get from Depot to North in time to start its work with it",
        ),
        (
            "id,day,start,end,required\na,Mon,09:00,13:00,yes\nb,Tue,09:00,11:00,yes\n",
            WEEK,
            "there are limits: max time per week",
        ),
    ],
)
def test_the_summary_of_a_conflict_names_the_rule(folder, jobs, machines, words):
    assert words in folder.run(f"solve {tables(folder, jobs, machines)}", code=1).stderr


FINDINGS = [
    (0, "a,R\nx,R", "overlap", "x's Wednesday meeting overlaps a (line 2) on R from Wed 09:00 to"),
    (1, "a,East\nx,Hall", "blocked", "x is on Hall, which is blocked by East: a (line 2) holds"),
    (2, "a,Van\nx,Van", "travel", "after a (line 2): the trip takes 1 h, and it has 30 min"),
    (5, "a,Ann\nx,Ann", "limit", "Ann has 6 h in the week of x, but its max time per week is 5 h"),
    (6, "b,R", "all-or-none", "x is left out, but b (line 2) is on R, and they share the all-or-"),
    (8, "x,R", "machines-needed", "x needs 2 machines, but has 1"),
    (8, "x,R\nx,S\nx,", "machines-needed", "x needs 2 machines, and has as many rows already"),
    (9, "b,R\nx,S", "same-machine", "x is on S, but b (line 2) is on R"),
    (12, "a,R\nx,R", "buffer", "with buffers, they hold it from 3 to 6 and from 0 to 4"),
]


@pytest.mark.parametrize(("case", "plan", "kind", "words"), FINDINGS)
def test_a_finding_names_the_rule(folder, case, plan, kind, words):
    folder.write(plan=f"id,machine\n{plan}\n")
    report = folder.json(f"check {tables(folder, *REASONS[case][:2])} plan.csv", code=1)
    (found,) = report["violations"]
    assert (found["kind"], found["id"]) == (kind, "x")
    assert words in found["message"]


def test_one_machine_twice_is_not_two(folder):
    folder.write(plan="id,machine\nx,R\nx,R\n")
    report = folder.json(f"check {tables(folder, *REASONS[8][:2])} plan.csv", code=1)
    assert [found["kind"] for found in report["violations"]] == ["machines-needed", "repeated-job"]


CLASSES = (
    "id,days,start date,end date,start,end,machines needed,current\n"
    "exam,Tue,2027-03-16,2027-03-16,09:00,12:00,2,S|T\n"
    "maths,Mon Wed,2027-03-22,2027-04-07,09:00,10:30,,\n"
)
ROOMS = "jobs.csv --machines machines.csv --timezone Europe/Berlin"


def test_every_output_has_each_machine_and_reads_back(folder):
    folder.write(jobs=CLASSES, machines="id\nR\nS\nT\n")
    folder.write(closures="machine,start,end\nT,2027-03-01,2027-05-01\n")
    rooms = f"{ROOMS} --closures closures.csv --objective time"
    result = folder.json(f"solve {rooms} -o plan.csv --update next.csv")
    exam, maths = result["schedule"]
    assert (exam["machine"], exam["machines"], exam["from"]) == ("R", ["R", "S"], "S|T")
    assert (maths["meetings"], "machines" in maths) == (6, False)
    assert result["time"] == result["bound"] == 2 * 180 + 6 * 90
    rows = list(csv.DictReader(io.StringIO(folder.read("plan.csv"))))
    assert [(row["id"], row["start"]) for row in rows] == [("exam", "09:00")] * 2 + [
        ("maths", "09:00")
    ]
    assert "; time 900 min" in folder.run(f"check {rooms} plan.csv").stdout
    assert ",2,R|S\n" in folder.read("next.csv")
    assert folder.json(f"solve {rooms.replace('jobs', 'next')},moves")["moves"] == 0
    again = folder.json(f"solve {rooms} --start plan.csv --work-limit 0")
    assert again["schedule"] == result["schedule"]
    if "xlsx" in folder.run("--version").stdout:
        folder.run(f"solve {rooms} -o plan.xlsx")
        assert folder.json(f"check {rooms} plan.xlsx")["time"] == 900


@pytest.mark.parametrize("current", ["A", "A#1|A#2", "A#3|B", "A|B"])
def test_a_move_names_all_the_copies_of_a_machine_by_its_id(folder, current):
    jobs = f"id,start,end,machines,current\nx,0,1,C,{current}\n"
    result = folder.json("solve " + tables(folder, jobs, "id,count\nA,3\nB,\nC,\n"))
    assert result["schedule"][0]["from"] == current


def test_a_calendar_has_every_meeting_and_reads_back(folder):
    folder.write(jobs=CLASSES, machines="id\nR\nS\nT\n")
    folder.run(f"solve {ROOMS} -o plan.ics")
    calendar = folder.read("plan.ics")
    assert "LOCATION:S|T\r\n" in calendar
    assert "DTSTART:20270322T080000Z\r\n" in calendar
    assert "RDATE:20270329T070000Z\r\n" in calendar  # the clocks have gone forward
    result = folder.json("solve plan.ics --machines 1 --objective time")
    assert result["time"] == 180 + 6 * 90
    assert result["schedule"][1]["meetings"] == 6


def test_a_certificate_of_time_states_minutes(folder):
    folder.write(jobs="id,start,end\na,09:00:00,10:00:30\nb,10:00:00,10:45:00\n")
    words = "jobs.csv --machines 1 --objective time --certificate proof"
    folder.run(f"solve {words} -o plan.csv")
    assert "bound 60.5\n" in folder.read("proof")
    assert "than 60.5 min, so this one is optimal" in folder.run(f"check {words} plan.csv").stdout
    exported = folder.run("export jobs.csv --machines 1 --objective time").stdout
    assert "Divide the objective by 60 for minutes" in exported
    assert " time: + 0 one + 3630 x1_1 + 2700 x2_1\n" in exported


@pytest.mark.parametrize("objective", ["spare", "travel", "balance"])
def test_a_certificate_shows_that_not_all_jobs_fit(folder, objective):
    jobs = "id,start,end,size,buffer before\na,0,4,1,\nb,5,6,2,2\n"
    words = tables(folder, jobs, "id,capacity\nR,9\n") + f" --objective {objective}"
    folder.run(f"solve {words} --certificate proof", code=1)
    assert (
        "certified: the jobs cannot all" in folder.run(f"check {words} --certificate proof").stdout
    )


def test_a_certificate_proves_the_least_spare(folder):
    jobs = "id,start,end,size\na,0,4,1.5\nb,2,6,2\n"
    words = tables(folder, jobs, "id,capacity\nR,2\nS,9\nT,20\n") + " --objective spare"
    folder.run(f"solve {words} --certificate proof -o plan.csv")
    report = folder.json(f"check {words} plan.csv --certificate proof")
    assert (report["spare"], report["certificate"]["proves"]) == (7.5, "optimal")


def test_the_weeks_of_a_series_are_exported_once(folder):
    folder.write(
        jobs=CLASSES + "art,Wed,2027-03-22,2027-04-07,10:00,11:00,,\n", machines="id\nS\nT\n"
    )
    assert folder.run(f"export {ROOMS}").stdout.count(" clique") == 2


def test_copies_with_a_longest_span_are_exported_as_shifts(folder):
    jobs = "id,start,end\na,0,4\nb,5,9\nc,8,12\n"
    exported = folder.run("export " + tables(folder, jobs, "id,count,max span\nV,2,9\n")).stdout
    assert " job2: + x2_1 + x2_2 <= 1\n" in exported
    assert " shifts3: + used1 + used2 + used3 <= 2\n" in exported


@pytest.mark.parametrize("case", [0, 1, 2, 5, 6, 8, 9, 12])
def test_the_reduction_refuses_what_it_cannot_keep(folder, case):
    done = folder.run(f"reduce unrelated {tables(folder, *REASONS[case][:2])}", code=2)
    assert "which the reduction cannot express" in done.stderr
