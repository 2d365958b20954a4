import contextlib
import itertools
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest

import slotfit

JOBS = [
    {"id": "a", "start": 0, "end": 4, "weight": 3},
    {"id": "b", "start": 2, "end": 6, "weight": 5},
    {"id": "c", "start": 4, "end": 8, "weight": 3},
]


def endless(**options):
    """A solve that no machine finishes while a test waits."""
    jobs = slotfit.generate("unrel", jobs=3000, machines=48, seed=1)
    return slotfit.solve(jobs, time_limit=float("inf"), threads=1, **options)


def test_figures_and_schedule():
    result = slotfit.solve(JOBS, machines=1)
    assert (result.status, result.weight, result.bound, result.gap) == ("optimal", 6, 6, 0)
    assert (result.machines_used, result.cost, result.moves, result.conflict) == (1, 1, 0, [])
    assert [(row["id"], row["machine"]) for row in result.schedule] == [
        ("a", "M1"),
        ("b", None),
        ("c", "M1"),
    ]
    assert [bool(row["reason"]) for row in result.schedule] == [False, True, False]


def test_agrees_with_the_command(root):
    jobs, machines = root / "examples/rooms/jobs.csv", root / "examples/rooms/machines.csv"
    command = [os.environ["SLOTFIT"], "solve", jobs, "--machines", machines, "--json"]
    expected = json.loads(subprocess.check_output([*command, "--seed=5", "--threads=1"]))
    found = json.loads(slotfit.solve(jobs, machines, seed=5, threads=1).to_json())
    assert found | {"seconds": 0} == expected | {"seconds": 0}


def test_options_take_python_values():
    jobs = [{"From": job["start"], "To": job["end"]} for job in JOBS]
    options = {"column": {"start": "From", "end": "To"}, "target": None}
    assert slotfit.solve(jobs, objective=["machines"], **options).machines_used == 2
    assert slotfit.solve(jobs, objective="machines", inclusive_end=True, **options).cost == 3


@pytest.mark.parametrize("weight", [2**53 + 1, Decimal("123456789012.345678")])
def test_figures_are_exact(weight):
    result = slotfit.solve([{"start": 0, "end": 1, "weight": weight}], 1)
    assert result.exact("weight") == weight
    assert result.weight == (weight if isinstance(weight, int) else float(weight))


def test_no_schedule_is_a_result():
    result = slotfit.solve([job | {"required": True} for job in JOBS[:2]], 1)
    assert (result.status, result.conflict) == ("infeasible", ["a", "b"])
    assert (result.weight, result.bound, result.schedule) == (None, None, [])
    assert result.to_pandas().empty
    assert pickle.loads(pickle.dumps(result)).conflict == ["a", "b"]


def test_errors_name_the_place_and_pickle():
    with pytest.raises(slotfit.InputError, match="soon") as caught:
        slotfit.solve([JOBS[0], JOBS[1] | {"end": "soon"}], 1)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy)) == (slotfit.InputError, str(caught.value))
    assert (copy.line, copy.column) == (3, 3)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"time_limt": 1}, slotfit.UsageError, "time-limit"),
        ({"gap": float("nan")}, slotfit.UsageError, "gap"),
        ({"machines": 0}, slotfit.UsageError, "machine"),
        ({"machines": 1.5}, slotfit.UsageError, "machines is a float"),
        ({"jobs": "absent.csv"}, slotfit.InputError, "absent.csv"),
        ({"jobs": "a\0b"}, slotfit.UsageError, "NUL"),
        ({"jobs": [(0, 1)]}, slotfit.UsageError, "row 1 is a tuple"),
        ({"jobs": {"start": [0], "end": [1, 2]}}, slotfit.UsageError, "differ in length"),
        ({"jobs": slotfit.File("blank", b"")}, slotfit.InputError, "blank"),
        ({"jobs": None}, slotfit.UsageError, "job"),
    ],
)
def test_bad_arguments_are_explained(arguments, error, words):
    with pytest.raises(error, match=words):
        slotfit.solve(**{"jobs": JOBS, "machines": 1} | arguments)


def test_warnings_point_at_the_caller():
    with pytest.warns(slotfit.InputWarning, match="wieght") as caught:
        slotfit.solve([{"start": 0, "end": 1, "wieght": 2}], 1)
    assert caught[0].filename == __file__


