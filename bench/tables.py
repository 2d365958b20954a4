"""The results as Markdown tables."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from statistics import geometric_mean, median

from records import PROVERS, SOLVERS, Record, Row

NOTHING = "Not measured."


def number(value: float | None) -> str:
    return "-" if value is None else f"{value:.2f}".removesuffix(".00")


def ratio(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:,.0f}x" if value >= 100 else f"{value:.3g}x"


def mean_ratio(values: Iterable[float | None]) -> str:
    measured = [value for value in values if value]
    return ratio(geometric_mean(measured) if measured else None)


def seconds(value: float) -> str:
    return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


def table(header: Sequence[str], lines: Iterable[Sequence[str]], numeric: bool = True) -> str:
    rule, body = ["---", *["--:" if numeric else "---"] * (len(header) - 1)], list(lines)
    text = "\n".join("| " + " | ".join(line) + " |" for line in [header, rule, *body])
    return text if body else NOTHING


def solvers_of(rows: list[Row], heuristics: bool = True) -> dict[str, str]:
    """Those that get a column, and their names."""
    ran = {
        run.solver for row in rows for run in row.attempts if heuristics or run.solver in PROVERS
    }
    return {solver: name for solver, name in SOLVERS.items() if solver in {"slotfit", *ran}}


def by_solver(row: Row, solvers: Iterable[str]) -> list[Record | None]:
    runs = {run.solver: run for run in [row.ours, *row.peers]}
    return [runs.get(solver) for solver in solvers]


def proof_time(run: Record | None) -> str:
    if run is None:
        return "-"
    if not run.competed:
        return run.status
    return seconds(run.seconds) if run.proven else f"> {run.allowed:.3g} s"


def values(numbers: list[float]) -> str:
    return ", ".join(map(number, numbers)) or "-"


def answer(run: Record) -> str:
    if run.suite == "reduced":
        return {"optimal": "yes", "infeasible": "no"}.get(run.status, "-")
    return "infeasible" if run.status == "infeasible" else values(run.values)


def speedup(row: Row) -> str:
    """Marked as a bound where one side has no proof."""
    if row.speedup() is None:
        return "-"
    return ("< " if not row.ours.proven else "" if row.fastest else "> ") + ratio(row.speedup())


def summary_table(suites: dict[str, list[Row]]) -> str:
    lines = []
    for name, rows in suites.items():
        compared = [row for row in rows if any(run.competed for run in row.attempts)]
        timed = [row for row in compared if row.speedup()]
        if rows:
            lines.append(
                [
                    name,
                    ", ".join(f"{limit:g} s" for limit in sorted({row.ours.limit for row in rows})),
                    f"{sum(row.ours.proven for row in rows)} of {len(rows)}",
                    str(len(compared)),
                    str(sum(row.ours.proven for row in compared)),
                    str(sum(row.fastest is not None for row in compared)),
                    mean_ratio(row.speedup() for row in timed),
                    mean_ratio(row.speedup(whole_process=True) for row in timed),
                ]
            )
    header = ["Suite", "Limit", "slotfit proves", "Compared", "Of those, slotfit proves"]
    return table([*header, "A peer proves", "Speed-up", "Whole process"], lines)


def proof_table(rows: list[Row]) -> str:
    solvers = solvers_of(rows, heuristics=False)
    header = ["Case", "slotfit's answer", *solvers.values(), "Speed-up", "Whole process"]
    return table(
        [*header, "Peak MB"],
        (
            [
                row.ours.name,
                answer(row.ours),
                *map(proof_time, by_solver(row, solvers)),
                speedup(row),
                seconds(row.ours.wall),
                " / ".join(
                    f"{run.megabytes:.0f}" if run else "-" for run in by_solver(row, solvers)
                ),
            ]
            for row in rows
        ),
    )


def ending_table(rows: list[Row]) -> str:
    """Each solver's last schedule and bound, beside the best that were known."""

    solvers = solvers_of(rows)

    def cell(row: Row, run: Record | None) -> str:
        cut_short = run is not None and run.allowed < run.limit and not run.proven
        if run is None or not run.competed or (cut_short and row.fastest):
            return "-"
        return f"{answer(run)} / {number(run.bound)}" + f" in {run.allowed:.3g} s" * cut_short

    def known(run: Record) -> str:
        return f"{values(run.known.get('best', []))} / {values(run.known.get('bound', [])[:1])}"

    return table(
        ["Case", "Known", *solvers.values()],
        (
            [row.ours.name, known(row.ours), *(cell(row, run) for run in by_solver(row, solvers))]
            for row in rows
        ),
    )


def early_table(rows: list[Row], moment: float = 1) -> str:
    solvers = solvers_of(rows)

    def cell(run: Record | None) -> str:
        return " / ".join(map(number, run.at(moment))) if run else "-"

    return table(
        ["Case", *solvers.values()],
        ([row.ours.name, *map(cell, by_solver(row, solvers))] for row in rows),
    )


def shift_summary(sets: dict[str, list[Row]]) -> str:
    lines = []
    for name, rows in sets.items():
        times = [row.ours.seconds for row in rows]
        if rows:
            proven = f"{sum(row.ours.proven for row in rows)} of {len(rows)}"
            lines.append([name, proven, seconds(median(times)), seconds(max(times))])
    return table(["Set", "Proven", "Median", "Slowest"], lines)


def scale_table(runs: list[Record]) -> str:
    return table(
        ["Case", "Flags", "Limit", "Value", "Bound", "Gap", "Solving", "Whole process", "Peak MB"],
        (
            [
                run.name,
                f"`{run.variant}`" if run.variant else "-",
                f"{run.limit:g} s",
                (answer(run) if run.values else "no schedule") if run.competed else run.status,
                number(run.bound),
                "-" if run.gap is None else f"{run.gap:.2%}",
                seconds(run.seconds),
                seconds(run.wall),
                f"{run.megabytes:.0f}",
            ]
            for run in runs
        ),
    )


def by_path(runs: list[Record]) -> dict[str, dict[str, Record]]:
    """By case, and then by vector path."""
    cases: dict[str, dict[str, Record]] = defaultdict(dict)
    for run in runs:
        cases[run.name][run.variant.split()[-1]] = run
    return cases


def vector_gain(runs: dict[str, Record], path: str) -> float | None:
    """Only where both paths reached a proof."""
    pair = [runs[name] for name in ("scalar", path) if name in runs and runs[name].proven]
    return pair[0].seconds / pair[1].seconds if len(pair) == 2 else None


def vector_table(proofs: list[Record], passes: list[Record]) -> str:
    cases, one_pass = by_path(proofs), {run.variant: run.seconds for run in passes}
    paths = list(dict.fromkeys(path for runs in cases.values() for path in runs))
    wide = [path for path in paths if path != "scalar"]
    lines = [
        [
            name,
            *(proof_time(runs.get(p)) for p in paths),
            *(ratio(vector_gain(runs, p)) for p in wide),
        ]
        for name, runs in cases.items()
    ]
    if lines:
        means = [mean_ratio(vector_gain(runs, path) for runs in cases.values()) for path in wide]
        lines.append(["Geometric mean", *[""] * len(paths), *means])
    if lines and one_pass.keys() >= {"scalar", *paths}:
        gains = [ratio(one_pass["scalar"] / one_pass[path]) for path in wide]
        lines.append(["One pass of the kernel", *(seconds(one_pass[p]) for p in paths), *gains])
    return table(["Case", *paths, *(f"Gain of {path}" for path in wide)], lines)
