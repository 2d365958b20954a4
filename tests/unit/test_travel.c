/* Each engine for travel against brute force, with the others switched off. */
#include "solve/core/rules.h"
#include "solve/ties/compile.h"
#include "solve/travel/parts.h"
#include "solve/travel/routing.h"
#include "support/trial.h"

#include <math.h>

#define MUST(call) assert_int_equal(call, SLOTFIT_OK)

enum { JOBS = 7, MACHINES = 3, HORIZON = 16 };
typedef enum { ONE_KIND, SEVERAL_KINDS, WITH_TIES } family;

typedef struct {
  uint64_t seed;
  sf_random random;
  slotfit_builder *builder;
  slotfit_model *model;
  slotfit_options options;
  sf_run run;
  sf_budget budget;
  sf_arena arena;
  sf_ranking ranking;
  sf_worth worth;
  sf_compiled compiled;
} journey;

static const char *const places[] = {"a", "b", "c", NULL};

static int32_t below(journey *test, int32_t count) {
  return sf_random_below(&test->random, count);
}

/* No triangle inequality, and a stay may take time, cost or be ruled out. */
static void add_trips(journey *test) {
  const bool only_stays = below(test, 4) == 0;
  for (int32_t from = 0; from < 3; from++)
    for (int32_t to = 0; to < 3; to++) {
      const int64_t time = below(test, 5) - 1, cost = below(test, 7);
      if (from == to ? below(test, 4) == 0 : !only_stays)
        MUST(slotfit_builder_add_trip(test->builder, places[from], places[to], time,
                                      time == SLOTFIT_NO_WAY ? 0 : cost, NULL));
    }
}

static void add_machine(journey *test, int32_t machine, uint64_t kind) {
  sf_random random = {kind};
  const int64_t cost = 1 + sf_random_below(&random, 3), buffer = sf_random_below(&random, 4) / 3;
  const char *start = places[sf_random_below(&random, 4)];
  const char *end = places[SF_MIN(3, (int32_t)(kind % 6))];
  MUST(slotfit_builder_add_machine(test->builder, NULL, cost, buffer, NULL));
  MUST(slotfit_builder_set_machine_places(test->builder, machine, start, end, NULL));
  const int64_t noon = sf_random_below(&random, 3 * HORIZON);
  if (noon < HORIZON) {
    MUST(slotfit_builder_add_window(test->builder, machine, -1, noon, NULL));
    MUST(slotfit_builder_add_window(test->builder, machine, noon + 1, HORIZON + 4, NULL));
  } else if (noon < 2 * HORIZON && noon % 2) {
    MUST(slotfit_builder_add_closure(test->builder, machine, noon - HORIZON, noon - HORIZON + 2,
                                     NULL));
  }
}

static void add_job(journey *test, int32_t job, family kinds) {
  slotfit_builder *builder = test->builder;
  const int64_t start = 2 * (int64_t)below(test, HORIZON / 2), length = below(test, 4);
  const bool by_machine = kinds != ONE_KIND && below(test, 3) == 0;
  int64_t weight = below(test, 9);
  MUST(slotfit_builder_add_job(builder, NULL, below(test, 12) == 0, NULL));
  for (int32_t machine = 0; machine < MACHINES; machine++) {
    const int64_t end = start + length + (by_machine ? below(test, 2) : 0);
    weight = by_machine ? below(test, 9) : weight;
    MUST(slotfit_builder_add_option(builder, job, machine, start, end, weight, NULL));
  }
  const char *from = places[below(test, 10) / 3];
  MUST(slotfit_builder_set_job_places(builder, job, from, places[below(test, 10) / 3], NULL));
  if (below(test, 5) == 0)
    MUST(slotfit_builder_set_buffers(builder, job, below(test, 3), job % 2, NULL));
  if (kinds == WITH_TIES && job < 2)
    MUST(slotfit_builder_add_meeting(builder, job, 7, 7, NULL));
  if (kinds == WITH_TIES && job == 2 && below(test, 2))
    MUST(slotfit_builder_set_machines_needed(builder, job, 2, NULL));
}

static void begin(journey *test, uint64_t seed) {
  *test =
      (journey){.seed = seed, .random = {sf_mix(seed)}, .options = *sf_options_or_defaults(NULL)};
  MUST(slotfit_builder_new(&test->builder, NULL));
}

