"""Tables, their doubts and the rules."""

import re

import pytest

# A table, the button that its message must offer, and the flags that this gives.
CURES = [
    (
        "Von,Bis\n9:00,10:00",
        "Read “Von” as start, Read “Bis” as end",
        "--column start=Von --column end=Bis",
    ),
    ("start,end\n2027-03-01,\n2029-01-01,2029-01-02", "Fill a blank end with never", "end=never"),
    ("start,end\n23:00,00:45\n00:15,02:00", "The day starts at 06:00", "--day-starts 06:00"),
    ("start,end\n46400.3541666667,46400.5", "Excel’s day numbers", "--time-format excel"),
    ('start,end,weight\n1,2,"1,234"', "With a decimal comma", "--decimal-mark comma"),
    (
        "start,end\n2027-03-01,2027-03-02\n2027-03-02 09:00,2027-03-02 10:00",
        "An end without a time takes up that day",
        "--inclusive-dates",
    ),
]


@pytest.mark.parametrize(("jobs", "button", "flags"), CURES, ids=[cure[2] for cure in CURES])
def test_a_cure_is_a_button(planner, jobs, button, flags):
    planner.give(jobs=jobs)
    planner.set("machine-count", "2")
    planner.click(button)
    assert " ".join(planner.shown_command()).endswith(flags)
    assert planner.words("#messages") == ""


def test_a_faulty_cell_far_down_is_shown_and_corrected(planner):
    planner.give(jobs="start,end,machines\n" + "1,2,A\n" * 50 + "3,soon,A\n4,5,A\n")
    planner.click("Jobs, row 52, “end”")
    planner.tab.keyboard.press("Control+a")
    planner.tab.keyboard.type("4")
    planner.press("Enter")
    assert planner.words("#understood") == "Read 52 jobs for 1 machine."


def test_cells_are_pasted_and_a_column_is_put_out_of_use(planner):
    paste = """(text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }"""
    planner.tab.evaluate(paste, "start\tend\tweight\n1\t3\t70\n")
    planner.wait()
    planner.set("machine-count", "1")
    planner.choose("#meaning-2", "Just a note")
    planner.click("Solve")
    assert "Weight 1 " in planner.words("#figures")


def test_every_flag_that_describes_a_problem_has_a_control(planner):
    planner.give(jobs="start,end\n1,2\n")
    usage = planner.run("export", "--help").stdout
    flags = set(re.findall(r"^  (?:-\w, )?--([a-z-]+)", usage, re.MULTILINE))
    reached = planner.tab.evaluate("[...controls.keys(), ...Object.keys(ROLES), 'objective']")
    assert flags - set(reached) == {"format", "help", "output", "quiet"}
    listed = re.search(r"--objective LIST +([a-z, ]+)", planner.run("solve", "--help").stdout)[1]
    goals = planner.tab.evaluate("[...element('goal-0').options].map((goal) => goal.value)")
    assert sorted(goals) == sorted(listed.split(", "))


def test_a_refused_value_leads_to_its_control(planner):
    planner.give(jobs="start,end,machines\n1,2,A\n")
    planner.set("time-limit", "long")
    planner.click("Solve")
    planner.click("Seconds to search, at most")
    assert planner.tab.evaluate("document.activeElement.value") == "long"


def test_users_text_stays_text(planner):
    name = "<img src=x onerror=alert(1)> --buffer 5"
    planner.give(jobs=f"id,start,end,machines,{name}\n{name},1,{name},{name},1\n")
    assert name in planner.words("#messages")
    assert planner.tab.locator("#messages .cure").count() == 0
    planner.tab.fill("#preview input", "2")
    planner.press("Enter")
    planner.click("Solve")
    planner.pick(name)
    planner.click("Lock here")
    assert planner.words("#news").startswith(f"{name} is locked")
    assert planner.tab.locator("img").count() == 0
