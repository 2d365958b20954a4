"""Opens a page in the system's Chromium, headless and offline."""

import contextlib
import shutil

from playwright.sync_api import sync_playwright

# Where a moment of a job lies in the window; 0 is its start and 1 its end.
SPOT = """([id, share]) => {
  const bar = stays.find((stay) => stay.job.id === id), box = chart.getBoundingClientRect();
  const x = xOf(bar.start + share * (bar.end - bar.start)), y = yOf(bar.row) + view.rowHeight / 2;
  const pixel = chart.getContext("2d").getImageData(x, y, 1, 1).data.slice(0, 3);
  const colour = "#" + [...pixel].map((part) => part.toString(16).padStart(2, "0")).join("");
  return { x: box.left + x, y: box.top + y, colour };
}"""


@contextlib.contextmanager
def chromium():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    assert program, "the page is tested in Chromium; install it"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


def new_tab(browser, **settings):
    size = {"viewport": {"width": 1280, "height": 800}}
    return browser.new_page(offline=True, **size | settings)


def watched_tab(browser, address, trouble, **settings):
    """Any error, or any request for another file, is added to `trouble`."""
    tab = new_tab(browser, **settings)
    own = (address.split("#")[0], "blob:")
    tab.on("pageerror", lambda error: trouble.append(error))
    tab.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    tab.on("request", lambda request: request.url.startswith(own) or trouble.append(request.url))
    tab.goto(address)
    return tab


def words(tab, selector):
    return " ".join(tab.inner_text(selector).split())


def point_at(tab, job, share):
    """Gives the details that appear."""
    spot = tab.evaluate(SPOT, [job, share])
    tab.mouse.move(spot["x"], spot["y"])
    return words(tab, "#details")
