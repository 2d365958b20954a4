/* The program builder, the exact bounds, and the relaxation used by itself. */
#include "solve/mip/dual_bound.h"
#include "solve/mip/simplex.h"
#include "support/trial.h"

#include <math.h>

static void the_builder_refuses_what_could_overflow(void **state) {
  (void)state;
  const sf_variable wide = {.upper = SF_LARGEST_BOUND};
  const sf_variable refused[] = {{.upper = INT64_MAX}, {.objective = (sf_wide)1 << 121}};
  for (int at = 0; at < 2; at++) {
    sf_program program = {0};
    assert_int_equal(sf_program_add_column(&program, refused[at]), -1);
    assert_int_equal(sf_program_add_column(&program, wide), -1);
    assert_true(sf_program_failed(&program));
    sf_arena_free(&program.arena);
  }
  sf_program program = {0};
  assert_int_equal(sf_program_add_column(&program, wide), 0);
  assert_int_equal(sf_program_add_row(&program, &(sf_term){0, 1000}, 1, 0, 1), 0);
  assert_int_equal(sf_program_add_row(&program, &(sf_term){0, INT64_MAX}, 1, 0, 1), -1);
  assert_true(program.too_large);
  sf_arena_free(&program.arena);
}

/* Maximise x + y + z, where no two of them may both be 1: 1 in integers and 1.5 in fractions. */
static void add_triangle(sf_program *program) {
  for (int32_t at = 0; at < 3; at++)
    (void)sf_program_add_column(program, (sf_variable){.objective = 1, .upper = 1});
  for (int32_t at = 0; at < 3; at++)
    (void)sf_program_add_row(program, (sf_term[]){{at, 1}, {(at + 1) % 3, 1}}, 2, SF_NO_LOWER, 1);
}

static void no_duals_give_a_false_bound(void **state) {
  (void)state;
  trial *test = trial_new(tiny_shape(0), 0);
  sf_program program = {0};
  add_triangle(&program);
  const sf_box box = sf_box_new(&program, &program.arena);
  sf_dual_bound bound = {0};
  const double wild[] = {0.5, 0, -1, 1 / 3.0, 1e-300, 1e30, 1e36, 1e300, INFINITY, -INFINITY, NAN};
  enum { WILD = sizeof wild / sizeof wild[0] };
  for (int code = 0; code < WILD * WILD * WILD; code++) {
    const double duals[] = {wild[code % WILD], wild[code / WILD % WILD], wild[code / WILD / WILD]};
    assert_false(sf_farkas_proves(&bound, &program, box, duals, &test->budget));
    assert_true(sf_dual_bound_compute(&bound, &program, box, duals, &test->budget));
    assert_true(code == 0 ? sf_dual_bound_value(&bound) == 1 : sf_dual_bound_value(&bound) >= 1);
  }
  sf_arena_free(&bound.arena);
  sf_arena_free(&program.arena);
  trial_free(test);
}

static void expect_optimum(sf_simplex *simplex, bool primal, double value, sf_budget *budget) {
  const sf_lp_result result = sf_simplex_solve(simplex, (sf_lp_request){.primal = primal}, budget);
  assert_int_equal(result.status, SF_LP_OPTIMAL);
  assert_true(fabs(result.value - value) < 1e-6);
}

static void rows_columns_and_bounds_come_and_go(void **state) {
  (void)state;
  trial *test = trial_new(tiny_shape(0), 0);
  sf_budget *budget = &test->budget;
  sf_program program = {0};
  add_triangle(&program);
  sf_simplex *simplex = sf_simplex_new(&program, budget);
  expect_optimum(simplex, false, 3, budget);
  for (int32_t row = 0; row < 3; row++)
    sf_simplex_hold(simplex, row, true);
  expect_optimum(simplex, false, 1.5, budget);
  sf_simplex_hold(simplex, 1, false);
  expect_optimum(simplex, false, 2, budget);
  sf_simplex_hold(simplex, 1, true);

  const int32_t added = sf_program_add_column(&program, (sf_variable){.objective = 5, .upper = 1});
  assert_true(sf_program_add_term(&program, 0, (sf_term){added, 1}));
  expect_optimum(simplex, true, 6, budget);

  const sf_box box = sf_box_new(&program, &program.arena);
  box.lower[0] = box.lower[added] = 1;
  sf_simplex_set_box(simplex, box);
  const sf_lp_result result = sf_simplex_solve(simplex, (sf_lp_request){0}, budget);
  assert_int_equal(result.status, SF_LP_INFEASIBLE);
  sf_dual_bound scratch = {0};
  assert_true(sf_farkas_proves(&scratch, &program, box, result.duals, budget));
  sf_arena_free(&scratch.arena);
  sf_simplex_free(simplex);
  sf_arena_free(&program.arena);
  trial_free(test);
}

static void add_random_column(trial *test, sf_program *program) {
  const int32_t column = sf_program_add_column(
      program, (sf_variable){.objective = 1 + sf_random_below(&test->random, 1000), .upper = 3});
  for (int32_t row = 0; row < program->row_count; row++)
    if (sf_random_below(&test->random, 15) == 0)
      (void)sf_program_add_term(program, row,
                                (sf_term){column, 1 + sf_random_below(&test->random, 40)});
}

