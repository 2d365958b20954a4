import datetime as dt
import math
import pickle
from decimal import Decimal

import pandas as pd
import polars as pl
import pytest

import slotfit

VISITS = [
    {"id": "a", "start": "09:00", "end": "10:00", "place": "North"},
    {"id": "b", "start": "10:30", "end": "11:00", "place": "South"},
]
TRIP = {"from": "North", "to": "South", "time": dt.timedelta(minutes=20)}


@pytest.mark.parametrize(
    "travel",
    [
        [TRIP],
        pd.DataFrame([TRIP]),
        pl.DataFrame([TRIP]),
        {key: [value] for key, value in TRIP.items()},
        {("North", "South"): "20m"},
        {"South": {"North": "20m"}},
        pd.DataFrame([[None, "20m"], [math.inf, None]], ["North", "South"], ["North", "South"]),
        slotfit.File("roads.csv", b"from;to;time\nNorth;South;0:20\n"),
    ],
)
def test_travel_is_any_table(travel):
    result = slotfit.solve(VISITS, 1, travel=travel, objective="weight,travel")
    assert [(o.name, o.value) for o in result.objectives] == [("weight", 2), ("travel", 20)]
    assert slotfit.check(VISITS, result, 1, travel=travel)
    assert not slotfit.check(VISITS, result, 1, travel="none")


def test_travel_from_a_path_or_none(tmp_path):
    (tmp_path / "roads.csv").write_text("from,to,time\nNorth,South,40m\n")
    for travel, weight in (None, 2), ("none", 1), (tmp_path / "roads.csv", 1):
        assert slotfit.solve(VISITS, 1, travel=travel).weight == weight
    with pytest.warns(slotfit.InputWarning, match="no trip mentions"):
        assert slotfit.solve(VISITS, 1, travel=[]).weight == 1


def test_a_square_of_numbered_places():
    jobs = {"start": [0, 5], "end": [1, 6], "place": [1, 0]}
    result = slotfit.solve(jobs, 1, travel=pd.DataFrame([[0, 9], [3, 0]]), objective="travel")
    assert result.objectives[0].value == 3


def test_a_job_has_a_row_and_bars_on_each_of_its_machines():
    jobs = [
        {"id": 7, "time": "MW 9:00-10:00", "machines needed": 2, "weight": 5},
        {"id": 8, "time": "Wed 9:30-11:00"},
    ]
    result = pickle.loads(pickle.dumps(slotfit.solve(jobs, 2)))
    assert result.schedule[0]["machines"] == ["M1", "M2"]
    frame = result.to_polars()
    assert frame["id", "machine"].rows() == [(7, "M1"), (7, "M2"), (8, None)]
    assert [start / dt.timedelta(hours=1) for start in frame["start"]] == [9, 9, 57.5]
    bars = [path.get_extents() for path in result.plot().collections[0].get_paths()]
    assert [(bar.x0, round(bar.y0)) for bar in bars] == [(9, 0), (57, 0), (9, 1), (57, 1)]


def test_lists_and_gaps_in_the_columns_of_rules():
    rooms = pd.DataFrame(
        {
            "id": ["Hall", "East", "West"],
            "blocks": [["East", "West"], [], None],
            "max jobs": [math.inf, 0, None],
        }
    )
    jobs = {"start": [0, 0, 0], "end": [1, 1, 1], "current": [["East", "West"], None, None]}
    result = slotfit.solve(jobs, rooms)
    assert (result.weight, result.moves, result.schedule[0]["machine"]) == (1, 0, "West")


@pytest.mark.parametrize(
    ("target", "is_reached"), [(-100, True), (-4, True), (-3.99, False), (-3, False), (0, False)]
)
def test_a_target_may_be_negative(target, is_reached):
    jobs = {"start": [0, 1], "end": [2, 3], "weight": [-4, 8], "required": [True, False]}
    result = slotfit.solve(jobs, 1, target=target)
    assert result.status in (("optimal", "feasible") if is_reached else ("infeasible",))
    assert bool(slotfit.check(jobs, slotfit.solve(jobs, 1), 1, target=target)) == is_reached


def test_every_objective_has_an_exact_value():
    travel = [TRIP | {"cost": "0.1"}]
    result = slotfit.solve(VISITS, 1, travel=travel, objective="time,balance,machines")
    totals = [result.exact(name) for name in ("time", "balance", "machines", "travel")]
    assert totals == [90, 90, 1, Decimal("0.1")]
    assert {type(total) for total in totals} == {Decimal}
    for name, words in ("spare", "add it to the objective"), ("wieght", "one of weight"):
        with pytest.raises(slotfit.UsageError, match=words):
            result.exact(name)
    none = slotfit.solve(VISITS, 1, travel="none", objective="travel")
    assert (none.exact("travel"), none.exact("bound"), none.gap) == (None, None, 1)


def test_a_job_that_is_better_left_out_leaves_its_current_machine():
    jobs = "id,start,end,weight,size,current\n"
    jobs += "a,12,16,3,,hall#2\nb,9,13,1,0,\nc,7,14,2,,hall\nidle,11,14,0,1,hall\n"
    machines = "id,count,capacity\nyard,,\nhall,2,4\n"
    result = slotfit.solve(jobs, machines, objective="weight,spare,moves")
    assert result.status == "optimal"
    assert [goal.value for goal in result.objectives] == [6, 8, 1]
