"""The results as Markdown tables."""

from collections.abc import Iterable, Sequence

from records import PEERS, Record, Row

SOLVERS = {"slotfit": "slotfit", **PEERS}


def number(value: float | None) -> str:
    return "-" if value is None else f"{value:.2f}".removesuffix(".00")


def ratio(value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:,.0f}x" if value >= 100 else f"{value:.3g}x"


def seconds(value: float) -> str:
    return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


def table(header: Sequence[str], lines: Iterable[Sequence[str]], numeric: bool = True) -> str:
    rule = ["---", *["--:" if numeric else "---"] * (len(header) - 1)]
    return "\n".join("| " + " | ".join(line) + " |" for line in [header, rule, *lines])


def by_solver(row: Row) -> list[Record | None]:
    runs = {run.solver: run for run in [row.ours, *row.peers]}
    return [runs.get(solver) for solver in SOLVERS]


def proof_time(run: Record | None) -> str:
    if run is None:
        return "-"
    if run.status in ("failed", "wrong"):
        return run.status
    return seconds(run.seconds) if run.proven else f"> {run.limit:.3g} s"


def answer(run: Record) -> str:
    if run.suite == "reduced":
        return {"optimal": "yes", "infeasible": "no"}.get(run.status, "-")
    return ", ".join(map(number, run.values)) or "-"


def proof_table(rows: list[Row]) -> str:
    header = ["Case", "slotfit's answer", *SOLVERS.values(), "Speed-up", "Whole process"]
    return table(
        [*header, "Peak MB"],
        (
            [
                row.ours.name,
                answer(row.ours),
                *map(proof_time, by_solver(row)),
                ratio(row.speedup()),
                seconds(row.ours.wall),
                " / ".join(f"{run.megabytes:.0f}" if run else "-" for run in by_solver(row)),
            ]
            for row in rows
        ),
    )


def progress_table(rows: list[Row], moments: Sequence[float] = (1, 10)) -> str:
    def cell(run: Record | None, moment: float) -> str:
        return " / ".join(map(number, run.at(moment))) if run else "-"

    return table(
        ["Case", *(f"{name}, {moment:g} s" for moment in moments for name in SOLVERS.values())],
        (
            [row.ours.name, *(cell(run, moment) for moment in moments for run in by_solver(row))]
            for row in rows
        ),
    )


def shift_summary(sets: dict[str, list[Row]]) -> str:
    lines = []
    for name, rows in sets.items():
        times = sorted(row.ours.seconds for row in rows)
        proven = sum(row.ours.proven for row in rows)
        if rows:
            lines.append(
                [
                    name,
                    f"{proven} of {len(rows)}",
                    seconds(times[len(times) // 2]),
                    seconds(times[-1]),
                ]
            )
    return table(["Set", "Proven", "Median", "Slowest"], lines)


def scale_table(runs: list[Record]) -> str:
    return table(
        ["Case", "Threads", "Gap", "Solving", "Whole process", "Peak MB"],
        (
            [
                run.name,
                run.variant.split()[-1],
                "-" if run.gap is None else f"{run.gap:.2%}",
                seconds(run.seconds),
                seconds(run.wall),
                f"{run.megabytes:.0f}",
            ]
            for run in runs
        ),
    )


def kernel_table(runs: list[Record]) -> str:
    solves = {run.variant: seconds(run.seconds) for run in runs if run.name != "pass"}
    return table(
        ["Path", "One pass", "Whole solve"],
        (
            [run.variant, seconds(run.seconds), solves.get(run.variant, "-")]
            for run in runs
            if run.name == "pass"
        ),
    )
