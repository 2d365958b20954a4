#include "read/calendar/zones.h"

#include "base/calendar.h"
#include "base/numbers.h"
#include "base/text.h"

#include <string.h>

enum { DAY = 86400, THURSDAY = 4 };

static sf_calendar_zone *entry_for(sf_calendar_zones *zones, const char *name) {
  sf_arena *arena = zones->names.arena;
  const int32_t found = sf_names_find(&zones->names, name, strlen(name));
  const int32_t count = zones->names.count;
  if (found != SF_NO_NAME || count == SF_MAX_CALENDAR_ZONES)
    return found == SF_NO_NAME ? NULL : zones->items[found];
  sf_calendar_zone *zone = SF_NEW(arena, sf_calendar_zone, 1);
  if (!zone ||
      !sf_arena_reserve(arena, &zones->items, &zones->capacity, count + 1, sizeof(void *)) ||
      !sf_names_intern(&zones->names, name, strlen(name), count))
    return NULL;
  zone->name = name;
  return zones->items[count] = zone;
}

static bool parse_offset(const char *text, int32_t *offset) {
  const char sign = *text;
  int64_t digits = 0;
  text += sign != '\0';
  const int32_t count = sf_scan_digits(&text, 6, &digits);
  digits *= count == 4 ? 100 : 1;
  *offset = (int32_t)(digits / 10000 * 3600 + digits / 100 % 100 * 60 + digits % 100) *
            (sign == '-' ? -1 : 1);
  return (sign == '+' || sign == '-') && (count == 4 || count == 6) && digits < 240000 && !*text;
}

/* The value of one part of a recurrence rule, or NULL. */
static const char *rule_part(const char *rule, const char *key) {
  for (; *rule; rule += strcspn(rule, ";"), rule += *rule == ';')
    if (strncmp(rule, key, strlen(key)) == 0)
      return rule + strlen(key);
  return NULL;
}

static int32_t take_signed(const char **text) {
  const int32_t sign = **text == '-' ? -1 : 1;
  int64_t value = 0;
  *text += **text == '-' || **text == '+';
  (void)sf_scan_digits(text, 4, &value);
  return sign * (int32_t)value;
}

static int32_t number_part(const char *rule, const char *key, int32_t otherwise) {
  const char *value = rule_part(rule, key);
  return value ? take_signed(&value) : otherwise;
}

static sf_date date_of(int64_t seconds) {
  return sf_date_from_days((int64_t)sf_floor_divide(seconds, DAY));
}

/* Such as FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU. A negative day counts from the month's end. */
static bool parse_rule(const char *rule, sf_onset *onset) {
  static const char weekdays[][3] = {"SU", "MO", "TU", "WE", "TH", "FR", "SA"};
  const sf_date first = date_of(onset->first);
  const char *until = rule_part(rule, "UNTIL="), *day = rule_part(rule, "BYDAY=");
  const int32_t week = day ? take_signed(&day) : 0, count = number_part(rule, "COUNT=", 0);
  sf_calendar_time last = {.wall = count > 0 ? onset->first + ((count - 1) * 1461LL / 4 + 30) * DAY
                                             : INT64_MAX};
  if (until && !sf_scan_calendar_time(&until, &last))
    return false;
  onset->yearly = true;
  onset->last = last.wall + (last.is_utc ? onset->from : last.is_date ? DAY : 0);
  onset->month = number_part(rule, "BYMONTH=", first.month);
  onset->first_day = week > 0   ? 7 * week - 6
                     : week < 0 ? 7 * week
                                : number_part(rule, "BYMONTHDAY=", day ? 0 : first.day);
  onset->weekday = -1;
  for (int32_t at = 0; day && at < 7; at++)
    if (strncmp(day, weekdays[at], 2) == 0)
      onset->weekday = at;
  return rule_part(rule, "FREQ=YEARLY") && number_part(rule, "INTERVAL=", 1) == 1 &&
         onset->month >= 1 && onset->month <= 12 && onset->first_day != 0 &&
         onset->first_day >= -31 && onset->first_day <= 31 && (!day || onset->weekday >= 0);
}

static void add_onset(sf_arena *arena, sf_calendar_zone *zone, sf_onset onset) {
  if (zone->onset_count < SF_MAX_ONSETS &&
      SF_RESERVE(arena, zone->onsets, zone->onset_capacity, zone->onset_count + 1))
    zone->onsets[zone->onset_count++] = onset;
  else
    zone->unusable = true;
}

