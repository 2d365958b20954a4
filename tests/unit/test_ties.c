/* Each engine for ties against brute force, with the others switched off. */
#include "solve/core/rules.h"
#include "solve/ties/compile.h"
#include "support/trial.h"

#include <math.h>

#define MUST(call) assert_int_equal(call, SLOTFIT_OK)

enum { JOBS = 8, MACHINES = 6, WEEK = 100 };
enum { SERIES = 1, SUITES = 2, PARTIES = 4, SEATS = 8, EVERY_TIE = 15 };

typedef struct {
  uint64_t seed;
  slotfit_model *model;
  slotfit_options options;
  sf_run run;
  sf_budget budget;
  sf_arena arena;
  sf_ranking ranking;
  sf_worth worth;
  sf_compiled compiled;
} tied;

static bool one_in(sf_random *random, int32_t odds) {
  return sf_random_below(random, odds) == 0;
}

/* Machines m and m + 3 are alike. Under SUITES, 0 and 3 are halls with two halves each. */
static void add_job(slotfit_builder *builder, int32_t job, uint32_t ties, int32_t weeks,
                    sf_random *random) {
  static const char *const labels[] = {"a", "b"};
  const int64_t start = sf_random_below(random, 5), end = start + 1 + sf_random_below(random, 4);
  const bool by_machine = one_in(random, 3);
  int64_t weight = sf_random_below(random, 9);
  MUST(slotfit_builder_add_job(builder, NULL, one_in(random, 7), NULL));
  for (int32_t kind = 0; kind < 3; kind++) {
    weight = by_machine ? sf_random_below(random, 9) : weight;
    const bool is_listed = kind == job % 3 || one_in(random, 4);
    for (int32_t machine = kind; is_listed && machine < MACHINES; machine += 3)
      MUST(slotfit_builder_add_option(builder, job, machine, start, end, weight, NULL));
  }
  const int64_t again = ties & SERIES && !one_in(random, 4) ? 10 + sf_random_below(random, 8) : 0;
  for (int64_t shift = 0; shift < (int64_t)weeks * WEEK; shift += WEEK) {
    if (shift > 0)
      MUST(slotfit_builder_add_meeting(builder, job, shift, shift, NULL));
    if (again > 0)
      MUST(slotfit_builder_add_meeting(builder, job, shift + again, shift + again, NULL));
  }
  if (ties & PARTIES && (job < 2 || one_in(random, 3)))
    MUST(slotfit_builder_set_tie(builder, job, SLOTFIT_ALL_OR_NONE, labels[job / 4], NULL));
  if (ties & SEATS && (job == 2 || (job == 5 && one_in(random, 2))))
    MUST(slotfit_builder_set_machines_needed(builder, job, 2, NULL));
}

static void open_tied(tied *test, uint64_t seed, uint32_t ties, int32_t weeks) {
  sf_random random = {seed};
  slotfit_builder *builder = NULL;
  *test = (tied){.seed = seed, .options = *sf_options_or_defaults(NULL)};
  MUST(slotfit_builder_new(&builder, NULL));
  for (int32_t machine = 0; machine < MACHINES; machine++)
    MUST(slotfit_builder_add_machine(builder, NULL, 1 + machine % 3, 0, NULL));
  for (int32_t half = 0; ties & SUITES && half < MACHINES; half++)
    if (half % 3 > 0)
      MUST(slotfit_builder_add_block(builder, half / 3 * 3, half, NULL));
  for (int32_t job = 0; job < JOBS; job++)
    add_job(builder, job, ties, weeks, &random);
  MUST(slotfit_builder_finish(builder, &test->model, NULL));
  slotfit_builder_free(builder);
  const sf_objectives objectives = {{SF_WEIGHT, SF_MACHINES}, 1 + one_in(&random, 3)};
  MUST(sf_rank_objectives(test->model, objectives, &test->ranking, NULL));
  test->options.time_limit = INFINITY;
  test->worth = sf_worth_in_stage(test->model, &test->ranking, objectives.count);
  sf_run_start(&test->run, &test->options);
  test->budget = (sf_budget){.run = &test->run, .limit = INT64_MAX};
  assert_true(sf_compile_ties(&test->worth, &test->budget, &test->arena, &test->compiled));
}

static void close_tied(tied *test) {
  assert_false(atomic_load(&test->run.failed));
  assert_int_equal(atomic_load(&test->run.memory.used), 0);
  sf_run_finish(&test->run);
  sf_arena_free(&test->arena);
  slotfit_model_free(test->model);
}

typedef struct {
  const sf_problem *problem;
  int32_t *plan;
  uint64_t claimed[MACHINES];
  sf_wide best;
} enumeration;

static uint64_t slots_of(const sf_problem *problem, int32_t option) {
  const sf_claims claims = sf_claims_of(problem->ties, option);
  uint64_t slots = 0;
  for (const sf_slot_run *run = claims.first; run < claims.end; run++)
    slots |= ((uint64_t)1 << run->end) - ((uint64_t)1 << run->first);
  return slots;
}

