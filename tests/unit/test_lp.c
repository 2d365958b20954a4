/* Duals: their bound, the linear relaxation, branching, and the proofs of segments. */
#include "solve/lp/branch.h"
#include "solve/lp/decomposition.h"
#include "solve/lp/segment.h"
#include "solve/lp/smoothing.h"
#include "support/optimum.h"
#include "support/trial.h"

#include <math.h>

typedef struct {
  sf_clique_rows cliques;
  sf_incumbent incumbent;
  int32_t *load;
} charged;

static sf_smoothing smoothing(const sf_clique_rows *cliques) {
  const double cold = ldexp(0.01 * cliques->typical, -cliques->shift);
  return (sf_smoothing){.rounds = 40, .hot = 10 * cold, .cold = cold, .momentum = 0.8F, .step = 1};
}

/* Wild or smoothed duals, and a plan. */
static charged draw_duals(trial *test) {
  charged made = {.incumbent = trial_incumbent(test)};
  sf_clique_rows *cliques = &made.cliques;
  assert_true(sf_cliques_new(&test->tracks, &test->arena, cliques));
  if (sf_random_below(&test->random, 3)) {
    int32_t *plan = sf_plan_new(&test->problem, &test->arena);
    sf_smooth_duals(cliques, smoothing(cliques), &test->budget, plan);
    assert_true(sf_incumbent_init(&made.incumbent, &test->problem, plan, made.incumbent.bound,
                                  &test->arena, &test->budget));
  } else {
    for (int32_t clique = 0; clique < cliques->count; clique++)
      cliques->dual[clique] =
          (sf_wide)cliques->typical / 8 * (sf_random_below(&test->random, 8) - 2);
    sf_cliques_evaluate(cliques);
  }
  made.load = SF_NEW(&test->arena, int32_t, cliques->count + 1);
  EXPECT(test, sf_cliques_load(cliques, made.incumbent.plan, made.load));
  return made;
}

static void cliques_tell_valid_plans_from_others(void **state) {
  (void)state;
  int32_t valid = 0;
  for (uint64_t seed = 0; seed < 2000; seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const charged made = draw_duals(test);
    int32_t *plan = made.incumbent.plan;
    const int32_t option = sf_random_below(&test->random, test->problem.option_count);
    plan[test->problem.options[option].job] = option;
    EXPECT(test,
           sf_cliques_load(&made.cliques, plan, made.load) == plan_is_valid(&test->problem, plan));
    valid += plan_is_valid(&test->problem, plan);
    trial_free(test);
  }
  assert_in_range(valid, 200, 1800);
}

static void any_duals_give_a_true_bound(void **state) {
  (void)state;
  int32_t tight = 0;
  for (uint64_t seed = 0; seed < seed_count(2000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    charged made = draw_duals(test);
    for (int32_t clique = 0; seed % 5 == 0 && clique < made.cliques.count; clique++)
      made.cliques.dual[clique] = (sf_random_below(&test->random, 3) - 1) * ((sf_wide)1 << 126);
    sf_cliques_evaluate(&made.cliques);
    if (seed % 3 == 0) {
      trial_hinder(test, 20000, 2000);
      sf_smooth_duals(&made.cliques, smoothing(&made.cliques), &test->budget, made.incumbent.plan);
      made.incumbent.value = sf_plan_value(&test->problem, made.incumbent.plan);
    }
    const sf_wide optimum = brute_optimum(&test->problem);
    made.incumbent.bound = sf_cliques_value_bound(&made.cliques, 0);
    expect_true_incumbent(test, &made.incumbent, optimum);
    tight += made.cliques.count > 0 && made.incumbent.bound == optimum;
    trial_free(test);
  }
  EXPECT_IN_ALL(tight > 100);
}

static sf_packing pack_all(trial *test, const charged *made) {
  sf_packing packing;
  assert_true(sf_packing_new(&made->cliques, made->incumbent.plan, made->load,
                             (sf_segment){.end = test->problem.horizon}, &test->arena, &packing));
  return packing;
}

/* A worth in a packing of the whole horizon, as the bound on plan values that it stands for. */
static sf_wide value_of(const sf_packing *packing, sf_wide worth) {
  return sf_cliques_value_bound(packing->cliques, packing->ceiling - worth);
}

/* With one pool the linear program has a whole solution, so its bound is the optimum. */
static void the_ipm_solves_the_linear_program(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial_shape shape = long_shape(seed, 60);
    shape.pools = 1;
    shape.copies = 4;
    shape.required = 0;
    shape.weights %= WEIGHTS_HUGE;
    trial *test = trial_new(shape, seed);
    const charged made = draw_duals(test);
    const sf_packing packing = pack_all(test, &made);
    sf_relaxation relaxation;
    assert_true(sf_relaxation_new(&packing, &test->budget, &test->arena, &relaxation));
    assert_true(sf_relaxation_tighten(&relaxation, packing.ceiling - made.cliques.bound));
    EXPECT(test, value_of(&packing, relaxation.bound) == swept_optimum(&test->problem));
    trial_free(test);
  }
}

