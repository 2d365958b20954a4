#include "solve/core/naming.h"

#include "base/sort.h"
#include "solve/core/colouring.h"

enum { NONE = -1, MOST_CANDIDATES = 512 };

void sf_plan_of_machines(const sf_problem *problem, const sf_pools *pools, const int32_t *machines,
                         int32_t *plan) {
  for (int32_t j = 0; j < problem->job_count; j++) {
    plan[j] =
        machines[j] < 0 ? SF_LEFT_OUT : sf_option_in_pool(problem, j, pools->pool_of[machines[j]]);
    if (problem->homes)
      plan[problem->job_count + j] = plan[j] == SF_LEFT_OUT ? SLOTFIT_NO_MACHINE : machines[j];
  }
}

/* A colouring in order of start. A resident is a job whose one home lies in its planned pool. */
typedef struct {
  const sf_problem *problem;
  const sf_pools *pools;
  const sf_range *homes;
  const int32_t *plan;
  int32_t *free_from;      /* of each machine; INT32_MAX if it is not to be used */
  int32_t *next_resident;  /* of each machine: the first that is still to come */
  int32_t *later_resident; /* of each resident */
  int32_t *cursor;         /* of each pool: where the last search for a free machine ended */
} colouring;

static const sf_option *planned(const colouring *c, int32_t job) {
  return &c->problem->options[c->plan[job]];
}

static bool is_resident(const colouring *c, int32_t job) {
  return c->homes[job].count == 1 &&
         c->pools->pool_of[c->homes[job].first] == planned(c, job)->pool;
}

/* Lower is better: the fewest residents put out, and then the least idle time before the next. */
static int64_t disturbance(const colouring *c, int32_t machine, int32_t end) {
  int64_t residents = 0;
  for (int32_t j = c->next_resident[machine]; j != NONE; j = c->later_resident[j], residents++)
    if (planned(c, j)->start >= end)
      return (residents << 32) + planned(c, j)->start;
  return (residents << 32) + c->problem->horizon;
}

/* The best free machine of the job's pool, within `range` unless that is empty; or NONE. */
static int32_t choose_machine(const colouring *c, const sf_option *option, sf_range range) {
  const int32_t first = c->pools->first_member[option->pool];
  const int32_t count =
      range.count ? range.count : c->pools->first_member[option->pool + 1] - first;
  int32_t best = NONE, at = c->cursor[option->pool] % count;
  int64_t least = INT64_MAX;
  for (int32_t tried = 0; tried < count && (best == NONE || tried < MOST_CANDIDATES); tried++) {
    at = at + 1 < count ? at + 1 : 0;
    const int32_t machine = range.count ? range.first + at : c->pools->members[first + at];
    if (c->free_from[machine] > option->start || c->pools->pool_of[machine] != option->pool)
      continue;
    const int64_t cost = disturbance(c, machine, option->end);
    best = cost < least ? machine : best;
    least = SF_MIN(least, cost);
  }
  c->cursor[option->pool] = count > MOST_CANDIDATES ? at : c->cursor[option->pool];
  return best;
}

/* Each pool keeps the machines that are home to the most jobs. */
static void close_spare_machines(const colouring *c, int32_t machine_count, sf_arena *arena) {
  sf_problem pooled = *c->problem;
  pooled.homes = NULL;
  int32_t *needed = sf_peak_loads(&pooled, c->plan, pooled.pool_count, arena);
  sf_keyed *order = SF_NEW(arena, sf_keyed, 2 * (int64_t)machine_count + 1);
  if (arena->failed)
    return;
  for (int32_t j = 0; j < pooled.job_count; j++) {
    order[c->homes[j].first].key--;
    order[c->homes[j].first + c->homes[j].count].key++;
  }
  for (int32_t machine = 0; machine < machine_count; machine++)
    order[machine] =
        (sf_keyed){order[machine].key + (machine ? order[machine - 1].key : 0), machine};
  sf_sort_keyed(order, order + machine_count, machine_count);
  for (int32_t i = 0; i < machine_count; i++)
    if (needed[c->pools->pool_of[order[i].item]]-- <= 0)
      c->free_from[order[i].item] = INT32_MAX;
}

static void colour_towards_homes(colouring *c, sf_arena *arena, int32_t *machines) {
  const int32_t jobs = c->problem->job_count;
  const int32_t machine_count = c->pools->first_member[c->pools->count];
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)jobs);
  c->free_from = SF_NEW(arena, int32_t, machine_count);
  c->next_resident = SF_NEW_RAW(arena, int32_t, machine_count);
  c->later_resident = SF_NEW_RAW(arena, int32_t, jobs);
  c->cursor = SF_NEW(arena, int32_t, c->pools->count);
  if (!arena->failed && c->problem->costs)
    close_spare_machines(c, machine_count, arena);
  if (arena->failed)
    return;
  for (int32_t machine = 0; machine < machine_count; machine++)
    c->next_resident[machine] = NONE;
  int32_t count = 0;
  for (int32_t j = 0; j < jobs; j++) {
    machines[j] = SLOTFIT_NO_MACHINE;
    if (c->plan[j] != SF_LEFT_OUT)
      order[count++] = (sf_keyed){2 * (int64_t)planned(c, j)->start + !is_resident(c, j), j};
  }
  sf_sort_keyed(order, order + count, count);
  for (int32_t i = count - 1; i >= 0; i--)
    if (is_resident(c, order[i].item)) {
      c->later_resident[order[i].item] = c->next_resident[c->homes[order[i].item].first];
      c->next_resident[c->homes[order[i].item].first] = order[i].item;
    }
  for (int32_t i = 0; i < count; i++) {
    const int32_t job = order[i].item;
    if (is_resident(c, job))
      c->next_resident[c->homes[job].first] = c->later_resident[job];
    machines[job] = choose_machine(c, planned(c, job), c->homes[job]);
    if (machines[job] == NONE)
      machines[job] = choose_machine(c, planned(c, job), (sf_range){0});
    assert(machines[job] != NONE);
    c->free_from[machines[job]] = planned(c, job)->end;
  }
}

bool sf_name_machines(const sf_problem *problem, const sf_pools *pools, const sf_range *homes,
                      const int32_t *plan, int32_t *machines) {
  if (homes) {
    sf_arena arena = {0};
    colouring c = {.problem = problem, .pools = pools, .homes = homes, .plan = plan};
    colour_towards_homes(&c, &arena, machines);
    const bool named = !arena.failed;
    sf_arena_free(&arena);
    return named;
  }
  if (!sf_colour(problem, plan, NULL, machines))
    return false;
  for (int32_t j = 0; j < problem->job_count; j++)
    machines[j] =
        plan[j] == SF_LEFT_OUT
            ? SLOTFIT_NO_MACHINE
            : pools->members[pools->first_member[problem->options[plan[j]].pool] + machines[j]];
  return true;
}
