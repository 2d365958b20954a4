"""Opens a page in the system's Chromium, headless and offline."""

import contextlib
import shutil

from playwright.sync_api import sync_playwright


@contextlib.contextmanager
def chromium():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    assert program, "the page is tested in Chromium; install it"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


def new_tab(browser, **settings):
    size = {"viewport": {"width": 1280, "height": 800}}
    return browser.new_page(offline=True, **size | settings)
