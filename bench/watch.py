"""What a peer has found so far, and when. Its clock runs only while the peer solves."""

import json
import math
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn, Protocol

import numpy as np
from instance import Ints
from numpy.typing import ArrayLike
from records import Point

GRACE_SECONDS = 2.0
INFINITE = 1e19  # as the peers write it


class Watched(Protocol):
    """One solve."""

    def figure(self, total: float) -> float:
        """The first objective's value, from the solver's total or a bound on it."""

    def rows(self, variables: Ints) -> list[tuple[str, str]]:
        """Each job and its machine, which is empty if it is left out."""


class Watch:
    """Ends the process with a report, also if the peer runs past its limit."""

    def __init__(self, limit: float, schedule: Path) -> None:
        self.limit, self.schedule = limit, schedule
        self.stages: list[Watched] = []
        self.models: list[str] = []
        self.best: tuple[Watched, Ints] | None = None
        self.trajectory: list[Point] = []
        self.spent = 0.0
        self.started: float | None = None
        self.finishing = threading.Lock()

    def begin(self, stage: Watched, model: str) -> None:
        self.stages.append(stage)
        self.models.append(model)

    def elapsed(self) -> float:
        started = self.started
        return self.spent + (0 if started is None else time.perf_counter() - started)

    def remaining(self) -> float:
        return max(self.limit - self.elapsed(), 0.0)

    @contextmanager
    def solving(self) -> Iterator[None]:
        timer = threading.Timer(self.remaining() + GRACE_SECONDS, self.finish, ["unknown"])
        timer.start()
        self.started = time.perf_counter()
        try:
            yield
        finally:
            self.spent, self.started = self.elapsed(), None
            timer.cancel()

    def note(self, value: float = math.nan, bound: float = math.nan) -> None:
        """Follows the first objective."""
        if len(self.stages) > 1:
            return
        last = self.trajectory[-1][1:] if self.trajectory else (None, None)
        now = (
            self.stages[0].figure(round(value)) if abs(value) < INFINITE else last[0],
            self.stages[0].figure(bound) if abs(bound) < INFINITE else last[1],
        )
        if now != last:
            self.trajectory.append((round(self.elapsed(), 4), *now))

    def keep(self, variables: ArrayLike, total: float = math.nan) -> None:
        self.best = self.stages[-1], np.rint(variables).astype(np.int64)
        self.note(value=total)

    def finish(self, status: str) -> NoReturn:
        with self.finishing:
            seconds = min(self.elapsed(), self.limit) if status == "unknown" else self.elapsed()
            if self.best:
                stage, variables = self.best
                rows = [f'"{job}","{machine}"\n' for job, machine in stage.rows(variables)]
                self.schedule.write_text("id,machine\n" + "".join(rows))
            report = {
                "status": status,
                "seconds": seconds,
                "model": ", then ".join(self.models),
                "trajectory": self.trajectory,
            }
            print(json.dumps(report), flush=True)
            os._exit(0)