/* The exact bound meets the value of a point that keeps the rows, so both are optimal. */
static void pauses_and_new_columns_reach_the_optimum(void **state) {
  (void)state;
  int64_t pauses = 0;
  for (uint64_t seed = 0; seed < seed_count(5); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    sf_program program = {0};
    sf_dual_bound bound = {0};
    sf_simplex *simplex = sf_simplex_new(&program, &test->budget);
    for (int32_t row = 0; row < 150; row++)
      sf_simplex_hold(simplex, sf_program_add_row(&program, NULL, 0, SF_NO_LOWER, 100), true);
    for (int round = 0; round < 4; round++) {
      for (int count = 0; count < 150; count++)
        add_random_column(test, &program);
      sf_lp_result result;
      do {
        sf_budget slice = sf_budget_share(&test->budget, 1);
        result = sf_simplex_solve(simplex, (sf_lp_request){.primal = round % 2}, &slice);
        pauses += result.status == SF_LP_PAUSED;
      } while (result.status == SF_LP_PAUSED);
      EXPECT(test, result.status == SF_LP_OPTIMAL);
      for (int32_t row = 0; row < program.row_count; row++)
        EXPECT(test, sf_program_violation(&program, row, result.point) < 1e-5);
      const sf_box box = sf_box_new(&program, &program.arena);
      EXPECT(test, sf_dual_bound_compute(&bound, &program, box, result.duals, &test->budget));
      /* Costs may be perturbed, except where the duals must price new columns. */
      EXPECT(test, fabs(ldexp((double)bound.total, -bound.shift) - result.value) <
                       (round % 2 ? 1e-3 : 0.02));
    }
    sf_simplex_free(simplex);
    sf_arena_free(&bound.arena);
    sf_arena_free(&program.arena);
    trial_free(test);
  }
  EXPECT_IN_ALL(pauses > 5);
}

/* Sums of a few columns, most of them fixed to a value. The last may repeat the first's terms. */
static void add_random_rows(trial *test, sf_program *program, sf_simplex *simplex, int32_t count) {
  sf_term terms[2][4];
  for (int32_t row = 0; row < count; row++) {
    for (int32_t at = 0; at < 4; at++)
      terms[row > 0][at] = (sf_term){10 * at + sf_random_below(&test->random, 10), 1};
    const int64_t side = 2 + sf_random_below(&test->random, 3);
    const sf_term *own = terms[row > 0 && (row + 1 < count || test->seed % 3 > 0)];
    sf_simplex_hold(simplex, sf_program_add_row(program, own, 4, side - row % 4 / 3, side), true);
  }
}

/* No row is impossible by itself, so a ray has to combine them. */
static void every_answer_has_its_proof(void **state) {
  (void)state;
  int64_t optima = 0, rays = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    sf_program program = {0};
    sf_dual_bound bound = {0};
    for (int32_t at = 0; at < 40; at++)
      (void)sf_program_add_column(
          &program, (sf_variable){.objective = sf_random_below(&test->random, 9) - 4, .upper = 2});
    sf_simplex *simplex = sf_simplex_new(&program, &test->budget);
    add_random_rows(test, &program, simplex, 15 + (int32_t)(seed % 25));
    const sf_box box = sf_box_new(&program, &program.arena);
    const sf_lp_result result = sf_simplex_solve(simplex, (sf_lp_request){0}, &test->budget);
    if (result.status == SF_LP_INFEASIBLE) {
      EXPECT(test, sf_farkas_proves(&bound, &program, box, result.duals, &test->budget));
      rays++;
    } else {
      EXPECT(test, result.status == SF_LP_OPTIMAL);
      for (int32_t row = 0; row < program.row_count; row++)
        EXPECT(test, sf_program_violation(&program, row, result.point) < 1e-4);
      EXPECT(test, sf_dual_bound_compute(&bound, &program, box, result.duals, &test->budget));
      EXPECT(test, fabs(ldexp((double)bound.total, -bound.shift) - result.value) < 0.02);
      optima++;
    }
    sf_simplex_free(simplex);
    sf_arena_free(&bound.arena);
    sf_arena_free(&program.arena);
    trial_free(test);
  }
  EXPECT_IN_ALL(optima > 50 && rays > 50);
}

/* A column in every row makes the factors of an interior point method dense. */
static void a_relaxation_too_large_for_memory_leaves_the_run_going(void **state) {
  (void)state;
  trial *test = trial_new(tiny_shape(0), 0);
  sf_program program = {0};
  for (int32_t at = 0; at <= 1000; at++)
    (void)sf_program_add_column(&program, (sf_variable){.objective = 1, .upper = 1});
  for (int32_t at = 1; at <= 1000; at++)
    (void)sf_program_add_row(&program, (sf_term[]){{0, 1}, {at, 1}}, 2, SF_NO_LOWER, 1);
  test->run.memory.limit = 100000;
  assert_null(sf_simplex_new(&program, &test->budget));
  test->run.memory.limit = 6000000;
  sf_simplex *simplex = sf_simplex_new(&program, &test->budget);
  for (int32_t row = 0; row < program.row_count; row++)
    sf_simplex_hold(simplex, row, true);
  const sf_lp_result result = sf_simplex_solve(simplex, (sf_lp_request){0}, &test->budget);
  assert_true(result.status == SF_LP_FAILED || fabs(result.value - 1000) < 1e-3);
  assert_true(sf_may_continue(&test->budget));
  sf_simplex_free(simplex);
  sf_arena_free(&program.arena);
  trial_free(test);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_builder_refuses_what_could_overflow),
      cmocka_unit_test(no_duals_give_a_false_bound),
      cmocka_unit_test(rows_columns_and_bounds_come_and_go),
      cmocka_unit_test(pauses_and_new_columns_reach_the_optimum),
      cmocka_unit_test(every_answer_has_its_proof),
      cmocka_unit_test(a_relaxation_too_large_for_memory_leaves_the_run_going),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
