#include "solve/fleet/core.h"
#include "solve/fleet/rows.h"
#include "solve/min_machines/engine.h"
#include "support/covering.h"
#include "support/optimum.h"
#include "support/ruled.h"

/* Few pools, long jobs and few options, so that room at every instant is often not enough. */
static trial *draw_cover(uint64_t seed) {
  sf_random random = {sf_mix(seed)};
  const trial_shape shape = {.jobs = 1 + sf_random_below(&random, 9),
                             .pools = 1 + sf_random_below(&random, 5),
                             .copies = 1 + sf_random_below(&random, 2),
                             .horizon = 4 + sf_random_below(&random, 12),
                             .longest = 6,
                             .wander = seed % 4 ? 0 : 3,
                             .eligible = 35 + sf_random_below(&random, 30)};
  trial *test = trial_new(shape, seed);
  sf_make_cover(&test->problem);
  trial_add_rules(test, 1, seed % 5 ? 1 : 7, 0);
  return test;
}

static sf_wide optimum_of(const sf_problem *cover) {
  const int64_t cost = covering_optimum(cover, cover->costs->of_pool, cover->required);
  return cost < 0 ? SF_NO_VALUE : (cover->costs->total - cost) * cover->costs->unit;
}

static void agrees_with_brute_force(void **state) {
  (void)state;
  uint64_t bounded = 0, found = 0, feasible = 0;
  const uint64_t seeds = seed_count(1500);
  for (uint64_t seed = 0; seed < seeds; seed++) {
    trial *test = draw_cover(seed);
    const sf_wide optimum = optimum_of(&test->problem);
    test->run.parameters.fleet_patience = seed % 2 ? 1 : 1e4; /* to give up, or to find cores */
    const sf_incumbent last =
        trial_search(test, (trial_course){ENGINE(fleet), false, 0, 25}, optimum, NULL);
    bounded += last.bound == optimum;
    feasible += optimum != SF_NO_VALUE;
    found += optimum != SF_NO_VALUE && last.value == optimum;
    trial_free(test);
  }
  EXPECT_IN_ALL(bounded > seeds * 9 / 10 && found > feasible * 9 / 10 && feasible > seeds / 3);
}

static void bounds_without_room_for_local_search(void **state) {
  (void)state;
  uint64_t bounded = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial *test = draw_cover(seed);
    const sf_wide optimum = optimum_of(&test->problem);
    test->run.parameters.fleet_bytes = sf_fleet_rows_bytes(&test->problem);
    bounded +=
        trial_search(test, (trial_course){ENGINE(fleet), false, 0, 25}, optimum, NULL).bound ==
        optimum;
    trial_free(test);
  }
  EXPECT_IN_ALL(bounded > seed_count(300) * 3 / 4);
}

static void survives_every_limit(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(3000); seed++) {
    trial *test = draw_cover(seed);
    const sf_wide optimum = optimum_of(&test->problem);
    trial_hinder(test, 300000, 300000);
    (void)trial_search(test, (trial_course){ENGINE(fleet), false, 0, 12}, optimum, NULL);
    trial_free(test);
  }
}

/* Each job has two or three machines, and there is hardly more than room at every instant. */
static covering *draw_chain(uint64_t seed) {
  sf_random random = {sf_mix(seed)};
  const int32_t pools = 3 + sf_random_below(&random, 2);
  covering *test = covering_start(pools);
  test->copies[0] += seed % 3 == 0;
  for (int32_t job = 0; job < 9; job++) {
    const int32_t start = job + sf_random_below(&random, 2),
                  end = start + 1 + sf_random_below(&random, 3);
    const int32_t sure = sf_random_below(&random, pools);
    for (int32_t pool = 0; pool < pools; pool++)
      if (pool == sure || sf_random_below(&random, 5) < 2)
        covering_offer(test, pool, start, end + (seed % 4 == 0 && pool == 1));
    covering_end_job(test, true);
  }
  return test;
}

/* Counts through all the fleets, and is false after the last. */
static bool next_fleet(const sf_demand *demand, int32_t *fleet) {
  for (int32_t pool = 0; pool < demand->problem->pool_count; pool++) {
    if (fleet[pool]++ < demand->copies[pool])
      return true;
    fleet[pool] = 0;
  }
  return false;
}

static bool has_plan(const covering *test, int32_t *fleet) {
  sf_problem within = test->problem;
  within.copies = fleet;
  return covering_optimum(&within, NULL, test->required) >= 0;
}

typedef struct {
  const sf_problem *problem;
  const sf_transport *flow;
} narrowed;

