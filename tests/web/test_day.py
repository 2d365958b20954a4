"""A planner's day, from an export to saved files."""

import openpyxl
import pytest
from planner import ROOT

EXPORT = """Room bookings, week 9
Booking;Arrival;Departure;Price;Status
Adler;03/04/2027;06/04/2027;300,50;confirmed
Brandt;05/04/2027;08/04/2027;280;confirmed
Costa;03/04/2027;05/04/2027;150;Cancelled
Dahl;06/04/2027;09/04/2027;310;confirmed
Evans;04/04/2027;07/04/2027;90;confirmed
Total;;;1130,50;
"""
PLAN = "id,start,end,weight,current\na,0,4,5,A\nb,2,6,5,B\nc,3,5,1,\nd,7,9,1,A\n"


def test_a_whole_day(planner):
    planner.give(export=EXPORT)
    assert "Problem Jobs, row 3" in planner.words("#messages")
    assert planner.tab.locator("#preview .error input").input_value() == "03/04/2027"
    planner.click("Day first")
    planner.give(rooms="Room\nSea\nGarden\n")
    planner.click("Read “Room” as name")
    planner.tab.click("#tab-jobs")
    assert planner.tab.locator("#preview .doubt input").input_value() == "Cancelled"
    planner.click("Skip rows where Status is Cancelled")
    planner.choose("#meaning-0", "Name")
    planner.choose("#meaning-3", "Weight")
    meanings = "[...document.querySelectorAll('#preview select')].map((node) => node.value)"
    assert planner.tab.evaluate(meanings) == ["id", "start", "end", "weight", ""]
    assert planner.tab.locator("#preview .skipped th").all_inner_texts() == ["1", "5", "8"]
    planner.click("Solve")
    assert planner.words("#news").endswith("See 2 notes")
    planner.expect_agreement()
    first = planner.plan()
    assert [job for job, room in first.items() if not room] == ["Evans"]

    planner.drag("Adler", first["Brandt"])
    assert "2 jobs had to move: Brandt to" in planner.words("#news")
    swapped = {"Adler": first["Brandt"], "Brandt": first["Adler"], "Dahl": first["Brandt"]}
    assert planner.plan() == first | swapped

    planner.click("Add a request")
    planner.fill(Booking="=Fox", Arrival="10/04/2027", Departure="31/04/2027", Price="99,50")
    planner.click("Add and solve")
    assert "31/04/2027" in planner.words("#form-error")
    planner.fill(Departure="12/04/2027")
    planner.click("Add and solve")
    assert "Nothing else had to move" in planner.words("#news")
    assert "Weight 990" in planner.words("#figures")

    planner.click("Close a machine")
    planner.tab.select_option("#form select", first["Adler"])
    planner.fill(From="2027-04-07")
    planner.click("Close and solve")
    assert "Brandt is left out" in planner.words("#news")

    jobs = planner.save("Updated job table, as CSV")
    assert ";'=Fox" not in jobs.read_text()
    assert "\n'=Fox;10/04/2027" in jobs.read_text()
    planner.save("Updated table of closures, as CSV")
    flags = planner.shown_command()[1:]
    book = planner.save("Schedule, as a workbook")
    assert openpyxl.load_workbook(book).active["A2"].value == "Adler"
    for table, schedule in [
        (jobs, planner.save("Schedule, as CSV")),
        (planner.save("Updated job table, as a workbook"), book),
    ]:
        checked = planner.run("check", table, schedule, *flags)
        assert checked.stdout.startswith("valid schedule: weight 800;"), checked.stderr
    page = planner.save("This chart, as a page to send").read_text()
    assert '"weight":"800"' in page


@pytest.fixture
def plan(planner):
    planner.give(jobs=PLAN)
    planner.click("Solve")
    assert planner.plan() == {"a": "A", "b": "B", "c": "", "d": "A"}
    return planner


def test_a_conflict_is_named_and_changes_nothing(plan):
    for job in "ab":
        plan.pick(job)
        plan.click("Lock here")
    plan.pick("c")
    plan.click("Require")
    assert plan.words("#news").startswith("That cannot be done: a, b and c")
    assert plan.tab.evaluate("hand.conflict.map((job) => job.id)") == ["a", "b", "c"]
    plan.click("Unlock b")
    plan.tab.click("#left-out td button")
    plan.click("Require")
    assert plan.plan() == {"a": "A", "b": "", "c": "B", "d": "A"}
    plan.tab.click("#command summary")
    for name in ("jobs-edited.csv", "machines-edited.csv"):
        with plan.tab.expect_download() as download:
            plan.click(name)
        download.value.save_as(plan.folder / name)
    plan.expect_agreement()


def test_the_keyboard_moves_a_job_and_undoes_that(plan):
    before = plan.plan()
    plan.tab.focus("#chart")
    plan.press("ArrowRight", "Enter", "Tab", "Enter")
    assert plan.plan() == before | {"d": "B"}
    assert plan.tab.evaluate("[document.activeElement.id, view.current.job.id]") == ["chart", "d"]
    plan.press("Control+z")
    assert plan.plan() == before
    assert ",locked" not in plan.save("Updated job table, as CSV").read_text()
    plan.press("Control+Shift+z")
    assert plan.plan()["d"] == "B"


