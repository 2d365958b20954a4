"""Points every test at one build: $SLOTFIT_BUILD, the folder of $SLOTFIT, or build/."""

import os
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(
    os.environ.get("SLOTFIT_BUILD")
    or Path(os.environ.get("SLOTFIT", ROOT / "build/slotfit")).parent
).resolve()

os.environ["SLOTFIT_BUILD"] = str(BUILD)
os.environ["SLOTFIT"] = str(BUILD / "slotfit")
os.environ["PYTHONPATH"] = str(BUILD / "python")
os.environ["MPLBACKEND"] = "Agg"
sys.path.insert(0, str(BUILD / "python"))


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build():
    return BUILD
