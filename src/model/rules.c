#include "base/decimal.h"
#include "base/numbers.h"
#include "model/wall_clock.h"

bool sf_set_holds(sf_machine_set set, int32_t machine) {
  int32_t low = 0;
  for (int32_t high = set.count; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (set.ranges[middle].first <= machine)
      low = middle + 1;
    else
      high = middle;
  }
  return low > 0 && sf_range_holds(set.ranges[low - 1], machine);
}

const sf_trip *sf_find_trip(const sf_travel *travel, int32_t from, int32_t to) {
  static const sf_trip free_trip;
  if (travel->place_count == 0 || from == SF_ANYWHERE || to == SF_ANYWHERE)
    return &free_trip;
  int32_t low = travel->first_trip[from];
  for (int32_t high = travel->first_trip[from + 1]; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (travel->trips[middle].to < to)
      low = middle + 1;
    else
      high = middle;
  }
  return low < travel->first_trip[from + 1] && travel->trips[low].to == to ? &travel->trips[low]
                                                                           : NULL;
}

/* Clocks that go back may pass the start of a day, but that day has begun all the same. */
static bool has_begun_before(const sf_time_scale *scale, int64_t wall_start, int64_t time) {
  sf_wall_fit fit = SF_WALL_ONCE;
  return sf_from_wall(scale, scale->zone, wall_start, &fit) <= time && fit == SF_WALL_TWICE;
}

int64_t sf_period_of(const sf_time_scale *scale, sf_period_kind period, int64_t time) {
  enum { DAY_MINUTES = 1440, DAYS_SINCE_MONDAY = 3 /* on 1970-01-01 */ };
  if (period == SF_OVERALL)
    return 0;
  const bool has_dates = scale->kind == SF_TIME_DATE || scale->kind == SF_TIME_DATETIME;
  const int64_t length = scale->kind == SF_TIME_NUMBER
                             ? DAY_MINUTES * sf_power_of_ten(scale->places)
                             : scale->ticks_per_day;
  const int64_t wall = scale->zoned ? sf_to_wall(scale, scale->zone, time) : time;
  sf_wide day = sf_floor_divide(wall - scale->day_start, length);
  if (scale->zoned && scale->zone)
    day += has_begun_before(scale, (int64_t)(day + 1) * length + scale->day_start, time);
  return (int64_t)(period == SF_PER_DAY
                       ? day
                       : sf_floor_divide(day + (has_dates ? DAYS_SINCE_MONDAY : 0), 7));
}
