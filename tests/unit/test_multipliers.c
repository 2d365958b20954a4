/* Any multipliers give a true bound, and every kernel finds good ones. */
#include "solve/lagrangian/kernels/soft.h"
#include "solve/lagrangian/smoothing.h"
#include "support/optimum.h"
#include "support/trial.h"

#include <math.h>

static void expect_reduced_costs_to_make_up_the_bound(void *context, const int32_t *plan,
                                                      sf_wide value) {
  const sf_multipliers *multipliers = context;
  const sf_tracks *tracks = multipliers->tracks;
  const sf_problem *problem = tracks->problem;
  sf_wide reduced_cost = 0;
  for (int32_t p = 0; p < problem->option_count; p++)
    reduced_cost +=
        problem->copies[sf_option_at(tracks, p)->pool] * sf_skip_reduced_cost(multipliers, p);
  for (int32_t job = 0; job < problem->job_count; job++) {
    if (plan[job] == SF_LEFT_OUT) {
      reduced_cost += multipliers->multiplier[job];
      continue;
    }
    const int32_t first = tracks->position[plan[job]];
    reduced_cost += sf_take_reduced_cost(multipliers, first);
    for (int32_t p = first; p < tracks->next[first]; p++)
      reduced_cost -= sf_skip_reduced_cost(multipliers, p);
  }
  assert_true(reduced_cost >= 0 && reduced_cost == sf_reduced_cost_allowed(multipliers, value));
  assert_true(sf_multipliers_value_bound(multipliers, reduced_cost) == value);
}

static void every_plan_falls_short_of_the_bound_by_its_reduced_costs(void **state) {
  (void)state;
  int32_t refuted = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    sf_multipliers multipliers = trial_multipliers(test);
    for (int32_t job = 0; seed % 5 == 0 && job < test->problem.job_count; job++)
      multipliers.multiplier[job] = (sf_random_below(&test->random, 3) - 1) * ((sf_wide)1 << 126);
    sf_multipliers_evaluate(&multipliers);
    for (int32_t p = 0; p < test->problem.option_count; p++)
      EXPECT(test, sf_skip_reduced_cost(&multipliers, p) >= 0 &&
                       sf_take_reduced_cost(&multipliers, p) >= 0);
    for_each_plan(&test->problem, expect_reduced_costs_to_make_up_the_bound, &multipliers);
    refuted += sf_multipliers_value_bound(&multipliers, 0) == SF_NO_VALUE;
    trial_free(test);
  }
  EXPECT_IN_ALL(refuted > 20);
}

static sf_multipliers guessed_multipliers(trial *test) {
  sf_multipliers multipliers;
  assert_true(sf_multipliers_new(&test->tracks, &test->arena, &multipliers));
  sf_multipliers_guess(&multipliers);
  sf_multipliers_evaluate(&multipliers);
  return multipliers;
}

static void every_vector_path_anneals_to_a_true_and_tight_bound(void **state) {
  (void)state;
  for (sf_simd simd = SF_SIMD_AUTO; simd <= SF_SIMD_AVX512; simd++)
    for (uint64_t seed = 0; sf_simd_available(simd) && seed < seed_count(40); seed++) {
      trial_shape shape = long_shape(seed, 40);
      shape.required = 0;
      trial *test = trial_new(shape, seed);
      test->settings.simd = simd;
      const sf_wide optimum = swept_optimum(&test->problem);
      sf_multipliers multipliers = guessed_multipliers(test);
      for (int32_t level = 0; level < 3; level++) {
        sf_smooth_multipliers(&multipliers, sf_smoothing_at(level, multipliers.typical),
                              &test->budget);
        EXPECT(test, sf_multipliers_value_bound(&multipliers, 0) >= optimum);
      }
      EXPECT(test, sf_multipliers_value_bound(&multipliers, 0) <= optimum + optimum / 10);
      trial_free(test);
    }
}

static sf_soft after_rounds(trial *test, const sf_multipliers *multipliers, sf_simd simd) {
  const sf_kernel *kernel = sf_kernel_for(simd, test->problem.pool_count);
  sf_soft soft;
  assert_true(sf_soft_build(multipliers, ldexp(0.1 * multipliers->typical, multipliers->shift),
                            kernel->lanes, &test->arena, &soft));
  for (int32_t round = 0; round < 3; round++)
    kernel->round(&soft, (sf_soft_round){.temperature = 1, .momentum = 0.5F, .step = 0.5F});
  return soft;
}

/* The numbers of pools and jobs fall on both sides of every number of lanes. */
static void the_kernels_move_multipliers_alike(void **state) {
  (void)state;
  int32_t moved = 0;
  for (uint64_t seed = 0; seed < seed_count(200); seed++) {
    trial_shape shape = long_shape(seed, 50);
    shape.pools = 1 + (int32_t)(seed % 35);
    trial *test = trial_new(shape, seed);
    const sf_multipliers multipliers = guessed_multipliers(test);
    const sf_soft scalar = after_rounds(test, &multipliers, SF_SIMD_SCALAR);
    for (sf_simd simd = SF_SIMD_AUTO; simd <= SF_SIMD_AVX512; simd++) {
      if (!sf_simd_available(simd))
        continue;
      const sf_soft other = after_rounds(test, &multipliers, simd);
      for (int32_t job = 0; job < test->problem.job_count; job++) {
        const float change = scalar.change[scalar.seat_of_job[job]];
        EXPECT(test, fabsf(other.change[other.seat_of_job[job]] - change) < 0.01F);
        moved += fabsf(change) > 0.1F;
      }
    }
    trial_free(test);
  }
  EXPECT_IN_ALL(moved > 1000);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_plan_falls_short_of_the_bound_by_its_reduced_costs),
      cmocka_unit_test(every_vector_path_anneals_to_a_true_and_tight_bound),
      cmocka_unit_test(the_kernels_move_multipliers_alike),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