def test_a_pickled_result_does_all_that_the_original_does():
    result = slotfit.solve(JOBS, 1, certify=True)
    copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(result))))
    assert (repr(copy), copy.schedule, copy.method) == (repr(result), result.schedule, "flow")
    for name in ("summary", "to_csv", "to_json", "to_html", "to_certificate"):
        assert getattr(copy, name)() == getattr(result, name)()
    assert copy.to_pandas().equals(result.to_pandas())


def test_progress_runs_on_the_calling_thread_and_can_stop_the_search():
    seen = []

    def watch(progress):
        seen.append((threading.current_thread(), progress))
        return progress.best is not None

    result = endless(progress=watch)
    assert result.status == "feasible"
    assert {thread for thread, _ in seen} == {threading.current_thread()}
    assert seen[-1][1].best <= result.weight <= result.bound <= seen[-1][1].bound


def test_an_error_in_progress_ends_the_search():
    with pytest.raises(ZeroDivisionError):
        endless(progress=lambda _: 1 / 0)


def test_ctrl_c_raises_with_the_best_so_far():
    """The signal comes from a Python thread, which runs only if the solve frees the lock."""
    scheduled = threading.Event()

    def interrupt():
        scheduled.wait()
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    with contextlib.ExitStack() as stack:
        earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
        stack.callback(signal.signal, signal.SIGINT, earlier)
        once = itertools.count()
        threading.Thread(target=interrupt, daemon=True).start()
        with pytest.raises(KeyboardInterrupt) as caught:
            endless(progress=lambda now: now.best and not next(once) and scheduled.set())
    assert pickle.loads(pickle.dumps(caught.value)).result.status == "feasible"


def test_solves_on_several_threads_do_not_interfere():
    jobs = slotfit.generate("identical", jobs=500, machines=4, seed=3)

    def weight(count):
        return slotfit.solve(jobs, count).weight

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(weight, range(1, 9))) == list(map(weight, range(1, 9)))


def test_check_takes_a_schedule_in_any_form(tmp_path):
    result = slotfit.solve(JOBS, 1, certify=True)
    result.to_csv(tmp_path / "schedule.csv")
    for schedule in (result, result.schedule, result.to_pandas(), tmp_path / "schedule.csv"):
        assert slotfit.check(JOBS, schedule, 1)
    assert not slotfit.check(JOBS, [{"id": job["id"], "machine": "M1"} for job in JOBS], 1)
    result.to_certificate(tmp_path / "prices")
    assert slotfit.check(JOBS, result, 1, certificate=tmp_path / "prices")
    assert slotfit.check(JOBS, result.to_csv(), 1, certificate=result.to_certificate())
    assert sorted(path.name for path in tmp_path.iterdir()) == ["prices", "schedule.csv"]


def test_export_follows_the_file_name(tmp_path):
    assert "COLUMNS" in slotfit.export(JOBS, 1, path=tmp_path / "model.mps")
    assert (tmp_path / "model.mps").read_text() == slotfit.export(JOBS, 1, format="mps")
    assert "maximize" in slotfit.export(JOBS, 1).lower()
    with pytest.raises(slotfit.UsageError, match="format="):
        slotfit.export(JOBS, 1, path=tmp_path / "model.txt")


def test_the_dask_example_gives_what_plain_solves_give(root):
    output = subprocess.check_output([sys.executable, root / "examples/python/what_if.py"])
    jobs = slotfit.generate("identical", jobs=300, machines=4, seed=1)
    expected = [(count, slotfit.solve(jobs, count).weight) for count in range(1, 7)]
    rows = re.findall(rb"^ +(\d+) +(\d+) +\+\d+ +optimal$", output, re.MULTILINE)
    assert [(int(count), int(weight)) for count, weight in rows] == expected


def test_optional_packages_are_not_imported_until_needed():
    script = (
        "import sys; sys.modules.update(dict.fromkeys('numpy pandas polars openpyxl'.split()))\n"
        "import slotfit; slotfit.solve([dict(start=0, end=1)], 1).to_pandas()"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stderr.endswith("this needs pandas: pip install 'slotfit[pandas]'\n")
