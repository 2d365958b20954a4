"""The generators make what their descriptions say, and the same on every platform."""

import collections
import csv
import hashlib

import pytest
from paper_support import run


def generate(family, *sizes, seed=1):
    return run("generate", family, *sizes, "--seed", seed).stdout


def jobs_of(family):
    return list(csv.DictReader(generate(family, "--jobs", 2000, "--machines", 10).splitlines()))


@pytest.mark.parametrize(
    ("family", "digest"),
    [
        ("elig", "456434370343"),
        ("prop", "f06cb524697c"),
        ("unrel", "204257d77f0b"),
        ("unit", "ff7b36d4e317"),
        ("identical", "ccd590071af3"),
        ("sat34", "12f7da355e83"),
    ],
)
def test_a_seed_always_gives_the_same_file(family, digest):
    sizes = ["--variables", 30] if family == "sat34" else ["--jobs", 50, "--machines", 4]
    assert hashlib.sha256(generate(family, *sizes).encode()).hexdigest()[:12] == digest
    assert generate(family, *sizes, seed=2) != generate(family, *sizes)


@pytest.mark.parametrize("family", ["elig", "prop", "identical"])
def test_lengths_weights_and_load(family):
    jobs = jobs_of(family)
    ends = [int(job["end"]) for job in jobs]
    lengths = [int(job["end"]) - int(job["start"]) for job in jobs]
    weights = [int(job["weight"]) for job in jobs]
    assert (min(lengths), max(lengths)) == (10, 200)
    assert sum(lengths) / (max(ends) - min(ends)) / 10 == pytest.approx(1.3, abs=0.05)
    assert weights == lengths if family == "prop" else (min(weights), max(weights)) == (1, 100)
    if family != "identical":
        assert all(job["machines"] for job in jobs)
        listed = sum(len(job["machines"].split("|")) for job in jobs)
        assert listed / 20000 == pytest.approx(0.3, abs=0.02)


@pytest.mark.parametrize("family", ["unrel", "unit"])
def test_durations_on_unrelated_machines(family):
    jobs = jobs_of(family)
    durations = [[int(job[f"duration:M{n + 1}"]) for n in range(10)] for job in jobs]
    deadlines = [int(job["deadline"]) for job in jobs]
    assert all(max(row) <= 3 * min(row) for row in durations)
    load = sum(map(sum, durations)) / 10 / (max(deadlines) - min(deadlines)) / 10
    assert load == pytest.approx(2, abs=0.08)
    assert ({job["weight"] for job in jobs} == {"1"}) == (family == "unit")


@pytest.mark.parametrize("variables", [3, 6, 300])
def test_formulas_are_exact(variables):
    for seed in range(10):
        header, *lines = generate("sat34", "--variables", variables, seed=seed).splitlines()
        clauses = [{abs(int(word)) for word in line.split()[:-1]} for line in lines]
        assert header == f"p cnf {variables} {len(clauses)}"
        assert {len(clause) for clause in clauses} == {3}
        uses = collections.Counter(variable for clause in clauses for variable in clause)
        assert uses == dict.fromkeys(range(1, variables + 1), 4)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("sat34 --variables 10", "multiple of 3"),
        ("sat34 --jobs 9", "--variables"),
        ("elig --jobs 5", "--machines"),
        ("unrel --jobs 10000000 --machines 1000", "fewer jobs or machines"),
        ("unrel --jobs 1 --machines 200000", "fewer jobs or machines"),
        ("other --jobs 1 --machines 1", "no family"),
    ],
)
def test_refusals(words, message):
    assert message in run("generate", *words.split(), expect=2).stderr
