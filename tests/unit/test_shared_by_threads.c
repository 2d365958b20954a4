/* What slotfit.h promises to programs with threads of their own. */
#include "base/numbers.h"
#include "slotfit.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { THREADS = 4, JOBS = 80, MACHINES = 4 };

typedef struct {
  const slotfit_model *model;
  const slotfit_result *shared;
  uint64_t own_digest, shared_digest; /* 0 after a failure */
} worker;

static bool absorb(void *context, const char *bytes, size_t size) {
  uint64_t *digest = context;
  for (size_t at = 0; at < size; at++)
    *digest = sf_mix(*digest + (unsigned char)bytes[at]);
  return true;
}

static uint64_t digest_of(const slotfit_result *result) {
  uint64_t digest = 1;
  const slotfit_sink sink = {absorb, &digest};
  return slotfit_result_write(result, SLOTFIT_FORMAT_HTML, sink, NULL) == SLOTFIT_OK ? digest : 0;
}

static void *work(void *context) {
  worker *self = context;
  slotfit_result *own = NULL;
  self->shared_digest = digest_of(self->shared);
  if (slotfit_solve(self->model, NULL, &own, NULL) == SLOTFIT_OK)
    self->own_digest = digest_of(own);
  slotfit_result_free(own);
  return NULL;
}

static slotfit_model *crowded_model(void) {
  slotfit_builder *builder = NULL;
  slotfit_model *model = NULL;
  sf_random random = {1};
  assert_int_equal(slotfit_builder_new(&builder, NULL), SLOTFIT_OK);
  for (int32_t machine = 0; machine < MACHINES; machine++)
    assert_int_equal(slotfit_builder_add_machine(builder, NULL, 1, 0, NULL), SLOTFIT_OK);
  for (int32_t job = 0; job < JOBS; job++) {
    const int64_t end = sf_random_below(&random, 200);
    assert_int_equal(slotfit_builder_add_job(builder, NULL, false, NULL), SLOTFIT_OK);
    for (int32_t machine = job % 2; machine < MACHINES - job % 3; machine++) {
      const int64_t start = end - 5 - sf_random_below(&random, 30);
      const int64_t weight = 1 + sf_random_below(&random, 100);
      assert_int_equal(slotfit_builder_add_option(builder, job, machine, start, end, weight, NULL),
                       SLOTFIT_OK);
    }
  }
  assert_int_equal(slotfit_builder_finish(builder, &model, NULL), SLOTFIT_OK);
  slotfit_builder_free(builder);
  return model;
}

static void threads_share_a_model_and_a_result(void **state) {
  (void)state;
  slotfit_model *model = crowded_model();
  slotfit_result *result = NULL;
  assert_int_equal(slotfit_solve(model, NULL, &result, NULL), SLOTFIT_OK);
  assert_int_equal(slotfit_result_status(result), SLOTFIT_OPTIMAL);
  pthread_t threads[THREADS];
  worker workers[THREADS];
  for (int32_t at = 0; at < THREADS; at++) {
    workers[at] = (worker){.model = model, .shared = result};
    assert_int_equal(pthread_create(&threads[at], NULL, work, &workers[at]), 0);
  }
  for (int32_t at = 0; at < THREADS; at++)
    assert_int_equal(pthread_join(threads[at], NULL), 0);
  const uint64_t expected = digest_of(result);
  assert_int_not_equal(expected, 0);
  for (int32_t at = 0; at < THREADS; at++) {
    assert_int_equal(workers[at].shared_digest, expected);
    assert_int_equal(workers[at].own_digest, expected);
  }
  slotfit_result_free(result);
  slotfit_model_free(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(threads_share_a_model_and_a_result)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
