#include "solve/slots/windows.h"

#include "solve/greedy.h"
#include "solve/slots/task.h"

#include <math.h>
#include <string.h>

enum { TILE_OPTIONS = 16000, TILE_LENGTHS = 24, MARGIN_LENGTHS = 2, FIRST_WORK = 1000000000 };

typedef enum { TILES, SEAMS, SPOTS } phase_kind;

struct sf_windows {
  sf_slots *slots;
  sf_standing *standing;
  sf_window_round round;
  int32_t *plan, *load;
  int32_t horizon, margin, tile;
  phase_kind phase;
  int64_t work;
  int32_t *covered; /* each time: whether it lies in a spot */
  sf_window_task *tasks, *previous;
  int32_t task_count, previous_count;
};

static int64_t mean_length(const sf_problem *problem) {
  int64_t length = 0;
  for (int32_t o = 0; o < problem->option_count; o++)
    length += problem->options[o].end - problem->options[o].start;
  return length / problem->option_count + 1;
}

static int32_t tile_length(const sf_problem *problem) {
  const int64_t tile =
      SF_MAX(TILE_LENGTHS * mean_length(problem),
             (int64_t)problem->horizon * (int64_t)TILE_OPTIONS / problem->option_count);
  return 2 * tile > problem->horizon ? problem->horizon : (int32_t)tile;
}

double sf_windows_step_work(const sf_slots *slots) {
  const sf_problem *problem = slots->tracks->problem;
  const double picks = 1 + (double)problem->option_count / problem->job_count;
  const double band =
      fmin(slots->count, 2.5 * slots->count * (double)mean_length(problem) / problem->horizon);
  return (5 * picks * (picks + 12) * problem->job_count + band * (band / 8 + 15) * slots->count) *
         tile_length(problem) / problem->horizon;
}

sf_windows *sf_windows_new(sf_slots *slots, sf_standing *standing, sf_arena *arena) {
  const sf_problem *problem = slots->tracks->problem;
  sf_windows *windows = SF_NEW(arena, sf_windows, 1);
  if (!windows)
    return NULL;
  const int64_t length = mean_length(problem);
  *windows = (sf_windows){.slots = slots,
                          .standing = standing,
                          .horizon = problem->horizon,
                          .margin = (int32_t)SF_MIN(problem->horizon, MARGIN_LENGTHS * length),
                          .tile = tile_length(problem),
                          .work = FIRST_WORK};
  const int32_t most_tasks = problem->horizon / windows->margin + 3;
  windows->plan = sf_plan_new(problem, arena);
  windows->load = SF_NEW_RAW(arena, int32_t, slots->count + 1);
  windows->covered = SF_NEW(arena, int32_t, problem->horizon + 1);
  windows->tasks = SF_NEW(arena, sf_window_task, most_tasks);
  windows->previous = SF_NEW(arena, sf_window_task, most_tasks);
  windows->round = (sf_window_round){.slots = slots,
                                     .plan = windows->plan,
                                     .load = windows->load,
                                     .new_rent = SF_NEW_RAW(arena, sf_wide, slots->count)};
  return arena->failed ? NULL : windows;
}

/* On a small problem other engines may be quicker, and must not wait long for their turn. */
static int64_t first_spot_work(const sf_windows *windows) {
  return SF_MIN(FIRST_WORK, 60000 * (int64_t)windows->slots->tracks->problem->option_count);
}

static void add_task(sf_windows *windows, int64_t start, int64_t end) {
  const int32_t before = windows->task_count > 0 ? windows->tasks[windows->task_count - 1].end : 0;
  windows->tasks[windows->task_count++] =
      (sf_window_task){.start = (int32_t)SF_MAX(0, start),
                       .end = (int32_t)SF_MIN(windows->horizon, end),
                       .counted_before = before,
                       .wants_plan = windows->phase == TILES,
                       .work = windows->phase == SPOTS ? first_spot_work(windows) : windows->work};
}

