/* What a ruled instance has beyond a plain one. rules_matter.c holds these draws to being tight. */
#include "draw.h"

static uint64_t draw_ruled_features(sf_random *random) {
  uint64_t features = 0;
  const int odds = between(random, 2, 7);
  for (int at = PLAIN_FEATURES; at < FEATURES; at++)
    if (one_in(random, at == DEPOTS ? 2 : at < FIRST_LIMIT ? odds : 3 * odds))
      features |= bit((feature)at);
  return features;
}

/* An objective needs the columns that give it a value, though now and then it is left at zero. */
static uint64_t features_ranked(const instance *problem) {
  return (ranks_by(problem, SPARE) ? bit(CAPACITIES) : 0) |
         (ranks_by(problem, TRAVEL_COST) ? bit(TRAVEL) : 0) |
         (ranks_by(problem, MOVES) ? bit(CURRENT) : 0);
}

static uint64_t features_ruled_out(const instance *problem) {
  uint64_t out = 0;
  if (problem->source != FROM_TABLE)
    out |= bit(CAPACITIES) | bit(BLOCKS) | bit(DEPOTS) | limit_bits(OVERALL) | limit_bits(PER_DAY) |
           limit_bits(PER_WEEK);
  if (problem->source == FROM_JOBS || problem->source == AS_NEEDED)
    out |= bit(CURRENT) | bit(CLOSURES) | bit(OWN_DURATIONS) | bit(OWN_WEIGHTS);
  if (problem->source == AS_NEEDED)
    out |= bit(LISTS) | bit(SEVERAL_ROWS);
  /* A weekly pattern has one start and one end. */
  if (has(problem, SERIES))
    out |= bit(OWN_DURATIONS) | bit(SEVERAL_ROWS);
  if (!has(problem, TRAVEL))
    out |= bit(DEPOTS);
  if (!has(problem, CURRENT) || (out & bit(CURRENT)))
    out |= bit(CURRENT_LISTS);
  /* In a list, they would be past the stated limits. */
  if (problem->objective_count > 1)
    out |= bit(HUGE_NUMBERS);
  return out;
}

void draw_ruled_outline(sf_random *random, instance *problem) {
  problem->features |= draw_ruled_features(random);
  if (!one_in(random, 10))
    problem->features |= features_ranked(problem);
  if (problem->source == FROM_COUNT && problem->objectives[0] == MACHINES)
    problem->source = AS_NEEDED;
  problem->features &= ~features_ruled_out(problem);
  problem->first_weekday = one_in(random, 2) ? between(random, 5, 6) : between(random, 0, 1);
}

static void postpone(job *item, int64_t delay) {
  for (int row = 0; row < item->row_count; row++)
    item->rows[row].end += delay;
}

/* Up to three days running, and perhaps the same days of the next week. */
static void draw_series(const drawing *draw) {
  instance *problem = draw->problem;
  const bool two_weeks = one_in(draw->random, 3);
  for (int at = 0; at < problem->job_count; at++) {
    job *item = &problem->jobs[at];
    if (one_in(draw->random, 2)) {
      const unsigned days = 1 | (unsigned)between(draw->random, 1, 3) << 1;
      const unsigned later = one_in(draw->random, 4) ? 1 : days;
      item->repeats = (days | (two_weeks && !one_in(draw->random, 4) ? later << 7 : 0)) & ~1U;
    } else if (two_weeks && one_in(draw->random, 4)) {
      postpone(item, WEEK);
    }
  }
  for (int at = 0; at < problem->kind_count; at++) {
    machine_kind *kind = &problem->kinds[at];
    if (kind->window_count > 0)
      kind->windows[kind->window_count - 1].end += two_weeks ? WEEK + DAY : DAY;
  }
}

static bool overlap(const job *one, const job *other) {
  const job_row *a = &one->rows[0], *b = &other->rows[0];
  return a->end - a->duration < b->end && b->end - b->duration < a->end;
}

/* Jobs that overlap cannot share a machine, which is worth testing only now and then. */
static int draw_same_machine(const drawing *draw, int index) {
  const job *jobs = draw->problem->jobs;
  const int label = between(draw->random, 1, 2);
  for (int other = 0; other < index; other++)
    if (jobs[other].same_machine == label && overlap(&jobs[index], &jobs[other]))
      return one_in(draw->random, 8) ? label : UNTIED;
  return label;
}

static int draw_extra_machines(const drawing *draw, int index) {
  const instance *problem = draw->problem;
  const job *item = &problem->jobs[index];
  int extra = now_and_then(draw, SEVERAL_MACHINES, 3) ? 1 + one_in(draw->random, 5) : 0;
  int seats = problem->job_count;
  for (int other = 0; other < index; other++) {
    seats += problem->jobs[other].extra_machines;
    if (item->same_machine != UNTIED && problem->jobs[other].same_machine == item->same_machine &&
        !one_in(draw->random, 8))
      extra = problem->jobs[other].extra_machines;
  }
  /* There must be a machine for every seat, or they would not be as many as are needed. */
  return problem->source == AS_NEEDED ? SF_MIN(extra, problem->machine_count - seats) : extra;
}

