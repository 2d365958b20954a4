"""PyVRP, a heuristic for vehicle routing: a job is a client whose time window is one instant.

Each job is a location, entered at its start place and left at its end place. Time in jobs
and the number of jobs are loads, and so is each set of jobs that some machine cannot take.
"""

from typing import Any

import numpy as np
import pyvrp
from instance import Ints, UnmodelledError, ints
from ruled.rules import Machine, Rules
from watch import Watch

# Its penalties have a ceiling, so priorities and units are kept moderate.
PRIORITY = 10
LEAST_UNIT = 1000


class Routing:
    def __init__(self, rules: Rules) -> None:
        rules.insist_on_routes()
        if len(rules.weights) > 1:
            raise UnmodelledError("routes with weights that depend on the machine")
        if any("max span" in m.limits and m.start_place + m.end_place for m in rules.machines):
            raise UnmodelledError("routes with depots and a span, which would count their trips")
        self.rules = rules
        self.kinds = rules.grouped(lambda machine: (machine.traits(), machine.start_place))
        self.likes = [machines[0] for machines in self.kinds]
        ends = ((like.start_place, like.end_place) for like in self.likes)
        self.depots = list(dict.fromkeys(place for pair in ends for place in pair))
        self.buffers = sorted({like.buffer for like in self.likes})
        self.times, self.costs = self.trips()
        self.worth = self.worths()

    def trips(self) -> tuple[Ints, Ints]:
        """Between locations, the depots first. The time is -1 where there is no way."""
        origins = self.depots + self.rules.column("end place")
        goals = self.depots + self.rules.column("start place")
        places = {place: at for at, place in enumerate(dict.fromkeys(origins + goals))}
        table = np.array([[self.rules.trip(a, b) or (-1, 0) for b in places] for a in places])
        chosen = table[np.ix_([places[p] for p in origins], [places[p] for p in goals])]
        return chosen[:, :, 0], chosen[:, :, 1]

    def worths(self) -> dict[str, int]:
        """What a unit of each objective costs: many times the most that a step adds to the next."""
        rules, worth, step = self.rules, {}, 0
        steps = {
            "weight": ints(like.weight.max() for like in self.likes),
            "time": rules.end - rules.start,
            "machines": ints(like.cost for like in self.likes),
            "travel": self.costs,
        }
        for objective in reversed(rules.objectives):
            largest = max(int(steps[objective].max()), 1)
            worth[objective] = max(PRIORITY * step, LEAST_UNIT // largest, 1)
            step = worth[objective] * largest
        return dict.fromkeys(steps, 0) | worth

    def loads(self) -> tuple[Ints, Ints]:
        """By dimension: what each job takes, and what each kind of machine holds."""
        rules = self.rules
        dimensions = []
        for limit, uses in (
            ("max time", rules.end - rules.start),
            ("max jobs", np.ones_like(rules.end)),
        ):
            if any(limit in like.limits for like in self.likes):
                dimensions.append(
                    (uses, [like.limits.get(limit, uses.sum()) for like in self.likes])
                )
        patterns, pattern = np.unique([k.fits for k in self.likes], axis=1, return_inverse=True)
        for at, able in enumerate(patterns.T):
            if not able.all():
                uses = LEAST_UNIT * (pattern.ravel() == at)
                dimensions.append((uses, able * uses.sum()))
        takes = np.array([uses for uses, _ in dimensions]).reshape(-1, len(rules.rows))
        return takes, np.array([holds for _, holds in dimensions]).reshape(-1, len(self.likes))

    def durations(self, buffer: int) -> Ints:
        """A trip that cannot be made, or not in time, takes longer than the whole horizon."""
        rules, first = self.rules, len(self.depots)
        times, barred = self.times.copy(), self.times < 0
        times[first:, first:] += buffer
        barred[first:, first:] |= rules.end[:, None] + times[first:, first:] > rules.start
        times[barred] = 2 * (rules.end.max() - rules.start.min() + self.times.max()) + LEAST_UNIT
        times[:first, :first] = 0
        np.fill_diagonal(times, 0)
        return times

    def vehicle_type(self, machines: list[Machine], capacity: list[int]) -> Any:
        like = machines[0]
        span = {"shift_duration": like.limits["max span"]} if "max span" in like.limits else {}
        return pyvrp.VehicleType(
            num_available=len(machines),
            capacity=capacity,
            start_depot=self.depots.index(like.start_place),
            end_depot=self.depots.index(like.end_place),
            fixed_cost=self.worth["machines"] * like.cost,
            profile=self.buffers.index(like.buffer),
            **span,
        )

    def data(self) -> Any:
        rules, first = self.rules, len(self.depots)
        takes, holds = self.loads()
        start, time = rules.start - rules.start.min() + self.times.max(), rules.end - rules.start
        prize = self.worth["weight"] * self.likes[0].weight + self.worth["time"] * time
        distances = self.worth["travel"] * self.costs
        distances[:first, :first] = 0
        np.fill_diagonal(distances, 0)
        return pyvrp.ProblemData(
            locations=[pyvrp.Location(0, 0) for _ in distances],
            clients=[
                pyvrp.Client(
                    location=first + job,
                    delivery=takes[:, job].tolist(),
                    service_duration=int(time[job]),
                    tw_early=int(start[job]),
                    tw_late=int(start[job]),
                    prize=int(prize[job]),
                    required=bool(rules.required[job]),
                )
                for job in range(len(start))
            ],
            depots=[pyvrp.Depot(location) for location in range(first)],
            vehicle_types=[
                self.vehicle_type(machines, holds[:, kind].tolist())
                for kind, machines in enumerate(self.kinds)
            ],
            distance_matrices=[distances] * len(self.buffers),
            duration_matrices=list(map(self.durations, self.buffers)),
        )

    def figure(self, total: float) -> float:
        """Its cost is never noted; the checker gives the values."""
        return total

    def rows(self, variables: Ints) -> list[tuple[str, str]]:
        """From each job's number of a machine, or -1."""
        names = [machine.name for machines in self.kinds for machine in machines] + [""]
        return [(row["id"], names[at]) for row, at in zip(self.rules.rows, variables, strict=True)]


def solve(rules: Rules, watch: Watch) -> str:
    routing = Routing(rules)
    data = routing.data()
    watch.begin(routing, "routes")
    with watch.solving():
        if rules.objectives[0] == "machines" and len(routing.kinds) == 1:
            # Its search alone seldom empties a route. The same seed finds this fleet's plan again.
            fleet = pyvrp.minimise_fleet(data, lambda _: watch.remaining() <= watch.limit / 2)
            data = data.replace(vehicle_types=[fleet])
        result = pyvrp.solve(data, lambda _: watch.remaining() <= 0, collect_stats=False)
    if result.is_feasible():
        unused = np.cumsum([0, *map(len, routing.kinds)])
        machine_of = np.full(len(rules.rows), -1)
        for route in result.best.routes():
            machine_of[[stop.idx for stop in route if stop.is_client()]] = unused[
                route.vehicle_type()
            ]
            unused[route.vehicle_type()] += 1
        watch.keep(machine_of)
    return "unknown"
