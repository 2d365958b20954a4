"""Runs slotfit beside HiGHS, CP-SAT, SCIP and PyVRP, and adds each result to a file for report.py.

A run that is already in that file is not made again, unless its tables, its limit, its solver or
the computer have changed. @FILE stands for the flags in FILE.
"""

import argparse
import importlib.metadata
import math
import os
import re
import subprocess
import tempfile
import time
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import records
from cases import Case, Setting, digest
from measure import run_peer, run_slotfit
from records import PROVERS, SOLVERS, Record
from suites import COMPARED_SUITES, ROUTING_SETS, SUITES, Entry, kernel_seconds

PACKAGES = {"highs": "highspy", "cpsat": "ortools", "scip": "pyscipopt", "pyvrp": "pyvrp"}
MODEL_SOURCES = ("instance", "problem", "stage", "program", "watch", "peer")
FOLLOWED_SUITES = ("real", "families", "limits")  # slotfit's progress is measured on these
LISTS = ["staged", "folded"]
SHORTEST_RACE = 1.0


class OutOfTimeError(Exception):
    """--minutes have passed."""


@cache
def identify(solver: str, slotfit: Path) -> tuple[str, str]:
    """Its version and its build."""
    if solver == "slotfit":
        version = subprocess.check_output([slotfit, "--version"], text=True).splitlines()[0]
        return version, digest(slotfit.read_bytes())
    paths = [Path(__file__).with_name(f"{name}.py") for name in (*MODEL_SOURCES, f"peer_{solver}")]
    paths += sorted(Path(__file__).with_name("ruled").glob("*.py"))
    version = f"{PACKAGES[solver]} {importlib.metadata.version(PACKAGES[solver])}"
    return version, digest(*map(Path.read_bytes, paths))


def describe_computer() -> str:
    processor = re.search(r"model name\s*:\s*(.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{len(os.sched_getaffinity(0))} cores of {processor[1] if processor else 'unknown make'}"
    )


def describe_flags(arguments: argparse.Namespace) -> str:
    """Those that decide which runs are made and how, where they are not the defaults."""
    parser, words = make_parser(), []
    for name, value in vars(arguments).items():
        if name not in ("data", "slotfit", "results") and value != parser.get_default(name):
            values = value if isinstance(value, list) else [] if value is True else [value]
            words += [f"--{name.replace('_', '-')}", *map(describe_value, values)]
    return " ".join(words)


def describe_value(value: object) -> str:
    if isinstance(value, tuple):
        return "=".join(map(describe_value, value))
    return f"{value:g}" if isinstance(value, float) else str(value)


class Sitting:
    """One start of this script."""

    def __init__(self, setting: Setting, arguments: argparse.Namespace) -> None:
        self.setting, self.arguments = setting, arguments
        self.path: Path = arguments.results or arguments.slotfit.with_name("bench.jsonl")
        self.earlier = records.load(self.path)
        self.deadline = time.monotonic() + 60 * arguments.minutes
        self.began = time.strftime("%Y-%m-%d %H:%M:%S", time.gmtime())
        self.computer, self.flags = describe_computer(), describe_flags(arguments)

    def stamped(self, record: Record) -> Record:
        version, build = identify(record.solver, self.setting.slotfit)
        origin = replace(record, version=version, build=build, computer=self.computer)
        return replace(origin, sitting=self.began, flags=self.flags)

    def result(self, case: Case, wanted: Record) -> Record:
        wanted = self.stamped(wanted)
        earlier = self.earlier.get(wanted.key)
        if earlier and earlier.answers(wanted) and not self.arguments.again:
            return earlier
        if time.monotonic() > self.deadline:
            raise OutOfTimeError
        ours = wanted.solver == "slotfit"
        run = self.follow(case, wanted) if ours else run_peer(self.setting, case, wanted)
        records.append(self.path, run)
        print(
            f"{run.name:24} {run.solver:8} {run.status:10} {run.seconds:9.4f} s "
            f"(process {run.wall:.3f} s, {run.megabytes:.0f} MB) {run.values} "
            f"bound {run.bound} {run.model or run.variant}",
            flush=True,
        )
        return run

    def follow(self, case: Case, wanted: Record) -> Record:
        """Shorter runs show what slotfit has early on, unless the full run had finished by then."""
        record = run_slotfit(self.setting, case, wanted)
        for limit in sorted(self.arguments.early, reverse=True):
            if wanted.suite in FOLLOWED_SUITES and min(record.seconds, record.limit) > limit:
                early = run_slotfit(self.setting, case, replace(wanted, allowed=limit))
                if early.status in ("wrong", "failed"):
                    return early
                record.trajectory[:0] = early.trajectory
        return record

    def run_case(self, suite: str, entry: Entry, solvers: list[str]) -> None:
        case = entry.make()
        limit = dict(self.arguments.limit).get(suite, case.seconds)
        asked = Record(suite, entry.name, "slotfit", "", case.objective, case.fingerprint())
        asked = replace(asked, known=case.known, limit=limit, allowed=limit)
        for variant in entry.variants if "slotfit" in solvers else ():
            self.result(case, replace(asked, variant=variant))
        asked.allowed = min(limit, self.arguments.peer_limit)
        if "pyvrp" in solvers and suite in ROUTING_SETS:
            self.result(case, replace(asked, solver="pyvrp", variant="best"))
        ways = self.arguments.lists if len(case.objectives) > 1 else [""]
        variants = [f"{model} {way}".strip() for model in self.arguments.models for way in ways]
        proven = False
        for variant in variants:
            for peer in (peer for peer in PROVERS if peer in solvers):
                run = self.result(case, replace(asked, solver=peer, variant=variant))
                proven |= run.proven
                if run.proven and self.arguments.race:
                    asked.allowed = min(asked.allowed, max(run.seconds, SHORTEST_RACE))
            if self.arguments.sparing and not proven:
                break

    def run_suite(self, suite: str) -> None:
        sample = dict(self.arguments.sample).get(suite, 1)
        every = dict(self.arguments.every).get(suite, 1)
        for index, entry in enumerate(list(SUITES[suite](self.setting))[::sample]):
            compared = suite in COMPARED_SUITES and index % every == 0
            solvers = [name for name in self.arguments.solvers if compared or name == "slotfit"]
            if solvers and re.search(self.arguments.only, entry.name):
                self.run_case(suite, entry, solvers)
        if suite == "vector" and "slotfit" in self.arguments.solvers:
            for path, seconds in kernel_seconds(self.setting.slotfit).items():
                timing = Record(
                    "kernel", "pass", "slotfit", path, status="unknown", seconds=seconds
                )
                records.append(self.path, self.stamped(timing))


