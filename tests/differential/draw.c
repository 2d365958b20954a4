#include "draw.h"

void draw_order(sf_random *random, int *order, int count) {
  for (int at = 0; at < count; at++) {
    const int other = between(random, 0, at);
    order[at] = at;
    order[at] = order[other];
    order[other] = at;
  }
}

/* Huge numbers differ only in bits that a double cannot hold. */
static int64_t draw_amount(const drawing *draw, int most) {
  const int64_t small = between(draw->random, 0, most);
  if (!has(draw->problem, HUGE_NUMBERS) || one_in(draw->random, 8))
    return small;
  return small + ((int64_t)between(draw->random, 1, 3) << 56);
}

/* Huge costs and huge weights in one list of objectives are past the stated limits. */
static int64_t draw_cost(const drawing *draw) {
  return ranks_by(draw->problem, WEIGHT) ? between(draw->random, 0, 5) : draw_amount(draw, 5);
}

static unsigned draw_tags(const drawing *draw) {
  return (unsigned)between(draw->random, 0, (1 << TAGS) - 1);
}

static void draw_kind(const drawing *draw, machine_kind *kind) {
  sf_random *random = draw->random;
  if (has(draw->problem, NEEDS))
    kind->tags = draw_tags(draw) | 1U << between(random, 0, TAGS - 1);
  kind->capacity = now_and_then(draw, CAPACITIES, 2) ? between(random, 1, 5) : BLANK;
  kind->cost = has(draw->problem, COSTS) ? draw_cost(draw) : BLANK;
  kind->buffer = now_and_then(draw, OWN_BUFFERS, 2) ? between(random, 0, 3) : BLANK;
  for (int at = 0; at < PERIODS * MEASURES; at++)
    kind->limits[at / MEASURES][at % MEASURES] = BLANK;
  kind->window_count = now_and_then(draw, WINDOWS, 2) ? between(random, 1, MOST_SPANS) : 0;
  int64_t time = between(random, 0, draw->horizon / 2);
  for (int at = 0; at < kind->window_count; at++) {
    kind->windows[at] = (span){time, time + between(random, 1, draw->horizon + draw->longest)};
    time = kind->windows[at].end + between(random, 1, 3);
  }
}

static void draw_machines(const drawing *draw) {
  instance *problem = draw->problem;
  const bool few = problem->ruled && problem->source != AS_NEEDED;
  const int most = few ? between(draw->random, 3, 4 + requires_all(problem)) : MOST_MACHINES;
  int kinds = one_in(draw->random, 8) ? 1 : between(draw->random, 2, MOST_KINDS);
  if (problem->source == AS_NEEDED)
    kinds = MOST_KINDS;
  while (problem->kind_count < kinds && problem->machine_count < most) {
    machine_kind *kind = &problem->kinds[problem->kind_count];
    const int count = has(problem, COPIES) ? between(draw->random, 1, 3) : 1;
    kind->first = problem->machine_count;
    kind->count = SF_MIN(count, most - problem->machine_count);
    draw_kind(draw, kind);
    for (int copy = 0; copy < kind->count; copy++)
      problem->kind_of[problem->machine_count++] = problem->kind_count;
    problem->kind_count++;
  }
}

unsigned draw_name(const drawing *draw) {
  const instance *problem = draw->problem;
  const int machine = between(draw->random, 0, problem->machine_count - 1);
  return one_in(draw->random, 3) ? 1U << machine
                                 : copies_of(&problem->kinds[problem->kind_of[machine]]);
}

static unsigned draw_list(const drawing *draw) {
  unsigned machines = 0;
  for (int names = between(draw->random, 1, 4); names > 0; names--)
    machines |= draw_name(draw);
  return machines;
}

static int64_t draw_duration(const drawing *draw) {
  return now_and_then(draw, ZERO_LENGTHS, 5) ? 0 : between(draw->random, 1, draw->longest);
}

static void draw_row(const drawing *draw, job_row *row) {
  const instance *problem = draw->problem;
  sf_random *random = draw->random;
  row->end = draw->longest + between(random, 0, draw->horizon);
  row->duration = draw_duration(draw);
  row->weight =
      has(problem, WEIGHTS) && !one_in(random, 10) ? draw_amount(draw, draw->heaviest) : BLANK;
  row->size = now_and_then(draw, CAPACITIES, 2) ? between(random, 0, 4) : BLANK;
  row->needs = now_and_then(draw, NEEDS, 2) ? draw_tags(draw) >> 1 : 0;
  if (problem->source == FROM_JOBS || (has(problem, LISTS) && !one_in(random, 5)))
    row->machines = draw_list(draw);
  bool has_own_duration = false;
  for (int kind = 0; kind < problem->kind_count; kind++) {
    const bool listed = !row->machines || (row->machines & copies_of(&problem->kinds[kind]));
    const bool own = listed && has(problem, OWN_DURATIONS) && !one_in(random, 4);
    row->duration_on[kind] = own ? draw_duration(draw) : BLANK;
    row->weight_on[kind] =
        listed && now_and_then(draw, OWN_WEIGHTS, 2) ? draw_amount(draw, draw->heaviest) : BLANK;
    has_own_duration |= own;
  }
  if (has_own_duration && one_in(random, 2))
    row->duration = BLANK;
}

