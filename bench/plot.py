"""The proven gap against time, for the cases that take a while."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from records import Record, Row
from tables import SOLVERS

CASES = ["hotel", "unrel-2000x8", "elig-500x16", "prop-2000x16", "unit-2000x16", "unrel-1000x48"]
STYLES = {"slotfit": ("#0072B2", "-"), "highs": ("#D55E00", "--"), "cpsat": ("#009E73", ":")}
EARLIEST = 0.01


def gaps(run: Record) -> tuple[list[float], list[float]]:
    """In per cent, and 100 until there is both a schedule and a bound."""
    times, percentages = [EARLIEST], [100.0]
    for moment, value, bound in run.trajectory:
        if value and bound:
            times.append(max(moment, EARLIEST))
            percentages.append(100 * abs(bound - value) / max(bound, value))
    return [*times, max(run.seconds, times[-1])], [*percentages, percentages[-1]]


def draw(rows: list[Row], path: Path) -> None:
    figure = Figure(figsize=(10, 5.6), layout="constrained")
    panels = figure.subplots(2, 3, sharey=True).flatten()
    lines = {}
    for panel, name in zip(panels, CASES, strict=True):
        panel.set(title=name, xscale="log", xlim=(EARLIEST, 200 if name == "hotel" else 60))
        panel.set_yscale("symlog", linthresh=0.01, linscale=0.5)
        panel.set_ylim(-0.002, 150)
        panel.set_yticks([0, 0.01, 0.1, 1, 10, 100], ["0", "0.01", "0.1", "1", "10", "100"])
        panel.xaxis.set_major_formatter("{x:g}")
        panel.grid(alpha=0.25)
        for run in (run for row in rows for run in [row.ours, *row.peers] if run.name == name):
            colour, dashes = STYLES[run.solver]
            drawn = panel.step(*gaps(run), dashes, where="post", color=colour, linewidth=2)
            lines[SOLVERS[run.solver]] = drawn[0]
    figure.supxlabel("Seconds")
    figure.supylabel("Proven gap, %")
    figure.legend(lines.values(), lines.keys(), loc="outside upper center", ncols=3, frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "slotfit"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
