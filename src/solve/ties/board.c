#include "solve/ties/board.h"

#include "base/search.h"
#include "solve/ties/copies.h"

static bool list_words(sf_board *board) {
  const sf_ties *ties = board->problem->ties;
  int64_t room = 0;
  for (int32_t pattern = 0, count = 0; pattern < ties->pattern_count;
       board->first_word[++pattern] = count)
    for (int32_t at = ties->first_run[pattern]; at < ties->first_run[pattern + 1]; at++)
      for (int32_t slot = ties->runs[at].first; slot < ties->runs[at].end;) {
        const int32_t word = slot / 64, end = SF_MIN(ties->runs[at].end, 64 * (word + 1));
        if (count == board->first_word[pattern] || board->words[count - 1].word != word) {
          if (!SF_RESERVE(board->arena, board->words, room, count + 1))
            return false;
          board->words[count++] = (sf_slot_word){0, word};
        }
        board->words[count - 1].bits |= UINT64_MAX >> (64 - (end - slot)) << slot % 64;
        slot = end;
      }
  return true;
}

bool sf_board_start(sf_board *board, const sf_problem *problem, bool singly, sf_arena *arena) {
  const sf_ties *ties = problem->ties;
  *board =
      (sf_board){.problem = problem,
                 .arena = arena,
                 .first_word = SF_NEW(arena, int32_t, ties->pattern_count + 1),
                 .shelves = SF_NEW(arena, sf_shelf, ties->pools->first_member[problem->pool_count]),
                 .pools = SF_NEW(arena, sf_pool_shelves, problem->pool_count),
                 .option = sf_plan_new(problem, arena),
                 .placed = SF_NEW(arena, int32_t, problem->job_count),
                 .first_bonus = SF_NEW(arena, int32_t, problem->job_count + 1),
                 .value = sf_idle_value(problem)};
  if (arena->failed || !list_words(board))
    return false;
  board->shelf = board->option + problem->job_count;
  for (int32_t o = 0; ties->rules & SF_RULE_SERIES && o < problem->option_count; o++)
    board->pools[problem->options[o].pool].count |=
        sf_claims_of(ties, o).end - sf_claims_of(ties, o).first > 1;
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    const bool is_split = singly || problem->costs || board->pools[pool].count;
    const int32_t count = is_split ? problem->copies[pool] : 1;
    board->pools[pool] = (sf_pool_shelves){board->shelf_count, count, 1};
    for (int32_t copy = 0; copy < count; copy++)
      board->shelves[board->shelf_count++] = (sf_shelf){
          .pool = pool, .copies = is_split ? 1 : SF_MIN(problem->copies[pool], problem->job_count)};
  }
  for (int32_t j = 0, b = 0; j < problem->job_count; board->first_bonus[++j] = b)
    while (b < ties->bonus_count && ties->bonuses[b].jobs.first == j)
      b++;
  return true;
}

static bool open_shelf(sf_board *board, int32_t index) {
  sf_shelf *shelf = &board->shelves[index];
  sf_pool_shelves *pool = &board->pools[shelf->pool];
  const int64_t slots = board->problem->horizon;
  shelf->owners = SF_NEW_RAW(board->arena, int32_t, slots * shelf->copies);
  shelf->load = shelf->copies > 1 ? SF_NEW(board->arena, int32_t, slots) : NULL;
  shelf->full = board->arena->failed ? NULL : SF_NEW(board->arena, uint64_t, slots / 64 + 1);
  pool->in_reach = SF_MAX(pool->in_reach, SF_MIN(pool->count, index - pool->first + 2));
  return shelf->full != NULL;
}

/* Books a job's worth as it comes (1) or before it goes (-1). */
static void account(sf_board *board, int32_t job, int32_t change) {
  const sf_problem *problem = board->problem;
  const sf_range party = problem->ties->party[job];
  sf_shelf *shelf = &board->shelves[board->shelf[job]];
  int32_t *placed = &board->placed[party.first];
  sf_wide worth = problem->options[board->option[job]].weight;
  if (problem->costs && shelf->jobs == (change < 0)) {
    board->spent += change * problem->costs->of_pool[shelf->pool];
    worth -= sf_cost_of_copy(problem, shelf->pool);
  }
  if (party.count > 1 && *placed + (change > 0) == party.count)
    for (int32_t b = board->first_bonus[party.first];
         b < board->first_bonus[party.first + party.count]; b++)
      if (sf_bonus_is_earned(problem, &problem->ties->bonuses[b], board->option))
        worth += problem->ties->bonuses[b].amount;
  board->value += change > 0 ? worth : -worth;
  board->broken -= *placed > 0 && *placed < party.count;
  *placed += change;
  board->broken += *placed > 0 && *placed < party.count;
  shelf->jobs += change;
}

