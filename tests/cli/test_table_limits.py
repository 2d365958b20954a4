"""Under a 1 GiB cap, a table past a limit is refused in words, and a million jobs are read."""

import os
import resource
import subprocess

import pytest

pytestmark = pytest.mark.skipif(
    bool(os.environ.get("SLOTFIT_SANITIZED")), reason="sanitizers need more address space"
)

GIB = 1 << 30


def run_capped(folder, *arguments):
    return subprocess.run(
        [os.environ["SLOTFIT"], *arguments],
        cwd=folder,
        capture_output=True,
        text=True,
        check=False,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (GIB, GIB)),
    )


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "jobs.csv").open("wb") as sparse:
        sparse.truncate(4 * GIB)
    done = run_capped(tmp_path, "solve", "jobs.csv", "--machines", "1")
    assert done.returncode == 2
    assert "512 MiB" in done.stderr


@pytest.mark.parametrize(
    ("head", "piece", "count", "cause"),
    [
        ("start,end\n", "0,1\n", 10_000_001, "10000000 rows"),
        ("start,end\n0,", "1", 20_000_000, "cell is longer"),
        ("Type = 1\nJobs = 10000000\n", "0 1\n", 3, "promises more"),
    ],
)
def test_a_table_past_a_limit_is_refused(tmp_path, head, piece, count, cause):
    (tmp_path / "jobs.csv").write_text(head + piece * count)
    done = run_capped(tmp_path, "solve", "jobs.csv")
    assert done.returncode == 2
    assert cause in done.stderr


def test_a_million_jobs_on_many_machines_are_read(tmp_path):
    """The missing schedule is noticed only once the whole model has been made."""
    (tmp_path / "jobs.csv").write_text("start,end\n" + "0,1\n" * 1_000_000)
    done = run_capped(tmp_path, "check", "jobs.csv", "absent.csv", "--machines", "10000")
    assert done.returncode == 2
    assert "absent.csv: cannot read" in done.stderr
