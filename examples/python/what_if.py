"""How much does each extra machine earn? Solves one scenario for each count, on a Dask cluster.

python what_if.py                      a local cluster
python what_if.py tcp://HOST:8786      a running scheduler, whose workers have slotfit
"""

import sys

from dask.distributed import Client

import slotfit


def scenario(jobs: slotfit.File, count: int) -> slotfit.Result:
    # Dask runs a task on each core already.
    return slotfit.solve(jobs, machines=count, threads=1)


def main() -> None:
    # Any table will do: a frame, a list of dicts, or a path that the workers can see.
    jobs = slotfit.generate("identical", jobs=300, machines=4, seed=1)
    counts = range(1, 7)
    local = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with Client(sys.argv[1]) if sys.argv[1:] else Client(**local) as client:
        results = client.gather([client.submit(scenario, jobs, count) for count in counts])

    print("machines  weight   extra  status")
    before = 0
    for count, result in zip(counts, results, strict=True):
        print(f"{count:8}  {result.weight:6}  {result.weight - before:+6}  {result.status}")
        before = result.weight


if __name__ == "__main__":
    main()
