/* Time zones from the system's tzdata. They are plain values: TZ and the C library's own zone are
 * neither read nor set. Times here are seconds from 1970-01-01, and offsets are seconds east. */
#pragma once

#include "base/arena.h"
#include "base/zone_rule.h"
#include "slotfit.h"

#define SF_MAX_ZONE_BYTES (256 << 10)
#define SF_MAX_ZONE_NAME 64

typedef struct {
  int64_t time;
  int32_t offset; /* from `time` on */
} sf_transition;

typedef struct {
  char name[SF_MAX_ZONE_NAME];
  int32_t first_offset;
  const sf_transition *transitions; /* ascending */
  int32_t transition_count;
  bool has_rule;
  sf_zone_rule rule; /* from the last transition on */
} sf_zone;

/* Takes an IANA name such as Europe/Berlin, UTC, or an offset such as +01:00. That there is no such
 * zone is no error, but leaves `*found` NULL. */
slotfit_code sf_zone_find(const char *name, sf_arena *arena, const sf_zone **found,
                          slotfit_error *error);

/* The same from the bytes of a TZif file (RFC 9636). */
sf_zone *sf_zone_parse(const unsigned char *bytes, size_t size, sf_arena *arena);

/* The offset in force at a UTC time. */
int32_t sf_zone_offset(const sf_zone *zone, int64_t time);

typedef enum { SF_WALL_ONCE, SF_WALL_TWICE, SF_WALL_SKIPPED } sf_wall_fit;

/* The offset to take from a wall-clock time to get UTC. One that the clocks show twice, or skip,
 * gets the offset from before the change, as in iCalendar. `fit` may be NULL. */
int32_t sf_zone_wall_offset(const sf_zone *zone, int64_t wall, sf_wall_fit *fit);
