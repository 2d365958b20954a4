"""The solver's answer on a reduced instance is enumeration's, and witnesses survive both ways."""

import itertools
import random

import pytest
from paper_support import (
    assignments,
    cliques,
    random_tables,
    read_rows,
    run,
    run_json,
    seeds,
    write_formula,
    write_graph,
)

TRIANGLE = [(1, 2), (1, 3), (2, 3)]


def round_trip(folder, question, witnesses):
    jobs, plan, given = folder / "jobs.csv", folder / "plan.csv", folder / "witness.txt"

    def lifted():
        words = run("lift", *question, plan).stdout.split()
        return tuple(int(word) for word in words if word not in ("v", "0"))

    made = run_json("reduce", *question, "-o", jobs)
    assert len(read_rows(jobs)) == made["jobs"]
    run("solve", jobs, "--target", made["target"], "-o", plan, expect=0 if witnesses else 1)
    if witnesses:
        assert lifted() in witnesses
        given.write_text(" ".join(map(str, reversed(witnesses[-1]))))
        run("reduce", *question, "-o", jobs, "--witness", given, "--schedule", plan)
        assert run_json("check", jobs, plan)["weight"] == made["target"]
        assert lifted() == witnesses[-1]
    return bool(witnesses)


def random_edges(rng, vertices, chance):
    pairs = itertools.combinations(range(1, vertices + 1), 2)
    return [pair for pair in pairs if rng.random() < chance]


def test_coloured_graphs(tmp_path):
    answers = []
    for seed in seeds(60):
        rng = random.Random(seed)
        k = rng.randint(1, 4)
        colours = [colour for colour in range(1, k + 1) for _ in range(rng.randint(1, 3))]
        rng.shuffle(colours)
        edges = random_edges(rng, len(colours), 0.5)
        colourful = [
            clique
            for clique in cliques(len(colours), edges, k)
            if len({colours[vertex - 1] for vertex in clique}) == k
        ]
        graph = write_graph(tmp_path / "graph.col", len(colours), edges, colours)
        answers.append(round_trip(tmp_path, ["clique", graph], colourful))
    assert 0.15 <= sum(answers) / len(answers) <= 0.85


def test_plain_graphs(tmp_path):
    answers = []
    for seed in seeds(24):
        rng = random.Random(seed)
        vertices, k = rng.randint(2, 6), rng.randint(2, 3)
        edges = random_edges(rng, vertices, 0.4)
        question = ["clique", write_graph(tmp_path / "graph.col", vertices, edges), "--k", k]
        answers.append(round_trip(tmp_path, question, cliques(vertices, edges, k)))
    assert 0.15 <= sum(answers) / len(answers) <= 0.85


def test_formulas_with_repeats_and_tautologies(tmp_path):
    answers = []
    for seed in seeds(60):
        rng = random.Random(seed)
        variables = rng.randint(1, 4)
        clauses = [
            [rng.choice([-1, 1]) * rng.randint(1, variables) for _ in range(rng.randint(1, 3))]
            for _ in range(rng.randint(1, 9))
        ]
        formula = write_formula(tmp_path / "formula.cnf", variables, clauses)
        answers.append(round_trip(tmp_path, ["sat", formula], assignments(variables, clauses)))
    assert 0.15 <= sum(answers) / len(answers) <= 0.85


@pytest.mark.parametrize(("variables", "clauses"), [(0, []), (0, [[]]), (2, []), (1, [[1], []])])
def test_empty_formulas_and_clauses(tmp_path, variables, clauses):
    formula = write_formula(tmp_path / "formula.cnf", variables, clauses)
    assert round_trip(tmp_path, ["sat", formula], assignments(variables, clauses)) == (not clauses)


@pytest.mark.parametrize("seed", range(3))
def test_exact_formulas_give_the_papers_sizes(tmp_path, seed):
    formula = tmp_path / "formula.cnf"
    run("generate", "sat34", "--variables", 3, "--seed", seed, "-o", formula)
    clauses = [list(map(int, line.split()[:-1])) for line in formula.read_text().splitlines()[1:]]
    assert run_json("reduce", "sat", formula) == {"jobs": 32, "machines": 14, "target": 32}
    assert round_trip(tmp_path, ["sat", formula], assignments(3, clauses))


def test_as_printed_an_edge_job_is_too_long(tmp_path):
    graph, jobs = write_graph(tmp_path / "g.col", 3, TRIANGLE, [1, 2, 3]), tmp_path / "jobs.csv"
    for flags, best in [([], 9354), (["--as-printed"], 9352)]:
        made = run_json("reduce", "clique", graph, *flags, "-o", jobs)
        assert made == {"jobs": 18, "machines": 4, "target": 9354}
        solved = run_json("solve", jobs)
        assert (solved["status"], solved["weight"]) == ("optimal", best)
    words = ["--as-printed", "--witness", "-", "--schedule", tmp_path / "plan.csv"]
    refusal = run("reduce", "clique", graph, *words, stdin="1 2 3", expect=1).stderr
    assert "edge_v1c1_v2c2 overlaps vertex_v1c1_for_c2" in refusal


def test_as_printed_a_job_of_length_zero_is_free(tmp_path):
    six_cycle = [(1, 3), (3, 5), (5, 2), (2, 4), (4, 6), (6, 1)]
    assert not cliques(6, six_cycle, 3)
    graph = write_graph(tmp_path / "g.col", 6, six_cycle, [1, 1, 2, 2, 3, 3])
    jobs, plan = tmp_path / "jobs.csv", tmp_path / "plan.csv"
    target = run_json("reduce", "clique", graph, "-o", jobs)["target"]
    run("solve", jobs, "--target", target, expect=1)
    run("reduce", "clique", graph, "--as-printed", "-o", jobs)
    assert [job["id"] for job in read_rows(jobs) if job["duration"] == "0"] == [
        "combination_v1c1_with_c3"
    ]
    run("solve", jobs, "--target", target, "-o", plan)
    assert "no clique" in run("lift", "clique", graph, "--as-printed", plan, expect=1).stderr


def test_unrelated_machines_raise_the_optimum_by_the_offset(tmp_path):
    reduced, statuses = tmp_path / "reduced.csv", []
    for seed in seeds(80):
        tables = random_tables(random.Random(seed), tmp_path)
        made = run_json("reduce", "unrelated", *tables, "-o", reduced)
        rows = read_rows(reduced)
        durations = [cell for row in rows for name, cell in row.items() if "duration:" in name]
        assert all(durations) and len(durations) == made["jobs"] * made["machines"]
        before = run_json("solve", *tables, "--objective", "weight", expect=None)
        after = run_json("solve", reduced, expect=None)
        statuses.append(before["status"])
        assert after["status"] == before["status"], seed
        if before["status"] == "optimal":
            assert round(after["weight"] - before["weight"], 6) == made["offset"], seed
    assert set(statuses) == {"optimal", "infeasible"}
