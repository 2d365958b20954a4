#include "read/calendar/events.h"

#include "base/error.h"
#include "base/text.h"

#include <string.h>

typedef struct {
  const char *file;
  sf_content content;
  sf_calendar *calendar;
  sf_arena *arena;
  slotfit_error *error;
  int64_t capacity;
  bool cancels; /* the calendar's METHOD */
} parser;

const char *sf_field_name(sf_event_field field) {
  static const char *const names[SF_EVENT_FIELDS] = {
      "summary", "location", "resources", "categories", "status",        "description", "uid",
      "dtstart", "dtend",    "duration",  "sequence",   "recurrence-id", "rrule",       "exrule"};
  return names[field];
}

static bool is(const sf_property *property, const char *name, const char *value) {
  return sf_same_words(property->name, name) && (!value || sf_same_words(property->value, value));
}

static slotfit_code fail_unclosed(const parser *p, const sf_property *begin) {
  return sf_fail_at(p->error, p->file, begin->line, 0,
                    "this %s has no END, so the file is cut short or damaged; export it again",
                    SF_EXCERPT(begin->value));
}

/* An event in there shows that its END is missing, and must not be lost with it. */
static slotfit_code skip_component(parser *p, const sf_property *begin) {
  for (sf_property next;
       (next = sf_next_property(&p->content)).name && !is(&next, "BEGIN", "VEVENT");)
    if (is(&next, "END", begin->value))
      return SLOTFIT_OK;
  return fail_unclosed(p, begin);
}

/* A property that lists things may be repeated. NULL without memory. */
static const char *extended(const parser *p, const char *list, const char *more) {
  char *both = SF_NEW_RAW(p->arena, char, strlen(list) + strlen(more) + 2);
  if (both)
    (void)stpcpy(stpcpy(stpcpy(both, list), ","), more);
  return both;
}

static slotfit_code add_dates(parser *p, sf_event *event, const sf_property *property) {
  sf_date_list *list = SF_NEW(p->arena, sf_date_list, 1);
  if (!list)
    return sf_fail_memory(p->error);
  *list =
      (sf_date_list){event->dates, property->value, property->zone, is(property, "EXDATE", NULL)};
  event->dates = list;
  event->recurs |= !list->excludes;
  return SLOTFIT_OK;
}

static slotfit_code set_field(parser *p, sf_event *event, const sf_property *property) {
  enum { MOST_LIST_BYTES = 1000 };
  if (*property->value && (is(property, "RDATE", NULL) || is(property, "EXDATE", NULL)))
    return add_dates(p, event, property);
  sf_event_field field = 0;
  while (field < SF_EVENT_FIELDS && !is(property, sf_field_name(field), NULL))
    field++;
  if (field == SF_EVENT_FIELDS || !*property->value)
    return SLOTFIT_OK;
  const char *earlier = event->fields[field];
  const char *value = sf_skip_spaces(sf_unescape_text(property->value));
  const bool lists = earlier && (field == SF_RESOURCES || field == SF_CATEGORIES);
  if (lists ? strlen(earlier) > MOST_LIST_BYTES
            : earlier && field >= SF_DTSTART && field <= SF_DURATION && strcmp(earlier, value) != 0)
    return sf_fail_at(p->error, p->file, property->line, 0,
                      "the event has %s once too often; remove one", SF_EXCERPT(property->name));
  event->fields[field] = lists ? extended(p, earlier, value) : value;
  event->start_zone = field == SF_DTSTART ? property->zone : event->start_zone;
  event->end_zone = field == SF_DTEND ? property->zone : event->end_zone;
  event->instance_zone = field == SF_RECURRENCE_ID ? property->zone : event->instance_zone;
  event->recurs |= field == SF_RRULE;
  event->has_two_rules |= field == SF_RRULE && earlier && strcmp(earlier, value) != 0;
  event->changes_onward |= field == SF_RECURRENCE_ID && property->has_range;
  return SLOTFIT_OK;
}

static slotfit_code read_event(parser *p, const sf_property *begin) {
  sf_calendar *calendar = p->calendar;
  if (calendar->event_count == SF_MAX_EVENTS)
    return sf_fail_at(p->error, p->file, begin->line, 0,
                      "the calendar passes the limit of %d events; split it", SF_MAX_EVENTS);
  if (!SF_RESERVE(p->arena, calendar->events, p->capacity, calendar->event_count + 1))
    return sf_fail_memory(p->error);
  sf_event *event = &calendar->events[calendar->event_count++];
  *event = (sf_event){.line = begin->line};
  for (sf_property next;
       (next = sf_next_property(&p->content)).name && !is(&next, "BEGIN", "VEVENT");) {
    if (is(&next, "END", "VEVENT")) {
      const char *status = event->fields[SF_STATUS] ? event->fields[SF_STATUS] : "";
      event->cancelled =
          p->cancels || sf_same_words(status, "CANCELLED") || sf_same_words(status, "CANCELED");
      return SLOTFIT_OK;
    }
    SF_TRY(is(&next, "BEGIN", NULL) ? skip_component(p, &next) : set_field(p, event, &next));
  }
  return fail_unclosed(p, begin);
}