bool sf_board_place(sf_board *board, int32_t option, int32_t index) {
  const int32_t job = board->problem->options[option].job;
  sf_shelf *shelf = &board->shelves[index];
  if (!shelf->full && !open_shelf(board, index))
    return false;
  const sf_claims claims = sf_claims_of(board->problem->ties, option);
  for (const sf_slot_run *run = claims.first; run < claims.end; run++) {
    for (int32_t slot = run->first; slot < run->end; slot++) {
      const int32_t seat = shelf->load ? shelf->load[slot]++ : 0;
      shelf->owners[(int64_t)slot * shelf->copies + seat] = job;
      shelf->full[slot / 64] |= (uint64_t)(seat + 1 == shelf->copies) << slot % 64;
    }
    board->work += 10 + 2 * (run->end - run->first);
  }
  board->option[job] = option;
  board->shelf[job] = index;
  account(board, job, 1);
  return true;
}

void sf_board_remove(sf_board *board, int32_t job) {
  const sf_ties *ties = board->problem->ties;
  sf_shelf *shelf = &board->shelves[board->shelf[job]];
  const int32_t *first = board->first_word + ties->pattern_of[board->option[job]];
  for (int32_t at = first[0]; at < first[1]; at++)
    shelf->full[board->words[at].word] &= ~board->words[at].bits;
  const sf_claims claims = sf_claims_of(ties, board->option[job]);
  for (const sf_slot_run *run = claims.first; shelf->load && run < claims.end; run++)
    for (int32_t slot = run->first; slot < run->end; slot++) {
      int32_t *owners = shelf->owners + (int64_t)slot * shelf->copies, at = --shelf->load[slot];
      while (owners[at] != job)
        at--;
      owners[at] = owners[shelf->load[slot]];
      board->work += 3 + shelf->load[slot] - at;
    }
  account(board, job, -1);
  board->option[job] = board->shelf[job] = SF_LEFT_OUT;
  board->work += 40;
}

static bool is_clear(const sf_board *board, int32_t option, const sf_shelf *shelf) {
  const int32_t *first = board->first_word + board->problem->ties->pattern_of[option];
  for (int32_t at = first[0]; shelf->full && at < first[1]; at++)
    if (sf_taken_slots(board, shelf, board->problem->options[option].pool, board->words[at]))
      return false;
  return true;
}

bool sf_board_has_room(sf_board *board, int32_t option, int32_t shelf) {
  const sf_ties *ties = board->problem->ties;
  const int32_t pool = board->shelves[shelf].pool;
  bool has_room = is_clear(board, option, &board->shelves[shelf]);
  for (int32_t at = ties->first_blocked[pool]; has_room && at < ties->first_blocked[pool + 1]; at++)
    has_room = is_clear(board, option, &board->shelves[board->pools[ties->blocked[at]].first]);
  board->work += 8;
  return has_room;
}

int32_t sf_shelf_in_plan(const sf_board *board, const int32_t *plan, int32_t job) {
  const sf_pools *pools = board->problem->ties->pools;
  const int32_t machine = plan[board->problem->job_count + job], pool = pools->pool_of[machine];
  const int32_t *members = pools->members + pools->first_member[pool];
  return board->pools[pool].first + sf_count_below(members, board->pools[pool].count - 1, machine);
}

bool sf_board_load(sf_board *board, const int32_t *plan) {
  for (int32_t j = 0; j < board->problem->job_count; j++)
    if (board->option[j] != SF_LEFT_OUT)
      sf_board_remove(board, j);
  for (int32_t j = 0; j < board->problem->job_count; j++)
    if (plan[j] != SF_LEFT_OUT && !sf_board_place(board, plan[j], sf_shelf_in_plan(board, plan, j)))
      return false;
  return true;
}

bool sf_board_save(const sf_board *board, const int32_t *state, int32_t *plan) {
  const sf_problem *problem = board->problem;
  const int32_t count = problem->job_count;
  for (int32_t j = 0; j < count; j++) {
    const sf_shelf *shelf = state[j] == SF_LEFT_OUT ? NULL : &board->shelves[state[count + j]];
    plan[j] = state[j];
    plan[count + j] = !shelf || shelf->copies > 1
                          ? SLOTFIT_NO_MACHINE
                          : sf_member(problem->ties->pools, shelf->pool,
                                      state[count + j] - board->pools[shelf->pool].first);
  }
  return sf_name_copies(problem, plan, board->arena->memory);
}
