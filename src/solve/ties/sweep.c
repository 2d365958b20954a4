#include "solve/ties/sweep.h"

#include "base/sort.h"
#include "solve/ties/board.h"

/* The first slot from `from` on that is claimed; one past the horizon if the shelf is not in use.
 */
static int32_t next_claim(sf_board *board, const sf_shelf *shelf, int32_t from) {
  enum { FAR = 16 }; /* words; beyond that, all claims are alike */
  const int32_t horizon = board->problem->horizon;
  for (int32_t word = from / 64; shelf->jobs > 0 && word <= SF_MIN(horizon / 64, from / 64 + FAR);
       word++) {
    const uint64_t later =
        shelf->full[word] & (word == from / 64 ? UINT64_MAX << from % 64 : UINT64_MAX);
    board->work++;
    if (later)
      return 64 * word + __builtin_ctzll(later);
  }
  return horizon + (shelf->jobs == 0);
}

static bool place_in_pool(sf_board *board, int32_t option) {
  const sf_pool_shelves *pool = &board->pools[board->problem->options[option].pool];
  const sf_claims claims = sf_claims_of(board->problem->ties, option);
  int32_t best = SF_NO_SHELF, soonest = INT32_MAX;
  for (int32_t shelf = pool->first; shelf < pool->first + pool->in_reach; shelf++)
    if (sf_board_has_room(board, option, shelf)) {
      const int32_t next = next_claim(board, &board->shelves[shelf],
                                      claims.first < claims.end ? claims.first->end : 0);
      best = next < soonest ? shelf : best;
      soonest = SF_MIN(soonest, next);
    }
  return best != SF_NO_SHELF && sf_board_place(board, option, best);
}

bool sf_sweep_onto_machines(const sf_problem *problem, int32_t *plan, sf_budget *budget) {
  sf_arena arena = sf_budget_arena(budget);
  sf_keyed *order = SF_NEW_RAW(&arena, sf_keyed, 2 * (int64_t)problem->job_count);
  sf_board board;
  bool goes_on = order && sf_board_start(&board, problem, false, &arena);
  int32_t count = 0;
  for (int32_t j = 0; goes_on && j < problem->job_count; j++)
    if (plan[j] != SF_LEFT_OUT)
      order[count++] = (sf_keyed){problem->options[plan[j]].start, j};
  if (goes_on)
    sf_sort_keyed(order, order + count, count);
  /* Other pools come last, when those who were planned there have their places. */
  for (int32_t at = 0; goes_on && at < 2 * count; at++) {
    const int32_t job = order[at % count].item;
    for (int32_t o = at < count ? plan[job] : problem->first_option[job];
         o < (at < count ? plan[job] + 1 : problem->first_option[job + 1]) &&
         board.option[job] == SF_LEFT_OUT;
         o++)
      (void)place_in_pool(&board, o);
    goes_on = sf_spend_through(budget, 2 * board.work) && !arena.failed;
    board.work = 0;
  }
  for (int32_t j = 0; goes_on && j < problem->job_count; j++)
    if (board.option[j] != SF_LEFT_OUT &&
        board.placed[problem->ties->party[j].first] < problem->ties->party[j].count)
      sf_board_remove(&board, j);
  goes_on = goes_on && sf_board_save(&board, board.option, plan);
  sf_arena_free(&arena);
  return goes_on;
}
