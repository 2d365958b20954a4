"""Tiny random problems with ties, blocks, travel and limits, and a judge that tries every pair.

Times are whole hours from a Monday's midnight. They are written as weekdays and clock times, or as
plain numbers of minutes, in which case there are no series.
"""

import csv
import itertools
import random
from collections import defaultdict
from types import SimpleNamespace

DAYS = ["Mon", "Tue", "Wed"]
PLACES = ["", "North", "South", "West"]
LIMITS = {
    f"max {kind}{suffix}": (kind, hours)
    for kind in ("jobs", "time", "span")
    for suffix, hours in (("", 1000), (" per day", 24), (" per week", 168))
}
RULES = ["travel", "limits", "series", "same", "party", "seats", "blocks", "buffers"]
OBJECTIVES = ["weight", "machines", "moves", "time", "spare", "travel", "balance"]
TAKE_ALL = {"machines", "spare", "travel", "balance"}


class Ruled:
    def __init__(self, seed, job_count=5):
        self.dice = dice = random.Random(seed)
        self.rules = {RULES[seed % len(RULES)], *dice.sample(RULES, dice.choice([0, 1, 2, 8]))}
        self.weekly = "series" in self.rules or dice.random() < 0.3
        self.trips = {
            pair: (dice.choice([0, 1, 3]), dice.randint(0, 9))
            for pair in itertools.product(PLACES[1:], repeat=2)
            if "travel" in self.rules and (pair[0] == pair[1] or dice.random() < 0.8)
        }
        names = dice.sample(["Hall", "East", "Annex"], 3)
        self.machines = {name: self.draw_machine(name, names) for name in names}
        if dice.random() < 0.4 and not self.machines[names[1]].blocks:  # so that they form a pool
            self.machines[names[2]] = self.machines[names[1]]
        self.jobs = {f"j{index}": self.draw_job(names) for index in range(job_count)}

    def maybe(self, rule, chance, value, otherwise):
        return value if rule in self.rules and self.dice.random() < chance else otherwise

    def draw_machine(self, name, names):
        dice = self.dice
        limits = {
            limit: dice.randint(1, 3) if "jobs" in limit else dice.randint(2, 7)
            for limit in dice.choice([dice.sample(list(LIMITS), 2), ["max span"]])
        }
        return SimpleNamespace(
            capacity=dice.choice([4, 6, 10]),
            cost=dice.randint(1, 3),
            buffer=dice.choice([0, 0, 1]),
            window=dice.choice([(0, 71), (0, 71), (7, 66)]),
            blocks=self.maybe("blocks", 0.5, dice.choice([n for n in names if n != name]), ""),
            limits=self.maybe("limits", 0.7, limits, {}),
            places=self.maybe("travel", 0.5, dice.choices(PLACES, k=2), ["", ""]),
        )

    def draw_job(self, names):
        dice = self.dice
        start, length = dice.randint(7, 14), dice.choice([0, 1, 2, 2, 3])
        days = self.maybe("series", 0.5, sorted(dice.sample(range(3), 2)), [dice.choice([0, 0, 1])])
        seats = self.maybe("seats", 0.3, 2, 1)
        current = dice.sample(names, dice.choice([0, seats, 2]))
        return SimpleNamespace(
            spans=[(24 * day + start, 24 * day + start + length) for day in days],
            weights={name: dice.choice([0, 2, 2, 5]) for name in names},
            size=dice.choice([1, 3, 3, 5]),
            seats=seats,
            current=set(current),
            locked=bool(current) and dice.random() < 0.06,
            before=self.maybe("buffers", 0.4, 1, 0),
            after=self.maybe("buffers", 0.4, 2, 0),
            same=self.maybe("same", 0.5, dice.choice("ST"), ""),
            party=self.maybe("party", 0.5, dice.choice("PQ"), ""),
            places=self.maybe("travel", 0.9, dice.choices(PLACES, k=2), ["", ""]),
        )

    def duration(self, hours):
        return f"{hours}h" if self.weekly else 60 * hours

    def moment(self, hour):
        return f"{DAYS[hour // 24]} {hour % 24:02}:00" if self.weekly else 60 * hour

    def job_row(self, name, job):
        start, end = job.spans[0]
        times = {"start": 60 * start, "end": 60 * end}
        if self.weekly:
            days = " ".join(DAYS[first // 24] for first, _ in job.spans)
            times = {"days": days, "start": f"{start % 24:02}:00", "end": f"{end % 24:02}:00"}
        return {
            "id": name,
            **times,
            **{f"weight:{machine}": weight for machine, weight in job.weights.items()},
            "size": job.size,
            "machines needed": job.seats,
            "current": "|".join(sorted(job.current)),
            "locked": "yes" if job.locked else "",
            "buffer before": self.duration(job.before),
            "buffer after": self.duration(job.after),
            "same machine": job.same,
            "all or none": job.party,
            "start place": job.places[0],
            "end place": job.places[1],
        }

    def machine_row(self, name, machine):
        limits = dict.fromkeys(LIMITS, "")
        for limit, most in machine.limits.items():
            limits[limit] = most if "jobs" in limit else self.duration(most)
        return {
            "id": name,
            "capacity": machine.capacity,
            "cost": machine.cost,
            "buffer": self.duration(machine.buffer),
            "start": self.moment(machine.window[0]),
            "end": self.moment(machine.window[1]),
            "blocks": machine.blocks,
            **limits,
            "start place": machine.places[0],
            "end place": machine.places[1],
        }

    def trip_row(self, origin, goal):
        hours, cost = self.trips.get((origin, goal), (None, ""))
        time = "no" if hours is None else self.duration(hours)
        return {"from": origin, "to": goal, "time": time, "cost": cost}

    def save(self, folder):
        """Gives the words that name the tables."""
        write(folder, "jobs", [self.job_row(*pair) for pair in self.jobs.items()])
        write(folder, "machines", [self.machine_row(*pair) for pair in self.machines.items()])
        if not self.trips:
            return "jobs.csv --machines machines.csv"
        pairs = itertools.product(PLACES[1:], repeat=2)
        write(folder, "travel", [self.trip_row(*pair) for pair in pairs])
        return "jobs.csv --machines machines.csv --travel travel.csv"

    def stays(self, placed, where):
        """Each meeting on a machine in order of time, with its hold."""
        found = []
        for name, job in self.jobs.items():
            for start, end in job.spans if where in placed.get(name, ()) else []:
                held, freed = start - job.before, end + job.after
                freed += self.machines[where].buffer if held < freed or self.trips else 0
                found.append(SimpleNamespace(name=name, span=(start, end), hold=(held, freed)))
        return sorted(found, key=lambda stay: stay.span)

    def legs(self, where, stays):
        """The trip of each leg, or None, and the hours that it has."""
        if not stays or not self.trips:
            return []
        machine = self.machines[where]
        origins = [(machine.places[0], machine.window[0])]
        goals = []
        for stay in stays:
            places = self.jobs[stay.name].places
            goals.append((places[0], (stay.span if stay is stays[0] else stay.hold)[0]))
            origins.append((places[1], (stay.span if stay is stays[-1] else stay.hold)[1]))
        goals.append((machine.places[1], machine.window[1]))
        return [
            (self.trips.get((a, b)) if a and b else (0, 0), due - free)
            for (a, free), (b, due) in zip(origins, goals, strict=True)
        ]

    def passes_limit(self, where, stays):
        for limit, most in self.machines[where].limits.items():
            kind, hours = LIMITS[limit]
            periods = defaultdict(list)
            for stay in stays:
                periods[stay.span[0] // hours].append(stay)
            for some in periods.values():
                used = {
                    "jobs": len({stay.name for stay in some}),
                    "time": sum(stay.span[1] - stay.span[0] for stay in some),
                    "span": max(stay.span[1] for stay in some) - some[0].span[0],
                }
                if used[kind] > most:
                    return True
        return False

    def machine_faults(self, placed):
        lanes = {where: self.stays(placed, where) for where in self.machines}
        for where, stays in lanes.items():
            legs, other = self.legs(where, stays), self.machines[where].blocks
            pairs = itertools.product(stays, lanes[other] if other and other != where else [])
            tests = {
                "clash": any(overlap(a, b) for a, b in itertools.combinations(stays, 2))
                or any(hours < 0 for _, hours in legs[1:-1]),
                "travel": any(h >= 0 and (not trip or trip[0] > h) for trip, h in legs),
                "limit": self.passes_limit(where, stays),
                "blocked": any(overlap(a, b) for a, b in pairs),
            }
            yield from (kind for kind, broken in tests.items() if broken)

    def faults(self, placed, take_all=False):
        """The kinds of violation, with "clash" for both overlap and buffer."""
        found = set(self.machine_faults(placed))
        for name, job in self.jobs.items():
            here = set(placed.get(name, ()))
            free = [
                self.machines[where] for where in here if not job.locked or where in job.current
            ]
            others = [(other, set(placed.get(key, ()))) for key, other in self.jobs.items()]
            tests = {
                "machines-needed": len(here) not in (0, job.seats),
                "locked": job.locked and not (here and here <= job.current),
                "required": take_all and not here and not job.locked,
                "ineligible": any(job.size > machine.capacity for machine in free),
                "same-machine": any(o.same == job.same != "" and at != here for o, at in others),
                "all-or-none": not here
                and any(o.party == job.party != "" and at for o, at in others),
            }
            found |= {kind for kind, broken in tests.items() if broken}
        return found

    def totals(self, placed):
        """Of a valid schedule, by objective."""
        lanes = {where: self.stays(placed, where) for where in self.machines}
        busy = [60 * sum(s.span[1] - s.span[0] for s in stays) for stays in lanes.values()]
        taken = [(job, set(placed.get(name, ()))) for name, job in self.jobs.items()]
        return {
            "weight": sum(job.weights[min(here)] for job, here in taken if here),
            "machines": sum(self.machines[where].cost for where in lanes if lanes[where]),
            "moves": sum(not (here and here <= job.current) for job, here in taken if job.current),
            "time": sum(busy),
            "spare": sum(self.machines[m].capacity - job.size for job, here in taken for m in here),
            "travel": sum(trip[1] for lane in lanes.items() for trip, _ in self.legs(*lane)),
            "balance": max(busy),
        }

    def placements(self, names, whole=False):
        """Every way to give these jobs their machines, or else none, that keeps `same machine`."""
        units = {self.jobs[name].same or name: self.jobs[name].seats for name in names}
        ways = [
            [()] * (not whole) + [*itertools.combinations(self.machines, k)] for k in units.values()
        ]
        for way in itertools.product(*ways):
            chosen = dict(zip(units, way, strict=True))
            yield {name: chosen[self.jobs[name].same or name] for name in names}


def overlap(a, b):
    return max(a.hold[0], b.hold[0]) < min(a.hold[1], b.hold[1])


def write(folder, name, rows, header=None):
    with open(folder.path / f"{name}.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, header or list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def write_plan(folder, placed, dice):
    rows = [{"id": name, "machine": where} for name in placed for where in placed[name] or [""]]
    write(folder, "plan", dice.sample(rows, len(rows)), ["id", "machine"])


def placed_in(result):
    return {
        row["id"]: tuple(row.get("machines", [row["machine"]]))
        for row in result["schedule"]
        if row["machine"]
    }
