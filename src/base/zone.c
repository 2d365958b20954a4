#include "base/zone.h"

#include "base/error.h"
#include "base/numbers.h"
#include "base/system/files.h"
#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HEADER_BYTES = 44, TYPE_BYTES = 6, DAY = 86400, MOST_OFFSET = 26 * 3600, MOST_RULE = 128 };

/* A header's counts, and the data that they describe. */
typedef struct {
  int64_t times, types, leaps;
  int32_t width; /* of a time, in bytes */
  const unsigned char *data, *end;
} block;

static int64_t big_endian(const unsigned char *bytes, int32_t width) {
  uint64_t value = bytes[0] & 0x80 ? UINT64_MAX : 0;
  for (int32_t at = 0; at < width; at++)
    value = value << 8 | bytes[at];
  return (int64_t)value;
}

static bool find_block(const unsigned char *at, const unsigned char *end, int32_t width,
                       block *found) {
  enum { UNIVERSAL_MARKS, STANDARD_MARKS, LEAPS, TIMES, TYPES, LETTERS, COUNTS };
  if (end - at < HEADER_BYTES || memcmp(at, "TZif", 4) != 0)
    return false;
  int64_t counts[COUNTS];
  for (int32_t index = 0; index < COUNTS; index++)
    counts[index] = (uint32_t)big_endian(at + HEADER_BYTES - 4 * (COUNTS - index), 4);
  const int64_t size = counts[TIMES] * (width + 1) + counts[TYPES] * TYPE_BYTES + counts[LETTERS] +
                       counts[LEAPS] * (width + 4) + counts[STANDARD_MARKS] +
                       counts[UNIVERSAL_MARKS];
  at += HEADER_BYTES;
  if (size > end - at)
    return false;
  *found = (block){counts[TIMES], counts[TYPES], counts[LEAPS], width, at, at + size};
  return true;
}

static bool read_type(const block *from, int64_t type, int32_t *offset) {
  if (type >= from->types)
    return false;
  *offset =
      (int32_t)big_endian(from->data + from->times * (from->width + 1) + type * TYPE_BYTES, 4);
  return *offset >= -MOST_OFFSET && *offset <= MOST_OFFSET;
}

static bool read_footer(const unsigned char *at, const unsigned char *end, sf_zone *zone) {
  char rule[MOST_RULE] = {0};
  if (end - at < 2 || end - at > MOST_RULE || *at != '\n' || end[-1] != '\n')
    return false;
  memcpy(rule, at + 1, (size_t)(end - at - 2));
  zone->has_rule = *rule != '\0';
  return !zone->has_rule || sf_zone_rule_parse(rule, &zone->rule);
}

sf_zone *sf_zone_parse(const unsigned char *bytes, size_t size, sf_arena *arena) {
  const unsigned char *end = bytes + size;
  block data;
  if (size > SF_MAX_ZONE_BYTES || !find_block(bytes, end, 4, &data))
    return NULL;
  const bool has_wide_times = bytes[4] != 0;
  /* The zones under right/ count leap seconds, as no table does. */
  if ((has_wide_times && !find_block(data.end, end, 8, &data)) || data.leaps > 0)
    return NULL;
  sf_zone *zone = SF_NEW(arena, sf_zone, 1);
  sf_transition *transitions = SF_NEW(arena, sf_transition, data.times);
  if (!zone || !transitions || !read_type(&data, 0, &zone->first_offset))
    return NULL;
  for (int64_t at = 0; at < data.times; at++) {
    transitions[at].time = big_endian(data.data + at * data.width, data.width);
    if (!read_type(&data, data.data[data.times * data.width + at], &transitions[at].offset) ||
        (at > 0 && transitions[at].time <= transitions[at - 1].time))
      return NULL;
  }
  zone->transitions = transitions;
  zone->transition_count = (int32_t)data.times;
  return !has_wide_times || read_footer(data.end, end, zone) ? zone : NULL;
}

