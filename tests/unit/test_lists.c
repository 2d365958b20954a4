/* Whole solves of every list of objectives, on problems large enough for the specialists. */
#include "support/optimum.h"
#include "support/solving.h"
#include "support/trial.h"

enum { JOBS = 36, MACHINES = 6, RANK_BITS = 20 };

typedef struct {
  trial *test;
  int64_t costs[MACHINES];
  int32_t current[JOBS];
  int32_t housed;                    /* the jobs that have a current machine */
  sf_wide units[SF_OBJECTIVE_KINDS]; /* zero for an objective that is not listed */
} listing;

static listing draw(uint64_t seed) {
  listing list = {.test = trial_new((trial_shape){.jobs = JOBS,
                                                  .pools = MACHINES,
                                                  .copies = 1,
                                                  .horizon = 10 + (int32_t)(seed % 17),
                                                  .longest = 3,
                                                  .wander = seed % 7 == 0,
                                                  .eligible = seed % 2 ? 85 : 40,
                                                  .required = seed % 5 ? 0 : 30,
                                                  .weights = (weight_kind)(seed % WEIGHTS_HUGE)},
                                    seed)};
  sf_random *random = &list.test->random;
  for (int32_t machine = 0; machine < MACHINES; machine++)
    list.costs[machine] = seed % 3 ? sf_random_below(random, 5) : 1;
  for (int32_t job = 0; job < JOBS; job++) {
    list.current[job] = sf_random_below(random, MACHINES + 1) - 1;
    list.housed += list.current[job] != SLOTFIT_NO_MACHINE;
  }
  sf_objectives *objectives = &list.test->settings.objectives;
  *objectives = random_objectives(random);
  for (int32_t i = 0; i < objectives->count; i++)
    list.units[objectives->items[i]] = (sf_wide)1 << RANK_BITS * (objectives->count - 1 - i);
  return list;
}

/* Higher is better, and never negative. */
static sf_wide rank_of(const listing *list, int64_t weight, int64_t cost, int64_t stays) {
  return weight * list->units[SF_WEIGHT] + (100 - cost) * list->units[SF_MACHINES] +
         stays * list->units[SF_MOVES];
}

/* The best rank with just the machines in `open`, all paid for. */
static sf_wide best_rank_on(const listing *list, int32_t open) {
  sf_problem problem = list->test->problem;
  sf_option options[JOBS * MACHINES];
  int32_t first_option[JOBS + 1] = {0};
  bool required[JOBS];
  int32_t count = 0;
  for (int32_t job = 0; job < JOBS; job++) {
    for (int32_t o = problem.first_option[job]; o < problem.first_option[job + 1]; o++) {
      options[count] = problem.options[o];
      options[count].weight = options[count].weight * list->units[SF_WEIGHT] +
                              (options[count].pool == list->current[job]) * list->units[SF_MOVES];
      count += open >> options[count].pool & 1;
    }
    first_option[job + 1] = count;
    required[job] =
        problem.required[job] || list->test->settings.objectives.items[0] == SF_MACHINES;
  }
  problem.options = options;
  problem.option_count = count;
  problem.first_option = first_option;
  problem.required = required;
  int64_t cost = 0;
  for (int32_t machine = 0; machine < MACHINES; machine++)
    cost += (open >> machine & 1) * list->costs[machine];
  const sf_wide earned = swept_optimum(&problem);
  return earned == SF_NO_VALUE ? SF_NO_VALUE : earned + rank_of(list, 0, cost, 0);
}

static sf_wide best_rank(const listing *list) {
  const int32_t all = (1 << MACHINES) - 1;
  sf_wide best = SF_NO_VALUE;
  for (int32_t open = list->units[SF_MACHINES] ? 0 : all; open <= all; open++) {
    const sf_wide rank = best_rank_on(list, open);
    best = SF_MAX(best, rank);
  }
  return best;
}

static void expect_truth(const listing *list, const slotfit_result *result, sf_wide best) {
  if (result->status == SLOTFIT_INFEASIBLE) {
    EXPECT(list->test, best == SF_NO_VALUE);
    return;
  }
  const sf_objective first = result->objectives.items[0];
  const int64_t bound = first == SF_WEIGHT     ? result->bound
                        : first == SF_MACHINES ? 100 - result->bound
                                               : list->housed - result->bound;
  EXPECT(list->test, best == SF_NO_VALUE || bound >= best / list->units[first]);
  const sf_totals *totals = &result->totals;
  if (result->status == SLOTFIT_OPTIMAL)
    EXPECT(list->test,
           rank_of(list, totals->weight, totals->cost, list->housed - totals->moves) == best);
}

static void every_list_is_true_at_any_work_limit(void **state) {
  (void)state;
  int32_t endings[SLOTFIT_UNKNOWN + 1] = {0};
  for (uint64_t seed = 0; seed < seed_count(120); seed++) {
    const listing list = draw(seed);
    const sf_wide best = best_rank(&list);
    slotfit_model *model = model_of(&list.test->problem, list.costs, list.current);
    bool proven = false;
    for (int64_t work = 20000; !proven && work < 100000000; work *= 3) {
      list.test->settings.work_limit = work;
      slotfit_result *result = solve_or_fail(model, &list.test->settings);
      expect_truth(&list, result, best);
      proven = result->ending == SF_ENDED_BY_PROOF;
      endings[result->status]++;
      slotfit_result_free(result);
    }
    slotfit_model_free(model);
    trial_free(list.test);
  }
  EXPECT_IN_ALL(endings[SLOTFIT_OPTIMAL] > 70 && endings[SLOTFIT_FEASIBLE] > 100);
}

/* With no share at all, each stage but the last is stopped by its own deadline. */
static void the_end_of_a_stage_is_not_the_end_of_the_run(void **state) {
  (void)state;
  const char *settings[] = {"stage_share=0"};
  int32_t proofs = 0;
  for (uint64_t seed = 0; seed < seed_count(60); seed++) {
    const listing list = draw(seed);
    slotfit_model *model = model_of(&list.test->problem, list.costs, list.current);
    slotfit_options options = list.test->settings;
    options.settings = settings;
    options.setting_count = 1;
    options.work_limit = 20000000;
    slotfit_result *result = solve_or_fail(model, &options);
    expect_truth(&list, result, best_rank(&list));
    EXPECT(list.test, result->ending == SF_ENDED_BY_PROOF || result->ending == SF_ENDED_BY_WORK);
    proofs += result->status == SLOTFIT_OPTIMAL && options.objectives.count > 1;
    slotfit_result_free(result);
    slotfit_model_free(model);
    trial_free(list.test);
  }
  EXPECT_IN_ALL(proofs > 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_list_is_true_at_any_work_limit),
      cmocka_unit_test(the_end_of_a_stage_is_not_the_end_of_the_run),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
