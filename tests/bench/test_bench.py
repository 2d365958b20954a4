"""The benchmark from end to end, on cases so small that every solver proves them."""

import importlib.util
import io
import json
import os
import shutil
import subprocess
import sys
import tarfile

import pytest
from ruled_cases import RULED

PACKAGES = {"highs": "highspy", "cpsat": "ortools", "scip": "pyscipopt"}
PEERS = [peer for peer, package in PACKAGES.items() if importlib.util.find_spec(package)]

pytest.importorskip("matplotlib")
pytestmark = pytest.mark.skipif(not PEERS, reason="no peer is installed")

CASES = {
    "fleet": (
        "machines,machines,26",
        {
            "jobs": "id,start,end,size,needs\n"
            "a,0,4,1,\nb,5,9,1,\nc,0,9,5,\nd,10,12,1,x\n"
            "e,2,3,1,\n",
            "machines": "id,count,cost,capacity,tags,buffer,start,end\n"
            "van,3,2,2,,2,,\nbus,2,9,9,,,,\ncrane,1,11,0,x,,,\nlift,1,13,1,x,,4,\n"
            "early,1,1,9,x,,0,2\n",
        },
    ),
    "rooms": (
        "moves,weight|moves,11.5|2",
        {
            "jobs": "id,start,end,weight,machines,current,required\n"
            "a,0,2,1,,R#1,yes\nb,2,4,1,,R#2,yes\nc,0,4,9.5,R,,\nd,0,4,5,R,,\ne,0,4,3,S,S,\n",
            "machines": "id,count\nR,2\nS,1\n",
            "closures": "machine,start,end\nS,1,3\n",
        },
    ),
    "family": (
        "moves,weight,1",
        {"jobs": "id,start,end,machines needed\na,0,2,1\n", "machines": "id\nA\n"},
    ),
}
CASES |= {
    name: (f"{suite},{objective},{'|'.join(map(str, best))}", tables)
    for name, (suite, objective, best, tables) in RULED.items()
}
OPTIMA = {"fleet": [26], "rooms": [11.5, 2]}


@pytest.fixture
def bench(tmp_path, root):
    (tmp_path / "field").mkdir()
    lines = [f"{name},{row},\n" for name, (row, _) in CASES.items()]
    (tmp_path / "field/cases.csv").write_text("case,set,objective,best,bound\n" + "".join(lines))
    with tarfile.open(tmp_path / "field/tables.tar.xz", "w:xz") as archive:
        for name, (_, tables) in CASES.items():
            for table, text in tables.items():
                member = tarfile.TarInfo(f"{name}/{table}.csv")
                member.size = len(text)
                archive.addfile(member, io.BytesIO(text.encode()))
    shutil.copy(root / "docs/benchmarks.md", tmp_path)
    return Bench(root / "bench", tmp_path)


class Bench:
    def __init__(self, scripts, folder):
        self.scripts, self.folder, self.results = scripts, folder, folder / "results.jsonl"

    def run(self, *flags):
        """Returns every record so far."""
        command = [sys.executable, self.scripts / "run.py", "--data", self.folder]
        command += ["--slotfit", os.environ["SLOTFIT"], "--results", self.results]
        command += ["--suites", "machines", "moves", "--limit", "machines=100", "moves=100"]
        subprocess.run([*command, *flags], check=True)
        return [json.loads(line) for line in self.results.read_text().splitlines()]

    def rewrite(self, records):
        self.results.write_text("".join(json.dumps(record) + "\n" for record in records))

    def report(self):
        """Returns the page and the complaints."""
        page = self.folder / "benchmarks.md"
        command = [sys.executable, self.scripts / "report.py", self.results, "--page", page]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        assert bool(done.returncode) == bool(done.stderr)
        return page.read_text(), done.stderr


@pytest.mark.parametrize("peer", PEERS)
def test_every_model_of_a_peer_has_the_right_optimum(bench, peer):
    records = bench.run("--solvers", peer, "--models", "cliques", "sparse", "--only", "fleet|rooms")
    assert len(records) == 6
    for record in records:
        optimum = OPTIMA[record["name"]]
        assert (record["status"], record["values"]) == ("optimal", optimum), record["variant"]
        assert record["trajectory"][-1][1:] == [optimum[0], optimum[0]]


@pytest.mark.parametrize("solver", ["slotfit", *PEERS])
def test_every_model_of_the_further_rules_has_the_right_optimum(bench, solver):
    records = bench.run("--solvers", solver, "--suites", "ties", "travel", "limits")
    assert {record["name"] for record in records} == RULED.keys()
    for record in records:
        optimum = RULED[record["name"]][2]
        assert (record["status"], record["values"]) == ("optimal", optimum), record["name"]
        assert record["trajectory"][-1][1:] == [optimum[0], optimum[0]], record["name"]


@pytest.mark.skipif(not importlib.util.find_spec("pyvrp"), reason="PyVRP is not installed")
def test_pyvrp_reaches_the_optimum_where_it_has_a_model(bench):
    records = bench.run("--solvers", "pyvrp", "--suites", "travel", "limits", "--peer-limit", "0.5")
    assert {record["name"]: record["values"] for record in records} == {
        name: [] if objective == "balance" else optimum
        for name, (suite, objective, optimum, _) in RULED.items()
        if suite != "ties"
    }


def test_a_peer_with_less_time_is_counted_at_that_time(bench):
    flags = ["--solvers", "slotfit", PEERS[0], "--suites", "limits", "--only", "crews"]
    ours, theirs = bench.run(*flags, "--peer-limit", "6")
    bench.rewrite([ours | {"seconds": 2}, theirs | {"status": "unknown"}])
    page, _ = bench.report()
    assert "| crews | 9 | 2 s | > 6 s | > 3x |" in page
    assert "| crews | 9 / - | 9 / 9 | 9 / 9 in 6 s |" in page


def test_a_peer_does_not_solve_a_case_without_one_of_its_rules(bench):
    (record,) = bench.run("--solvers", PEERS[0], "--only", "family")
    assert record["status"] == "no model"


def test_results_are_reused_and_the_page_says_so(bench):
    flags = ["--solvers", "slotfit", PEERS[0], "--only", "fleet"]
    ours, theirs = bench.run(*flags)
    assert bench.run(*flags) == [ours, theirs]
    assert "is reused" not in bench.report()[0]
    earlier = {"sitting": "2001-01-01 00:00:00"}
    bench.rewrite([ours | earlier | {"build": "older"}, theirs | earlier])
    assert [record["solver"] for record in bench.run(*flags)[2:]] == ["slotfit"]
    page, complaints = bench.report()
    assert "In 1 of the 1 cases compared, a peer's result is reused" in page
    assert not complaints


def test_the_report_shows_a_loss_and_refuses_a_false_proof(bench):
    ours, theirs = bench.run("--solvers", "slotfit", PEERS[0], "--only", "fleet")
    bench.rewrite([ours | {"seconds": 4, "values": [27]}, theirs | {"seconds": 1}])
    page, complaints = bench.report()
    assert "| fleet | Proof | " in page
    assert "| machines | 100 s | 1 of 1 | 1 | 1 | 1 | 0.25x |" in page
    assert complaints == "fleet: slotfit says optimal, but a better schedule is known\n"
