"""A Gantt chart through matplotlib."""

import datetime as dt
from typing import Any

from ._cells import optional
from ._layout import Layout

_MOST_LABELLED_JOBS = 80
_MOST_LABELLED_MACHINES = 60


def _position(time: Any) -> float:
    if isinstance(time, dt.datetime):
        return float(optional("matplotlib.dates", "plot").date2num(time))
    return time / dt.timedelta(hours=1) if isinstance(time, dt.timedelta) else float(time)


def _label_time_axis(axes: Any, sample: Any) -> None:
    if isinstance(sample, dt.datetime):
        dates = optional("matplotlib.dates", "plot")
        locator = dates.AutoDateLocator(tz=sample.tzinfo)
        axes.xaxis.set_major_locator(locator)
        axes.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator, tz=sample.tzinfo))
    elif isinstance(sample, dt.timedelta):
        axes.xaxis.set_major_formatter(
            lambda hours, _: "{:02}:{:02}".format(*divmod(round(hours * 60) % 1440, 60))
        )


def plot(layout: Layout, title: str, axes: Any) -> Any:
    machines, columns = layout.machines, layout.columns
    if axes is None:
        size = (10, min(12, 1.5 + 0.35 * len(machines)))
        axes = optional("matplotlib.pyplot", "plot").subplots(figsize=size, layout="constrained")[1]
    bars = [(job, row, _position(start), _position(end)) for job, row, start, end in layout.bars]
    few = len(bars) <= _MOST_LABELLED_JOBS
    outlines = [
        [(start, row - 0.4), (end, row - 0.4), (end, row + 0.4), (start, row + 0.4)]
        for _, row, start, end in bars
    ]
    axes.add_collection(
        optional("matplotlib.collections", "plot").PolyCollection(
            outlines, facecolors="#2f6fb3", edgecolors="white", linewidths=0.8 if few else 0.1
        )
    )
    # Names are the user's text, and matplotlib would read a pair of $ signs as a formula.
    for job, row, start, end in bars if few else ():
        style = {"ha": "center", "va": "center", "color": "white", "fontsize": 8}
        axes.text((start + end) / 2, row, job, parse_math=False, **style)
    labelled = range(0, len(machines), 1 + len(machines) // (_MOST_LABELLED_MACHINES + 1))
    axes.set_yticks(labelled, [machines[row] for row in labelled], parse_math=False)
    axes.autoscale_view()
    axes.set_ylim(max(len(machines), 1) - 0.5, -0.5)
    _label_time_axis(axes, next((time for time in columns["start"] if time is not None), None))
    axes.set_title(title)
    return axes
