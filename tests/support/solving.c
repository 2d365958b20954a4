#include "support/solving.h"

#include "support/trial.h"

slotfit_model *model_of(const sf_problem *problem, const int64_t *costs, const int32_t *current) {
  slotfit_builder *builder = NULL;
  slotfit_model *model = NULL;
  assert_int_equal(slotfit_builder_new(&builder, NULL), SLOTFIT_OK);
  for (int32_t job = 0; job < problem->job_count; job++)
    assert_int_equal(slotfit_builder_add_job(builder, NULL, problem->required[job], NULL),
                     SLOTFIT_OK);
  for (int32_t pool = 0, machine = 0; pool < problem->pool_count; pool++)
    for (int32_t copy = 0; copy < problem->copies[pool]; copy++, machine++) {
      assert_int_equal(slotfit_builder_add_machine(builder, NULL, costs ? costs[pool] : 1, 0, NULL),
                       SLOTFIT_OK);
      for (const sf_option *o = problem->options; o < problem->options + problem->option_count; o++)
        if (o->pool == pool)
          assert_int_equal(slotfit_builder_add_option(builder, o->job, machine, o->start, o->end,
                                                      (int64_t)o->weight, NULL),
                           SLOTFIT_OK);
    }
  for (int32_t job = 0; current && job < problem->job_count; job++)
    if (current[job] != SLOTFIT_NO_MACHINE)
      assert_int_equal(slotfit_builder_set_current(builder, job, current[job], false, NULL),
                       SLOTFIT_OK);
  assert_int_equal(slotfit_builder_finish(builder, &model, NULL), SLOTFIT_OK);
  slotfit_builder_free(builder);
  return model;
}

slotfit_result *solve_or_fail(const slotfit_model *model, const slotfit_options *options) {
  slotfit_result *result = NULL;
  slotfit_error error;
  if (slotfit_solve(model, options, &result, &error) != SLOTFIT_OK)
    fail_msg("seed %llu: %s", (unsigned long long)options->seed, error.message);
  return result;
}