static void branching_is_exact_unless_cut_short(void **state) {
  (void)state;
  int32_t refuted = 0, cut_short = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial *test = trial_new(seed % 4 ? tiny_shape(seed) : long_shape(seed, 16), seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    charged made = draw_duals(test);
    const sf_packing packing = pack_all(test, &made);
    int32_t *columns = SF_NEW(&test->arena, int32_t, packing.job_count);
    if (seed % 5 == 0)
      trial_hinder(test, 100000, 10000);
    const sf_branch_result result =
        sf_branch(&packing, packing.ceiling - made.cliques.bound, (sf_wide)1 << made.cliques.shift,
                  &test->budget, columns);
    for (int32_t i = 0; result.found && i < packing.job_count; i++)
      made.incumbent.plan[packing.job_origin[i]] = packing.columns[columns[i]].option;
    made.incumbent.value = sf_plan_value(&test->problem, made.incumbent.plan);
    made.incumbent.bound = value_of(&packing, result.bound);
    expect_true_incumbent(test, &made.incumbent, optimum);
    EXPECT(test, result.finished ? made.incumbent.value == made.incumbent.bound
                                 : !sf_may_continue(&test->budget));
    refuted += result.finished && !result.found;
    cut_short += !result.finished;
    trial_free(test);
  }
  EXPECT_IN_ALL(refuted > 30 && cut_short > 30);
}

static sf_segment_round round_of(const charged *made) {
  const sf_clique_rows *cliques = &made->cliques;
  return (sf_segment_round){.cliques = cliques,
                            .plan = made->incumbent.plan,
                            .load = made->load,
                            .allowed =
                                cliques->bound - (sf_wanted(&made->incumbent) << cliques->shift),
                            .grain = 1 + ((sf_wide)1 << cliques->shift) / 16};
}

static weight_kind huge_weights(uint64_t seed) {
  return seed % 2 ? WEIGHTS_HUGE : WEIGHTS_FOLDED;
}

/* The first searches leave out the columns of large reduced cost, and may claim nothing of them. A
 * spot that covers the horizon has no slack to hide such a claim. */
static void a_spot_proves_nothing_of_the_columns_that_it_left_out(void **state) {
  (void)state;
  int32_t tight = 0;
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const charged made = draw_duals(test);
    const sf_segment_round round = round_of(&made);
    sf_segment_task task = {.end = test->problem.horizon, .work = 3000000};
    sf_settle_spot(&round, &task, &test->budget);
    const sf_wide bound =
        sf_cliques_value_bound(&made.cliques, SF_MIN(task.proven_reduced_cost, round.allowed + 1));
    const sf_wide optimum = brute_optimum(&test->problem);
    EXPECT(test, bound >= optimum);
    tight += task.proven_reduced_cost > 0 && bound == optimum;
    sf_arena_free(&task.arena);
    trial_free(test);
  }
  EXPECT_IN_ALL(tight > 100);
}

/* Allowed one unit too few to reach the optimum, a spot must prove exactly one more than that. Less
 * would never close the gap, and more would be false. */