/* Tiles end where rent is cheapest, since there they hardly affect each other. */
static void lay_tiles(sf_windows *windows, sf_effort *effort) {
  const sf_slots *slots = windows->slots;
  sf_arena arena = sf_effort_arena(effort);
  double *rent_before = SF_NEW(&arena, double, windows->horizon + 1);
  for (int32_t slot = 0; rent_before && slot < slots->count; slot++)
    rent_before[slots->time[slot] + 1] += sf_to_double(slots->rent[slot]) * slots->copies[slot];
  for (int32_t time = 0; rent_before && time < windows->horizon; time++)
    rent_before[time + 1] += rent_before[time];
  const int32_t reach = windows->margin;
  const int64_t tile = windows->tile;
  int32_t start = 0;
  while (rent_before && start + 2 * tile <= windows->horizon) {
    int32_t cut = start + windows->tile / 2;
    for (int32_t time = cut; time <= SF_MIN(start + 2 * tile, windows->horizon - tile / 2); time++)
      if (rent_before[time + reach] - rent_before[time - reach] <
          rent_before[cut + reach] - rent_before[cut - reach])
        cut = time;
    add_task(windows, start, cut);
    start = cut;
  }
  add_task(windows, start, windows->horizon);
  sf_arena_free(&arena);
}

static void lay_seams(sf_windows *windows) {
  for (int32_t i = 1; i < windows->previous_count; i++)
    add_task(windows, windows->previous[i].start - windows->tile / 4,
             windows->previous[i].start + windows->tile / 4);
}

static void cover(sf_windows *windows, int64_t start, int64_t end) {
  windows->covered[SF_MAX(0, start)]++;
  windows->covered[SF_MIN(windows->horizon, end)]--;
}

static void cover_losses(sf_windows *windows) {
  const sf_slots *slots = windows->slots;
  const sf_problem *problem = slots->tracks->problem;
  const sf_wide noise = (sf_wide)1 << slots->shift >> 10;
  const int64_t margin = windows->margin;
  for (int32_t slot = 0; slot < slots->count; slot++)
    if (windows->load[slot] < slots->copies[slot] && slots->rent[slot] > noise)
      cover(windows, slots->time[slot] - margin, slots->time[slot] + margin);
  for (int32_t j = 0; j < problem->job_count; j++)
    if (slots->profit[j] - sf_option_profit(slots, windows->plan[j]) > noise) {
      const sf_option *option = &problem->options[problem->first_option[j]];
      const int64_t middle = ((int64_t)option->start + option->end) / 2;
      cover(windows, middle - margin, middle + margin);
    }
}

/* A proof still stands if its window, and the jobs whose loss it counts, are the same. */
static void inherit_proofs(sf_windows *windows) {
  for (int32_t i = 0, old = 0; i < windows->task_count; i++) {
    sf_window_task *task = &windows->tasks[i];
    while (old < windows->previous_count && windows->previous[old].start < task->start)
      old++;
    const sf_window_task *before = &windows->previous[old];
    if (old < windows->previous_count && before->start == task->start && before->end == task->end &&
        before->counted_before == task->counted_before) {
      task->proven_loss = before->proven_loss;
      task->settled = before->settled;
      task->tried = before->tried;
      task->work = SF_MIN(2 * before->work, INT64_MAX / 4);
    }
  }
}

static void find_spots(sf_windows *windows) {
  const sf_standing *standing = windows->standing;
  memset(windows->covered, 0, ((size_t)windows->horizon + 1) * sizeof *windows->covered);
  bool all_settled = windows->previous_count > 0;
  for (int32_t i = 0; i < windows->previous_count; i++)
    all_settled &= windows->previous[i].settled;
  for (int32_t i = 0; i < windows->previous_count; i++) {
    const sf_window_task *task = &windows->previous[i];
    const int64_t growth =
        task->too_narrow || all_settled ? windows->margin + (task->end - task->start) / 8 : 0;
    cover(windows, task->start - growth, task->end + growth);
  }
  cover_losses(windows);
  if (windows->horizon < 10 * (int64_t)windows->margin || standing->value == SF_NO_VALUE)
    cover(windows, 0, windows->horizon);
  for (int32_t time = 0, depth = 0, start = 0; time <= windows->horizon; time++) {
    start = depth == 0 ? time : start;
    depth += windows->covered[time];
    if (depth == 0 && time > start)
      add_task(windows, start, time);
  }
  if (windows->task_count == 0)
    add_task(windows, 0, windows->horizon);
  inherit_proofs(windows);
}

