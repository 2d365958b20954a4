/* differential FIRST_SEED COUNT: solves random instances through the public interface and compares
 * each answer with brute force. An instance is solved as drawn, again in disguise by another
 * method, and twice more under a limit, which must repeat exactly. A fault prints the tables and
 * flags that show it. */
#include "judge.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { METHODS = 5, STATUSES = 4, MOST_FAULTS = 5 };

static const char *const method_names[METHODS] = {"auto", "search", "flow", "states", "subsets"};
enum { GENERAL_METHODS = 2 }; /* the others may say that they do not apply */

typedef struct {
  int64_t solves[METHODS], statuses[STATUSES], faults;
} tally;

typedef struct {
  question asked;
  int method;
  tables files;
  text flags, outcome;
  slotfit_options *options;
} trial;

static void set(trial *run, const char *name, const char *value) {
  slotfit_error error;
  if (slotfit_options_set(run->options, name, value, &error)) {
    fprintf(stderr, "%s\n", error.message);
    exit(2);
  }
  append(&run->flags, " --%s %s", name, value);
}

static void set_number(trial *run, const char *name, int64_t units, int places) {
  static text value;
  value.size = 0;
  append_decimal(&value, units, places);
  set(run, name, value.bytes);
}

static void set_objectives(trial *run) {
  static const char *const names[] = {"weight", "machines", "moves"};
  static text list;
  list.size = 0;
  for (int at = 0; at < run->asked.problem->objective_count; at++)
    append(&list, "%s%s", at ? "," : "", names[run->asked.problem->objectives[at]]);
  set(run, "objective", list.bytes);
}

static const char *draw_vector_path(sf_random *random) {
  const char *paths[3] = {"scalar"};
  int count = 1;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    paths[count++] = "avx2";
  if (__builtin_cpu_supports("avx512vl"))
    paths[count++] = "avx512";
#endif
  return paths[between(random, 0, count - 1)];
}

static void start_trial(trial *run, sf_random *random, question asked, int method) {
  slotfit_options_free(run->options);
  if (slotfit_options_new(&run->options, NULL))
    exit(2);
  run->asked = asked;
  run->method = method;
  run->flags.size = 0;
  write_tables(asked.problem, &asked.look, &run->files);
  set_objectives(run);
  set(run, "method", method_names[method]);
  set(run, "simd", draw_vector_path(random));
  set_number(run, "threads", between(random, 1, 3), 0);
  set_number(run, "seed", between(random, 0, 999), 0);
  if (asked.problem->buffer > 0)
    set(run, "buffer", run->files.buffer.bytes);
  if (asked.problem->source == FROM_COUNT)
    set_number(run, "machine-count", asked.problem->machine_count, 0);
  if (asked.look.inclusive_end)
    set(run, "inclusive-end", "yes");
  run->asked.certified = one_in(random, 3);
  if (run->asked.certified)
    set(run, "certify", "yes");
}

static void draw_limit(trial *run, sf_random *random) {
  question *asked = &run->asked;
  if (asked->problem->objectives[0] == WEIGHT && one_in(random, 2)) {
    const int64_t target = asked->answer->best.of[WEIGHT] + between(random, -2, 2);
    asked->target = SF_MAX(target, 0);
    set_number(run, "target", asked->target, asked->look.places[WEIGHT]);
  } else if (one_in(random, 3)) {
    asked->gap_percent = between(random, 1, 50);
    set_number(run, "gap", asked->gap_percent, 2);
  } else {
    asked->work_limited = true;
    const int64_t digits = between(random, 1, 15);
    set_number(run, "work-limit", digits << between(random, 0, 17), 0);
  }
}

/* All that must be the same when a run is repeated. */
static void describe(const slotfit_result *result, int job_count, text *outcome) {
  char bound[SLOTFIT_DECIMAL_SIZE];
  append(outcome, "status %d, bound %s, machines", (int)slotfit_result_status(result),
         slotfit_decimal_format(slotfit_result_figure(result, SLOTFIT_FIGURE_BOUND), bound));
  for (int32_t index = 0; index < job_count; index++)
    append(outcome, " %d", slotfit_result_machine(result, index));
  int32_t count = 0;
  const int32_t *conflict = slotfit_result_conflict(result, &count);
  for (int32_t at = 0; at < count; at++)
    append(outcome, "%s %d", at ? "" : ", conflict", conflict[at]);
}

