"""Chains one day's trips of a GTFS feed into the fewest vehicle blocks and the least empty running.

Prints the blocks as CSV. A feed has no times for empty runs, so they are estimated from distances.
"""

import argparse
import csv
import io
import math
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import NamedTuple

import slotfit

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
DETOUR = 1.3  # roads against a straight line
EARTH_KM = 6371

Row = dict[str, str]


class Trip(NamedTuple):
    """Times are seconds into the service day, and pass 24 hours at night."""

    id: str
    start: int
    end: int
    start_place: str
    end_place: str


def read(feed: Path, name: str) -> Iterator[Row]:
    """The rows of one file of a folder or a zip; none if the feed lacks it."""
    path = feed / name if feed.is_dir() else zipfile.Path(feed, name)
    if path.exists():
        with path.open("rb") as file:
            yield from csv.DictReader(io.TextIOWrapper(file, "utf-8-sig", newline=""))


def seconds(text: str) -> int:
    hours, minutes, rest = map(int, text.split(":"))
    return 3600 * hours + 60 * minutes + rest


def clock(time: int) -> str:
    return f"{time // 3600:02}:{time // 60 % 60:02}:{time % 60:02}"


def services_on(feed: Path, day: date) -> set[str]:
    stamp = f"{day:%Y%m%d}"
    running = {
        row["service_id"]
        for row in read(feed, "calendar.txt")
        if row[WEEKDAYS[day.weekday()]] == "1" and row["start_date"] <= stamp <= row["end_date"]
    }
    for row in read(feed, "calendar_dates.txt"):
        if row["date"] == stamp:
            (running.add if row["exception_type"] == "1" else running.discard)(row["service_id"])
    return running


def trips_on(feed: Path, day: date, stops: dict[str, Row]) -> Iterator[Trip]:
    services = services_on(feed, day)
    wanted = {row["trip_id"] for row in read(feed, "trips.txt") if row["service_id"] in services}
    calls = defaultdict(list)
    departures: dict[str, list[int]] = defaultdict(list)
    for row in read(feed, "stop_times.txt"):
        if row["trip_id"] in wanted:
            times = row["departure_time"], row["arrival_time"]
            calls[row["trip_id"]].append((int(row["stop_sequence"]), row["stop_id"], *times))
    for row in read(feed, "frequencies.txt"):
        since, until = seconds(row["start_time"]), seconds(row["end_time"])
        departures[row["trip_id"]] += range(since, until, int(row["headway_secs"]))
    for name, own in calls.items():
        (_, first, leaves, _), (_, last, _, arrives) = min(own), max(own)
        # The platforms of a station are one place.
        origin, goal = (stops[stop].get("parent_station") or stop for stop in (first, last))
        length = seconds(arrives) - seconds(leaves)
        for start in departures.get(name, [seconds(leaves)]):
            label = f"{name}@{clock(start)}" if name in departures else name
            yield Trip(label, start, start + length, origin, goal)


def kilometres(one: Row, other: Row) -> float:
    """On a flat map, which will do for a city."""
    north, east = (float(one[key]) - float(other[key]) for key in ("stop_lat", "stop_lon"))
    narrowing = math.cos(math.radians(float(one["stop_lat"])))
    return EARTH_KM * math.radians(math.hypot(north, east * narrowing))


def blocks(
    trips: list[Trip], stops: dict[str, Row], layover: int, speed: float
) -> tuple[list[list[Trip]], slotfit.Result]:
    runs = [
        {"from": a, "to": b, "time": round(3600 * DETOUR * kilometres(stops[a], stops[b]) / speed)}
        for a in sorted({trip.end_place for trip in trips})
        for b in sorted({trip.start_place for trip in trips})
    ]
    result = slotfit.solve(
        [trip._asdict() for trip in trips],
        travel=runs,
        buffer=layover,
        objective="machines,travel",
        time_format="number",
    )
    vehicle = {row["id"]: row["machine"] for row in result.schedule}
    chains = defaultdict(list)
    for trip in sorted(trips, key=lambda trip: trip.start):
        chains[vehicle[trip.id]].append(trip)
    return list(chains.values()), result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("feed", type=Path, help="a folder or a zip")
    parser.add_argument("day", type=date.fromisoformat, help="such as 2027-05-04")
    parser.add_argument("--layover", type=int, default=5, help="minutes after each trip")
    parser.add_argument("--speed", type=float, default=25, help="of an empty run, in km/h")
    arguments = parser.parse_args()
    if not arguments.feed.is_dir() and not zipfile.is_zipfile(arguments.feed):
        sys.exit(f"{arguments.feed} is neither a folder nor a zip")
    stops = {row["stop_id"]: row for row in read(arguments.feed, "stops.txt")}
    trips = list(trips_on(arguments.feed, arguments.day, stops))
    if not trips:
        sys.exit(f"no trip runs on {arguments.day}")
    chains, result = blocks(trips, stops, 60 * arguments.layover, arguments.speed)
    if not result.has_schedule:
        sys.exit(result.summary())

    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["block_id", "trip_id", "start", "end", "from", "to"])
    for number, chain in enumerate(chains, 1):
        for name, start, end, origin, goal in chain:
            table.writerow([number, name, clock(start), clock(end), origin, goal])
    empty = result.objectives[1].value or 0
    summary = f"{len(trips)} trips in {len(chains)} blocks, {empty / 60:.0f} minutes empty"
    print(f"{result.status}: {summary}", file=sys.stderr, flush=True)


if __name__ == "__main__":
    main()