static void compile(journey *test, sf_objectives objectives) {
  MUST(slotfit_builder_finish(test->builder, &test->model, NULL));
  slotfit_builder_free(test->builder);
  MUST(sf_rank_objectives(test->model, objectives, &test->ranking, NULL));
  test->options.time_limit = INFINITY;
  test->worth = sf_worth_in_stage(test->model, &test->ranking, objectives.count);
  sf_run_start(&test->run, &test->options);
  test->budget =
      (sf_budget){.run = &test->run, .limit = INT64_MAX, .threads = test->options.threads};
  assert_true(sf_compile_ties(&test->worth, &test->budget, &test->arena, &test->compiled));
}

static void draw(journey *test, uint64_t seed, family kinds) {
  static const sf_objectives lists[] = {{{SF_WEIGHT}, 1},
                                        {{SF_WEIGHT, SF_TRAVEL}, 2},
                                        {{SF_WEIGHT, SF_MACHINES, SF_TRAVEL}, 3},
                                        {{SF_TRAVEL}, 1},
                                        {{SF_MACHINES, SF_TRAVEL}, 2}};
  begin(test, seed);
  add_trips(test);
  for (int32_t machine = 0; machine < MACHINES; machine++)
    add_machine(test, machine,
                sf_mix(4 * seed + (uint64_t)(kinds == ONE_KIND ? 0 : below(test, 3))));
  for (int32_t job = 0; job < JOBS - (kinds == WITH_TIES); job++)
    add_job(test, job, kinds);
  test->options.simd = seed % 2 ? SF_SIMD_AUTO : SF_SIMD_SCALAR;
  test->options.threads = seed % 16 < 2 ? 2 : 1;
  compile(test, lists[seed % 5]);
  test->run.parameters.thread_work = 0;
}

static void finish(journey *test) {
  assert_false(atomic_load(&test->run.failed));
  assert_int_equal(atomic_load(&test->run.memory.used), 0);
  sf_run_finish(&test->run);
  sf_arena_free(&test->arena);
  slotfit_model_free(test->model);
}

static bool clashes(const sf_problem *problem, const int32_t *plan, int32_t job) {
  const sf_option *own = &problem->options[plan[job]];
  for (int32_t other = 0; other < job && !(problem->ties->rules & SF_RULE_SERIES); other++)
    if (plan[other] != SF_LEFT_OUT &&
        plan[problem->job_count + other] == plan[problem->job_count + job] &&
        problem->options[plan[other]].start < own->end &&
        own->start < problem->options[plan[other]].end)
      return true;
  return false;
}

/* Only whole plans are judged, lane by lane, since any job may be the way to another. */
static sf_wide best_from(const sf_problem *problem, int32_t *plan, int32_t job) {
  if (job == problem->job_count) {
    sf_arena arena = {0};
    const sf_assessment found = sf_assess_plan(problem, plan, &arena);
    sf_arena_free(&arena);
    return found.valid ? found.earned : SF_NO_VALUE;
  }
  plan[job] = SF_LEFT_OUT;
  sf_wide best = problem->required[job] ? SF_NO_VALUE : best_from(problem, plan, job + 1);
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++)
    for (int32_t copy = 0; copy < problem->copies[problem->options[o].pool]; copy++) {
      int32_t *machines = plan + problem->job_count;
      bool follows = copy == 0;
      plan[job] = o;
      machines[job] = sf_member(problem->ties->pools, problem->options[o].pool, copy);
      for (int32_t other = 0; other < job && !follows; other++)
        follows =
            plan[other] != SF_LEFT_OUT &&
            machines[other] == sf_member(problem->ties->pools, problem->options[o].pool, copy - 1);
      const sf_wide value =
          follows && !clashes(problem, plan, job) ? best_from(problem, plan, job + 1) : SF_NO_VALUE;
      best = SF_MAX(best, value);
    }
  return best;
}

typedef struct {
  int32_t seeds, feasible;
  int32_t reached, bounded; /* the optimum, by the plan and by the bound */
} tally;

typedef enum { UNSTINTED, STARVED, SHORT_LISTS } hardship;

#define PROVERS (ENGINE(general) | ENGINE(travel_core) | ENGINE(travel_partition))

