"""The instances of each suite, and what is asked of them."""

import csv
import json
import subprocess
import tarfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

DEFAULT_SECONDS = 10.0
CLIQUE_QUESTIONS = [
    ("myciel3.col", 3),
    ("myciel4.col", 3),
    ("johnson8-2-4.clq", 4),
    ("hamming6-4.clq", 4),
]


@dataclass
class Case:
    suite: str
    name: str
    jobs: str
    objective: str = "weight"
    machines: str = ""
    buffer_minutes: int = 0
    target: int | None = None
    seconds: float = DEFAULT_SECONDS
    known: dict[str, float] = field(default_factory=dict)

    def input_flags(self) -> list[str]:
        flags = ["--objective", self.objective]
        if self.machines:
            flags += ["--machines", self.machines]
        if self.buffer_minutes:
            flags += ["--buffer", f"{self.buffer_minutes}m"]
        return flags


@dataclass
class Setting:
    data: Path
    slotfit: Path
    scratch: Path
    wanted: Callable[[str], bool]


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def real(setting: Setting) -> Iterator[Case]:
    for name, objective, buffer in [
        ("gates", "weight,machines", 45),
        ("classrooms", "weight", 0),
        ("classrooms-moves", "weight,moves", 0),
        ("hotel", "weight", 0),
    ]:
        stem = setting.data / "real" / name.removesuffix("-moves")
        yield Case("real", name, f"{stem}-jobs.csv", objective, f"{stem}-machines.csv", buffer)


def families(setting: Setting) -> Iterator[Case]:
    folder = setting.data / "families"
    known = {
        row["instance"]: {key: float(row[key]) for key in ("best_known", "best_bound")}
        for row in read_rows(folder / "reference.csv")
    }

    def by_size(path: Path) -> list[int]:
        return [int(number) for number in reversed(path.stem.split("-")[1].split("x"))]

    for path in sorted(sorted(folder.glob("*-*x*.csv")), key=by_size):
        yield Case("families", path.stem, str(path), known=known.get(path.stem, {}))


def ptask(suite: str) -> Callable[[Setting], Iterator[Case]]:
    def cases(setting: Setting) -> Iterator[Case]:
        folder = setting.scratch / suite
        folder.mkdir()
        with tarfile.open(setting.data / "ptask" / "instances.tar.xz") as archive:
            for member in archive:
                content = archive.extractfile(member)
                if content and Path(member.name).parent.name == suite:
                    (folder / Path(member.name).name).write_bytes(content.read())
        known = {
            row["file"]: {key: float(row[key]) for key in ("lower", "upper") if row[key]}
            for row in read_rows(setting.data / "ptask" / "bounds.csv")
            if row["set"] == suite
        }
        for path in sorted(folder.iterdir(), key=lambda path: int(path.name.split("_")[1])):
            name = f"{suite}-{int(path.name.split('_')[1])}"
            yield Case(suite, name, str(path), "machines", known=known.get(path.name, {}))

    return cases


def reduced(setting: Setting) -> Iterator[Case]:
    formulas = sorted((setting.data / "sat").glob("*.cnf"))
    questions = [(path.stem, ["sat", str(path)], DEFAULT_SECONDS) for path in formulas]
    for file, k in CLIQUE_QUESTIONS:
        graph = setting.data / "graphs" / file
        questions.append((f"{graph.stem}-k{k}", ["clique", str(graph), "--k", str(k)], 60.0))
    for name, words, seconds in questions:
        if setting.wanted(name):
            jobs = str(setting.scratch / "reduced.csv")
            command = [str(setting.slotfit), "reduce", *words, "-o", jobs, "--json"]
            target = json.loads(subprocess.check_output(command))["target"]
            yield Case("reduced", name, jobs, target=target, seconds=seconds)


def generated(setting: Setting, family: str, jobs: int, machines: int) -> Case:
    name = f"{family}-{jobs}x{machines}"
    path = setting.scratch / f"{name}.csv"
    if not path.exists():
        sizes = ["--jobs", str(jobs), "--machines", str(machines), "--seed", "1"]
        subprocess.run([setting.slotfit, "generate", family, *sizes, "-o", path], check=True)
    count = str(machines) if family == "identical" else ""
    return Case("scale", name, str(path), machines=count, seconds=120.0)


COMPARED_SUITES = {
    "real": real,
    "families": families,
    "keb": ptask("keb"),
    "smet": ptask("smet"),
    "fl": ptask("fl"),
    "reduced": reduced,
}
