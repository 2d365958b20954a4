"""Prints each of the project's speed targets that these results bear on, and whether it is met."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, mean, median

from cases import DEFAULT_SECONDS
from records import Record, Row, load, rows
from suites import COMPARED_SUITES, FIELD_SETS, RULED_SETS
from tables import answer, by_path, number, proof_time, ratio, seconds, vector_gain

Target = tuple[str, str, bool]  # the aim, what was measured, and whether that meets it

PROVEN_WITHIN = {
    "term-lums_fal17-rooms": 2,
    "drivers-50_21-shifts": 2,
    "drivers-250_61-shifts": 2,
    "tails-B01-delayed": 10,
    "tails-A03-grounded": 10,
    "waitlist-14": 10,
    "buses-ro": 1,
    "drivers-10_1-hours": 10,
    "roster-large-time": 10,
}
GAP_AND_MOVES = {
    "sfo-28-gates": (0.02, None),
    "campus-2019_fall-seats": (0.02, None),
    "tails-B01-grounded": (0.0005, 1300),
    "tails-X01-grounded": (0.0005, 2800),
    "waitlist-60": (0, 91),
    "resort-2000-1": (0, 100),
    "parties-2016_07": (0.002, None),
    "campus-2019_fall-series": (0.002, None),
    "tails-B01-routes": (0.01, None),
    "depots-m4n500s0": (0.0001, None),
    "depots-m8n500s1": (0.0001, None),
    "depots-m4n1000s4": (0.0001, None),
    "drivers-50_21-hours": (0.05, None),
}


def every(aim: str, chosen: list[Row], passed: list[Row]) -> Iterator[Target]:
    missed = [row.ours.name for row in chosen if row not in passed]
    names = ", ".join(missed[:8]) + (" and more" if len(missed) > 8 else "")
    if chosen:
        figure = f"{len(passed)} of {len(chosen)}" + (f"; not {names}" if missed else "")
        yield aim, figure, not missed


def all_proven(aim: str, chosen: list[Row]) -> Iterator[Target]:
    yield from every(aim, chosen, [row for row in chosen if row.ours.proven])


def faster(aim: str, chosen: list[Row], least: float, by_median: bool = False) -> Iterator[Target]:
    average = median if by_median else geometric_mean
    solving = [speedup for row in chosen if (speedup := row.speedup())]
    whole = [speedup for row in chosen if (speedup := row.speedup(whole_process=True))]
    if solving:
        figure = f"{ratio(average(solving))}; whole process {ratio(average(whole))}"
        cases = f"; {len(solving)} cases" if len(solving) > 1 else ""
        yield f"{aim} at least {least:g} times as fast", figure + cases, average(solving) >= least


def sooner(timed: list[Row]) -> list[Row]:
    return [row for row in timed if row.ours.proven and (row.speedup() or 0) >= 1]


def real(records: list[Record]) -> Iterator[Target]:
    for row in rows(records, "real"):
        run, best = row.ours, row.ours.known["best"]
        figure = f"{', '.join(map(number, run.values))}, {'proven' if run.proven else 'unproven'}"
        aim = f"{run.name}: {', '.join(map(number, best))}, proven"
        yield aim, figure, run.proven and run.values == best
        if run.name in ("hotel", "classrooms-moves"):
            yield from faster(f"{run.name}:", [row], 20)


def field(records: list[Record]) -> Iterator[Target]:
    for run in (row.ours for row in rows(records, *FIELD_SETS, *RULED_SETS)):
        if most := PROVEN_WITHIN.get(run.name):
            yield (
                f"{run.name}: proven in {most} s",
                proof_time(run),
                run.proven and run.seconds <= most,
            )
        if run.name in GAP_AND_MOVES:
            (widest, moves), gap = GAP_AND_MOVES[run.name], 1 if run.gap is None else run.gap
            aim = f"{run.name}: a gap of {widest:.2%}" + (f", {moves} moves" if moves else "")
            met = bool(run.values) and gap <= widest and (not moves or run.values[1] <= moves)
            yield aim, f"{answer(run)}; gap {gap:.3%}", met
        if run.name == "resort-2000-1":
            met = bool(run.values) and run.megabytes <= 1000
            yield f"{run.name}: in 1 GB", f"{run.megabytes:.0f} MB", met


def ties(records: list[Record]) -> Iterator[Target]:
    chosen = [row for row in rows(records, "ties") if row.ours.name.startswith(("term", "stands"))]
    timed = [row for row in chosen if row.speedup()]
    yield from all_proven("The terms with series, and `stands-1`: proven", chosen)
    yield from faster("Those: in geometric mean", timed, 20)
    yield from every("Those: slower on none", timed, sooner(timed))
    if len(runs := [row.ours for row in rows(records, "terms")]) == 2:
        usual, long = sorted(runs, key=lambda run: len(run.name))
        time, memory = long.wall / usual.wall, long.megabytes / usual.megabytes
        aim = "A term ten times as long: proven, in at most ten times the time and memory"
        met = usual.proven and long.proven and max(time, memory) <= 10
        yield aim, f"{ratio(time)} and {ratio(memory)}; {proof_time(long)}", met


def routes(records: list[Record]) -> Iterator[Target]:
    for row in rows(records, "travel", "depots", "limits"):
        run = row.ours
        if run.suite == "depots" or run.name.startswith("crews"):
            aim = f"{run.name}: the published answer, proven in {run.limit:g} s"
            met = run.proven and run.values == run.known.get("best", [])
            yield aim, f"{answer(run)}; {proof_time(run)}", met
        highs = next((peer for peer in row.peers if peer.solver == "highs"), None)
        if run.name == "tails-A03-routes" and highs:
            aim = f"{run.name}: proven sooner than by HiGHS"
            figure = f"{proof_time(run)} against {proof_time(highs)}"
            yield aim, figure, run.proven and run.seconds < highs.seconds
        if run.name == "sfo-28-balance":
            value = run.at(1)[0]
            yield (
                f"{run.name}: 410 or less in 1 s",
                number(value),
                value is not None and value <= 410,
            )


def fresh(records: list[Record]) -> Iterator[Target]:
    timed = [row for row in rows(records, "fresh") if row.speedup()]
    yield from faster("Fresh seeds: in geometric mean", timed, 100)
    yield from every("Fresh seeds: no peer proves anything sooner", timed, sooner(timed))


def families(records: list[Record]) -> Iterator[Target]:
    def weight(run: Record, moment: float) -> float:
        return run.at(moment)[0] or 0

    def bound(run: Record) -> float:
        return run.at(DEFAULT_SECONDS)[1] or float("inf")

    chosen = rows(records, "families")
    small = [r for r in chosen if r.ours.name.endswith(("300x8", "elig-2000x8", "prop-2000x8"))]
    others = [row for row in chosen if row not in small and row.peers]
    known = [row for row in chosen if row.ours.known]
    yield from all_proven(
        "Families on 8 machines: proven", [r for r in chosen if r.ours.name.endswith("x8")]
    )
    yield from faster(
        "The `300x8` families, `elig-2000x8` and `prop-2000x8`: in geometric mean", small, 20
    )
    yield from every(
        "Other families: as much weight after 1 s as each peer after 10 s",
        others,
        [r for r in others if all(weight(r.ours, 1) >= weight(peer, 10) for peer in r.peers)],
    )
    yield from every(
        "Families: the best known weight within 5 s",
        known,
        [row for row in known if weight(row.ours, 5) >= row.ours.known["best"][0]],
    )
    yield from every(
        "Families: a bound as tight as the best known, and as each peer's after 10 s",
        known,
        [
            r
            for r in known
            if bound(r.ours) <= min([r.ours.known["bound"][0], *map(bound, r.peers)])
        ],
    )
    large = [row.ours for row in chosen if row.ours.name.endswith(("2000x16", "1000x48"))]
    if large:
        gap = mean(1 if run.gap is None else run.gap for run in large)
        aim = "`2000x16` and `1000x48` families: mean gap at most 0.3%"
        yield aim, f"{gap:.3%}; {len(large)} cases", gap <= 0.003
    if chosen:
        most = max(row.ours.megabytes for row in chosen)
        yield "Families: at most 1 GB", f"{most:.0f} MB", most <= 1000


def shifts(records: list[Record]) -> Iterator[Target]:
    for suite in ("keb", "smet", "fl"):
        yield from all_proven(f"`{suite}`: proven", rows(records, suite))
    if keb := rows(records, "keb"):
        yield from faster("`keb`: the median", keb, 100, by_median=True)
        slowest = max(row.ours.wall for row in keb)
        yield "`keb`: none over 3 s", seconds(slowest), slowest <= 3


def proofs(records: list[Record]) -> Iterator[Target]:
    reduced = rows(records, "reduced")
    formulas = [row for row in reduced if row.ours.name.startswith(("uf", "uuf", "aim"))]
    graphs = [row for row in reduced if row.ours.name in ("myciel4-k3", "johnson8-2-4-k4")]
    yield from all_proven("`uf`, `uuf` and `aim` formulas: decided in 10 s", formulas)
    yield from all_proven("myciel4 with k = 3, johnson8-2-4 with k = 4: decided in 60 s", graphs)
    timed = [row for row in rows(records, *COMPARED_SUITES) if row.speedup()]
    yield from faster("All that either side proves: in geometric mean", timed, 100)
    yield from every("All that either side proves: slower on none", timed, sooner(timed))


def scale(records: list[Record]) -> Iterator[Target]:
    runs = {(run.name, run.variant[-1]): run for run in records if run.suite == "scale"}
    for name in ("elig-1000000x16", "elig-100000x200"):
        if run := runs.get((name, "2")):
            gap = 1 if run.gap is None else run.gap
            figure = f"gap {gap:.2%}, {seconds(run.wall)}, {run.megabytes:.0f} MB"
            met = gap <= 0.01 and run.wall <= 60 and run.megabytes <= 2000
            yield f"`{name}`: a 1% gap within 60 s and 2 GB", figure, met
            if single := runs.get((name, "1")):
                gain = single.wall / run.wall
                figure = f"{ratio(gain)}; solving alone {ratio(single.seconds / run.seconds)}"
                yield (
                    f"`{name}`: two threads at least 1.6 times as fast as one",
                    figure,
                    gain >= 1.6,
                )
    small, large = runs.get(("elig-100000x16", "2")), runs.get(("elig-1000000x16", "2"))
    if small and large:
        time, memory = large.wall / small.wall, large.megabytes / small.megabytes
        aim = "Ten times the jobs: at most 15 times the time and 12 times the memory"
        yield aim, f"{ratio(time)} and {ratio(memory)}", time <= 15 and memory <= 12


def short(records: list[Record]) -> Iterator[Target]:
    for run in (row.ours for row in rows(records, "short", "roster")):
        aim = f"{run.name}: a schedule after {run.limit:g} s"
        yield aim, f"{answer(run)} with bound {number(run.bound)}", any(run.values)


def vector(records: list[Record]) -> Iterator[Target]:
    passes = {run.variant: run.seconds for run in records if run.suite == "kernel"}
    cases = by_path([run for run in records if run.suite == "vector"]).values()
    for path in sorted(passes.keys() - {"scalar"}):
        gain = passes["scalar"] / passes[path]
        yield f"The {path} kernel: at least 6 times as fast as scalar", ratio(gain), gain >= 6
        if gains := [found for runs in cases if (found := vector_gain(runs, path))]:
            gain = geometric_mean(gains)
            aim = f"Whole proofs on {path}: at least 3 times as fast as scalar"
            yield aim, f"{ratio(gain)}; {len(gains)} cases", gain >= 3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    records = list(load(parser.parse_args().results).values())
    for group in (real, field, ties, routes, fresh, families, shifts, proofs, scale, short, vector):
        for aim, figure, met in group(records):
            print(f"{'met' if met else 'MISSED':6}  {aim}: {figure}")


if __name__ == "__main__":
    main()
