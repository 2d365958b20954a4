"""The command as built for aarch64, under qemu, beside this machine's."""

import json
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = json.loads((ROOT / "web/examples.json").read_text())


def agree(build, folder, jobs, flags, plan):
    """Both prove the same values, and each accepts the schedule of the other."""
    emulated = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", build / "aarch64/slotfit"]
    native, found = [build / "slotfit"], []

    def run(command, *words, **options):
        return subprocess.check_output([*command, *words, *flags], cwd=folder, **options)

    for solver, checker in ((emulated, native), (native, emulated)):
        solve = ["solve", jobs, "--time-limit=none", "--quiet", "--json", "-o", plan]
        result = json.loads(run(solver, *solve))
        run(checker, "check", jobs, plan)
        found.append((result["status"], result["objectives"]))
    assert found[0] == found[1]
    assert found[0][0] == "optimal"


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(build, tmp_path, name):
    given = EXAMPLES[name]["tables"] | EXAMPLES[name]["flags"]
    jobs = given.pop("jobs")
    flags = [
        f"--{flag}={value}"
        for flag, values in given.items()
        for value in (values if isinstance(values, list) else [values])
    ]
    agree(build, ROOT / "examples" / name, jobs, flags, tmp_path / "plan.csv")


def test_an_instance_that_needs_a_search(build, tmp_path):
    generate = [build / "slotfit", "generate", "unrel", "--jobs=150", "--machines=6"]
    (tmp_path / "jobs.csv").write_bytes(subprocess.check_output(generate))
    agree(build, tmp_path, "jobs.csv", [], tmp_path / "plan.csv")
