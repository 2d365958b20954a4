/* Any prices give a true bound, and every kernel finds good ones. */
#include "solve/anneal.h"
#include "solve/kernels/soft.h"
#include "support/optimum.h"
#include "support/trial.h"

#include <math.h>

static void expect_losses_to_make_up_the_bound(void *context, const int32_t *plan, sf_wide value) {
  const sf_prices *prices = context;
  const sf_tracks *tracks = prices->tracks;
  const sf_problem *problem = tracks->problem;
  sf_wide loss = 0;
  for (int32_t p = 0; p < problem->option_count; p++)
    loss += problem->copies[sf_option_at(tracks, p)->pool] * sf_skip_loss(prices, p);
  for (int32_t job = 0; job < problem->job_count; job++) {
    if (plan[job] == SF_LEFT_OUT) {
      loss += prices->price[job];
      continue;
    }
    const int32_t first = tracks->position[plan[job]];
    loss += sf_take_loss(prices, first);
    for (int32_t p = first; p < tracks->next[first]; p++)
      loss -= sf_skip_loss(prices, p);
  }
  assert_true(loss >= 0 && loss == sf_loss_allowed(prices, value));
  assert_true(sf_prices_value_bound(prices, loss) == value);
}

static void every_plan_falls_short_of_the_bound_by_its_losses(void **state) {
  (void)state;
  int32_t refuted = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    sf_prices prices = trial_prices(test);
    for (int32_t job = 0; seed % 5 == 0 && job < test->problem.job_count; job++)
      prices.price[job] = (sf_random_below(&test->random, 3) - 1) * ((sf_wide)1 << 126);
    sf_prices_evaluate(&prices);
    for (int32_t p = 0; p < test->problem.option_count; p++)
      EXPECT(test, sf_skip_loss(&prices, p) >= 0 && sf_take_loss(&prices, p) >= 0);
    for_each_plan(&test->problem, expect_losses_to_make_up_the_bound, &prices);
    refuted += sf_prices_value_bound(&prices, 0) == SF_NO_VALUE;
    trial_free(test);
  }
  assert_true(refuted > 20);
}

static sf_prices guessed_prices(trial *test) {
  sf_prices prices;
  assert_true(sf_prices_new(&test->tracks, &test->arena, &prices));
  sf_prices_guess(&prices);
  sf_prices_evaluate(&prices);
  return prices;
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
      sf_prices prices = guessed_prices(test);
      for (int32_t level = 0; level < 3; level++) {
        sf_anneal(&prices, sf_cooling_at(level, prices.typical), &test->effort);
        EXPECT(test, sf_prices_value_bound(&prices, 0) >= optimum);
      }
      EXPECT(test, sf_prices_value_bound(&prices, 0) <= optimum + optimum / 10);
      trial_free(test);
    }
}

static sf_soft after_rounds(trial *test, const sf_prices *prices, sf_simd simd) {
  const sf_kernel *kernel = sf_kernel_for(simd, test->problem.pool_count);
  sf_soft soft;
  assert_true(sf_soft_build(prices, ldexp(0.1 * prices->typical, prices->shift), kernel->lanes,
                            &test->arena, &soft));
  for (int32_t round = 0; round < 3; round++)
    kernel->round(&soft, (sf_soft_round){.temperature = 1, .momentum = 0.5F, .step = 0.5F});
  return soft;
}

/* The numbers of pools and jobs fall on both sides of every number of lanes. */
static void the_kernels_move_prices_alike(void **state) {
  (void)state;
  int32_t moved = 0;
  for (uint64_t seed = 0; seed < seed_count(200); seed++) {
    trial_shape shape = long_shape(seed, 50);
    shape.pools = 1 + (int32_t)(seed % 35);
    trial *test = trial_new(shape, seed);
    const sf_prices prices = guessed_prices(test);
    const sf_soft scalar = after_rounds(test, &prices, SF_SIMD_SCALAR);
    for (sf_simd simd = SF_SIMD_AUTO; simd <= SF_SIMD_AVX512; simd++) {
      if (!sf_simd_available(simd))
        continue;
      const sf_soft other = after_rounds(test, &prices, simd);
      for (int32_t job = 0; job < test->problem.job_count; job++) {
        const float change = scalar.change[scalar.slot_of_job[job]];
        EXPECT(test, fabsf(other.change[other.slot_of_job[job]] - change) < 0.01F);
        moved += fabsf(change) > 0.1F;
      }
    }
    trial_free(test);
  }
  assert_true(moved > 1000);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_plan_falls_short_of_the_bound_by_its_losses),
      cmocka_unit_test(every_vector_path_anneals_to_a_true_and_tight_bound),
      cmocka_unit_test(the_kernels_move_prices_alike),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
