"""The command as built for aarch64, under qemu, beside this machine's."""

import json
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = json.loads((ROOT / "web/examples.json").read_text())


def agree(build, folder, jobs, flags):
    """Each accepts the other's schedule. The cross build has no CLP, so it may end unproven."""
    emulated = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", build / "aarch64/slotfit"]
    native, found = [build / "slotfit"], []

    def run(command, *words, **options):
        return subprocess.check_output([*command, *words, *flags], cwd=folder, **options)

    for solver, checker, work in ((emulated, native, "2e7"), (native, emulated, "none")):
        solve = ["solve", jobs, "--time-limit=none", f"--work-limit={work}", "--quiet"]
        run(checker, "check", jobs, "-", input=run(solver, *solve))
        found.append(json.loads(run(solver, *solve, "--json"))["objectives"][0])
    low, high = sorted((found[0]["value"], found[0]["bound"]))
    assert low <= found[1]["value"] == found[1]["bound"] <= high


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(build, name):
    given = EXAMPLES[name]["tables"] | EXAMPLES[name]["flags"]
    jobs = given.pop("jobs")
    given.pop("time-limit", None)
    flags = [
        f"--{flag}={value}"
        for flag, values in given.items()
        for value in (values if isinstance(values, list) else [values])
    ]
    agree(build, ROOT / "examples" / name, jobs, flags)


def test_an_instance_that_needs_a_search(build, tmp_path):
    generate = [build / "slotfit", "generate", "unrel", "--jobs=150", "--machines=6"]
    (tmp_path / "jobs.csv").write_bytes(subprocess.check_output(generate))
    agree(build, tmp_path, "jobs.csv", [])
