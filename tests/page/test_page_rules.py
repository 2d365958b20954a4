"""Ties, blocks, travel and limits on the page."""

from browser import SPOT, point_at, words

OUTLINED = """() => {
  const pen = chart.getContext("2d"), lines = [];
  pen.strokeRect = () => lines.push(pen.getLineDash().length ? "dotted" : "solid");
  drawChart();
  delete pen.strokeRect;
  return lines;
}"""


def test_a_series_is_one_thing(show):
    jobs = "id,days,start,end,weight\nlaw,Mon Wed Fri,9:00,10:00,5\nart,Wed Thu,9:00,10:00,1\n"
    tab = show(jobs, "--machines=1")
    assert "Jobs placed 1 of 2" in words(tab, "#figures")
    assert words(tab, "#machines tbody").startswith("M1 1 5")
    assert tab.locator("#left-out td button").all_inner_texts() == ["art"]
    tab.focus("#chart")
    tab.keyboard.press(".")
    assert words(tab, "#details").startswith("law Machine M1 Series 3 meetings Meeting 2 Wed 09:00")
    assert tab.evaluate(OUTLINED) == ["solid"] * 3
    tab.fill("#search", "law")
    assert words(tab, "#found").startswith("1 found")


def test_seats_ties_buffers_and_blocked_time(show):
    jobs = """id,start,end,machines,machines needed,all or none,buffer before,buffer after
exam,0,10,East|West,2,day,,
ball,20,30,Hall,,day,4,6
"""
    tab = show(jobs, machines="id,blocks\nHall,East|West\nEast,\nWest,\n")
    assert words(tab, "#legend") == "Placed Buffer Blocked"
    assert "2 machines East, West" in point_at(tab, "exam", 0.5)
    assert tab.evaluate(OUTLINED) == ["solid", "solid", "dotted"]
    assert "Buffer before 4 Buffer after 6" in point_at(tab, "ball", 0.5)
    for share in (-0.3, 1.5):
        assert tab.evaluate(SPOT, ["ball", share])["colour"] == tab.evaluate("colours.buffer")
    assert point_at(tab, "exam", 1.7) == "East is blocked by Hall ball"
    point_at(tab, "exam", 1.3)
    assert tab.is_hidden("#details")


def test_trips_loads_and_new_objectives(show):
    tab = show(
        "id,start,end,place\na,9:00,10:00,North\nb,11:00,12:30,South\n",
        "--objective=time,travel",
        machines="id,place,max time,max jobs per day\nAnn,North,4h,9\n",
        travel="from,to,time\nNorth,South,30m\n",
    )
    assert words(tab, "#meaning") == "Proven to have the most time in jobs, then the least travel."
    assert "Time in jobs 150 min Travel 60" in words(tab, "#figures")
    assert tab.evaluate("loadText(machines[0])") == "2.5/4 h"
    assert "Time: 2.5 of 4 h · Jobs in its fullest day: 2 of 9" in words(tab, "#machines tbody")
    assert tab.evaluate(SPOT, ["a", 1.2])["colour"] == tab.evaluate("colours.trip")
    assert point_at(tab, "a", 1.2) == "Trip From North To South Takes 30 min Cost 30"
    assert point_at(tab, "b", 1.3).startswith("Trip From South To North")
