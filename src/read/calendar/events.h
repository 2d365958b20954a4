/* The events of a calendar, as written. */
#pragma once

#include "read/calendar/zones.h"

#define SF_MAX_EVENTS 2000000

/* The first few are text that a table carries along. */
typedef enum {
  SF_SUMMARY,
  SF_LOCATION,
  SF_RESOURCES,
  SF_CATEGORIES,
  SF_STATUS,
  SF_DESCRIPTION,
  SF_UID,
  SF_DTSTART,
  SF_DTEND,
  SF_DURATION,
  SF_SEQUENCE,
  SF_RECURRENCE_ID,
  SF_RRULE,
  SF_EXRULE,
  SF_EVENT_FIELDS
} sf_event_field;

/* An RDATE or an EXDATE, each of which is a list. */
typedef struct sf_date_list {
  const struct sf_date_list *next;
  const char *value, *zone;
  bool excludes;
} sf_date_list;

typedef struct sf_event {
  const char *fields[SF_EVENT_FIELDS]; /* NULL: absent */
  const char *start_zone, *end_zone, *instance_zone;
  const sf_date_list *dates;
  /* The events that each change one meeting of a series follow it in a chain. */
  const struct sf_event *next_change;
  int32_t line;
  bool cancelled, superseded;
  bool recurs, changes_series;
  bool has_two_rules, changes_onward; /* neither can be read */
} sf_event;

typedef struct {
  sf_event *events;
  int32_t event_count;
  sf_calendar_zones zones;
  const char *home;  /* its X-WR-TIMEZONE, or NULL */
  int32_t task_line; /* of the first to-do, which is no event; or 0 */
} sf_calendar;

/* In lower case. */
const char *sf_field_name(sf_event_field field);

/* Cuts up the text in place. All else belongs to `arena`. */
slotfit_code sf_calendar_parse(const sf_text *text, sf_arena *arena, sf_calendar *calendar,
                               slotfit_error *error);
