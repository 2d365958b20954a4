#include "read/calendar/times.h"

#include "base/error.h"
#include "base/text.h"

enum { DAY = 86400 };

slotfit_code sf_fail_event(const sf_agenda *a, const sf_event *event, const char *fault,
                           const char *quoted, const char *cure) {
  const char *uid = event->fields[SF_UID];
  return sf_fail_at(a->error, a->file, event->line, 0, "the event%s%s %s \"%s\"; %s",
                    uid ? " " : "", uid ? SF_EXCERPT(uid) : "", fault, SF_EXCERPT(quoted), cure);
}

bool sf_is_open_end(sf_event_time end) {
  return end.written.wall >= SF_LAST_CALENDAR_DAY * DAY;
}

int64_t sf_event_seconds(const sf_agenda *a, sf_event_time time) {
  const sf_calendar_zone *zone = time.zone ? time.zone : a->home;
  const bool moves = a->zoned && zone && !time.written.is_utc;
  return time.written.wall + time.later - (moves ? sf_calendar_offset(zone, time.written.wall) : 0);
}

slotfit_code sf_place_in_zone(sf_agenda *a, const sf_event *event, const char *name,
                              sf_event_time *time) {
  if (!name || time->written.is_date || time->written.is_utc)
    return SLOTFIT_OK;
  time->zone = sf_find_zone(&a->calendar.zones, name);
  if (a->scratch->failed)
    return sf_fail_memory(a->error);
  return time->zone
             ? SLOTFIT_OK
             : sf_fail_event(a, event, "is in the unknown zone", name,
                             "give its TZID an IANA name such as Europe/Berlin, or export the "
                             "calendar with its VTIMEZONE");
}

slotfit_code sf_read_event_time(sf_agenda *a, const sf_event *event, sf_event_field field,
                                sf_event_time *time) {
  const char *const value = event->fields[field] ? event->fields[field] : "";
  const char *rest = value;
  *time = (sf_event_time){0};
  if (!sf_scan_calendar_time(&rest, &time->written) || *rest)
    return sf_fail_event(a, event, field == SF_DTSTART ? "has the DTSTART" : "has the DTEND", value,
                         SF_WRITE_A_REAL_TIME);
  return sf_place_in_zone(a, event, field == SF_DTSTART ? event->start_zone : event->end_zone,
                          time);
}

sf_occurrence sf_measured(const sf_agenda *a, sf_occurrence meeting) {
  meeting.seconds = (sf_span){sf_event_seconds(a, meeting.start), sf_event_seconds(a, meeting.end)};
  return meeting;
}

slotfit_code sf_read_occurrence(sf_agenda *a, const sf_event *event, sf_occurrence *first) {
  const char *duration = event->fields[SF_DURATION];
  sf_occurrence m = {.stretched = false};
  SF_TRY(sf_read_event_time(a, event, SF_DTSTART, &m.start));
  m.end = m.start;
  int64_t days = m.start.written.is_date;
  if (event->fields[SF_DTEND]) {
    SF_TRY(sf_read_event_time(a, event, SF_DTEND, &m.end));
    if (!m.end.zone && !m.end.written.is_utc)
      m.end.zone = m.start.zone;
    /* Calendar programs show such an event on its one day. */
    m.stretched = m.start.written.is_date && m.end.written.is_date &&
                  m.end.written.wall == m.start.written.wall && !a->inclusive_end;
    days = m.stretched;
  } else if (duration && !sf_parse_calendar_duration(duration, &days, &m.end.later)) {
    return sf_fail_event(a, event, "has the DURATION", duration,
                         "write one such as PT1H30M or P2D");
  }
  m.end.written.wall += days * DAY;
  *first = sf_measured(a, m);
  return SLOTFIT_OK;
}
