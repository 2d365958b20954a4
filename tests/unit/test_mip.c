/* Branch and cut against brute force, on seeded programs of every shape. */
#include "solve/mip/search.h"
#include "support/trial.h"

#include <math.h>
#include <string.h>

enum { MOST_COLUMNS = 24, MOST_POINTS = 20000 };

typedef enum { SMALL, HUGE_COSTS, TWO_SCALES, HUGE_ROWS, FAR_BOUNDS, PACKING, SHAPES } shape;

typedef struct {
  trial *test;
  sf_program whole; /* with every row */
  sf_program shown; /* with those that the search has been told */
  sf_wide optimum;
  int64_t best[MOST_COLUMNS];
} example;

static int64_t between(example *e, int32_t low, int32_t high) {
  return low + sf_random_below(&e->test->random, high - low + 1);
}

static void add_columns(example *e, shape kind) {
  const int64_t count = kind == PACKING ? between(e, 12, MOST_COLUMNS) : between(e, 0, 10);
  for (int64_t at = 0, points = 1; at < count; at++) {
    int64_t width = kind == PACKING ? 1 : between(e, 0, 2) == 0 ? between(e, 0, 6) : 1;
    width = kind == PACKING || points * (width + 1) <= MOST_POINTS ? width : 0;
    points *= width + 1;
    int64_t lower = kind != PACKING && between(e, 0, 2) == 0 ? between(e, -4, 3) : 0;
    if (kind == FAR_BOUNDS)
      lower += between(e, -1, 1) * ((int64_t)1 << between(e, 20, 55));
    sf_wide objective = kind == PACKING ? between(e, 8, 12) : between(e, -9, 9);
    if (kind == HUGE_COSTS)
      objective += between(e, -1, 1) * ((sf_wide)1 << 100);
    if (kind == TWO_SCALES)
      objective += between(e, -5, 5) * ((sf_wide)1 << (e->test->seed % 90));
    const sf_variable column = {objective, lower, lower + width, (int32_t)between(e, 0, 9) / 8,
                                between(e, 0, 9) == 0};
    assert_int_equal(sf_program_add_column(&e->whole, column), at);
    assert_int_equal(sf_program_add_column(&e->shown, column), at);
  }
}

/* Most rows pass near `centre`, so that programs with and without solutions are both common. */
static void add_row(example *e, shape kind, const int64_t *centre) {
  sf_term terms[MOST_COLUMNS];
  int32_t count = 0;
  int64_t activity = 0;
  for (int32_t at = 0; at < e->whole.column_count; at++) {
    if (between(e, 0, kind == PACKING ? 7 : 1) > 0)
      continue;
    int64_t coefficient = kind == PACKING ? 1 : between(e, -4, 4);
    if (kind == HUGE_ROWS && between(e, 0, 1))
      coefficient += between(e, -3, 3) * ((int64_t)1 << between(e, 10, 52));
    terms[count++] = (sf_term){at, coefficient};
    activity += coefficient * centre[at];
  }
  const int64_t sides = between(e, 0, 5);
  const int64_t upper = sides == 0 ? activity : activity + between(e, -1, 5);
  const int64_t lower = sides == 0 ? activity : activity - between(e, -1, 5);
  if (kind == PACKING)
    (void)sf_program_add_row(&e->whole, terms, count, SF_NO_LOWER, 1 + (sides == 0));
  else
    (void)sf_program_add_row(&e->whole, terms, count, sides >= 4 ? SF_NO_LOWER : lower,
                             sides == 2 || sides == 3 ? SF_NO_UPPER : upper);
}

static bool keeps_row(const sf_program *program, int32_t row, const int64_t *point) {
  sf_wide activity = 0;
  for (int32_t at = 0; at < program->rows[row].count; at++)
    activity += (sf_wide)sf_program_terms(program, row)[at].coefficient *
                point[sf_program_terms(program, row)[at].column];
  return activity >= program->rows[row].lower && activity <= program->rows[row].upper;
}

static int32_t broken_row(const sf_program *program, const int64_t *point) {
  for (int32_t row = 0; row < program->row_count; row++)
    if (!keeps_row(program, row, point))
      return row;
  return -1;
}

/* In a packing, a row that is broken stays broken as more columns are raised. */
static void enumerate(example *e, bool packing, int64_t *point, int32_t column, sf_wide value) {
  if (column == e->whole.column_count) {
    if (value > e->optimum && broken_row(&e->whole, point) < 0) {
      e->optimum = value;
      memcpy(e->best, point, sizeof e->best);
    }
    return;
  }
  const sf_variable *own = &e->whole.columns[column];
  for (point[column] = own->lower; point[column] <= own->upper; point[column]++)
    if (!packing || point[column] == 0 || broken_row(&e->whole, point) < 0)
      enumerate(e, packing, point, column + 1, value + own->objective * point[column]);
  point[column] = 0;
}

