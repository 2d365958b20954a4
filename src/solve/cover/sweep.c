#include "solve/cover/sweep.h"

#include <string.h>

bool sf_sweep_init(sf_sweep *sweep, const sf_demand *demand, sf_arena *arena) {
  const sf_problem *problem = demand->problem;
  *sweep = (sf_sweep){.plan = SF_NEW_RAW(arena, int32_t, problem->job_count),
                      .copy = SF_NEW_RAW(arena, int32_t, problem->job_count),
                      .used = SF_NEW(arena, int32_t, problem->pool_count),
                      .order = SF_NEW_RAW(arena, sf_keyed, demand->job_count),
                      .scratch = SF_NEW_RAW(arena, sf_keyed, demand->job_count),
                      .free_from = SF_NEW_RAW(arena, sf_keyed, demand->copy_count)};
  return !arena->failed;
}

static void heap_push(sf_keyed *heap, int32_t count, sf_keyed entry) {
  int32_t at = count;
  for (; at > 0 && heap[(at - 1) / 2].key > entry.key; at = (at - 1) / 2)
    heap[at] = heap[(at - 1) / 2];
  heap[at] = entry;
}

static void heap_replace_top(sf_keyed *heap, int32_t count, sf_keyed entry) {
  int32_t at = 0;
  for (int32_t child = 1; child < count; at = child, child = 2 * at + 1) {
    child += child + 1 < count && heap[child + 1].key < heap[child].key;
    if (heap[child].key >= entry.key)
      break;
    heap[at] = heap[child];
  }
  heap[at] = entry;
}

static bool has_free_copy(const sf_sweep *sweep, const sf_demand *demand, const sf_option *option) {
  return sweep->used[option->pool] > 0 &&
         sweep->free_from[demand->first_copy[option->pool]].key <= option->start;
}

/* Of the machines in use the least versatile goes first, which keeps the others for later jobs. */
static int32_t choose(const sf_sweep *sweep, const sf_demand *demand, int32_t first, int32_t last) {
  const sf_option *options = demand->problem->options;
  int32_t chosen = SF_LEFT_OUT, fewest = INT32_MAX;
  for (int32_t index = first; index < last; index++) {
    if (has_free_copy(sweep, demand, &options[index]) &&
        sf_slot_count(demand, options[index].pool) < fewest) {
      chosen = index;
      fewest = sf_slot_count(demand, options[index].pool);
    }
  }
  return chosen != SF_LEFT_OUT ? chosen : sf_best_opening(demand, sweep->used, first, last);
}

static void place(sf_sweep *sweep, const sf_demand *demand, int32_t index) {
  const sf_option *option = &demand->problem->options[index];
  sf_keyed *heap = &sweep->free_from[demand->first_copy[option->pool]];
  int32_t *used = &sweep->used[option->pool];
  sf_keyed entry = {option->end, *used};
  if (has_free_copy(sweep, demand, option)) {
    entry.item = heap[0].item;
    heap_replace_top(heap, *used, entry);
  } else {
    heap_push(heap, (*used)++, entry);
    sweep->cost += demand->costs[option->pool];
  }
  sweep->plan[option->job] = index;
  sweep->copy[option->job] = entry.item;
  sweep->left_out--;
}

bool sf_sweep_run(sf_sweep *sweep, const sf_demand *demand, const int32_t *guide,
                  sf_effort *effort) {
  const sf_problem *problem = demand->problem;
  for (int32_t job = 0; job < problem->job_count; job++)
    sweep->plan[job] = SF_LEFT_OUT;
  memset(sweep->used, 0, sizeof *sweep->used * (size_t)problem->pool_count);
  sweep->left_out = demand->job_count;
  sweep->cost = 0;

  int32_t count = 0;
  for (int32_t at = 0; at < demand->job_count; at++) {
    const int32_t job = demand->jobs[at];
    if (!guide)
      sweep->order[count++] = (sf_keyed){demand->core_start[job], job};
    else if (guide[job] != SF_LEFT_OUT)
      sweep->order[count++] = (sf_keyed){problem->options[guide[job]].start, job};
  }
  sf_sort_keyed(sweep->order, sweep->scratch, count);

  for (int32_t at = 0; at < count; at++) {
    const int32_t job = sweep->order[at].item;
    const int32_t first = guide ? guide[job] : problem->first_option[job];
    const int32_t last = guide ? first + 1 : problem->first_option[job + 1];
    const int32_t chosen = choose(sweep, demand, first, last);
    if (chosen != SF_LEFT_OUT)
      place(sweep, demand, chosen);
    if (!sf_spend_through(effort, 40 + 3 * (last - first)))
      return false;
  }
  return true;
}
