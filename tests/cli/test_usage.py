"""Flags, help, exit codes, and the JSON of each status."""

import re

import pytest

COMMANDS = ["solve", "check", "export", "generate", "reduce", "lift"]


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help_with_examples(folder, command):
    assert f"\n  {command} " in folder.run("--help").stdout
    text = folder.run(f"{command} --help").stdout
    assert f"slotfit {command} " in text.split("Examples:")[1]
    assert folder.run(f"help {command}").stdout == folder.run(f"{command} -h").stdout == text


def test_help_shows_the_short_flags(folder):
    text = folder.run("solve --help").stdout
    assert re.findall(r"(?m)^  (-\w), --(\w+)", text) == [
        ("-o", "output"),
        ("-q", "quiet"),
        ("-h", "help"),
    ]


def test_a_name_that_promises_tabs_gets_a_warning(folder):
    folder.write(jobs="start,end\n1,2\n")
    assert "with commas" in folder.run("solve jobs.csv --machines 1 -q -o plan.tsv").stderr
    assert folder.run("solve jobs.csv --machines 1 -q -o plan.csv").stderr == ""


def test_every_flag_is_in_the_manual(folder, root):
    manual = (root / "docs/command.md").read_text()
    for command in ("solve", "check"):
        for flag in re.findall(r"--[a-z-]+", folder.run(f"{command} --help").stdout):
            assert flag in manual


def test_the_version_lists_the_libraries(folder):
    assert re.fullmatch(r"slotfit \d+\.\d+\.\d+\nlibraries: .+\n", folder.run("--version").stdout)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "Usage"),
        ("slove jobs.csv", "did you mean solve?"),
        ("jobs.csv", "the command comes first"),
        ("solve", "slotfit solve JOBS"),
        ("check jobs.csv", "the schedule is missing"),
        ("solve jobs.csv more.csv", "one argument too many"),
        ("solve absent.csv --machines 1", "absent.csv"),
        ("solve jobs.csv", "--machines"),
        ("solve jobs.csv --machnies 2", "did you mean --machines?"),
        ("solve jobs.csv --timeout=2", "did you mean --time-limit?"),
        ("solve jobs.csv --time_limit 2", "did you mean --time-limit?"),
        ("solve jobs.csv -json", "did you mean --json?"),
        ("solve jobs.csv --zzzzzz", "see slotfit solve --help"),
        ("check jobs.csv x --gap 1", "--gap is a flag of solve, not of check"),
        ("solve jobs.csv --machines", "--machines needs a value"),
        ("solve jobs.csv -o --json", "--output needs a value"),
        ("solve jobs.csv --output=", "name is empty"),
        ("solve jobs.csv --json=no", "takes no value"),
        ("solve jobs.csv --machines 0", "--machines takes a whole number from 1"),
        ("solve jobs.csv --machines -2", "--machines takes a whole number from 1"),
        ("solve jobs.csv --machines 99999999999999999999999", "--machines takes"),
        ("solve jobs.csv --method fast", "auto|flow|states|subsets|search"),
        ("solve jobs.csv --time-limit -1", "--time-limit takes seconds"),
    ],
)
def test_bad_usage_names_the_cure(folder, line, words):
    done = folder.run(line, code=2)
    assert words in done.stderr
    assert done.stdout == ""


def test_flags_take_either_form_in_any_place_and_the_last_wins(folder):
    (folder.path / "jobs.csv").rename(folder.path / "-jobs")
    done = folder.run("solve --machines=1 --column=id=weight --machines 2 -- -jobs")
    assert "weight 3; 3 of 3 jobs on 2 of 2 machines" in done.stderr


def test_a_target_is_reached_or_ruled_out(folder):
    assert folder.json("solve jobs.csv --machines 1 --target 7")["weight"] == 7
    result = folder.json("solve jobs.csv --machines 1 --target 12.5", code=1)
    assert (result["status"], result["conflict"], result["target"]) == ("infeasible", [], 12.5)
    assert result["bound"] < 12.5


def test_json_is_whole_without_a_schedule(folder):
    folder.run("generate elig --jobs 3000 --machines 8 --seed 1 -o jobs.csv")
    result = folder.json("solve jobs.csv --objective machines --work-limit 0", code=None)
    assert result["status"] in ("unknown", "infeasible")
    assert [result[key] for key in ("weight", "machines_used", "cost", "moves", "gap")] == [
        None
    ] * 5
    assert result["schedule"] == []


def test_a_limit_before_the_target_is_undecided(folder):
    folder.run("generate unrel --jobs 300 --machines 8 --seed 1 -o jobs.csv")
    bound = folder.json("solve jobs.csv --work-limit 0")["bound"]
    result = folder.json(f"solve jobs.csv --work-limit 0 --target {bound}", code=3)
    assert (result["status"], result["ended_by"]) == ("unknown", "work-limit")


def test_warnings_survive_quiet_and_reach_json(folder):
    folder.write(jobs="start,end,wieght\n0,1,5\n")
    assert "warning" in folder.run("solve jobs.csv --machines 1 --quiet").stderr
    assert "wieght" in folder.json("solve jobs.csv --machines 1")["warnings"][0]
