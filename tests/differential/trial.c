#include "trial.h"

#include "draw.h"
#include "schedules.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const method_names[METHODS] = {"auto", "search", "flow", "states", "subsets"};
enum { GENERAL_METHODS = 2 }; /* the others may say that they do not apply */

static slotfit_error error;

static void insist(slotfit_code code) {
  if (code != SLOTFIT_OK) {
    fprintf(stderr, "%s\n", error.message);
    exit(2);
  }
}

/* `flag` is how the command says it, or NULL for --NAME VALUE. */
static void set_as(trial *run, const char *name, const char *value, const char *flag) {
  insist(slotfit_options_set(run->asked.options, name, value, &error));
  if (flag)
    append(&run->flags, " %s", flag);
  else
    append(&run->flags, " --%s %s", strcmp(name, "machine-count") == 0 ? "machines" : name, value);
}

static void set_text(trial *run, const char *name, text *value) {
  set_as(run, name, value->bytes, NULL);
  value->size = 0;
}

static void set_number(trial *run, const char *name, int64_t units, int places) {
  static text value;
  append_decimal(&value, units, places);
  set_text(run, name, &value);
}

/* The flags that shape the model, and the objectives. */
static void reset_flags(trial *run) {
  static const char *const names[OBJECTIVES] = {"weight", "machines", "moves",  "time",
                                                "spare",  "travel",   "balance"};
  static text value;
  question *asked = &run->asked;
  const instance *problem = asked->problem;
  slotfit_options_free(asked->options);
  insist(slotfit_options_new(&asked->options, &error));
  asked->target = NO_TARGET;
  asked->gap_percent = 0;
  asked->work_limited = asked->certified = false;
  run->flags.size = run->outcome.size = 0;
  append(&run->flags, "%s%s", run->files.machines.size ? " --machines machines.csv" : "",
         run->files.closures.size ? " --closures closures.csv" : "");
  for (int at = 0; at < problem->objective_count; at++)
    append(&value, "%s%s", at ? "," : "", names[problem->objectives[at]]);
  set_text(run, "objective", &value);
  if (problem->buffer > 0) {
    append_length(&value, &asked->look, problem->buffer);
    set_text(run, "buffer", &value);
  }
  if (asked->look.day_start > 0) {
    append(&value, "%02d:00", asked->look.day_start);
    set_text(run, "day-starts", &value);
  }
  if (problem->source == FROM_COUNT)
    set_number(run, "machine-count", problem->machine_count, 0);
  if (asked->look.inclusive_end)
    set_as(run, "inclusive-end", "yes", "--inclusive-end");
  if (run->files.travel.size > 0) {
    const slotfit_source travel = source_of("travel.csv", &run->files.travel);
    insist(slotfit_options_set_travel(asked->options, &travel, &error));
    put(&run->flags, " --travel travel.csv");
  } else if (has(problem, TRAVEL)) {
    set_as(run, "travel", "none", NULL);
  }
}

void end_trial(trial *run) {
  slotfit_options_free(run->asked.options);
  slotfit_model_free(run->model);
}

