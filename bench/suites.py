"""The cases of each suite. A case is made only if it is run, since some take long to write."""

import json
import subprocess
import tarfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

from cases import DEFAULT_SECONDS, Case, Setting, read_rows
from generate import family_case, planted_roster, term

FAMILIES = ("elig", "prop", "unrel", "unit")
FRESH_SIZES = [
    (80, 8),
    (80, 16),
    (150, 24),
    (200, 16),
    (300, 12),
    (600, 8),
    (2000, 8),
    (2000, 24),
]
FIELD_SETS = ("machines", "moves")  # of field/cases.csv; each is a suite
RULED_SETS = ("ties", "travel", "limits")  # likewise
ROUTING_SETS = ("travel", "limits")  # those that PyVRP is asked
TERM_WEEKS = (14, 140)
SHIFT_SETS = ("keb", "smet", "fl")
REAL: dict[str, tuple[str, int, list[float]]] = {  # the objective, the buffer and the optimum
    "gates": ("weight,machines", 45, [256, 65]),
    "classrooms": ("weight", 0, [265191]),
    "classrooms-moves": ("weight,moves", 0, [265191, 386]),
    "hotel": ("weight", 0, [11067191.5]),
}
CLIQUE_QUESTIONS = [
    ("myciel3.col", 3),
    ("myciel4.col", 3),
    ("johnson8-2-4.clq", 4),
    ("hamming6-4.clq", 4),
]
HUGE = [("elig", 1_000_000, 16), ("elig", 100_000, 200), ("identical", 1_000_000, 100)]
VECTOR_CASES = ["classrooms", "hotel", "elig-2000x8", "unrel-300x8", "unit-300x8", "prop-150x24"]


@dataclass
class Entry:
    name: str
    make: Callable[[], Case]
    variants: tuple[str, ...] = ("",)  # slotfit runs once with each of these sets of flags


@cache
def unpacked(archive: Path, folder: Path) -> Path:
    with tarfile.open(archive) as members:
        for member in members:
            if content := members.extractfile(member):
                path = folder / Path(member.name).parent.name / Path(member.name).name
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content.read())
    return folder


def known(best: str, bound: str) -> dict[str, list[float]]:
    return {
        key: [float(value) for value in cell.split("|")]
        for key, cell in (("best", best), ("bound", bound))
        if cell not in ("", "infeasible")
    }


def real(setting: Setting) -> Iterator[Entry]:
    for name, (objective, buffer, best) in REAL.items():
        stem = setting.data / "real" / name.removesuffix("-moves")
        tables, values = {"machines": f"{stem}-machines.csv"}, {"best": best, "bound": best}
        jobs = f"{stem}-jobs.csv"
        yield Entry(name, partial(Case, jobs, objective, tables, buffer, None, 200.0, values))


def field(name: str, setting: Setting) -> Iterator[Entry]:
    def make(row: dict[str, str]) -> Case:
        archive = setting.data / "field" / "tables.tar.xz"
        folder = unpacked(archive, setting.scratch / "field") / row["case"]
        tables = {path.stem: str(path) for path in sorted(folder.glob("*.csv"))}
        jobs, objective = tables.pop("jobs"), row["objective"].replace("|", ",")
        return Case(jobs, objective, tables, known=known(row["best"], row["bound"]))

    for row in read_rows(setting.data / "field" / "cases.csv"):
        if row["set"] == name:
            yield Entry(row["case"], partial(make, row))


def for_a_minute(entry: Entry) -> Case:
    return replace(entry.make(), seconds=60.0)


def depots(setting: Setting) -> Iterator[Entry]:
    """The files of 500 trips again, with time for a proof."""

    for entry in field("travel", setting):
        if entry.name.startswith("depots") and "n500" in entry.name:
            yield Entry(entry.name, partial(for_a_minute, entry))


def terms(setting: Setting) -> Iterator[Entry]:
    for weeks in TERM_WEEKS:
        yield Entry(f"term-{weeks}-weeks", partial(term, setting, 500, 60, weeks))


