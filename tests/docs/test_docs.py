"""Every example in the README and the docs runs, and every link leads somewhere."""

import re
import shutil
from collections import Counter
from pathlib import Path

import pytest
from fences import Reader, agrees, blocks

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@each_page
def test_examples_run(page, tmp_path, build):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "build").mkdir()
    (tmp_path / "build/slotfit").symlink_to(build / "slotfit")
    reader = Reader(tmp_path, ROOT, build)
    for block in blocks(page.read_text(encoding="utf-8")):
        try:
            reader.follow(block)
        except AssertionError as error:
            pytest.fail(f"{page.name}:{block.line}: {error}", pytrace=False)


def prose_of(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors_of(page):
    """As GitHub makes them from the headings; a repeat gets a number."""
    seen = Counter()
    for heading in re.findall(r"(?m)^#+ +(.*\S)", prose_of(page)):
        words = re.sub(r"\]\([^)]*\)|[^\w\- ]", "", heading.lower())
        seen[words.replace(" ", "-")] += 1
    return {f"{name}-{at}" if at else name for name, count in seen.items() for at in range(count)}


def broken_links(page):
    for target in re.findall(r"\]\((?!\w+:)([^)\s]+)", prose_of(page)):
        name, _, anchor = target.partition("#")
        file = page.parent / name if name else page
        if not file.exists() or (anchor and anchor not in anchors_of(file)):
            yield target


@each_page
def test_links_lead_to_files_and_headings(page):
    assert list(broken_links(page)) == []


def test_a_broken_link_is_found(tmp_path):
    page = tmp_path / "a.md"
    page.write_text(
        "# Tomorrow's `input`\n## Twice\n## Twice\n```sh\n# remark\n```\n"
        "[](#tomorrows-input) [](a.md#twice-1) [](a.md#twice-2) [](#remark) [](b.md)\n"
    )
    assert list(broken_links(page)) == ["a.md#twice-2", "#remark", "b.md"]


@pytest.mark.parametrize(
    ("shown", "actual", "verdict"),
    [
        ("weight 5 in 0.004 s", "weight 5 in 1.25 s\n", True),
        ("weight 5 in 0.004 s", "weight 6 in 0.004 s\n", False),
        ("a\n...\nd", "a\nb\nc\nd\n", True),
        ("a\n...\nd", "a\nd\n", True),
        ("a", "a\nb\n", False),
    ],
)
def test_shown_output_is_compared(shown, actual, verdict):
    assert agrees(shown, actual) is verdict


@pytest.mark.parametrize(
    "page",
    [
        "```console\n$ echo 1\n2\n```",
        "```console\n$ false\n$ true\n```",
        "```console\n$ false\n$ echo $?\n0\n```",
        "```sh\nfalse | true\n```",
        "```pycon\n>>> 1 + 1\n3\n```",
        "```\ntrue\n```",
    ],
)
def test_a_wrong_example_fails(page, tmp_path, build):
    with pytest.raises(AssertionError):
        Reader(tmp_path, ROOT, build).follow(next(blocks(page)))
