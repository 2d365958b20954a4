/* The zones that a calendar names: from the system's tzdata, or else from the calendar's own
 * VTIMEZONE, as for Outlook's "W. Europe Standard Time". */
#pragma once

#include "base/names.h"
#include "base/zone.h"
#include "read/calendar/content.h"

#define SF_MAX_CALENDAR_ZONES 1000
#define SF_MAX_ONSETS 1000 /* of one zone */

/* When an offset comes into force, once or every year. */
typedef struct {
  int64_t first, last; /* on the clock before the change */
  int32_t from, to;
  bool yearly;
  int32_t month, weekday, first_day; /* the first such weekday from that day; weekday -1: any */
} sf_onset;

typedef struct {
  const char *name;
  bool looked_up;
  const sf_zone *system;
  sf_onset *onsets;
  int64_t onset_count, onset_capacity;
  bool unusable; /* its VTIMEZONE is malformed, or has a rule that no real zone has */
} sf_calendar_zone;

/* Zeroed, with an arena in `names`, it is ready to use. */
typedef struct {
  sf_names names; /* values index `items` */
  sf_calendar_zone **items;
  int64_t capacity;
  slotfit_error fault; /* its code is set once a file of the system's could not be read */
} sf_calendar_zones;

/* Reads on from BEGIN:VTIMEZONE to its end. Lack of memory shows in the arena. */
void sf_read_vtimezone(sf_calendar_zones *zones, sf_content *content);

/* NULL if neither source defines it, or it is past the limit, or there is a `fault`. */
const sf_calendar_zone *sf_find_zone(sf_calendar_zones *zones, const char *name);

/* As sf_zone_wall_offset. */
int32_t sf_calendar_offset(const sf_calendar_zone *zone, int64_t wall);
