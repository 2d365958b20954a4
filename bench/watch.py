"""What a peer has found so far, and when."""

import json
import math
import os
import threading
import time
from pathlib import Path
from typing import NoReturn

from problem import Ints, Problem

GRACE_SECONDS = 2.0


class Watch:
    """Ends the process with a report, also if the peer runs past its limit."""

    def __init__(self, problem: Problem, limit: float, schedule: Path) -> None:
        self.problem, self.limit, self.schedule = problem, limit, schedule
        self.model = ""
        self.taken: Ints | None = None
        self.trajectory: list[tuple[float, float | None, float | None]] = []
        self.started = 0.0
        self.finishing = threading.Lock()

    def start(self) -> None:
        """Called once the model is built."""
        threading.Timer(self.limit + GRACE_SECONDS, self.finish, ["unknown"]).start()
        self.started = time.perf_counter()

    def note(self, value: float = math.nan, bound: float = math.nan) -> None:
        last = self.trajectory[-1][1:] if self.trajectory else (None, None)
        now = (
            self.problem.first_objective(round(value)) if math.isfinite(value) else last[0],
            self.problem.first_objective(bound) if math.isfinite(bound) else last[1],
        )
        if now != last:
            self.trajectory.append((round(time.perf_counter() - self.started, 4), *now))

    def finish(self, status: str, seconds: float = math.inf) -> NoReturn:
        with self.finishing:
            if self.taken is not None:
                self.problem.write_schedule(self.taken, self.schedule)
            report = {
                "status": status,
                "seconds": min(seconds, self.limit) if status == "unknown" else seconds,
                "model": self.model,
                "trajectory": self.trajectory,
            }
            print(json.dumps(report), flush=True)
            os._exit(0)

    def elapsed(self) -> float:
        return time.perf_counter() - self.started
