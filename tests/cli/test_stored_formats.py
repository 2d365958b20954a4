"""Files as version 1.0 read and wrote them. They never change: later versions must still agree."""

import csv
import json
from decimal import Decimal
from pathlib import Path

from command import Folder

STORED = Folder(Path(__file__).parent / "stored")
FLAGS = "--machines machines.csv --closures closures.csv"
MAY_VARY = {"seconds", "work", "method", "reason", "message", "conflict_reason"}


def assert_still_holds(old, new):
    """A later version may add keys and reword sentences, but may drop or retype nothing."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new
            if key not in MAY_VARY:
                assert_still_holds(value, new[key])
    elif isinstance(old, list):
        for pair in zip(old, new, strict=True):
            assert_still_holds(*pair)
    else:
        assert new == old


def stored_json(name):
    return json.loads(STORED.read(name), parse_float=Decimal)


def test_the_tables_give_the_stored_schedule():
    def without_reasons(text):
        return [row[:4] + row[5:] for row in csv.reader(text.splitlines())]

    schedule = STORED.run(f"solve jobs.csv {FLAGS}").stdout
    assert schedule.startswith("id,machine,start,end,reason,")
    assert without_reasons(schedule) == without_reasons(STORED.read("schedule.csv"))


def test_results_keep_their_keys():
    assert_still_holds(stored_json("result.json"), STORED.json(f"solve jobs.csv {FLAGS}"))
    conflict = STORED.json("solve clash.csv --machines 1", code=1)
    assert_still_holds(stored_json("conflict.json"), conflict)


def test_the_stored_schedule_and_certificate_still_check():
    report = STORED.json(f"check jobs.csv schedule.csv {FLAGS} --certificate certificate.txt")
    assert_still_holds(stored_json("check.json"), report)