static const char *solve(trial *run, tally *counts) {
  static slotfit_error error;
  const slotfit_source jobs = source_of("jobs.csv", &run->files.jobs);
  const slotfit_source machines = source_of("machines.csv", &run->files.machines);
  const slotfit_source closures = source_of("closures.csv", &run->files.closures);
  slotfit_model *model = NULL;
  slotfit_result *result = NULL;
  run->outcome.size = 0;
  if (slotfit_model_read(&jobs, machines.size ? &machines : NULL, closures.size ? &closures : NULL,
                         run->options, &model, &error))
    return error.message;
  const char *fault = NULL;
  const slotfit_code code = slotfit_solve(model, run->options, &result, &error);
  if (code == SLOTFIT_OK) {
    counts->solves[run->method]++;
    counts->statuses[slotfit_result_status(result)]++;
    describe(result, run->asked.problem->job_count, &run->outcome);
    fault = judge(&run->asked, model, run->options, result);
  } else if (code != SLOTFIT_ERROR_USAGE || run->method < GENERAL_METHODS) {
    fault = error.message;
  }
  slotfit_result_free(result);
  slotfit_model_free(model);
  return fault;
}

static const char *solve_twice(trial *run, tally *counts) {
  static text first;
  const char *fault = solve(run, counts);
  first = run->outcome;
  if (!fault)
    fault = solve(run, counts);
  if (!fault &&
      (first.size != run->outcome.size || memcmp(first.bytes, run->outcome.bytes, first.size) != 0))
    fault = "the run does not repeat";
  return fault;
}

static void print_text(const char *title, const text *content) {
  if (content->size > 0)
    printf("-- %s\n%.*s\n", title, (int)content->size, content->bytes);
}

static void report(uint64_t seed, const char *fault, const trial *run) {
  const truth *answer = run->asked.answer;
  printf("== seed %" PRIu64 ": %s\n", seed, fault);
  print_text("flags", &run->flags);
  print_text("jobs.csv", &run->files.jobs);
  print_text("machines.csv", &run->files.machines);
  print_text("closures.csv", &run->files.closures);
  print_text("result", &run->outcome);
  printf("-- brute force: %s, weight %" PRId64 ", cost %" PRId64 ", moves %" PRId64 "\n\n",
         answer->feasible ? "feasible" : "infeasible", answer->best.of[WEIGHT],
         answer->best.of[MACHINES], answer->best.of[MOVES]);
  fflush(stdout);
}

static void try_seed(uint64_t seed, trial *run, tally *counts) {
  static instance outline, problem;
  static truth answer;
  sf_random random = {sf_mix(seed)};
  draw_outline(&random, &outline);
  /* Most draws with required jobs are infeasible for a dull reason, so most get another try. */
  do {
    problem = outline;
    draw_details(&random, &problem);
    find_truth(&problem, &answer);
  } while (!answer.feasible && !one_in(&random, 6));
  question asked = {.problem = &problem, .answer = &answer, .look = no_disguise(), .target = BLANK};
  start_trial(run, &random, asked, 0);
  const char *fault = solve(run, counts);
  if (!fault) {
    asked.look = draw_disguise(&random, &problem);
    start_trial(run, &random, asked, between(&random, 0, METHODS - 1));
    fault = solve(run, counts);
  }
  if (!fault) {
    start_trial(run, &random, asked, one_in(&random, 2) ? 0 : between(&random, 1, METHODS - 1));
    draw_limit(run, &random);
    fault = solve_twice(run, counts);
  }
  if (fault) {
    counts->faults++;
    report(seed, fault, run);
  }
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fprintf(stderr, "usage: differential FIRST_SEED COUNT\n");
    return 2;
  }
  const uint64_t first = strtoull(argv[1], NULL, 10), count = strtoull(argv[2], NULL, 10);
  static trial run;
  tally counts = {0};
  uint64_t tried = 0;
  while (tried < count && counts.faults < MOST_FAULTS)
    try_seed(first + tried++, &run, &counts);
  slotfit_options_free(run.options);

  printf("%" PRIu64 " instances, %" PRId64 " faults\nsolves:", tried, counts.faults);
  for (int method = 0; method < METHODS; method++)
    printf(" %" PRId64 " %s", counts.solves[method], method_names[method]);
  printf("\nanswers: %" PRId64 " optimal, %" PRId64 " feasible, %" PRId64 " infeasible, %" PRId64
         " unknown\n",
         counts.statuses[SLOTFIT_OPTIMAL], counts.statuses[SLOTFIT_FEASIBLE],
         counts.statuses[SLOTFIT_INFEASIBLE], counts.statuses[SLOTFIT_UNKNOWN]);
  return counts.faults > 0;
}
