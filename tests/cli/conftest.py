import pytest
from command import JOBS, Folder


@pytest.fixture
def folder(tmp_path):
    """A scratch folder with a small jobs.csv, whose best weight on one machine is 7."""
    return Folder(tmp_path).write(jobs=JOBS)
