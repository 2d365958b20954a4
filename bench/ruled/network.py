"""Travel without limits: a flow through a time-space network for each kind of machine.

Each place has a chain of arrivals and a chain of departures. A trip leads from the one to the
other, so that no machine makes two in a row, and only the latest arrival that can catch a departure
gets an arc to it. Where every job has a place of its own, that is the usual model with an arc for
each pair of jobs. Where there are no empty runs, one chain serves as both.
"""

import itertools
import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from instance import Ints, Schedule, ints

from ruled.model import Model
from ruled.rules import Machine, Rules

SINK = -1


class Chains:
    """For each place, ascending times and the node of the first; the others follow it."""

    def __init__(self, times: dict[str, set[float]], first_node: int) -> None:
        self.times = {place: sorted(own) for place, own in times.items()}
        firsts = list(itertools.accumulate(map(len, times.values()), initial=first_node))
        self.first, self.end = dict(zip(times, firsts, strict=False)), firsts[-1]

    def node(self, place: str, time: float) -> int:
        """The first from that time on."""
        return self.first[place] + bisect_left(self.times[place], time)

    def waits(self) -> Iterator[tuple[int, int, int]]:
        for place, first in self.first.items():
            for node in range(first, first + len(self.times[place]) - 1):
                yield node, node + 1, 0


class Fleet:
    """The network of machines that are alike but for where they start."""

    def __init__(self, model: Model, machines: list[Machine], cover: Ints, runs: bool) -> None:
        rules, like = model.rules, machines[0]
        self.machines, self.jobs = machines, np.flatnonzero(like.fits)
        origins, goals = rules.column("start place"), rules.column("end place")
        leaves = [(origins[job], int(rules.start[job])) for job in self.jobs]
        lands = [(goals[job], int(rules.end[job]) + like.buffer) for job in self.jobs]
        leaving: dict[str, set[float]] = defaultdict(set)
        landing: dict[str, set[float]] = defaultdict(set)
        for place, time in leaves:
            leaving[place].add(time)
        for place, time in lands:
            (landing if runs else leaving)[place].add(time if runs else math.inf)
        self.departures = Chains(leaving, 0)
        self.arrivals = Chains(landing, self.departures.end) if runs else self.departures
        starts = [machine.start_place for machine in machines]
        self.sources = dict(zip(dict.fromkeys(starts), itertools.count(self.arrivals.end)))

        arcs = [
            (self.departures.node(*leave), self.arrivals.node(*land), 0)
            for leave, land in zip(leaves, lands, strict=True)
        ]
        arcs += self.departures.waits()
        if runs:
            arcs += [*self.arrivals.waits(), *self.trips(rules)]
        arcs += self.ways_out_and_home(rules)
        self.tails, self.heads, costs = np.array(arcs, dtype=np.int64).reshape(-1, 3).T
        count, sets_out = len(self.jobs), self.tails >= self.arrivals.end
        weight, length = like.weight[self.jobs], (rules.end - rules.start)[self.jobs]
        self.columns = np.concatenate(
            [
                model.add_columns(np.ones(count), weight=weight, time=length),
                model.add_columns(
                    self.capacities(count),
                    travel=costs[count:],
                    machines=like.cost * sets_out[count:],
                ),
            ]
        )
        supply = [0] * self.arrivals.end + [starts.count(place) for place in self.sources]
        nodes, goes_on = model.add_rows(np.zeros(len(supply)), supply), self.heads != SINK
        model.put(nodes[self.tails], self.columns)
        model.put(nodes[self.heads[goes_on]], self.columns[goes_on], -1)
        model.put(cover[self.jobs], self.columns[:count])

    def capacities(self, count: int) -> Ints:
        """Of the arcs that are no jobs. One that leaves a node which only jobs enter, or the
        reverse, carries no more machines than there are such jobs."""
        most = np.full(len(self.tails) - count, len(self.machines))
        size = self.arrivals.end + len(self.sources) + 1
        for near, far in ((self.tails, self.heads), (self.heads, self.tails)):
            through = np.bincount(far[:count], minlength=size)
            through[far[count:]] = through[self.arrivals.end :] = len(self.machines)
            most = np.minimum(most, through[near[count:]])
        return most

    def trips(self, rules: Rules) -> Iterator[tuple[int, int, int]]:
        for origin, landings in self.arrivals.times.items():
            first = self.arrivals.first[origin]
            for goal, (time, cost) in rules.trips[origin].items():
                leavings = self.departures.times.get(goal, [])
                latest = {bisect_left(leavings, at + time): k for k, at in enumerate(landings)}
                for caught, arrival in latest.items():
                    if caught < len(leavings):
                        yield first + arrival, self.departures.first[goal] + caught, cost

    def ways_out_and_home(self, rules: Rules) -> Iterator[tuple[int, int, int]]:
        for start, source in self.sources.items():
            for place, node in self.departures.first.items():
                if trip := rules.trip(start, place):
                    yield source, node, trip[1]
        for place, times in self.arrivals.times.items():
            if trip := rules.trip(place, self.machines[0].end_place):
                yield self.arrivals.node(place, times[-1]), SINK, trip[1]

    def routes(self, variables: Ints) -> Iterator[tuple[int, str]]:
        """Each job and its machine. Any path along the flow will do for a machine."""
        flow, onward = variables[self.columns], defaultdict(list)
        for arc in np.repeat(np.arange(len(flow)), flow).tolist():
            onward[int(self.tails[arc])].append(arc)
        for machine in self.machines:
            node = self.sources[machine.start_place]
            while onward[node]:
                arc = onward[node].pop()
                node = int(self.heads[arc])
                if arc < len(self.jobs):
                    yield int(self.jobs[arc]), machine.name


class Network(Model):
    name = "time-space network"

    def __init__(self, rules: Rules) -> None:
        super().__init__(rules)
        rules.insist_on_routes()
        runs = any(trips != {place: (0, 0)} for place, trips in rules.trips.items())
        cover = self.add_rows(ints(rules.required), 1)
        self.fleets = [Fleet(self, kind, cover, runs) for kind in rules.grouped(Machine.traits)]

    def schedule_of(self, variables: Ints) -> Schedule:
        return dict(pair for fleet in self.fleets for pair in fleet.routes(variables))
