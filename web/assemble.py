"""Packs the WebAssembly module, the time zones, the examples and web/app into one page.

Usage: assemble.py MODULE PAGE
"""

import base64
import gzip
import html
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from sources import ROOT, expanded

LICENCES = {"slotfit": ROOT / "LICENSE", "wasi-libc": Path("/usr/share/doc/wasi-libc/copyright")}


def packed(content: bytes) -> str:
    return base64.b64encode(gzip.compress(content, mtime=0)).decode()


def as_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def zones() -> tuple[bytes, dict[str, tuple[int, int]]]:
    """The system's zones in their slim form, end to end, and the offset and size of each."""
    zic = shutil.which("zic") or "/usr/sbin/zic"
    with tempfile.TemporaryDirectory() as folder:
        subprocess.check_call([zic, "-b", "slim", "-d", folder, "/usr/share/zoneinfo/tzdata.zi"])
        paths = sorted(path for path in Path(folder).rglob("*") if path.is_file())
        files = {str(path.relative_to(folder)): path.read_bytes() for path in paths}
    whole = b"".join(dict.fromkeys(files.values()))
    return whole, {name: (whole.index(content), len(content)) for name, content in files.items()}


def examples() -> object:
    listed = json.loads((ROOT / "web/examples.json").read_text(encoding="utf-8"))
    for name, example in listed.items():
        example["tables"] = {
            role: [file, (ROOT / "examples" / name / file).read_text(encoding="utf-8")]
            for role, file in example["tables"].items()
        }
    return listed


def main(module: Path, output: Path) -> None:
    zone_bytes, zone_index = zones()
    licences = (f"{name}\n\n{path.read_text(encoding='utf-8')}" for name, path in LICENCES.items())
    parts = {
        "program": packed(module.read_bytes()),
        "zones": packed(zone_bytes),
        "zone_index": as_json(zone_index),
        "examples": as_json(examples()),
        "licences": html.escape("\n".join(licences)),
    }
    page = re.sub(r"\{\{(\w+)\}\}", lambda found: parts[found[1]], expanded("app.html"))
    output.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
