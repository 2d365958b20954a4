"""The page and the command agree on every example and stored case."""

import json

import pytest
from planner import PAGE, ROOT, Planner

CASES = sorted(path.parent for path in (ROOT / "tests/cli").glob("**/cases/*/expect.json"))
EXAMPLES = json.loads((ROOT / "web/examples.json").read_text())
# Takes a command's words as the page's controls would, and solves.
ENTER = """async ([words, files]) => {
  const table = (name) => ({ name, bytes: Uint8Array.from(files[fileOf(name)]) });
  const tables = { jobs: table(words.shift()) };
  let flags = {};
  while (words.length) {
    const name = words.shift().slice(2);
    const value = options.get(name)?.value === null ? "yes" : words.shift();
    if (files[fileOf(value)]) tables[name] = table(value);
    else flags = withFlag(flags, name === "machines" ? "machine-count" : name, value);
  }
  await revise(() => ({ tables, flags }));
  await solve();
}"""


def enter(planner, *words):
    files = {path.name: list(path.read_bytes()) for path in planner.folder.iterdir()}
    planner.tab.evaluate(ENTER, [words, files])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case(planner, case):
    expect = json.loads((case / "expect.json").read_text())
    planner.folder = case
    enter(planner, expect.get("file", "jobs.csv"), *expect["args"])
    planner.expect_agreement()


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(planner, name):
    planner.folder = ROOT / "examples" / name
    planner.tab.click(f"#example-{name}")
    planner.wait()
    assert planner.words("#status") == "✓ Optimal"
    planner.expect_agreement()


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("utf-16", "Süd 😀"), ("windows-1250", "Łódź"), ("cp932", "会議室"), ("gbk", "会议室")],
)
def test_an_encoding(planner, encoding, name):
    (planner.folder / "jobs.csv").write_bytes(f"id,start,end\n{name},1,2\n".encode(encoding))
    enter(planner, "jobs.csv", "--machines", "1", "--encoding", encoding)
    assert planner.plan() == {name: "M1"}


@pytest.mark.parametrize("book", ["hotel.xlsx", "nights-1904.xlsx"])
def test_a_workbook_that_libreoffice_saved(planner, book):
    planner.folder = ROOT / "tests/cli/formats/libreoffice"
    enter(planner, book, "--objective", "machines")
    planner.expect_agreement()


@pytest.mark.parametrize(("family", "machines"), [("unrel", 9), ("elig", 12), ("prop", 5)])
def test_an_instance_that_runs_the_vector_kernels(planner, family, machines):
    planner.give(
        jobs=planner.run("generate", family, "--jobs=120", f"--machines={machines}").stdout
    )
    planner.click("Solve")
    assert planner.words("#status") == "✓ Optimal"
    planner.expect_agreement()


def test_the_address_can_ask_for_the_example(browser):
    assert PAGE.stat().st_size < 3e6
    planner = Planner(browser, None, "#example", viewport={"width": 390, "height": 800})
    assert "54 of 58" in planner.words("#figures")
    for view in ("Plan", "Tables and rules"):
        planner.click(view)
        assert planner.tab.evaluate("document.documentElement.scrollWidth") == 390
    planner.leave()