static void draw_job(const drawing *draw, job *item) {
  item->row_count = 1;
  draw_row(draw, &item->rows[0]);
  if (item->rows[0].machines && now_and_then(draw, SEVERAL_ROWS, 2)) {
    draw_row(draw, &item->rows[1]);
    item->rows[1].machines &= ~item->rows[0].machines;
    item->row_count += item->rows[1].machines != 0;
  }
  item->required = now_and_then(draw, REQUIRED, 3);
  if (has(draw->problem, CURRENT) && !one_in(draw->random, 4)) {
    item->current = draw_name(draw);
    item->locked = now_and_then(draw, LOCKS, 6);
  }
}

static void draw_features(sf_random *random, instance *problem) {
  const int odds = between(random, 2, 6);
  for (int at = 0; at < PLAIN_FEATURES; at++)
    if (one_in(random, at == WEIGHTS || at == LISTS || at == CURRENT ? 2 : odds))
      problem->features |= bit((feature)at);
  if (has(problem, HUGE_NUMBERS))
    problem->features |= bit(WEIGHTS);
  if (has(problem, SEVERAL_ROWS))
    problem->features |= bit(LISTS);
  if (!one_in(random, 6))
    return;
  problem->source = one_in(random, 2) ? FROM_COUNT : FROM_JOBS;
  problem->features &=
      ~(bit(NEEDS) | bit(CAPACITIES) | bit(COPIES) | bit(COSTS) | bit(OWN_BUFFERS) | bit(WINDOWS));
  /* Only machines that some list names are sure to exist. */
  if (problem->source == FROM_JOBS)
    problem->features &= ~(bit(CLOSURES) | bit(CURRENT) | bit(OWN_DURATIONS) | bit(OWN_WEIGHTS));
}

void draw_outline(sf_random *random, bool ruled, instance *problem) {
  *problem = (instance){.ruled = ruled};
  draw_features(random, problem);
  const int known = ruled ? OBJECTIVES : PLAIN_OBJECTIVES;
  int order[OBJECTIVES];
  draw_order(random, order, known);
  problem->objective_count = between(random, 1, SF_MIN(known, MOST_LISTED));
  for (int at = 0; at < known; at++)
    problem->objectives[at] = (objective)order[at];
  if (one_in(random, 4)) {
    problem->objectives[0] = WEIGHT;
    problem->objective_count = 1;
  }
  if (ruled)
    draw_ruled_outline(random, problem);
}

static int draw_job_count(sf_random *random, const instance *problem) {
  if (problem->source == AS_NEEDED)
    return between(random, 2, MOST_KINDS);
  if (one_in(random, 8))
    return between(random, 1, 5);
  return problem->ruled ? between(random, 4, MOST_RULED_JOBS) : between(random, 6, MOST_JOBS);
}

void draw_details(sf_random *random, instance *problem) {
  drawing draw = {.random = random, .problem = problem};
  problem->job_count = draw_job_count(random, problem);
  draw.longest = between(random, 2, problem->ruled ? DAY / 2 : 9);
  draw.heaviest = one_in(random, 2) ? 3 : 100;
  /* Where every job is required, a crowded horizon would leave only conflicts to test. */
  const int crowded = problem->ruled ? 12 : 16, roomy = problem->ruled ? 20 : 40;
  draw.horizon = between(random, 2, requires_all(problem) ? roomy : crowded);
  draw_machines(&draw);
  problem->buffer = has(problem, BUFFER) ? between(random, 1, 2) : 0;
  problem->closure_count = has(problem, CLOSURES) ? between(random, 1, MOST_SPANS) : 0;
  for (int at = 0; at < problem->closure_count; at++) {
    const int start = between(random, 0, draw.horizon + draw.longest);
    problem->closures[at].machines = draw_name(&draw);
    problem->closures[at].time = (span){start, start + between(random, 1, 4)};
  }
  for (int at = 0; at < problem->job_count; at++)
    draw_job(&draw, &problem->jobs[at]);
  if (problem->ruled)
    draw_rules(&draw);
}