int32_t sf_windows_open_round(sf_windows *windows, sf_effort *effort) {
  const sf_slots *slots = windows->slots;
  sf_plan_copy(slots->tracks->problem, windows->standing->plan, windows->plan);
  sf_slots_load(slots, windows->plan, windows->load);
  windows->round.allowed = slots->bound - (sf_wanted(windows->standing) << slots->shift);
  windows->task_count = 0;
  memcpy(windows->round.new_rent, slots->rent, (size_t)slots->count * sizeof *slots->rent);
  if (windows->phase == TILES)
    lay_tiles(windows, effort);
  else if (windows->phase == SEAMS)
    lay_seams(windows);
  else
    find_spots(windows);
  windows->round.grain = ((sf_wide)1 << slots->shift) / (windows->task_count + 4) + 1;
  for (int32_t i = 0; i < windows->task_count; i++)
    windows->tasks[i].arena = sf_effort_arena(effort);
  effort->spent += 20 * (int64_t)slots->tracks->problem->option_count;
  return windows->task_count;
}

void sf_windows_run_task(sf_windows *windows, int32_t index, sf_effort *effort) {
  sf_window_task *task = &windows->tasks[index];
  if (windows->phase != SPOTS)
    sf_settle_tile(&windows->round, task, effort);
  else if (!task->settled)
    sf_settle_spot(&windows->round, task, effort);
}

/* The tiles' rounded solutions may clash, so they are only a hint to the greedy. */
static void close_tiles(sf_windows *windows, sf_effort *effort) {
  sf_slots *slots = windows->slots;
  memcpy(slots->rent, windows->round.new_rent, (size_t)slots->count * sizeof *slots->rent);
  sf_slots_evaluate(slots);
  bool solved = true;
  for (int32_t i = 0; i < windows->task_count; i++) {
    const sf_window_task *task = &windows->tasks[i];
    solved &= task->settled;
    sf_apply_changes(task, windows->plan);
  }
  sf_greedy_fill(slots->tracks, effort, windows->plan);
  sf_offer_plan(windows->standing, slots->tracks, windows->plan, effort);
  if (!solved)
    windows->work = SF_MIN(4 * windows->work, INT64_MAX / 16);
  else
    windows->phase = windows->phase == TILES && windows->task_count > 1 ? SEAMS : SPOTS;
  windows->previous_count = windows->phase == SEAMS && !solved ? windows->previous_count : 0;
}

/* Returns the loss that every plan is proven to have. */
static sf_wide close_spots(sf_windows *windows, sf_effort *effort) {
  sf_wide loss = 0;
  for (int32_t i = 0; i < windows->task_count; i++) {
    sf_window_task *task = &windows->tasks[i];
    if (task->change_count > 0) {
      sf_plan_copy(windows->slots->tracks->problem, windows->standing->plan, windows->plan);
      sf_apply_changes(task, windows->plan);
      if (sf_slots_load(windows->slots, windows->plan, windows->load))
        sf_offer_plan(windows->standing, windows->slots->tracks, windows->plan, effort);
    }
    loss += task->proven_loss;
  }
  /* The proofs speak only of wanted plans. */
  return SF_MIN(loss, windows->round.allowed + 1);
}

void sf_windows_close_round(sf_windows *windows, sf_effort *effort) {
  const sf_slots *slots = windows->slots;
  const phase_kind phase = windows->phase;
  sf_wide loss = 0;
  if (phase == SPOTS)
    loss = close_spots(windows, effort);
  else
    close_tiles(windows, effort);
  for (int32_t i = 0; i < windows->task_count; i++)
    sf_arena_free(&windows->tasks[i].arena);
  if (phase == SPOTS || (phase == TILES && windows->phase == SEAMS)) {
    sf_window_task *done = windows->tasks;
    windows->tasks = windows->previous;
    windows->previous = done;
    windows->previous_count = windows->task_count;
  }
  sf_tighten(windows->standing, sf_slots_value_bound(slots, loss));
}
