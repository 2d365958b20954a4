import pytest
from browser import chromium
from planner import Planner


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def open_page(browser):
    planner = Planner(browser, None)
    yield planner
    planner.leave()


@pytest.fixture
def planner(open_page, tmp_path):
    """The page is opened once, and each test starts over."""
    open_page.folder = tmp_path
    open_page.tab.evaluate(
        "element('form').close(), element('status').innerText = '', act(() => commit(BLANK))"
    )
    yield open_page
    trouble, open_page.trouble[:] = open_page.trouble[:], []
    assert trouble == []