static void expect_within_domains(void *context, const int32_t *plan, sf_wide value) {
  const narrowed *own = context;
  (void)value;
  for (int32_t job = 0; job < own->problem->job_count; job++)
    assert_true(sf_set_has(sf_domain_of(own->flow, job), own->problem->options[plan[job]].pool));
}

/* Separation must leave every plan on the fleet. True if local search then finds one. */
static bool fits(covering *test, sf_fleet_rows *rows, sf_breakout *search, const double *point) {
  sf_budget share = sf_budget_share(&test->budget, 100000);
  assert_true(sf_breakout_take_fleet(search, point, &rows->flow, &share));
  sf_problem within = test->problem;
  within.copies = search->fleet;
  for_each_plan(&within, expect_within_domains, &(narrowed){&within, &rows->flow});
  const bool has_fitted = sf_breakout_advance(search, &share);
  assert_true(!has_fitted || covering_cost(&within, NULL, search->plan) >= 0);
  return has_fitted;
}

static bool is_refuted_by_core(covering *test, sf_fleet_rows *rows, sf_breakout *search,
                               const double *point) {
  assert_false(fits(test, rows, search, point));
  return sf_refute_core(search, rows->tight.multipliers, &test->budget) &&
         sf_separate_by_multipliers(rows, point, &test->budget);
}

/* Rows come from whole and fractional fleets; no fleet that has a plan may break any of them. */
static void rows_cut_off_only_fleets_without_a_plan(void **state) {
  (void)state;
  int spanning = 0, missed = 0, fitted = 0, stuck = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    covering *test = draw_chain(seed);
    sf_random random = {seed};
    sf_arena arena = {0};
    sf_demand demand;
    sf_fleet_rows rows;
    sf_breakout search;
    assert_true(sf_demand_init(&demand, &test->problem, test->costs, &arena, &test->budget));
    assert_true(sf_fleet_rows_init(&rows, &demand, &arena, &test->budget));
    assert_true(sf_breakout_init(&search, &demand, seed, &arena));
    int32_t fleet[COVERING_POOLS] = {0};
    double point[COVERING_POOLS];
    int64_t whole[COVERING_POOLS];
    do {
      for (int32_t pool = 0; pool < test->problem.pool_count; pool++)
        point[pool] = fleet[pool] * (1 - sf_random_below(&random, 2) / 2.0);
      assert_true(sf_separate_fleet(&rows, point, true, &test->budget));
      for (int32_t pool = 0; pool < test->problem.pool_count; pool++)
        point[pool] = fleet[pool];
      const int32_t known = rows.program.row_count;
      assert_true(sf_separate_fleet(&rows, point, false, &test->budget));
      if (rows.program.row_count > known)
        continue;
      assert_true(sf_separate_fleet(&rows, point, true, &test->budget));
      spanning += rows.program.row_count > known;
      if (has_plan(test, fleet))
        ++*(fits(test, &rows, &search, point) ? &fitted : &stuck);
      else if (rows.program.row_count == known)
        missed += !is_refuted_by_core(test, &rows, &search, point);
    } while (next_fleet(&demand, fleet));
    do {
      for (int32_t pool = 0; pool < test->problem.pool_count; pool++)
        whole[pool] = fleet[pool];
      assert_true(sf_program_admits(&rows.program, whole, 0) || !has_plan(test, fleet));
    } while (next_fleet(&demand, fleet));
    sf_arena_free(&rows.program.arena);
    sf_arena_free(&arena);
  }
  EXPECT_IN_ALL(spanning > 100 && missed < spanning && stuck < fitted / 100);
}

/* Three long jobs have one machine to spare in pool 0 early, one in pool 1 late, and none in pool
 * 2, which only a tight set shows. No instant is short of room. */
static void a_core_sees_what_tight_sets_miss(void **state) {
  (void)state;
  covering *test = covering_start(3);
  test->copies[0] = test->copies[1] = 4;
  test->copies[2] = 2;
  for (int32_t job = 0; job < 8; job++) {
    const int32_t own = job / 2;
    for (int32_t pool = 0; pool < 3; pool++)
      if (job >= 5 || pool == own)
        covering_offer(test, pool, job >= 5 ? 0 : own, job >= 5 ? 3 : own + 1);
    covering_end_job(test, true);
  }
  sf_arena arena = {0};
  sf_demand demand;
  sf_fleet_rows rows;
  sf_breakout search;
  assert_true(sf_demand_init(&demand, &test->problem, test->costs, &arena, &test->budget));
  assert_true(sf_fleet_rows_init(&rows, &demand, &arena, &test->budget));
  assert_true(sf_breakout_init(&search, &demand, 1, &arena));
  const double point[] = {3, 3, 1};
  assert_true(sf_separate_fleet(&rows, point, true, &test->budget));
  assert_int_equal(rows.program.row_count, 0);
  const bool is_refuted = is_refuted_by_core(test, &rows, &search, point);
  assert_true(is_refuted != sf_program_admits(&rows.program, (int64_t[]){3, 3, 1}, 0));
  assert_true(is_refuted);
  assert_true(sf_program_admits(&rows.program, (int64_t[]){4, 3, 1}, 0));
  assert_true(sf_program_admits(&rows.program, (int64_t[]){3, 4, 1}, 0));
  assert_true(sf_program_admits(&rows.program, (int64_t[]){3, 3, 2}, 0));
  sf_arena_free(&rows.program.arena);
  sf_arena_free(&arena);
}

