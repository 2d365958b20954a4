"""iCalendar, in and out."""

import datetime as dt
import json
import random
from zoneinfo import ZoneInfo

import icalendar
import pytest
from books import STORED, records
from command import Folder

OUTLOOK_ZONE = """BEGIN:VTIMEZONE TZID:{name}
BEGIN:STANDARD DTSTART:16010101T030000 TZOFFSETFROM:+0200 TZOFFSETTO:+0100
RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU;BYMONTH=10 END:STANDARD
BEGIN:DAYLIGHT DTSTART:16010101T020000 TZOFFSETFROM:+0100 TZOFFSETTO:+0200
RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU;BYMONTH=3 END:DAYLIGHT END:VTIMEZONE"""
HISTORIC_ZONE = """BEGIN:VTIMEZONE TZID:{name}
BEGIN:DAYLIGHT DTSTART:19870405T020000 TZOFFSETFROM:-0500 TZOFFSETTO:-0400
RRULE:FREQ=YEARLY;BYMONTH=4;BYDAY=1SU;UNTIL=20060402T070000Z END:DAYLIGHT
BEGIN:STANDARD DTSTART:20011028T020000 RDATE:20021027T020000,20031026T020000 RDATE:20041031T020000
RDATE:20051030T020000,20061029T020000 TZOFFSETFROM:-0400 TZOFFSETTO:-0500 END:STANDARD
BEGIN:DAYLIGHT DTSTART:20070311T020000 TZOFFSETFROM:-0500 TZOFFSETTO:-0400
RRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=SU;BYMONTHDAY=8,9,10,11,12,13,14 END:DAYLIGHT
BEGIN:STANDARD DTSTART:20071104T020000 TZOFFSETFROM:-0400 TZOFFSETTO:-0500
RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=1SU END:STANDARD END:VTIMEZONE"""
BERLIN = "TZID=Europe/Berlin"
DAY = "DTSTART;VALUE=DATE:20270527"


def calendar(folder, *events, head="", name="jobs.ics"):
    """Spaces part the lines, and ~ stands for a space."""
    body = " ".join(f"BEGIN:VEVENT {event} END:VEVENT" for event in events)
    lines = f"BEGIN:VCALENDAR VERSION:2.0 {head} {body} END:VCALENDAR".split()
    (folder.path / name).write_bytes(
        "".join(f"{line}\r\n" for line in lines).replace("~", " ").encode()
    )


def schedule(folder, flags=""):
    return records(folder.run(f"solve jobs.ics --machines 1 {flags}").stdout)


def test_the_stored_case():
    case = STORED / "cases/calendar-feed"
    expect = json.loads((case / "expect.json").read_text())
    assert expect["result"].items() <= Folder(case).json("solve jobs.ics", *expect["args"]).items()


@pytest.mark.parametrize(
    ("event", "start", "end"),
    [
        (DAY, "2027-05-27", "2027-05-28"),
        (f"{DAY} DTEND;VALUE=DATE:20270527", "2027-05-27", "2027-05-28"),
        ("dtstart:20270527 duration:P1W", "2027-05-27", "2027-06-03"),
        ("DTSTART:20270527T090000", "2027-05-27 09:00", "2027-05-27 09:00"),
        ("DURATION:P1DT1H30M5S DTSTART:20270527T230000", "2027-05-27 23:00", "2027-05-29 00:30:05"),
        (
            "DTSTART:20270527T090000Z DTEND:20270527T100000Z",
            "2027-05-27 09:00+00:00",
            "2027-05-27 10:00+00:00",
        ),
        (
            f"DTSTART;{BERLIN}:20270327T120000 DURATION:P1D",
            "2027-03-27 12:00+01:00",
            "2027-03-28 12:00+02:00",
        ),
        (
            f"DTSTART;{BERLIN}:20270327T120000 DURATION:PT24H",
            "2027-03-27 12:00+01:00",
            "2027-03-28 13:00+02:00",
        ),
        (
            f'DTSTART;X-A="b:c;d";{BERLIN}:20270527T090000 '
            'DTEND;TZID="/example/v1/Asia/Kolkata":20270527T200000',
            "2027-05-27 09:00+02:00",
            "2027-05-27 20:00+05:30",
        ),
        (f"{DAY} BEGIN:VALARM UID:alarm DURATION:PT5M END:VALARM", "2027-05-27", "2027-05-28"),
    ],
)
def test_times(folder, event, start, end):
    calendar(folder, f"UID:a {event}")
    assert [(row["id"], row["start"], row["end"]) for row in schedule(folder)] == [
        ("a", start, end)
    ]


