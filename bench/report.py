"""Writes the results of run.py between the markers of docs/benchmarks.md, and draws its plot."""

import argparse
import re
import sys
from collections import Counter
from pathlib import Path

import tables
from findings import contradictions, loss
from plot import draw
from records import SOLVERS, Record, Row, load, rows
from suites import COMPARED_SUITES, FIELD_SETS, RULED_SETS, SHIFT_SETS

PLOT = "gap-against-time.svg"


def provenance(runs: list[Record], compared: list[Row]) -> str:
    """Says which figures come from which sitting, so that reused ones do not pass for new."""
    sittings = sorted({(run.sitting, run.flags) for run in runs})
    made = Counter((run.sitting, run.solver, run.version, run.build) for run in runs)
    apart = sum(any(run.sitting != row.ours.sitting for run in row.attempts) for row in compared)
    builds = {run.build for run in runs if run.solver == "slotfit"}
    notes = [f"Measured on {' and on '.join(sorted({run.computer for run in runs}))}."]
    if apart:
        notes.append(
            f"In {apart} of the {len(compared)} cases compared, a peer's result is reused from "
            "another sitting than slotfit's, with the same tables, limit and kind of computer."
        )
    if len(builds) > 1:
        notes.append(f"slotfit's figures come from {len(builds)} different builds.")
    origins = tables.table(
        ["Sitting (UTC)", "Solver", "Version", "Runs"],
        (
            [
                when,
                SOLVERS[solver],
                version + f", build {build}" * (solver == "slotfit"),
                str(count),
            ]
            for (when, solver, version, build), count in sorted(made.items())
        ),
        numeric=False,
    )
    flags = "\n".join(f"{when}  {words or 'no flags'}" for when, words in sittings)
    return "\n\n".join(["\n".join(notes), origins, f"```text\n{flags}\n```"])


def losses(compared: list[Row]) -> str:
    lines = [[row.ours.name, *found] for row in compared if (found := loss(row))]
    if compared and not lines:
        return f"None in the {len(compared)} cases compared."
    return tables.table(["Case", "Better", "Peer", "Its result", "slotfit's"], lines, numeric=False)


def sections(records: list[Record]) -> dict[str, str]:
    def suite(*names: str) -> list[Record]:
        return [row.ours for row in rows(records, *names)]

    def unproven(*names: str) -> str:
        chosen = rows(records, *names)
        left = [row for row in chosen if not row.ours.proven]
        return tables.ending_table(left) if left or not chosen else "slotfit proved every case."

    compared = [row for row in rows(records, *COMPARED_SUITES) if row.attempts]
    shown = [run for run in records if run.solver == "slotfit"]
    shown += [run for row in compared for run in row.attempts]
    shifts = [row for row in rows(records, *SHIFT_SETS) if row.attempts or not row.ours.proven]
    return {
        "machine": provenance(shown, compared),
        "summary": tables.summary_table({name: rows(records, name) for name in COMPARED_SUITES}),
        "losses": losses(compared),
        "proofs": tables.proof_table(rows(records, "real", "families")),
        "progress": tables.early_table(rows(records, "real", "families")),
        "unproven": unproven("real", "families"),
        "field-proofs": tables.proof_table(rows(records, *FIELD_SETS)),
        "field-endings": tables.ending_table(rows(records, *FIELD_SETS)),
        "ruled-proofs": tables.proof_table(rows(records, *RULED_SETS)),
        "ruled-endings": tables.ending_table(rows(records, *RULED_SETS)),
        "depots": tables.scale_table(suite("depots")),
        "terms": tables.scale_table(suite("terms")),
        "fresh-proofs": tables.proof_table(rows(records, "fresh")),
        "fresh-unproven": unproven("fresh"),
        "shift-summary": tables.shift_summary({name: rows(records, name) for name in SHIFT_SETS}),
        "shift-proofs": tables.proof_table(shifts),
        "shift-progress": tables.ending_table(shifts),
        "reduced": tables.proof_table(rows(records, "reduced")),
        "scale": tables.scale_table(suite("scale")),
        "short": tables.scale_table(suite("short", "roster")),
        "vector": tables.vector_table(suite("vector"), suite("kernel")),
    }


def plot(records: list[Record], path: Path) -> str:
    if draw(rows(records, "real", "families"), path):
        return f"![The proven gap against time for each solver]({path.name})"
    path.unlink(missing_ok=True)
    return tables.NOTHING


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    parser.add_argument(
        "--page", type=Path, default=Path(__file__).parent.parent / "docs/benchmarks.md"
    )
    arguments = parser.parse_args()
    records = list(load(arguments.results).values())
    if not any(run.solver == "slotfit" for run in records):
        sys.exit(f"{arguments.results} has no run of slotfit")
    written = sections(records) | {"plot": plot(records, arguments.page.with_name(PLOT))}
    page = re.sub(
        r"(<!-- begin (\S+) -->\n).*?(<!-- end \2 -->)",
        lambda match: f"{match[1]}{written[match[2]]}\n{match[3]}",
        arguments.page.read_text(),
        flags=re.DOTALL,
    )
    arguments.page.write_text(page)
    sys.exit("\n".join(contradictions(records)) or None)


if __name__ == "__main__":
    main()
