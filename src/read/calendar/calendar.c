#include "read/calendar/calendar.h"

#include "base/error.h"
#include "base/serial.h"
#include "base/text.h"
#include "read/calendar/meetings.h"
#include "read/converted.h"
#include "read/times/repeats.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  sf_table_role role;
  const slotfit_options *options;
  sf_text *text;
  sf_agenda agenda;
  sf_buffer csv;
  bool carries[SF_UID];
  bool lists_repeats; /* in a last column, so that a table that is written again has them */
  int32_t homeless_line, stretched_line; /* of the first event that needs each warning */
  int64_t recurrence_capacity;
} converter;

static bool counts(const sf_event *event) {
  return !event->cancelled && !event->superseded;
}

/* A flag that names a column must not fail on the day that no event has that property. */
static bool is_asked_for(const slotfit_options *options, const char *header) {
  bool asked = false;
  for (int32_t at = 0; at < options->filter_count; at++)
    asked |= sf_same_words(options->filters[at].header, header);
  for (int32_t at = 0; at < options->column_count; at++)
    asked |= sf_same_words(options->columns[at].header, header);
  return asked;
}

/* Finds the columns, and the home zone: the one that the user names, or the calendar does, or that
 * all of its TZIDs agree on. */
static slotfit_code survey(converter *c) {
  const sf_calendar_zone *sole = NULL;
  bool several = false;
  for (int32_t at = 0; at < c->agenda.calendar.event_count; at++) {
    const sf_event *event = &c->agenda.calendar.events[at];
    if (!counts(event))
      continue;
    sf_event_time start, end = {0};
    SF_TRY(sf_read_event_time(&c->agenda, event, SF_DTSTART, &start));
    if (event->fields[SF_DTEND])
      SF_TRY(sf_read_event_time(&c->agenda, event, SF_DTEND, &end));
    c->agenda.zoned |= start.zone || start.written.is_utc || end.zone || end.written.is_utc;
    several |= sole && start.zone && start.zone != sole;
    sole = sole ? sole : start.zone;
    c->lists_repeats |= event->recurs && c->role != SF_SCHEDULE_TABLE && c->options->updatable;
    for (sf_event_field field = 0; field < SF_UID; field++)
      c->carries[field] |= event->fields[field] != NULL;
  }
  for (sf_event_field field = 0; field < SF_UID; field++)
    c->carries[field] |= is_asked_for(c->options, sf_field_name(field));
  const char *named = c->options->timezone ? c->options->timezone : c->agenda.calendar.home;
  c->agenda.home = named && c->agenda.zoned ? sf_find_zone(&c->agenda.calendar.zones, named) : NULL;
  if (!c->agenda.home && !several)
    c->agenda.home = sole;
  return SLOTFIT_OK;
}

static void put_time(converter *c, const sf_event *event, sf_event_time time, bool exact) {
  int64_t wall = time.written.wall + time.later;
  char offset_text[16] = "", text[SF_ISO_TEXT_SIZE];
  if (c->agenda.zoned) {
    const sf_calendar_zone *zone = time.zone ? time.zone : c->agenda.home;
    const int32_t stated =
        zone && !time.written.is_utc ? sf_calendar_offset(zone, time.written.wall) : 0;
    const int32_t shown =
        (zone && zone->system ? sf_zone_offset(zone->system, wall - stated) : stated) / 60;
    wall += shown * 60 - stated;
    (void)snprintf(offset_text, sizeof offset_text, "%c%02d:%02d", shown < 0 ? '-' : '+',
                   abs(shown) / 60 % 100, abs(shown) % 60);
    if (!zone && !time.written.is_utc && !c->homeless_line)
      c->homeless_line = event->line;
  }
  const bool has_clock = c->agenda.zoned || exact || !time.written.is_date || time.later != 0;
  (void)sf_buffer_add_text(
      &c->csv, sf_iso_text((sf_iso_time){true, has_clock, wall * SF_SECOND, offset_text}, text));
}

static bool has_default_length(const slotfit_options *options) {
  for (int32_t at = 0; at < options->default_count; at++)
    if (sf_same_words(options->defaults[at].name, "end") ||
        sf_same_words(options->defaults[at].name, "duration"))
      return true;
  return false;
}

static void put_times(converter *c, const sf_event *event, const sf_occurrence *meeting) {
  if (meeting->stretched && !c->stretched_line)
    c->stretched_line = event->line;
  put_time(c, event, meeting->start, false);
  (void)sf_buffer_add(&c->csv, ",", 1);
  /* A calendar's end is the first moment free again, so it cannot be compared with an end that
   * is not, and --inclusive-dates must not add a day to it. */
  const bool inclusive = c->options->inclusive_end || c->options->inclusive_dates;
  const bool blank = c->role == SF_SCHEDULE_TABLE
                         ? inclusive
                         : !event->fields[SF_DTEND] && !event->fields[SF_DURATION] &&
                               has_default_length(c->options);
  if (!blank && sf_is_open_end(meeting->end))
    (void)sf_buffer_add_text(&c->csv, "never");
  else if (!blank)
    put_time(c, event, meeting->end, c->options->inclusive_dates);
}

