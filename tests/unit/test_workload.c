/* The engines for limits and balance, each alone: against every plan on tiny tables, and against
 * each other on larger ones. */
#include "solve/core/rules.h"
#include "solve/ties/compile.h"
#include "support/reading.h"
#include "support/trial.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { HOUR = 60, PLACES = 3 };

typedef struct {
  int32_t jobs, machines;
  bool has_only_paths; /* so that duties can state it */
} workload_shape;

typedef struct {
  trial *test;
  workload_shape shape;
  int32_t step;  /* between starts, in hours */
  int64_t scale; /* of times and weights */
  slotfit_model *model;
  sf_ranking ranking;
  sf_compiled compiled;
} workload;

static int32_t below(workload *w, int32_t count) {
  return sf_random_below(&w->test->random, count);
}

/* A cell that is blank but once in `odds`. */
static void put_cell(workload *w, FILE *out, int32_t odds, const char *prefix, int64_t number) {
  fputc(',', out);
  if (below(w, odds) == 0)
    fprintf(out, "%s%" PRId64, prefix, number);
}

static void put_jobs(workload *w, FILE *out) {
  const int32_t rare = w->shape.has_only_paths ? INT32_MAX : 6, odds = 1 + below(w, 8);
  fputs("id,start,end,weight,required,needs,buffer before,all or none,same machine,"
        "machines needed,start place,end place,current\n",
        out);
  for (int32_t j = 0; j < w->shape.jobs; j++) {
    const int64_t start = 6 * 24 - 12 + below(w, 2 * w->shape.jobs) * w->step;
    const int64_t length = below(w, rare) == 0 ? 0 : 1 + below(w, 6);
    fprintf(out, "j%d,%" PRId64 ",%" PRId64, j, start * HOUR * w->scale,
            (start + length) * HOUR * w->scale + (length > 0 ? below(w, 2) : 0));
    put_cell(w, out, 1, "", below(w, 9) * w->scale + below(w, 2));
    put_cell(w, out, odds + 2, "", 1);
    put_cell(w, out, 5, "t", 0);
    put_cell(w, out, 5, "", (1 + below(w, 9)) * w->scale * HOUR);
    put_cell(w, out, 5, "p", below(w, 2));
    put_cell(w, out, rare, "s", 0);
    put_cell(w, out, SF_MAX(rare, 12), "", 2);
    put_cell(w, out, 1, "x", below(w, PLACES));
    put_cell(w, out, 1 + below(w, 2), "x", below(w, PLACES));
    put_cell(w, out, 3, "m", 0);
    fputc('\n', out);
  }
}

static void put_machines(workload *w, FILE *out) {
  fputs("id,count,tags,cost,blocks,place,max jobs,max time,max span,max jobs per day,"
        "max time per day,max span per day,max jobs per week,max time per week,"
        "max span per week\n",
        out);
  for (int32_t kind = 0, left = w->shape.machines; left > 0; kind++) {
    const int32_t count = 1 + below(w, left);
    left -= count;
    fprintf(out, "m%d,%d", kind, count);
    put_cell(w, out, kind == 0 ? 1 : 2, "t", 0);
    put_cell(w, out, 1, "", below(w, 4));
    put_cell(w, out, w->shape.has_only_paths || kind == 0 ? INT32_MAX : 3, "m", 0);
    put_cell(w, out, 3, "x", below(w, PLACES));
    for (int32_t period = 0; period < SF_PERIOD_KINDS; period++) {
      const int32_t odds = period == SF_OVERALL ? 2 : 4, hours = period == SF_PER_DAY ? 6 : 12;
      put_cell(w, out, 4, "", 1 + below(w, hours / 2));
      put_cell(w, out, odds, "", (6 + below(w, hours)) * w->scale * HOUR + 1);
      put_cell(w, out, odds, "", (6 + below(w, hours * w->step)) * w->scale * HOUR + 1);
    }
    fputc('\n', out);
  }
}

static void put_trips(workload *w, FILE *out) {
  fputs("from,to,time,cost\n", out);
  for (int32_t pair = 0; pair < PLACES * PLACES; pair++) {
    fprintf(out, "x%d,x%d,", pair / PLACES, pair % PLACES);
    if (below(w, 6) == 0)
      fputs("no,\n", out);
    else
      fprintf(out, "%" PRId64 ",%d\n", below(w, 3) * w->scale * HOUR, below(w, 9));
  }
}

static char *table_of(workload *w, void (*put)(workload *, FILE *)) {
  char *text = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&text, &size);
  put(w, out);
  fclose(out);
  return text;
}

static sf_objectives draw_objectives(workload *w) {
  static const sf_objective kinds[] = {SF_WEIGHT, SF_MACHINES, SF_TIME,
                                       SF_TRAVEL, SF_MOVES,    SF_BALANCE};
  const int32_t count = 6 - w->shape.has_only_paths, first = below(w, count);
  return (sf_objectives){{kinds[first], kinds[(first + 1 + below(w, count - 1)) % count]},
                         w->scale > 1 ? 1 : 1 + below(w, 2)};
}

