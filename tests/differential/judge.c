#include "judge.h"

#include "schedules.h"

#include <stdlib.h>
#include <string.h>

/* Positive if `figure` is better than `value`, which is in the instance's own units. */
static sf_wide figure_advantage(const question *asked, objective goal, slotfit_decimal figure,
                                int64_t value) {
  sf_wide reported = figure.units, own = disguised_value(&asked->look, goal, value);
  for (int place = 0; place < asked->look.places[goal]; place++)
    reported *= 10;
  for (int place = 0; place < figure.places; place++)
    own *= 10;
  return advantage(goal, 1, 0) * (reported - own);
}

static const char *judge_schedule(const question *asked, const slotfit_result *result,
                                  const schedule *plan, totals *sums) {
  static const slotfit_figure figures[PLAIN_OBJECTIVES] = {
      SLOTFIT_FIGURE_WEIGHT, SLOTFIT_FIGURE_COST, SLOTFIT_FIGURE_MOVES};
  const instance *problem = asked->problem;
  if (!assess(problem, plan, sums))
    return "the schedule breaks a rule";
  if (asked->answer->required & ~placed_jobs(problem, plan))
    return "a required job is left out";
  unsigned used = 0;
  for (int index = 0; index < problem->job_count; index++)
    used |= plan->on[index];
  if (slotfit_result_figure(result, SLOTFIT_FIGURE_MACHINES_USED).units != __builtin_popcount(used))
    return "the number of machines used is not the schedule's";
  for (int goal = 0; goal < PLAIN_OBJECTIVES; goal++)
    if (figure_advantage(asked, (objective)goal, slotfit_result_figure(result, figures[goal]),
                         sums->of[goal]))
      return "a total is not the schedule's";
  return NULL;
}

/* Each bound must hold given the values before it. */
static const char *judge_objectives(const question *asked, const slotfit_result *result,
                                    const totals *sums) {
  const instance *problem = asked->problem;
  const bool optimal = slotfit_result_status(result) == SLOTFIT_OPTIMAL;
  bool best_so_far = true;
  for (int rank = 0; rank < problem->objective_count; rank++) {
    const objective goal = problem->objectives[rank];
    slotfit_objective reported;
    if (!slotfit_result_objective(result, rank, &reported) ||
        figure_advantage(asked, goal, reported.value, sums->of[goal]))
      return "an objective's value is not the schedule's";
    const int64_t best = best_so_far      ? asked->answer->best.of[goal]
                         : problem->ruled ? best_given(problem, sums, rank)
                                          : sums->of[goal];
    best_so_far &= sums->of[goal] == best;
    if (optimal && !best_so_far)
      return "called optimal, but is not";
    if (figure_advantage(asked, goal, reported.bound, best) < 0)
      return "an objective's bound cuts off a schedule";
    if (optimal && figure_advantage(asked, goal, reported.bound, best))
      return "optimal, but a bound differs";
  }
  return NULL;
}

/* The job, and all that labels link it to. */
static unsigned tie_of(const instance *problem, int index) {
  unsigned tie = 1U << index;
  for (unsigned seen = 0; tie & ~seen;) {
    const job *one = &problem->jobs[lowest(tie & ~seen)];
    seen |= 1U << lowest(tie & ~seen);
    for (int other = 0; other < problem->job_count; other++)
      if ((one->same_machine != UNTIED && one->same_machine == problem->jobs[other].same_machine) ||
          (one->all_or_none != UNTIED && one->all_or_none == problem->jobs[other].all_or_none))
        tie |= 1U << other;
  }
  return tie;
}

static const char *judge_conflict(const question *asked, const slotfit_result *result) {
  const truth *answer = asked->answer;
  int32_t count = 0;
  const int32_t *conflict = slotfit_result_conflict(result, &count);
  if (count == 0 && asked->target == NO_TARGET)
    return "infeasible without a conflict";
  if (count == 0)
    return answer->feasible && answer->best.of[WEIGHT] >= asked->target
               ? "a target within reach is ruled out"
               : NULL;
  unsigned members = 0;
  for (int32_t at = 0; at < count; at++)
    members |= 1U << strtol(slotfit_model_job_name(asked->model, conflict[at]) + 1, NULL, 10);
  if (members & ~answer->required)
    return "the conflict holds a job that is not required";
  if (answer->placeable[members])
    return "the conflict can be placed";
  for (unsigned rest = members; rest; rest &= rest - 1) {
    const unsigned tie = tie_of(asked->problem, lowest(rest));
    if (tie & answer->required & ~members)
      return "the conflict lacks a required job of one of its ties";
    if (!asked->work_limited && !answer->placeable[members & ~tie])
      return "the conflict is reducible";
  }
  return NULL;
}