def families(setting: Setting) -> Iterator[Entry]:
    folder = setting.data / "families"
    values = {
        row["instance"]: known(row["best_known"], row["best_bound"])
        for row in read_rows(folder / "reference.csv")
    }

    def by_size(path: Path) -> list[int]:
        return [int(number) for number in reversed(path.stem.split("-")[1].split("x"))]

    for path in sorted(sorted(folder.glob("*-*x*.csv")), key=by_size):
        yield Entry(path.stem, partial(Case, str(path), known=values.get(path.stem, {})))


def fresh(setting: Setting) -> Iterator[Entry]:
    for seed in setting.seeds:
        for jobs, machines in FRESH_SIZES:
            for family in FAMILIES:
                make = partial(family_case, setting, family, jobs, machines, seed)
                yield Entry(f"{family}-{jobs}x{machines}-s{seed}", make)


def ptask(name: str, setting: Setting) -> Iterator[Entry]:
    folder = unpacked(setting.data / "ptask" / "instances.tar.xz", setting.scratch / "ptask") / name
    values = {
        row["file"]: known(row["upper"], row["lower"])
        for row in read_rows(setting.data / "ptask" / "bounds.csv")
        if row["set"] == name
    }
    for number, path in sorted((int(path.name.split("_")[1]), path) for path in folder.iterdir()):
        make = partial(Case, str(path), "machines", known=values.get(path.name, {}))
        yield Entry(f"{name}-{number}", make)


def reduced(setting: Setting) -> Iterator[Entry]:
    def make(words: list[str], seconds: float) -> Case:
        jobs = str(setting.scratch / "reduced.csv")
        command = [str(setting.slotfit), "reduce", *words, "-o", jobs, "--json"]
        target = json.loads(subprocess.check_output(command))["target"]
        return Case(jobs, target=target, seconds=seconds)

    for path in sorted((setting.data / "sat").glob("*.cnf")):
        yield Entry(path.stem, partial(make, ["sat", str(path)], DEFAULT_SECONDS))
    for file, k in CLIQUE_QUESTIONS:
        graph = setting.data / "graphs" / file
        yield Entry(
            f"{graph.stem}-k{k}", partial(make, ["clique", str(graph), "--k", str(k)], 60.0)
        )


def huge(setting: Setting, shape: tuple[str, int, int], seconds: float, *variants: str) -> Entry:
    name = "{}-{}x{}".format(*shape)
    return Entry(name, lambda: replace(family_case(setting, *shape), seconds=seconds), variants)


def scale(setting: Setting) -> Iterator[Entry]:
    for shape in [("elig", 100_000, 16), *HUGE]:
        threads = (2, 1) if shape in HUGE and shape[0] == "elig" else (2,)
        yield huge(setting, shape, 120.0, *(f"--gap 0.01 --threads {count}" for count in threads))


def short(setting: Setting) -> Iterator[Entry]:
    for shape in HUGE:
        yield huge(setting, shape, 1.0, "")


def roster(setting: Setting) -> Iterator[Entry]:
    yield Entry("roster-90000x40", partial(planted_roster, setting, 90_000, 40))


@cache
def kernel_seconds(slotfit: Path) -> dict[str, float]:
    """For one pass, on each vector path that this processor has."""
    lines = subprocess.check_output([slotfit.with_name("kernel_bench")], text=True).splitlines()
    return {path: float(nanoseconds) / 1e9 for path, nanoseconds in map(str.split, lines)}


def vector(setting: Setting) -> Iterator[Entry]:
    variants = tuple(f"--threads 1 --simd {path}" for path in kernel_seconds(setting.slotfit))
    entries = {entry.name: entry for entry in [*real(setting), *families(setting)]}
    for name in VECTOR_CASES:
        yield Entry(name, partial(for_a_minute, entries[name]), variants)


Suite = Callable[[Setting], Iterator[Entry]]

COMPARED_SUITES: dict[str, Suite] = {
    "real": real,
    **{name: partial(field, name) for name in (*FIELD_SETS, *RULED_SETS)},
    "fresh": fresh,
    "families": families,
    **{name: partial(ptask, name) for name in SHIFT_SETS},
    "reduced": reduced,
}
SUITES: dict[str, Suite] = {
    **COMPARED_SUITES,
    "vector": vector,
    "short": short,
    "roster": roster,
    "scale": scale,
    "depots": depots,
    "terms": terms,
}
