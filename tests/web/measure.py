"""Times a solve in the page beside the command on one thread: measure.py JOBS [MACHINES]

It also gives the longest time for which the page did not respond.
"""

import json
import os
import resource
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
os.environ.setdefault("SLOTFIT_BUILD", str(ROOT / "build"))
os.environ.setdefault("SLOTFIT", str(Path(os.environ["SLOTFIT_BUILD"], "slotfit")))
sys.path.insert(0, str(ROOT / "tests/page"))

from browser import chromium  # noqa: E402
from planner import Planner  # noqa: E402

WATCH = """window.longest = 0, new PerformanceObserver((tasks) => {
  for (const task of tasks.getEntries()) longest = Math.max(longest, task.duration);
}).observe({ type: "longtask" })"""


def worker_seconds(browser):
    """The processor time that the page's worker has had so far."""
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    threads = (task for each in processes for task in Path(f"/proc/{each['id']}/task").iterdir())
    workers = [task for task in threads if "DedicatedWorker" in (task / "comm").read_text()]
    ticks = sum(
        int(n)
        for task in workers
        for n in (task / "stat").read_text().rsplit(")")[1].split()[11:13]
    )
    return ticks / os.sysconf("SC_CLK_TCK")


def main(*paths):
    with chromium() as browser:
        planner = Planner(browser, paths[0].parent)
        planner.tab.evaluate(WATCH)
        planner.tab.set_input_files("#file", paths)
        planner.set("time-limit", "none")
        before = worker_seconds(browser)
        planner.click("Solve")
        planner.tab.evaluate("async () => void (await state.plan.files)")
        spent = worker_seconds(browser) - before
        status, seconds, longest = planner.tab.evaluate(
            "[data.status, state.plan.seconds, longest]"
        )
        print(f"page: {status} in {seconds:.2f} s; {spent:.2f} s of CPU with every file to save")
        print(f"longest pause: {longest:.0f} ms")
        done = planner.run("solve", *planner.shown_command(), "--threads=1", "--json")
        result, usage = json.loads(done.stdout), resource.getrusage(resource.RUSAGE_CHILDREN)
        spent = usage.ru_utime + usage.ru_stime
        print(f"command: {result['status']} in {result['seconds']:.2f} s; {spent:.2f} s of CPU")


if __name__ == "__main__":
    main(*(Path(name).resolve() for name in sys.argv[1:]))