/* `ceiling` is what a plan could still be worth; only the leaves are judged by every rule. */
static void enumerate(enumeration *e, int32_t job, sf_wide ceiling) {
  const sf_problem *problem = e->problem;
  if (ceiling <= e->best)
    return;
  if (job == problem->job_count) {
    sf_arena arena = {0};
    const sf_assessment found = sf_assess_plan(problem, e->plan, &arena);
    e->best = found.valid ? SF_MAX(e->best, found.earned) : e->best;
    sf_arena_free(&arena);
    return;
  }
  const int32_t leader = problem->ties->party[job].first;
  const bool must = problem->required[job] || (leader < job && e->plan[leader] != SF_LEFT_OUT);
  ceiling -= sf_best_weight(problem, job);
  for (int32_t o = problem->first_option[job];
       (must || leader == job) && o < problem->first_option[job + 1]; o++)
    for (int32_t copy = 0; copy < problem->copies[problem->options[o].pool]; copy++) {
      const int32_t machine = sf_member(problem->ties->pools, problem->options[o].pool, copy);
      if (e->claimed[machine] & slots_of(problem, o))
        continue;
      e->plan[job] = o;
      e->plan[problem->job_count + job] = machine;
      e->claimed[machine] ^= slots_of(problem, o);
      enumerate(e, job + 1, ceiling + problem->options[o].weight);
      e->claimed[machine] ^= slots_of(problem, o);
    }
  e->plan[job] = SF_LEFT_OUT;
  if (!must)
    enumerate(e, job + 1, ceiling);
}

static sf_wide optimum_of(tied *test) {
  const sf_problem *problem = &test->compiled.problem;
  enumeration e = {problem, sf_plan_new(problem, &test->arena), {0}, SF_NO_VALUE};
  sf_wide ceiling = sf_idle_value(problem) + sf_weight_ceiling(problem);
  for (int32_t b = 0; b < problem->ties->bonus_count; b++)
    ceiling += SF_MAX(0, problem->ties->bonuses[b].amount);
  assert_true(problem->horizon < 64);
  enumerate(&e, 0, ceiling);
  return e.best;
}

typedef struct {
  int32_t seeds, reached, bounded; /* the optimum, by the plan and by a bound that was tightened */
} tally;

static tally run_engines(uint64_t engines, uint32_t ties, int32_t seeds) {
  tally count = {0};
  for (uint64_t seed = 0; seed < seed_count((uint64_t)seeds); seed++, count.seeds++) {
    tied own, *test = &own;
    open_tied(test, seed,
              ties & (uint32_t)(seed % 3 == 0 ? EVERY_TIE : sf_mix(seed) | (ties & -ties)), 1);
    const sf_wide optimum = optimum_of(test);
    test->run.parameters.engines_off = ~engines;
    test->run.parameters.pooled_wait = 0;
    test->run.parameters.few_ties = 1;
    test->budget.limit = 3000000;
    sf_search *search =
        sf_search_open((sf_question){.problem = &test->compiled.problem}, &test->budget);
    const sf_incumbent *found = &search->incumbent;
    const sf_wide ceiling = found->bound;
    while (sf_may_continue(&test->budget) && search->advance(search, &test->budget))
      EXPECT(test, found->value <= optimum && optimum <= found->bound);
    count.reached += found->value == optimum;
    count.bounded += found->bound == optimum && optimum < ceiling;
    sf_search_close(&search);
    close_tied(test);
  }
  return count;
}

static void chains_reach_nearly_every_optimum(void **state) {
  (void)state;
  const tally count = run_engines(ENGINE(chains), EVERY_TIE, 60);
  EXPECT_IN_ALL(10 * count.reached >= 9 * count.seeds);
}

static void branch_and_cut_proves_them(void **state) {
  (void)state;
  const tally count = run_engines(ENGINE(general), EVERY_TIE, 60);
  EXPECT_IN_ALL(2 * count.bounded >= count.seeds);
}

static void prices_bound_them_and_their_cores_hold_the_best(void **state) {
  (void)state;
  const tally alone = run_engines(ENGINE(prices), EVERY_TIE, 60);
  EXPECT_IN_ALL(10 * alone.bounded >= alone.seeds);
  const tally with_cores = run_engines(ENGINE(prices) | ENGINE(general), EVERY_TIE, 30);
  EXPECT_IN_ALL(2 * with_cores.bounded >= with_cores.seeds);
}

static void counted_machines_bound_them(void **state) {
  (void)state;
  const tally count = run_engines(ENGINE(pooled) | ENGINE(chains), SUITES | SERIES | PARTIES, 60);
  EXPECT_IN_ALL(3 * count.bounded >= count.seeds);
}

static void dives_decide_parties(void **state) {
  (void)state;
  const uint64_t others = ENGINE(chains) | ENGINE(prices) | ENGINE(pooled) | ENGINE(general);
  const tally count = run_engines(~others, PARTIES | SEATS | SERIES, 60);
  EXPECT_IN_ALL(2 * count.reached >= count.seeds && 10 * count.bounded >= count.seeds);
}

static void repeated_weeks_add_no_slots(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(30); seed++) {
    tied term, *test = &term, longer;
    open_tied(test, seed, SERIES, 2);
    open_tied(&longer, seed, SERIES, 40);
    EXPECT(test, longer.compiled.problem.horizon == term.compiled.problem.horizon);
    EXPECT(test,
           term.compiled.problem.horizon <= 2 * JOBS && optimum_of(test) == optimum_of(&longer));
    close_tied(test);
    close_tied(&longer);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(chains_reach_nearly_every_optimum),
      cmocka_unit_test(branch_and_cut_proves_them),
      cmocka_unit_test(prices_bound_them_and_their_cores_hold_the_best),
      cmocka_unit_test(counted_machines_bound_them),
      cmocka_unit_test(dives_decide_parties),
      cmocka_unit_test(repeated_weeks_add_no_slots)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
