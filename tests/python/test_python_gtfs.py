"""examples/python/gtfs_blocks.py, on the feed beside it."""

import csv
import shutil
import subprocess
import sys

import pytest


@pytest.fixture
def feed(root, tmp_path):
    return shutil.copytree(root / "examples/gtfs", tmp_path / "feed")


@pytest.fixture
def blocks(root):
    """Gives the trips of each block, and the summary or the complaint."""

    def run(*arguments):
        command = [sys.executable, root / "examples/python/gtfs_blocks.py", *arguments]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        chains = {}
        for row in csv.DictReader(done.stdout.splitlines()):
            chains.setdefault(row["block_id"], []).append(row["trip_id"])
        assert bool(done.returncode) != bool(chains)
        return list(chains.values()), done.stderr.strip()

    return run


def test_a_zip_gives_blocks_that_run_past_midnight(blocks, feed):
    chains, summary = blocks(shutil.make_archive(feed, "zip", feed), "2027-05-04")
    assert summary == "optimal: 6 trips in 2 blocks, 11 minutes empty"
    assert [chain[:2] for chain in chains] == [
        ["1-out-0700", "1-in-0740"],
        ["2-out-0710", "2-in-0755"],
    ]
    assert ["1-out-2345", "2-in-2440"] in [chain[2:] for chain in chains]


def test_a_slow_empty_run_parts_the_night_trips(blocks, feed):
    chains, summary = blocks(feed, "2027-05-04", "--speed", "10")
    assert summary == "optimal: 6 trips in 2 blocks, 47 minutes empty"
    assert [len(chain) for chain in chains] == [3, 3]


def test_a_holiday_runs_the_weekend_service_at_its_headway(blocks, feed):
    chains, summary = blocks(feed, "2027-05-03")
    assert summary == "optimal: 6 trips in 3 blocks, 0 minutes empty"
    assert chains[0] == ["1-loop@09:00:00", "1-loop@10:00:00"]


def test_a_feed_may_list_its_dates_alone(blocks, feed):
    (feed / "calendar.txt").unlink()
    assert len(blocks(feed, "2027-05-03")[0]) == 3
    assert blocks(feed, "2027-05-04") == ([], "no trip runs on 2027-05-04")
