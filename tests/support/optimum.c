#include "support/optimum.h"

#include "support/trial.h"

#include <string.h>

occupancy occupancy_new(const sf_problem *problem, sf_arena *arena) {
  const occupancy busy = {problem, SF_NEW(arena, int32_t, problem->pool_count * problem->horizon)};
  assert_non_null(busy.load);
  return busy;
}

bool occupancy_change(occupancy busy, int32_t option, int32_t change) {
  const sf_option *made = &busy.problem->options[option];
  int32_t *load = busy.load + made->pool * busy.problem->horizon;
  bool fits = true;
  for (int32_t time = made->start; time < made->end; time++) {
    load[time] += change;
    fits &= load[time] <= busy.problem->copies[made->pool];
  }
  return fits;
}

bool plan_is_valid(const sf_problem *problem, const int32_t *plan) {
  sf_arena arena = {0};
  const occupancy busy = occupancy_new(problem, &arena);
  bool valid = true;
  for (int32_t job = 0; valid && job < problem->job_count; job++)
    valid = plan[job] == SF_LEFT_OUT ||
            (plan[job] >= problem->first_option[job] &&
             plan[job] < problem->first_option[job + 1] && occupancy_change(busy, plan[job], 1));
  sf_arena_free(&arena);
  return valid;
}

typedef struct {
  occupancy busy;
  int32_t *plan;
  plan_visitor visit;
  void *context;
} tour;

static void visit_from(const tour *all, int32_t job, sf_wide value) {
  const sf_problem *problem = all->busy.problem;
  if (job == problem->job_count) {
    all->visit(all->context, all->plan, value);
    return;
  }
  all->plan[job] = SF_LEFT_OUT;
  if (!problem->required[job])
    visit_from(all, job + 1, value);
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++) {
    all->plan[job] = o;
    if (occupancy_change(all->busy, o, 1))
      visit_from(all, job + 1, value + problem->options[o].weight);
    occupancy_change(all->busy, o, -1);
  }
}

void for_each_plan(const sf_problem *problem, plan_visitor visit, void *context) {
  sf_arena arena = {0};
  const tour all = {occupancy_new(problem, &arena), sf_plan_new(problem, &arena), visit, context};
  visit_from(&all, 0, 0);
  sf_arena_free(&arena);
}

static void keep_best(void *context, const int32_t *plan, sf_wide value) {
  (void)plan;
  sf_wide *best = context;
  *best = SF_MAX(*best, value);
}

sf_wide brute_optimum(const sf_problem *problem) {
  sf_wide best = SF_NO_VALUE;
  for_each_plan(problem, keep_best, &best);
  return best;
}

enum { MOST_MACHINES = 16 };

typedef struct {
  struct {
    uint8_t busy_for[MOST_MACHINES]; /* ascending within each pool */
    uint64_t placed;                 /* the jobs that have options to come, modulo 64 */
  } key;
  sf_wide value;
} state;

typedef struct {
  const sf_problem *problem;
  sf_arena arena;
  int32_t first_machine[MOST_MACHINES + 1];
  int32_t *to_come; /* the options of each job */
  state *states;
  int64_t count, capacity;
} listing;

static void merge_equal_states(listing *list) {
  const uint64_t size = 4 * (uint64_t)list->count + 1;
  int32_t *table = SF_NEW(&list->arena, int32_t, size); /* each an index plus one */
  int32_t kept = 0;
  for (const state *next = list->states; next < list->states + list->count; next++) {
    uint64_t words[3];
    memcpy(words, &next->key, sizeof words);
    uint64_t slot = sf_mix(sf_mix(sf_mix(words[0]) + words[1]) + words[2]) % size;
    while (table[slot] && memcmp(&list->states[table[slot] - 1].key, words, sizeof words) != 0)
      slot = (slot + 1) % size;
    if (!table[slot])
      table[slot] = ++kept;
    else if (list->states[table[slot] - 1].value >= next->value)
      continue;
    list->states[table[slot] - 1] = *next;
  }
  list->count = kept;
  sf_arena_release(&list->arena, table);
}

static void offer_option(listing *list, const sf_option *option) {
  const uint64_t bit = (uint64_t)1 << option->job % 64;
  const int32_t first = list->first_machine[option->pool];
  assert_true(option->end - option->start <= UINT8_MAX);
  assert_true(SF_RESERVE(&list->arena, list->states, list->capacity, 2 * list->count));
  for (int64_t i = list->count - 1; i >= 0; i--) {
    state taken = list->states[i];
    if (taken.key.placed & bit || taken.key.busy_for[first] > 0)
      continue;
    int32_t machine = first;
    for (; machine + 1 < list->first_machine[option->pool + 1] &&
           taken.key.busy_for[machine + 1] < option->end - option->start;
         machine++)
      taken.key.busy_for[machine] = taken.key.busy_for[machine + 1];
    taken.key.busy_for[machine] = (uint8_t)(option->end - option->start);
    taken.key.placed |= bit;
    taken.value += option->weight;
    list->states[list->count++] = taken;
  }
  if (--list->to_come[option->job] > 0)
    return;
  int64_t kept = 0;
  for (int64_t i = 0; i < list->count; i++)
    if (list->states[i].key.placed & bit || !list->problem->required[option->job]) {
      list->states[kept] = list->states[i];
      list->states[kept++].key.placed &= ~bit;
    }
  list->count = kept;
  merge_equal_states(list);
}

static void pass_time(listing *list) {
  for (int64_t i = 0; i < list->count; i++)
    for (int32_t machine = 0; machine < list->first_machine[list->problem->pool_count]; machine++)
      if (list->states[i].key.busy_for[machine] > 0)
        list->states[i].key.busy_for[machine]--;
  merge_equal_states(list);
}

sf_wide swept_optimum(const sf_problem *problem) {
  listing list = {.problem = problem, .count = 1, .capacity = 1};
  list.states = SF_NEW(&list.arena, state, 1);
  list.to_come = SF_NEW(&list.arena, int32_t, problem->job_count);
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    assert_true(list.first_machine[pool] + problem->copies[pool] <= MOST_MACHINES);
    list.first_machine[pool + 1] = list.first_machine[pool] + problem->copies[pool];
  }
  for (int32_t job = 0; job < problem->job_count; job++) {
    list.to_come[job] = problem->first_option[job + 1] - problem->first_option[job];
    if (problem->required[job] && list.to_come[job] == 0)
      list.count = 0;
  }
  int32_t oldest = 0; /* the first job with options to come */
  for (int32_t time = 0; time <= problem->horizon; time++) {
    while (oldest < problem->job_count && list.to_come[oldest] == 0)
      oldest++;
    const int32_t end = problem->first_option[SF_MIN(oldest + 64, problem->job_count)];
    for (int32_t o = problem->first_option[oldest]; o < end; o++)
      if (problem->options[o].start == time)
        offer_option(&list, &problem->options[o]);
    pass_time(&list);
  }
  assert_int_equal(oldest, problem->job_count);
  sf_wide best = SF_NO_VALUE;
  for (int64_t i = 0; i < list.count; i++)
    best = SF_MAX(best, list.states[i].value);
  sf_arena_free(&list.arena);
  return best;
}
