"""Drives the page as a planner does, and runs the command beside it."""

import json
import os
import shlex
import subprocess
from pathlib import Path

from browser import SPOT, watched_tab, words

PAGE = Path(os.environ["SLOTFIT_BUILD"], "slotfit.html")
ROOT = Path(__file__).resolve().parents[2]


class Planner:
    def __init__(self, browser, folder, fragment="", **settings):
        self.trouble, self.folder = [], folder
        self.tab = watched_tab(browser, PAGE.as_uri() + fragment, self.trouble, **settings)
        self.tab.set_default_timeout(8000)
        self.wait()

    def wait(self):
        self.tab.evaluate("async () => { while (pending) await queue; }")

    def leave(self):
        self.tab.close()
        assert self.trouble == []

    def words(self, selector):
        return words(self.tab, selector)

    def give(self, **tables):
        """Writes each table to NAME.csv, and drops them all."""
        for name, text in tables.items():
            (self.folder / f"{name}.csv").write_text(text, encoding="utf-8")
        self.drop(*(self.folder / f"{name}.csv" for name in tables))

    def drop(self, *paths):
        script = """(files) => {
          const dataTransfer = new DataTransfer();
          for (const [name, hex] of files) {
            const bytes = Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
            dataTransfer.items.add(new File([bytes], name));
          }
          document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }"""
        self.tab.evaluate(script, [(path.name, path.read_bytes().hex()) for path in paths])
        self.wait()

    def click(self, name):
        self.tab.get_by_role("button", name=name, exact=True).first.click()
        self.wait()

    def press(self, *keys):
        for key in keys:
            self.tab.keyboard.press(key)
            self.wait()

    def set(self, flag, value):
        self.tab.fill(f"#flag-{flag}", value)
        self.press("Enter")

    def choose(self, selector, label):
        self.tab.select_option(selector, label=label)
        self.wait()

    def pick(self, job):
        spot = self.tab.evaluate(SPOT, [job, 0.5])
        self.tab.mouse.click(spot["x"], spot["y"])

    def drag(self, job, machine):
        spot = self.tab.evaluate(SPOT, [job, 0.5])
        middle = """(name) => chart.getBoundingClientRect().top + view.rowHeight / 2 +
                              yOf(machines.findIndex((machine) => machine.name === name))"""
        self.tab.mouse.move(spot["x"], spot["y"])
        self.tab.mouse.down()
        self.tab.mouse.move(spot["x"], self.tab.evaluate(middle, machine), steps=2)
        self.tab.mouse.up()
        self.wait()

    def fill(self, **fields):
        for label, value in fields.items():
            self.tab.locator("#form").get_by_label(label, exact=True).fill(value)

    def plan(self):
        assert self.tab.is_visible("#plan-view")
        return dict(self.tab.evaluate("jobs.map((job) => [job.id, namesOf(job.machines)])"))

    def save(self, text):
        self.tab.click("#save summary")
        with self.tab.expect_download() as download:
            self.click(text)
        path = self.folder / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def shown_command(self):
        """The words after `slotfit solve`."""
        return shlex.split(self.tab.text_content("#command-line"))[2:]

    def run(self, *arguments, **options):
        command = [os.environ["SLOTFIT"], *arguments]
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, **options)

    def expect_agreement(self):
        """The command that the page shows gives the same, and accepts the page's schedule."""
        jobs, *flags = self.shown_command()
        done = self.run("solve", jobs, *flags, "--json")
        messages = self.tab.evaluate("state.reading.messages.map((message) => message.text)")
        if done.returncode == 2:
            assert self.tab.evaluate("state.reading.failed")
            assert messages[0] in done.stderr
            return
        expected = json.loads(done.stdout, parse_int=str, parse_float=str)
        data = self.tab.evaluate("state.plan.data")
        assert data["status"] == expected["status"]
        assert len(messages) == len(expected["warnings"])
        assert all(map(str.endswith, expected["warnings"], messages))
        if data["hasSchedule"]:
            assert data["objectives"] == expected["objectives"]
            schedule = self.tab.evaluate("async () => (await state.plan.files).csv.text()")
            checked = self.run("check", jobs, "-", *flags, input=schedule)
            assert checked.returncode == 0, checked.stdout + checked.stderr