static void compile(workload *w, sf_objectives objectives) {
  assert_int_equal(sf_rank_objectives(w->model, objectives, &w->ranking, NULL), SLOTFIT_OK);
  const sf_worth worth = sf_worth_in_stage(w->model, &w->ranking, objectives.count);
  assert_true(sf_compile_ties(&worth, &w->test->budget, &w->test->arena, &w->compiled));
}

/* False, with nothing to free, if the tables happen to need none of these engines. */
static bool draw_workload(workload *w, workload_shape shape, uint64_t seed) {
  *w = (workload){.test = trial_new(tiny_shape(seed), seed), .shape = shape};
  w->step = 1 + below(w, 5);
  w->scale = below(w, 8) == 0 ? (int64_t)1 << 44 : 1;
  char *jobs = table_of(w, put_jobs), *machines = table_of(w, put_machines);
  char *trips = below(w, 2) ? table_of(w, put_trips) : NULL;
  w->model = read_model(READING(jobs, .machines = machines, .travel = trips));
  free(jobs);
  free(machines);
  free(trips);
  compile(w, draw_objectives(w));
  if (w->compiled.ties.rules & (SF_RULE_LIMITS | SF_RULE_BALANCE))
    return true;
  slotfit_model_free(w->model);
  trial_free(w->test);
  return false;
}

static sf_wide best_from(const sf_problem *problem, int32_t *plan, int32_t job) {
  if (job == problem->job_count) {
    sf_arena scratch = {0};
    const sf_assessment found = sf_assess_plan(problem, plan, &scratch);
    sf_arena_free(&scratch);
    return found.valid ? found.earned : SF_NO_VALUE;
  }
  plan[job] = SF_LEFT_OUT;
  sf_wide best = problem->required[job] ? SF_NO_VALUE : best_from(problem, plan, job + 1);
  for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++)
    for (int32_t copy = 0; copy < problem->copies[problem->options[o].pool]; copy++) {
      plan[job] = o;
      plan[problem->job_count + job] =
          sf_member(problem->ties->pools, problem->options[o].pool, copy);
      const sf_wide value = best_from(problem, plan, job + 1);
      best = SF_MAX(best, value);
    }
  return best;
}

static sf_wide optimum_of(workload *w) {
  return best_from(&w->compiled.problem, sf_plan_new(&w->compiled.problem, &w->test->arena), 0);
}

/* The incumbent refuses any plan that breaks a rule, by failing the run. `reachable` is the value
 * of some plan, which no bound may cut off; the search stops once it has met `enough`. */
static sf_incumbent search_with(workload *w, uint64_t engines, int64_t work, sf_wide reachable,
                                sf_wide enough) {
  trial *test = w->test;
  test->run.parameters.engines_off = ~engines;
  sf_budget share = sf_budget_share(&test->budget, work);
  sf_search *search = sf_search_open((sf_question){.problem = &w->compiled.problem}, &share);
  while (search && search->incumbent.value < enough && sf_may_continue(&share) &&
         search->advance(search, &share))
    EXPECT(test, search->incumbent.bound >= reachable && !atomic_load(&test->run.failed));
  const sf_incumbent found = search ? search->incumbent : (sf_incumbent){0};
  sf_search_close(&search);
  return found;
}

static void finish(workload *w) {
  slotfit_model_free(w->model);
  trial_free(w->test);
}

static const sf_wide NEVER = (sf_wide)1 << 126;

static void search_finds_the_best_and_counting_keeps_it(void **state) {
  (void)state;
  int32_t tables = 0, found = 0, tight = 0, refuted = 0, proven = 0;
  for (uint64_t seed = 1; seed <= seed_count(200); seed++) {
    workload w;
    if (!draw_workload(&w, (workload_shape){5, 3, false}, seed))
      continue;
    const sf_wide optimum = optimum_of(&w), ceiling = sf_tied_ceiling(&w.compiled.problem);
    tables++;
    found += search_with(&w, ENGINE(lanes), 3000000, optimum, optimum).value == optimum;
    const sf_wide bound = search_with(&w, ENGINE(quotas), 3000000, optimum, NEVER).bound;
    tight += optimum >= 0 && optimum < ceiling && bound == optimum;
    refuted += ceiling >= 0 && bound == SF_NO_VALUE;
    /* With a plan in hand, fewer machines can be paid for. */
    (void)search_with(&w, ENGINE(lanes) | ENGINE(quotas), 100000, optimum, NEVER);
    const sf_incumbent general = search_with(&w, ENGINE(general), 100000000, optimum, NEVER);
    proven += general.value == optimum && general.bound == optimum;
    finish(&w);
  }
  EXPECT_IN_ALL(proven >= tables - tables / 100);
  EXPECT_IN_ALL(found >= tables - tables / 50);
  EXPECT_IN_ALL(tight > tables / 20 && refuted > tables / 50);
}

