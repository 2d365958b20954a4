"""What only a terminal sees, and that users' text stays text everywhere."""

import contextlib
import csv
import io
import json
import os
import pty
import re
import signal
import subprocess

import pytest

FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "'=1+1", "''@x"]
ODD_NAMES = ['a "b", c', "two\nlines", "a;=b", "back\\slash", "</script>", "é✓", "-5", "'quoted"]
CONTROLS = ["\x1b[2J", "bell\x07", "\x9b2J", "del\x7f"]
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


def write_jobs(folder, names):
    """Every other job is left out, so that names show in reasons too."""
    text = io.StringIO()
    rows = [[name, -3 - at // 2, -2 - at // 2, name] for at, name in enumerate(names)]
    csv.writer(text).writerows([["id", "start", "end", "=note"], *rows])
    folder.write(jobs=text.getvalue(), machines="id\n=M\n")


def read_until(screen, marker=None):
    seen = b""
    with contextlib.suppress(OSError):  # a closed terminal reads as an error
        while not (marker and marker in seen) and (piece := os.read(screen, 65536)):
            seen += piece
    return seen.decode()


def on_terminal(folder, line):
    screen, terminal = pty.openpty()
    with folder.start(line, stdout=terminal, stderr=terminal):
        os.close(terminal)
        seen = read_until(screen)
    os.close(screen)
    return seen


def test_formulas_are_guarded_and_read_back(folder):
    write_jobs(folder, FORMULAS + ODD_NAMES + CONTROLS)
    folder.run("solve jobs.csv --machines machines.csv -o plan.csv")
    header, *rows = csv.reader(io.StringIO(folder.read("plan.csv")))
    expected = [f"'{name}" for name in FORMULAS] + ODD_NAMES + CONTROLS
    assert header[-1] == "'=note"
    assert [row[0] for row in rows] == [row[-1] for row in rows] == expected
    assert {row[1] for row in rows} == {"'=M", ""}
    assert rows[0][2:4] == ["-3", "-2"]
    shuffled = io.StringIO()
    csv.writer(shuffled).writerows([header, *reversed(rows)])
    for plan in (folder.read("plan.csv"), shuffled.getvalue()):
        folder.run("check jobs.csv - --machines machines.csv --target 9", input=plan)


def test_json_holds_names_exactly(folder):
    names = FORMULAS + ODD_NAMES + CONTROLS
    write_jobs(folder, names)
    text = folder.run("solve jobs.csv --machines 1 --json").stdout
    assert [row["id"] for row in json.loads(text)["schedule"]] == names
    assert not CONTROL.search(text)


@pytest.mark.parametrize(
    "line",
    [
        "solve jobs.csv --machines 1",
        "solve jobs.csv --machines 1 --objective machines",
        "solve \x1b[2J.csv",
        "solve jobs.csv --\x1b[2J",
        "check jobs.csv plan.csv --machines 1",
    ],
)
def test_no_control_character_reaches_a_terminal(folder, line):
    write_jobs(folder, CONTROLS)
    folder.write(plan="id,machine\n\x1b[2J,\x9b2J\n")
    seen = on_terminal(folder, line)
    assert "2J" in seen
    assert not CONTROL.search(seen)


def test_only_a_terminal_gets_the_chart(folder):
    line = "solve jobs.csv --machines 1 -o plan.csv"
    assert re.search("^ *M1 ", on_terminal(folder, line), re.MULTILINE)
    assert not re.search("^ *M1 ", folder.run(line).stderr, re.MULTILINE)
    assert on_terminal(folder, f"{line} --quiet") == ""


def test_progress_shows_and_ctrl_c_returns_the_best_so_far(folder):
    folder.run("generate unrel --jobs 2000 --machines 48 --seed 1 -o jobs.csv")
    screen, terminal = pty.openpty()
    line = "solve jobs.csv --time-limit 100 --json -o plan.csv"
    with folder.start(line, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        assert re.search(r"\rweight: best \d+  bound \d+  gap", read_until(screen, b"gap"))
        process.send_signal(signal.SIGINT)
        result = json.load(process.stdout)
        assert "interrupted after" in read_until(screen)
    os.close(screen)
    assert (process.returncode, result["status"], result["ended_by"]) == (
        0,
        "feasible",
        "interrupt",
    )
    assert folder.json("check jobs.csv plan.csv")["weight"] == result["weight"]
