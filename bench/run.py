"""Runs slotfit beside HiGHS and CP-SAT. Each result is added at once to a file for report.py."""

import argparse
import importlib.metadata
import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import records
from cases import COMPARED_SUITES, DEFAULT_SECONDS, Case, Setting, generated
from measure import run_peer, run_slotfit
from records import PEERS, Record

SUITES = [*COMPARED_SUITES, "scale", "kernel"]
PEER_LIMITS = {"real": 200.0, "families": 60.0}
EARLY_SECONDS = {"real": [0.1, 0.3, 1.0], "families": [0.1, 0.3, 1.0, 5.0]}
SCALE_RUNS = [
    ("elig", 100_000, 16, 2),
    ("elig", 1_000_000, 16, 2),
    ("elig", 100_000, 200, 2),
    ("identical", 1_000_000, 100, 2),
    ("elig", 1_000_000, 16, 1),
    ("elig", 100_000, 200, 1),
]


def run_ours(setting: Setting, case: Case) -> Record:
    """Shorter runs show what slotfit has early on, unless the full run had finished by then."""
    record = run_slotfit(setting, case, case.seconds)
    for limit in reversed(EARLY_SECONDS.get(case.suite, [])):
        if record.seconds > limit:
            record.trajectory[:0] = run_slotfit(setting, case, limit).trajectory
    return record


def compare(setting: Setting, suite: str, arguments: argparse.Namespace) -> Iterator[Record]:
    """Peers get longer than slotfit only to time a proof that it found, and the second peer no
    longer than it needs to be the faster."""
    cases = (case for case in COMPARED_SUITES[suite](setting) if setting.wanted(case.name))
    limits, steps = PEER_LIMITS | dict(arguments.limit), dict(arguments.every)
    for index, case in enumerate(cases):
        limit = limits.get(suite, case.seconds)
        if "slotfit" in arguments.solvers:
            ours = run_ours(setting, case)
            yield ours
            limit = limit if ours.proven else min(limit, case.seconds)
        for peer in PEERS:
            if peer in arguments.solvers and index % steps.get(suite, 1) == 0:
                theirs = run_peer(setting, case, peer, limit, arguments.model)
                yield theirs
                if theirs.proven:
                    least = DEFAULT_SECONDS if suite in EARLY_SECONDS else 1.0
                    limit = min(limit, max(theirs.seconds, least))


def scale(setting: Setting) -> Iterator[Record]:
    for family, jobs, machines, threads in SCALE_RUNS:
        if setting.wanted(f"{family}-{jobs}x{machines}"):
            case = generated(setting, family, jobs, machines)
            yield run_slotfit(
                setting, case, case.seconds, "--gap", "0.01", "--threads", str(threads)
            )


def kernel(setting: Setting) -> Iterator[Record]:
    name = "prop-1000x48"
    case = Case("kernel", name, str(setting.data / "families" / f"{name}.csv"))
    timings = subprocess.check_output([setting.slotfit.with_name("kernel_bench")], text=True)
    for path, nanoseconds in (line.split() for line in timings.splitlines()):
        seconds = float(nanoseconds) / 1e9
        yield Record("kernel", "pass", "slotfit", variant=path, status="unknown", seconds=seconds)
        record = run_slotfit(setting, case, 60, "--gap", "0.02", "--threads", "1", "--simd", path)
        record.variant = path
        yield record


def describe_machine(setting: Setting) -> Record:
    processor = re.search(r"model name\s*:\s*(.*)", Path("/proc/cpuinfo").read_text())
    parts = [
        f"{len(os.sched_getaffinity(0))} cores of {processor[1] if processor else 'unknown make'}",
        subprocess.check_output([setting.slotfit, "--version"], text=True).splitlines()[0],
        *(f"{name} {importlib.metadata.version(name)}" for name in ("highspy", "ortools")),
    ]
    return Record("machine", "machine", "none", status="; ".join(parts))


def parse_arguments() -> argparse.Namespace:
    def per_suite(text: str) -> tuple[str, float]:
        suite, number = text.split("=")
        if suite not in COMPARED_SUITES or float(number) <= 0:
            raise ValueError(text)
        return suite, float(number)

    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--data", type=Path, required=True, help="the folder of instances")
    add("--slotfit", type=Path, required=True, help="the command; kernel_bench is beside it")
    add("--results", type=Path, help="the file to add to (default: bench.jsonl beside the command)")
    add("--suites", nargs="+", choices=SUITES, default=SUITES)
    add("--solvers", nargs="+", choices=["slotfit", *PEERS], default=["slotfit", *PEERS])
    add("--only", default="", metavar="PATTERN", help="only cases whose names match")
    add("--limit", nargs="+", type=per_suite, default=[], metavar="SUITE=SECONDS", help="for peers")
    add(
        "--every",
        nargs="+",
        type=per_suite,
        default=[],
        metavar="SUITE=N",
        help="peers run every Nth case",
    )
    add("--model", choices=["best", "cliques", "sparse"], default="best", help="for peers")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    results = arguments.results or arguments.slotfit.with_name("bench.jsonl")
    with tempfile.TemporaryDirectory() as scratch:
        setting = Setting(
            arguments.data,
            arguments.slotfit.resolve(),
            Path(scratch),
            lambda name: re.search(arguments.only, name) is not None,
        )
        records.append(results, describe_machine(setting))
        alone = {"scale": scale, "kernel": kernel}
        for suite in arguments.suites:
            for run in (
                alone[suite](setting) if suite in alone else compare(setting, suite, arguments)
            ):
                records.append(results, run)
                bound = run.trajectory[-1][2] if run.trajectory else None
                print(
                    f"{run.name:22} {run.solver:8} {run.status:10} {run.seconds:9.4f} s "
                    f"(process {run.wall:.3f} s, {run.megabytes:.0f} MB) {run.values} "
                    f"bound {bound} {run.variant}",
                    flush=True,
                )
    print(f"To put these into docs/benchmarks.md: python bench/report.py {results}")


if __name__ == "__main__":
    main()