def test_one_seat_of_a_job_moves(planner):
    planner.give(jobs="id,start,end,machines needed,current\nexam,0,4,2,M1|M2\nlate,5,6,,M3\n")
    planner.click("Solve")
    planner.drag("exam", "M3")
    assert planner.plan() == {"exam": "M2, M3", "late": "M3"}


def test_a_fleet_of_any_size_grows_for_a_request(planner):
    planner.give(jobs="start,end\n0,4\n2,6\n")
    planner.click("Use the fewest or cheapest machines")
    planner.click("Solve")
    for count in (3, 4):
        planner.click("Add a request")
        planner.fill(start="3", end="5")
        planner.click("Add and solve")
        assert f"Machines used {count} " in planner.words("#figures")
        assert "Nothing else had to move" in planner.words("#news")


def test_a_workbook_s_other_sheets_count_after_a_change_and_are_not_saved_over(planner):
    planner.drop(ROOT / "tests/cli/formats/cases/workbook-with-all-tables/jobs.xlsx")
    planner.click("Solve")
    before = planner.plan()
    book = openpyxl.load_workbook(planner.save("Updated job table, as a workbook"))
    assert len(book.sheetnames) >= 3
    planner.pick(next(job for job, machine in before.items() if machine))
    planner.click("Lock here")
    assert planner.plan() == before
    assert {"--machines", "--closures"} <= set(planner.shown_command())
    lacking = "Without the other sheets, formulas and formatting of jobs.xlsx"
    saved = planner.save(f"Updated job table alone, as a new workbook {lacking}")
    assert saved.name == "jobs-jobs-only.xlsx"
    assert "Keep jobs.xlsx" in planner.words("#news")


def test_names_like_formulas_outlast_changes_and_are_saved_as_text(planner):
    book = openpyxl.Workbook()
    for row in ["id,start,end,machines,same machine", "@a,0,4,+A|-B,-x", "b,5,6,+A|-B,-x"]:
        book.active.append(row.split(","))
    book.save(planner.folder / "jobs.xlsx")
    planner.drop(planner.folder / "jobs.xlsx")
    planner.click("Solve")
    planner.click("Close a machine")
    planner.click("Close and solve")
    assert planner.plan() == {"@a": "-B", "b": "-B"}
    planner.pick("@a")
    planner.click("Move there")
    assert planner.words("#news").startswith("That cannot be done")
    tables = [planner.save(f"Updated table of {role}, as CSV") for role in ("machines", "closures")]
    assert all("\n'+A" in table.read_text() for table in tables)
    jobs = planner.save("Updated job table, as CSV")
    assert "\n'@a,0,4,'+A|-B,'-x,'-B" in jobs.read_text()
    flags = planner.shown_command()[1:]
    for form in ("as CSV", "as a workbook"):
        checked = planner.run("check", jobs, planner.save(f"Schedule, {form}"), *flags)
        assert checked.stdout.startswith("valid schedule: weight 2;"), checked.stderr


def calendar(*events):
    """Weekly events across a change of the clocks, each with its name, first day, hour and room."""
    text = "".join(
        f"BEGIN:VEVENT\nUID:{name}\nDTSTART;TZID=Europe/Berlin:202703{day}T{hour}0000\n"
        f"DURATION:PT1H\nRRULE:FREQ=WEEKLY;COUNT=2\nLOCATION:{room}\nEND:VEVENT\n"
        for name, day, hour, room in events
    )
    return f"BEGIN:VCALENDAR\n{text}END:VCALENDAR\n"


def test_calendars_keep_their_recurrences_and_zone_through_changes(planner):
    files = {
        "jobs.ics": calendar(("yoga", 22, 10, ""), ("choir", 29, 10, "")),
        "closures.ics": calendar(("cleaning", 15, 10, "C")),
        "rooms.csv": "id\nA\nB\nC\n",
    }
    for name, text in files.items():
        (planner.folder / name).write_text(text)
    planner.drop(*(planner.folder / name for name in files))
    planner.click("Solve")
    planner.drag("choir", planner.plan()["yoga"])
    moved = planner.plan()
    assert moved["yoga"] not in (moved["choir"], "C", "")
    planner.click("Close a machine")
    planner.tab.select_option("#form select", moved["yoga"])
    planner.fill(start="2027-03-29 10:30", end="2027-03-29 10:45")
    planner.click("Close and solve")
    assert planner.plan() == moved | {"yoga": ""}
    jobs = planner.save("Updated job table, as CSV")
    assert len(jobs.read_text().splitlines()) == 3
    planner.save("Updated table of closures, as CSV")
    schedule = planner.save("Schedule, as a calendar")
    assert "RDATE:20270405T080000Z" in schedule.read_text()
    checked = planner.run("check", jobs, schedule, *planner.shown_command()[1:])
    assert checked.stdout.startswith("valid schedule: weight 1;"), checked.stderr
