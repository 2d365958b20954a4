/* The engine of ejection chains. It fills a plan greedily, and then anneals in cycles of growing
 * length, each from the best plan. Under costs, every other cycle closes a machine and looks for
 * room for its jobs. */
#include "base/sort.h"
#include "solve/portfolio/registry.h"
#include "solve/ties/chains.h"

#include <math.h>
#include <string.h>

/* Temperatures, in typical losses; and the first cycle's work for each job. */
static const double HOT = 0.3, COLD = 0.03, FIRST_CYCLE = 2e4, CYCLE_GROWTH = 1.5;

typedef struct {
  sf_chains chains;
  int32_t *plan;
  int32_t cycles, missing; /* the second of the best plan that it knows, like the next */
  sf_wide value;
  bool has_news, is_closing;
  double length, done; /* of this cycle, in work */
} annealing;

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  const bool is_large = context->problem->option_count > context->parameters->mip_options;
  (void)incumbent;
  return (sf_bid){context->problem->ties ? SF_FINDS_PLANS : SF_DOES_NOTHING, SF_EACH_THREAD,
                  .share = is_large ? 4 : 2,
                  .lead =
                      is_large * context->parameters->chains_lead * context->problem->option_count,
                  .least_slice = 2000.0 * context->problem->job_count};
}

/* The board counts steps, of about three units each. */
static bool spend(annealing *a, sf_budget *budget) {
  const int64_t work = 3 * a->chains.board.work;
  a->chains.board.work = 0;
  a->done += (double)work;
  return sf_spend(budget, work);
}

static int32_t missing_jobs(const sf_chains *chains) {
  const sf_problem *problem = chains->board.problem;
  int32_t missing = 0;
  for (const int32_t *party = chains->waiting; party < chains->waiting + chains->needed_count;
       party++)
    missing += problem->required[*party] * problem->ties->party[*party].count;
  return missing;
}

static void note_if_best(annealing *a) {
  const sf_board *board = &a->chains.board;
  if (a->missing == 0 && board->value <= a->value)
    return;
  const int32_t missing = missing_jobs(&a->chains);
  if (missing > 0 && missing >= a->missing)
    return;
  a->missing = missing;
  a->value = missing ? SF_NO_VALUE : board->value;
  a->has_news = true;
  memcpy(a->plan, board->option, 2 * sizeof *a->plan * (size_t)board->problem->job_count);
  a->chains.board.work += board->problem->job_count / 2;
}

/* Needed parties go first, those with least choice before the rest; then the most valuable. */
static bool fill(annealing *a, sf_budget *budget) {
  sf_chains *chains = &a->chains;
  const sf_problem *problem = chains->board.problem;
  sf_arena arena = sf_budget_arena(budget);
  sf_keyed *order = SF_NEW_RAW(&arena, sf_keyed, 2 * (int64_t)problem->job_count);
  int32_t count = 0;
  for (int32_t j = 0; order && j < problem->job_count; j++) {
    const int32_t options = problem->first_option[j + 1] - problem->first_option[j];
    const double stake = fmax(1e-3, chains->jobs[j].stake / problem->ties->party[j].count);
    if (chains->jobs[j].waits_at >= 0)
      order[count++] = (sf_keyed){chains->jobs[j].is_needed ? (int64_t)log2(options) - 1000
                                                            : (int64_t)(-4 * log2(stake)),
                                  j};
  }
  if (order)
    sf_sort_keyed(order, order + count, count);
  bool goes_on = order != NULL;
  for (int32_t at = 0; goes_on && at < count; at++)
    goes_on = sf_chains_insert(chains, order[at].item) && spend(a, budget);
  sf_arena_free(&arena);
  note_if_best(a);
  return goes_on;
}

/* One in use, drawn in favour of those with few jobs for their cost. */
static void close_a_machine(sf_chains *chains) {
  const sf_board *board = &chains->board;
  int32_t chosen = SF_NO_SHELF;
  double best = 0;
  for (int32_t shelf = 0; shelf < board->shelf_count; shelf++) {
    const sf_shelf *own = &board->shelves[shelf];
    const double saving = own->jobs == 0
                              ? 0
                              : (double)board->problem->costs->of_pool[own->pool] / own->jobs *
                                    (1 + sf_random_below(&chains->random, 100));
    chosen = saving > best ? shelf : chosen;
    best = fmax(best, saving);
  }
  chains->allowance = board->spent - (chosen != SF_NO_SHELF);
  if (chosen != SF_NO_SHELF)
    sf_chains_clear(chains, chosen);
}

static bool begin_cycle(annealing *a, const sf_incumbent *incumbent, bool has_gained) {
  const sf_problem *problem = incumbent->problem;
  a->is_closing =
      problem->costs && incumbent->missing == 0 &&
      (has_gained ? a->is_closing || a->cycles == 0 : !a->is_closing || problem->costs->unit == 1);
  a->cycles += !has_gained;
  a->length = FIRST_CYCLE * problem->job_count * pow(CYCLE_GROWTH, a->cycles);
  a->done = 0;
  a->missing = incumbent->missing;
  a->value = incumbent->value;
  a->chains.allowance = INT64_MAX;
  if (!sf_chains_load(&a->chains, incumbent->plan, a->is_closing))
    return false;
  if (a->is_closing)
    close_a_machine(&a->chains);
  return true;
}

static void offer(annealing *a, sf_incumbent *incumbent, int32_t *named, sf_budget *budget) {
  if (a->has_news && sf_board_save(&a->chains.board, a->plan, named))
    sf_offer_plan(incumbent, named, budget);
  a->has_news = false;
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  annealing *a = state;
  sf_incumbent *incumbent = slice->incumbent;
  const sf_problem *problem = incumbent->problem;
  const int64_t until = budget->spent + slice->work;
  bool goes_on = true;
  if (!a->plan) {
    a->plan = SF_NEW_RAW(slice->arena, int32_t, 4 * (int64_t)problem->job_count);
    if (!a->plan || !sf_chains_start(&a->chains, problem, slice->seed, slice->arena) ||
        !sf_chains_load(&a->chains, incumbent->plan, false))
      return SF_FOR_EVER;
    a->missing = incumbent->missing;
    a->value = incumbent->value;
    goes_on = fill(a, budget);
    offer(a, incumbent, a->plan + 2 * problem->job_count, budget);
    goes_on = goes_on && begin_cycle(a, incumbent, true);
  }
  while (goes_on && budget->spent < until && a->value < incumbent->bound) {
    const bool has_closed = a->is_closing && a->chains.needed_count == 0 && a->has_news;
    const bool is_outdone =
        incumbent->missing < a->missing || (incumbent->value > a->value && a->is_closing);
    if (has_closed || is_outdone || (a->done > a->length && a->missing == 0)) {
      offer(a, incumbent, a->plan + 2 * problem->job_count, budget);
      if (!begin_cycle(a, incumbent, has_closed || is_outdone))
        break;
    }
    goes_on = sf_chains_try(&a->chains, a->chains.typical_loss * HOT *
                                            pow(COLD / HOT, fmin(1, a->done / a->length)));
    note_if_best(a);
    goes_on = spend(a, budget) && goes_on;
  }
  offer(a, incumbent, a->plan + 2 * problem->job_count, budget);
  return 0;
}

const sf_engine sf_chains_engine = {.name = "chains",
                                    .summary = "anneals by ejection chains, under ties",
                                    .rules = SF_CLAIM_RULES,
                                    .method = SF_SEARCH,
                                    .size = sizeof(annealing),
                                    .bid = bid,
                                    .advance = advance};
