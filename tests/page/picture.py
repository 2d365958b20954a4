"""Remakes docs/rooms.png with $SLOTFIT, or build/slotfit."""

import os
import subprocess
import tempfile
from pathlib import Path

from browser import chromium, new_tab

ROOT = Path(__file__).resolve().parents[2]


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


if __name__ == "__main__":
    main()
