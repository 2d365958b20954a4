"""The page, as a planner uses it."""

import pytest
from browser import SPOT, point_at, words

JOBS = """id,start,end,weight,machines,current,locked,team
pinned,2025-03-03 09:00,2025-03-03 11:00,1,,Hall,yes,Red
shifted,2025-03-03 10:00,2025-03-03 12:00,9,,Hall,,Blue
unlucky,2025-03-03 10:30,2025-03-03 11:30,2,,,,Red
late,2025-03-03 15:00,2025-03-03 17:00,1000.5,Hall,,,Blue
"""
MACHINES = "id,buffer\nHall,30m\nLoft,\n"
CLOSURES = "machine,start,end\nLoft,2025-03-03 13:00,2025-03-03 17:00\n"


@pytest.fixture
def plan(show):
    return show(JOBS, machines=MACHINES, closures=CLOSURES)


def axis(tab):
    script = "Object.values(axisMarks(view.start, view.end, plotWidth())).flat().map(m => m.label)"
    return tab.evaluate(script)


def test_figures_reasons_and_use(plan):
    assert words(plan, "#status") == "✓ Optimal"
    assert words(plan, "#figures") == (
        "Jobs placed 3 of 4 Machines used 2 of 2 Moves 1 Weight 1,010.5 Bound on weight 1,010.5"
        " Bound on moves 1"
    )
    assert words(plan, "#legend") == "Placed Moved Locked Left out Buffer Closed"
    assert all(name in words(plan, "#left-out tbody") for name in ("unlucky", "shifted"))
    assert words(plan, "#machines tbody") == "Hall 2 1,001.5 50% Buffer: 30 min Loft 1 9 50%"


def luminance(colour):
    parts = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
    red, green, blue = (p / 12.92 if p < 0.04 else ((p + 0.055) / 1.055) ** 2.4 for p in parts)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_each_state_is_painted_and_legible(show, scheme):
    tab = show(JOBS, scheme=scheme, machines=MACHINES, closures=CLOSURES)
    colours = tab.evaluate("colours")
    assert (luminance(colours["card"]) > 0.5) == (scheme == "light")
    spots = {"locked": ["pinned", 0.9], "moved": ["shifted", 0.9], "placed": ["late", 0.9]}
    spots |= {"out-fill": ["unlucky", 0.9], "buffer": ["pinned", 1.1]}
    for name, spot in spots.items():
        assert tab.evaluate(SPOT, spot)["colour"] == colours[name]
    pairs = [(look, f"{look}-ink") for look in ("placed", "moved", "locked")]
    for pair in [*pairs, ("out-fill", "out"), ("card", "faint")]:
        dark, light = sorted(luminance(colours[name]) for name in pair)
        assert (light + 0.05) / (dark + 0.05) >= 4.5, pair


def test_pointing_at_a_job_gives_its_details(plan):
    assert point_at(plan, "shifted", 0.5) == (
        "shifted Machine Loft Start 2025-03-03 10:00 End 2025-03-03 12:00 Length 2 h Weight 9 "
        "Moved from Hall team Blue"
    )


def test_the_keyboard_reaches_every_job(plan):
    plan.focus("#chart")
    seen = [words(plan, "#details strong")]
    for key in ("ArrowRight", "ArrowDown", "ArrowDown"):
        plan.keyboard.press(key)
        seen.append(words(plan, "#details strong"))
    assert seen == ["pinned", "late", "shifted", "unlucky"]


def test_search_narrows_the_list_and_goes_to_matches(plan):
    plan.fill("#search", "blue")
    assert words(plan, "#found").startswith("2 found")
    assert plan.is_hidden("#left-out")
    for name in ("shifted", "late", "shifted"):
        plan.press("#search", "Enter")
        assert words(plan, "#details strong") == name


def test_zoom_refines_the_axis(plan):
    whole = axis(plan)
    assert {"09:00", "Mon 3 Mar 2025"} <= set(whole)
    plan.click("#zoom-in")
    assert "13:15" in set(axis(plan)) - set(whole)
    plan.click("#whole")
    assert axis(plan) == whole


