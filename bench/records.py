"""The results: one line of JSON for each run. A run that is repeated replaces the old one."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

PROVERS = {"highs": "HiGHS", "cpsat": "CP-SAT", "scip": "SCIP"}
PEERS = {**PROVERS, "pyvrp": "PyVRP"}
SOLVERS = {"slotfit": "slotfit", **PEERS}
MAXIMISED = ("weight", "time")
# A peer reports a little after its limit what it knew at the limit.
SLACK = 1.05

Point = tuple[float, float | None, float | None]  # seconds, value and bound
Key = tuple[str, str, str, str]


@dataclass
class Record:
    # What was asked.
    suite: str
    name: str
    solver: str
    variant: str = ""  # the model asked of a peer, or slotfit's extra flags
    objective: str = "weight"
    fingerprint: str = ""  # of the case
    known: dict[str, list[float]] = field(default_factory=dict)
    limit: float = 0  # of the case
    allowed: float = 0  # less under --peer-limit, and in a race that another peer has won
    # Where the result comes from.
    version: str = ""
    build: str = ""  # a digest of slotfit's executable, or of the code of the peers' models
    computer: str = ""
    sitting: str = ""  # when run.py was started
    flags: str = ""  # of run.py
    # What came of it. Reaching a target is "optimal".
    status: str = "failed"  # or optimal, infeasible, unknown, wrong, too large, no model
    model: str = ""
    seconds: float = 0
    wall: float = 0
    megabytes: float = 0
    gap: float | None = None
    values: list[float] = field(default_factory=list)  # of each objective, from `slotfit check`
    trajectory: list[Point] = field(default_factory=list)  # of the first objective

    @property
    def key(self) -> Key:
        return self.suite, self.name, self.solver, self.variant

    @property
    def proven(self) -> bool:
        return self.status in ("optimal", "infeasible")

    @property
    def competed(self) -> bool:
        return self.proven or self.status == "unknown"

    @property
    def bound(self) -> float | None:
        return self.trajectory[-1][2] if self.trajectory else None

    def at(self, seconds: float) -> tuple[float | None, float | None]:
        """The value and bound at a moment."""
        points = [point for point in self.trajectory if point[0] <= seconds * SLACK]
        return (points[-1][1], points[-1][2]) if points else (None, None)

    def merit(self, values: list[float]) -> list[float]:
        """Values of this case's objectives, such that the greater list is the better."""
        names = self.objective.split(",")
        return [v if name in MAXIMISED else -v for name, v in zip(names, values, strict=False)]

    def answers(self, wanted: "Record") -> bool:
        """Whether this run can stand for one that is about to be made."""
        same = ("key", "fingerprint", "limit", "version", "build", "computer")
        long_enough = self.proven or self.allowed >= wanted.allowed
        return long_enough and all(getattr(self, name) == getattr(wanted, name) for name in same)


def append(path: Path, record: Record) -> None:
    with path.open("a") as file:
        file.write(json.dumps(asdict(record)) + "\n")


def load(path: Path) -> dict[Key, Record]:
    lines = path.read_text().splitlines() if path.exists() else []
    return {record.key: record for record in (Record(**json.loads(line)) for line in lines)}


@dataclass
class Row:
    """One case, with every run on it that can be set beside slotfit's."""

    ours: Record
    attempts: list[Record]  # by the peers, with each model that was tried

    @property
    def peers(self) -> list[Record]:
        """Each peer's best attempt."""

        def rank(run: Record) -> tuple[float, bool, list[float]]:
            return -run.seconds if run.proven else -1e99, run.competed, run.merit(run.values)

        tried = ([run for run in self.attempts if run.solver == peer] for peer in PEERS)
        return [max(runs, key=rank) for runs in tried if runs]

    @property
    def fastest(self) -> Record | None:
        """The peer with the quickest proof."""
        proofs = [run for run in self.attempts if run.proven]
        return min(proofs, key=lambda run: run.seconds, default=None)

    def speedup(self, whole_process: bool = False) -> float | None:
        """Over the fastest peer. Whoever has no proof is counted at the time it was allowed."""
        allowed = [run.allowed for run in self.attempts if run.competed and run.solver in PROVERS]
        if not allowed or not (self.ours.proven or self.fastest):
            return None
        theirs = self.fastest.seconds if self.fastest else min(allowed)
        if not self.ours.proven:
            return min(theirs / self.ours.limit, 1)
        return theirs / max(self.ours.wall if whole_process else self.ours.seconds, 1e-6)


def rows(records: list[Record], *suites: str) -> list[Row]:
    """A peer's run counts only if it had the same tables, limit and computer as slotfit's."""

    def terms(run: Record) -> tuple[object, ...]:
        return run.suite, run.name, run.fingerprint, run.limit, run.computer

    peers = [run for run in records if run.solver in PEERS]
    return [
        Row(ours, [run for run in peers if terms(run) == terms(ours)])
        for suite in suites
        for ours in records
        if ours.suite == suite and ours.solver == "slotfit"
    ]
