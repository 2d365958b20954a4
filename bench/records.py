"""The results: one line of JSON for each run. A run that is repeated replaces the old one."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

PEERS = {"highs": "HiGHS", "cpsat": "CP-SAT"}
# A peer reports a little after its limit what it knew at the limit.
SLACK = 1.05

Point = tuple[float, float | None, float | None]  # seconds, value and bound


@dataclass
class Record:
    suite: str
    name: str
    solver: str
    limit: float = 0
    wall: float = 0
    megabytes: float = 0
    variant: str = ""  # a peer's model, or slotfit's extra flags
    status: str = "failed"  # or optimal, infeasible, unknown, wrong; reaching a target is optimal
    seconds: float = 0
    gap: float | None = None
    values: list[float] = field(default_factory=list)  # of each objective, from `slotfit check`
    trajectory: list[Point] = field(default_factory=list)  # of the first objective
    known: dict[str, float] = field(default_factory=dict)

    @property
    def proven(self) -> bool:
        return self.status in ("optimal", "infeasible")

    def at(self, seconds: float) -> tuple[float | None, float | None]:
        """The value and bound at a moment."""
        points = [point for point in self.trajectory if point[0] <= seconds * SLACK]
        return (points[-1][1], points[-1][2]) if points else (None, None)


def append(path: Path, record: Record) -> None:
    with path.open("a") as file:
        file.write(json.dumps(asdict(record)) + "\n")


def load(path: Path) -> list[Record]:
    latest = {}
    for line in path.read_text().splitlines():
        record = Record(**json.loads(line))
        variant = "" if record.solver in PEERS else record.variant
        latest[record.suite, record.name, record.solver, variant] = record
    return list(latest.values())


@dataclass
class Row:
    """One case, with every solver that ran on it."""

    ours: Record
    peers: list[Record]

    def speedup(self, whole_process: bool = False) -> float | None:
        """Over the faster peer. Whoever has no proof is counted at its limit."""
        if not self.peers or not any(run.proven for run in [self.ours, *self.peers]):
            return None
        proofs = [run.seconds for run in self.peers if run.proven]
        theirs = min(proofs or [run.limit for run in self.peers])
        ours = self.ours.wall if whole_process else self.ours.seconds
        return theirs / max(ours if self.ours.proven else self.ours.limit, 1e-6)


def rows(records: list[Record], *suites: str) -> list[Row]:
    return [
        Row(
            ours,
            [
                run
                for run in records
                if run.name == ours.name and run.solver in PEERS and run.suite == ours.suite
            ],
        )
        for ours in records
        if ours.suite in suites and ours.solver == "slotfit"
    ]
