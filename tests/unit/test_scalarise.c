/* One value ranks schedules as their list of objectives does. */
#include "solve/presolve/scalarise.h"
#include "support/solving.h"
#include "support/trial.h"

#include <string.h>

static sf_totals draw_totals(const sf_ranking *ranking, sf_random *random) {
  int64_t totals[SF_OBJECTIVE_KINDS];
  for (int32_t kind = 0; kind < SF_OBJECTIVE_KINDS; kind++)
    totals[kind] = ranking->most[kind] / 2 * sf_random_below(random, 3) * ranking->divisors[kind];
  return (sf_totals){
      .weight = totals[SF_WEIGHT], .cost = totals[SF_MACHINES], .moves = (int32_t)totals[SF_MOVES]};
}

/* Positive if `a` is the better in this objective. */
static int compare(sf_objective objective, int64_t a, int64_t b) {
  return ((a > b) - (a < b)) * (objective == SF_WEIGHT ? 1 : -1);
}

static void values_rank_totals_as_the_list_does(void **state) {
  (void)state;
  int32_t decided_later = 0;
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    trial_shape shape = tiny_shape(seed);
    shape.weights %= WEIGHTS_FOLDED;
    trial *test = trial_new(shape, seed);
    const int64_t costs[] = {3, 0, 9};
    const int32_t current[9] = {0, SLOTFIT_NO_MACHINE};
    slotfit_model *model = model_of(&test->problem, costs, current);
    sf_ranking ranking;
    assert_int_equal(sf_rank_objectives(model, random_objectives(&test->random), &ranking, NULL),
                     SLOTFIT_OK);
    const sf_totals a = draw_totals(&ranking, &test->random),
                    b = draw_totals(&ranking, &test->random);
    const sf_wide one = sf_value_of_totals(&ranking, &a), two = sf_value_of_totals(&ranking, &b);
    int order = 0;
    for (int32_t i = 0; i < ranking.objectives.count; i++) {
      const sf_objective objective = ranking.objectives.items[i];
      const int64_t own = sf_objective_total(&a, objective),
                    other = sf_objective_total(&b, objective);
      EXPECT(test, sf_total_at(&ranking, i, one) == own);
      /* While `b` matches `a` in the earlier objectives, a bound on both must admit it. */
      EXPECT(test, order || compare(objective, sf_bound_at(&ranking, i, one, SF_MAX(one, two)),
                                    other) >= 0);
      decided_later += i > 0 && !order && own != other;
      order = order ? order : compare(objective, own, other);
    }
    EXPECT(test,
           order == (one > two) - (one < two) && one >= 0 && one <= sf_highest_value(&ranking));
    slotfit_model_free(model);
    trial_free(test);
  }
  EXPECT_IN_ALL(decided_later > 50);
}

static bool note_poll(void *polled) {
  *(bool *)polled = true;
  return false;
}

static void a_list_too_fine_for_exact_arithmetic_is_refused_before_any_search(void **state) {
  (void)state;
  trial_shape shape = long_shape(0, 20);
  shape.weights = WEIGHTS_BY_JOB;
  trial *test = trial_new(shape, 0);
  test->problem.options[0].weight = ((sf_wide)1 << 61) + 1;
  slotfit_model *model =
      model_of(&test->problem, (int64_t[]){((int64_t)1 << 58) + 1, 1, 1, 1}, NULL);
  bool polled = false;
  test->settings.objectives = (sf_objectives){{SF_WEIGHT, SF_MACHINES}, 2};
  test->settings.work_limit = INT64_MAX;
  slotfit_options_on_stop(&test->settings, note_poll, &polled);
  slotfit_result *result = NULL;
  slotfit_error error;
  assert_int_equal(slotfit_solve(model, &test->settings, &result, &error), SLOTFIT_ERROR_INPUT);
  assert_non_null(strstr(error.message, "too many digits"));
  assert_false(polled);
  slotfit_model_free(model);
  trial_free(test);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(values_rank_totals_as_the_list_does),
      cmocka_unit_test(a_list_too_fine_for_exact_arithmetic_is_refused_before_any_search),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