static void a_spot_that_finds_nothing_proves_one_more_than_it_allowed(void **state) {
  (void)state;
  int32_t tried = 0;
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const charged made = draw_duals(test);
    const sf_wide optimum = brute_optimum(&test->problem);
    const bool improvable = optimum != SF_NO_VALUE && made.incumbent.value < optimum;
    const sf_wide least = improvable ? made.cliques.bound - (optimum << made.cliques.shift) : 0;
    if (least > 0) {
      sf_segment_round round = round_of(&made);
      round.allowed = least - 1;
      sf_segment_task task = {.end = test->problem.horizon, .work = 1000000000};
      sf_settle_spot(&round, &task, &test->budget);
      EXPECT(test, task.settled && task.proven_reduced_cost == least);
      sf_arena_free(&task.arena);
      tried++;
    }
    trial_free(test);
  }
  EXPECT_IN_ALL(tried > 100);
}

/* Spots may touch, and may be narrower than a job. */
static void expect_spots_to_add_up(bool huge) {
  int32_t summed = 0, improved = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial_shape shape = long_shape(seed, 40);
    shape.weights = huge ? huge_weights(seed) : shape.weights % WEIGHTS_HUGE;
    trial *test = trial_new(shape, seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    const charged made = draw_duals(test);
    const sf_segment_round round = round_of(&made);
    sf_wide reduced_cost = 0;
    int32_t losing = 0;
    sf_segment_task task = {0};
    while (task.end + 2 < test->problem.horizon) {
      const int32_t start = task.end + sf_random_below(&test->random, 3);
      const int32_t end = start + 1 + sf_random_below(&test->random, 12);
      task = (sf_segment_task){.start = start,
                               .end = SF_MIN(end, test->problem.horizon),
                               .counted_before = task.end,
                               .work = seed % 3 ? 3000000 : 30000};
      sf_settle_spot(&round, &task, &test->budget);
      reduced_cost += task.proven_reduced_cost;
      losing += task.proven_reduced_cost > 0;
      improved += task.change_count > 0;
      sf_arena_free(&task.arena);
    }
    EXPECT(test, sf_cliques_value_bound(&made.cliques, SF_MIN(reduced_cost, round.allowed + 1)) >=
                     optimum);
    summed += losing > 1;
    trial_free(test);
  }
  EXPECT_IN_ALL(summed > 50 && improved > 50);
}

static void the_reduced_costs_proven_in_spots_add_up(void **state) {
  (void)state;
  expect_spots_to_add_up(false);
}

/* A double cannot tell these weights apart, so the linear programs only guide. */
static void they_add_up_with_huge_weights_too(void **state) {
  (void)state;
  expect_spots_to_add_up(true);
}

static void every_round_of_segments_is_true_with_huge_weights(void **state) {
  (void)state;
  enum { ROUNDS = 12, WORK = 30000000 };
  int32_t proven = 0, divided = 0;
  for (uint64_t seed = 0; seed < seed_count(40); seed++) {
    trial_shape shape = long_shape(seed, seed % 4 < 2 ? 30 : 200);
    shape.weights = huge_weights(seed);
    trial *test = trial_new(shape, seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    charged made = draw_duals(test);
    sf_incumbent *incumbent = &made.incumbent;
    sf_segments *segments = sf_segments_new(&made.cliques, &test->arena);
    assert_non_null(segments);
    for (int32_t round = 0; round < ROUNDS && incumbent->value < incumbent->bound; round++) {
      sf_budget share = sf_budget_share(&test->budget, WORK);
      const int32_t tasks = sf_segments_advance(segments, incumbent, &share);
      expect_true_incumbent(test, incumbent, optimum);
      divided += tasks > 1;
    }
    proven += incumbent->value == incumbent->bound;
    trial_free(test);
  }
  EXPECT_IN_ALL(proven > 10 && divided > 5);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cliques_tell_valid_plans_from_others),
      cmocka_unit_test(any_duals_give_a_true_bound),
      cmocka_unit_test(the_ipm_solves_the_linear_program),
      cmocka_unit_test(branching_is_exact_unless_cut_short),
      cmocka_unit_test(a_spot_proves_nothing_of_the_columns_that_it_left_out),
      cmocka_unit_test(a_spot_that_finds_nothing_proves_one_more_than_it_allowed),
      cmocka_unit_test(the_reduced_costs_proven_in_spots_add_up),
      cmocka_unit_test(they_add_up_with_huge_weights_too),
      cmocka_unit_test(every_round_of_segments_is_true_with_huge_weights),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
