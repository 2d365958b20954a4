/* The start and the end that an event itself gives. */
#pragma once

#include "read/calendar/events.h"

#define SF_LAST_CALENDAR_DAY INT64_C(2932896) /* 9999-12-31, from 1970-01-01 */
#define SF_WRITE_A_REAL_TIME "write a real date or time, as 20270527 or 20270527T093000"

typedef struct {
  sf_calendar_time written;
  const sf_calendar_zone *zone; /* NULL: UTC, or the wall clock of wherever it is read */
  int64_t later;                /* seconds after that */
} sf_event_time;

typedef struct {
  sf_event_time start, end;
  sf_span seconds; /* in UTC if the calendar is zoned, and otherwise on the wall clock */
  bool stretched;  /* an all-day event that ends on its first day, and is taken to last it */
} sf_occurrence;

typedef struct {
  const char *file;
  slotfit_error *error;
  sf_arena *scratch;
  sf_calendar calendar;
  bool inclusive_end;
  bool zoned;                   /* some time is, so all must be */
  const sf_calendar_zone *home; /* for times that name no zone, and to show UTC in; may be NULL */
  sf_occurrence *meetings;      /* of the last event listed, in order */
  int64_t meeting_count, meeting_capacity;
  int64_t all_meetings, rule_days; /* so far */
} sf_agenda;

/* `field` is SF_DTSTART or SF_DTEND. */
slotfit_code sf_read_event_time(sf_agenda *a, const sf_event *event, sf_event_field field,
                                sf_event_time *time);

slotfit_code sf_read_occurrence(sf_agenda *a, const sf_event *event, sf_occurrence *first);

/* Gives the time the zone of this TZID, which may be NULL. */
slotfit_code sf_place_in_zone(sf_agenda *a, const sf_event *event, const char *name,
                              sf_event_time *time);

int64_t sf_event_seconds(const sf_agenda *a, sf_event_time time);

/* The meeting with its seconds filled. */
sf_occurrence sf_measured(const sf_agenda *a, sf_occurrence meeting);

/* Calendars write their last day for an open end. */
bool sf_is_open_end(sf_event_time end);

/* An error that reads: the event UID `fault` "`quoted`"; `cure`. */
slotfit_code sf_fail_event(const sf_agenda *a, const sf_event *event, const char *fault,
                           const char *quoted, const char *cure);