def suite_seconds(text: str) -> tuple[str, float]:
    suite, number = text.split("=")
    if suite not in SUITES or float(number) <= 0:
        raise ValueError(text)
    return suite, float(number)


def suite_count(text: str) -> tuple[str, int]:
    suite, _ = suite_seconds(text)
    return suite, int(text.split("=")[1])


class Parser(argparse.ArgumentParser):
    def convert_arg_line_to_args(self, arg_line: str) -> list[str]:
        return arg_line.partition("#")[0].split()


def make_parser() -> Parser:
    parser = Parser(description=__doc__, fromfile_prefix_chars="@")
    add = parser.add_argument
    add_list = partial(add, nargs="+")
    add_counts = partial(add_list, action="extend", default=[], type=suite_count, metavar="SUITE=N")
    add("--data", type=Path, required=True, help="the folder of instances")
    add("--slotfit", type=Path, required=True, help="the command; kernel_bench is beside it")
    add("--results", type=Path, help="the file to add to (default: bench.jsonl beside the command)")
    add_list("--suites", choices=SUITES, default=[*SUITES])
    add_list("--solvers", choices=SOLVERS, default=[*SOLVERS])
    add("--only", default="", metavar="PATTERN", help="only cases whose names match")
    add_counts("--sample", help="only every Nth case")
    add_counts("--every", help="peers run every Nth of those")
    add_counts("--limit", type=suite_seconds, metavar="SUITE=SECONDS", help="for every solver")
    add("--peer-limit", type=float, default=math.inf, metavar="SECONDS", help="if that is shorter")
    add_list("--seeds", type=int, default=[101], help="of the fresh suite")
    add_list("--models", choices=["best", "cliques", "sparse"], default=["best"], help="for peers")
    add_list("--lists", choices=LISTS, default=LISTS, help="how peers solve a list of objectives")
    add_list("--early", type=float, default=[0.1, 0.3, 1, 5], help="slotfit's shorter limits")
    add("--race", action="store_true", help="stop a peer once another has been quicker to a proof")
    add("--sparing", action="store_true", help="try more than one way only if the first proves")
    add("--again", action="store_true", help="repeat the runs that are already in the file")
    add("--minutes", type=float, default=math.inf, help="start no run after this long")
    return parser


def main() -> None:
    arguments = make_parser().parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        setting = Setting(
            arguments.data, arguments.slotfit.resolve(), Path(scratch), arguments.seeds
        )
        sitting = Sitting(setting, arguments)
        try:
            for suite in arguments.suites:
                sitting.run_suite(suite)
        except OutOfTimeError:
            print("The time is up. The same command goes on from here.")
    print(f"To put these into docs/benchmarks.md: python bench/report.py {sitting.path}")


if __name__ == "__main__":
    main()