static int draw_place(const drawing *draw, int odds_of_anywhere) {
  return one_in(draw->random, odds_of_anywhere)
             ? ANYWHERE
             : between(draw->random, 1, draw->problem->place_count);
}

/* Only a required job may have one. It is below -1, which would be BLANK. */
static void draw_negative_weights(const drawing *draw, job_row *row) {
  if (now_and_then(draw, WEIGHTS, 4))
    row->weight = -2 - between(draw->random, 0, draw->heaviest);
  for (int kind = 0; kind < draw->problem->kind_count; kind++)
    if (row->weight_on[kind] != BLANK && one_in(draw->random, 2))
      row->weight_on[kind] = -2 - between(draw->random, 0, draw->heaviest);
}

static void draw_job_rules(const drawing *draw, int index) {
  sf_random *random = draw->random;
  job *item = &draw->problem->jobs[index];
  if (item->required)
    draw_negative_weights(draw, &item->rows[0]);
  if (has(draw->problem, SAME_MACHINE) && !one_in(random, 4))
    item->same_machine = draw_same_machine(draw, index);
  if (has(draw->problem, ALL_OR_NONE) && !one_in(random, 4))
    item->all_or_none = between(random, 1, 2);
  item->extra_machines = draw_extra_machines(draw, index);
  if (item->current && has(draw->problem, CURRENT_LISTS))
    for (int more = item->extra_machines + !one_in(random, 4); more > 0; more--)
      item->current |= draw_name(draw);
  item->before = now_and_then(draw, JOB_BUFFERS, 2) ? between(random, 1, 3) : 0;
  item->after = now_and_then(draw, JOB_BUFFERS, 2) ? between(random, 1, 3) : 0;
  if (has(draw->problem, TRAVEL)) {
    item->start_place = draw_place(draw, 12);
    item->end_place = one_in(random, 3) ? item->start_place : draw_place(draw, 12);
  }
}

static int64_t draw_limit(const drawing *draw, period over, measure what) {
  const int more = over == PER_DAY ? 0 : 1 + has(draw->problem, SERIES);
  if (one_in(draw->random, 30))
    return 0;
  if (what == MAX_JOBS)
    return 1 + one_in(draw->random, over == PER_DAY ? 6 : 3);
  return between(draw->random, draw->longest - 1,
                 draw->longest + more * (what == MAX_TIME ? 1 : 3));
}

static void draw_machine_rules(const drawing *draw, machine_kind *kind) {
  if (now_and_then(draw, BLOCKS, 2) || (has(draw->problem, BLOCKS) && kind->first == 0))
    kind->blocks = draw_name(draw) | (one_in(draw->random, 2) ? draw_name(draw) : 0);
  for (period over = 0; over < PERIODS; over++)
    for (measure what = 0; what < MEASURES; what++)
      if (has(draw->problem, limit_feature(over, what)) && !one_in(draw->random, 6))
        kind->limits[over][what] = draw_limit(draw, over, what);
  if (has(draw->problem, DEPOTS)) {
    kind->start_place = draw_place(draw, 4);
    kind->end_place = one_in(draw->random, 2) ? kind->start_place : draw_place(draw, 3);
  }
}

/* Each pair is drawn by itself, so a detour is often quicker or cheaper, or the only way. */
static void draw_trips(const drawing *draw) {
  instance *problem = draw->problem;
  sf_random *random = draw->random;
  const bool none = one_in(random, 6), costed = one_in(random, 2);
  problem->place_count = between(random, 2, none ? 3 : MOST_PLACES);
  for (int from = 1; from <= problem->place_count; from++) {
    for (int to = 1; to <= problem->place_count; to++) {
      trip *way = &problem->trips[from][to];
      *way = (trip){BLANK, BLANK};
      if (none || (from == to ? !one_in(random, 6) : one_in(random, 3)))
        continue;
      way->time = one_in(random, 8) ? NO_WAY : between(random, 0, 3);
      if (costed && way->time != NO_WAY && !one_in(random, 5))
        way->cost = between(random, 0, 9);
    }
  }
}

void draw_rules(const drawing *draw) {
  instance *problem = draw->problem;
  if (has(problem, TRAVEL))
    draw_trips(draw);
  if (has(problem, SERIES))
    draw_series(draw);
  for (int at = 0; at < problem->job_count; at++)
    draw_job_rules(draw, at);
  for (int at = 0; at < problem->kind_count; at++)
    draw_machine_rules(draw, &problem->kinds[at]);
}
