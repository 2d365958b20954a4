#include "solve/ties/claim_tracks.h"
#include "solve/ties/formulation.h"

typedef struct {
  sf_formulation *f;
  sf_budget *budget;
  int32_t *columns, *options, count; /* of the track in hand */
  int32_t *before;
} track;

static void add_bank(track *t, const sf_bank *bank) {
  for (int32_t at = 0; at < bank->columns.count; at++, t->count++) {
    t->columns[t->count] = bank->columns.first + at;
    t->options[t->count] = t->f->option_of[bank->columns.first + at];
  }
}

/* With a column `used`, that is the capacity. */
static bool add_rows(track *t, int32_t slots, int32_t capacity, int32_t used) {
  const sf_problem *problem = t->f->problem;
  sf_program *program = &t->f->program;
  const sf_term counter = {used, -1};
  const int32_t first = program->row_count, upper = used == SF_NO_COLUMN ? capacity : 0;
  if (!sf_number_rows(problem, t->options, t->count, slots, upper, t->before, t->budget))
    return false;
  for (int32_t row = 0; row < t->before[problem->horizon]; row++)
    sf_program_add_row(program, &counter, used != SF_NO_COLUMN, SF_NO_LOWER, upper);
  for (int32_t at = 0; at < t->count; at++) {
    const sf_claims claims = sf_claims_of(problem->ties, t->options[at]);
    for (const sf_slot_run *run = claims.first; run < claims.end; run++)
      for (int32_t row = t->before[run->first]; row < t->before[run->end]; row++)
        sf_program_add_term(program, first + row, (sf_term){t->columns[at], 1});
    if (claims.first == claims.end && used != SF_NO_COLUMN)
      sf_program_add_row(program, (sf_term[]){counter, {t->columns[at], 1}}, 2, SF_NO_LOWER, 0);
  }
  return !sf_program_failed(program) && sf_spend_through(t->budget, 10 * (int64_t)t->count);
}

bool sf_add_claim_rows(sf_formulation *formulation, sf_budget *budget) {
  const sf_problem *problem = formulation->problem;
  sf_arena arena = sf_budget_arena(budget);
  track t = {.f = formulation,
             .budget = budget,
             .columns = SF_NEW_RAW(&arena, int32_t, formulation->placements),
             .options = SF_NEW_RAW(&arena, int32_t, formulation->placements),
             .before = SF_NEW_RAW(&arena, int32_t, problem->horizon + 1)};
  sf_block_cliques cliques = {0};
  bool done = !arena.failed && sf_cover_blocks(problem, &arena, budget, &cliques);
  for (int32_t at = 0; done && at < formulation->bank_count; at++) {
    const sf_bank *bank = &formulation->banks[at];
    t.count = 0;
    add_bank(&t, bank);
    done = problem->ties->rules & SF_RULE_TRAVEL || /* its flow keeps a bank's holds apart */
           !sf_needs_own_track(problem, bank->pool) ||
           add_rows(&t, problem->horizon, bank->copies, bank->used);
  }
  for (int32_t clique = 0; done && clique < cliques.count; clique++) {
    t.count = 0;
    for (int32_t at = cliques.first[clique]; at < cliques.first[clique + 1]; at++)
      if (formulation->first_bank[cliques.pools[at]] <
          formulation->first_bank[cliques.pools[at] + 1])
        add_bank(&t, &formulation->banks[formulation->first_bank[cliques.pools[at]]]);
    done = add_rows(&t, problem->ties->shared_slots, 1, SF_NO_COLUMN);
  }
  sf_arena_free(&arena);
  return done;
}
