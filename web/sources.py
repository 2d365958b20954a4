"""Joins the page's sources. `sources.py NAME` prints one, for the linter."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = [ROOT / "web/app", ROOT / "src/write/page"]


def expanded(name: str) -> str:
    """A source, with each file that it names in that name's place."""
    path = next(folder / name for folder in FOLDERS if (folder / name).exists())
    text = path.read_text(encoding="utf-8")
    return re.sub(r"(?:// )?\{\{([a-z]+\.[a-z]+)\}\}", lambda found: expanded(found[1]), text)


if __name__ == "__main__":
    print(expanded(sys.argv[1]))
