#include "solve/ties/gaps.h"

#include "solve/core/rules.h"
#include "solve/ties/board.h"

typedef struct {
  sf_board board;
  int32_t *trial;
  sf_wide earned;
  sf_budget *budget;
} filler;

static bool is_worthless(const sf_problem *problem, sf_range party) {
  bool worthless = problem->first_option[party.first] < problem->first_option[party.first + 1];
  for (int32_t j = party.first; worthless && j < party.first + party.count; j++)
    worthless = sf_best_weight(problem, j) == 0;
  return worthless;
}

/* On a machine with room that costs nothing more, after passing over so many. */
static bool place(sf_board *board, int32_t job, int32_t passed) {
  const sf_problem *problem = board->problem;
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++) {
    const int32_t pool = problem->options[o].pool, first = board->pools[pool].first;
    const bool is_free = sf_cost_of_copy(problem, pool) == 0;
    for (int32_t shelf = first;
         problem->options[o].weight == 0 && shelf < first + board->pools[pool].in_reach; shelf++)
      if ((is_free || board->shelves[shelf].jobs > 0) && sf_board_has_room(board, o, shelf) &&
          passed-- == 0)
        return sf_board_place(board, o, shelf);
  }
  return false;
}

/* The board knows nothing of lanes, so under their rules the whole plan is judged. */
static bool keeps_lanes(filler *f) {
  const sf_problem *problem = f->board.problem;
  if (!(problem->ties->rules & SF_LANE_RULES))
    return true;
  sf_arena arena = sf_budget_arena(f->budget);
  const sf_assessment found = sf_board_save(&f->board, f->board.option, f->trial)
                                  ? sf_assess_plan(problem, f->trial, &arena)
                                  : (sf_assessment){0};
  sf_arena_free(&arena);
  f->board.work += 100 * (int64_t)problem->job_count;
  const bool keeps = found.valid && found.earned >= f->earned;
  f->earned = keeps ? found.earned : f->earned;
  return keeps;
}

static void try_party(filler *f, sf_range party) {
  const sf_wide before = f->board.value;
  for (int32_t passed = 0; sf_spend(f->budget, f->board.work); passed++) {
    f->board.work = 0;
    int32_t count = 0;
    while (count < party.count && place(&f->board, party.first + count, count == 0 ? passed : 0))
      count++;
    if (count == 0 || (count == party.count && f->board.value >= before && keeps_lanes(f)))
      return;
    while (count > 0)
      sf_board_remove(&f->board, party.first + --count);
  }
}

void sf_fill_tied_gaps(const sf_problem *problem, int32_t *plan, sf_budget *budget) {
  sf_arena arena = sf_budget_arena(budget);
  filler f = {.budget = budget};
  for (int32_t j = 0; j < problem->job_count && !arena.failed; j += problem->ties->party[j].count) {
    if (plan[j] != SF_LEFT_OUT || !is_worthless(problem, problem->ties->party[j]))
      continue;
    if (!f.trial) {
      f.earned = sf_assess_plan(problem, plan, &arena).earned;
      f.trial = sf_plan_new(problem, &arena);
      if (!sf_board_start(&f.board, problem, true, &arena) || !sf_board_load(&f.board, plan))
        break;
    }
    try_party(&f, problem->ties->party[j]);
  }
  if (f.trial && !arena.failed && sf_board_save(&f.board, f.board.option, f.trial))
    sf_plan_copy(problem, f.trial, plan);
  sf_arena_free(&arena);
}