static void show_row(example *e, int32_t row) {
  const sf_constraint *own = &e->whole.rows[row];
  (void)sf_program_add_row(&e->shown, sf_program_terms(&e->whole, row), own->count, own->lower,
                           own->upper);
}

static void start(example *e, uint64_t seed, int32_t percent_shown) {
  *e = (example){.test = trial_new(tiny_shape(seed), seed), .optimum = SF_MIP_NONE};
  e->shown.arena = sf_budget_arena(&e->test->budget);
  const shape kind = (shape)(seed % SHAPES);
  add_columns(e, kind);
  int64_t centre[MOST_COLUMNS] = {0}, point[MOST_COLUMNS] = {0};
  for (int32_t at = 0; at < e->whole.column_count; at++) {
    const sf_variable *column = &e->whole.columns[at];
    centre[at] = column->lower + between(e, 0, (int32_t)(column->upper - column->lower));
  }
  for (int64_t rows = kind == PACKING ? between(e, 20, 40) : between(e, 0, 8); rows > 0; rows--)
    add_row(e, kind, centre);
  EXPECT(e->test, !sf_program_failed(&e->whole));
  for (int32_t row = 0; row < e->whole.row_count; row++)
    if (between(e, 0, 99) < percent_shown)
      show_row(e, row);
  enumerate(e, kind == PACKING, point, 0, 0);
}

static void finish(example *e, sf_mip *mip) {
  sf_mip_free(mip);
  sf_arena_free(&e->whole.arena);
  sf_arena_free(&e->shown.arena);
  trial_free(e->test);
}

static void expect_true(const example *e, sf_mip_status status) {
  EXPECT(e->test, status.bound >= e->optimum);
  EXPECT(e->test, (status.solution == NULL) == (status.value == SF_MIP_NONE));
  if (status.solution) {
    EXPECT(e->test, broken_row(&e->whole, status.solution) < 0);
    EXPECT(e->test, sf_program_admits(&e->whole, status.solution, 0));
    EXPECT(e->test, sf_program_value(&e->whole, status.solution) == status.value);
  }
}

static void expect_optimal(const example *e, sf_mip_status status) {
  expect_true(e, status);
  EXPECT(e->test, status.finished && status.value == e->optimum && status.bound == e->optimum);
}

static bool advance_a_little(example *e, sf_mip *mip) {
  sf_budget slice = sf_budget_share(&e->test->budget, (int64_t)1 << between(e, 0, 17));
  return sf_mip_advance(mip, &slice);
}

static void whole_searches_find_the_optimum_and_repeat(void **state) {
  (void)state;
  int64_t infeasible = 0, branched = 0, cut = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    example e;
    start(&e, seed, 100);
    sf_budget budgets[2] = {e.test->budget, e.test->budget};
    for (int pass = 0; pass < 2; pass++) {
      sf_mip *mip = sf_mip_new(&e.shown, NULL, &budgets[pass]);
      EXPECT(e.test, sf_mip_advance(mip, &budgets[pass]));
      expect_optimal(&e, sf_mip_report(mip));
      branched += sf_mip_report(mip).nodes > 3;
      cut += sf_mip_report(mip).cuts > 0;
      sf_mip_free(mip);
    }
    EXPECT(e.test, budgets[0].spent == budgets[1].spent);
    infeasible += e.optimum == SF_MIP_NONE;
    finish(&e, NULL);
  }
  EXPECT_IN_ALL(infeasible > 50 && branched > 50);
  EXPECT_IN_ALL(cut > 50);
}

static bool separate(void *context, const double *point, const int64_t *solution,
                     sf_budget *budget) {
  (void)budget;
  example *e = context;
  if (between(e, 0, 5) == 0)
    return false;
  int32_t row = solution ? broken_row(&e->whole, solution) : -1;
  for (int32_t other = 0; !solution && other < e->whole.row_count; other++)
    if (sf_program_violation(&e->whole, other, point) > 0.1 && between(e, 0, 1))
      row = other;
  if (row >= 0)
    show_row(e, row);
  return true;
}

static bool round_down(void *context, const double *point, int64_t *solution, sf_budget *budget) {
  (void)budget;
  const example *e = context;
  for (int32_t at = 0; at < e->whole.column_count; at++)
    solution[at] = (int64_t)floor(point[at]);
  return broken_row(&e->whole, solution) < 0;
}

