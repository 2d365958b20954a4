/* Set partitioning against dynamic programming over the rows that are covered. */
#include "solve/partition/best_first.h"
#include "support/trial.h"

#include <math.h>

/* The last row is a stock of machines, and the others are covered once. */
enum { ROWS = 13, STOCK = ROWS - 1, MOST_STOCK = 7, COLUMNS = 200, UNIT = 1 << 24 };

static const int64_t NONE = INT64_MAX / 2;

typedef struct {
  uint64_t seed;
  sf_partition partition;
  int32_t demand[ROWS], first[COLUMNS + 1], masks[COLUMNS];
  uint16_t rows[COLUMNS * ROWS];
  int64_t cost[COLUMNS];
} puzzle;

static void add_column(puzzle *test, int32_t mask, int64_t cost) {
  int32_t count = test->partition.column_count, end = test->first[count];
  for (int32_t other = 0; other < count; other++)
    if (test->masks[other] == mask)
      return;
  for (int32_t row = 0; row < ROWS; row++)
    if (mask >> row & 1)
      test->rows[end++] = (uint16_t)row;
  test->masks[count] = mask;
  test->cost[count] = cost * UNIT;
  test->first[++test->partition.column_count] = end;
}

/* Columns of three to five rows seldom fit together, so relaxations are fractional. */
static void draw(puzzle *test, uint64_t seed) {
  static const int32_t spreads[] = {1, 3, 50, 100000};
  sf_random random = {sf_mix(seed)};
  *test = (puzzle){.seed = seed};
  test->partition = (sf_partition){ROWS, 0, test->demand, test->first, test->rows, test->cost};
  for (int32_t row = 0; row < ROWS; row++)
    test->demand[row] = row == STOCK ? sf_random_below(&random, MOST_STOCK) : 1;
  if (seed % 3)
    add_column(test, 1 << STOCK, sf_random_below(&random, spreads[seed % 4]));
  for (int32_t left = 30 + sf_random_below(&random, COLUMNS - 30); left > 0; left--) {
    int32_t mask = sf_random_below(&random, 2) << STOCK;
    for (int32_t size = 3 + sf_random_below(&random, 3); size > 0; size--)
      mask |= 1 << sf_random_below(&random, STOCK);
    add_column(test, mask, sf_random_below(&random, spreads[seed % 4]));
  }
}

/* `known` holds each answer plus 1. */
static int64_t cheapest(const puzzle *test, int32_t open, int32_t stock, int64_t *known) {
  int64_t *answer = &known[open * MOST_STOCK + stock], best = open == 0 && stock == 0 ? 0 : NONE;
  if (*answer > 0)
    return *answer - 1;
  for (int32_t column = 0; column < test->partition.column_count; column++) {
    const int32_t rows = test->masks[column] & ~(1 << STOCK), taken = test->masks[column] >> STOCK;
    if ((rows & ~open) == 0 && (rows & -open) == (open & -open) && taken <= stock) {
      const int64_t cost = test->cost[column] + cheapest(test, open ^ rows, stock - taken, known);
      best = SF_MIN(best, cost);
    }
  }
  *answer = best + 1;
  return best;
}

static void expect_partition(const puzzle *test, const sf_partition_search *search) {
  int32_t covered = 0, stock = test->demand[STOCK];
  int64_t cost = 0, idle = NONE;
  for (const int32_t *column = search->best; column < search->best + search->best_count; column++)
    if (test->masks[*column] == 1 << STOCK) {
      idle = test->cost[*column];
    } else {
      EXPECT(test, (covered & test->masks[*column]) == 0);
      covered |= test->masks[*column] & ~(1 << STOCK);
      stock -= test->masks[*column] >> STOCK;
      cost += test->cost[*column];
    }
  EXPECT(test, covered == (1 << STOCK) - 1 && stock >= 0 && (stock == 0 || idle != NONE));
  EXPECT(test, cost + stock * idle == search->best_cost);
}

typedef struct {
  int64_t cost, bound, steps, work;
} outcome;

static outcome solve(const puzzle *test, int64_t optimum, sf_simd simd, size_t memory) {
  slotfit_options options = *sf_options_or_defaults(NULL);
  options.time_limit = INFINITY;
  options.simd = simd;
  options.threads = test->seed % 8 == 0 ? 2 : 1;
  sf_run run;
  sf_run_start(&run, &options);
  run.memory.limit = memory;
  sf_budget budget = {.run = &run, .limit = INT64_MAX, .threads = options.threads};
  sf_partition_search search;
  outcome found = {NONE, 0, 0, 0};
  const int64_t most = test->seed % 5 || optimum == NONE ? (int64_t)1 << 43 : optimum;
  bool is_open = sf_partition_open(&search, &test->partition, most, &budget);
  for (; is_open && sf_may_continue(&budget); found.steps++) {
    is_open = sf_partition_step(&search, &budget);
    found.bound = sf_partition_bound(&search);
    EXPECT(test, found.bound <= optimum);
    if (search.best_cost < found.cost) {
      expect_partition(test, &search);
      found.cost = search.best_cost;
      search.most = found.cost - UNIT;
    }
  }
  found.work = budget.spent;
  sf_partition_close(&search);
  assert_int_equal(atomic_load(&run.memory.used), 0);
  sf_run_finish(&run);
  return found;
}

static int64_t optimum_of(const puzzle *test) {
  sf_arena arena = {0};
  const int64_t optimum = cheapest(test, (1 << STOCK) - 1, test->demand[STOCK],
                                   SF_NEW(&arena, int64_t, MOST_STOCK << STOCK));
  sf_arena_free(&arena);
  return optimum;
}

static void it_proves_the_optimum_alike_with_any_vectors(void **state) {
  (void)state;
  int64_t branched = 0, infeasible = 0;
  for (uint64_t seed = 0; seed < seed_count(200); seed++) {
    puzzle own, *test = &own;
    draw(test, seed);
    const int64_t optimum = optimum_of(test);
    const outcome found = solve(test, optimum, SF_SIMD_AUTO, SIZE_MAX);
    EXPECT(test, found.cost == optimum);
    EXPECT(test, found.bound > SF_MIN(optimum - UNIT, (int64_t)1 << 43));
    EXPECT(test, seed % 7 || solve(test, optimum, SF_SIMD_SCALAR, SIZE_MAX).work == found.work);
    branched += found.steps > 3;
    infeasible += optimum == NONE;
  }
  EXPECT_IN_ALL(branched > 50 && infeasible > 10);
}

static void a_lack_of_memory_leaves_the_bound_true(void **state) {
  (void)state;
  int64_t cut_short = 0;
  for (uint64_t seed = 0; seed < seed_count(60); seed++) {
    puzzle test;
    draw(&test, seed);
    const int64_t optimum = optimum_of(&test);
    cut_short += solve(&test, optimum, SF_SIMD_AUTO, 1000 * seed).cost != optimum;
  }
  EXPECT_IN_ALL(cut_short > 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(it_proves_the_optimum_alike_with_any_vectors),
                                     cmocka_unit_test(a_lack_of_memory_leaves_the_bound_true)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
