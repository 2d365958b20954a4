"""Times a solve in the page beside the command on one thread: measure.py JOBS [MACHINES]

It also gives the longest task of the page's main thread in each step of a planner's work.
"""

import contextlib
import json
import os
import resource
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
os.environ.setdefault("SLOTFIT_BUILD", str(ROOT / "build"))
os.environ.setdefault("SLOTFIT", str(Path(os.environ["SLOTFIT_BUILD"], "slotfit")))
sys.path.insert(0, str(ROOT / "tests/page"))

from browser import chromium  # noqa: E402
from planner import Planner  # noqa: E402

FRAME = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
# A job in the middle of the screen, and the next machine.
MOVE = """() => {
  const row = Math.min(rowAt(view.height / 2), machines.length - 2);
  const near = staysBetween(rows[row], view.start, view.end);
  return [near[near.length >> 1].job.id, machines[row + 1].name];
}"""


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


@contextlib.contextmanager
def step(browser, name, longest):
    """Prints how long the step took, and adds its longest task to `longest`."""
    browser.start_tracing(categories=["toplevel", "blink.user_timing"])
    started = time.monotonic()
    yield
    browser.contexts[0].pages[0].evaluate(f"{FRAME}.then(() => void performance.mark('here'))")
    seconds = time.monotonic() - started
    events = json.loads(browser.stop_tracing())["traceEvents"]
    thread = next((e["pid"], e["tid"]) for e in events if e["name"] == "here")
    tasks = [e for e in events if "tdur" in e and (e["pid"], e["tid"]) == thread]
    wall, cpu = (max(task[clock] for task in tasks) / 1000 for clock in ("dur", "tdur"))
    print(f"{name:10} {seconds:5.1f} s; longest task {wall:4.0f} ms, or {cpu:4.0f} ms of CPU")
    longest.append((wall, cpu))


def repeat(tab, count, action, *arguments):
    for _ in range(count):
        action(*arguments)
        tab.evaluate(FRAME)


def look_around(browser, tab, longest):
    with step(browser, "scroll", longest):
        tab.hover("#scroller")
        for wheel in [(0, 300), (400, 0), (0, -300)]:
            repeat(tab, 8, tab.mouse.wheel, *wheel)
    with step(browser, "find", longest):
        repeat(tab, 2, tab.press, "#search", "1")
        tab.fill("#search", "")
    for name in ("zoom", "all rows"):
        with step(browser, name, longest):
            if name == "all rows":
                tab.dispatch_event("#compact", "click")
            for button in ("#zoom-out", "#zoom-in"):
                repeat(tab, 6, tab.click, button)
    tab.dispatch_event("#compact", "click")


def main(*paths):
    longest = []
    with chromium() as browser:
        with step(browser, "open", longest):
            planner = Planner(browser, paths[0].parent)
        tab = planner.tab
        tab.set_default_timeout(0)
        with step(browser, "read", longest):
            tab.set_input_files("#file", paths)
            planner.set("time-limit", "60")
        command, before = planner.shown_command(), worker_seconds(browser)
        with step(browser, "solve", longest):
            tab.click("#solve")
            planner.wait()
        tab.evaluate("async () => void (await state.plan.files)")
        spent = worker_seconds(browser) - before
        status, seconds = tab.evaluate("[data.status, state.plan.seconds]")
        with step(browser, "drag", longest):
            planner.drag(*tab.evaluate(MOVE))
        news = planner.words("#news")
        with step(browser, "undo", longest):
            planner.press("Control+z")
        look_around(browser, tab, longest)
        wall, cpu = map(max, zip(*longest, strict=True))
        print(f"longest main-thread task: {wall:.0f} ms, or {cpu:.0f} ms of CPU")
        print(f"after the drag: {news}")
        print(f"page: {status} in {seconds:.2f} s; {spent:.2f} s of CPU with every file to save")
        done = planner.run("solve", *command, "--threads=1", "--json")
        result, usage = json.loads(done.stdout), resource.getrusage(resource.RUSAGE_CHILDREN)
        spent = usage.ru_utime + usage.ru_stime
        print(f"command: {result['status']} in {result['seconds']:.2f} s; {spent:.2f} s of CPU")


if __name__ == "__main__":
    main(*(Path(name).resolve() for name in sys.argv[1:]))
