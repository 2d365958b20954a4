"""Writes the results of run.py between the markers of docs/benchmarks.md, and draws its plot."""

import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import tables
from cases import COMPARED_SUITES
from plot import draw
from records import Record, load, rows
from targets import all_targets

SHIFT_SETS = ("keb", "smet", "fl")


def sections(records: list[Record]) -> dict[str, str]:
    def suite(name: str) -> list[Record]:
        return [record for record in records if record.suite == name]

    targets = [
        [aim, figure, "yes" if met else "**no**"] for aim, figure, met in all_targets(records)
    ]
    shifts = [row for row in rows(records, *SHIFT_SETS) if row.peers or not row.ours.proven]
    return {
        "machine": f"Measured on {suite('machine')[-1].status}.",
        "targets": tables.table(["Target", "Measured", "Met"], targets, numeric=False),
        "proofs": tables.proof_table(rows(records, "real", "families")),
        "progress": tables.progress_table(rows(records, "real", "families")),
        "shift-summary": tables.shift_summary({name: rows(records, name) for name in SHIFT_SETS}),
        "shift-proofs": tables.proof_table(shifts),
        "shift-progress": tables.progress_table(shifts),
        "reduced": tables.proof_table(rows(records, "reduced")),
        "scale": tables.scale_table(suite("scale")),
        "kernel": tables.kernel_table(suite("kernel")),
    }


def disagreements(records: list[Record]) -> Iterator[str]:
    for row in rows(records, *COMPARED_SUITES):
        runs = [row.ours, *row.peers]
        yield from (
            f"{r.name}: {r.solver} {r.status}" for r in runs if r.status in ("failed", "wrong")
        )
        if len({tables.answer(run) for run in runs if run.proven}) > 1:
            yield f"{row.ours.name}: the proven answers differ"
        sign = -1 if row.ours.suite in SHIFT_SETS else 1
        _, bound = row.ours.at(float("inf"))
        found = [run.values[0] for run in runs if run.values]
        found += [row.ours.known[key] for key in ("best_known", "upper") if key in row.ours.known]
        if bound is not None and any(sign * value > sign * bound for value in found):
            yield f"{row.ours.name}: slotfit's bound excludes a known schedule"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    parser.add_argument(
        "--page", type=Path, default=Path(__file__).parent.parent / "docs/benchmarks.md"
    )
    arguments = parser.parse_args()
    records = load(arguments.results)
    written = sections(records)
    page = re.sub(
        r"(<!-- begin (\S+) -->\n).*?(<!-- end \2 -->)",
        lambda match: f"{match[1]}{written[match[2]]}\n{match[3]}",
        arguments.page.read_text(),
        flags=re.DOTALL,
    )
    arguments.page.write_text(page)
    draw(rows(records, "real", "families"), arguments.page.with_name("gap-against-time.svg"))
    sys.exit("\n".join(disagreements(records)) or None)


if __name__ == "__main__":
    main()
