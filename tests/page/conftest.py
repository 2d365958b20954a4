import os
import subprocess

import pytest
from browser import chromium, watched_tab


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def show(browser, tmp_path):
    """Solves, and opens the page."""
    trouble, tabs = [], []

    def show(jobs, *flags, scheme="light", **tables):
        command = [os.environ["SLOTFIT"], "solve", "-", "--html=page.html", *flags]
        for name, table in tables.items():
            (tmp_path / name).write_text(table, encoding="utf-8")
            command.append(f"--{name}={name}")
        done = subprocess.run(command, input=jobs.encode(), cwd=tmp_path, capture_output=True)
        assert done.returncode in (0, 1), done.stderr
        address = (tmp_path / "page.html").as_uri()
        tabs.append(watched_tab(browser, address, trouble, color_scheme=scheme))
        return tabs[-1]

    yield show
    for tab in tabs:
        tab.close()
    assert trouble == []