static tally run_engines(uint64_t engines, family kinds, uint64_t seeds, hardship stint) {
  tally count = {0};
  for (uint64_t seed = 0; seed < seed_count(seeds); seed++, count.seeds++) {
    journey own, *test = &own;
    draw(test, seed, kinds);
    const sf_problem *problem = &test->compiled.problem;
    const sf_wide optimum = best_from(problem, sf_plan_new(problem, &test->arena), 0);
    test->run.parameters.engines_off = ~engines;
    test->run.parameters.core_arcs = seed % 3 ? 1 : 10;
    test->budget.limit = engines & PROVERS ? 2000000000 : 3000000;
    if (stint == SHORT_LISTS) {
      test->run.parameters.partition_terms = 2 + below(test, 8);
      test->budget.limit = 5000000;
    }
    sf_search *search = sf_search_open((sf_question){.problem = problem}, &test->budget);
    if (stint == STARVED)
      test->run.memory.limit = atomic_load(&test->run.memory.used) + (size_t)below(test, 20000);
    const sf_incumbent *found = &search->incumbent;
    while (sf_may_continue(&test->budget) && search->advance(search, &test->budget))
      EXPECT(test, found->value <= optimum && optimum <= found->bound);
    count.feasible += optimum != SF_NO_VALUE;
    count.reached += found->value == optimum;
    count.bounded += found->bound == optimum;
    sf_search_close(&search);
    finish(test);
  }
  EXPECT_IN_ALL(2 * count.feasible > count.seeds && count.feasible < count.seeds);
  return count;
}

static void expect_proofs(tally count) {
  assert_int_equal(count.reached, count.seeds);
  assert_int_equal(count.bounded, count.seeds);
}

static void the_general_program_proves_the_optimum(void **state) {
  (void)state;
  expect_proofs(run_engines(ENGINE(general), SEVERAL_KINDS, 40, UNSTINTED));
  expect_proofs(run_engines(ENGINE(general), WITH_TIES, 20, UNSTINTED));
}

static void a_flow_proves_it_for_one_kind_of_machine(void **state) {
  (void)state;
  expect_proofs(run_engines(ENGINE(travel_flow), ONE_KIND, 150, UNSTINTED));
}

#define BOUNDS (ENGINE(travel_flow) | ENGINE(travel_prices))

static void prices_and_dives_nearly_always_meet(void **state) {
  (void)state;
  const tally count = run_engines(BOUNDS | ENGINE(travel_dive), SEVERAL_KINDS, 80, UNSTINTED);
  EXPECT_IN_ALL(10 * count.reached >= 9 * count.seeds);
  EXPECT_IN_ALL(10 * count.bounded >= 8 * count.seeds);
}

static void cores_prove_it_for_several_kinds(void **state) {
  (void)state;
  expect_proofs(run_engines(BOUNDS | ENGINE(travel_core), SEVERAL_KINDS, 80, UNSTINTED));
}

static void listed_lanes_prove_it_for_several_kinds(void **state) {
  (void)state;
  expect_proofs(run_engines(BOUNDS | ENGINE(travel_partition), SEVERAL_KINDS, 80, UNSTINTED));
  const tally count =
      run_engines(BOUNDS | ENGINE(travel_partition), SEVERAL_KINDS, 60, SHORT_LISTS);
  EXPECT_IN_ALL(4 * count.reached > count.seeds && count.reached < count.seeds);
}

static void bounds_stay_true_under_ties(void **state) {
  (void)state;
  const tally count = run_engines(BOUNDS, WITH_TIES, 30, UNSTINTED);
  EXPECT_IN_ALL(count.bounded > 0 && count.bounded < count.seeds);
}

static void a_lack_of_memory_leaves_the_incumbent_true(void **state) {
  (void)state;
  const tally count =
      run_engines(BOUNDS | ENGINE(travel_dive) | ENGINE(travel_core), SEVERAL_KINDS, 60, STARVED);
  EXPECT_IN_ALL(count.bounded < count.seeds);
  const tally listed = run_engines(BOUNDS | ENGINE(travel_partition), SEVERAL_KINDS, 30, STARVED);
  EXPECT_IN_ALL(listed.bounded < listed.seeds);
}

