"""Without travel: a column for each unit of jobs and each lane, and a row for each maximal clique.

A unit is the jobs of one `same machine` label, so the weeks of a term give the same cliques again,
and these are kept once. Units that are alike share a column, and so do machines, wherever colouring
can tell them apart afterwards. Sets of units are the bits of an integer.
"""

import itertools
from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

import numpy as np
from instance import Bools, Ints, Schedule, UnmodelledError, ints, listed

from ruled.model import Model
from ruled.rules import Machine, Rules

Unit = list[list[int]]  # the jobs of each of its copies


@dataclass
class Lane:
    """A pool of machines; or whichever machine begins with the unit `opener`."""

    machines: list[Machine]
    fits: Bools  # for each unit
    opener: int | None = None
    columns: Ints = field(init=False)  # for each unit that fits
    used: int = field(init=False)  # the column that counts its machines in use


def as_bits(chosen: Bools) -> int:
    return int.from_bytes(np.packbits(chosen, bitorder="little").tobytes(), "little")


def members(bits: int) -> Ints:
    packed = np.frombuffer(bits.to_bytes(bits.bit_length() // 8 + 1, "little"), dtype=np.uint8)
    return np.flatnonzero(np.unpackbits(packed, bitorder="little"))


def maximal(sets: Iterable[int]) -> list[int]:
    kept: list[int] = []
    for one in sorted(set(sets) - {0}, key=int.bit_count, reverse=True):
        if not any(one & other == one for other in kept):
            kept.append(one)
    return kept


class Assignment(Model):
    name = "cliques"

    def __init__(self, rules: Rules) -> None:
        super().__init__(rules)
        self.spanned = any("max span" in machine.limits for machine in rules.machines)
        self.parties = rules.column("all or none")
        self.currents = [set(listed(cell)) for cell in rules.column("current")]
        # A party's weight counts on its own column, so that its jobs need not differ.
        self.party_weighs = len(rules.weights) == 1
        self.units = self.find_units()
        self.copies = ints(map(len, self.units))
        self.jobs = ints(job for unit in self.units for job in unit[0])
        self.first = np.cumsum([0] + [len(unit[0]) for unit in self.units[:-1]])
        self.time = self.summed(rules.end - rules.start)
        self.found: dict[tuple[int, int], list[Ints]] = {}
        self.sweeps = {idle: self.sweep(idle) for idle in {m.buffer for m in rules.machines}}
        self.lanes = self.lanes_by_opener() if self.spanned else self.lanes_by_machine()

        required = self.summed(rules.required.astype(np.int64)) > 0
        self.cover = self.add_rows(self.copies * required, self.copies)
        for lane in self.lanes:
            self.add_lane(lane)
        self.add_cliques()
        self.add_parties()
        self.add_fleet(required)
        if "balance" in rules.objectives:
            self.add_balance()
        if rules.objectives[1:] == ["moves"] and not required.any():
            self.start_from_current()

    def summed(self, of_jobs: Ints) -> Ints:
        """Over one copy of each unit."""
        return np.add.reduceat(of_jobs[self.jobs], self.first)

    def find_units(self) -> list[Unit]:
        rules = self.rules
        tied: dict[Hashable, list[int]] = defaultdict(list)
        for job, label in enumerate(rules.column("same machine")):
            tied[label or job].append(job)
        alike: dict[Hashable, Unit] = defaultdict(list)
        for jobs in tied.values():
            ignored = {"id", "weight"} if self.party_weighs and self.parties[jobs[0]] else {"id"}
            cells = tuple(cell for name, cell in rules.rows[jobs[0]].items() if name not in ignored)
            alike[jobs[0] if self.spanned else cells].append(jobs)
        return list(alike.values())

    def sweep(self, buffer: int) -> tuple[list[int], Bools]:
        """The maximal cliques of units, and which units do not overlap themselves."""
        start, end = self.rules.start.tolist(), self.rules.end.tolist()
        events = sorted(
            event
            for unit, copies in enumerate(self.units)
            for job in copies[0]
            for event in ((start[job], 1, unit), (end[job] + buffer, -1, unit))
        )
        running, depth, cliques = 0, [0] * len(self.units), set()
        sound = np.ones(len(self.units), dtype=bool)
        for (_, step, unit), (_, following, _) in itertools.pairwise(events):
            depth[unit] += step
            sound[unit] &= depth[unit] < 2
            running ^= 1 << unit
            if step > following:
                cliques.add(running)
        return maximal(cliques), sound

    def fitting(self, machine: Machine) -> Bools:
        barred = self.summed((~machine.fits).astype(np.int64))
        return np.where(barred, False, self.sweeps[machine.buffer][1])

    def lanes_by_machine(self) -> list[Lane]:
        rules = self.rules
        blocked = {name for machine in rules.machines for name in machine.blocks}
        apart = len(self.jobs) > len(self.units) or {"moves", "balance"} & set(rules.objectives)

        def pool(one: Machine) -> Hashable:
            alone = apart or one.limits or one.blocks or one.name in blocked
            return one.name if alone else one.traits()

        return [Lane(machines, self.fitting(machines[0])) for machines in rules.grouped(pool)]

    def lanes_by_opener(self) -> list[Lane]:
        """Naming a machine by its first job settles its span, and leaves no symmetry."""
        self.rules.insist_on_routes()
        start, end, lanes = self.rules.start, self.rules.end, []
        for machines in self.rules.grouped(Machine.traits):
            fits, span = self.fitting(machines[0]), machines[0].limits.get("max span", np.inf)
            for opener in np.flatnonzero(fits & (end - start <= span)):
                later = (start >= end[opener] + machines[0].buffer) & (end <= start[opener] + span)
                later[opener] = True
                lanes.append(Lane(machines, fits & later, int(opener)))
        return lanes

    def stays(self, machine: Machine) -> Ints:
        if "moves" not in self.rules.objectives:
            return np.zeros_like(self.copies)
        return self.summed(ints(bool(own & {machine.name, machine.row}) for own in self.currents))

    def add_lane(self, lane: Lane) -> None:
        machine, units = lane.machines[0], np.flatnonzero(lane.fits)
        count, weight = len(lane.machines) if lane.opener is None else 1, machine.weight
        if self.party_weighs and any(self.parties):
            weight = np.where(np.array(self.parties) == "", weight, 0)
        lane.used = int(self.add_columns(count, machines=machine.cost)[0])
        lane.columns = np.full(len(self.units), -1)
        lane.columns[units] = self.add_columns(
            np.minimum(self.copies[units], count),
            weight=self.summed(weight)[units],
            time=self.time[units],
            moves=self.stays(machine)[units],
        )
        self.put(self.cover[units], lane.columns[units])
        if lane.opener is not None:
            self.put(self.add_rows(0, 0), [lane.columns[lane.opener], lane.used], [1, -1])
        uses = {"max time": self.time, "max jobs": self.summed(np.ones_like(weight))}
        for limit in uses.keys() & machine.limits.keys():
            self.add_load(lane, uses[limit], lane.used, machine.limits[limit])

    def add_load(self, lane: Lane, uses: Ints, column: int, factor: int) -> None:
        """The lane's load is at most a multiple of that column."""
        row = self.add_rows(-np.inf, 0)
        self.put(row, lane.columns[lane.fits], uses[lane.fits])
        self.put(row, column, -factor)

    def cliques_of(self, lanes: list[Lane]) -> list[Ints]:
        buffer, *others = {lane.machines[0].buffer for lane in lanes}
        if others:
            raise UnmodelledError("machines that block each other and differ in their buffers")
        fits = as_bits(np.any([lane.fits for lane in lanes], axis=0))
        if (buffer, fits) not in self.found:
            cliques = maximal(clique & fits for clique in self.sweeps[buffer][0])
            self.found[buffer, fits] = list(map(members, cliques))
        return self.found[buffer, fits]

    def add_track(self, lanes: list[Lane], room: int) -> Ints:
        """A row for each clique, over all these lanes."""
        cliques = self.cliques_of(lanes)
        rows = self.add_rows(np.full(len(cliques), -np.inf), room)
        for lane in lanes if cliques else []:
            units = np.concatenate(cliques)
            own = lane.fits[units]
            self.put(np.repeat(rows, list(map(len, cliques)))[own], lane.columns[units[own]])
        return rows

    def add_cliques(self) -> None:
        named = {lane.machines[0].name: lane for lane in self.lanes}
        pairs = set()
        for lane in self.lanes:
            self.put(self.add_track([lane], 0), lane.used, -1)
            pairs |= {frozenset((lane.machines[0].name, name)) for name in lane.machines[0].blocks}
        for pair in sorted(map(sorted, pairs)):
            self.add_track([named[name] for name in pair], 1)

    def add_parties(self) -> None:
        jobs_of, units_of = defaultdict(list), defaultdict(set)
        for unit, copies in enumerate(self.units):
            for job in (job for jobs in copies for job in jobs if self.parties[job]):
                jobs_of[self.parties[job]].append(job)
                units_of[self.parties[job]].add(unit)
        for party, jobs in jobs_of.items():
            weight = self.rules.machines[0].weight[jobs].sum() if self.party_weighs else 0
            placed = self.add_columns(1, weight=weight)
            for unit in sorted(units_of[party]):
                row = self.add_rows(0, 0)
                self.put(row, [lane.columns[unit] for lane in self.lanes if lane.fits[unit]])
                self.put(row, placed, -self.copies[unit])

    def add_fleet(self, required: Bools) -> None:
        """No more machines of a kind than there are, and no fewer in all than run at once."""
        if self.spanned:
            for first, lanes in itertools.groupby(self.lanes, lambda lane: lane.machines):
                self.put(self.add_rows(0, len(first)), [lane.used for lane in lanes])
        if "machines" in self.rules.objectives:
            cliques, sound = self.sweeps[min(self.sweeps)]
            needed = self.copies * (required & sound)
            peak = max(needed[members(clique)].sum() for clique in cliques)
            self.put(self.add_rows(peak, np.inf), [lane.used for lane in self.lanes])

    def add_balance(self) -> None:
        busiest = int(self.add_columns(self.rules.most("balance"), balance=1)[0])
        for lane in self.lanes:
            self.add_load(lane, self.time, busiest, 1)

    def start_from_current(self) -> None:
        """As much of it as is still valid, where only overlaps can make it invalid."""
        if self.rules.limited or any(self.parties) or any(m.blocks for m in self.rules.machines):
            return
        self.start, free = np.zeros(self.width, dtype=np.int64), self.copies.copy()
        for lane in self.lanes:
            self.start[lane.used], kept = 1, 0
            cliques = self.sweeps[lane.machines[0].buffer][0]
            for unit in np.flatnonzero(lane.fits * free * self.stays(lane.machines[0])).tolist():
                if not any(clique & kept and clique >> unit & 1 for clique in cliques):
                    self.start[lane.columns[unit]], kept = 1, kept | 1 << unit
                    free[unit] -= 1

    def schedule_of(self, variables: Ints) -> Schedule:
        """Each copy of a unit, in order of time, gets its lane's first free machine."""
        schedule: Schedule = {}
        waiting, opened = [iter(unit) for unit in self.units], set()
        start, end = self.rules.start, self.rules.end
        for lane in self.lanes:
            units = np.repeat(np.flatnonzero(lane.fits), variables[lane.columns[lane.fits]])
            free_at = {machine.name: -np.inf for machine in lane.machines}
            if lane.opener is not None and len(units):
                free_at = {next(name for name in free_at if name not in opened): -np.inf}
                opened |= set(free_at)
            for jobs in sorted(
                (next(waiting[unit]) for unit in units), key=lambda at: start[at[0]]
            ):
                name = next(name for name, time in free_at.items() if time <= start[jobs[0]])
                free_at[name] = end[jobs[0]] + lane.machines[0].buffer
                schedule |= dict.fromkeys(jobs, name)
        return schedule
