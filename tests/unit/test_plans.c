/* The tools that every engine uses on plans. */
#include "solve/core/colouring.h"
#include "solve/core/crossover.h"
#include "solve/core/timeline.h"
#include "solve/local_search/greedy.h"
#include "support/optimum.h"
#include "support/trial.h"

/* Long jobs on a sparse or a crowded horizon, which have code of their own. */
static trial *draw(uint64_t seed) {
  trial_shape shape = seed % 2 ? tiny_shape(seed) : long_shape(seed, 40);
  if (seed % 50 == 0) {
    shape.jobs = 400;
    shape.copies = 40;
    shape.horizon = seed % 100 ? 100 : 20000;
    shape.longest = seed % 100 ? 90 : 200;
  }
  return trial_new(shape, seed);
}

static bool overlap(const sf_option *a, const sf_option *b) {
  return a->pool == b->pool && a->start < b->end && b->start < a->end;
}

static void positions_overlap_just_when_times_do(void **state) {
  (void)state;
  int32_t touching = 0;
  for (uint64_t seed = 0; seed < seed_count(500); seed++) {
    trial *test = draw(seed);
    const sf_tracks *tracks = &test->tracks;
    for (int32_t p = 0; p < test->problem.option_count; p++) {
      const sf_option *option = sf_option_at(tracks, p);
      EXPECT(test, tracks->position[tracks->option[p]] == p);
      EXPECT(test, tracks->first[option->pool] <= p && p < tracks->next[p]);
      EXPECT(test, tracks->next[p] <= tracks->first[option->pool + 1]);
      for (int32_t q = p + 1; q < tracks->first[option->pool + 1]; q++) {
        EXPECT(test, (q < tracks->next[p]) == overlap(option, sf_option_at(tracks, q)));
        touching += option->end == sf_option_at(tracks, q)->start;
      }
    }
    trial_free(test);
  }
  EXPECT_IN_ALL(touching > 1000);
}

static void trimming_copies_keeps_the_optimum(void **state) {
  (void)state;
  int32_t trimmed = 0;
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    trial *test = trial_new(tiny_shape(seed), seed);
    const sf_wide optimum = brute_optimum(&test->problem);
    const int32_t before = test->problem.copies[0];
    assert_true(sf_trim_copies(&test->tracks, &test->arena, test->problem.copies));
    EXPECT(test, brute_optimum(&test->problem) == optimum);
    trimmed += test->problem.copies[0] < before;
    trial_free(test);
  }
  EXPECT_IN_ALL(trimmed > 50);
}

static void colouring_parts_overlaps_with_the_fewest_copies(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < seed_count(500); seed++) {
    trial *test = draw(seed);
    const sf_problem *problem = &test->problem;
    const int32_t *plan = trial_random_plan(test);
    int32_t *copy = SF_NEW(&test->arena, int32_t, problem->job_count);
    const int32_t *used = sf_peak_loads(problem, plan, problem->pool_count, &test->arena);
    int32_t *peak = SF_NEW(&test->arena, int32_t, problem->pool_count);
    assert_true(sf_colour(problem, plan, &test->run.memory, copy));
    for (int32_t a = 0; a < problem->job_count; a++) {
      if (plan[a] == SF_LEFT_OUT)
        continue;
      const sf_option *option = &problem->options[plan[a]];
      int32_t load = 1;
      for (int32_t b = 0; b < problem->job_count; b++)
        if (b != a && plan[b] != SF_LEFT_OUT && overlap(option, &problem->options[plan[b]])) {
          EXPECT(test, copy[a] != copy[b]);
          load += problem->options[plan[b]].start <= option->start;
        }
      EXPECT(test, 0 <= copy[a] && copy[a] < used[option->pool]);
      peak[option->pool] = SF_MAX(peak[option->pool], load);
    }
    assert_memory_equal(used, peak, (size_t)problem->pool_count * sizeof *used);
    trial_free(test);
  }
}

static bool has_room_for_more(trial *test, const int32_t *plan) {
  const occupancy busy = occupancy_new(&test->problem, &test->arena);
  for (int32_t job = 0; job < test->problem.job_count; job++)
    if (plan[job] != SF_LEFT_OUT)
      occupancy_change(busy, plan[job], 1);
  bool room = false;
  for (int32_t o = 0; o < test->problem.option_count; o++) {
    room |= occupancy_change(busy, o, 1) && plan[test->problem.options[o].job] == SF_LEFT_OUT;
    occupancy_change(busy, o, -1);
  }
  return room;
}

