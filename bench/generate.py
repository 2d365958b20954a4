"""The cases that are made for a run, in its scratch folder."""

import random
import subprocess

from cases import Case, Setting


def family_case(setting: Setting, family: str, jobs: int, machines: int, seed: int = 1) -> Case:
    path = setting.scratch / f"{family}-{jobs}x{machines}-{seed}.csv"
    if not path.exists():
        sizes = ["--jobs", str(jobs), "--machines", str(machines), "--seed", str(seed)]
        command = [str(setting.slotfit), "generate", family, *sizes, "--quiet", "-o", str(path)]
        subprocess.run(command, check=True)
    return Case(str(path), tables={"machines": str(machines)} if family == "identical" else {})


def planted_roster(setting: Setting, jobs: int, workers: int) -> Case:
    """Each worker is dealt tasks that fill 90% of the time, and is qualified for a third of the
    others. All are busy at time 0, so the optimum is to use every one."""
    rng = random.Random(1)
    tasks = []
    for worker in range(workers):
        start = 0
        for _ in range(jobs // workers):
            end = start + rng.randint(50, 220)
            able = [n for n in range(workers) if n == worker or rng.random() < 1 / 3]
            tasks.append(f"{start},{end},{'|'.join(f'W{n}' for n in able)}\n")
            start = end + rng.randint(0, 30)
    rng.shuffle(tasks)  # or their order would give the planted schedule away
    path = setting.scratch / "roster.csv"
    path.write_text("id,start,end,machines\n" + "".join(f"{n},{t}" for n, t in enumerate(tasks)))
    return Case(str(path), "machines", known={"best": [workers], "bound": [workers]})


def term(setting: Setting, classes: int, rooms: int, weeks: int) -> Case:
    """A row for each meeting. The classes are the same however long the term is: some meet in one
    half of it or every other week, and a few meetings are cancelled, so that weeks differ."""
    rng, cancelling = random.Random(1), random.Random(2)
    names = [f"R{room}" for room in range(rooms)]
    half, every = weeks // 2, range(weeks)
    lines = [f"id,start,end,same machine,machines,weight,weight:{',weight:'.join(names)}\n"]
    for number in range(classes):
        days, length = rng.choice([((0, 2, 4), 50), ((0, 2), 75), ((1, 3), 75), ((1, 3), 110)])
        time = 30 * rng.randint(16, 34)
        held = rng.choice([*[every] * 6, every[:half], every[half:], every[::2], every[1::2]])
        liked = {name: str(rng.randint(90, 100)) for name in rng.sample(names, rng.randint(3, 15))}
        weights = ",".join(liked.get(name, "") for name in names)
        for start in (1440 * (7 * week + day) + time for week in held for day in days):
            if cancelling.random() > 0.03:
                cells = f"{start},{start + length},{number},{'|'.join(liked)},0,{weights}"
                lines.append(f"{len(lines)},{cells}\n")
                weights = "," * (rooms - 1)  # only the first meeting has any
    path = setting.scratch / f"term-{weeks}.csv"
    path.write_text("".join(lines))
    return Case(str(path))