/* A row holds only the first meeting, so the text keeps the rest beside it. */
static slotfit_code keep_recurrence(converter *c, const sf_event *event) {
  const sf_agenda *agenda = &c->agenda;
  const sf_span first = agenda->meetings->seconds;
  sf_text *text = c->text;
  sf_span *shifts = SF_NEW_RAW(c->csv.arena, sf_span, agenda->meeting_count);
  if (!shifts || !SF_RESERVE(c->csv.arena, text->recurrences, c->recurrence_capacity,
                             text->recurrence_count + 1))
    return sf_fail_memory(agenda->error);
  for (int64_t at = 0; at < agenda->meeting_count; at++) {
    const sf_span seconds = agenda->meetings[at].seconds;
    shifts[at] = (sf_span){seconds.start - first.start, seconds.end - first.end};
  }
  text->recurrences[text->recurrence_count++] =
      (sf_recurrence){event->line, (int32_t)agenda->meeting_count, shifts};
  return SLOTFIT_OK;
}

static void put_text(converter *c, const char *text, const char *after) {
  if (text)
    sf_add_cell(&c->csv, text, strlen(text));
  (void)sf_buffer_add_text(&c->csv, after);
}

static void end_row(converter *c, const sf_event *event) {
  for (sf_event_field field = 0; field < SF_UID; field++)
    if (c->carries[field]) {
      put_text(c, NULL, ",");
      put_text(c, event ? event->fields[field] : sf_field_name(field), "");
    }
  if (c->lists_repeats)
    put_text(c, NULL, event ? "," : "," SF_REPEATS_HEADER);
  if (c->lists_repeats && event && c->agenda.meeting_count > 1)
    sf_add_repeats(&c->csv, &c->text->recurrences[c->text->recurrence_count - 1]);
  put_text(c, NULL, "\n");
}

static slotfit_code put_rows(converter *c) {
  const bool has_machine = c->role != SF_JOB_TABLE;
  /* A closure's changed meeting may be on other machines, and so has a row of its own. */
  const bool joins_changes = c->role != SF_CLOSURE_TABLE;
  put_text(c, NULL, has_machine ? "id,machine,start,end" : "id,start,end");
  end_row(c, NULL);
  int32_t line = 2, cancelled = 0;
  for (int32_t at = 0; at < c->agenda.calendar.event_count; at++) {
    const sf_event *event = &c->agenda.calendar.events[at];
    cancelled += event->cancelled && !event->superseded;
    if (!counts(event) || (event->changes_series && joins_changes))
      continue;
    SF_TRY(sf_list_meetings(&c->agenda, event, joins_changes));
    if (c->agenda.meeting_count == 0)
      continue;
    if (c->agenda.meeting_count > 1)
      SF_TRY(keep_recurrence(c, event));
    sf_add_blank_lines(&c->csv, event->line - line);
    line = event->line + 1;
    put_text(c, event->fields[SF_UID], ",");
    if (has_machine)
      put_text(c, event->fields[event->fields[SF_LOCATION] ? SF_LOCATION : SF_RESOURCES], ",");
    put_times(c, event, c->agenda.meetings);
    end_row(c, event);
  }
  if (cancelled > 0)
    sf_add_note(c->text, c->csv.arena, 0, "%d cancelled event%s skipped", cancelled,
                cancelled == 1 ? " is" : "s are");
  return SLOTFIT_OK;
}

static slotfit_code convert(converter *c, sf_arena *scratch) {
  sf_text *text = c->text;
  sf_arena *arena = c->csv.arena;
  SF_TRY(sf_calendar_parse(text, scratch, &c->agenda.calendar, c->agenda.error));
  SF_TRY(survey(c));
  SF_TRY(put_rows(c));
  if (c->agenda.calendar.task_line)
    sf_add_note(text, arena, c->agenda.calendar.task_line,
                "to-dos are skipped; only events are read");
  if (c->homeless_line)
    sf_add_note(text, arena, c->homeless_line,
                "this event has no zone, unlike others, and is taken to be in UTC; name the "
                "calendar's zone with --timezone");
  if (c->stretched_line)
    sf_add_note(text, arena, c->stretched_line,
                "this all-day event ends on the day that it starts, and is taken to last that day; "
                "if every DTEND is a last day, give --inclusive-end");
  char *zone =
      c->agenda.home && c->agenda.home->system ? SF_NEW_RAW(arena, char, SF_MAX_ZONE_NAME) : NULL;
  text->zone = zone ? memcpy(zone, c->agenda.home->system->name, SF_MAX_ZONE_NAME) : NULL;
  sf_arena_release(arena, text->bytes);
  return scratch->failed ? sf_fail_memory(c->agenda.error)
                         : sf_finish_text(&c->csv, text, c->agenda.error);
}

slotfit_code sf_calendar_text(sf_table_role role, const slotfit_options *options, sf_arena *arena,
                              sf_text *text, slotfit_error *error) {
  if (role == SF_MACHINE_TABLE)
    return sf_fail_at(error, text->name, 0, 0,
                      "a calendar can hold jobs or closures, but not machines; give a table of "
                      "machines, and the calendar with --closures");
  sf_arena scratch = {0};
  converter c = {role, options, text,
                 .agenda = {text->name, error, &scratch, .inclusive_end = options->inclusive_end},
                 .csv = {arena, .limit = SF_MAX_SHEET_TEXT_BYTES}};
  text->form = SF_FROM_CALENDAR;
  text->canonical = true;
  slotfit_code code = convert(&c, &scratch);
  /* A zone whose file failed would otherwise pass for unknown or, as the home zone, for absent. */
  const slotfit_error *fault = &c.agenda.calendar.zones.fault;
  if (fault->code)
    code = sf_fail(error, fault->code, "%s", fault->message);
  sf_arena_free(&scratch);
  return code;
}