/* A STANDARD or a DAYLIGHT, whose properties may come in any order. */
static void read_observance(sf_arena *arena, sf_calendar_zone *zone, sf_content *content) {
  const int64_t first_added = zone->onset_count;
  const char *start = "", *from = "", *to = "", *rule = NULL;
  sf_calendar_time time = {0};
  for (sf_property p; (p = sf_next_property(content)).name && !sf_same_words(p.name, "END");) {
    start = sf_same_words(p.name, "DTSTART") ? p.value : start;
    from = sf_same_words(p.name, "TZOFFSETFROM") ? p.value : from;
    to = sf_same_words(p.name, "TZOFFSETTO") ? p.value : to;
    rule = sf_same_words(p.name, "RRULE") ? p.value : rule;
    for (const char *at = p.value;
         sf_same_words(p.name, "RDATE") && sf_scan_calendar_time(&at, &time); at += *at == ',')
      add_onset(arena, zone, (sf_onset){.first = time.wall});
  }
  sf_onset onset = {0};
  zone->unusable |= !sf_scan_calendar_time(&start, &time) || !parse_offset(from, &onset.from) ||
                    !parse_offset(to, &onset.to);
  onset.first = time.wall;
  zone->unusable |= rule && !parse_rule(rule, &onset);
  for (int64_t at = first_added; at < zone->onset_count; at++)
    zone->onsets[at] =
        (sf_onset){.first = zone->onsets[at].first, .from = onset.from, .to = onset.to};
  add_onset(arena, zone, onset);
}

void sf_read_vtimezone(sf_calendar_zones *zones, sf_content *content) {
  sf_calendar_zone read = {0};
  for (sf_property p; (p = sf_next_property(content)).name && !sf_same_words(p.name, "END");) {
    if (sf_same_words(p.name, "TZID"))
      read.name = sf_unescape_text(p.value);
    else if (sf_same_words(p.name, "BEGIN"))
      read_observance(zones->names.arena, &read, content);
  }
  sf_calendar_zone *zone = read.name ? entry_for(zones, read.name) : NULL;
  if (zone)
    *zone = read;
}

const sf_calendar_zone *sf_find_zone(sf_calendar_zones *zones, const char *name) {
  sf_calendar_zone *zone = entry_for(zones, name);
  if (!zone)
    return NULL;
  /* A name may have a vendor's prefix: /mozilla.org/20050126_1/Europe/Berlin. */
  const bool defined = zone->onset_count > 0 && !zone->unusable;
  for (const char *tail = name; tail && !zone->looked_up && !zone->system && !zones->fault.code;
       tail = *name == '/' && tail - name < SF_MAX_ZONE_NAME ? strchr(tail + 1, '/') : NULL)
    if (!defined || strchr(tail + (*tail != '\0'), '/')) /* a bare EST or GMT may mean any zone */
      (void)sf_zone_find(tail + (*tail == '/'), zones->names.arena, &zone->system, &zones->fault);
  zone->looked_up = true;
  return (zone->system || defined) && !zones->fault.code ? zone : NULL;
}

static int64_t onset_in(const sf_onset *onset, int64_t year) {
  const int32_t day = onset->first_day > 0
                          ? onset->first_day
                          : sf_days_in_month(year, onset->month) + 1 + onset->first_day;
  int64_t days = sf_days_from_date((sf_date){year, onset->month, 1}) + day - 1;
  if (onset->weekday >= 0)
    days += ((onset->weekday - THURSDAY - days) % 7 + 7) % 7;
  return days * DAY + (onset->first % DAY + DAY) % DAY;
}

/* The last time, up to `wall`, that it came into force; INT64_MIN if it has not yet. */
static int64_t latest_onset(const sf_onset *onset, int64_t wall) {
  if (wall < onset->first)
    return INT64_MIN;
  if (!onset->yearly)
    return onset->first;
  wall = SF_MAX(onset->first, SF_MIN(wall, onset->last));
  const int64_t year = date_of(wall).year;
  const int64_t time = onset_in(onset, year - (onset_in(onset, year) > wall));
  return SF_MAX(time, onset->first);
}

int32_t sf_calendar_offset(const sf_calendar_zone *zone, int64_t wall) {
  if (zone->system)
    return sf_zone_wall_offset(zone->system, wall, NULL);
  const sf_onset *earliest = zone->onsets, *in_force = NULL;
  int64_t since = INT64_MIN;
  for (const sf_onset *onset = zone->onsets; onset < zone->onsets + zone->onset_count; onset++) {
    const int64_t time = latest_onset(onset, wall - SF_MAX(0, onset->to - onset->from));
    if (time > since) {
      since = time;
      in_force = onset;
    }
    earliest = onset->first < earliest->first ? onset : earliest;
  }
  return in_force ? in_force->to : earliest->from;
}