/* Here rows that span time matter. Patience and memory are often short. */
static void bounds_chains_truly(void **state) {
  (void)state;
  int proven = 0, open = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    covering *test = draw_chain(seed);
    const int64_t optimum = covering_optimum(&test->problem, test->costs, test->required);
    const sf_costs costs = {test->costs, test->problem.pool_count + 1, 1};
    sf_make_cover(&test->problem);
    test->problem.costs = &costs;
    test->run.parameters.engines_off = ~ENGINE(fleet);
    test->run.parameters.fleet_patience = seed % 2 ? 1 : 1e4;
    test->run.memory.limit = seed % 3 ? test->run.memory.limit : 20000 + sf_mix(seed) % 400000;
    sf_search *search = sf_search_open((sf_question){.problem = &test->problem}, &test->budget);
    sf_search_for(search, 3000000, &test->budget);
    assert_false(atomic_load(&test->run.failed));
    assert_true(optimum < 0 || sf_cost_at(&test->problem, search->incumbent.bound) <= optimum);
    ++*(sf_is_open(&search->incumbent) ? &open : &proven);
    sf_search_close(&search);
    assert_int_equal(test->run.memory.used, 0);
  }
  EXPECT_IN_ALL(proven > open);
}

/* More pools than a word has bits, in nested sizes at a cost for each seat. A schedule on the
 * planted machines, all of them full at time 0, makes their cost the optimum. */
static void proves_a_planted_fleet_of_many_pools(void **state) {
  (void)state;
  enum { POOLS = 70, EACH = 4, JOBS = POOLS / 2 * EACH };
  static sf_option options[JOBS * POOLS];
  static int32_t first_option[JOBS + 1], copies[POOLS];
  static int64_t of_pool[POOLS];
  static bool required[JOBS];
  trial *test = trial_new(tiny_shape(0), 0);
  sf_costs costs = {of_pool, 0, 1};
  sf_problem problem = {0,       POOLS,  0,    100, copies, required, first_option,
                        options, &costs, NULL, NULL};
  int64_t planted = 0;
  for (int32_t owner = 0; owner < POOLS; owner++) {
    copies[owner] = 1;
    costs.total += of_pool[owner] = 10 + owner;
    planted += owner % 2 ? of_pool[owner] : 0;
    for (int32_t job = 0, start = 0; owner % 2 && job < EACH; job++) {
      const int32_t end = start + 5 + sf_random_below(&test->random, 15);
      for (int32_t pool = owner - (job ? sf_random_below(&test->random, owner) : 0); pool < POOLS;
           pool++)
        options[problem.option_count++] = (sf_option){problem.job_count, pool, start, end, 0};
      required[problem.job_count] = true;
      first_option[++problem.job_count] = problem.option_count;
      start = end + sf_random_below(&test->random, 4);
    }
  }
  test->run.parameters.engines_off = ~ENGINE(fleet);
  sf_search *search = sf_search_open((sf_question){.problem = &problem}, &test->budget);
  sf_search_for(search, 200000000, &test->budget);
  assert_true(sf_cost_at(&problem, search->incumbent.bound) <= planted);
  assert_false(sf_is_open(&search->incumbent));
  assert_int_equal(sf_cost_at(&problem, search->incumbent.value), planted);
  sf_search_close(&search);
  trial_free(test);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_brute_force),
                                     cmocka_unit_test(bounds_without_room_for_local_search),
                                     cmocka_unit_test(survives_every_limit),
                                     cmocka_unit_test(rows_cut_off_only_fleets_without_a_plan),
                                     cmocka_unit_test(a_core_sees_what_tight_sets_miss),
                                     cmocka_unit_test(bounds_chains_truly),
                                     cmocka_unit_test(proves_a_planted_fleet_of_many_pools)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
