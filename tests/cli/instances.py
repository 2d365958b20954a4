"""Small random problems with every feature, and their rules stated without the library."""

import random
from dataclasses import dataclass, field


@dataclass
class Machine:
    name: str
    row: str
    tags: set
    capacity: int
    cost: int
    buffer: int
    windows: list
    closures: list = field(default_factory=list)


@dataclass
class Job:
    name: str
    end: int
    offers: dict  # a row of the machine table -> (start, weight)
    needs: set
    size: int
    required: bool
    current: str
    locked: bool

    def span(self, machine):
        return self.offers[machine.row][0], self.end

    def weight(self, machine):
        return self.offers[machine.row][1]

    def is_current(self, machine):
        return self.current in (machine.name, machine.row)

    def faults(self, machine):
        """What keeps the job off the machine, in the order that the command tests."""
        if machine.row not in self.offers:
            return ["list"]
        start, end = self.span(machine)
        windows = machine.windows or [(start, end)]
        tests = {
            "lock": self.locked and not self.is_current(machine),
            "tags": not self.needs <= machine.tags,
            "size": self.size > machine.capacity,
            "window": not any(a <= start and end <= b for a, b in windows),
            "closure": any(clash((start, end), closure, 0) for closure in machine.closures),
        }
        return [name for name, failed in tests.items() if failed]


def clash(a, b, buffer):
    return a[0] < a[1] and b[0] < b[1] and a[0] < b[1] + buffer and b[0] < a[1] + buffer


def jobs_clash(one, other, machine):
    listed = machine.row in one.offers and machine.row in other.offers
    return listed and clash(one.span(machine), other.span(machine), machine.buffer)


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


class Instance:
    FLAGS = "--machines machines.csv --closures closures.csv"

    def __init__(self, seed, job_count=8, required=0.0):
        self.dice = random.Random(seed)
        self.rows = [f"R{number}" for number in range(self.dice.randint(1, 3))]
        machines = [machine for row in self.rows for machine in self.make_copies(row)]
        self.machines = {machine.name: machine for machine in machines}
        jobs = [self.make_job(f"j{number}", required) for number in range(job_count)]
        self.jobs = {job.name: job for job in jobs}

    def make_copies(self, row):
        dice = self.dice
        tags = {tag for tag in ("red", "tall") if dice.random() < 0.7}
        windows = dice.choice([[], [], [], [(-3, 9)], [(-6, 4), (6, 20)]])
        settings = (tags, dice.randint(2, 4), dice.choice([2, 4, 6]), dice.choice([0, 0, 1, 2]))
        count = dice.choice([1, 1, 2, 3])
        for copy in range(1, count + 1):
            machine = Machine(f"{row}#{copy}" if count > 1 else row, row, *settings, windows)
            if dice.random() < 0.25:
                machine.closures.append((start := dice.randint(0, 9), start + 2))
            yield machine

    def make_job(self, name, required):
        dice = self.dice
        end = dice.randint(0, 12)
        rows = [row for row in self.rows if dice.random() < 0.8] or self.rows[:1]
        offers = {row: (end - dice.randint(0, 6), dice.randint(0, 9)) for row in rows}
        needs = {tag for tag in ("red", "tall") if dice.random() < 0.15}
        current = dice.choice([*self.machines, *self.rows]) if dice.random() < 0.4 else ""
        locked = bool(current) and dice.random() < required / 2
        must = locked or dice.random() < required
        return Job(name, end, offers, needs, dice.choice([1, 1, 2, 2, 3]), must, current, locked)

    def job_cells(self, job):
        yield from (job.name, job.end, "|".join(sorted(job.needs)), job.size)
        yield from (int(job.required), job.current, int(job.locked))
        for row in self.rows:
            start, weight = job.offers.get(row, (None, ""))
            yield from ("" if start is None else job.end - start, weight)

    def save(self, folder):
        machines = self.machines.values()
        firsts = {machine.row: machine for machine in machines}.values()
        machine_rows = [
            (m.row, count, "|".join(sorted(m.tags)), m.capacity, m.cost, m.buffer, *window)
            for m in firsts
            for count in [sum(other.row == m.row for other in machines)]
            for window in m.windows or [("", "")]
        ]
        own = "".join(f",duration:{row},weight:{row}" for row in self.rows)
        folder.write(
            jobs=table(
                "id,end,needs,size,required,current,locked" + own,
                map(self.job_cells, self.jobs.values()),
            ),
            machines=table("id,count,tags,capacity,cost,buffer,start,end", machine_rows),
            closures=table(
                "machine,start,end", [(m.name, *span) for m in machines for span in m.closures]
            ),
        )
        return self

    def eligible(self, job):
        return [machine for machine in self.machines.values() if not job.faults(machine)]

    def holders(self, job, machine, placed):
        """The jobs of `placed`, which maps names to machines, that keep `job` off `machine`."""
        return {
            name
            for name, host in placed.items()
            if host is machine and name != job.name and jobs_clash(job, self.jobs[name], machine)
        }

    def schedules(self, names, all_required=False, placed=None):
        """Every valid schedule of the jobs named."""
        placed = placed or {}
        if not names:
            yield placed
            return
        job = self.jobs[names[0]]
        for machine in self.eligible(job):
            if not self.holders(job, machine, placed):
                yield from self.schedules(names[1:], all_required, {**placed, job.name: machine})
        if not (job.required or all_required):
            yield from self.schedules(names[1:], all_required, placed)

    def total(self, objective, placed):
        if objective == "weight":
            return sum(self.jobs[name].weight(machine) for name, machine in placed.items())
        if objective == "machines":
            return sum({machine.name: machine.cost for machine in placed.values()}.values())
        return sum(
            job.name not in placed or not job.is_current(placed[job.name])
            for job in self.jobs.values()
            if job.current
        )