static void the_greedy_mends_any_plan_and_fills_it(void **state) {
  (void)state;
  int32_t broken = 0, cut_short = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial *test = draw(seed);
    int32_t *plan = sf_plan_new(&test->problem, &test->arena);
    for (int32_t o = 0; o < test->problem.option_count; o++)
      if (sf_random_below(&test->random, 2))
        plan[test->problem.options[o].job] = o;
    broken += !plan_is_valid(&test->problem, plan);
    if (seed % 3 == 0)
      trial_hinder(test, 5000, 3000);
    sf_greedy_fill(&test->tracks, &test->budget, plan);
    EXPECT(test, plan_is_valid(&test->problem, plan));
    const bool room = has_room_for_more(test, plan);
    EXPECT(test, !room || !sf_may_continue(&test->budget));
    cut_short += room;
    trial_free(test);
  }
  EXPECT_IN_ALL(broken > 500 && cut_short > 50);
}

static void a_crossover_is_as_good_as_both_parents(void **state) {
  (void)state;
  int32_t better = 0;
  for (uint64_t seed = 0; seed < seed_count(1500); seed++) {
    trial *test = draw(seed);
    int32_t *plan = trial_random_plan(test);
    const int32_t *other = trial_random_plan(test);
    const sf_wide best =
        SF_MAX(sf_plan_value(&test->problem, plan), sf_plan_value(&test->problem, other));
    (void)sf_crossover(&test->problem, other, &test->arena, plan);
    EXPECT(test, plan_is_valid(&test->problem, plan));
    EXPECT(test, sf_plan_value(&test->problem, plan) >= best);
    better += sf_plan_value(&test->problem, plan) > best;
    trial_free(test);
  }
  EXPECT_IN_ALL(better > 100);
}

static void an_offered_plan_counts_even_without_memory(void **state) {
  (void)state;
  int32_t better = 0;
  for (uint64_t seed = 0; seed < seed_count(300); seed++) {
    trial *test = draw(seed);
    sf_incumbent incumbent = trial_incumbent(test);
    const sf_incumbent offered = trial_incumbent(test);
    const sf_wide best = SF_MAX(incumbent.value, offered.value);
    better += offered.value > incumbent.value;
    test->run.memory.limit = 0;
    sf_offer_plan(&incumbent, offered.plan, &test->budget);
    EXPECT(test, incumbent.value >= best &&
                     sf_plan_value(&test->problem, incumbent.plan) == incumbent.value);
    trial_free(test);
  }
  EXPECT_IN_ALL(better > 30);
}

static void the_timeline_misses_no_job(void **state) {
  (void)state;
  int32_t narrowed = 0;
  for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
    trial *test = draw(seed);
    sf_timeline timeline;
    assert_true(sf_timeline_build(&test->problem, &test->arena, &timeline));
    const int32_t start = sf_random_below(&test->random, test->problem.horizon);
    const int32_t end = start + 1 + sf_random_below(&test->random, 5);
    const sf_job_range near = sf_jobs_near(&timeline, start, end);
    for (int32_t o = 0; o < test->problem.option_count; o++) {
      const sf_option *option = &test->problem.options[o];
      if (option->start < end && start < option->end)
        EXPECT(test, near.first <= option->job && option->job < near.end);
    }
    narrowed += near.end - near.first < test->problem.job_count / 2;
    trial_free(test);
  }
  EXPECT_IN_ALL(narrowed > 200);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(positions_overlap_just_when_times_do),
      cmocka_unit_test(trimming_copies_keeps_the_optimum),
      cmocka_unit_test(colouring_parts_overlaps_with_the_fewest_copies),
      cmocka_unit_test(the_greedy_mends_any_plan_and_fills_it),
      cmocka_unit_test(a_crossover_is_as_good_as_both_parents),
      cmocka_unit_test(an_offered_plan_counts_even_without_memory),
      cmocka_unit_test(the_timeline_misses_no_job),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