/* A shuttle among three places, for machines that start in each of them. */
static sf_routing route_shuttle(int32_t jobs, int64_t closed_until) {
  journey own, *test = &own;
  begin(test, 0);
  for (int32_t at = 0; at < MACHINES; at++) {
    MUST(slotfit_builder_add_trip(test->builder, places[at], places[(at + 1) % 3], 4, 4, NULL));
    MUST(slotfit_builder_add_machine(test->builder, NULL, 1, 0, NULL));
    MUST(slotfit_builder_set_machine_places(test->builder, at, places[at], NULL, NULL));
  }
  if (closed_until > 0)
    MUST(slotfit_builder_add_closure(test->builder, 0, closed_until - 2, closed_until, NULL));
  for (int32_t job = 0; job < jobs; job++) {
    MUST(slotfit_builder_add_job(test->builder, NULL, false, NULL));
    MUST(slotfit_builder_set_job_places(test->builder, job, places[job % 3], places[below(test, 3)],
                                        NULL));
    for (int32_t machine = 0; machine < MACHINES; machine++)
      MUST(slotfit_builder_add_option(test->builder, job, machine, job, job + 3, 1, NULL));
  }
  compile(test, (sf_objectives){{SF_WEIGHT, SF_TRAVEL}, 2});
  sf_context context = {.problem = &test->compiled.problem, .parameters = &test->run.parameters};
  sf_prepare_routing(NULL, &(sf_slice){.context = &context}, &test->budget);
  assert_int_equal(context.problem->pool_count, MACHINES);
  const sf_routing counts = *context.routing;
  sf_arena_free(&context.arena);
  finish(test);
  return counts;
}

static void machines_share_a_network_that_grows_with_the_jobs(void **state) {
  (void)state;
  const sf_routing shared = route_shuttle(1000, 0), closed = route_shuttle(1000, 100);
  assert_false(shared.has_choices);
  assert_in_range(shared.network.arc_count, 1000, 6000);
  assert_true(closed.has_choices);
  assert_in_range(closed.network.arc_count - shared.network.arc_count, 100, 600);
}

/* Two sources, with a task each, that both go on to a third. */
static void kinds_that_share_a_node_still_get_a_thread_each(void **state) {
  (void)state;
  int32_t first_arc[] = {0, 0, 1, 2, 3, 5, 7};
  const sf_arc idle = {SF_SINK, SF_TRIP, 0};
  sf_arc arcs[] = {{SF_SINK, 2, 0}, {1, 0, 0}, {1, 1, 0},      idle,
                   {2, SF_HIRE, 0}, idle,      {3, SF_HIRE, 1}};
  sf_source sources[] = {{0, 0, 1}, {1, 0, 1}};
  const sf_network whole = {6, 7, 2, first_arc, arcs, sources, NULL};
  sf_run run;
  sf_run_start(&run, sf_options_or_defaults(NULL));
  run.parameters.thread_work = 0;
  sf_budget budget = {.run = &run, .limit = INT64_MAX, .threads = 4};
  sf_arena arena = {0};
  sf_network network;
  sf_network_parts parts;
  assert_true(sf_subnetwork(&whole, NULL, &arena, &budget, &network));
  assert_true(sf_part_network(&network, &arena, &budget, &parts));
  assert_int_equal(parts.count, 2);
  assert_int_equal(network.node_count, 7);
  for (int32_t source = 0; source < 2; source++) {
    int32_t node = network.arcs[network.first_arc[sf_first_source(&network) + source] + 1].head;
    for (int32_t stop = 0; stop < 2; stop++, node = network.arcs[network.first_arc[node]].head) {
      assert_int_equal(parts.of_node[node], source);
      assert_int_equal(network.arcs[network.first_arc[node]].task, stop ? 2 : source);
    }
    assert_int_equal(node, SF_SINK);
  }
  sf_arena_free(&arena);
  sf_run_finish(&run);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_general_program_proves_the_optimum),
      cmocka_unit_test(a_flow_proves_it_for_one_kind_of_machine),
      cmocka_unit_test(prices_and_dives_nearly_always_meet),
      cmocka_unit_test(cores_prove_it_for_several_kinds),
      cmocka_unit_test(listed_lanes_prove_it_for_several_kinds),
      cmocka_unit_test(bounds_stay_true_under_ties),
      cmocka_unit_test(a_lack_of_memory_leaves_the_incumbent_true),
      cmocka_unit_test(kinds_that_share_a_node_still_get_a_thread_each),
      cmocka_unit_test(machines_share_a_network_that_grows_with_the_jobs)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
