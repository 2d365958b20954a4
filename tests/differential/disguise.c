#include "disguise.h"

#include "draw.h"

#include <time.h>

enum { MINUTES_IN_A_DAY = 24 * 60, MINUTES_IN_A_TICK = MINUTES_IN_A_DAY / DAY };

static bool counts_days(const instance *problem) {
  return has(problem, SERIES) || (problem->features & (limit_bits(PER_DAY) | limit_bits(PER_WEEK)));
}

static void count_in_minutes(disguise *look, const instance *problem, int weeks) {
  look->stretch = MINUTES_IN_A_TICK;
  look->shift = (7 * weeks + problem->first_weekday) * MINUTES_IN_A_DAY;
  look->time_places = 0;
}

disguise no_disguise(const instance *problem) {
  disguise look = {.letter = 'M', .stretch = 1, .columns = problem->features};
  for (int at = 0; at < MOST_JOBS * MOST_ROWS; at++)
    look.row_order[at] = at;
  for (int at = 0; at < MOST_KINDS; at++) {
    look.kind_order[at] = at;
    look.numbers[at] = at + 1;
  }
  if (counts_days(problem))
    count_in_minutes(&look, problem, 0);
  look.style = has(problem, SERIES) ? DATED_PATTERNS : NUMBERS;
  return look;
}

/* Beside weekdays alone, windows and closures would repeat. */
static bool fits_one_week(const instance *problem) {
  for (int at = 0; at < problem->job_count; at++)
    if (problem->jobs[at].repeats >> 7 || problem->jobs[at].rows[0].end >= WEEK)
      return false;
  return problem->first_weekday <= 1 && !has(problem, WINDOWS) && !has(problem, CLOSURES);
}

static void draw_calendar(sf_random *random, const instance *problem, disguise *look) {
  count_in_minutes(look, problem, between(random, -60, 60));
  if (!has(problem, SERIES)) {
    look->style = DATE_TIMES;
    look->day_start = one_in(random, 3) ? between(random, 1, 9) : 0;
    look->shift += 60 * look->day_start;
  } else if (fits_one_week(problem) && one_in(random, 2)) {
    look->style = WEEK_PATTERNS;
  }
}

static void draw_numbers(sf_random *random, const instance *problem, disguise *look) {
  static const int64_t shifts[] = {0, -17, 1000003, INT64_C(1) << 55, -(INT64_C(1) << 55)};
  static const int64_t stretches[] = {1, 1, 7, 1000000007};
  static const int places[] = {0, 0, 1, 2, 6};
  /* A list that ranks by such long times may be past the stated limits. */
  const bool may_be_long = !problem->ruled || problem->objective_count == 1;
  look->shift = shifts[between(random, 0, 4)];
  look->stretch = stretches[between(random, 0, 2 + may_be_long)];
  look->inclusive_end = !has(problem, ZERO_LENGTHS) && one_in(random, 3);
  look->time_places = look->inclusive_end ? 0 : places[between(random, 0, 4)];
  if (counts_days(problem))
    count_in_minutes(look, problem, between(random, -60, 60));
}

static void draw_names(sf_random *random, const instance *problem, disguise *look) {
  /* The first name gives such a job its weight, so names must sort as the machines do. */
  static const int sorted_as_text[MOST_KINDS] = {10, 100, 2, 30, 4};
  if (problem->source == FROM_TABLE || problem->source == FROM_JOBS) {
    look->letter = (char)between(random, 'a', 'z');
    for (int at = 0; at < MOST_KINDS && has(problem, SEVERAL_MACHINES); at++)
      look->numbers[at] = sorted_as_text[at];
  }
  for (int at = 0; at < problem->kind_count && !has(problem, SEVERAL_MACHINES); at++)
    look->numbers[at] = look->kind_order[at] + 1;
}

disguise draw_disguise(sf_random *random, const instance *problem) {
  static const int places[] = {0, 0, 1, 2, 6};
  disguise look = no_disguise(problem);
  /* Stops of length zero at one time are made in the order of the rows. */
  if (!has(problem, TRAVEL) || !has(problem, ZERO_LENGTHS))
    draw_order(random, look.row_order, MOST_JOBS * MOST_ROWS);
  draw_order(random, look.kind_order, problem->kind_count);
  draw_names(random, problem, &look);
  if (has(problem, SERIES) || (problem->ruled && one_in(random, 4)))
    draw_calendar(random, problem, &look);
  else
    draw_numbers(random, problem, &look);
  look.places[WEIGHT] = places[between(random, 0, 4)];
  look.places[MACHINES] = problem->source == FROM_TABLE ? places[between(random, 0, 4)] : 0;
  look.places[TIME] = look.places[TRAVEL_COST] = look.places[BALANCE] = look.time_places;
  look.by_duration = !has(problem, SERIES) && one_in(random, 2);
  look.square_travel = one_in(random, 3);
  if (one_in(random, problem->ruled ? 16 : 2))
    look.columns = bit(problem->ruled ? FEATURES : PLAIN_FEATURES) - 1;
  return look;
}

sf_wide disguised_value(const disguise *look, objective goal, int64_t value) {
  const bool is_time = goal == TIME || goal == TRAVEL_COST || goal == BALANCE;
  return (sf_wide)value * (is_time ? look->stretch : 1);
}

void append_length(text *out, const disguise *look, int64_t length) {
  append_decimal(out, length * look->stretch, look->time_places);
  if (look->style != NUMBERS)
    put(out, "m");
}

static struct tm on_the_calendar(const disguise *look, int64_t time) {
  const time_t monday = 1798416000; /* 2026-12-28 */
  const time_t moment = monday + 60 * (time * look->stretch + look->shift);
  struct tm parts;
  gmtime_r(&moment, &parts);
  return parts;
}

void append_date(text *out, const disguise *look, int64_t time) {
  const struct tm parts = on_the_calendar(look, time);
  append(out, "%d-%02d-%02d", 1900 + parts.tm_year, 1 + parts.tm_mon, parts.tm_mday);
}

void append_clock(text *out, const disguise *look, int64_t time) {
  const struct tm parts = on_the_calendar(look, time);
  append(out, "%02d:%02d", parts.tm_hour, parts.tm_min);
}

void append_time(text *out, const disguise *look, int64_t time, bool is_end) {
  if (look->style == NUMBERS) {
    append_decimal(out, time * look->stretch + look->shift - (is_end && look->inclusive_end),
                   look->time_places);
    return;
  }
  append_date(out, look, time);
  put(out, " ");
  append_clock(out, look, time);
}

void append_kind(text *out, const disguise *look, int kind) {
  append(out, "%c%d", look->letter, look->numbers[kind]);
}

void append_machines(text *out, const instance *problem, const disguise *look, unsigned machines) {
  while (machines) {
    const int machine = lowest(machines);
    const machine_kind *kind = &problem->kinds[problem->kind_of[machine]];
    append_kind(out, look, problem->kind_of[machine]);
    const bool every_copy = !(copies_of(kind) & ~machines);
    if (!every_copy)
      append(out, "#%d", machine - kind->first + 1);
    machines &= ~(every_copy ? copies_of(kind) : 1U << machine);
    if (machines)
      put(out, "|");
  }
}
