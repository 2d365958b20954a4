/* Rents: their bound, the linear relaxation, branching, and the proofs of windows. */
#include "solve/slots/branch.h"
#include "solve/slots/smooth.h"
#include "solve/slots/task.h"
#include "support/optimum.h"
#include "support/trial.h"

#include <math.h>

typedef struct {
  sf_slots slots;
  sf_standing standing;
  int32_t *load;
} rented;

static sf_cooling smoothing(const sf_slots *slots) {
  const double cold = ldexp(0.01 * slots->typical, -slots->shift);
  return (sf_cooling){.rounds = 40, .hot = 10 * cold, .cold = cold, .momentum = 0.8F, .step = 1};
}

/* Wild or smoothed rents, and a plan. */
static rented draw_rents(trial *test) {
  rented made = {.standing = trial_standing(test)};
  sf_slots *slots = &made.slots;
  assert_true(sf_slots_new(&test->tracks, &test->arena, slots));
  if (sf_random_below(&test->random, 3)) {
    sf_smooth_rents(slots, smoothing(slots), &test->effort, made.standing.plan);
    made.standing.value = sf_plan_value(&test->problem, made.standing.plan);
  } else {
    for (int32_t slot = 0; slot < slots->count; slot++)
      slots->rent[slot] = (sf_wide)slots->typical / 8 * (sf_random_below(&test->random, 8) - 2);
    sf_slots_evaluate(slots);
  }
  made.load = SF_NEW(&test->arena, int32_t, slots->count + 1);
  EXPECT(test, sf_slots_load(slots, made.standing.plan, made.load));
  return made;
}

static void slots_tell_valid_plans_from_others(void **state) {
  (void)state;
  int32_t valid = 0;
  for (uint64_t seed = 0; seed < 2000; seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const rented made = draw_rents(test);
    int32_t *plan = made.standing.plan;
    const int32_t option = sf_random_below(&test->random, test->problem.option_count);
    plan[test->problem.options[option].job] = option;
    EXPECT(test,
           sf_slots_load(&made.slots, plan, made.load) == plan_is_valid(&test->problem, plan));
    valid += plan_is_valid(&test->problem, plan);
    trial_free(test);
  }
  assert_in_range(valid, 200, 1800);
}

static void any_rents_give_a_true_bound(void **state) {
  (void)state;
  int32_t tight = 0;
  for (uint64_t seed = 0; seed < seed_count(2000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    rented made = draw_rents(test);
    for (int32_t slot = 0; seed % 5 == 0 && slot < made.slots.count; slot++)
      made.slots.rent[slot] = (sf_random_below(&test->random, 3) - 1) * ((sf_wide)1 << 126);
    sf_slots_evaluate(&made.slots);
    if (seed % 3 == 0) {
      trial_hinder(test, 20000, 2000);
      sf_smooth_rents(&made.slots, smoothing(&made.slots), &test->effort, made.standing.plan);
      made.standing.value = sf_plan_value(&test->problem, made.standing.plan);
    }
    const sf_wide optimum = brute_optimum(&test->problem);
    made.standing.bound = sf_slots_value_bound(&made.slots, 0);
    expect_true_standing(test, &made.standing, optimum);
    tight += made.slots.count > 0 && made.standing.bound == optimum;
    trial_free(test);
  }
  assert_true(tight > 100);
}

static sf_packing pack_all(trial *test, const rented *made) {
  sf_packing packing;
  assert_true(sf_packing_new(&made->slots, made->standing.plan, made->load,
                             (sf_window){.end = test->problem.horizon}, &test->arena, &packing));
  return packing;
}

/* A worth in a packing of the whole horizon, as the bound on plan values that it stands for. */
static sf_wide value_of(const sf_packing *packing, sf_wide worth) {
  return sf_slots_value_bound(packing->slots, packing->ceiling - worth);
}

/* With one pool the linear program has a whole solution, so its bound is the optimum. */
static void the_barrier_solves_the_linear_program(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial_shape shape = long_shape(seed, 60);
    shape.pools = 1;
    shape.copies = 4;
    shape.required = 0;
    shape.weights %= WEIGHTS_HUGE;
    trial *test = trial_new(shape, seed);
    const rented made = draw_rents(test);
    const sf_packing packing = pack_all(test, &made);
    sf_relaxation relaxation;
    assert_true(sf_relaxation_new(&packing, &test->effort, &test->arena, &relaxation));
    assert_true(sf_relaxation_tighten(&relaxation, packing.ceiling - made.slots.bound));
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
    rented made = draw_rents(test);
    const sf_packing packing = pack_all(test, &made);
    int32_t *picks = SF_NEW(&test->arena, int32_t, packing.job_count);
    if (seed % 5 == 0)
      trial_hinder(test, 100000, 10000);
    const sf_branch_result result = sf_branch(&packing, packing.ceiling - made.slots.bound,
                                              (sf_wide)1 << made.slots.shift, &test->effort, picks);
    for (int32_t i = 0; result.found && i < packing.job_count; i++)
      made.standing.plan[packing.job_origin[i]] = packing.picks[picks[i]].option;
    made.standing.value = sf_plan_value(&test->problem, made.standing.plan);
    made.standing.bound = value_of(&packing, result.bound);
    expect_true_standing(test, &made.standing, optimum);
    EXPECT(test, result.finished ? made.standing.value == made.standing.bound
                                 : !sf_may_continue(&test->effort));
    refuted += result.finished && !result.found;
    cut_short += !result.finished;
    trial_free(test);
  }
  assert_true(refuted > 30 && cut_short > 30);
}

/* Spots may touch, and may be narrower than a job. */
static void the_losses_proven_in_spots_add_up(void **state) {
  (void)state;
  int32_t summed = 0, improved = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial_shape shape = long_shape(seed, 40);
    shape.weights %= WEIGHTS_HUGE;
    trial *test = trial_new(shape, seed);
    const sf_wide optimum = swept_optimum(&test->problem);
    rented made = draw_rents(test);
    const sf_window_round round = {.slots = &made.slots,
                                   .plan = made.standing.plan,
                                   .load = made.load,
                                   .allowed = made.slots.bound -
                                              (sf_wanted(&made.standing) << made.slots.shift),
                                   .grain = 1 + ((sf_wide)1 << made.slots.shift) / 16};
    sf_wide loss = 0;
    int32_t losing = 0;
    sf_window_task task = {0};
    while (task.end + 2 < test->problem.horizon) {
      const int32_t start = task.end + sf_random_below(&test->random, 3);
      const int32_t end = start + 1 + sf_random_below(&test->random, 12);
      task = (sf_window_task){.start = start,
                              .end = SF_MIN(end, test->problem.horizon),
                              .counted_before = task.end,
                              .work = seed % 3 ? 3000000 : 30000};
      sf_settle_spot(&round, &task, &test->effort);
      loss += task.proven_loss;
      losing += task.proven_loss > 0;
      improved += task.change_count > 0;
      sf_arena_free(&task.arena);
    }
    EXPECT(test, sf_slots_value_bound(&made.slots, SF_MIN(loss, round.allowed + 1)) >= optimum);
    summed += losing > 1;
    trial_free(test);
  }
  assert_true(summed > 50 && improved > 50);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(slots_tell_valid_plans_from_others),
      cmocka_unit_test(any_rents_give_a_true_bound),
      cmocka_unit_test(the_barrier_solves_the_linear_program),
      cmocka_unit_test(branching_is_exact_unless_cut_short),
      cmocka_unit_test(the_losses_proven_in_spots_add_up),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
