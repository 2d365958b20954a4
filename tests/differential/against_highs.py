"""Compares slotfit with HiGHS: against_highs.py SLOTFIT FIRST_SEED COUNT [plain|ruled].

For a plain instance, the integer programme is written here and owes nothing to slotfit's export.
For a ruled one it is the export, which has the first objective only. Without a kind, each seed
gives both. The tables of a disagreement are kept, and the command that shows it is printed. slotfit
runs under a work limit, and must prove nearly every instance within it.
"""

import itertools
import json
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import highspy
import midsize
import midsize_rules

NODES = 2000  # for each run of HiGHS; a count, so that a busy computer decides as much
WORK = {"plain": "2e9", "ruled": "5e8"}  # for each run of slotfit
LEAST_PROVEN = 0.95  # of the instances that HiGHS decides
KINDS = ("plain", "ruled")


class UndecidedError(Exception):
    """HiGHS reached its limit."""


class DisagreementError(Exception):
    """slotfit's answer is wrong, unless HiGHS's is."""


def expect(condition: bool, complaint: str) -> None:
    if not condition:
        raise DisagreementError(complaint)


def new_highs() -> Any:
    # Its threads belong to the process, and it fails if asked for another number than before.
    highspy.Highs.resetGlobalScheduler(True)
    highs = highspy.Highs()
    settings = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_max_nodes": NODES}
    for name, value in settings.items():
        highs.setOptionValue(name, value)
    return highs


def is_feasible(highs: Any) -> bool:
    highs.run()
    status = highs.getModelStatus()
    if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible):
        raise UndecidedError
    return bool(status == highspy.HighsModelStatus.kOptimal)


class Programme:
    """A binary for each option and each machine, and a row for each job and each clique."""

    def __init__(self, instance: midsize.Instance, jobs: set[str]) -> None:
        self.highs = new_highs()
        options = {key: option for key, option in instance.options().items() if key[0] in jobs}
        costs = instance.costs()
        self.columns = list(range(len(options) + len(costs)))
        count = len(self.columns)
        self.highs.addVars(count, [0.0] * count, [1.0] * count)
        self.highs.changeColsIntegrality(
            count, self.columns, [highspy.HighsVarType.kInteger] * count
        )
        # Each objective as a constant and coefficients.
        idle = [0] * len(costs)
        self.objectives = {
            "weight": (0, [option.weight for option in options.values()] + idle),
            "machines": (0, [0] * len(options) + list(costs.values())),
            "moves": (
                sum(bool(job.current) for job in instance.jobs),
                [-int(option.stays) for option in options.values()] + idle,
            ),
        }
        of_job, of_machine = defaultdict(list), defaultdict(list)
        for column, ((job, machine), option) in enumerate(options.items()):
            of_job[job].append(column)
            of_machine[machine].append((column, option))
        required = instance.required()
        for job in sorted(jobs):
            self.add_row(int(job in required), 1, dict.fromkeys(of_job[job], 1))
        for column, machine in enumerate(costs, len(options)):
            self.add_cliques(column, of_machine[machine])

    def add_row(self, lower: float, upper: float, entries: dict[int, int]) -> None:
        self.highs.addRow(lower, upper, len(entries), list(entries), list(entries.values()))

    def add_cliques(self, used: int, options: list[tuple[int, midsize.Option]]) -> None:
        cliques = [
            {column for column, option in options if option.start <= time < option.free}
            for time in sorted({option.start for _, option in options})
        ]
        for clique, following in itertools.pairwise([*cliques, set()]):
            if not clique <= following:
                self.add_row(-1, 0, {**dict.fromkeys(sorted(clique), 1), used: -1})

    def optimise(self, objectives: list[str]) -> list[int] | None:
        """The best value of each objective, given those before it; None if infeasible."""
        values: list[int] = []
        for name in objectives:
            constant, coefficients = self.objectives[name]
            losses = [direction(name) * value for value in coefficients]
            self.highs.changeColsCost(len(losses), self.columns, losses)
            if not is_feasible(self.highs):
                return None
            loss = round(self.highs.getObjectiveValue())
            values.append(constant + direction(name) * loss)
            entries = {column: value for column, value in enumerate(losses) if value}
            self.add_row(-highspy.kHighsInf, loss, entries)
        return values


def direction(objective: str) -> int:
    """The factor that makes less better."""
    return -1 if objective in ("weight", "time") else 1


def check_schedule(instance: midsize.Instance, result: dict[str, Any]) -> None:
    options = instance.options()
    placed = {row["id"]: row["machine"] for row in result["schedule"] if row["machine"]}
    expect(all(key in options for key in placed.items()), "a job is on a machine that is barred")
    expect(instance.required() <= placed.keys(), "a required job is left out")
    taken = sorted((machine, options[job, machine]) for job, machine in placed.items())
    for (machine, first), (next_machine, second) in itertools.pairwise(taken):
        expect(machine != next_machine or first.free <= second.start, "two jobs overlap")
    settled = sum(bool(job.current) for job in instance.jobs)
    totals = {
        "weight": sum(option.weight for _, option in taken),
        "cost": sum(instance.costs()[machine] for machine in set(placed.values())),
        "moves": settled - sum(option.stays for _, option in taken),
    }
    expect(totals == {name: result[name] for name in totals}, f"the true totals are {totals}")


