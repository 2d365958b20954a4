#include "read/calendar/meetings.h"

#include "base/error.h"
#include "base/numbers.h"
#include "base/text.h"
#include "model/limits.h"
#include "read/calendar/recurrence.h"

#include <stdlib.h>
#include <string.h>

enum { DAY = 86400 };

static int64_t day_of(int64_t seconds) {
  return (int64_t)sf_floor_divide(seconds, DAY);
}

/* The event that recurs, and its own times. */
typedef struct {
  sf_agenda *agenda;
  const sf_event *event;
  sf_occurrence first;
} series;

/* A timed DTEND gives each meeting the same exact length, and whole days follow the wall clock. */
static sf_occurrence starting_at(const series *s, sf_event_time start) {
  const sf_occurrence *first = &s->first;
  sf_occurrence m = {start, start, .stretched = first->stretched};
  if (s->event->fields[SF_DTEND] && !first->start.written.is_date) {
    m.end.later = first->seconds.end - first->seconds.start;
  } else {
    m.end.written.wall += first->end.written.wall - first->start.written.wall;
    m.end.written.is_date &= first->end.written.is_date;
    m.end.later = first->end.later;
  }
  return sf_measured(s->agenda, m);
}

static sf_event_time on_day(const series *s, int64_t day) {
  sf_event_time start = s->first.start;
  start.written.wall += (day - day_of(start.written.wall)) * DAY;
  return start;
}

static slotfit_code add_meeting(sf_agenda *a, const sf_event *event, sf_occurrence meeting) {
  if (a->meeting_count == SF_MAX_MEETINGS)
    return sf_fail_at(a->error, a->file, event->line, 0,
                      "this event recurs more than the limit of %d times; end it sooner",
                      SF_MAX_MEETINGS);
  if (event->recurs && ++a->all_meetings > SF_MAX_ALL_MEETINGS)
    return sf_fail_at(a->error, a->file, event->line, 0,
                      "the events recur more than the limit of %d times in all; export less",
                      SF_MAX_ALL_MEETINGS);
  if (event->recurs && (meeting.seconds.end < meeting.seconds.start || sf_is_open_end(meeting.end)))
    return sf_fail_at(a->error, a->file, event->line, 0,
                      "a meeting of this event ends before it starts, or never; correct its end");
  if (!SF_RESERVE(a->scratch, a->meetings, a->meeting_capacity, a->meeting_count + 1))
    return sf_fail_memory(a->error);
  a->meetings[a->meeting_count++] = meeting;
  return SLOTFIT_OK;
}

static bool is_past(const sf_day_rule *rule, const sf_occurrence *meeting) {
  const int64_t wall = meeting->start.written.wall;
  return rule->has_until && (rule->until.is_utc    ? meeting->seconds.start
                             : rule->until.is_date ? day_of(wall) * DAY
                                                   : wall) > rule->until.wall;
}

/* The event's own start is the first meeting, whether or not the rule gives it. */
static slotfit_code add_by_rule(const series *s) {
  sf_agenda *a = s->agenda;
  const char *text = s->event->fields[SF_RRULE];
  sf_day_rule rule;
  const char *fault = sf_parse_day_rule(text, day_of(s->first.start.written.wall), &rule);
  if (fault)
    return sf_fail_event(a, s->event, "has an RRULE that cannot be read from", fault,
                         "write one that is DAILY, WEEKLY, MONTHLY or YEARLY with INTERVAL, COUNT, "
                         "UNTIL, WKST, BYDAY, BYMONTHDAY, BYMONTH or BYSETPOS, or list its RDATEs");
  if (!rule.count && !rule.has_until)
    return sf_fail_event(a, s->event, "recurs without an end, by the RRULE", text,
                         "give it an UNTIL or a COUNT");
  const int64_t last = rule.has_until ? SF_MIN(day_of(rule.until.wall) + 1, SF_LAST_CALENDAR_DAY)
                                      : SF_LAST_CALENDAR_DAY;
  sf_rule_period period = {.first = last};
  for (int64_t index = 0; period.first <= last && a->meeting_count != rule.count; index++) {
    sf_expand_period(&rule, index, &period);
    a->rule_days += period.length;
    if (a->rule_days > SF_MAX_RULE_DAYS)
      return sf_fail_at(a->error, a->file, s->event->line, 0,
                        "the recurring events span more than the limit of %d days in all; end them "
                        "sooner",
                        SF_MAX_RULE_DAYS);
    for (int32_t at = 0; at < period.count && a->meeting_count != rule.count; at++) {
      const sf_occurrence meeting = starting_at(s, on_day(s, period.days[at]));
      if (period.days[at] > rule.first_day && period.days[at] <= last && !is_past(&rule, &meeting))
        SF_TRY(add_meeting(a, s->event, meeting));
    }
  }
  return SLOTFIT_OK;
}

/* Steps over a time that names a meeting. A date stands for the event's time of day, a time for its
 * date if the event lasts all day, and a time without a zone is in the event's. */
static slotfit_code take_start(const series *s, const char **text, const char *zone,
                               sf_event_time *start) {
  const char *begin = *text;
  *start = (sf_event_time){.zone = s->first.start.zone};
  if (!sf_scan_calendar_time(text, &start->written) || (**text && !strchr(",/", **text)))
    return sf_fail_event(s->agenda, s->event, "names the meeting", begin, SF_WRITE_A_REAL_TIME);
  if (start->written.is_date || s->first.start.written.is_date) {
    *start = on_day(s, day_of(start->written.wall));
    return SLOTFIT_OK;
  }
  start->written.is_utc |= !zone && s->first.start.written.is_utc;
  return sf_place_in_zone(s->agenda, s->event, zone, start);
}