@pytest.mark.parametrize(
    ("start", "end", "labels"),
    [
        ("-0.5", "1.25", {"-0.4", "0.0", "1.2"}),
        ("22:00", "06:00", {"23:00", "05:00", "Day 2"}),
        ("2024-02-27", "2024-03-02", {"Thu 29", "Mar 2024"}),
        ("1969-11-01", "1971-01-01", {"Dec", "1970"}),
        ("2025-01-01T23:00+05:30", "2025-01-01T19:30Z", {"23:00", "00:30", "Thu 2 Jan 2025"}),
    ],
)
def test_the_axis_speaks_in_the_tables_times(show, start, end, labels):
    assert labels <= set(axis(show(f"start,end\n{start},{end}\n", "--machines=1")))


def test_users_text_stays_text(show):
    name = "</script><!--<b>bold</b> & {{data}} \\ é"
    jobs = f"id,start,end,weight,{name}\nx{name},0,2,2,{name}\n{name},1,3,1,{name}\n"
    tab = show(jobs, machines=f"id\n{name}\n")
    tab.click("#left-out td button")
    assert words(tab, "#details strong") == words(tab, "#machines td button") == name
    assert words(tab, "#details").endswith(f"{name} {name}")
    assert tab.locator("b").count() == 0


def test_large_numbers_stay_exact(show):
    tab = show(f"start,end,weight\n{2**60},{2**60 + 1},{2**53 + 1}\n", "--machines=1")
    assert "Weight 9,007,199,254,740,993" in words(tab, "#figures")
    assert "100%" in words(tab, "#machines tbody")


def test_a_conflict_is_shown(show):
    tab = show("id,start,end,required\na,0,2,yes\nb,1,3,yes\nc,5,6,\n", "--machines=1")
    assert words(tab, "#status") == "✕ Infeasible"
    assert "a and b" in words(tab, "#meaning")
    assert tab.locator("#left-out td button").all_inner_texts() == ["a", "b"]


def test_no_jobs_and_jobs_of_no_length(show):
    assert "0 of 0" in words(show("start,end\n", "--machines=2"), "#figures")
    tab = show("id,start,end\nlong,0,10\ninstant,5,5\n", "--machines=1")
    assert point_at(tab, "instant", 0).startswith("instant ")


def test_a_large_plan_paints_only_what_is_on_the_screen(show):
    rows = (f"{job},{job // 150 * 3},{job // 150 * 3 + 2}\n" for job in range(30000))
    tab = show("id,start,end\n" + "".join(rows), "--machines=140")
    count = "() => { let bars = 0; drawBar = () => bars++; draw(); return bars; }"
    assert 100 < tab.evaluate(count) < 1000
    assert tab.evaluate("[...arrange(data)].length") > 100, "it pauses every few hundred jobs"
    assert tab.locator("#left-out tbody tr").count() == 50
    tab.click("#left-out .more")
    assert words(tab, "#left-out .more") == "Show more (1,450 left)"


def test_moves_are_listed_from_and_to(plan):
    assert words(plan, "#moves h2") == "Moves (1)"
    assert words(plan, "#moves tbody") == "shifted Hall Loft 2025-03-03 10:00 2025-03-03 12:00"
    plan.fill("#search", "late")
    assert plan.is_hidden("#moves")


def test_a_week_s_axis_names_its_days(show):
    tab = show("day,start,end\nTue,09:00,10:00\nWed,09:00,10:00\n", "--machines=1")
    assert {"Tue", "Wed"} <= set(axis(tab))


def test_a_job_that_never_ends_has_no_length(show):
    tab = show("start,end\n2027-03-01,never\n2027-03-01,2027-03-03\n", "--machines=2")
    lengths = "jobs.map((job) => Object.fromEntries(jobFacts(job.stays[0])).Length)"
    assert tab.evaluate(lengths) == [False, "2 d"]
