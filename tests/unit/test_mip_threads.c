/* Programs too large for brute force, with numbers of every size, searched on several threads. */
#include "solve/mip/search.h"
#include "support/trial.h"

enum { THREADS = 3, MOST_COLUMNS = 40, WORK = 5000000 };

typedef struct {
  const sf_program *program;
  sf_budget budget;
  sf_mip_status status;
} search;

static int64_t up_to_bits(sf_random *random, int32_t most) {
  const int32_t bits = sf_random_below(random, most + 1);
  return 1 + (bits == 0 ? 0 : (int64_t)(sf_random_next(random) >> (64 - bits)));
}

static int64_t either_sign(sf_random *random, int32_t most_bits) {
  const int64_t size = up_to_bits(random, most_bits);
  return sf_random_below(random, 3) == 0 ? -size : size;
}

/* Builds a program around a solution, and gives that solution's value. */
static sf_wide plant(sf_random *random, sf_program *program) {
  const int32_t columns = 2 + sf_random_below(random, MOST_COLUMNS - 1);
  const int32_t bound_bits = sf_random_below(random, 45), cost_bits = sf_random_below(random, 62);
  const int32_t term_bits = sf_random_below(random, 54 - bound_bits);
  int64_t planted[MOST_COLUMNS];
  for (int32_t at = 0; at < columns; at++) {
    planted[at] = either_sign(random, bound_bits);
    sf_variable column = {.objective = either_sign(random, cost_bits)};
    column.lower = planted[at] + 1 - up_to_bits(random, bound_bits);
    column.upper = planted[at] + up_to_bits(random, bound_bits);
    (void)sf_program_add_column(program, column);
  }
  for (int32_t rows = 1 + sf_random_below(random, 30); rows > 0; rows--) {
    sf_term terms[MOST_COLUMNS];
    int32_t count = 0;
    int64_t activity = 0;
    for (int32_t at = 0; at < columns; at++)
      if (sf_random_below(random, 4) == 0) {
        terms[count] = (sf_term){at, either_sign(random, term_bits)};
        activity += terms[count++].coefficient * planted[at];
      }
    const bool equality = sf_random_below(random, 6) == 0;
    (void)sf_program_add_row(program, terms, count, equality ? activity : SF_NO_LOWER,
                             equality ? activity : activity + up_to_bits(random, term_bits));
  }
  return sf_program_value(program, planted);
}

static void *run_search(void *argument) {
  search *own = argument;
  sf_mip *mip = sf_mip_new(own->program, NULL, &own->budget);
  (void)sf_mip_advance(mip, &own->budget);
  own->status = sf_mip_report(mip);
  sf_mip_free(mip);
  return NULL;
}

static void searches_side_by_side_agree_and_keep_the_planted_solution(void **state) {
  (void)state;
  int64_t finished = 0;
  for (uint64_t seed = 0; seed < seed_count(100); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    sf_program program = {0};
    const sf_wide planted = plant(&test->random, &program);
    EXPECT(test, !sf_program_failed(&program));
    search searches[THREADS];
    pthread_t threads[THREADS];
    for (int at = 0; at < THREADS; at++) {
      searches[at] = (search){.program = &program, .budget = sf_budget_share(&test->budget, WORK)};
      assert_int_equal(pthread_create(&threads[at], NULL, run_search, &searches[at]), 0);
    }
    for (int at = 0; at < THREADS; at++)
      assert_int_equal(pthread_join(threads[at], NULL), 0);
    for (int at = 0; at < THREADS; at++) {
      const sf_mip_status *status = &searches[at].status, *first = &searches[0].status;
      EXPECT(test, status->bound >= planted && status->bound >= status->value);
      EXPECT(test, status->bound == first->bound && status->value == first->value);
      EXPECT(test, searches[at].budget.spent == searches[0].budget.spent);
    }
    finished += searches[0].status.finished;
    sf_arena_free(&program.arena);
    trial_free(test);
  }
  EXPECT_IN_ALL(finished > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(searches_side_by_side_agree_and_keep_the_planted_solution),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
