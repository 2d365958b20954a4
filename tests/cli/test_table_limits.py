"""Under a 1 GiB cap, a table past a limit is refused in words, and a million jobs are read."""

import os
import resource

import pytest

pytestmark = pytest.mark.skipif(
    bool(os.environ.get("SLOTFIT_SANITIZED")), reason="sanitizers need more address space"
)

GIB = 1 << 30


def refusal(folder, line):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (GIB, GIB))

    return folder.run(line, code=2, preexec_fn=cap).stderr


def test_a_huge_file_is_refused_unread(folder):
    with (folder.path / "jobs.csv").open("wb") as sparse:
        sparse.truncate(4 * GIB)
    assert "512 MiB" in refusal(folder, "solve jobs.csv --machines 1")


@pytest.mark.parametrize(
    ("head", "piece", "count", "cause"),
    [
        ("start,end\n", "0,1\n", 10_000_001, "10000000 rows"),
        ("start,end\n0,", "1", 20_000_000, "cell is longer"),
        ("Type = 1\nJobs = 10000000\n", "0 1\n", 3, "promises more"),
    ],
)
def test_a_table_past_a_limit_is_refused(folder, head, piece, count, cause):
    folder.write(jobs=head + piece * count)
    assert cause in refusal(folder, "solve jobs.csv")


def test_a_million_jobs_on_many_machines_are_read(folder):
    """The missing schedule is noticed only once the whole model has been made."""
    folder.write(jobs="start,end\n" + "0,1\n" * 1_000_000)
    assert "absent.csv: cannot" in refusal(folder, "check jobs.csv absent.csv --machines 10000")
