#include "brute.h"

#include <string.h>

typedef struct {
  bool allowed;
  span time;
  int64_t weight;
} placement;

static int64_t or_else(int64_t value, int64_t fallback) {
  return value == BLANK ? fallback : value;
}

static bool is_at_work(const instance *problem, int machine, span time) {
  for (int at = 0; at < problem->closure_count; at++) {
    const closure *closed = &problem->closures[at];
    if ((closed->machines >> machine & 1) &&
        SF_MAX(time.start, closed->time.start) < SF_MIN(time.end, closed->time.end))
      return false;
  }
  const machine_kind *kind = &problem->kinds[problem->kind_of[machine]];
  for (int at = 0; at < kind->window_count; at++)
    if (kind->windows[at].start <= time.start && time.end <= kind->windows[at].end)
      return true;
  return kind->window_count == 0;
}

static placement place(const instance *problem, const job *item, int machine) {
  const int kind_index = problem->kind_of[machine];
  const machine_kind *kind = &problem->kinds[kind_index];
  for (int at = 0; at < item->row_count; at++) {
    const job_row *row = &item->rows[at];
    if (row->machines && !(row->machines >> machine & 1))
      continue;
    const int64_t duration = or_else(row->duration_on[kind_index], row->duration);
    const span time = {row->end - duration, row->end};
    const bool allowed = duration != BLANK && (!item->locked || (item->current >> machine & 1)) &&
                         !(row->needs & ~kind->tags) &&
                         or_else(row->size, 0) <= or_else(kind->capacity, INT64_MAX) &&
                         is_at_work(problem, machine, time);
    return (placement){allowed, time, or_else(row->weight_on[kind_index], or_else(row->weight, 1))};
  }
  return (placement){0};
}

/* What one machine makes of each job. */
typedef struct {
  placement placements[MOST_JOBS];
  unsigned clashes[MOST_JOBS], allowed, at_home;
  int64_t cost;
} machine_view;

static machine_view view_from(const instance *problem, int machine) {
  const machine_kind *kind = &problem->kinds[problem->kind_of[machine]];
  const int64_t buffer = or_else(kind->buffer, problem->buffer);
  machine_view view = {.cost = or_else(kind->cost, 1)};
  for (int one = 0; one < problem->job_count; one++) {
    view.placements[one] = place(problem, &problem->jobs[one], machine);
    view.allowed |= (unsigned)view.placements[one].allowed << one;
    view.at_home |= (problem->jobs[one].current >> machine & 1) << one;
    for (int other = 0; other < one; other++) {
      const span a = view.placements[one].time, b = view.placements[other].time;
      if (a.start < a.end && b.start < b.end && a.end + buffer > b.start &&
          b.end + buffer > a.start)
        view.clashes[one] |= 1U << other;
    }
  }
  return view;
}

/* Adds what the machine contributes with just these jobs; false if it cannot take them. */
static bool add_load(const machine_view *view, unsigned jobs, totals *sums) {
  if (jobs & ~view->allowed)
    return false;
  for (unsigned rest = jobs; rest; rest &= rest - 1) {
    const int one = __builtin_ctz(rest);
    if (view->clashes[one] & jobs)
      return false;
    sums->of[WEIGHT] += view->placements[one].weight;
    sums->of[MOVES] -= view->at_home >> one & 1;
  }
  sums->of[MACHINES] += jobs ? view->cost : 0;
  return true;
}

static totals nothing_placed(const instance *problem) {
  totals sums = {{0}};
  for (int at = 0; at < problem->job_count; at++)
    sums.of[MOVES] += problem->jobs[at].current != 0;
  return sums;
}

bool assess(const instance *problem, const int *schedule, totals *sums) {
  *sums = nothing_placed(problem);
  for (int machine = 0; machine < problem->machine_count; machine++) {
    unsigned jobs = 0;
    for (int at = 0; at < problem->job_count; at++)
      jobs |= (unsigned)(schedule[at] == machine) << at;
    const machine_view view = view_from(problem, machine);
    if (!add_load(&view, jobs, sums))
      return false;
  }
  return true;
}

static bool is_better(const instance *problem, const totals *one, const totals *other) {
  for (int at = 0; at < problem->objective_count; at++) {
    const objective goal = problem->objectives[at];
    if (one->of[goal] != other->of[goal])
      return advantage(goal, one->of[goal], other->of[goal]) > 0;
  }
  return false;
}

/* `best` holds, for each placeable set, its best totals on the machines so far. */
static void add_machine(const instance *problem, int machine, bool *placeable, totals *best) {
  static totals before[1 << MOST_JOBS];
  static bool was_placeable[1 << MOST_JOBS];
  const unsigned all = (1U << problem->job_count) - 1;
  memcpy(before, best, sizeof *best * (all + 1));
  memcpy(was_placeable, placeable, sizeof *placeable * (all + 1));
  const machine_view view = view_from(problem, machine);
  for (unsigned own = view.allowed; own; own = (own - 1) & view.allowed) {
    totals load = {{0}};
    if (!add_load(&view, own, &load))
      continue;
    unsigned others = 0;
    do {
      if (was_placeable[others]) {
        totals sums = before[others];
        for (int goal = 0; goal < OBJECTIVES; goal++)
          sums.of[goal] += load.of[goal];
        if (!placeable[own | others] || is_better(problem, &sums, &best[own | others]))
          best[own | others] = sums;
        placeable[own | others] = true;
      }
      others = ((others | own) + 1) & ~own & all;
    } while (others);
  }
}

void find_truth(const instance *problem, truth *answer) {
  static totals best[1 << MOST_JOBS];
  *answer = (truth){.placeable = {true}};
  best[0] = nothing_placed(problem);
  for (int machine = 0; machine < problem->machine_count; machine++)
    add_machine(problem, machine, answer->placeable, best);
  for (int at = 0; at < problem->job_count; at++) {
    const job *item = &problem->jobs[at];
    if (item->required || item->locked || problem->objectives[0] == MACHINES)
      answer->required |= 1U << at;
  }
  for (unsigned jobs = 0; jobs < 1U << problem->job_count; jobs++) {
    if (answer->placeable[jobs] && !(answer->required & ~jobs) &&
        (!answer->feasible || is_better(problem, &best[jobs], &answer->best))) {
      answer->feasible = true;
      answer->best = best[jobs];
    }
  }
}