static slotfit_code read_component(parser *p, const sf_property *begin) {
  if (is(begin, "BEGIN", "VEVENT"))
    return read_event(p, begin);
  if (is(begin, "BEGIN", "VTIMEZONE")) {
    sf_read_vtimezone(&p->calendar->zones, &p->content);
    return p->arena->failed ? sf_fail_memory(p->error) : SLOTFIT_OK;
  }
  if (is(begin, "BEGIN", "VFREEBUSY"))
    return sf_fail_at(
        p->error, p->file, begin->line, 0,
        "this is a list of free and busy times; export the calendar's events instead");
  if (is(begin, "BEGIN", "VTODO") && !p->calendar->task_line)
    p->calendar->task_line = begin->line;
  return skip_component(p, begin);
}

static slotfit_code read_calendar(parser *p, const sf_property *begin) {
  p->cancels = false;
  for (sf_property next; (next = sf_next_property(&p->content)).name;) {
    if (is(&next, "END", "VCALENDAR"))
      return SLOTFIT_OK;
    if (is(&next, "END", NULL))
      return sf_fail_at(p->error, p->file, next.line, 0,
                        "this END has no BEGIN, so the file is damaged; export it again");
    if (is(&next, "BEGIN", NULL))
      SF_TRY(read_component(p, &next));
    if (is(&next, "X-WR-TIMEZONE", NULL) && *next.value)
      p->calendar->home = next.value;
    p->cancels |= is(&next, "METHOD", "CANCEL");
  }
  return fail_unclosed(p, begin);
}

static int64_t sequence_of(const sf_event *event) {
  const char *digits = event->fields[SF_SEQUENCE];
  int64_t sequence = 0;
  if (digits)
    (void)sf_scan_digits(&digits, 18, &sequence);
  return sequence;
}

/* Meetings of one series share a UID, and each has a RECURRENCE-ID. */
static bool name_instance(const parser *p, sf_event *event) {
  const char *uid = event->fields[SF_UID], *instance = event->fields[SF_RECURRENCE_ID];
  if (!uid || !instance)
    return true;
  char *name = SF_NEW_RAW(p->arena, char, strlen(uid) + strlen(instance) + 2);
  if (name)
    (void)stpcpy(stpcpy(stpcpy(name, uid), "/"), instance);
  event->fields[SF_UID] = name;
  return name != NULL;
}

/* `latest` finds an event by its name, which for a meeting starts with the UID of its series. */
static void chain_changes(const sf_calendar *calendar, const sf_names *latest) {
  for (int32_t at = 0; at < calendar->event_count; at++) {
    sf_event *change = &calendar->events[at];
    const char *name = change->fields[SF_UID], *instance = change->fields[SF_RECURRENCE_ID];
    if (!name || !instance || change->superseded)
      continue;
    const int32_t found = sf_names_find(latest, name, strlen(name) - strlen(instance) - 1);
    sf_event *series = found == SF_NO_NAME ? NULL : &calendar->events[found];
    if (!series || !series->recurs || series->cancelled || series->fields[SF_RECURRENCE_ID])
      continue;
    change->changes_series = true;
    change->recurs = false; /* some programs repeat the rule in it */
    change->next_change = series->next_change;
    series->next_change = change;
  }
}

/* Of the revisions of one event, only that with the highest SEQUENCE counts. */
static bool settle_revisions(const parser *p) {
  sf_event *const events = p->calendar->events;
  sf_names latest = {.arena = p->arena};
  for (int32_t pass = 0; pass < 2; pass++)
    for (int32_t at = 0; at < p->calendar->event_count; at++) {
      if (pass == 0 && !name_instance(p, &events[at]))
        return false;
      const char *uid = events[at].fields[SF_UID];
      if (!uid)
        continue;
      sf_name *entry = sf_names_intern(&latest, uid, strlen(uid), at);
      if (!entry)
        return false;
      if (sequence_of(&events[at]) > sequence_of(&events[entry->value]))
        entry->value = at;
      events[at].superseded = sequence_of(&events[at]) < sequence_of(&events[entry->value]);
    }
  chain_changes(p->calendar, &latest);
  return true;
}

slotfit_code sf_calendar_parse(const sf_text *text, sf_arena *arena, sf_calendar *calendar,
                               slotfit_error *error) {
  *calendar = (sf_calendar){.zones.names.arena = arena};
  parser p = {text->name, {text->bytes, 1}, calendar, arena, error, 0, false};
  for (sf_property next; (next = sf_next_property(&p.content)).name;) {
    if (!is(&next, "BEGIN", "VCALENDAR"))
      return sf_fail_at(error, text->name, next.line, 0,
                        "this line lies outside the calendar; remove it, or export the file again");
    SF_TRY(read_calendar(&p, &next));
  }
  return !arena->failed && settle_revisions(&p) ? SLOTFIT_OK : sf_fail_memory(error);
}
