#include "judge.h"

#include <stdlib.h>
#include <string.h>

static bool append_bytes(void *out, const char *bytes, size_t size) {
  append(out, "%.*s", (int)size, bytes);
  return true;
}

slotfit_sink sink_into(text *out) {
  return (slotfit_sink){append_bytes, out};
}

static int job_number(const slotfit_model *model, int32_t index) {
  return (int)strtol(slotfit_model_job_name(model, index) + 1, NULL, 10);
}

/* Positive if `figure` is better than `value`, which is in the instance's own units. */
static sf_wide figure_advantage(const question *asked, objective goal, slotfit_decimal figure,
                                int64_t value) {
  sf_wide reported = figure.units, own = value;
  for (int place = 0; place < asked->look.places[goal]; place++)
    reported *= 10;
  for (int place = 0; place < figure.places; place++)
    own *= 10;
  return goal == WEIGHT ? reported - own : own - reported;
}

static const char *judge_schedule(const question *asked, const slotfit_model *model,
                                  const slotfit_result *result, totals *sums) {
  static const slotfit_figure figures[] = {SLOTFIT_FIGURE_WEIGHT, SLOTFIT_FIGURE_COST,
                                           SLOTFIT_FIGURE_MOVES};
  const instance *problem = asked->problem;
  int schedule[MOST_JOBS];
  unsigned placed = 0, used = 0;
  for (int32_t index = 0; index < problem->job_count; index++) {
    const int number = job_number(model, index);
    const int32_t machine = slotfit_result_machine(result, index);
    schedule[number] = NOWHERE;
    if (machine == SLOTFIT_NO_MACHINE)
      continue;
    schedule[number] =
        machine_named(problem, &asked->look, slotfit_model_machine_name(model, machine));
    if (schedule[number] == NOWHERE)
      return "the schedule names an unknown machine";
    placed |= 1U << number;
    used |= 1U << schedule[number];
  }
  if (!assess(problem, schedule, sums))
    return "the schedule breaks a rule";
  if (asked->answer->required & ~placed)
    return "a required job is left out";
  if (slotfit_result_figure(result, SLOTFIT_FIGURE_MACHINES_USED).units != __builtin_popcount(used))
    return "the number of machines used is not the schedule's";
  for (objective goal = 0; goal < OBJECTIVES; goal++)
    if (figure_advantage(asked, goal, slotfit_result_figure(result, figures[goal]), sums->of[goal]))
      return "a total is not the schedule's";
  return NULL;
}

static const char *judge_conflict(const question *asked, const slotfit_model *model,
                                  const slotfit_result *result) {
  const truth *answer = asked->answer;
  int32_t count = 0;
  const int32_t *conflict = slotfit_result_conflict(result, &count);
  if (count == 0 && asked->target == BLANK)
    return "infeasible without a conflict";
  if (count == 0)
    return answer->feasible && answer->best.of[WEIGHT] >= asked->target
               ? "a target within reach is ruled out"
               : NULL;
  unsigned members = 0;
  for (int32_t at = 0; at < count; at++)
    members |= 1U << job_number(model, conflict[at]);
  if (members & ~answer->required)
    return "the conflict holds a job that is not required";
  if (answer->placeable[members])
    return "the conflict can be placed";
  for (unsigned rest = members; rest && !asked->work_limited; rest &= rest - 1)
    if (!answer->placeable[members & ~(rest & -rest)])
      return "the conflict is reducible";
  return NULL;
}

