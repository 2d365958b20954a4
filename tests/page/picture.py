"""Remakes docs/rooms.png with $SLOTFIT, or build/slotfit, and docs/browser.png with the page."""

import os
import subprocess
import tempfile
from pathlib import Path

from browser import SPOT, chromium, new_tab

ROOT = Path(__file__).resolve().parents[2]


def picture_the_solver(browser):
    tab = new_tab(browser, device_scale_factor=1.5)
    tab.goto((ROOT / "build/slotfit.html").as_uri() + "#example")
    tab.wait_for_selector("#chart")
    source, target = (tab.evaluate(SPOT, [job, 0.5]) for job in ("B43", "B45"))
    tab.mouse.move(source["x"], source["y"])
    tab.mouse.down()
    tab.mouse.move(source["x"], target["y"])
    tab.mouse.up()
    tab.wait_for_selector("#news button")
    tab.screenshot(path=ROOT / "docs/browser.png")


def main():
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        page = Path(folder, "rooms.html")
        command = [os.environ.get("SLOTFIT", ROOT / "build/slotfit"), "solve", "jobs.csv"]
        flags = ["--machines", "machines.csv", "--closures", "closures.csv", "--html", page]
        subprocess.check_output([*command, *flags], cwd=ROOT / "examples/rooms")
        tab = new_tab(browser, device_scale_factor=1.5)
        tab.goto(page.as_uri())
        height = tab.locator("#machines").bounding_box()["y"]
        area = {"x": 0, "y": 0, "width": 1280, "height": height}
        tab.screenshot(path=ROOT / "docs/rooms.png", clip=area, full_page=True)
        picture_the_solver(browser)


if __name__ == "__main__":
    main()
