#include "solve/ties/claim_tracks.h"
#include "solve/ties/formulation.h"

/* With more rows than this in the average run, each row is written as its difference from the last.
 */
enum { SHORT_RUN = 24 };

typedef struct {
  sf_formulation *f;
  sf_budget *budget;
  sf_term *claimants;
  int32_t *options, count;
  int32_t own_count; /* the first claimants; the others block the track */
  int32_t *before;
  sf_slot_run *runs; /* of rows, for one claimant */
} track;

static void add_claimants(track *t, const sf_bank *bank, int64_t coefficient) {
  for (int32_t at = 0; at < bank->columns.count; at++, t->count++) {
    t->claimants[t->count] = (sf_term){bank->columns.first + at, coefficient};
    t->options[t->count] = t->f->option_of[bank->columns.first + at];
  }
}

/* A pool that blocks others has one bank, or none without options. */
static void add_blocker(track *t, int32_t pool, int64_t coefficient) {
  if (coefficient > 0 && t->f->first_bank[pool] < t->f->first_bank[pool + 1])
    add_claimants(t, &t->f->banks[t->f->first_bank[pool]], coefficient);
}

static int32_t list_runs(const track *t, int32_t claimant) {
  const sf_problem *problem = t->f->problem;
  const sf_claims claims = sf_claims_of(problem->ties, t->options[claimant]);
  const int32_t reach = claimant < t->own_count ? problem->horizon : problem->ties->shared_slots;
  int32_t count = 0;
  for (const sf_slot_run *run = claims.first; run < claims.end && run->first < reach; run++)
    sf_append_run(t->runs, 0, &count,
                  (sf_slot_run){t->before[run->first], t->before[SF_MIN(run->end, reach)]});
  return count;
}

static bool has_long_runs(const track *t) {
  double excess = 0;
  for (int32_t at = 0; at < t->count; at++)
    for (int32_t run = list_runs(t, at) - 1; run >= 0; run--)
      excess += t->runs[run].end - t->runs[run].first - SHORT_RUN;
  return excess > 0;
}

/* The rows without their claimants. `used` is a column that stands for the capacity, if any. */
static void start_rows(sf_program *program, int32_t count, int32_t capacity, int32_t used,
                       bool differenced) {
  const int32_t side = used == SF_NO_COLUMN ? capacity : 0;
  for (int32_t row = 0; row < count && !sf_program_failed(program); row++) {
    const sf_term counter = {used, -1};
    if (!differenced) {
      sf_program_add_row(program, &counter, used != SF_NO_COLUMN, SF_NO_LOWER, side);
      continue;
    }
    const int32_t idle =
        sf_program_add_column(program, (sf_variable){.upper = capacity, .implied = true});
    const sf_term terms[] = {{idle, 1}, row > 0 ? (sf_term){idle - 1, -1} : counter};
    if (idle >= 0)
      sf_program_add_row(program, terms, row > 0 || used != SF_NO_COLUMN ? 2 : 1,
                         row > 0 ? 0 : side, row > 0 ? 0 : side);
  }
}

static bool add_rows(track *t, int32_t capacity, int32_t used) {
  const sf_problem *problem = t->f->problem;
  sf_program *program = &t->f->program;
  bool counts = used == SF_NO_COLUMN; /* each claimant adds at most 1 to a fixed capacity */
  for (const sf_term *term = t->claimants; counts && term < t->claimants + t->count; term++)
    counts = term->coefficient * program->columns[term->column].upper <= 1;
  if (!sf_number_rows(problem, t->options, t->count,
                      t->own_count > 0 ? problem->horizon : problem->ties->shared_slots,
                      counts ? capacity : 0, t->before, t->budget))
    return false;
  const int32_t first = program->row_count, rows = t->before[problem->horizon];
  const bool differenced = has_long_runs(t);
  start_rows(program, rows, capacity, used, differenced);
  for (int32_t at = 0; at < t->count; at++) {
    const sf_term term = t->claimants[at];
    const int32_t count = list_runs(t, at);
    for (const sf_slot_run *run = t->runs; run < t->runs + count; run++) {
      for (int32_t row = run->first; row < (differenced ? run->first + 1 : run->end); row++)
        sf_program_add_term(program, first + row, term);
      if (differenced && run->end < rows)
        sf_program_add_term(program, first + run->end, (sf_term){term.column, -term.coefficient});
    }
    if (count == 0 && used != SF_NO_COLUMN && at < t->own_count)
      sf_program_add_row(program, (sf_term[]){{used, -1}, term}, 2, SF_NO_LOWER, 0);
  }
  return !sf_program_failed(program) && sf_spend_through(t->budget, 10 * (int64_t)t->count);
}

/* The machines that blockers shut need not be in use, so those rows know nothing of `used`. */
static bool add_bank_rows(track *t, const sf_bank *bank) {
  const sf_problem *problem = t->f->problem;
  const sf_ties *ties = problem->ties;
  t->count = 0;
  add_claimants(t, bank, 1);
  t->own_count = t->count;
  if (!ties->shut)
    return !sf_needs_own_track(problem, bank->pool) || add_rows(t, bank->copies, bank->used);
  if (bank->used != SF_NO_COLUMN && !add_rows(t, bank->copies, bank->used))
    return false;
  for (int32_t at = ties->first_blocked[bank->pool]; at < ties->first_blocked[bank->pool + 1]; at++)
    add_blocker(t, ties->blocked[at], ties->shut[at]);
  return (bank->used != SF_NO_COLUMN && t->count == t->own_count) ||
         add_rows(t, problem->copies[bank->pool], SF_NO_COLUMN);
}

bool sf_add_claim_rows(sf_formulation *formulation, sf_budget *budget) {
  const sf_problem *problem = formulation->problem;
  sf_arena arena = sf_budget_arena(budget);
  track t = {.f = formulation,
             .budget = budget,
             .claimants = SF_NEW_RAW(&arena, sf_term, formulation->placements),
             .options = SF_NEW_RAW(&arena, int32_t, formulation->placements),
             .before = SF_NEW_RAW(&arena, int32_t, problem->horizon + 1),
             .runs = SF_NEW_RAW(&arena, sf_slot_run, problem->horizon)};
  sf_block_cliques cliques = {0};
  bool done =
      !arena.failed && (problem->ties->shut || sf_cover_blocks(problem, &arena, budget, &cliques));
  const bool has_flows = problem->ties->rules & SF_RULE_TRAVEL; /* they keep a bank's holds apart */
  for (int32_t at = 0; done && !has_flows && at < formulation->bank_count; at++)
    done = add_bank_rows(&t, &formulation->banks[at]);
  for (int32_t clique = 0; done && clique < cliques.count; clique++) {
    t.count = t.own_count = 0;
    for (int32_t at = cliques.first[clique]; at < cliques.first[clique + 1]; at++)
      add_blocker(&t, cliques.pools[at], 1);
    done = add_rows(&t, 1, SF_NO_COLUMN);
  }
  sf_arena_free(&arena);
  return done;
}