/* What follows the slash of a period is its end or its duration. */
static slotfit_code take_end(const series *s, const char **text, sf_occurrence *meeting) {
  char value[32] = "";
  const char *begin = *text;
  const size_t size = strcspn(begin, ",");
  memcpy(value, begin, SF_MIN(size, sizeof value - 1));
  *text += size;
  const char *rest = value;
  int64_t days = 0;
  meeting->end = meeting->start;
  if (size >= sizeof value ||
      !(sf_is_digit(*value) ? sf_scan_calendar_time(&rest, &meeting->end.written) && !*rest
                            : sf_parse_calendar_duration(value, &days, &meeting->end.later)))
    return sf_fail_event(s->agenda, s->event, "has a period that ends", begin,
                         SF_WRITE_A_REAL_TIME);
  meeting->end.written.wall += days * DAY;
  *meeting = sf_measured(s->agenda, *meeting);
  return SLOTFIT_OK;
}

static int compare_starts(const void *left, const void *right) {
  const int64_t a = ((const sf_occurrence *)left)->seconds.start;
  const int64_t b = ((const sf_occurrence *)right)->seconds.start;
  return (a > b) - (a < b);
}

/* A meeting that is called off keeps its place until the next sorting, with this end. */
#define CALLED_OFF INT64_MIN

static void call_off(const sf_agenda *a, sf_event_time start) {
  const sf_occurrence key = {.seconds.start = sf_event_seconds(a, start)};
  sf_occurrence *found =
      bsearch(&key, a->meetings, (size_t)a->meeting_count, sizeof key, compare_starts);
  if (found)
    found->seconds.end = CALLED_OFF;
}

/* Of meetings with one start, the longest stays. */
static void sort_meetings(sf_agenda *a) {
  qsort(a->meetings, (size_t)a->meeting_count, sizeof *a->meetings, compare_starts);
  int64_t kept = 0;
  for (const sf_occurrence *at = a->meetings; at < a->meetings + a->meeting_count; at++) {
    const bool repeats = kept > 0 && compare_starts(at, &a->meetings[kept - 1]) == 0;
    if (at->seconds.end > (repeats ? a->meetings[kept - 1].seconds.end : CALLED_OFF)) {
      kept += !repeats;
      a->meetings[kept - 1] = *at;
    }
  }
  a->meeting_count = kept;
}

static slotfit_code apply_lists(const series *s, bool excluding) {
  for (const sf_date_list *list = s->event->dates; list; list = list->next)
    for (const char *at = list->value; list->excludes == excluding && *at; at += *at == ',') {
      sf_event_time start;
      at = sf_skip_spaces(at);
      SF_TRY(take_start(s, &at, list->zone, &start));
      sf_occurrence meeting = starting_at(s, start);
      if (sf_take_char(&at, '/'))
        SF_TRY(take_end(s, &at, &meeting));
      if (excluding)
        call_off(s->agenda, start);
      else
        SF_TRY(add_meeting(s->agenda, s->event, meeting));
    }
  return SLOTFIT_OK;
}

static slotfit_code apply_changes(const series *s, bool with_changes) {
  sf_agenda *a = s->agenda;
  for (const sf_event *change = s->event->next_change; change; change = change->next_change) {
    const char *instance = change->fields[SF_RECURRENCE_ID];
    if (change->changes_onward)
      return sf_fail_event(a, change, "changes every meeting from", instance,
                           "a RANGE cannot be read, so split the series in two there");
    sf_event_time start;
    SF_TRY(take_start(s, &instance, change->instance_zone, &start));
    call_off(a, start);
  }
  sort_meetings(a);
  for (const sf_event *change = s->event->next_change; change; change = change->next_change) {
    sf_occurrence meeting;
    if (!with_changes || change->cancelled)
      continue;
    SF_TRY(sf_read_occurrence(a, change, &meeting));
    SF_TRY(add_meeting(a, s->event, meeting));
  }
  sort_meetings(a);
  return SLOTFIT_OK;
}

slotfit_code sf_list_meetings(sf_agenda *agenda, const sf_event *event, bool with_changes) {
  series s = {.agenda = agenda, .event = event};
  agenda->meeting_count = 0;
  SF_TRY(sf_read_occurrence(agenda, event, &s.first));
  SF_TRY(add_meeting(agenda, event, s.first));
  if (!event->recurs)
    return SLOTFIT_OK;
  const char *exclusion = event->fields[SF_EXRULE];
  if (exclusion || event->has_two_rules)
    return sf_fail_event(
        agenda, event, exclusion ? "has the EXRULE" : "has a second RRULE",
        exclusion ? exclusion : event->fields[SF_RRULE],
        "only one rule can be read, so list the other's days as RDATEs or EXDATEs");
  if (event->fields[SF_RRULE])
    SF_TRY(add_by_rule(&s));
  SF_TRY(apply_lists(&s, false));
  sort_meetings(agenda);
  SF_TRY(apply_lists(&s, true));
  return apply_changes(&s, with_changes);
}