const char *read_instance(trial *run, const instance *problem, const truth *answer, disguise look) {
  end_trial(run);
  run->asked = (question){.problem = problem, .answer = answer, .look = look};
  run->other_schedule.size = 0;
  write_tables(problem, &look, &run->files);
  reset_flags(run);
  const slotfit_source jobs = source_of("jobs.csv", &run->files.jobs);
  const slotfit_source machines = source_of("machines.csv", &run->files.machines);
  const slotfit_source closures = source_of("closures.csv", &run->files.closures);
  if (slotfit_model_read(&jobs, machines.size ? &machines : NULL, closures.size ? &closures : NULL,
                         run->asked.options, &run->model, &error))
    return error.message;
  run->asked.model = run->model;
  return NULL;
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

void draw_flags(trial *run, sf_random *random, int method) {
  reset_flags(run);
  run->method = method;
  set_as(run, "method", method_names[method], NULL);
  set_as(run, "simd", draw_vector_path(random), NULL);
  set_number(run, "threads", between(random, 1, 3), 0);
  set_number(run, "seed", between(random, 0, 999), 0);
  run->asked.certified = one_in(random, run->asked.problem->ruled ? 8 : 3);
  if (run->asked.certified)
    set_as(run, "certify", "yes", "--certificate certificate.txt");
}

static void limit_work(trial *run, int64_t work) {
  run->asked.work_limited = true;
  set_number(run, "work-limit", work, 0);
}

void draw_limit(trial *run, sf_random *random) {
  question *asked = &run->asked;
  if (asked->problem->objectives[0] == WEIGHT && one_in(random, 2)) {
    asked->target = asked->answer->best.of[WEIGHT] + between(random, -2, 2);
    set_number(run, "target", asked->target, asked->look.places[WEIGHT]);
  } else if (one_in(random, 3)) {
    asked->gap_percent = between(random, 1, 50);
    set_number(run, "gap", asked->gap_percent, 2);
  } else {
    const int64_t digits = between(random, 1, 15);
    limit_work(run, digits << between(random, 0, 17));
  }
}

/* The quickest engine settles a tiny instance before the others have a turn. Without it there may
 * be no proof, so the run needs a limit. */
void switch_engines_off(trial *run, sf_random *random) {
  static text setting;
  const int odds = between(random, 2, 4);
  slotfit_setting_info info;
  for (size_t at = 0; slotfit_setting_at(at, &info); at++) {
    if (strcmp(info.value, "on") == 0 && one_in(random, odds)) {
      append(&setting, "%s=off", info.name);
      set_text(run, "set", &setting);
    }
  }
  if (one_in(random, 2))
    set_as(run, "set", "reductions=0", NULL);
  limit_work(run, one_in(random, 16) ? 8000000 : 500000);
}

void start_from_other_schedule(trial *run) {
  const slotfit_source start = source_of("schedule.csv", &run->other_schedule);
  insist(slotfit_options_set_start(run->asked.options, &start, &error));
  put(&run->flags, " --start schedule.csv");
}

/* All that must be the same when a run is repeated. */
static void describe(const slotfit_result *result, const trial *run, text *outcome) {
  static const char *const statuses[STATUSES] = {"optimal", "feasible", "infeasible", "unknown"};
  char value[SLOTFIT_DECIMAL_SIZE], bound[SLOTFIT_DECIMAL_SIZE];
  append(outcome, "%s", statuses[slotfit_result_status(result)]);
  slotfit_objective goal;
  for (int32_t rank = 0; slotfit_result_objective(result, rank, &goal); rank++)
    append(outcome, ", %s %s (bound %s)", goal.name, slotfit_decimal_format(goal.value, value),
           slotfit_decimal_format(goal.bound, bound));
  for (int index = 0; index < run->asked.problem->job_count; index++) {
    append(outcome, "%s j%d:", index ? "" : ";", index);
    append_machines(outcome, run->asked.problem, &run->asked.look, run->plan.on[index]);
  }
  int32_t count = 0;
  const int32_t *conflict = slotfit_result_conflict(result, &count);
  for (int32_t at = 0; at < count; at++)
    append(outcome, "%s %s", at ? "" : "; conflict",
           slotfit_model_job_name(run->model, conflict[at]));
}

const char *solve(trial *run) {
  slotfit_result *result = NULL;
  run->outcome.size = 0;
  const slotfit_code code = slotfit_solve(run->model, run->asked.options, &result, &error);
  if (code != SLOTFIT_OK)
    return code == SLOTFIT_ERROR_USAGE && run->method >= GENERAL_METHODS ? NULL : error.message;
  run->counts.solves[run->method]++;
  run->counts.statuses[slotfit_result_status(result)]++;
  const char *fault = judge(&run->asked, result, &run->plan);
  describe(result, run, &run->outcome);
  slotfit_result_free(result);
  return fault;
}

const char *check_other_schedule(trial *run, sf_random *random) {
  const instance *problem = run->asked.problem;
  /* Only with a table or a count of machines is each sure to exist. */
  if (problem->source != FROM_TABLE && problem->source != FROM_COUNT)
    return NULL;
  schedule other = run->plan;
  disturb(random, problem, &other);
  write_schedule(problem, &run->asked.look, &other, &run->other_schedule);
  return judge_checker(&run->asked, &other, &run->other_schedule);
}
