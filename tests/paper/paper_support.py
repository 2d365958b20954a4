"""Running the command, and answering small questions by enumeration."""

import csv
import itertools
import json
import os
import subprocess


def run(*words, expect=0, stdin=None):
    done = subprocess.run(
        [os.environ["SLOTFIT"], *map(str, words)], input=stdin, capture_output=True, text=True
    )
    assert expect is None or done.returncode == expect, done.stderr
    return done


def seeds(count):
    """Fewer under sanitizers, where each process is slow to start."""
    return range(count // 4 if os.environ.get("SLOTFIT_SANITIZED") else count)


def run_json(*words, expect=0):
    return json.loads(run(*words, "--json", expect=expect).stdout)


def read_rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def write_rows(path, rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    with open(path, "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, names)
        writer.writeheader()
        writer.writerows(rows)
    return path


def write_graph(path, vertices, edges, colours=()):
    lines = [f"p edge {vertices} {len(edges)}"]
    lines += [f"n {vertex} {colour}" for vertex, colour in enumerate(colours, 1)]
    path.write_text("\n".join(lines + [f"e {a} {b}" for a, b in edges]) + "\n")
    return path


def write_formula(path, variables, clauses):
    lines = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    path.write_text("\n".join([f"p cnf {variables} {len(clauses)}", *lines]) + "\n")
    return path


def cliques(vertices, edges, k):
    joined = {frozenset(edge) for edge in edges}
    return [
        chosen
        for chosen in itertools.combinations(range(1, vertices + 1), k)
        if all(frozenset(pair) in joined for pair in itertools.combinations(chosen, 2))
    ]


def assignments(variables, clauses):
    return [
        literals
        for literals in itertools.product(*([-v, v] for v in range(1, variables + 1)))
        if all(set(clause) & set(literals) for clause in clauses)
    ]


def random_tables(rng, folder):
    """A small job table that uses most features, and the flags to read it with."""
    machines = [
        {
            "id": name,
            "count": rng.choice([1, 1, 2]),
            "tags": rng.choice(["", "big"]),
            "cost": rng.choice([1, 2.5, 0]),
            "buffer": rng.choice([0, 0, 2]),
        }
        for name in ["A", 'B, "east"', "=C"][: rng.randint(1, 3)]
    ]
    machines[0]["tags"] = "big"
    jobs = []
    for index in range(rng.randint(1, 8)):
        start = rng.randint(-3, 12)
        job = {
            "id": ["blocker1", "x1_1 >= 0\nEnd", "=1+1", "é\\*"][index] if index < 4 else index,
            "start": start,
            "end": start + rng.choice([0, 1, 2, 3, 5, 8]),
            "weight": rng.choice([0, 1, 3, 7.25]),
            "weight:A": rng.choice(["", "", 9]),
            "machines": rng.choice(["", "", "A"]),
            "needs": rng.choice(["", "", "big"]),
            "required": rng.choice(["no"] * 5 + ["yes"]),
            "current": rng.choice(["", *(machine["id"] for machine in machines)]),
        }
        jobs.append(job | {"locked": "yes" if job["current"] and rng.random() < 0.1 else "no"})
    closures = [{"machine": "A", "start": 6, "end": 7}]
    return [
        write_rows(folder / "jobs.csv", jobs),
        *["--machines", write_rows(folder / "machines.csv", machines)],
        *["--closures", write_rows(folder / "closures.csv", closures)],
    ]
