#include "solve/slots/task.h"

#include "solve/slots/branch.h"

static bool build(const sf_window_round *round, sf_window window, sf_effort *effort,
                  sf_arena *arena, sf_packing *packing) {
  return sf_spend(effort, 3 * (int64_t)round->slots->tracks->problem->option_count) &&
         sf_packing_new(round->slots, round->plan, round->load, window, arena, packing);
}

static void record_changes(const sf_window_round *round, const sf_packing *packing,
                           const int32_t *picks, sf_window_task *task) {
  task->change_count = 0;
  task->changes = SF_NEW_RAW(&task->arena, sf_change, packing->job_count);
  for (int32_t i = 0; task->changes && i < packing->job_count; i++) {
    const sf_change change = {packing->job_origin[i], packing->picks[picks[i]].option};
    if (change.option != round->plan[change.job])
      task->changes[task->change_count++] = change;
  }
}

void sf_settle_tile(const sf_window_round *round, sf_window_task *task, sf_effort *effort) {
  sf_arena arena = sf_effort_arena(effort);
  sf_effort share = sf_effort_share(effort, task->work);
  sf_packing packing;
  sf_relaxation relaxation;
  if (build(round, (sf_window){.start = task->start, .end = task->end}, &share, &arena, &packing) &&
      sf_relaxation_new(&packing, &share, &arena, &relaxation)) {
    const sf_wide wanted = packing.ceiling - round->allowed;
    task->settled = sf_relaxation_tighten(&relaxation, wanted);
    for (int32_t row = 0; relaxation.bound <= packing.ceiling && row < packing.row_count; row++)
      round->new_rent[packing.slot_of_row[row]] = relaxation.rent[row];
    int32_t *picks = SF_NEW_RAW(&arena, int32_t, packing.job_count);
    if (task->settled && task->wants_plan && picks && relaxation.bound >= wanted &&
        sf_relaxation_find_corner(&relaxation)) {
      sf_relaxation_round(&relaxation, picks);
      record_changes(round, &packing, picks, task);
    }
  }
  effort->spent += share.spent;
  sf_arena_free(&arena);
}

typedef struct {
  bool found, finished;
  sf_wide least; /* proven of every wanted solution's loss */
} outcome;

/* One search for a solution that loses `grain` less than the plan, and no more than the window
 * allows. Returns whether allowing more could help. */
static bool search(const sf_window_round *round, sf_window window, sf_wide grain,
                   sf_window_task *task, sf_effort *effort, outcome *so_far) {
  sf_arena arena = sf_effort_arena(effort);
  sf_packing packing;
  int32_t *picks = build(round, window, effort, &arena, &packing)
                       ? SF_NEW_RAW(&arena, int32_t, packing.job_count)
                       : NULL;
  const sf_wide most = picks && packing.complete
                           ? SF_MIN(window.allowed, packing.planned_loss - grain)
                           : window.allowed;
  so_far->finished = picks != NULL;
  if (picks && most >= so_far->least) {
    const sf_branch_result result =
        sf_branch(&packing, packing.ceiling - most, grain, effort, picks);
    /* Picks that lose more than `most` were never in the packing. */
    so_far->least = SF_MAX(so_far->least, SF_MIN(packing.ceiling - result.bound, most + 1));
    so_far->found = result.found;
    so_far->finished = result.finished;
    if (result.found)
      record_changes(round, &packing, picks, task);
  }
  sf_arena_free(&arena);
  return so_far->finished && !so_far->found && most == window.allowed;
}

/* Hopes for a small loss first, since that rules out most picks and keeps the program small. */
static outcome deepen(const sf_window_round *round, sf_window_task *task, bool fixed_edge,
                      sf_effort *effort) {
  const sf_wide unit = (sf_wide)1 << round->slots->shift;
  sf_window window = {.start = task->start,
                      .end = task->end,
                      .fixed_edge = fixed_edge,
                      .counted_before = fixed_edge ? 0 : task->counted_before,
                      .reduce = true};
  sf_effort share = sf_effort_share(effort, task->work);
  outcome result = {.least = task->proven_loss};
  sf_wide hope = 2 * task->proven_loss + (sf_wide)(0.05 * round->slots->typical) + unit;
  do {
    window.allowed = SF_MIN(hope, round->allowed);
    hope = 4 * window.allowed;
  } while (search(round, window, fixed_edge ? unit : round->grain, task, &share, &result) &&
           window.allowed < round->allowed);
  effort->spent += share.spent;
  return result;
}

static bool changes_fit(const sf_window_round *round, const sf_window_task *task,
                        sf_effort *effort) {
  sf_arena arena = sf_effort_arena(effort);
  int32_t *plan = sf_plan_new(round->slots->tracks->problem, &arena);
  int32_t *load = SF_NEW_RAW(&arena, int32_t, round->slots->count + 1);
  bool fit = !arena.failed;
  if (fit) {
    sf_plan_copy(round->slots->tracks->problem, round->plan, plan);
    sf_apply_changes(task, plan);
    fit = sf_slots_load(round->slots, plan, load);
  }
  sf_arena_free(&arena);
  return fit;
}

void sf_apply_changes(const sf_window_task *task, int32_t *plan) {
  for (int32_t i = 0; i < task->change_count; i++)
    plan[task->changes[i].job] = task->changes[i].option;
}

void sf_settle_spot(const sf_window_round *round, sf_window_task *task, sf_effort *effort) {
  const bool whole = task->start == 0 && task->end == round->slots->tracks->problem->horizon;
  const outcome relaxed = deepen(round, task, whole, effort);
  task->proven_loss = relaxed.least;
  task->settled = relaxed.finished && !relaxed.found;
  if (whole || !relaxed.found)
    return;
  /* A better solution of the window is often a better plan as it stands. If it is not even with the
   * edge fixed, the loss has only moved outside. */
  task->too_narrow = task->tried && relaxed.finished;
  task->tried = true;
  if (!changes_fit(round, task, effort)) {
    task->change_count = 0;
    const outcome fixed = deepen(round, task, true, effort);
    task->too_narrow |= fixed.finished && !fixed.found;
  }
}
