import pickle

import pytest

import slotfit

TRIANGLE_WITH_TAIL = [(1, 2), (2, 3), (1, 3), (3, 4)]


def test_a_clique_goes_there_and_back():
    reduction = pickle.loads(pickle.dumps(slotfit.reduce_clique(TRIANGLE_WITH_TAIL, 3)))
    result = slotfit.solve(reduction.jobs, target=reduction.target)
    assert len(result.schedule) == reduction.job_count
    assert sorted(reduction.lift(result)) == [1, 2, 3]
    assert slotfit.check(reduction.jobs, reduction.witness([1, 2, 3]))
    with pytest.raises(slotfit.RejectedError):
        reduction.witness([2, 3, 4])


def test_a_formula_goes_there_and_back(tmp_path):
    (tmp_path / "f.cnf").write_text("p cnf 2 2\n1 2 0\n-1 0\n")
    for formula in ([[1, 2], [-1]], tmp_path / "f.cnf"):
        reduction = slotfit.reduce_sat(formula)
        assert reduction.lift(slotfit.solve(reduction.jobs)) == [-1, 2]
        assert reduction.lift(reduction.witness([-1, 2])) == [-1, 2]


def test_a_schedule_short_of_the_target_is_not_lifted():
    reduction = slotfit.reduce_sat([[1], [-1]])
    with pytest.raises(slotfit.RejectedError):
        reduction.lift(slotfit.solve(reduction.jobs))


def test_unrelated_machines_raise_the_optimum_by_the_offset():
    jobs = slotfit.generate("elig", jobs=12, machines=3, seed=5)
    unrelated, offset = slotfit.reduce_unrelated(jobs)
    assert slotfit.solve(unrelated).weight == slotfit.solve(jobs).weight + offset


def test_generators_repeat_for_a_seed():
    first, again, other = (slotfit.generate("sat34", variables=6, seed=seed) for seed in (1, 1, 2))
    assert first == again != other
    assert "p cnf 6 8" in first.text


def test_bad_arguments_are_explained():
    with pytest.raises(slotfit.UsageError, match="elig"):
        slotfit.generate("eligible", jobs=5, machines=2)
    with pytest.raises(slotfit.UsageError, match="out of range"):
        slotfit.generate("elig", jobs=5, machines=2, seed=-1)
    with pytest.raises(slotfit.InputError, match="from 1"):
        slotfit.reduce_sat([[1, 0, 2]])
    with pytest.raises(slotfit.InputError, match=r"absent\.col"):
        slotfit.reduce_clique("absent.col", 3)