@pytest.mark.parametrize(
    ("rules", "zone"),
    [(OUTLOOK_ZONE, "Europe/Berlin"), (HISTORIC_ZONE, "America/New_York")],
    ids=["outlook", "historic"],
)
def test_a_calendar_s_own_zone_agrees_with_tzdata(folder, rules, zone):
    choose = random.Random(1).choice
    sundays = [dt.datetime(2002, 1, 6) + dt.timedelta(weeks=week) for week in range(1500)]
    times = [day + dt.timedelta(minutes=choose([59, 60, 90, 120, 150, 180])) for day in sundays]
    events = [
        f'DTSTART;TZID="(UTC)~Here,~there":{time:%Y%m%dT%H%M%S} DURATION:PT1M' for time in times
    ]
    calendar(folder, *events, head=rules.format(name="(UTC)~Here\\,~there"))
    read = [dt.datetime.fromisoformat(row["start"]).timestamp() for row in schedule(folder)]
    assert read == [time.replace(tzinfo=ZoneInfo(zone)).timestamp() for time in times]


def test_whole_days_beside_zoned_times(folder):
    """The night's event is on the 27th in Berlin, and on the 26th in UTC."""
    events = [DAY, "DTSTART:20270526T223000Z DURATION:PT1H"]
    calendar(folder, *events)
    result = folder.json("solve jobs.ics --machines 1")
    assert result["weight"] == 2
    assert "--timezone" in result["warnings"][0]
    assert folder.json("solve jobs.ics --machines 1 --timezone Europe/Berlin")["weight"] == 1
    calendar(folder, *events, head="X-WR-TIMEZONE:Europe/Berlin")
    assert folder.json("solve jobs.ics --machines 1")["weight"] == 1
    calendar(folder, DAY, f"DTSTART;{BERLIN}:20270527T003000 DURATION:PT1H")
    assert folder.json("solve jobs.ics --machines 1")["weight"] == 1


def test_cancellations_and_revisions(folder):
    calendar(
        folder,
        f"UID:gone {DAY} STATUS:CANCELLED RRULE:FREQ=DAILY",
        f"UID:dropped {DAY}",
        "UID:dropped SEQUENCE:1 status:cancelled",
        "UID:moved SEQUENCE:2 DTSTART:20270601",
        f"UID:moved SEQUENCE:1 {DAY}",
        "UID:class RECURRENCE-ID:20270701 DTSTART:20270701",
        "UID:class RECURRENCE-ID:20270708 DTSTART:20270709",
    )
    assert [(row["id"], row["start"]) for row in schedule(folder)] == [
        ("moved", "2027-06-01"),
        ("class/20270701", "2027-07-01"),
        ("class/20270708", "2027-07-09"),
    ]
    assert "2 cancelled events" in folder.json("solve jobs.ics --machines 1")["warnings"][0]


@pytest.mark.parametrize("line_end", [b"\r\n", b"\n"])
def test_folded_and_escaped_text(folder, line_end):
    calendar(
        folder, f"UID:a {DAY} SUMMARY:Zoë\\,~Al\\;\\nB\\\\ LOCATION:Hall CATEGORIES:x CATEGORIES:y"
    )
    path = folder.path / "jobs.ics"
    folded = (
        path.read_bytes().replace(b"\xc3\xab", b"\xc3\r\n \xab").replace(b"0527", b"05\r\n\t27")
    )
    path.write_bytes(b"\xef\xbb\xbf" + folded.replace(b"\r\n", line_end))
    [row] = records(folder.run("solve jobs.ics --column current=location").stdout)
    assert (row["machine"], row["summary"], row["categories"]) == ("Hall", "Zoë, Al;\nB\\", "x,y")


@pytest.mark.parametrize(
    ("event", "words"),
    [
        (f"{DAY} RRULE:FREQ=WEEKLY", "line 7: the event b recurs without an end"),
        ("SUMMARY:x", "DTSTART"),
        ("DTSTART:20270230", "20270230"),
        ("DTSTART;TZID=Nowhere:20270527T090000", 'unknown zone "Nowhere"'),
        (f"{DAY} DURATION:-P1D", "DURATION"),
        (f"{DAY} DURATION:P1M", "DURATION"),
        (f"{DAY} DTEND:20270520", "line 7, column 3: the end"),
        (f"{DAY} DTSTART:20270528", "once too often"),
        (f"{DAY} BEGIN:VEVENT {DAY}", "no END"),
    ],
)
def test_refusals_name_the_event(folder, event, words):
    calendar(folder, f"UID:a\\nand\\nmore {DAY}", f"UID:b {event}")
    assert words in folder.run("solve jobs.ics --machines 1", code=2).stderr