static void lazy_rows_and_tiny_slices_lose_nothing(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    example e;
    start(&e, seed, 40);
    const sf_mip_callbacks callbacks = {&e, separate, seed % 5 < 2 ? round_down : NULL};
    sf_mip *mip = sf_mip_new(&e.shown, &callbacks, &e.test->budget);
    sf_wide bound = sf_mip_report(mip).bound;
    while (!advance_a_little(&e, mip)) {
      expect_true(&e, sf_mip_report(mip));
      EXPECT(e.test, sf_mip_report(mip).bound <= bound);
      bound = sf_mip_report(mip).bound;
    }
    expect_optimal(&e, sf_mip_report(mip));
    finish(&e, mip);
  }
}

static void rows_between_slices_may_rule_out_the_best(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    example e;
    start(&e, seed, 30);
    sf_mip *mip = sf_mip_new(&e.shown, NULL, &e.test->budget);
    while (!sf_mip_report(mip).finished) {
      (void)advance_a_little(&e, mip);
      const int64_t *solution = sf_mip_report(mip).solution;
      if (solution && broken_row(&e.whole, solution) >= 0)
        show_row(&e, broken_row(&e.whole, solution));
      expect_true(&e, sf_mip_report(mip));
    }
    expect_optimal(&e, sf_mip_report(mip));
    finish(&e, mip);
  }
}

/* The optimum is wanted, so the root's box, cuts and duals must all allow it. */
static void expect_true_root(const example *e, const sf_mip *mip) {
  sf_mip_root root;
  if (sf_mip_report(mip).value == e->optimum || !sf_mip_read_root(mip, &root))
    return;
  const sf_reduction *reduction = root.reduction;
  int64_t reduced[MOST_COLUMNS] = {0};
  for (int32_t at = 0; at < e->whole.column_count; at++) {
    const int32_t column = reduction->column_of[at];
    EXPECT(e->test, column >= 0 || reduction->fixed_at[at] == e->best[at]);
    if (column < 0)
      continue;
    reduced[column] = e->best[at];
    EXPECT(e->test, root.box.lower[column] <= e->best[at] && e->best[at] <= root.box.upper[column]);
  }
  EXPECT(e->test, broken_row(&reduction->program, reduced) < 0);
  EXPECT(e->test,
         reduction->offset + reduction->step * sf_dual_bound_value(root.duals) >= e->optimum);
}

static void cutoffs_and_offers_are_respected(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    example e;
    start(&e, seed, 100);
    sf_mip *mip = sf_mip_new(&e.shown, NULL, &e.test->budget);
    const sf_wide wanted = e.optimum == SF_MIP_NONE ? 0 : e.optimum + between(&e, -2, 2);
    for (int64_t slices = between(&e, 0, 8); slices > 0; slices--)
      (void)advance_a_little(&e, mip);
    const int64_t zeros[MOST_COLUMNS] = {0};
    if (!sf_program_admits(&e.whole, zeros, 0))
      EXPECT(e.test, !sf_mip_offer(mip, zeros));
    const bool offered = seed % 7 == 0 && e.optimum > sf_mip_report(mip).value;
    EXPECT(e.test, !offered || sf_mip_offer(mip, e.best));
    sf_mip_want(mip, wanted);
    while (!advance_a_little(&e, mip))
      if (wanted <= e.optimum)
        expect_true_root(&e, mip);
    expect_true(&e, sf_mip_report(mip));
    EXPECT(e.test, sf_mip_report(mip).bound <= SF_MAX(e.optimum, wanted - 1));
    EXPECT(e.test, sf_mip_report(mip).value == e.optimum || (wanted > e.optimum && !offered));
    finish(&e, mip);
  }
}

static void limits_and_a_lack_of_memory_leave_the_truth(void **state) {
  (void)state;
  int64_t unfinished = 0;
  for (uint64_t seed = 0; seed < seed_count(2000); seed++) {
    example e;
    start(&e, seed, 60);
    trial_hinder(e.test, 1000000, seed % 5 < 3 ? 20000 : 2000000);
    const sf_mip_callbacks callbacks = {&e, separate, NULL};
    sf_mip *mip = sf_mip_new(&e.shown, &callbacks, &e.test->budget);
    while (mip && !sf_mip_advance(mip, &e.test->budget) && sf_may_continue(&e.test->budget))
      expect_true(&e, sf_mip_report(mip));
    if (mip && sf_mip_report(mip).finished)
      expect_optimal(&e, sf_mip_report(mip));
    else if (mip)
      expect_true(&e, sf_mip_report(mip));
    unfinished += mip && !sf_mip_report(mip).finished;
    finish(&e, mip);
  }
  EXPECT_IN_ALL(unfinished > 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(whole_searches_find_the_optimum_and_repeat),
      cmocka_unit_test(lazy_rows_and_tiny_slices_lose_nothing),
      cmocka_unit_test(rows_between_slices_may_rule_out_the_best),
      cmocka_unit_test(cutoffs_and_offers_are_respected),
      cmocka_unit_test(limits_and_a_lack_of_memory_leave_the_truth),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
