"""Runs the command in a test's own folder."""

import json
import os
import subprocess
from decimal import Decimal
from pathlib import Path

SLOTFIT = os.environ["SLOTFIT"]

JOBS = "id,start,end,weight\na,0,4,3\nb,2,6,5\nc,4,8,4\n"


class Folder:
    def __init__(self, path):
        self.path = Path(path)

    def write(self, **tables):
        """Writes each text to NAME.csv."""
        for name, text in tables.items():
            (self.path / f"{name}.csv").write_bytes(text.encode())
        return self

    def read(self, name):
        return (self.path / name).read_bytes().decode()

    def names(self):
        return sorted(entry.name for entry in self.path.iterdir())

    def run(self, line, *more, code=0, **options):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        done = subprocess.run(
            [SLOTFIT, *line.split(), *more],
            cwd=self.path,
            encoding="utf-8",
            timeout=120,
            **{**streams, **options},
        )
        assert code is None or done.returncode == code, (done.stdout, done.stderr)
        return done

    def json(self, line, *more, code=0):
        return json.loads(self.run(line, *more, "--json", code=code).stdout, parse_float=Decimal)

    def start(self, line, **options):
        return subprocess.Popen([SLOTFIT, *line.split()], cwd=self.path, **options)