static sf_zone *read_file(const char *folder, const char *name, sf_arena *arena, bool *unreadable) {
  char path[1024];
  if (!folder || !*folder || snprintf(path, sizeof path, "%s/%s", folder, name) >= (int)sizeof path)
    return NULL;
  const sf_file file = sf_read_file(path, SF_MAX_ZONE_BYTES, false, arena);
  *unreadable = file.outcome == SF_FILE_FAILED;
  sf_zone *zone = file.bytes
                      ? sf_zone_parse((const unsigned char *)file.bytes, (size_t)file.size, arena)
                      : NULL;
  sf_arena_release(arena, file.bytes);
  return zone;
}

/* Names come from users' files too, and without points none can leave the folder of zones. */
static sf_zone *find_file(const char *name, sf_arena *arena, bool *unreadable) {
  static const char letters[] =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_+-/";
  const char *const folders[] = {getenv("TZDIR"), "/usr/share/zoneinfo", "/usr/lib/zoneinfo",
                                 "/usr/share/lib/zoneinfo", "/etc/zoneinfo"};
  if (name[strspn(name, letters)])
    return NULL;
  sf_zone *zone = NULL;
  for (size_t at = 0;
       at < sizeof folders / sizeof *folders && !zone && !arena->failed && !*unreadable; at++)
    zone = read_file(folders[at], name, arena, unreadable);
  return zone;
}

static bool is_fixed(const char *name, int32_t *offset) {
  *offset = 0;
  const bool named = sf_take_word(&name, "UTC") || sf_take_word(&name, "Z");
  if (*name != '+' && *name != '-')
    return named && !*name;
  return sf_scan_signed_clock(&name, 18, offset) && !*name;
}

slotfit_code sf_zone_find(const char *name, sf_arena *arena, const sf_zone **found,
                          slotfit_error *error) {
  *found = NULL;
  if (strlen(name) >= SF_MAX_ZONE_NAME)
    return SLOTFIT_OK;
  int32_t offset = 0;
  bool unreadable = false;
  const bool fixed = is_fixed(name, &offset);
  sf_zone *zone = fixed ? SF_NEW(arena, sf_zone, 1) : find_file(name, arena, &unreadable);
  if (unreadable)
    return sf_fail(error, SLOTFIT_ERROR_IO, "cannot read the system's file of the zone %s", name);
  if (!zone)
    return arena->failed ? sf_fail_memory(error) : SLOTFIT_OK;
  if (fixed)
    zone->first_offset = offset;
  memcpy(zone->name, name, strlen(name) + 1);
  *found = zone;
  return SLOTFIT_OK;
}

int32_t sf_zone_offset(const sf_zone *zone, int64_t time) {
  int32_t passed = 0;
  for (int32_t high = zone->transition_count; passed < high;) {
    const int32_t middle = passed + (high - passed) / 2;
    if (zone->transitions[middle].time <= time)
      passed = middle + 1;
    else
      high = middle;
  }
  if (passed == zone->transition_count && zone->has_rule)
    return sf_zone_rule_offset(&zone->rule, time);
  return passed > 0 ? zone->transitions[passed - 1].offset : zone->first_offset;
}

int32_t sf_zone_wall_offset(const sf_zone *zone, int64_t wall, sf_wall_fit *fit) {
  /* No zone has changed its clocks twice within two days. */
  const int32_t before = sf_zone_offset(zone, wall - DAY);
  const int32_t after = sf_zone_offset(zone, wall + DAY);
  const bool early = before == after || sf_zone_offset(zone, wall - before) == before;
  const bool late = before != after && sf_zone_offset(zone, wall - after) == after;
  if (fit)
    *fit = early != late ? SF_WALL_ONCE : early ? SF_WALL_TWICE : SF_WALL_SKIPPED;
  return late && !early ? after : before;
}
