"""Finds the fenced blocks of a Markdown page and runs them, as docs/developing.md describes."""

import os
import re
import subprocess
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path

FENCE = re.compile(
    r"(?P<excuse><!-- not run: [^\n]+ -->\n+)?^(?P<indent> *)```(?P<info>[^\n]*)\n"
    r"(?P<body>.*?)^(?P=indent)```$",
    re.MULTILINE | re.DOTALL,
)
TIMING = re.compile(r'\b\d+(\.\d+)? ?m?s\b|(?<="seconds":) ?[\d.e-]+')
PROSE = ("text", "json", "csv")
COMMAND_ENDS = "\x1e"


@dataclass
class Block:
    line: int
    language: str
    file: str | None
    body: str
    excused: bool


def blocks(page):
    for found in FENCE.finditer(page):
        language, *words = found["info"].split() or [""]
        file = next((w.removeprefix("file=") for w in words if w.startswith("file=")), None)
        line = page.count("\n", 0, found.start("info")) + 1
        yield Block(line, language, file, textwrap.dedent(found["body"]), bool(found["excuse"]))


def agrees(shown, actual):
    """Whether `actual` is what a page shows, in which `...` stands for anything."""

    def tidy(text):
        return "\n".join(line.rstrip() for line in TIMING.sub("TIME", text).strip("\n").split("\n"))

    pieces = re.split(r"\n?^\.\.\.$\n?|\.\.\.", tidy(shown), flags=re.MULTILINE)
    return re.fullmatch(".*".join(map(re.escape, pieces)), tidy(actual), re.DOTALL) is not None


class Reader:
    """Follows one page from top to bottom, in `folder`."""

    def __init__(self, folder, root, build):
        self.folder, self.root, self.build = folder, root, build
        self.session = ""
        path = os.pathsep.join([str(build), str(Path(sys.executable).parent), os.environ["PATH"]])
        self.environment = {**os.environ, "PATH": path, "LD_LIBRARY_PATH": str(build)}

    def follow(self, block):
        if block.file:
            self.file(block)
        elif not block.excused and block.language not in PROSE:
            runners = {"console": self.console, "sh": self.sh, "c": self.c}
            runners |= {"python": self.python, "pycon": self.pycon}
            assert block.language in runners, f"cannot run a block of {block.language!r}"
            runners[block.language](block.body)

    def run(self, *command):
        done = subprocess.run(
            command,
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=300,
        )
        assert done.returncode == 0, f"exit {done.returncode}:\n{done.stdout}"
        return done.stdout

    def file(self, block):
        path = self.folder / block.file
        if path.exists():
            actual = path.read_text(encoding="utf-8")
            assert agrees(block.body, actual), f"{block.file} holds:\n{actual}"
        else:
            path.write_text(block.body, encoding="utf-8")

    def console(self, body):
        before, *parts = re.split(r"^\$ ((?:.*\\\n)*.*)\n", body, flags=re.MULTILINE)
        assert parts and not before.strip(), "a console block starts with a `$ command`"
        commands, shown = parts[::2], parts[1::2]
        report = f'status=$?; printf "{COMMAND_ENDS}%s{COMMAND_ENDS}" $status; (exit $status)'
        script = "".join(f"{command}\n{report}\n" for command in commands)
        output = self.run("bash", "-c", script + "true").split(COMMAND_ENDS)
        steps = zip(commands, shown, output[:-1:2], output[1::2], [*commands[1:], ""], strict=True)
        for command, expected, actual, status, following in steps:
            assert status == "0" or following == "echo $?", f"$ {command}\nexit {status}\n{actual}"
            assert not expected.strip() or agrees(expected, actual), f"$ {command}\n{actual}"

    def sh(self, body):
        self.run("bash", "-e", "-o", "pipefail", "-c", body)

    def python(self, body):
        (self.folder / "example.py").write_text(body, encoding="utf-8")
        self.run(sys.executable, "example.py")

    def pycon(self, body):
        """Earlier sessions of the page are replayed, so that their names stay defined."""
        self.session += f"{body}\n"
        (self.folder / "session.txt").write_text(self.session, encoding="utf-8")
        flags = ["-o", "ELLIPSIS", "-o", "NORMALIZE_WHITESPACE"]
        self.run(sys.executable, "-m", "doctest", *flags, "session.txt")

    def c(self, body):
        (self.folder / "example.c").write_text(body, encoding="utf-8")
        flags = ["-std=c11", "-Wall", "-Wextra", "-Werror", f"-I{self.root}/include"]
        self.run("cc", *flags, "example.c", f"-L{self.build}", "-lslotfit", "-o", "example")
        self.run("./example")