/* Fails unless these engines alone prove the total of one objective. */
static void expect_proof(reading tables, sf_objective objective, uint64_t engines, int64_t total) {
  workload w = {.test = trial_new(tiny_shape(1), 1), .model = read_model(tables)};
  compile(&w, (sf_objectives){{objective}, 1});
  const sf_incumbent found = search_with(&w, engines, 300000000, SF_NO_VALUE, NEVER);
  assert_true(found.value >= 0 && found.value == found.bound);
  assert_int_equal(sf_total_at(&w.ranking, 0, found.value), total);
  finish(&w);
}

/* Twelve lanes of exactly 480 minutes in jobs, and some idle time. */
static void put_planted_jobs(workload *w, FILE *out) {
  fputs("start,end\n", out);
  for (int32_t lane = 0; lane < 12; lane++)
    for (int32_t start = below(w, 900), left = 480; left > 0;) {
      const int32_t length = left < 90 ? left : 30 + 5 * below(w, 8);
      fprintf(out, "%d,%d\n", start, start + length);
      start += length + below(w, 200);
      left -= length;
    }
}

static void squeezing_and_counting_meet_on_a_full_roster(void **state) {
  (void)state;
  const uint64_t engines = ENGINE(lanes) | ENGINE(quotas);
  workload w = {.test = trial_new(tiny_shape(1), 1)};
  char *jobs = table_of(&w, put_planted_jobs);
  expect_proof(READING(jobs, .machines = "id,count,max time\nm,30,480\n"), SF_MACHINES, engines,
               12);
  expect_proof(READING(jobs, .machines = "id,count\nm,12\n"), SF_BALANCE, engines, 480);
  expect_proof(READING(jobs, .machines = "id,count,max time\nm,8,480\n"), SF_TIME, engines, 3840);
  free(jobs);
  trial_free(w.test);
}

static void counting_sees_peaks_and_hall_sets(void **state) {
  (void)state;
  const uint64_t engines = ENGINE(lanes) | ENGINE(quotas);
  const char *peaks = "start,end\n0,10\n5,15\n95,106\n100,110\n101,111\n";
  expect_proof(READING(peaks, .machines = "id,count,max span\nm,9,100\n"), SF_MACHINES, engines, 5);
  expect_proof(READING(peaks, .machines = "id,count,max span\nm,9,110\n"), SF_MACHINES, engines, 3);
  expect_proof(READING("start,end,needs\n0,4,a\n4,8,a\n8,12,a\n12,16,a\n16,17,\n",
                       .machines = "id,count,tags\nm,2,a\nn,5,\n"),
               SF_BALANCE, engines, 8);
}

static void duties_prove_the_optimum(void **state) {
  (void)state;
  int32_t tables = 0, proven = 0;
  for (uint64_t seed = 1; seed <= seed_count(150); seed++) {
    workload w;
    if (!draw_workload(&w, (workload_shape){6, 2 + (int32_t)(seed % 2), true}, seed))
      continue;
    const sf_wide optimum = optimum_of(&w);
    const sf_incumbent found = search_with(&w, ENGINE(duties), 30000000, optimum, NEVER);
    tables++;
    proven += found.value == optimum && found.bound == optimum;
    finish(&w);
  }
  EXPECT_IN_ALL(proven >= tables - tables / 50);
}

/* Only at this size are there gaps for listed duties to close. */
static void duties_keep_what_other_engines_find(void **state) {
  (void)state;
  int32_t tables = 0, proven = 0;
  for (uint64_t seed = 1; seed <= seed_count(40); seed++) {
    workload w;
    if (!draw_workload(&w, (workload_shape){22, 7, true}, seed))
      continue;
    const sf_incumbent other =
        search_with(&w, ENGINE(lanes) | ENGINE(quotas), 4000000, SF_NO_VALUE, NEVER);
    const sf_incumbent found = search_with(&w, ENGINE(duties), 30000000, other.value, NEVER);
    EXPECT(w.test, found.value <= other.bound);
    tables++;
    proven += found.value == found.bound;
    finish(&w);
  }
  EXPECT_IN_ALL(proven >= tables * 4 / 5);
}

static void a_hindered_engine_claims_nothing_false(void **state) {
  (void)state;
  static const uint64_t engines[] = {ENGINE(lanes), ENGINE(quotas), ENGINE(duties)};
  for (uint64_t seed = 1; seed <= seed_count(300); seed++) {
    workload w;
    if (!draw_workload(&w, (workload_shape){5, 2, seed % 3 == 2}, seed))
      continue;
    const sf_wide optimum = optimum_of(&w);
    trial_hinder(w.test, seed % 3 == 1 ? 8000 : 200000, seed % 3 == 2 ? 3000000 : 30000);
    (void)search_with(&w, engines[seed % 3], 1000000, optimum, NEVER);
    finish(&w);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(search_finds_the_best_and_counting_keeps_it),
                                     cmocka_unit_test(squeezing_and_counting_meet_on_a_full_roster),
                                     cmocka_unit_test(counting_sees_peaks_and_hall_sets),
                                     cmocka_unit_test(duties_prove_the_optimum),
                                     cmocka_unit_test(duties_keep_what_other_engines_find),
                                     cmocka_unit_test(a_hindered_engine_claims_nothing_false)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