def check_result(instance: midsize.Instance, result: dict[str, Any]) -> None:
    if result["status"] == "infeasible":
        conflict = set(result["conflict"])
        expect(conflict <= instance.required(), "the conflict holds a job that is not required")
        expect(not is_feasible(Programme(instance, conflict).highs), "the conflict can be placed")
        return
    if result["status"] != "unknown":
        check_schedule(instance, result)
    best = Programme(instance, {job.name for job in instance.jobs}).optimise(instance.objectives)
    check_values(result, best)


def check_values(result: dict[str, Any], best: list[int] | None) -> None:
    """`best` has the optimum of the first objective or more, or is None if there is no schedule."""
    if best is None:
        expect(result["status"] == "unknown", "HiGHS finds no schedule")
        return
    expect(result["status"] != "unknown", f"there is no schedule, but HiGHS finds {best}")
    found = [objective["value"] for objective in result["objectives"]][: len(best)]
    first = direction(result["objectives"][0]["name"])
    expect(first * result["bound"] <= first * best[0], f"the bound cuts off the optimum, {best}")
    expect(first * best[0] <= first * found[0], f"{found} beats what HiGHS calls optimal, {best}")
    if result["status"] == "optimal":
        expect(found == best, f"{found} is called optimal, but HiGHS finds {best}")


def exported_optimum(slotfit: str, tables: midsize_rules.Tables, folder: Path) -> list[int] | None:
    folder.mkdir()
    model, highs = folder / "model.lp", new_highs()
    command = [slotfit, "export", *tables.write(folder), "-o", str(model)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    expect(run.returncode == 0, f"the export fails: {run.stderr}")
    expect(
        highs.readModel(str(model)) != highspy.HighsStatus.kError, "HiGHS cannot read the export"
    )
    return [round(highs.getObjectiveValue())] if is_feasible(highs) else None


def check_ruled_result(
    slotfit: str, tables: midsize_rules.Tables, folder: Path, result: dict[str, Any]
) -> None:
    if result["status"] != "infeasible":
        check_values(result, exported_optimum(slotfit, tables, folder / "export"))
        return
    conflict = set(result["conflict"])
    expect(conflict <= tables.required(), "the conflict holds a job that is not required")
    jobs = [job | {"weight": 0, "required": "yes" * (job["id"] in conflict)} for job in tables.jobs]
    alone = replace(tables, jobs=jobs, objectives=["weight"])
    expect(not exported_optimum(slotfit, alone, folder / "conflict"), "the conflict can be placed")


def draw_flags(seed: int, kind: str) -> list[str]:
    rng = random.Random(f"flags {seed}")
    processor = Path("/proc/cpuinfo")
    abilities = processor.read_text().split() if processor.exists() else []
    paths = ["auto", "scalar"] + (["avx2"] if "avx2" in abilities else [])
    return [
        *("--work-limit", WORK[kind], "--time-limit", "none"),
        *("--method", rng.choice(["auto", "auto", "search"])),
        *("--simd", rng.choice(paths)),
        *("--threads", str(rng.randint(1, 3))),
        *("--seed", str(rng.randrange(1000))),
    ]


def compare(slotfit: str, seed: int, kind: str = "plain") -> str:
    """slotfit's status if the two agree; otherwise "undecided" (by HiGHS) or "wrong"."""
    folder = Path(tempfile.mkdtemp(prefix=f"slotfit-{kind}-{seed}-"))
    if kind == "plain":
        instance = midsize.draw(seed)
        arguments, check = midsize.write(instance, folder), partial(check_result, instance)
    else:
        tables = midsize_rules.draw(seed)
        arguments, check = (
            tables.write(folder),
            partial(check_ruled_result, slotfit, tables, folder),
        )
    command = [slotfit, "solve", *arguments, *draw_flags(seed, kind), "--json"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    try:
        expect(run.returncode in (0, 1, 3), f"exit {run.returncode}: {run.stderr}")
        result = json.loads(run.stdout)
        check(result)
        outcome = str(result["status"])
    except UndecidedError:
        outcome = "undecided"
    except DisagreementError as complaint:
        print(f"{kind} seed {seed}: {complaint}\n  {' '.join(command)}", flush=True)
        return "wrong"
    if outcome not in ("optimal", "infeasible"):
        print(f"{kind} seed {seed}: {outcome}", flush=True)
    shutil.rmtree(folder)
    return outcome


def shortfall(outcomes: Counter[str]) -> str:
    """Why these outcomes fail, or nothing. Giving up is never wrong, so it must be rare."""
    proven = outcomes["optimal"] + outcomes["infeasible"]
    decided = outcomes.total() - outcomes["undecided"]
    if outcomes["wrong"]:
        return f"{outcomes['wrong']} wrong"
    if 2 * decided <= outcomes.total():
        return f"HiGHS decided only {decided} of {outcomes.total()}"
    if proven < LEAST_PROVEN * decided:
        return f"only {proven} of {decided} proven"
    return ""


def main() -> int:
    kinds = sys.argv[4:] or KINDS
    if len(sys.argv) < 4 or not set(kinds) <= set(KINDS):
        print(__doc__, file=sys.stderr)
        return 2
    slotfit, first, count, failed = sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), False
    for kind in kinds:
        outcomes = Counter(compare(slotfit, seed, kind) for seed in range(first, first + count))
        print(f"{count} {kind}:", ", ".join(f"{n} {name}" for name, n in outcomes.most_common()))
        if complaint := shortfall(outcomes):
            print(f"Failed: {complaint}")
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
