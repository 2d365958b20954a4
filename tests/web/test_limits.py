"""Stopping a search, and running out of memory."""

from planner import Planner


def start_endless_search(planner):
    planner.give(jobs=planner.run("generate", "unrel", "--jobs=500", "--machines=16").stdout)
    planner.set("time-limit", "none")
    planner.tab.click("#solve")
    planner.tab.wait_for_selector("#progress:has-text('so far')")


def test_stop_keeps_the_best_schedule(planner):
    start_endless_search(planner)
    best = planner.tab.evaluate("ui.progress.best")
    planner.click("Stop and keep the best")
    assert planner.words("#status") == "Feasible"
    assert "You stopped the search" in planner.words("#news")
    assert int(planner.tab.evaluate("data.weight")) >= int(best) > 0
    assert planner.run("check", "jobs.csv", planner.save("Schedule, as CSV")).returncode == 0


def test_a_change_does_not_wait_for_a_proof_that_the_plan_lacked(planner):
    start_endless_search(planner)
    planner.click("Stop and keep the best")
    planner.tab.evaluate("patience.leastMillis = patience.share = 0")
    planner.tab.evaluate("lockJob(jobs.find((job) => job.machine >= 0))")
    planner.wait()
    assert planner.words("#news").endswith("not proven best. Search longer Undo")
    assert planner.tab.evaluate("jobs.filter((job) => job.locked).length") == 1


def test_a_change_of_the_rules_ends_the_search(planner):
    start_endless_search(planner)
    planner.set("buffer", "1")
    assert planner.shown_command()[-2:] == ["--buffer", "1"]
    assert planner.tab.is_hidden("#searching")


def test_lack_of_memory_is_a_message_and_the_tables_stay(browser, tmp_path):
    planner = Planner(browser, tmp_path)
    planner.tab.evaluate("ask('start', { ...engine.kit, mostPages: 320 })")
    planner.give(jobs=planner.run("generate", "unrel", "--jobs=5000", "--machines=20").stdout)
    planner.click("Solve")
    assert "not enough memory" in planner.words("#news")
    assert planner.words("#understood").startswith("Read 5,000 jobs")
    planner.give(jobs="start,end,machines\n1,2,A\n")
    planner.click("Solve")
    assert planner.words("#status") == "✓ Optimal"
    planner.leave()
