/* The days on which an RRULE (RFC 5545, section 3.3.10) lets an event meet. */
#pragma once

#include "read/calendar/content.h"

enum { SF_MOST_DAYS_IN_YEAR = 366 };

typedef enum { SF_DAILY, SF_WEEKLY, SF_MONTHLY, SF_YEARLY } sf_frequency;

/* The parts that list ordinals count from the front, in [0], or from the back, in [1]. */
typedef struct {
  sf_frequency frequency;
  int64_t interval, count; /* a count of 0 is none */
  sf_calendar_time until;
  bool has_until, has_weekdays, has_ordinals, has_positions;
  int32_t week_start; /* 0 for Monday */
  uint64_t months, month_days[2];
  uint64_t weekdays[7][2]; /* bit 0 stands for every such day */
  bool positions[2][SF_MOST_DAYS_IN_YEAR + 1];
  int64_t first_day;
} sf_day_rule;

/* Days count from 1970-01-01. Gives NULL, or else where the part starts that is not understood. */
const char *sf_parse_day_rule(const char *text, int64_t first_day, sf_day_rule *rule);

typedef struct {
  int64_t first, length; /* the days that it spans */
  int64_t days[SF_MOST_DAYS_IN_YEAR];
  int32_t count;
} sf_rule_period;

/* The rule's day, week, month or year at `index`, and its meetings in order. Those of the first may
 * come before the first day. COUNT and UNTIL are left to the caller. */
void sf_expand_period(const sf_day_rule *rule, int64_t index, sf_rule_period *period);
