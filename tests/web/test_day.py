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
    planner.choose("#meaning-0", "Name")
    planner.tab.click("#tab-jobs")
    planner.click("Skip rows where Status is Cancelled")
    planner.choose("#meaning-0", "Name")
    planner.choose("#meaning-3", "Weight")
    meanings = "[...document.querySelectorAll('#preview select')].map((node) => node.value)"
    assert planner.tab.evaluate(meanings) == ["id", "start", "end", "weight", ""]
    assert planner.tab.locator("#preview .skipped th").all_inner_texts() == ["1", "5", "8"]
    planner.click("Solve")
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
    plan.pick("b")
    plan.click("Unlock")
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


def test_a_workbook_keeps_its_other_sheets_through_a_change(planner):
    planner.drop(ROOT / "tests/cli/formats/cases/workbook-with-all-tables/jobs.xlsx")
    planner.click("Solve")
    before = planner.plan()
    book = openpyxl.load_workbook(planner.save("Updated job table, as a workbook"))
    assert len(book.sheetnames) >= 3
    planner.pick(next(job for job, machine in before.items() if machine))
    planner.click("Lock here")
    assert planner.plan() == before
    assert {"--machines", "--closures"} <= set(planner.shown_command())


def test_a_machine_named_like_a_formula_stays_text_in_a_new_table(planner):
    planner.give(jobs="id,start,end\na,0,4\n", machines="id\n=A\nB\n")
    planner.click("Solve")
    planner.click("Close a machine")
    planner.click("Close and solve")
    assert planner.plan() == {"a": "B"}
    assert "\n'=A" in planner.save("Updated table of closures, as CSV").read_text()
    planner.pick("a")
    planner.click("Move there")
    assert planner.words("#news").startswith("That cannot be done")