static const char *judge_success(const question *asked, const slotfit_result *result,
                                 const totals *sums) {
  const instance *problem = asked->problem;
  if (!slotfit_result_has_schedule(result))
    return "success without a schedule";
  if (sums->of[WEIGHT] < asked->target)
    return "success short of the target";
  if (slotfit_result_status(result) == SLOTFIT_FEASIBLE) {
    if (asked->work_limited || asked->target != BLANK)
      return NULL;
    if (asked->gap_percent == 0)
      return "not proven, though no limit was set";
    return 100 * slotfit_result_gap(result) > asked->gap_percent + 1e-6 ? "the gap is too wide"
                                                                        : NULL;
  }
  for (int at = 0; at < problem->objective_count; at++)
    if (sums->of[problem->objectives[at]] != asked->answer->best.of[problem->objectives[at]])
      return "called optimal, but is not";
  const objective first = problem->objectives[0];
  const slotfit_decimal bound = slotfit_result_figure(result, SLOTFIT_FIGURE_BOUND);
  return figure_advantage(asked, first, bound, sums->of[first]) ? "optimal, but the bound differs"
                                                                : NULL;
}

static slotfit_decimal read_decimal(const char *digits) {
  slotfit_decimal value = {0};
  const int sign = *digits == '-' ? -1 : 1;
  bool fraction = false;
  for (digits += sign < 0; *digits == '.' || (*digits >= '0' && *digits <= '9'); digits++) {
    value.places += fraction;
    fraction |= *digits == '.';
    if (*digits != '.')
      value.units = 10 * value.units + sign * (*digits - '0');
  }
  return value;
}

/* What the solver writes must pass the checker, and a certificate must prove a true bound. */
static const char *judge_files(const question *asked, const slotfit_model *model,
                               const slotfit_options *options, const slotfit_result *result,
                               bool meets_target) {
  static const char key[] = "\"bound\": ";
  static text schedule, certificate, report;
  static slotfit_error error;
  schedule.size = certificate.size = report.size = 0;
  if (slotfit_result_write(result, SLOTFIT_FORMAT_CSV, sink_into(&schedule), &error))
    return error.message;
  const bool certified = asked->certified && !asked->work_limited;
  if (certified &&
      slotfit_result_write(result, SLOTFIT_FORMAT_CERTIFICATE, sink_into(&certificate), &error))
    return error.message;
  const slotfit_source written = source_of("schedule.csv", &schedule);
  const slotfit_source prices = source_of("certificate", &certificate);
  bool passed = false;
  if (slotfit_check(model, options, &written, certified ? &prices : NULL, true, sink_into(&report),
                    &passed, &error))
    return error.message;
  const char *bound = strstr(report.bytes, key);
  if (passed != meets_target || (certified && !(bound && strstr(report.bytes, "\"valid\": true"))))
    return report.bytes;
  const objective first = asked->problem->objectives[0];
  if (certified && figure_advantage(asked, first, read_decimal(bound + strlen(key)),
                                    asked->answer->best.of[first]) < 0)
    return "a false bound is certified";
  return NULL;
}

const char *judge(const question *asked, const slotfit_model *model, const slotfit_options *options,
                  const slotfit_result *result) {
  if (slotfit_model_job_count(model) != asked->problem->job_count)
    return "the model has the wrong number of jobs";
  totals sums = {{0}};
  if (slotfit_result_has_schedule(result)) {
    const char *fault = judge_schedule(asked, model, result, &sums);
    if (!fault)
      fault = judge_files(asked, model, options, result, sums.of[WEIGHT] >= asked->target);
    if (fault)
      return fault;
  }
  const objective first = asked->problem->objectives[0];
  const slotfit_decimal bound = slotfit_result_figure(result, SLOTFIT_FIGURE_BOUND);
  const slotfit_status status = slotfit_result_status(result);
  const char *fault = NULL;
  if (status == SLOTFIT_INFEASIBLE)
    fault = judge_conflict(asked, model, result);
  else if (status != SLOTFIT_UNKNOWN)
    fault = judge_success(asked, result, &sums);
  else if (!asked->work_limited)
    fault = "unknown, though no limit was set";
  if (!fault && asked->answer->feasible &&
      figure_advantage(asked, first, bound, asked->answer->best.of[first]) < 0)
    fault = "the bound cuts off the optimum";
  return fault;
}