def test_an_update_keeps_every_meeting(folder):
    calendar(
        folder,
        f"UID:a DTSTART;{BERLIN}:20270315T090000 DURATION:PT1H RRULE:FREQ=WEEKLY;COUNT=3",
        f"UID:a RECURRENCE-ID;{BERLIN}:20270322T090000 DTSTART;{BERLIN}:20270323T090000 "
        "DURATION:PT90M",
        f"UID:b {DAY}",
    )
    today = folder.run("solve jobs.ics --machines 1 --update new.csv")
    assert today.stdout.splitlines()[0] == "id,machine,start,end,reason"
    assert folder.read("new.csv").splitlines()[:2] == [
        "id,start,end,repeats after,current",
        "a,2027-03-15 09:00+01:00,2027-03-15 10:00+01:00,8d/8d30m|13d23h,M1",
    ]
    tomorrow = folder.json("solve new.csv --machines 1 --objective time,moves -o plan.ics")
    assert (tomorrow["time"], tomorrow["moves"], tomorrow["warnings"]) == (210 + 1440, 0, [])
    assert "RDATE:20270329T070000Z" in folder.read("plan.ics")


def test_a_download_that_was_cut_short_is_refused(folder):
    calendar(folder, DAY)
    cut = folder.read("jobs.ics").removesuffix("END:VCALENDAR\r\n")
    assert "cut short" in folder.run("solve - --machines 1", input=cut, code=2).stderr


def test_a_flag_may_name_a_property_that_no_event_has_today(folder):
    calendar(folder, DAY)
    assert len(schedule(folder, "--where status!=tentative --column current=location")) == 1


def test_closures(folder):
    folder.write(jobs="id,start,end\na,2027-05-27,2027-05-28\nb,2027-05-28,2027-05-29\n")
    events = [f"UID:x {DAY} LOCATION:M1 SUMMARY:Paint", f"UID:y {DAY} RESOURCES:M2,M3"]
    calendar(folder, *events, name="closed.ics")
    result = folder.json("solve jobs.csv --machines 3 --closures closed.ics")
    assert [bool(job["machine"]) for job in result["schedule"]] == [False, True]
    assert result["warnings"] == []
    assert "not machines" in folder.run("solve jobs.csv --machines closed.ics", code=2).stderr


def test_a_calendar_lends_its_zone_to_the_other_tables(folder):
    folder.write(jobs="start,duration\n2027-05-27 09:00,1h\n2027-05-27 07:00,1h\n")
    calendar(folder, f"DTSTART;{BERLIN}:20270527T090000 DURATION:PT1H", name="closed.ics")
    result = folder.json("solve jobs.csv --machines 1 --closures closed.ics --default machine=M1")
    assert [job["machine"] for job in result["schedule"]] == [None, "M1"]


def test_a_calendar_s_ends_stay_exclusive(folder):
    calendar(folder, f"{DAY} DTEND:20270528", "DTSTART:20270528 DTEND:20270529")
    assert folder.json("solve jobs.ics --machines 1 --inclusive-dates")["weight"] == 2
    calendar(folder, "DTSTART:20270527T090000")
    assert schedule(folder, "--default duration=45m")[0]["end"] == "2027-05-27 09:45"


@pytest.mark.parametrize(
    ("times", "flags", "start", "end"),
    [
        ("2027-05-27,never", "", dt.date(2027, 5, 27), dt.date(9999, 12, 31)),
        (
            "2027-05-27,2027-05-29",
            "--timezone Asia/Tokyo",
            dt.date(2027, 5, 27),
            dt.date(2027, 5, 29),
        ),
        ("2027-05-27,2027-05-29", "", dt.date(2027, 5, 27), dt.date(2027, 5, 29)),
        ("2027-05-27,2027-05-29", "--inclusive-end", dt.date(2027, 5, 27), dt.date(2027, 5, 30)),
        ("2027-05-27 09:00,2027-05-28", "", dt.datetime(2027, 5, 27, 9), dt.datetime(2027, 5, 28)),
        (
            "2027-05-27 09:00+02:00,2027-05-27 09:00Z",
            "",
            dt.datetime(2027, 5, 27, 7, tzinfo=dt.timezone.utc),
            dt.datetime(2027, 5, 27, 9, tzinfo=dt.timezone.utc),
        ),
    ],
)
def test_a_written_calendar(folder, times, flags, start, end):
    name = "a;b,\\c\nEND:VEVENT\n" + "é" * 80
    folder.write(jobs=f'id,start,end,weight,guest\n"{name}",{times},2,Zoë\nout,{times},1,\n')
    folder.run(f"solve jobs.csv --machines 1 {flags} -o plan.ics")
    lines = (folder.path / "plan.ics").read_bytes().split(b"\r\n")
    assert all(len(line) <= 75 and "\n" not in line.decode() for line in lines)
    [event] = icalendar.Calendar.from_ical(folder.read("plan.ics")).walk("VEVENT")
    assert (event["uid"], event["location"], event["description"]) == (name, "M1", "guest: Zoë")
    assert (event["dtstart"].dt, event["dtend"].dt) == (start, end)
    assert folder.json(f"check jobs.csv plan.ics --machines 1 {flags}")["weight"] == 2


def test_times_without_dates_make_no_calendar(folder):
    assert "needs dates" in folder.run("solve jobs.csv --machines 1 -o plan.ics", code=2).stderr
    assert folder.names() == ["jobs.csv"]