static const char *judge_success(const question *asked, const slotfit_result *result,
                                 const totals *sums) {
  if (!slotfit_result_has_schedule(result))
    return "success without a schedule";
  if (sums->of[WEIGHT] < asked->target)
    return "success short of the target";
  if (slotfit_result_status(result) == SLOTFIT_OPTIMAL || asked->work_limited ||
      asked->target != NO_TARGET)
    return NULL;
  if (asked->gap_percent == 0)
    return "not proven, though no limit was set";
  return 100 * slotfit_result_gap(result) > asked->gap_percent + 1e-6 ? "the gap is too wide"
                                                                      : NULL;
}

static text report;

/* The checker's report is the fault if its verdict is not the one expected. */
static const char *expect_verdict(const question *asked, const text *rows, const text *certificate,
                                  bool expected) {
  static slotfit_error error;
  const slotfit_source written = source_of("schedule.csv", rows);
  const slotfit_source prices = source_of("certificate", certificate ? certificate : rows);
  bool passed = false;
  if (slotfit_check(asked->model, asked->options, rows->size ? &written : NULL,
                    certificate ? &prices : NULL, true, sink_into(&report), &passed, &error))
    return error.message;
  return passed == expected ? NULL : report.bytes;
}

const char *judge_checker(const question *asked, const schedule *plan, const text *rows) {
  totals sums;
  const bool valid = assess(asked->problem, plan, &sums) &&
                     !(asked->answer->required & ~placed_jobs(asked->problem, plan));
  return expect_verdict(asked, rows, NULL, valid && sums.of[WEIGHT] >= asked->target);
}

/* A certificate must pass the checker, with the schedule if there is one, and prove a true bound.
 */
static const char *judge_certificate(const question *asked, const slotfit_result *result,
                                     const text *rows, bool meets_target) {
  static const char key[] = "\"bound\": ";
  static text certificate;
  static slotfit_error error;
  if (slotfit_result_write(result, SLOTFIT_FORMAT_CERTIFICATE, sink_into(&certificate), &error))
    return error.message;
  const char *fault = expect_verdict(asked, rows, &certificate, rows->size == 0 || meets_target);
  if (fault || !asked->answer->feasible)
    return fault;
  const char *bound = strstr(report.bytes, key);
  if (!bound || !strstr(report.bytes, "\"valid\": true") || strstr(report.bytes, "\"infeasible\""))
    return report.bytes;
  const objective first = asked->problem->objectives[0];
  return figure_advantage(asked, first, read_decimal(bound + strlen(key)),
                          asked->answer->best.of[first]) < 0
             ? "a false bound is certified"
             : NULL;
}

static const char *judge_rows(const question *asked, const slotfit_result *result, text *rows,
                              schedule *plan, totals *sums) {
  static slotfit_error error;
  if (slotfit_result_write(result, SLOTFIT_FORMAT_CSV, sink_into(rows), &error))
    return error.message;
  if (!read_schedule(asked->problem, &asked->look, rows, plan))
    return "the schedule lacks a job, repeats a row or has an unknown name";
  const char *fault = judge_schedule(asked, result, plan, sums);
  return fault ? fault : judge_objectives(asked, result, sums);
}

static const char *judge_status(const question *asked, const slotfit_result *result,
                                const totals *sums) {
  const slotfit_status status = slotfit_result_status(result);
  const objective first = asked->problem->objectives[0];
  const slotfit_decimal bound = slotfit_result_figure(result, SLOTFIT_FIGURE_BOUND);
  const char *fault = NULL;
  if (status == SLOTFIT_INFEASIBLE)
    fault = judge_conflict(asked, result);
  else if (status != SLOTFIT_UNKNOWN)
    fault = judge_success(asked, result, sums);
  else if (!asked->work_limited)
    fault = "unknown, though no limit was set";
  if (!fault && asked->answer->feasible &&
      figure_advantage(asked, first, bound, asked->answer->best.of[first]) < 0)
    fault = "the bound cuts off the optimum";
  return fault;
}

const char *judge(const question *asked, const slotfit_result *result, schedule *plan) {
  static text rows;
  if (slotfit_model_job_count(asked->model) != asked->problem->job_count)
    return "the model has the wrong number of jobs";
  totals sums = {{0}};
  rows.size = 0;
  *plan = (schedule){{0}};
  const bool has_schedule = slotfit_result_has_schedule(result);
  const char *fault = has_schedule ? judge_rows(asked, result, &rows, plan, &sums) : NULL;
  if (!fault)
    fault = judge_status(asked, result, &sums);
  if (fault)
    return fault;
  const bool meets_target = sums.of[WEIGHT] >= asked->target;
  if (asked->certified && !asked->work_limited)
    return judge_certificate(asked, result, &rows, meets_target);
  return has_schedule ? expect_verdict(asked, &rows, NULL, meets_target) : NULL;
}
